"""The fixed points of a continuous beam, which a sweep of trial lines finds from either end (Pasternak).

While only spans further right are loaded, a span's moment is zero at its left fixed point L; likewise R.
A point is x + i·M. Everything is drawn from the left; from the right it is the same on the mirrored beam.
"""

import itertools
import math
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from statics_core.base.geometry import Numbers, Vectors, cross

from .bearings import Bearing
from .continuous_beam import ContinuousBeam, Span

Segment = tuple[complex, complex]
# A support that gives less than this share of what the span's end does is a fixed one.
_RIGID = 1e-12


def on_vertical(first: complex, second: complex, at: float) -> complex:
    """Where the line through two points cuts the vertical at this station."""
    return first + (second - first) * (at - first.real) / (second.real - first.real)


def _through(*points: complex) -> Segment:
    """The segment that takes in all of these points of one line."""
    return min(points, key=lambda point: point.real), max(points, key=lambda point: point.real)


def _on_axis(first: complex, second: complex) -> float:
    """The station at which the line through two points cuts the axis."""
    return float(cross(first, second) / (second - first).imag)


class TrialLines(NamedTuple):
    """The lines that lead over one support to the next fixed point, and the verticals that they use.

    `found` is that fixed point, and at `transfer` a moment is handed over the support. `verticals` and
    `points` go by their letters, as in a sweep from the left.
    """

    lines: tuple[Segment, ...]
    verticals: dict[str, float]
    found: float
    transfer: float
    points: tuple[tuple[str, complex], ...] = ()

    @property
    def has_transfer_line(self) -> bool:
        """Whether the support resists turning without being fixed."""
        return "p" in self.verticals


class _SpanEnd(NamedTuple):
    """One end of a span: its support, and its point F or J, raised by the load, with the weight s of that."""

    support: float
    give: float
    third: complex
    weight: float

    @property
    def vertical(self) -> float:
        """The station of the vertical p or q."""
        return self.support + (self.third.real - self.support) * self.weight / (self.weight + self.give)


