"""What the subjects in space have in common: their views, load arrows, force polygons, entries and drags."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Annotated, Any, NamedTuple

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.fields import Field
from statics_core.base.geometry import Box, Indices, Names, Numbers, Point, Vectors
from statics_core.base.numerals import brief, coordinates
from statics_core.base.report import Owner
from statics_core.base.rounding import round_down
from statics_core.base.schema import Triple, changed
from statics_core.base.screws import SpacePoint, along, length, tidy_space_point
from statics_core.base.text import N_, _
from statics_core.base.units import Quantity, Units, rounded_default
from statics_core.drawing.rays import laid_off
from statics_core.drawing.sketch import Sketch
from statics_core.drawing.views import AXONOMETRIC, ELEVATION, PLAN, VIEW_TITLES, SpaceSketch, Viewing, Views

from .canvas import Canvas
from .construction import PlanShares
from .edits import Drag, Grab
from .entries import entry, on_step
from .inspector import Group, Property, field_rows
from .layer import Drawing, Results, Skeleton, Space
from .subject import Part
from .tools import FinishedGesture, Value

PlaceInSpace = Annotated[Triple, Field("length")]
ForceInSpace = Annotated[Triple, Field("force")]

_PAIR_PART = "plan-and-elevation"
_AXONOMETRIC_PART = "axonometric"
VIEW_PARTS = (Part(_PAIR_PART, N_("Plan and elevation")), Part(_AXONOMETRIC_PART, N_("Axonometric view")))
# Three views side by side need most of the room.
WIDE_LAYOUT = PlanShares("length", needs_width=True)
ORBIT = Owner("orbit", "")
ABOUT_ORBIT = N_("The axonometric view. Drag it to turn it.")
FORCE_COMPONENTS = (
    Value(N_("Fx"), "force", 0.0),
    Value(N_("Fy"), "force", 0.0),
    Value(N_("Fz"), "force", -10.0),
)

_DEGREES_PER_MM = 2.0
_MOST_LABELLED_SIDES = 14
_MOST_TIED_CORNERS = 24
_FORCE_STEPS = 20
# In metres.
_BLANK_ROOM = 8.0
# Shares of a vector's largest component, and of the size of the views.
_NEGLIGIBLE_COMPONENT = 1e-6
_SEEN_END_ON = 1e-7


def blank_viewing(units: Units) -> Viewing:
    """The views of an empty drawing, which keep room to draw in."""
    return Viewing(room=rounded_default(_BLANK_ROOM, "length", units))


def force_in_space(placed: FinishedGesture) -> SpacePoint:
    """The force of a tool whose options are its three components."""
    if not any(placed.values):
        raise InputError(_("The load is zero. Set its components above the plan."))
    return tidy_space_point(placed.values)


def plan_and_elevation(names: Iterable[str], points: Numbers, views: Views) -> dict[str, Point]:
    """The images of named points in the two views that are to scale. Dimensions hold on to these."""
    names = list(names)
    return {
        f"{eye.name} {name}": (image.real, image.imag)
        for eye in views.eyes[:2]
        for name, image in zip(names, eye.of(points).tolist(), strict=True)
    }


def in_brackets(values: Iterable[float]) -> str:
    """Write a point or a vector. A component that is negligible beside the largest is written as 0."""
    numbers = list(values)
    least = _NEGLIGIBLE_COMPONENT * max(map(abs, numbers))
    return coordinates(*(brief(value if abs(value) > least else 0.0) for value in numbers))


def stated_vector(vector: Iterable[float], quantity: Quantity, units: Units) -> str:
    """Write a point, a force or a moment with its unit, as in "(1, 0, 2) m"."""
    symbol, size = units.customary(quantity)
    return f"{in_brackets(part / size for part in vector)} {symbol}"


def component_entries(
    labels: Sequence[str],
    vectors: Sequence[Sequence[float]],
    quantity: Quantity,
    command: str,
    edit: Callable[[list[Any]], Any],
) -> list[Property]:
    """One row of the inspector for each component of several vectors, which are edited together."""

    def component(axis: int, label: str) -> Property:
        def change(value: float) -> Any:
            return edit([(*vector[:axis], value, *vector[axis + 1 :]) for vector in vectors])

        return entry(label, (vector[axis] for vector in vectors), command, change, quantity)

    return [component(axis, label) for axis, label in enumerate(labels)]


class ArrowScale(NamedTuple):
    """How long the arrow of a force is in the layout plan.

    A force of the `reference` size is drawn `reach` long, and the smallest the share `least` of that.
    """

    reference: float
    reach: float
    least: float = 0.35

    def of(self, forces: Numbers) -> Numbers:
        """The arrows of these forces, from tail to tip."""
        shares = self.least + (1 - self.least) * length(forces)[..., None] / self.reference
        return np.asarray(along(forces) * self.reach * shares)

    def force(self, arrow: Numbers, rounded: bool) -> SpacePoint:
        """The force that an arrow stands for."""
        step = round_down(self.reference / _FORCE_STEPS)
        size = (length(arrow) / self.reach - self.least) / (1 - self.least) * self.reference
        force = along(arrow) * max(size, step)
        return tidy_space_point(np.round(force / step) * step if rounded else force)


class PolygonSide(NamedTuple):
    """A force in a force polygon."""

    force: Numbers
    role: str
    owner: Owner | None = None
    text: str = ""


def force_polygon(
    sketch: Sketch,
    given: Sequence[PolygonSide],
    equivalent: Sequence[PolygonSide] = (),
    flat: bool = False,
    captions: tuple[str, str] | None = None,
) -> SpaceSketch:
    """Lay off the `given` forces head to tail from the origin, and the `equivalent` ones to the same end.

    Unless it is `flat`, the polygon stands in elevation and plan, under these two `captions`.
    A side's text stands in the view where it looks longest.
    """
    sides = [*given, *reversed(equivalent)]
    steps = [*(side.force for side in given), *(-side.force for side in reversed(equivalent))]
    corners = np.cumsum([np.zeros(3), *steps], axis=0)
    views = Views.flat(corners) if flat else Views.pair(corners)
    longest_in = np.argmax([np.abs(np.diff(eye.of(corners))) for eye in views.eyes], axis=0).tolist()
    roles = [side.role for side in sides]
    owners = [side.owner for side in sides]
    for index, eye in enumerate(views.eyes):
        texts = [
            side.text if view == index and len(sides) <= _MOST_LABELLED_SIDES else ""
            for side, view in zip(sides, longest_in, strict=True)
        ]
        laid_off(sketch, eye.of(corners), roles, owners, texts, backwards=len(equivalent))
    with sketch.within("frame"):
        sketch.dots("point", views.of(corners[:1]))
        if not flat:
            _join_views(sketch, [eye.of(corners) for eye in views.eyes], captions)
    return SpaceSketch(sketch, views)


def _join_views(sketch: Sketch, images: Sequence[Vectors], captions: tuple[str, str] | None) -> None:
    """Tie each corner's plan to its elevation, and caption the two."""
    plan, elevation = map(Box.around, images)
    above, below = captions or (VIEW_TITLES[ELEVATION](), VIEW_TITLES[PLAN]())
    if len(images[0]) <= _MOST_TIED_CORNERS:
        sketch.lines("tie", np.column_stack(images))
    sketch.caption(above, complex(elevation.low.real, elevation.high.imag), 5j)
    if below:
        sketch.caption(below, plan.low, -6j)


