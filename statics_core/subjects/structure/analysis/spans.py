"""Normal force, shear, moment and deflection along the beams, as exact polynomials.

All beams lie end to end on one axis. Each is first taken as simply supported under its own loads; what the
joints add to that is linear.
"""

from functools import cached_property, partial
from typing import Literal, NamedTuple

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Flags, Indices, Numbers, Vectors, cross, first_in_group
from statics_core.base.polynomials import Piecewise, derivative, evaluate, product
from statics_core.base.rounding import zero_below
from statics_core.base.text import _

from . import haunches
from .loading import Loading
from .truss import Truss

Action = Literal["N", "V", "M"]
ACTIONS: tuple[Action, ...] = ("N", "V", "M")

# The least share of the beams' whole length that one of them may have.
_SHORTEST = 1e-13
# Shares of the largest force: below the first a value is rounding, and below the second not worth showing.
_ROUNDING = 1e-12
_NEGLIGIBLE = 1e-6


class Spans:
    """The beams as simply supported spans under their own loads, cut into polynomial pieces.

    `bars` has the bar of each piece; `firsts` and `lasts` have the first and last piece of each beam.
    """

    def __init__(self, truss: Truss, loading: Loading) -> None:
        topology = truss.topology
        self.truss = truss
        self._curvatures = loading.curvatures
        self.beams = np.flatnonzero(topology.is_beam)
        lengths = truss.lengths[self.beams]
        if len(lengths) and lengths.min() < _SHORTEST * lengths.sum():
            raise InputError(_("The lengths of the beams differ too much to compute with."))
        # With a gap after each beam, a load on its very end is not taken for one on the next.
        extents = np.full((len(truss.lengths), 2), np.nan)
        extents[self.beams] = (2 * np.cumsum(lengths))[:, None] - np.outer(lengths, [2, 1])
        along = partial(loading.on_members.on(topology.is_beam & ~topology.indirect).along, truss, extents)
        spread, forces, couples = along(np.array([2 * lengths.sum()]))
        own_knots = spread.knots
        if topology.haunches:
            cuts = [
                extents[bar, 0] + truss.lengths[bar] * haunches.cuts(own)
                for bar, own in topology.haunches.items()
            ]
            spread, forces, couples = along(spread.split(np.concatenate(cuts)).knots)
        owners = np.searchsorted(extents[self.beams, 0], spread.knots[:-1], "right") - 1
        bars = self.beams[owners]
        restarts = np.searchsorted(owners, owners)
        real = spread.knots[:-1] < extents[bars, 1]
        stations = spread.knots[:-1] - extents[bars, 0]
        local = spread.times(1 / truss.directions[bars]).integral(
            forces[:-1] / truss.directions[bars], restarts
        )
        shear, normal = (
            Piecewise(spread.knots, part) for part in (local.coefficients.imag, -local.coefficients.real)
        )
        moment = shear.integral(-couples[:-1], restarts)
        reactions = -moment.coefficients[~real, 0][owners] / lengths[owners]
        means = normal.integral(restarts=restarts).coefficients[~real, 0][owners] / lengths[owners]

        self.bars = bars[real]
        self.stations = stations[real]
        self.owners = owners[real]
        self._starts = spread.knots[:-1][real]
        self._own_knots = own_knots
        self.firsts = np.searchsorted(self.bars, self.beams)
        self.lasts = np.searchsorted(self.bars, self.beams, "right") - 1
        knots = np.append(0.0, np.cumsum(spread.lengths[real]))
        self.normal = Piecewise(knots, normal.plus_line(-means, 0.0).coefficients[real])
        self.moment = Piecewise(knots, moment.plus_line(reactions * stations, reactions).coefficients[real])

    @property
    def carries_on(self) -> Flags:
        """The pieces that begin only because a haunch is cut there."""
        return ~np.isin(self._starts, self._own_knots)

    def curvature(self, moment: Piecewise, rigidities: Numbers) -> Piecewise:
        """The curvature under this moment and the differences of temperature."""
        bent = moment.times(1 / rigidities[self.bars])
        warped = self._curvatures[self.bars]
        if not self.truss.topology.haunches:
            return bent.plus_line(warped, 0.0)
        lengths = moment.lengths
        depths = np.ones((len(self.bars), 2))
        shares = (
            np.column_stack([self.stations, self.stations + lengths]) / self.truss.lengths[self.bars, None]
        )
        for bar, own in self.truss.topology.haunches.items():
            depths[self.pieces_of(bar)] = haunches.depth(own, shares[self.pieces_of(bar)])
        coefficients = product(bent.coefficients, haunches.inverse_power(depths, lengths, 3))
        shallowness = haunches.inverse_power(depths, lengths, 1)
        coefficients[:, : shallowness.shape[1]] += warped[:, None] * shallowness
        return Piecewise(moment.knots, coefficients)

    def integral(self, function: Piecewise) -> Piecewise:
        """The integral along each beam, from zero at its first end."""
        return function.integral(restarts=self.firsts[self.owners])

    def plus_ends(self, function: Piecewise, at_ends: Numbers) -> Piecewise:
        """The function plus a straight line that has these values at the two ends of each bar."""
        slopes = (at_ends[self.bars, 1] - at_ends[self.bars, 0]) / self.truss.lengths[self.bars]
        return function.plus_line(at_ends[self.bars, 0] + slopes * self.stations, slopes)

    def turns(self, rigidities: Numbers) -> Numbers:
        """The angles of each simply supported bar to its chord: the work of a unit moment at either end."""
        once = self.integral(self.curvature(self.moment, rigidities))
        turns = np.zeros((len(self.truss.lengths), 2))
        at_start = self.integral(once).at_ends[self.lasts] / self.truss.lengths[self.beams]
        turns[self.beams] = np.column_stack([at_start, once.at_ends[self.lasts] - at_start])
        return turns

    def pieces_of(self, bar: int) -> slice:
        beam = int(np.searchsorted(self.beams, bar))
        return slice(self.firsts[beam], self.lasts[beam] + 1)


