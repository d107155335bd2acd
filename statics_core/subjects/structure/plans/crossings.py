"""Where bars meet other than at their joints."""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import (
    Box,
    Flags,
    Indices,
    Numbers,
    Vectors,
    cross,
    dot,
    nearest_on_segment,
    sum_by,
    unit,
)
from statics_core.base.memo import Memo
from statics_core.base.text import _

# Shares of a bar's length.
_TOUCHING = 1e-7
_SAME_CROSSING = 1e-9
_NUDGE = 1e-4

_MOST_CROSSINGS = 300_000
_FEW_MOVED = 40

_latest: Memo[tuple[Vectors, Indices]] = Memo(3)


@dataclass(frozen=True)
class Split:
    """Segments cut at their crossings. Each edge is a piece of `segments[edge]`, in order and same sense."""

    vertices: Vectors
    edges: Indices
    segments: Indices
    directions: Vectors


def meeting_pairs(places: Vectors, ends: Indices) -> Indices:
    """Sorted pairs of segments that cross, touch or overlap. After a move only what moved is searched."""
    found = None
    latest = _latest.find(ends, len(places))
    if latest is not None:
        earlier_places, earlier = latest
        joint_moved = places != earlier_places
        moved = joint_moved[ends[:, 0]] | joint_moved[ends[:, 1]]
        if not moved.any():
            return earlier
        if moved.sum() <= _FEW_MOVED:
            found = _meeting(places, ends, _near_moved(places, ends, moved))
            if len(earlier):
                found = np.concatenate([earlier[~moved[earlier].any(axis=1)], found])
    if found is None:
        found = _search_all(places, ends)
    pairs = found[np.lexsort(found.T[::-1])] if len(found) else found
    _latest.keep((places, pairs), ends, len(places))
    return pairs


def _boxes(places: Vectors, ends: Indices) -> tuple[Numbers, Numbers, Numbers, Numbers]:
    start, end = places[ends[:, 0]], places[ends[:, 1]]
    left, right = np.minimum(start.real, end.real), np.maximum(start.real, end.real)
    bottom, top = np.minimum(start.imag, end.imag), np.maximum(start.imag, end.imag)
    margin = 2 * _TOUCHING * (right - left + top - bottom)
    return left - margin, bottom - margin, right + margin, top + margin


def _near_moved(places: Vectors, ends: Indices, moved: Flags) -> Indices:
    """Search round the segments that moved. One is far from them if it lies beyond a side of their box."""
    movers = moved.nonzero()[0]
    box = Box.around(places[ends[movers]]).grown(8 * _TOUCHING * float(np.abs(places - places[0]).max()))
    x, y = places.real, places.imag
    sides = (x < box.low.real) + 2 * (x > box.high.real) + 4 * (y < box.low.imag) + 8 * (y > box.high.imag)
    near = ((sides[ends[:, 0]] & sides[ends[:, 1]]) == 0).nonzero()[0]
    rows, columns = (~moved[near] | (movers[:, None] < near)).nonzero()
    return np.sort(np.array([movers[rows], near[columns]]).T)


def _search_all(places: Vectors, ends: Indices) -> Indices:
    boxes = shapely.box(*_boxes(places, ends))
    tree = shapely.STRtree(boxes)
    found = [np.empty((0, 2), dtype=np.intp)]
    total = 0
    for first in range(0, len(ends), 256):
        near = tree.query(boxes[first : first + 256]).T + np.array([first, 0])
        found.append(_meeting(places, ends, near[near[:, 0] < near[:, 1]]))
        total += len(found[-1])
        if total > _MOST_CROSSINGS:
            raise CannotConstruct(_("The bars cross more than {most} times.", most=_MOST_CROSSINGS))
    return np.concatenate(found)


def _ends_against_others(
    places: Vectors, ends: Indices, pairs: Indices
) -> tuple[Indices, Indices, Flags, Numbers]:
    """For the four ends in each pair: the joint, the other segment, whether it touches it, and its side."""
    joints = ends[pairs].reshape(-1, 4)
    others = pairs[:, [1, 1, 0, 0]]
    other_ends = ends[others]
    points, start, end = places[joints], places[other_ends[..., 0]], places[other_ends[..., 1]]
    shared = (joints == other_ends[..., 0]) | (joints == other_ends[..., 1])
    distances = np.abs(points - nearest_on_segment(points, start, end))
    touches = ~shared & (distances <= _TOUCHING * np.abs(end - start))
    return joints, others, touches, np.where(shared, 0.0, np.sign(cross(end - start, points - start)))


def _doubled(ends: Indices, pairs: Indices) -> Flags:
    first, second = ends[pairs[:, 0]], ends[pairs[:, 1]]
    doubled: Flags = (first == second).all(axis=1) | (first == second[:, ::-1]).all(axis=1)
    return doubled


