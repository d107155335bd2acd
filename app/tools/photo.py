"""Squaring up the photo of a student's force plan, and giving it its scale."""

import numpy as np

from statics_core.base.entry import parse_quantity
from statics_core.base.errors import InputError
from statics_core.base.geometry import Box, chained
from statics_core.base.text import N_, _
from statics_core.drawing.plate import Plate
from statics_core.drawing.viewport import Viewport
from statics_core.kit.attempt import Attempt

from ..workspace import Workspace
from .handler import Option
from .markers import strokes
from .set_squares import PencilHandler


class _PhotoHandler(PencilHandler):
    """The base of the handlers that adjust the photo, and so are offered only with one."""

    plans = ("force",)

    @property
    def is_offered(self) -> bool:
        return super().is_offered and self.practice.attempt.photo is not None

    def preview(self, at: complex, viewport: Viewport, window: Box) -> Plate:
        ends = np.array(self.points if self.asks_for else [*self.points, at])
        return [strokes("preview", chained(viewport.to_paper(ends)), window)]

    def adjust(self, name: str, attempt: Attempt) -> None:
        self.store(name, attempt)
        self.workspace.fit_wanted.emit()
        self.finished = True


class SquareUpHandler(_PhotoHandler):
    """Takes the four corners of the photographed sheet, and undoes the perspective."""

    snaps = False
    then = "scale-photo"

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.options = Option(N_("Sheet in mm"), "number", 210.0), Option(N_("×"), "number", 297.0)

    @property
    def prompt(self) -> str:
        return _(
            "Square up: click corner {number} of the sheet’s 4. Its size is set above. "
            "A flat scan needs none of this: press Esc.",
            number=len(self.points) + 1,
        )

    def place(self, point: complex) -> None:
        self.points = [*self.points, point]
        if len(self.points) == 4:
            corners = np.array(self.points)
            self.points = []
            paper = self.options[0].value, self.options[1].value
            self.adjust(_("Square up the photo"), self.practice.attempt.squared(corners, paper))

    def take_back(self) -> bool:
        if not self.points:
            return False
        self.points.pop()
        return True


class PhotoScaleHandler(_PhotoHandler):
    """Scales the photo by two points and the force that lies between them."""

    then = "point"

    @property
    def prompt(self) -> str:
        steps = (
            _(
                "Scale: click one end of a known length, such as your scale bar. "
                "Without one, choose Point: the load line gives the scale."
            ),
            _("Scale: click the other end of that length."),
            _("Scale: type the force that the length stands for, and press Enter."),
        )
        return steps[len(self.points)]

    @property
    def asks_for(self) -> str:
        unit = self.workspace.document.units.force
        return _("The force, in {unit}", unit=unit) if len(self.points) == 2 else ""

    def place(self, point: complex) -> None:
        if point not in self.points[:1]:
            self.points = [*self.points[:1], point]

    def enter(self, text: str) -> None:
        if len(self.points) < 2:
            super().enter(text)
            return
        if (force := parse_quantity(text, "force", self.workspace.document.units)) <= 0:
            raise InputError(_("The force must be greater than zero."))
        self.adjust(
            _("Set the photo’s scale"),
            self.practice.attempt.scaled(force / abs(self.points[1] - self.points[0])),
        )


PHOTO_HANDLERS = {"square-up": SquareUpHandler, "scale-photo": PhotoScaleHandler}
