"""Cuts through a truss: which bars a line meets, which part it frees, and where three bars can be cut."""

import itertools
import random
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import breadth_first_order, connected_components

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Flags, Indices, Numbers, cross, dot, nearest_on_segment, unit
from statics_core.base.text import _, joined, ngettext

from ..analysis.truss import Truss

CutLine = tuple[complex, complex]

# Shares of a bar's length: a line this near to a joint runs through it, and one between two joints is
# shortened by this much at each end, so that it does not meet the bars there.
_AT_JOINT = 1e-6
_END = 1e-3
# A joint in the way of a line counts as this many bars that it crosses.
_JOINT_IN_THE_WAY = 5
# Where along its outermost bars a straight cut is tried.
_SHARES = np.array([0.5, 0.35, 0.65, 0.2, 0.8])
# Shares of a typical bar's length: how far a straight cut overhangs, how far it must keep from every joint,
# and how far is far enough.
_OVERHANG = 0.3
_LEAST_CLEARANCE = 0.02
_AMPLE_CLEARANCE = 0.2
# How much clearance an upright cut is worth.
_UPRIGHT_BONUS = 0.1


def _gaps(truss: Truss, start: complex, end: complex) -> Numbers:
    """Each joint's distance from a segment."""
    return np.asarray(np.abs(nearest_on_segment(truss.places, start, end) - truss.places))


def bars_across(truss: Truss, start: complex, end: complex) -> list[int]:
    """The bars that a cut meets, in that order. Raises CannotConstruct if it runs through a joint."""
    touched = truss.topology.joint_names[_gaps(truss, start, end) <= _AT_JOINT * truss.typical_length]
    if len(touched):
        raise CannotConstruct(
            ngettext(
                "The cut runs through joint {joints}. Lead it between the joints.",
                "The cut runs through joints {joints}. Lead it between the joints.",
                len(touched),
                joints=joined(touched),
            )
        )
    return _crossed(truss, start, end)


def _crossed(truss: Truss, start: complex, end: complex) -> list[int]:
    sides = cross(end - start, truss.segments - start)
    before, after = (cross(truss.directions, point - truss.segments[:, 0]) for point in (start, end))
    bars = np.flatnonzero((sides[:, 0] * sides[:, 1] < 0) & (before * after < 0))
    return list(bars[np.argsort(before[bars] / (before[bars] - after[bars]))].tolist())


def crossing_count(truss: Truss, start: complex, end: complex, ignored: Collection[int]) -> int:
    """How many bars a line between two joints crosses. A joint in its way counts as several."""
    inner = start + _END * (end - start), end - _END * (end - start)
    joints = int((_gaps(truss, *inner) < _AT_JOINT * abs(end - start)).sum())
    return len(set(_crossed(truss, *inner)).difference(ignored)) + _JOINT_IN_THE_WAY * joints


def connected(truss: Truss, bars: Indices) -> list[Indices]:
    """These bars, in groups that hang together."""
    pieces = connected_components(_graph(truss, bars), False)[1][truss.topology.ends[bars, 0]]
    return [bars[pieces == piece] for piece in np.unique(pieces)]


def _graph(truss: Truss, bars: Indices | Flags) -> sparse.csr_array:
    ends = truss.topology.ends[bars]
    count = len(truss.places)
    return sparse.coo_array((np.ones(len(ends), dtype=bool), ends.T), shape=(count, count)).tocsr()


def parts_of(truss: Truss, bars: Sequence[int]) -> list[Flags]:
    """The joints of each part that every one of these bars leads out of."""
    if not bars:
        raise CannotConstruct(_("The cut meets no bar. Draw it right across the truss."))
    topology = truss.topology
    pieces = connected_components(_graph(truss, np.delete(np.arange(len(truss.lengths)), bars)), False)[1]
    sides = pieces[topology.ends[list(bars)]]
    cut = joined(topology.bar_names[list(bars)])
    if (sides[:, 0] == sides[:, 1]).any():
        raise CannotConstruct(
            ngettext(
                "The truss still hangs together when bar {bars} is cut. Draw the cut right across it.",
                "The truss still hangs together when bars {bars} are cut. Draw the cut right across it.",
                len(bars),
                bars=cut,
            )
        )
    parts = [pieces == piece for piece in np.unique(sides) if (sides == piece).any(axis=1).all()]
    if not parts:
        raise CannotConstruct(
            ngettext(
                "Cutting bar {bars} breaks the truss into more than two parts. Cut off only one.",
                "Cutting bars {bars} breaks the truss into more than two parts. Cut off only one.",
                len(bars),
                bars=cut,
            )
        )
    return parts


