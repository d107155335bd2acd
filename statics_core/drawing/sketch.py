"""A figure put together mark by mark, for constructions that have tens of lines rather than thousands."""

import contextlib
import itertools
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from statics_core.base.geometry import Box, Numbers, Vectors, chained, dot, unit
from statics_core.base.report import Owner

from .figure import IF_NEARLY_CLEAR, Figure, LabelPosition, Labels, Marks, Shape, names_of
from .font import text_width, wrapped
from .pens import PENS

_HATCH_LINES = 44
_ROW = 3.8
_Key = tuple[Any, ...]
# Before the name of a stage, where it stands among the parts that a batch is hidden with.
STAGE = "@"


class Sketch:
    """Collects single marks and labels, and makes a figure of them.

    Marks of one shape, role and kind of owner become one batch, which lies where the first of them does.
    `shift`, in the figure's units, and `offset`, in millimetres, are added to all that is drawn. A `staged`
    sketch also keeps apart what is drawn in each `stage`, so that it can be shown step by step.
    """

    def __init__(self, staged: bool = False) -> None:
        self.shift = 0j
        self.offset = 0j
        self.staged = staged
        self.stage = ""
        self._marks: dict[_Key, list[tuple[Vectors, Vectors, list[str]]]] = defaultdict(list)
        self._labels: dict[_Key, list[tuple[Any, str, Any, complex, str]]] = defaultdict(list)
        self._ready: list[Marks | Labels] = []
        self._under: list[Marks | Labels] = []

    @contextlib.contextmanager
    def within(self, name: object) -> Iterator[None]:
        """Draw for a while in a stage under the current one."""
        outer = self.stage
        self.stage = f"{self.stage}/{name}"
        yield
        self.stage = outer

    @property
    def _part(self) -> str:
        return STAGE + self.stage if self.staged and self.stage else ""

    def _add(
        self, shape: Shape, role: str, at: Vectors, offset: complex | Vectors, owner: Owner | None
    ) -> None:
        if len(at):
            self._marks[shape, role, owner.kind if owner else "", at.shape[1:], self._part].append(
                (
                    at + self.shift,
                    np.full(at.shape, offset + self.offset),
                    [owner.name] * len(at) if owner else [],
                )
            )

    def add(self, items: Iterable[Marks | Labels], under: bool = False) -> None:
        """Add whole batches. They are not shifted, and lie on top of the rest or under it."""
        staged = (replace(item, part=f"{item.part} {self._part}") for item in items) if self._part else items
        (self._under if under else self._ready).extend(staged)

    def lines(
        self, role: str, segments: ArrayLike, owner: Owner | None = None, offset: complex | Vectors = 0j
    ) -> None:
        self._add(Shape.LINES, role, np.asarray(segments, dtype=complex).reshape(-1, 2), offset, owner)

    def arrows(
        self, role: str, segments: ArrayLike, owner: Owner | None = None, offset: complex | Vectors = 0j
    ) -> None:
        self._add(Shape.ARROWS, role, np.asarray(segments, dtype=complex).reshape(-1, 2), offset, owner)

    def path(self, role: str, points: ArrayLike, owner: Owner | None = None) -> None:
        """Draw lines from each point to the next."""
        self.lines(role, chained(np.asarray(points, dtype=complex)), owner)

    def leads(self, role: str, unshifted: Vectors, to: Vectors) -> None:
        """Draw lines from points of the main drawing to points of the shifted one."""
        self.lines(role, np.column_stack([unshifted - self.shift, to]), offset=np.array([-self.offset, 0]))

    def symbol(self, role: str, at: complex, strokes: Vectors, owner: Owner | None = None) -> None:
        """Draw strokes that are given in millimetres from a point, and so keep their size at every scale."""
        self.lines(role, np.full(strokes.shape, at), owner, strokes)

    def area(
        self, role: str, corners: ArrayLike, owner: Owner | None = None, offset: complex | Vectors = 0j
    ) -> None:
        self._add(Shape.POLYGONS, role, np.asarray(corners, dtype=complex)[None], offset, owner)

    def dots(self, role: str, points: ArrayLike, owner: Owner | None = None, offset: complex = 0j) -> None:
        self._add(Shape.DOTS, role, np.asarray(points, dtype=complex).reshape(-1), offset, owner)

    def label(
        self,
        role: str,
        text: str,
        at: complex,
        towards: complex = 0j,
        owner: Owner | None = None,
        offset: complex = 0j,
    ) -> None:
        """Write a text near a point, if possible on the side `towards`."""
        self._write(LabelPosition.AROUND, role, text, at, offset, towards, owner)

    def beside(
        self,
        role: str,
        text: str,
        ends: tuple[complex, complex],
        towards: complex = 0j,
        owner: Owner | None = None,
        offset: complex = 0j,
    ) -> None:
        """Write a text along a line, if possible on the side `towards`."""
        self._write(LabelPosition.ALONG, role, text, np.array(ends), np.full(2, offset), towards, owner)

    def numeral(
        self,
        text: str,
        ends: tuple[complex, complex],
        owner: Owner | None,
        on_line: bool = False,
        role: str = "funicular-text",
    ) -> None:
        """Write the name of a ray or side. It stands level, and is left out where it would cover much."""
        placing = LabelPosition.ON if on_line else LabelPosition.ALONG
        self._write(placing, role, text, np.array(ends), np.zeros(2), 0j, owner, True)

    def caption(
        self, text: str, at: complex, offset: complex, role: str = "faint-text", along: complex = 1 + 0j
    ) -> None:
        """Write a heading that starts exactly here."""
        self._write(LabelPosition.FIXED, role, text, at, offset, along, None)
        reach = np.array([-1.2j, text_width(text, PENS[role].size) + 1.2j])
        self.area("note-box", [at] * 4, offset=offset + along * Box(*reach).corners())

    def paragraphs(self, texts: Mapping[str, str], above: complex, width: float) -> None:
        """Write a block of text centred above a point, each paragraph in the stage that is its key."""
        rows = [
            (stage, line, index)
            for index, (stage, text) in enumerate(texts.items())
            for line in wrapped(text, PENS["note"].size, width)
        ]
        left = -max((text_width(line, PENS["note"].size) for _, line, _ in rows), default=0.0) / 2
        for row, (self.stage, line, index) in enumerate(rows):
            height = _ROW * (len(rows) - row + 0.45 * (len(texts) - index) + 1.2)
            self.caption(line, above, complex(left, height), "note")

    def dimension(
        self, text: str, ends: tuple[complex, complex], offset: complex, role: str = "text"
    ) -> None:
        """Draw a dimension line with an arrowhead at each end, and its text."""
        self.arrows("dimension", [ends, ends[::-1]], offset=offset)
        if text:
            self.beside(role, text, ends, complex(unit(offset)), offset=offset)

    def _write(
        self,
        placing: LabelPosition,
        role: str,
        text: str,
        at: Any,
        offset: Any,
        towards: complex,
        owner: Owner | None,
        is_numeral: bool = False,
    ) -> None:
        self._labels[placing, role, owner.kind if owner else "", is_numeral, self._part].append(
            (at + self.shift, text, offset + self.offset, towards, owner.name if owner else "")
        )

    def figure(self) -> Figure:
        """All that has been drawn. Captions choose their places first, and numerals last."""
        marks = [_batch(key, rows) for key, rows in self._marks.items()]
        handles = [batch for batch in marks if batch.shape is Shape.DOTS]
        labels = [_labels(key, rows) for key, rows in self._labels.items()]
        return Figure.of(
            [
                *(batch for batch in self._under if isinstance(batch, Marks)),
                *(batch for batch in marks if batch not in handles),
                *(batch for batch in labels if batch.placing is LabelPosition.FIXED),
                *self._ready,
                *(batch for batch in self._under if isinstance(batch, Labels)),
                *handles,
                *sorted(
                    (batch for batch in labels if batch.placing is not LabelPosition.FIXED),
                    key=lambda batch: batch.level,
                ),
            ]
        )


