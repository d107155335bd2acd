"""Plan, elevation and axonometric: three parallel projections of space into one ordinary figure.

The plan keeps its true x and y. The elevation stands above it, and the axonometric to the right of both.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, NamedTuple

import msgspec
import numpy as np
from numpy.typing import ArrayLike

from statics_core.base.fields import Field
from statics_core.base.geometry import Box, Flags, Names, Numbers, Vectors, cross
from statics_core.base.report import Owner
from statics_core.base.rounding import round_down, tidy
from statics_core.base.schema import Input, Number, Positive
from statics_core.base.screws import SpacePoint, as_space_points, length, tidy_space_point
from statics_core.base.text import N_

from .figure import LabelPosition, Labels, Marks, Shape
from .sketch import Sketch

# The keys of the views. What a user reads is in VIEW_TITLES.
PLAN, ELEVATION, AXONOMETRIC = "Plan", "Elevation", "Axonometric"  # untranslated
VIEW_TITLES = {PLAN: N_("Plan"), ELEVATION: N_("Elevation"), AXONOMETRIC: N_("Axonometric")}
_FROM_ABOVE, _FROM_THE_FRONT = np.array([1, 1j, 0]), np.array([1, 0, 1j])
_ROOM = np.array([1.0, 0.75, 0.6])
# Shares of the drawing's size.
_MARGIN, _PLAN_MARGIN = 0.12, 0.1
_ALL = slice(None)
# The length of the arrows that show the axes, in millimetres.
_AXIS = 5.0
# Below this many degrees, a level plane is seen too nearly edge on to drag a point in it.
_LEAST_TILT = 10.0
# The share of the drawing's size below which the image of a line is a point.
_END_ON = 1e-7


class Viewing(Input, frozen=True):
    """How a subject in space is looked at.

    The axonometric is turned about z from the elevation, and tilted towards the plan. The views keep `room`
    of this width free to draw in.
    """

    turn: Annotated[Number, Field("angle", label=N_("Turn"))] = 30.0
    tilt: Annotated[float, msgspec.Meta(ge=-90, le=90), Field("angle", label=N_("Tilt"))] = 25.0
    room: Annotated[Positive, Field("length", label=N_("Room"))] | None = None


class Eye(NamedTuple):
    """One view: a parallel projection of space into its part of the figure.

    `name` is its key, `axes` are the images of the three unit vectors, and `box` is its share of the figure.
    """

    name: str
    axes: Vectors
    origin: complex
    box: Box

    @property
    def title(self) -> str:
        """What the view is called. The one view of a plane drawing has no name."""
        return str(VIEW_TITLES.get(self.name, ""))

    def of(self, points: Any) -> Any:
        """The images of points in space."""
        return points @ self.axes + self.origin

    def nearness(self, points: Numbers) -> Numbers:
        """How near to the viewer each point is."""
        return np.asarray(points @ np.cross(self.axes.real, self.axes.imag))

    def moved(self, point: Numbers, to: complex) -> SpacePoint:
        """The point whose image is `to`. In the axonometric it keeps its level, unless seen edge on."""
        shift = to - self.of(point)
        across, back = self.axes[:2]
        area = cross(across, back)
        if self.name == AXONOMETRIC and abs(area) >= math.sin(math.radians(_LEAST_TILT)):
            step = np.array([cross(shift, back), cross(across, shift), 0.0]) / area
        else:
            step = shift.real * self.axes.real + shift.imag * self.axes.imag
        return tidy_space_point(point + step, abs(to))


@dataclass(frozen=True)
class Views:
    """The views that stand together in one figure. `size` and `centre` are those of what they show."""

    eyes: tuple[Eye, ...]
    size: float
    centre: Numbers

    @staticmethod
    def round(points: Numbers, viewing: Viewing, headroom: float = 0.0) -> "Views":
        """All three views round these points. `headroom` is left above them, as a share of their size."""
        room = [np.zeros(3), _ROOM * viewing.room] if viewing.room else []
        points = np.vstack([points, *room]) if len(points) or room else np.zeros((1, 3))
        low, high = points.min(axis=0), points.max(axis=0)
        size = max(float((high - low).max()), 1e-6 * float(np.abs(points).max())) or 1.0
        centre = (low + high) / 2
        margin = _MARGIN * size
        step = round_down(size / 8)
        high[2] += headroom * size
        ground = tidy(step * math.ceil((high[1] + 2 * margin - low[2]) / step))
        plan, elevation = (
            Eye(name, axes, origin, Box(low @ axes + origin, high @ axes + origin).grown(margin))
            for name, axes, origin in ((PLAN, _FROM_ABOVE, 0j), (ELEVATION, _FROM_THE_FRONT, 1j * ground))
        )
        radius = float(length((points - centre)[:, :2]).max())
        half = complex(radius + margin, math.hypot(radius, (high[2] - low[2]) / 2))
        middle = complex(
            plan.box.high.real + half.real + margin / 2, (plan.box.low.imag + elevation.box.high.imag) / 2
        )
        turn, tilt = math.radians(viewing.turn), math.radians(viewing.tilt)
        right = np.array([math.cos(turn), math.sin(turn), 0.0])
        axes = right + 1j * np.array([-right[1] * math.sin(tilt), right[0] * math.sin(tilt), math.cos(tilt)])
        orbiting = Eye(AXONOMETRIC, axes, middle - centre @ axes, Box(middle - half, middle + half))
        return Views((plan, elevation, orbiting), size, centre)

    @staticmethod
    def pair(points: Numbers) -> "Views":
        """Plan and elevation alone, close round the points, as a force plan needs them."""
        low, high = points.min(axis=0), points.max(axis=0)
        size = float((high - low).max()) or 1.0
        margin = _PLAN_MARGIN * size
        eyes = (
            Eye(name, axes, origin, Box(low @ axes + origin, high @ axes + origin).grown(margin))
            for name, axes, origin in (
                (PLAN, _FROM_ABOVE, 0j),
                (ELEVATION, _FROM_THE_FRONT, 1j * (high[1] + 2.5 * margin - low[2])),
            )
        )
        return Views(tuple(eyes), size, (low + high) / 2)

    @staticmethod
    def flat(points: Numbers) -> "Views":
        """The one view of a plane drawing, which is the elevation of a drawing that lies in y = 0."""
        box = Box.around(points @ _FROM_THE_FRONT)
        centre = np.array([box.centre.real, 0.0, box.centre.imag])
        return Views((Eye("", _FROM_THE_FRONT, 0j, box),), max(box.width, box.height) or 1.0, centre)

    def only(self, names: Iterable[str]) -> "Views":
        """The views with these keys. With nothing left to show, the axonometric stays."""
        eyes = tuple(eye for eye in self.eyes if eye.name in {*names, ""})
        return Views(eyes or self.eyes[-1:], self.size, self.centre)

    def of(self, points: Numbers) -> Vectors:
        """The images of a batch in one view after the other."""
        return np.concatenate([eye.of(points) for eye in self.eyes])

    def at(self, image: complex) -> Eye:
        """The view that a point of the figure belongs to."""
        return min(self.eyes, key=lambda eye: abs(Box(image, image).pushed_into(eye.box).low - image))

    def showing(self, point: Numbers, image: complex) -> Eye:
        """The view in which this point comes nearest to that place."""
        return min(self.eyes, key=lambda eye: abs(eye.of(point) - image))

    def joining(self, images: Iterable[tuple[Eye, complex]]) -> SpacePoint:
        """The point with this plan and this elevation. The first of the two gives its x."""
        seen = {eye.name: image - eye.origin for eye, image in images}
        x = next(iter(seen.values())).real
        return tidy_space_point((x, seen[PLAN].imag, seen[ELEVATION].imag), 10 * self.size)


class SpaceSketch:
    """Draws into every view at once. `solid` collects the lines themselves, for formats that hold space."""

    def __init__(self, sketch: Sketch, views: Views) -> None:
        self.sketch = sketch
        self.views = views
        self.solid: list[tuple[str, Numbers]] = []

    def stage(self, name: str) -> None:
        self.sketch.stage = name

    def _seen(self, role: str, segments: ArrayLike, eyes: slice = _ALL) -> tuple[Vectors, Flags]:
        """The images of segments, without those that are seen end on, and which of them are left."""
        segments = np.asarray(segments, dtype=float).reshape(-1, 2, 3)
        chosen = self.views.eyes[eyes]
        if eyes.start is None:
            self.solid.append((role, segments))
        images = np.concatenate([np.empty((0, 2), dtype=complex), *(eye.of(segments) for eye in chosen)])
        shown = np.abs(images[:, 1] - images[:, 0]) > _END_ON * self.views.size
        return images[shown], shown

    def lines(self, role: str, segments: ArrayLike, owner: Owner | None = None) -> None:
        self.sketch.lines(role, self._seen(role, segments)[0], owner)

    def arrows(self, role: str, segments: ArrayLike, owner: Owner | None = None) -> None:
        self.sketch.arrows(role, self._seen(role, segments)[0], owner)

    def dots(self, role: str, points: ArrayLike, owner: Owner | None = None) -> None:
        self.sketch.dots(role, self.views.of(as_space_points(points)), owner)

    def area(self, role: str, corners: ArrayLike, owner: Owner | None = None) -> None:
        for eye in self.views.eyes:
            self.sketch.area(role, eye.of(as_space_points(corners)), owner)

    def endless(self, role: str, point: Numbers, direction: Numbers, owner: Owner | None = None) -> Numbers:
        """Draw the stretch of an endless line that passes the drawing. Returns its ends."""
        way = direction / length(direction)
        ends = point + way * (
            way @ (self.views.centre - point) + 0.6 * self.views.size * np.array([[-1], [1]])
        )
        self.solid.append((role, ends[None]))
        for eye in self.views.eyes:
            images = eye.of(ends)[None]
            self.sketch.lines(role, eye.box.clip(images)[1] if eye.name else images, owner)
        return np.asarray(ends)

    def name(self, role: str, text: str, at: Numbers, owner: Owner | None = None) -> None:
        """Write a text near a point in every view."""
        for eye in self.views.eyes:
            self.sketch.label(role, text, eye.of(at), 0j, owner)

    def label(
        self, role: str, text: str, at: Numbers, towards: Any = None, owner: Owner | None = None
    ) -> None:
        """Write a text near a point in the last view alone."""
        eye = self.views.eyes[-1]
        way = 0j if towards is None else complex(towards @ eye.axes)
        self.sketch.label(role, text, eye.of(at), way and way / abs(way), owner)

    def batch(
        self,
        shape: Shape,
        role: str,
        points: Numbers,
        kind: str = "",
        names: Names | None = None,
        part: str = "",
        eyes: slice = _ALL,
    ) -> None:
        """Draw many marks at once, each with its own owner. They lie on top of the single ones."""
        if len(points):
            images, shown = (
                (self.views.of(points), _ALL) if shape is Shape.DOTS else self._seen(role, points, eyes)
            )
            owners = None if names is None else np.tile(names, len(self.views.eyes[eyes]))[shown]
            self.sketch.add([Marks(shape, role, images, kind=kind, names=owners, part=part)])

    def projectors(self, points: Numbers, standing: bool = True) -> None:
        """Draw the lines that join each point's plan to its elevation.

        Points that are `standing` also get a floor in the axonometric, and a line down to it.
        """
        eyes = {eye.name: eye for eye in self.views.eyes}
        if PLAN in eyes:
            self.sketch.lines(
                "projector", np.column_stack([eyes[PLAN].of(points), eyes[ELEVATION].of(points)])
            )
        if standing and AXONOMETRIC in eyes and len(points):
            feet = np.column_stack([points[:, :2], np.full(len(points), points[:, 2].min())])
            corners = Box.around(feet @ _FROM_ABOVE).corners()
            floor = np.column_stack([corners.real, corners.imag, np.full(4, feet[0, 2])])
            self.sketch.lines("projector", eyes[AXONOMETRIC].of(np.stack([points, feet], axis=1)))
            self.sketch.area("floor", eyes[AXONOMETRIC].of(floor))

    def texts(
        self,
        eyes: Sequence[Eye],
        placing: LabelPosition,
        role: str,
        points: Numbers,
        text: Any,
        **options: Any,
    ) -> None:
        """Write a batch of labels in these views. Each view's keep their own places in a drag."""
        part = options.pop("part", "")
        self.sketch.add(
            Labels(placing, role, eye.of(points), text, part=f"{part} {eye.name}", **options) for eye in eyes
        )

    def frame(self) -> None:
        """Draw each view's title and axes, and the ground line of the elevation."""
        sketch = self.sketch
        for eye in self.views.eyes if self.views.eyes[0].name else ():
            box = eye.box
            sketch.area("note-box", box.corners())
            sketch.caption(eye.title, complex(box.low.real, box.high.imag), -2.6j if eye.name == PLAN else 1j)
            corner = complex(box.centre.real, box.low.imag) if eye.name == AXONOMETRIC else box.low
            foot = -6j if eye.name == AXONOMETRIC else -3 + 1.5j
            for letter, axis in zip("xyz", eye.axes.tolist(), strict=True):
                if abs(axis) > 0.2:
                    sketch.arrows("line-arrow", [corner, corner], offset=foot + np.array([0, _AXIS * axis]))
                    sketch.label("caption", letter, corner, axis / abs(axis), offset=foot + _AXIS * axis)
            if eye.name == ELEVATION and box.low.imag < (level := eye.origin.imag) < box.high.imag:
                ground = np.array([box.low.real, box.high.real]) + 1j * level
                sketch.lines("tie", ground)
                sketch.label("caption", "z = 0", ground[1], 1j)
