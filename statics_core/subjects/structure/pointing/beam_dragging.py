"""Dragging the loads on beams, the section, the pole of a moment area, and the train."""

from collections.abc import Callable

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.geometry import Box, cross, unit
from statics_core.base.rounding import round_down, tidy, tidy_point
from statics_core.base.text import _
from statics_core.drawing.symbols import BAND_HEIGHT, arrow_ray
from statics_core.kit.edits import Drag
from statics_core.kit.entries import dragged_force, on_step, on_steps
from statics_core.kit.layer import Scales

from ..analysis.truss import Truss
from ..editing import loading
from ..editing.beams import MemberPoint, line_load, nearest_member_point, point_on_member
from ..editing.frame import choosing
from ..editing.moving import choose_train
from ..figures.applied import joint_ray, point_on, references
from ..model.choices import Probe
from ..model.structure import Load, Structure
from ..plans.girder import MomentArea
from ..results.case import Case
from ..results.frame_case import FrameCase
from ..results.train import Train

# The sine of the angle to its member below which a line load cannot be resized by dragging.
_LEAST_SLANT = 0.2
# A pole that is nearer to the load line than this share of the force plan's size lies on it.
_ON_LOAD_LINE = 1e-4


def _member_point_near(
    structure: Structure, point: complex, scale: float, rounded: bool, member: str | None = None
) -> MemberPoint:
    """The nearest place on a beam, or on this member. It is rounded as the grid is, and drawn to the ends."""
    name, at = point_on_member(structure, member, point) if member else nearest_member_point(structure, point)
    length = structure.length(name)
    step = round_down(1.5 / scale)
    if rounded:
        at = length if length - at < step / 2 else min(tidy(round(at / step) * step), length)
    return MemberPoint(name, at)


def drag_joint_load(structure: Structure, case: Case, joint: str, scales: Scales, scale: float) -> Drag:
    """Drag the load at a joint of a frame. Its arrow's outer end sets both direction and size."""
    loading.require_editable(structure, case.name)
    index = case.truss.topology.joint_index[joint]
    reference = references(case, scales)[0]
    at = complex(case.truss.places[index])
    force = complex(case.loading.given.direct[index])
    ray = joint_ray(case.truss, index, force, reference)

    def move(to: complex, rounded: bool) -> Structure:
        return loading.set_load(
            structure,
            case.name,
            joint,
            tidy_point(dragged_force(force, ray, (to - at) * scale, reference, rounded)),
        )

    return Drag(_("Change load at {joint}", joint=joint), at + ray / scale, move)


def drag_applied(structure: Structure, case: Case, name: str, scales: Scales, scale: float) -> Drag:
    """Drag a load on a beam. The load itself slides; its grips set its size, and the ends of a line load."""
    number, __, grip = name.partition("/")
    index = int(number) - 1
    reference, line_reference = references(case, scales)
    load = loading.loads_in(structure, case.name)[index]

    def changed(new: Load) -> Structure:
        return loading.changing_loads(structure, case.name, {index: new})

    if load.line is not None:
        return _drag_line(structure, load, grip, changed, line_reference, scale)
    truss = case.truss
    topology = case.truss.topology
    at = (
        complex(*structure.joints[load.joint])
        if load.joint
        else point_on(truss, topology.bar_index[load.member or ""], load.at or 0.0)
    )
    force = complex(*(load.force or (0, 0)))
    ray = arrow_ray(force, reference)

    def resize(to: complex, rounded: bool) -> Structure:
        return changed(
            replace(load, force=tidy_point(dragged_force(force, ray, (to - at) * scale, reference, rounded)))
        )

    def slide(to: complex, rounded: bool) -> Structure:
        member, station = _member_point_near(structure, to, scale, rounded)
        return changed(replace(load, joint=None, member=member, at=station))

    if grip:
        return Drag(_("Change load"), at + ray / scale, resize)
    return Drag(_("Move load"), at, slide)


