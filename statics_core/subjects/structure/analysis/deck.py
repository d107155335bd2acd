"""The path of a moving load, and the loads of a train that stands on it."""

import itertools
from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

from statics_core.base.errors import InputError
from statics_core.base.geometry import Flags, Indices, Numbers, dot, nearest_on_segment
from statics_core.base.text import _

from ..model.structure import Load
from .truss import Truss

DOWN = -1j
# Lengths that differ by less than this share are equal.
_ROUNDING = 1e-9


def route(truss: Truss, start: int, end: int, usable: Flags | None = None) -> list[int] | None:
    """The joints along the shortest way through the members; None if there is no way."""
    bars = slice(None) if usable is None else usable
    graph: Any = sparse.csr_array(
        (truss.lengths[bars], tuple(truss.topology.ends[bars].T)), (len(truss.places),) * 2
    )
    before = dijkstra(graph, False, [end], return_predecessors=True)[1][0]
    joints = [start]
    while joints[-1] != end and joints[-1] >= 0:
        joints.append(int(before[joints[-1]]))
    return joints if joints[-1] == end else None


def usual_path(truss: Truss) -> list[str]:
    """A path along the lowest chord, from its leftmost joint to its rightmost."""
    places = truss.places
    names = truss.topology.joint_names
    if not len(truss.lengths):
        raise InputError(_("A moving load needs members to run along. Draw some first."))
    left, right = (int(np.lexsort((places.imag, np.round(way * places.real, 9)))[0]) for way in (1, -1))
    if not (joints := route(truss, left, right)) or len(joints) < 2:
        raise InputError(_("No members lead from the leftmost joint to the rightmost. Draw the path with W."))
    return list(names[joints])


class Deck:
    """The path of a moving load on the structure. A station is a distance along it.

    `bars` has the beam between each joint and the next, or −1; `senses` is −1 where that beam runs backwards.
    """

    def __init__(self, truss: Truss, path: Sequence[str]) -> None:
        topology = truss.topology
        beams = {
            (start, end): bar
            for bar, (start, end) in enumerate(topology.ends.tolist())
            if topology.is_beam[bar]
        }
        joints = [topology.joint_index[path[0]]]
        for joint in map(topology.joint_index.__getitem__, path[1:]):
            is_joined = not beams or (joints[-1], joint) in beams or (joint, joints[-1]) in beams
            if truss.places[joint] != truss.places[joints[-1]]:
                joints += [joint] if is_joined else _straight_on(truss, joints[-1], joint)
        if len(joints) < 2:
            raise InputError(_("The path of the moving load would have no length."))
        steps = list(itertools.pairwise(joints))
        self.truss = truss
        self.joints = np.array(joints)
        self.places = truss.places[joints]
        self.bars: Indices = np.array([beams.get(step, beams.get(step[::-1], -1)) for step in steps])
        self.senses: Numbers = np.array([1.0 if step in beams else -1.0 for step in steps])
        self.lengths: Numbers = np.abs(np.diff(self.places))
        self.stations: Numbers = np.append(0.0, np.cumsum(self.lengths))
        self.length = float(self.stations[-1])
        # Whether the load bends that beam, as opposed to reaching its joints through stringers.
        self.is_direct: Flags = (self.bars >= 0) & ~np.append(topology.indirect, True)[self.bars]

    def point(self, stations: Any) -> Any:
        """The points at these stations. Beyond its ends the path goes straight on."""
        pieces = np.searchsorted(self.stations[1:-1], stations)
        return (
            self.places[pieces]
            + (stations - self.stations[pieces]) * (np.diff(self.places) / self.lengths)[pieces]
        )

    def station_near(self, point: complex) -> float:
        starts = self.places[:-1]
        ways = np.diff(self.places) / self.lengths
        piece = int(np.abs(nearest_on_segment(point, starts, self.places[1:]) - point).argmin())
        return float(self.stations[piece] + dot(point - starts[piece], ways[piece]))

    def carries(self, stations: Numbers) -> Flags:
        """Which of these stations lie on the path."""
        return np.asarray(np.abs(stations - self.length / 2) <= self.length * (0.5 + 1e-12))

    def loads(self, stations: Numbers, weights: Numbers) -> tuple[Load, ...]:
        """The loads on beams and joints that axles at these stations come to."""
        topology = self.truss.topology
        on = self.carries(stations)
        loads = []
        for station, weight in zip(stations[on].tolist(), weights[on].tolist(), strict=True):
            piece = int(np.searchsorted(self.stations[1:-1], station))
            share = min(max(round((station - self.stations[piece]) / self.lengths[piece], 13), 0.0), 1.0)
            if (bar := self.bars[piece]) >= 0:
                at = float(self.lengths[piece] * (share if self.senses[piece] > 0 else 1 - share))
                loads.append(Load(member=topology.bar_names[bar], at=at, force=(0.0, -weight)))
            else:
                ends = zip(
                    topology.joint_names[self.joints[piece : piece + 2]], (1 - share, share), strict=True
                )
                loads += [Load(joint, (0.0, -weight * float(part))) for joint, part in ends if part]
        return tuple(loads)


def spread_loads(deck: Deck, stretches: Numbers, line: float) -> tuple[Load, ...]:
    """The loads that a line load on these stretches of the path comes to."""
    topology = deck.truss.topology
    loads: list[Load] = []
    for piece, (first, length) in enumerate(zip(deck.stations.tolist(), deck.lengths.tolist(), strict=False)):
        for start, end in np.clip(stretches - first, 0.0, length).tolist():
            if end - start <= _ROUNDING * length:
                continue
            if (bar := deck.bars[piece]) >= 0:
                start, end = (start, end) if deck.senses[piece] > 0 else (length - end, length - start)
                loads.append(Load(member=topology.bar_names[bar], line=(0.0, -line), start=start, end=end))
            else:
                loads += deck.loads(np.array([first + (start + end) / 2]), np.array([line * (end - start)]))
    return tuple(loads)


def _straight_on(truss: Truss, start: int, end: int) -> list[int]:
    """The joints after `start` up to `end`. A path need not name those on a straight run of beams."""
    joints = route(truss, start, end, truss.topology.is_beam) or [start, end]
    way = np.abs(np.diff(truss.places[joints])).sum()
    chord = abs(truss.places[end] - truss.places[start])
    return joints[1:] if way <= chord * (1 + _ROUNDING) else [end]
