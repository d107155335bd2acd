"""Symbols that several subjects share. Sizes are paper millimetres."""

import numpy as np

from statics_core.base.geometry import Vectors, chained, unit
from statics_core.base.report import Owner

from .sketch import Sketch

SHORTEST_ARROW = 5.0
ARROW_GROWTH = 9.0
OFF_POINT = 1.3

# Each support points from its joint along +x.
TRIANGLES = {True: np.array([0, 3.0 + 1.9j, 3.0 - 1.9j]), False: np.array([0, 3.8 + 2.2j, 3.8 - 2.2j])}
# A guided support is a block that slides on the ground, and cannot tip.
BLOCK = np.array([-2.2j, 2.2j, 3.0 + 2.2j, 3.0 - 2.2j])
GROUND = np.array(
    [[3.8 - 3.2j, 3.8 + 3.2j], *([3.8 + 1j * y, 4.9 + 1j * (y - 1.1)] for y in np.linspace(-2.1, 3.2, 5))]
)
WALL = (GROUND - 3.8) * 1.25
SPRING = chained(np.array([0, 1.6, 2.1 + 1j, 2.9 - 1j, 3.7 + 1j, 4.5 - 1j, 5, 6.2, 6.2 + 1.8j, 6.2 - 1.8j]))
COIL = chained(np.linspace(1.2, 3.0, 22) * np.exp(1j * np.linspace(0, 3.5 * np.pi, 22)))
_ARC = 4.2 * np.exp(1j * np.radians(np.linspace(-20, 170, 11)))
_ARC_HEAD = 2.8
BAND_HEIGHT = 4.5
_BAND_ARROWS = 16


def arrow_ray(force: complex, reference: float) -> complex:
    """The millimetres from a point to the outer end of the arrow that pushes on it."""
    return complex(-unit(force or -1j) * (OFF_POINT + SHORTEST_ARROW + ARROW_GROWTH * abs(force) / reference))


def push(
    sketch: Sketch, role: str, at: complex, ray: complex, text: str, owner: Owner | None, lift: complex = 0j
) -> None:
    """Draw a force as an arrow that pushes on a point, with its text at the outer end."""
    way = complex(unit(ray))
    sketch.arrows(role, [at, at], owner, np.array([ray, OFF_POINT * way]) + lift)
    sketch.label(f"{role}-text", text, at, way, owner, ray + lift)


def couple(
    sketch: Sketch, role: str, at: complex, moment: float, text: str, owner: Owner | None, way: complex = 1j
) -> None:
    """Draw a moment as an arc round the point, on the side of `way`."""
    arc = (_ARC if moment > 0 else -_ARC.conjugate()) * way / 1j
    sketch.symbol(f"{role}-arc", at, chained(arc), owner)
    onward = unit(arc[-1]) * 1j * np.sign(moment)
    sketch.arrows(role, [at, at], owner, arc[-1] + _ARC_HEAD * onward * np.array([-0.7, 1]))
    sketch.label(f"{role}-text", text, at, way, owner, 4.4 * way)


def band(
    sketch: Sketch,
    ends: tuple[complex, complex],
    loads: tuple[complex, complex],
    reference: float,
    share: float,
    owner: Owner,
    lift: complex = 0j,
) -> Vectors:
    """Draw a line load that covers this share of the drawing. Returns the offsets of its outer edge."""
    start, end = ends
    edge = -BAND_HEIGHT * np.array(loads) / reference
    shares = np.linspace(0, 1, max(2, round(_BAND_ARROWS * share)) + 1)
    feet = start + shares * (end - start)
    tops = edge[0] + shares * (edge[1] - edge[0])
    sketch.area("line-load", [start, end, end, start], owner, np.array([0, 0, edge[1], edge[0]]) + lift)
    sketch.arrows("line-arrow", np.column_stack([feet, feet]), owner, np.outer(tops, [1, 0]) + lift)
    return np.asarray(edge + lift)
