"""The force method: a force plan for each state, the equations of compatibility, and their sum."""

from collections.abc import Callable, Collection, Iterable, Iterator
from typing import Any

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Box, Numbers, dot
from statics_core.base.numerals import brief, signed, subscript, sum_of
from statics_core.base.report import Column, Owner, Table
from statics_core.base.schema import to_plain
from statics_core.base.text import joined
from statics_core.base.units import counted
from statics_core.drawing.keys import LegendEntry
from statics_core.drawing.sketch import Sketch
from statics_core.kit.entries import entry
from statics_core.kit.inspector import Group
from statics_core.kit.steps import Step

from .. import proposals
from ..figures.deflection import headroom
from ..methods.virtual_work import ForceMethod
from ..model.structure import Structure
from .elastic_lesson import ElasticLesson
from .lesson import agreement
from .state_plans import StatePlans, pulling

_MOST_PLANS, _MOST_WRITTEN, _STATES_IN_A_TABLE = 7, 4, 4
# Millimetres.
_ARROW = np.array([-13.0, -3.5])


def _numbered(letter: str, index: int) -> str:
    return letter + subscript(str(index + 1))


class ForceMethodLesson(ElasticLesson[ForceMethod]):
    method, title = "force-method", "the force method"
    leading = "force"
    convention = "A released bar counts as in tension; a released reaction acts along its arrow."

    def _worked_out(self) -> ForceMethod:
        return ForceMethod(self._stiffened, self._case, self._choices.redundants)

    def _draw(self, work: ForceMethod, layout: Sketch, plan: Sketch) -> None:
        truss, links = self._case.truss, work.links
        self._draw_released(layout, links, work.released, "primary")
        for index, link in enumerate(work.released):
            name = _numbered("X", index)
            if restraint := links.restraint(link):
                at, way = truss.places.item(restraint.joint), restraint.direction
                ends = way * _ARROW + 1.6j * way
                ends = ends - ends.sum() + 3.2j * way if dot(way, at - truss.places.mean()) > 0 else ends
                layout.arrows("unknown", [at, at], offset=ends)
                layout.label("warning-text", name, at, 1j * way, offset=complex(ends.mean()))
            else:
                owner = Owner("bar", links.name(link))
                pulling(layout, truss, link, owner)
                layout.beside(
                    "warning-text", f"{owner.name}: {name}", tuple(truss.segments[link].tolist()), owner=owner
                )
        if len(work.released) <= _MOST_WRITTEN:
            paragraphs = {f"equations/{index}": text for index, text in enumerate(self._equations(work))}
            box = Box.around(truss.places)
            self._write(
                layout, paragraphs | {"unknowns": self._unknowns(work)}, box, headroom(self._case) - 8
            )
        plans = StatePlans(self._structure.members, self._notation, self._scales)
        plans.add_loaded("plan/T", "T: the loads", work.loaded.case)
        whole = self._force_plan(link for link in work.released if link < links.bar_count)
        plans.enlarge_to(whole)
        for index, state in enumerate(work.pulled[:_MOST_PLANS]):
            plans.add_unit(
                f"plan/{index}", f"{_numbered('u', index)}: {_numbered('X', index)} = 1", state.case
            )
        plans.add("sum", "N = T + Σ u·X", whole)
        plans.draw(plan)

    def _in_movements(self, values: Numbers) -> Numbers:
        cleaned = np.where(np.abs(values) > 1e-10 * np.abs(values).max(), values, 0.0)
        return cleaned / self._notation.units.customary("movement")[1]

    def _equations(self, work: ForceMethod) -> list[str]:
        return [
            sum_of([*((factor, _numbered("X", index)) for index, factor in enumerate(row)), (gap, "")])
            + f" = 0  [{self._notation.movement_unit}]"
            for row, gap in zip(
                self._in_movements(work.matrix).tolist(), self._in_movements(work.gaps).tolist(), strict=True
            )
        ]

    def _unknowns(self, work: ForceMethod) -> str:
        found = enumerate(work.forces[work.released].tolist())
        return joined((f"{_numbered('X', index)} = {self._words.signed(force)}" for index, force in found), 6)

    def _named(self, work: ForceMethod, link: int) -> str:
        return (
            self._words.bar(link) if link < work.links.bar_count else f"the reaction {work.links.name(link)}"
        )

    def _agreement(self, work: ForceMethod) -> str:
        links = work.links
        restrained = np.abs(links.imposed[: links.bar_count] / links.flexibilities[: links.bar_count]).max()
        gap = float(np.abs(work.forces - links.forces).max())
        return agreement(gap, max(np.abs(links.forces).max(), 1e-7 * restrained), self._notation.amount)

    def _summary(self, work: ForceMethod) -> str:
        released = joined((self._named(work, link) for link in work.released), 6)
        drawn = f" The first {_MOST_PLANS} unit plans are drawn." * (len(work.released) > _MOST_PLANS)
        return (
            f"Released: {released}. Compatibility gives {self._unknowns(work)}. "
            f"{self._agreement(work)}{drawn}"
        )

    def _steps(self, work: ForceMethod) -> Iterator[Step]:
        count, bars = len(work.released), [link for link in work.released if link < work.links.bar_count]
        yield from self._tasks("the force in every bar by the force method")
        released = joined((self._named(work, link) for link in work.released), 8)
        text = (
            f"The truss has {counted(count, 'redundant')}. Release {released}; what is left is statically "
            "determinate."
        )
        yield Step("The primary truss", text, ("primary",), erases=("whole",))
        text = "Draw the force plan T of the primary truss under the loads."
        yield Step(
            "Plan T",
            text if work.loaded.forces.any() else "There are no loads, so T = 0 in every bar.",
            ("plan/T",),
        )
        for index, link in enumerate(work.released[:_MOST_PLANS]):
            forces = (
                f"two forces of 1 that pull the ends of {self._named(work, link)} together"
                if link in bars
                else f"{self._named(work, link)} = 1"
            )
            text = f"Draw the force plan {_numbered('u', index)}, without the loads, for {forces}."
            yield Step(
                f"Plan {_numbered('u', index)}",
                text,
                (f"plan/{index}",),
                self._owners({link}.intersection(bars)),
            )
        imposed = " + heat, lack of fit and settlement" * bool(work.links.imposed.any())
        written = (
            f": {'; '.join(self._equations(work))}"
            if count <= _MOST_WRITTEN
            else "; the table has the numbers"
        )
        text = (
            f"Each release must close: Σ u·Δl = 0 over all bars, with Δl = r·(T + Σ u·X){imposed} "
            f"and r = l/(E·A){written}. {self._assumption}"
        )
        yield Step("Compatibility", text.strip(), ("equations",))
        yield Step(
            "The redundants", f"Solving gives {self._unknowns(work)}.", ("unknowns",), self._owners(bars)
        )
        yield Step("Superposition", f"Every bar carries N = T + Σ u·X. {self._agreement(work)}", ("sum",))

    def _tables(self, work: ForceMethod, usual: list[Table]) -> list[Table]:
        links, notation, count = work.links, self._notation, len(work.released)
        rows = sorted({*self._acting(links), *work.released})

        def forces(values: Numbers) -> Callable[[int], str]:
            return lambda link: notation.bar_force(values[link])

        def state(index: int) -> Callable[[int], str]:
            return lambda link: signed(work.units[link, index], 3)

        def states(indices: Iterable[int]) -> dict[Column, Callable[[int], str]]:
            return {Column(_numbered("u", index), "", True, True): state(index) for index in indices}

        main = {
            Column("T", "", True, True): forces(work.loaded.forces),
            **states(range(count * (count <= 2))),
            Column("N", "", True, True): forces(work.forces),
            Column("Exact", "", True, True): forces(links.forces),
        }
        tables = [
            self._link_table("States", f"By the force method [{notation.units.force}]", links, rows, main)
        ]
        for first in range(0, count * (count > 2), _STATES_IN_A_TABLE):
            own = range(first, min(first + _STATES_IN_A_TABLE, count))
            title = "–".join(dict.fromkeys(_numbered("u", index) for index in (own[0], own[-1])))
            tables.append(self._link_table(title, f"Unit states {title}", links, rows, states(own)))
        return [*tables, self._equation_table(work), self._stretches(links)]

    def _equation_table(self, work: ForceMethod) -> Table:
        """A row for each term, which keeps the table narrow however many redundants there are."""
        matrix, gaps, rows = self._in_movements(work.matrix), self._in_movements(work.gaps), []
        for index, link in enumerate(work.released):
            terms = [
                (_numbered("X", other), matrix[index, other], work.unknowns[other])
                for other in np.flatnonzero(matrix[index]).tolist()
            ]
            for name, factor, value in (*terms, ("Gap", gaps[index], 1.0)):
                unknown = self._notation.bar_force(value) * (name != "Gap")
                rows.append(
                    (
                        work.links.name(link),
                        name,
                        brief(factor) * (name != "Gap"),
                        unknown,
                        brief(factor * value),
                    )
                )
        columns = (
            Column("Release"),
            Column("Term"),
            *(Column(title, numeric=True) for title in ("Σ u·u·r", "X", "Product")),
        )
        return Table.of("Equations", columns, rows, caption=f"Compatibility [{self._notation.movement_unit}]")

    def _results(self, work: ForceMethod) -> dict[str, Any]:
        names = self._case.truss.topology.bar_names

        def by_bar(forces: Numbers) -> dict[str, float]:
            return dict(zip(names, forces.tolist(), strict=False))

        return {
            "redundants": [to_plain(work.links.stored(link)) for link in work.released],
            "flexibilities": work.matrix.tolist(),
            "gaps": work.gaps.tolist(),
            "unknowns": work.unknowns.tolist(),
            "loaded": by_bar(work.loaded.forces),
            "unit_states": list(map(by_bar, work.units.T)),
            "forces": by_bar(work.forces),
        }

    def legend(self) -> list[LegendEntry]:
        own = {"unknown": "Redundant", "removed": "Released"}
        return [LegendEntry(one.role, own.get(one.role, one.text)) for one in super().legend()]

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        if selection or isinstance(work := self._work, CannotConstruct):
            return super().inspect(selection)
        links = {work.links.name(link): work.links.stored(link) for link in range(len(work.links))}

        def release(text: str) -> Structure:
            names = proposals.names_in(text if text in links else f"{text},", links, "bar or reaction")
            return proposals.released(self._structure, self._case, [links[name] for name in names])

        released = ", ".join(map(work.links.name, work.released))
        entries = [entry("Release", [released], "Choose the redundants", release, hint="7, 12, Rx B")]
        return [Group("Redundants (Shift+R picks one)", entries), *super().inspect(selection)]
