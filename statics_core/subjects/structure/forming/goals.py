"""The forces that chosen bars are to have: as equations, in words, and as edits."""

from collections.abc import Collection
from typing import cast

import numpy as np
from msgspec.structs import replace

from statics_core.base.geometry import Numbers
from statics_core.base.style import Style
from statics_core.base.text import _, joined, ngettext, paragraph
from statics_core.base.units import Units

from ..editing.frame import choosing, with_goals
from ..model.choices import Goal
from ..model.structure import Structure
from ..results.solution import Solution
from ..results.truss_case import TrussCase
from .equations import FormEquations

# Shares of the largest force: below the first a bar is idle, and within the second a goal is met.
_IDLE = 1e-9
_MET = 1e-6
_MOST_GOALS_TOLD = 4


def goal_aims(equations: FormEquations) -> tuple[Numbers, Numbers]:
    """The rows and the wanted values of the goals in this load case."""
    rows, values = goal_rows(equations.structure, equations.case, equations.start.forces)
    return rows, values / equations.force


def goal_rows(structure: Structure, case: TrussCase, forces: Numbers) -> tuple[Numbers, Numbers]:
    """The goals as equations, rows · N = values. Bars that are to be equal keep the signs that they have."""
    index = case.truss.topology.bar_index
    rows, values = [], []
    for goal in (goal for goal in structure.constructions.goals if goal.case == case.name):
        bars = [index[name] for name in goal.bars if name in index]
        signs = np.where(
            np.abs(forces) > _IDLE * np.abs(forces).max(), np.sign(forces), np.sign(forces[bars].sum()) or 1.0
        )
        for before, bar in zip([-1, *bars], bars, strict=False):
            row = np.zeros(len(forces))
            if goal.force is not None:
                row[bar] = 1.0
            elif before >= 0:
                row[bar] += signs[bar]
                row[before] -= signs[before]
            if row.any():
                rows.append(row)
                values.append(goal.force or 0.0)
    return np.array(rows).reshape(-1, len(forces)), np.array(values)


def missed_goals(structure: Structure, case: TrussCase) -> list[str]:
    """The bars whose forces do not meet their goals in this load case."""
    state = case.equilibrium
    if not structure.constructions.goals or state is None or not len(state.forces):
        return []
    rows, values = goal_rows(structure, case, state.forces)
    missed = np.abs(rows @ state.forces - values) > _MET * np.abs(state.forces).max()
    return list(case.truss.topology.bar_names[rows[missed].any(axis=0)])


def upset_elsewhere(structure: Structure, case: str) -> str:
    """A sentence about the goals of the other load cases, which form finding does not keep to."""
    if not (named := {goal.case for goal in structure.constructions.goals} - {case}):
        return ""
    solution = Solution(structure, Style())
    others = (name for name in solution.cases if name in named)
    upset = [name for name in others if missed_goals(structure, cast(TrussCase, solution.load_case(name)))]
    if not upset:
        return ""
    return ngettext(
        "The goals of load case {cases} are not met.",
        "The goals of load cases {cases} are not met.",
        len(upset),
        cases=joined(upset),
    )


def goals_in_words(structure: Structure, case: str, units: Units) -> str:
    """A sentence for each of the first few goals of this load case."""
    said = [
        _goal_in_words(goal, bars, units)
        for goal in structure.constructions.goals
        if goal.case == case and (bars := [bar for bar in goal.bars if bar in structure.members])
    ]
    if (more := len(said) - _MOST_GOALS_TOLD) > 0:
        said[_MOST_GOALS_TOLD:] = [
            ngettext("There is {count} more goal.", "There are {count} more goals.", more)
        ]
    return paragraph(*said)


def _goal_in_words(goal: Goal, bars: list[str], units: Units) -> str:
    if goal.force is None:
        return _("Goal: equal forces in bars {bars}.", bars=joined(bars, 6))
    return ngettext(
        "Goal: {force} in bar {bars}.",
        "Goal: {force} in bars {bars}.",
        len(bars),
        force=units.stated(goal.force, "force"),
        bars=joined(bars, 6),
    )


def without_goals(
    structure: Structure, case: str, bars: Collection[str], only_forces: bool = False
) -> Structure:
    """Take these bars out of the goals of a load case, or only out of those that ask for a force."""
    goals = (
        goal
        if goal.case != case or (only_forces and goal.force is None)
        else replace(goal, bars=tuple(bar for bar in goal.bars if bar not in bars))
        for goal in structure.constructions.goals
    )
    return with_goals(structure, goals)


def with_goal(structure: Structure, new: Goal) -> Structure:
    """Add a goal. It replaces those that it implies, and a force replaces these bars' earlier forces."""
    if new.force is not None:
        structure = without_goals(structure, new.case, new.bars, only_forces=True)
    kept = (
        goal
        for goal in structure.constructions.goals
        if goal.case != new.case or goal.force is not None or not set(goal.bars) <= set(new.bars)
    )
    return choosing(structure, goals=(*kept, new))
