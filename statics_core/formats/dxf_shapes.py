"""What one entity of a DXF drawing looks like: straight lines, and curves as runs of points."""

import itertools
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

import numpy as np
from ezdxf.math import OCS, arc_segment_count
from ezdxf.path import make_path
from ezdxf.render.mesh import MeshVertexMerger

from statics_core.base.errors import InputError
from statics_core.base.screws import SpacePoint, along, length
from statics_core.base.text import _

# Two points for a straight line, and more for a curve.
Run = Sequence[SpacePoint]

# How far a piece may lie from its curve, as a share of the curve's size: in an outline, and where the
# curve only has to find the joints that lie on it.
_IN_OUTLINE, _AMONG_BARS = 2e-5, 1e-4
# A curve that leaves its chord by less than this share of its length is straight.
_STRAIGHT = 1e-5
_MOST_PIECES = 10_000
_PIECES_PER_KNOT = 64
# Flags of a polyline that has been smoothed, and of a vertex that only steers the smoothed curve.
_SMOOTHED, _STEERING = 2 | 4, 16


def runs_of(entity: Any, for_outline: bool) -> list[Run]:
    """The lines of an entity in the coordinates of its block. Text, dimensions and the like have none."""
    reader = _READERS.get(entity.dxftype())
    return list(reader(entity, for_outline)) if reader else []


def _line(entity: Any, _for_outline: bool) -> Iterator[Run]:
    yield entity.dxf.start.xyz, entity.dxf.end.xyz


def _sides(corners: Iterable[Any], closed: bool) -> Iterator[Run]:
    points = [corner.xyz for corner in corners]
    return itertools.pairwise([*points, *points[:1]] if closed else points)


def _is_straight(points: Run) -> bool:
    offsets = np.array(points) - points[0]
    span = length(offsets[-1])
    way = along(offsets[-1])
    nearest = np.clip(offsets @ way, 0.0, span)[:, None] * way
    return bool(length(offsets - nearest).max() <= _STRAIGHT * span)


def _curve(vertices: Iterable[Any]) -> Iterator[Run]:
    """A run through these points, or a line from the first to the last if all lie on that."""
    points = [vertex.xyz for vertex in itertools.islice(vertices, _MOST_PIECES + 2)]
    if len(points) > _MOST_PIECES + 1:
        raise InputError(
            _("A curve would need more than {limit} straight pieces, which is the limit.", limit=_MOST_PIECES)
        )
    if len(points) > 1:
        yield (points[0], points[-1]) if _is_straight(points) else points


def _shares_of_arc(angle: float, for_outline: bool) -> list[float]:
    """Where an arc of this many radians is cut. There are at least two pieces, so that its bow shows."""
    sagitta = 2 * _IN_OUTLINE if for_outline else _AMONG_BARS * abs(angle)
    count = max(2, arc_segment_count(1.0, abs(angle), sagitta)) if abs(angle) > _STRAIGHT else 2
    return [step / count for step in range(count + 1)]


def _arc(entity: Any, for_outline: bool) -> Iterator[Run]:
    first, last = entity.dxf.start_angle, entity.dxf.end_angle
    sweep = (last - first) % 360 or (360.0 if last != first else 0.0)
    if entity.dxf.radius and sweep:
        shares = _shares_of_arc(math.radians(sweep), for_outline)
        yield from _curve(entity.vertices(first + sweep * share for share in shares))


def _circle(entity: Any, for_outline: bool) -> Iterator[Run]:
    if for_outline and entity.dxf.radius:
        yield from _curve(entity.flattening(2 * _IN_OUTLINE * abs(entity.dxf.radius)))


def _flattened(entity: Any, for_outline: bool) -> Iterator[Run]:
    """A run of points along an ellipse or a spline."""
    controls = [point.xyz for point in make_path(entity).control_vertices()]
    if size := np.ptp(controls or [[0.0]], axis=0).max():
        yield from _curve(entity.flattening(size * (_IN_OUTLINE if for_outline else _AMONG_BARS)))


def _spline(entity: Any, for_outline: bool) -> Iterator[Run]:
    """The runs of a spline, with its straight spans as lines.

    Illustration programs store polygons as splines, with a repeated knot at each corner.
    """
    spline = entity.construction_tool()
    knots = spline.knots()[spline.degree : spline.count + 1]
    distinct, repeats = np.unique(knots, return_counts=True)
    corners = np.unique([0, *np.flatnonzero(repeats >= spline.degree), len(distinct) - 1])

    def between(first: int, last: int, per_knot: int) -> Iterator[Run]:
        steps = np.linspace(first, last, (last - first) * per_knot + 1)
        return _curve(spline.points(np.interp(steps, np.arange(len(distinct)), distinct).tolist()))

    spans = list(itertools.pairwise(corners.tolist()))
    is_straight = {span: len(next(between(*span, spline.degree + 1))) == 2 for span in spans}
    if not any(is_straight.values()):
        yield from _flattened(entity, for_outline)
        return
    for straight, group in itertools.groupby(spans, is_straight.__getitem__):
        alike = list(group)
        if straight:
            yield from (run for span in alike for run in between(*span, 1))
        else:
            yield from between(alike[0][0], alike[-1][1], _PIECES_PER_KNOT)


