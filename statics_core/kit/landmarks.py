"""The named points and lines of a plan, on which other things can hang."""

from typing import NamedTuple

import numpy as np

from statics_core.base.report import Owner
from statics_core.drawing.figure import Figure, Shape


class Line(NamedTuple):
    """A line by a point on it, and the way from there to its other end."""

    through: complex
    along: complex


class Landmarks(NamedTuple):
    """Each name is that of the owner: ("joint", "C") is a point, and ("bar", "3") a line in either plan."""

    points: dict[Owner, complex]
    lines: dict[Owner, Line]


def landmarks_of(figure: Figure) -> Landmarks:
    """The first dot and the first line that each owner has in a figure.

    A force that is drawn as a symbol, at a fixed size on the paper, gives its line of action.
    """
    found = Landmarks({}, {})
    for marks in figure.marks:
        if marks.names is None:
            continue
        owners = [Owner(marks.kind, name) for name in marks.names]
        if marks.shape is Shape.DOTS:
            for owner, point in zip(owners, marks.at.tolist(), strict=True):
                found.points.setdefault(owner, point)
        elif marks.shape in (Shape.LINES, Shape.ARROWS):
            ways = np.diff(marks.at)[:, 0]
            if marks.shape is Shape.ARROWS:
                ways = np.where(ways != 0, ways, np.diff(np.broadcast_to(marks.offset, marks.at.shape))[:, 0])
            for owner, start, way in zip(owners, marks.at[:, 0].tolist(), ways.tolist(), strict=True):
                if way:
                    found.lines.setdefault(owner, Line(start, way))
    return found
