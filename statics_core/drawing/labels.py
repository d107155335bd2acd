"""Placing labels: never on one another or off the edge, and off the lines wherever there is room."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..geometry import Box, Indices, Vectors
from . import candidates
from .candidates import Candidates
from .figure import IF_CLEAR, Labels, Placing
from .font import elided
from .occupancy import Claim, Claims, InkMap, upright
from .pens import PENS
from .plate import Plate, Strokes, Text, half_size, write
from .viewport import Viewport

_WIDEST_LABEL = 40.0
_SHORTEST_LABELLED_LINE = 5.0
# What the line that a label stands on adds to the line work under it.
_OWN_LINE = 8.0
_MOST_COMPARED = 200_000


class Effort(NamedTuple):
    """A batch of more than `crowd` labels, `density` or more to a patch of paper, gets one for each patch.

    At the `hopeless` density it gets none: nobody could tell which mark a label meant.
    """

    crowd: int
    density: float
    hopeless: float
    patch: float
    tries: int


# On a screen one zooms in for the rest; paper has to show all that it can.
FOR_SCREEN = Effort(crowd=22, density=2.4, hopeless=8.0, patch=16.0, tries=40)
FOR_PAPER = Effort(crowd=60, density=4.0, hopeless=30.0, patch=14.0, tries=200)


class Labeller:
    """Leaders, then texts, collect in `plate`. A label for which there is no free place is left out."""

    def __init__(
        self,
        viewport: Viewport,
        window: Box,
        lines: Vectors,
        dots: Vectors,
        reserved: Iterable[Box],
        effort: Effort,
    ) -> None:
        self._viewport, self._window, self._effort = viewport, window, effort
        self._ink, self._dots, self._claims = InkMap(lines, window), dots, Claims()
        self._texts: list[Text] = []
        self._leaders: list[tuple[complex, complex]] = []
        for box in reserved:
            self._claims.add((box.centre, 1 + 0j, box.high - box.centre), box.high - box.centre)

    @property
    def plate(self) -> Plate:
        return [Strokes("leader", np.array(self._leaders, dtype=complex).reshape(-1, 2)), *self._texts]

    def place(self, labels: Labels) -> None:
        if labels.placing is Placing.FIXED:
            self._fix(labels)
            return
        rows, anchors, crowded = self._visible(labels)
        if not len(rows):
            return
        texts = [elided(labels.text(row), PENS[labels.role].size, _WIDEST_LABEL) for row in rows.tolist()]
        half_sizes = np.array([half_size(text, labels.role) for text in texts])
        options = self._candidates(labels, rows, anchors, half_sizes, crowded)
        covered = self._ink.under(options.centres, options.alongs, half_sizes)
        reaches = upright(options.alongs, half_sizes)
        off_centre, room = (
            options.centres - self._window.centre,
            self._window.high - self._window.centre - reaches[:, None],
        )
        barred = (np.abs(off_centre.real) > room.real) | (np.abs(off_centre.imag) > room.imag)
        covered = covered - _OWN_LINE * (labels.placing is Placing.ON)
        barred |= covered > (min(labels.most_ink, IF_CLEAR) if crowded else labels.most_ink)
        costs = np.where(barred, np.inf, options.penalties + 3 * covered)
        if labels.placing is Placing.AROUND and not crowded and len(self._dots) * len(rows) < _MOST_COMPARED:
            costs += candidates.doubts(options, half_sizes, self._dots)
        orders = costs.argsort(axis=1, kind="stable")[:, : 3 if crowded else self._effort.tries].tolist()
        counts = np.isfinite(costs).sum(axis=1).tolist()
        shapes = zip(options.alongs.tolist(), half_sizes.tolist(), reaches.tolist(), strict=True)
        for index, (along, half, reach) in enumerate(shapes):
            for choice in orders[index][: counts[index]]:
                centre = options.centres.item(index, choice)
                anchor = options.anchors.item(index) if options.has_leader[choice] else None
                if self._take((centre, along, half), reach, anchor):
                    masked = labels.placing is Placing.ON or covered.item(index, choice) > IF_CLEAR
                    self._texts.append(
                        Text(labels.role, texts[index], centre, along, masked, labels.owner(rows[index]))
                    )
                    break

    def _take(self, claim: Claim, reach: complex, anchor: complex | None) -> bool:
        """A leader claims its way too, so that it runs through no other label."""
        if not self._claims.is_free(claim, reach):
            return False
        if anchor is not None:
            away, half = anchor - claim[0], claim[2]
            start = claim[0] + away / max(abs(away.real) / half.real, abs(away.imag) / half.imag, 1.001)
            way = (start + anchor) / 2, away / abs(away), complex(abs(anchor - start) / 2 - 0.4, 0.05)
            if not self._claims.is_free(way, upright(way[1], way[2])):
                return False
            self._claims.add(way, upright(way[1], way[2]))
            self._leaders.append((start, anchor))
        self._claims.add(claim, reach)
        return True

    def _fix(self, labels: Labels) -> None:
        for row, start in enumerate((self._viewport.to_paper(labels.at) + labels.offset).tolist()):
            text = write(labels.role, labels.text(row), start)._replace(owner=labels.owner(row))
            if self._window.overlaps(text.corners()[None])[0]:
                self._claims.add((text.centre, text.along, text.half_size), text.half_size)
                self._texts.append(text)

    def _visible(self, labels: Labels) -> tuple[Indices, Vectors, bool]:
        """The rows to be labelled, their anchors on the paper, and whether they were thinned out."""
        anchors, window, effort = (
            self._viewport.to_paper(labels.at) + labels.offset,
            self._window,
            self._effort,
        )
        if labels.placing in (Placing.ALONG, Placing.ON):
            rows = (np.abs(anchors[:, 1] - anchors[:, 0]) >= _SHORTEST_LABELLED_LINE).nonzero()[0]
            anchors, meets = window.clip(anchors[rows])
            meets &= np.abs(anchors[:, 1] - anchors[:, 0]) >= _SHORTEST_LABELLED_LINE
            rows, anchors = rows[meets], anchors[meets]
            middles = (anchors[:, 0] + anchors[:, 1]) / 2
        else:
            rows = window.contains(anchors).nonzero()[0]
            middles = anchors = anchors[rows]
        if len(rows) <= effort.crowd:
            return rows, anchors, False
        patches = (middles - window.low) / effort.patch
        firsts = np.unique(
            patches.real.astype(np.intp) * 100_003 + patches.imag.astype(np.intp), return_index=True
        )[1]
        if len(rows) < effort.density * len(firsts):
            return rows, anchors, False
        if len(rows) > effort.hopeless * len(firsts):
            firsts = firsts[:0]
        elif labels.room is not None:
            firsts = firsts[labels.room[rows[firsts]] * self._viewport.scale > 1.0]
        return rows[firsts], anchors[firsts], True

    def _candidates(
        self, labels: Labels, rows: Indices, anchors: Vectors, half_sizes: Vectors, crowded: bool
    ) -> Candidates:
        towards = (
            labels.towards[rows] if isinstance(labels.towards, np.ndarray) else np.array([labels.towards])
        )
        if labels.placing is Placing.ALONG:
            return candidates.along(anchors, half_sizes, towards, labels.level)
        if labels.placing is Placing.ON:
            return candidates.on(anchors)
        if labels.placing is Placing.AROUND:
            return candidates.around(anchors, half_sizes, towards, crowded)
        rooms = (
            np.full(len(rows), np.inf) if labels.room is None else labels.room[rows] * self._viewport.scale
        )
        return candidates.inside(anchors, half_sizes, rooms, crowded)
