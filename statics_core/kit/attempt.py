"""A student's own construction: pencil work in both plans, typed forces, and a photo of the paper."""

from collections.abc import Collection
from typing import Annotated, Any, Literal

import msgspec
import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.geometry import Box, Vectors, cross, intersect, perspective, unit
from statics_core.base.report import Owner
from statics_core.base.rounding import tidy, tidy_point
from statics_core.base.schema import Digest, Input, Name, Number, Pair, Positive, Text, checked
from statics_core.drawing.figure import Measure

MOST_MARKS = 500
Help = Literal["nothing", "hint", "marks", "answer"]
# The kinds of owner, which are numbered from 1.
POINTS: dict[Measure, str] = {"force": "own-point", "length": "own-corner"}
LINES: dict[Measure, str] = {"force": "own-line", "length": "own-side"}


class Spot(Input, frozen=True):
    at: Pair
    name: Text = ""


class Stroke(Input, frozen=True):
    """A force runs from its start to its end, and a ruled line between them. A parallel has no ends."""

    kind: Literal["force", "ruled", "parallel"]
    start: Pair
    end: Pair

    @property
    def ends(self) -> tuple[complex, complex]:
        return complex(*self.start), complex(*self.end)


class Pencilled(Input, frozen=True):
    """In the order in which they were drawn."""

    points: tuple[Spot, ...] = ()
    lines: tuple[Stroke, ...] = ()

    def __post_init__(self) -> None:
        if max(len(self.points), len(self.lines)) > MOST_MARKS:
            raise InputError(f"a plan takes up to {MOST_MARKS} points and as many lines")

    @property
    def places(self) -> Vectors:
        return np.array([complex(*spot.at) for spot in self.points], dtype=complex)

    @property
    def meetings(self) -> list[complex]:
        """Where the last two lines meet, if they are parallels that wait for their point."""
        last = [line.ends for line in self.lines[-2:] if line.kind == "parallel"]
        if len(last) < 2 or not self.points:
            return []
        (start, end), (other, onward) = last
        latest = self.places[-1] - start
        is_used = latest and abs(cross(unit(latest), unit(end - start))) < 1e-6
        meeting = None if is_used else intersect(start, end - start, other, onward - other)
        return [] if meeting is None else [meeting]

    def index_at(self, point: complex) -> int | None:
        gaps = np.abs(self.places - point)
        return int(gaps.argmin()) if gaps.min(initial=np.inf) <= 1e-9 * gaps.max(initial=0.0) else None

    def with_point(self, point: complex, name: str | None = None) -> "Pencilled":
        """A point that is there already stays, and may get the name."""
        points = list(self.points)
        if (index := self.index_at(point)) is None:
            points.append(Spot(tidy_point(point), name or ""))
        elif name is not None:
            points[index] = replace(points[index], name=name)
        return replace(self, points=tuple(points))

    def with_line(
        self, kind: Literal["force", "ruled", "parallel"], start: complex, end: complex
    ) -> "Pencilled":
        if tidy_point(start) == tidy_point(end):
            raise InputError("a line needs two different points.")
        drawn = self.with_point(start).with_point(end) if kind == "force" else self
        return replace(drawn, lines=(*self.lines, Stroke(kind, tidy_point(start), tidy_point(end))))

    def mapped(self, mapping: Any) -> "Pencilled":
        def moved(point: tuple[float, float]) -> tuple[float, float]:
            return tidy_point(mapping(complex(*point)))

        return Pencilled(
            tuple(replace(spot, at=moved(spot.at)) for spot in self.points),
            tuple(replace(line, start=moved(line.start), end=moved(line.end)) for line in self.lines),
        )


