"""What may explain a point that does not follow from the earlier ones."""

from collections.abc import Iterator
from functools import partial

from .causes import COSTS
from .reference import RightPlan
from .replay import Misstep, Placing, Replay

# The costs of what is no mistake, on the same scale as those of the causes.
_DOUBLED = 0.02  # Two fields share one point.
_FORESEEN = 0.2  # A point is set from a calculation, before parallels lead to it.
_TWIN = 0.45  # A point is set twice.
_UNMARKED = 0.5  # A point is used without being set.
_STRAY = 1.6  # A point stands for nothing.
# What a mistake costs more if its point falls on an earlier one, if the points were set in any order, and if
# the point that it supposes lies on the line as easily by chance.
_HIDDEN = 0.15
OUT_OF_TURN = 0.6
_BY_CHANCE = 0.04

# What it costs to go on in some way, and the story that this gives.
Supposition = tuple[float, Replay]


def _surcharge(replay: Replay) -> float:
    return 0.0 if replay.in_turn or replay.faults else OUT_OF_TURN


def excuses(replay: Replay) -> Iterator[Supposition]:
    """Ways to go on that blame nobody."""
    *_, whole = replay.doubling()
    reference = replay.reference
    due = replay.due
    if spare := [
        point
        for point in due
        if any(abs(replay.points[point] - place) <= replay.allowed for place in reference.spare)
    ]:
        yield 0.0, replay.dropping(spare)
    used = replay.used
    if twins := [point for point in due if replay.point_at(replay.points[point], used) is not None]:
        is_done = len(whole.placings) == len(reference.into) and not replay.faults and twins == replay.left
        yield 0.0 if is_done else _TWIN * len(twins), replay.dropping(twins)
    for field in reference.into.keys() - replay.placings.keys():
        if (point := replay.point_at(reference.points.item(field), due)) is not None:
            yield _FORESEEN, replay.supposing(field, Placing(replay.points[point], point))
    for field in whole.frontier:
        for placing, _ in list(whole.ways_to(field))[:1]:
            yield _UNMARKED, whole.supposing(field, placing)
        yield from _carried_over(whole, field)
    yield _STRAY * len(due) + _surcharge(replay), replay.dropping(due, are_strays=True)


def _carried_over(replay: Replay, field: int) -> Iterator[Supposition]:
    """A force that is calculated, a reaction or one from a section, goes wrong with the load line."""
    is_outer = field < replay.reference.outer_count
    origin = next(
        (index for index, fault in enumerate(replay.faults) if fault.field < replay.reference.outer_count),
        None,
    )
    for point in replay.due:
        place = replay.points[point]
        if is_outer:
            if origin is not None and any(
                fault.cause == "reaction" for fault in _outer_faults(replay, field, point)
            ):
                yield _FORESEEN, replay.supposing(field, Placing(place, point, origin))
            continue
        for link in () if replay.is_drawable(field) else replay.links_to(field):
            start = replay.placings[link.start]
            if abs(place - start.place - link.vector) <= replay.allowed:
                yield _FORESEEN, replay.supposing(field, Placing(place, point, start.origin))
            elif origin is not None and replay.is_on(place, link.start, link.way):
                yield 2 * _FORESEEN, replay.supposing(field, Placing(place, point, origin))


def mistakes(replay: Replay) -> Iterator[Supposition]:
    """Ways to go on that suppose a new mistake."""
    known: set[int] = set()
    for count, ahead in enumerate(replay.doubling()):
        fields = [field for field in ahead.frontier if ahead.is_drawable(field)]
        for field in set(fields or ahead.frontier) - known:
            after = tuple(link.start for link in ahead.links_to(field))
            for cost, fault, placing in _blamed(ahead, field):
                yield (
                    cost + _surcharge(replay) + _DOUBLED * count,
                    ahead.supposing(field, placing._replace(origin=len(replay.faults), after=after), fault),
                )
        known.update(fields)


