"""Dragging, adding and deleting the points of a chart's curve. The curve keeps rising, through the origin."""

from typing import Any

import numpy as np
from PySide6.QtCore import QEvent, QObject, QPointF, Qt
from PySide6.QtGui import QMouseEvent

from statics_core.base.geometry import Vectors
from statics_core.base.rounding import round_down, tidy
from statics_core.base.text import N_
from statics_core.kit.edits import Edit
from statics_core.kit.layer import Chart

from ..workspace import Workspace

ADVICE = N_("Drag a point. A double click adds one, and a right click deletes one.")
# Pixels.
_REACH = 8


class CurveEditor(QObject):
    """Watches the mouse over a plot, and edits the chart's grips with it."""

    def __init__(self, workspace: Workspace, plot: Any) -> None:
        super().__init__(plot)
        self._workspace = workspace
        self._plot = plot
        self.chart: Chart | None = None
        self._held: tuple[Chart, Vectors, int] | None = None
        self._draft: Edit | None = None
        plot.viewport().installEventFilter(self)
        workspace.committed.connect(self._let_go)

    @property
    def is_dragging(self) -> bool:
        return self._held is not None

    def pixel(self, point: complex) -> QPointF:
        return QPointF(
            self._plot.mapFromScene(self._plot.getViewBox().mapViewToScene(QPointF(point.real, point.imag)))
        )

    def _point(self, pixel: QPointF) -> complex:
        """The chart's point under a pixel, rounded to about a pixel."""
        box = self._plot.getViewBox()
        at = box.mapSceneToView(self._plot.mapToScene(pixel.toPoint()))
        steps = [round_down(2 * size) for size in box.viewPixelSize()]
        return complex(
            *(tidy(round(value / step) * step) for value, step in zip((at.x(), at.y()), steps, strict=True))
        )

    def _let_go(self) -> None:
        self._held = self._draft = None

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QMouseEvent) and self.chart and self.chart.grips is not None:
            chart = self.chart
            grips = self.chart.grips
            self._workspace.attempt(lambda: self._handle(event, chart, grips))
        return False

    def _edit(self, chart: Chart, points: Vectors) -> Edit:
        assert chart.redraw is not None
        return self._workspace.view.document_edit(chart.redraw(points))

    def _handle(self, event: QMouseEvent, chart: Chart, grips: Vectors) -> None:
        workspace = self._workspace
        kind = event.type()
        if kind == QEvent.Type.MouseMove:
            if self._held:
                self._move(*self._held, self._point(event.position()))
        elif kind == QEvent.Type.MouseButtonRelease:
            draft = self._draft
            self._let_go()
            if draft:
                workspace.apply(draft)
        elif not workspace.dragging:
            gaps = [
                (self.pixel(grip) - event.position()).manhattanLength() if grip else np.inf
                for grip in grips.tolist()
            ]
            index = int(np.argmin(gaps)) if min(gaps) <= _REACH else None
            if index is not None and event.button() == Qt.MouseButton.RightButton:
                workspace.apply(self._edit(chart, np.delete(grips, index)))
            elif index is not None and event.button() == Qt.MouseButton.LeftButton:
                self._held = chart, grips, index
            elif (
                kind == QEvent.Type.MouseButtonDblClick
                and (point := self._point(event.position())).real not in grips.real
            ):
                index = int(np.searchsorted(grips.real, point.real))
                workspace.apply(
                    self._edit(chart, _between_neighbours(np.insert(grips, index, point), index, point))
                )

    def _move(self, chart: Chart, grips: Vectors, index: int, to: complex) -> None:
        edit = self._edit(chart, _between_neighbours(grips, index, to))
        self._workspace.preview(edit.result)
        self._draft = edit


def _between_neighbours(points: Vectors, index: int, to: complex) -> Vectors:
    """The points with one of them moved as far as its neighbours allow."""
    low = points[index - 1] if index else complex(-np.inf, -np.inf)
    high = points[index + 1] if index + 1 < len(points) else complex(np.inf, np.inf)
    moved = points.copy()
    moved[index] = complex(
        to.real if low.real < to.real < high.real else points[index].real,
        min(max(to.imag, low.imag), high.imag),
    )
    return moved
