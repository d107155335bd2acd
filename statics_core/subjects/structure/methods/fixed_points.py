"""Pasternak's construction of the fixed points, and of the closing line through them.

A point is x + i·M. Everything is drawn from the left; from the right it is the same on the mirrored beam.
"""

import itertools
import math
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from statics_core.base.geometry import Numbers, Vectors, cross

from .continuous import ContinuousBeam

Line = tuple[complex, complex]


def on_vertical(first: complex, second: complex, at: float) -> complex:
    return first + (second - first) * (at - first.real) / (second.real - first.real)


def _through(*points: complex) -> Line:
    """The line that takes in all of these."""
    return min(points, key=lambda point: point.real), max(points, key=lambda point: point.real)


def _on_axis(first: complex, second: complex) -> float:
    return float(cross(first, second) / (second - first).imag)


class Trial(NamedTuple):
    """The lines that lead over one support to the next fixed point, and the verticals that they use."""

    lines: tuple[Line, ...]
    verticals: dict[str, float]
    found: float
    transfer: float
    points: tuple[tuple[str, complex], ...] = ()


class _Side(NamedTuple):
    """One end of a span: its support, and its point F or J, raised by the load, with the weight s of that."""

    support: float
    give: float
    third: complex
    weight: float

    @property
    def vertical(self) -> float:
        """p or q."""
        return self.support + (self.third.real - self.support) * self.weight / (self.weight + self.give)


class Sweep:
    """The construction in one direction, in mirrored coordinates if that is from the right."""

    def __init__(self, beam: ContinuousBeam, from_right: bool) -> None:
        self.sense, self._known = -1 if from_right else 1, beam.known_ends[from_right]
        self._spans = [
            [
                _Side(
                    self.sense * bearing.station,
                    bearing.give,
                    complex(self.sense * third, -turn / weight),
                    weight,
                )
                for bearing, third, turn, weight in zip(
                    ends, span.thirds.tolist(), span.turns.tolist(), span.weights.tolist(), strict=True
                )
            ][:: self.sense]
            for span, ends in zip(beam.spans, itertools.pairwise(beam.bearings), strict=True)
        ][:: self.sense]
        self.fixed, self.trials = [self._spans[0][0].vertical], list[Trial]()
        for behind, ahead in self._supports:
            self.trials.append(self._over(self.fixed[-1], behind, ahead))
            self.fixed.append(self.trials[-1].found)

    @property
    def _supports(self) -> list[tuple[_Side, _Side]]:
        return [(before[1], after[0]) for before, after in itertools.pairwise(self._spans)]

    def placed(self, points: Any) -> Any:
        """From this sweep's coordinates to the beam's."""
        points = np.asarray(points, dtype=complex)
        return self.sense * points.real + 1j * points.imag

    @staticmethod
    def _combined(behind: _Side, ahead: _Side) -> complex:
        return (behind.third * behind.weight + ahead.third * ahead.weight) / (behind.weight + ahead.weight)

    def _over(self, fixed: float, behind: _Side, ahead: _Side) -> Trial:
        support, before, after = behind.support, behind.third.real, ahead.third.real
        left_moment = complex(support, 1.0)
        lines: tuple[Line, ...]
        if behind.give <= 1e-12 * behind.weight:
            return Trial((), {}, after, after)
        if math.isinf(behind.give):
            on_third = on_vertical(fixed, left_moment, before)
            on_combined = on_vertical(fixed, left_moment, self._combined(behind, ahead).real)
            beyond = on_vertical(on_third, support, after)
            lines = (complex(fixed), on_combined), (on_third, beyond), (on_combined, beyond)
            verticals = {"J": before, "V": on_combined.real, "F": after}
            return Trial(lines, verticals, _on_axis(on_combined, beyond), support)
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
        return Trial(lines, {"q": on_q.real, "p": on_p.real}, found, transfer, points)

    @cached_property
    def raised(self) -> tuple[list[complex], list[tuple[Line, ...]]]:
        """The fixed points under the loads of all spans, and the lines that lead to each."""
        first = self._spans[0][0]
        height = (
            self._known
            if math.isinf(first.give)
            else first.third.imag * first.weight / (first.weight + first.give)
        )
        points = [complex(self.fixed[0], height)]
        lines: list[tuple[Line, ...]] = [
            ((complex(first.support), first.third),) * (not math.isinf(first.give))
        ]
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

    def carried_back(self, span: int, moment: float) -> tuple[list[tuple[float, float]], list[Line]]:
        """The closing lines of the unloaded spans behind this one, the nearest first, from its end moment."""
        ordinates, lines = [], []
        for index in reversed(range(span)):
            (start, end), fixed, trial = self._spans[index], self.fixed[index], self.trials[index]
            over = complex(end.support, moment)
            on_transfer = on_vertical(over, trial.found, trial.transfer)
            far, near = (on_vertical(fixed, on_transfer, side.support) for side in (start, end))
            lines += [(over, complex(trial.found)), (near, on_transfer)] * (trial.transfer != end.support)
            ordinates.append((far.imag, near.imag))
            moment = far.imag
        return ordinates, lines


class FixedPoints:
    """`closing` has each span's closing line over its two supports, and `through` the two points that fix it.

    `loaded` is the span that has a load, if only one has. The closing line is then found by `crossing` lines,
    and `carried` to the other spans.
    """

    def __init__(self, beam: ContinuousBeam) -> None:
        self.beam, self.sweeps = beam, (Sweep(beam, False), Sweep(beam, True))
        self.fixed: Numbers = np.column_stack([self.sweeps[0].fixed, -np.array(self.sweeps[1].fixed[::-1])])
        self.thirds = np.array([span.thirds - 1j * span.turns / span.weights for span in beam.spans])
        self.ends = np.array([[span.start, span.end] for span in beam.spans])
        loaded = [index for index, span in enumerate(beam.spans) if span.areas]
        self.loaded = loaded[0] if len(loaded) == 1 and not any(beam.known_ends) else None
        self.crossing: list[Line] = []
        self.carried: list[Line] = []
        if self.loaded is None:
            self.through = np.column_stack(
                [sweep.placed(sweep.raised[0])[:: sweep.sense] for sweep in self.sweeps]
            )
            self.closing: Numbers = self._lines_through(self.through)
        else:
            self._from_one_span(self.loaded)

    def _lines_through(self, points: Vectors) -> Numbers:
        slopes = np.diff(points.imag) / np.diff(points.real)
        return np.asarray(points[:, :1].imag + slopes * (self.ends - points[:, :1].real))

    def _from_one_span(self, span: int) -> None:
        self.through = self.fixed.astype(complex)
        for side, (support, third) in enumerate(
            zip(self.ends[span].tolist(), self.thirds[span].tolist(), strict=True)
        ):
            self.through[span, side] = on_vertical(support, third, self.fixed[span, side])
            self.crossing.append((complex(support), third))
        self.closing = self._lines_through(self.through)
        for side, sweep in enumerate(self.sweeps):
            ordinates, lines = sweep.carried_back(
                len(self.fixed) - 1 - span if side else span, self.closing[span, side]
            )
            for distance, pair in enumerate(ordinates, 1):
                self.closing[span - sweep.sense * distance] = pair[:: sweep.sense]
            self.carried += map(tuple, sweep.placed(lines).tolist())
