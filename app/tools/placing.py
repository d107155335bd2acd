"""The base of the tools that take points in the layout plan, clicked or typed."""

import numpy as np

from statics_core.drawing.figure import Measure
from statics_core.drawing.plate import Plate, Polygons
from statics_core.drawing.viewport import Viewport
from statics_core.entry import parse_point
from statics_core.geometry import Box
from statics_core.subjects.structure.model import Structure
from statics_core.units import brief

from ..canvas.snapping import Snap, exact, snap
from ..workspace import Workspace
from .tool import Pointer, Tool

_MARKERS = {
    "joint": 1.5 * np.array([1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j]),
    "grid": 0.9 * np.array([1, 1j, -1, -1j]),
}


class PlacingTool(Tool):
    draws = True

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.aimed: Snap | None = None
        self.last_point = 0j

    @property
    def structure(self) -> Structure:
        return self.workspace.document.subject

    @property
    def readout(self) -> str:
        if self.aimed is None:
            return ""
        point = self.aimed.point
        return f"x {brief(point.real, 6)}   y {brief(point.imag, 6)} {self.workspace.document.units.length}"

    def place(self, target: Snap) -> None:
        """Act on a point that was clicked or typed."""

    def aim(self, pointer: Pointer) -> Snap:
        self.aimed = snap(
            self.workspace.view.presentation.skeleton, pointer.point, pointer.viewport.scale, pointer.free
        )
        return self.aimed

    def move(self, pointer: Pointer) -> None:
        self.aim(pointer)

    def press(self, pointer: Pointer) -> None:
        self.take(self.aim(pointer))

    def enter(self, text: str) -> None:
        self.take(exact(self.workspace.view.presentation.skeleton, parse_point(text, self.last_point)))

    def take(self, target: Snap) -> None:
        self.place(target)
        self.last_point = target.point

    def leave(self) -> None:
        self.aimed = None

    def overlay(self, measure: Measure, viewport: Viewport, window: Box) -> Plate:
        if self.aimed is None or self.aimed.kind not in _MARKERS:
            return []
        return [Polygons("snap", viewport.to_paper(self.aimed.point) + _MARKERS[self.aimed.kind][None])]
