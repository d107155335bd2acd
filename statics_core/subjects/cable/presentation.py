"""A cable as the window, the sheet and the terminal see it."""

from collections.abc import Collection, Iterator
from functools import cached_property

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Point, to_point
from statics_core.base.numerals import brief
from statics_core.base.report import Column, Finding, Owner, Severity, Table
from statics_core.base.rounding import tidy_point
from statics_core.base.units import Quantity
from statics_core.drawing.figure import Measure
from statics_core.drawing.sketch import Sketch
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import without_numbered
from statics_core.kit.inspector import Group
from statics_core.kit.interface import Presentation
from statics_core.kit.layer import Setting, Skeleton
from statics_core.kit.sketched import SketchedPresentation
from statics_core.kit.steps import Step

from . import figures
from .editing import drag_cable, inspect_cable
from .model import Hanging, changed_cable
from .results import HungCable
from .steps import steps_of

_ROWS: dict[str, tuple[str, Quantity]] = {
    "thrust": ("Thrust H", "force"),
    "max_tension": ("Max. tension", "force"),
    "sag": ("Sag f", "length"),
    "length": ("Length L", "length"),
}
_ABOUT = {
    "end": "An end of the cable. Drag it.",
    "sag": "The sag at midspan. Drag it to fix the cable by its sag.",
    "length": "The cable laid out straight. Drag its end to fix the cable by its length.",
    "pole": "The pole. Drag it sideways to fix the cable by its thrust.",
    "through": "The point that the cable passes through. Drag it.",
    "line": "The load per level length. Drag it up or down.",
    "cable-load": "A load. Drag it along, or click it and use the inspector.",
    "load-grip": "Drag this to change the load’s size.",
}


def points_of(hanging: Hanging) -> dict[str, Point]:
    cable = hanging.cable
    return {"1": cable.ends[0], "2": cable.ends[1], **({"through": cable.through} if cable.through else {})}


