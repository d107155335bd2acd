"""Which members the weather reaches: the roof can be seen from above, and the walls from the sides."""

from collections.abc import Set
from enum import Enum, auto

import numpy as np

from statics_core.base.geometry import Box, Flags

from ..analysis.loading import onto_upper_side
from ..analysis.truss import Truss
from ..model.structure import Structure

# How many members are looked at together, which bounds the memory that is needed.
_AT_ONCE = 512
_ROUNDING = 1e-9
_LEFT, _RIGHT, _UP = -1 + 0j, 1 + 0j, 1j


class Face(Enum):
    """The parts of a building that wind presses on, or sucks at, by different amounts."""

    WINDWARD_WALL = auto()
    WINDWARD_SLOPE = auto()
    FLAT_ROOF = auto()
    LEEWARD_SLOPE = auto()
    LEEWARD_WALL = auto()


def _seen_from(truss: Truss, outside: complex) -> Flags:
    """The members whose middles can be seen from far away in this direction."""
    turn = _UP / outside
    segments = truss.segments * turn
    sloping = np.abs((truss.directions * turn).real) > _ROUNDING
    starts, spans = segments[:, 0], segments[:, 1] - segments[:, 0]
    middles = starts + spans / 2
    left, right = np.sort(segments.real, axis=1).T
    slopes = spans.imag / np.where(sloping, spans.real, np.inf)
    seen = sloping.copy()
    by_place = np.argsort(middles.real)
    for first in range(0, len(middles), _AT_ONCE):
        bars = by_place[first : first + _AT_ONCE]
        x, y = middles.real[bars, None], middles.imag[bars, None]
        near = np.flatnonzero(sloping & (left <= x.max()) & (right >= x.min()))
        heights = starts.imag[near] + slopes[near] * (x - starts.real[near])
        above = (left[near] <= x) & (x <= right[near]) & (heights > y + _ROUNDING * truss.typical_length)
        seen[bars] &= ~above.any(axis=1)
    return seen


def roof_bars(structure: Structure) -> list[str]:
    """The members that snow falls on."""
    truss = Truss.of(structure)
    return list(truss.topology.bar_names[_seen_from(truss, _UP)])


def wind_faces(structure: Structure, from_left: bool, among: Set[str]) -> dict[Face, dict[str, float]]:
    """The members of each face, of the whole outline or else `among` the given ones.

    Each comes with the sign that turns a pressure from outside into its `wind` load. A wall is steeper than
    45°, is no part of the roof, and can be seen from the side. A post that stands alone is both walls.
    """
    truss = Truss.of(structure)
    names = truss.topology.bar_names
    presses = onto_upper_side(truss.directions)
    is_steep = np.abs(presses.real) > np.abs(presses.imag) + _ROUNDING
    is_roof = _seen_from(truss, _UP)
    left, right = (is_steep & ~is_roof & _seen_from(truss, side) for side in (_LEFT, _RIGHT))
    if among:
        is_chosen = np.array([name in among for name in names], dtype=bool)
        # A chosen column inside the building belongs to the wall that it is nearer to.
        is_inner = (np.abs(presses.imag) < _ROUNDING) & ~left & ~right
        is_left = truss.segments.real.mean(axis=1) <= Box.around(truss.places).centre.real
        left, right = is_chosen & (left | is_inner & is_left), is_chosen & (right | is_inner & ~is_left)
        is_roof = is_chosen & ~left & ~right
    blows = 1 if from_left else -1
    into_wind = blows * presses.real
    ones = np.ones(len(names))
    members = {
        Face.WINDWARD_WALL: (left if from_left else right, np.sign(into_wind)),
        Face.WINDWARD_SLOPE: (is_roof & (into_wind > _ROUNDING), ones),
        Face.FLAT_ROOF: (is_roof & (np.abs(into_wind) <= _ROUNDING), ones),
        Face.LEEWARD_SLOPE: (is_roof & (into_wind < -_ROUNDING), ones),
        Face.LEEWARD_WALL: (right if from_left else left, -np.sign(into_wind)),
    }
    return {
        face: dict(zip(names[which], signs[which].tolist(), strict=True))
        for face, (which, signs) in members.items()
        if which.any()
    }
