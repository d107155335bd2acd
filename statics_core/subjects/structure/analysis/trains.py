"""The worst that a train of axles and a line load can do to an influence line.

As the train advances, its effect is a polynomial that changes whenever an axle passes a knot. The changes
are summed in order, and the extremes of each stretch are found in closed form. Nothing is sampled.
"""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from statics_core.base.geometry import Flags, Numbers
from statics_core.base.polynomials import shifted, signed_areas, turning_points

from ..model.structure import Moving
from .influence import Lines

# Shares of the path. An axle on its very end still counts; passings closer than this are simultaneous.
_OVERHANG = 2e-12
_AT_ONCE = 5e-13
# The share of an effect's size by which one position must beat another.
_NOISE = 1e-11
_STRETCHES_AT_ONCE = 60_000


class Worst(NamedTuple):
    """The least and the greatest effect of a moving load, in two columns, and where it stands for them.

    An axle then stands at position + offset, or at position − offset if `reversed`. The position is NaN where
    the train does best to stay away.
    """

    values: Numbers
    positions: Numbers
    reversed: Flags

    def rows(self, which: Any) -> "Worst":
        return Worst(*(part[which] for part in self))


def concatenated(parts: Iterable[Worst]) -> Worst:
    """The rows of several results in one."""
    return Worst(*(np.concatenate(column) for column in zip(*parts, strict=True)))


def worst(lines: Lines, moving: Moving) -> Worst:
    """The extremes of a moving load on each of these influence lines."""
    count, pieces = lines.coefficients.shape[:2]
    chunk = max(1, _STRETCHES_AT_ONCE // ((pieces + 1) * max(len(moving.axles), 1)))
    return concatenated(
        _worst(
            lines.knots[first : first + chunk] if len(lines.knots) > 1 else lines.knots,
            lines.coefficients[first : first + chunk],
            moving,
        )
        for first in range(0, max(count, 1), chunk)
    )


def _worst(knots: Numbers, coefficients: Numbers, moving: Moving) -> Worst:
    count = len(coefficients)
    lengths = np.diff(knots)
    found = Worst(np.zeros((count, 2)), np.full((count, 2), np.nan), np.zeros((count, 2), dtype=bool))
    if not count:
        return found
    if moving.axles:
        offsets, weights = np.array(moving.axles).T
        changes = np.zeros((count, knots.shape[1], coefficients.shape[2]))
        changes[:, :-1] = coefficients
        changes[:, 1:] -= shifted(coefficients, lengths)
        noise = _NOISE * weights.sum() * np.abs(changes[..., 0]).max(axis=1)
        noise += _NOISE * weights.sum() * np.abs(coefficients[..., 0]).max(axis=1)
        for backwards in (False,) if _is_symmetric(offsets, weights) else (False, True):
            values, positions = _passing(knots, changes, -offsets if backwards else offsets, weights)
            better = (values - found.values) * [-1, 1] > noise[:, None]
            found.values[better], found.positions[better] = values[better], positions[better]
            found.reversed[better] = backwards
    if moving.line:
        areas = np.column_stack([part.sum(axis=1) for part in signed_areas(coefficients, lengths)])
        found.values[:] += moving.line * areas
    return found


def _is_symmetric(offsets: Numbers, weights: Numbers) -> bool:
    """Whether the train is the same in both directions."""
    order = np.argsort(offsets)
    gaps = np.diff(offsets[order])
    return bool((gaps == gaps[::-1]).all() and (weights[order] == weights[order][::-1]).all())


def _passing(knots: Numbers, changes: Numbers, offsets: Numbers, weights: Numbers) -> tuple[Numbers, Numbers]:
    """Least and greatest effect of the train going one way, and its positions."""
    length = knots[0, -1]
    knots = knots.copy()
    rows = np.arange(len(changes))[:, None]
    knots[:, 0] -= _OVERHANG * length
    knots[:, -1] += _OVERHANG * length
    times = (knots[:, :, None] - offsets).reshape(len(knots), -1)
    order = np.argsort(times, axis=1)
    times = np.take_along_axis(times, order, axis=1)
    steps = np.diff(times)
    passed, axles = np.divmod(order[:, :-1], len(offsets))
    degree = changes.shape[2] - 1
    powers: dict[int, Numbers] = {}
    for power in range(degree, -1, -1):
        jumps = changes[:, passed[0], power] if len(knots) == 1 else changes[rows, passed, power]
        gains = jumps * weights[axles]
        for higher, amounts in powers.items():
            gains[:, 1:] += amounts[:, :-1] * (math.comb(higher, power) * steps[:, :-1] ** (higher - power))
        powers[power] = np.cumsum(gains, axis=1)
    if degree == 1:
        within = np.stack([np.zeros_like(steps), steps], axis=1)
        values = np.stack([powers[0], powers[0] + powers[1] * steps], axis=1)
    else:
        effects = np.stack([powers[power] for power in range(degree + 1)], axis=-1)
        within, values = (part.transpose(0, 2, 1) for part in turning_points(effects, steps))
    values = (values * (steps > _AT_ONCE * length)[:, None]).reshape(len(changes), -1)
    best = np.column_stack([values.argmin(axis=1), values.argmax(axis=1)])
    positions = (times[:, None, :-1] + within).reshape(len(within), -1)
    return values[rows, best], positions[rows if len(positions) > 1 else 0, best]
