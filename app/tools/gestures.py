"""The gestures of the drawing tools. What each does to the drawing is up to the subject's `Tool`."""

import math
from collections.abc import Sequence

import numpy as np

from statics_core.base.geometry import Box, angle_of, chained
from statics_core.drawing.figure import Measure, names_of
from statics_core.drawing.plate import Discs, Plate
from statics_core.drawing.viewport import Viewport
from statics_core.kit.edits import Edit
from statics_core.kit.layer import Skeleton
from statics_core.kit.tools import JOINTS_ONLY, FinishedGesture, Gesture, Tool

from ..canvas.snapping import Snap, exact
from ..workspace import Workspace
from .handler import Option, Pointer, no_joint_there, same_point_twice
from .markers import strokes
from .placing import PlacingHandler

_ANGLE_STEP = 15
# Millimetres on the screen that make a press a drag.
_LEAST_SWEEP = 4.0


class PointHandler(PlacingHandler):
    """Works a subject's tool by one click. It is also the base of the longer gestures."""

    def __init__(self, workspace: Workspace, tool: Tool) -> None:
        super().__init__(workspace)
        self.tool = tool
        self.adding = False
        self.snaps = tool.snaps or self.snaps
        self.options = tuple(
            Option(value.label, value.quantity, value.default, optional=math.isnan(value.default))
            for value in tool.values
        )

    @property
    def prompt(self) -> str:
        return str(self.tool.prompts[-1 if self.points else 0])

    @property
    def is_offered(self) -> bool:
        return super().is_offered and self.tool.offered(self.workspace.document.subject)

    @property
    def _values(self) -> tuple[float, ...]:
        options = zip(self.options, self.tool.values, strict=True)
        return tuple(option.value * self.units.customary(value.quantity)[1] for option, value in options)

    def edit(self, points: Sequence[complex], joint: str | None) -> Edit:
        """The edit of the document that the tool makes of these points."""
        workspace = self.workspace
        placed = FinishedGesture(
            workspace.document.subject,
            workspace.case,
            tuple(points),
            joint,
            self._values,
            self.adding,
            self.units,
        )
        return workspace.view.document_edit(self.tool.place(placed))

    def take(self, target: Snap) -> None:
        if self.snaps == JOINTS_ONLY and target.joint is None:
            raise no_joint_there()
        super().take(target)

    def place(self, target: Snap) -> None:
        self.workspace.apply(self.edit([target.point], target.joint))


class AimedHandler(PointHandler):
    """Works a tool that has an angle: a click uses the one that is set, and a drag sets another."""

    _held: Snap | None = None

    def press(self, pointer: Pointer) -> None:
        target = self.aim(pointer)
        # A point that will be refused is refused now, before it is dragged.
        self.edit([target.point], target.joint)
        self._held = target
        self.adding = pointer.shift

    def move(self, pointer: Pointer) -> None:
        if self._held is None:
            self.aim(pointer)
        elif abs(sweep := pointer.paper - pointer.viewport.to_paper(self._held.point)) >= _LEAST_SWEEP:
            step = 1 if pointer.free else _ANGLE_STEP
            self.options[-1].value = float(round((angle_of(sweep) + self.tool.turn) / step) * step % 360)

    def release(self, pointer: Pointer) -> None:
        held = self._held
        self._held = None
        try:
            if held is not None:
                self.take(held)
        finally:
            self.adding = False

    def cancel(self) -> bool:
        held = self._held
        self._held = None
        self.adding = False
        return held is not None

    def overlay(self, measure: Measure, viewport: Viewport, window: Box) -> Plate:
        target = self._held or self.aimed
        ghost = self.tool.ghost
        if target is None or ghost is None or (self.tool.snaps and target.kind in ("", "grid")):
            return []
        return [
            *super().overlay(measure, viewport, window),
            *ghost(viewport.to_paper(target.point), self._values),
        ]


class SpanHandler(PointHandler):
    """Works a tool by two clicks."""

    def place(self, target: Snap) -> None:
        if not self.points:
            self.points = [target.point]
        elif target.point == self.origin:
            raise same_point_twice()
        else:
            points = [*self.points, target.point]
            self.points = []
            self.workspace.apply(self.edit(points, target.joint))


class StrokeHandler(SpanHandler):
    """Works a tool by a stroke, whose effect shows while it is drawn.

    It then hands back to selecting, so that the stroke can be dragged.
    """

    def _is_long(self, pointer: Pointer) -> bool:
        return (
            bool(self.points) and abs(pointer.paper - pointer.viewport.to_paper(self.origin)) >= _LEAST_SWEEP
        )

    def move(self, pointer: Pointer) -> None:
        target = self.aim(pointer)
        if self._is_long(pointer):
            self.workspace.preview(self.edit([*self.points, target.point], None).result)

    def release(self, pointer: Pointer) -> None:
        if self._is_long(pointer):
            self.press(pointer)

    def place(self, target: Snap) -> None:
        super().place(target)
        self.finished = not self.points

    def cancel(self) -> bool:
        if was_drawing := super().cancel():
            self.workspace.cancel_preview()
        return was_drawing


class ChainHandler(PointHandler):
    """Works a tool after each click of a chain but the first, so that a dropped chain leaves nothing."""

    def place(self, target: Snap) -> None:
        start = self.origin
        points = [*self.points, target.point]
        if start != target.point:
            # A bar that exists is refused below; the chain then goes on from its far end.
            self.points = points
        if start is not None:
            self.workspace.apply(self.edit(points, target.joint))

    def document_changed(self) -> None:
        """Shorten the chain, after an undo, to its last joint that still exists."""
        skeleton = self.workspace.view.skeleton
        while len(self.points) > 1 and exact(skeleton, self.points[-1]).joint is None:
            self.points.pop()
        if self.points:
            self.last_point = self.points[-1]


class LoopHandler(PointHandler):
    """Works a tool on a loop of corners. The first closes it, and so does Esc, so that no outline is lost."""

    @property
    def skeleton(self) -> Skeleton:
        names, points, segments = super().skeleton
        return Skeleton(
            np.append(names, names_of(*["corner"] * len(self.points))),
            np.append(points, self.points),
            segments,
        )

    def place(self, target: Snap) -> None:
        if len(self.points) > 2 and target.point in (self.points[0], self.points[-1]):
            self.finish()
        elif target.point != self.origin:
            self.points.append(target.point)

    def finish(self) -> bool:
        if len(self.points) < 3:
            return False
        points = self.points
        self.points = []
        self.workspace.apply(self.edit(points, None))
        return True

    def take_back(self) -> bool:
        if not self.points:
            return False
        self.points.pop()
        self.last_point = self.origin or 0j
        return True

    def overlay(self, measure: Measure, viewport: Viewport, window: Box) -> Plate:
        corners = viewport.to_paper(np.array(self.points, dtype=complex))
        return [
            strokes("preview", chained(corners), window),
            Discs("preview-joint", corners),
            *super().overlay(measure, viewport, window),
        ]


HANDLERS: dict[Gesture, type[PointHandler]] = {
    Gesture.POINT: PointHandler,
    Gesture.AIMED: AimedHandler,
    Gesture.SPAN: SpanHandler,
    Gesture.CHAIN: ChainHandler,
    Gesture.LOOP: LoopHandler,
    Gesture.STROKE: StrokeHandler,
}
