"""Henneberg's exchange as it is drawn: the force plans of the exchanged truss, and their sum.

T is the plan under the loads, and u, v and w are those under a tension of 1 in each bar that is taken out.
"""

from collections.abc import Collection, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.geometry import Vectors
from statics_core.base.numerals import brief, signed
from statics_core.base.report import Column, Finding, Owner, Remedy, Table, note, warning
from statics_core.base.text import N_, _, joined, ngettext, paragraph
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import PlanShares
from statics_core.kit.edits import Drag, Edit, Grab
from statics_core.kit.entries import entry
from statics_core.kit.inspector import Group
from statics_core.kit.steps import Step
from statics_core.kit.tools import JOINTS_ONLY, Bar, Button, FinishedGesture, Gesture, Menu, Tool

from ..drawing import TrussDrawing
from ..editing import joining
from ..editing.frame import bar_between, choosing
from ..methods.henneberg import STATES, SUBSTITUTES, Exchange, Swap, proposed_swaps, stored_swaps
from ..methods.joints import core_of, unknown_reactions
from ..methods.requirements import require_bars
from ..model.choices import Substitution
from ..model.structure import Structure
from ..reports.wording import Wording, added
from ..results.case import Case
from .bar_forces import FoundForces
from .picking import typed_bars, typed_joints, while_shown
from .state_plans import UNIT_DECIMALS, StatePlans
from .take_out import TAKE_OUT_TOOL, exchanging
from .truss_method import METHOD_ROLES, FailedTrussMethod, MethodChoice, TrussMethod, truss_construction
from .truss_task import WHOLE, WHOLE_REACTIONS, TrussTask

_NAME = "henneberg"


def _draw_substitute(sketch: Sketch, ends: Vectors, name: str, number: int) -> None:
    owner = Owner("substitute", str(number))
    sketch.lines("substitute", ends, owner)
    sketch.beside("resultant-text", name, tuple(ends.tolist()), owner=owner)


def draw_substitutes(exchange: Exchange, sketch: Sketch) -> None:
    places = exchange.case.truss.places
    for number, (name, swap) in enumerate(zip(exchange.substitutes, exchange.swaps, strict=True)):
        _draw_substitute(sketch, places[list(swap.substitute)], name, number)


def about_swaps(words: Wording, exchange: Exchange) -> str:
    """Say which bars are taken out and which are put in."""
    put_in = (
        _(
            "Put in the substitute bar {substitute} from {start} to {end}.",
            substitute=name,
            start=words.joint(swap.substitute[0]),
            end=words.joint(swap.substitute[1]),
        )
        for name, swap in zip(exchange.substitutes, exchange.swaps, strict=True)
    )
    bars = exchange.removed
    return paragraph(
        ngettext("Take out bar {bars}.", "Take out bars {bars}.", len(bars), bars=words.labels(bars)),
        *put_in,
        _("Then the truss can be drawn joint by joint."),
    )


def _superposition(words: Wording, exchange: Exchange) -> str:
    """The formula for any bar's force, as in T + u·N₅."""
    terms = (f"{state}·{words.symbol(bar)}" for state, bar in zip(STATES, exchange.removed, strict=False))
    return " + ".join(["T", *terms])


def about_unknowns(words: Wording, exchange: Exchange) -> str:
    """State the equations that give the forces of the missing bars, and what comes of them."""
    bars = exchange.removed
    sentences = [_("A substitute must carry nothing: {sum} = 0.", sum=_superposition(words, exchange))]
    for name, (loaded, *pulled) in zip(exchange.substitutes, exchange.in_substitutes, strict=True):
        terms = (
            added(value, f"{brief(abs(value))}·{words.symbol(bar)}")
            for value, bar in zip(pulled, bars, strict=True)
        )
        sentences.append(
            _("In {substitute}: {sum} = 0.", substitute=name, sum=" ".join([brief(loaded), *terms]))
        )
    if exchange.unknowns is not None:
        results = map(words.result, bars, exchange.unknowns)
        return paragraph(*sentences, _("So {results}.", results=joined(results)))
    if len(bars) == 1:
        cause = _("But tension in the missing bar does not reach the substitute.")
    else:
        cause = _("But these equations are not independent.")
    outcome = _("This is the exceptional case, in which the truss can move and its forces are not settled.")
    return paragraph(*sentences, cause, outcome)


def _proposed(case: Case) -> tuple[Substitution, ...]:
    require_bars(case)
    return stored_swaps(case, proposed_swaps(case))


