"""The flat cable of the textbooks: its weight is taken per horizontal length, so that it is M/H of a beam."""

import math
from collections.abc import Sequence

import numpy as np

from statics_core.base.polynomials import Piecewise
from statics_core.statics.strips import ParallelLoads

from .model import Cable
from .shape import Stretch, root


class FlatCable:
    """The formulas for a small sag, which stand beside the true results for comparison."""

    def __init__(self, pieces: Sequence[Stretch], weight: float, chord: complex) -> None:
        self._span = abs(chord.real)
        self._chord = abs(chord)
        starts, _, lines, forces = np.array(pieces).T
        loads = ParallelLoads(
            Piecewise(np.append(starts, self._span), (lines + weight)[:, None]), np.append(forces, 0.0)
        )
        reaction = loads.moments.at_ends[-1] / self._span
        self.moments = loads.moments.times(-1.0).plus_line(reaction * starts, reaction)
        # The beam's shear at both ends of each stretch.
        first, last = loads.summed.coefficients[:, 0] - reaction, loads.summed.at_ends - reaction
        # The cable is longer than its chord by this, over H².
        self._slack = (
            float((first**2 + first * last + last**2) @ loads.spread.lengths)
            / 6
            * (self._span / self._chord) ** 3
        )

    def length(self, thrust: float) -> float:
        return self._chord + self._slack / thrust**2

    def sag(self, thrust: float) -> float:
        return float(self.moments(self._span / 2)) / thrust

    def thrust(self, cable: Cable) -> float:
        """The thrust that meets the cable's condition."""
        if cable.length is not None:
            return math.sqrt(self._slack / (cable.length - self._chord))
        if cable.through is not None:
            point = complex(*cable.through)
            return float(self.moments(cable.station(point))) / cable.depth(point)
        return cable.thrust or self.sag(1.0) / (cable.sag or 1.0)

    def thrust_after(self, thrust: float, strain: float, stiffness: float) -> float | None:
        """The thrust after a thermal strain, from slack/H² = slack/H₀² + strain·l + (H − H₀)·l/EA."""

        def misfit(logarithm: float) -> float:
            new = math.exp(logarithm)
            stretch = (new - thrust) * self._chord**2 / self._span / stiffness
            return self._slack / thrust**2 + strain * self._chord + stretch - self._slack / new**2

        found = root(misfit, math.log(thrust), 0.2)
        return None if found is None else math.exp(found)
