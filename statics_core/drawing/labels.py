"""Placing labels: never on one another or off the edge, and off the lines wherever there is room."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from statics_core.base.geometry import Box, Indices, Vectors

from . import candidates
from .candidates import Candidates
from .figure import IF_CLEAR, LabelPosition, Labels
from .font import elided
from .occupancy import Claims, InkMap, upright
from .pens import PENS
from .plate import Discs, Plate, Strokes, Text, half_size, write
from .viewport import Viewport

_WIDEST_LABEL = 40.0
_SHORTEST_LABELLED_LINE = 5.0
# What the line that a label stands on adds to the line work under it.
_OWN_LINE = 8.0
_MOST_COMPARED = 200_000
_DOT = 0.55 + 0.55j
_MOST_DOTS_SPARED = 400


class LabelEffort(NamedTuple):
    """How hard to try where labels are crowded.

    A batch of more than `crowd` labels, `density` or more to a patch of paper, gets one for each patch. At
    the `hopeless` density it gets none: nobody could tell which mark a label meant.
    """

    crowd: int
    density: float
    hopeless: float
    patch: float
    tries: int


# On a screen one zooms in for the rest; paper has to show all that it can.
FOR_SCREEN = LabelEffort(crowd=22, density=2.4, hopeless=8.0, patch=16.0, tries=40)
FOR_PAPER = LabelEffort(crowd=60, density=4.0, hopeless=30.0, patch=14.0, tries=200)


class Seat(NamedTuple):
    """Where a label stands from its point; on a line, the share along it and the distance to its left."""

    place: complex
    masked: bool
    has_leader: bool
    towards: complex


Seats = dict[tuple[str, str, LabelPosition], dict[Any, Seat]]


class Labeller:
    """Labels the plate that is `drawn`. A label for which there is no free place is left out."""

    def __init__(
        self, viewport: Viewport, window: Box, drawn: Plate, reserved: Iterable[Box], effort: LabelEffort
    ) -> None:
        self._viewport = viewport
        self._window = window
        self._drawn = drawn
        self._effort = effort
        self._claims = Claims()
        self._texts: list[Text] = []
        self._leaders: list[tuple[complex, complex]] = []
        self._spared = Claims()
        self.seats: Seats = {}
        for box in reserved:
            self._claims.add((box.centre, 1 + 0j, box.high - box.centre), box.high - box.centre)

    def label(self, batches: Iterable[Labels], seats: Seats | None = None) -> Plate:
        """Place all labels, and give their texts and leaders.

        With the `seats` of an earlier frame, labels ride along with their marks instead of searching.
        """
        if seats is None and len(self._dots) <= _MOST_DOTS_SPARED:
            for dot in self._dots.tolist():
                self._spared.add((dot, 1 + 0j, _DOT), _DOT)
        for labels in batches:
            if labels.placing is LabelPosition.FIXED:
                self._fix(labels)
            elif seats is None:
                self._place(labels)
            elif known := seats.get((labels.kind, labels.part, labels.placing)):
                self._reseat(labels, known)
        return [Strokes("leader", np.array(self._leaders, dtype=complex).reshape(-1, 2)), *self._texts]

    @cached_property
    def _ink(self) -> InkMap:
        return InkMap(self._drawn, self._window)

    @cached_property
    def _dots(self) -> Vectors:
        return np.concatenate(
            [np.empty(0, dtype=complex), *(item.centres for item in self._drawn if isinstance(item, Discs))]
        )

    def _place(self, labels: Labels) -> None:
        """Give each label of a batch the cheapest of its places that is still free."""
        rows, anchors, crowded = self._thinned(labels, *self._visible(labels))
        if not len(rows):
            return
        texts = [_text(labels, row) for row in rows.tolist()]
        half_sizes = np.array([half_size(text, labels.role) for text in texts])
        options = self._candidates(labels, rows, anchors, half_sizes, crowded)
        covered = self._ink.under(options.centres, options.alongs, half_sizes)
        if labels.placing is LabelPosition.ON:
            covered = covered - _OWN_LINE
        off_centre = options.centres - self._window.centre
        room = self._window.high - self._window.centre - upright(options.alongs, half_sizes)[:, None]
        barred = (np.abs(off_centre.real) > room.real) | (np.abs(off_centre.imag) > room.imag)
        barred |= covered > (min(labels.most_ink, IF_CLEAR) if crowded else labels.most_ink)
        barred |= options.has_leader & (not labels.leaders)
        costs = np.where(barred, np.inf, options.penalties + 3 * covered)
        if (
            labels.placing is LabelPosition.AROUND
            and not crowded
            and len(self._dots) * len(rows) < _MOST_COMPARED
        ):
            costs += candidates.doubts(options, half_sizes, self._dots)
        orders = costs.argsort(axis=1, kind="stable")[:, : 3 if crowded else self._effort.tries].tolist()
        counts = np.isfinite(costs).sum(axis=1).tolist()
        seats = self.seats.setdefault((labels.kind, labels.part, labels.placing), {})
        keys = _keys(labels, rows)
        sides = _sides(labels, rows)
        places = anchors.tolist()

        def seat(index: int, may_lead: bool) -> bool:
            """Whether the label is done with: False if it would need a leader, and may not have one yet."""
            along, half = options.alongs.item(index), half_sizes.item(index)
            for choice in orders[index][: counts[index]]:
                centre, has_leader = options.centres.item(index, choice), options.has_leader.item(choice)
                if has_leader and not may_lead:
                    return False
                if self._take(centre, along, half, places[index] if has_leader else None):
                    masked = labels.placing is LabelPosition.ON or covered.item(index, choice) > IF_CLEAR
                    owner = labels.owner(rows.item(index))
                    self._texts.append(Text(labels.role, texts[index], centre, along, masked, owner))
                    seats[keys[index]] = Seat(
                        _relative(centre, places[index]), masked, has_leader, sides[index]
                    )
                    break
            return True

        # The name of an area goes out on a leader last, or it would take the place of its neighbour's.
        may_lead = labels.placing is not LabelPosition.INSIDE
        for index in [index for index in range(len(rows)) if not seat(index, may_lead)]:
            seat(index, True)

    def _reseat(self, labels: Labels, seats: dict[Any, Seat]) -> None:
        """Put labels where they stood in an earlier frame.

        One round a point that has no seat, or now prefers another side, simply stands on that side.
        """
        rows, anchors = self._visible(labels)
        is_loose = labels.placing is LabelPosition.AROUND and len(rows) <= self._effort.crowd
        for row, key, side, anchor in zip(
            rows.tolist(), _keys(labels, rows), _sides(labels, rows), anchors.tolist(), strict=True
        ):
            seat = seats.get(key)
            if seat is None and not (is_loose and side):
                continue
            text = _text(labels, row)
            half = half_size(text, labels.role)
            if seat is None or (is_loose and side and abs(side - seat.towards) > 1):
                seat = Seat(side + complex(side.real * half.real, side.imag * half.imag), False, False, side)
            centre, along = _absolute(seat.place, anchor)
            along = 1 + 0j if labels.level or labels.placing is LabelPosition.ON else along
            if self._take(centre, along, half, anchor if seat.has_leader else None):
                self._texts.append(Text(labels.role, text, centre, along, seat.masked, labels.owner(row)))

    def _take(self, centre: complex, along: complex, half: complex, anchor: complex | None) -> bool:
        """Claim a place if it is free. A leader claims its way too, so that it crosses no other label."""
        claim = (centre, along, half)
        reach = half if along == 1 else upright(along, half)
        if not (self._claims.is_free(claim, reach) and self._spared.is_free(claim, reach)):
            return False
        if anchor is not None:
            away = anchor - centre
            start = centre + away / max(abs(away.real) / half.real, abs(away.imag) / half.imag, 1.001)
            way = (start + anchor) / 2, away / abs(away), complex(abs(anchor - start) / 2 - 0.4, 0.05)
            if not self._claims.is_free(way, upright(way[1], way[2])):
                return False
            self._claims.add(way, upright(way[1], way[2]))
            self._leaders.append((start, anchor))
        self._claims.add(claim, reach)
        return True

    def _fix(self, labels: Labels) -> None:
        """Write the labels that have no choice of place."""
        starts = (self._viewport.to_paper(labels.at) + labels.offset).tolist()
        for row, (start, along) in enumerate(
            zip(starts, _sides(labels, np.arange(len(starts))), strict=True)
        ):
            text = write(labels.role, labels.text(row), start, along=along or 1 + 0j)._replace(
                owner=labels.owner(row), masked=labels.masked
            )
            if self._window.overlaps(text.corners()[None])[0]:
                self._claims.add(
                    (text.centre, text.along, text.half_size), upright(text.along, text.half_size)
                )
                self._texts.append(text)

    def _visible(self, labels: Labels) -> tuple[Indices, Vectors]:
        """The rows that could be labelled, and their anchors on the paper."""
        anchors = self._viewport.to_paper(labels.at) + labels.offset
        if anchors.ndim == 1:
            rows = self._window.contains(anchors).nonzero()[0]
            return rows, anchors[rows]
        rows, anchors = self._window.clip(anchors)
        is_long = np.abs(anchors[:, 1] - anchors[:, 0]) >= _SHORTEST_LABELLED_LINE
        return rows[is_long], anchors[is_long]

    def _thinned(self, labels: Labels, rows: Indices, anchors: Vectors) -> tuple[Indices, Vectors, bool]:
        """The rows and anchors that are left after thinning a crowd, and whether there was one."""
        effort = self._effort
        if len(rows) <= effort.crowd:
            return rows, anchors, False
        patches = ((anchors if anchors.ndim == 1 else anchors.mean(axis=1)) - self._window.low) / effort.patch
        keys = patches.real.astype(np.intp) * 100_003 + patches.imag.astype(np.intp)
        firsts = np.unique(keys, return_index=True)[1]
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
        if labels.placing is LabelPosition.ALONG:
            return candidates.along(anchors, half_sizes, towards, labels.level)
        if labels.placing is LabelPosition.ON:
            return candidates.on(anchors)
        if labels.placing is LabelPosition.AROUND:
            return candidates.around(anchors, half_sizes, towards, crowded)
        rooms = (
            np.full(len(rows), np.inf) if labels.room is None else labels.room[rows] * self._viewport.scale
        )
        return candidates.inside(anchors, half_sizes, rooms, crowded)


def _text(labels: Labels, row: int) -> str:
    return elided(labels.text(row), PENS[labels.role].size, _WIDEST_LABEL)


def _keys(labels: Labels, rows: Indices) -> list[Any]:
    """What a label is known by from frame to frame. An owner may have several."""
    if labels.names is None:
        return list(rows.tolist())
    seen: dict[str, int] = {}
    return [
        (name, seen.setdefault(name, row) - row)
        for name, row in zip(labels.names[rows].tolist(), rows.tolist(), strict=True)
    ]


def _sides(labels: Labels, rows: Indices) -> list[complex]:
    return (
        list(labels.towards[rows].tolist())
        if isinstance(labels.towards, np.ndarray)
        else [labels.towards] * len(rows)
    )


def _relative(centre: complex, anchor: complex | list[complex]) -> complex:
    """A label's centre as the place of a Seat."""
    if not isinstance(anchor, list):
        return centre - anchor
    place = (centre - anchor[0]) / (anchor[1] - anchor[0])
    return complex(place.real, place.imag * abs(anchor[1] - anchor[0]))


def _absolute(place: complex, anchor: complex | list[complex]) -> tuple[complex, complex]:
    """The centre and the direction of writing for the place of a Seat."""
    if not isinstance(anchor, list):
        return anchor + place, 1 + 0j
    span = anchor[1] - anchor[0]
    along = span / abs(span)
    centre = anchor[0] + place.real * span + 1j * along * place.imag
    return centre, -along if candidates.is_upside_down(along) else along
