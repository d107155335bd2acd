"""Influence lines of a downward unit load, as exact polynomials, from the one factorisation of the
structure.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ....geometry import Flags, Indices, Numbers
from ....polynomials import Piecewise, shifted
from .deck import DOWN, Deck
from .spans import Action
from .statics import Statics

# The end rotations of a simply supported beam under a unit load at ξ, over L²/EI, by powers of ξ from 1 to 3.
_TURNS = np.array([[2, -3, 1], [1, 0, -1]]) / 6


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
            (len(self._truss.places), count + 3 * len(self._curved)),
        )
        self._unknowns = statics.respond(self._forces, self._misfits())
        self._piece_of = np.full(len(self._truss.lengths), -1)
        self._piece_of[deck.bars[deck.is_direct]] = np.flatnonzero(deck.is_direct)

    def _misfits(self) -> Numbers:
        """A column for each joint of the path, then three for each beam whose bending the load restrains."""
        statics, truss, deck = self.statics, self._truss, self.deck
        misfits = np.zeros((statics.unknown_count, self._forces.shape[1]))
        for number, piece in enumerate(self._curved.tolist()):
            assert statics.bending
            bar, first = deck.bars[piece], len(deck.joints) + 3 * number
            modes = np.flatnonzero(statics.bending.bars == bar)
            factor = truss.directions[bar].real * truss.lengths[bar] ** 2 / statics.rigidities[bar]
            turns = factor * _TURNS[:: int(deck.senses[piece])]
            misfits[len(truss.lengths) + modes, first : first + 3] = (
                statics.bending.end_moments[modes] @ turns
            )
        return misfits

    def _lines(self, responses: Numbers) -> Lines:
        deck, count = self.deck, len(self.deck.joints)
        coefficients = np.zeros((len(responses), count - 1, 4 if len(self._curved) else 2))
        coefficients[..., 0], coefficients[..., 1] = responses[:, : count - 1], np.diff(responses[:, :count])
        if len(self._curved):
            coefficients[:, self._curved, 1:] += responses[:, count:].reshape(
                len(responses), len(self._curved), 3
            )
        return Lines(
            deck.stations[None], coefficients / deck.lengths[:, None] ** np.arange(coefficients.shape[2])
        )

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
        loaded, rows = self.is_loaded(bars), np.arange(len(bars))
        pieces, numbers = np.maximum(self._piece_of[bars], 0), np.arange(len(deck.stations) + 1)
        senses = deck.senses[pieces]
        cuts = np.where(senses > 0, shares, 1 - shares) * deck.lengths[pieces]
        sources = numbers - (numbers > pieces[:, None])
        knots = deck.stations[sources]
        knots[rows, pieces + 1] = np.minimum(deck.stations[pieces] + cuts, deck.stations[pieces + 1])
        coefficients = self._lines(from_joints).coefficients[rows[:, None], sources[:, :-1]]

        unit_load = DOWN / truss.directions[bars] * loaded
        before, after = coefficients[rows, pieces], shifted(coefficients[rows, pieces], cuts)
        if action == "M":
            rise = -unit_load.imag * (1 - cuts / lengths)
            before[:, 1] += rise
            after[:, 0] += rise * cuts
            after[:, 1] += unit_load.imag * cuts / lengths
        else:
            step = senses * (unit_load.imag if action == "V" else -unit_load.real)
            before[:, 1] += step / lengths
            after[:, 0] += step * (cuts / lengths - 1)
            after[:, 1] += step / lengths
        coefficients[rows, pieces], coefficients[rows, pieces + 1] = before, after
        return Lines(knots, coefficients)
