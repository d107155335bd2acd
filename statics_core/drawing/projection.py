"""From a figure to a plate: at one scale, cut to a window, thinned where it is crowded, and labelled."""

from collections.abc import Iterable

import numpy as np

from ..geometry import Box, Vectors
from .figure import Figure, Labels, Marks, Shape
from .labels import FOR_PAPER, Effort, Labeller
from .pens import PENS
from .plate import Discs, Plate, Polygons, Strokes, arrows
from .viewport import Viewport

_LEAST_CROWD = 60


def project(figure: Figure, viewport: Viewport, window: Box, reserved: Iterable[Box] = ()) -> Plate:
    """No label is put in a `reserved` box."""
    plate = project_marks(figure.marks, viewport, window)
    return plate + label(figure.labels, plate, viewport, window, reserved, FOR_PAPER)


def label(
    batches: Iterable[Labels],
    drawn: Plate,
    viewport: Viewport,
    window: Box,
    reserved: Iterable[Box],
    effort: Effort,
) -> Plate:
    dots = np.concatenate(
        [np.empty(0, dtype=complex), *(item.centres for item in drawn if isinstance(item, Discs))]
    )
    labeller = Labeller(viewport, window, _line_work(drawn), dots, reserved, effort)
    for labels in batches:
        labeller.place(labels)
    return labeller.plate


def project_marks(batches: Iterable[Marks], viewport: Viewport, window: Box, swing: float = 1.0) -> Plate:
    plate: Plate = []
    for marks in batches:
        points = viewport.locate(marks, swing)
        if marks.shape is Shape.DOTS:
            centres = points[window.contains(points)]
            if len(centres) and not _is_crowd(centres, 2 * PENS[marks.role].size):
                plate.append(Discs(marks.role, centres))
        elif marks.shape is Shape.POLYGONS:
            plate.append(Polygons(marks.role, points[window.overlaps(points)]))
        else:
            plate += _lines(marks, points, window)
    return plate


def _lines(marks: Marks, segments: Vectors, window: Box) -> Plate:
    visible, meets = window.clip(segments)
    visible, segments = visible[meets], segments[meets]
    if not len(visible):
        return []
    if marks.shape is Shape.LINES or _is_crowd(segments[:, 1], PENS[marks.role].size / 2):
        return [Strokes(marks.role, visible)]
    heads = arrows(marks.role, segments[window.contains(segments[:, 1])])[1]
    return [Strokes(marks.role, visible), heads]


def _is_crowd(points: Vectors, size: float) -> bool:
    """Whether symbols of this size would merge into a smear, which would hide the lines."""
    if len(points) <= _LEAST_CROWD:
        return False
    return 1.5 * len(np.unique(np.round(points.real / size) * 100_003 + np.round(points.imag / size))) < len(
        points
    )


def _line_work(plate: Plate) -> Vectors:
    segments = [np.empty((0, 2), dtype=complex)]
    for primitive in plate:
        if isinstance(primitive, Strokes):
            segments.append(primitive.segments)
        elif isinstance(primitive, Polygons) and PENS[primitive.role].ink:
            corners = primitive.corners
            segments.append(np.column_stack([corners.ravel(), np.roll(corners, 1, axis=1).ravel()]))
        elif isinstance(primitive, Discs):
            radius = PENS[primitive.role].size
            segments.append(primitive.centres[:, None] + np.array([-radius, radius]))
    return np.concatenate(segments)
