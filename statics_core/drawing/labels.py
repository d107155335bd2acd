"""Placing labels: never on one another or off the edge, and off the lines wherever there is room."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

import numpy as np

from ..geometry import Box, Indices, Numbers, Vectors
from ..report import Owner
from . import candidates
from .candidates import Candidates
from .figure import Labels, Placing
from .font import elided
from .pens import PENS
from .plate import Plate, Strokes, Text, half_size
from .viewport import Viewport

# Millimetres.
_CELL = 0.5
_BUCKET = 12.0
_SHORTEST_LABELLED_LINE = 5.0
_WIDEST_LABEL = 40.0
_CROWD_SPACING = 14.0

_LEAST_CROWD = 60
_PROBES = np.linspace(-1, 1, 6)
_MASKED_ABOVE = 5


class InkMap:
    """How much line work there is in a square of 2.5 mm round any point."""

    def __init__(self, segments: Vectors, window: Box) -> None:
        self._low = window.low
        self._shape = int(window.width / _CELL) + 1, int(window.height / _CELL) + 1
        spans = segments[:, 1] - segments[:, 0]
        lengths = np.abs(spans)
        step = max(_CELL, 6 * lengths.sum() / (self._shape[0] * self._shape[1]))
        counts = (lengths / step).astype(np.intp) + 1
        owners = np.repeat(np.arange(len(segments)), counts)
        steps = np.arange(len(owners)) - (np.cumsum(counts) - counts - 0.5)[owners]
        inked = np.zeros((self._shape[0] + 4, self._shape[1] + 4), dtype=np.uint8)
        inked[2:-2, 2:-2][self._cells(segments[owners, 0] + steps * (spans / counts)[owners])] = 1
        inked = inked[:-4] + inked[1:-3] + inked[2:-2] + inked[3:-1] + inked[4:]
        self._sums = inked[:, :-4] + inked[:, 1:-3] + inked[:, 2:-2] + inked[:, 3:-1] + inked[:, 4:]

    def _cells(self, points: Vectors) -> tuple[Indices, Indices]:
        cells = (points - self._low) / _CELL
        columns = np.minimum(np.maximum(cells.real, 0), self._shape[0] - 1).astype(np.intp)
        return columns, np.minimum(np.maximum(cells.imag, 0), self._shape[1] - 1).astype(np.intp)

    def under(self, centres: Vectors, alongs: Vectors, half_sizes: Vectors) -> Numbers:
        reach = alongs * np.maximum(half_sizes.real - 1.1, 0)
        amounts = self._sums[self._cells(centres[..., None] + reach[:, None, None] * _PROBES)]
        covered: Numbers = amounts.max(axis=2) + amounts.sum(axis=2) / 4
        return covered


class Claims:
    """The turned rectangles that labels have taken."""

    def __init__(self) -> None:
        self._buckets: dict[tuple[int, int], list[tuple[complex, complex, complex]]] = defaultdict(list)

    def take(self, centre: complex, along: complex, half: complex) -> bool:
        reach = _upright(along, half) / _BUCKET
        column, row = centre.real / _BUCKET, centre.imag / _BUCKET
        buckets = [
            self._buckets[x, y]
            for x in range(int((column - reach.real) // 1), int((column + reach.real) // 1) + 1)
            for y in range(int((row - reach.imag) // 1), int((row + reach.imag) // 1) + 1)
        ]
        claim = centre, along, half
        for bucket in buckets:
            for other in bucket:
                if _reaches(claim, other) and _reaches(other, claim):
                    return False
        for bucket in buckets:
            bucket.append(claim)
        return True


def _upright(along: complex, half: complex) -> complex:
    """Half the size of the upright box round a turned one."""
    level, steep = abs(along.real), abs(along.imag)
    return complex(level * half.real + steep * half.imag, steep * half.real + level * half.imag)


def _reaches(first: tuple[complex, complex, complex], second: tuple[complex, complex, complex]) -> bool:
    """Whether neither axis of the first rectangle separates it from the second."""
    apart = (second[0] - first[0]) / first[1]
    reach = first[2] + _upright(second[1] / first[1], second[2])
    return abs(apart.real) < reach.real and abs(apart.imag) < reach.imag


def place(
    batches: Iterable[Labels], viewport: Viewport, window: Box, ink: InkMap, reserved: Iterable[Box] = ()
) -> Plate:
    """Leaders, then texts. A label for which there is no free place is left out."""
    claims = Claims()
    for box in reserved:
        claims.take(box.centre, 1 + 0j, box.high - box.centre)
    placed = [label for batch in batches for label in _place_batch(batch, viewport, window, ink, claims)]
    leaders = [_leader(text, anchor) for text, anchor in placed if anchor is not None]
    lines: Plate = [Strokes("leader", np.array(leaders))] if leaders else []
    return [*lines, *(text for text, _ in placed)]


def _place_batch(
    labels: Labels, viewport: Viewport, window: Box, ink: InkMap, claims: Claims
) -> Iterator[tuple[Text, complex | None]]:
    anchors = viewport.to_paper(labels.at) + labels.offset
    if labels.placing is Placing.ALONG:
        anchors, meets = window.clip(anchors)
        rows = np.flatnonzero(meets & (np.abs(anchors[:, 1] - anchors[:, 0]) >= _SHORTEST_LABELLED_LINE))
        rows, crowded = _thinned(rows, anchors[rows].mean(axis=1), window)
    else:
        rows = np.flatnonzero(window.contains(anchors))
        rows, crowded = _thinned(rows, anchors[rows], window)
    if crowded and labels.room is not None:
        rows = rows[labels.room[rows] * viewport.scale > 1.0]
    if not len(rows):
        return
    texts = [elided(labels.text(row), PENS[labels.role].size, _WIDEST_LABEL) for row in rows.tolist()]
    half_sizes = np.array([half_size(text, labels.role) for text in texts])
    options = _candidates(labels, rows, anchors[rows], half_sizes, viewport.scale, crowded)
    covered = ink.under(options.centres, options.alongs, half_sizes)
    costs = options.penalties + 3 * covered
    if labels.optional:
        costs[covered > _MASKED_ABOVE] = np.inf
    reach = np.array(list(map(_upright, options.alongs.tolist(), half_sizes.tolist())))[:, None]
    costs[~(window.contains(options.centres - reach) & window.contains(options.centres + reach))] = np.inf
    orders = np.argsort(costs, axis=1, kind="stable")[:, : 3 if crowded else None].tolist()
    for index, (row, text, order) in enumerate(zip(rows, texts, orders, strict=True)):
        along, half = complex(options.alongs[index]), complex(half_sizes[index])
        for choice in order:
            if costs[index, choice] == np.inf:
                break
            if claims.take(centre := complex(options.centres[index, choice]), along, half):
                owner = None if labels.names is None else Owner(labels.kind, labels.names[row])
                label = Text(
                    labels.role, text, centre, along, bool(covered[index, choice] > _MASKED_ABOVE), owner
                )
                yield label, complex(options.anchors[index]) if options.has_leader[choice] else None
                break


def _thinned(rows: Indices, points: Vectors, window: Box) -> tuple[Indices, bool]:
    """Where there are far more labels than can be read, one for each patch of the paper."""
    if len(rows) <= _LEAST_CROWD:
        return rows, False
    cells = (points - window.low) / _CROWD_SPACING
    firsts = np.unique(cells.real.astype(np.intp) * 100_003 + cells.imag.astype(np.intp), return_index=True)[
        1
    ]
    return (rows[firsts], True) if len(rows) > 4 * len(firsts) else (rows, False)


def _candidates(
    labels: Labels, rows: Indices, anchors: Vectors, half_sizes: Vectors, scale: float, crowded: bool
) -> Candidates:
    towards = np.broadcast_to(labels.towards, len(labels.at))[rows]
    if labels.placing is Placing.ALONG:
        return candidates.along(anchors, half_sizes, towards, labels.level)
    if labels.placing is Placing.AROUND:
        return candidates.around(anchors, half_sizes, towards, crowded)
    rooms = np.full(len(rows), np.inf) if labels.room is None else labels.room[rows] * scale
    return candidates.inside(anchors, half_sizes, rooms, crowded)


def _leader(text: Text, anchor: complex) -> tuple[complex, complex]:
    away, half = anchor - text.centre, text.half_size
    share = 1 / max(abs(away.real) / half.real, abs(away.imag) / half.imag, 1.0)
    return text.centre + share * away, anchor
