"""Three ways to bar forces; `solver_for` picks the cheapest one that is safe for a truss."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import structural_rank
from scipy.sparse.linalg import SuperLU, splu

from statics_core.base.geometry import Numbers
from statics_core.base.memo import Memo
from statics_core.base.memory import is_shortage

from .rank import Rank, bordered, probes

# If two random loads grow by less than this share of 1/singular, or one by a hundredth of that, the matrix
# is surely regular and its rank need not be sought.
_SAFE_SHARE = 0.01
_SAFE_STIFFNESS_GROWTH = 1e10
# As a multiple of the singular value that counts as zero.
_DAMPING = 10

_pattern_ranks: Memo[int] = Memo(2)


class Solver(Protocol):
    """A factorised structure, which answers any number of load cases."""

    def forces(self, loads: Numbers, misfits: Numbers) -> Numbers:
        """The forces alone, which may be quicker to find."""
        return self.solve(loads, misfits)[0]

    def solve(self, loads: Numbers, misfits: Numbers) -> tuple[Numbers, Numbers]:
        """Forces N and movements u with A·N = loads and Aᵀ·u = flexibility·N + misfits, for one column
        or many.
        """


@dataclass
class _ByEquilibrium(Solver):
    """A determinate truss: LU of the equilibrium matrix itself, far more exact than stiffness."""

    factor: SuperLU
    flexibilities: Numbers

    def forces(self, loads: Numbers, misfits: Numbers) -> Numbers:
        return np.asarray(self.factor.solve(loads), dtype=float)

    def solve(self, loads: Numbers, misfits: Numbers) -> tuple[Numbers, Numbers]:
        forces = self.factor.solve(loads)
        stretches = _each(self.flexibilities, forces) + misfits
        return forces, self.factor.solve(stretches, trans="T")  # type: ignore[call-overload]


@dataclass
class _ByStiffness(Solver):
    """A well-conditioned indeterminate truss. Solving again for what is left over restores equilibrium."""

    matrix: sparse.csc_array
    factor: SuperLU
    stiffnesses: Numbers

    def solve(self, loads: Numbers, misfits: Numbers) -> tuple[Numbers, Numbers]:
        forces = -_each(self.stiffnesses, misfits)
        movements = np.zeros_like(loads)
        for _ in range(3):
            step = self.factor.solve(loads - self.matrix @ forces)
            movements = movements + step
            forces = forces + _each(self.stiffnesses, self.matrix.T @ step)
        return forces, movements


class _ByBothConditions(Solver):
    """Any truss, mechanisms included: equilibrium and compatibility in one slightly damped system."""

    def __init__(self, matrix: sparse.csc_array, flexibilities: Numbers, damping: float) -> None:
        self._matrix = matrix
        self._scale = damping / flexibilities.max()
        self._flexibilities = self._scale * flexibilities
        self._factor = bordered(matrix, np.full(matrix.shape[0], damping), self._flexibilities)

    def solve(self, loads: Numbers, misfits: Numbers) -> tuple[Numbers, Numbers]:
        forces, movements = np.zeros_like(misfits), np.zeros_like(loads)
        for _ in range(4):
            unbalanced = loads - self._matrix @ forces
            unfitted = self._scale * misfits + _each(self._flexibilities, forces) - self._matrix.T @ movements
            step = self._factor.solve(np.concatenate([unbalanced, unfitted]))
            movements, forces = movements + step[: len(loads)], forces + step[len(loads) :]
        return forces, movements / self._scale


@dataclass
class _NothingToSolve(Solver):
    """The solver for a structure that has no bars, or no joint that is free to move."""

    flexibilities: Numbers

    def solve(self, loads: Numbers, misfits: Numbers) -> tuple[Numbers, Numbers]:
        return -_each(1 / self.flexibilities, misfits), np.zeros_like(loads)


def solver_for(matrix: sparse.csc_array, flexibilities: Numbers, rank: Rank) -> tuple[Solver, int, int]:
    """A solver, the number of redundants and the number of mechanisms."""
    freedoms, bars = matrix.shape
    if not freedoms or not bars:
        return _NothingToSolve(flexibilities), bars, freedoms
    safe = _SAFE_SHARE / rank.singular
    if bars == freedoms and (factor := _factorised(matrix)):
        if _growth(factor, 1) < safe / 100 or _growth(factor) < safe or rank.count == (0, 0):
            return _ByEquilibrium(factor, flexibilities), 0, 0
    elif bars > freedoms:
        stiffnesses = 1 / flexibilities
        factor = _factorised(sparse.csc_array((matrix * stiffnesses) @ matrix.T))
        if factor and _growth(factor) * stiffnesses.max() < min(_SAFE_STIFFNESS_GROWTH, safe**2):
            return _ByStiffness(matrix, factor, stiffnesses), bars - freedoms, 0
    return _ByBothConditions(matrix, flexibilities, _DAMPING * rank.singular), *rank.count


def _factorised(matrix: sparse.csc_array) -> SuperLU | None:
    """The LU factors of the matrix; None if it is singular."""
    # SuperLU is not safe on a matrix whose very pattern is singular.
    if (
        _pattern_ranks.get(lambda: int(structural_rank(matrix)), matrix.indices, matrix.indptr)
        < matrix.shape[0]
    ):
        return None
    try:
        # Smaller blocks than its default would be quicker, but with them it can crash on a singular matrix.
        return splu(matrix)
    except RuntimeError as error:
        if is_shortage(error):
            raise
        return None


def _growth(factor: SuperLU, count: int = 2) -> float:
    """The largest answer to random loads, which is huge if the matrix is nearly singular."""
    return float(np.abs(factor.solve(probes(factor.shape[0])[:, :count])).max())


def _each(factors: Numbers, columns: Numbers) -> Numbers:
    """Each row of one column or of many, times its factor."""
    return np.asarray((factors * columns.T).T)