class CablePresentation(SketchedPresentation):
    convention = (
        "The sag is taken plumb below the chord, at midspan. “Flat” takes "
        "the weight per level length, as a parabola."
    )

    keys = {
        "cable": "Cable",
        "second-closing-line": "After ΔT",
        "tangent": "Tangents",
        "load": "Load",
        "line-load": "Load per level length",
        "reaction": "Reaction",
        "grip": "What fixes the cable",
    }

    def __init__(self, solution: HungCable, setting: Setting, before: Presentation | None) -> None:
        super().__init__(setting, before)
        self._solution, self._cable = solution, solution.cable
        self._reference = self._scales.held("loads", lambda: figures.references(solution.cable))

    def _draw(self, layout: Sketch, plan: Sketch) -> None:
        figures.layout(layout, self._solution, self._units, self._setting.shown, self._reference)
        figures.force_plan(plan, self._solution, self._units, self._setting.shown)

    def _steps(self) -> Iterator[Step]:
        if (shape := self._solution.shape) is None:
            raise CannotConstruct("there are no steps yet: the cable has no shape.")
        return steps_of(self._solution, shape, self._units)

    @property
    def _asked(self) -> list[Table]:
        return self.tables[:2]

    def _number(self, value: float | None, digits: int = 6) -> str:
        return "–" if value is None else self._writer([value], digits=digits)(value)

    @cached_property
    def tables(self) -> list[Table]:
        solution, units, shape = self._solution, self._units, self._solution.shape

        def state(title: str, caption: str, exact: dict[str, float], flat: dict[str, float]) -> Table:
            rows = [
                (
                    name,
                    *(self._number(values.get(key), 8 if key == "length" else 6) for values in (exact, flat)),
                    units.customary(quantity)[0],
                )
                for key, (name, quantity) in _ROWS.items()
            ]
            return Table.of(
                title,
                [Column(""), Column("Exact", numeric=True), Column("Flat", numeric=True), Column("Unit")],
                rows,
                caption=caption,
            )

        if shape is None:
            return [state("Cable", "", {}, {})]
        tables = [state("Cable", "", solution.values(shape), solution.flat_values())]
        if solution.after:
            caption = f"After ΔT = {brief(self._cable.temperature or 0.0)}°"
            exact, flat = solution.values(solution.after), solution.flat_values(after=True)
            unit, size = units.customary("movement")
            changes = (
                self._number((after["sag"] - before["sag"]) / size if after else None, 4)
                for before, after in ((solution.values(shape), exact), (solution.flat_values(), flat))
            )
            tables.append(
                state("After ΔT", caption, exact, flat).followed_by([("Added sag", *changes, unit)])
            )
        forces = [
            (str(number), *(self._number(part, 5) for part in (force.real, force.imag, abs(force))))
            for number, force in enumerate(solution.reactions(shape), 1)
        ]
        tables.append(
            Table.of(
                "Reactions",
                [Column("End"), *(Column(title, units.force, True) for title in ("Rx", "Ry", "R"))],
                forces,
                "end",
            )
        )
        loads = [
            (str(number), solution.point(shape, min(load.at, shape.span)), load.force)
            for number, load in enumerate(self._cable.loads, 1)
            if load.at is not None
        ]
        rows = [
            (number, *(self._number(value, 5) for value in (force, *tidy_point(point))))
            for number, point, force in loads
        ]
        columns = [
            Column("Load"),
            Column("Size", units.force, True),
            Column("x", units.length, True),
            Column("y", units.length, True),
        ]
        return [*tables, *[Table.of("Corners", columns, rows, "cable-load")] * bool(rows)]

    @cached_property
    def findings(self) -> list[Finding]:
        solution, cable, units, found = self._solution, self._cable, self._units, self._solution.findings([])
        if (shape := solution.shape) is None:
            return found
        is_spread = any(piece.line for piece in solution.pieces)
        kind = (
            ("a curve between parabola and catenary" if is_spread else "a catenary")
            if cable.weight
            else "a parabola"
            if is_spread
            else "a polygon"
        )
        weight = f" It weighs {units.stated(cable.weight, 'line load')}." if cable.weight else ""
        x, y = (brief(round(part, 9)) for part in to_point(solution.point(shape, shape.lowest)))
        pieces = ", in pieces" * (len(solution.pieces) > 1 and kind != "a polygon")
        fixed_by = "a point to pass through" if cable.through else f"its {cable.condition}"
        return [
            *found,
            Finding(
                Severity.NOTE,
                f"The cable is fixed by {fixed_by}, and is {kind}{pieces}.{weight} Its "
                f"lowest point is at ({x}, {y}) {units.length}.",
            ),
        ]

    @property
    def skeleton(self) -> Skeleton:
        return Skeleton.of(points_of(self._solution.hanging))

    @property
    def everything(self) -> list[Owner]:
        return [Owner("cable-load", str(number + 1)) for number in range(len(self._cable.loads))]

    def placeholder(self, measure: Measure) -> str:
        return f"No force plan. {self._solution.refusal}"

    def describe(self, owner: Owner) -> str:
        return _ABOUT.get(owner.kind, "The cable. Drag it to lead it through a point.")

    def can_select(self, owner: Owner) -> bool:
        if owner.kind == "cable-load":
            return int(owner.name) <= len(self._cable.loads)
        return owner.kind == "end" or (owner.kind == "line" and bool(self._cable.line))

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return inspect_cable(self._solution, selection)

    def delete(self, selection: Collection[Owner]) -> Hanging:
        return changed_cable(
            self._solution.hanging,
            loads=without_numbered(self._cable.loads, selection, "cable-load"),
            line=None if Owner("line", "") in selection else self._cable.line,
        )

    def drag(self, grab: Grab) -> Drag:
        return drag_cable(self._solution, grab.owner, grab.measure, grab.scale, self._reference)
