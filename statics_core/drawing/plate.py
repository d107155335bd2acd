"""A plate: lines, shapes and texts in paper millimetres, ready to be painted or written as they are."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from statics_core.base.geometry import Box, Vectors
from statics_core.base.report import Owner

from .font import text_width
from .pens import PENS


@dataclass(frozen=True, eq=False)
class Strokes:
    """Straight lines in one pen, each a row of two points."""

    role: str
    segments: Vectors


@dataclass(frozen=True, eq=False)
class Polygons:
    """Shapes that are outlined and filled by their pen or, for arrowheads, `solid` in its ink."""

    role: str
    corners: Vectors
    solid: bool = False


@dataclass(frozen=True, eq=False)
class Discs:
    """Dots of their pen's size."""

    role: str
    centres: Vectors
    zoom: float = 1.0


class Text(NamedTuple):
    """One line of text. `centre` is the middle of the capitals, and `along` the direction of writing.

    One that is `masked` clears the lines behind it.
    """

    role: str
    text: str
    centre: complex
    along: complex = 1 + 0j
    masked: bool = False
    owner: Owner | None = None
    zoom: float = 1.0

    @property
    def height(self) -> float:
        return PENS[self.role].size * self.zoom

    @property
    def width(self) -> float:
        return text_width(self.text, self.height)

    @property
    def baseline_start(self) -> complex:
        return self.centre - self.along * complex(self.width, self.height) / 2

    @property
    def half_size(self) -> complex:
        return half_size(self.text, self.role) * self.zoom

    def corners(self) -> Vectors:
        return self.centre + self.along * Box(-self.half_size, self.half_size).corners()


Primitive = Strokes | Polygons | Discs | Text
Plate = list[Primitive]


@lru_cache(maxsize=4096)
def half_size(text: str, role: str) -> complex:
    """Half the width and half the height that a text claims, descenders and ring included."""
    pen = PENS[role]
    width = text_width(text, pen.size)
    if pen.ringed:
        return complex(max(width / 2 + 0.4 * pen.size, pen.size), pen.size)
    return complex(width / 2 + 0.22 * pen.size, 0.72 * pen.size)


def magnified(plate: Plate, zoom: float) -> Plate:
    """The plate enlarged about the origin, texts and symbols too. Pens keep their widths."""

    def enlarge(item: Primitive) -> Primitive:
        match item:
            case Strokes():
                return replace(item, segments=item.segments * zoom)
            case Polygons():
                return replace(item, corners=item.corners * zoom)
            case Discs():
                return replace(item, centres=item.centres * zoom, zoom=zoom)
        return item._replace(centre=item.centre * zoom, zoom=zoom)

    return plate if zoom == 1 else list(map(enlarge, plate))


def write(
    role: str, text: str, at: complex, align: Literal["left", "right"] = "left", along: complex = 1 + 0j
) -> Text:
    """Text whose left or right end is at this point."""
    half_width = text_width(text, PENS[role].size) / 2
    return Text(role, text, at + along * (half_width if align == "left" else -half_width), along)


def line(role: str, start: complex, end: complex) -> Strokes:
    return Strokes(role, np.array([[start, end]], dtype=complex))


def rectangle(role: str, box: Box) -> Polygons:
    return Polygons(role, box.corners()[None])


def arrows(role: str, segments: Vectors) -> Plate:
    """Arrows along these segments.

    Shafts keep their whole length, to be measured. A short arrow gets a smaller head.
    """
    spans = segments[:, 1] - segments[:, 0]
    heads = spans * np.minimum(PENS[role].size / np.maximum(np.abs(spans), 1e-12), 0.6)
    corners = segments[:, 1:] - heads[:, None] * np.array([0, 1 + 0.27j, 1 - 0.27j])
    return [Strokes(role, segments), Polygons(role, corners, solid=True)]
