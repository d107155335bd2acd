"""What each drawing tool does to a structure."""

import math
from collections.abc import Callable
from functools import partial

from statics_core.base.errors import InputError
from statics_core.base.geometry import direction_of
from statics_core.base.rounding import tidy_point
from statics_core.base.text import N_, Message, _, joined, ngettext
from statics_core.drawing.plate import Plate, Polygons, Strokes
from statics_core.drawing.symbols import BLOCK, GROUND, TRIANGLES
from statics_core.kit import buttons
from statics_core.kit.edits import Edit
from statics_core.kit.tools import (
    FORCE_VALUES,
    JOINTS_ONLY,
    Bar,
    Button,
    FinishedGesture,
    Gesture,
    Menu,
    Tool,
    Value,
    arrow_ghost,
    force_of,
)

from ..analysis.truss import Truss
from ..editing import beams, frame, joining, loading
from ..editing.beams import MemberPoint
from ..editing.moving import set_path, with_influence
from ..editing.sections import set_members
from ..model.choices import Probe
from ..model.structure import MemberKind, Structure, SupportKind, moving_case
from .beam_dragging import place_section

_ON_MEMBERS = frozenset({"joint", "midpoint", "on bar", "grid"})  # untranslated
_UPRIGHT = 90.0


def _draw_member(kind: MemberKind, placed: FinishedGesture) -> Edit:
    structure, names = joining.draw_bar(placed.inputs, placed.points[-2], placed.point, kind)
    if kind == "bar":
        command = ngettext("Draw bar {names}", "Draw bars {names}", len(names), names=joined(names, 3))
    else:
        command = ngettext("Draw beam {names}", "Draw beams {names}", len(names), names=joined(names, 3))
    return Edit(command, structure)


def _clicked_joint(placed: FinishedGesture) -> tuple[Structure, str]:
    """The joint at the click. A beam gets one where it needs one; a bar would become a mechanism."""
    if placed.joint is None and not beams.beams_through(placed.inputs, placed.point):
        raise InputError(_("This goes on a joint or a beam, and there is none at that point."))
    return joining.joint_at(placed.inputs, placed.point)


def _clicked_member(placed: FinishedGesture) -> MemberPoint:
    if not (members := joining.bars_through(placed.inputs, placed.point)):
        raise InputError(_("This goes on a joint or a member, and there is none at that point."))
    return beams.point_on_member(placed.inputs, members[0], placed.point)


def _place_support(kind: SupportKind, command: Message, placed: FinishedGesture) -> Edit:
    structure, joint = _clicked_joint(placed)
    angle = None if placed.values in ((), (_UPRIGHT,)) else placed.values[0]
    return Edit(command(joint=joint), frame.set_support(structure, joint, kind, angle))


def _aimed_support(kind: SupportKind, button: Button, prompt: Message, command: Message) -> Tool:
    """The tool for a support that a drag turns."""

    def ghost(at: complex, values: tuple[float, ...]) -> Plate:
        way = -direction_of(values[0])
        corners = BLOCK if kind == "guided" else TRIANGLES[kind == "roller"]
        return [
            Polygons("preview", at + way * corners[None]),
            Strokes("preview", at + way * GROUND[:1]),
        ]

    angle = Value(N_("Angle") if kind == "pin" else N_("Reaction line"), "angle", _UPRIGHT)
    place = partial(_place_support, kind, command)
    return Tool(button, Gesture.AIMED, (prompt,), place, (angle,), _ON_MEMBERS, ghost, turn=180)


def _case(placed: FinishedGesture) -> str:
    """The load case that a new load goes into."""
    loading.require_editable(placed.inputs, placed.case)
    return placed.case or loading.FIRST_CASE


def _place_load(placed: FinishedGesture) -> Edit:
    structure = placed.inputs
    joint = placed.joint
    case = _case(placed)
    if joint is None:
        member, at = _clicked_member(placed)
        loaded = loading.add_point_load(structure, case, member, at, tidy_point(force_of(placed)))
        return Edit(_("Place load on member {member}", member=member), loaded, case)
    force = force_of(placed)
    before = sum(
        complex(*load.force)
        for load in loading.loads_in(structure, case)
        if load.joint == joint and load.force
    )
    remark = ""
    if placed.adding:
        force += before
    elif before and before != force:
        remark = _(
            "This replaced the load at {joint}. Hold Shift to add to it, or use a new load case.", joint=joint
        )
    loaded = loading.set_load(structure, case, joint, tidy_point(force))
    return Edit(_("Place load at {joint}", joint=joint), loaded, case, remark)


