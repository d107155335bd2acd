"""Where loose lines meet: ends that nearly coincide, and ends that lie on another line."""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from statics_core.base.geometry import Indices, Numbers, Vectors, as_vectors, first_in_group
from statics_core.base.proximity import clusters, points_on_segments
from statics_core.base.screws import along, length
from statics_core.subjects.structure.model.structure import MOST_BARS

# A gap below this share of the tolerance is rounding, and not worth a word.
_ROUNDING = 5e-7
_NEIGHBOURS = 6
# Seen from this direction, which no drawing favours, few points seem to lie on a line that do not.
_ASLANT = np.array([0.8253 - 0.2463j, 0.5646 + 0.3600j, 0.8999j])


class Joined(NamedTuple):
    """Joints, the two joints of each line, and the gaps that were closed."""

    places: Numbers
    ends: Indices
    gaps: Numbers


class Contacts(NamedTuple):
    """Points that lie on lines, in order along each, with their feet on those lines and their gaps."""

    lines: Indices
    points: Indices
    feet: Numbers
    gaps: Numbers


def joined_ends(segments: Vectors, tolerance: float) -> tuple[Vectors, Indices, Numbers]:
    """Join the ends of lines in the plane, as `joined` does for any lines."""
    places, ends, gaps = joined(np.stack([segments.real, segments.imag], axis=-1), tolerance)
    return as_vectors(places), ends, gaps


def joined(segments: Numbers, tolerance: float, reaches: Numbers | None = None) -> Joined:
    """Join ends that are within the tolerance, or within the reach of every line that ends at either.

    Each joint is where most of its lines end, so that exact coordinates stay exact.
    """
    every = segments.reshape(-1, segments.shape[-1]) + 0.0
    points, firsts, which, counts = np.unique(
        every, axis=0, return_index=True, return_inverse=True, return_counts=True
    )
    groups = clusters(points, tolerance)
    which = which.ravel()
    if reaches is not None:
        places = points[first_in_group(groups, -counts, firsts)]
        groups = _within_reach(places, least_at(groups[which].reshape(-1, 2), reaches), tolerance)[groups]
    places = points[first_in_group(groups, -counts, firsts)]
    gaps = length(every - places[groups[which]])
    return Joined(places, groups[which].reshape(-1, 2), gaps[is_gap(gaps, tolerance)])


def is_gap(distances: Numbers, tolerance: float) -> np.ndarray:
    """Which of these distances are true gaps, and no mere rounding."""
    return distances > _ROUNDING * tolerance


def least_at(ends: Indices, values: Numbers) -> Numbers:
    """For each joint, the least value among its lines. A line of no length does not count."""
    least = np.full(ends.max(initial=-1) + 1, np.inf)
    is_real = ends[:, 0] != ends[:, 1]
    np.minimum.at(least, ends[is_real].ravel(), np.repeat(values[is_real], 2))
    return np.where(np.isfinite(least), least, 0.0)


def near_neighbours(places: Numbers, reaches: Numbers) -> Indices:
    """Pairs of points that are within each other's reach, among the few that are nearest to each."""
    from scipy.spatial import KDTree

    if len(places) < 2:
        return np.empty((0, 2), dtype=np.intp)
    gaps, others = KDTree(places).query(places, _NEIGHBOURS, distance_upper_bound=1.001 * reaches.max())
    own, rank = np.nonzero(np.isfinite(gaps))
    others = np.asarray(others)[own, rank]
    gaps = np.asarray(gaps)[own, rank]
    return np.column_stack([own, others])[
        (own < others) & (gaps <= np.minimum(reaches[own], reaches[others]))
    ]


def _within_reach(places: Numbers, reaches: Numbers, tolerance: float) -> Indices:
    """A number for each point, shared by those that reach each other."""
    far = np.flatnonzero(reaches > tolerance)
    pairs = far[near_neighbours(places[far], reaches[far])]
    links = sparse.coo_array((np.ones(len(pairs), dtype=bool), tuple(pairs.T)), shape=(len(places),) * 2)
    return connected_components(links, directed=False)[1].astype(np.intp)


def contacts(points: Numbers, segments: Numbers, reaches: Numbers, whole: bool = False) -> Contacts:
    """The points within each segment's reach. Unless the `whole` segment counts, not those near its ends."""
    is_plane = not np.ptp(np.concatenate([points[:, 2], segments[..., 2].ravel()]))
    view = np.array([1, 1j, 0]) if is_plane else _ASLANT
    images = segments @ view
    seen = np.flatnonzero(images[:, 0] != images[:, 1])
    lines, touching = points_on_segments(points @ view, images[seen], reaches[seen], 4 * MOST_BARS, whole).T
    lines = seen[lines]
    starts, spans = segments[lines, 0], segments[lines, 1] - segments[lines, 0]
    stations = np.clip((along(spans) * (points[touching] - starts)).sum(axis=1), 0.0, length(spans))
    feet = starts + along(spans) * stations[:, None]
    gaps = length(feet - points[touching])
    is_on = gaps <= 1.001 * reaches[lines]
    return Contacts(lines[is_on], touching[is_on], feet[is_on], gaps[is_on])


def distinct_lines(ends: Indices) -> Indices:
    """The lines without doubled ones and those of no length, in no particular direction."""
    return np.unique(np.sort(ends[ends[:, 0] != ends[:, 1]], axis=1), axis=0)
