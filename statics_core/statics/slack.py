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
# How many trials may fail to lessen the number of wrong bars before they are changed one at a time.
_PATIENCE = 3
_MOST_TRIALS = 400


class Settled(NamedTuple):
    """The forces and movements once it is known which bars are slack.

    If the loads need a push from a slack bar, that bar still has its force among the `unknowns`.
    """

    unknowns: Numbers
    movements: Numbers
    slack: Indices


class Slackening:
    """The search for the `ties` that go slack. `solver_with` gives a solver for other flexibilities."""

    def __init__(
        self,
        matrix: sparse.csc_array,
        flexibilities: Numbers,
        ties: Indices,
        solver_with: Callable[[Numbers], Solver],
    ) -> None:
        self._matrix = matrix
        self._flexibilities = flexibilities
        self._ties = ties
        self._solver_with = solver_with

    def _softened(self, slack: Indices) -> Numbers:
        flexibilities = self._flexibilities.copy()
        flexibilities[slack] = _SOFTNESS * self._flexibilities.max()
        return flexibilities

    def settle(self, solver: Solver, loads: Numbers, misfits: Numbers) -> Settled | None:
        """Try states until no slack bar is pulled and no taut one pushed; None if that never ends."""
        ties = self._ties
        fewest = len(ties) + 1
        patience = _PATIENCE
        is_slack: Flags = np.zeros(len(ties), dtype=bool)
        for _ in range(_MOST_TRIALS):
            unknowns, movements = solver.solve(loads, misfits)
            stretches = (self._matrix.T @ movements - misfits)[ties]
            forces = max(np.abs(unknowns).max(), np.abs(misfits / self._flexibilities).max())
            is_pulled = stretches > _NOISE * np.abs(movements).max(initial=0.0)
            wrong = np.flatnonzero(np.where(is_slack, is_pulled, unknowns[ties] < -_NOISE * forces))
            if not len(wrong):
                return self._released(solver, loads, misfits, Settled(unknowns, movements, ties[is_slack]))
            patience = _PATIENCE if len(wrong) < fewest else patience - 1
            fewest = min(fewest, len(wrong))
            is_slack[wrong if patience > 0 else wrong[-1]] ^= True
            solver = self._solver_with(self._softened(ties[is_slack]))
        return None

    def _released(self, solver: Solver, loads: Numbers, misfits: Numbers, state: Settled) -> Settled:
        """Take the last small force off each slack bar, by making it fit between its joints."""
        if not len(state.slack):
            return state
        misfits = misfits.copy()
        misfits[state.slack] = (self._matrix.T @ state.movements)[state.slack]
        return Settled(*solver.solve(loads, misfits), state.slack)
