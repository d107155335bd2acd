"""How much of its load a group can carry, and how it then gives way."""

import math
from typing import NamedTuple

import numpy as np
from scipy import sparse

from statics_core.base.errors import SolverFailed
from statics_core.base.geometry import Numbers
from statics_core.base.screws import along, length
from statics_core.base.text import N_
from statics_core.statics.linear_programmes import NoOptimum, Optimum, minimise

from .cap import Cap

# The share of the factor by which its lower and upper bounds may differ.
_CLOSE = 1e-4
_ROUNDING = 1e-9
_MOST_ROUNDS = 30
_NO_ANSWER = N_(
    "The search for the failure load gave no answer, so it is not known whether the piles carry their load. "
    "Check the loads and the piles’ laws, and their units."
)


class FailureLimit(NamedTuple):
    """The greatest `factor` on the load that a group carries, and the `motion` in which it gives way."""

    factor: float
    motion: Numbers


_NEVER = FailureLimit(math.inf, np.zeros(6))


def limit_of(cap: Cap) -> FailureLimit:
    """Find the failure load by a linear programme over the piles' capacities.

    A lateral force is bounded by a circle. A polygon inside it gains corners where the motion points, until
    the factor that it allows meets the one at which that motion would do as much work as it dissipates.
    """
    if cap.is_linear or not cap.load.any():
        return _NEVER
    scale = length(cap.load)
    is_bounded = np.isfinite(cap.lateral_laws.greatest)
    circles = cap.lateral_rows[is_bounded] * (cap.lateral_laws.greatest[is_bounded] / scale)[:, None, None]
    free = np.vstack([-cap.load / scale, cap.rows, cap.lateral_rows[~is_bounded].reshape(-1, 6)])
    limits = np.tile([-np.inf, np.inf], (len(free), 1))
    limits[1 : len(cap.rows) + 1] = np.column_stack([cap.laws.least, cap.laws.greatest]) / scale
    corners = [sense * circles[:, axis] for axis in (0, 1) for sense in (1, -1)]
    for _ in range(_MOST_ROUNDS):
        columns = np.vstack([free, *corners])
        shares = len(corners) * len(circles)
        # The shares that a pile has in the corners of its polygon sum to 1 at most.
        sums = sparse.csr_array(
            (
                np.ones(shares),
                (np.tile(np.arange(len(circles)), len(corners)), len(free) + np.arange(shares)),
            ),
            shape=(len(circles), len(columns)),
        )
        # No load at all is always carried, so the programme cannot be infeasible.
        found = minimise(
            -np.eye(1, len(columns))[0],
            {NoOptimum.UNBOUNDED},
            _NO_ANSWER(),
            A_ub=sums,
            b_ub=np.ones(len(circles)),
            A_eq=cap.basis @ columns.T,
            b_eq=np.zeros(len(cap.basis)),
            bounds=np.vstack([limits, np.tile([0.0, np.inf], (shares, 1))]).tolist(),
        )
        if not isinstance(found, Optimum):
            return _NEVER
        motion = found.equality_duals @ cap.basis
        factor = max(0.0, float(found.unknowns[0]))
        sways = circles @ motion
        work_on_circles = length(sways).sum()
        work_on_polygons = np.max([corner @ motion for corner in corners], axis=0).sum()
        if work_on_circles - work_on_polygons <= _CLOSE * factor + _ROUNDING * work_on_circles:
            return FailureLimit(factor, motion)
        corners.append((along(sways)[:, :, None] * circles).sum(axis=1))
    raise SolverFailed(_NO_ANSWER())
