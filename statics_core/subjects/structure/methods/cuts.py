"""Cuts through a truss: which bars a line meets, which part it frees, and where three bars can be cut."""

import itertools
import random
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import breadth_first_order, connected_components

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Flags, Indices, cross, dot, nearest_on_segment, unit
from statics_core.base.units import listed

from ..analysis.truss import Truss

_SHARES = np.array([0.5, 0.35, 0.65, 0.2, 0.8])


def bars_across(truss: Truss, start: complex, end: complex) -> list[int]:
    """In the order in which the line meets them."""
    gaps = np.abs(nearest_on_segment(truss.places, start, end) - truss.places)
    if len(touched := np.flatnonzero(gaps <= 1e-6 * truss.typical_length)):
        joints = listed("joint", truss.topology.joint_names[touched])
        raise CannotConstruct(f"the cut runs through {joints}; lead it between the joints")
    return _crossed(truss, start, end)


def _crossed(truss: Truss, start: complex, end: complex) -> list[int]:
    sides = cross(end - start, truss.segments - start)
    before, after = (cross(truss.directions, point - truss.segments[:, 0]) for point in (start, end))
    bars = np.flatnonzero((sides[:, 0] * sides[:, 1] < 0) & (before * after < 0))
    return list(bars[np.argsort(before[bars] / (before[bars] - after[bars]))].tolist())


def crossing_count(truss: Truss, start: complex, end: complex, ignored: Collection[int]) -> int:
    """The bars that a line between two joints crosses. A joint in its way counts as several."""
    inner = start + 1e-3 * (end - start), end - 1e-3 * (end - start)
    gaps = np.abs(nearest_on_segment(truss.places, *inner) - truss.places)
    return len(set(_crossed(truss, *inner)).difference(ignored)) + 5 * int(
        (gaps < 1e-6 * abs(end - start)).sum()
    )


def connected(truss: Truss, bars: Indices) -> list[Indices]:
    """These bars, in groups that hang together."""
    pieces = connected_components(_graph(truss, bars), False)[1][truss.topology.ends[bars, 0]]
    return [bars[pieces == piece] for piece in np.unique(pieces)]


def _graph(truss: Truss, bars: Indices | Flags) -> sparse.csr_array:
    ends, count = truss.topology.ends[bars], len(truss.places)
    return sparse.coo_array((np.ones(len(ends), dtype=bool), ends.T), shape=(count, count)).tocsr()


def parts_of(truss: Truss, bars: Sequence[int]) -> list[Flags]:
    """The joints of each part that every one of these bars leads out of."""
    if not bars:
        raise CannotConstruct("the cut meets no bar; draw it right across the truss")
    topology = truss.topology
    pieces = connected_components(_graph(truss, np.delete(np.arange(len(truss.lengths)), bars)), False)[1]
    sides = pieces[topology.ends[list(bars)]]
    cut = listed("bar", topology.bar_names[list(bars)])
    if (sides[:, 0] == sides[:, 1]).any():
        raise CannotConstruct(
            f"the truss still hangs together when {cut} "
            f"{'are' if bars[1:] else 'is'} cut; draw the cut right across it"
        )
    parts = [pieces == piece for piece in np.unique(sides) if (sides == piece).any(axis=1).all()]
    if not parts:
        raise CannotConstruct(f"cutting {cut} breaks the truss into more than two parts; cut off one")
    return parts


def small_cuts(truss: Truss, among: Sequence[int], firsts: Iterable[int]) -> Iterator[list[int]]:
    """Sets of up to three of these bars that part the others, those with each of `firsts` in turn.

    Each closed ring of bars gets a random number, and each bar the exclusive or of its rings' numbers. A cut
    meets every ring an even number of times, so its bars' numbers cancel.
    """
    bars = np.array(among, dtype=np.intp)
    numbers = _ring_numbers(truss, bars)
    order, place = np.argsort(numbers), {bar: index for index, bar in enumerate(among)}
    for first in firsts:
        own = numbers[place[first]]
        if not own:
            yield [first]
            continue
        yield from ([first, twin] for twin in bars[numbers == own].tolist() if twin != first)
        low, high = (np.searchsorted(numbers[order], numbers ^ own, side) for side in ("left", "right"))
        for second in np.flatnonzero((low < high) & (numbers != own) & (numbers != 0)).tolist():
            thirds = order[low[second] : high[second]].tolist()
            yield from ([first, among[second], among[third]] for third in thirds if third > second)


