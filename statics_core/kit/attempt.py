"""A student's own construction: pencil work in both plans, typed forces, and a photo of the paper."""

from collections.abc import Callable, Collection
from typing import Annotated, Literal, TypeVar

import msgspec
import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.fields import Field
from statics_core.base.geometry import Box, Vectors, cross, intersect, perspective, unit
from statics_core.base.numerals import general
from statics_core.base.report import Owner
from statics_core.base.rounding import tidy, tidy_point
from statics_core.base.schema import Digest, Input, Name, Number, Pair, Positive, Text, checked
from statics_core.base.text import _
from statics_core.drawing.figure import Measure

MOST_MARKS = 500
Help = Literal["nothing", "hint", "marks", "answer"]
# The kinds of owner, which are numbered from 1.
POINTS: dict[Measure, str] = {"force": "own-point", "length": "own-corner"}
LINES: dict[Measure, str] = {"force": "own-line", "length": "own-side"}

StrokeKind = Literal["force", "ruled", "parallel"]
_Mark = TypeVar("_Mark")
# Pencil work measures whatever its plan does: forces in the force plan, lengths in the layout plan.
_AS_ITS_PLAN = Field(None)
# The sine of the angle within which a point counts as lying on a line.
_ON_LINE = 1e-6
# The share of the drawing's size within which two points are the same.
_SAME_POINT = 1e-9
# The least area between two sides of a photographed sheet, as a share of the square on its longest side.
_LEAST_CORNER = 0.02


class PencilPoint(Input, frozen=True):
    """A point that the student has marked, and perhaps named."""

    at: Annotated[Pair, _AS_ITS_PLAN]
    name: Text = ""


class Stroke(Input, frozen=True):
    """A line that the student has drawn.

    A force runs from its start to its end, and a ruled line between them. A parallel runs on through both.
    """

    kind: StrokeKind
    start: Annotated[Pair, _AS_ITS_PLAN]
    end: Annotated[Pair, _AS_ITS_PLAN]

    @property
    def ends(self) -> tuple[complex, complex]:
        return complex(*self.start), complex(*self.end)


class Pencilled(Input, frozen=True):
    """The student's points and lines in one plan, in the order in which they were drawn."""

    points: Annotated[tuple[PencilPoint, ...], _AS_ITS_PLAN] = ()
    lines: Annotated[tuple[Stroke, ...], _AS_ITS_PLAN] = ()

    def __post_init__(self) -> None:
        if max(len(self.points), len(self.lines)) > MOST_MARKS:
            raise InputError(_("A plan takes up to {most} points and as many lines.", most=MOST_MARKS))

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
        is_used = latest and abs(cross(unit(latest), unit(end - start))) < _ON_LINE
        meeting = None if is_used else intersect(start, end - start, other, onward - other)
        return [] if meeting is None else [meeting]

    def index_at(self, point: complex) -> int | None:
        """The index of the marked point that lies at this place, if one does."""
        gaps = np.abs(self.places - point)
        return int(gaps.argmin()) if gaps.min(initial=np.inf) <= _SAME_POINT * gaps.max(initial=0.0) else None

    def with_point(self, point: complex, name: str | None = None) -> "Pencilled":
        """Mark a point. One that is there already stays, and may get the name."""
        points = list(self.points)
        if (index := self.index_at(point)) is None:
            points.append(PencilPoint(tidy_point(point), name or ""))
        elif name is not None:
            points[index] = replace(points[index], name=name)
        return replace(self, points=tuple(points))

    def changing_point(self, index: int, **changes: object) -> "Pencilled":
        """The same work with another place or name for one point."""
        points = list(self.points)
        points[index] = checked(replace(points[index], **changes))
        return replace(self, points=tuple(points))

    def with_line(self, kind: StrokeKind, start: complex, end: complex) -> "Pencilled":
        if tidy_point(start) == tidy_point(end):
            raise InputError(_("A line needs two different points."))
        drawn = self.with_point(start).with_point(end) if kind == "force" else self
        return replace(drawn, lines=(*self.lines, Stroke(kind, tidy_point(start), tidy_point(end))))

    def mapped(self, mapping: Callable[[complex], complex]) -> "Pencilled":
        """The same work with every point moved by this mapping."""

        def moved(point: tuple[float, float]) -> tuple[float, float]:
            return tidy_point(mapping(complex(*point)))

        return Pencilled(
            tuple(replace(spot, at=moved(spot.at)) for spot in self.points),
            tuple(replace(line, start=moved(line.start), end=moved(line.end)) for line in self.lines),
        )


