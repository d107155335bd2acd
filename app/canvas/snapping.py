"""Where a point of the pointer's is meant to be."""

import itertools
import math
from collections.abc import Iterator, Set
from typing import NamedTuple

import numpy as np

from statics_core.base.geometry import (
    Vectors,
    angle_of,
    cross,
    direction_of,
    dot,
    intersect,
    nearest_on_segment,
)
from statics_core.base.rounding import round_down, tidy_point
from statics_core.base.text import N_
from statics_core.kit.layer import Skeleton

from .grid import grid_step

ON_BAR = "on bar"  # untranslated
ON_LINE = "on line"  # untranslated
# The kinds of snap that can be switched off. Their keys are stored in the preferences.
SNAP_TITLES = {
    "joint": N_("Joints"),
    "intersection": N_("Intersections"),
    "midpoint": N_("Midpoints"),
    "perpendicular": N_("Perpendicular to a bar"),
    ON_BAR: N_("Anywhere on a bar"),
    "parallel": N_("Parallel to a bar"),
    "angle": N_("Steps of 15°"),
    "aligned": N_("Alignment with joints"),
    "grid": N_("Grid"),
}
_ANGLE_STEP = 15
_NEIGHBOURS = 24
_CROWD = 3

# Millimetres on the screen. Close to a grid point the grid wins over the lines that pass near it.
_JOINT_REACH = 2.4
_POINT_REACH = 2.0
_BAR_REACH = 1.5
_GUIDE_REACH = 0.9
_GRID_CLAIM = 1.3
_FINEST_STEP = 0.2
_PREFERENCE_OVER_GRID = 0.5
_ON_THE_LINE = 1e-6

# A typed point is a joint within this share of the drawing's size, which is taken to be at least as given.
_SAME_POINT = 1e-7
_LEAST_SIZE = 0.01
# Shares of a length.
_END_OF_SEGMENT = 1e-6
_UPRIGHT_OR_LEVEL = 1e-9


class Snap(NamedTuple):
    """The point that the pointer is taken to mean. `guides` are the segments that show why it is there."""

    point: complex
    kind: str = ""
    joint: str | None = None
    guides: tuple[tuple[complex, complex], ...] = ()


class _Guide(NamedTuple):
    """A line that the pointer can snap to, and the segments that explain it."""

    kind: str
    through: complex
    along: complex
    shown: tuple[tuple[complex, complex], ...] = ()


def exact(skeleton: Skeleton, point: complex) -> Snap:
    """A typed point, which means a joint only if it is the same to the digits that anyone types."""
    distances = np.abs(skeleton.points - point)
    size = np.abs(skeleton.points - skeleton.points[:1]).max(initial=_LEAST_SIZE)
    if distances.min(initial=np.inf) <= _SAME_POINT * size:
        index = distances.argmin()
        return Snap(complex(skeleton.points[index]), "joint", skeleton.names[index])
    return Snap(point)


def without_joints(skeleton: Skeleton, names: Set[str]) -> Skeleton:
    """What is left to snap to while these joints are on the move."""
    kept = np.array([name not in names for name in skeleton.names.tolist()], dtype=bool)
    segments = (np.cumsum(kept) - 1)[skeleton.segments[kept[skeleton.segments].all(axis=1)]]
    return Skeleton(skeleton.names[kept], skeleton.points[kept], segments)


def is_crowded(skeleton: Skeleton, point: complex, scale: float) -> bool:
    """Whether so many joints lie under the pointer that nobody can mean a particular one."""
    near = skeleton.points[np.abs(skeleton.points - point) <= _JOINT_REACH / scale]
    return len(near) > _CROWD and len(np.unique(near)) > _CROWD


