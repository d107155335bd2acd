"""Points that nearly coincide, and points that lie on segments, found in about linear time."""

from typing import Any

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from .errors import InputError
from .geometry import Indices, Numbers, Vectors, dot
from .text import _

# No row of joints is likely to be square to this direction.
_SWEEP = np.exp(0.4853j)
_LONGEST_SWEEP = 12
_AT_ONCE = 256


def _dots(points: Vectors) -> Any:
    return shapely.points(points.real, points.imag)


def near_pairs(points: Vectors, tolerance: float) -> Indices:
    """Sorted pairs of points that are no further apart than the tolerance."""
    stations = dot(points, _SWEEP)
    order = np.argsort(stations)
    stations = stations[order]
    ordered = points[order]
    pairs = [np.empty((0, 2), dtype=np.intp)]
    for step in range(1, _LONGEST_SWEEP):
        if not (stations[step:] - stations[:-step] <= tolerance).any():
            break
        near = np.flatnonzero(np.abs(ordered[step:] - ordered[:-step]) <= tolerance)
        pairs.append(np.column_stack([order[near], order[near + step]]))
    else:
        dots = _dots(points)
        found = shapely.STRtree(dots).query(dots, "dwithin", tolerance).T
        pairs = [found[found[:, 0] < found[:, 1]]]
    result = np.sort(np.concatenate(pairs), axis=1)
    return result[np.lexsort(result.T[::-1])]


def clusters(points: Numbers | Vectors, tolerance: float) -> Indices:
    """Number the points so that those linked by gaps within the tolerance share a number.

    A point is a complex number or a row of coordinates.
    """
    from scipy.spatial import KDTree

    points = np.column_stack([points.real, points.imag]) if points.ndim == 1 else points
    # One point stands for each small cell, so that a heap of points does not make millions of pairs.
    cells = np.round((points - points[:1]) / (tolerance / 8)) + 0.0 if tolerance else points
    __, firsts, cell = np.unique(cells, axis=0, return_index=True, return_inverse=True)
    pairs = KDTree(points[firsts]).query_pairs(tolerance, output_type="ndarray")
    links = sparse.coo_array(
        (np.ones(len(pairs), dtype=bool), (pairs[:, 0], pairs[:, 1])), shape=(len(firsts),) * 2
    )
    return connected_components(links, directed=False)[1].astype(np.intp)[cell.ravel()]


def points_on_segments(
    points: Vectors, segments: Vectors, tolerance: float | Numbers, most: float = np.inf, whole: bool = False
) -> Indices:
    """Find the pairs (segment, point) that touch, with the points of each segment in order along it.

    Each segment may have its own tolerance. Unless the `whole` segment is asked for, its ends do not count.
    More than `most` pairs are refused.
    """
    reaches = np.broadcast_to(tolerance, len(segments))
    tree = shapely.STRtree(_dots(points))
    found = [np.empty((0, 2), dtype=np.intp)]
    lines: Any = (
        shapely.linestrings(np.stack([segments.real, segments.imag], axis=2))
        if len(segments)
        else np.empty(0)
    )
    for first in range(0, len(segments), _AT_ONCE):
        some = slice(first, first + _AT_ONCE)
        found.append(tree.query(lines[some], "dwithin", reaches[some]).T + np.array([first, 0]))
        most -= len(found[-1])
        if most < 0:
            raise InputError(_("The lines run over each other’s ends too often to be split into bars."))
    pairs = np.concatenate(found)
    start, end = segments[pairs[:, 0]].T
    stations = dot(points[pairs[:, 1]] - start, (end - start) / np.abs(end - start))
    inner = whole | (np.minimum(stations, np.abs(end - start) - stations) > reaches[pairs[:, 0]])
    ordered: Indices = pairs[inner][np.lexsort((stations[inner], pairs[inner, 0]))]
    return ordered
