"""The layers of earth and water against a wall, and the stresses in them.

Under water, earth presses by its effective stress: it weighs its saturated weight less the water's. The water
presses in full besides. Of two earths on one side, or two liquids, the lower begins where the upper ends.
"""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from statics_core.base.geometry import Numbers

from .model import Backfill


class Stratum:
    """One backfill, from its level down to the next one of its kind or to the foot of the wall.

    `overburden` is the upright stress from the layers over it, and `liquids` are those that it may lie in.
    Its stresses are straight between the `knots`, which are levels from the bottom up.
    """

    def __init__(
        self, backfill: Backfill, bottom: float, overburden: float, liquids: Sequence["Stratum"]
    ) -> None:
        self.backfill = backfill
        self.bottom = min(bottom, backfill.level)
        self.overburden = overburden
        self._liquids = liquids
        levels = [bottom, backfill.level, *(liquid.backfill.level for liquid in liquids)]
        self.knots: Numbers = np.unique(np.clip(levels, self.bottom, backfill.level))
        self._middles = (self.knots[1:] + self.knots[:-1]) / 2
        layers = self.unit_weights(self._middles) * np.diff(self.knots)
        self._loads = backfill.surcharge + np.append(np.cumsum(layers[::-1])[::-1], 0.0)

    @property
    def saturated_weight(self) -> float:
        return self.backfill.saturated_weight or self.backfill.unit_weight

    def _buoyancy(self, levels: Numbers) -> Numbers:
        return sum((liquid.unit_weights(levels) for liquid in self._liquids), np.zeros_like(levels))

    @property
    def is_submerged(self) -> bool:
        """Whether any of it lies under water."""
        return bool(self._buoyancy(self._middles).any())

    @property
    def floats(self) -> bool:
        """Whether it is lighter than a liquid that it lies in."""
        return bool((self._buoyancy(self._middles) > self.saturated_weight).any())

    def unit_weights(self, levels: Numbers) -> Numbers:
        """What it weighs at these levels, less buoyancy; zero above and below it."""
        buoyancy = self._buoyancy(levels)
        weights = np.where(
            buoyancy > 0, np.maximum(self.saturated_weight - buoyancy, 0.0), self.backfill.unit_weight
        )
        return np.where((self.bottom <= levels) & (levels < self.backfill.level), weights, 0.0)

    def load_above(self, levels: Any) -> Any:
        """The upright stress from its own weight and surcharge."""
        return np.interp(levels, self.knots, self._loads)

    def pressure(self, levels: Any) -> Any:
        """The level pressure at levels within it, by Rankine."""
        ratio = math.tan(math.radians(45 - self.backfill.repose / 2)) ** 2
        return ratio * (self.overburden + self.load_above(levels))

    def levels_between(self, low: float, high: float) -> Numbers:
        """The knots of its part between these levels, with both ends; only one if it has no such part."""
        return np.unique(np.clip(self.knots, low, high))


def strata_of(backfills: Sequence[Backfill], foot: float) -> list[Stratum]:
    """Stack the backfills of each side into layers. The strata keep the order of the backfills."""
    strata: dict[int, Stratum] = {}
    for side in ("left", "right"):
        own = {index: backfill for index, backfill in enumerate(backfills) if backfill.side == side}
        liquids = _stacked({index: one for index, one in own.items() if not one.is_earth}, foot, [])
        earths = _stacked(
            {index: one for index, one in own.items() if one.is_earth}, foot, list(liquids.values())
        )
        strata |= liquids | earths
    return [strata[index] for index in range(len(backfills))]


def _stacked(backfills: dict[int, Backfill], foot: float, liquids: Sequence[Stratum]) -> dict[int, Stratum]:
    """Lay backfills of one kind on one another. Each bears on those beneath it."""
    downwards = sorted(backfills, key=lambda index: -backfills[index].level)
    bottoms = [*(max(backfills[index].level, foot) for index in downwards[1:]), foot]
    strata = {}
    overburden = 0.0
    for index, bottom in zip(downwards, bottoms, strict=False):
        strata[index] = Stratum(backfills[index], bottom, overburden, liquids)
        overburden += float(strata[index].load_above(bottom))
    return strata