class Sweep:
    """The construction in one direction, in mirrored coordinates if that is from the right.

    It has a `fixed` point for each span, whose `letter` is L or R, and `trials` for each inner support.
    """

    def __init__(self, beam: ContinuousBeam, from_right: bool) -> None:
        self.sense = -1 if from_right else 1
        self.letter = "R" if from_right else "L"
        self._known = beam.known_ends[from_right]
        self._spans = [
            self._ends_of(span, bearings)
            for span, bearings in zip(beam.spans, itertools.pairwise(beam.bearings), strict=True)
        ][:: self.sense]
        self.fixed = [self._spans[0][0].vertical]
        self.trials: list[TrialLines] = []
        for behind, ahead in self._supports:
            self.trials.append(self._over(self.fixed[-1], behind, ahead))
            self.fixed.append(self.trials[-1].found)

    def _ends_of(self, span: Span, bearings: tuple[Bearing, Bearing]) -> list[_SpanEnd]:
        ends = [
            _SpanEnd(
                self.sense * bearing.station,
                bearing.give,
                complex(self.sense * third, -turn / weight),
                weight,
            )
            for bearing, third, turn, weight in zip(
                bearings, span.thirds.tolist(), span.turns.tolist(), span.weights.tolist(), strict=True
            )
        ]
        return ends[:: self.sense]

    @property
    def _supports(self) -> list[tuple[_SpanEnd, _SpanEnd]]:
        """For each inner support, the spans' ends behind it and ahead of it."""
        return [(before[1], after[0]) for before, after in itertools.pairwise(self._spans)]

    def placed(self, points: ArrayLike) -> Vectors:
        """Points of this sweep in the beam's coordinates."""
        own = np.asarray(points, dtype=complex)
        return np.asarray(self.sense * own.real + 1j * own.imag)

    @staticmethod
    def _combined(behind: _SpanEnd, ahead: _SpanEnd) -> complex:
        """V, the centroid of the third points on either side of a support."""
        return (behind.third * behind.weight + ahead.third * ahead.weight) / (behind.weight + ahead.weight)

    def _over(self, fixed: float, behind: _SpanEnd, ahead: _SpanEnd) -> TrialLines:
        """Go from a fixed point over the next support, with a trial moment of 1 there."""
        support = behind.support
        before = behind.third.real
        after = ahead.third.real
        left_moment = complex(support, 1.0)
        lines: tuple[Segment, ...]
        if behind.give <= _RIGID * behind.weight:
            return TrialLines((), {}, after, after)
        if math.isinf(behind.give):
            on_third = on_vertical(fixed, left_moment, before)
            on_combined = on_vertical(fixed, left_moment, self._combined(behind, ahead).real)
            beyond = on_vertical(on_third, support, after)
            lines = (complex(fixed), on_combined), (on_third, beyond), (on_combined, beyond)
            verticals = {"J": before, "V": on_combined.real, "F": after}
            return TrialLines(lines, verticals, _on_axis(on_combined, beyond), support)
        # Where e is extreme, q all but falls on J or on the support, so these cuts are taken by proportion.
        on_q = on_vertical(fixed, left_moment, behind.vertical)
        on_p = on_vertical(left_moment, after, ahead.vertical)
        jump = behind.weight / behind.give * on_vertical(fixed, left_moment, before).imag
        right_moment = left_moment + 1j * jump
        found = support + (after - support) * (1 + jump) / (1 + jump + jump * ahead.give / ahead.weight)
        transfer = support + jump / (1 / (support - fixed) + (1 + jump) / (found - support))
        lines = (
            (complex(fixed), on_vertical(fixed, left_moment, transfer)),
            (complex(before), right_moment),
            (left_moment, complex(after)),
            _through(right_moment, on_p, complex(found)),
        )
        points = ("Q", on_q), ("M₂", left_moment), ("M₃", right_moment), ("P", on_p)
        return TrialLines(lines, {"q": on_q.real, "p": on_p.real}, found, transfer, points)

    @cached_property
    def raised(self) -> tuple[list[complex], list[tuple[Segment, ...]]]:
        """The fixed points under the loads of all spans, and the lines that lead to each."""
        first = self._spans[0][0]
        lines: list[tuple[Segment, ...]]
        if math.isinf(first.give):
            height = self._known
            lines = [()]
        else:
            height = first.third.imag * first.weight / (first.weight + first.give)
            lines = [((complex(first.support), first.third),)]
        points = [complex(self.fixed[0], height)]
        for (behind, ahead), fixed in zip(self._supports, self.fixed[1:], strict=True):
            if math.isinf(behind.give):
                combined = self._combined(behind, ahead)
                found = on_vertical(points[-1], combined, fixed)
                lines.append(((behind.third, ahead.third), _through(points[-1], combined, found)))
            else:
                # The trial line through J turns the support by nothing, so it carries on through F.
                over = on_vertical(points[-1], behind.third, behind.support)
                found = on_vertical(over, ahead.third, fixed)
                lines.append(((points[-1], over), (over, ahead.third)))
            points.append(found)
        return points, lines

    def carried_back(self, span: int, moment: float) -> tuple[list[tuple[float, float]], list[Segment]]:
        """Carry a span's end moment back over the unloaded spans behind it.

        Returns the ordinates of their closing lines, the nearest first, and the lines drawn to find them.
        """
        ordinates = []
        lines: list[Segment] = []
        for index in reversed(range(span)):
            (start, end) = self._spans[index]
            fixed = self.fixed[index]
            trial = self.trials[index]
            over = complex(end.support, moment)
            on_transfer = on_vertical(over, trial.found, trial.transfer)
            far, near = (on_vertical(fixed, on_transfer, side.support) for side in (start, end))
            if trial.transfer != end.support:
                lines += [(over, complex(trial.found)), (near, on_transfer)]
            ordinates.append((far.imag, near.imag))
            moment = far.imag
        return ordinates, lines


class FixedPoints:
    """The fixed points of a beam, from its `sweeps` from the left and from the right.

    Each array has a row for each span: `ends` its supports, `thirds` its F and J as the loads raise them, and
    `fixed` its L and R.
    """

    def __init__(self, beam: ContinuousBeam) -> None:
        from_left, from_right = Sweep(beam, from_right=False), Sweep(beam, from_right=True)
        self.sweeps = from_left, from_right
        self.fixed: Numbers = np.column_stack([from_left.fixed, -np.array(from_right.fixed[::-1])])
        self.thirds: Vectors = np.array([span.thirds - 1j * span.turns / span.weights for span in beam.spans])
        self.ends: Numbers = np.array([[span.start, span.end] for span in beam.spans])

    @property
    def distances(self) -> Numbers:
        """How far each span's fixed points are from their own supports."""
        return np.asarray(np.abs(self.fixed - self.ends))
