"""A rigid footing: the plan of its base with the kern, the pressure from the side, and the force polygon."""

import numpy as np

from statics_core.base.geometry import Box, unit
from statics_core.base.numerals import brief
from statics_core.base.report import Owner
from statics_core.base.rounding import round_up
from statics_core.base.units import Units
from statics_core.drawing.rays import laid_off
from statics_core.drawing.sketch import Sketch
from statics_core.statics.funicular import load_line

from .loading import Loading
from .model import Footing
from .rigid import CORNER_NAMES, PlanePressure, kern, rectangle

RESULTANT = Owner("resultant", "")
_MOST_CONTOURS = 8
_REACTION_ARROW = 11.0


def _is_near(footing: Footing, point: complex) -> bool:
    """A point further off would only shrink the drawing."""
    return abs(point) <= 1.5 * footing.size


def base_plan(sketch: Sketch, footing: Footing, loading: Loading, units: Units) -> None:
    """About the middle of the base."""
    sides = complex(footing.length, footing.width)
    corners = rectangle(sides)
    sketch.stage = "task"
    sketch.path("bar", np.append(corners, corners[0]))
    for half in (complex(sides.real / 2), 0.5j * sides.imag):
        sketch.lines("action-line", [-half, half], offset=2 * unit(half) * np.array([-1, 1]))
    for number, corner in enumerate(corners.tolist(), 1):
        sketch.dots("corner", corner, Owner("plan-corner", str(number)))
    sketch.dimension(units.stated(sides.real, "length"), (corners.item(0), corners.item(1)), -8j)
    sketch.dimension(units.stated(sides.imag, "length"), (corners.item(0), corners.item(3)), -6)
    for number, load in enumerate(footing.loads, 1):
        at = complex(load.at[0] - footing.left - sides.real / 2, load.across)
        owner = Owner("column", str(number))
        if _is_near(footing, at):
            sketch.dots("hinge", at, owner)
            sketch.label("load-text", f"P{number}" if len(footing.loads) > 1 else "P", at, -1 + 1j, owner)
    sketch.stage = "kern"
    sketch.area("kern", kern(sides), Owner("kern", ""))
    if (eccentricity := loading.eccentricity) is not None and _is_near(footing, eccentricity):
        sketch.stage = "resultant"
        sketch.dots("grip", eccentricity, RESULTANT)
        sketch.label("resultant-text", "R", eccentricity, 1 + 1j, RESULTANT)


def pressed_plan(sketch: Sketch, rigid: PlanePressure, units: Units, contours: bool) -> None:
    size, corners = units.customary("pressure")[1], rectangle(rigid.sides)
    sketch.stage = "neutral"
    sketch.area("diagram-wash", corners if rigid.in_kern else rigid.part())
    if len(line := rigid.neutral_line):
        owner, away = Owner("neutral-line", ""), -complex(unit(rigid.slope))
        sketch.lines("gaping", line, owner, 3 * unit(line[1] - line[0]) * np.array([-1, 1]))
        sketch.beside("warning-text", "neutral line", (line.item(0), line.item(1)), away, owner)
    sketch.stage = "pressure"
    pressures = rigid.corner_pressures
    if contours and (rise := float(np.ptp(pressures))) > 1e-6 * rigid.greatest:
        step = size * round_up(rise / size / _MOST_CONTOURS)
        for level in step * np.arange(pressures.min() // step + 1, pressures.max() / step - 1e-6):
            sketch.lines("trial", rigid.contour(level))
    for number, (name, corner, pressure) in enumerate(zip(CORNER_NAMES, corners, pressures, strict=True), 1):
        value = units.stated(pressure, "pressure") if pressure == rigid.greatest else brief(pressure / size)
        outward = complex(0.3 * np.sign(corner.real), np.sign(corner.imag))
        sketch.label("diagram-text", f"{name}: {value}", corner, outward, Owner("plan-corner", str(number)))


def side_pressure(sketch: Sketch, rigid: PlanePressure, per_depth: float, units: Units) -> None:
    """Under the long side that is pressed more, from the middle of the base."""
    far = rigid.eccentricity.imag > 0
    ends = rectangle(rigid.sides)[[3, 2] if far else [0, 1]]
    places, pressures = ends.real, rigid.plane(ends)
    sketch.stage = "pressure"
    if pressures.min() < -1e-9 * pressures.max():
        zero = places[0] + (places[1] - places[0]) * pressures[0] / (pressures[0] - pressures[1])
        sketch.lines("gaping", [places[pressures.argmin()], zero], offset=-0.6j)
        places = np.where(pressures < 0, zero, places)
    tips = places - 1j * np.maximum(pressures, 0.0) / per_depth
    sketch.area("diagram", [*places, *tips[::-1]])
    peak = int(pressures.argmax())
    side = f" along {'DC' if far else 'AB'}" * bool(rigid.eccentricity.imag)
    sketch.label("diagram-text", units.stated(rigid.greatest, "pressure") + side, tips.item(peak), -1j)


def side_resultant(sketch: Sketch, footing: Footing, loading: Loading) -> None:
    """From the middle of the base."""
    if (eccentricity := loading.eccentricity) is None or not _is_near(footing, eccentricity):
        return
    sketch.stage = "resultant"
    at, back = complex(eccentricity.real), complex(unit(complex(-loading.level, loading.weight)))
    sketch.arrows("resultant", [at, at], RESULTANT, np.array([_REACTION_ARROW * back, 0]))
    sketch.label("resultant-text", "R", at, 1, RESULTANT, 0.6 * _REACTION_ARROW * back)
    sketch.stage = "kern"
    sketch.dots("fixed-point", footing.length / 6 * np.array([-1, 1]), Owner("kern", ""))


def force_polygon(sketch: Sketch, footing: Footing, loading: Loading, units: Units) -> None:
    forces = [
        *(
            (complex(*load.force), column.owner)
            for load, column in zip(footing.loads, loading.columns, strict=True)
        ),
        *((1j * spread.total.force, spread.owner) for spread in loading.spreads),
    ]
    points = load_line(np.array([force for force, _ in forces], dtype=complex))
    if not Box.around(points).diagonal:
        return
    texts = ["G = " * (owner is None) + units.stated(abs(force), "force") for force, owner in forces]
    sketch.stage = "polygon"
    laid_off(
        sketch,
        np.append(points, 0),
        [*["load"] * len(forces), "reaction"],
        [*(owner for _, owner in forces), RESULTANT],
        [*texts, f"R = {units.stated(abs(points[-1]), 'force')}"],
    )
