"""A load line with its pole and rays, and the sides of the funicular polygon that are parallel to them."""

import itertools
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from statics_core.base.geometry import Box, Names, Vectors, chained, dot, unit
from statics_core.base.report import Owner

from .figure import LabelPosition, Labels, Marks, Shape, names_of
from .lanes import lanes
from .sketch import Sketch

# Millimetres from the end of the load line to the dimension of H.
_DIMENSION_OFFSET = 6.0
_MOST_NUMBERED = 9
# A force below this share of the load line's size is not drawn.
_NO_FORCE = 1e-9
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


class LoadLine(NamedTuple):
    """Forces head to tail through these points. By default they are loads, with no owner and no text."""

    points: Vectors
    roles: Sequence[str] = ()
    owners: Sequence[Owner | None] = ()
    texts: Sequence[str] = ()

    def draw(self, sketch: Sketch) -> None:
        count = len(self.points) - 1
        roles = self.roles or ["load"] * count
        laid_off(sketch, self.points, roles, self.owners or [None] * count, self.texts or [""] * count)


class Pencil(NamedTuple):
    """Draws one funicular polygon with its rays and its pole, in its own pens.

    Its ray i and side i both stand for the owner ("ray", "name/i"). `prime` follows each of their names.
    """

    name: str = "0"
    prime: str = ""
    side_role: str = "funicular"
    ray_role: str = "ray"

    def owner(self, index: int | str) -> Owner:
        return Owner("ray", f"{self.name}/{index}")

    def sides(self, sketch: Sketch, corners: Vectors, numbered: bool = True) -> None:
        """Draw the polygon. `corners` begin and end with a point of the first side and of the last."""
        for index, ends in enumerate(itertools.pairwise(corners.tolist())):
            self.side(sketch, index, ends, numbered and len(corners) <= _MOST_NUMBERED + 1)

    def side(self, sketch: Sketch, index: int, ends: tuple[complex, complex], numbered: bool = True) -> None:
        with sketch.within(index):
            sketch.lines(self.side_role, ends, self.owner(index))
            if numbered:
                sketch.numeral(roman(index + 1) + self.prime, ends, self.owner(index))

    def sides_in_pieces(
        self, sketch: Sketch, pieces: Iterable[tuple[int, complex, complex]], numbered: bool = True
    ) -> None:
        """Draw sides that may be broken, each piece as (ray, start, end). A side is numbered only once."""
        named: set[int] = set()
        for index, start, end in pieces:
            self.side(sketch, index, (start, end), numbered and index not in named)
            named.add(index)

    def rays(self, sketch: Sketch, pole: complex, points: Vectors, numbered: bool = True) -> None:
        for index, point in enumerate(points.tolist()):
            sketch.lines(self.ray_role, (pole, point), self.owner(index))
            if numbered and len(points) <= _MOST_NUMBERED:
                sketch.numeral(roman(index + 1) + self.prime, (pole, point), self.owner(index), on_line=True)

    def pole(self, sketch: Sketch, pole: complex, points: Vectors, can_move: bool = True) -> None:
        """Draw the pole, with its name on the side away from these points of the load line."""
        away = complex(unit(pole - points.mean()))
        named_pole(sketch, pole, away, f"O{self.prime}", Owner("pole", self.name), can_move)

    def force_plan(
        self,
        sketch: Sketch,
        pole: complex,
        points: Vectors,
        forces: LoadLine | None = None,
        *,
        with_rays: bool = True,
        numbered: bool = True,
        can_move: bool = True,
        distance: str = "",
        down: complex = -1j,
        stages: tuple[str, str] = ("forces", "rays"),
    ) -> None:
        """Draw a whole force plan: the rays to these points, the forces, the pole and its distance.

        The `forces` are by default plain loads between the points. `distance` is the text of the dimension
        of H, for a load line that runs along `down`. `stages` are those of the forces and of all the rest.
        """
        of_forces, of_rays = stages
        sketch.stage = of_rays
        if with_rays:
            self.rays(sketch, pole, points, numbered)
        sketch.stage = of_forces
        (forces or LoadLine(points)).draw(sketch)
        sketch.stage = of_rays
        self.pole(sketch, pole, points, can_move)
        if distance:
            pole_distance(sketch, pole, points, down, distance)


