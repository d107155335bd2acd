"""The finite sag of an exceptional truss, and the force plan of its sagged shape."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import to_pairs
from statics_core.base.numerals import brief, decimals_for, fixed, sum_of
from statics_core.base.report import Column, Finding, Owner, Severity, Table
from statics_core.drawing.figure import Measure
from statics_core.drawing.sketch import Sketch
from statics_core.kit.inspector import Group
from statics_core.kit.steps import Step
from statics_core.statics.system import takes_part

from ..figures.deflection import deflected
from ..figures.notation import Notation
from ..methods.finite_sag import FiniteSag
from ..reports.wording import Wording
from .elastic_lesson import ElasticLesson
from .state_plans import StatePlans


class FiniteSagLesson(ElasticLesson[FiniteSag]):
    method, title = "finite-sag", "the finite sag"
    leading = None
    convention = "The sag is not in proportion to the loads, so load cases cannot be added."

    def _worked_out(self) -> FiniteSag:
        return FiniteSag(self._stiffened, self._case)

    def _draw(self, work: FiniteSag, layout: Sketch, plan: Sketch) -> None:
        self._draw_truss(layout)
        layout.stage, times = "sag", self._magnification(work.moves)
        moved = deflected(layout, self._case, work.moves, times, "Sagged shape")
        layout.label(
            "diagram-text",
            f"f = {self._movement(work.exact_sag)}",
            moved.item(work.joint),
            work.motion.item(work.joint) * (1 + 1j),
        )
        plans = StatePlans(self._structure.members, self._notation_of(work), self._scales)
        plans.add_loaded("forces", "In the sagged shape", work.sagged)
        plans.draw(plan)

    def _notation_of(self, work: FiniteSag) -> Notation:
        return replace(Notation.of(work.sagged, self._setting.units, self._setting.style), numbered=True)

    @property
    def answers_failure(self) -> bool:
        return isinstance(self._work, FiniteSag)

    @property
    def _faults(self) -> list[Finding]:
        """That it is exceptional, and carries nothing as it is drawn, is what this construction answers."""
        return [
            one for one in super()._faults if not (self.answers_failure and one.severity is Severity.FAILURE)
        ]

    def _by_hand(self, work: FiniteSag) -> str:
        bar = int(np.abs(work.exact_forces).argmax())
        return self._outcome(work, work.sag, work.forces[bar], bar)

    def _exactly(self, work: FiniteSag) -> str:
        bar = int(np.abs(work.exact_forces).argmax())
        return self._outcome(work, work.exact_sag, work.exact_forces[bar], bar)

    def _outcome(self, work: FiniteSag, sag: float, force: float, bar: int) -> str:
        words = Wording(self._case, self._notation_of(work))
        return f"f = {self._movement(sag)} and {words.symbol(bar)} = {words.signed(force)}"

    def _summary(self, work: FiniteSag) -> str:
        return (
            "As drawn, the truss cannot carry these loads; it sags at joint "
            f"{self._words.joint(work.joint)} until it can. "
            f"With small angles {self._by_hand(work)}; exactly, {self._exactly(work)}."
        )

    def _steps(self, work: FiniteSag) -> Iterator[Step]:
        units, joint = self._notation.units, self._words.joint(work.joint)
        turning = np.flatnonzero(takes_part(np.abs(work.turns))).tolist()
        is_taut = abs(work.linear) > 1e-9 * work.cubic * work.sag**2
        prestress = "Its prestress, on the turned bars, adds a resistance in proportion to f. " * is_taut
        yield from self._tasks("how far the truss sags before it carries its loads, and its forces then")
        text = (
            f"The truss can move without stretching a bar. When {joint} moves by f, the loads do the work "
            f"{self._notation.amount(work.work)} · f, so there is no equilibrium yet."
        )
        yield Step("The motion", text, lit=[Owner("joint", joint)])
        text = (
            f"As it moves, {self._words.bars(turning)} turn, each by ψ·f, and so must grow by ψ²·l·f²/2. "
            f"The truss resists that with a self-stress in proportion to f². {prestress}{self._assumption}"
        )
        yield Step("The bars must stretch", text.strip(), lit=self._owners(turning))
        equation = sum_of([(work.cubic, "f³"), (work.linear * is_taut, "f")])
        text = (
            f"Those forces, on bars that are now inclined, balance the loads if {equation} = "
            f"{brief(work.work)} [{units.force}, {units.length}]. So {self._by_hand(work)}."
        )
        yield Step("The sag", text, ("sag",))
        yield Step(
            "Force plan",
            "In the sagged shape the force plan closes. Without taking any angle as small, "
            f"{self._exactly(work)}.",
            ("forces",),
        )

    def _tables(self, work: FiniteSag, usual: list[Table]) -> list[Table]:
        names, notation = self._case.truss.topology.bar_names, self._notation_of(work)
        turns = work.turns * work.sag
        decimals = decimals_for(float(np.abs(turns).max()))

        def row(bar: int) -> tuple[str, ...]:
            return (
                names[bar],
                fixed(turns[bar], decimals),
                *(notation.bar_force(forces[bar]) for forces in (work.forces, work.exact_forces)),
            )

        columns = (
            Column("Bar"),
            Column("ψ·f", "rad", True),
            *(Column(title, "", True, True) for title in ("N", "Exact")),
        )
        return [Table("Sag", columns, "bar", names, row, f"In the sagged shape [{notation.units.force}]")]

    def _results(self, work: FiniteSag) -> dict[str, Any]:
        topology = self._case.truss.topology
        return {
            "joint": self._words.joint(work.joint),
            "sag": work.sag,
            "forces": dict(zip(topology.bar_names, work.forces.tolist(), strict=True)),
            "exact": {
                "sag": work.exact_sag,
                "forces": dict(zip(topology.bar_names, work.exact_forces.tolist(), strict=True)),
                "moves": dict(zip(topology.joint_names, to_pairs(work.moves), strict=True)),
            },
        }

    def placeholder(self, measure: Measure) -> str:
        is_planless = measure == "force" and isinstance(self._work, FiniteSag)
        return (
            "The sagged shape has no force plan; the table has its forces."
            if is_planless
            else super().placeholder(measure)
        )

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        own = (
            []
            if selection or isinstance(self._work, CannotConstruct)
            else [Group("Sagged shape", [self._magnifying()])]
        )
        return [*own, *super().inspect(selection)]
