"""Henneberg's exchange: the auxiliary force plans, and their sum."""

from collections.abc import Collection, Iterator, Mapping
from functools import partial

import numpy as np

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.numerals import signed
from statics_core.base.report import Finding, Owner, Severity
from statics_core.base.text import joined
from statics_core.drawing.sketch import Sketch
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import entry
from statics_core.kit.inspector import Group
from statics_core.kit.steps import Step

from .. import aids, proposals
from ..methods.henneberg import STATES, Exchange, Swap
from ..methods.joints import core_of, unknown_reactions
from ..model.structure import Structure
from .state_plans import StatePlans, pulling
from .truss_lesson import BarForceLesson


class HennebergLesson(BarForceLesson[Exchange]):
    method, title = "henneberg", "Henneberg’s exchange"
    leading, rings_bars = "force", False

    def _worked_out(self) -> Exchange:
        joints, swaps = self._case.truss.topology.joint_index, []
        for chosen in self._choices.exchanges or proposals.exchanges(self._case):
            start, end = chosen.substitute
            if start == end or start not in joints or end not in joints:
                raise CannotConstruct(f"the substitute {start}–{end} does not join two joints")
            swaps.append(Swap(self._bar(chosen.bar), (joints[start], joints[end])))
        if len({swap.bar for swap in swaps}) < len(swaps):
            raise CannotConstruct("a bar is taken out twice")
        return Exchange(self._structure, self._case, swaps, self._setting.style.going_round == "clockwise")

    def _found(self, work: Exchange) -> Mapping[int, float]:
        return {} if work.forces is None else dict(enumerate(work.forces[: -len(work.swaps)].tolist()))

    def _details(self, work: Exchange) -> dict[str, Mapping[int, str]]:
        loaded, *pulled = work.table[: -len(work.swaps)].T.tolist()
        return {
            "T": dict(enumerate(map(self._notation.bar_force, loaded))),
            **{
                state: {bar: signed(value, 3) for bar, value in enumerate(column)}
                for state, column in zip(STATES, pulled, strict=False)
            },
        }

    def _draw_choice(self, layout: Sketch) -> None:
        joints = self._structure.joints
        for number, (chosen, name) in enumerate(zip(self._choices.exchanges, "efg", strict=False)):
            if joints.keys() >= set(chosen.substitute):
                aids.substitute(
                    layout, np.array([complex(*joints[end]) for end in chosen.substitute]), name, number
                )
            if chosen.bar in self._structure.members:
                layout.lines("slip", self._case.truss.segments[self._bar(chosen.bar)])

    def _draw(self, work: Exchange, layout: Sketch, plan: Sketch) -> None:
        truss, removed = self._case.truss, [swap.bar for swap in work.swaps]
        self._draw_truss(layout, self._owners(removed))
        layout.stage = "exchange"
        aids.substitutes(work, layout)
        for state, bar, owner in zip(STATES, removed, self._owners(removed), strict=False):
            layout.stage = "exchange"
            layout.lines("removed", truss.segments[bar], owner)
            layout.beside(
                "faint-text", self._words.name(bar), tuple(truss.segments[bar].tolist()), owner=owner
            )
            layout.stage = f"plan/{state}"
            pulling(layout, truss, bar, owner)
        self._draw_plans(work, plan)

    def _draw_plans(self, work: Exchange, plan: Sketch) -> None:
        words, plans = self._words, StatePlans(self._structure.members, self._notation, self._scales)
        plans.add_loaded("plan/T", "T: the loads", work.loaded)
        for state, swap, case in zip(STATES, work.swaps, work.pulled, strict=False):
            plans.add_unit(f"plan/{state}", f"{state}: {words.symbol(swap.bar)} = 1", case)
        if work.forces is not None:
            terms = (
                f"{state}·{words.symbol(swap.bar)}" for state, swap in zip(STATES, work.swaps, strict=False)
            )
            plans.add("sum", " + ".join(["N = T", *terms]), self._force_plan(swap.bar for swap in work.swaps))
        plans.draw(plan)

    def _remarks(self, work: Exchange) -> list[Finding]:
        truss = self._case.truss
        needless = "This truss needs no exchange, but the method holds for it too. " * (
            not core_of(truss, unknown_reactions(truss))
        )
        text = f"{aids.swap_sentence(self._words, work)} {aids.unknowns_sentence(self._words, work)}"
        return [Finding(Severity.WARNING if work.unknowns is None else Severity.NOTE, needless + text)]

    def _steps(self, work: Exchange) -> Iterator[Step]:
        words, count = self._words, len(work.swaps)

        def in_substitutes(column: int) -> str:
            values = zip(work.substitutes, work.table[-count:, column].tolist(), strict=True)
            return joined(
                f"{name} gets {signed(value, 3) if column else words.signed(value)}" for name, value in values
            )

        yield from self._first_steps("the force in every bar")
        yield Step(
            "The exchange",
            aids.swap_sentence(words, work),
            ("exchange",),
            erases=("whole", "whole-reactions"),
        )
        yield Step(
            "Plan T",
            f"Draw the force plan of the exchanged truss under the loads: {in_substitutes(0)}.",
            ("plan/T",),
        )
        for column, (state, swap) in enumerate(zip(STATES, work.swaps, strict=False), 1):
            text = (
                "Draw it again, without the loads, for two forces of 1 that pull the "
                f"ends of {words.bar(swap.bar)} together: {in_substitutes(column)}."
            )
            yield Step(f"Plan {state}", text, (f"plan/{state}",))
        yield Step(
            "The missing force",
            aids.unknowns_sentence(words, work),
            lit=self._owners(swap.bar for swap in work.swaps),
        )
        if work.forces is not None:
            text = (
                "Every bar carries T plus each unit plan times its force. "
                f"Drawn together they close, and the substitute vanishes. {self._agreement(work)}"
            )
            yield Step("Superposition", text.strip(), ("sum",))

    def describe(self, owner: Owner) -> str:
        if owner.kind == "substitute":
            return "A substitute bar. Choose another under Study, or in the inspector."
        return super().describe(owner)

    def drag(self, grab: Grab) -> Drag:
        if grab.owner.kind == "substitute":
            raise InputError("a substitute runs from joint to joint; choose another under Study.")
        return super().drag(grab)

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        if selection:
            return super().inspect(selection)
        structure, case, chosen = self._structure, self._case, self._choices.exchanges

        def take_out(names: str) -> Structure:
            return proposals.taking_out(structure, case, proposals.bars_named(case, names))

        def put_in(number: int, names: str) -> Structure:
            return proposals.putting_in(
                structure, proposals.names_in(names, structure.joints, "joint"), number
            )

        entries = [entry("Take out", [", ".join(one.bar for one in chosen)], "Take out bars", take_out)]
        for number, (one, name) in enumerate(zip(chosen, "efg", strict=False)):
            entries.append(
                entry(
                    f"Put in {name}",
                    [", ".join(one.substitute)],
                    "Choose the substitute",
                    partial(put_in, number),
                )
            )
        return [Group("Exchange", entries), *super().inspect(selection)]
