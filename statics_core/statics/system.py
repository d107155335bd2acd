"""An equilibrium matrix with its flexibilities: the part of statics that is the same in plane and space."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from statics_core.base.geometry import Flags, Indices, Numbers

from .rank import Rank, probes
from .slack import Settled, Slackening
from .solvers import Solver, solver_for

# Shares of the largest value. Below IDLE a force is rounding error; above UNBALANCED a joint is not at rest.
IDLE = 1e-11
UNBALANCED = 1e-7
_TAKES_PART = 1e-7
# The share of a force that is lost in the last digits of a float.
_LAST_DIGITS = 1e-14
_NONE: Indices = np.empty(0, dtype=np.intp)


class Response(NamedTuple):
    """How a structure answers one load case.

    Without equilibrium there are no `unknowns`, and `movements` is how the structure gives way: zero if
    rounding is to blame. `pushing` are the ties that would have to push. A force below `tolerance` is
    rounding error.
    """

    unknowns: Numbers | None
    movements: Numbers
    slack: Indices = _NONE
    tolerance: float = 0.0
    pushing: tuple[int, ...] = ()


class Equations:
    """The equations of one structure, factorised once for all its load cases.

    `ties` are the unknowns that can only pull. Movements are found only if it `moves` by known amounts.
    """

    def __init__(
        self, matrix: sparse.csc_array, flexibilities: Numbers, ties: Indices, moves: bool, singular: float
    ) -> None:
        self._moves = moves
        # Where the directions themselves are coarse, the joints cannot balance any better.
        self.unbalanced = max(UNBALANCED, 20 * singular)
        self.matrix = matrix
        self.flexibilities = flexibilities
        self._ties = ties
        self.rank = Rank(matrix, singular)
        self.unknown_count = matrix.shape[1]
        self.solver, self.redundants, self.mechanisms = solver_for(matrix, flexibilities, self.rank)

    @cached_property
    def motion_blends(self) -> Numbers:
        """Two random blends of all motions; together they move every joint that can move."""
        freedoms = self.matrix.shape[0]
        return self.rank.onto_motions(probes(freedoms)).T if self.mechanisms else np.zeros((2, freedoms))

    @cached_property
    def redundant_unknowns(self) -> Flags:
        """Which unknowns take part in some state of self-stress. Any one of them could be spared."""
        if not self.redundants:
            return np.zeros(self.unknown_count, dtype=bool)
        return takes_part(np.abs(self.rank.onto_self_stress(probes(self.unknown_count))).max(axis=1))

    def respond_to(self, loads: Numbers, misfits: Numbers, largest_load: float) -> Response:
        """Solve one load case. Forces are given out only after a check that they are in equilibrium."""
        largest_load = max(largest_load, np.abs(loads).max(initial=0.0))
        carried = loads
        if self.mechanisms:
            driving = self.rank.onto_motions(loads)
            if np.abs(driving).max() > self.unbalanced / 10 * largest_load:
                return Response(None, driving)
            carried = loads - driving
        if (settled := self._settle(carried, misfits)) is None:
            return Response(None, np.zeros_like(loads))
        unknowns, movements, slack = settled
        restraint = np.abs(misfits / self.flexibilities).max(initial=0.0) if self.redundants else 0.0
        largest_force = max(largest_load, restraint, np.abs(unknowns).max(initial=0.0))
        if not self.redundants and not largest_load:
            unknowns = np.zeros_like(unknowns)
        allowed = self.unbalanced * max(largest_load, restraint) + _LAST_DIGITS * largest_force
        if len(pushing := slack[unknowns[slack] < -allowed]):
            return Response(None, movements, pushing=tuple(pushing.tolist()))
        unknowns[self._ties] = np.maximum(unknowns[self._ties], 0.0)
        unknowns[slack] = 0.0
        left_over = loads - self.matrix @ unknowns
        if np.abs(left_over).max(initial=0.0) > allowed and not (self.redundants or len(self._ties)):
            # Rounding adds up along a very long girder. Solving for what is left over takes it out.
            unknowns = unknowns + self.solver.forces(left_over, np.zeros_like(misfits))
            left_over = loads - self.matrix @ unknowns
        if not np.abs(left_over).max(initial=0.0) <= allowed:
            return Response(None, np.zeros_like(loads))
        real = max(largest_load, np.abs(unknowns).max(initial=0.0))
        tolerance = min(IDLE * real + _LAST_DIGITS * restraint, UNBALANCED * max(largest_load, restraint))
        return Response(unknowns, movements, slack, tolerance)

    def is_loose_without(self, bars: Indices) -> bool:
        """Whether leaving out these bars opens a motion."""
        if not len(bars):
            return False
        kept = sparse.csc_array(self.matrix[:, np.setdiff1d(np.arange(self.unknown_count), bars)])
        return Rank(kept, self.rank.singular).count[1] > self.mechanisms

    def _settle(self, loads: Numbers, misfits: Numbers) -> Settled | None:
        def solver_with(flexibilities: Numbers) -> Solver:
            return solver_for(self.matrix, flexibilities, self.rank)[0]

        if not len(self._ties) and not self._moves:
            return Settled(self.solver.forces(loads, misfits), np.zeros_like(loads), self._ties)
        if not len(self._ties):
            return Settled(*self.solver.solve(loads, misfits), self._ties)
        slackening = Slackening(self.matrix, self.flexibilities, self._ties, solver_with)
        return slackening.settle(self.solver, loads, misfits)


def takes_part(amounts: Numbers) -> Flags:
    """Which of these amounts are more than rounding error beside the largest."""
    return amounts > _TAKES_PART * float(amounts.max(initial=0.0))
