"""What each voussoir carries: its own weight, the fill over its back, and the loads there."""

from typing import Any

import numpy as np

from statics_core.base.geometry import Numbers, Vectors, cross
from statics_core.base.polynomials import gauss_points

from ..limits import LineFamily
from .model import Fill, Vault, VaultLoad


class Weights:
    """The `forces` on the voussoirs, and their `moments` about the `origin`.

    `spread` is the weight on each without the point loads. `backs` are the points of the extrados on which
    something can rest, and `missing` the indices of the loads that lie beside the vault.
    """

    def __init__(self, vault: Vault) -> None:
        self.joints = joints = vault.joints
        self.origin = joints.middles.item(0)
        inner, outer = joints.inner - self.origin, joints.outer - self.origin
        corners = np.array([inner[:-1], inner[1:], outer[1:], outer[:-1]])
        triangles = cross(corners, np.roll(corners, -1, axis=0)) / 2
        self.areas: Numbers = triangles.sum(axis=0)
        centres = (triangles * (corners + np.roll(corners, -1, axis=0))).sum(axis=0) / (3 * self.areas)
        self.centres: Vectors = centres + self.origin
        # Nothing rests on a part of the extrados that is overhung.
        first, last = int(outer.real.argmin()), int(outer.real.argmax())
        rows = np.clip(np.arange(len(outer)), first, max(first, last))
        first_stone = min(first, len(outer) - 2)
        self._exposed = first_stone, max(first_stone, last - 1)
        self.backs: Vectors = np.maximum.accumulate(joints.outer.real[rows]) + 1j * joints.outer.imag[rows]

        # The weight on each voussoir, and under that its moment.
        spread = (
            vault.unit_weight * vault.width * self.areas * np.array([np.ones(len(centres)), centres.real])
        )
        if vault.fill:
            backs, heights = self.fill_heights(vault.fill)
            spread += vault.fill.unit_weight * vault.width * self._under(backs.real, heights)
        self.forces: Vectors = np.zeros_like(centres)
        self.moments: Numbers = np.zeros_like(self.areas)
        self.missing: list[int] = []
        for index, load in enumerate(vault.loads):
            if load.line is not None:
                edges = np.array(self.reach(load))
                spread += self._under(edges, np.full(2, load.line))
                if edges[0] >= edges[1]:
                    self.missing.append(index)
            elif self.carries(load.at or 0.0):
                stones = self.stones_at(load.at or 0.0)
                force = complex(*(load.force or (0, 0))) / len(stones)
                self.forces[stones] += force
                self.moments[stones] += cross(self.back_at(load.at or 0.0) - self.origin, force)
            else:
                self.missing.append(index)
        self.spread: Numbers = spread[0]
        self.forces -= 1j * spread[0]
        self.moments -= spread[1]
        self.total = float(np.abs(self.forces).sum())

    @property
    def extent(self) -> tuple[float, float]:
        """The least and the greatest x at which a load meets the vault."""
        return float(self.backs[0].real), float(self.backs[-1].real)

    @property
    def _rounding(self) -> float:
        left, right = self.extent
        return 1e-9 * (right - left)

    def carries(self, place: float) -> bool:
        """Whether a load at this x meets the vault."""
        left, right = self.extent
        return bool(left - self._rounding <= place <= right + self._rounding)

    def stones_at(self, place: float) -> list[int]:
        """The voussoirs that a load at this x stands on. Over a joint there are two."""
        stones = self.backs.real[1:-1].searchsorted([place - self._rounding, place + self._rounding])
        return sorted(set(stones.clip(*self._exposed).tolist()))

    def back_at(self, place: Any) -> Any:
        """The point of the extrados at an x, or the points at several."""
        return place + 1j * np.interp(place, self.backs.real, self.backs.imag)

    def reach(self, load: VaultLoad) -> tuple[float, float]:
        """Where a line load begins and ends on the vault."""
        left, right = self.extent
        start = left if load.start is None else max(load.start, left)
        end = right if load.end is None else min(load.end, right)
        return start, end

    def fill_heights(self, fill: Fill) -> tuple[Vectors, Numbers]:
        """Points of the back between which the depth of the fill is straight, and that depth."""
        across, up = np.array(fill.top).T
        places = self.backs.real
        bends = np.setdiff1d(across[(across > places[0]) & (across < places[-1])], places)
        backs = np.insert(self.backs, places.searchsorted(bends), self.back_at(bends))
        heights = np.interp(backs.real, across, up) - backs.imag
        cuts = np.flatnonzero(heights[:-1] * heights[1:] < 0)
        zeros = backs[cuts] - heights[cuts] * np.diff(backs)[cuts] / np.diff(heights)[cuts]
        return np.insert(backs, cuts + 1, zeros), np.maximum(np.insert(heights, cuts + 1, 0.0), 0.0)

    def _under(self, edges: Numbers, heights: Numbers) -> Numbers:
        """For each voussoir, the area over it under this polygon, and that area's moment."""
        if edges[0] >= edges[-1]:
            return np.zeros((2, len(self.areas)))
        knots = np.union1d(edges, np.clip(self.backs.real, edges[0], edges[-1]))
        places, widths = gauss_points(knots)
        stones = self.backs.real[1:-1].searchsorted(places)
        areas = widths * np.interp(places, edges, heights)
        moments = areas * (places - self.origin.real)
        return np.array([np.bincount(stones, part, len(self.areas)) for part in (areas, moments)])

    def carried_on(self, forces: Vectors, moments: Numbers) -> tuple[Vectors, Numbers]:
        """What these loads on the voussoirs add to the force at each joint, and to its couple."""
        summed = np.append(0.0, np.cumsum(forces))
        return summed, np.append(0.0, np.cumsum(moments)) - cross(self.joints.middles - self.origin, summed)

    def family(self, friction: float | None) -> LineFamily:
        """All thrust lines of the ring. The unknowns are Fx, Fy and the couple at the first joint."""
        arms = self.joints.middles - self.origin
        size = self.total or 1.0
        forces, couples = self.carried_on(self.forces, self.moments)
        units = size * np.array([1, 1j, 0]) * np.ones_like(arms)[:, None]
        turning = size * np.abs(arms).max() * np.array([0, 0, 1]) - cross(arms[:, None], units)
        return LineFamily(
            self.joints, np.column_stack([units, forces]), np.column_stack([turning, couples]), friction
        )