def _chosen_swaps(task: TrussTask) -> list[Swap]:
    joints = task.case.truss.topology.joint_index
    swaps = []
    for chosen in task.choices.exchanges or _proposed(task.case):
        start, end = chosen.substitute
        if start == end or start not in joints or end not in joints:
            raise CannotConstruct(
                _("The substitute {start}–{end} does not join two joints.", start=start, end=end)
            )
        swaps.append(Swap(task.bar(chosen.bar), (joints[start], joints[end])))
    if len({swap.bar for swap in swaps}) < len(swaps):
        raise CannotConstruct(_("A bar is taken out twice."))
    return swaps


class HennebergWorking(TrussMethod):
    """The exchanged truss, a force plan for each of its states, and their sum."""

    plans = PlanShares(leading="force")
    roles = METHOD_ROLES | {"substitute": N_("Substitute")}
    about = {"substitute": N_("A substitute bar. Choose another under Study, or in the inspector.")}

    def __init__(self, drawing: TrussDrawing) -> None:
        super().__init__(drawing)
        is_clockwise = drawing.setting.style.going_round == "clockwise"
        self._exchange = Exchange(self.task.structure, self.case, _chosen_swaps(self.task), is_clockwise)
        self._bar_count = len(self.case.truss.lengths)
        # The name of the unit state of each bar that is taken out.
        self._states = dict(zip(self._exchange.removed, STATES, strict=False))
        forces = self._exchange.forces
        found = {} if forces is None else dict(enumerate(forces[: self._bar_count].tolist()))
        self._found = FoundForces(self.task, found)

    def draw(self, canvas: Canvas) -> None:
        layout = canvas.layout
        truss = self.case.truss
        self.task.draw(layout, self.words.owners(self._states))
        layout.stage = "exchange"
        draw_substitutes(self._exchange, layout)
        for bar, state in self._states.items():
            owner = Owner("bar", self.words.name(bar))
            layout.stage = "exchange"
            self.task.draw_removed(layout, [bar])
            layout.beside("faint-text", owner.name, tuple(truss.segments[bar].tolist()), owner=owner)
            layout.stage = f"plan/{state}"
            self.task.draw_pulls(layout, bar)
        self._draw_plans(canvas.plan)

    def _draw_plans(self, plan: Sketch) -> None:
        exchange = self._exchange
        plans = StatePlans(self.task)
        plans.add_loaded("plan/T", _("T: the loads"), exchange.loaded)
        for (bar, state), case in zip(self._states.items(), exchange.pulled, strict=True):
            plans.add_unit(f"plan/{state}", f"{state}: {self.words.symbol(bar)} = 1", case)
        if exchange.forces is not None:
            caption = f"N = {_superposition(self.words, exchange)}"
            plans.add("sum", caption, self.task.force_plan(exchange.removed))
        plans.draw(plan)

    def steps(self) -> Iterator[Step]:
        exchange = self._exchange
        words = self.words
        loaded, *pulled = exchange.in_substitutes.T.tolist()
        yield from self._found.first_steps(_("Find the force in every bar by Henneberg’s exchange."))
        yield Step(
            _("The exchange"), about_swaps(words, exchange), ("exchange",), erases=(WHOLE, WHOLE_REACTIONS)
        )
        text = _("Draw the force plan of the exchanged truss under the loads.")
        yield self._plan_step("T", text, [words.signed(force) for force in loaded])
        for (bar, state), forces in zip(self._states.items(), pulled, strict=True):
            text = _(
                "Draw it again, without the loads, for two forces of 1 that pull the ends of bar {bar} "
                "together.",
                bar=words.label(bar),
            )
            yield self._plan_step(state, text, [signed(force, UNIT_DECIMALS) for force in forces])
        yield Step(
            _("The missing force"), about_unknowns(words, exchange), lit=words.owners(exchange.removed)
        )
        if exchange.forces is not None:
            text = _(
                "Every bar carries T plus each unit plan times its force. Drawn together they close, and the "
                "substitute vanishes."
            )
            yield Step(_("Superposition"), paragraph(text, self._found.agreement()), ("sum",))

    def _plan_step(self, state: str, text: str, in_substitutes: Sequence[str]) -> Step:
        readings = (
            _("The substitute {substitute} gets {force}.", substitute=name, force=force)
            for name, force in zip(self._exchange.substitutes, in_substitutes, strict=True)
        )
        return Step(_("Plan {state}", state=state), paragraph(text, *readings), (f"plan/{state}",))

    def remarks(self) -> list[Finding]:
        exchange = self._exchange
        truss = self.case.truss
        text = paragraph(about_swaps(self.words, exchange), about_unknowns(self.words, exchange))
        if not core_of(truss, unknown_reactions(truss)):
            text = paragraph(_("This truss needs no exchange, but the method holds for it too."), text)
        return [warning("exceptional-case", text) if exchange.unknowns is None else note("exchange", text)]

    def summary(self) -> str:
        return self._found.summary()

    def tables(self) -> list[Table]:
        loaded, *pulled = self._exchange.table[: self._bar_count].T.tolist()
        details = {
            Column("T", numeric=True, key="loaded"): dict(enumerate(map(self.notation.bar_force, loaded)))
        }
        for state, forces in zip(self._states.values(), pulled, strict=True):
            cells = {bar: signed(force, UNIT_DECIMALS) for bar, force in enumerate(forces)}
            details[Column(state, numeric=True, key=state)] = cells
        return self._found.tables(_NAME, _("Henneberg"), _("By Henneberg’s exchange"), details)

    def json(self) -> dict[str, Any]:
        return self._found.json()

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return [] if selection else [_group(self.task)]

    def drag(self, grab: Grab) -> Drag | None:
        _refuse_substitute(grab)
        return super().drag(grab)