def small_cuts(truss: Truss, among: Sequence[int], firsts: Iterable[int]) -> Iterator[list[int]]:
    """Sets of up to three of these bars that part the others, those with each of `firsts` in turn.

    Each closed ring of bars gets a random number, and each bar the exclusive or of its rings' numbers. A cut
    meets every ring an even number of times, so its bars' numbers cancel.
    """
    bars = np.array(among, dtype=np.intp)
    numbers = _ring_numbers(truss, bars)
    order = np.argsort(numbers)
    place = {bar: index for index, bar in enumerate(among)}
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
    """Sets of four bars that part the truss, as in a panel of a K truss, with each of `firsts` in turn."""
    numbers = _ring_numbers(truss, np.arange(len(truss.lengths))).tolist()
    pairs = defaultdict(list)
    for one, other in itertools.combinations(range(len(numbers)), 2):
        pairs[numbers[one] ^ numbers[other]].append((one, other))
    for first, second in itertools.product(firsts, range(len(numbers))):
        rest = pairs[numbers[first] ^ numbers[second]] if numbers[first] != numbers[second] else ()
        yield from ([first, second, *pair] for pair in rest if first not in pair and second < pair[0])


def _ring_numbers(truss: Truss, bars: Indices) -> Indices:
    """For each of these bars, the exclusive or of the random numbers of the rings that it lies in.

    Each bar outside a spanning tree closes one ring. The tree's bars follow from its leaves inwards.
    """
    ends = truss.topology.ends[bars].tolist()
    graph = _graph(truss, bars)
    dice = random.Random(0)
    bar_between = {frozenset(pair): index for index, pair in enumerate(ends)}
    branches: list[tuple[int, int, int]] = []
    for root in np.unique(connected_components(graph, False)[1], return_index=True)[1].tolist():
        order, parents = breadth_first_order(graph, root, directed=False)
        for joint in order[1:].tolist():
            parent = int(parents[joint])
            branches.append((joint, parent, bar_between[frozenset((joint, parent))]))
    numbers = [0] * len(ends)
    at_joints = [0] * len(truss.places)
    for index in sorted(set(range(len(ends))) - {branch for *__, branch in branches}):
        numbers[index] = dice.getrandbits(62)
        for joint in ends[index]:
            at_joints[joint] ^= numbers[index]
    for joint, parent, branch in reversed(branches):
        numbers[branch] = at_joints[joint]
        at_joints[parent] ^= at_joints[joint]
    return np.array(numbers, dtype=np.intp)


def one_side(truss: Truss, among: Collection[int], cut: Sequence[int]) -> Flags:
    """The joints on one side of a cut through the bars `among`.

    A joint that has none of those bars goes with most of its neighbours.
    """
    ends = truss.topology.ends
    rest = np.array(sorted(set(among) - set(cut)), dtype=np.intp)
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
    """The bars that lead from the kept joints to the others."""
    sides = kept[truss.topology.ends]
    return list(np.flatnonzero(sides[:, 0] != sides[:, 1]).tolist())


def straight_cut(truss: Truss, bars: Sequence[int]) -> CutLine | None:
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
            overhang = _OVERHANG * truss.typical_length * way
            line = start - overhang, end + overhang
            clearance = _gaps(truss, *line).min() / truss.typical_length
            if clearance > _LEAST_CLEARANCE and set(bars_across(truss, *line)) == set(bars):
                merit = min(clearance, _AMPLE_CLEARANCE) + _UPRIGHT_BONUS * abs(dot(way, 1j))
                found.append((round(merit, 6), line))
    return max(found, key=lambda one: one[0])[1] if found else None
