"""Drawing in plan and elevation: a new point is a click in each, and one that exists a click in any view."""

import numpy as np

from statics_core.base.entry import parse_spot
from statics_core.base.errors import InputError
from statics_core.base.geometry import Box
from statics_core.base.numerals import brief
from statics_core.base.screws import SpacePoint, length
from statics_core.base.text import N_, _
from statics_core.drawing.figure import Measure
from statics_core.drawing.plate import Discs, Plate
from statics_core.drawing.viewport import Viewport
from statics_core.drawing.views import AXONOMETRIC, ELEVATION, PLAN, Eye
from statics_core.kit.entries import on_step
from statics_core.kit.layer import Space
from statics_core.kit.tools import JOINTS_ONLY, FinishedGesture, Gesture, Tool

from ..canvas.grid import grid_step
from ..canvas.snapping import Snap
from ..workspace import Workspace
from .gestures import PointHandler
from .handler import Pointer, no_joint_there, same_point_twice
from .markers import marker, strokes

# Points that are closer than this share of the drawing's size are one.
_SAME = 1e-7
# Millimetres on the screen.
_LEVEL_REACH = 1.5


class SpaceHandler(PointHandler):
    """Works a subject's tool in space, whatever its gesture.

    `space_points` are the points taken so far, and `_half` is the first click of the next.
    """

    pattern = N_("x,y,z   @dx,dy,dz")

    def __init__(self, workspace: Workspace, tool: Tool) -> None:
        super().__init__(workspace, tool)
        self.space_points: list[SpacePoint] = []
        self._half: tuple[Eye, complex] | None = None
        self._eye: Eye | None = None
        self._last = (0.0, 0.0, 0.0)
        self._wants_new = False

    @property
    def _space(self) -> Space:
        space = self.workspace.view.space
        assert space is not None
        return space

    @property
    def prompt(self) -> str:
        if self._half and self._half[0].name == PLAN:
            return _("Now click in the elevation for its height.")
        if self._half:
            return _("Now click in the plan for its depth.")
        return str(self.tool.prompts[-1 if self.space_points else 0])

    @property
    def origin(self) -> complex | None:
        return (
            complex(self._eye.of(np.array(self.space_points[-1])))
            if self.space_points and self._eye
            else None
        )

    @property
    def readout(self) -> str:
        if self.aimed is None or self._eye is None or self._eye.name == AXONOMETRIC:
            return ""
        seen = self.aimed.point - self._eye.origin
        second = "z" if self._eye.name == ELEVATION else "y"
        return f"x {brief(seen.real, 6)}   {second} {brief(round(seen.imag, 10), 6)} {self.units.length}"

    def aim(self, pointer: Pointer) -> Snap:
        self._eye = self._space.views.at(pointer.point)
        self._wants_new = pointer.free and self.snaps != JOINTS_ONLY
        self.adding = pointer.shift
        target = super().aim(pointer)
        if self._half and self._eye.name not in (self._half[0].name, AXONOMETRIC):
            target = Snap(complex(self._half[1].real, self._second(self._eye, pointer)), "aligned")
        elif self._eye.name == AXONOMETRIC and target.joint is None:
            target = Snap(pointer.point)
        elif (
            self._eye.name == ELEVATION
            and target.kind in ("", "grid")
            and self._is_at_ground(self._eye, pointer)
        ):
            target = Snap(complex(target.point.real, self._eye.origin.imag), "aligned")
        self.aimed = target
        return target

    @staticmethod
    def _is_at_ground(eye: Eye, pointer: Pointer) -> bool:
        return (
            not pointer.free
            and abs((pointer.point - eye.origin).imag) * pointer.viewport.scale <= _LEVEL_REACH
        )

    def _second(self, eye: Eye, pointer: Pointer) -> float:
        """The second click gives only a height or a depth: that of a point, zero, or else a round one."""
        seen = (pointer.point - eye.origin).imag
        scale = pointer.viewport.scale
        if self._wants_new:
            return eye.origin.imag + on_step(seen, scale)
        levels = np.append((self._space.points @ eye.axes).imag, 0.0)
        nearest = float(levels[np.abs(levels - seen).argmin()])
        if abs(nearest - seen) * scale <= _LEVEL_REACH:
            return eye.origin.imag + nearest
        if "grid" in self.workspace.preferences.values.snaps_off:
            return eye.origin.imag + on_step(seen, scale)
        step = grid_step(scale)
        return eye.origin.imag + round(seen / step) * step

    def take(self, target: Snap) -> None:
        views, __, points = self._space
        half = self._half
        eye = self._eye or views.at(target.point)
        if half and eye.name not in (half[0].name, AXONOMETRIC):
            self._take_spot(views.joining([half, (eye, target.point)]))
            return
        under = points[np.abs(eye.of(points) - target.point) <= _SAME * views.size]
        is_certain = len(np.unique(under, axis=0)) == 1 and not self._wants_new
        if len(under) and (is_certain or eye.name == AXONOMETRIC):
            self._take_spot(tuple(under[eye.nearness(under).argmax()].tolist()))
        elif self.snaps == JOINTS_ONLY and not len(under):
            raise no_joint_there()
        elif eye.name == AXONOMETRIC:
            raise InputError(
                _("A new point is placed by a click in the plan and one in the elevation, or typed as x,y,z.")
            )
        else:
            self._half = eye, target.point

    def enter(self, text: str) -> None:
        self.adding = False
        self._take_spot(parse_spot(text, self._last, self.units))

    def _known(self, spot: SpacePoint) -> int | None:
        """The index of the drawing's point at this place, if it has one."""
        views, __, points = self._space
        near = np.flatnonzero(length(points - spot) <= _SAME * views.size)
        return int(near[0]) if len(near) else None

    def _take_spot(self, spot: SpacePoint) -> None:
        workspace = self.workspace
        gesture = self.tool.gesture
        index = self._known(spot)
        if index is None and self.snaps == JOINTS_ONLY:
            raise no_joint_there()
        spot = spot if index is None else tuple(self._space.points[index].tolist())
        self._half = None
        self._last = spot
        space_points = [*self.space_points, spot]
        if self.space_points[-1:] == [spot]:
            raise same_point_twice()
        is_begun = gesture is not Gesture.POINT and len(space_points) == 1
        self.space_points = space_points if is_begun or gesture is Gesture.CHAIN else []
        if not is_begun:
            joint = None if index is None else self._space.names[index]
            inputs = workspace.document.subject
            placed = FinishedGesture(
                inputs, workspace.case, (), joint, self._values, self.adding, self.units, tuple(space_points)
            )
            workspace.apply(workspace.view.document_edit(self.tool.place(placed)))

    def cancel(self) -> bool:
        was_drawing = bool(self._half or self.space_points)
        self._half = None
        self.space_points = []
        return was_drawing

    def leave(self) -> None:
        self.aimed = self._eye = None

    def document_changed(self) -> None:
        """Shorten the chain, after an undo, to its last joint that still exists."""
        self._half = None
        while len(self.space_points) > 1 and (
            self.workspace.view.space is None or self._known(self.space_points[-1]) is None
        ):
            self._last = self.space_points[-2]
            self.space_points.pop()

    def overlay(self, measure: Measure, viewport: Viewport, window: Box) -> Plate:
        plate: Plate = []
        if self.space_points:
            plate.append(
                Discs(
                    "preview-joint", viewport.to_paper(self._space.views.of(np.array(self.space_points[-1:])))
                )
            )
        if self.aimed and self.origin is not None:
            plate.append(
                strokes("preview", viewport.to_paper(np.array([self.origin, self.aimed.point])), window)
            )
        if self._half:
            at = viewport.to_paper(self._half[1])
            upright = at.real + 1j * np.array([window.low.imag, window.high.imag])
            plate += [strokes("guide", upright, window), Discs("preview-joint", np.array([at]))]
        return [*plate, *marker(self.aimed, viewport, window)]
