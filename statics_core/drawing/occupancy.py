"""What is already on the paper: line work, which labels avoid, and other labels, which they never touch."""

from collections import defaultdict
from typing import Any

import numpy as np

from statics_core.base.geometry import Box, Indices, Numbers, Vectors

from .pens import PENS
from .plate import Discs, Plate, Polygons, Strokes

# Millimetres.
_CELL = 0.5
_BUCKET = 10.0

_PROBES = np.linspace(-1, 1, 6)
_CELLS_PER_SAMPLE = 12

# Centre, direction and half size of a turned rectangle.
Claim = tuple[complex, complex, complex]


class InkMap:
    """How much line work there is in a square of 2.5 mm round any point."""

    def __init__(self, plate: Plate, window: Box) -> None:
        segments = _line_work(plate)
        self._low = window.low
        self._columns, self._rows = int(window.width / _CELL) + 1, int(window.height / _CELL) + 1
        spans = segments[:, 1] - segments[:, 0]
        lengths = np.abs(spans)
        step = max(_CELL, _CELLS_PER_SAMPLE * lengths.sum() / (self._columns * self._rows))
        counts = (lengths / step).astype(np.intp) + 1
        owners = np.repeat(np.arange(len(segments)), counts)
        steps = np.arange(len(owners)) - (np.cumsum(counts) - counts - 0.5)[owners]
        inked = np.zeros((self._columns, self._rows), dtype=np.uint8)
        inked.put(self._cells(segments[:, 0][owners] + steps * (spans / counts)[owners]), 1, mode="clip")
        padded = np.zeros((self._columns + 4, self._rows + 4), dtype=np.uint8)
        padded[2:-2, 2:-2] = inked
        padded = padded[:-4] + padded[1:-3] + padded[2:-2] + padded[3:-1] + padded[4:]
        self._sums = padded[:, :-4] + padded[:, 1:-3] + padded[:, 2:-2] + padded[:, 3:-1] + padded[:, 4:]

    def _cells(self, points: Vectors) -> Indices:
        cells = (points - self._low) * (1 / _CELL)
        return cells.real.astype(np.intp) * self._rows + cells.imag.astype(np.intp)

    def under(self, centres: Vectors, alongs: Vectors, half_sizes: Vectors) -> Numbers:
        """How much line work each place would cover. The answer holds only for places inside the window."""
        reach = alongs * np.maximum(half_sizes.real - 1.1, 0)
        amounts = self._sums.take(self._cells(centres + _PROBES[:, None, None] * reach[:, None]), mode="clip")
        covered: Numbers = amounts.max(axis=0) + amounts.sum(axis=0) / 4
        return covered


class Claims:
    """The turned rectangles that labels have taken."""

    def __init__(self) -> None:
        self._buckets: dict[int, list[tuple[float, float, float, float, Claim]]] = defaultdict(list)

    def add(self, claim: Claim, reach: complex) -> None:
        """Take a rectangle. `reach` is half the size of the upright box round it."""
        low, high = claim[0] - reach, claim[0] + reach
        for column in range(int(low.real // _BUCKET), int(high.real // _BUCKET) + 1):
            self._buckets[column].append((low.real, low.imag, high.real, high.imag, claim))

    def is_free(self, claim: Claim, reach: complex) -> bool:
        low = claim[0] - reach
        high = claim[0] + reach
        turned = claim[1] != 1
        left = low.real
        bottom = low.imag
        right = high.real
        top = high.imag
        for column in range(int(left // _BUCKET), int(right // _BUCKET) + 1):
            for other_left, other_bottom, other_right, other_top, other in self._buckets[column]:
                if other_bottom < top and bottom < other_top and other_left < right and left < other_right:
                    is_exact = not turned and other[1] == 1
                    if is_exact or (_reaches(claim, other) and _reaches(other, claim)):
                        return False
        return True


def upright(along: Any, half: Any) -> Any:
    """Half the size of the upright box round a turned one."""
    level, steep = abs(along.real), abs(along.imag)
    return level * half.real + steep * half.imag + 1j * (steep * half.real + level * half.imag)


def _reaches(first: Claim, second: Claim) -> bool:
    """Whether neither axis of the first rectangle separates it from the second."""
    apart = (second[0] - first[0]) / first[1]
    reach = first[2] + upright(second[1] / first[1], second[2])
    return bool(abs(apart.real) < reach.real and abs(apart.imag) < reach.imag)


def _line_work(plate: Plate) -> Vectors:
    """Every line and outline of a plate, as segments."""
    segments = [np.empty((0, 2), dtype=complex)]
    for primitive in plate:
        if isinstance(primitive, Strokes):
            segments.append(primitive.segments)
        elif isinstance(primitive, Polygons) and PENS[primitive.role].ink:
            corners = primitive.corners
            segments.append(np.column_stack([corners.ravel(), np.roll(corners, 1, axis=1).ravel()]))
        elif isinstance(primitive, Discs):
            radius = PENS[primitive.role].size
            segments.append(primitive.centres[:, None] + np.array([-radius, radius]))
    return np.concatenate(segments)
