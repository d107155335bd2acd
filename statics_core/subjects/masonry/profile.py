"""A curve of circular arcs, each through three points of which the last begins the next."""

import cmath
import math
from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Numbers, Vectors, dot
from statics_core.base.text import _

# In radians: a sharper turn between two arcs is a kink.
_LEAST_KINK = 0.1


class CircularArc(NamedTuple):
    """An arc by its start and its direction there. Its `curvature` is positive if it turns to the left."""

    start: complex
    heading: complex
    curvature: float
    length: float

    @staticmethod
    def through(start: complex, middle: complex, end: complex) -> "CircularArc":
        if end == start or min(abs(middle - start), abs(end - middle)) <= 1e-9 * abs(end - start):
            raise InputError(_("Neighbouring points of the curve must differ."))
        half = cmath.phase((end - middle) / (middle - start))
        if abs(half) > 0.75 * math.pi:
            raise InputError(_("The middle point of an arc must lie between its ends."))
        length = abs(end - start) / float(np.sinc(half / math.pi))
        return CircularArc(
            start, (end - start) / abs(end - start) * cmath.exp(-1j * half), 2 * half / length, length
        )


class ArcChain:
    """A curve of arcs through given points. A last point that is left over is reached in a straight line.

    Stations are lengths along the curve, and the `knots` are those at which its arcs begin and end.
    """

    def __init__(self, points: Sequence[complex]) -> None:
        if len(points) % 2 == 0:
            points = [*points[:-1], (points[-2] + points[-1]) / 2, points[-1]]
        arcs = [CircularArc.through(*points[first : first + 3]) for first in range(0, len(points) - 1, 2)]
        self._starts, self._headings, self._curvatures, lengths = map(np.array, zip(*arcs, strict=True))
        self.knots: Numbers = np.append(0.0, np.cumsum(lengths))
        self.length = float(self.knots[-1])

    def _within(self, stations: Any, side: Literal["left", "right"] = "right") -> tuple[Any, Any]:
        """The arc that each station lies on, and how far along it. At a knot, the arc on this `side`."""
        arcs = np.searchsorted(self.knots[1:-1], stations, side)
        return arcs, stations - self.knots[arcs]

    def points(self, stations: Any) -> Any:
        arcs, along = self._within(stations)
        half = self._curvatures[arcs] * along / 2
        return self._starts[arcs] + self._headings[arcs] * along * np.sinc(half / np.pi) * np.exp(1j * half)

    def headings(self, stations: Any, side: Literal["left", "right"] = "right") -> Any:
        arcs, along = self._within(stations, side)
        return self._headings[arcs] * np.exp(1j * self._curvatures[arcs] * along)

    def curvatures(self, stations: Any) -> Any:
        return self._curvatures[self._within(stations)[0]]

    def across(self, stations: Numbers) -> Vectors:
        """The way to the curve that runs at a distance of 1 on the left; at a kink that is a mitre."""
        before, after = self.headings(stations, "left"), self.headings(stations)
        return np.asarray(1j * (before + after) / np.maximum(1 + dot(before, after), 0.2))

    def divided(self, count: int) -> Numbers:
        """Stations for this many pieces of about equal length, with one on every kink."""
        inner = self.knots[1:-1]
        kinks = inner[np.abs(self.headings(inner, "left") - self.headings(inner)) > _LEAST_KINK]
        places = np.round(kinks / self.length * count)
        places, firsts = np.unique(places, return_index=True)
        inside = (places > 0) & (places < count)
        knots = [0.0, *kinks[firsts][inside], self.length]
        return np.asarray(np.interp(np.arange(count + 1), [0, *places[inside], count], knots))
