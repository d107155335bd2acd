"""Squaring up the photo of a student's force plan, and giving it its scale."""

import numpy as np

from statics_core.base.entry import parse_quantity
from statics_core.base.errors import InputError
from statics_core.base.geometry import Box, chained
from statics_core.drawing.plate import Plate
from statics_core.drawing.viewport import Viewport
from statics_core.kit.attempt import Attempt

from ..workspace import Workspace
from .handler import Option
from .markers import strokes
from .set_squares import PencilHandler


class _PhotoHandler(PencilHandler):
    plans = ("force",)

    @property
    def is_offered(self) -> bool:
        return super().is_offered and self.practice.attempt.photo is not None

    def preview(self, at: complex, viewport: Viewport, window: Box) -> Plate:
        ends = np.array([*self.points, *[at] * (not self.asks_for)])
        return [strokes("preview", chained(viewport.to_paper(ends)), window)]

    def adjust(self, name: str, attempt: Attempt) -> None:
        self.store(name, attempt)
        self.workspace.fit_wanted.emit()
        self.finished = True


class SquareUpHandler(_PhotoHandler):
    snaps, then = False, "scale-photo"

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.options = Option("Sheet in mm", "number", 210.0), Option("by", "number", 297.0)

    @property
    def prompt(self) -> str:
        return (
            f"Square up: click corner {len(self.points) + 1} of the sheet’s 4; "
            "its size is set above. A flat scan needs none of this: press Esc."
        )

    def place(self, point: complex) -> None:
        self.points = [*self.points, point]
        if len(self.points) == 4:
            corners, self.points = np.array(self.points), []
            paper = self.options[0].value, self.options[1].value
            self.adjust("Square up the photo", self.practice.attempt.squared(corners, paper))

    def take_back(self) -> bool:
        return bool(self.points) and self.points.pop() is not None


class PhotoScaleHandler(_PhotoHandler):
    then = "point"

    @property
    def prompt(self) -> str:
        steps = (
            "click one end of a known length, such as your scale bar. "
            "Without one, choose Point: the load line gives the scale.",
            "click its other end.",
            "type the force that it stands for, and press Enter.",
        )
        return f"Scale: {steps[len(self.points)]}"

    @property
    def asks_for(self) -> str:
        return f"the force, in {self.workspace.document.units.force}" if len(self.points) == 2 else ""

    def place(self, point: complex) -> None:
        if point not in self.points[:1]:
            self.points = [*self.points[:1], point]

    def enter(self, text: str) -> None:
        if len(self.points) < 2:
            super().enter(text)
            return
        if (force := parse_quantity(text, "force", self.workspace.document.units)) <= 0:
            raise InputError("the force must be more than zero.")
        self.adjust(
            "Set the photo’s scale",
            self.practice.attempt.scaled(force / abs(self.points[1] - self.points[0])),
        )


PHOTO_HANDLERS = {"square-up": SquareUpHandler, "scale-photo": PhotoScaleHandler}
