"""The forces that chosen bars are to have: as equations, in words, and as edits."""

from collections.abc import Collection
from typing import cast

import numpy as np
from msgspec.structs import replace

from statics_core.base.geometry import Numbers
from statics_core.base.style import Style
from statics_core.base.units import Units, listed

from ..editing.frame import choosing, with_goals
from ..model.choices import Goal
from ..model.structure import Structure
from ..results.solution import Solution
from ..results.truss_case import TrussCase
from .equations import Equations


def goal_aims(equations: Equations) -> tuple[Numbers, Numbers]:
    """The rows and the wanted values of the goals in this load case."""
    rows, values = goal_rows(equations.structure, equations.case, equations.start.forces)
    return rows, values / equations.force


def goal_rows(structure: Structure, case: TrussCase, forces: Numbers) -> tuple[Numbers, Numbers]:
    """Bars that are to be equal keep the signs that they have."""
    rows, values, index = [], [], case.truss.topology.bar_index
    for goal in (goal for goal in structure.constructions.goals if goal.case == case.name):
        bars = [index[name] for name in goal.bars if name in index]
        signs = np.where(
            np.abs(forces) > 1e-9 * np.abs(forces).max(), np.sign(forces), np.sign(forces[bars].sum()) or 1.0
        )
        for before, bar in zip([-1, *bars], bars, strict=False):
            row = np.zeros(len(forces))
            if goal.force is not None:
                row[bar] = 1.0
            elif before >= 0:
                row[bar] += signs[bar]
                row[before] -= signs[before]
            rows += [row] * bool(row.any())
            values += [goal.force or 0.0] * bool(row.any())
    return np.array(rows).reshape(-1, len(forces)), np.array(values)


def missed_goals(structure: Structure, case: TrussCase) -> list[str]:
    state = case.equilibrium
    if not structure.constructions.goals or state is None or not len(state.forces):
        return []
    rows, values = goal_rows(structure, case, state.forces)
    missed = np.abs(rows @ state.forces - values) > 1e-6 * np.abs(state.forces).max()
    return list(case.truss.topology.bar_names[rows[missed].any(axis=0)])


def upset_elsewhere(structure: Structure, case: str) -> str:
    """A sentence about the goals of the other load cases, which form finding does not keep to."""
    if not (named := {goal.case for goal in structure.constructions.goals} - {case}):
        return ""
    solution = Solution(structure, Style())
    others = (name for name in solution.cases if name in named)
    upset = [name for name in others if missed_goals(structure, cast(TrussCase, solution.load_case(name)))]
    return f"The goals of {listed('load case', upset)} are not met." * bool(upset)


def goals_in_words(structure: Structure, case: str, units: Units) -> str:
    said = [
        ("equal forces" if goal.force is None else units.stated(goal.force, "force"))
        + f" in {listed('bar', bars, 6)}"
        for goal in structure.constructions.goals
        if goal.case == case and (bars := [bar for bar in goal.bars if bar in structure.members])
    ]
    return f"Goals: {'; '.join(said[:4])}{'; and more' * (len(said) > 4)}." * bool(said)


def without_goals(
    structure: Structure, case: str, bars: Collection[str], only_forces: bool = False
) -> Structure:
    goals = (
        goal
        if goal.case != case or (only_forces and goal.force is None)
        else replace(goal, bars=tuple(bar for bar in goal.bars if bar not in bars))
        for goal in structure.constructions.goals
    )
    return with_goals(structure, goals)


def with_goal(structure: Structure, new: Goal) -> Structure:
    """It takes the place of goals that it implies, and a force that of these bars' earlier ones."""
    if new.force is not None:
        structure = without_goals(structure, new.case, new.bars, only_forces=True)
    kept = (
        goal
        for goal in structure.constructions.goals
        if goal.case != new.case or goal.force is not None or not set(goal.bars) <= set(new.bars)
    )
    return choosing(structure, goals=(*kept, new))
