"""Linear programmes, with a verdict on the problem kept apart from a failure of the solver."""

from enum import Enum, auto
from typing import Any, NamedTuple

from statics_core.base.errors import SolverFailed
from statics_core.base.geometry import Numbers

# SciPy's status codes. It gives 2 for a model that HiGHS rejects too, so that needs its message as well.
# Status 1 is a limit on the iterations, and 4 is numerical trouble or "unbounded or infeasible".
_OPTIMAL, _INFEASIBLE, _UNBOUNDED = 0, 2, 3
_PROVED_INFEASIBLE = "The problem is infeasible"  # untranslated
# Presolve can fail to tell unbounded from infeasible, so it is tried only if the simplex method alone fails.
_ATTEMPTS: tuple[tuple[Any, bool], ...] = (("highs-ds", False), ("highs-ds", True), ("highs-ipm", False))


class NoOptimum(Enum):
    """Why a linear programme has no best answer."""

    INFEASIBLE = auto()
    UNBOUNDED = auto()


class Optimum(NamedTuple):
    """The best unknowns, and how the least value changes with the right side of each row."""

    unknowns: Numbers
    inequality_duals: Numbers
    equality_duals: Numbers


def minimise(aim: Numbers, possible: set[NoOptimum], failure: str, **conditions: Any) -> Optimum | NoOptimum:
    """The least of aim·unknowns under `conditions`, which are those of `scipy.optimize.linprog`.

    A verdict that is not among the `possible` ones comes from rounding. If no method gives an optimum or a
    possible verdict, SolverFailed is raised with the `failure` as its message.
    """
    from scipy.optimize import linprog

    for method, presolve in _ATTEMPTS:
        found: Any = linprog(aim, method=method, options={"presolve": presolve}, **conditions)
        if found.status == _OPTIMAL:
            return Optimum(found.x, found.ineqlin.marginals, found.eqlin.marginals)
        if found.status == _UNBOUNDED and NoOptimum.UNBOUNDED in possible:
            return NoOptimum.UNBOUNDED
        is_infeasible = found.status == _INFEASIBLE and found.message.startswith(_PROVED_INFEASIBLE)
        if is_infeasible and NoOptimum.INFEASIBLE in possible:
            return NoOptimum.INFEASIBLE
    raise SolverFailed(failure)
