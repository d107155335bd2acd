"""Beams whose depth grows in a straight line towards an end, and whose I grows with the cube of that.

A beam is cut wherever its depth has grown by a fifth. On such a piece a polynomial of the ninth degree
follows 1/I to eleven digits, so all that is done with polynomials stays exact to rounding.
"""

import itertools
import math
from functools import lru_cache
from typing import Any

import numpy as np

from statics_core.base.geometry import Numbers
from statics_core.base.polynomials import Piecewise, gauss_points

from ..model.structure import Haunches

_GROWTH, _DEGREE = 1.2, 9
_NODES = (1 - np.cos(np.pi * np.arange(_DEGREE + 1) / _DEGREE)) / 2
_POWERS = np.vander(_NODES, increasing=True)


def depth(haunches: Haunches, shares: Any) -> Any:
    """The depth at these shares of the length, as a multiple of the depth between the haunches."""
    result = np.ones_like(shares)
    for haunch, distances in zip(haunches, (shares, 1 - shares), strict=True):
        if haunch:
            result = result + (haunch.deepening - 1) * np.maximum(1 - distances / haunch.share, 0.0)
    return result


@lru_cache(maxsize=64)
def cuts(haunches: Haunches) -> Numbers:
    """The shares of the length, from 0 to 1, at which a haunched beam is cut into pieces."""
    start, end = (min(haunch.share, 1.0) if haunch else 0.0 for haunch in haunches)
    found = [0.0]
    for ends in itertools.pairwise(np.unique(np.round([0.0, start, 1 - end, 1.0], 12))):
        first, last = depth(haunches, np.array(ends))
        count = math.ceil(abs(math.log(last / first, _GROWTH)))
        steps = np.geomspace(first, last, count + 1)[1:-1]
        found += [*(ends[0] + (ends[1] - ends[0]) * (steps - first) / (last - first or 1.0)), ends[1]]
    return np.array(found)


@lru_cache(maxsize=64)
def integrals(haunches: Haunches) -> Numbers:
    """The integrals of 1, ξ and ξ² over the beam, each times the I between the haunches over that at ξ."""
    shares, weights = gauss_points(cuts(haunches))
    return np.asarray(weights / depth(haunches, shares) ** 3 @ np.vander(shares, 3, increasing=True))


def inverse_power(depths: Numbers, lengths: Numbers, power: int) -> Numbers:
    """Coefficients of 1/depth to this power, on pieces that have these depths at their two ends."""
    values = (depths[:, :1] + np.diff(depths) * _NODES) ** -power
    coefficients = np.linalg.solve(_POWERS, (values - values[:, :1]).T).T
    coefficients[:, 0] += values[:, 0]
    return np.asarray(coefficients / lengths[:, None] ** np.arange(_DEGREE + 1))


def softness(haunches: Haunches) -> Piecewise:
    """The I between the haunches over that at each share of the length."""
    knots = cuts(haunches)
    depths = depth(haunches, np.column_stack([knots[:-1], knots[1:]]))
    return Piecewise(knots, inverse_power(depths, np.diff(knots), 3))