def _meeting(places: Vectors, ends: Indices, pairs: Indices) -> Indices:
    __, __, touches, sides = _ends_against_others(places, ends, pairs)
    return pairs[touches.any(axis=1) | _crossing(places, ends, pairs, sides) | _doubled(ends, pairs)]


def _crossing(places: Vectors, ends: Indices, pairs: Indices, sides: Numbers) -> Flags:
    # Rounding gives bars in one line arbitrary sides, however far apart they are.
    spans = places[ends[pairs, 1]] - places[ends[pairs, 0]]
    slanted = np.abs(cross(spans[:, 0], spans[:, 1])) > 1e-9 * np.abs(spans[:, 0] * spans[:, 1])
    crossing: Flags = slanted & (sides[:, 0] * sides[:, 1] < 0) & (sides[:, 2] * sides[:, 3] < 0)
    return crossing


def touching(places: Vectors, ends: Indices) -> Indices:
    """Pairs (joint, segment) in which the joint lies on the segment without being one of its ends."""
    pairs = meeting_pairs(places, ends)
    if not len(pairs):
        return pairs
    joints, others, touches, __ = _ends_against_others(places, ends, pairs)
    return np.unique(np.column_stack([joints[touches], others[touches]]), axis=0)


def overlapping(places: Vectors, ends: Indices) -> Indices:
    """Pairs of segments that lie on top of each other for some length."""
    pairs = meeting_pairs(places, ends)
    start, end = places[ends[pairs[:, 0], 0]], places[ends[pairs[:, 0], 1]]
    other = (places[ends[pairs[:, 1]]] - start[:, None]) / (end - start)[:, None]
    common = np.minimum(other.real.max(axis=1), 1) - np.maximum(other.real.min(axis=1), 0)
    slack = _TOUCHING * np.maximum(1, np.abs(other[:, 1] - other[:, 0]))
    overlaps: Indices = pairs[(np.abs(other.imag).max(axis=1) <= 10 * slack) & (common > 10 * _TOUCHING)]
    return overlaps


def split(places: Vectors, ends: Indices, variation: int) -> Split:
    """Put a virtual joint wherever segments cross; one serves for all that pass through the same point."""
    places = _clear_of_segments(places, ends, variation)
    spans = places[ends[:, 1]] - places[ends[:, 0]]
    pairs = meeting_pairs(places, ends)
    if len(pairs):
        pairs = pairs[_crossing(places, ends, pairs, _ends_against_others(places, ends, pairs)[3])]
    if not len(pairs):
        return Split(places, ends, np.arange(len(ends)), spans)

    segments, others = pairs.ravel(), pairs[:, ::-1].ravel()
    starts = places[ends[:, 0]]
    shares = cross(starts[others] - starts[segments], spans[others]) / cross(spans[segments], spans[others])
    order = np.lexsort((shares, segments))
    segments = segments[order]
    shares = shares[order]
    crossings = order // 2
    same = (np.diff(segments) == 0) & (np.diff(shares) <= _SAME_CROSSING)
    links = sparse.coo_array(
        (np.ones(same.sum()), (crossings[:-1][same], crossings[1:][same])), (len(pairs),) * 2
    )
    count, cluster = connected_components(links, directed=False)
    distinct = np.concatenate([[True], ~same])
    segments = segments[distinct]
    shares = shares[distinct]
    virtual = cluster[crossings[distinct]]
    vertices = np.concatenate([places, np.zeros(count, dtype=complex)])
    vertices[len(places) + virtual] = starts[segments] + shares * spans[segments]

    whole = np.arange(len(ends))
    stop_segments = np.concatenate([whole, segments, whole])
    along = np.argsort(stop_segments, kind="stable")
    stops = np.concatenate([ends[:, 0], len(places) + virtual, ends[:, 1]])[along]
    stop_segments = stop_segments[along]
    within = np.diff(stop_segments) == 0
    pieces_of = stop_segments[:-1][within]
    return Split(vertices, np.column_stack([stops[:-1], stops[1:]])[within], pieces_of, spans[pieces_of])


def _clear_of_segments(places: Vectors, ends: Indices, variation: int) -> Vectors:
    """Nudge each joint that lies on a foreign segment off it, towards the side where its own bars are.

    Such a joint is not joined to the segment, so for finding fields it must pass on one side.
    """
    for attempt in range(1, 6):
        contacts = touching(places, ends)
        if not len(contacts):
            return places
        spans = places[ends[:, 1]] - places[ends[:, 0]]
        pulls = sum_by(ends.ravel(), np.outer(unit(spans), [1, -1]).ravel(), len(places))
        joints = contacts[:, 0]
        crossed = spans[contacts[:, 1]]
        irregular = np.exp(2.399963j * (attempt + 7 * variation) * (joints + 1)) * 0.3
        sides = np.where(dot(pulls[joints], 1j * unit(crossed)) < -1e-6, -1j, 1j)
        places = places.copy()
        places[joints] += _NUDGE * 4**variation * crossed * (sides + irregular)
    raise CannotConstruct(_("Too many bars lie on top of each other."))
