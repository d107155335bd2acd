"""The forces themselves as a layer, with the points and lines that the user has given."""

import contextlib
from collections.abc import Collection
from functools import partial

import numpy as np

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.geometry import Similarity, angle_of, cross, to_point, unit
from statics_core.base.report import Column, Owner, Table
from statics_core.base.rounding import round_up
from statics_core.base.style import Style
from statics_core.base.text import N_, _, ngettext
from statics_core.drawing.figure import Measure
from statics_core.drawing.sketch import Sketch
from statics_core.drawing.symbols import arrow_ray, push
from statics_core.kit.canvas import Canvas
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import dragged_force, on_steps
from statics_core.kit.inspector import Group
from statics_core.kit.layer import Drawing, Scales, Setting, Skeleton
from statics_core.kit.reports import Report, writer

from .editing import FORCE_LIST, LINES, LISTS, POINTS, all_owners, move_line_end, set_vectors, transform
from .inspection import selection_groups
from .model import ForcesInputs, choosing, line_name, points_of
from .polygons import FunicularPolygon
from .results import SolvedForces

# What the last row of the table of forces stands for.
RESULTANT_ROW = Owner("force", "0")
_SECOND_POLE = Owner("pole", "2")


class ForcesDrawing(Drawing[SolvedForces]):
    """The forces, the lines to resolve along and the points to pass through."""

    about = {
        "through": N_("A point that the second polygon passes through. Drag it."),
        "line": N_("A line to resolve the resultant along. Drag it or its ends."),
        "line-end": N_("Drag this end to turn the line."),
        "load-grip": N_("Drag this to change the force’s size and direction."),
    }
    roles = {"load": N_("Force")}
    deletions = {
        "force": N_("Delete force"),
        "through": N_("Delete point"),
        "line": N_("Delete line"),
        "pole": N_("Delete the second pole"),
    }

    def __init__(self, results: SolvedForces, setting: Setting, scales: Scales) -> None:
        before = scales.held("polygon", lambda: results.polygon)
        if before and results.polygon and before is not results.polygon:
            results = _with_pole_of(before, results, setting.style)
        super().__init__(results, setting, scales)
        self._inputs = results.inputs
        largest = float(np.abs(results.system.forces).max(initial=0.0))
        self._full_size = scales.held("load", lambda: round_up(largest or 1.0))

    @property
    def skeleton(self) -> Skeleton:
        points = points_of(self._inputs)
        first = len(points) - 2 * len(self.results.lines)
        return Skeleton.of(points, ((index, index + 1) for index in range(first, len(points), 2)))

    def paint(self, canvas: Canvas) -> None:
        self.paint_lines(canvas.layout)
        self.paint_forces_and_points(canvas.layout)

    def paint_lines(self, layout: Sketch) -> None:
        for index, line in enumerate(self.results.lines):
            owner = LINES.owner(index)
            ends = (line.point, line.point + line.along)
            layout.lines("given-line", ends, owner)
            for end, at in enumerate(ends):
                layout.dots("line-grip", at, Owner("line-end", f"{owner.name}/{end}"))
            if layout.staged:
                # The label with its component comes only in the last step.
                layout.label("component-text", line_name(index), ends[1], complex(unit(line.along)), owner)

    def paint_forces_and_points(self, layout: Sketch) -> None:
        inputs = self._inputs
        for index, force in enumerate(inputs.forces):
            owner = FORCE_LIST.owner(index)
            at, vector = complex(*force.at), complex(*force.force)
            ray = arrow_ray(vector, self._full_size)
            text = f"{inputs.name(index)} = {self.units.stated(abs(vector), 'force')}"
            push(layout, "load", at, ray, text, owner)
            layout.dots("joint", at, owner)
            layout.dots("load-grip", at, Owner("load-grip", owner.name), ray)
        for index, point in enumerate(inputs.constructions.through):
            layout.dots("grip", complex(*point), POINTS.owner(index))
            layout.label("joint-name", inputs.point_name(index), complex(*point))

    def report(self) -> Report:
        return Report(
            self._tables(),
            self.results.findings([], partial(self.units.stated, quantity="moment")),
            convention=_(
                "Moments are positive counter-clockwise. The components replace the resultant; reversed, "
                "they hold it in equilibrium."
            ),
        )

    def _tables(self) -> list[Table]:
        """The forces with their resultant, and its components if it is resolved."""
        results = self.results
        inputs = self._inputs
        unit = self.units.force
        forces = [complex(*force.force) for force in inputs.forces]
        moments = [cross(complex(*force.at), complex(*force.force)) for force in inputs.forces]
        write_force = writer(self.setting.style, np.abs(forces))
        write_moment = writer(self.setting.style, moments)

        def cells(name: str, force: complex, moment: float) -> tuple[str, ...]:
            return name, *map(write_force, (force.real, force.imag, abs(force))), write_moment(moment)

        columns = (
            Column(_("Force"), key="name"),
            Column("Fx", numeric=True, key="x"),
            Column("Fy", numeric=True, key="y"),
            Column(_("Size"), numeric=True, key="size"),
            Column("M₀", numeric=True, key="moment"),
        )
        rows = [cells(inputs.name(index), forces[index], moments[index]) for index in range(len(forces))]
        names = [owner.name for owner in FORCE_LIST.owners(inputs)]
        if rows:
            rows.append(cells("R", results.system.resultant, results.moment))
            names.append(RESULTANT_ROW.name)
        caption = _(
            "Forces [{force}], moments about the origin [{moment}]",
            force=unit,
            moment=self.units.customary("moment")[0],
        )
        tables = [
            Table.of(_("Forces [{unit}]", unit=unit), columns, rows, "force", names, caption, key="forces")
        ]
        if results.components:
            rows = [
                cells(line_name(index), force, cross(results.lines[index].point, force))
                for index, force in enumerate(results.components.forces)
            ]
            names = [owner.name for owner in LINES.owners(inputs)]
            caption = _("Components [{unit}]", unit=unit)
            tables.append(Table.of(_("Components"), columns, rows, "line", names, caption, key="components"))
        return tables

    def placeholder(self, measure: Measure) -> str:
        if measure == "length":
            return _("Press L and click to place forces; drag from the point to aim one.")
        return _("The force polygon appears here once there is a force.")

    def describe(self, owner: Owner) -> str | None:
        if owner.kind != "force" or not self.can_select(owner):
            return super().describe(owner)
        index = int(owner.name) - 1
        force = complex(*self._inputs.forces[index].force)
        return _(
            "{name}: {size} at {angle}°.",
            name=self._inputs.name(index),
            size=self.units.stated(abs(force), "force"),
            angle=angle_of(force),
        )

    def can_select(self, owner: Owner) -> bool:
        return owner != RESULTANT_ROW and any(numbered.has(self._inputs, owner) for numbered in LISTS)

    def everything(self) -> list[Owner]:
        return all_owners(self._inputs)

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return selection_groups(self._inputs, selection)

    def delete(self, selection: Collection[Owner]) -> ForcesInputs:
        """The second pole takes its polygon with it, and so the points that this passes through."""
        left = self._inputs
        for numbered in LISTS:
            left = numbered.without(left, selection)
        return choosing(left, through=(), second_pole=None) if _SECOND_POLE in selection else left

    def drag(self, grab: Grab) -> Drag:
        kind, name = grab.owner
        if kind == "load-grip" or (kind == "force" and grab.measure == "force"):
            return self._drag_vector(int(name) - 1, grab)
        if kind == "line-end":
            number, end = map(int, name.split("/"))
            return Drag(
                _("Turn line"),
                complex(*self._inputs.constructions.along[number - 1][end]),
                lambda to, __: move_line_end(self._inputs, number - 1, end, to),
                frozenset([f"line/{name}"]),
            )
        if grab.measure == "force" or not self.can_select(grab.owner):
            raise InputError(_("This follows from the forces and the poles. Drag those."))
        return self._drag_selection(grab)

    def _drag_vector(self, index: int, grab: Grab) -> Drag:
        """Change a force by its head in the force plan, or by its tail in the layout plan."""
        inputs = self._inputs
        at, force = complex(*inputs.forces[index].at), complex(*inputs.forces[index].force)
        ray = arrow_ray(force, self._full_size)

        def by_head(to: complex, rounded: bool) -> ForcesInputs:
            return set_vectors(inputs, {index: on_steps(to, grab.scale, rounded)})

        def by_tail(to: complex, rounded: bool) -> ForcesInputs:
            new = dragged_force(force, ray, (to - at) * grab.scale, self._full_size, rounded)
            return set_vectors(inputs, {index: new})

        command = _("Change {name}", name=inputs.name(index))
        if grab.measure == "force":
            return Drag(command, force, by_head)
        return Drag(command, at + ray / grab.scale, by_tail)

    def _drag_selection(self, grab: Grab) -> Drag:
        inputs = self._inputs
        (kind, name) = grab.owner
        places = points_of(inputs)
        moved = set(grab.selection) if grab.owner in grab.selection else {grab.owner}
        carried = frozenset(key for key in places if Owner(*key.split("/")[:2]) in moved)
        grip = complex(*places[f"line/{name}/0" if kind == "line" else f"{kind}/{name}"])
        if len(moved) > 1:
            command = ngettext("Move {count} object", "Move {count} objects", len(moved))
        elif kind == "force":
            command = _("Move {name}", name=inputs.name(int(name) - 1))
        else:
            command = _("Move line") if kind == "line" else _("Move point")
        return Drag(command, grip, lambda to, __: transform(inputs, moved, Similarity(grip, to)), carried)


def _with_pole_of(before: FunicularPolygon, results: SolvedForces, style: Style) -> SolvedForces:
    """Keep a pole that the program chose where it was when a drag began, as long as it can stay there."""
    if not results.choices.pole:
        with contextlib.suppress(CannotConstruct):
            FunicularPolygon.of(results.system, before.pole, before.start)
            return SolvedForces(choosing(results.inputs, pole=to_point(before.pole)), style)
    return results
