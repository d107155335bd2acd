"""Dragging the loads on beams, the section, the pole of a moment area, and the train."""

from collections.abc import Callable

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.geometry import Box, cross, unit
from statics_core.base.rounding import round_down, tidy, tidy_point
from statics_core.drawing.symbols import BAND_HEIGHT, arrow_ray
from statics_core.kit.edits import Drag
from statics_core.kit.entries import dragged_force, on_step, on_steps
from statics_core.kit.layer import Scales

from ..analysis.truss import Truss
from ..editing import loading
from ..editing.beams import Spot, line_load, nearest_spot, spot_on
from ..editing.frame import choosing
from ..editing.moving import choose_train
from ..figures.applied import joint_ray, point_on, references
from ..model.choices import Probe
from ..model.structure import Load, Structure
from ..plans.girder import MomentArea
from ..results.case import Case
from ..results.frame_case import FrameCase
from ..results.train import Train


def _spot_near(
    structure: Structure, point: complex, scale: float, rounded: bool, member: str | None = None
) -> Spot:
    """Rounded as the grid is, and drawn to the ends of the member."""
    name, at = spot_on(structure, member, point) if member else nearest_spot(structure, point)
    length, step = structure.length(name), round_down(1.5 / scale)
    if rounded:
        at = length if length - at < step / 2 else min(tidy(round(at / step) * step), length)
    return Spot(name, at)


def drag_joint_load(structure: Structure, case: Case, joint: str, scales: Scales, scale: float) -> Drag:
    index, reference = case.truss.topology.joint_index[joint], references(case, scales)[0]
    loading.loads_in(structure, case.name)
    at, force = complex(case.truss.places[index]), complex(case.loading.given.direct[index])
    ray = joint_ray(case.truss, index, force, reference)

    def move(to: complex, rounded: bool) -> Structure:
        return loading.set_load(
            structure,
            case.name,
            joint,
            tidy_point(dragged_force(force, ray, (to - at) * scale, reference, rounded)),
        )

    return Drag(f"Change load at {joint}", at + ray / scale, move)


def drag_applied(structure: Structure, case: Case, name: str, scales: Scales, scale: float) -> Drag:
    """The load itself slides along the beams. Its grips set its size, and the ends of a line load."""
    number, _, grip = name.partition("/")
    index, (reference, line_reference) = int(number) - 1, references(case, scales)
    load = loading.loads_in(structure, case.name)[index]

    def changed(new: Load) -> Structure:
        return loading.changing_loads(structure, case.name, {index: new})

    if load.line is not None:
        return _drag_line(structure, load, grip, changed, line_reference, scale)
    truss, topology = case.truss, case.truss.topology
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
        member, station = _spot_near(structure, to, scale, rounded)
        return changed(replace(load, joint=None, member=member, at=station))

    return Drag("Change load", at + ray / scale, resize) if grip else Drag("Move load", at, slide)


def _drag_line(
    structure: Structure,
    load: Load,
    grip: str,
    changed: Callable[[Load], Structure],
    reference: float,
    scale: float,
) -> Drag:
    member = load.member or ""
    length, origin = structure.length(member), complex(*structure.joints[structure.members[member].ends[0]])
    along = (complex(*structure.joints[structure.members[member].ends[1]]) - origin) / length
    stations = [load.start or 0.0, length if load.end is None else min(load.end, length)]
    sizes = [complex(*(load.line or (0, 0))), complex(*(load.line_end or load.line or (0, 0)))]
    way, end, step = complex(unit(max(sizes, key=abs))), int(grip == "end"), round_down(reference / 10)
    start = origin + along * stations[end]

    def move(to: complex, rounded: bool) -> Structure:
        """A move along the member shifts; one against the load makes it larger."""
        slant = cross(along, way)
        deeper = cross(along, to - start) / slant if abs(slant) > 0.2 else 0.0
        at = _spot_near(structure, to - deeper * way, scale, rounded, member).at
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
            raise InputError("a line load needs a length and a size; to take it away, press Delete.")
        return changed(
            line_load(structure, member, places[0], places[1], tidy_point(loads[0]), tidy_point(loads[1]))
        )

    return Drag("Change line load", start, move)


def place_section(structure: Structure, spot: Spot) -> Structure:
    probe = structure.constructions.probe
    quantity = probe.quantity if probe and probe.member else None
    return choosing(
        structure,
        probe=Probe(spot.member, min(tidy(spot.at / structure.length(spot.member)), 1.0), None, quantity),
    )


def drag_section(structure: Structure, truss: Truss, bar: int, station: float, scale: float) -> Drag:
    def move(to: complex, rounded: bool) -> Structure:
        return place_section(structure, _spot_near(structure, to, scale, rounded))

    return Drag("Move section", point_on(truss, bar, station), move)


def place_girder_pole(structure: Structure, case: FrameCase, pole: complex) -> Structure:
    """`pole` is where it is drawn."""
    girder = case.girder
    assert girder is not None
    if abs((pole / girder.across).real) <= 1e-4 * max(Box.around(girder.strips.points).diagonal, abs(pole)):
        raise InputError("the pole cannot lie on the load line: no side would meet a force.")
    return loading.choose_funicular(
        structure, case.name, 0, pole=tidy_point(pole - 1j * case.waiting(girder) * girder.across)
    )


def drag_girder_pole(structure: Structure, case: FrameCase, area: MomentArea, scale: float) -> Drag:
    def move(to: complex, rounded: bool) -> Structure:
        return place_girder_pole(structure, case, on_steps(to, scale, rounded))

    return Drag("Move pole", area.pole * area.girder.across, move)


def drag_train(structure: Structure, train: Train, scale: float) -> Drag:
    """One axle always stays near the path, so that the train can be fetched back."""
    deck = train.deck
    if not len(train.offsets):
        raise InputError("the train has no axles; give it some in the inspector.")
    held = float(train.stations[np.abs(train.stations - deck.length / 2).argmin()])
    margin = 0.05 * deck.length

    def move(to: complex, rounded: bool) -> Structure:
        position = on_step(train.position + deck.station_near(to) - held, scale, rounded)
        low, high = -margin - train.offsets.max(), deck.length + margin - train.offsets.min()
        return choose_train(structure, position=tidy(float(min(max(position, low), high))))

    return Drag("Move train", complex(deck.point(held)), move)
