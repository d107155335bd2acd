"""The Design menu of a truss: locks, goals, the least load path, and forms and loads that suit each other."""

from collections.abc import Callable, Collection
from functools import partial
from typing import cast

import numpy as np
from msgspec.structs import replace
from scipy import linalg

from ....errors import InputError
from ....geometry import Numbers
from ....style import Style
from ....units import Units, tidy
from ...drafting import Operation, Request, Value
from ...interface import Edit
from ..analysis.truss import Truss
from ..choices import Goal, Hold
from ..edits.copying import joints_of
from ..edits.frame import choosing, without
from ..edits.loading import FIRST_CASE, set_loads
from ..model import Structure
from ..solution import Solution
from ..truss_case import TrussCase
from .equations import Equations, State
from .load_path import least_load_path
from .search import Aims, Search, goal_aims, goal_rows

MEET = "Meet the goals"
_USUAL_LOAD = 10.0


def _is_truss(structure: Structure) -> bool:
    return not Truss.topology_of(structure).has_beams


def _case(request: Request, structure: Structure | None = None) -> TrussCase:
    case = Solution(structure or request.inputs, Style()).load_case(request.case or None)
    if case.train:
        raise InputError("choose a load case first; the moving load has no one shape.")
    return cast(TrussCase, case)


def missed_goals(structure: Structure, case: TrussCase) -> list[str]:
    if (
        not structure.constructions.goals
        or case.equilibrium is None
        or not len(forces := case.equilibrium.forces)
    ):
        return []
    rows, values = goal_rows(structure, case, forces)
    missed = np.abs(rows @ forces - values) > 1e-6 * np.abs(forces).max()
    return list(case.truss.topology.bar_names[rows[missed].any(axis=0)])


def _met(structure: Structure, case: TrussCase) -> tuple[Search, State, Numbers]:
    equations = Equations(structure, case)
    rows, wanted = goal_aims(equations)
    search = Search(equations, Aims(rows))
    state, hindrance = search.towards(equations.start, wanted)
    if hindrance:
        raise InputError(
            f"{'the goal cannot be met' if len(wanted) else 'no form was found for these loads'}: "
            f"{hindrance}."
        )
    return search, state, wanted


def _checked(search: Search, state: State) -> TrussCase:
    """Solved afresh, as the window will."""
    equations = search.equations
    shaped = equations.structure_at(state.unknowns)
    case = cast(TrussCase, Solution(shaped, Style()).load_case(equations.case.name))
    if case.equilibrium is None or missed_goals(shaped, case):
        raise InputError(
            "the shape that was found does not stand up to a fresh calculation; lock more joints, or ask "
            "for less."
        )
    return case


def meet_goals(structure: Structure, case: TrussCase, name: str) -> Edit:
    search, state, _ = _met(structure, case)
    _checked(search, state)
    return Edit(name, search.equations.structure_at(state.unknowns))


def _aim(name: str, force: float | None, request: Request) -> Edit:
    """It takes the place of what these bars were to have before."""
    bars, case = request.selected("bar"), _case(request)
    force = request.values[0] if request.values else force
    if len(bars) <= (force is None):
        raise InputError(f"select {'two or more' if force is None else 'the'} bars first.")
    structure = _without_goals(request.inputs, case.name, bars)
    structure = choosing(
        structure, goals=(*structure.constructions.goals, Goal(case.name or FIRST_CASE, tuple(bars), force))
    )
    return meet_goals(structure, case, name)


def _without_goals(structure: Structure, case: str, bars: Collection[str]) -> Structure:
    goals = (
        replace(goal, bars=tuple(bar for bar in goal.bars if goal.case != case or bar not in bars))
        for goal in structure.constructions.goals
    )
    return choosing(structure, goals=tuple(goal for goal in goals if len(goal.bars) > (goal.force is None)))


def _drop_goals(request: Request) -> Edit:
    bars = request.selected("bar") or request.inputs.members
    return Edit("Drop the goals", _without_goals(request.inputs, request.case, bars))


