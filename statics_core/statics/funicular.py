"""Force polygon and pole to funicular polygon. Every subject draws with this one.

The forces lie head to tail on the load line K₀…Kₙ. Side i of the funicular polygon is parallel to the
ray Kᵢ − O, and its corner i lies on the line of action of force i.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Numbers, Vectors, cross, intersect
from statics_core.base.text import _

# The sines of the angles within which a ray is parallel to a force, and three points are in line.
_PARALLEL = 1e-7
_IN_LINE = 1e-9


@dataclass(frozen=True)
class ActionLines:
    """Lines of action, each through a point and along a unit direction."""

    points: Vectors
    directions: Vectors

    def __getitem__(self, which: slice) -> "ActionLines":
        return ActionLines(self.points[which], self.directions[which])

    def rolled(self, shift: int) -> "ActionLines":
        return ActionLines(np.roll(self.points, shift), np.roll(self.directions, shift))


def load_line(forces: NDArray[Any], start: complex = 0j) -> Vectors:
    """The points K₀…Kₙ of the forces laid head to tail."""
    return np.append(start, start + np.cumsum(forces))


def trace(lines: ActionLines, rays: Vectors, through: complex) -> Vectors:
    """The corners of the polygon whose first side passes `through`. `rays[i]` leads to corner i.

    Every point Q of side i has the same Q × rayᵢ, and that grows by each force's moment in turn.
    """
    arms = lines.points - through
    arriving = rays[: len(arms)]
    slants = cross(lines.directions, arriving)
    if (np.abs(slants) <= _PARALLEL * np.abs(rays).max(initial=0.0)).any():
        raise CannotConstruct(_("The pole lies on the line of a force, so a side never meets that force."))
    moments = np.concatenate([[0.0], np.cumsum(cross(arms[:-1], np.diff(arriving)))])
    corners: Vectors = lines.points + lines.directions * (moments - cross(arms, arriving)) / slants
    return corners


def closed_polygon(
    lines: ActionLines, points: Vectors, pole: complex, first: int, corner: complex
) -> Vectors:
    """All corners for forces in equilibrium, drawn round from the given corner of force `first`."""
    following = lines.rolled(-first - 1)[:-1]
    corners = trace(following, np.roll(points[:-1], -first - 1) - pole, corner)
    return np.roll(np.append(corners, corner), first + 1)


def close_on_roller(
    loads: ActionLines, points: Vectors, pole: complex, start: complex, roller: ActionLines
) -> tuple[Vectors, complex]:
    """The closing line from `start`, on the pin's reaction, to where the last side cuts the roller's.

    Returns the corners of the loads and of the roller, and the point D at which the parallel to the
    closing line divides the reactions: the roller's is Kₙ→D and the pin's D→K₀.
    """
    lines = ActionLines(
        np.append(loads.points, roller.points), np.append(loads.directions, roller.directions)
    )
    corners = trace(lines, points - pole, start)
    divider = intersect(pole, corners[-1] - start, points[-1], roller.directions[0])
    if divider is None:
        raise CannotConstruct(_("The roller’s reaction line passes through the pin."))
    return corners, divider


def ray_through(start: complex, points: Vectors, moments: Numbers) -> complex:
    """The first ray of the polygon that leaves `start` and passes two more points.

    `moments` are those about each point, clockwise, of the forces that come before it.
    """
    first, second = points - start
    if abs(turn := cross(first, second)) <= _IN_LINE * abs(first) * abs(second):
        raise CannotConstruct(
            _("The three points lie in one line, so the pole would be infinitely far away.")
        )
    return complex((moments[1] * first - moments[0] * second) / turn)
