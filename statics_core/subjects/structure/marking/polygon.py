"""Marking a drawn funicular polygon, for whichever pole the student chose."""

import itertools
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from statics_core.base.geometry import Vectors, cross, unit
from statics_core.kit.attempt import Pencilled

from ..plans.truss_funicular import ForcePolygon

# The sine of the angle within which a point counts as lying on a line.
_ON_LINE = 1e-6


class DrawnLoadLine(NamedTuple):
    """The loads as the student has laid them off: their order, and the points between them."""

    order: list[int]
    ends: Vectors


class DrawnSide(NamedTuple):
    """One side of the student's funicular polygon, which runs between the lines of action of two `forces`.

    `ends` are their corners, if both are there. `ray` is the one that it is parallel to, if any; it should be
    the one with the side's own `number`.
    """

    number: int
    forces: tuple[int, int]
    ends: tuple[int, int] | None
    ray: int | None

    @property
    def is_wrong(self) -> bool:
        return self.ends is not None and self.ray != self.number


def pole_of(work: Pencilled) -> int | None:
    """The index of the student's pole: the point that is named O or, failing that, has most ruled lines."""
    if named := [index for index, point in enumerate(work.points) if point.name.strip() == "O"]:
        return named[-1]
    ends = Counter(work.index_at(end) for line in work.lines if line.kind == "ruled" for end in line.ends)
    on_forces = {work.index_at(end) for line in work.lines if line.kind == "force" for end in line.ends}
    ruled = [
        (index, count) for index, count in ends.most_common() if index is not None and index not in on_forces
    ]
    fans = (
        index
        for index, count in ruled
        if count > 1 and not work.points[index].name and not _is_met(work, index)
    )
    return next(fans, None)


def _is_met(work: Pencilled, index: int) -> bool:
    """Whether two parallels meet in it, as in a field's point."""
    at = work.places[index]
    lines = (line.ends for line in work.lines if line.kind == "parallel")
    return (
        sum(
            abs(cross(unit(at - start), unit(end - start))) < _ON_LINE and at != start for start, end in lines
        )
        > 1
    )


def own_load_line(work: Pencilled, forces: ForcePolygon, tolerance: float) -> DrawnLoadLine | None:
    """The load line that the student's first arrows make, if they are all the loads, end to end."""
    arrows = np.array(
        [line.ends for line in work.lines if line.kind == "force"][: forces.load_count]
    ).reshape(-1, 2)
    loads = np.diff(forces.points[: forces.load_count + 1])
    drawn = arrows[:, 1] - arrows[:, 0]
    if (
        len(arrows) < len(loads)
        or np.abs(arrows[1:, 0] - arrows[:-1, 1]).max(initial=0.0) > tolerance * np.abs(drawn).max()
    ):
        return None
    drawn = drawn * np.abs(loads).sum() / np.abs(drawn).sum()
    order: list[int] = []
    for vector in drawn.tolist():
        fitting = (
            index
            for index in range(len(loads))
            if abs(loads[index] - vector) <= tolerance * np.abs(loads).sum()
        )
        if (load := next((index for index in fitting if index not in order), None)) is None:
            return None
        order.append(load)
    return DrawnLoadLine(order, np.append(arrows[0, 0], arrows[:, 1]))


def corners_of(forces: ForcePolygon, points: Vectors, allowed: float) -> list[list[int]]:
    """For each force, the student's points that may be its corner."""
    found = []
    for index, (at, way) in enumerate(zip(forces.lines.points, forces.lines.directions, strict=True)):
        is_pinned = index == forces.first and not forces.start_is_free
        gaps = np.abs(points - at) if is_pinned else np.abs(cross(points - at, way))
        found.append(np.flatnonzero(gaps <= allowed).tolist())
    return found


def mark_sides(
    forces: ForcePolygon, order: Sequence[int], rays: Vectors, points: Vectors, allowed: float
) -> list[DrawnSide]:
    """Compare each side between the student's `points` with their own `rays`.

    `order` is that of the loads on their load line. They may have begun at either support.
    """
    corners = corners_of(forces, points, allowed)
    count = forces.load_count
    ways = unit(rays)

    def sides(chain: Sequence[int]) -> list[DrawnSide]:
        found = []
        for index, (one, other) in enumerate(itertools.pairwise(chain)):
            pairs = list(itertools.product(corners[one], corners[other]))
            gaps = [np.abs(cross(points[second] - points[first], ways)) for first, second in pairs]
            best = min(
                range(len(pairs)),
                key=lambda pair: (gaps[pair][index] > allowed, gaps[pair].min() > allowed, -max(pairs[pair])),
                default=None,
            )
            if best is None:
                found.append(DrawnSide(index, (one, other), None, None))
                continue
            ray = index if gaps[best][index] <= allowed else int(gaps[best].argmin())
            found.append(
                DrawnSide(index, (one, other), pairs[best], ray if gaps[best][ray] <= allowed else None)
            )
        return found

    both = (sides([first, *order, last]) for first, last in ((count + 1, count), (count, count + 1)))
    return min(both, key=lambda found: sum(side.is_wrong for side in found))
