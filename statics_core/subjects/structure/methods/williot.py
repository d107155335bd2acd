"""Williot's displacement plan, and Mohr's correction of its rotation."""

import contextlib
import heapq
import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.geometry import Box, Indices, Vectors, cross, dot, intersect

from ..analysis.deck import route, usual_path
from ..analysis.truss import Truss
from ..results.case import Case
from .joints import way_from
from .links import Links
from .virtual_work import require_displacements

# The sine of the least angle between two bars whose perpendiculars are made to meet.
_SKEW = 1e-4
_MOST_JOINTS = 2000


class Stroke(NamedTuple):
    """A bar's change of length, laid off from the point of the `known` joint."""

    bar: int
    known: int
    start: complex
    end: complex


class Hanging(NamedTuple):
    """A joint and the strokes that give its point: two, one for the reference bar, or none if it is
    computed."""

    joint: int
    strokes: tuple[Stroke, ...]


def proposed_reference(case: Case) -> int | None:
    """None where the plan can start from the pins. Otherwise a bar in the middle, if possible upright."""
    truss = case.truss
    if len(pins := _pins(truss)) > 1 and len(pins) + len(list(_Growth(case, pins).joints())) == len(
        truss.places
    ):
        return None
    box = Box.around(truss.places)
    offsets = (truss.segments.mean(axis=1) - box.centre) / truss.typical_length
    along, ways = (
        (offsets.real, truss.directions.real)
        if box.width >= box.height
        else (offsets.imag, truss.directions.imag)
    )
    is_slack = np.isin(np.arange(len(offsets)), case.require_equilibrium().slack)
    keys = np.round([np.abs(offsets), np.abs(ways * ways * (1 - ways * ways)), np.abs(along)], 6)
    return int(np.lexsort((*keys, is_slack))[0])


def _pins(truss: Truss) -> list[int]:
    return [
        int(joint) for joint in truss.topology.supported if (truss.topology.freedom_numbers[joint] < 0).all()
    ]


class _Growth:
    """The joints in the order in which each hangs on two that are known."""

    def __init__(self, case: Case, start: Sequence[int]) -> None:
        truss, slack = case.truss, set(case.require_equilibrium().slack.tolist())
        self._ways, self.known = truss.directions.tolist(), set[int]()
        self._bars: list[list[tuple[int, int]]] = [[] for _ in truss.places]
        for bar, (first, last) in enumerate(truss.topology.ends.tolist()):
            if bar not in slack:
                self._bars[first].append((bar, last))
                self._bars[last].append((bar, first))
        self._distances = np.round(
            np.abs(truss.places - truss.places[start[0]]) / truss.typical_length, 6
        ).tolist()
        self._waiting: list[tuple[float, int]] = []
        for joint in start:
            self.add(joint)

    def add(self, joint: int) -> None:
        self.known.add(joint)
        for _, other in self._bars[joint]:
            heapq.heappush(self._waiting, (self._distances[other], other))

    def joints(self) -> Iterator[tuple[int, Sequence[tuple[int, int]]]]:
        """Each with its two bars and their other ends."""
        while self._waiting:
            if (joint := heapq.heappop(self._waiting)[1]) in self.known:
                continue
            pairs = itertools.combinations((one for one in self._bars[joint] if one[1] in self.known), 2)
            best = max(pairs, key=self._sine, default=None)
            if best and self._sine(best) > _SKEW:
                yield joint, best
                self.add(joint)

    def _sine(self, pair: Sequence[tuple[int, int]]) -> float:
        return round(float(abs(cross(self._ways[pair[0][0]], self._ways[pair[1][0]]))), 9)

    def next_to_compute(self) -> int | None:
        left = (joint for joint in range(len(self._bars)) if joint not in self.known)
        return min(
            left,
            key=lambda joint: (
                all(one not in self.known for _, one in self._bars[joint]),
                self._distances[joint],
            ),
            default=None,
        )


