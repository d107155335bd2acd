"""A cable in the layout plan, and its loads, pole and rays in the force plan."""

import itertools
import math
from collections.abc import Set
from typing import NamedTuple

import numpy as np

from statics_core.base.geometry import Box, Vectors, intersect, unit
from statics_core.base.numerals import brief
from statics_core.base.report import Owner
from statics_core.base.rounding import round_up
from statics_core.base.units import Units
from statics_core.drawing.rays import Pencil, laid_off, pole_distance
from statics_core.drawing.sketch import Sketch
from statics_core.drawing.symbols import GROUND, TRIANGLES, arrow_ray, band, push

from .model import Cable
from .results import AFTER, DIMENSIONS, RAYS, TANGENTS, HungCable
from .shape import Curve

PENCIL = Pencil("0", "", "cable")
_STRIPS, _CHORDS = 6, 42
# Millimetres.
_ABOVE, _RULER, _REACTION = 7.0, 21.0, np.array([5.5, 15.0])


class Cut(NamedTuple):
    """A place where a side of the funicular polygon touches the cable, and the slope there."""

    point: complex
    slope: float
    load: int | None


def _walk(solution: HungCable, shape: Curve, count: int) -> list[Cut]:
    """About `count` steps along the curved stretches. `load` numbers the point load just before a cut."""
    cable, cuts = solution.cable, []
    numbers = {load.at: number for number, load in enumerate(cable.loads, 1) if load.at is not None}
    for index, piece in enumerate(shape.pieces):
        steps = (
            max(round(count * piece.run / shape.span), 1 + (count > _STRIPS))
            if piece.line or shape.weight
            else 1
        )
        for step in range(steps + 1):
            station = piece.start + piece.run * step / steps
            height, slope = shape.at(station, index)
            load = numbers.get(piece.start) if piece.force and not step else None
            cuts.append(
                Cut(cable.first + complex(math.copysign(station, cable.chord.real), height), slope, load)
            )
    return cuts


def is_polygon(shape: Curve) -> bool:
    return not shape.weight and not any(piece.line for piece in shape.pieces)


def references(cable: Cable) -> tuple[float, float]:
    forces, lines = [load.force or 0.0 for load in cable.loads], [load.line or 0.0 for load in cable.loads]
    return round_up(max(forces, default=0.0) or 1.0), max([*lines, cable.line or 0.0]) or 1.0


