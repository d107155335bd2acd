"""What each drawing tool does to a structure."""

import math
from collections.abc import Callable
from typing import Literal

from statics_core.base.errors import InputError
from statics_core.base.geometry import direction_of
from statics_core.base.rounding import tidy_point
from statics_core.base.units import listed
from statics_core.drawing.plate import Plate, Polygons, Strokes
from statics_core.drawing.symbols import BLOCK, GROUND, TRIANGLES
from statics_core.kit.edits import Edit
from statics_core.kit.tools import (
    FORCE_VALUES,
    JOINTS_ONLY,
    Gesture,
    Placed,
    Tool,
    Value,
    arrow_ghost,
    force_of,
)

from ..analysis.truss import Truss
from ..editing import beams, frame, joining, loading
from ..editing.beams import Spot
from ..editing.moving import set_path, with_influence
from ..editing.sections import set_members
from ..model.choices import Probe
from ..model.structure import Structure, moving_case
from .beam_dragging import place_section

_ON_MEMBERS = frozenset({"joint", "midpoint", "on bar", "grid"})


def _member(kind: Literal["bar", "beam"]) -> Tool:
    def place(placed: Placed) -> Edit:
        structure, names = joining.draw_bar(placed.inputs, placed.points[-2], placed.point, kind)
        return Edit(f"Draw {listed(kind, names, 3)}", structure)

    title = kind.capitalize()
    prompts = (
        f"{title}: click its first end, or type x,y and Enter. Esc leaves the tool.",
        f"{title}: click the next joint, or type a point or a length. Shift holds "
        "it level or upright; Esc ends the chain.",
    )
    return Tool(kind, Gesture.CHAIN, prompts, place)


def _joint(placed: Placed, noun: str) -> tuple[Structure, str]:
    """A beam gets a joint where it needs one; a bar would become a mechanism."""
    if placed.joint is None and not beams.beams_through(placed.inputs, placed.point):
        raise InputError(f"a {noun} goes on a joint or a beam, and there is none at that point.")
    return joining.joint_at(placed.inputs, placed.point)


def _support(kind: str) -> Tool:
    noun = {"fixed": "fixed end", "guided": "guided support"}.get(kind, kind)

    def place(placed: Placed) -> Edit:
        structure, joint = _joint(placed, noun)
        angle = None if placed.values in ((), (90,)) else placed.values[0]
        return Edit(f"Place {noun} at {joint}", frame.set_support(structure, joint, kind, angle))

    def ghost(at: complex, values: tuple[float, ...]) -> Plate:
        way = -direction_of(values[0])
        corners = BLOCK if kind == "guided" else TRIANGLES[kind == "roller"]
        return [
            Polygons("preview", at + way * corners[None]),
            Strokes("preview", at + way * GROUND[:1]),
        ]

    if kind == "fixed":
        return Tool(kind, Gesture.POINT, ("Fixed end: click a joint of a beam.",), place, snaps=_ON_MEMBERS)
    prompt = (
        f"{noun.capitalize()}: click a joint or a beam, or drag from there towards the ground to turn it."
    )
    angle = Value("Angle" if kind == "pin" else "Reaction line", "angle", 90.0)
    return Tool(kind, Gesture.AIMED, (prompt,), place, (angle,), _ON_MEMBERS, ghost, turn=180)


def _case(placed: Placed) -> str:
    loading.loads_in(placed.inputs, placed.case)
    return placed.case or loading.FIRST_CASE


def _spot(placed: Placed, noun: str) -> Spot:
    if not (members := joining.bars_through(placed.inputs, placed.point)):
        raise InputError(
            f"{noun} goes on a joint or a {Truss.topology_of(placed.inputs).member_noun}, "
            "and there is none at that point."
        )
    return beams.spot_on(placed.inputs, members[0], placed.point)


def _load(placed: Placed) -> Edit:
    structure, case, joint = placed.inputs, _case(placed), placed.joint
    if joint is None:
        member, at = _spot(placed, "a load")
        loaded = loading.add_point_load(structure, case, member, at, tidy_point(force_of(placed)))
        return Edit(f"Place load on {structure.members[member].kind} {member}", loaded, case)
    force = force_of(placed)
    before = sum(
        complex(*load.force)
        for load in loading.loads_in(structure, case)
        if load.joint == joint and load.force
    )
    loaded = loading.set_load(structure, case, joint, tidy_point(force + before * placed.adding))
    remark = f"This replaced the load at {joint}. Hold Shift to add to it, or use a new load case."
    return Edit(
        f"Place load at {joint}",
        loaded,
        case,
        remark * bool(before and not placed.adding and before != force),
    )


def _moment(placed: Placed) -> Edit:
    case, (size,), joint = _case(placed), placed.values, placed.joint
    if not size:
        raise InputError("the moment’s size is zero; set it above the plan.")
    if joint and beams.is_hinge(placed.inputs, joint) and len(beams.beams_at(placed.inputs, joint)) != 1:
        raise InputError(
            f"joint {joint} is a hinge, which takes no moment; put it on a beam beside the hinge."
        )
    return Edit(
        "Place moment", beams.add_moment(placed.inputs, case, joint or _spot(placed, "a moment"), size), case
    )


