"""The funicular curve of parallel loads that are spread out, and the polygon of its tangents.

Here x runs across the loads and they act towards −y. The load line starts at 0 and runs down.
"""

from dataclasses import dataclass

import numpy as np

from statics_core.base.geometry import Flags, Numbers, Vectors
from statics_core.base.polynomials import Piecewise, roots_and_ends

from .funicular import ActionLines, load_line, trace

# A strip below this share of the heaviest weighs nothing.
_WEIGHTLESS = 1e-12
# The least distance between two cuts, as a share of the whole length.
_NARROWEST = 1e-6


@dataclass(frozen=True, eq=False)
class Strips:
    """The load cut into forces, in order.

    `extents` are the two edges of each strip; a single force has no width.
    """

    weights: Numbers
    places: Numbers
    extents: Numbers

    @property
    def is_spread(self) -> Flags:
        return self.extents[:, 0] < self.extents[:, 1]

    @property
    def points(self) -> Vectors:
        """The points of their load line."""
        return load_line(-1j * self.weights)


class ParallelLoads:
    """Spread loads, single forces and couples along one line.

    `forces` and `couples` have an entry for each knot of the `spread` load.
    """

    def __init__(
        self, spread: Piecewise, forces: Numbers | None = None, couples: Numbers | None = None
    ) -> None:
        self.spread = spread
        self.knots = spread.knots
        self.forces = np.zeros(len(self.knots)) if forces is None else forces
        self.couples = np.zeros(len(self.knots)) if couples is None else couples
        self.summed = spread.integral(self.forces[:-1])
        self.moments = self.summed.integral(self.couples[:-1])
        self.total = float(self.summed.at_ends[-1] + self.forces[-1])

    def curve(self, pole: complex, start: float = 0.0) -> Piecewise:
        """The funicular curve for this pole, from H·y″ = q. It has the height `start` at the first knot."""
        slope = pole.imag / pole.real
        return self.moments.times(1 / pole.real).plus_line(
            start + slope * (self.knots[:-1] - self.knots[0]), slope
        )

    def strips(self, cuts: Numbers) -> Strips:
        """Replace the spread load between successive cuts by one force at its centroid.

        Every knot that has a force or a couple must be among the cuts.
        """
        once = self.spread.integral()
        sums = once(cuts)
        moments = once.integral()(cuts)
        weights = np.diff(sums)
        real = np.flatnonzero(np.abs(weights) > _WEIGHTLESS * np.abs(weights).max(initial=0.0))
        centroids = cuts[1:][real] - (np.diff(moments) - sums[:-1] * np.diff(cuts))[real] / weights[real]
        points = np.flatnonzero(self.forces)
        places = np.concatenate([self.knots[points], centroids])
        order = np.argsort(places, kind="stable")
        return Strips(
            np.concatenate([self.forces[points], weights[real]])[order],
            places[order],
            np.concatenate(
                [np.outer(self.knots[points], [1, 1]), np.column_stack([cuts[:-1], cuts[1:]])[real]]
            )[order],
        )

    def cuts(self, count: int) -> Numbers:
        """Where to cut the load: at the knots, at changes of sign, and more for about `count` strips."""
        spread = self.spread
        lengths = self.spread.lengths
        signs = (self.knots[:-1, None] + roots_and_ends(spread.coefficients, lengths)).ravel()
        pieces = np.maximum(np.round(count * lengths / lengths.sum()), 1).astype(np.intp)
        even = [
            self.knots[piece] + lengths[piece] * np.arange(1, pieces[piece]) / pieces[piece]
            for piece in np.flatnonzero(spread.coefficients.any(axis=1))
        ]
        cuts = np.sort(np.concatenate([signs, *even]))
        least = _NARROWEST * lengths.sum()
        # A cut a hair beside a knot would lie on the wrong side of a jump there.
        is_clear = np.searchsorted(self.knots, cuts - least) == np.searchsorted(self.knots, cuts + least)
        return np.union1d(self.knots, cuts[is_clear & (np.diff(cuts, prepend=-np.inf) > least)])

    def polygon(self, strips: Strips, pole: complex, start: float = 0.0) -> Vectors:
        """The corners of the funicular polygon, drawn side by side from the rays.

        A couple shifts all later sides.
        """
        lines = ActionLines(strips.places.astype(complex), np.full(len(strips.places), -1j))
        corners = trace(lines, strips.points - pole, complex(self.knots[0], start))
        passed = np.append(0.0, np.cumsum(self.couples))[np.searchsorted(self.knots, strips.places)]
        return np.asarray(corners + 1j * passed / pole.real)
