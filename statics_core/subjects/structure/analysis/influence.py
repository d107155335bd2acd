"""Influence lines of a downward unit load, as exact polynomials, from the structure's one factorisation."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from statics_core.base.errors import CannotCarry
from statics_core.base.geometry import Flags, Indices, Numbers, dot
from statics_core.base.polynomials import Piecewise, product, shifted
from statics_core.base.text import _
from statics_core.statics.rank import probes

from ..model.structure import Haunches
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
        """The line in one row, as a function along the deck."""
        knots = self.knots[row if len(self.knots) > 1 else 0]
        real = np.diff(knots) > 0
        return Piecewise(np.append(knots[0], knots[1:][real]), self.coefficients[row, real])


class Influence:
    """The influence lines along one deck. Raises CannotCarry if the structure gives way anywhere on it.

    Each line is found when it is asked for, by Müller-Breslau's principle: it is the shape of the deck when
    the member is made too long by one. Keeping them all would take the members times the joints in memory.
    """

    def __init__(self, statics: Statics, deck: Deck) -> None:
        self.statics = statics
        self.deck = deck
        self._truss = statics.truss
        self._curved = np.flatnonzero(deck.is_direct & bool(statics.redundants))
        # The unit causes: a load on each joint of the path, then a turn of each end of each curved beam.
        self._causes = len(deck.joints) + 2 * len(self._curved)
        self._loads = self._unit_loads()
        self._misfits = self._unit_misfits()
        self._require_equilibrium()
        self._piece_of = np.full(len(self._truss.lengths), -1)
        self._piece_of[deck.bars[deck.is_direct]] = np.flatnonzero(deck.is_direct)
        self._knots, self._owners, self._turns = self._under_unit_load()

    @property
    def size(self) -> int:
        """About how many numbers it takes to find one line."""
        return len(self._knots) * (4 if len(self._curved) else 2) + self.statics.unknown_count

    def _unit_loads(self) -> sparse.csr_array:
        """For each cause, its loads along the freedoms."""
        topology = self._truss.topology
        joints = self.deck.joints
        freedoms = topology.freedom_numbers[joints]
        parts = dot(DOWN, topology.freedom_directions[joints])
        free = np.nonzero(freedoms >= 0)
        shape = self._causes, self.statics.matrix.shape[0]
        return sparse.csr_array((parts[free], (free[0], freedoms[free])), shape)

    def _unit_misfits(self) -> sparse.csr_array:
        """For each cause, what it keeps from fitting."""
        bending = self.statics.bending
        deck = self.deck
        pieces = self._curved
        if bending is None or not len(pieces):
            return sparse.csr_array((self._causes, self.statics.unknown_count))
        ends = 2 * np.arange(len(pieces))[:, None] + np.where(deck.senses[pieces, None] > 0, [0, 1], [1, 0])
        turns = np.repeat([self._usual_turn(piece) for piece in pieces.tolist()], 2)
        places = np.arange(len(deck.joints), self._causes), ends.ravel()
        end_turns = sparse.csr_array((turns, places), (self._causes, ends.size))
        return sparse.csr_array(end_turns @ bending.to_end_moments(deck.bars[pieces]))

    def _require_equilibrium(self) -> None:
        """Refuse a deck on which the unit load cannot be carried. Random blends stand for all the causes."""
        statics = self.statics
        blends = probes(self._causes)
        loads, misfits = self._loads.T @ blends, self._misfits.T @ blends
        if statics.mechanisms and np.abs(statics.rank.onto_motions(loads)).max() > statics.unbalanced / 10:
            raise CannotCarry(_("At some position of the moving load the structure is a mechanism."))
        unknowns = statics.solver.forces(loads, misfits)
        largest = max(np.abs(loads).sum(), np.abs(misfits.T / statics.flexibilities).max(initial=1.0))
        if not np.abs(statics.matrix @ unknowns - loads).max(initial=0.0) <= statics.unbalanced * largest:
            raise CannotCarry(_("The structure is too close to a mechanism for its forces to be found."))

    def _responses(self, effects: sparse.csr_array) -> Numbers:
        """What each cause does to each effect. An effect is a row of factors on the unknowns."""
        misfits = effects.toarray().T
        unloaded = np.zeros((self.statics.matrix.shape[0], misfits.shape[1]), order="F")
        unknowns, movements = self.statics.solver.solve(unloaded, misfits)
        return np.asarray(self._loads @ movements + self._misfits @ unknowns).T

    def _normal_forces(self, bars: Indices) -> Numbers:
        shape = len(bars), self.statics.unknown_count
        return self._responses(sparse.csr_array((np.ones(len(bars)), (np.arange(len(bars)), bars)), shape))

    def _end_moments(self, bars: Indices) -> Numbers:
        if self.statics.bending is None:
            return np.zeros((len(bars), 2, self._causes))
        return self._responses(self.statics.bending.to_end_moments(bars)).reshape(len(bars), 2, self._causes)

    def _usual_turn(self, piece: int) -> float:
        bar = self.deck.bars[piece]
        return float(
            self._truss.directions[bar].real * self._truss.lengths[bar] ** 2 / self.statics.rigidities[bar]
        )

    def _under_unit_load(self) -> tuple[Numbers, Indices, Numbers]:
        """The knots of all lines, the deck's piece under each stretch, and both end rotations of that."""
        deck = self.deck
        starts, turns = [], []
        for piece, (bar, length) in enumerate(zip(deck.bars.tolist(), deck.lengths.tolist(), strict=True)):
            shares = np.zeros(1)
            cubics = _TURNS
            if (own := self._truss.topology.haunches.get(bar)) and piece in self._curved:
                shares, cubics = _haunched_turns(own if deck.senses[piece] > 0 else (own[1], own[0]))
            starts.append(deck.stations[piece] + length * shares)
            turns.append(cubics / length ** np.arange(4))
        owners = np.repeat(np.arange(len(starts)), list(map(len, starts)))
        return np.append(np.concatenate(starts), deck.length), owners, np.concatenate(turns, axis=1)

    def _lines(self, responses: Numbers) -> Lines:
        deck = self.deck
        count = len(self.deck.joints)
        owners = self._owners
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
        """The lines of these members' normal forces."""
        return self._lines(self._normal_forces(bars))

    def of_reactions(self, rows: Indices) -> Lines:
        """The lines of these reactions. Each support has three rows: across, up, and the moment."""
        responses = self._responses(self.statics.to_reactions[rows])
        joints = self._truss.topology.supported[rows // 3]
        upward = rows % 3 == 1
        # A load on the support itself goes straight into it.
        responses[:, : len(self.deck.joints)] += upward[:, None] & (joints[:, None] == self.deck.joints)
        return self._lines(responses)

    def is_loaded(self, bars: Indices) -> Flags:
        """Which of these members the load runs on directly."""
        return self._piece_of[bars] >= 0

    def of_sections(self, action: Action, bars: Indices, shares: Numbers) -> Lines:
        """The lines of N, V or M at these shares of the beams' lengths. Each has a knot under its section."""
        truss = self._truss
        deck = self.deck
        distinct, own = np.unique(bars, return_inverse=True)
        lengths = truss.lengths[bars]
        if action == "N":
            from_joints = self._normal_forces(distinct)[own]
        else:
            first, last = self._end_moments(distinct)[own].swapaxes(0, 1)
            rise = last - first
            from_joints = first + shares[:, None] * rise if action == "M" else rise / lengths[:, None]
        rows = np.arange(len(bars))
        pieces = np.maximum(self._piece_of[bars], 0)
        senses = deck.senses[pieces]
        starts = deck.stations[pieces]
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
        coefficients[..., 0] += slopes * (
            knots[:, :-1] - starts[:, None] - np.where(is_after, lengths[:, None], 0.0)
        )
        return Lines(knots, coefficients)


def _haunched_turns(own: Haunches) -> tuple[Numbers, Numbers]:
    """The end rotations of a haunched beam: the shares at which cubics start, and those for either end.

    By reciprocity an end's rotation is the deflection under a unit moment there.
    """
    softness = haunches.softness(own)
    cubics = []
    steps = np.arange(_CUBICS * len(softness.lengths) + 1) / _CUBICS
    knots = np.interp(steps, np.arange(len(softness.knots)), softness.knots)
    starts = softness.knots[:-1]
    ones = np.ones_like(softness.lengths)
    lengths = np.diff(knots)
    for moment in (np.column_stack([1 - starts, -ones]), np.column_stack([starts, ones])):
        slope = Piecewise(softness.knots, -product(softness.coefficients, moment)).integral()
        slope = slope.plus_line(-slope.integral().at_ends[-1], 0.0)
        values = slope.integral()(knots)
        slopes = slope(knots)
        chords = np.diff(values) / lengths
        squares = (3 * chords - 2 * slopes[:-1] - slopes[1:]) / lengths
        cubes = (slopes[:-1] + slopes[1:] - 2 * chords) / lengths**2
        cubics.append(np.column_stack([values[:-1], slopes[:-1], squares, cubes]))
    return knots[:-1], np.array(cubics)
