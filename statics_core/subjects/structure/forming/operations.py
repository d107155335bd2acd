"""The Design menu of a truss: locks, goals, the least load path, and forms and loads that suit each other."""

from collections.abc import Collection
from functools import partial
from typing import cast

import numpy as np
from scipy import linalg

from statics_core.base.errors import InputError
from statics_core.base.geometry import Numbers, cross
from statics_core.base.rounding import tidy
from statics_core.base.style import Style
from statics_core.base.text import N_, Message, _, paragraph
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
from .equations import FormEquations, FormState
from .goals import goal_aims, missed_goals, upset_elsewhere, with_goal, without_goals
from .load_path import least_load_path
from .search import Aims, Search

# In kilonewtons, for a chain that has no loads yet.
_USUAL_LOAD = 10.0
_MOST_CHAIN_BARS = 500
_ROUNDING = 1e-9
# Loads that do less work than this on the motions of a chain are carried by it.
_NO_WORK = 1e-7
_ANGLE = Value(N_("Angle"), "angle", 90.0)


def _is_truss(structure: Structure) -> bool:
    return not Truss.topology_of(structure).has_beams


def _case(request: Request) -> TrussCase:
    case = Solution(request.inputs, Style()).load_case(request.case or None)
    if case.train:
        raise InputError(_("Choose a load case first. No one shape suits a moving load."))
    return cast(TrussCase, case)


def is_chain(case: TrussCase) -> bool:
    """Whether the bars lie end to end between two supports."""
    topology = case.truss.topology
    bars_at = np.bincount(topology.ends.ravel(), minlength=len(case.truss.places))
    tips = np.flatnonzero(bars_at != 2)
    return bool(len(tips) == 2 and np.isin(tips, topology.supported).all() and (bars_at[tips] == 1).all())


def _met(structure: Structure, case: TrussCase) -> tuple[Search, FormState, Numbers]:
    """Find the nearest shape that meets the goals. Return the search, that shape and the wanted values."""
    equations = FormEquations(structure, case)
    if is_chain(case) and np.abs(cross(equations.start.spans, equations.start.spans[0])).max() < _ROUNDING:
        raise InputError(_("A straight chain carries nothing. Give it some sag to start from."))
    rows, wanted = goal_aims(equations)
    search = Search(equations, Aims(rows))
    state, hindrance = search.towards(equations.start, wanted)
    if hindrance and case.equilibrium is None and (hung := search.hung()):
        state, hindrance = search.towards(hung, wanted)
    if hindrance:
        failure = _("The goal cannot be met.") if len(wanted) else _("No form was found for these loads.")
        raise InputError(paragraph(failure, hindrance))
    return search, state, wanted


def _checked(search: Search, state: FormState) -> TrussCase:
    """Solve the shape that was found afresh, as the window will, and refuse it if it fails."""
    equations = search.equations
    shaped = equations.structure_at(state.unknowns)
    case = cast(TrussCase, Solution(shaped, Style()).load_case(equations.case.name))
    if case.equilibrium is None or missed_goals(shaped, case):
        raise InputError(
            _("The shape that was found fails when it is solved afresh. Lock more joints, or ask for less.")
        )
    return case


def _reshaped(name: str, search: Search, state: FormState, remark: str = "") -> Edit:
    shaped = search.equations.structure_at(state.unknowns)
    return Edit(name, shaped, remark=paragraph(remark, upset_elsewhere(shaped, search.equations.case.name)))


def meet_goals(structure: Structure, case: TrussCase, name: str, remark: str = "") -> Edit:
    """The edit, under this name, that gives the truss the nearest shape in which it meets its goals."""
    search, state, __ = _met(structure, case)
    _checked(search, state)
    return _reshaped(name, search, state, remark)


def _bars(request: Request, least: int = 1) -> tuple[str, ...]:
    if len(bars := tuple(dict.fromkeys(request.selected("bar")))) < least:
        raise InputError(_("Select two or more bars first.") if least > 1 else _("Select the bars first."))
    return bars


def _aim(command: Message, force: float | None, request: Request) -> Edit:
    """Give the selected bars a goal and meet it. Their earlier goals stay, unless they stand in the way."""
    case = _case(request)
    if request.values:
        force = request.values[0]
    goal = Goal(case.name or FIRST_CASE, _bars(request, 2 if force is None else 1), force)
    with_earlier = with_goal(request.inputs, goal)
    alone = with_goal(without_goals(request.inputs, goal.case, goal.bars), goal)
    if with_earlier == alone:
        return meet_goals(alone, case, command())
    try:
        return meet_goals(with_earlier, case, command())
    except InputError:
        remark = _("Earlier goals of these bars stood in the way, and are dropped.")
        return meet_goals(alone, case, command(), remark)


def _present_force(request: Request) -> tuple[float]:
    """Propose the mean force that the selected bars have now."""
    case = _case(request)
    bars = _bars(request)
    index = case.truss.topology.bar_index
    state = case.equilibrium
    mean = state.forces[[index[bar] for bar in bars]].mean() if state else 0.0
    return (float(f"{mean:.3g}"),)  # untranslated


def _upright(request: Request) -> tuple[float]:
    """Propose an upright line. Without selected joints this refuses, so the form is not even opened."""
    _joints(request)
    return (_ANGLE.default,)