def _cost(reference: RightPlan, fault: Misstep) -> float:
    """How unlikely a mistake is."""
    if fault.cause == "swapped" and fault.instead is not None:
        # Some field or other lies on a line by chance more easily than two fit crosswise.
        return COSTS[fault.cause] + _BY_CHANCE
    if fault.cause == "reaction" and reference.has_funicular:
        # Who draws the closing line does not mix up the reactions, though a mirrored figure may look like it.
        return COSTS[fault.cause] + _HIDDEN
    return COSTS[fault.cause]


def _blamed(replay: Replay, field: int) -> Iterator[tuple[float, Misstep, Placing]]:
    """The likeliest mistake by which each point may have become this field's, with its cost."""
    reference = replay.reference
    due = replay.due
    if field < reference.outer_count:
        find = _outer_faults
    else:
        find = _inner_faults if replay.is_drawable(field) else _section_faults
    for point in (*due, *replay.used):
        fault = min(
            find(replay, field, point), key=partial(_cost, reference), default=Misstep(field, "unknown")
        )
        if point in due or COSTS[fault.cause] < COSTS["load"]:
            yield (
                _cost(reference, fault) + (0.0 if point in due else _HIDDEN),
                fault,
                Placing(replay.points[point], point),
            )
    for link in replay.links_to(field) if replay.is_drawable(field) else ():
        start = replay.placings[link.start]
        is_skipped = link.kind == "load" or (link.kind == "bar" and link.start >= reference.outer_count)
        if is_skipped and abs(reference.points[field] - start.place) > replay.allowed:
            yield (
                COSTS["missing"] + _DOUBLED,
                Misstep(field, "missing", (link,)),
                Placing(start.place, start.point),
            )


def _section_faults(replay: Replay, field: int, point: int) -> Iterator[Misstep]:
    """The mistakes that could explain a point laid off with a force from a section.

    That is how a student goes on where parallels give no further point.
    """
    place = replay.points[point]
    for link in replay.links_to(field):
        if replay.is_on(place, link.start, link.way):
            is_reversed = abs(place - replay.placings[link.start].place + link.vector) <= replay.allowed
            yield Misstep(field, "sign" if is_reversed else "load", (link,))


def _outer_faults(replay: Replay, field: int, point: int) -> Iterator[Misstep]:
    """How a load or a reaction may have been laid off wrongly, so that it ends in this point."""
    place = replay.points[point]
    forces = [link for link in replay.links_to(field) if link.kind != "bar"]
    for link in forces:
        if link.kind == "load":
            if abs(place - replay.placings[link.start].place + link.vector) <= replay.allowed:
                yield Misstep(field, "sign", (link,))
            elif replay.is_on(place, link.start, link.way):
                yield Misstep(field, "load", (link,))
        elif replay.is_on(place - link.fixed, link.start, link.way) or (
            point in replay.due and point <= len(replay.reference.round)
        ):
            yield Misstep(field, "reaction", (link,))


def _inner_faults(replay: Replay, field: int, point: int) -> Iterator[Misstep]:
    """How two parallels may have been drawn wrongly, so that they meet in this point."""
    reference = replay.reference
    place = replay.points[point]
    for pair in replay.pairs_to(field):
        are_on = [replay.is_on(place, link.start, link.way) for link in pair]
        if all(are_on) and point not in replay.due:
            continue
        if replay.is_on(place, pair[0].start, pair[1].way) and replay.is_on(
            place, pair[1].start, pair[0].way
        ):
            yield Misstep(field, "swapped", pair)
        for (kept, other), is_kept in zip((pair, pair[::-1]), are_on, strict=True):
            if not is_kept:
                continue
            for skipped in replay.links_to(other.start):
                if replay.is_on(place, skipped.start, other.way) and reference.meet(kept, other, skipped):
                    yield Misstep(field, "missing", (skipped, other))
            for bar in reference.bars_near(other.source):
                if replay.is_on(place, other.start, reference.case.truss.directions.item(bar)):
                    yield Misstep(field, "parallel", (other,), bar)
                    break
            for start in replay.placings:
                if replay.is_on(place, start, other.way):
                    yield Misstep(field, "swapped", (other,), start)
            yield Misstep(field, "inexact", (other,))
