"""A chart with axes and a cursor, for subjects that offer one. pyqtgraph is loaded when the first appears."""

import html
import math
from typing import Any

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QPen
from PySide6.QtWidgets import QSizePolicy, QVBoxLayout, QWidget

from statics_core.base.errors import SolverFailed
from statics_core.base.geometry import Box
from statics_core.base.numerals import brief, decimals_for, fixed, trimmed
from statics_core.base.rounding import round_down
from statics_core.base.text import _
from statics_core.kit.layer import Chart

from ..appearance import plain_label
from ..canvas.painter import colour
from ..workspace import Workspace
from .curve_editor import ADVICE, CurveEditor

_MARGIN = 0.06


class ChartPanel(QWidget):
    """Shows the view's chart under the force plan, and hides while there is none."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._layout = QVBoxLayout(self)
        self.chart: Chart | None = None
        # pyqtgraph has no types.
        self.plot: Any = None
        self._look: object = None
        self.title = plain_label(heading=True)
        self.readout = plain_label()
        for label in (self.title, self.readout):
            label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            label.setIndent(8)
            self._layout.addWidget(label)
        self._layout.setContentsMargins(0, 3, 0, 0)
        self._layout.setSpacing(2)
        self.setMinimumHeight(170)
        self.hide()
        for signal in (workspace.changed, workspace.selection_changed):
            signal.connect(self._refresh)
        workspace.drafted.connect(lambda: self._refresh() if self.plot and self.editor.is_dragging else None)

    def _build(self) -> None:
        import pyqtgraph

        self.plot = pyqtgraph.PlotWidget(enableMenu=False)
        self.plot.setAccessibleName(_("Chart"))
        self.plot.setAntialiasing(True)
        self.plot.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.plot.setMouseEnabled(False, False)
        self.plot.hideButtons()
        self.plot.getPlotItem().setContentsMargins(0, 4, 8, 0)
        self._curve = pyqtgraph.PlotCurveItem(antialias=True, fillLevel=0.0)
        self._marks = pyqtgraph.PlotCurveItem(connect="pairs")
        self._zero = pyqtgraph.InfiniteLine(0, angle=0)
        self.cursor_line = pyqtgraph.InfiniteLine(0)
        self._grips = pyqtgraph.ScatterPlotItem(size=7)
        self.editor = CurveEditor(self._workspace, self.plot)
        for item in (self._zero, self._curve, self._marks, self.cursor_line, self._grips):
            self.plot.addItem(item)
        for side in ("left", "bottom"):
            self.plot.getAxis(side).enableAutoSIPrefix(False)
        self.plot.getAxis("bottom").tickStrings = _tick_texts
        self.plot.scene().sigMouseMoved.connect(
            lambda at: self._read(self.plot.getViewBox().mapSceneToView(at).x())
        )
        self._layout.addWidget(self.plot, 1)

    def _dress(self, chart: Chart) -> None:
        palette = self._workspace.palette

        def pen(ink: str, width: float = 1.0) -> QPen:
            made = QPen(colour(palette[ink]), width)
            made.setCosmetic(True)
            return made

        self.plot.setBackground(colour(palette["paper"]))
        for item, ink, width in (
            (self._curve, "field", 1.6),
            (self._marks, "accent", 2),
            (self._zero, "faint", 1),
            (self._grips, "field", 1.2),
            (self.cursor_line, "ink", 1),
        ):
            item.setPen(pen(ink, width))
        self._curve.setBrush(colour(palette["tint"]))
        self._grips.setBrush(colour(palette["paper"]))
        for side, text in (("bottom", chart.across), ("left", chart.up)):
            axis = self.plot.getAxis(side)
            axis.setPen(pen("faint"))
            axis.setTextPen(pen("ink"))
            # pyqtgraph takes a label for markup, and a joint's name is the user's text.
            axis.setLabel(html.escape(text))

    def _refresh(self) -> None:
        before = self.chart
        chart = self._workspace.view.chart(self._workspace.selection)
        self.chart = chart
        if not self._workspace.dragging:
            self.setVisible(chart is not None)
        if chart is None:
            return
        if self.plot is None:
            self._build()
        if self._look != (look := (self._workspace.palette, chart.across, chart.up)):
            self._look = look
            self._dress(chart)
        self.title.setText(chart.title)
        self.editor.chart = chart
        grips = np.empty(0, dtype=complex) if chart.grips is None else chart.grips
        self.plot.setToolTip(str(ADVICE) if len(grips) else "")
        self._grips.setData(grips.real, grips.imag)
        if before is None or not np.array_equal(before.curve, chart.curve):
            self._curve.setData(chart.curve.real, chart.curve.imag)
        if not self._workspace.dragging:
            self._frame(chart)
        heights = np.array([(0.0, _value_at(chart, place)) for place in chart.marked]).ravel()
        self._marks.setData(np.repeat(chart.marked, 2), heights, connect="pairs")
        self._read(self.cursor_line.value())

    def _frame(self, chart: Chart) -> None:
        box = Box.around(np.append(chart.curve, chart.curve.real[0]))
        low, high = (box.low.imag, box.high.imag) if box.height else (-1.0, 1.0)
        self.plot.setRange(
            xRange=(box.low.real, box.high.real),
            yRange=(low, high),
            padding=_MARGIN * (1 if chart.grips is None else 2),
        )

    def _read(self, place: float) -> None:
        """Put the cursor on a round place near this one, and show the exact value there."""
        if (chart := self.chart) is None:
            return
        low, high = chart.curve.real[[0, -1]].tolist()
        step = round_down((high - low) / 200)
        place = min(max(round(place / step) * step, low), high)
        self.cursor_line.setValue(place)
        at = trimmed(fixed(place, decimals_for(step, 1) + 1))
        value = _value_at(chart, place)
        if math.isnan(value):
            self.readout.setText(_("At {place}, {symbol} could not be found.", place=at, symbol=chart.symbol))
        else:
            written = brief(value, 5) if math.isfinite(value) else "∞"
            self.readout.setText(
                _("At {place}:  {symbol} = {value}", place=at, symbol=chart.symbol, value=written)
            )


def _value_at(chart: Chart, place: float) -> float:
    """The chart's value at a place; NaN if the solver fails there."""
    try:
        return chart.value(place)
    except SolverFailed:
        return math.nan


def _tick_texts(places: list[float], _scale: float, spacing: float) -> list[str]:
    """The labels of an axis. pyqtgraph's own have six digits, so at survey coordinates they read alike."""
    return [trimmed(fixed(place, decimals_for(spacing, 2))) for place in places]
