"""The faces into which a drawing's segments divide the plane.

Edge e has the half-edges 2e, in its own sense, and 2e + 1 against it. A half-edge belongs to the face on
its left, so inner faces are walked counter-clockwise and a piece's outline clockwise.
"""

import contextlib
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Indices, Numbers, Vectors, cross, first_in_group
from statics_core.base.memo import Memo
from statics_core.base.text import _

from .crossings import Split, split

_BOTH_WAYS = np.array([1.0, -1.0])
_NUDGES_TRIED = 4


class Faces:
    """What follows from the order of the edges round each vertex, whatever the coordinates."""

    def __init__(self, edges: Indices, angles: Numbers) -> None:
        self.origin = edges.ravel()
        half_edges = np.arange(len(self.origin))
        # Doubled bars leave at the same angle; they must lie in opposite orders at their two ends.
        tie = np.where(self.origin < self.origin[half_edges ^ 1], 1, -1) * (half_edges // 2 + 1)
        around = np.lexsort((tie, angles, self.origin))
        firsts = np.flatnonzero(np.diff(self.origin[around], prepend=-1))
        following = half_edges + 1
        following[np.roll(firsts, -1) - 1] = firsts
        self.vertex_count = len(firsts)
        self.next_around: Indices = np.empty_like(half_edges)
        self.next_around[around] = around[following]
        self.next_along: Indices = np.argsort(self.next_around)[half_edges ^ 1]
        self.count, self.face = _components(half_edges, self.next_along)
        self.first_half_edge: Indices = np.unique(self.face, return_index=True)[1]
        self.piece_count, self.piece = _components(self.face[0::2], self.face[1::2])
        if self.vertex_count - len(edges) + self.count != 2 * self.piece_count:
            raise CannotConstruct(
                _("Bars pass each other too closely to tell the fields between them apart.")
            )

    def still_hold(self, angles: Numbers) -> bool:
        """Whether the edges are still in order round each vertex: their angle falls back exactly once."""
        return bool(np.count_nonzero(angles[self.next_around] <= angles) == self.vertex_count)


class OuterBoundary:
    """The half-edges that face outward, clockwise, one piece of the drawing after another.

    The gap at a position lies at that half-edge's origin, between it and the one before it.
    """

    def __init__(self, faces: Faces, outer: Indices) -> None:
        next_along = faces.next_along.tolist()
        walk = []
        self.starts = [0]
        for first in faces.first_half_edge[outer].tolist():
            walk.append(first)
            while (half_edge := next_along[walk[-1]]) != first:
                walk.append(half_edge)
            self.starts.append(len(walk))
        self.outer_faces = outer
        self.half_edges: Indices = np.array(walk, dtype=np.intp)
        self.vertices: Indices = faces.origin[self.half_edges]
        self.piece: Indices = np.repeat(np.arange(len(outer)), np.diff(self.starts))
        self._gaps: Memo[tuple[Indices, Indices]] = Memo(2)

    def gaps_at(self, vertices: Indices) -> tuple[Indices, Indices]:
        """Every pair (index into `vertices`, position) at which the outline passes one of the vertices."""
        return self._gaps.get(lambda: self._find_gaps(vertices), vertices)

    def _find_gaps(self, vertices: Indices) -> tuple[Indices, Indices]:
        by_vertex = np.argsort(self.vertices, kind="stable")
        first = np.searchsorted(self.vertices[by_vertex], vertices)
        counts = np.searchsorted(self.vertices[by_vertex], vertices, side="right") - first
        owners = np.repeat(np.arange(len(vertices)), counts)
        return owners, by_vertex[np.arange(len(owners)) + (first - np.cumsum(counts) + counts)[owners]]


_faces: Memo[Faces] = Memo(3)
_outlines: Memo[OuterBoundary] = Memo(3)


@dataclass(frozen=True, eq=False)
class Embedding:
    """The truss as a graph drawn in the plane, split where bars cross: its faces and its outline."""

    split: Split
    angles: Numbers
    faces: Faces
    areas: Numbers
    outline: OuterBoundary

    @cached_property
    def half_edge_starts(self) -> Vectors:
        return self.split.vertices[self.faces.origin]

    @cached_property
    def half_edge_ends(self) -> Vectors:
        return self.split.vertices[self.split.edges[:, ::-1].ravel()]

    def gap_angles(self, positions: Indices) -> tuple[Numbers, Numbers]:
        """Where the gaps at these positions of the outline begin, and how far they open counter-clockwise."""
        leaving = self.outline.half_edges[positions]
        start = self.angles[leaving]
        span = self.angles[self.faces.next_around[leaving]] - start
        return start, np.where(span > 0, span, span + 2 * np.pi)


def embed(places: Vectors, ends: Indices) -> Embedding:
    """Find the faces and the outline of a drawing.

    Where bars overlap, the nudges that part them can leave the faces in doubt; larger ones are then
    tried.
    """
    for variation in range(_NUDGES_TRIED - 1):
        cut = split(places, ends, variation)
        with contextlib.suppress(CannotConstruct):
            return _embed(cut)
    return _embed(split(places, ends, _NUDGES_TRIED - 1))


def _embed(cut: Split) -> Embedding:
    # Adding zero removes -0.0, which would put a leftward edge at -π instead of π.
    both_ways = (cut.directions[:, None] * _BOTH_WAYS).ravel()
    angles = np.arctan2(both_ways.imag + 0.0, both_ways.real)
    faces = _faces.find(cut.edges)
    if faces is None or not faces.still_hold(angles):
        faces = _faces.keep(Faces(cut.edges, angles), cut.edges)

    nearby = cut.vertices - cut.vertices[:1].sum()
    swept = cross(nearby[cut.edges[:, 0]], nearby[cut.edges[:, 1]]) / 2
    areas = np.asarray(
        np.bincount(faces.face, (swept[:, None] * _BOTH_WAYS).ravel(), faces.count), dtype=float
    )
    # Round doubled bars that enclose nothing else, the outside has no area either, but it has more edges.
    inwardness = areas - 1e-14 * np.abs(nearby).max(initial=0.0) ** 2 * np.bincount(
        faces.face, minlength=faces.count
    )
    outer = (
        np.array([inwardness.argmin()]) if faces.piece_count == 1 else _outer_faces(cut, faces, inwardness)
    )
    return Embedding(
        cut, angles, faces, areas, _outlines.get(lambda: OuterBoundary(faces, outer), faces, outer)
    )


def _outer_faces(cut: Split, faces: Faces, areas: Numbers) -> Indices:
    """Each piece's outer face, which has the only negative area, with the pieces from left to right."""
    starts = cut.vertices[faces.origin]
    leftmost = starts[first_in_group(faces.piece[faces.face], starts.real, starts.imag)]
    return first_in_group(faces.piece, areas)[np.lexsort((leftmost.imag, leftmost.real))]


def _components(first: Indices, second: Indices) -> tuple[int, Indices]:
    size = int(max(first.max(initial=-1), second.max(initial=-1))) + 1
    links = sparse.coo_array((np.ones(len(first), dtype=bool), (first, second)), shape=(size, size))
    count, labels = connected_components(links, directed=False)
    return int(count), labels.astype(np.intp)
