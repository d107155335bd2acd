"""The bridge cut into panels: the cable under the dead load, and the live load at the hangers."""

import itertools
from functools import cached_property

import numpy as np

from statics_core.base.geometry import Indices, Numbers

from .model import MOST_PANELS, TOWERS, Bridge

# Added to a number of panels, so that half a panel rounds the same way in all units.
_TIE_BREAK = 1e-6
# A load within this share of the main span of an end of the girder stands on it.
_AT_END = 1e-12


class BridgePanels:
    """The points at which the bridge is cut, and the panels between them.

    Points run from one end of the cable to the other, and panel k lies between points k and k + 1. A backstay
    is one panel. Sags and slopes are positive downward. `girder` has the length of girder in each panel.
    """

    def __init__(self, bridge: Bridge) -> None:
        self.bridge = bridge
        ends = np.array(list(bridge.points.values()))
        spans = list(itertools.pairwise(ends.real.tolist()))
        counts = [self._count(name, *span) for name, span in zip(bridge.points, spans, strict=False)]
        self.supports = np.cumsum([0, *counts])
        self.names = dict(zip(self.supports.tolist(), bridge.points, strict=True))
        self.spans = np.repeat(np.arange(len(spans)), counts)
        self.x: Numbers = np.interp(np.arange(sum(counts) + 1), self.supports, ends.real)
        self.hangers = np.delete(np.arange(len(self.x)), self.supports)
        self.lengths = np.diff(self.x)
        span = np.append(self.spans, self.spans[-1])
        arms = (self.x - ends.real[span]) * (ends.real[span + 1] - self.x)
        self.sags: Numbers = 4 * bridge.sag * arms / bridge.span**2
        self.heights: Numbers = np.interp(self.x, ends.real, ends.imag) - self.sags
        self.slopes = -np.diff(self.heights) / self.lengths
        self.deck = np.flatnonzero((self.x >= bridge.deck[0]) & (self.x <= bridge.deck[1]))
        self.girder = self.lengths * np.repeat(np.array(counts) > 1, counts)

    def _count(self, name: str, start: float, end: float) -> int:
        """The number of panels in the span that begins at the point of this name."""
        bridge = self.bridge
        if name == "B":
            return bridge.panels
        if bridge.backstays:
            return 1
        return min(max(round((end - start) / bridge.span * bridge.panels + _TIE_BREAK), 2), MOST_PANELS)

    @property
    def bearings(self) -> list[int]:
        """The points at which the girder is supported."""
        return [point for point in self.names if self.deck[0] <= point <= self.deck[-1]]

    @property
    def continuous(self) -> list[int]:
        """The towers over which the girder carries a moment."""
        joined = set(TOWERS).difference(self.bridge.hinges) if self.bridge.has_side_spans else set()
        return [point for point, name in self.names.items() if name in joined]

    @cached_property
    def dead(self) -> Numbers:
        """The dead load at each point."""
        return self.bridge.dead * np.convolve(self.girder, [0.5, 0.5])

    @cached_property
    def live(self) -> Numbers:
        """The live load at each point. Each panel hands its load to its two ends, as a simple beam."""
        bridge = self.bridge
        starts, ends = self.x[:-1], self.x[1:]
        shares = np.zeros(len(self.x))

        def hand_on(panels: Indices, forces: Numbers | float, places: Numbers | float) -> None:
            onward = forces * (places - starts[panels]) / self.lengths[panels]
            shares[panels] += forces - onward
            shares[panels + 1] += onward

        carrying = self.deck[:-1]
        for line in bridge.lines:
            first, last = (np.clip(end, starts[carrying], ends[carrying]) for end in line.over)
            hand_on(carrying, line.line * (last - first), (first + last) / 2)
        for load in bridge.loads:
            if self.is_on_deck(load.at):
                panel = carrying[np.searchsorted(starts[carrying[1:]], [load.at])]
                hand_on(panel, load.force, load.at)
        return shares

    def is_on_deck(self, place: float) -> bool:
        start, end = self.bridge.deck
        tolerance = _AT_END * self.bridge.span
        return start - tolerance <= place <= end + tolerance

    @cached_property
    def simple_moments(self) -> Numbers:
        """The moments M₀ of the live load, with each span as a simple beam."""
        loads = self.live.copy()
        loads[self.supports] = 0.0
        hanging = np.append(0.0, np.cumsum(np.cumsum(loads)[:-1] * self.lengths))
        return np.asarray(self.chords(hanging) - hanging)

    def chords(self, values: Numbers) -> Numbers:
        """Straight lines between the values at the supports."""
        return np.asarray(np.interp(self.x, self.x[self.supports], values[self.supports]))
