"""Putting supports and loads on joints. A click uses the tool's angle; a drag from the joint sets another."""

import numpy as np

from statics_core.drawing.figure import Measure
from statics_core.drawing.plate import Plate, Polygons, Strokes, arrows
from statics_core.drawing.viewport import Viewport
from statics_core.errors import InputError
from statics_core.geometry import Box, angle_of, direction_of
from statics_core.subjects.structure import edits
from statics_core.subjects.structure.dragging import tidy_point
from statics_core.subjects.structure.figures.symbols import GROUND, TRIANGLES

from ..canvas.snapping import Snap
from ..workspace import Workspace
from .placing import PlacingTool
from .tool import Option, Pointer

_ANGLE_STEP = 15
_LEAST_SWEEP = 4.0
_PREVIEW_ARROW = np.array([-13.0, -1.3])


class AttachingTool(PlacingTool):
    noun = ""
    # From the direction of the drag to the tool's angle.
    turn = 0

    def __init__(self, workspace: Workspace, angle: Option) -> None:
        super().__init__(workspace)
        self.angle, self.options = angle, (angle,)
        self._held: Snap | None = None

    def attach(self, joint: str) -> None:
        """Put the support or load on this joint."""

    def ghost(self, at: complex) -> Plate:
        return []

    def place(self, target: Snap) -> None:
        self.attach(self._joint(target))

    def _joint(self, target: Snap) -> str:
        if target.joint is None:
            raise InputError(f"a {self.noun} goes on a joint, and there is none at that point.")
        return target.joint

    def press(self, pointer: Pointer) -> None:
        target = self.aim(pointer)
        self._joint(target)
        self._held = target

    def move(self, pointer: Pointer) -> None:
        if self._held is None:
            self.aim(pointer)
        elif abs(sweep := pointer.paper - pointer.viewport.to_paper(self._held.point)) >= _LEAST_SWEEP:
            step = 1 if pointer.free else _ANGLE_STEP
            self.angle.value = float(round((angle_of(sweep) + self.turn) / step) * step % 360)

    def release(self, pointer: Pointer) -> None:
        held, self._held = self._held, None
        if held is not None:
            self.take(held)

    def cancel(self) -> bool:
        held, self._held = self._held, None
        return held is not None

    def overlay(self, measure: Measure, viewport: Viewport, window: Box) -> Plate:
        target = self._held or self.aimed
        if target is None or target.joint is None:
            return []
        return [*super().overlay(measure, viewport, window), *self.ghost(viewport.to_paper(target.point))]


class SupportTool(AttachingTool):
    turn = 180

    def __init__(self, workspace: Workspace, kind: str) -> None:
        super().__init__(workspace, Option("Reaction line" if kind == "roller" else "Angle", "angle", 90.0))
        self.noun = kind

    @property
    def prompt(self) -> str:
        return (
            f"{self.noun.capitalize()}: click a joint, or drag from the joint towards the ground to turn it."
        )

    def attach(self, joint: str) -> None:
        angle = None if self.angle.value == 90 else self.angle.value
        self.workspace.edit_subject(
            f"Place {self.noun} at {joint}", edits.set_support(self.structure, joint, self.noun, angle)
        )

    def ghost(self, at: complex) -> Plate:
        way = -direction_of(self.angle.value)
        return [
            Polygons("preview", at + way * TRIANGLES[self.noun == "roller"][None]),
            Strokes("preview", at + way * GROUND[:1]),
        ]


class LoadTool(AttachingTool):
    noun = "load"

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, Option("at", "angle", 270.0))
        self.size = Option("Load", "force", 10.0)
        self.options = (self.size, self.angle)

    @property
    def prompt(self) -> str:
        return (
            "Load: click a joint, or drag from the joint the way the load acts. Its size is in the toolbar."
        )

    def attach(self, joint: str) -> None:
        if not self.size.value:
            raise InputError("the load’s size is zero; set it in the toolbar.")
        case, force = (
            self.workspace.case or edits.FIRST_CASE,
            self.size.value * direction_of(self.angle.value),
        )
        self.workspace.edit_subject(
            f"Place load at {joint}", edits.set_load(self.structure, case, joint, tidy_point(force)), case
        )

    def ghost(self, at: complex) -> Plate:
        way = direction_of(self.angle.value) * (1 if self.size.value >= 0 else -1)
        return arrows("preview", at + way * _PREVIEW_ARROW[None])
