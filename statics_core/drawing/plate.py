"""A plate: lines, shapes and texts in paper millimetres, ready to be painted or written as they are."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from ..geometry import Box, Vectors
from ..report import Owner
from .font import text_width
from .pens import PENS


@dataclass(frozen=True, eq=False)
class Strokes:
    role: str
    segments: Vectors


@dataclass(frozen=True, eq=False)
class Polygons:
    """Outlined and filled by the pen or, for arrowheads, `solid` in its ink."""

    role: str
    corners: Vectors
    solid: bool = False


@dataclass(frozen=True, eq=False)
class Discs:
    role: str
    centres: Vectors


class Text(NamedTuple):
    """`centre` is the middle of the capitals, `along` the direction of writing.

    A mask clears lines behind it.
    """

    role: str
    text: str
    centre: complex
    along: complex = 1 + 0j
    masked: bool = False
    owner: Owner | None = None

    @property
    def width(self) -> float:
        return text_width(self.text, PENS[self.role].size)

    @property
    def baseline_start(self) -> complex:
        return self.centre - self.along * complex(self.width, PENS[self.role].size) / 2

    @property
    def half_size(self) -> complex:
        return half_size(self.text, self.role)

    def corners(self) -> Vectors:
        return self.centre + self.along * Box(-self.half_size, self.half_size).corners()


Primitive = Strokes | Polygons | Discs | Text
Plate = list[Primitive]


def half_size(text: str, role: str) -> complex:
    """Half the width and half the height that a text claims, descenders and ring included."""
    pen = PENS[role]
    width = text_width(text, pen.size)
    if pen.ringed:
        return complex(max(width / 2 + 0.4 * pen.size, pen.size), pen.size)
    return complex(width / 2 + 0.12 * pen.size, 0.72 * pen.size)


def write(role: str, text: str, at: complex, align: Literal["left", "right"] = "left") -> Text:
    """Level text whose left or right end is at this point."""
    half_width = text_width(text, PENS[role].size) / 2
    return Text(role, text, at + (half_width if align == "left" else -half_width))


def line(role: str, start: complex, end: complex) -> Strokes:
    return Strokes(role, np.array([[start, end]], dtype=complex))


def rectangle(role: str, box: Box) -> Polygons:
    return Polygons(role, box.corners()[None])


def arrows(role: str, segments: Vectors) -> Plate:
    """Shafts keep their whole length, to be measured. A short arrow gets a smaller head."""
    spans = segments[:, 1] - segments[:, 0]
    heads = spans * np.minimum(PENS[role].size / np.maximum(np.abs(spans), 1e-12), 0.6)
    corners = segments[:, 1:] - heads[:, None] * np.array([0, 1 + 0.27j, 1 - 0.27j])
    return [Strokes(role, segments), Polygons(role, corners, solid=True)]
