"""What a drawing has besides its subject: text notes, dimensions, and a picture to trace over."""

import itertools
from collections.abc import Callable, Collection, Iterator, Mapping
from typing import Annotated, Any, Literal

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.fields import Angle, Field, Place, Size
from statics_core.base.geometry import Box, Point, Vectors, direction_of, dot, unit
from statics_core.base.numerals import brief, fixed
from statics_core.base.report import Owner
from statics_core.base.rounding import tidy, tidy_point
from statics_core.base.schema import Digest, Input, Name, Number, Text, checked
from statics_core.base.text import N_, _
from statics_core.base.units import Units
from statics_core.drawing.figure import LabelPosition, Labels, Marks, Shape, names_of
from statics_core.drawing.font import text_width, wrapped
from statics_core.drawing.pens import PENS

KINDS = {"note": "notes", "dimension": "dimensions"}
Direction = Literal["aligned", "level", "upright"]
_DIRECTIONS = {"aligned": N_("aligned"), "level": N_("level"), "upright": N_("upright")}

# Millimetres.
_NOTE_WIDTH = 70.0
_NOTE_ROW = 3.4


class Note(Input, frozen=True):
    """A text that starts at a point of the layout plan."""

    at: Place
    text: Annotated[Text, Field(label=N_("Text"))]

    def mapped(self, mapping: Callable[[complex], complex]) -> "Note":
        return replace(self, at=tidy_point(mapping(complex(*self.at))))


class Dimension(Input, frozen=True):
    """The measured distance between two points of the layout plan.

    The dimension line lies `offset` to the left of `start`, looking in the direction of measuring.
    """

    start: Place
    end: Place
    offset: Annotated[Number, Field("length", N_("Offset"))]
    direction: Annotated[Direction, Field(label=N_("Direction"), choices=_DIRECTIONS)] = "aligned"

    @property
    def along(self) -> complex:
        """The direction of measuring, as a unit vector."""
        span = complex(*self.end) - complex(*self.start)
        return {"level": 1 + 0j, "upright": 1j}.get(self.direction) or complex(unit(span)) or 1 + 0j

    @property
    def line(self) -> tuple[complex, complex]:
        """The two ends of the dimension line."""
        first = complex(*self.start) + 1j * self.along * self.offset
        return first, first + self.along * dot(complex(*self.end) - complex(*self.start), self.along)

    def mapped(self, mapping: Callable[[complex], complex]) -> "Dimension":
        start, end = (tidy_point(mapping(complex(*point))) for point in (self.start, self.end))
        return replace(self, start=start, end=end).through(mapping(self.line[0]))

    def through(self, point: complex) -> "Dimension":
        """The same dimension with its line through this point."""
        return replace(self, offset=tidy(dot(point - complex(*self.start), 1j * self.along)))


class Underlay(Input, frozen=True):
    """A picture under the layout plan, to trace over.

    `picture` is the SHA-256 of an image file, and `at` is its lower left corner.
    """

    picture: Digest
    at: Place
    width: Size
    height: Size
    angle: Angle = 0.0

    @property
    def corners(self) -> Vectors:
        return (
            complex(*self.at) + direction_of(self.angle) * Box(0j, complex(self.width, self.height)).corners()
        )

    def scaled(self, about: complex, factor: float, to: complex) -> "Underlay":
        """The picture enlarged about a point, which is then moved `to` another."""
        corner = tidy_point(to + (complex(*self.at) - about) * factor)
        return replace(self, at=corner, width=tidy(self.width * factor), height=tidy(self.height * factor))