def _joints(request: Request) -> Collection[str]:
    if not (joints := joints_of(request.inputs, request.selection)):
        raise InputError(_("Select joints or bars first."))
    return joints


def _drop_goals(request: Request) -> Edit:
    bars = request.selected("bar") or request.inputs.members
    return Edit(_("Drop the goals"), without_goals(request.inputs, request.case, bars))


def _hold(command: Message, request: Request) -> Edit:
    """Lock the selected joints or, if an angle is given, hold them to lines."""
    structure: Structure = request.inputs
    joints = _joints(request)
    holds = without(structure.constructions.holds, joints) | dict.fromkeys(joints, Hold(*request.values))
    return Edit(command(), choosing(structure, holds=holds))


def _free(request: Request) -> Edit:
    """Free the selected joints, or all of them if none is selected."""
    structure: Structure = request.inputs
    joints = joints_of(structure, request.selection) or structure.joints
    return Edit(_("Free joints"), choosing(structure, holds=without(structure.constructions.holds, joints)))


def _least_load_path(request: Request) -> Edit:
    case = _case(request)
    search, state, wanted = _met(request.inputs, case)
    if not search.equations.shifts:
        raise InputError(_("No joint is free to move. Free some first."))
    state, hindrance = least_load_path(search, state, wanted, request.progress)
    before, after = (request.units.stated(one.load_path, "moment") for one in (case, _checked(search, state)))
    if case.equilibrium and before != after:
        remark = _("The load path went from {before} to {after}.", before=before, after=after)
    else:
        remark = _("The load path is {after}.", after=after)
    if hindrance:
        remark = paragraph(remark, _("It goes no lower."), hindrance)
    return _reshaped(_("Least load path"), search, state, remark)


def _loads_for_form(request: Request) -> Edit:
    """Find the upright loads that the shape carries: those nearest to the present ones, with the same sum."""
    structure = request.inputs
    case = _case(request)
    truss = case.truss
    statics = case.statics
    if not statics.mechanisms or not 0 < len(truss.lengths) <= _MOST_CHAIN_BARS:
        raise InputError(
            _(
                "This is for a chain or a polygonal arch of up to {most} bars. "
                "A stable truss carries any load.",
                most=_MOST_CHAIN_BARS,
            )
        )
    if case.loading.given.on_bars or case.loading.forces.real.any():
        raise InputError(_("The load case may have only upright loads, on the joints."))
    free = np.setdiff1d(np.arange(len(truss.places)), truss.topology.supported)
    units = np.array(
        [truss.along_freedoms(-1j * (np.arange(len(truss.places)) == joint)) for joint in free]
    ).T
    __, strengths, patterns = linalg.svd(statics.rank.onto_motions(units))
    patterns = patterns[np.count_nonzero(strengths > _NO_WORK) :]
    present = -case.loading.forces.imag[free]
    if not present.any():
        present = np.full(len(free), _USUAL_LOAD * Units().factor_to(request.units, "force"))
    weights = patterns.T @ (patterns @ present)
    if abs(weights.sum()) <= _ROUNDING * np.abs(present).sum():
        raise InputError(_("No upright loads suit this shape. It needs level ones as well."))
    weights *= present.sum() / weights.sum()
    forces = {
        name: (0.0, tidy(-weight))
        for name, weight in zip(truss.topology.joint_names[free], weights.tolist(), strict=True)
    }
    return Edit(_("Loads for this form"), set_loads(structure, case.name or FIRST_CASE, forces))


def _form_for_loads(request: Request) -> Edit:
    return meet_goals(request.inputs, _case(request), _("Form for the loads"))


_operation = partial(Operation, offered=_is_truss)

OPERATIONS = (
    _operation("lock", N_("&Lock the joints"), partial(_hold, N_("Lock joints")), keys="Shift+L"),
    _operation(
        "hold",
        N_("&Hold the joints to a line"),
        partial(_hold, N_("Hold joints to a line")),
        (_ANGLE,),
        proposed=_upright,
        advice=N_(
            "In form finding each selected joint keeps to the line through it at this angle; 90° is upright."
        ),
    ),
    _operation("free", N_("F&ree the joints"), _free),
    _operation(
        "equal-forces",
        N_("Make the bars’ forces &equal"),
        partial(_aim, N_("Make forces equal"), None),
        keys="Shift+E",
    ),
    _operation("zero-force", N_("Make the bars’ forces &zero"), partial(_aim, N_("Make forces zero"), 0.0)),
    _operation(
        "set-force",
        N_("Give the bars a &force"),
        partial(_aim, N_("Give bars a force"), None),
        (Value(N_("Force"), "force", 0.0),),
        proposed=_present_force,
        advice=N_(
            "The truss takes the nearest shape in which the selected bars have this force. "
            "Tension is positive."
        ),
    ),
    _operation("drop-goals", N_("&Drop the goals"), _drop_goals),
    _operation("least-load-path", N_("&Minimise the load path"), _least_load_path),
    _operation("form-for-loads", N_("Find the f&orm for the loads"), _form_for_loads),
    _operation("loads-for-form", N_("Find the lo&ads for the form"), _loads_for_form),
)
