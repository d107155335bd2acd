"""How much of its load a group can carry, how it then gives way, and how it settles until then."""

import math
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from statics_core.base.errors import SolverFailed
from statics_core.base.geometry import Numbers
from statics_core.base.screws import along, length
from statics_core.statics.linear_programmes import NoOptimum, Optimum, minimise

from .cap import Cap

_CLOSE, _ROUNDING, _MOST_ROUNDS = 1e-4, 1e-9, 30
_SHARES = (*np.linspace(0.05, 0.9, 18), 0.93, 0.95, 0.97, 0.98, 0.99, 0.995, 0.999)
_FAILURE = (
    "the search for the failure load gave no answer, so it is not known whether the piles carry their load. "
    "Check the loads and the piles’ laws, and their units."
)


class Limit(NamedTuple):
    """The greatest `factor` on the load, and the `motion` of the cap at it."""

    factor: float
    motion: Numbers


def limit_of(cap: Cap) -> Limit:
    """A linear programme over the piles' bounds.

    A lateral force is bounded by a circle. A polygon inside it gains corners where the motion points, until
    the factor that it allows meets the one at which that motion would do as much work as it dissipates.
    """
    if cap.is_linear or not cap.load.any():
        return Limit(math.inf, np.zeros(6))
    scale, is_bounded = length(cap.load), np.isfinite(cap.lateral_laws.greatest)
    circles = cap.lateral_rows[is_bounded] * (cap.lateral_laws.greatest[is_bounded] / scale)[:, None, None]
    free = np.vstack([-cap.load / scale, cap.rows, cap.lateral_rows[~is_bounded].reshape(-1, 6)])
    limits = np.tile([-np.inf, np.inf], (len(free), 1))
    limits[1 : len(cap.rows) + 1] = np.column_stack([cap.laws.least, cap.laws.greatest]) / scale
    corners = [sense * circles[:, axis] for axis in (0, 1) for sense in (1, -1)]
    for _ in range(_MOST_ROUNDS):
        columns, shares = np.vstack([free, *corners]), len(corners) * len(circles)
        sums: Any = sparse.csr_array(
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
            _FAILURE,
            A_ub=sums,
            b_ub=np.ones(len(circles)),
            A_eq=cap.basis @ columns.T,
            b_eq=np.zeros(len(cap.basis)),
            bounds=np.vstack([limits, np.tile([0.0, np.inf], (shares, 1))]).tolist(),
        )
        if not isinstance(found, Optimum):
            return Limit(math.inf, np.zeros(6))
        motion, factor = found.equality_duals @ cap.basis, max(0.0, float(found.unknowns[0]))
        sways = circles @ motion
        if (
            length(sways).sum() - np.max([corner @ motion for corner in corners], axis=0).sum()
            <= _CLOSE * factor + _ROUNDING * length(sways).sum()
        ):
            return Limit(factor, motion)
        corners.append((along(sways)[:, :, None] * circles).sum(axis=1))
    raise SolverFailed(_FAILURE)


def load_path(cap: Cap, limit: float) -> Numbers:
    """Rows of a factor on the load and the cap's six movements, as far as equilibrium is found."""
    rows = [np.zeros(7)]
    for factor in sorted(
        {*(share * (limit if math.isfinite(limit) else 2.0) for share in _SHARES), *[1.0] * (limit > 1)}
    ):
        if (states := cap.passes(factor, rows[-1][1:])) is None:
            break
        rows.append(np.append(factor, states[-1].movement))
    return np.array(rows)
