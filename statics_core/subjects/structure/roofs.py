"""Which bars are the roof: those that can be seen from straight above."""

from collections.abc import Set

import numpy as np

from ...geometry import Flags
from .analysis.loading import onto_upper_side
from .analysis.truss import Truss
from .model import Structure

_AT_ONCE = 512


def _on_top(truss: Truss) -> Flags:
    starts, spans = truss.segments[:, 0], truss.segments[:, 1] - truss.segments[:, 0]
    middles, sloping = starts + spans / 2, np.abs(truss.directions.real) > 1e-9
    left, right = np.sort(truss.segments.real, axis=1).T
    slopes = spans.imag / np.where(sloping, spans.real, np.inf)
    on_top, by_place = sloping.copy(), np.argsort(middles.real)
    for first in range(0, len(middles), _AT_ONCE):
        bars = by_place[first : first + _AT_ONCE]
        x, y = middles.real[bars, None], middles.imag[bars, None]
        near = np.flatnonzero(sloping & (left <= x.max()) & (right >= x.min()))
        heights = starts.imag[near] + slopes[near] * (x - starts.real[near])
        above = (left[near] <= x) & (x <= right[near]) & (heights > y + 1e-9 * truss.typical_length)
        on_top[bars] &= ~above.any(axis=1)
    return on_top


def roof_bars(structure: Structure) -> list[str]:
    truss = Truss.of(structure)
    return list(truss.topology.bar_names[_on_top(truss)])


def slopes_facing(structure: Structure, side: int, among: Set[str]) -> list[str]:
    """The roof bars, or those of the given ones, whose upper side faces left (−1) or right (+1)."""
    truss = Truss.of(structure)
    facing = side * onto_upper_side(truss.directions).real < -1e-9
    return [
        bar
        for bar in truss.topology.bar_names[facing if among else facing & _on_top(truss)]
        if not among or bar in among
    ]
