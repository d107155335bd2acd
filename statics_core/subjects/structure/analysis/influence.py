"""Influence lines of a downward unit load, as exact polynomials, from the one factorisation of the
structure.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ....geometry import Flags, Indices, Numbers
from ....polynomials import Piecewise, product, shifted
from ..model import Haunches
from . import haunches
from .deck import DOWN, Deck
from .spans import Action
from .statics import Statics

# The end rotations of a simply supported beam under a unit load at ξ, over L²/EI, by powers of ξ.
_TURNS = np.array([[[0, 2, -3, 1]], [[0, 1, 0, -1]]]) / 6
# Over a haunch they are no polynomials, and are followed by this many cubics to each of its pieces.
_CUBICS = 4


class Lines(NamedTuple):
    """Influence lines, one to a row. They may all share one row of knots."""

    knots: Numbers
    coefficients: Numbers

    def one(self, row: int = 0) -> Piecewise:
        knots = self.knots[row if len(self.knots) > 1 else 0]
        real = np.diff(knots) > 0
        return Piecewise(np.append(knots[0], knots[1:][real]), self.coefficients[row, real])


class Influence:
    """Raises CannotCarry if a load somewhere on the deck would set the structure moving."""

    def __init__(self, statics: Statics, deck: Deck) -> None:
        self.statics, self.deck, self._truss = statics, deck, statics.truss
        self._curved = np.flatnonzero(deck.is_direct & bool(statics.redundants))
        count = len(deck.joints)
        self._forces = sparse.csr_array(
            (np.full(count, DOWN), (deck.joints, np.arange(count))),
            (len(self._truss.places), count + 2 * len(self._curved)),
        )
        self._unknowns = statics.respond(self._forces, self._misfits())
        self._piece_of = np.full(len(self._truss.lengths), -1)
        self._piece_of[deck.bars[deck.is_direct]] = np.flatnonzero(deck.is_direct)
        self._knots, self._owners, self._turns = self._under_unit_load()

    def _misfits(self) -> Numbers:
        """A column for each joint of the path, then one for a turn of each end of each curved beam."""
        statics, truss, deck = self.statics, self._truss, self.deck
        misfits = np.zeros((statics.unknown_count, self._forces.shape[1]))
        for number, piece in enumerate(self._curved.tolist()):
            assert statics.bending
            modes = np.flatnonzero(statics.bending.bars == deck.bars[piece])
            first = len(deck.joints) + 2 * number
            ends = statics.bending.end_moments[modes][:, :: int(deck.senses[piece])]
            misfits[len(truss.lengths) + modes, first : first + 2] = ends * self._usual_turn(piece)
        return misfits

    def _usual_turn(self, piece: int) -> float:
        bar = self.deck.bars[piece]
        return float(
            self._truss.directions[bar].real * self._truss.lengths[bar] ** 2 / self.statics.rigidities[bar]
        )

    def _under_unit_load(self) -> tuple[Numbers, Indices, Numbers]:
        """The knots of all lines, the deck's piece that each stretch lies on, and both end rotations of
        that."""
        deck, starts, turns = self.deck, [], []
        for piece, (bar, length) in enumerate(zip(deck.bars.tolist(), deck.lengths.tolist(), strict=True)):
            shares, cubics = np.zeros(1), _TURNS
            if (own := self._truss.topology.haunches.get(bar)) and piece in self._curved:
                shares, cubics = _haunched_turns(own if deck.senses[piece] > 0 else (own[1], own[0]))
            starts.append(deck.stations[piece] + length * shares)
            turns.append(cubics / length ** np.arange(4))
        owners = np.repeat(np.arange(len(starts)), list(map(len, starts)))
        return np.append(np.concatenate(starts), deck.length), owners, np.concatenate(turns, axis=1)

    def _lines(self, responses: Numbers) -> Lines:
        deck, count, owners = self.deck, len(self.deck.joints), self._owners
        coefficients = np.zeros((len(responses), len(owners), 4 if len(self._curved) else 2))
        coefficients[..., 1] = slopes = (np.diff(responses[:, :count]) / deck.lengths)[:, owners]
        coefficients[..., 0] = responses[:, owners] + slopes * (self._knots[:-1] - deck.stations[owners])
        if len(self._curved):
            bent = np.flatnonzero(np.isin(owners, self._curved))
            columns = count + 2 * np.searchsorted(self._curved, owners[bent])
            for end, turns in enumerate(self._turns):
                coefficients[:, bent] += responses[:, columns + end, None] * turns[bent]
        return Lines(self._knots[None], coefficients)

    def of_bars(self, bars: Indices) -> Lines:
        return self._lines(self._unknowns[bars])

    @cached_property
    def of_reactions(self) -> Lines:
        """For each support: across, up, and the moment."""
        reactions = self.statics.reactions_to(self._forces, self._unknowns)
        return self._lines(reactions.reshape(-1, reactions.shape[2]))

    @cached_property
    def _end_moments(self) -> Numbers:
        bending, bars = self.statics.bending, len(self._truss.lengths)
        moments = np.zeros((bars, 2, self._unknowns.shape[1]))
        if bending:
            modes = self._unknowns[bars : bars + len(bending.bars)]
            np.add.at(moments, bending.bars, bending.end_moments[..., None] * modes[:, None])
        return moments

    def is_loaded(self, bars: Indices) -> Flags:
        return self._piece_of[bars] >= 0

    def of_sections(self, action: Action, bars: Indices, shares: Numbers) -> Lines:
        """At these shares of the beams' lengths. Each line has one more knot, under its section."""
        truss, deck = self._truss, self.deck
        first, last, lengths = self._end_moments[bars, 0], self._end_moments[bars, 1], truss.lengths[bars]
        if action == "M":
            from_joints = first + shares[:, None] * (last - first)
        else:
            from_joints = self._unknowns[bars] if action == "N" else (last - first) / lengths[:, None]
        rows, pieces = np.arange(len(bars)), np.maximum(self._piece_of[bars], 0)
        senses, starts = deck.senses[pieces], deck.stations[pieces]
        cuts = np.where(senses > 0, shares, 1 - shares) * deck.lengths[pieces]
        lowest, highest = (np.searchsorted(self._owners, pieces, side) for side in ("left", "right"))
        stretches = np.clip(np.searchsorted(self._knots, starts + cuts) - 1, lowest, highest - 1)
        numbers = np.arange(len(self._knots) + 1)
        sources = numbers - (numbers > stretches[:, None])
        knots = self._knots[sources]
        knots[rows, stretches + 1] = np.minimum(starts + cuts, self._knots[stretches + 1])
        coefficients = self._lines(from_joints).coefficients[rows[:, None], sources[:, :-1]]
        coefficients[rows, stretches + 1] = shifted(
            coefficients[rows, stretches], knots[rows, stretches + 1] - knots[rows, stretches]
        )

        # What the load does to the beam as a simple one: a line from its start, and another to its end.
        unit_load = DOWN / truss.directions[bars] * self.is_loaded(bars)
        if action == "M":
            before, after = -unit_load.imag * (1 - cuts / lengths), unit_load.imag * cuts / lengths
        else:
            before = after = senses * (unit_load.imag if action == "V" else -unit_load.real) / lengths
        is_after = numbers[:-1] > stretches[:, None]
        slopes = np.where(is_after, after[:, None], before[:, None])
        slopes *= self._owners[sources[:, :-1]] == pieces[:, None]
        coefficients[..., 1] += slopes
        coefficients[..., 0] += slopes * (knots[:, :-1] - starts[:, None] - is_after * lengths[:, None])
        return Lines(knots, coefficients)


def _haunched_turns(own: Haunches) -> tuple[Numbers, Numbers]:
    """The shares at which cubics start, and the cubics for either end. By reciprocity an end's rotation is
    the deflection under a unit moment there."""
    softness, cubics = haunches.softness(own), []
    steps = np.arange(_CUBICS * len(softness.lengths) + 1) / _CUBICS
    knots = np.interp(steps, np.arange(len(softness.knots)), softness.knots)
    starts, ones, lengths = softness.knots[:-1], np.ones_like(softness.lengths), np.diff(knots)
    for moment in (np.column_stack([1 - starts, -ones]), np.column_stack([starts, ones])):
        slope = Piecewise(softness.knots, -product(softness.coefficients, moment)).integral()
        slope = slope.plus_line(-slope.integral().at_ends[-1], 0.0)
        values, slopes = slope.integral()(knots), slope(knots)
        chords = np.diff(values) / lengths
        squares = (3 * chords - 2 * slopes[:-1] - slopes[1:]) / lengths
        cubes = (slopes[:-1] + slopes[1:] - 2 * chords) / lengths**2
        cubics.append(np.column_stack([values[:-1], slopes[:-1], squares, cubes]))
    return knots[:-1], np.array(cubics)
