"""The force method for an indeterminate truss: release the redundants, and close the gaps again.

T is the state of the primary truss under the loads, and each u its state under one redundant X = 1. In the
end every bar carries N = T + Σ u·X.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.geometry import Box, Numbers, dot
from statics_core.base.numerals import brief, signed, subscript, sum_of
from statics_core.base.report import Column, Owner, Table
from statics_core.base.rounding import zero_below
from statics_core.base.schema import to_plain
from statics_core.base.text import N_, _, joined, ngettext, paragraph, pgettext
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import PlanShares
from statics_core.kit.edits import Edit
from statics_core.kit.entries import entry
from statics_core.kit.inspector import Group
from statics_core.kit.steps import Step
from statics_core.kit.tools import JOINTS_ONLY, Bar, Button, FinishedGesture, Gesture, Menu, Tool

from ..drawing import TrussDrawing
from ..editing.frame import choosing
from ..figures.deflection import headroom
from ..methods.links import Links
from ..methods.primary import Primary, releasing
from ..methods.requirements import require_forces
from ..model.choices import Redundant
from ..model.structure import Structure
from ..results.case import Case
from .method import EXACT, agreement, write_equations
from .picking import ON_BAR, case_of, clicked_bar, typed_names, while_shown
from .state_plans import UNIT_DECIMALS, StatePlans
from .truss_method import MethodChoice, TrussMethod, truss_construction
from .truss_task import WHOLE, ElasticTask, LinkWriter, link_table, signed_column

_NAME = "force-method"
_MOST_PLANS = 7
_MOST_WRITTEN_EQUATIONS = 4
# Up to this many unit states stand in the main table; more have tables of their own.
_MOST_STATES_IN_MAIN = 2
_STATES_IN_A_TABLE = 4
# Smaller shares of the largest force, and of the largest term of the equations, are rounding error.
_NO_FORCE = 1e-11
_NO_TERM = 1e-10
# Where heat or misfit causes no forces, results are compared with this share of what it would in a held bar.
_SHARE_OF_RESTRAINED = 1e-7
# Millimetres: where the arrow of a released reaction begins and ends, and how far it stands aside.
_ARROW = np.array([-13.0, -3.5])
_ASIDE = 1.6
# Millimetres by which the equations may reach into the room of the loads' arrows.
_OVERLAP = 8


class Compatibility:
    """The equations `matrix`·X + `gaps` = 0, which say that every release closes, and their solution.

    `loaded` is the state T, and the columns of `units` are the states u.
    """

    def __init__(self, structure: Structure, case: Case, chosen: Sequence[Redundant]) -> None:
        equilibrium = require_forces(case)
        self.links = links = Links(case)
        self.released = releasing(links, chosen)
        if not self.released:
            if len(equilibrium.slack):
                raise CannotConstruct(
                    _("Without its slack bars the truss has no redundant, so there is nothing to release.")
                )
            raise CannotConstruct(_("The truss has no redundant, so there is nothing to release."))
        self.primary = Primary(structure, links, self.released)
        self.loaded = self.primary.under(case.loading.forces)
        self.pulled = list(map(self.primary.pulled, self.released))
        self.units: Numbers = np.column_stack([state.forces for state in self.pulled])
        self.matrix: Numbers = (self.units.T * links.flexibilities) @ self.units
        self.gaps: Numbers = self.units.T @ (links.flexibilities * self.loaded.forces + links.imposed)
        self.unknowns: Numbers = -np.linalg.solve(self.matrix, self.gaps).astype(float)
        forces = self.loaded.forces + self.units @ self.unknowns
        self.forces: Numbers = zero_below(forces, _NO_FORCE * np.abs(forces).max())


def _numbered(letter: str, index: int) -> str:
    """The symbol of a redundant or of its state, as in X₁."""
    return letter + subscript(str(index + 1))


class ForceMethodWorking(TrussMethod):
    """A force plan for each state, the equations of compatibility, and the sum of the states."""

    task: ElasticTask
    task_type = ElasticTask
    plans = PlanShares(leading="force")
    reading = N_("A released bar counts as in tension; a released reaction acts along its arrow.")
    roles = {"unknown": N_("Redundant"), "removed": N_("Released")}

    def __init__(self, drawing: TrussDrawing) -> None:
        super().__init__(drawing)
        self._work = Compatibility(self.task.stiffened, self.case, self.task.choices.redundants)
        self._links = self._work.links
        self._released = self._work.released
        self._released_bars = list(filter(self._links.is_bar, self._released))

    def draw(self, canvas: Canvas) -> None:
        layout = canvas.layout
        self.task.draw_released(layout, self._links, self._released, "primary")
        for index, link in enumerate(self._released):
            self._draw_redundant(layout, link, _numbered("X", index))
        if len(self._released) <= _MOST_WRITTEN_EQUATIONS:
            paragraphs = {f"equations/{index}": text for index, text in enumerate(self._equations())}
            paragraphs["unknowns"] = self._unknowns()
            box = Box.around(self.case.truss.places)
            write_equations(layout, paragraphs, box, headroom(self.case) - _OVERLAP)
        self._draw_plans(canvas.plan)

    def _draw_redundant(self, layout: Sketch, link: int, symbol: str) -> None:
        truss = self.case.truss
        if (restraint := self._links.restraint(link)) is None:
            owner = Owner("bar", self._links.name(link))
            self.task.draw_pulls(layout, link)
            ends = tuple(truss.segments[link].tolist())
            layout.beside("warning-text", f"{owner.name}: {symbol}", ends, owner=owner)
            return
        at = truss.places.item(restraint.joint)
        way = restraint.direction
        along = _ARROW
        if dot(way, at - truss.places.mean()) > 0:
            # It would lie over the truss if it pushed, so it pulls.
            along = -_ARROW[::-1]
        offsets = way * along + 1j * _ASIDE * way
        layout.arrows("unknown", [at, at], offset=offsets)
        layout.label("warning-text", symbol, at, 1j * way, offset=complex(offsets.mean()))

    def _draw_plans(self, plan: Sketch) -> None:
        plans = StatePlans(self.task)
        plans.add_loaded("plan/T", _("T: the loads"), self._work.loaded.case)
        whole = self.task.force_plan(self._released_bars)
        plans.enlarge_to(whole)
        for index, state in enumerate(self._work.pulled[:_MOST_PLANS]):
            plans.add_unit(
                f"plan/{index}", f"{_numbered('u', index)}: {_numbered('X', index)} = 1", state.case
            )
        plans.add("sum", "N = T + Σ u·X", whole)
        plans.draw(plan)

    def _in_movements(self, values: Numbers) -> Numbers:
        """Terms of the equations in the customary unit of a movement."""
        unit_size = self.notation.units.customary("movement")[1]
        return zero_below(values, _NO_TERM * np.abs(values).max()) / unit_size

    def _equations(self) -> list[str]:
        matrix, gaps = self._in_movements(self._work.matrix), self._in_movements(self._work.gaps)
        equations = []
        for row, gap in zip(matrix.tolist(), gaps.tolist(), strict=True):
            terms = [(factor, _numbered("X", index)) for index, factor in enumerate(row)]
            equations.append(f"{sum_of([*terms, (gap, '')])} = 0 [{self.notation.movement_unit}]")
        return equations

    def _unknowns(self) -> str:
        """The list of the redundants with their values."""
        found = enumerate(self._work.forces[self._released].tolist())
        return joined((f"{_numbered('X', index)} = {self.words.signed(force)}" for index, force in found), 6)

    def _about_released(self, most: int) -> str:
        labels = (self.task.link_label(self._links, link) for link in self._released)
        return _("Released: {links}.", links=joined(labels, most))

    def _agreement(self) -> str:
        links = self._links
        bars = slice(self._links.bar_count)
        restrained = np.abs(links.imposed[bars] / links.flexibilities[bars]).max()
        largest = max(np.abs(links.forces).max(), _SHARE_OF_RESTRAINED * restrained)
        return agreement(float(np.abs(self._work.forces - links.forces).max()), largest, self.notation.amount)

    def summary(self) -> str:
        sentences = [
            self._about_released(6),
            _("Compatibility gives {results}.", results=self._unknowns()),
            self._agreement(),
        ]
        if len(self._released) > _MOST_PLANS:
            sentences.append(_("The first {most} unit plans are drawn.", most=_MOST_PLANS))
        return paragraph(*sentences)

    def steps(self) -> Iterator[Step]:
        yield self.task.first_step(_("Find the force in every bar by the force method."))
        text = paragraph(
            ngettext(
                "The truss has {count} redundant.", "The truss has {count} redundants.", len(self._released)
            ),
            self._about_released(8),
            _("What is left is statically determinate."),
        )
        yield Step(_("The primary truss"), text, ("primary",), erases=(WHOLE,))
        if self._work.loaded.forces.any():
            text = _("Draw the force plan T of the primary truss under the loads.")
        else:
            text = _("There are no loads, so T = 0 in every bar.")
        yield Step(_("Plan {state}", state="T"), text, ("plan/T",))
        for index, link in enumerate(self._released[:_MOST_PLANS]):
            yield self._unit_step(index, link)
        yield Step(_("Compatibility"), self._about_compatibility(), ("equations",))
        text = _("Solving gives {results}.", results=self._unknowns())
        yield Step(_("The redundants"), text, ("unknowns",), self.words.owners(self._released_bars))
        text = paragraph(_("Every bar carries N = T + Σ u·X."), self._agreement())
        yield Step(_("Superposition"), text, ("sum",))

    def _unit_step(self, index: int, link: int) -> Step:
        state = _numbered("u", index)
        name = self._links.name(link)
        title = _("Plan {state}", state=state)
        stages = (f"plan/{index}",)
        if not self._links.is_bar(link):
            text = _(
                "Draw the force plan {state}, without the loads, for the reaction {reaction} = 1.",
                state=state,
                reaction=name,
            )
            return Step(title, text, stages)
        text = _(
            "Draw the force plan {state}, without the loads, for two forces of 1 that pull the ends of bar "
            "{bar} together.",
            state=state,
            bar=name,
        )
        return Step(title, text, stages, self.words.owners([link]))

    def _about_compatibility(self) -> str:
        sentences = [
            _("Each release must close: Σ u·Δl = 0 over all bars, with Δl = r·(T + Σ u·X) and r = l/(E·A).")
        ]
        if self._links.imposed.any():
            sentences.append(_("Heat, lack of fit and settlement add to Δl."))
        if len(self._released) <= _MOST_WRITTEN_EQUATIONS:
            sentences.append(_("In numbers: {equations}.", equations="; ".join(self._equations())))
        else:
            sentences.append(_("The table has the numbers."))
        return paragraph(*sentences, self.task.assumption)

    def tables(self) -> list[Table]:
        work = self._work
        links = self._links
        count = len(self._released)
        rows = sorted({*links.yielding, *self._released})
        has_few = count <= _MOST_STATES_IN_MAIN

        def forces(values: Numbers) -> LinkWriter:
            return lambda link: self.notation.bar_force(values[link])

        columns = {
            signed_column("T", "loaded"): forces(work.loaded.forces),
            **self._state_columns(range(count) if has_few else ()),
            signed_column("N", "force"): forces(work.forces),
            signed_column(_("Exact"), EXACT): forces(links.forces),
        }
        caption = _("By the force method [{unit}]", unit=self.notation.units.force)
        tables = [link_table("states", _("States"), caption, links, rows, columns)]
        if not has_few:
            tables += [self._state_table(first, rows) for first in range(0, count, _STATES_IN_A_TABLE)]
        return [*tables, self._equation_table(), self.task.stretch_table(links)]

    def _state_columns(self, indices: Iterable[int]) -> dict[Column, LinkWriter]:
        def state(index: int) -> LinkWriter:
            return lambda link: signed(self._work.units[link, index], UNIT_DECIMALS)

        return {signed_column(_numbered("u", index), f"unit-{index + 1}"): state(index) for index in indices}

    def _state_table(self, first: int, rows: Sequence[int]) -> Table:
        """The table of a few unit states, from this one on."""
        indices = range(first, min(first + _STATES_IN_A_TABLE, len(self._released)))
        title = "–".join(dict.fromkeys(_numbered("u", index) for index in (indices[0], indices[-1])))
        caption = _("Unit states {states}", states=title)
        return link_table(
            f"unit-states-{first + 1}", title, caption, self._links, rows, self._state_columns(indices)
        )

    def _equation_table(self) -> Table:
        """The equations with a row for each term, which keeps the table narrow however many there are."""
        matrix, gaps = self._in_movements(self._work.matrix), self._in_movements(self._work.gaps)
        rows = []
        for link, factors, gap in zip(self._released, matrix, gaps, strict=True):
            release = self._links.name(link)
            for index in np.flatnonzero(factors).tolist():
                factor = factors[index]
                unknown = self._work.unknowns[index]
                numbers = brief(factor), self.notation.bar_force(unknown), brief(factor * unknown)
                rows.append((release, _numbered("X", index), *numbers))
            rows.append((release, _("Gap"), "", "", brief(gap)))
        columns = (
            Column(pgettext("what is released", "Release"), key="release"),
            Column(_("Term"), key="term"),
            Column("Σ u·u·r", numeric=True, key="factor"),
            Column("X", numeric=True, key="unknown"),
            Column(_("Product"), numeric=True, key="product"),
        )
        caption = _("Compatibility [{unit}]", unit=self.notation.movement_unit)
        return Table.of(_("Equations"), columns, rows, caption=caption, key="equations")

    def json(self) -> dict[str, Any]:
        work = self._work
        names = self.case.truss.topology.bar_names

        def by_bar(forces: Numbers) -> dict[str, float]:
            return dict(zip(names, forces[: len(names)].tolist(), strict=True))

        return {
            "redundants": [to_plain(self._links.stored(link)) for link in self._released],
            "flexibilities": work.matrix.tolist(),
            "gaps": work.gaps.tolist(),
            "unknowns": work.unknowns.tolist(),
            "loaded": by_bar(work.loaded.forces),
            "unit_states": list(map(by_bar, work.units.T)),
            "forces": by_bar(work.forces),
            **self.task.json(),
        }

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        if selection:
            return []
        links = self._links

        def release(text: str) -> Structure:
            known = {links.name(link): links.stored(link) for link in range(len(links))}
            # A reaction's name has a space in it, so only commas may part the list.
            names = typed_names(
                text if text in known else f"{text},",
                known,
                N_("There is no bar or reaction {name}."),
                N_("Name the bars or reactions, with commas between them."),
            )
            return _releasing_first(self.task.structure, self.case, [known[name] for name in names])

        released = ", ".join(map(links.name, self._released))
        row = entry(_("Release"), [released], _("Choose the redundants"), release, hint="7, 12, Rx B")
        return [Group(_("Redundants (Shift+R picks one)"), [row])]


def _proposed_redundants(case: Case, wanted: Sequence[Redundant] = ()) -> tuple[Redundant, ...]:
    require_forces(case)
    links = Links(case)
    return tuple(map(links.stored, releasing(links, wanted)))


def _releasing_first(structure: Structure, case: Case, wanted: Sequence[Redundant]) -> Structure:
    """The structure with these as its first redundants. The newest of those from before fill the list."""
    chosen = _proposed_redundants(case, [*wanted, *structure.constructions.redundants])
    for index, redundant in enumerate(wanted):
        if redundant in chosen:
            continue
        if redundant.bar:
            refusal = _("Bar {bar} cannot be released.", bar=redundant.bar)
        else:
            refusal = _("That reaction at {joint} cannot be released.", joint=redundant.support)
        if index:
            cause = _("Without it and those before it in the list, the truss would give way.")
        else:
            cause = _("Without it the truss would give way.")
        raise InputError(paragraph(refusal, cause))
    return choosing(structure, redundants=chosen, method=_NAME)


def _pick_redundant(placed: FinishedGesture) -> Edit:
    """A pin is clicked once for its level reaction, and again for the other."""
    structure: Structure = placed.inputs
    case = case_of(placed)
    if placed.joint is None:
        wanted = Redundant(clicked_bar(placed))
    else:
        links = Links(case)
        reactions = [one for one in map(links.stored, range(len(links))) if one.support == placed.joint]
        if not reactions:
            raise InputError(
                _("Joint {joint} has no support. Click a bar or a supported joint.", joint=placed.joint)
            )
        wanted = min(reactions, key=lambda one: one in structure.constructions.redundants)
    return Edit(_("Release a redundant"), _releasing_first(structure, case, [wanted]))


_RELEASE_TOOL = Tool(
    Button("release", N_("&Release a redundant"), "Shift+R", Menu.ELASTIC_TOOLS, Bar.SIDE_METHODS),
    Gesture.POINT,
    (N_("Release: click a redundant bar, or a supported joint for its reaction."),),
    _pick_redundant,
    snaps=ON_BAR | JOINTS_ONLY,
    offered=while_shown(_NAME),
)

FORCE_METHOD = truss_construction(
    _NAME,
    N_("Force method"),
    ForceMethodWorking,
    Menu.ELASTIC_METHODS,
    choice=MethodChoice("redundants", _proposed_redundants),
    tools=(_RELEASE_TOOL,),
)
