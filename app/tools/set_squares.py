"""The tools of practice mode. They work in both plans, and draw only what the student asks for."""

import itertools

import numpy as np

from statics_core.base.entry import parse_point
from statics_core.base.errors import InputError
from statics_core.base.geometry import (
    Box,
    angle_of,
    chained,
    direction_of,
    intersect,
    nearest_on_segment,
    unit,
)
from statics_core.base.text import N_, _
from statics_core.document.exercises import practice_of
from statics_core.drawing.figure import Measure, Shape
from statics_core.drawing.plate import Discs, Plate, arrows
from statics_core.drawing.viewport import Viewport
from statics_core.kit.attempt import Attempt, Pencilled
from statics_core.kit.practice import Practice

from ..canvas.snapping import ON_LINE, Snap
from ..workspace import Workspace
from .handler import Handler, Option, Pointer, not_a_point
from .markers import marker, strokes

# Millimetres on the screen.
_POINT_REACH = 1.8
_LINE_REACH = 1.3
# Only the nearest lines are tried for crossings.
_MOST_LINES = 8


class PencilHandler(Handler):
    """The base of the handlers with which a student draws.

    `points` are those taken so far, in the plan `taken_in`. `measure` is the plan that is aimed at.
    """

    draws = True
    plans: tuple[Measure, ...] = ("length", "force")
    snaps = True

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.aimed: Snap | None = None
        self.measure: Measure = "force"
        self.taken_in: Measure = "force"
        self.points: list[complex] = []

    @property
    def is_offered(self) -> bool:
        return self.workspace.view.practice is not None

    @property
    def practice(self) -> Practice:
        return practice_of(self.workspace.view)

    @property
    def work(self) -> Pencilled:
        return self.practice.attempt.pencilled(self.measure)

    def store(self, name: str, attempt: Attempt) -> None:
        self.points = []
        self.workspace.edit_subject(name, self.practice.storing(attempt))

    def draw(self, name: str, work: Pencilled) -> None:
        self.store(name, self.practice.attempt.drawing(self.measure, work))

    def aim(self, pointer: Pointer) -> Snap:
        self.measure = pointer.measure
        snaps = self.snaps and not pointer.free
        self.aimed = self._snapped(pointer.point, pointer.viewport.scale) if snaps else Snap(pointer.point)
        return self.aimed

    def _snapped(self, point: complex, scale: float) -> Snap:
        lines = self.practice.lines_in(self.measure)
        feet = nearest_on_segment(point, lines[:, 0], lines[:, 1])
        near = [
            index
            for index in np.argsort(np.abs(feet - point))[:_MOST_LINES]
            if abs(feet[index] - point) * scale <= _POINT_REACH
        ]
        meetings = (
            intersect(start, end - start, other, onward - other)
            for (start, end), (other, onward) in itertools.combinations(lines[near].tolist(), 2)
        )
        for kind, places, reach in (
            ("joint", self.practice.points_in(self.measure).tolist(), _POINT_REACH),
            ("intersection", [at for at in meetings if at is not None], _POINT_REACH),
            (ON_LINE, feet[near].tolist(), _LINE_REACH),
        ):
            nearest = min(places, key=lambda at: abs(at - point), default=None)
            if nearest is not None and abs(nearest - point) * scale <= reach:
                return Snap(nearest, kind)
        return Snap(point)

    def direction_at(self, pointer: Pointer) -> complex | None:
        """The direction of the line or arrow under the pointer."""
        owner = pointer.owner()
        for marks in self.workspace.view.figures[pointer.measure].marks_of([owner] if owner else []):
            if marks.shape in (Shape.LINES, Shape.ARROWS) and marks.role != "ground":
                start, end = pointer.viewport.locate(marks)[0].tolist()
                return complex(unit(end - start))
        return None

    def move(self, pointer: Pointer) -> None:
        self.aim(pointer)

    def press(self, pointer: Pointer) -> None:
        self.place(self.aim(pointer).point)

    def place(self, point: complex) -> None:
        """Act on a point of the plan `measure`."""

    def enter(self, text: str) -> None:
        """A typed point is one of the force plan."""
        self.measure = "force"
        last = self.work.places[-1] if self.work.points else 0j
        if (point := parse_point(text, last, self.workspace.document.units)) is None:
            raise not_a_point(text)
        self.place(point)

    def leave(self) -> None:
        self.aimed = None

    def cancel(self) -> bool:
        points = self.points
        self.points = []
        return bool(points)

    def preview(self, at: complex, viewport: Viewport, window: Box) -> Plate:
        """What a click at this point of the plan would draw."""
        return []

    def overlay(self, measure: Measure, viewport: Viewport, window: Box) -> Plate:
        taken = np.array(self.points if measure == self.taken_in else [], dtype=complex)
        plate: Plate = [Discs("preview-joint", viewport.to_paper(taken))]
        if self.aimed is None or measure != self.measure:
            return plate
        return [
            *self.preview(self.aimed.point, viewport, window),
            *plate,
            *marker(self.aimed, viewport, window),
        ]


