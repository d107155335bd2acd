"""Bow's fields: the faces of the layout, with the outside divided by the external forces."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import breadth_first_order

from statics_core.base.geometry import Box, Indices, Names, Numbers, Vectors, first_in_group, sum_by
from statics_core.base.memo import Memo

from ..analysis.truss import Truss
from ..model.naming import letters
from .embedding import Embedding
from .externals import ArrowAims, Externals, clearance
from .lead_outs import LeadOuts, lead_out


class Dual:
    """The graph whose nodes are fields and whose lines are pieces of bars, and external forces.

    Outer fields come first. Line i stands for `sources[i]`, an index into the bars followed by the external
    forces, and point(right) − point(left) is the force that it puts on the joint it starts from.
    Going round counter-clockwise, `sense` is −1, and left and right change places.
    """

    def __init__(
        self,
        leads: LeadOuts,
        bar_count: int,
        clockwise: Indices,
        positions: Indices,
        firsts: Indices,
        sense: int,
    ):
        self.sense = sense
        faces = leads.embedding.faces
        outline = leads.embedding.outline
        cut = leads.embedding.split
        self.half_edge_field = np.empty(len(faces.face), dtype=np.intp)
        self.before, self.after = np.empty_like(clockwise), np.empty_like(clockwise)
        self.rounds: list[Indices] = []
        self.roots: list[int] = []
        self.outer_count = 0
        bounds = np.searchsorted(positions[clockwise], outline.starts)
        for piece in range(len(outline.outer_faces)):
            walk = np.arange(*outline.starts[piece : piece + 2])
            forces = clockwise[bounds[piece] : bounds[piece + 1]]
            shift = int(np.isin(forces, firsts).argmax()) if len(forces) else 0
            count = max(len(forces), 1)
            passed = np.searchsorted(positions[forces], walk, side="right")
            fields = (passed - 1 - shift) % count
            forces = np.roll(forces, -shift)
            if sense < 0:
                fields = count - 1 - fields
                forces = np.roll(forces[::-1], 1)
            self.half_edge_field[outline.half_edges[walk]] = self.outer_count + fields
            self.after[forces] = self.outer_count + np.arange(len(forces))
            self.before[forces] = np.roll(self.after[forces], 1)
            self.rounds.append(forces)
            self.roots.append(self.outer_count)
            self.outer_count += count

        is_inner = np.ones(faces.count, dtype=bool)
        is_inner[outline.outer_faces] = False
        self.inner_faces = np.flatnonzero(is_inner)
        self.count = self.outer_count + len(self.inner_faces)
        inward = is_inner[faces.face]
        self.half_edge_field[inward] = (self.outer_count + np.cumsum(is_inner) - 1)[faces.face[inward]]
        piece_rank = np.argsort(faces.piece[outline.outer_faces])
        outer_pieces = np.repeat(np.arange(len(self.roots)), np.diff([*self.roots, self.outer_count]))
        self.piece: Indices = np.concatenate([outer_pieces, piece_rank[faces.piece[self.inner_faces]]])

        # The last piece of a lead and the force at its end would be the same line twice.
        is_lead = cut.segments >= bar_count
        self.edges = np.flatnonzero(~(is_lead & np.isin(cut.edges[:, 1], leads.exits)))
        segment_sources = np.concatenate([np.arange(bar_count), bar_count + leads.owners])
        in_order = np.concatenate([np.empty(0, dtype=np.intp), *self.rounds])
        self.sources = np.concatenate([bar_count + in_order, segment_sources[cut.segments[self.edges]]])
        self.left = np.concatenate(
            [self.before[in_order], self.half_edge_field[2 * self.edges + (sense < 0)]]
        )
        self.right = np.concatenate(
            [self.after[in_order], self.half_edge_field[2 * self.edges + (sense > 0)]]
        )
        self._span_tree()

    def _span_tree(self) -> None:
        """Reach every field from its piece's first one over as few lines as possible."""
        top = self.count
        roots = np.array(self.roots, dtype=np.intp)
        links = np.concatenate([self.left, np.full(len(roots), top)]), np.concatenate([self.right, roots])
        graph = sparse.coo_array((np.ones(len(links[0]), dtype=bool), links), shape=(top + 1, top + 1))
        parents = breadth_first_order(graph.tocsr(), top, directed=False)[1][:top].astype(np.intp)
        parents[roots] = roots
        self._step_source, self._step_sign = np.zeros(top, dtype=np.intp), np.zeros(top)
        for sign, near, far in ((1.0, self.left, self.right), (-1.0, self.right, self.left)):
            steps = (parents[far] == near) & (near != far)
            self._step_source[far[steps]], self._step_sign[far[steps]] = self.sources[steps], sign
        self._parents = parents
        self._ancestors = []
        while (parents[parents] != parents).any():
            self._ancestors.append(parents)
            parents = parents[parents]

    @cached_property
    def unordered_names(self) -> Names:
        """The outer fields' letters, then the numbers that the inner fields will share out."""
        names = np.full(self.count, "a", dtype=object)
        lettered = np.setdiff1d(np.arange(self.outer_count), self.roots)
        names[lettered] = [letters(index + 1) for index in range(len(lettered))]
        names[self.outer_count :] = [str(number + 1) for number in range(len(self.inner_faces))]
        return names

    def way_to(self, field: int, count: int) -> Numbers:
        """The sense in which each bar and external force is laid off on the way to a field's point."""
        factors = np.zeros(count)
        while self._parents[field] != field:
            factors[self._step_source[field]] += self._step_sign[field]
            field = self._parents[field]
        return factors

    def points(self, vectors: Vectors) -> Vectors:
        """Every field's point: the sum of the steps to it, gathered by doubling the reach each time."""
        points: Vectors = vectors[self._step_source] * self._step_sign
        for ancestors in self._ancestors:
            points = points + points[ancestors]
        return points


