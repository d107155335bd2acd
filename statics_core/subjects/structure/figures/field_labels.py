"""Where Bow's labels stand in the layout plan, and which field a point lies in."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import shapely

from statics_core.base.geometry import (
    Indices,
    Numbers,
    Vectors,
    cross,
    first_in_group,
    nearest_on_segment,
    sum_by,
    unit,
)
from statics_core.drawing.figure import LabelPosition, Labels, LaterLabels, Marks, Shape

from ..model import parts
from ..plans.embedding import Embedding
from ..plans.fields import Fields
from ..results.truss_case import TrussCase

_OUTSIDE = 7.0
_BETWEEN_FORCES = 10.0
_MOST_SEARCHED = 50


def field_labels(case: TrussCase, fields: Fields) -> Iterator[Marks | LaterLabels]:
    cut = fields.embedding.split
    leads = cut.vertices[cut.edges[cut.segments >= len(case.truss.lengths)]]
    yield Marks(Shape.LINES, "lead", leads, part=parts.FIELDS)
    yield partial(_labels, case, fields)


def _labels(case: TrussCase, fields: Fields) -> Iterator[Labels]:
    outer = fields.dual.outer_count
    (at, offsets) = _outer_spots(case, fields)
    centres, rooms = _inner_spots(fields)
    for places, offset, room, names in (
        (centres, 0j, rooms, fields.names[outer:]),
        (at, offsets, None, fields.names[:outer]),
    ):
        yield Labels(
            LabelPosition.INSIDE,
            "field-name",
            places,
            names.item,
            offset,
            0j,
            room,
            "field",
            names,
            parts.FIELDS,
        )


def _outer_spots(case: TrussCase, fields: Fields) -> tuple[Vectors, Vectors]:
    """Off the middle of the field's stretch of outline or, if it has none, between its two forces."""
    embedding = fields.embedding
    dual = fields.dual
    at, offsets = np.zeros(dual.outer_count, dtype=complex), np.zeros(dual.outer_count, dtype=complex)
    dividers = case.aims.dividers
    ending = np.empty(dual.outer_count, dtype=np.intp)
    ending[dual.before] = np.arange(len(dividers))
    at[dual.after] = case.truss.places[case.externals.joints]
    opening = dual.sense * (dividers - dividers[ending[dual.after]]) % (2 * np.pi)
    offsets[dual.after] = _BETWEEN_FORCES * np.exp(1j * (dividers - dual.sense * opening / 2))

    half_edges = embedding.outline.half_edges
    half_edges = half_edges[embedding.split.segments[half_edges // 2] < len(case.truss.lengths)]
    starts, ends = embedding.half_edge_starts[half_edges], embedding.half_edge_ends[half_edges]
    owners = dual.half_edge_field[half_edges]
    middles = (starts + ends) / 2
    lengths = np.abs(ends - starts)
    totals = np.maximum(np.bincount(owners, lengths, dual.outer_count), 1e-300)
    distances = np.abs(middles - (sum_by(owners, middles * lengths, dual.outer_count) / totals)[owners])
    best = first_in_group(owners, np.round(distances / totals[owners], 6))
    at[owners[best]], offsets[owners[best]] = middles[best], _OUTSIDE * 1j * unit(ends[best] - starts[best])
    return at, offsets


def _inner_spots(fields: Fields) -> tuple[Vectors, Numbers]:
    """A point well inside each field, a triangle's incentre, and its distance from the nearest edge."""
    embedding = fields.embedding
    inner = fields.dual.inner_faces
    faces = embedding.faces
    starts = embedding.half_edge_starts
    ends = embedding.half_edge_ends
    lengths = np.abs(ends - starts)
    weights = lengths[faces.next_along]
    perimeters = np.bincount(faces.face, lengths, faces.count)
    centres = sum_by(faces.face, starts * weights, faces.count) / perimeters
    rooms = np.full(faces.count, np.inf)
    np.minimum.at(rooms, faces.face, cross(ends - starts, centres[faces.face] - starts) / lengths)
    awkward = (rooms < embedding.areas / perimeters) & (np.bincount(faces.face) > 3)
    for face in inner[awkward[inner]][:_MOST_SEARCHED].tolist():
        corners = face_corners(embedding, face)
        area = shapely.make_valid(
            shapely.Polygon(np.column_stack([corners.real, corners.imag])), method="structure"
        )
        if area.area:
            (x, y), edge = shapely.get_coordinates(
                shapely.maximum_inscribed_circle(area, perimeters[face] / 300)
            )
            centres[face], rooms[face] = complex(x, y), abs(complex(*edge) - complex(x, y))
    return centres[inner], np.maximum(rooms[inner], 0.0)


def face_corners(embedding: Embedding, face: int) -> Vectors:
    walk = [int(embedding.faces.first_half_edge[face])]
    while (following := int(embedding.faces.next_along[walk[-1]])) != walk[0]:
        walk.append(following)
    return embedding.half_edge_starts[walk]


def field_at(fields: Fields, point: complex, reach: float) -> int | None:
    """The inner field round a point, or else the outer field whose edge is within reach."""
    embedding = fields.embedding
    dual = fields.dual
    starts, ends = embedding.half_edge_starts - point, embedding.half_edge_ends - point
    turns = np.bincount(embedding.faces.face, np.angle(ends * starts.conj()), embedding.faces.count)
    around: Indices = np.flatnonzero(turns[dual.inner_faces] > np.pi)
    if len(around):
        return int(dual.outer_count + around[embedding.areas[dual.inner_faces[around]].argmin()])
    outline = embedding.outline.half_edges
    facing = outline[cross(starts[outline], ends[outline]) > 0]
    distances = np.abs(nearest_on_segment(0j, starts[facing], ends[facing]))
    if distances.min(initial=np.inf) > reach:
        return None
    return int(dual.half_edge_field[facing[distances.argmin()]])
