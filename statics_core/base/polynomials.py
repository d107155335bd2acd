"""Polynomials in pieces: line loads, moment diagrams, funicular curves and influence lines.

The last axis of an array holds one polynomial's coefficients, lowest power first, in the distance from the
start of its piece.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np

from .geometry import Indices, Numbers

_MOST_STEPS = 60
# Shares of a length: knots this near are one knot, and a stretch this short has no sign of its own.
_SAME_KNOT = 1e-9
_SHORTEST_STRETCH = 1e-6
# Shares of the largest value: what is left at a root, what has no sign, and what ties with the largest.
_AT_ROOT = 1e-14
_SIGNLESS = 1e-10
_TIE = 1e-13
_GAUSS = np.polynomial.legendre.leggauss(8)


def evaluate(coefficients: Numbers, at: Numbers | float) -> Numbers:
    """The values of the polynomials at these places, by Horner's rule."""
    value = coefficients[..., -1]
    for power in range(coefficients.shape[-1] - 2, -1, -1):
        value = value * at + coefficients[..., power]
    return np.asarray(value if coefficients.shape[-1] > 1 else value + 0 * at)


def derivative(coefficients: Numbers) -> Numbers:
    if coefficients.shape[-1] == 1:
        return np.zeros_like(coefficients)
    return np.asarray(coefficients[..., 1:] * np.arange(1, coefficients.shape[-1]))


def antiderivative(coefficients: Numbers) -> Numbers:
    raised = np.zeros((*coefficients.shape[:-1], coefficients.shape[-1] + 1), dtype=coefficients.dtype)
    raised[..., 1:] = coefficients / np.arange(1, coefficients.shape[-1] + 1)
    return raised


def product(first: Numbers, second: Numbers) -> Numbers:
    result = np.zeros((*first.shape[:-1], first.shape[-1] + second.shape[-1] - 1))
    for power in range(second.shape[-1]):
        result[..., power : power + first.shape[-1]] += first * second[..., power, None]
    return result


def gauss_points(knots: Numbers) -> tuple[Numbers, Numbers]:
    """Places and weights that integrate any polynomial up to degree 15 between each knot and the next."""
    halves = np.diff(knots)[:, None] / 2
    return (knots[:-1, None] + halves * (1 + _GAUSS[0])).ravel(), (halves * _GAUSS[1]).ravel()


def shifted(coefficients: Numbers, by: Numbers | float) -> Numbers:
    """The same polynomials, measured from a start that lies further on."""
    result = coefficients + np.zeros_like(by)[..., None]
    count = coefficients.shape[-1]
    for lowest in range(count - 1):
        for power in range(count - 2, lowest - 1, -1):
            result[..., power] += by * result[..., power + 1]
    return np.asarray(result)


def roots_and_ends(coefficients: Numbers, lengths: Any) -> Numbers:
    """For each piece, in order: its start, places that include every root in it, and its end."""
    degree = coefficients.shape[-1] - 1
    lengths = lengths + np.zeros(coefficients.shape[:-1])
    found = np.zeros((*lengths.shape, degree + 2))
    with np.errstate(all="ignore"):
        if degree == 1:
            found[..., 1] = -coefficients[..., 0] / coefficients[..., 1]
        elif degree == 2:
            constant, linear, square = coefficients[..., 0], coefficients[..., 1], coefficients[..., 2]
            half = -(linear + np.copysign(np.sqrt(linear**2 - 4 * constant * square), linear)) / 2
            found[..., 1], found[..., 2] = half / square, constant / half
        elif degree:
            found[..., 1:-1] = _between_turns(coefficients, roots_and_ends(derivative(coefficients), lengths))
    found = np.fmin(np.fmax(found, 0.0), lengths[..., None])
    found[..., -1] = lengths
    return np.sort(found, axis=-1) if degree > 1 else found


