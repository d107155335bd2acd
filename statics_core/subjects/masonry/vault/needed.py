"""The load under which an arch's axis is its thrust line.

With the pole distance H, a voussoir needs the weight H·(tan φ₁ − tan φ₂), where φ₁ and φ₂ are the slopes of
the axis at its joints. So a pointed crown needs a point load, and an upright springing an endless one.
"""

import math
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Indices, Numbers, Vectors, to_point, unit

from .arch import Arch
from .model import Vault

# The cosine of a slope that counts as upright.
_UPRIGHT = 1e-3
# Steeper rays are so long that the rest of the force plan would be too small to read.
_STEEPEST_RAY = math.tan(math.radians(81))
# In radians: the least kink that makes a crown pointed, and the least turning that makes an axis curved.
_LEAST_KINK, _LEAST_TURN = math.radians(0.5), 1e-4
# A voussoir with less than this share of the mean curvature is straight.
_STRAIGHT = 0.02


class LoadEnd(NamedTuple):
    """Where the top of the load rises through its level at the crown; what lies beyond counts as abutment.

    The load has this `height` there, and the arch gives the abutment the upright `force`.
    """

    side: str
    at: complex
    height: float
    slope: float
    force: float


class NeededLoad:
    """The `weights` that the voussoirs need, and the `crown_load` besides them if the crown is pointed.

    The `kept` voussoir, by the crown, keeps the load that it has, which fixes the `thrust`. `heights` are the
    weights as masonry over the intrados. Both are infinite where the axis is upright or overhangs.
    """

    def __init__(self, arch: Arch, vault: Vault) -> None:
        self._arch, axis = arch, arch.joints.middles
        self.feet: Vectors = (arch.joints.inner[1:] + arch.joints.inner[:-1]) / 2
        self.apex = left, right = _apex(arch)
        self.is_pointed = _is_pointed(axis, left, right)
        if self.is_pointed:
            self._joints, ways, self._kink = _tangents_to_a_point(axis, left, right)
        else:
            self._joints, ways, self._kink = np.arange(len(axis)), _tangents(axis), 0
        self._slopes: Numbers = ways.imag / np.where(ways.real > _UPRIGHT, ways.real, np.nan)
        steps, kink = -np.diff(self._slopes), 0.0
        if self.is_pointed:
            kink, steps[self._kink] = float(steps[self._kink]), 0.0
        shares, widths = np.bincount(self._joints[:-1], steps).astype(float), np.diff(axis.real)
        if not math.isfinite(kink):
            raise CannotConstruct("the axis is upright beside the crown, so it would need an endless load")
        self.kept = self._kept(shares)
        own = arch.weights.spread[self.kept] or -arch.weights.forces[self.kept].imag
        if own <= 0:
            raise CannotConstruct("the crown carries no weight, so nothing fixes the thrust")
        self.thrust = float(own / shares[self.kept])
        self.crown_load = self.thrust * kink
        self.weights: Numbers = np.nan_to_num(self.thrust * shares, nan=np.inf)
        unit_weight = vault.unit_weight or (vault.fill.unit_weight if vault.fill else 0.0) or 1.0
        self.heights: Numbers = self.weights / (np.where(widths > 0, widths, 1.0) * unit_weight * vault.width)

    def _kept(self, shares: Numbers) -> int:
        """The voussoir nearest to the crown in which the axis is curved."""
        axis, (left, right) = self._arch.joints.middles, self.apex
        lengths, stones = np.abs(np.diff(axis)), np.arange(len(shares))
        turns = np.nan_to_num(shares * unit(np.diff(axis)).real ** 2)
        if self.is_pointed:
            turns[left:right] = 0.0
        curvatures, mean = turns / lengths, np.abs(turns).sum() / lengths.sum()
        nearest = np.argsort(np.abs(stones + 0.5 - (left + right) / 2), kind="stable")
        if self.is_pointed:
            # The voussoirs at the point are cut to a mitre, so their weights are not typical.
            nearest = nearest[len(self.by_crown) :]
        if np.isnan(shares[nearest[0]]):
            raise CannotConstruct("even the voussoirs at the crown reach an upright joint; use more of them")
        if np.abs(turns).sum() < _LEAST_TURN or curvatures.max() < mean / 2:
            raise CannotConstruct("the axis is not curved, so no spread load has it as its thrust line")
        if curvatures[nearest[0]] > _STRAIGHT * mean:
            return int(nearest[0])
        # Past a straight crown, as of a Tudor arch, the first curved voussoir is so only in part.
        return int(nearest[curvatures[nearest] >= 0.8 * curvatures.max()][0])

    @property
    def is_endless(self) -> bool:
        return bool(np.isinf(self.weights).any())

    @property
    def by_crown(self) -> list[int]:
        """The keystone, or the two voussoirs that meet at the crown."""
        left, right = self.apex
        return (
            [left] if left < right else [stone for stone in (left - 1, left) if 0 <= stone < len(self.feet)]
        )

    @cached_property
    def rays(self) -> tuple[Indices, Vectors]:
        """Joints and the forces on them, as far down as a force plan can show. The crown load has a step."""
        joints, slopes = self._joints, self._slopes
        is_shown = (np.abs(slopes) <= _STEEPEST_RAY) | (np.isfinite(slopes) & (not self.is_endless))
        is_shown |= (joints >= min(self.kept, self.apex[0])) & (joints <= max(self.kept + 1, self.apex[1]))
        return joints[is_shown], np.asarray(self.thrust * (1 + 1j * slopes[is_shown]))

    @property
    def crown_step(self) -> int:
        """The ray after which the crown load stands on the load line."""
        return self._kink - int(self.rays[0][0])

    def force_on(self, joint: int) -> float:
        """Its size; NaN where the axis is upright."""
        return self.thrust * math.hypot(1, self._slopes[np.searchsorted(self._joints, joint)])

    @property
    def tops(self) -> Vectors:
        """The top of the load over each voussoir, with an infinite y where it is endless."""
        tops = self.feet.copy()
        tops.imag += self.heights
        return tops

    @property
    def level(self) -> float:
        """Of the top of the load at the crown."""
        return float(self.tops.imag[self.by_crown].mean())

    @cached_property
    def abutments(self) -> list[LoadEnd]:
        tops, chords, found = self.tops, np.diff(self._arch.joints.middles), []
        outwards = {
            "left": np.arange(self.by_crown[0], -1, -1),
            "right": np.arange(self.by_crown[-1], len(tops)),
        }
        for side, stones in outwards.items():
            excess = tops.imag[stones] - self.level
            is_below = excess < -1e-6 * abs(self.heights[self.kept])
            rises = np.flatnonzero(is_below[:-1] & ~is_below[1:] & np.isfinite(excess[1:]))
            if len(rises):
                pair, (under, over) = stones[rises[0] : rises[0] + 2], excess[rises[0] : rises[0] + 2]
                shares = np.array([over, -under]) / (over - under)
                slope = abs(float(shares @ np.angle(chords[pair])))
                at, height = complex(shares @ tops[pair]), float(shares @ self.heights[pair])
                found.append(LoadEnd(side, at, height, math.degrees(slope), self.thrust * math.tan(slope)))
        return found

    def to_dict(self) -> dict[str, Any]:
        """Here the weights include the crown load, on the voussoirs that it stands on."""

        def known(values: Numbers) -> list[float | None]:
            return [value if math.isfinite(value) else None for value in values.tolist()]

        weights = self.weights.copy()
        weights[self.by_crown] += self.crown_load / len(self.by_crown)
        return {
            "thrust": self.thrust,
            "weights": known(weights),
            "heights": known(self.heights),
            "crown_load": self.crown_load,
            "abutments": {
                end.side: {
                    "at": list(to_point(end.at)),
                    "height": end.height,
                    "slope": end.slope,
                    "V": end.force,
                }
                for end in self.abutments
            },
        }


