"""What the methods that find bar forces by equilibrium have to say, beside the force plan's result."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from statics_core.base.numerals import NO_VALUE
from statics_core.base.report import Column, Table
from statics_core.base.text import _, ngettext, paragraph
from statics_core.kit.steps import Step

from .truss_task import REACTIONS, WHOLE_REACTIONS, TrussTask, signed_column

# Up to this many bars are named one by one in a sentence.
_MOST_NAMED = 3
# Two results agree if they differ by no more than this share of the largest force.
_SAME = 1e-6


class FoundForces(NamedTuple):
    """The bar forces that a method has found for a task, by the bars' indices."""

    task: TrussTask
    forces: Mapping[int, float]

    def first_steps(self, task: str) -> Iterator[Step]:
        """The step with this sentence, which sets the task, and the one that gives the reactions."""
        yield self.task.first_step(task)
        if self.task.case.equilibrium:
            yield Step(_("Reactions"), self.task.words.reactions, (REACTIONS, WHOLE_REACTIONS))

    def check_step(self) -> Step:
        return Step(_("Check"), self.agreement(), ("check",))

    def agreement(self) -> str:
        """Say whether the force plan has the same forces; nothing if there are none to compare."""
        state = self.task.case.equilibrium
        if not self.forces or state is None:
            return ""
        gap = max(abs(force - state.forces[bar]) for bar, force in self.forces.items())
        if gap > _SAME * np.abs(state.forces).max():
            return _("The force plan differs from this by up to {gap}.", gap=self.task.notation.amount(gap))
        if len(self.forces) > _MOST_NAMED:
            return _("The force plan gives the same result for every bar.")
        return ngettext(
            "The force plan gives the same result for bar {bars}.",
            "The force plan gives the same results for bars {bars}.",
            len(self.forces),
            bars=self.task.words.labels(self.forces),
        )

    def summary(self) -> str:
        named = self.forces if len(self.forces) <= _MOST_NAMED else {}
        return paragraph(
            *(self.task.words.state(bar, force) for bar, force in named.items()), self.agreement()
        )

    def tables(
        self, key: str, title: str, caption: str, details: Mapping[Column, Mapping[int, str]] | None = None
    ) -> list[Table]:
        """The method's table and that of the reactions, or the usual tables if it has found nothing.

        `details` are further columns with their cells by bar. The `caption` gets the unit of force.
        """
        task = self.task
        details = details or {}
        state = task.case.equilibrium
        write = task.notation.bar_force
        rows = [
            (
                task.words.name(bar),
                *(cells[bar] for cells in details.values()),
                write(self.forces[bar]) if bar in self.forces else NO_VALUE,
                write(state.forces[bar]) if state else NO_VALUE,
            )
            for bar in next(iter(details.values()), self.forces)
        ]
        if not rows:
            return task.tables
        columns = [
            Column(_("Bar"), key="bar"),
            *details,
            signed_column("N", "force"),
            signed_column(_("Force plan"), "force-plan"),
        ]
        own = Table.of(
            title, columns, rows, "bar", caption=f"{caption} [{task.notation.units.force}]", key=key
        )
        return [own, *(table for table in task.tables if table.kind == "support")]

    def json(self) -> dict[str, Any]:
        return {"forces": {self.task.words.name(bar): float(force) for bar, force in self.forces.items()}}
