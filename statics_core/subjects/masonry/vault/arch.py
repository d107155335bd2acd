"""All that follows from a vault's shape and loads, whichever thrust line is looked at."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from statics_core.base.geometry import Numbers

from ..joints import ThrustLine
from ..limits import LimitLine
from .model import Vault
from .piers import on_piers, piers_under
from .weights import Weights

# How many places of the travelling load are tried at first, and then each time round the worst so far.
_MOST_PLACES = 41
_PLACES_NEAR_WORST = 9
# In whole loads. A greater thrust means that the line is nearly straight.
_GREATEST_USUAL_THRUST = 20
# Beyond this the factor says no more than that a straight line, or the axis itself, is a thrust line.
_BOUNDLESS = 1e3
_THRUST = np.array([1.0, 0.0, 0.0])


class ArchCollapse(NamedTuple):
    """The point `load` at this x and on this `stone` that brings the arch down, with the mechanism.

    It is infinite where it goes straight into an abutment.
    """

    at: float
    load: float
    limit: LimitLine
    stone: int


def _rounded_load(collapse: ArchCollapse) -> float:
    """Round the load, so that symmetric places tie and the left one wins."""
    return float(f"{collapse.load:.8g}")  # untranslated


class Arch:
    """The limits of a vault: its least and greatest thrust, its safety, and the loads that bring it down.

    `family` is that of the ring on rigid abutments; the limits take any piers into account too.
    """

    def __init__(self, vault: Vault) -> None:
        self.weights = Weights(vault)
        self.joints = self.weights.joints
        self.family = self.weights.family(vault.friction)
        self._piers = piers_under(vault)
        self._whole = on_piers(self.family, self._piers)
        heights = self.joints.middles.imag
        last = len(heights) - 1
        highest = np.flatnonzero(heights >= heights.max() - 1e-9 * self.joints.depths.max())
        crown = int(highest[len(highest) // 2])
        self.crown = crown if 0 < crown < last else last // 2

    def thrust(self, line: ThrustLine) -> float:
        """The level part of the force at the crown."""
        return float(line.forces[self.crown].real)

    def _extremes(self, share: float) -> tuple[LimitLine, LimitLine] | None:
        least = self._whole.least(_THRUST, share)
        greatest = least and self._whole.least(-_THRUST, share)
        return (least, greatest) if least and greatest else None

    @cached_property
    def extremes(self) -> tuple[LimitLine, LimitLine] | None:
        """The lines of least and greatest thrust; None if it cannot stand."""
        return self._extremes(1.0)

    @cached_property
    def too_much_for_piers(self) -> LimitLine | None:
        """The line of least thrust of the ring alone, if it is only the piers that give way."""
        return None if self.extremes or not self._piers else self.family.least(_THRUST)

    @cached_property
    def middle_third(self) -> tuple[LimitLine, LimitLine] | None:
        """The lines of least and greatest thrust within the middle third; None if none fits there."""
        return self.extremes and self._extremes(1 / 3)

    def thrusts(self, limits: tuple[LimitLine, LimitLine]) -> list[float | None]:
        """The least thrust and the greatest, with None for one that has no limit."""
        return [self.thrust(limit.in_ring) if limit.is_bounded else None for limit in limits]

    @cached_property
    def safest(self) -> tuple[float, LimitLine]:
        """The least share of the joints' depths that holds a line, and that line."""
        return (self._whole if self.extremes else self.family).safest()

    @property
    def safety(self) -> float | None:
        """How many times thinner the ring could be, under the same loads; None if there is no limit."""
        share = self.safest[0]
        return 1 / share if share > 1 / _BOUNDLESS else None

    @property
    def elastic_thrusts(self) -> tuple[float, float]:
        """The thrust from the whole strain energy, and that by Winkler from bending alone."""
        whole, bending = (self.family.line(self.family.elastic(shortens)) for shortens in (True, False))
        return self.thrust(whole), self.thrust(bending)

    @cached_property
    def default_unknowns(self) -> Numbers:
        """The unknowns of the line that is shown until the user leads it.

        It keeps furthest from the faces or, where that has no finite thrust or slides, has the least thrust
        that fits. One that would bring a pier to its edge gives way by half towards the least.
        """
        safest = self.safest[1]
        friction = self.family.friction or 180.0
        is_sound = abs(safest.unknowns[0]) < _GREATEST_USUAL_THRUST and safest.line.angles.max() <= friction
        if not is_sound and (limits := self.middle_third or self.extremes):
            return limits[0].unknowns
        if self.extremes and safest.line.usage.max() > max(0.9, self.safest[0] + 1e-6):
            return (safest.unknowns + self.extremes[0].unknowns) / 2
        return safest.unknowns

    def collapse_at(self, place: float) -> ArchCollapse | None:
        """The collapse under a load at this x. Over a joint, it stands where it does more harm."""
        found = (self._collapse(place, stone) for stone in self.weights.stones_at(place))
        return min(filter(None, found), key=_rounded_load, default=None)

    def _collapse(self, place: float, stone: int) -> ArchCollapse | None:
        weights = self.weights
        size = weights.total
        forces = np.where(np.arange(len(weights.forces)) == stone, -1j * size, 0)
        family = self.family.with_unknown(
            *weights.carried_on(forces, (place - weights.origin.real) * forces.imag)
        )
        limit = on_piers(family, self._piers).least(np.array([-1.0, 0.0, 0.0, 0.0]), positive=1)
        if limit is None:
            return None
        return ArchCollapse(
            place, float(limit.unknowns[0] * size) if limit.is_bounded else math.inf, limit, stone
        )

    @cached_property
    def collapses(self) -> list[ArchCollapse]:
        """The collapses under a load over the voussoirs' ends and middles, from left to right.

        Of many places only some are tried, but all of those near the worst.
        """
        edges = np.unique(self.weights.backs.real)
        places = np.union1d(edges, (edges[1:] + edges[:-1]) / 2)
        found: dict[int, ArchCollapse] = {}
        low, high = 0, len(places) - 1
        while self.extremes:
            count = _PLACES_NEAR_WORST if found else _MOST_PLACES
            tried = np.unique(np.linspace(low, high, count).round().astype(int)).tolist()
            if not (new := [index for index in tried if index not in found]):
                break
            size = len(found)
            found |= {index: one for index in new if (one := self.collapse_at(places.item(index)))}
            if len(found) == size:
                break
            known = sorted(found)
            worst = min(range(len(known)), key=lambda rank: _rounded_load(found[known[rank]]))
            low, high = known[max(worst - 1, 0)], known[min(worst + 1, len(known) - 1)]
        return [found[index] for index in sorted(found)]

    @property
    def worst(self) -> ArchCollapse | None:
        return min(self.collapses, key=_rounded_load, default=None)