def cuts_of_four(truss: Truss, firsts: Iterable[int]) -> Iterator[list[int]]:
    """As through a panel of a K truss."""
    numbers = _ring_numbers(truss, np.arange(len(truss.lengths))).tolist()
    pairs = defaultdict(list)
    for one, other in itertools.combinations(range(len(numbers)), 2):
        pairs[numbers[one] ^ numbers[other]].append((one, other))
    for first, second in itertools.product(firsts, range(len(numbers))):
        rest = pairs[numbers[first] ^ numbers[second]] if numbers[first] != numbers[second] else ()
        yield from ([first, second, *pair] for pair in rest if first not in pair and second < pair[0])


def _ring_numbers(truss: Truss, bars: Indices) -> Indices:
    ends, graph, dice = truss.topology.ends[bars].tolist(), _graph(truss, bars), random.Random(0)
    bar_between = {frozenset(pair): index for index, pair in enumerate(ends)}
    branches: list[tuple[int, int, int]] = []
    for root in np.unique(connected_components(graph, False)[1], return_index=True)[1].tolist():
        order, parents = breadth_first_order(graph, root, directed=False)
        for joint in order[1:].tolist():
            branches.append(
                (joint, int(parents[joint]), bar_between[frozenset((joint, int(parents[joint])))])
            )
    numbers, at_joints = [0] * len(ends), [0] * len(truss.places)
    for index in sorted(set(range(len(ends))) - {branch for _, _, branch in branches}):
        numbers[index] = dice.getrandbits(62)
        for joint in ends[index]:
            at_joints[joint] ^= numbers[index]
    for joint, parent, branch in reversed(branches):
        numbers[branch] = at_joints[joint]
        at_joints[parent] ^= at_joints[joint]
    return np.array(numbers, dtype=np.intp)


def one_side(truss: Truss, among: Collection[int], cut: Sequence[int]) -> Flags:
    """A side of a cut through the bars `among`. A joint that has none of them goes with its neighbours."""
    ends, rest = truss.topology.ends, np.array(sorted(set(among) - set(cut)), dtype=np.intp)
    pieces = connected_components(_graph(truss, rest), False)[1]
    votes = np.zeros(len(truss.places))
    votes[ends[list(among)]] = -1.0
    votes[pieces == pieces[ends[cut[0], 0]]] = 1.0
    while True:
        # A tie goes to the first side.
        heard = np.bincount(
            ends.ravel(), np.where(votes > 0, 1.001, votes)[ends[:, ::-1]].ravel(), len(votes)
        )
        if not (joins := (votes == 0) & (heard != 0)).any():
            return np.asarray(votes > 0)
        votes[joins] = np.sign(heard[joins])


def bars_leaving(truss: Truss, kept: Flags) -> list[int]:
    sides = kept[truss.topology.ends]
    return list(np.flatnonzero(sides[:, 0] != sides[:, 1]).tolist())


def straight_cut(truss: Truss, bars: Sequence[int]) -> tuple[complex, complex] | None:
    """A line that meets these bars and no others, well clear of the joints, if there is one."""
    segments = truss.segments[list(bars)]
    middles = segments.mean(axis=1)
    first, last = np.unravel_index(np.abs(middles[:, None] - middles).argmax(), (len(bars), len(bars)))
    starts, ends = (
        segments[bar, 0] + _SHARES * (segments[bar, 1] - segments[bar, 0]) for bar in (first, last)
    )
    found = []
    for start in starts.tolist():
        for end in ends.tolist():
            way = complex(unit(end - start)) if first != last else 1j * truss.directions.item(bars[0])
            line = start - 0.3 * truss.typical_length * way, end + 0.3 * truss.typical_length * way
            clear = (
                np.abs(nearest_on_segment(truss.places, *line) - truss.places).min() / truss.typical_length
            )
            if clear > 0.02 and set(bars_across(truss, *line)) == set(bars):
                found.append((round(min(clear, 0.2) + 0.1 * abs(dot(way, 1j)), 6), line))
    return max(found, key=lambda one: one[0])[1] if found else None
