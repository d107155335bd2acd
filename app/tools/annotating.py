"""Dimensions, text notes, and giving a traced picture its true scale."""

from dataclasses import replace

from statics_core.base.entry import parse_quantity
from statics_core.base.errors import InputError
from statics_core.base.geometry import Box, to_point
from statics_core.base.text import _
from statics_core.document.annotations import Dimension, Direction, Note, dimension_marks
from statics_core.document.document import set_underlay
from statics_core.drawing.figure import Figure, Measure
from statics_core.drawing.plate import Plate
from statics_core.drawing.projection import project
from statics_core.drawing.viewport import Viewport
from statics_core.drawing.views import AXONOMETRIC
from statics_core.kit.edits import Edit

from ..canvas.snapping import Snap
from .handler import Pointer
from .placing import PlacingHandler


class _AnnotatingHandler(PlacingHandler):
    """The base of the handlers that add an annotation."""

    def add(self, command: str, item: Note | Dimension) -> None:
        document = self.workspace.document
        edited = replace(document, annotations=document.annotations.add(item))
        self.workspace.apply(Edit(command, edited))
        self.points = []


class DimensionHandler(_AnnotatingHandler):
    """Takes the two ends of a dimension, and then a point of its line."""

    _straight = False

    @property
    def prompt(self) -> str:
        steps = (
            _("Dimension: click its first point."),
            _("Dimension: click its second point."),
            _("Dimension: click where its line goes. With Shift it is level or upright."),
        )
        return steps[len(self.points)]

    @property
    def origin(self) -> complex | None:
        return self.points[0] if len(self.points) == 1 else None

    def aim(self, pointer: Pointer) -> Snap:
        self._straight = pointer.shift
        return super().aim(pointer)

    def _through(self, point: complex) -> Dimension:
        start, end = self.points
        span = end - start
        aside = point - (start + end) / 2
        direction: Direction = "aligned"
        if self._straight and span.real and span.imag:
            direction = "level" if abs(aside.imag / span.imag) >= abs(aside.real / span.real) else "upright"
        return Dimension(to_point(start), to_point(end), 0.0, direction).through(point)

    def place(self, target: Snap) -> None:
        if len(self.points) == 2:
            self.add(_("Add dimension"), self._through(target.point))
        elif target.point != self.origin:
            if space := self.workspace.view.space:
                views = {space.views.at(point).name for point in (*self.points, target.point)}
                if len(views) > 1 or AXONOMETRIC in views:
                    raise InputError(
                        _("Take both points in the plan or both in the elevation, which are to scale.")
                    )
            self.points.append(target.point)

    def overlay(self, measure: Measure, viewport: Viewport, window: Box) -> Plate:
        plate = super().overlay(measure, viewport, window)
        if len(self.points) == 2 and self.aimed:
            marks = dimension_marks(
                {"new": self._through(self.aimed.point)}, self.units, self.workspace.document.style.decimals
            )
            plate += project(Figure.of(marks), viewport, window)
        return plate


class NoteHandler(_AnnotatingHandler):
    """Takes the place of a note, and then its text."""

    @property
    def prompt(self) -> str:
        if self.points:
            return _("Note: type its text and press Enter.")
        return _("Note: click where its text starts.")

    @property
    def asks_for(self) -> str:
        return _("The note’s text") if self.points else ""

    def move(self, pointer: Pointer) -> None:
        self.aimed = None if self.points else self.aim(pointer)

    def place(self, target: Snap) -> None:
        self.points = [target.point]

    def enter(self, text: str) -> None:
        if self.points:
            self.add(_("Add note"), Note(to_point(self.points[0]), text.strip()))
        else:
            super().enter(text)


class PictureScaleHandler(PlacingHandler):
    """Scales the traced picture by two points and the true length between them.

    In an empty drawing the first point becomes the origin, so that the grid suits the picture.
    """

    snaps = frozenset()

    def begin(self) -> None:
        if self.workspace.document.annotations.underlay is None:
            raise InputError(_("There is no picture to scale."))

    @property
    def prompt(self) -> str:
        steps = (
            _("Scale the picture: click one end of a length that you know."),
            _("Scale the picture: click the other end of that length."),
            _("Scale the picture: type that length and press Enter."),
        )
        return steps[len(self.points)]

    @property
    def asks_for(self) -> str:
        return _("The true length, in {unit}", unit=self.units.length) if len(self.points) == 2 else ""

    @property
    def origin(self) -> complex | None:
        return self.points[0] if self.points else None

    def move(self, pointer: Pointer) -> None:
        self.aimed = Snap(self.points[1]) if len(self.points) == 2 else self.aim(pointer)

    def place(self, target: Snap) -> None:
        if target.point != self.origin:
            self.points = [*self.points[:1], target.point]

    def enter(self, text: str) -> None:
        document = self.workspace.document
        if len(self.points) < 2 or document.annotations.underlay is None:
            super().enter(text)
            return
        first, second = self.points
        length = parse_quantity(text, "length", self.units)
        if length <= 0:
            raise InputError(_("The length must be greater than zero."))
        underlay = document.annotations.underlay.scaled(
            first,
            length / abs(second - first),
            first if len(self.workspace.view.skeleton.points) else 0j,
        )
        self.workspace.apply(Edit(_("Scale the picture"), set_underlay(document, underlay)))
        self.workspace.fit_wanted.emit()
        self.points = []
        self.finished = True
