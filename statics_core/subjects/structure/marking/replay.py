"""Drawing the force plan again from the student's own points, to see where they go astray."""

import copy
import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple, cast

import numpy as np

from ....geometry import Flags, Numbers, Vectors, cross, intersect
from ..methods.joints import IN_LINE
from .causes import COSTS, Cause
from .load_lines import Slip
from .reference import Link, Reference

_MOST_FAULTS, _MOST_TRIED = 6, 14
_STRAY, _TWIN, _GAP, _OUT_OF_TURN = 1.6, 0.3, 0.2, 0.6
# In tolerances: how far from the true meeting of two lines at a flat angle a point on both may lie.
_SMEAR = 4.0


class Fault(NamedTuple):
    """A new mistake, at the point of a `field`.

    `links` are the lines at fault, and `instead` the bar or field that was taken for the right one.
    """

    field: int
    point: int | None
    cause: Cause
    links: tuple[Link, ...] = ()
    instead: int | None = None


class Seat(NamedTuple):
    """Where the student has a field, on which of their points, and the fault that it depends on."""

    place: complex
    point: int | None
    origin: int | None = None


class _Guess(NamedTuple):
    cost: float
    field: int
    seat: Seat
    fault: Fault | None = None


class Replay:
    """`points` are the student's, in the order of drawing, brought to the true place and scale."""

    def __init__(self, reference: Reference, points: Vectors, start: Slip) -> None:
        self.reference, self.points, self._allowed = reference, points, reference.allowed
        self.seats: dict[int, Seat] = {}
        self.faults: list[Fault] = []
        self._spare = {index for place in reference.spare if (index := self._nearest(place)) is not None}
        off = [
            link.end
            for link in reference.round
            if abs(start.places.get(link.end, math.nan) - reference.points[link.end]) > self._allowed
        ]
        if start.cause:
            field = start.links[0].end
            self.faults.append(Fault(field, self._nearest(start.places[field]), start.cause, start.links))
        for field, place in start.places.items():
            self.seats[field] = Seat(place, self._nearest(place), 0 if field in off else None)

    def _nearest(self, place: complex) -> int | None:
        gaps = np.abs(self.points - place)
        return int(gaps.argmin()) if gaps.min() <= self._allowed else None

    @property
    def unexplained(self) -> list[int]:
        taken = self.points[
            [*self._spare, *(seat.point for seat in self.seats.values() if seat.point is not None)]
        ]
        return list(
            np.flatnonzero(
                np.abs(self.points[:, None] - taken).min(axis=1, initial=np.inf) > self._allowed
            ).tolist()
        )

    @property
    def cost(self) -> float:
        used, strays = (
            {seat.point for seat in self.seats.values()} - {None} | self._spare,
            len(self.unexplained),
        )
        gaps = sum(seat.point is None for seat in self.seats.values())
        return (
            sum(COSTS[fault.cause] for fault in self.faults)
            + _STRAY * strays
            + _TWIN * (len(self.points) - len(used) - strays)
            + _GAP * gaps
        )

    def links_to(self, field: int) -> list[Link]:
        return [link for link in self.reference.into[field] if link.start in self.seats]

    def pairs_to(self, field: int) -> list[tuple[Link, Link]]:
        """The parallels that could be drawn to meet in this field's point."""
        bars = [link for link in self.links_to(field) if link.kind == "bar"]
        return [
            (one, other)
            for one, other in itertools.combinations(bars, 2)
            if abs(cross(one.way, other.way)) > IN_LINE
        ]

    @property
    def frontier(self) -> list[int]:
        return sorted(
            {link.start for field in self.seats for link in self.reference.into[field]} - self.seats.keys()
        )

    def is_drawable(self, field: int) -> bool:
        return any(link.kind != "bar" for link in self.links_to(field)) or (
            field >= self.reference.outer_count and bool(self.pairs_to(field))
        )

    def _off(self, through: complex, way: complex) -> Numbers:
        return np.asarray(np.abs(cross(self.points - through, way)))

    def _expected(self, field: int) -> Iterator[tuple[complex, Flags, int | None]]:
        """Each way to draw a field's point: where it leads, which points fit, and the fault it inherits."""
        seats, allowed = self.seats, self._allowed
        for link in self.links_to(field):
            if link.kind != "bar":
                place = seats[link.start].place + link.vector
                yield place, np.abs(self.points - place) <= allowed, seats[link.start].origin
        for one, other in self.pairs_to(field) if field >= self.reference.outer_count else ():
            first, second = seats[one.start], seats[other.start]
            if (meeting := intersect(first.place, one.way, second.place, other.way)) is not None:
                on_both = (
                    np.maximum(self._off(first.place, one.way), self._off(second.place, other.way)) <= allowed
                )
                origin = second.origin if first.origin is None else first.origin
                yield meeting, on_both & (np.abs(self.points - meeting) <= _SMEAR * allowed), origin

    def _seat(self, field: int) -> Seat | None:
        """The student's point for a field, if it was drawn rightly from their earlier ones."""
        true, found = self.reference.points.item(field), []
        for place, fits, origin in self._expected(field):
            if fits.any():
                point = int(np.where(fits, np.abs(self.points - place), np.inf).argmin())
                found.append(Seat(self.points.item(point), point, origin))
        if (exact := self._nearest(true)) is not None and not found:
            return Seat(self.points.item(exact), exact)
        used = {seat.point for seat in self.seats.values()}
        return min(
            found, key=lambda seat: (seat.point in used, seat.origin is not None, seat.point), default=None
        )

    def advance(self) -> None:
        """Outer fields first, and then in the order of the student's points."""
        offers = {field: self._seat(field) for field in self.frontier if self.is_drawable(field)}
        while ready := [
            (field >= self.reference.outer_count, seat.point, field, seat)
            for field, seat in offers.items()
            if seat
        ]:
            _, _, field, self.seats[field] = min(ready)
            del offers[field]
            for neighbour in {link.start for link in self.reference.into[field]} - self.seats.keys():
                if self.is_drawable(neighbour):
                    offers[neighbour] = self._seat(neighbour)

    def run(self, limit: float) -> "Replay":
        """It is given up when its faults alone cost more than the limit."""
        replay = self
        replay.advance()
        while (strays := replay.unexplained) and len(replay.faults) < _MOST_FAULTS:
            if sum(COSTS[fault.cause] for fault in replay.faults) >= limit:
                break
            guesses = sorted(
                replay._guesses(strays),
                key=lambda guess: guess.cost + _OUT_OF_TURN * (guess.seat.point not in (None, strays[0])),
            )
            tried = []
            for guess in (
                guesses[:_MOST_TRIED]
                + [one for one in guesses[_MOST_TRIED:] if one.seat.point == strays[0]][:4]
            ):
                left = (trial := replay._supposing(guess)).unexplained
                if len(left) < len(strays):
                    first = guess.seat.point if guess.seat.point in strays else min(set(strays) - set(left))
                    tried.append((len(left) + guess.cost + _OUT_OF_TURN * (first != strays[0]), trial))
            if not tried:
                break
            replay = min(tried, key=lambda one: one[0])[1]
        return replay

    def _supposing(self, guess: _Guess) -> "Replay":
        trial = copy.copy(self)
        trial.seats, trial.faults = (
            {**self.seats, guess.field: guess.seat},
            [*self.faults, *filter(None, [guess.fault])],
        )
        trial.advance()
        return trial

    def _guesses(self, strays: list[int]) -> Iterator[_Guess]:
        true, frontier = self.reference.points, self.frontier
        is_stuck = not any(map(self.is_drawable, frontier))
        for field in frontier:
            if not self.is_drawable(field):
                yield from self._by_section(field, strays, is_stuck)
                continue
            for place, _, origin in itertools.islice(self._expected(field), 1):
                yield _Guess(_GAP, field, Seat(place, None, origin))
            for link in self.links_to(field):
                start = self.seats[link.start]
                if (
                    link.kind != "reaction"
                    and abs(true[field] - start.place) > self._allowed
                    and (link.kind == "load" or link.start >= self.reference.outer_count)
                ):
                    yield self._blaming(Fault(field, None, "missing", (link,)), start.place)
            for point in strays:
                faults = (
                    self._outer_faults(field, point)
                    if field < self.reference.outer_count
                    else self._inner_faults(field, point)
                )
                fault = min(
                    faults, key=lambda fault: COSTS[fault.cause], default=Fault(field, point, "unknown")
                )
                if (
                    fault.cause == "reaction"
                    and self.faults
                    and self.faults[0].field < self.reference.outer_count
                ):
                    yield _Guess(_GAP, field, Seat(self.points.item(point), point, 0))
                else:
                    yield self._blaming(fault, self.points.item(point))

    def _blaming(self, fault: Fault, place: complex) -> _Guess:
        seat = Seat(place, self._nearest(place) if fault.point is None else fault.point, len(self.faults))
        return _Guess(COSTS[fault.cause], fault.field, seat, fault)

    def _by_section(self, field: int, strays: list[int], is_stuck: bool) -> Iterator[_Guess]:
        """A point that parallels do not give yet may have been laid off with a force from a section."""
        if (exact := self._nearest(self.reference.points.item(field))) in strays:
            yield _Guess(_GAP, field, Seat(self.points.item(exact), exact))
        reaction = next(
            (index for index, fault in enumerate(self.faults) if fault.field < self.reference.outer_count),
            None,
        )
        for link in self.links_to(field) if is_stuck or self.faults else ():
            start = self.seats[link.start]
            for point in (
                point for point in strays if self._off(start.place, link.way)[point] <= self._allowed
            ):
                place = self.points.item(point)
                if abs(place - start.place - link.vector) <= self._allowed:
                    yield _Guess(_GAP, field, Seat(place, point, start.origin))
                elif reaction is not None:
                    yield _Guess(2 * _GAP, field, Seat(place, point, reaction))
                elif is_stuck:
                    is_reversed = abs(place - start.place + link.vector) <= self._allowed
                    yield self._blaming(
                        Fault(field, point, "sign" if is_reversed else "unknown", (link,)), place
                    )

    def _outer_faults(self, field: int, point: int) -> Iterator[Fault]:
        forces = [link for link in self.links_to(field) if link.kind != "bar"]
        for link in forces:
            start = self.seats[link.start].place
            if link.kind == "load" and abs(self.points[point] - start + link.vector) <= self._allowed:
                yield Fault(field, point, "sign", (link,))
            elif self._off(start + link.fixed, link.way)[point] <= self._allowed or (
                len(forces) > 1 and link.kind == "reaction" and point <= len(self.reference.round)
            ):
                yield Fault(field, point, cast(Cause, link.kind), (link,))

    def _inner_faults(self, field: int, point: int) -> Iterator[Fault]:
        reference, place = self.reference, self.points.item(point)

        def is_on(start: int, way: complex) -> bool:
            return bool(abs(cross(place - self.seats[start].place, way)) <= self._allowed)

        for pair in self.pairs_to(field):
            if is_on(pair[0].start, pair[1].way) and is_on(pair[1].start, pair[0].way):
                yield Fault(field, point, "swapped", pair)
            for kept, other in (pair, pair[::-1]):
                if not is_on(kept.start, kept.way):
                    continue
                for skipped in reference.into[other.start]:
                    if (
                        skipped.start in self.seats
                        and is_on(skipped.start, other.way)
                        and reference.meet(kept, other, skipped)
                    ):
                        yield Fault(field, point, "missing", (skipped, other))
                for bar in reference.bars_near(other.source):
                    if is_on(other.start, reference.case.truss.directions.item(bar)):
                        yield Fault(field, point, "parallel", (other,), bar)
                        break
                for start in self.seats:
                    if is_on(start, other.way):
                        yield Fault(field, point, "swapped", (other,), start)
                yield Fault(field, point, "inexact", (other,))
