"""The funicular polygon in the layout plan, and its pole and rays in the force plan.

Side i arrives at corner i and is parallel to ray i; both stand for the owner ("ray", "piece/i").
"""

from collections.abc import Iterator
from functools import lru_cache, partial

import numpy as np

from statics_core.base.geometry import Indices, Names, Vectors, dot
from statics_core.drawing.figure import IF_NEARLY_CLEAR, LabelPosition, Labels, Marks, Shape, names_of
from statics_core.drawing.rays import pole_distance_batches, roman

from ..model import parts
from ..plans.truss_funicular import TrussFunicular
from .notation import Notation


def closing_index(drawn: TrussFunicular) -> int | None:
    """The side between the reactions, if there are just two."""
    count = drawn.forces.load_count
    return count + 1 if count and len(drawn.corners) == count + 2 else None


def ray_label(drawn: TrussFunicular, index: int) -> str:
    return "s" if index == closing_index(drawn) else roman(index + 1)


def _split(
    piece: int, drawn: TrussFunicular, role: str, part: str
) -> Iterator[tuple[str, str, Indices, Names]]:
    """The ordinary sides or rays, then the closing one, each with role, part, indices and owner names."""
    indices = np.arange(len(drawn.corners))
    closes = indices == closing_index(drawn)
    for pen, hidden_with, which in (
        (role, part, indices[~closes]),
        ("closing-line", parts.CLOSING_LINE, indices[closes]),
    ):
        yield pen, hidden_with, which, _names(piece, len(indices))[which]


@lru_cache(maxsize=16)
def _names(piece: int, count: int) -> Names:
    return names_of(*(f"{piece}/{index}" for index in range(count)))


def _labels(
    drawn: TrussFunicular, segments: Vectors, which: Indices, names: Names, part: str, placing: LabelPosition
) -> Labels:
    text = Labels.writing(partial(ray_label, drawn), which)
    return Labels(
        placing,
        "funicular-text",
        segments[which],
        text,
        kind="ray",
        names=names,
        part=part,
        level=True,
        most_ink=IF_NEARLY_CLEAR,
    )


def _sides(drawn: TrussFunicular) -> Vectors:
    return np.column_stack([np.roll(drawn.corners, 1), drawn.corners])


def action_lines(drawn: TrussFunicular) -> Marks:
    return Marks(
        Shape.LINES,
        "action-line",
        np.column_stack([drawn.forces.lines.points, drawn.corners]),
        part=parts.FUNICULAR,
    )


def polygon(piece: int, drawn: TrussFunicular) -> Iterator[Marks]:
    for role, part, which, names in _split(piece, drawn, "funicular", parts.FUNICULAR):
        yield Marks(Shape.LINES, role, _sides(drawn)[which], kind="ray", names=names, part=part)
    if drawn.forces.start_is_free:
        start = drawn.corners[[drawn.forces.first]]
        yield Marks(
            Shape.DOTS, "handle", start, kind="start", names=names_of(str(piece)), part=parts.FUNICULAR
        )


def side_labels(piece: int, drawn: TrussFunicular) -> Iterator[Labels]:
    for _, part, which, names in _split(piece, drawn, "funicular", parts.FUNICULAR):
        yield _labels(drawn, _sides(drawn), which, names, part, LabelPosition.ALONG)


def rays(piece: int, drawn: TrussFunicular, shift: complex) -> Iterator[Marks | Labels]:
    ends = drawn.forces.points[:-1]
    segments = np.column_stack([np.full(len(ends), drawn.pole), ends]) + shift
    for role, part, which, names in _split(piece, drawn, "ray", parts.RAYS):
        yield Marks(Shape.LINES, role, segments[which], kind="ray", names=names, part=part)
        yield _labels(drawn, segments, which, names, part, LabelPosition.ON)


def pole_distance(drawn: TrussFunicular) -> float | None:
    """H, which only parallel forces have."""
    across = 1j * drawn.forces.lines.directions[0]
    return float(dot(drawn.pole - drawn.forces.points[0], across)) if drawn.forces.parallel else None


def pole(piece: int, drawn: TrussFunicular, shift: complex, notation: Notation) -> Iterator[Marks | Labels]:
    at = np.array([drawn.pole + shift])
    names = names_of(str(piece))
    points = drawn.forces.points + shift
    away = np.exp(1j * np.angle(at - points.mean()))
    yield Labels(
        LabelPosition.AROUND,
        "pole-name",
        at,
        lambda _: "O",
        towards=away,
        kind="pole",
        names=names,
        part=parts.POLE,
    )
    if (distance := pole_distance(drawn)) is not None:
        down = drawn.forces.lines.directions[0]
        yield from pole_distance_batches(
            at.item(), points, down, f"H = {notation.amount(distance)}", parts.POLE
        )
    yield Marks(Shape.DOTS, "handle", at, kind="pole", names=names, part=parts.POLE)
