"""Which tension-only bars go slack.

A slack bar is given next to no stiffness, so that every trial has an answer even where it opens a mechanism.
All bars that are in the wrong state change it at once. Where that stops helping, only the last of them does
(Murty's rule), which cannot go round in circles.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import sparse

from statics_core.base.geometry import Flags, Indices, Numbers

from .solvers import Solver

_SOFTNESS = 1e8
_NOISE = 1e-10
_PATIENCE, _MOST_TRIALS = 3, 400


class Settled(NamedTuple):
    """If the loads need a push from a slack bar, that bar still has its force among the `unknowns`."""

    unknowns: Numbers
    movements: Numbers
    slack: Indices


class Slackening:
    """`solver_with` gives a solver for other flexibilities."""

    def __init__(
        self,
        matrix: sparse.csc_array,
        flexibilities: Numbers,
        ties: Indices,
        solver_with: Callable[[Numbers], Solver],
    ) -> None:
        self._matrix, self._flexibilities, self._ties = matrix, flexibilities, ties
        self._solver_with = solver_with

    def _softened(self, slack: Indices) -> Numbers:
        flexibilities = self._flexibilities.copy()
        flexibilities[slack] = _SOFTNESS * self._flexibilities.max()
        return flexibilities

    def settle(self, solver: Solver, loads: Numbers, misfits: Numbers) -> Settled | None:
        """None if the trials come to no end."""
        ties, fewest, patience = self._ties, len(self._ties) + 1, _PATIENCE
        is_slack: Flags = np.zeros(len(ties), dtype=bool)
        for _ in range(_MOST_TRIALS):
            unknowns, movements = solver.solve(loads, misfits)
            stretches = (self._matrix.T @ movements - misfits)[ties]
            forces = max(np.abs(unknowns).max(), np.abs(misfits / self._flexibilities).max())
            is_pulled = stretches > _NOISE * np.abs(movements).max(initial=0.0)
            wrong = np.flatnonzero(np.where(is_slack, is_pulled, unknowns[ties] < -_NOISE * forces))
            if not len(wrong):
                return self._released(solver, loads, misfits, Settled(unknowns, movements, ties[is_slack]))
            patience, fewest = (_PATIENCE, len(wrong)) if len(wrong) < fewest else (patience - 1, fewest)
            is_slack[wrong if patience > 0 else wrong[-1]] ^= True
            solver = self._solver_with(self._softened(ties[is_slack]))
        return None

    def _released(self, solver: Solver, loads: Numbers, misfits: Numbers, state: Settled) -> Settled:
        """Each slack bar is made as short as the distance of its joints, which takes off its last force."""
        if not len(state.slack):
            return state
        misfits = misfits.copy()
        misfits[state.slack] = (self._matrix.T @ state.movements)[state.slack]
        return Settled(*solver.solve(loads, misfits), state.slack)
