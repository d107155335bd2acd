"""What the forces come to, in both plans and in words: a resultant, a couple, or equilibrium."""

import numpy as np

from statics_core.base.geometry import Box, angle_of, cross, dot, intersect, unit
from statics_core.base.report import Owner
from statics_core.base.text import _, paragraph
from statics_core.base.units import Units
from statics_core.drawing.sketch import Sketch
from statics_core.drawing.symbols import couple
from statics_core.statics.resolving import LineOfAction

from ..polygons import FunicularPolygon
from ..results import SolvedForces

THE_RESULTANT = Owner("resultant", "")
# Millimetres: the arrow in the layout plan, and its distance from a straight load line in the force plan.
_ARROW = 15.0
_BESIDE_LOAD_LINE = 2.2
# A line that is flatter than this sine is placed by where it cuts the y axis.
_FLAT = 0.1


def draw_resultant(
    layout: Sketch,
    results: SolvedForces,
    polygon: FunicularPolygon,
    units: Units,
    near: Box,
    with_sides: bool,
) -> None:
    """Draw the resultant or the couple. `with_sides`, the first side and the last lead to it."""
    first, last = polygon.corners[[0, -1]].tolist()
    middle = complex(results.system.lines.points.mean())
    if action := results.action:
        way = complex(unit(action.along))
        among_forces = action.point + way * dot(middle - action.point, way)
        at = action.point if near.contains(action.point) and with_sides else among_forces
        if with_sides and at == action.point:
            layout.lines("lead", [(first, at), (last, at)])
        overshoot = way * np.array([-3, 0]) * np.sign(dot(at - among_forces, way))
        layout.lines("auxiliary", [(among_forces, at)], THE_RESULTANT, overshoot)
        layout.arrows("resultant", [at, at], THE_RESULTANT, way * np.array([0, _ARROW]))
        size = f"R = {units.stated(abs(action.along), 'force')}"
        layout.label("resultant-text", size, at, way, THE_RESULTANT, _ARROW * way)
        return
    if with_sides:
        way = complex(unit(polygon.side(0).along))
        foot = first + way * dot(last - first, way)
        layout.lines("lead", (first, foot))
        if results.couple:
            arm = f"a = {units.stated(abs(last - foot), 'length')}"
            layout.dimension(arm, (foot, last), 0j, "resultant-text")
    if results.couple:
        size = f"M = {units.stated(abs(results.couple), 'moment')}"
        couple(layout, "resultant", middle, results.couple, size, THE_RESULTANT)


def draw_resultant_in_plan(plan: Sketch, polygon: FunicularPolygon, units: Units) -> None:
    """Draw the resultant from the first tail to the last head; beside the load line, if that is straight."""
    resultant = polygon.system.resultant
    is_straight = np.abs(cross(unit(resultant), polygon.system.points)).max() < 1e-6 * abs(resultant)
    away_from_pole = -1j * unit(resultant) * np.sign(cross(resultant, polygon.pole))
    aside = _BESIDE_LOAD_LINE * away_from_pole if is_straight else 0j
    plan.arrows("resultant", (0j, resultant), THE_RESULTANT, aside)
    size = f"R = {units.stated(abs(resultant), 'force')}"
    plan.beside("resultant-text", size, (0j, resultant), complex(unit(aside)), THE_RESULTANT, aside)


def outcome(results: SolvedForces, units: Units) -> str:
    """Say what the forces come to; nothing if there are none."""
    if action := results.action:
        size = units.stated(abs(action.along), "force")
        resultant = _("The resultant is {size} at {angle}°.", size=size, angle=angle_of(action.along))
        return paragraph(resultant, _about_line(action, units))
    if not results.couple:
        return _("Both polygons close: the forces are in equilibrium.") if results.polygon else ""
    cause = _("The force polygon closes, but the funicular polygon does not.")
    moment = units.stated(abs(results.couple), "moment")
    if results.couple > 0:
        return paragraph(
            cause, _("The forces come to a couple of {moment}, counter-clockwise.", moment=moment)
        )
    return paragraph(cause, _("The forces come to a couple of {moment}, clockwise.", moment=moment))


def _about_line(action: LineOfAction, units: Units) -> str:
    def crossing(axis: complex) -> str:
        return units.stated(round(dot(intersect(0j, axis, *action), axis), 9), "length")

    if abs(action.along.imag) >= _FLAT * abs(action.along):
        return _("Its line cuts the x axis at x = {place}.", place=crossing(1))
    return _("Its line cuts the y axis at y = {place}.", place=crossing(1j))
