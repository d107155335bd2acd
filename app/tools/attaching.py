"""Putting supports and loads on joints. A click uses the tool's angle; a drag from the joint sets another."""

import numpy as np

from statics_core.drawing.figure import Measure
from statics_core.drawing.plate import Plate, Polygons, Strokes, arrows
from statics_core.drawing.viewport import Viewport
from statics_core.errors import InputError
from statics_core.geometry import Box, angle_of, direction_of
from statics_core.subjects.structure.edits import frame, joining, loading
from statics_core.subjects.structure.figures.symbols import GROUND, TRIANGLES
from statics_core.units import tidy, tidy_point

from ..canvas.snapping import Snap
from ..workspace import Workspace
from .placing import PlacingTool
from .tool import Option, Pointer

_ANGLE_STEP = 15
_LEAST_SWEEP = 4.0
_PREVIEW_ARROW = np.array([-13.0, -1.3])


class AttachingTool(PlacingTool):
    noun = ""
    snaps = frozenset({"joint", "grid"})
    # From the direction of the drag to the tool's angle.
    turn = 0

    def __init__(self, workspace: Workspace, angle: Option) -> None:
        super().__init__(workspace)
        self.angle, self.options = angle, (angle,)
        self._held: Snap | None = None
        self.adding = False

    def check(self, target: Snap) -> None:
        if target.joint is None:
            raise InputError(f"a {self.noun} goes on a joint, and there is none at that point.")

    def ghost(self, at: complex) -> Plate:
        return []

    def press(self, pointer: Pointer) -> None:
        target = self.aim(pointer)
        self.check(target)
        self._held, self.adding = target, pointer.shift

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
        if target is None or target.kind not in self.snaps - {"grid"}:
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

    def place(self, target: Snap) -> None:
        self.check(target)
        joint = target.joint or ""
        angle = None if self.angle.value == 90 else self.angle.value
        self.workspace.edit_subject(
            f"Place {self.noun} at {joint}", frame.set_support(self.structure, joint, self.noun, angle)
        )

    def ghost(self, at: complex) -> Plate:
        way = -direction_of(self.angle.value)
        return [
            Polygons("preview", at + way * TRIANGLES[self.noun == "roller"][None]),
            Strokes("preview", at + way * GROUND[:1]),
        ]


class LoadTool(AttachingTool):
    noun = "load"
    snaps = frozenset({"joint", "midpoint", "on bar", "grid"})

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, Option("at", "angle", 270.0))
        self.size = Option("Load", "force", 10.0)
        self.options = (self.size, self.angle)

    @property
    def prompt(self) -> str:
        return (
            "Load: click a joint or bar, or drag from it the way the load acts. "
            "Shift adds to a load instead of replacing it."
        )

    def check(self, target: Snap) -> None:
        loading.loads_in(self.structure, self.workspace.case)
        if target.joint is None and not joining.bars_through(self.structure, target.point):
            raise InputError("a load goes on a joint or a bar, and there is none at that point.")

    def place(self, target: Snap) -> None:
        self.check(target)
        if not self.size.value:
            raise InputError("the load’s size is zero; set it in the toolbar.")
        structure, case, joint = self.structure, self.workspace.case or loading.FIRST_CASE, target.joint
        force, adding, self.adding = self.size.value * direction_of(self.angle.value), self.adding, False
        if joint is None:
            bar = joining.bars_through(structure, target.point)[0]
            at = tidy(abs(target.point - complex(*structure.joints[structure.members[bar].ends[0]])))
            structure = loading.add_point_load(structure, case, bar, at, tidy_point(force))
            self.workspace.edit_subject(f"Place load on bar {bar}", structure, case=case)
            return
        before = sum(
            complex(*load.force)
            for load in loading.loads_in(structure, case)
            if load.joint == joint and load.force
        )
        structure = loading.set_load(structure, case, joint, tidy_point(force + before * adding))
        self.workspace.edit_subject(f"Place load at {joint}", structure, case=case)
        if before and not adding and before != force:
            self.workspace.remarked.emit(
                f"This replaced the load at {joint}. Hold Shift to add to it, or use a new load case."
            )

    def ghost(self, at: complex) -> Plate:
        way = direction_of(self.angle.value) * (1 if self.size.value >= 0 else -1)
        return arrows("preview", at + way * _PREVIEW_ARROW[None])