def _bulged(
    corners: Sequence[tuple[complex, float]], closed: bool, plane: OCS, elevation: float, for_outline: bool
) -> Iterator[Run]:
    """The pieces of a plane polyline. A bulge is the tangent of a quarter of its arc's angle."""
    for (start, bulge), (end, __) in itertools.pairwise([*corners, *corners[:1]] if closed else corners):
        points = [start, end]
        if abs(bulge) > 2 * _STRAIGHT and start != end:
            angle = 4 * math.atan(bulge)
            turned = np.expm1(1j * angle * np.array(_shares_of_arc(angle, for_outline)))
            points[1:1] = (start + (end - start) * turned[1:-1] / turned[-1]).tolist()
        yield [plane.to_wcs((point.real, point.imag, elevation)).xyz for point in points]


def _light_polyline(entity: Any, for_outline: bool) -> Iterator[Run]:
    corners = [(complex(x, y), float(bulge)) for x, y, bulge in entity.get_points("xyb")]
    return _bulged(corners, entity.closed, entity.ocs(), entity.dxf.elevation, for_outline)


def _polyline(entity: Any, for_outline: bool) -> Iterator[Run]:
    if entity.is_poly_face_mesh or entity.is_polygon_mesh:
        yield from _edges(MeshVertexMerger.from_polyface(entity))
        return
    shown = [vertex.dxf for vertex in entity.vertices if not vertex.dxf.flags & _STEERING]
    if entity.is_3d_polyline:
        runs = list(_sides((vertex.location for vertex in shown), entity.is_closed))
    else:
        corners = [(complex(vertex.location.x, vertex.location.y), vertex.bulge) for vertex in shown]
        # Some programs give the height with each vertex instead.
        elevation = entity.dxf.elevation.z or (shown[0].location.z if shown else 0.0)
        runs = list(_bulged(corners, entity.is_closed, entity.ocs(), elevation, for_outline))
    if entity.dxf.flags & _SMOOTHED and runs:
        points = [runs[0][0], *(point for run in runs for point in run[1:])]
        yield (points[0], points[-1]) if _is_straight(points) else points
    else:
        yield from runs


def _edges(mesh: MeshVertexMerger) -> Iterator[Run]:
    """The edges of a mesh, each once though two faces share it."""
    pairs = (sorted(pair) for face in mesh.faces for pair in itertools.pairwise([*face, *face[:1]]))
    for start, end in dict.fromkeys(map(tuple, pairs)):
        if start != end:
            yield mesh.vertices[start].xyz, mesh.vertices[end].xyz


def _mesh(entity: Any, _for_outline: bool) -> Iterator[Run]:
    if not entity.dxf.subdivision_levels:
        yield from _edges(MeshVertexMerger.from_mesh(entity))


def _face(entity: Any, _for_outline: bool) -> Iterator[Run]:
    corners = entity.wcs_vertices()
    # The side that closes a triangle has the number of the fourth.
    numbers = (0, 1, 2, 3) if len(corners) == 4 else (0, 1, 3)
    for number, side in zip(numbers, _sides(corners, closed=True), strict=True):
        if not entity.is_invisible_edge(number):
            yield side


def _multiline(entity: Any, for_outline: bool) -> Iterator[Run]:
    """The axis of a multiline as a bar, or its parallel lines as an outline."""
    if for_outline:
        yield from (run for part in entity.virtual_entities() for run in runs_of(part, for_outline))
    else:
        yield from _sides(entity.get_locations(), entity.is_closed)


def _trace(entity: Any, for_outline: bool) -> Iterator[Run]:
    """A wide line. A bar is its axis."""
    corners = entity.wcs_vertices()
    if for_outline:
        yield from _sides(corners, closed=True)
    elif len(corners) == 4:
        yield corners[0].lerp(corners[1]).xyz, corners[2].lerp(corners[3]).xyz


_READERS: dict[str, Callable[[Any, bool], Iterator[Run]]] = {
    "LINE": _line,
    "LWPOLYLINE": _light_polyline,
    "POLYLINE": _polyline,
    "ARC": _arc,
    "CIRCLE": _circle,
    "ELLIPSE": _flattened,
    "SPLINE": _spline,
    "MLINE": _multiline,
    "TRACE": _trace,
    "3DFACE": _face,
    "MESH": _mesh,
}