class Photo(Input, frozen=True):
    """A photo of the student's paper, to be traced in the force plan.

    The part of the picture within `corners` lies in the force plan from its origin, `size` wide and high.
    The corners run counter-clockwise from the lower left, as shares of the picture's width and height.
    `paper` is the true width in millimetres, once that is known. With `has_scale` the student has said what a
    length on it stands for.
    """

    picture: Digest
    size: Annotated[tuple[Positive, Positive], Field("force")]
    corners: Annotated[tuple[Pair, Pair, Pair, Pair], Field("number")] = ((0, 0), (1, 0), (1, 1), (0, 1))
    paper: Annotated[Positive, Field("number")] | None = None
    has_scale: bool = False

    @property
    def frame(self) -> Vectors:
        """Its corners in the force plan."""
        return Box(0j, complex(*self.size)).corners()

    @property
    def shares(self) -> Vectors:
        """The same corners in the picture."""
        return np.array([complex(*corner) for corner in self.corners])

    def times(self, factor: float) -> "Photo":
        return replace(self, size=(tidy(self.size[0] * factor), tidy(self.size[1] * factor)))


class Attempt(Input, frozen=True):
    """All that a student has drawn and typed for one load case.

    `tolerance` is a share of the largest force. `shows` is the help that was asked for.
    """

    plan: Annotated[Pencilled, Field("force")] = Pencilled()
    layout: Annotated[Pencilled, Field("length")] = Pencilled()
    forces: Annotated[dict[Name, Number], Field("force")] = {}
    photo: Photo | None = None
    tolerance: Annotated[float, msgspec.Meta(ge=1e-6, le=0.25), Field("number")] = 0.02
    shows: Help = "nothing"

    def pencilled(self, measure: Measure) -> Pencilled:
        return self.plan if measure == "force" else self.layout

    def drawing(self, measure: Measure, work: Pencilled) -> "Attempt":
        """The attempt with this pencil work in one plan. A hint is for one step, so it goes."""
        shows = "nothing" if self.shows == "hint" else self.shows
        return checked(replace(self, shows=shows, **{"plan" if measure == "force" else "layout": work}))

    def without(self, owners: Collection[Owner]) -> "Attempt":
        def kept(items: tuple[_Mark, ...], kind: str) -> tuple[_Mark, ...]:
            return tuple(item for number, item in enumerate(items, 1) if (kind, str(number)) not in owners)

        attempt = self
        for measure in POINTS:
            work = self.pencilled(measure)
            attempt = attempt.drawing(
                measure, Pencilled(kept(work.points, POINTS[measure]), kept(work.lines, LINES[measure]))
            )
        return attempt

    def tolerating(self, percent: float) -> "Attempt":
        """The attempt with this tolerance, in per cent of the largest force."""
        if not 1e-4 <= percent <= 25:
            raise InputError(
                _(
                    "The tolerance must be from {least} to 25 % of the largest force, not {value}.",
                    least=general(1e-4),
                    value=general(percent),
                )
            )
        return replace(self, tolerance=tidy(percent / 100))

    def scaled(self, factor: float, has_scale: bool = True) -> "Attempt":
        """The photo at another scale, with what was drawn on it."""
        photo = self.photo and replace(self.photo.times(factor), has_scale=has_scale)
        return checked(replace(self, photo=photo, plan=self.plan.mapped(lambda point: point * factor)))

    def squared(self, corners: Vectors, paper: tuple[float, float]) -> "Attempt":
        """Undo the photo's perspective.

        `corners` are those of a sheet of the size `paper`, as points of the force plan in any order.
        """
        assert self.photo is not None
        if min(paper) <= 0:
            raise InputError(_("The sides of the sheet must be greater than zero."))
        corners = corners[np.argsort(np.angle(corners - corners.mean()))]
        corners = np.roll(corners, -int((corners.real + corners.imag).argmin()))
        sides = np.roll(corners, -1) - corners
        if (cross(sides, np.roll(sides, -1)) <= _LEAST_CORNER * np.abs(sides).max() ** 2).any():
            raise InputError(_("These four points are not the corners of a sheet. Click each corner once."))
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
