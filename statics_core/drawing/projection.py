"""From a figure to a plate: at one scale, cut to a window, thinned where it is crowded, and labelled."""

from collections.abc import Iterable

import numpy as np

from statics_core.base.geometry import Box, Vectors

from .figure import Figure, Marks, Shape
from .labels import FOR_PAPER, LabelEffort, Labeller
from .pens import PENS
from .plate import Discs, Plate, Polygons, Strokes, arrows
from .viewport import Viewport

_LEAST_CROWD = 60


def project(
    figure: Figure,
    viewport: Viewport,
    window: Box,
    reserved: Iterable[Box] = (),
    effort: LabelEffort = FOR_PAPER,
) -> Plate:
    """Draw a figure with its labels, as far as it lies in the window. No label is put in a `reserved` box."""
    plate = project_marks(figure.marks, viewport, window)
    return plate + Labeller(viewport, window, plate, reserved, effort).label(figure.labels)


def project_marks(batches: Iterable[Marks], viewport: Viewport, window: Box, swing: float = 1.0) -> Plate:
    """Draw marks as far as they lie in the window. `swing` is the share of their sway that they show."""
    plate: Plate = []
    for marks in batches:
        points = viewport.locate(marks, swing)
        if marks.shape is Shape.DOTS:
            centres = points[window.contains(points)]
            if len(centres) and not _is_crowd(centres, 2 * PENS[marks.role].size):
                plate.append(Discs(marks.role, centres))
        elif marks.shape is Shape.POLYGONS:
            whole = window.contains(points).all(axis=1)
            plate.append(Polygons(marks.role, points[whole]))
            if not whole.all():
                cut = map(window.clip_polygon, points[~whole & window.overlaps(points)].tolist())
                plate += (Polygons(marks.role, np.array([corners])) for corners in cut if corners)
        else:
            plate += _lines(marks, points, window)
    return plate


def _lines(marks: Marks, segments: Vectors, window: Box) -> Plate:
    rows, visible = window.clip(segments)
    if not len(visible):
        return []
    if marks.shape is Shape.LINES or _is_crowd(visible[:, 1], PENS[marks.role].size / 2):
        return [Strokes(marks.role, visible)]
    segments = segments[rows]
    heads = arrows(marks.role, segments[window.contains(segments[:, 1])])[1]
    return [Strokes(marks.role, visible), heads]


def _is_crowd(points: Vectors, size: float) -> bool:
    """Whether symbols of this size would merge into a smear, which would hide the lines."""
    if len(points) <= _LEAST_CROWD:
        return False
    cells = np.sort(np.round(points.real / size) * 100_003 + np.round(points.imag / size))
    return bool(1.5 * np.count_nonzero(cells[1:] != cells[:-1]) < len(points))