def layout(
    sketch: Sketch, solution: HungCable, units: Units, shown: Set[str], reference: tuple[float, float]
) -> None:
    cable, shape = solution.cable, solution.shape
    ends, way = np.array([cable.first, cable.first + cable.chord]), math.copysign(1, cable.chord.real)
    curve = np.array([cut.point for cut in _walk(solution, shape, _CHORDS)]) if shape else ends
    if shape is None or DIMENSIONS in shown:
        sketch.lines("lead", ends)
    sketch.stage = "cable"
    if shape and is_polygon(shape):
        PENCIL.sides(sketch, np.append(curve[::2], curve[-1]))
    elif shape:
        if TANGENTS in shown or sketch.staged:
            sketch.stage = "tangents"
            _tangents(sketch, _walk(solution, shape, _STRIPS), way)
        sketch.stage = "cable"
        sketch.path("cable", curve, Owner("cable", ""))
    if solution.after and AFTER in shown:
        sketch.stage = "after"
        sketch.path(
            "second-closing-line", [cut.point for cut in _walk(solution, solution.after, _CHORDS // 2)]
        )
    sketch.stage = ""
    _loads(sketch, solution, units, reference)
    for number, (end, outward) in enumerate(zip(ends.tolist(), (-way, way), strict=True), 1):
        owner, sketch.stage = Owner("end", str(number)), ""
        sketch.area("support", [end] * 3, owner, outward * TRIANGLES[False])
        sketch.symbol("ground", end, outward * GROUND, owner)
        sketch.dots("joint", end, owner)
        if shape:
            force, sketch.stage = solution.reactions(shape)[number - 1], "forces/reaction"
            sketch.arrows("reaction", [end, end], owner, unit(force) * _REACTION)
            sketch.label(
                "reaction-text", units.stated(abs(force), "force"), end, 1j, owner, unit(force) * _REACTION[1]
            )
    if shape and DIMENSIONS in shown:
        _dimensions(sketch, solution, shape, units, curve)
    sketch.stage = ""
    if cable.through:
        sketch.dots("grip", complex(*cable.through), Owner("through", ""))


def _tangents(sketch: Sketch, cuts: list[Cut], way: float) -> None:
    for first, second in itertools.pairwise(cuts):
        if first.point != second.point and (
            corner := intersect(
                first.point, complex(way, first.slope), second.point, complex(way, second.slope)
            )
        ):
            sketch.lines("tangent", [(first.point, corner), (corner, second.point)])


def _dimensions(sketch: Sketch, solution: HungCable, shape: Curve, units: Units, curve: Vectors) -> None:
    """The length is laid out straight under the cable, so that its end can be pulled."""
    cable, box = solution.cable, Box.around(curve)
    middle, sag = cable.first + cable.chord / 2, solution.sag(shape)
    sketch.dimension("", (middle, middle - 1j * sag), 0j)
    sketch.label("text", f"f = {units.stated(sag, 'length')}", middle - 0.5j * sag, 1)
    sketch.dots(
        "grip" if cable.condition == "sag" else "idle-grip",
        middle - 1j * sag,
        Owner("sag", ""),
        -2.2j * any(abs(piece.start - shape.span / 2) < 1e-9 for piece in shape.pieces if piece.force),
    )
    ruler = box.low, box.low + min(shape.length, 3 * box.diagonal)
    sketch.dimension(
        f"L = {brief(shape.length, 7)} {units.length}",
        ruler,
        -1j * (_RULER if any(load.force for load in cable.loads) else 9),
    )
    sketch.dots(
        "grip" if cable.condition == "length" else "idle-grip",
        ruler[1],
        Owner("length", ""),
        -1j * (_RULER if any(load.force for load in cable.loads) else 9),
    )


def _loads(sketch: Sketch, solution: HungCable, units: Units, reference: tuple[float, float]) -> None:
    cable, shape, way = solution.cable, solution.shape, math.copysign(1, solution.cable.chord.real)
    top, lift = complex(cable.first.real, max(cable.ends[0][1], cable.ends[1][1])), _ABOVE
    bands = [(Owner("line", ""), 0.0, cable.span, cable.line)] * bool(cable.line)
    lowest = (
        min(cut.point.imag for cut in _walk(solution, shape, _STRIPS)) if shape and sketch.staged else 0.0
    )
    for number, load in enumerate(cable.loads, 1):
        owner = Owner("cable-load", str(number))
        if load.at is None:
            bands.append((owner, load.start or 0.0, cable.span if load.end is None else load.end, load.line))
            continue
        at = (
            solution.point(shape, min(load.at, cable.span))
            if shape
            else cable.first + cable.chord * load.at / cable.span
        )
        if sketch.staged:
            # Where it hangs is part of the answer, so it is given on its line of action.
            top_of_line = complex(at.real, top.imag)
            sketch.lines("action-line", (top_of_line, complex(at.real, lowest)), offset=np.array([0, -6j]))
            push(
                sketch,
                "load",
                top_of_line,
                arrow_ray(-1j * (load.force or 0.0), reference[0]),
                units.stated(load.force or 0.0, "force"),
                owner,
            )
            continue
        ray = -arrow_ray(-1j * (load.force or 0.0), reference[0])
        sketch.arrows("load", [at, at], owner, np.array([-0.4j, ray]))
        sketch.dots("load-grip", at, Owner("load-grip", str(number)), ray - 0.6j)
        sketch.label("load-text", units.stated(load.force or 0.0, "force"), at, 1, owner, 0.7 * ray)
    for owner, start, end, line in bands:
        ends, size = (top + way * start, top + way * end), -1j * (line or 0.0)
        edge = band(sketch, ends, (size, size), reference[1], (end - start) / cable.span, owner, 1j * lift)
        sketch.label("load-text", units.stated(line or 0.0, "line load"), sum(ends) / 2, 1j, owner, edge[0])
        lift = edge[0].imag + 4.5


def plan_points(solution: HungCable, shape: Curve) -> tuple[complex, list[Cut], Vectors]:
    """The pole, the cuts between the loads, and their points on the load line, which starts at zero."""
    cuts = _walk(solution, shape, _STRIPS)
    cuts = cuts[:1] + [
        cut
        for before, cut in itertools.pairwise(cuts)
        if cut.slope - before.slope > 1e-12 * (shape.last_slope - shape.first_slope)
    ]
    pole = shape.thrust * complex(math.copysign(1, solution.cable.chord.real), shape.first_slope)
    return pole, cuts, -1j * shape.thrust * (np.array([cut.slope for cut in cuts]) - shape.first_slope)


def force_plan(sketch: Sketch, solution: HungCable, units: Units, shown: Set[str]) -> None:
    if (shape := solution.shape) is None:
        return
    pole, cuts, points = plan_points(solution, shape)
    sketch.stage = "rays"
    if RAYS in shown:
        PENCIL.rays(sketch, pole, points, is_polygon(shape))
    loads = len(cuts) - 1
    forces = np.abs(np.diff(np.append(points, [pole, 0])))
    sketch.stage = "forces"
    laid_off(
        sketch,
        np.append(points, [pole, 0]),
        ["load"] * loads + ["reaction"] * 2,
        [
            *(Owner("cable-load", str(cut.load)) if cut.load else None for cut in cuts[1:]),
            Owner("end", "2"),
            Owner("end", "1"),
        ],
        [
            units.stated(force, "force") if loads <= 16 or index >= loads else ""
            for index, force in enumerate(forces)
        ],
    )
    sketch.stage = "rays"
    PENCIL.pole(sketch, pole, points)
    pole_distance(sketch, pole, points, -1j, f"H = {units.stated(shape.thrust, 'force')}")
