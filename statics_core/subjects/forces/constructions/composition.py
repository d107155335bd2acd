"""What the constructions share: the forces laid off, a funicular polygon, and all that follows from it."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.geometry import Box, angle_of
from statics_core.base.report import Owner, Table, note
from statics_core.base.rounding import tidy_point
from statics_core.base.text import N_, _, joined, ngettext, paragraph
from statics_core.drawing.keys import LegendEntry
from statics_core.drawing.rays import Pencil, laid_off
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import Working
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import on_steps, point_entries
from statics_core.kit.inspector import Group
from statics_core.kit.reports import Report
from statics_core.kit.steps import Step, load_line_step, side_steps

from ..drawing import RESULTANT_ROW, ForcesDrawing
from ..editing import FORCE_LIST, LISTS, POINTS
from ..model import ForcesInputs, choosing, points_of
from ..polygons import FunicularPolygon
from ..results import FUNICULAR, RAYS, RESULTANT, TRIAL
from .components import component_steps, draw_components, draw_components_in_plan
from .resultant import THE_RESULTANT, draw_resultant, draw_resultant_in_plan, outcome
from .second_polygon import (
    FIRST,
    SECOND,
    draw_change_of_pole,
    draw_polar_axis,
    draw_second_polygon,
    second_polygon_steps,
)

# Multiples of the drawing's size. Meetings that lie further out are not drawn, or they would dwarf the rest.
_REACH = 1.2
_REACH_ON_AXIS = 0.3


class Composition(Working[ForcesDrawing]):
    """The forces composed to their resultant. Its poles and its start can be dragged."""

    about = {
        "pole": N_("A pole. Drag it to reshape its funicular polygon; the resultant stays."),
        "start": N_("A point of the first side. Drag it to move the funicular polygon."),
        "ray": N_("A side of the funicular polygon and its ray are parallel."),
        "axis": N_(
            "The polar axis. Sides of the same number meet on it, and it is parallel to the line that joins "
            "the poles."
        ),
        "culmann": N_(
            "Culmann’s line joins the point where the resultant meets one line to the point where the other "
            "two meet."
        ),
    }

    def __init__(self, drawing: ForcesDrawing) -> None:
        super().__init__(drawing)
        self._results = results = drawing.results
        self._inputs = results.inputs
        self._units = drawing.units
        self._shown = drawing.setting.shown
        self._polygons: dict[Pencil, FunicularPolygon] = {}
        if results.polygon:
            self._polygons[FIRST] = results.polygon
        if results.second:
            self._polygons[SECOND] = results.second.polygon

    @property
    def _drawn(self) -> dict[Pencil, FunicularPolygon]:
        return self._polygons if FUNICULAR in self._shown else {}

    def draw(self, canvas: Canvas) -> None:
        self._draw_layout(canvas.layout)
        if polygon := self._results.polygon:
            self._draw_plan(canvas.plan, polygon)

    def _draw_layout(self, layout: Sketch) -> None:
        results = self._results
        given = np.array([complex(*point) for point in points_of(self._inputs).values()], dtype=complex)
        corners = (np.append(one.corners, one.start) for one in self._drawn.values())
        box = Box.around(np.concatenate([given, *corners]))
        near = box.grown(_REACH * (box.diagonal or 1.0))
        if self._drawn:
            self._draw_polygons(layout, box)
        if results.polygon and RESULTANT in self._shown:
            layout.stage = "resultant"
            draw_resultant(layout, results, results.polygon, self._units, near, bool(self._drawn))
        layout.stage = ""
        self.drawing.paint_lines(layout)
        draw_components(layout, results, self._units, near)
        layout.stage = ""
        self.drawing.paint_forces_and_points(layout)

    def _draw_polygons(self, layout: Sketch, box: Box) -> None:
        for pencil, polygon in self._polygons.items():
            layout.stage = _rays_stage(pencil)
            layout.lines("action-line", np.column_stack([polygon.system.lines.points, polygon.corners]))
        first = self._polygons[FIRST]
        layout.stage = "sides"
        FIRST.sides(layout, np.concatenate([[first.start], first.corners, [first.end]]))
        layout.stage = "sides/0"
        layout.dots("handle", first.start, Owner("start", FIRST.name))
        if second := self._results.second:
            draw_second_polygon(layout, first, second, TRIAL in self._shown)
            if axis := self._results.axis:
                draw_polar_axis(layout, first, second, axis, box.grown(_REACH_ON_AXIS * box.diagonal))

    def _draw_plan(self, plan: Sketch, first: FunicularPolygon) -> None:
        results = self._results
        system = first.system
        for pencil, polygon in self._drawn.items():
            plan.stage = _rays_stage(pencil)
            if RAYS in self._shown:
                pencil.rays(plan, polygon.pole, system.points)
            pencil.pole(plan, polygon.pole, system.points, self._can_move(pencil))
        if results.second and self._drawn:
            draw_change_of_pole(plan, first, results.second, TRIAL in self._shown)
        plan.stage = "forces"
        indices = system.indices.tolist()
        owners = [FORCE_LIST.owner(index) for index in indices]
        laid_off(plan, system.points, ["load"] * len(indices), owners, list(map(self._inputs.name, indices)))
        if system.resultant and RESULTANT in self._shown:
            plan.stage = "size"
            draw_resultant_in_plan(plan, first, self._units)
        if results.components:
            draw_components_in_plan(plan, results.components, self._units)

    def steps(self) -> Iterator[Step]:
        results = self._results
        system = self._results.system
        stated = self._units.stated
        if results.polygon is None:
            raise CannotConstruct(_("There are no steps yet. Place a force first."))
        indices = system.indices.tolist()
        names = [self._inputs.name(index) for index in indices]
        given = ngettext(
            "The force {names} is given.", "The forces {names} are given.", len(names), names=joined(names, 8)
        )
        yield Step(_("The task"), paragraph(given, self._task()))
        sizes = (
            f"{name} = {stated(abs(force), 'force')}"
            for name, force in zip(names, system.forces, strict=True)
        )
        owners = [FORCE_LIST.owner(index) for index in indices]
        yield load_line_step(sizes, _("Any order will do."), "forces/load", lit=owners)
        if system.resultant and RESULTANT in self._shown:
            text = _(
                "The resultant runs from the first tail to the last head: R = {size} at {angle}°.",
                size=stated(abs(system.resultant), "force"),
                angle=angle_of(system.resultant),
            )
            yield Step(_("Size of the resultant"), text, ("size",))
        ends = dict(enumerate([*(_("It ends on the line of {force}.", force=name) for name in names), ""]))
        if self._drawn:
            text = _("Choose any pole O beside the load line and join it to the ends of every force.")
            yield Step(_("Pole and rays"), text, ("rays",))
            yield from side_steps("sides", _("Begin anywhere."), ends, FIRST.owner)
        if RESULTANT in self._shown:
            how = _("The first side and the last meet on the resultant’s line.")
            text = paragraph(how if self._drawn and system.resultant else "", outcome(results, self._units))
            yield Step(_("Resultant"), text, ("resultant",))
        if results.second and self._drawn:
            yield from second_polygon_steps(self._inputs, results.second, ends)
        if results.components:
            yield from component_steps(results.components, self._units)

    def _task(self) -> str:
        if (second := self._results.second) and second.closings:
            points = joined(map(self._inputs.point_name, range(len(second.passes))))
            return _("Draw the funicular polygon through {points}.", points=points)
        if self._results.components:
            return _("Resolve the resultant along the given lines.")
        return _("Find the resultant.")

    def report(self) -> Report:
        report = self.drawing.report()
        if text := outcome(self._results, self._units):
            return replace(report, findings=[note("resultant", text), *report.findings])
        return report

    def asked(self) -> list[Table]:
        return [table for table in self.report().tables if table.key == "components"]

    def legend(self) -> list[LegendEntry]:
        is_trial = len(self._results.choices.through) > 1
        meanings = {
            "resultant": _("Resultant"),
            "component": _("Component"),
            "funicular": _("Trial polygon") if is_trial else _("Funicular polygon"),
            "second-funicular": _("Second polygon"),
            "closing-line": _("Closing line"),
            "polar-axis": _("Polar axis"),
            "culmann": _("Culmann’s line"),
        }
        return [LegendEntry(role, meaning) for role, meaning in meanings.items()]

    def describe(self, owner: Owner) -> str | None:
        if owner in (THE_RESULTANT, RESULTANT_ROW):
            return outcome(self._results, self._units)
        return super().describe(owner)

    def can_select(self, owner: Owner) -> bool | None:
        return _pencil_of(owner) in self._polygons if owner.kind in ("pole", "start") else None

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        """The poles and the start, unless forces, points or lines are selected."""
        if any(numbered.chosen(selection) for numbered in LISTS):
            return []
        groups = []
        for pencil, polygon in self._polygons.items():
            move = partial(self._move_pole, pencil)
            rows = point_entries(polygon.pole, _("Move pole"), move, "force", _("Pole"))
            if pencil is FIRST:
                rows += point_entries(
                    polygon.start, _("Move funicular polygon"), self._move_start, name=_("Start")
                )
            groups.append(
                Group(_("Pole {name}, from the start of the load line", name="O" + pencil.prime), rows)
            )
        return groups

    def drag(self, grab: Grab) -> Drag | None:
        pencil = _pencil_of(grab.owner)
        if grab.owner.kind == "pole":
            return Drag(
                _("Move pole"),
                self._polygons[pencil].pole,
                lambda to, rounded: self._move_pole(pencil, on_steps(to, grab.scale, rounded)),
            )
        if grab.owner.kind in ("start", "ray") and grab.measure == "length" and pencil is FIRST:
            start = self._polygons[FIRST].start
            return Drag(_("Move funicular polygon"), start, lambda to, __: self._move_start(to), frozenset())
        return None

    @property
    def reset_pole(self) -> Callable[[], ForcesInputs] | None:
        choices = self._results.choices
        return (
            partial(choosing, self._inputs, pole=None, start=None) if choices.pole or choices.start else None
        )

    def _can_move(self, pencil: Pencil) -> bool:
        return pencil is FIRST or len(POINTS.items(self._inputs)) < 3

    def _move_start(self, to: complex) -> ForcesInputs:
        return choosing(self._inputs, start=tidy_point(to))

    def _move_pole(self, pencil: Pencil, to: complex) -> ForcesInputs:
        """Move a pole. The first polygon's start is stored too, so that it swings about that."""
        if not self._can_move(pencil):
            raise InputError(_("Three points settle this pole. Drag one of them, or delete one."))
        try:
            FunicularPolygon.of(self._results.system, to, 0j)
        except CannotConstruct:
            raise InputError(
                _("The pole cannot lie on the line of a force: a side would never meet that force.")
            ) from None
        if pencil is SECOND:
            return choosing(self._inputs, second_pole=tidy_point(to))
        return choosing(self._inputs, pole=tidy_point(to), start=tidy_point(self._polygons[FIRST].start))


def _pencil_of(owner: Owner) -> Pencil:
    """The polygon that a pole, a start or a ray belongs to."""
    return SECOND if owner.name.partition("/")[0] == SECOND.name else FIRST


def _rays_stage(pencil: Pencil) -> str:
    return "rays" if pencil is FIRST else "second-rays"