class LayOffHandler(PencilHandler):
    """Draws a force to scale in the force plan. It can be picked up from the layout plan."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.options = Option(N_("Force"), "force", 10.0), Option(N_("Angle"), "angle", 270.0)

    @property
    def prompt(self) -> str:
        return _(
            "Force: click a load to pick it up, or type size and "
            "angle above. Then click its tail in the force plan."
        )

    @property
    def _force(self) -> complex:
        return self.options[0].value * direction_of(self.options[1].value)

    def move(self, pointer: Pointer) -> None:
        self.aimed = self.aim(pointer) if pointer.measure == "force" else None
        self.workspace.point_at(None if self.aimed else pointer.owner())

    def press(self, pointer: Pointer) -> None:
        size, angle = self.options
        if pointer.measure == "force":
            super().press(pointer)
        elif (owner := pointer.owner()) and (force := self.practice.forces.get(owner)):
            size.value = abs(force)
            angle.value = angle_of(force)
        elif way := self.direction_at(pointer):
            angle.value = angle_of(way)
            self.workspace.remarked.emit(
                _("The force now has this direction. Type its size above; a negative one reverses it.")
            )
        else:
            raise InputError(
                _("Click a load, or a bar for its direction. A reaction’s size and angle are typed above.")
            )

    def place(self, point: complex) -> None:
        if not self._force:
            raise InputError(_("The size of the force is zero. Set it above the layout plan."))
        self.draw(_("Lay off a force"), self.work.with_line("force", point, point + self._force))

    def preview(self, at: complex, viewport: Viewport, window: Box) -> Plate:
        ends = viewport.to_paper(np.array([[at, at + self._force]]))
        return (
            arrows("preview", ends)
            if self._force and window.contains(ends).all()
            else [strokes("preview", ends, window)]
        )


class ParallelHandler(PencilHandler):
    """Takes a line's direction, and draws a parallel through a point."""

    _way: complex | None = None

    @property
    def prompt(self) -> str:
        if self._way:
            return _("Parallel: click the point that it runs through, in either plan.")
        return _("Parallel: click the bar, load or line that it is to be parallel to.")

    def move(self, pointer: Pointer) -> None:
        if self._way:
            self.aim(pointer)
        else:
            self.workspace.point_at(pointer.owner() if self.direction_at(pointer) else None)

    def press(self, pointer: Pointer) -> None:
        if self._way:
            super().press(pointer)
        elif way := self.direction_at(pointer):
            self._way = way
        else:
            raise InputError(
                _("There is no line at that point. Click a bar, a load or one of your own lines.")
            )

    def place(self, point: complex) -> None:
        if not self._way:
            raise InputError(_("First click the line that it is to be parallel to."))
        way = self._way
        self._way = None
        self.aimed = None
        self.draw(
            _("Draw a parallel"),
            self.work.with_point(point).with_line("parallel", point, point + way * (abs(point) + 1)),
        )

    def cancel(self) -> bool:
        way = self._way
        self._way = None
        self.aimed = None
        return way is not None

    def preview(self, at: complex, viewport: Viewport, window: Box) -> Plate:
        reach = window.diagonal * (self._way or 0j) * np.array([-1, 1])
        return [strokes("preview", viewport.to_paper(at) + reach, window)]


class RulerHandler(PencilHandler):
    """Draws a line through two points of one plan."""

    @property
    def prompt(self) -> str:
        if self.points:
            return _("Ruler: click the second point of a ray, a closing line or any other line.")
        return _("Ruler: click the first point of a ray, a closing line or any other line.")

    def place(self, point: complex) -> None:
        if self.points and self.taken_in == self.measure:
            start = self.points[0]
            self.draw(
                _("Rule a line"),
                self.work.with_point(start).with_point(point).with_line("ruled", start, point),
            )
        else:
            self.points = [point]
            self.taken_in = self.measure

    def preview(self, at: complex, viewport: Viewport, window: Box) -> Plate:
        ends = np.array([*self.points, at] if self.taken_in == self.measure else [at])
        return [strokes("preview", chained(viewport.to_paper(ends)), window)]


class FreePointHandler(PencilHandler):
    """Sets a point, anywhere or where two lines meet."""

    @property
    def prompt(self) -> str:
        if self.is_offered and self.practice.attempt.photo:
            return _(
                "Point: click each point of your force plan, in the order in which you drew them. Then Check."
            )
        return _("Point: click where two lines meet, or anywhere for a free point such as the pole.")

    def place(self, point: complex) -> None:
        if self.work.index_at(point) is not None:
            raise InputError(_("There is a point there already. It stands for every field that falls on it."))
        self.draw(_("Set a point"), self.work.with_point(point))


class NameHandler(PencilHandler):
    """Takes a point, and then its name."""

    @property
    def prompt(self) -> str:
        if self.points:
            return _("Name: type it and press Enter. The pole is called O.")
        return _("Name: click a point, or where two lines meet.")

    @property
    def asks_for(self) -> str:
        return _("The point’s name") if self.points else ""

    def place(self, point: complex) -> None:
        self.points = [point]
        self.taken_in = self.measure

    def enter(self, text: str) -> None:
        if self.points:
            self.measure = self.taken_in
            self.draw(_("Name a point"), self.work.with_point(self.points[0], text.strip()))
        else:
            super().enter(text)


SET_SQUARES: dict[str, type[PencilHandler]] = {
    "lay-off": LayOffHandler,
    "parallel": ParallelHandler,
    "ruler": RulerHandler,
    "point": FreePointHandler,
    "name-point": NameHandler,
}
