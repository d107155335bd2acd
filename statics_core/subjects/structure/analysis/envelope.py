"""The extremes of every member and reaction under the moving load."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from statics_core.base.geometry import Indices, Numbers, first_in_group
from statics_core.base.progress import with_progress

from ..model.structure import Moving
from .influence import Influence, Lines
from .spans import Action
from .statics import Equilibrium
from .trains import Worst, concatenated, worst

_SECTIONS = 48
_PEAKS = 3
_CLOSER = np.linspace(-1, 1, 25)
_MOST_ROUNDS = 9
_NUMBERS_AT_ONCE = 600_000
# From this many batches on, the work takes about a second, and reports its progress.
_LONG_WORK = 12
# An effect below this share of what the whole load would cause is only rounding.
_ROUNDING = 1e-10


class Governing(NamedTuple):
    """For each member the worst effects, and the shares of its length at which they occur."""

    worst: Worst
    shares: Numbers


class Envelope:
    """The least and the greatest effects of the moving load, each found when it is asked for.

    `standing` is a load case that is always there, and is added to every effect. `permanent` are its beams'
    forces.
    """

    def __init__(self, influence: Influence, moving: Moving, standing: Equilibrium | None = None) -> None:
        self.standing = standing
        self.permanent = standing.internal if standing else None
        self.influence = influence
        self.moving = moving
        self.truss = influence.statics.truss
        self.beams = np.flatnonzero(self.truss.topology.is_beam)
        self._weight = (
            sum(weight for _, weight in moving.axles) + (moving.line or 0.0) * influence.deck.length
        )
        self._curves: dict[Action, Worst] = {}
        self._alone: Envelope | None = None

    def with_standing(self, standing: Equilibrium) -> "Envelope":
        """The envelope together with a load case. What is known of the moving load alone is used again."""
        total = Envelope(self.influence, self.moving, standing)
        total._alone = self
        return total

    def of_lines(self, lines: Lines, arm: float = 1.0) -> Worst:
        """The worst effects on these lines. `arm` is a typical length if they are moments."""
        found = worst(lines, self.moving)
        is_zero = np.abs(found.values) < _ROUNDING * self._weight * arm
        return Worst(
            np.where(is_zero, 0.0, found.values),
            np.where(is_zero, np.nan, found.positions),
            found.reversed & ~is_zero,
        )

    def _in_batches(self, count: int, lines: Callable[[Indices], Lines], arm: float = 1.0) -> Worst:
        """The worst effects on this many influence lines, of which only a few exist at any time."""
        size = max(1, _NUMBERS_AT_ONCE // self.influence.size)
        batches = np.array_split(np.arange(count), max(1, math.ceil(count / size)))
        watched = with_progress(batches) if len(batches) >= _LONG_WORK else batches
        return concatenated(self.of_lines(lines(rows), arm) for rows in watched)

    def at_sections(self, action: Action, bars: Indices, shares: Numbers) -> Worst:
        """The worst N, V or M at these shares of the beams' lengths."""
        arm = self.truss.typical_length if action == "M" else 1.0
        found = self._in_batches(
            len(bars), lambda rows: self.influence.of_sections(action, bars[rows], shares[rows]), arm
        )
        return _plus(found, self.permanent.along(action, bars, shares)) if self.permanent else found

    @cached_property
    def reactions(self) -> Worst:
        """The worst reactions, in three rows for each support: across, up, and the moment."""
        found = self._in_batches(3 * len(self.truss.topology.supported), self.influence.of_reactions)
        state = self.standing
        if state is None:
            return found
        return _plus(
            found,
            np.column_stack([state.reactions.real, state.reactions.imag, state.reaction_moments]).ravel(),
        )

    @cached_property
    def sections(self) -> tuple[Indices, Numbers]:
        """Beams and shares to draw the envelope by. Both ends of every beam are among them."""
        lengths = self.truss.lengths[self.beams]
        counts = np.maximum(2 * np.round(_SECTIONS / 2 * lengths / lengths.sum()), 4).astype(np.intp)
        bars = np.repeat(self.beams, counts + 1)
        shares = np.concatenate([np.arange(count + 1) / count for count in counts])
        return in_order((bars, shares), self.permanent.landmarks("M")) if self.permanent else (bars, shares)

    def curve(self, action: Action) -> Worst:
        """The worst N, V or M at all the `sections`."""
        if action not in self._curves:
            self._curves[action] = self.at_sections(action, *self.sections)
        return self._curves[action]

    @cached_property
    def _mean_normal(self) -> Worst:
        return self._in_batches(len(self.truss.lengths), self.influence.of_bars)

    @cached_property
    def normal(self) -> Governing:
        """The worst normal force of each bar and beam."""
        bars = np.arange(len(self.truss.lengths))
        of_bars = (self._alone or self)._mean_normal.rows(bars)
        found = Governing(
            _plus(of_bars, self.standing.forces) if self.standing else of_bars, np.zeros((len(bars), 2))
        )
        if len(self.beams):
            of_beams = _governing(*self.sections, self.curve("N"))
            for whole, part in zip(
                (*found.worst, found.shares), (*of_beams.worst, of_beams.shares), strict=True
            ):
                whole[self.beams] = part
        return found

    @cached_property
    def shear(self) -> Governing:
        """The worst shear of each beam. Under downward loads it only falls, so that is at the ends."""
        return _governing(*self.sections, self.curve("V"))

    @cached_property
    def moment(self) -> Governing:
        """The worst moment of each beam.

        Each section's value is exact; the section itself is closed in on from every peak of the curve.
        """
        bars, shares = self.sections
        found = self.curve("M")
        tried = [(bars, shares, found)]
        bars, shares, steps = self._peaks(bars, shares, self._sagging(bars, found))
        for _ in range(_MOST_ROUNDS):
            if not len(bars):
                break
            closer = np.clip(shares[:, None] + steps[:, None] * _CLOSER, 0.0, 1.0)
            owners = np.repeat(bars, len(_CLOSER))
            found = self.at_sections("M", owners, closer.ravel())
            tried.append((owners, closer.ravel(), found))
            heights = self._sagging(owners, found).reshape(closer.shape)
            rows = np.arange(len(bars))
            best = heights.argmax(axis=1)
            beside = np.clip(best[:, None] + [-1, 1], 0, len(_CLOSER) - 1)
            is_open = (
                heights[rows, best] - heights[rows[:, None], beside].min(axis=1)
                > _ROUNDING * heights[rows, best]
            )
            bars = bars[is_open]
            shares = closer[rows, best][is_open]
            steps = steps[is_open] * (_CLOSER[1] + 1)
        all_bars, all_shares, parts = zip(*tried, strict=True)
        return _governing(np.concatenate(all_bars), np.concatenate(all_shares), concatenated(parts))

    def _sagging(self, bars: Indices, found: Worst) -> Numbers:
        """The sagging extreme. The other, like all those of a beam off the train's path, is at an end."""
        return np.where(self.truss.directions[bars].real > 0, found.values[:, 1], -found.values[:, 0])

    def _peaks(self, bars: Indices, shares: Numbers, heights: Numbers) -> tuple[Indices, Numbers, Numbers]:
        """The highest few peaks on each beam, with the width of the stretch to search round each."""
        rises = (shares == 0) | (heights >= np.roll(heights, 1))
        falls = (shares == 1) | (heights >= np.roll(heights, -1))
        peaks = np.flatnonzero(
            rises & falls & (self.influence.is_loaded(bars) | bool(self.standing)) & (heights > 0)
        )
        peaks = peaks[np.lexsort((-heights[peaks], bars[peaks]))]
        peaks = peaks[np.arange(len(peaks)) - np.searchsorted(bars[peaks], bars[peaks]) < _PEAKS]
        widest = np.zeros(len(self.truss.lengths))
        np.maximum.at(widest, bars[1:], np.diff(shares))
        return bars[peaks], shares[peaks], widest[bars[peaks]]

    def over_beams(self, action: Action) -> Governing:
        if action == "N":
            return Governing(self.normal.worst.rows(self.beams), self.normal.shares[self.beams])
        return self.shear if action == "V" else self.moment

    def of(self, action: Action, bar: int) -> Governing:
        """One member's row."""
        found = self.normal if action == "N" else self.shear if action == "V" else self.moment
        row = bar if action == "N" else int(np.searchsorted(self.beams, bar))
        return Governing(found.worst.rows(row), found.shares[row])


def in_order(*sections: tuple[Indices, Numbers]) -> tuple[Indices, Numbers]:
    """Merge lists of beams and shares into one that is sorted and has no doubles."""
    bars, shares = np.unique(np.hstack(sections), axis=1)
    return bars.astype(np.intp), shares


def _plus(found: Worst, amounts: Numbers) -> Worst:
    return found._replace(values=found.values + amounts[:, None])


def _governing(bars: Indices, shares: Numbers, found: Worst) -> Governing:
    """For each beam, the worst of the effects at its sections."""
    keys = np.round(found.values / (np.abs(found.values).max() or 1.0), 13)
    best = np.column_stack([first_in_group(bars, keys[:, 0]), first_in_group(bars, -keys[:, 1])])
    return Governing(found.rows((best, np.arange(2))), shares[best])
