"""Mohr's construction for a continuous beam: the second funicular, made to pass through every support.

Each span is loaded with its simple-beam area and with the triangles of its two end moments. A point is
x + i·y, with y for a pole distance of 1, so that a polygon's slope changes by each load.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from statics_core.base.geometry import Numbers, Vectors

from .continuous import Area, ContinuousBeam
from .fixed_points import FixedPoints


class Polygon(NamedTuple):
    """`corners` begin and end on the outer supports, and `slopes` are those of the sides between them.

    `loads` stand on the inner corners; the `given` ones do not come from the unknown moments.
    """

    corners: Vectors
    slopes: Numbers
    loads: list[Area]
    given: list[bool]


class Loaded(NamedTuple):
    """One span loaded by itself, and the closing lines of all spans under that."""

    span: int
    closing: Numbers
    polygon: Polygon


class Mohr:
    def __init__(self, beam: ContinuousBeam) -> None:
        self.beam, self.points = beam, FixedPoints(beam)
        given, known = [list(span.areas) for span in beam.spans], np.zeros((len(beam.spans), 2))
        for end, moment in zip((0, -1), beam.known_ends, strict=True):
            span, known[end, end] = beam.spans[end], moment
            given[end] += [Area(span.thirds[end], moment * span.weights[end])] * bool(moment)
        self._given = given
        self._closings = {span: self._closing(span, areas) for span, areas in enumerate(given) if areas}
        found = sum(self._closings.values(), np.zeros_like(known))
        self.closing: Numbers = found + known
        self.polygon = self._polygon([area for areas in given for area in areas], found)

    @property
    def singly(self) -> list[Loaded]:
        return [
            Loaded(span, closing, self._polygon(self._given[span], closing))
            for span, closing in self._closings.items()
        ]

    def _closing(self, loaded: int, areas: Sequence[Area]) -> Numbers:
        """The sides beside the load pass through the span's fixed points, the next ones through the
        supports."""
        spans, fixed = self.beam.spans, self.points.fixed
        closing = np.zeros((len(spans), 2))
        for side, outwards in enumerate((-1, 1)):
            other = fixed[loaded, 1 - side]
            middle = sum(amount * (at - other) for at, amount in areas) / np.diff(fixed[loaded])[0]
            for index in range(loaded, len(spans) if side else -1, outwards):
                span, point = spans[index], fixed[index, side]
                supports, near, far = (span.start, span.end), span.thirds[1 - side], span.thirds[side]
                if index != loaded:
                    tangent = middle
                    middle = tangent * (near - supports[1 - side]) / (near - point)
                    closing[index, 1 - side] = outwards * (middle - tangent) / span.weights[1 - side]
                tangent = middle * (far - point) / (far - supports[side])
                closing[index, side], middle = outwards * (tangent - middle) / span.weights[side], tangent
        return closing

    def _polygon(self, given: Sequence[Area], closing: Numbers) -> Polygon:
        spans, totals = self.beam.spans, defaultdict[tuple[float, bool], float](float)
        for at, amount in given:
            totals[at, True] += amount
        for span, moments in zip(spans, closing, strict=True):
            for at, amount in zip(span.thirds.tolist(), (moments * span.weights).tolist(), strict=True):
                totals[at, False] += amount
        start, end, small = spans[0].start, spans[-1].end, 1e-10 * max(map(abs, totals.values()))
        kept = sorted(
            (at, amount, is_given)
            for (at, is_given), amount in totals.items()
            if abs(amount) > small and start < at < end
        )
        places, amounts = (np.array([load[column] for load in kept], dtype=float) for column in (0, 1))
        first = -amounts @ np.maximum(spans[0].end - places, 0.0) / spans[0].length
        slopes = first + np.append(0.0, np.cumsum(amounts))
        stations = np.concatenate([[start], places, [end]])
        corners = stations + 1j * np.append(0.0, np.cumsum(slopes * np.diff(stations)))
        return Polygon(
            corners, slopes, [Area(at, amount) for at, amount, _ in kept], [one[2] for one in kept]
        )