def _between_turns(coefficients: Numbers, turns: Numbers) -> Numbers:
    """Find the root in each stretch that only rises or only falls, by Newton's method kept within it."""
    values = evaluate(coefficients[..., None, :], turns)
    roots = turns[..., :-1].copy()
    noise = _AT_ROOT * np.abs(values).max(initial=0.0)
    crosses = np.nonzero((values[..., :-1] * values[..., 1:] < 0) & (np.abs(np.diff(values)) > noise))
    rows = coefficients[crosses[:-1]]
    sign = np.sign(values[..., 1:][crosses])
    low, high = turns[..., :-1][crosses], turns[..., 1:][crosses]
    slopes = derivative(rows)
    at = (low + high) / 2
    for _ in range(_MOST_STEPS):
        value = evaluate(rows, at)
        if np.abs(value).max(initial=0.0) <= noise:
            break
        low, high = np.where(value * sign < 0, at, low), np.where(value * sign > 0, at, high)
        step = at - value / evaluate(slopes, at)
        at = np.where((step >= low) & (step <= high), step, (low + high) / 2)
    roots[crosses] = at
    return roots


def turning_points(coefficients: Numbers, lengths: Any) -> tuple[Numbers, Numbers]:
    """For each piece the places among which its extremes are, and its values there."""
    places = roots_and_ends(derivative(coefficients), lengths)
    return places, evaluate(coefficients[..., None, :], places)


def signed_areas(coefficients: Numbers, lengths: Any) -> tuple[Numbers, Numbers]:
    """The negative and the positive area of each piece."""
    areas = np.diff(
        evaluate(antiderivative(coefficients)[..., None, :], roots_and_ends(coefficients, lengths))
    )
    return np.minimum(areas, 0).sum(axis=-1), np.maximum(areas, 0).sum(axis=-1)