def _batch(key: _Key, rows: list[tuple[Vectors, Vectors, list[str]]]) -> Marks:
    shape, role, kind, _, part = key
    places, offsets, names = zip(*rows, strict=True)
    owners = names_of(*itertools.chain.from_iterable(names)) if kind else None
    return Marks(shape, role, np.concatenate(places), np.concatenate(offsets), kind, owners, part)


def _labels(key: _Key, rows: list[tuple[Any, str, Any, complex, str]]) -> Labels:
    placing, role, kind, is_numeral, part = key
    places, texts, offsets, towards, names = zip(*rows, strict=True)
    return Labels(
        placing,
        role,
        np.array(places, dtype=complex),
        texts.__getitem__,
        np.array(offsets, dtype=complex),
        np.array(towards, dtype=complex),
        kind=kind,
        names=names_of(*names) if kind else None,
        # In a drag, labels find their earlier places by kind and part.
        part=f"{role} {part}",
        masked=placing is LabelPosition.FIXED,
        level=is_numeral,
        most_ink=IF_NEARLY_CLEAR if is_numeral else math.inf,
    )


def hatching(low: float, high: float) -> Numbers:
    """Evenly spaced places for the lines of a hatched area."""
    return low + (high - low) * (np.arange(_HATCH_LINES) + 0.5) / _HATCH_LINES


def across(box: Box, point: complex, along: complex) -> Vectors:
    """The part of an endless line that lies in the box, as one segment or none."""
    middle = point + unit(along) * dot(box.centre - point, unit(along))
    return box.clip(middle + box.diagonal * unit(along) * np.array([[-1, 1]]))[1]
