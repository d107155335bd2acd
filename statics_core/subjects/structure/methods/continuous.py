"""A level beam over several supports, reduced to what the classical methods need of it.

Sagging is positive. Rotations are multiplied by 6·EI₀, where EI₀ is the greatest stiffness between haunches.
"""

import itertools
from typing import NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Indices, Numbers
from statics_core.base.polynomials import Piecewise, gauss_points, shifted

from ..analysis import haunches
from ..analysis.spans import InternalForces
from ..model.structure import Structure
from ..plans.chain import Chain
from ..results.frame_case import FrameCase
from .bearings import Bearing, bearings, level_run
from .virtual_work import require_forces

MOST_SPANS = 200


class Area(NamedTuple):
    """A load on the second funicular: six times an area of M·EI₀/EI, or a kink over a support."""

    at: float
    amount: float


class Span(NamedTuple):
    """`flexibility` is the rotation of either end under a moment of 1 at either end.

    `simple` is the moment of the span as a simple beam, and `areas` are all that turns its ends.
    """

    start: float
    end: float
    flexibility: Numbers
    simple: Piecewise
    areas: tuple[Area, ...]

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def is_prismatic(self) -> bool:
        return bool(np.allclose(self.flexibility, self.flexibility[0, 1] * np.array([[2, 1], [1, 2]])))

    @property
    def weights(self) -> Numbers:
        """s: each end's rotation under moments of 1 at both."""
        return np.asarray(self.flexibility.sum(axis=1))

    @property
    def thirds(self) -> Numbers:
        """F and J, the centroids of the triangles of the end moments. With constant EI they are the third
        points."""
        return np.asarray(
            [self.start, self.end] + self.length * self.flexibility[0, 1] / self.weights * [1, -1]
        )

    @property
    def turns(self) -> Numbers:
        """t: the rotations of the ends without moments there."""
        right = sum(amount * (at - self.start) for at, amount in self.areas) / self.length
        return np.array([sum(amount for _, amount in self.areas) - right, right])


class ContinuousBeam:
    """Stations count from the beam's left end, the `origin`. `exact` is the moment by the matrix method."""

    def __init__(self, structure: Structure, case: FrameCase) -> None:
        internal = require_forces(case).internal
        assert internal is not None
        self._case, self.chain = case, level_run(case.truss)
        self.origin = self.chain.places.item(0)
        self.stations: Numbers = (self.chain.places - self.origin).real
        self.rigidity = float(case.statics.rigidities[self.chain.bars].max())
        self.exact = _along(self.chain, self.stations, internal)
        self.bearings = bearings(structure, case, self.chain, 6 * self.rigidity, self.exact)
        if len(self.bearings) > MOST_SPANS + 1:
            raise CannotConstruct(f"up to {MOST_SPANS} spans are drawn")
        self.spans = [self._span(*ends) for ends in itertools.pairwise(self.bearings)]

    @property
    def known_ends(self) -> tuple[float, float]:
        """At an end that turns freely the moment is known: that of an overhang, or none."""
        first, last = self.bearings[0], self.bearings[-1]
        return -first.moment if first.is_free else 0.0, last.moment if last.is_free else 0.0

    def end_moments(self, closing: Numbers) -> Numbers:
        """For each span, from the ordinates of its closing line over its two supports."""
        moments = closing + [[span.simple(span.start), 0.0] for span in self.spans]
        return np.where(np.abs(moments) > 1e-11 * max(np.abs(moments).max(), self.largest), moments, 0.0)

    @property
    def largest(self) -> float:
        return max(abs(span.simple.largest[1]) for span in self.spans)

    @property
    def exact_end_moments(self) -> Numbers:
        return np.array([[self.exact(span.start), self.exact(span.end, "left")] for span in self.spans])

    def _span(self, left: Bearing, right: Bearing) -> Span:
        start, end = left.station, right.station
        simple = self.exact.between(start, end)
        first, last = simple.coefficients[0, 0], simple.at_ends[-1]
        if left.is_free and left is not self.bearings[0]:
            first += left.moment
        slope = (last - first) / (end - start)
        simple = simple.plus_line(-first - slope * (simple.knots[:-1] - start), -slope)
        if abs(simple.largest[1]) <= 1e-11 * abs(self.exact.largest[1]):
            simple = simple.times(0.0)
        places, weights = gauss_points(simple.knots)
        softness, warping = self._compliance(places)
        shares = np.array([end - places, places - start]) / (end - start)
        areas = _resultants(places, 6 * weights * (simple(places) * softness + self.rigidity * warping))
        tilt = 6 * self.rigidity * (right.sinking - left.sinking) / (end - start)
        areas += [Area(start, tilt + left.turn), Area(end, -tilt - right.turn)]
        flexibility = 6 * (shares * weights * softness) @ shares.T
        return Span(start, end, flexibility, simple, tuple(area for area in areas if area.amount))

    def _compliance(self, places: Numbers) -> tuple[Numbers, Numbers]:
        """EI₀/EI, and the curvature from a difference of temperature."""
        case, chain = self._case, self.chain
        beams: Indices = np.searchsorted(self.stations[1:-1], places)
        bars, depths = chain.bars[beams], np.ones_like(places)
        shares = (places - self.stations[beams]) / np.diff(self.stations)[beams]
        shares = np.where(chain.senses[beams] > 0, shares, 1 - shares)
        for bar in set(bars.tolist()) & case.truss.topology.haunches.keys():
            depths[bars == bar] = haunches.depth(case.truss.topology.haunches[bar], shares[bars == bar])
        softness = self.rigidity / case.statics.rigidities[bars] / depths**3
        return softness, case.loading.given.curvatures[bars] / depths


def _resultants(places: Numbers, amounts: Numbers) -> list[Area]:
    """One for each sign, since an area that sums to nothing has no centroid."""
    parts = (np.maximum(amounts, 0.0), np.minimum(amounts, 0.0))
    return [
        Area(float(part @ places / part.sum()), float(part.sum()))
        for part in parts
        if abs(part.sum()) > 1e-12 * np.abs(amounts).sum()
    ]


def _along(chain: Chain, stations: Numbers, internal: InternalForces) -> Piecewise:
    """The moment from left to right, however the beams were drawn."""
    spans, moment, starts, rows = internal.spans, internal.diagrams["M"], [], []
    for bar, sense, start in zip(chain.bars.tolist(), chain.senses.tolist(), stations.tolist(), strict=False):
        pieces = spans.pieces_of(bar)
        lengths, own = moment.lengths[pieces], moment.coefficients[pieces]
        if sense < 0:
            lengths, own = lengths[::-1], -shifted(own, lengths)[::-1] * (-1) ** np.arange(own.shape[1])
        starts.append(start + np.append(0.0, np.cumsum(lengths[:-1])))
        rows.append(own)
    return Piecewise(np.append(np.concatenate(starts), stations[-1]), np.concatenate(rows))