def _drag_line(
    structure: Structure,
    load: Load,
    grip: str,
    changed: Callable[[Load], Structure],
    reference: float,
    scale: float,
) -> Drag:
    """Drag a line load by its start or its end or, with no `grip`, as a whole."""
    member = load.member or ""
    length = structure.length(member)
    origin, far_end = (complex(*structure.joints[joint]) for joint in structure.members[member].ends)
    along = (far_end - origin) / length
    stations = [load.start or 0.0, length if load.end is None else min(load.end, length)]
    sizes = [complex(*(load.line or (0, 0))), complex(*(load.line_end or load.line or (0, 0)))]
    way = complex(unit(max(sizes, key=abs)))
    end = 1 if grip == "end" else 0
    step = round_down(reference / 10)
    start = origin + along * stations[end]

    def move(to: complex, rounded: bool) -> Structure:
        """A move along the member shifts; one against the load makes it larger."""
        slant = cross(along, way)
        deeper = cross(along, to - start) / slant if abs(slant) > _LEAST_SLANT else 0.0
        at = _member_point_near(structure, to - deeper * way, scale, rounded, member).at
        growth = -deeper * scale / BAND_HEIGHT * reference
        growth = round(growth / step) * step if rounded else growth
        places, loads = list(stations), list(sizes)
        if grip:
            places[end] = at
        else:
            slid = min(at, length - stations[1] + stations[0])
            places = [tidy(slid), tidy(slid + stations[1] - stations[0])]
        for side in [end] if grip else [side for side in (0, 1) if sizes[side]]:
            loads[side] += growth * way
        if places[0] >= places[1] or not any(loads):
            raise InputError(_("A line load needs a length and a size. To take it away, press Delete."))
        return changed(
            line_load(structure, member, places[0], places[1], tidy_point(loads[0]), tidy_point(loads[1]))
        )

    return Drag(_("Change line load"), start, move)


def place_section(structure: Structure, spot: MemberPoint) -> Structure:
    """Read the structure off at this place. On a beam the chosen quantity stays."""
    probe = structure.constructions.probe
    quantity = probe.quantity if probe and probe.member else None
    return choosing(
        structure,
        probe=Probe(spot.member, min(tidy(spot.at / structure.length(spot.member)), 1.0), None, quantity),
    )


def drag_section(structure: Structure, truss: Truss, bar: int, station: float, scale: float) -> Drag:
    def move(to: complex, rounded: bool) -> Structure:
        return place_section(structure, _member_point_near(structure, to, scale, rounded))

    return Drag(_("Move section"), point_on(truss, bar, station), move)


def place_girder_pole(structure: Structure, case: FrameCase, pole: complex) -> Structure:
    """Put the pole of a moment area at this point of the force plan, unless that is on the load line."""
    girder = case.girder
    assert girder is not None
    if abs((pole / girder.across).real) <= _ON_LOAD_LINE * max(
        Box.around(girder.strips.points).diagonal, abs(pole)
    ):
        raise InputError(_("The pole cannot lie on the load line: no side would meet a force."))
    return loading.choose_funicular(
        structure, case.name, 0, pole=tidy_point(pole - 1j * case.waiting(girder) * girder.across)
    )


def drag_girder_pole(structure: Structure, case: FrameCase, area: MomentArea, scale: float) -> Drag:
    def move(to: complex, rounded: bool) -> Structure:
        return place_girder_pole(structure, case, on_steps(to, scale, rounded))

    return Drag(_("Move pole"), area.pole * area.girder.across, move)


def drag_train(structure: Structure, train: Train, scale: float) -> Drag:
    """Drag the train along its path. One axle always stays near the path, so that it can be fetched back."""
    deck = train.deck
    if not len(train.offsets):
        raise InputError(_("The train has no axles. Give it some in the inspector."))
    held = float(train.stations[np.abs(train.stations - deck.length / 2).argmin()])
    margin = 0.05 * deck.length

    def move(to: complex, rounded: bool) -> Structure:
        position = on_step(train.position + deck.station_near(to) - held, scale, rounded)
        low, high = -margin - train.offsets.max(), deck.length + margin - train.offsets.min()
        return choose_train(structure, position=tidy(float(min(max(position, low), high))))

    return Drag(_("Move train"), complex(deck.point(held)), move)