class Williot:
    """The pole is at zero. A joint's displacement runs from its point in `turned` to that in `points`.

    `start` are the joints that the plan begins with, and `rotation` is Mohr's, counter-clockwise.
    """

    def __init__(self, case: Case, reference: int | None) -> None:
        self.exact, self.truss, self.links = require_displacements(case), case.truss, Links(case)
        if len(self.exact) > _MOST_JOINTS:
            raise CannotConstruct(f"the plan is drawn for up to {_MOST_JOINTS} joints")
        if reference in case.require_equilibrium().slack.tolist():
            reference = None
        self.reference = reference = proposed_reference(case) if reference is None else reference
        self.points: Vectors = np.zeros_like(self.exact)
        self.hangings: list[Hanging] = []
        if reference is None:
            self.start, computed = _pins(self.truss), self.exact
            self.points[self.start] = case.loading.settlements[self.start]
            growth = _Growth(case, self.start)
        else:
            first, last = self.truss.topology.ends[reference].tolist()
            self.start, computed = [first], self._relative(reference, first, last)
            self.hangings.append(Hanging(last, (stroke := self._stroke(reference, first),)))
            self.points[last], growth = stroke.end, _Growth(case, [first, last])
        self._draw(growth, computed)
        self.rotation, self.turned = self._onto_supports()
        self.moves: Vectors = self.points - self.turned

    def _relative(self, bar: int, first: int, last: int) -> Vectors:
        """The computed displacements as the plan has them, with the reference bar held."""
        truss, moves = self.truss, self.exact - self.exact[first]
        turn = cross(truss.directions[bar], moves[last]) / truss.lengths[bar]
        return np.asarray(moves - 1j * turn * (truss.places - truss.places[first]))

    def _stroke(self, bar: int, known: int) -> Stroke:
        start = self.points.item(known)
        return Stroke(bar, known, start, start + way_from(self.truss, known, bar) * self.links.stretches[bar])

    def _draw(self, growth: _Growth, computed: Vectors) -> None:
        while True:
            for joint, bars in growth.joints():
                one, other = (self._stroke(*hanger) for hanger in bars)
                normals = 1j * self.truss.directions[[one.bar, other.bar]]
                self.points[joint] = intersect(one.end, normals[0], other.end, normals[1])
                self.hangings.append(Hanging(joint, (one, other)))
            if (stuck := growth.next_to_compute()) is None:
                return
            self.points[stuck] = computed[stuck]
            self.hangings.append(Hanging(stuck, ()))
            growth.add(stuck)

    def _onto_supports(self) -> tuple[float, Vectors]:
        """The rigid movement that brings every restraint back to where it belongs."""
        links, size = self.links, Box.around(self.truss.places).diagonal
        arms = (self.truss.places - self.truss.places[links.restraints[0].joint]) / size
        joints, ways = (np.array(part) for part in list(zip(*links.restraints, strict=True))[:2])
        rows = np.column_stack([ways.real, ways.imag, cross(arms[joints], ways)])
        astray = dot(self.points[joints], ways) + links.stretches[links.bar_count :]
        motion = np.linalg.lstsq(rows, astray, rcond=None)[0]
        across, up, turn = np.where(np.abs(motion) > 1e-9 * np.abs(self.points).max(), motion, 0.0)
        return float(-turn / size), complex(across, up) + 1j * turn * arms


def chord(truss: Truss, through: Sequence[str]) -> Indices:
    """The joints on the shortest way through those that are named, or else along the lowest chord."""
    index = truss.topology.joint_index
    stops = [index[name] for name in through if name in index]
    if len(stops) < 2:
        with contextlib.suppress(InputError):
            stops = [index[name] for name in usual_path(truss)]
    ways = (route(truss, *ends) or ends for ends in itertools.pairwise(stops))
    return np.array([*stops[:1], *(joint for way in ways for joint in way[1:])], dtype=np.intp)
