"""Where a point of the pointer's is meant to be."""

from collections.abc import Set
from typing import NamedTuple

import numpy as np

from statics_core.subjects.interface import Skeleton
from statics_core.units import round_down, tidy

from .grid import grid_step

# Millimetres on the screen.
_JOINT_REACH = 2.4
_FINEST_STEP = 0.2


class Snap(NamedTuple):
    point: complex
    kind: str = ""
    joint: str | None = None


def snap(
    skeleton: Skeleton, point: complex, scale: float, free: bool, avoided: Set[str] = frozenset()
) -> Snap:
    """To a joint, or else to the grid. A `free` point is only rounded to what the screen can tell apart."""
    distances = np.abs(skeleton.points - point) * scale
    for index in sorted(
        np.flatnonzero(distances <= _JOINT_REACH).tolist(), key=lambda index: distances[index]
    ):
        if skeleton.names[index] not in avoided:
            return Snap(complex(skeleton.points[index]), "joint", skeleton.names[index])
    step = round_down(_FINEST_STEP / scale) if free else grid_step(scale)
    rounded = complex(tidy(round(point.real / step) * step), tidy(round(point.imag / step) * step))
    return Snap(rounded, "" if free else "grid")


def exact(skeleton: Skeleton, point: complex) -> Snap:
    """A typed point, which means a joint only if it is the same to the digits that anyone types."""
    distances = np.abs(skeleton.points - point)
    if len(distances) and distances.min() <= 1e-7 * max(
        np.abs(skeleton.points - skeleton.points[0]).max(), 0.01
    ):
        index = distances.argmin()
        return Snap(complex(skeleton.points[index]), "joint", skeleton.names[index])
    return Snap(point)
