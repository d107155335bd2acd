"""Müller's equations of cable and girder, which are linear once the cable's pull is assumed.

Lengths are in main spans and forces in dead-load pulls, so nothing depends on the document's units.
Every quantity is a matrix with a column for each unknown, and a last one for what is known.
"""

from typing import NamedTuple

import numpy as np

from statics_core.base.geometry import Numbers

from .panels import BridgePanels
from .theories import BridgeTheory


class BridgeFields(NamedTuple):
    """The quantities along the bridge, each as a matrix over the unknowns.

    `relief` is R = Hp·h + H·y, the moment that the cable takes off the girder. `turns` are the slopes of the
    girder's deflection line, and `bending` is EI times the elastic weights.
    """

    relief: Numbers
    moments: Numbers
    turns: Numbers
    bending: Numbers


class BridgeEquations:
    """The equations of one bridge by one theory.

    The unknowns are the added sag y at each hanger, the moments over the towers, a turn δ for each span that
    closes its deflection line, and the added pull Hp.
    """

    def __init__(self, panels: BridgePanels, theory: BridgeTheory) -> None:
        bridge = panels.bridge
        hangers = panels.hangers
        towers = panels.continuous
        span = bridge.span
        pull = bridge.dead_pull
        self._panels = panels
        self._lengths = panels.lengths[:, None] / span
        self._stiffness = bridge.EI / (pull * span**2)
        self._give = None if bridge.hanger_EA is None else pull / bridge.hanger_EA
        counts = len(hangers), len(towers), len(panels.supports) - 1, 1
        sag, moment, turn, (self._pull,), (self._known,) = np.split(
            np.eye(sum(counts) + 1), np.cumsum(counts)
        )

        points = np.arange(len(panels.x))
        self._added_sags = np.zeros((len(points), len(self._known)))
        self._added_sags[hangers] = sag
        self._triangles = np.array([panels.chords(1.0 * (points == tower)) for tower in towers]).reshape(
            -1, len(points)
        )
        self._unrelieved = (
            np.outer(panels.simple_moments / (pull * span), self._known) + self._triangles.T @ moment
        )

        tangents = panels.slopes[:, None]
        secants_squared = 1 + tangents**2
        strains = np.sqrt(secants_squared) * pull / bridge.EA * self._pull + bridge.strain * self._known
        self._cable_turns = self._slopes(self._added_sags) + turn[panels.spans]
        if theory.moves_sideways:
            self._cable_turns = self._cable_turns / secants_squared + strains * tangents
        drops = self._lengths * self._cable_turns
        self._closing = np.add.reduceat(drops, panels.supports[:-1])
        self._anchored = (self._lengths * strains * secants_squared - drops * tangents).sum(axis=0)

    def _slopes(self, values: Numbers) -> Numbers:
        return np.asarray((values[1:] - values[:-1]) / self._lengths)

    def _kinks(self, slopes: Numbers) -> Numbers:
        return np.asarray(slopes[self._panels.hangers - 1] - slopes[self._panels.hangers])

    def fields(self, assumed: float) -> BridgeFields:
        """The quantities for an assumed pull. With zero the added sag relieves nothing: first order."""
        panels = self._panels
        span = panels.bridge.span
        relief = np.outer(panels.sags / span, self._pull) + assumed * self._added_sags
        moments = self._unrelieved - relief
        turns = self._cable_turns
        if self._give is not None:
            strains = self._give * self._kinks(self._slopes(relief)) + panels.bridge.strain * self._known
            stretches = np.zeros_like(relief)
            stretches[panels.hangers] = panels.heights[panels.hangers, None] / span * strains
            turns = turns + self._slopes(stretches)
        bending = np.zeros_like(moments)
        sixths = panels.girder[:, None] / (6 * span)
        bending[:-1] = sixths * (2 * moments[:-1] + moments[1:])
        bending[1:] += sixths * (moments[:-1] + 2 * moments[1:])
        return BridgeFields(relief, moments, turns, bending)

    def matrix(self, assumed: float) -> Numbers:
        """The equations for an assumed pull, one to a row.

        Cable and girder kink alike, the girder is continuous, each span closes, and the anchorages stay.
        """
        _relief, _moments, turns, bending = self.fields(assumed)
        alike = self._stiffness * self._kinks(turns) - bending[self._panels.hangers]
        rows = np.vstack([alike, self._triangles @ bending, self._closing, self._anchored])
        return np.asarray(rows / np.abs(rows[:, :-1]).max(axis=1, keepdims=True))

    def solve(self, assumed: float) -> Numbers:
        """The unknowns, of which Hp is the last."""
        rows = self.matrix(assumed)
        return np.asarray(np.linalg.solve(rows[:, :-1], -rows[:, -1]), dtype=float)
