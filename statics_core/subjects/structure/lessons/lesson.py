"""What the methods that are shown in place of the force plan have in common."""

from abc import abstractmethod
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, Generic, TypeVar

import numpy as np

from ....drawing.figure import Figure, Labels, Measure, Placing
from ....drawing.keys import LegendEntry
from ....drawing.sketch import Sketch
from ....errors import CannotConstruct
from ....geometry import Box
from ....report import Column, Finding, Owner, Severity, Table
from ...interface import Edit, Presentation, Setting, Spotlight
from ...steps import Figures, Playback, Step, lighting, revealing
from .. import parts, proposals
from ..choices import Method
from ..figures.layout import layout_figure
from ..solution import Solution
from ..truss_presentation import TrussPresentation
from ..wording import Wording

Work = TypeVar("Work")
PROPOSE = "Let the program choose"
_LEFT_OUT = {
    parts.FUNICULAR,
    parts.CLOSING_LINE,
    parts.RAYS,
    parts.POLE,
    parts.UTILISATION,
    parts.BAR_NAMES,
    parts.MECHANISM,
    parts.REDUNDANTS,
}
_TEXT_WIDTH = 82.0


class Lesson(TrussPresentation, Generic[Work]):
    """Bars go by their numbers here, which the equations use; in a crowded figure without their rings."""

    method: Method
    title: str
    leading: Measure | None = "length"
    rings_bars = True

    def __init__(self, solution: Solution, setting: Setting, before: Presentation | None) -> None:
        super().__init__(solution, setting, before)
        self._notation = replace(self._notation, numbered=True)
        self._words, self._choices = Wording(self._case, self._notation), solution.structure.constructions

    @abstractmethod
    def _worked_out(self) -> Work:
        """Raises CannotConstruct with the reason."""

    @abstractmethod
    def _draw(self, work: Work, layout: Sketch, plan: Sketch) -> None: ...

    @abstractmethod
    def _steps(self, work: Work) -> Iterator[Step]: ...

    @abstractmethod
    def _found(self, work: Work) -> Mapping[int, float]:
        """The bar forces that the method gives."""

    def _draw_choice(self, layout: Sketch) -> None:
        """What the user chose, though it cannot work."""

    def _remarks(self, work: Work) -> list[Finding]:
        return []

    def _details(self, work: Work) -> dict[str, Mapping[int, str]]:
        """Further columns of the table."""
        return {}

    @cached_property
    def _work(self) -> Work | CannotConstruct:
        try:
            return self._worked_out()
        except CannotConstruct as obstacle:
            return obstacle

    def _bar(self, name: str) -> int:
        if name not in (bars := self._case.truss.topology.bar_index):
            raise CannotConstruct(f"bar {name} is no longer there")
        return bars[name]

    def _drawn(self, staged: bool) -> Figures:
        layout, plan = Sketch(staged), Sketch(staged)
        if isinstance(self._work, CannotConstruct):
            self._draw_truss(layout)
            self._draw_choice(layout)
        else:
            self._draw(self._work, layout, plan)
        return {"length": layout.figure(), "force": plan.figure()}

    def _draw_truss(self, sketch: Sketch, without: Collection[Owner] = ()) -> None:
        """Without its forces. In a playback what is left out is there at first, as the stage "whole"."""
        case = self._case
        figure = layout_figure(
            case, self._arrows, self._notation, np.zeros(len(case.truss.lengths), dtype=bool)
        )
        figure = figure.without(_LEFT_OUT if self.rings_bars else {*_LEFT_OUT, parts.FIELDS})
        if not self.rings_bars and case.equilibrium and case.is_loaded:
            names = case.truss.topology.bar_names
            plain = Labels(
                Placing.ALONG, "bar-text", case.truss.segments, names.__getitem__, kind="bar", names=names
            )
            figure = Figure.of([*figure.batches, plain])
        owners = {
            Owner(batch.kind, name)
            for batch in figure.batches
            if batch.names is not None
            for name in batch.names
        }
        stages = (
            {"": set(without), "whole": owners.difference(without)} if sketch.staged else {"": set(without)}
        )
        for stage, left_out in stages.items():
            for batch in figure.without_owners(left_out).batches:
                is_reaction = parts.REACTIONS in batch.part.split()
                sketch.stage = f"{stage}-reactions".lstrip("-") if is_reaction else stage
                sketch.add([batch], under=True)

    def _force_plan(self, bars: Iterable[int] = ()) -> Figure:
        """With these bars lit."""
        if self._reciprocal is None:
            return Figure()
        return lighting(self._reciprocal.plain(), self._owners(bars))

    def _owners(self, bars: Iterable[int]) -> list[Owner]:
        return [Owner("bar", self._words.name(bar)) for bar in bars]

    @staticmethod
    def _write(sketch: Sketch, paragraphs: Mapping[str, str], over: Box) -> None:
        """Equations above a figure, each in its own stage."""
        sketch.paragraphs(paragraphs, complex(over.centre.real, over.high.imag), _TEXT_WIDTH)

    def _first_steps(self, wanted: str) -> Iterator[Step]:
        yield Step("The task", f"Find {wanted} by {self.title}.", ("whole",))
        if self._case.equilibrium:
            yield Step(
                "Reactions", f"The reactions are {self._words.reactions}.", ("reactions", "whole-reactions")
            )

    def _check_step(self, work: Work) -> Step:
        return Step("Check", self._agreement(work), ("check",))

    def _agreement(self, work: Work) -> str:
        found, state, words = self._found(work), self._case.equilibrium, self._words
        if not found or state is None:
            return ""
        said = (
            f"{words.bars(found)} {'have' if len(found) > 1 else 'has'}"
            if len(found) < 4
            else "every bar has"
        )
        gap = max(abs(force - state.forces[bar]) for bar, force in found.items())
        if gap <= 1e-6 * np.abs(state.forces).max():
            return f"In the force plan {said} the same force{'s' * (1 < len(found) < 4)}."
        return f"The force plan differs from this by up to {self._notation.amount(gap)}."

    @cached_property
    def figures(self) -> Figures:
        return self._drawn(staged=False)

    @cached_property
    def playback(self) -> Playback:
        if isinstance(self._work, CannotConstruct):
            raise CannotConstruct(f"there are no steps: {self._work}.")
        return revealing(
            [step for step in self._steps(self._work) if step.text], self._drawn(staged=True), self.tables[:1]
        )

    @cached_property
    def findings(self) -> list[Finding]:
        faults = [one for one in self._solution.findings([self.case] if self.case else []) if one.severity]
        if isinstance(work := self._work, CannotConstruct):
            return [
                Finding(Severity.FAULT, f"{self.title[0].upper()}{self.title[1:]} fails: {work}.", PROPOSE),
                *faults,
            ]
        found, words = self._found(work), self._words
        forces = "; ".join(f"{words.symbol(bar)} = {words.verdict(force)}" for bar, force in found.items())
        summary = f"By {self.title}: {forces}. " * (0 < len(found) < 4) + self._agreement(work)
        return [*self._remarks(work), *[Finding(Severity.NOTE, summary)] * bool(summary), *faults]

    @cached_property
    def tables(self) -> list[Table]:
        others = super().tables
        if isinstance(work := self._work, CannotConstruct):
            return others
        found, details, state, write = (
            self._found(work),
            self._details(work),
            self._case.equilibrium,
            self._notation.bar_force,
        )
        bars: Sequence[int] = list(next(iter(details.values()), found))
        rows = [
            (
                self._words.name(bar),
                *(column[bar] for column in details.values()),
                write(found[bar]) if bar in found else "–",
                write(state.forces[bar]) if state else "–",
            )
            for bar in bars
        ]
        columns = [
            Column("Bar"),
            *(Column(title, numeric=True) for title in details),
            *(Column(title, "", True, True) for title in ("N", "Plan")),
        ]
        caption = f"By {self.title} [{self._notation.units.force}]"
        return (
            [
                Table.of(self.method.capitalize(), columns, rows, "bar", caption=caption),
                *(one for one in others if one.kind == "support"),
            ]
            if rows
            else others
        )

    @property
    def summaries(self) -> list[Table]:
        return []

    @property
    def results(self) -> dict[str, Any]:
        if isinstance(work := self._work, CannotConstruct):
            return {"method": self.method, "fails": f"{work}."}
        return {
            "method": self.method,
            "forces": {self._words.name(bar): float(force) for bar, force in self._found(work).items()},
        }

    def cure(self, name: str) -> Edit:
        if name != PROPOSE:
            return super().cure(name)
        return Edit(PROPOSE, proposals.afresh(self._structure, self._case, self.method))

    def placeholder(self, measure: Measure) -> str:
        if measure == "force" and isinstance(self._work, CannotConstruct):
            return f"Nothing to draw: {self._work}."
        if measure == "force" and self._case.equilibrium is None:
            return "No force plan: the truss cannot carry these loads."
        return super().placeholder(measure)

    def legend(self) -> list[LegendEntry]:
        own = {
            "cut": "Cut",
            "lever": "Lever arm",
            "unknown": "Unknown, taken as tension",
            "resultant": "Resultant",
            "culmann": "Culmann’s line",
            "substitute": "Substitute",
            "removed": "Taken away",
            "velocity": "Perpendicular velocity",
            "second-ray": "Parallel to its bar",
            "polar-axis": "Line of the hinges",
        }
        usual = (entry for entry in super().legend() if entry.role != "grip")
        return [*usual, *(LegendEntry(*entry) for entry in own.items())]

    def owner_at(self, point: complex, reach: float) -> Owner | None:
        return None

    def spotlight(self, owner: Owner) -> Spotlight:
        return Spotlight(frozenset([owner]), {})

    def can_select(self, owner: Owner) -> bool:
        return owner.kind not in ("pole", "start") and super().can_select(owner)