def _apex(arch: Arch) -> tuple[int, int]:
    """The joints on either side of the keystone, or the joint at the crown twice."""
    axis, crown = arch.joints.middles, arch.crown
    for left in (crown - 1, crown):
        if 0 <= left < len(axis) - 1 and abs(unit(axis[left + 1] - axis[left]).imag) < 1e-4:
            return left, left + 1
    return crown, crown


def _is_pointed(axis: Vectors, left: int, right: int) -> bool:
    """Whether the axis turns more at its apex than its curvature on either side would explain."""
    if left < 2 or right > len(axis) - 3:
        return False
    chords = np.diff(axis)
    turns = np.pad(-np.angle(chords[1:] / chords[:-1]), 1)
    reaches = np.pad((np.abs(chords[1:]) + np.abs(chords[:-1])) / 2, 1, constant_values=1.0)
    curvatures, apex = turns / reaches, slice(left, right + 1)
    beside = curvatures[[left - 1, right + 1]]
    further = curvatures[[left - 2, right + 2]] if left > 2 and right < len(axis) - 3 else 0.75 * beside
    smooth = beside.max() + 2 * np.abs(beside - further).min()
    return bool(turns[apex].sum() > smooth * reaches[apex].sum() + _LEAST_KINK)


def _tangents_to_a_point(axis: Vectors, left: int, right: int) -> tuple[Indices, Vectors, int]:
    """The tangents of a pointed axis, the joint at or before each, and the index of the last rising one.

    The point has two. Within a keystone they are those of the arcs on either side, carried on to its middle.
    """
    rising, falling = _tangents(axis[: left + 1]), _tangents(axis[right:])
    if left < right:
        before, keystone, after = np.abs(np.diff(axis[left - 1 : right + 2]))
        rising = np.append(
            rising,
            rising[-1] * (rising[-1] / rising[-2]) ** (keystone / 2 / max(rising[-1].real, 0.2) / before),
        )
        falling = np.append(
            falling[0] * (falling[0] / falling[1]) ** (keystone / 2 / max(falling[0].real, 0.2) / after),
            falling,
        )
    joints = np.insert(np.arange(len(axis)), left, [left] * (1 + right - left))
    return joints, np.append(rising, falling), len(rising) - 1


def _tangents(points: Vectors) -> Vectors:
    """Those of the circle through each point and its neighbours."""
    chords = np.diff(points)
    if len(chords) < 2:
        return np.asarray(unit(np.repeat(chords, 2)))
    inner = unit(chords[:-1] * chords[1:] / (chords[:-1] + chords[1:]))
    return np.concatenate([unit(chords[:1]) ** 2 / inner[:1], inner, unit(chords[-1:]) ** 2 / inner[-1:]])
