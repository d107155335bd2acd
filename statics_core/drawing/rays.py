"""A load line with its pole and rays, and the sides of the funicular polygon that are parallel to them."""

import itertools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from statics_core.base.geometry import Box, Vectors, chained, dot, unit
from statics_core.base.report import Owner

from .figure import names_of
from .lanes import lanes
from .sketch import Sketch

_DIMENSION_OFFSET = 6.0
_MOST_NUMBERED = 9
_ROMAN = (
    (1000, "M"), (900, "CM"), (500, "D"), (400, "CD"), (100, "C"), (90, "XC"),
    (50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I"),
)  # fmt: skip


def roman(number: int) -> str:
    text = ""
    for value, numeral in _ROMAN:
        count, number = divmod(number, value)
        text += numeral * count
    return text


class Pencil(NamedTuple):
    """One funicular polygon's looks. Its ray i and side i stand for the owner ("ray", "name/i")."""

    name: str = "0"
    prime: str = ""
    side_role: str = "funicular"
    ray_role: str = "ray"

    def owner(self, index: int | str) -> Owner:
        return Owner("ray", f"{self.name}/{index}")

    def sides(self, sketch: Sketch, corners: Vectors, numbered: bool = True) -> None:
        """`corners` begin and end with a point of the first side and of the last."""
        for index, ends in enumerate(itertools.pairwise(corners.tolist())):
            self.side(sketch, index, ends, numbered and len(corners) <= _MOST_NUMBERED + 1)

    def side(self, sketch: Sketch, index: int, ends: tuple[complex, complex], numbered: bool = True) -> None:
        with sketch.within(index):
            sketch.lines(self.side_role, ends, self.owner(index))
            if numbered:
                sketch.numeral(roman(index + 1) + self.prime, ends, self.owner(index))

    def rays(self, sketch: Sketch, pole: complex, points: Vectors, numbered: bool = True) -> None:
        for index, point in enumerate(points.tolist()):
            sketch.lines(self.ray_role, (pole, point), self.owner(index))
            if numbered and len(points) <= _MOST_NUMBERED:
                sketch.numeral(roman(index + 1) + self.prime, (pole, point), self.owner(index), on_line=True)

    def pole(self, sketch: Sketch, pole: complex, points: Vectors, can_move: bool = True) -> None:
        owner = Owner("pole", self.name)
        sketch.dots("handle" if can_move else "point", pole, owner)
        sketch.label("pole-name", f"O{self.prime}", pole, complex(unit(pole - points.mean())), owner)


def pole_distance(sketch: Sketch, pole: complex, points: Vectors, down: complex, text: str) -> None:
    """The dimension of H, beyond the end of a load line that runs along `down`."""
    lowest = complex(points[dot(points, down).argmax()])
    foot = lowest + down * max(dot(pole - lowest, down), 0.0)
    end, offset = foot + 1j * down * dot(pole - foot, 1j * down), _DIMENSION_OFFSET * down
    sketch.lines("tie", [(lowest, foot), (pole, end)], offset=np.outer([1, 1], [1.5 * down, offset + down]))
    sketch.dimension(text, (foot, end), offset, "funicular-text")


def laid_off(
    sketch: Sketch,
    points: Vectors,
    roles: Sequence[str],
    owners: Sequence[Owner | None],
    texts: Sequence[str],
    backwards: int = 0,
) -> None:
    """Forces head to tail. Those that would lie on one another stand side by side.

    So many of the last point `backwards`, as components do that lead to the same end as the rest.
    """
    segments = chained(points)
    segments[len(segments) - backwards :] = segments[len(segments) - backwards :, ::-1].copy()
    acts = np.flatnonzero(np.abs(np.diff(points)) > 1e-9 * Box.around(points).diagonal)
    ranks = np.array([roles[index] != "load" for index in acts.tolist()], dtype=np.intp)
    offsets = lanes(segments[acts], names_of(*roles)[acts], np.ones(len(acts), dtype=bool), ranks)[0]
    for index, offset in zip(acts.tolist(), offsets.tolist(), strict=True):
        ends, role = tuple(segments[index].tolist()), roles[index]
        with sketch.within(role):
            sketch.arrows(role, ends, owners[index], offset)
            if texts[index]:
                sketch.beside(
                    f"{role}-text", texts[index], ends, complex(unit(offset)) or -1, owners[index], offset
                )