class _FailedExchange(FailedTrussMethod):
    """An exchange that does not help is still shown, so that it can be mended."""

    def draw(self, canvas: Canvas) -> None:
        super().draw(canvas)
        structure = self.task.structure
        truss = self.task.case.truss
        for number, (chosen, name) in enumerate(zip(self.task.choices.exchanges, SUBSTITUTES, strict=False)):
            if all(end in structure.joints for end in chosen.substitute):
                ends = np.array([complex(*structure.joints[end]) for end in chosen.substitute])
                _draw_substitute(canvas.layout, ends, name, number)
            if chosen.bar in structure.members:
                canvas.layout.lines("slip", truss.segments[self.task.bar(chosen.bar)])

    def remedy(self) -> Remedy:
        return _CHOICE.remedy(self.task)

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return [] if selection else [_group(self.task)]

    def drag(self, grab: Grab) -> Drag | None:
        _refuse_substitute(grab)
        return None


def _refuse_substitute(grab: Grab) -> None:
    if grab.owner.kind == "substitute":
        raise InputError(_("A substitute runs from joint to joint. Choose another under Study."))


def _group(task: TrussTask) -> Group:
    """The inspector's rows for the bars that are taken out, and for each substitute."""
    structure = task.structure
    chosen = task.choices.exchanges

    def take_out(names: str) -> Structure:
        return exchanging(structure, task.case, typed_bars(task.case, names))

    def put_in(number: int, names: str) -> Structure:
        return _putting_in(structure, typed_joints(structure, names), number)

    rows = [entry(_("Take out"), [", ".join(one.bar for one in chosen)], _("Take out bars"), take_out)]
    for number, (one, name) in enumerate(zip(chosen, SUBSTITUTES, strict=False)):
        label = _("Put in {substitute}", substitute=name)
        rows.append(
            entry(label, [", ".join(one.substitute)], _("Choose the substitute"), partial(put_in, number))
        )
    return Group(_("Exchange"), rows)


def _putting_in(structure: Structure, joints: Sequence[str], number: int = -1) -> Structure:
    """The structure with the substitute of one exchange, by default the last, between these joints."""
    chosen = list(structure.constructions.exchanges)
    if len(set(joints)) != 2:
        raise InputError(_("A substitute joins two joints."))
    if not chosen:
        raise InputError(_("Take a bar out first."))
    start, end = joints
    if (twin := bar_between(structure, start, end)) is not None:
        raise InputError(
            _(
                "Bar {bar} already joins {start} and {end}, so that is no exchange.",
                bar=twin,
                start=start,
                end=end,
            )
        )
    chosen[number] = replace(chosen[number], substitute=(start, end))
    return choosing(structure, exchanges=tuple(chosen), method=_NAME)


def _place_substitute(placed: FinishedGesture) -> Edit:
    joints = [joining.joint_at(placed.inputs, point)[1] for point in placed.points]
    return Edit(_("Choose the substitute"), _putting_in(placed.inputs, joints))


_CHOICE = MethodChoice("exchanges", _proposed)
_SUBSTITUTE_TOOL = Tool(
    Button("substitute", N_("S&ubstitute bar"), "Shift+S", Menu.STUDY_TOOLS, Bar.SIDE_METHODS),
    Gesture.SPAN,
    (N_("Substitute: click its first joint."), N_("Substitute: click its other joint.")),
    _place_substitute,
    snaps=JOINTS_ONLY,
    offered=while_shown(_NAME),
)

HENNEBERG = truss_construction(
    _NAME,
    N_("Henneberg’s exchange"),
    HennebergWorking,
    Menu.CONSTRUCTIONS,
    choice=_CHOICE,
    tools=(TAKE_OUT_TOOL, _SUBSTITUTE_TOOL),
    failed=_FailedExchange,
)
