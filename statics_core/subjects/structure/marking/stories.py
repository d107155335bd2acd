"""The cheapest story that explains all of a student's points: a search by least cost."""

import heapq
import itertools
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from statics_core.base.geometry import Vectors

from .causes import COSTS
from .load_lines import Fit, LoadLineGuess, right_starts, wrong_starts
from .reference import RightPlan
from .replay import Replay
from .suspicions import OUT_OF_TURN, Supposition, excuses, mistakes

# After this many leads, the stories that have got furthest are followed first.
_PATIENCE = 1500
# How many stories from one load line are followed past each point.
_WIDTH = 6
# Each time that patience runs out, this much is added to the cost of every point that is still unexplained.
_HASTE = 0.4
# The costs of an unusual order: a force laid off backwards, an outer point set after an inner one, and inner
# points drawn before the load line is complete.
_BACKWARDS = 0.12
_LATE = 0.25
_UNFINISHED = 0.8
# These only break ties: for the drawing's own scale and sense, and for points that were set in turn.
_RESCALED = 1e-3
_SHUFFLED = 0.01
_LEAST_MISTAKE = COSTS["sign"]


class Story(NamedTuple):
    """An explanation of all the points of a drawing."""

    fit: Fit
    replay: Replay


class _Lead(NamedTuple):
    """A story that is not told to its end yet.

    `cost` is the least that following it can come to, and `left` is the number of points still to explain.
    """

    cost: float
    left: int
    follow: Callable[[], Iterable["_Lead"]] | Story


def _disorder(fit: Fit, replay: Replay) -> float:
    """The cost of an unusual order. Usually the load line comes first, each force from tail to head."""
    reference = replay.reference
    placings = replay.placings
    fields = [link.start for link in reference.round][:: 1 if fit.factor.real > 0 else -1]
    outer = [point for field in fields if field in placings and (point := placings[field].point) is not None]
    outer = [point for point in outer if outer.count(point) == 1]
    inner = {placing.point for field, placing in placings.items() if field >= reference.outer_count} - {
        None,
        *(placings[field].point for field in fields if field in placings),
    }
    turns = sum(one > other for one, other in itertools.pairwise([*outer, *outer[:1]]))
    loads = [placings[link.start].point for link in reference.loads if link.start in placings]
    starts_amid = min(outer, default=0) in loads[1:]
    late = sum(any(point > (other or 0) for other in inner) for point in outer)
    unfinished = bool(inner) and any(field not in placings for field in fields)
    backwards = max(turns - 1, 0) + int(starts_amid)
    cost = _BACKWARDS * backwards + _LATE * late if replay.in_turn else 0.0
    return cost + _UNFINISHED if unfinished else cost


class _Search:
    """Always follows the cheapest lead, so the first story that it finishes is the cheapest of all."""

    def __init__(self, reference: RightPlan, points: Vectors, may_turn: bool) -> None:
        self._reference = reference
        self._points = points
        self._may_turn = may_turn
        self._passed: Counter[object] = Counter()

    def _begin(self, starts: Iterable[tuple[Fit, LoadLineGuess]], *turns: bool) -> Iterator[_Lead]:
        for (fit, slip), in_turn in itertools.product(starts, turns):
            replay = Replay(self._reference, fit.to_true(self._points).tolist(), slip, in_turn)
            cost = _RESCALED * min(abs(fit.factor - 1), 1.1 if fit.factor.real < 0 else 1.0)
            if slip.cause:
                cost += COSTS[slip.cause] if in_turn else COSTS[slip.cause] + OUT_OF_TURN
            if not in_turn:
                cost += _SHUFFLED
            yield _Lead(cost, len(replay.left), partial(self._advance, cost, fit, replay))

    def _advance(self, cost: float, fit: Fit, start: Replay, before: int | None = None) -> Iterator[_Lead]:
        """A mistake that explains none of the points that were left `before` it is not believed."""
        replay = start.advanced()
        if not (left := len(replay.left)):
            # A wrong point that is there already has not been drawn a second time.
            *_, whole = itertools.takewhile(
                lambda more: all(
                    placing.origin is None
                    for field, placing in more.placings.items()
                    if field not in replay.placings
                ),
                replay.doubling(),
            )
            yield _Lead(cost + _disorder(fit, whole), 0, Story(fit, whole))
            return
        if left == before:
            return
        stage = (fit, replay.in_turn, left, len(replay.faults), *replay.faults[:1])
        self._passed[stage] += 1
        if self._passed[stage] <= _WIDTH:
            yield from self._suppose(cost, fit, excuses, replay, None)
            yield _Lead(
                cost + _LEAST_MISTAKE, left, partial(self._suppose, cost, fit, mistakes, replay, left)
            )

    def _suppose(
        self,
        cost: float,
        fit: Fit,
        guess: Callable[[Replay], Iterator[Supposition]],
        replay: Replay,
        before: int | None,
    ) -> Iterator[_Lead]:
        for more, supposed in guess(replay):
            yield _Lead(
                cost + more, len(supposed.left), partial(self._advance, cost + more, fit, supposed, before)
            )

    def _first_leads(self) -> Iterator[_Lead]:
        reference = self._reference
        points = self._points
        count = len(self._points)
        early = points[: len(reference.round) + len(reference.spare) + 1]
        yield from self._begin(right_starts(reference, points, self._may_turn), True, False)
        yield _Lead(
            _LEAST_MISTAKE, count, lambda: self._begin(right_starts(reference, early, self._may_turn), True)
        )
        yield _Lead(
            _LEAST_MISTAKE, count, lambda: self._begin(wrong_starts(reference, early, self._may_turn), True)
        )
        yield _Lead(
            _LEAST_MISTAKE + OUT_OF_TURN,
            count,
            lambda: self._begin(wrong_starts(reference, points, self._may_turn), False),
        )

    def run(self) -> Story | None:
        numbers = itertools.count()
        haste = 0.0
        heap = [(0.0, next(numbers), _Lead(0.0, 0, self._first_leads))]
        for count in itertools.count(1):
            if not heap:
                break
            if count % _PATIENCE == 0:
                haste += _HASTE
                heap = sorted((lead.cost + haste * lead.left, number, lead) for _, number, lead in heap)
            follow = heapq.heappop(heap)[2].follow
            if isinstance(follow, Story):
                return follow
            for lead in follow():
                heapq.heappush(heap, (lead.cost + haste * lead.left, next(numbers), lead))
        return None


def cheapest_story(reference: RightPlan, points: Vectors, may_turn: bool) -> Story | None:
    """The likeliest explanation of these points; None if no load can be found among them."""
    return _Search(reference, points, may_turn).run() if len(points) > 1 else None
