"""Clapeyron's equations of three moments. A support that resists turning has a moment and an equation on
either side."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from statics_core.base.geometry import Numbers

from .continuous import ContinuousBeam


class Unknown(NamedTuple):
    """The moment at a bearing: on its left (−1), on its right (1), or the one that it has (0)."""

    bearing: int
    side: int


class Equation(NamedTuple):
    """`known` are the terms whose moment statics gives, each as its factor and that moment."""

    at: Unknown
    factors: dict[Unknown, float]
    known: list[tuple[float, float]]
    loading: float


class Clapeyron:
    def __init__(self, beam: ContinuousBeam) -> None:
        self.beam, last = beam, len(beam.spans)
        self._ends = [[self._unknown(index, 1), self._unknown(index + 1, -1)] for index in range(last)]
        meeting: dict[Unknown, list[tuple[int, int]]] = defaultdict(list)
        for span, ends in enumerate(self._ends):
            for end, unknown in enumerate(ends):
                if unknown:
                    meeting[unknown].append((span, end))
        self.equations = [self._equation(unknown, ends) for unknown, ends in meeting.items()]
        rows = [[equation.factors.get(unknown, 0.0) for unknown in meeting] for equation in self.equations]
        sides = [one.loading - sum(factor * moment for factor, moment in one.known) for one in self.equations]
        self.moments = dict(zip(meeting, np.linalg.solve(rows, sides).tolist() if rows else (), strict=True))
        self.closing: Numbers = np.array(
            [
                [self.moments[one] if one else beam.known_ends[end] for end, one in enumerate(ends)]
                for ends in self._ends
            ]
        )

    def _unknown(self, bearing: int, side: int) -> Unknown | None:
        is_outer, is_free = bearing in (0, len(self.beam.spans)), self.beam.bearings[bearing].is_free
        return None if is_outer and is_free else Unknown(bearing, 0 if is_outer or is_free else side)

    def _equation(self, at: Unknown, ends: list[tuple[int, int]]) -> Equation:
        """The ends that meet here, and the support, turn by the same angle."""
        beam, factors, known, loading = self.beam, defaultdict[Unknown, float](float), [], 0.0
        for span, end in ends:
            loading -= beam.spans[span].turns[end]
            for other, unknown in enumerate(self._ends[span]):
                factor = float(beam.spans[span].flexibility[end, other])
                if unknown:
                    factors[unknown] += factor
                elif beam.known_ends[other]:
                    known.append((factor, beam.known_ends[other]))
        bearing = beam.bearings[at.bearing]
        if not bearing.is_free and bearing.give:
            factors[at] += bearing.give
            if at.side:
                factors[Unknown(at.bearing, -at.side)] -= bearing.give
        return Equation(at, dict(sorted(factors.items())), known, float(loading))