@dataclass(frozen=True, eq=False)
class Piecewise:
    """A function with one polynomial between each knot and the next. It may jump at a knot."""

    knots: Numbers
    coefficients: Any

    @staticmethod
    def of_ramps(knots: Numbers, starts: Numbers, ends: Numbers, firsts: Any, lasts: Any) -> "Piecewise":
        """The sum of straight ramps, each from one of the knots to a later one.

        As in a segment tree, each ramp is cut into a few blocks of 1, 2, 4, … pieces. A running sum of the
        slopes would be as quick, but would carry the rounding of a steep ramp into all later pieces.
        """
        lows, highs = np.searchsorted(knots, starts), np.searchsorted(knots, ends)
        slopes = (lasts - firsts) / np.where(lows < highs, ends - starts, 1.0)
        coefficients = np.zeros((len(knots) - 1, 2), dtype=slopes.dtype)
        pieces = np.arange(len(knots) - 1)
        size = 1
        while (is_left := lows < highs).any():
            at_low, at_high = np.flatnonzero(is_left & (lows % 2)), np.flatnonzero(is_left & (highs % 2))
            ramps, blocks = np.append(at_low, at_high), np.append(lows[at_low], highs[at_high] - 1)
            values = firsts[ramps] + slopes[ramps] * (knots[blocks * size] - starts[ramps])
            sums = np.zeros_like(coefficients)
            np.add.at(sums, blocks, np.column_stack([values, slopes[ramps]]))
            coefficients += shifted(sums[pieces // size], knots[:-1] - knots[pieces // size * size])
            lows = (lows + 1) // 2
            highs = highs // 2
            size = 2 * size
        return Piecewise(knots, coefficients)

    @cached_property
    def lengths(self) -> Numbers:
        return self.knots[1:] - self.knots[:-1]

    @cached_property
    def at_ends(self) -> Any:
        """The value at the end of each piece."""
        return evaluate(self.coefficients, self.lengths)

    def pieces_at(self, at: Any, side: Literal["left", "right"] = "right") -> Any:
        """The index of the piece that holds each place. At a knot, `side` says which one is meant."""
        return np.searchsorted(self.knots[1:-1], at, side)

    def __call__(self, at: Any, side: Literal["left", "right"] = "right") -> Any:
        pieces = self.pieces_at(at, side)
        return evaluate(self.coefficients[pieces], at - self.knots[pieces])

    def times(self, factors: Any) -> "Piecewise":
        """The function multiplied by one factor, or by one for each piece."""
        return Piecewise(self.knots, self.coefficients * np.asarray(factors)[..., None])

    def plus_line(self, at_starts: Any, slopes: Any) -> "Piecewise":
        """The function with a straight line added to each piece."""
        coefficients = self.coefficients.copy()
        coefficients[:, 0] += at_starts
        coefficients[:, 1] += slopes
        return Piecewise(self.knots, coefficients)

    def integral(self, jumps: Any = 0.0, restarts: Indices | None = None) -> "Piecewise":
        """The integral from the first knot, with a jump at the start of each piece.

        `restarts` gives, for each piece, the piece from which it counts instead.
        """
        raised = antiderivative(self.coefficients)
        gains = evaluate(raised, self.lengths) + jumps
        before = np.cumsum(gains) - gains
        raised[:, 0] = before + jumps - (0 if restarts is None else before[restarts])
        return Piecewise(self.knots, raised)

    def split(self, at: Numbers) -> "Piecewise":
        """The same function with these knots as well, unless they are all but there already."""
        index = np.clip(np.searchsorted(self.knots, at), 1, len(self.knots) - 1)
        gaps = np.minimum(at - self.knots[index - 1], self.knots[index] - at)
        knots = np.union1d(self.knots, at[gaps > _SAME_KNOT * (self.knots[-1] - self.knots[0])])
        pieces = self.pieces_at(knots[:-1])
        return Piecewise(knots, shifted(self.coefficients[pieces], knots[:-1] - self.knots[pieces]))

    def between(self, start: float, end: float) -> "Piecewise":
        """The part of the function from one knot to a later one."""
        first, last = np.searchsorted(self.knots, [start, end]).tolist()
        return Piecewise(self.knots[first : last + 1], self.coefficients[first:last])

    def stretches(self, sign: float) -> Numbers:
        """The starts and ends of the stretches in which the function has this sign."""
        edges = roots_and_ends(self.coefficients, self.lengths)
        values = evaluate(self.coefficients[:, None], (edges[:, 1:] + edges[:, :-1]) / 2)
        is_long = np.diff(edges) > _SHORTEST_STRETCH * self.lengths[:, None]
        starts = (self.knots[:-1, None] + edges[:, :-1])[is_long]
        has_sign = (sign * values > _SIGNLESS * abs(self.largest[1]))[is_long]
        changes = np.flatnonzero(np.diff(has_sign, prepend=False, append=False))
        return np.append(starts, self.knots[-1])[changes].reshape(-1, 2)

    def samples(self, step: float) -> tuple[Indices, Numbers, Any]:
        """Pieces, places and values to draw it by. Both ends of every piece are among them."""
        curved = self.coefficients[:, 2:].any(axis=1)
        counts = np.where(curved, np.maximum(np.ceil(self.lengths / step), 2), 1).astype(np.intp)
        pieces = np.repeat(np.arange(len(counts)), counts + 1)
        steps = np.arange(len(pieces)) - (np.cumsum(counts + 1) - counts - 1)[pieces]
        within = steps * (self.lengths / counts)[pieces]
        return pieces, self.knots[pieces] + within, evaluate(self.coefficients[pieces], within)

    @cached_property
    def turning_points(self) -> tuple[Numbers, Numbers]:
        within, values = turning_points(self.coefficients, self.lengths)
        return self.knots[:-1, None] + within, values

    @cached_property
    def largest(self) -> tuple[float, float]:
        """Where the function is furthest from zero, and its value there."""
        places, values = self.turning_points
        sizes = np.abs(values).ravel()
        first = int(np.argmax(sizes >= sizes.max() * (1 - _TIE)))
        return places.item(first), values.item(first)