def _place_moment(placed: FinishedGesture) -> Edit:
    structure = placed.inputs
    joint = placed.joint
    case = _case(placed)
    (size,) = placed.values
    if not size:
        raise InputError(_("The size of the moment is zero. Set it above the plan."))
    if joint and beams.is_hinge(structure, joint) and len(beams.beams_at(structure, joint)) != 1:
        raise InputError(
            _(
                "Joint {joint} is a hinge, which takes no moment. Put it on a beam beside the hinge.",
                joint=joint,
            )
        )
    loaded = beams.add_moment(structure, case, joint or _clicked_member(placed), size)
    return Edit(_("Place moment"), loaded, case)


def _place_line_load(placed: FinishedGesture) -> Edit:
    case = _case(placed)
    first, last, angle = placed.values
    if math.isnan(last):
        last = first
    if not (first or last):
        raise InputError(_("The size of the line load is zero. Set it above the plan."))
    way = direction_of(angle)
    ends = placed.points[0], placed.point
    loaded = beams.add_line_load(placed.inputs, case, ends, (first * way, last * way))
    return Edit(_("Place line load"), loaded, case)


def _toggle_hinge(placed: FinishedGesture) -> Edit:
    structure, joint = _clicked_joint(placed)
    if not (meeting := beams.beams_at(structure, joint)):
        raise InputError(_("Only bars meet at joint {joint}, and those are hinged anyway.", joint=joint))
    is_released = any(joint in structure.members[name].hinges for name in meeting)
    if is_released and beams.is_hinge(structure, joint):
        return Edit(_("Remove hinge at {joint}", joint=joint), beams.set_hinge(structure, joint, False))
    return Edit(_("Place hinge at {joint}", joint=joint), beams.set_hinge(structure, joint, True))


def _place_cross_girder(placed: FinishedGesture) -> Edit:
    structure, joint = _clicked_joint(placed)
    if not (meeting := beams.beams_at(structure, joint)):
        raise InputError(_("A cross girder goes on a beam."))
    truss = Truss.of(structure)
    flattest = max(meeting, key=lambda name: abs(truss.directions[truss.topology.bar_index[name]].real))
    return Edit(
        _("Place cross girder at {joint}", joint=joint),
        set_members(structure, beams.straight_run(structure, flattest), indirect=True),
        remark=_("Every joint of this beam now has a cross girder."),
    )


def _split(placed: FinishedGesture) -> Edit:
    structure, joint = joining.joint_at(placed.inputs, placed.point)
    if len(structure.members) == len(placed.inputs.members):
        raise InputError(
            _("There is a joint there already.") if placed.joint else _("There is no bar at that point.")
        )
    return Edit(_("Split at {joint}", joint=joint), structure)


def _draw_path(placed: FinishedGesture) -> Edit:
    stops = [joining.joint_at(placed.inputs, point)[1] for point in placed.points]
    if not set(stops) <= placed.inputs.joints.keys():
        raise InputError(_("The path of a moving load runs from joint to joint. Click one."))
    structure = set_path(placed.inputs, stops, placed.units)
    return Edit(_("Draw the path of the moving load"), structure, moving_case(structure) or "")


def _choose_influence(placed: FinishedGesture) -> Edit:
    structure = placed.inputs
    joint = placed.joint
    if joint is None:
        structure = place_section(structure, _clicked_member(placed))
    elif joint in Truss.topology_of(structure).supports:
        structure = frame.choosing(structure, probe=Probe(support=joint))
    elif meeting := beams.beams_at(structure, joint):
        structure = place_section(structure, beams.point_on_member(structure, meeting[0], placed.point))
    else:
        raise InputError(
            _("Joint {joint} has no support. Click a support, a bar or a point of a beam.", joint=joint)
        )
    return with_influence(structure, placed.units)._replace(name=_("Choose influence line"))


