"""Leading a force at an inner joint out to the edge, as a fictitious bar that crosses the real ones."""

from dataclasses import dataclass

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Box, Indices, Numbers, Vectors, cross, dot
from statics_core.base.text import _

from ..analysis.truss import Truss
from .embedding import Embedding, embed

# Steps of 15°, turned so that none is likely to run along a bar or through a joint.
_DETOURS = np.exp(1j * np.radians(np.arange(24) * 15 + 7.3))
_CLEAR_OF_JOINTS = 0.02
_MOST_WORK = 5_000_000


@dataclass(frozen=True)
class LeadOuts:
    """The embedding of bars and leads. Force i leaves the drawing at vertex `exits[i]`.

    Segments beyond the bars are leads; `owners` says whose.
    """

    embedding: Embedding
    exits: Indices
    owners: Indices


def lead_out(truss: Truss, embedding: Embedding, joints: Indices, rays: Numbers) -> LeadOuts:
    places = truss.places
    ends = truss.topology.ends
    exits = joints.copy()
    owners = np.empty(0, dtype=np.intp)
    # A lead may join a truss that lies inside another to it, whose forces then need leads too.
    for __ in range(6):
        inner = np.flatnonzero(np.bincount(embedding.outline.gaps_at(exits)[0], minlength=len(exits)) == 0)
        if not len(inner):
            return LeadOuts(embedding, exits, owners)
        if len(inner) * len(embedding.split.edges) > _MOST_WORK:
            raise CannotConstruct(
                _(
                    "{count} forces act at inner joints, which are too many to lead out to the edge.",
                    count=len(inner),
                )
            )
        taken: dict[int, list[complex]] = {}
        tips = [
            _tip(embedding, vertex, np.exp(1j * ray), taken.setdefault(vertex, []))
            for vertex, ray in zip(exits[inner].tolist(), rays[inner], strict=True)
        ]
        tip_vertices = len(places) + np.arange(len(inner))
        places = np.concatenate([places, tips])
        ends = np.concatenate([ends, np.column_stack([exits[inner], tip_vertices])])
        exits = exits.copy()
        owners = np.concatenate([owners, inner])
        exits[inner] = tip_vertices
        embedding = embed(places, ends)
    raise CannotConstruct(_("A force at an inner joint cannot be led out to the edge."))


def _tip(embedding: Embedding, vertex: int, ray: complex, taken: list[complex]) -> complex:
    """Where a lead ends outside the outline: on the line of action, or else past the fewest crossings."""
    faces = embedding.faces
    vertices = embedding.split.vertices
    leaving = np.flatnonzero(faces.origin == vertex)
    if not len(leaving):
        taken.append(ray)
        return complex(
            vertices[vertex] + 1e-3 * (Box.around(vertices).diagonal or 1) * ray * 1.1j ** (len(taken) - 1)
        )
    own = np.flatnonzero(faces.piece[faces.face[0::2]] == faces.piece[faces.face[leaving[0]]])
    for directions in (np.array([ray, -ray]), _DETOURS):
        directions = directions[[all(abs(other - way) > 0.01 for other in taken) for way in directions]]
        reach, crossed, clearance = _shoot(embedding, vertex, own, directions)
        usable = clearance >= _CLEAR_OF_JOINTS
        if usable.any():
            break
    else:
        usable = clearance == clearance.max()
    best = np.lexsort((reach, crossed, ~usable))[0]
    taken.append(directions[best])
    return complex(vertices[vertex] + reach[best] * directions[best])


def _shoot(
    embedding: Embedding, vertex: int, own: Indices, directions: Vectors
) -> tuple[Numbers, Indices, Numbers]:
    """For each direction: how far to the outside, how many edges on the way, and how near their ends."""
    edges = embedding.split.edges[own]
    start, end = (embedding.split.vertices[edges] - embedding.split.vertices[vertex]).T
    ways = directions[:, None]
    start_side, end_side = cross(ways, start), cross(ways, end)
    slant = start_side - end_side
    shares = start_side / np.where(slant == 0, np.inf, slant)
    distances = dot(ways, start + shares * (end - start))
    at_joint = (edges == vertex).any(axis=1)
    met = (slant != 0) & (shares >= -1e-9) & (shares <= 1 + 1e-9) & (distances > 0) & ~at_joint

    beyond = embedding.faces.face[2 * own + (slant < 0)]
    exits = np.where(met & np.isin(beyond, embedding.outline.outer_faces), distances, np.inf).min(axis=1)
    found = np.isfinite(exits)
    exits = np.where(found, exits, np.abs(start).max())
    on_the_way = met & (distances <= exits[:, None] * (1 + 1e-9))
    clearance = np.where(on_the_way, np.minimum(shares, 1 - shares), 1.0).min(axis=1)
    next_edge = np.where(met & ~on_the_way, distances, np.inf).min(axis=1)
    reach = np.minimum(exits * 1.01, (exits + next_edge) / 2)
    return reach, on_the_way.sum(axis=1), np.where(found, clearance, -1.0)
