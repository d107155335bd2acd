"""A cable cut into strips, at whose edges the sides of a funicular polygon touch it."""

from typing import NamedTuple

from .model import Cable
from .shape import CableCurve

# About how many strips the construction takes.
STRIPS = 6


class StripEdge(NamedTuple):
    """A point of the cable, and its slope there. `load` is the index of a point load just before it."""

    point: complex
    slope: float
    load: int | None


def strip_edges(cable: Cable, shape: CableCurve, count: int = STRIPS) -> list[StripEdge]:
    """Cut the curved stretches into about `count` strips. Each stretch has an edge at both its ends."""
    indices = {load.at: index for index, load in enumerate(cable.loads) if load.at is not None}
    fewest = 2 if count > STRIPS else 1
    edges = []
    for index, piece in enumerate(shape.pieces):
        is_curved = piece.line or shape.weight
        strips = max(round(count * piece.run / shape.span), fewest) if is_curved else 1
        for edge in range(strips + 1):
            station = piece.start + piece.run * edge / strips
            height, slope = shape.at(station, index)
            load = indices.get(piece.start) if piece.force and not edge else None
            edges.append(StripEdge(cable.first + complex(cable.sense * station, height), slope, load))
    return edges
