"""A level beam over several supports, reduced to what the classical methods need of it.

Sagging is positive. Rotations are multiplied by 6·EI₀, where EI₀ is the greatest stiffness between haunches.
"""

import itertools
import math
from typing import NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Indices, Numbers
from statics_core.base.polynomials import Piecewise, gauss_points, shifted
from statics_core.base.rounding import zero_below
from statics_core.base.text import _

from ..analysis import haunches
from ..analysis.spans import InternalForces
from ..methods.requirements import require_forces
from ..model.structure import Structure
from ..plans.chain import Chain
from ..results.frame_case import FrameCase
from .bearings import Bearing, bearings, level_run

MOST_SPANS = 200
# Shares of the largest moment and of a span's whole area. What is less than this is rounding error.
_NO_MOMENT = 1e-11
_NO_AREA = 1e-12


class ElasticWeight(NamedTuple):
    """A load on the second funicular: six times an area of M·EI₀/EI, or a kink over a support."""

    at: float
    amount: float

    @property
    def area(self) -> float:
        """Its true size."""
        return self.amount / 6


class Span(NamedTuple):
    """The beam between two supports, from the station of its `start` to that of its `end`.

    `flexibility` is the rotation of either end under a moment of 1 at either end.
    `simple` is the moment of the span as a simple beam, and `areas` are all that turns its ends.
    """

    start: float
    end: float
    flexibility: Numbers
    simple: Piecewise
    areas: tuple[ElasticWeight, ...]

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def is_prismatic(self) -> bool:
        """Whether it behaves as if its EI were constant."""
        return bool(np.allclose(self.flexibility, self.flexibility[0, 1] * np.array([[2, 1], [1, 2]])))

    @property
    def has_greatest_stiffness(self) -> bool:
        """Whether its EI is EI₀ throughout."""
        return self.is_prismatic and math.isclose(self.flexibility[0, 1], self.length)

    @property
    def weights(self) -> Numbers:
        """The rotation s of each end under moments of 1 at both."""
        return np.asarray(self.flexibility.sum(axis=1))

    @property
    def thirds(self) -> Numbers:
        """F and J, the centroids of the end moments' triangles: the third points, if EI is constant."""
        return np.asarray(
            [self.start, self.end] + self.length * self.flexibility[0, 1] / self.weights * [1, -1]
        )

    @property
    def turns(self) -> Numbers:
        """The rotation t of each end while there are no end moments."""
        right = sum(amount * (at - self.start) for at, amount in self.areas) / self.length
        return np.array([sum(area.amount for area in self.areas) - right, right])


class ContinuousBeam:
    """The longest level beam of a structure, as its `bearings` and the `spans` between them.

    Stations count from its left end, the `origin`. `exact` is its moment by the matrix method. Raises
    CannotConstruct if the structure has no such beam on firm supports.
    """

    def __init__(self, structure: Structure, case: FrameCase) -> None:
        internal = require_forces(case).internal
        assert internal is not None
        self._case = case
        self.chain = level_run(case.truss)
        self.origin = self.chain.places.item(0)
        self.stations: Numbers = (self.chain.places - self.origin).real
        self.rigidity = float(case.statics.rigidities[self.chain.bars].max())
        self.exact = _along(self.chain, self.stations, internal)
        self.bearings = bearings(structure, case, self.chain, 6 * self.rigidity, self.exact)
        if len(self.bearings) > MOST_SPANS + 1:
            raise CannotConstruct(
                _("The beam has too many spans. The most that can be drawn is {most}.", most=MOST_SPANS)
            )
        self.spans = [self._span(*ends) for ends in itertools.pairwise(self.bearings)]

    @property
    def known_ends(self) -> tuple[float, float]:
        """The moments that statics gives at outer supports that turn freely: an overhang's, or none."""
        first, last = self.bearings[0], self.bearings[-1]
        return -first.moment if first.is_free else 0.0, last.moment if last.is_free else 0.0

    def end_moments(self, closing: Numbers) -> Numbers:
        """The end moments of each span, from the ordinates of its closing line over its two supports."""
        moments: Numbers = closing + [[span.simple(span.start), 0.0] for span in self.spans]
        return zero_below(moments, _NO_MOMENT * max(np.abs(moments).max(), self.largest))

    @property
    def largest(self) -> float:
        """The largest moment of any span as a simple beam."""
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
        if abs(simple.largest[1]) <= _NO_MOMENT * abs(self.exact.largest[1]):
            simple = simple.times(0.0)
        places, weights = gauss_points(simple.knots)
        softness, warping = self._compliance(places)
        shares = np.array([end - places, places - start]) / (end - start)
        areas = _resultants(places, 6 * weights * (simple(places) * softness + self.rigidity * warping))
        tilt = 6 * self.rigidity * (right.sinking - left.sinking) / (end - start)
        areas += [ElasticWeight(start, tilt + left.turn), ElasticWeight(end, -tilt - right.turn)]
        flexibility = 6 * (shares * weights * softness) @ shares.T
        return Span(start, end, flexibility, simple, tuple(area for area in areas if area.amount))

    def _compliance(self, places: Numbers) -> tuple[Numbers, Numbers]:
        """The ratio EI₀/EI at these places, and the curvature from a difference of temperature."""
        case = self._case
        chain = self.chain
        beams: Indices = np.searchsorted(self.stations[1:-1], places)
        bars = chain.bars[beams]
        depths = np.ones_like(places)
        shares = (places - self.stations[beams]) / np.diff(self.stations)[beams]
        shares = np.where(chain.senses[beams] > 0, shares, 1 - shares)
        for bar in set(bars.tolist()) & case.truss.topology.haunches.keys():
            depths[bars == bar] = haunches.depth(case.truss.topology.haunches[bar], shares[bars == bar])
        softness = self.rigidity / case.statics.rigidities[bars] / depths**3
        return softness, case.loading.given.curvatures[bars] / depths


def _resultants(places: Numbers, amounts: Numbers) -> list[ElasticWeight]:
    """The resultants of small areas: one for each sign, since a sum of nothing has no centroid."""
    parts = (np.maximum(amounts, 0.0), np.minimum(amounts, 0.0))
    return [
        ElasticWeight(float(part @ places / part.sum()), float(part.sum()))
        for part in parts
        if abs(part.sum()) > _NO_AREA * np.abs(amounts).sum()
    ]


def _along(chain: Chain, stations: Numbers, internal: InternalForces) -> Piecewise:
    """The moment from left to right, however the beams were drawn."""
    spans = internal.spans
    moment = internal.diagrams["M"]
    starts, rows = [], []
    for bar, sense, start in zip(chain.bars.tolist(), chain.senses.tolist(), stations.tolist(), strict=False):
        pieces = spans.pieces_of(bar)
        lengths = moment.lengths[pieces]
        own = moment.coefficients[pieces]
        if sense < 0:
            lengths, own = lengths[::-1], -shifted(own, lengths)[::-1] * (-1) ** np.arange(own.shape[1])
        starts.append(start + np.append(0.0, np.cumsum(lengths[:-1])))
        rows.append(own)
    return Piecewise(np.append(np.concatenate(starts), stations[-1]), np.concatenate(rows))