_duals: Memo[Dual] = Memo(8)


@dataclass(frozen=True, eq=False)
class Fields:
    """The fields of the layout plan, which the bars and the external forces divide from each other."""

    leads: LeadOuts
    dual: Dual

    @property
    def embedding(self) -> Embedding:
        return self.leads.embedding

    @cached_property
    def inner_centres(self) -> Vectors:
        faces = self.embedding.faces
        centres = sum_by(faces.face, self.embedding.half_edge_starts, faces.count) / np.bincount(faces.face)
        return centres[self.dual.inner_faces]

    @cached_property
    def names(self) -> Names:
        """Letters outside, going round from the leftmost support; numbers inside, from left to right.

        Separate trusses share the field a, which is the space between them.
        """
        dual = self.dual
        names = dual.unordered_names.copy()
        box = Box.around(self.embedding.split.vertices)
        centres = np.round((self.inner_centres - box.low) / (box.diagonal or 1), 9)
        order = np.lexsort((-centres.imag, centres.real, dual.piece[dual.outer_count :]))
        names[dual.outer_count + order] = dual.unordered_names[dual.outer_count :]
        return names


def find_fields(
    truss: Truss, embedding: Embedding, externals: Externals, aims: ArrowAims, go_clockwise: bool
) -> Fields:
    leads = lead_out(truss, embedding, externals.joints, aims.dividers)
    outline = leads.embedding.outline
    owners, positions = outline.gaps_at(leads.exits)
    start, span = leads.embedding.gap_angles(positions)
    if len(owners) > len(leads.exits):
        best = first_in_group(owners, -clearance(aims.dividers[owners], start, span))
        positions = positions[best]
        start = start[best]
    # Clockwise, a gap is crossed from its far side back to its start.
    clockwise = np.argsort(positions * 8.0 - (aims.dividers - start) % (2 * np.pi), kind="stable")

    reactions = np.arange(externals.load_count, len(positions))
    supports = truss.places[externals.joints[reactions]]
    firsts = reactions[first_in_group(outline.piece[positions[reactions]], supports.real, supports.imag)]
    bar_count = len(truss.lengths)
    sense = 1 if go_clockwise else -1
    key = (outline, leads.embedding.split.segments, leads.owners, leads.exits, clockwise, positions, firsts)
    return Fields(
        leads, _duals.get(lambda: Dual(leads, bar_count, clockwise, positions, firsts, sense), *key, sense)
    )