def _at_a_point(
    button: Button, prompt: Message, place: Callable[[FinishedGesture], Edit], *values: Value
) -> Tool:
    return Tool(button, Gesture.POINT, (prompt,), place, values, _ON_MEMBERS)


TOOLS = (
    Tool(
        buttons.BAR,
        Gesture.CHAIN,
        (
            N_("Bar: click its first end, or type x,y and Enter. Esc leaves the tool."),
            N_(
                "Bar: click the next joint, or type a point or a length. "
                "Shift holds it level or upright; Esc ends the chain."
            ),
        ),
        partial(_draw_member, "bar"),
    ),
    Tool(
        Button("beam", N_("B&eam"), "E", Menu.DRAW, Bar.TOP, N_("Beam")),
        Gesture.CHAIN,
        (
            N_("Beam: click its first end, or type x,y and Enter. Esc leaves the tool."),
            N_(
                "Beam: click the next joint, or type a point or a length. "
                "Shift holds it level or upright; Esc ends the chain."
            ),
        ),
        partial(_draw_member, "beam"),
    ),
    _aimed_support(
        "pin",
        buttons.PIN,
        N_("Pin: click a joint or a beam, or drag from there towards the ground to turn it."),
        N_("Place pin at {joint}"),
    ),
    _aimed_support(
        "roller",
        buttons.ROLLER,
        N_("Roller: click a joint or a beam, or drag from there towards the ground to turn it."),
        N_("Place roller at {joint}"),
    ),
    _at_a_point(
        Button("fixed", N_("&Fixed end"), "Shift+P", Menu.DRAW, Bar.TOP, N_("Fixed")),
        N_("Fixed end: click a joint of a beam."),
        partial(_place_support, "fixed", N_("Place fixed end at {joint}")),
    ),
    _aimed_support(
        "guided",
        Button("guided", N_("Gui&ded support")),
        N_("Guided support: click a joint or a beam, or drag from there towards the ground to turn it."),
        N_("Place guided support at {joint}"),
    ),
    _at_a_point(
        buttons.HINGE,
        N_("Hinge: click a beam or a joint. A second click makes the joint rigid again."),
        _toggle_hinge,
    ),
    _at_a_point(
        Button("cross-girder", N_("Cross &girder"), "Z", Menu.DRAW, Bar.SIDE_LOADS),
        N_("Cross girder: click a beam. Its loads then reach it only at its joints."),
        _place_cross_girder,
    ),
    Tool(
        buttons.LOAD,
        Gesture.AIMED,
        (
            N_(
                "Load: click a joint or member, or drag from it the way the load acts. "
                "Shift adds to a load instead of replacing it."
            ),
        ),
        _place_load,
        FORCE_VALUES,
        _ON_MEMBERS,
        arrow_ghost,
    ),
    Tool(
        buttons.LINE_LOAD,
        Gesture.SPAN,
        (
            N_("Line load: click where it starts on a member."),
            N_("Line load: click where it ends; it may run over several members."),
        ),
        _place_line_load,
        (
            Value(N_("Load"), "line load", 5.0),
            Value(N_("End"), "line load", math.nan),
            Value(N_("Angle"), "angle", 270.0),
        ),
        _ON_MEMBERS,
    ),
    _at_a_point(
        buttons.MOMENT,
        N_("Moment: click a joint or a beam. A positive one turns counter-clockwise."),
        _place_moment,
        Value(N_("Moment"), "moment", 10.0),
    ),
    Tool(
        Button("path", N_("Mo&ving load"), "W", Menu.DRAW_LOADS, Bar.SIDE_LOADS),
        Gesture.CHAIN,
        (
            N_("Moving load: click the joint where its path starts."),
            N_("Moving load: click the joint where it ends, or one on the way. Esc ends the path."),
        ),
        _draw_path,
        snaps=JOINTS_ONLY,
    ),
    _at_a_point(
        Button("influence", N_("Infl&uence line"), "Y", Menu.DRAW_LOADS, Bar.SIDE_LOADS),
        N_("Influence line: click a bar, a support or a point of a beam."),
        _choose_influence,
    ),
    Tool(
        buttons.SPLIT,
        Gesture.POINT,
        (N_("Split: click where a bar is to get a joint, or on a crossing to join the bars there."),),
        _split,
    ),
)
