"""The force cross, and the null points and planes of a system of forces."""

from typing import NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Numbers
from statics_core.base.screws import ALIKE, Screw, along, crossed, length
from statics_core.base.text import _


class ForceCross(NamedTuple):
    """Two forces that together equal the system. The `second` may be a couple, or nothing."""

    first: Numbers
    through: Numbers
    second: Screw

    @property
    def volume(self) -> float:
        """The volume of the tetrahedron that the two forces span."""
        return abs(float(self.first @ self.second.about(self.through))) / 6


def cross_on_line(system: Screw, line: Numbers, size: float) -> ForceCross:
    """The cross whose first force lies on this line. `size` is that of the drawing."""
    way = along(line[1] - line[0])
    turning = system.about(line[0])
    if abs(way @ turning) <= ALIKE * (length(turning) + size * length(system.vector)):
        raise CannotConstruct(
            _(
                "This is a null line: the system has no moment about it, so it cannot carry one force of a "
                "cross. Move one of its points."
            )
        )
    invariant = float(system.vector @ turning)
    if abs(invariant) <= ALIKE * length(system.vector) * length(turning):
        invariant = 0.0
    force = way * invariant / (way @ turning)
    return ForceCross(force, line[0], system.minus(force, line[0], size))


def _normal_of(plane: Numbers) -> Numbers:
    return along(crossed(plane[1] - plane[0], plane[2] - plane[0]))


def null_point(system: Screw, plane: Numbers) -> Numbers | None:
    """The point of the plane about which the moment is square to it; None if that is at infinity."""
    normal = _normal_of(plane)
    if abs(piercing := normal @ system.vector) <= ALIKE * length(system.vector):
        return None
    return np.asarray(plane[0] + crossed(normal, system.about(plane[0])) / piercing)


def cross_of_point_and_plane(system: Screw, point: Numbers, plane: Numbers, size: float) -> ForceCross:
    """The cross whose first force passes through the point, and whose second lies in the plane."""
    normal = _normal_of(plane)
    if abs(height := (point - plane[0]) @ normal) <= ALIKE * size:
        raise CannotConstruct(
            _("The point lies in the plane, so they give no force cross. Move it off the plane.")
        )
    moment_at_foot = system.about(point - height * normal)
    force = normal * (normal @ system.vector) - crossed(normal, moment_at_foot) / height
    return ForceCross(force, point, system.minus(force, point, size))
