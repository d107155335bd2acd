"""The base of the handlers that take points in the layout plan, clicked or typed."""

import numpy as np

from statics_core.base.entry import parse_point, parse_quantity
from statics_core.base.geometry import Box, angle_of, unit
from statics_core.base.numerals import brief
from statics_core.base.rounding import tidy_point
from statics_core.base.units import Units
from statics_core.drawing.figure import Measure
from statics_core.drawing.plate import Discs, Plate
from statics_core.drawing.viewport import Viewport
from statics_core.kit.layer import Skeleton

from ..canvas.snapping import SNAP_TITLES, Snap, Snapper, exact
from ..workspace import Workspace
from .handler import Handler, Pointer, not_a_point
from .markers import beside, marker, strokes


class PlacingHandler(Handler):
    """Snaps or reads points, and hands each to `place`.

    `points` are those taken so far in this step. A rubber band runs from the `origin`.
    """

    draws = True
    snaps = frozenset(SNAP_TITLES)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.aimed: Snap | None = None
        self.points: list[complex] = []
        self.last_point = 0j

    @property
    def units(self) -> Units:
        return self.workspace.document.units

    @property
    def skeleton(self) -> Skeleton:
        return self.workspace.view.skeleton

    @property
    def origin(self) -> complex | None:
        return self.points[-1] if self.points else None

    @property
    def readout(self) -> str:
        if self.aimed is None:
            return ""
        return (
            f"x {brief(self.aimed.point.real, 6)}   y {brief(self.aimed.point.imag, 6)} {self.units.length}"
        )

    def place(self, target: Snap) -> None:
        """Act on a point that was clicked or typed."""

    def aim(self, pointer: Pointer) -> Snap:
        kinds = {"joint"} if pointer.free else self.snaps - self.workspace.preferences.values.snaps_off
        snapper = Snapper(self.skeleton, pointer.viewport.scale, kinds & self.snaps, self.origin)
        self.aimed = snapper.snap(pointer.point, locked=pointer.shift)
        return self.aimed

    def move(self, pointer: Pointer) -> None:
        self.aim(pointer)

    def press(self, pointer: Pointer) -> None:
        self.take(self.aim(pointer))

    def enter(self, text: str) -> None:
        point = parse_point(text, self.last_point, self.units)
        if point is None:
            self.enter_value(text.strip().removeprefix("@"))
        else:
            self.take(exact(self.skeleton, point))

    def enter_value(self, text: str) -> None:
        """Take a lone value for a length from the last point towards the pointer."""
        length = parse_quantity(text, "length", self.units)
        if self.origin is None or self.aimed is None or self.aimed.point == self.origin:
            raise not_a_point(text)
        point = complex(*tidy_point(self.origin + length * unit(self.aimed.point - self.origin)))
        self.take(exact(self.skeleton, point))

    def take(self, target: Snap) -> None:
        self.last_point = target.point
        self.place(target)

    def leave(self) -> None:
        self.aimed = None

    def cancel(self) -> bool:
        points = self.points
        self.points = []
        return bool(points)

    def overlay(self, measure: Measure, viewport: Viewport, window: Box) -> Plate:
        if self.origin is None:
            return marker(self.aimed, viewport, window)
        plate: Plate = [Discs("preview-joint", viewport.to_paper(np.array([self.origin])))]
        if self.aimed and (span := self.aimed.point - self.origin):
            band = viewport.to_paper(np.array([self.origin, self.aimed.point]))
            size = beside(
                "preview-text",
                f"{brief(abs(span))} {self.units.length}   {brief(angle_of(span))}°",
                band[1],
                0,
                window,
            )
            plate = [strokes("preview", band, window), *plate, size]
        return [*plate, *marker(self.aimed, viewport, window, row=1)]