class Anchors(NamedTuple):
    """What the pointer can snap to in space: named points, and segments as pairs of indices into them."""

    names: Names
    points: Numbers
    segments: Indices | Sequence[tuple[int, int]] = ()


class SpatialDrawing(Drawing[Results]):
    """A subject that is drawn in plan, elevation and axonometric, and is dragged in any of them."""

    @property
    @abstractmethod
    def viewing(self) -> Viewing: ...

    @abstractmethod
    def with_viewing(self, viewing: Viewing) -> Any:
        """The inputs, looked at in another way."""

    @property
    @abstractmethod
    def anchors(self) -> Anchors: ...

    @abstractmethod
    def fitted_views(self) -> Views:
        """All the views, round the drawing as it is now."""

    @cached_property
    def views(self) -> Views:
        """The views that are not hidden. While a point is dragged they stay where they are."""
        shown = []
        if _PAIR_PART in self.setting.shown:
            shown += [PLAN, ELEVATION]
        if _AXONOMETRIC_PART in self.setting.shown:
            shown.append(AXONOMETRIC)
        return self.scales.held(f"views/{self.viewing}", self.fitted_views).only(shown)

    def open_views(self, canvas: Canvas) -> SpaceSketch:
        """Frame the views in the layout plan. The lines that are then drawn in them go to `canvas.solid`."""
        layout = SpaceSketch(canvas.layout, self.views)
        layout.frame()
        canvas.solid = layout.solid
        return layout

    @cached_property
    def space(self) -> Space | None:
        is_flat = not self.views.eyes[0].name
        return None if is_flat else Space(self.views, self.anchors.names, self.anchors.points)

    @cached_property
    def skeleton(self) -> Skeleton:
        names, points, joined = self.anchors
        count = len(self.views.eyes)
        images = self.views.of(points)
        ends = np.asarray(joined, dtype=np.intp).reshape(-1, 2)
        segments = np.concatenate([ends + view * len(points) for view in range(count)])
        apart = np.abs(np.diff(images[segments]))[:, 0] > _SEEN_END_ON * self.views.size
        return Skeleton(np.tile(names, count), images, segments[apart])

    def owner_at(self, point: complex, reach: float) -> Owner | None:
        return ORBIT if self.views.at(point).name == AXONOMETRIC else None

    def _changed_viewing(self, **values: float | None) -> Any:
        return self.with_viewing(changed(self.viewing, "view", **values))

    def view_group(self) -> Group:
        """The inspector's rows for the views."""
        return Group(_("Views"), field_rows([self.viewing], self._changed_viewing))

    def orbit(self, grab: Grab, refusal: str) -> Drag:
        """Turn the axonometric view by something that cannot be moved itself. Elsewhere that is refused."""
        if grab.measure != "length" or self.views.at(grab.point).name != AXONOMETRIC:
            raise InputError(refusal)

        def move(to: complex, _rounded: bool) -> Any:
            angles = to * grab.scale * _DEGREES_PER_MM
            turn = round(self.viewing.turn - angles.real) % 360
            tilt = min(max(round(self.viewing.tilt - angles.imag), -90), 90)
            return self._changed_viewing(turn=float(turn), tilt=float(tilt))

        return Drag(_("Turn the view"), 0j, move)

    def drag_point(
        self,
        grab: Grab,
        command: str,
        point: SpacePoint | Numbers,
        change: Callable[[SpacePoint], Any],
        carried: Iterable[str],
    ) -> Drag:
        """Move a point in the view in which it was taken. It does not snap to the anchors `carried` along.

        In the axonometric it snaps to nothing, and the coordinates that change are rounded.
        """
        start = np.asarray(point, dtype=float)
        eye = self.views.showing(start, grab.point)

        def move(to: complex, rounded: bool) -> Any:
            moved = eye.moved(start, to)
            if eye.name == AXONOMETRIC:
                pairs = zip(moved, tidy_space_point(start), strict=True)
                moved = tidy_space_point(
                    [new if new == old else on_step(new, grab.scale / 3, rounded) for new, old in pairs]
                )
            return change(moved)

        return Drag(
            command, complex(eye.of(start)), move, None if eye.name == AXONOMETRIC else frozenset(carried)
        )

    def drag_tail(
        self, grab: Grab, at: Numbers, force: Numbers, scale: ArrowScale, change: Callable[[SpacePoint], Any]
    ) -> Drag:
        """Change a load by the outer end of its arrow."""
        tail = at - scale.of(force)
        eye = self.views.showing(tail, grab.point)
        return Drag(
            _("Change load"),
            complex(eye.of(tail)),
            lambda to, rounded: change(scale.force(at - np.array(eye.moved(tail, to)), rounded)),
        )