def _hold(name: str, is_held: bool, request: Request) -> Edit:
    structure: Structure = request.inputs
    joints = joints_of(structure, request.selection)
    if not joints and is_held:
        raise InputError("select joints or bars first.")
    kept = without(structure.constructions.holds, joints or structure.joints)
    return Edit(
        name,
        choosing(structure, holds=kept | dict.fromkeys(joints if is_held else (), Hold(*request.values))),
    )


def _least_load_path(request: Request) -> Edit:
    case = _case(request)
    search, state, wanted = _met(request.inputs, case)
    state = least_load_path(search, state, wanted, request.progress)
    before, after = (request.units.stated(one.load_path, "moment") for one in (case, _checked(search, state)))
    remark = (
        f"The load path went from {before} to {after}." if case.equilibrium else f"The load path is {after}."
    )
    return Edit("Least load path", search.equations.structure_at(state.unknowns), remark=remark)


def _loads_for_form(request: Request) -> Edit:
    """Of the upright loads that the shape carries, those nearest to the present ones, with the same sum."""
    structure, case = request.inputs, _case(request)
    truss, statics = case.truss, case.statics
    if not statics.mechanisms or not 0 < len(truss.lengths) <= 500:
        raise InputError(
            "this is for a chain or a polygonal arch of up to 500 bars; a stable truss carries any load."
        )
    if case.loading.given.on_bars or case.loading.forces.real.any():
        raise InputError("the load case may have only upright loads, on the joints.")
    free = np.setdiff1d(np.arange(len(truss.places)), truss.topology.supported)
    units = np.array(
        [truss.along_freedoms(-1j * (np.arange(len(truss.places)) == joint)) for joint in free]
    ).T
    _, strengths, patterns = linalg.svd(statics.rank.onto_motions(units))
    patterns = patterns[np.count_nonzero(strengths > 1e-7) :]
    present = -case.loading.forces.imag[free]
    present = (
        present
        if present.any()
        else np.full(len(free), _USUAL_LOAD * Units().factor_to(request.units, "force"))
    )
    weights = patterns.T @ (patterns @ present)
    if abs(weights.sum()) <= 1e-9 * np.abs(present).sum():
        raise InputError("no upright loads suit this shape; it needs level ones as well.")
    weights *= present.sum() / weights.sum()
    forces = {
        name: (0.0, tidy(-weight))
        for name, weight in zip(truss.topology.joint_names[free], weights.tolist(), strict=True)
    }
    return Edit("Loads for this form", set_loads(structure, case.name or FIRST_CASE, forces))


def _operation(
    name: str, title: str, run: Callable[[Request], Edit], *values: Value, **more: str
) -> Operation:
    return Operation(name, title, run, values, offered=_is_truss, **more)


OPERATIONS = (
    _operation("lock", "&Lock the joints", partial(_hold, "Lock joints", True), keys="Shift+L"),
    _operation(
        "hold",
        "&Hold the joints to a line",
        partial(_hold, "Hold joints to a line", True),
        Value("Angle", "angle", 90.0),
        advice=(
            "In form finding each selected joint keeps to the line through it at this angle; 90° is upright."
        ),
    ),
    _operation("free", "F&ree the joints", partial(_hold, "Free joints", False)),
    _operation(
        "equal-forces",
        "Make the bars’ forces &equal",
        partial(_aim, "Make forces equal", None),
        keys="Shift+E",
    ),
    _operation("zero-force", "Make the bars’ forces &zero", partial(_aim, "Make forces zero", 0.0)),
    _operation(
        "set-force",
        "Give the bars a &force",
        partial(_aim, "Give bars a force", None),
        Value("Force", "force", 10.0),
        advice=(
            "The truss takes the nearest shape in which the selected bars have this force. Tension is "
            "positive."
        ),
    ),
    _operation("drop-goals", "&Drop the goals", _drop_goals),
    _operation("least-load-path", "&Minimise the load path", _least_load_path),
    _operation(
        "form-for-loads",
        "Find the f&orm for the loads",
        lambda request: meet_goals(request.inputs, _case(request), "Form for the loads"),
    ),
    _operation("loads-for-form", "Find the lo&ads for the form", _loads_for_form),
)
