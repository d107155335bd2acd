"""Scale bars and legends: what a reader needs to take values off a figure."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from statics_core.base.geometry import Box
from statics_core.base.numerals import brief
from statics_core.base.rounding import round_down

from .font import text_width
from .pens import PENS
from .plate import Discs, Plate, Strokes, Text, arrows, rectangle, write

SCALE_BAR_HEIGHT = 5.5
LEGEND_ROW = 4.2
_SAMPLE = 7.0


class LegendEntry(NamedTuple):
    """What the marks of one role mean."""

    role: str
    text: str


def scale_bar(at: complex, scale: float, unit: str, longest: float) -> tuple[Plate, Box]:
    """A bar of a round length with its lower left at `at`, and the box that it fills."""
    total = round_down(longest / scale)
    first_digit = round(total / 10.0 ** math.floor(math.log10(total)))
    steps = 4 if first_digit == 2 else 5
    length = total * scale
    start = at + 1
    plate: Plate = [
        rectangle(
            "hollow" if step % 2 else "solid",
            Box(start + length * step / steps, start + length * (step + 1) / steps + 1.1j),
        )
        for step in range(steps)
    ]
    number = brief(total)
    end = write("text", f"{number} {unit}", start + length + 3.2j - text_width(number, PENS["text"].size) / 2)
    box = Box(at, complex(end.centre.real + end.half_size.real, at.imag + SCALE_BAR_HEIGHT))
    return [*plate, Text("text", "0", start + 3.2j), end], box


def legend(entries: Sequence[LegendEntry], top_left: complex, width: float) -> tuple[Plate, float]:
    """Entries in rows that wrap at this width, and the height that they take."""
    plate: Plate = []
    across, row = 0.0, 0
    for role, text in entries:
        needed = _SAMPLE + 1.5 + text_width(text, PENS["text"].size)
        if across and across + needed > width:
            across = 0.0
            row = row + 1
        start = top_left + across - 1j * LEGEND_ROW * (row + 0.5)
        plate += [*_sample(role, start), write("text", text, start + _SAMPLE + 1.5)]
        across += needed + 4.5
    return plate, LEGEND_ROW * (row + 1)


def _sample(role: str, start: complex) -> Plate:
    """A short piece of what this role draws, to stand before its meaning."""
    pen = PENS[role]
    segment = np.array([[start, start + _SAMPLE]])
    if pen.size and pen.fill:
        return [Discs(role, segment.mean(axis=1))]
    if pen.ink is None or pen.fill:
        return [rectangle(role, Box(start - 1j, start + _SAMPLE + 1j))]
    return arrows(role, segment) if pen.size else [Strokes(role, segment)]