class Photo(Input, frozen=True):
    """The part of a picture within `corners` lies in the force plan from its origin, `size` wide and high.

    The corners run counter-clockwise from the lower left, as shares of the picture's width and height.
    `paper` is the true width in millimetres, once that is known. With `has_scale` the student has said what a
    length on it stands for.
    """

    picture: Digest
    size: tuple[Positive, Positive]
    corners: tuple[Pair, Pair, Pair, Pair] = ((0, 0), (1, 0), (1, 1), (0, 1))
    paper: Positive | None = None
    has_scale: bool = False

    @property
    def frame(self) -> Vectors:
        return Box(0j, complex(*self.size)).corners()

    @property
    def shares(self) -> Vectors:
        return np.array([complex(*corner) for corner in self.corners])

    def times(self, factor: float) -> "Photo":
        return replace(self, size=(tidy(self.size[0] * factor), tidy(self.size[1] * factor)))


class Attempt(Input, frozen=True):
    """`tolerance` is a share of the largest force. `shows` is the help that was asked for."""

    plan: Pencilled = Pencilled()
    layout: Pencilled = Pencilled()
    forces: dict[Name, Number] = {}
    photo: Photo | None = None
    tolerance: Annotated[float, msgspec.Meta(ge=1e-6, le=0.25)] = 0.02
    shows: Help = "nothing"

    def pencilled(self, measure: Measure) -> Pencilled:
        return self.plan if measure == "force" else self.layout

    def drawing(self, measure: Measure, work: Pencilled) -> "Attempt":
        """A hint is for one step, and goes when anything is drawn."""
        shows = "nothing" if self.shows == "hint" else self.shows
        return checked(replace(self, shows=shows, **{"plan" if measure == "force" else "layout": work}))

    def without(self, owners: Collection[Owner]) -> "Attempt":
        def kept(items: tuple[Any, ...], kind: str) -> tuple[Any, ...]:
            return tuple(item for number, item in enumerate(items, 1) if (kind, str(number)) not in owners)

        attempt = self
        for measure in POINTS:
            work = self.pencilled(measure)
            attempt = attempt.drawing(
                measure, Pencilled(kept(work.points, POINTS[measure]), kept(work.lines, LINES[measure]))
            )
        return attempt

    def tolerating(self, percent: float) -> "Attempt":
        if not 1e-4 <= percent <= 25:
            raise InputError(
                f"the tolerance must be from 0.0001 to 25 % of the largest force, not {percent:g}."
            )
        return replace(self, tolerance=tidy(percent / 100))

    def scaled(self, factor: float, has_scale: bool = True) -> "Attempt":
        """The photo at another scale, with what was drawn on it."""
        photo = self.photo and replace(self.photo.times(factor), has_scale=has_scale)
        return checked(replace(self, photo=photo, plan=self.plan.mapped(lambda point: point * factor)))

    def squared(self, corners: Vectors, paper: tuple[float, float]) -> "Attempt":
        """With these points of the force plan, in any order, as the corners of a sheet of this size."""
        assert self.photo is not None
        if min(paper) <= 0:
            raise InputError("the sheet’s sides must be more than zero.")
        corners = corners[np.argsort(np.angle(corners - corners.mean()))]
        corners = np.roll(corners, -int((corners.real + corners.imag).argmin()))
        sides = np.roll(corners, -1) - corners
        if (cross(sides, np.roll(sides, -1)) <= 0.02 * np.abs(sides).max() ** 2).any():
            raise InputError("these four points are not the corners of a sheet; click each corner once.")
        width, height = sorted(paper, reverse=bool(np.abs(sides[::2]).sum() > np.abs(sides[1::2]).sum()))
        across = float(np.abs(sides[::2]).mean())
        first, second, third, fourth = map(
            tidy_point, perspective(self.photo.frame, self.photo.shares)(corners)
        )
        photo = Photo(
            self.photo.picture,
            (tidy(across), tidy(across * height / width)),
            (first, second, third, fourth),
            width,
        )
        return checked(replace(self, photo=photo, plan=self.plan.mapped(perspective(corners, photo.frame))))

    def in_units(self, length: float, force: float) -> "Attempt":
        """Given what lengths and forces are multiplied by."""
        return replace(
            self.scaled(force, bool(self.photo and self.photo.has_scale)),
            layout=self.layout.mapped(lambda point: point * length),
            forces={bar: tidy(value * force) for bar, value in self.forces.items()},
        )