class Ranges(NamedTuple):
    """For each beam the least and the greatest value, and how far from its first end they are."""

    values: Numbers
    stations: Numbers


class InternalForces:
    """N, V and M along all the beams in one load case."""

    def __init__(self, spans: Spans, forces: Numbers, end_moments: Numbers) -> None:
        self.spans = spans
        moment = spans.plus_ends(spans.moment, end_moments)
        self.diagrams: dict[Action, Piecewise] = {
            "N": spans.normal.plus_line(forces[spans.bars], 0.0),
            "V": Piecewise(moment.knots, derivative(moment.coefficients)),
            "M": moment,
        }
        largest = max(np.abs(self.diagrams[action].turning_points[1]).max() for action in ACTIONS[:2])
        largest = max(largest, np.abs(moment.turning_points[1]).max() / spans.truss.typical_length)
        self._largest = {"N": largest, "V": largest, "M": largest * spans.truss.typical_length}

    def _clean(self, action: Action, values: Numbers) -> Numbers:
        return zero_below(values, _ROUNDING * self._largest[action])

    def vanishes(self, action: Action) -> bool:
        """Whether this diagram is too small everywhere to be worth showing."""
        return bool(abs(self.diagrams[action].largest[1]) <= _NEGLIGIBLE * self._largest[action])

    @property
    def largest_force(self) -> float:
        """What rounding in the beams' forces is measured against."""
        return float(self._largest["N"])

    def at_ends(self, action: Action) -> Numbers:
        """The values at the two ends of each beam."""
        return self._at_ends[action]

    @cached_property
    def _at_ends(self) -> dict[Action, Numbers]:
        return {action: self._ends_of(action) for action in ACTIONS}

    def _ends_of(self, action: Action) -> Numbers:
        diagram = self.diagrams[action]
        spans = self.spans
        return self._clean(
            action, np.column_stack([diagram.coefficients[spans.firsts, 0], diagram.at_ends[spans.lasts]])
        )

    def at(self, action: Action, bar: int, station: float) -> float:
        """The value at this distance from a beam's first end."""
        return float(self._clean(action, value_on(self.spans, self.diagrams[action], bar, station)))

    def along(self, action: Action, bars: Indices, shares: Numbers) -> Numbers:
        """The values at these shares of the beams' lengths."""
        spans = self.spans
        diagram = self.diagrams[action]
        beams = np.searchsorted(spans.beams, bars)
        at = diagram.knots[spans.firsts[beams]] + shares * spans.truss.lengths[bars]
        pieces = np.clip(diagram.pieces_at(at), spans.firsts[beams], spans.lasts[beams])
        return evaluate(diagram.coefficients[pieces], at - diagram.knots[pieces])

    def landmarks(self, action: Action) -> tuple[Indices, Numbers]:
        """Beams and shares on either side of every kink, jump and peak."""
        spans = self.spans
        diagram = self.diagrams[action]
        stations = diagram.turning_points[0] - diagram.knots[:-1, None] + spans.stations[:, None]
        shares = (stations / spans.truss.lengths[spans.bars, None])[..., None] + [-1e-11, 1e-11]
        return np.repeat(spans.bars, shares[0].size), np.clip(shares.ravel(), 0.0, 1.0)

    @cached_property
    def ranges(self) -> dict[Action, Ranges]:
        found = {action: ranges_of(self.spans, diagram) for action, diagram in self.diagrams.items()}
        return {action: Ranges(self._clean(action, values), at) for action, (values, at) in found.items()}

    def deflection(self, rigidities: Numbers, displacements: Vectors) -> Piecewise:
        """The deflection square to each beam, positive to its left."""
        spans = self.spans
        truss = self.spans.truss
        bent = spans.integral(spans.integral(spans.curvature(self.diagrams["M"], rigidities)))
        at_ends = cross(truss.directions[:, None], displacements[truss.topology.ends])
        at_ends[spans.beams, 1] -= bent.at_ends[spans.lasts]
        return spans.plus_ends(bent, at_ends)


def value_on(spans: Spans, function: Piecewise, bar: int, station: float) -> Numbers:
    """The value of a function along the beams, at this distance from one beam's first end."""
    pieces = spans.pieces_of(bar)
    piece = pieces.start + int(np.searchsorted(spans.stations[pieces][1:], station))
    return evaluate(function.coefficients[piece], station - spans.stations[piece])


def ranges_of(spans: Spans, function: Piecewise) -> Ranges:
    """The extremes of a function on each beam."""
    places, values = function.turning_points
    stations = (places - function.knots[:-1, None] + spans.stations[:, None]).ravel()
    owners = np.repeat(spans.owners, values.shape[1])
    values = values.ravel()
    # Rounded, so that along a level stretch the first place is named.
    keys = np.round(values / (np.abs(values).max() or 1.0), 13)
    best = np.column_stack([first_in_group(owners, keys), first_in_group(owners, -keys)])
    return Ranges(values[best], stations[best])
