"""The Design menu of a truss: locks, goals, the least load path, and forms and loads that suit each other."""

from collections.abc import Callable, Collection
from functools import partial
from typing import Any, cast

import numpy as np
from scipy import linalg

from statics_core.base.errors import InputError
from statics_core.base.geometry import Numbers, cross
from statics_core.base.rounding import tidy
from statics_core.base.style import Style
from statics_core.base.units import Units
from statics_core.kit.edits import Edit
from statics_core.kit.tools import Operation, Request, Value

from ..analysis.truss import Truss
from ..editing.copying import joints_of
from ..editing.frame import choosing, without
from ..editing.loading import FIRST_CASE, set_loads
from ..model.choices import Goal, Hold
from ..model.structure import Structure
from ..results.solution import Solution
from ..results.truss_case import TrussCase
from .equations import Equations, State
from .goals import goal_aims, missed_goals, upset_elsewhere, with_goal, without_goals
from .load_path import least_load_path
from .search import Aims, Search

MEET, FIND_FORM = "Meet the goals", "Find the form for the loads"
_USUAL_LOAD = 10.0
_ANGLE = Value("Angle", "angle", 90.0)


def _is_truss(structure: Structure) -> bool:
    return not Truss.topology_of(structure).has_beams


def _case(request: Request) -> TrussCase:
    case = Solution(request.inputs, Style()).load_case(request.case or None)
    if case.train:
        raise InputError("choose a load case first; the moving load has no one shape.")
    return cast(TrussCase, case)


def is_chain(case: TrussCase) -> bool:
    """Bars end to end, between supports."""
    topology = case.truss.topology
    bars_at = np.bincount(topology.ends.ravel(), minlength=len(case.truss.places))
    tips = np.flatnonzero(bars_at != 2)
    return bool(len(tips) == 2 and np.isin(tips, topology.supported).all() and (bars_at[tips] == 1).all())


def _met(structure: Structure, case: TrussCase) -> tuple[Search, State, Numbers]:
    equations = Equations(structure, case)
    if is_chain(case) and np.abs(cross(equations.start.spans, equations.start.spans[0])).max() < 1e-9:
        raise InputError("a straight chain carries nothing; give it some sag to start from.")
    rows, wanted = goal_aims(equations)
    search = Search(equations, Aims(rows))
    state, hindrance = search.towards(equations.start, wanted)
    if hindrance and case.equilibrium is None and (hung := search.hung()):
        state, hindrance = search.towards(hung, wanted)
    if hindrance:
        failure = "the goal cannot be met" if len(wanted) else "no form was found for these loads"
        raise InputError(f"{failure}: {hindrance}.")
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


def _reshaped(name: str, search: Search, state: State, remark: str = "") -> Edit:
    shaped, case = search.equations.structure_at(state.unknowns), search.equations.case.name
    return Edit(name, shaped, remark=f"{remark} {upset_elsewhere(shaped, case)}".strip())


def meet_goals(structure: Structure, case: TrussCase, name: str, remark: str = "") -> Edit:
    search, state, _ = _met(structure, case)
    _checked(search, state)
    return _reshaped(name, search, state, remark)


def _bars(request: Request, least: int = 1) -> tuple[str, ...]:
    if len(bars := tuple(dict.fromkeys(request.selected("bar")))) < least:
        raise InputError(f"select {'two or more' if least > 1 else 'the'} bars first.")
    return bars


def _aim(name: str, force: float | None, request: Request) -> Edit:
    """Earlier goals of these bars stay, unless they stand in the way."""
    case, force = _case(request), request.values[0] if request.values else force
    goal = Goal(case.name or FIRST_CASE, _bars(request, 1 + (force is None)), force)
    kept, cleared = with_goal(request.inputs, goal), without_goals(request.inputs, goal.case, goal.bars)
    if kept != (alone := with_goal(cleared, goal)):
        try:
            return meet_goals(kept, case, name)
        except InputError:
            return meet_goals(
                alone, case, name, "Earlier goals of these bars stood in the way, and are dropped."
            )
    return meet_goals(alone, case, name)


def _present_force(request: Request) -> tuple[float]:
    case, bars = _case(request), _bars(request)
    index, state = case.truss.topology.bar_index, case.equilibrium
    return (float(f"{state.forces[[index[bar] for bar in bars]].mean():.3g}") if state else 0.0,)


def _upright(request: Request) -> tuple[float]:
    """The form is not even opened without joints."""
    _joints(request)
    return (_ANGLE.default,)


def _joints(request: Request) -> Collection[str]:
    if not (joints := joints_of(request.inputs, request.selection)):
        raise InputError("select joints or bars first.")
    return joints


def _drop_goals(request: Request) -> Edit:
    bars = request.selected("bar") or request.inputs.members
    return Edit("Drop the goals", without_goals(request.inputs, request.case, bars))


def _hold(name: str, is_held: bool, request: Request) -> Edit:
    structure: Structure = request.inputs
    joints = _joints(request) if is_held else joints_of(structure, request.selection)
    kept = without(structure.constructions.holds, joints or structure.joints)
    return Edit(
        name,
        choosing(structure, holds=kept | dict.fromkeys(joints if is_held else (), Hold(*request.values))),
    )


def _least_load_path(request: Request) -> Edit:
    case = _case(request)
    search, state, wanted = _met(request.inputs, case)
    if not search.equations.shifts:
        raise InputError("no joint is free to move; free some first.")
    state, hindrance = least_load_path(search, state, wanted, request.progress)
    before, after = (request.units.stated(one.load_path, "moment") for one in (case, _checked(search, state)))
    change = f"went from {before} to" if case.equilibrium and before != after else "is"
    remark = f"The load path {change} {after}." + f" It stops there, since {hindrance}." * bool(hindrance)
    return _reshaped("Least load path", search, state, remark)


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
    name: str, title: str, run: Callable[[Request], Edit], *values: Value, **more: Any
) -> Operation:
    return Operation(name, title, run, values, offered=_is_truss, **more)


OPERATIONS = (
    _operation("lock", "&Lock the joints", partial(_hold, "Lock joints", True), keys="Shift+L"),
    _operation(
        "hold",
        "&Hold the joints to a line",
        partial(_hold, "Hold joints to a line", True),
        _ANGLE,
        proposed=_upright,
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
        Value("Force", "force", 0.0),
        proposed=_present_force,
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
