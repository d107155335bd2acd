"""The pressure line over its frame, its force plan, and the plain force polygon of a frame that has none."""

import numpy as np

from statics_core.base.geometry import Vectors, cross, unit
from statics_core.base.report import Owner
from statics_core.drawing.rays import Pencil, laid_off, pole_distance
from statics_core.drawing.sketch import Sketch
from statics_core.statics.funicular import load_line

from ..plans.pressure_line import Laid, Offset, PressureLine
from ..results.case import Case
from .notation import Notation

_PENCIL = Pencil()
_HATCH_LINES = 36
_MOST_NUMBERED = 9


def _is_numbered(line: PressureLine) -> bool:
    return not line.is_curved and len(line.forces) <= _MOST_NUMBERED


def pressure_line(
    sketch: Sketch, line: PressureLine, section: tuple[int, float] | None, notation: Notation
) -> Vectors:
    """Returns its extent."""
    stations = line.stations[-1] * (np.arange(_HATCH_LINES) + 0.5) / _HATCH_LINES
    sketch.stage = "area"
    if line.down:
        sketch.lines("hatch", [offset[:2] for offset in line.offsets(stations) if offset])
    named, sketch.stage = set[int](), "sides"
    if line.is_curved:
        sketch.lines("funicular", [side[1:] for side in line.sides])
    for ray, start, end in () if line.is_curved else line.sides:
        _PENCIL.side(sketch, ray, (start, end), _is_numbered(line) and ray not in named)
        named.add(ray)
    if (
        section
        and (offset := _offset_at(line, *section))
        and (distance := abs(offset.foot - offset.section)) > 1e-6 * line.chain.size
    ):
        sketch.stage = "area"
        sketch.lines("ordinate", offset[:2], Owner("section", ""))
        text = f"{'y' if line.down else 'e'} = {notation.units.stated(distance, 'length')}"
        sketch.label("ordinate-text", text, offset.foot, (offset.foot - offset.section) / distance)
    return np.array([point for side in line.sides for point in side[1:]], dtype=complex)


def _offset_at(line: PressureLine, bar: int, station: float) -> Offset | None:
    chain = line.chain
    beam, length = int(np.flatnonzero(chain.bars == bar)[0]), chain.truss.lengths[bar]
    along = min(
        max(station if chain.senses[beam] > 0 else length - station, 1e-10 * length), (1 - 1e-10) * length
    )
    return line.offsets(np.array([line.stations[beam] + along]))[0]


def reading(line: PressureLine, section: tuple[int, float] | None, notation: Notation) -> str:
    if section is None or (offset := _offset_at(line, *section)) is None:
        return ""
    distance = round(abs(offset.foot - offset.section) / line.chain.size, 9) * line.chain.size
    return (
        f"At the section |M| = {'H·y' if line.down else 'R·e'} = {notation.amount(offset.force)} × "
        f"{notation.units.stated(distance, 'length')} = {notation.stated('M', offset.force * distance)}."
    )


def pressure_plan(sketch: Sketch, line: PressureLine, notation: Notation, with_rays: bool) -> None:
    if not (forces := line.forces):
        return
    vectors, roles, owners = zip(*forces, strict=True)
    points = load_line(np.array(vectors, dtype=complex))
    sketch.stage = "rays"
    if with_rays:
        _PENCIL.rays(sketch, 0j, points[1:-1], _is_numbered(line))
    sketch.stage = "forces"
    laid_off(
        sketch,
        points,
        roles,
        owners,
        [notation.amount(one.force) if one.owner or one.role != "load" else "" for one in forces],
    )
    sketch.stage = "rays"
    sketch.dots("point", 0j, Owner("thrust", ""))
    sketch.label("pole-name", "O", 0j, complex(-unit(points.mean())))
    if line.down and len(forces) > 1:
        pole_distance(
            sketch, 0j, points[1:-1], line.down, f"H = {notation.amount(cross(line.down, points[1]))}"
        )


def external_polygon(sketch: Sketch, case: Case, notation: Notation) -> None:
    """All loads, then all reactions. That it closes is a check."""
    topology, loads, direct = case.truss.topology, case.loading.on_members, case.loading.given.direct
    totals = (loads.lines["end"] - loads.lines["start"]) * (loads.lines["first"] + loads.lines["last"]) / 2
    laid = [
        Laid(direct[joint], "load", Owner("load", topology.joint_names[joint]))
        for joint in np.flatnonzero(direct)
    ]
    for forces, numbers in ((loads.points["force"], loads.points["number"]), (totals, loads.lines["number"])):
        laid += [
            Laid(force, "load", Owner("applied-load", str(number)) if number else None)
            for force, number in zip(forces, numbers, strict=True)
        ]
    reactions = zip(topology.supports, case.require_equilibrium().reactions, strict=True)
    laid += [Laid(force, "reaction", Owner("support", joint)) for joint, force in reversed(list(reactions))]
    if any(one.force for one in laid):
        sketch.stage = "forces"
        vectors, roles, owners = zip(*laid, strict=True)
        laid_off(
            sketch,
            load_line(np.array(vectors, dtype=complex)),
            roles,
            owners,
            list(map(notation.amount, vectors)),
        )