class Annotations(Input, frozen=True):
    """A document's notes and dimensions by name, and its underlay."""

    notes: dict[Name, Note] = {}
    dimensions: dict[Name, Dimension] = {}
    underlay: Underlay | None = None

    def get(self, owner: Owner) -> Any:
        return getattr(self, KINDS[owner.kind]).get(owner.name)

    def put(self, owner: Owner, item: Note | Dimension) -> "Annotations":
        table = KINDS[owner.kind]
        title = _("Note") if isinstance(item, Note) else _("Dimension")
        return replace(self, **{table: {**getattr(self, table), owner.name: checked(item, title)}})

    def add(self, item: Note | Dimension) -> "Annotations":
        """The annotations with one more, under the first free number."""
        if isinstance(item, Dimension) and item.line[0] == item.line[1]:
            raise InputError(_("A dimension needs two different points."))
        kind = "note" if isinstance(item, Note) else "dimension"
        owners = (Owner(kind, str(number)) for number in itertools.count(1))
        return self.put(next(owner for owner in owners if self.get(owner) is None), item)

    def without(self, owners: Collection[Owner]) -> "Annotations":
        kept = {
            table: {
                name: item for name, item in getattr(self, table).items() if Owner(kind, name) not in owners
            }
            for kind, table in KINDS.items()
        }
        return replace(self, **kept)

    def following(self, before: Mapping[str, Point], after: Mapping[str, Point]) -> "Annotations":
        """The annotations after named points have moved. A dimension's end goes with its point."""
        if not self.dimensions or before is after:
            return self
        moves = {place: after[name] for name, place in before.items() if after.get(name, place) != place}
        if before.keys() != after.keys():
            # Points that are named by counting have only been renumbered.
            old, new = set(before.values()), set(after.values())
            moves = {place: to for place, to in moves.items() if place not in new and to not in old}
        dimensions = {
            name: replace(item, start=moves.get(item.start, item.start), end=moves.get(item.end, item.end))
            for name, item in self.dimensions.items()
        }
        return replace(self, dimensions=dimensions)

    def figure(self, units: Units, decimals: int | None) -> Iterator[Marks | Labels]:
        for name, note in self.notes.items():
            yield from _note(name, note)
        if self.dimensions:
            yield from dimension_marks(self.dimensions, units, decimals)


def _note(name: str, note: Note) -> Iterator[Marks | Labels]:
    size = PENS["note"].size
    at = complex(*note.at)
    lines = wrapped(note.text, size, _NOTE_WIDTH) or ["…"]
    box = Box(
        -1j * _NOTE_ROW * (len(lines) - 0.5), max(text_width(line, size) for line in lines) + 0.5j * _NOTE_ROW
    )
    yield Marks(Shape.POLYGONS, "note-box", np.full((1, 4), at), box.corners()[None], "note", names_of(name))
    rows = np.arange(len(lines), dtype=complex) * (-1j * _NOTE_ROW)
    names = names_of(*[name] * len(lines))
    yield Labels(
        LabelPosition.FIXED,
        "note",
        np.full(len(lines), at),
        lines.__getitem__,
        rows,
        kind="note",
        names=names,
    )


def dimension_marks(
    dimensions: Mapping[str, Dimension], units: Units, decimals: int | None
) -> Iterator[Marks | Labels]:
    """Draw dimensions: their helper lines, arrows and lengths."""
    names = names_of(*dimensions)
    lines = np.array([item.line for item in dimensions.values()])
    points = np.array([(complex(*item.start), complex(*item.end)) for item in dimensions.values()]).ravel()
    helpers = np.column_stack([points, lines.ravel()])
    yield Marks(Shape.LINES, "tie", helpers, np.outer(unit(lines.ravel() - points), [1.5, 1.2]))
    yield Marks(
        Shape.ARROWS, "dimension", np.vstack([lines, lines[:, ::-1]]), 0j, "dimension", np.tile(names, 2)
    )

    def write(length: float) -> str:
        return f"{brief(length, 5) if decimals is None else fixed(length, decimals)} {units.length}"

    yield Labels(
        LabelPosition.ALONG,
        "text",
        lines,
        Labels.writing(write, np.abs(lines[:, 1] - lines[:, 0])),
        kind="dimension",
        names=names,
    )
