"""A figure: what a construction looks like, whatever the scale and whatever paints it.

A position has two parts: `at`, in the figure's own units, and `offset`, in paper millimetres. Symbols
are all offset, so they keep their size at every scale.
"""

import math
from collections.abc import Callable, Collection, Iterable, Set
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from statics_core.base.geometry import Flags, Indices, Names, Numbers, Vectors
from statics_core.base.report import Owner

# What a figure's units are: the layout plan measures lengths, the force plan forces.
Measure = Literal["length", "force"]

# How much line work a label may cover before it is left out: next to none, or one thin line.
IF_CLEAR, IF_NEARLY_CLEAR = 6.0, 12.0


class Shape(Enum):
    """What the points of a batch of marks are joined into."""

    LINES = auto()
    ARROWS = auto()
    POLYGONS = auto()
    DOTS = auto()


class LabelPosition(Enum):
    """Where a label stands: round a point, beside or on a line, in an area, or starting at a point."""

    AROUND = auto()
    ALONG = auto()
    ON = auto()
    INSIDE = auto()
    FIXED = auto()


@dataclass(frozen=True, eq=False)
class Marks:
    """A batch of lines, arrows, areas or dots in one role.

    Row i of `at` holds the points of the mark that stands for the owner (kind, names[i]). `part` lists, with
    spaces between, the parts of the figure that it is hidden with. `sway` is how far each point swings when
    the mark is animated; on paper it is shown at full swing.
    """

    shape: Shape
    role: str
    at: Vectors
    offset: Vectors | complex = 0j
    kind: str = ""
    names: Names | None = None
    part: str = ""
    sway: Vectors | None = None

    def rows(self, which: Indices | Flags | list[int] | slice) -> "Marks":
        return replace(
            self,
            at=self.at[which],
            offset=self.offset[which] if isinstance(self.offset, np.ndarray) else self.offset,
            names=None if self.names is None else self.names[which],
            sway=None if self.sway is None else self.sway[which],
        )


@dataclass(frozen=True, eq=False)
class Labels:
    """A batch of texts, written only for the rows that are shown.

    `at` has a point for each row, or for ALONG and ON the two ends of a line. `towards` is the side that
    a label prefers. `room` is the radius that is free round an INSIDE label, in the figure's units.
    A `level` label is not turned to its line. A FIXED one is written in the direction of `towards`, and
    if it is `masked` it clears the lines behind it.
    Without `leaders`, one that cannot stand beside its point is left out.
    """

    placing: LabelPosition
    role: str
    at: Vectors
    text: Callable[[int], str]
    offset: Vectors | complex = 0j
    towards: Vectors | complex = 0j
    room: Numbers | None = None
    kind: str = ""
    names: Names | None = None
    part: str = ""
    level: bool = False
    most_ink: float = math.inf
    masked: bool = False
    leaders: bool = True

    def rows(self, which: Indices) -> "Labels":
        arrays: dict[str, Any] = {
            key: value[which]
            for key in ("at", "offset", "towards", "room", "names")
            if isinstance(value := getattr(self, key), np.ndarray)
        }
        return replace(self, text=lambda row: self.text(int(which[row])), **arrays)

    def owner(self, row: int) -> Owner | None:
        return None if self.names is None else Owner(self.kind, self.names[row])

    @staticmethod
    def writing(write: Callable[[Any], str], values: NDArray[Any]) -> Callable[[int], str]:
        """A `text` that writes the value of a row only when it is asked for."""
        return lambda row: write(values[row])


LaterLabels = Callable[[], Iterable[Labels]]


@dataclass(frozen=True, eq=False)
class Figure:
    """One plan's marks, in painting order, and its labels, in the order in which they choose their places.

    Labels whose places take work to find are given as a function, which a frame without labels never calls.
    An unfinished figure takes the room of the `whole`, so that it keeps its scale and place as it grows.
    """

    marks: tuple[Marks, ...] = ()
    label_sources: tuple[Labels | LaterLabels, ...] = ()
    hidden: Set[str] = frozenset()
    whole: "Figure | None" = None

    @staticmethod
    def of(items: Iterable[Marks | Labels | LaterLabels]) -> "Figure":
        filled = [item for item in items if callable(item) or len(item.at)]
        return Figure(
            tuple(item for item in filled if isinstance(item, Marks)),
            tuple(item for item in filled if not isinstance(item, Marks)),
        )

    @cached_property
    def labels(self) -> tuple[Labels, ...]:
        made = (
            batch for source in self.label_sources for batch in (source() if callable(source) else [source])
        )
        return tuple(batch for batch in made if len(batch.at) and self.hidden.isdisjoint(batch.part.split()))

    def without(self, parts: Set[str]) -> "Figure":
        """The figure with these parts hidden."""
        marks = tuple(batch for batch in self.marks if parts.isdisjoint(batch.part.split()))
        return Figure(
            marks, self.label_sources, self.hidden | parts, self.whole and self.whole.without(parts)
        )

    def without_owners(self, owners: Set[Owner]) -> "Figure":
        def kept(batch: Marks | Labels) -> Marks | Labels:
            if batch.names is None:
                return batch
            return batch.rows(np.flatnonzero([(batch.kind, name) not in owners for name in batch.names]))

        return Figure.of(map(kept, self.batches)) if owners else self

    @property
    def batches(self) -> list[Marks | Labels]:
        return [*self.marks, *self.labels]

    @property
    def is_empty(self) -> bool:
        return not (self.whole or self).marks

    def placed(self, factor: float, shift: complex, offset: complex) -> "Figure":
        """The figure enlarged, then moved by `shift` in its units and by `offset` on the paper."""
        return Figure.of(
            replace(batch, at=batch.at * factor + shift, offset=batch.offset + offset)
            for batch in self.batches
        )

    def over(self, other: "Figure") -> "Figure":
        """This figure painted on top of another."""
        marks, labels = (*other.marks, *self.marks), (*other.label_sources, *self.label_sources)
        return Figure(marks, labels, self.hidden, self.whole and self.whole.over(other))

    def marks_of(self, owners: Collection[Owner]) -> list[Marks]:
        """The marks that stand for these owners."""
        found = []
        for marks in self.marks:
            wanted = {name for kind, name in owners if kind == marks.kind}
            if wanted and marks.names is not None:
                rows = [row for row, name in enumerate(marks.names.tolist()) if name in wanted]
                if rows:
                    found.append(marks.rows(rows))
        return found

    def anchors(self) -> tuple[Vectors, Vectors]:
        """Every point of the figure, as its `at` and its `offset`."""
        if self.whole:
            return self.whole.anchors()
        swung = [replace(marks, at=marks.at + marks.sway) for marks in self.marks if marks.sway is not None]
        batches: list[Marks | Labels] = [*self.marks, *swung, *self.labels]
        points = [batch.at.ravel() for batch in batches]
        offsets = [np.broadcast_to(batch.offset, batch.at.shape).ravel() for batch in batches]
        nothing = np.empty(0, dtype=complex)
        return np.concatenate([nothing, *points]), np.concatenate([nothing, *offsets])


def names_of(*names: str) -> Names:
    """Names as the array that a batch holds."""
    return np.array(names, dtype=object)
