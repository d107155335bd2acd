"""The joints between stones, and the check of a force on each."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from statics_core.base.geometry import Flags, Numbers, Vectors, to_pairs, unit

from .stone import Stone

# Rounding, as a share of half a joint's depth.
_ROUNDING = 1e-6
# A force is nothing if it is less than this share of the greatest.
_NEGLIGIBLE = 1e-9


class Joints(NamedTuple):
    """A row of joints, each a straight line from its `inner` end to its `outer` end.

    One passes them with their outer ends on the left. `widths` are square to the drawing.
    """

    inner: Vectors
    outer: Vectors
    widths: Numbers | float

    @property
    def depths(self) -> Numbers:
        return np.abs(self.outer - self.inner)

    @property
    def middles(self) -> Vectors:
        return np.asarray((self.inner + self.outer) / 2)

    @property
    def ways(self) -> Vectors:
        """The unit direction of each, towards its outer end."""
        return np.asarray(unit(self.outer - self.inner))

    @property
    def outline(self) -> Vectors:
        return np.append(self.inner, self.outer[::-1])

    def at(self, shares: Numbers | float) -> Vectors:
        """A point on each joint: 0 is its inner end, and 1 its outer end."""
        return np.asarray(self.inner + shares * (self.outer - self.inner))


@dataclass(frozen=True, eq=False)
class ThrustLine:
    """The force on each joint, and where it cuts that joint.

    `forces` act on the stone after each joint, and `couples` are their moments about its middle.
    """

    joints: Joints
    forces: Vectors
    couples: Numbers

    @cached_property
    def _local(self) -> Vectors:
        """Each force as its normal part plus i times its shear."""
        return np.asarray(1j * self.forces * self.joints.ways.conj())

    @property
    def normal(self) -> Numbers:
        return self._local.real

    @cached_property
    def is_idle(self) -> Flags:
        """Which joints carry nothing."""
        small = _NEGLIGIBLE * np.abs(self.forces).max(initial=0.0)
        return np.asarray(
            (np.abs(self.forces) <= small) & (np.abs(self.couples) <= small * self.joints.depths)
        )

    @cached_property
    def eccentricities(self) -> Numbers:
        """How far each force acts from the middle, outwards; NaN where it does not press on the joint."""
        presses = self.normal > _NEGLIGIBLE * np.abs(self.forces)
        found = -self.couples / np.where(presses, self.normal, np.nan)
        return np.where(self.is_idle, 0.0, np.where(np.abs(found) < 1e-12 * self.joints.depths, 0.0, found))

    @cached_property
    def usage(self) -> Numbers:
        """The eccentricity as a share of half the depth: 1/3 at the edge of the middle third."""
        with np.errstate(all="ignore"):
            usage = 2 * np.abs(self.eccentricities) / self.joints.depths
        return np.where(np.isnan(usage), np.inf, usage)

    @property
    def points(self) -> Vectors:
        return np.asarray(self.joints.middles + self.eccentricities * self.joints.ways)

    @property
    def opens(self) -> Flags:
        """Where the line is outside the middle third, so that the joint gapes."""
        return self.usage > 1 / 3 + _ROUNDING

    @property
    def leaves(self) -> Flags:
        """Where the line is outside the masonry."""
        return self.usage > 1 + _ROUNDING

    @cached_property
    def angles(self) -> Numbers:
        """The angle between each force and its joint's normal, in degrees."""
        return np.where(self.is_idle, 0.0, np.abs(np.angle(self._local, deg=True)))

    @cached_property
    def bearing_depths(self) -> Numbers:
        """How much of each joint's depth is pressed."""
        return np.asarray(self.joints.depths * np.clip(1.5 * (1 - self.usage), 0.0, 1.0))

    @cached_property
    def pressures(self) -> Numbers:
        """The pressure at the nearer edge, without tension. NaN where the force is on or beyond that."""
        usage = self.usage
        areas = self.joints.depths * self.joints.widths
        with np.errstate(all="ignore"):
            factors = np.where(usage <= 1 / 3, 1 + 3 * usage, 4 / (3 * (1 - usage)))
            found = np.where((usage < 1 - _ROUNDING) & (areas > 0), factors * self.normal / areas, np.nan)
        return np.where(self.is_idle, 0.0, found)

    def slides(self, stone: Stone) -> Flags:
        return self.angles > (stone.friction or 180.0) + 1e-5

    def is_crushed(self, stone: Stone) -> Flags:
        return self.pressures > (stone.strength or np.inf)

    def to_dict(self) -> list[dict[str, Any]]:
        def known(value: float) -> float | None:
            return value if math.isfinite(value) else None

        columns = (self.normal, self.eccentricities, self.pressures, self.angles, ~self.opens)
        return [
            {
                "force": force,
                "N": normal,
                "eccentricity": known(offset),
                "edge_pressure": known(pressure),
                "angle": angle,
                "in_middle_third": is_within,
            }
            for force, normal, offset, pressure, angle, is_within in zip(
                to_pairs(self.forces), *(one.tolist() for one in columns), strict=True
            )
        ]
