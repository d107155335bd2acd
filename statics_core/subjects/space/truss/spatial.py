"""What the subjects in space have in common: their views, load arrows, force polygons, entries and drags."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Box, Names, Numbers
from statics_core.base.numerals import brief
from statics_core.base.report import Owner
from statics_core.base.rounding import round_down
from statics_core.base.schema import changed
from statics_core.base.screws import Spot, along, length, tidy_spot
from statics_core.base.units import Quantity, Units, rounded_default
from statics_core.drawing.figure import Measure
from statics_core.drawing.rays import laid_off
from statics_core.drawing.sketch import Sketch
from statics_core.drawing.views import AXONOMETRIC, ELEVATION, PLAN, SpaceSketch, Viewing, Views
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import entry, field_entry, on_step
from statics_core.kit.inspector import Group, Property
from statics_core.kit.layer import Skeleton, Space
from statics_core.kit.sketched import SketchedPresentation
from statics_core.kit.subject import Part
from statics_core.kit.tools import Placed, Value

_PAIR, _ORBITING = "plan-and-elevation", "axonometric"
VIEW_PARTS = (Part(_PAIR, "Plan and elevation"), Part(_ORBITING, "Axonometric view"))
ORBIT = Owner("orbit", "")
FORCE_COMPONENTS = (Value("Fx", "force", 0.0), Value("Fy", "force", 0.0), Value("Fz", "force", -10.0))
ABOUT_ORBIT = "The axonometric view. Drag it to turn it."
_DEGREES_PER_MM = 2.0
_MOST_LABELLED, _MOST_TIED = 14, 24
_ROOM = 8.0


def blank_viewing(units: Units) -> Viewing:
    return Viewing(room=rounded_default(_ROOM, "length", units))


def force_in_space(placed: Placed) -> Spot:
    if not any(placed.values):
        raise InputError("the load is zero; set its components above the plan.")
    return tidy_spot(placed.values)


def plan_and_elevation(names: Iterable[str], points: Numbers, views: Views) -> dict[str, tuple[float, float]]:
    """The images that dimensions can hold on to."""
    names = list(names)
    return {
        f"{eye.name} {name}": (image.real, image.imag)
        for eye in views.eyes[:2]
        for name, image in zip(names, eye.of(points).tolist(), strict=True)
    }


def in_brackets(values: Iterable[float]) -> str:
    """All to the decimals of the largest."""
    numbers = list(values)
    largest = max(map(abs, numbers))
    return f"({', '.join(brief(value) if abs(value) > 1e-6 * largest else '0' for value in numbers)})"


def component_entries(
    labels: Sequence[str],
    vectors: Sequence[Sequence[float]],
    quantity: Quantity,
    command: str,
    edit: Callable[[list[Any]], Any],
) -> list[Property]:
    """One entry for each component of several vectors at once."""

    def component(axis: int, label: str) -> Property:
        def change(value: float) -> Any:
            return edit([(*vector[:axis], value, *vector[axis + 1 :]) for vector in vectors])

        return entry(label, (vector[axis] for vector in vectors), command, change, quantity)

    return [component(axis, label) for axis, label in enumerate(labels)]


class ArrowScale(NamedTuple):
    """A force of the `reference` size is drawn `reach` long. Small ones stay long enough to be seen."""

    reference: float
    reach: float
    least: float = 0.35

    def of(self, forces: Numbers) -> Numbers:
        shares = self.least + (1 - self.least) * length(forces)[..., None] / self.reference
        return np.asarray(along(forces) * self.reach * shares)

    def force(self, arrow: Numbers, rounded: bool) -> Spot:
        step = round_down(self.reference / 20)
        size = (length(arrow) / self.reach - self.least) / (1 - self.least) * self.reference
        force = along(arrow) * max(size, step)
        return tidy_spot(np.round(force / step) * step if rounded else force)


class Side(NamedTuple):
    """A force in a force polygon."""

    force: Numbers
    role: str
    owner: Owner | None = None
    text: str = ""


def force_polygon(
    sketch: Sketch,
    *chains: Sequence[Side],
    flat: bool = False,
    title: str = ELEVATION,
    plan_title: str = PLAN,
) -> SpaceSketch:
    """The first chain head to tail from the origin, in plan and elevation, and a second one to the same end.

    A side's text stands in the view where it looks longest.
    """
    sides = [*chains[0], *(side for chain in chains[1:] for side in reversed(chain))]
    senses = np.ones(sum(map(len, chains)))
    senses[len(chains[0]) :] = -1
    points = np.cumsum(
        [np.zeros(3), *(sense * side.force for sense, side in zip(senses, sides, strict=True))], axis=0
    )
    views = Views.flat(points) if flat else Views.pair(points)
    longest = np.argmax([np.abs(np.diff(eye.of(points))) for eye in views.eyes], axis=0).tolist()
    roles, owners = [side.role for side in sides], [side.owner for side in sides]
    for index, eye in enumerate(views.eyes):
        texts = [
            side.text * (own == index and len(sides) <= _MOST_LABELLED)
            for side, own in zip(sides, longest, strict=True)
        ]
        laid_off(sketch, eye.of(points), roles, owners, texts, backwards=len(sides) - len(chains[0]))
    with sketch.within("frame"):
        sketch.dots("point", views.of(points[:1]))
        if not flat:
            below, above = (Box.around(eye.of(points)) for eye in views.eyes)
            sketch.lines(
                "tie",
                np.column_stack([eye.of(points) for eye in views.eyes])[
                    : _MOST_TIED * (len(sides) < _MOST_TIED)
                ],
            )
            sketch.caption(title, complex(above.low.real, above.high.imag), 5j)
            if plan_title:
                sketch.caption(plan_title, below.low, -6j)
    return SpaceSketch(sketch, views)


class SpatialPresentation(SketchedPresentation):
    """Draws through `_draw_in_space`, into the views that are not hidden."""

    needs_width = True
    leading: Measure | None = "length"

    @property
    @abstractmethod
    def _viewing(self) -> Viewing: ...

    @abstractmethod
    def _viewed(self, viewing: Viewing) -> Any:
        """The inputs, looked at in another way."""

    @property
    @abstractmethod
    def _anchors(self) -> tuple[Names, Numbers, Any]:
        """What the pointer can snap to: names, points, and segments as pairs of indices into them."""

    @abstractmethod
    def _views_for(self, viewing: Viewing) -> Views: ...

    @abstractmethod
    def _draw_in_space(self, layout: SpaceSketch, plan: Sketch) -> None: ...

    @cached_property
    def _views(self) -> Views:
        """While a point is dragged the views stay where they are."""
        viewing, shown = self._viewing, self._setting.shown
        views: Views = self._scales.held(f"views {viewing}", lambda: self._views_for(viewing))
        return views.only([*(PLAN, ELEVATION) * (_PAIR in shown), *[AXONOMETRIC] * (_ORBITING in shown)])

    def _draw(self, layout: Sketch, plan: Sketch) -> None:
        self._sketch = SpaceSketch(layout, self._views)
        self._sketch.frame()
        self._draw_in_space(self._sketch, plan)

    @cached_property
    def space(self) -> Space | None:
        names, points, _ = self._anchors
        return Space(self._views, names, points) if self._views.eyes[0].name else None

    @property
    def solid(self) -> list[tuple[str, Numbers]]:
        return self._sketch.solid if self.space and self.figures else []

    @cached_property
    def skeleton(self) -> Skeleton:
        (names, points, ends), count = self._anchors, len(self._views.eyes)
        images, ends = self._views.of(points), np.asarray(ends, dtype=np.intp).reshape(-1, 2)
        segments = np.concatenate([ends + index * len(points) for index in range(count)])
        apart = np.abs(np.diff(images[segments]))[:, 0] > 1e-7 * self._views.size
        return Skeleton(np.tile(names, count), images, segments[apart])

    def owner_at(self, point: complex, reach: float) -> Owner | None:
        return ORBIT if self._views.at(point).name == AXONOMETRIC else None

    def _view_group(self) -> Group:
        viewing = self._viewing

        def change(**values: Any) -> Any:
            return self._viewed(changed(viewing, "view", **values))

        angles = (field_entry(viewing, change, key.capitalize(), key, "angle") for key in ("turn", "tilt"))
        return Group(
            "Views", [*angles, field_entry(viewing, change, "Room", "room", "length", optional=True)]
        )

    def _orbit(self, grab: Grab, refusal: str) -> Drag:
        """Whatever cannot be moved itself turns the axonometric view."""
        if grab.measure != "length" or self._views.at(grab.point).name != AXONOMETRIC:
            raise InputError(refusal)
        viewing = self._viewing

        def move(to: complex, _rounded: bool) -> Any:
            angles = to * grab.scale * _DEGREES_PER_MM
            turn, tilt = round(viewing.turn - angles.real) % 360, round(viewing.tilt - angles.imag)
            return self._viewed(
                changed(viewing, "view", turn=float(turn), tilt=float(min(max(tilt, -90), 90)))
            )

        return Drag("Turn the view", 0j, move)

    def _drag_point(
        self,
        grab: Grab,
        name: str,
        point: Any,
        change: Callable[[Spot], Any],
        carried: Iterable[str] | None = (),
    ) -> Drag:
        """In the view in which it was taken. With `carried` None it does not snap."""
        start = np.asarray(point, dtype=float)
        eye = self._views.showing(start, grab.point)

        def move(to: complex, rounded: bool) -> Any:
            moved = eye.moved(start, to)
            if eye.name == AXONOMETRIC and carried is not None:
                steps = zip(moved, tidy_spot(start), strict=True)
                moved = tidy_spot(
                    [new if new == old else on_step(new, grab.scale / 3, rounded) for new, old in steps]
                )
            return change(moved)

        snaps = carried is not None and eye.name != AXONOMETRIC
        return Drag(name, complex(eye.of(start)), move, frozenset(carried or ()) if snaps else None)

    def _drag_tail(
        self, grab: Grab, at: Numbers, force: Numbers, scale: ArrowScale, change: Callable[[Spot], Any]
    ) -> Drag:
        """The outer end of a load's arrow."""
        tail = at - scale.of(force)
        eye = self._views.showing(tail, grab.point)
        return Drag(
            "Change load",
            complex(eye.of(tail)),
            lambda to, rounded: change(scale.force(at - np.array(eye.moved(tail, to)), rounded)),
        )
