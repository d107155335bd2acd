"""Drawing the force plan again from the student's own points, as far as they follow from one another."""

import copy
import itertools
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from statics_core.base.geometry import intersect

from ..methods.joints import IN_LINE
from .causes import Cause
from .load_lines import LoadLineGuess
from .reference import Link, RightPlan

# In tolerances: how far from the true meeting of two lines at a flat angle a point on both may lie.
_SMEAR = 4.0


class Misstep(NamedTuple):
    """A new mistake, at the point of a `field`.

    `links` are the lines at fault, and `instead` the bar or field that was taken for the right one.
    """

    field: int
    cause: Cause
    links: tuple[Link, ...] = ()
    instead: int | None = None


class Placing(NamedTuple):
    """Where the student has placed the point of a field, and which of their points that is.

    `origin` is the fault that it depends on, and `after` are the fields that it was drawn from.
    """

    place: complex
    point: int | None
    origin: int | None = None
    after: tuple[int, ...] = ()


def off_line(place: complex, through: complex, way: complex) -> float:
    """The distance of a place from a line. `way` is a unit vector."""
    return abs(((place - through) / way).imag)


class Replay:
    """One story of how a drawing came about, told as far as it has got.

    `points` are the student's, brought to the true place and scale. `placings` says which field each
    explained point stands for, and `left` are the others. `in_turn` takes the points to have been set in the
    order of drawing, which those of a photo need not be.
    """

    def __init__(
        self, reference: RightPlan, points: list[complex], start: LoadLineGuess, in_turn: bool
    ) -> None:
        self.reference = reference
        self.points = points
        self.allowed = reference.allowed
        self.in_turn = in_turn
        self.faults = [Misstep(start.links[0].end, start.cause, start.links)] if start.cause else []
        self.placings: dict[int, Placing] = {}
        self.strays: tuple[int, ...] = ()
        self.left = list(range(len(points)))
        for field, place in start.places.items():
            is_off = abs(place - reference.points[field]) > self.allowed
            point = self.point_at(place, self.left)
            self._take(
                field, Placing(place, self.point_at(place) if point is None else point, 0 if is_off else None)
            )

    def point_at(self, place: complex, among: Iterable[int] | None = None) -> int | None:
        """The student's point at a place. Of several that are about as near, it is the earliest."""
        gaps = {
            point: abs(self.points[point] - place)
            for point in (range(len(self.points)) if among is None else among)
        }
        limit = min(self.allowed, min(gaps.values(), default=0.0) + self.allowed / 3)
        return next((point for point, gap in gaps.items() if gap <= limit), None)

    @property
    def due(self) -> list[int]:
        """The points that may be explained next."""
        return self.left[:1] if self.in_turn else self.left

    @property
    def used(self) -> list[int]:
        return sorted({placing.point for placing in self.placings.values() if placing.point is not None})

    def links_to(self, field: int) -> list[Link]:
        return [link for link in self.reference.into[field] if link.start in self.placings]

    def pairs_to(self, field: int) -> list[tuple[Link, Link]]:
        """The parallels that could be drawn to meet in this field's point."""
        bars = [link for link in self.links_to(field) if link.kind == "bar"]
        return [
            (one, other)
            for one, other in itertools.combinations(bars, 2)
            if field >= self.reference.outer_count and off_line(one.way, 0j, other.way) > IN_LINE
        ]

    @property
    def frontier(self) -> list[int]:
        """The fields that are not placed yet, but border on one that is."""
        beside = self.reference.beside
        return sorted(set().union(*map(beside.__getitem__, self.placings)).difference(self.placings))

    def is_drawable(self, field: int) -> bool:
        """Whether a known force or two parallels lead to this field's point."""
        return any(link.kind != "bar" for link in self.links_to(field)) or bool(self.pairs_to(field))

    def ways_to(self, field: int) -> Iterator[tuple[Placing, tuple[Link, ...]]]:
        """Where each right way to draw a field leads from the student's points, and along which lines."""
        for link in self.links_to(field):
            if link.kind != "bar":
                start = self.placings[link.start]
                yield Placing(start.place + link.vector, None, start.origin, (link.start,)), ()
        for one, other in self.pairs_to(field):
            first, second = self.placings[one.start], self.placings[other.start]
            if (meeting := intersect(first.place, one.way, second.place, other.way)) is not None:
                origin = second.origin if first.origin is None else first.origin
                yield Placing(meeting, None, origin, (one.start, other.start)), (one, other)

    def is_on(self, place: complex, field: int, way: complex) -> bool:
        """Whether it lies on the line in this direction through a field's point."""
        return off_line(place, self.placings[field].place, way) <= self.allowed

    def _offers(self, among: list[int]) -> Iterator[tuple[int, Placing]]:
        """The fields that one of these points is rightly drawn for."""
        for field in self.frontier:
            for placing, parallels in self.ways_to(field):
                reach = self.allowed * (_SMEAR if parallels else 1)
                for point in among:
                    place = self.points[point]
                    if abs(place - placing.place) <= reach and all(
                        self.is_on(place, link.start, link.way) for link in parallels
                    ):
                        yield field, placing._replace(point=point)

    def _best_offer(self, among: list[int]) -> tuple[int, Placing] | None:
        """Prefer outer fields first, then a good fit, then what goes on from the latest point."""
        turns = {field: turn for turn, field in enumerate(self.placings)}

        def rank(offer: tuple[int, Placing]) -> tuple[object, ...]:
            field, placing = offer
            gap = abs(self.points[placing.point or 0] - placing.place) / self.allowed
            return (
                field >= self.reference.outer_count,
                int(2 * gap),
                -max(map(turns.__getitem__, placing.after)),
                placing.origin is not None,
                placing.point,
            )

        if (offer := min(self._offers(among), key=rank, default=None)) is None:
            return None
        field, placing = offer
        return field, placing._replace(place=self.points[placing.point or 0])

    def _take(self, field: int, placing: Placing) -> None:
        self.placings[field] = placing
        self.left = [point for point in self.left if point != placing.point]

    def fork(self) -> "Replay":
        other = copy.copy(self)
        other.placings = dict(self.placings)
        return other

    def supposing(self, field: int, placing: Placing, fault: Misstep | None = None) -> "Replay":
        """The story with one more field placed, perhaps by a mistake."""
        other = self.fork()
        other.faults = [*self.faults, fault] if fault else self.faults
        other._take(field, placing)
        return other

    def dropping(self, points: list[int], are_strays: bool = False) -> "Replay":
        """The story with these points passed over."""
        other = self.fork()
        other.left = [point for point in self.left if point not in points]
        if are_strays:
            other.strays += tuple(points)
        return other

    def doubling(self) -> Iterator["Replay"]:
        """Yield this replay, then put one field after another on a point that is used already."""
        replay = self
        used = self.used
        yield replay
        while offer := replay._best_offer(used):
            yield (replay := replay.supposing(*offer))

    def _shed(self) -> None:
        """Forget the fields that share a point with another, unless something was drawn from them.

        Nobody sets a second point where two fields coincide, but such a field may as well be drawn wrongly
        somewhere else.
        """
        needed = {fault.field for fault in self.faults}
        holders = Counter(placing.point for placing in self.placings.values())
        for field, placing in reversed(list(self.placings.items())):
            if (
                placing.after
                and placing.point is not None
                and holders[placing.point] > 1
                and field not in needed
            ):
                holders[placing.point] -= 1
                del self.placings[field]
            else:
                needed.update(placing.after)

    def advanced(self) -> "Replay":
        """The story carried on over all the points that are rightly drawn."""
        replay = self
        while replay.left:
            for ahead in replay.doubling():
                if offer := ahead._best_offer(replay.due):
                    replay = ahead.supposing(*offer)
                    replay._shed()
                    break
            else:
                break
        return replay
