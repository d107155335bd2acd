"""A pile group as the window, the sheet and the terminal see it."""

import math
from collections import defaultdict
from collections.abc import Collection
from functools import cached_property
from typing import Any, get_args

import msgspec
import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Numbers
from statics_core.base.numerals import brief
from statics_core.base.report import Column, Finding, Owner, Severity, Table
from statics_core.base.screws import Spot, length, tidy_spot
from statics_core.base.text import joined
from statics_core.base.units import Quantity
from statics_core.drawing.figure import Measure
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import numbers_of, without_numbered
from statics_core.kit.inspector import Group
from statics_core.kit.layer import Chart
from statics_core.kit.spatial import ABOUT_ORBIT

from .cap import State
from .drawing import CLASSICAL, PilesDrawing
from .editing import PILE_KINDS, aimed, called, with_load
from .inspection import inspect_piles, law_chart
from .model import PLANE_TITLES, Law, Piled, Way, changed_group, with_piles


class PilesPresentation(PilesDrawing):
    convention = (
        "Compression is positive. The cap is rigid and the heads are hinged; Q is a pile’s lateral force, "
        "and s its settlement."
    )
    about = {
        "orbit": ABOUT_ORBIT,
        "cap-load": "A load on the cap. Drag it, or click it and use the inspector.",
        "load-grip": "Drag this to change the load’s size and direction.",
    }
    keys = {
        "compression": "Compression",
        "tension": "Tension",
        "idle": "No force",
        "overloaded": "At its limit",
        "load": "Load",
        "component": "Lateral forces",
        "ghost": "Cap moved",
        "polar-axis": "Axis of the cap’s movement",
        "auxiliary": "Resultant of the piles",
        "resultant": "Not yet carried",
    }

    @cached_property
    def tables(self) -> list[Table]:
        state, units, count = self._state, self._units, len(self._toes)
        nothing, (unit, size) = np.full(count, np.nan), units.customary("movement")
        columns: dict[Column, Numbers] = {
            Column("P", units.force, True): self._solution.compression(state) if state else nothing
        }
        if isinstance(self._classical, np.ndarray):
            columns[Column("Drawn", units.force, True)] = self._classical
        if len(self._cap.held):
            columns[Column("Q", units.force, True)] = (
                length(self._cap.shears_in_space(state)) if state else nothing
            )
        columns[Column("s", unit, True)] = state.settlements / size if state else nothing
        writers = [
            (self._writer(values) if column.title == "s" else self._force, values)
            for column, values in columns.items()
        ]
        names = [str(number + 1) for number in range(count)]
        piles = Table(
            "Piles",
            (Column("Pile"), *columns),
            "pile",
            names,
            lambda row: (names[row], *(write(values[row]) for write, values in writers)),
        )
        return [
            piles,
            *([self._cap_table(state)] if state else []),
            *self._curve_table(),
            *self._passes_table(),
        ]

    @property
    def given(self) -> list[Table]:
        """Piles with the same law share its rows."""
        sharing = defaultdict[tuple[str, float | Law], list[int]](list)
        for index, pile in enumerate(self._group.piles):
            for way in get_args(Way):
                if spring := pile.spring(way):
                    sharing[way, spring].append(index)
        unit, size = self._units.customary("movement")
        rows: list[tuple[str, ...]] = []
        for (way, spring), piles in sharing.items():
            first = "all" if len(piles) == len(self._toes) else joined((str(pile + 1) for pile in piles), 3)
            points = (
                [point for point in spring if any(point)]
                if isinstance(spring, tuple)
                else [(size, spring * size)]
            )
            name = way if isinstance(spring, tuple) else f"{way}, linear"
            rows += [
                (first * (not row), name * (not row), brief(move / size), brief(force))
                for row, (move, force) in enumerate(points)
            ]
        columns = (
            Column("Piles"),
            Column("Law"),
            Column("s", unit, True),
            Column("Force", self._units.force, True),
        )
        return [Table.of("Laws", columns, rows, caption="The piles’ laws")] * bool(rows)

    def _cap_table(self, state: State) -> Table:
        motion, group = self._cap.as_motion(state.movement), self._group
        axes = "xyz" if group.space else "xy"
        rows: list[tuple[str, float | str | None, Quantity]] = [
            (f"Middle’s shift {axis}", shift, "movement")
            for axis, shift in zip(axes, group.stored(motion.moment.tolist()), strict=True)
        ]
        turns = (
            zip([f" about {axis}" for axis in axes], motion.vector.tolist(), strict=True)
            if group.space
            else [("", -float(motion.vector[1]))]
        )
        rows += [(f"Turn{axis} [mrad]", 1e3 * turn, "number") for axis, turn in turns]
        limit = self._solution.limit.factor
        return self._values(
            "Cap", [*rows, ("Factor at failure", limit if math.isfinite(limit) else None, "number")]
        )

    def _curve_table(self) -> list[Table]:
        if not self._told_curve:
            return []
        unit, size = self._units.customary("movement") if self._cap.load[:3].any() else ("mrad", 1e-3)
        curve, write = self._solution.curve[1:], self._writer(self._solution.curve[:, 1], size)
        rows = [(f"{factor:.3f}", write(move)) for factor, move in curve.tolist()]
        return [
            Table.of(
                "Curve", [Column("Factor on the load", numeric=True), Column("Movement", unit, True)], rows
            )
        ]

    def _passes_table(self) -> list[Table]:
        if self._cap.is_linear or not self._state or self.construction != "pile-forces":
            return []
        gaps = [self._cap.as_load(state.residual) for state in self._solution.passes or ()][1:]
        rows = [
            (str(number), self._force(length(gap.vector)), self._force(length(gap.moment)))
            for number, gap in enumerate(gaps, 1)
        ]
        columns = (
            Column("Pass"),
            Column("Force", self._units.force, True),
            Column("Moment", self._units.customary("moment")[0], True),
        )
        return [Table.of("Passes", columns, rows, caption="Not yet carried")]

    @property
    def results(self) -> dict[str, Any]:
        found: dict[str, Any] = {"load_settlement": self._solution.curve.tolist()} if self._told_curve else {}
        if isinstance(self._classical, np.ndarray):
            found["compression"] = self._classical.tolist()
        return {"shown": self.construction, **found} if found or self._state else {}

    def chart_of(self, selection: Collection[Owner]) -> Chart | None:
        return None if self.construction in CLASSICAL else law_chart(self._solution, selection, self._units)

    @cached_property
    def findings(self) -> list[Finding]:
        if not self._group.loads:
            return [Finding(Severity.NOTE, "Press B to draw piles from head to toe, and L to load the cap.")]
        found, notes = self._solution.findings([]), []
        if isinstance(self._classical, CannotConstruct):
            found.append(
                Finding(
                    Severity.FAULT, f"{PLANE_TITLES[self._group.shown]} cannot be drawn: {self._classical}."
                )
            )
        elif self._classical is not None:
            _ = self.figures
            notes += [step.text for step in self._told if step.title in ("Elastic centre", "The pole")]
            if self._state is None or np.abs(self._classical - self._state.forces).max() > 1e-6 * length(
                self._cap.load
            ):
                neglects = (
                    "ignores the piles’ stiffness against the cap’s turning, and their lateral resistance"
                    if self.construction == "culmann"
                    else "takes each law’s first tangent"
                )
                notes.append(f"The construction {neglects}, so its forces differ from the result.")
        elif self._state:
            notes.append(
                f"The cap’s movement, drawn {brief(self._enlargement)} times its size, is a "
                f"{self._solution.in_words(self._cap.as_motion(self._state.movement))}."
            )
        return [*found, *(Finding(Severity.NOTE, text) for text in notes)]

    @property
    def everything(self) -> list[Owner]:
        return [
            Owner(kind, str(index + 1))
            for kind, items in (("pile", self._group.piles), ("cap-load", self._group.loads))
            for index in range(len(items))
        ]

    def placeholder(self, measure: Measure) -> str:
        return (
            "Press B and draw a pile from its head to its toe."
            if measure == "length"
            else "The force polygon appears here once the piles carry a load."
        )

    def describe(self, owner: Owner) -> str:
        if owner.kind not in PILE_KINDS:
            return super().describe(owner)
        index, stated, state = int(owner.name) - 1, self._units.stated, self._state
        result = (
            f": P = {stated(self._solution.compression(state)[index], 'force')}, s = "
            f"{stated(state.settlements[index], 'movement')}"
            if state
            else ""
        )
        advice = (
            "Drag its toe to rake it."
            if owner.kind == "toe"
            else "Drag it, or click it and use the inspector."
        )
        return f"Pile {owner.name}{result}. {advice}"

    def can_select(self, owner: Owner) -> bool:
        items = (
            self._group.piles
            if owner.kind in PILE_KINDS
            else self._group.loads
            if owner.kind == "cap-load"
            else ()
        )
        return bool(items) and int(owner.name) <= len(items)

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        groups = inspect_piles(self._solution, selection, self._lengths, self._units)
        return [*groups, *[self._view_group()] * (self._group.space and not selection)]

    def delete(self, selection: Collection[Owner]) -> Piled:
        piles = [Owner("pile", name) for kind, name in selection if kind in PILE_KINDS]
        return changed_group(
            self._piled,
            piles=without_numbered(self._group.piles, piles, "pile"),
            loads=without_numbered(self._group.loads, selection, "cap-load"),
        )

    def drag(self, grab: Grab) -> Drag:
        (kind, name), cap, piled, group = grab.owner, self._cap, self._piled, self._group
        if grab.measure == "force" or kind not in (*PILE_KINDS, "cap-load", "load-grip"):
            return self._orbit(
                grab, "this follows from the piles and their loads; drag those in the layout plan."
            )
        index = int(name) - 1
        if kind == "load-grip":
            return self._drag_tail(
                grab,
                cap.load_points[index],
                cap.load_forces[index],
                self._arrows,
                lambda new: with_load(piled, index, force=group.stored(new)),
            )
        if kind == "cap-load":
            return self._drag_point(
                grab,
                "Move load",
                cap.load_points[index],
                lambda to: with_load(piled, index, at=group.stored(to)),
                [f"{kind}/{name}"],
            )
        if kind == "toe":
            return self._drag_point(
                grab,
                f"Rake pile {name}",
                self._toes[index],
                lambda to: with_piles(piled, [index], lambda _, pile: aimed(group, pile, to)),
                [f"toe/{name}"],
            )
        carried = numbers_of(grab.selection if grab.owner in grab.selection else [grab.owner], *PILE_KINDS)

        def move(to: Spot) -> Piled:
            heads = cap.heads + (to - cap.heads[index])
            return with_piles(
                piled,
                carried,
                lambda own, pile: msgspec.structs.replace(
                    pile, head=group.stored(tidy_spot(heads[own], self._size))
                ),
            )

        return self._drag_point(
            grab,
            f"Move {called(carried, group)}",
            cap.heads[index],
            move,
            [f"{end}/{own + 1}" for own in carried for end in ("head", "toe")],
        )