class Snapper:
    """Finds what the pointer means, by the given kinds of snap.

    `origin` is the point that the current segment starts from, if there is one.
    """

    def __init__(
        self, skeleton: Skeleton, scale: float, kinds: Set[str], origin: complex | None = None
    ) -> None:
        self._skeleton = skeleton
        self._scale = scale
        self._kinds = kinds
        self._origin = origin
        self._step = grid_step(scale) if "grid" in kinds else round_down(_FINEST_STEP / scale)

    def snap(self, point: complex, locked: bool = False) -> Snap:
        """Snap a point. `locked` holds it level with the origin, or upright above it."""
        found = self._free(point)
        if locked and self._origin is not None:
            span = point - self._origin
            along = 1 if abs(span.real) >= abs(span.imag) else 1j
            found = Snap(self._origin + along * dot(found.point - self._origin, along), "angle")
        if found.joint is not None:
            return found
        # However it was reached, a point on a joint is that joint.
        known = exact(self._skeleton, complex(*tidy_point(found.point)))
        return known if known.joint else found._replace(point=known.point)

    def _free(self, point: complex) -> Snap:
        skeleton = self._skeleton
        distances = np.abs(skeleton.points - point) * self._scale
        if "joint" in self._kinds and distances.min(initial=np.inf) <= _JOINT_REACH:
            return Snap(skeleton.points.item(distances.argmin()), "joint", skeleton.names[distances.argmin()])
        on_grid = Snap(self._rounded(point), "grid" if "grid" in self._kinds else "")
        if self._kinds <= {"grid", "joint"}:
            return on_grid
        segments = skeleton.points[skeleton.segments]
        gaps = np.abs(nearest_on_segment(point, segments[:, 0], segments[:, 1]) - point) * self._scale
        nearest = np.argsort(gaps)[:_NEIGHBOURS]
        segments = segments[nearest]
        gaps = gaps[nearest]
        to_grid = self._apart(on_grid.point, point) if on_grid.kind else math.inf

        special = [
            found for found in self._special(segments[gaps <= _POINT_REACH]) if found.kind in self._kinds
        ]
        best = min(special, key=lambda found: round(self._apart(found.point, point), 6), default=None)
        if best and self._apart(best.point, point) <= min(_POINT_REACH, to_grid + _PREFERENCE_OVER_GRID):
            return best
        guides = sorted(self._guides(point, segments), key=lambda guide: round(self._off(guide, point), 6))
        guides = [
            guide for guide in guides if guide.kind in self._kinds and self._off(guide, point) <= _GUIDE_REACH
        ]
        if ON_BAR in self._kinds and len(gaps) and gaps[0] <= min(_BAR_REACH, to_grid):
            return self._on_bar(point, segments.item(0, 0), segments.item(0, 1), guides)
        if to_grid <= _GRID_CLAIM or not guides or exact(skeleton, on_grid.point).joint:
            through = [guide for guide in guides if self._off(guide, on_grid.point) < _ON_THE_LINE]
            return self._guided(on_grid.point, *through[:2]) if through else on_grid
        return self._on_guide(point, guides)

    def _apart(self, first: complex, second: complex) -> float:
        return abs(first - second) * self._scale

    def _off(self, guide: _Guide, point: complex) -> float:
        return float(abs(cross(guide.along, point - guide.through))) * self._scale

    def _rounded(self, point: complex) -> complex:
        return complex(round(point.real / self._step), round(point.imag / self._step)) * self._step

    def _special(self, near: Vectors) -> Iterator[Snap]:
        """The crossings, midpoints and feet of perpendiculars on these segments."""
        for (start, end), (other_start, other_end) in itertools.combinations(near[:8].tolist(), 2):
            crossing = intersect(start, end - start, other_start, other_end - other_start)
            if (
                crossing is not None
                and _is_inside(crossing, start, end)
                and _is_inside(crossing, other_start, other_end)
            ):
                yield Snap(crossing, "intersection")
        for start, end in near.tolist():
            yield Snap((start + end) / 2, "midpoint")
            if self._origin is not None:
                foot = complex(nearest_on_segment(self._origin, start, end))
                if _is_inside(foot, start, end) and self._apart(foot, self._origin) > _POINT_REACH:
                    yield Snap(foot, "perpendicular")

    def _guides(self, point: complex, segments: Vectors) -> Iterator[_Guide]:
        if self._origin is not None and self._apart(point, self._origin) > 2 * _JOINT_REACH:
            span = point - self._origin
            yield _Guide(
                "angle", self._origin, direction_of(round(angle_of(span) / _ANGLE_STEP) * _ANGLE_STEP)
            )
            for start, end in segments.tolist() if "parallel" in self._kinds else ():
                yield _Guide("parallel", self._origin, (end - start) / abs(end - start), ((start, end),))
        offsets = self._skeleton.points - point
        for along in (1j, 1 + 0j):
            beside = np.flatnonzero(np.abs(cross(along, offsets)) * self._scale <= _GUIDE_REACH)
            if len(beside):
                yield _Guide(
                    "aligned", self._skeleton.points.item(beside[np.abs(offsets[beside]).argmin()]), along
                )

    @staticmethod
    def _guided(point: complex, *guides: _Guide, kind: str = "") -> Snap:
        shown = tuple(segment for guide in guides for segment in (*guide.shown, (guide.through, point)))
        return Snap(point, kind or guides[0].kind, guides=shown)

    def _meeting(
        self, point: complex, through: complex, along: complex, guides: list[_Guide]
    ) -> tuple[complex, _Guide] | None:
        for guide in guides:
            crossing = intersect(through, along, guide.through, guide.along)
            if (
                crossing is not None
                and self._apart(crossing, point) <= _POINT_REACH
                and self._apart(crossing, through) > _POINT_REACH
            ):
                return crossing, guide
        return None

    def _on_bar(self, point: complex, start: complex, end: complex, guides: list[_Guide]) -> Snap:
        if (met := self._meeting(point, start, end - start, guides)) and _is_inside(met[0], start, end):
            return self._guided(met[0], met[1], kind=ON_BAR)
        span = end - start
        on_grid_line = intersect(
            start, span, self._rounded(point), 1j if abs(span.real) >= abs(span.imag) else 1
        )
        return Snap(
            complex(nearest_on_segment(point if on_grid_line is None else on_grid_line, start, end)), ON_BAR
        )

    def _on_guide(self, point: complex, guides: list[_Guide]) -> Snap:
        first = guides[0]
        if met := self._meeting(point, first.through, first.along, guides[1:]):
            return self._guided(met[0], first, met[1])
        if abs(first.along.real * first.along.imag) < _UPRIGHT_OR_LEVEL:
            length = dot(self._rounded(point) - first.through, first.along)
        else:
            length = round(dot(point - first.through, first.along) / self._step) * self._step
        return self._guided(first.through + first.along * length, first)


def _is_inside(point: complex, start: complex, end: complex) -> bool:
    return _END_OF_SEGMENT < ((point - start) / (end - start)).real < 1 - _END_OF_SEGMENT