def _line_load(placed: Placed) -> Edit:
    case, (first, last), way = _case(placed), placed.values[:2], direction_of(placed.values[2])
    last = first if math.isnan(last) else last
    if not (first or last):
        raise InputError("the line load’s size is zero; set it above the plan.")
    ends = placed.points[0], placed.point
    return Edit(
        "Place line load", beams.add_line_load(placed.inputs, case, ends, (first * way, last * way)), case
    )


def _hinge(placed: Placed) -> Edit:
    structure, joint = _joint(placed, "hinge")
    if not (meeting := beams.beams_at(structure, joint)):
        raise InputError(f"only bars meet at joint {joint}, and those are hinged anyway.")
    is_hinged = any(joint in structure.members[name].hinges for name in meeting) and beams.is_hinge(
        structure, joint
    )
    return Edit(
        f"{'Remove' if is_hinged else 'Place'} hinge at {joint}",
        beams.set_hinge(structure, joint, not is_hinged),
    )


def _cross_girder(placed: Placed) -> Edit:
    structure, joint = _joint(placed, "cross girder")
    if not (meeting := beams.beams_at(structure, joint)):
        raise InputError("a cross girder goes on a beam.")
    truss = Truss.of(structure)
    flattest = max(meeting, key=lambda name: abs(truss.directions[truss.topology.bar_index[name]].real))
    indirect = set_members(structure, beams.straight_run(structure, flattest), indirect=True)
    return Edit(
        f"Place cross girder at {joint}", indirect, remark="Every joint of this beam now has a cross girder."
    )


def _split(placed: Placed) -> Edit:
    structure, joint = joining.joint_at(placed.inputs, placed.point)
    if len(structure.members) == len(placed.inputs.members):
        raise InputError(
            "there is a joint there already." if placed.joint else "there is no bar at that point."
        )
    return Edit(f"Split at {joint}", structure)


def _path(placed: Placed) -> Edit:
    stops = [joining.joint_at(placed.inputs, point)[1] for point in placed.points]
    if not set(stops) <= placed.inputs.joints.keys():
        raise InputError("the path of a moving load runs from joint to joint; click one.")
    structure = set_path(placed.inputs, stops, placed.units)
    return Edit("Draw the path of the moving load", structure, moving_case(structure) or "")


def _influence(placed: Placed) -> Edit:
    structure, joint = placed.inputs, placed.joint
    if joint is None:
        structure = place_section(structure, _spot(placed, "an influence line’s section"))
    elif joint in Truss.topology_of(structure).supports:
        structure = frame.choosing(structure, probe=Probe(support=joint))
    elif meeting := beams.beams_at(structure, joint):
        structure = place_section(structure, beams.spot_on(structure, meeting[0], placed.point))
    else:
        raise InputError(f"joint {joint} is no support; click a support, a bar or a point of a beam.")
    return with_influence(structure, placed.units)._replace(name="Choose influence line")


def _at_a_point(tool: str, prompt: str, place: Callable[[Placed], Edit], *values: Value) -> Tool:
    return Tool(tool, Gesture.POINT, (prompt,), place, values, _ON_MEMBERS)


PLACEMENTS = (
    _member("bar"),
    _member("beam"),
    *map(_support, ("pin", "roller", "fixed", "guided")),
    _at_a_point(
        "hinge", "Hinge: click a beam or a joint. A second click makes the joint rigid again.", _hinge
    ),
    _at_a_point(
        "cross-girder",
        "Cross girder: click a beam. Its loads then reach it only at its joints.",
        _cross_girder,
    ),
    Tool(
        "load",
        Gesture.AIMED,
        (
            "Load: click a joint or member, or drag from it the way the load acts. "
            "Shift adds to a load instead of replacing it.",
        ),
        _load,
        FORCE_VALUES,
        _ON_MEMBERS,
        arrow_ghost,
    ),
    Tool(
        "line-load",
        Gesture.SPAN,
        (
            "Line load: click where it starts on a member.",
            "Line load: click where it ends; it may run over several members.",
        ),
        _line_load,
        (Value("Load", "line load", 5.0), Value("to", "line load", math.nan), Value("at", "angle", 270.0)),
        _ON_MEMBERS,
    ),
    _at_a_point(
        "moment",
        "Moment: click a joint or a beam. A positive one turns counter-clockwise.",
        _moment,
        Value("Moment", "moment", 10.0),
    ),
    Tool(
        "path",
        Gesture.CHAIN,
        (
            "Moving load: click the joint where its path starts.",
            "Moving load: click the joint where it ends, or one on the way. Esc ends the path.",
        ),
        _path,
        snaps=JOINTS_ONLY,
    ),
    _at_a_point("influence", "Influence line: click a bar, a support or a point of a beam.", _influence),
    Tool(
        "split",
        Gesture.POINT,
        ("Split: click where a bar is to get a joint, or on a crossing to join the bars there.",),
        _split,
    ),
)