def named_pole(
    sketch: Sketch,
    pole: complex,
    towards: complex,
    name: str = "O",
    owner: Owner | None = None,
    can_move: bool = False,
) -> None:
    """Draw a pole, with its name on the side `towards`."""
    sketch.dots("handle" if can_move else "point", pole, owner)
    sketch.label("pole-name", name, pole, towards, owner)


def ray_batch(
    role: str, pole: complex, points: Vectors, kind: str = "", names: Names | None = None, part: str = ""
) -> Marks:
    """The rays to these points as one batch, for a plan that has too many to draw singly."""
    segments = np.column_stack([np.full(len(points), pole), points])
    return Marks(Shape.LINES, role, segments, kind=kind, names=names, part=part)


class _Distance(NamedTuple):
    """The dimension of H: its ends and their offset, and its two helper lines with theirs."""

    ends: tuple[complex, complex]
    offset: complex
    helpers: Vectors
    helper_offsets: Vectors


def _distance(pole: complex, points: Vectors, down: complex) -> _Distance:
    lowest = complex(points[dot(points, down).argmax()])
    foot = lowest + down * max(dot(pole - lowest, down), 0.0)
    end = foot + 1j * down * dot(pole - foot, 1j * down)
    offset = _DIMENSION_OFFSET * down
    helpers = np.array([(lowest, foot), (pole, end)], dtype=complex)
    return _Distance((foot, end), offset, helpers, np.outer([1, 1], [1.5 * down, offset + down]))


def pole_distance(sketch: Sketch, pole: complex, points: Vectors, down: complex, text: str) -> None:
    """Draw the dimension of H, beyond the end of a load line that runs along `down`."""
    distance = _distance(pole, points, down)
    sketch.lines("tie", distance.helpers, offset=distance.helper_offsets)
    sketch.dimension(text, distance.ends, distance.offset, "funicular-text")


def pole_distance_batches(
    pole: complex, points: Vectors, down: complex, text: str, part: str
) -> list[Marks | Labels]:
    """The same dimension as batches that are hidden with a `part`, for a figure without a sketch."""
    distance = _distance(pole, points, down)
    ends = np.array([distance.ends])
    return [
        Marks(Shape.LINES, "tie", distance.helpers, distance.helper_offsets, part=part),
        Marks(Shape.ARROWS, "dimension", np.vstack([ends, ends[:, ::-1]]), distance.offset, part=part),
        Labels(
            LabelPosition.ALONG, "funicular-text", ends, lambda _row: text, distance.offset, down, part=part
        ),
    ]


def laid_off(
    sketch: Sketch,
    points: Vectors,
    roles: Sequence[str],
    owners: Sequence[Owner | None],
    texts: Sequence[str],
    backwards: int = 0,
) -> None:
    """Draw forces head to tail. Those that would lie on one another stand side by side.

    So many of the last point `backwards`, as components do that lead to the same end as the rest.
    """
    segments = chained(points)
    segments[len(segments) - backwards :] = segments[len(segments) - backwards :, ::-1].copy()
    acts = np.flatnonzero(np.abs(np.diff(points)) > _NO_FORCE * Box.around(points).diagonal)
    ranks = np.array([roles[index] != "load" for index in acts.tolist()], dtype=np.intp)
    offsets = lanes(segments[acts], names_of(*roles)[acts], np.ones(len(acts), dtype=bool), ranks)[0]
    for index, offset in zip(acts.tolist(), offsets.tolist(), strict=True):
        ends = tuple(segments[index].tolist())
        role = roles[index]
        with sketch.within(role):
            sketch.arrows(role, ends, owners[index], offset)
            if texts[index]:
                sketch.beside(
                    f"{role}-text", texts[index], ends, complex(unit(offset)) or -1, owners[index], offset
                )
