"""Which mark a point on the paper or a box round some of it means."""

import numpy as np

from statics_core.base.geometry import Box, nearest_on_segment
from statics_core.base.report import Owner

from .figure import Figure, Shape
from .plate import Plate, Text
from .viewport import Viewport

# A dot wins over the lines that end in it, an arrow over a line, and a line over the edge of an area.
# Shares of the reach.
_HEAD_START = {Shape.DOTS: 1.0, Shape.ARROWS: 0.2, Shape.POLYGONS: -0.3, Shape.LINES: 0.0}


def pick(figure: Figure, viewport: Viewport, point: complex, reach: float) -> Owner | None:
    """The owner of the mark that is nearest to a point on the paper, if one is within reach."""
    best: tuple[float, Owner | None] = (np.inf, None)
    for marks in figure.marks:
        if marks.names is None:
            continue
        points = viewport.locate(marks)
        if marks.shape is Shape.DOTS:
            distances = np.abs(points - point)
        else:
            distances = np.abs(nearest_on_segment(point, points, np.roll(points, 1, axis=1)) - point).min(
                axis=1
            )
        nearest = int(distances.argmin())
        score = distances[nearest] - _HEAD_START[marks.shape] * reach
        if distances[nearest] <= reach and score <= best[0]:
            best = score, Owner(marks.kind, marks.names[nearest])
    return best[1]


def pick_label(plate: Plate, point: complex) -> Owner | None:
    """The owner of the label that lies under a point."""
    for text in plate:
        if isinstance(text, Text) and text.owner:
            half = text.half_size
            if Box(-half, half).contains((point - text.centre) / text.along):
                return text.owner
    return None


def pick_box(figure: Figure, viewport: Viewport, box: Box, touching: bool) -> list[Owner]:
    """What lies wholly in the box or, with `touching`, reaches into it."""
    found: dict[Owner, None] = {}
    for marks in figure.marks:
        if marks.names is None:
            continue
        points = viewport.locate(marks).reshape(len(marks.at), -1)
        if touching:
            edges = np.stack([points, np.roll(points, 1, axis=1)], axis=2).reshape(-1, 2)
            hit = np.unique(box.clip(edges)[0] // points.shape[1])
        else:
            hit = np.flatnonzero(box.contains(points).all(axis=1))
        found |= dict.fromkeys(Owner(marks.kind, name) for name in marks.names[hit])
    return list(found)
