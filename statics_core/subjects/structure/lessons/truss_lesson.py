"""What the methods for a truss have in common."""

from abc import abstractmethod
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.report import Column, Owner, Table
from statics_core.drawing.figure import Figure, Labels, Placing
from statics_core.drawing.keys import LegendEntry
from statics_core.drawing.sketch import Sketch
from statics_core.kit.edits import Drag
from statics_core.kit.interface import Presentation
from statics_core.kit.layer import Setting
from statics_core.kit.steps import Step, lighting

from ..figures.layout import layout_figure
from ..model import parts
from ..reports.wording import Wording
from ..results.solution import Solution
from ..results.truss_case import TrussCase
from ..truss_presentation import TrussPresentation
from .lesson import Lesson, Work

_LEFT_OUT = {
    parts.FUNICULAR,
    parts.CLOSING_LINE,
    parts.RAYS,
    parts.POLE,
    parts.UTILISATION,
    parts.BAR_NAMES,
    parts.MECHANISM,
    parts.REDUNDANTS,
    parts.HOLDS,
}


class TrussLesson(Lesson[Work], TrussPresentation):
    """Bars go by their numbers here, which the equations use; in a crowded figure without their rings."""

    _case: TrussCase
    rings_bars = True

    def __init__(self, solution: Solution, setting: Setting, before: Presentation | None) -> None:
        super().__init__(solution, setting, before)
        self._notation = replace(self._notation, numbered=True)
        self._words = Wording(self._case, self._notation)

    @property
    def _shows_shape(self) -> bool:
        return False

    def _drag_point(self, name: str, scale: float) -> Drag:
        raise InputError("to reshape the truss by its force plan, choose Study > Force plan first.")

    def _draw_unworked(self, layout: Sketch) -> None:
        self._draw_truss(layout)
        self._draw_choice(layout)

    def _draw_choice(self, layout: Sketch) -> None:
        """What the user chose, though it cannot work."""

    def _bar(self, name: str) -> int:
        if name not in (bars := self._case.truss.topology.bar_index):
            raise CannotConstruct(f"bar {name} is no longer there")
        return bars[name]

    def _draw_truss(self, sketch: Sketch, without: Collection[Owner] = ()) -> None:
        """Without its forces. In a playback what is left out is there at first, as the stage "whole"."""
        case = self._case
        is_slack = np.isin(
            np.arange(len(case.truss.lengths)), case.equilibrium.slack if case.equilibrium else ()
        )
        figure = layout_figure(case, self._arrows, self._notation, is_slack)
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
                if stage and batch.names is None:
                    continue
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

    def _first_steps(self, wanted: str) -> Iterator[Step]:
        yield Step("The task", f"Find {wanted} by {self.title}.", ("whole",))
        if self._case.equilibrium:
            yield Step("Reactions", self._words.reactions, ("reactions", "whole-reactions"))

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


class BarForceLesson(TrussLesson[Work]):
    """A method that finds bar forces, which are set beside those of the force plan."""

    may_propose = True

    @abstractmethod
    def _found(self, work: Work) -> Mapping[int, float]:
        """The bar forces that the method gives."""

    def _details(self, work: Work) -> dict[str, Mapping[int, str]]:
        """Further columns of the table."""
        return {}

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

    def _summary(self, work: Work) -> str:
        found, words = self._found(work), self._words
        forces = "; ".join(f"{words.symbol(bar)} = {words.verdict(force)}" for bar, force in found.items())
        return f"By {self.title}: {forces}. " * (0 < len(found) < 4) + self._agreement(work)

    def _tables(self, work: Work, usual: list[Table]) -> list[Table]:
        found = self._found(work)
        details = self._details(work)
        state = self._case.equilibrium
        write = self._notation.bar_force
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
                *(one for one in usual if one.kind == "support"),
            ]
            if rows
            else usual
        )

    def _results(self, work: Work) -> dict[str, Any]:
        return {"forces": {self._words.name(bar): float(force) for bar, force in self._found(work).items()}}
