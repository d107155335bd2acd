"""What the methods that need the bars' stiffness have in common."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from statics_core.base.numerals import brief
from statics_core.base.report import Column, Finding, Severity, Table
from statics_core.drawing.sketch import Sketch
from statics_core.kit.interface import Presentation
from statics_core.kit.layer import Setting
from statics_core.kit.steps import Step

from ..figures.notation import Notation
from ..methods.links import Links
from ..reports.tables import given_stiffness
from ..reports.wording import Wording
from ..results.findings import about_case, about_structure
from ..results.solution import Solution
from .lesson import Work
from .truss_lesson import TrussLesson


class ElasticLesson(TrussLesson[Work]):
    """They work on the truss with a stated stand-in for each E and A that is missing."""

    rings_bars = False

    def __init__(self, solution: Solution, setting: Setting, before: Presentation | None) -> None:
        super().__init__(solution, setting, before)
        self._stiffened, self._case, self._assumption = self._elastic
        self._notation = replace(Notation.of(self._case, setting.units, setting.style), numbered=True)
        self._words = Wording(self._case, self._notation)

    @property
    def _faults(self) -> list[Finding]:
        """Those of the truss with its stand-ins. That bars are slack is worth a note here too."""
        case = self._case
        found = [one for one in about_structure(case.statics) if one.severity] + (
            about_case(case) if case.name else []
        )
        return [*[Finding(Severity.NOTE, self._assumption)] * bool(self._assumption), *found]

    def _given(self) -> list[Table]:
        return [given_stiffness(self._stiffened, self._notation.units)]

    @property
    def results(self) -> dict[str, Any]:
        return super().results | ({"assumed": self._assumption} if self._assumption else {})

    def _movement(self, amount: float) -> str:
        return self._notation.units.stated(amount, "movement")

    def _acting(self, links: Links) -> list[int]:
        """The bars, and the restraints that give way or settle."""
        gives = (links.flexibilities != 0) | (links.imposed != 0)
        return [int(link) for link in np.flatnonzero(gives)]

    def _link_table(
        self,
        title: str,
        caption: str,
        links: Links,
        rows: Sequence[int],
        columns: Mapping[Column, Callable[[int], str]],
    ) -> Table:
        names = list(map(links.name, rows))

        def row(index: int) -> tuple[str, ...]:
            return names[index], *(write(rows[index]) for write in columns.values())

        bars = [name * (link < links.bar_count) for name, link in zip(names, rows, strict=True)]
        return Table(title, (Column("Bar"), *columns), "bar", bars, row, caption)

    def _stretches(self, links: Links) -> Table:
        notation, units, truss = self._notation, self._notation.units, self._case.truss
        (area_unit, area_size), write = units.customary("area"), notation.movements(links.stretches, True)

        def of_bars(write: Callable[[int], str]) -> Callable[[int], str]:
            return lambda link: write(link) if link < links.bar_count else "–"

        columns = {
            Column("l", units.length, True): of_bars(lambda bar: notation.length(truss.lengths[bar])),
            Column("A", area_unit, True): of_bars(
                lambda bar: brief(truss.topology.sections.area[bar] / area_size)
            ),
            Column("N", units.force, True, True): lambda link: notation.bar_force(links.forces.item(link)),
            Column("Δl", notation.movement_unit, True, True): lambda link: write(links.stretches.item(link)),
        }
        return self._link_table("Δl", "Changes of length", links, self._acting(links), columns)

    def _stretch_step(self, links: Links) -> Step:
        imposed = ", plus what heat, lack of fit or settlement add" * bool(links.imposed.any())
        longest = int(np.abs(links.stretches[: links.bar_count]).argmax())
        text = (
            f"Take each bar’s force N from the force plan. Its length changes by Δl = N·l/(E·A){imposed}; "
            f"the most is {self._movement(links.stretches[longest])}, in {self._words.bar(longest)}."
        )
        return Step(
            "Changes of length",
            f"{text} {self._assumption}".strip(),
            ("forces", "reactions", "whole-reactions"),
            self._owners([longest]),
        )

    def _draw_released(self, layout: Sketch, links: Links, released: Sequence[int], stage: str) -> None:
        """The truss without these links. In a playback they are there until that stage."""
        truss, bars = self._case.truss, [link for link in released if link < links.bar_count]
        self._draw_truss(layout, self._owners(bars))
        layout.stage = stage
        for bar, owner in zip(bars, self._owners(bars), strict=True):
            layout.lines("removed", truss.segments[bar], owner)

    def _tasks(self, wanted: str) -> Iterator[Step]:
        yield Step("The task", f"Find {wanted}.", ("whole",))
