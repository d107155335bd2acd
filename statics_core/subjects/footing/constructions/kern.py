"""The footing as a rigid body, with the kern and the neutral line in the plan of its base."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.geometry import Box, unit
from statics_core.base.numerals import brief
from statics_core.base.report import Column, Finding, Owner, Table, note
from statics_core.base.rounding import round_up
from statics_core.base.text import N_, _, paragraph
from statics_core.base.units import Units
from statics_core.drawing.figure import Measure
from statics_core.drawing.rays import laid_off
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import Construction, PlanShares, Working
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import on_step
from statics_core.kit.reports import Report, writer
from statics_core.kit.steps import Step
from statics_core.statics.funicular import load_line

from ..dragging import with_end
from ..drawing import FootingDrawing, Row
from ..layout import SIDE_PRESSURE, plan_middle
from ..loading import FootingLoads
from ..model import KERN, Footing, FootingInputs, changed_footing
from ..results import CONTOURS, METHOD_NAMES
from ..rigid import CORNER_NAMES, ROUNDING, PlanePressure, kern, rectangle
from ..side_view import RESULTANT, is_near, side_resultant
from .pressure_scale import PressureScale

_MOST_CONTOURS = 8
# A pressure that varies by less than this share of it is even, and has no contours.
_EVEN = 1e-6


class RigidFooting(Working[FootingDrawing]):
    """The pressure under a rigid footing, from the side and in plan, with the polygon of its forces."""

    plans = PlanShares(leading="length")
    about = {
        "plan-corner": N_("A corner of the base. Drag it to change length and width."),
        "neutral-line": N_("The neutral line. Beyond it the base lifts off the soil."),
    }
    roles = {
        "load": N_("Load"),
        "resultant": N_("Resultant"),
        "reaction": N_("Soil"),
        "kern": N_("Kern"),
        "diagram": N_("Pressure"),
        "trial": N_("Equal pressure"),
        "gaping": N_("Base lifts off"),
        "cut": N_("Limit"),
    }

    def __init__(self, drawing: FootingDrawing) -> None:
        super().__init__(drawing)
        self._footing = drawing.footing
        self._loading = drawing.results.loading
        self._rigid = drawing.results.rigid
        self._units = drawing.units
        self._plan_level = drawing.scales.held("plan", lambda: plan_middle(self._footing).imag)
        greatest = self._rigid.greatest if self._rigid else None
        self._scale = PressureScale(drawing, greatest, SIDE_PRESSURE * self._footing.size)

    def draw(self, canvas: Canvas) -> None:
        footing = self._footing
        layout = canvas.layout
        middle = footing.left + footing.length / 2
        self.drawing.paint(canvas)
        layout.shift = complex(middle, footing.base)
        if self._rigid:
            _draw_side_pressure(layout, self._rigid, self._scale.per_depth, self._units)
            self._scale.draw_limit(layout, -footing.length / 2)
        side_resultant(layout, footing, self._loading)
        layout.shift = complex(middle, self._plan_level)
        if self._rigid:
            _draw_pressed_plan(layout, self._rigid, self._units, CONTOURS in self.drawing.setting.shown)
        _draw_base_plan(layout, footing, self._loading, self._units)
        _draw_force_polygon(canvas.plan, footing, self._loading, self._units)

    def _about_pressure(self, rigid: PlanePressure) -> Finding:
        peak = self._units.stated(rigid.greatest, "pressure")
        if not rigid.in_kern:
            text = _(
                "The resultant lies outside the kern, so part of the base lifts off. The other {share} % "
                "presses on the soil, with up to {pressure}.",
                share=brief(100 * rigid.contact_share, 3),
                pressure=peak,
            )
            return note("outside-kern", text)
        if rigid.kern_usage >= 1 - ROUNDING:
            text = _(
                "The resultant lies on the edge of the kern, so the whole base presses on the soil, with up "
                "to {pressure}.",
                pressure=peak,
            )
            return note("on-edge-of-kern", text)
        text = _(
            "The resultant lies inside the kern, so the whole base presses on the soil, with up to "
            "{pressure}.",
            pressure=peak,
        )
        return note("inside-kern", text)

    def _findings(self) -> list[Finding]:
        found = self.drawing.results.findings([])
        if self._rigid:
            found.append(self._about_pressure(self._rigid))
        if self._rigid and self._footing.stiffness:
            text = _("Here the footing counts as rigid. The Study menu has the methods that use its EI.")
            found.append(note("taken-as-rigid", text))
        return found

    def steps(self) -> Iterator[Step]:
        stated = self._units.stated
        if (eccentricity := self._loading.eccentricity) is None:
            raise CannotConstruct(_("There are no steps: nothing presses the footing on the soil."))
        text = _("Find the pressure under the rigid footing. The soil cannot pull.")
        yield Step(_("The task"), text, ("task",))
        text = _(
            "Lay off the loads and the footing’s weight head to tail. The soil’s force closes the polygon; "
            "its vertical part is N = {force}.",
            force=stated(self._loading.weight, "force"),
        )
        yield Step(_("Force polygon"), text, ("polygon",))
        text = _(
            "Divide the moments about the middle of the base by N. The resultant meets the base at "
            "e = {along} along it and {across} across.",
            along=stated(eccentricity.real, "length"),
            across=stated(eccentricity.imag, "length"),
        )
        yield Step(_("The resultant"), text, ("resultant",), [RESULTANT])
        text = _("Mark a sixth of each side from the middle, both ways, and join the four points.")
        yield Step(_("The kern"), text, ("kern",))
        if self._rigid:
            if self._rigid.in_kern:
                text = _("The resultant is within the kern, so the neutral line does not cut the base.")
            else:
                text = _(
                    "Cut off the part that would pull, and take the rest as the section. Repeat until the "
                    "wedge of pressure has its centroid under the resultant."
                )
            yield Step(_("The neutral line"), text, ("neutral",))
        yield Step(_("The pressure"), paragraph(*(one.text for one in self._findings())), ("pressure",))

    def report(self) -> Report:
        tables = [self.drawing.base_table(*self._base_rows())]
        if self._rigid:
            tables.append(self._corner_table(self._rigid))
        convention = _(
            "Compression is positive. The footing is taken as rigid and the pressure q as plane, without "
            "tension. The eccentricities e are measured from the middle of the base, to the right and "
            "upwards in its plan; s is the mean settlement."
        )
        return replace(self.drawing.report(), tables=tables, findings=self._findings(), convention=convention)

    def _base_rows(self) -> Iterator[Row]:
        answers = self.drawing.results.answers
        if rigid := self._rigid:
            yield _("max q"), rigid.greatest, "pressure"
            yield _("e / kern"), rigid.kern_usage, "number"
            yield _("In contact"), rigid.contact_share, "number"
            yield _("max M"), answers["straight-line"].sagging.moment, "moment"
            yield _("min M"), answers["straight-line"].hogging.moment, "moment"
        for method, answer in answers.items():
            if answer.settlements is not None:
                yield f"s, {METHOD_NAMES[method]}", float(answer.settlements.mean()), "movement"

    def _corner_table(self, rigid: PlanePressure) -> Table:
        style = self.drawing.setting.style
        symbol, size = self._units.customary("pressure")
        length = writer(style, self._footing.size / 2)
        pressure = writer(style, rigid.corner_pressures, size)
        columns = (
            Column(_("Corner"), key="corner"),
            Column(_("Along"), self._units.length, numeric=True, key="along"),
            Column(_("Across"), self._units.length, numeric=True, key="across"),
            Column("q", symbol, numeric=True, key="pressure"),
        )
        corners = zip(CORNER_NAMES, rectangle(rigid.sides), rigid.corner_pressures, strict=True)
        rows = [(name, length(at.real), length(at.imag), pressure(value)) for name, at, value in corners]
        return Table.of(_("Corners"), columns, rows, "plan-corner", list("1234"), _("Corners"), key="corners")

    def placeholder(self, measure: Measure) -> str:
        return _("The force polygon appears here once the footing has a weight or a load.")

    def describe(self, owner: Owner) -> str | None:
        if owner.kind != "plan-corner" or not self._rigid:
            return super().describe(owner)
        index = int(owner.name) - 1
        return _(
            "The pressure at corner {corner} is {pressure}. Drag it to change length and width.",
            corner=CORNER_NAMES[index],
            pressure=self._units.stated(self._rigid.corner_pressures[index], "pressure"),
        )

    def drag(self, grab: Grab) -> Drag | None:
        if grab.owner.kind == "plan-corner":
            return _drag_plan_corner(self._footing, int(grab.owner.name) - 1, grab.scale)
        return self._scale.drag_limit(grab)


def _drag_plan_corner(footing: Footing, corner: int, scale: float) -> Drag:
    middle = plan_middle(footing)
    offset = rectangle(complex(footing.length, footing.width)).item(corner)

    def move(to: complex, rounded: bool) -> FootingInputs:
        width = on_step(2 * (to - middle).imag * (1 if offset.imag > 0 else -1), scale / 2, rounded)
        if width <= 0:
            raise InputError(_("The footing needs a width. Keep the corner on its side of the axis."))
        return changed_footing(with_end(footing, corner, on_step(to.real, scale, rounded)), width=width)

    return Drag(_("Move corner"), middle + offset, move)


def _draw_base_plan(sketch: Sketch, footing: Footing, loading: FootingLoads, units: Units) -> None:
    """Draw the base from above, about its middle, with the loads, the kern and the resultant."""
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
        if is_near(footing, at):
            sketch.dots("hinge", at, owner)
            sketch.label("load-text", f"P{number}" if len(footing.loads) > 1 else "P", at, -1 + 1j, owner)
    sketch.stage = "kern"
    sketch.area("kern", kern(sides), Owner("kern", ""))
    if (eccentricity := loading.eccentricity) is not None and is_near(footing, eccentricity):
        sketch.stage = "resultant"
        sketch.dots("grip", eccentricity, RESULTANT)
        sketch.label("resultant-text", "R", eccentricity, 1 + 1j, RESULTANT)


def _draw_pressed_plan(sketch: Sketch, rigid: PlanePressure, units: Units, contours: bool) -> None:
    """Draw the part of the base that is in contact, with its neutral line and its pressures."""
    size = units.customary("pressure")[1]
    corners = rectangle(rigid.sides)
    sketch.stage = "neutral"
    sketch.area("diagram-wash", corners if rigid.in_kern else rigid.part())
    if len(line := rigid.neutral_line):
        owner = Owner("neutral-line", "")
        away = -complex(unit(rigid.slope))
        sketch.lines("gaping", line, owner, 3 * unit(line[1] - line[0]) * np.array([-1, 1]))
        sketch.beside("warning-text", _("neutral line"), (line.item(0), line.item(1)), away, owner)
    sketch.stage = "pressure"
    pressures = rigid.corner_pressures
    if contours and (rise := float(np.ptp(pressures))) > _EVEN * rigid.greatest:
        step = size * round_up(rise / size / _MOST_CONTOURS)
        for level in step * np.arange(pressures.min() // step + 1, pressures.max() / step - _EVEN):
            sketch.lines("trial", rigid.contour(level))
    for number, (name, corner, pressure) in enumerate(zip(CORNER_NAMES, corners, pressures, strict=True), 1):
        value = units.stated(pressure, "pressure") if pressure == rigid.greatest else brief(pressure / size)
        outward = complex(0.3 * np.sign(corner.real), np.sign(corner.imag))
        sketch.label("diagram-text", f"{name}: {value}", corner, outward, Owner("plan-corner", str(number)))


def _draw_side_pressure(sketch: Sketch, rigid: PlanePressure, per_depth: float, units: Units) -> None:
    """Draw the pressure under the long side that is pressed more, about the middle of the base."""
    far = rigid.eccentricity.imag > 0
    ends = rectangle(rigid.sides)[[3, 2] if far else [0, 1]]
    places = ends.real
    pressures = rigid.plane(ends)
    sketch.stage = "pressure"
    if pressures.min() < -ROUNDING * pressures.max():
        zero = places[0] + (places[1] - places[0]) * pressures[0] / (pressures[0] - pressures[1])
        sketch.lines("gaping", [places[pressures.argmin()], zero], offset=-0.6j)
        places = np.where(pressures < 0, zero, places)
    tips = places - 1j * np.maximum(pressures, 0.0) / per_depth
    sketch.area("diagram", [*places, *tips[::-1]])
    peak = int(pressures.argmax())
    text = units.stated(rigid.greatest, "pressure")
    if rigid.eccentricity.imag:
        text = _("{pressure} along {side}", pressure=text, side="DC" if far else "AB")
    sketch.label("diagram-text", text, tips.item(peak), -1j)


def _draw_force_polygon(sketch: Sketch, footing: Footing, loading: FootingLoads, units: Units) -> None:
    forces = [
        *(
            (complex(*load.force), column.owner)
            for load, column in zip(footing.loads, loading.columns, strict=True)
        ),
        *((1j * spread.total.force, spread.owner) for spread in loading.spreads),
    ]
    points = load_line(np.array([force for force, _owner in forces], dtype=complex))
    if not Box.around(points).diagonal:
        return
    # The footing's own weight G is the one force without an owner.
    texts = [("" if owner else "G = ") + units.stated(abs(force), "force") for force, owner in forces]
    sketch.stage = "polygon"
    laid_off(
        sketch,
        np.append(points, 0),
        [*["load"] * len(forces), "reaction"],
        [*(owner for _force, owner in forces), RESULTANT],
        [*texts, f"R = {units.stated(abs(points[-1]), 'force')}"],
    )


RIGID_FOOTING = Construction(KERN, N_("Rigid footing and its kern"), RigidFooting)
