"""Under the plans: the legend, and what the program has to say about the structure."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

from statics_core.drawing.keys import LEGEND_ROW, LegendEntry, legend
from statics_core.drawing.pens import LIGHT
from statics_core.report import Finding, Severity

from ..canvas.camera import PIXELS_PER_MM
from ..canvas.painter import PlatePainter, colour
from ..workspace import Workspace

_INKS = {Severity.NOTE: "ink", Severity.WARNING: "warning", Severity.FAILURE: "tension"}
_FINDINGS_HEIGHT = 60
_PADDING = 1.0


class Legend(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.entries: list[LegendEntry] = []
        self.setFixedHeight(round((LEGEND_ROW + 2 * _PADDING) * PIXELS_PER_MM))
        workspace.changed.connect(self._refresh)

    def _refresh(self) -> None:
        if (entries := self._workspace.view.legend) != self.entries:
            self.entries = entries
            self._make_room()
            self.update()

    def _make_room(self) -> None:
        if not self._workspace.dragging:
            self.setFixedHeight(
                round((legend(self.entries, 0j, self._width)[1] + 2 * _PADDING) * PIXELS_PER_MM)
            )

    @property
    def _width(self) -> float:
        return self.width() / PIXELS_PER_MM - 4

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._make_room()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colour(LIGHT["paper"]))
            PlatePainter(painter, LIGHT, 0j, PIXELS_PER_MM).paint(
                legend(self.entries, 2 - 1j * _PADDING, self._width)[0]
            )


class Findings(QListWidget):
    """Of fixed height, so that the plans do not move when a finding comes or goes."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.findings: list[Finding] = []
        self.setAccessibleName("Findings")
        self.setFixedHeight(_FINDINGS_HEIGHT)
        self.setWordWrap(True)
        self.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setObjectName("findings")
        workspace.changed.connect(self._refresh)

    def _refresh(self) -> None:
        findings = sorted(self._workspace.view.presentation.findings, key=lambda finding: -finding.severity)
        if findings != self.findings:
            self.findings = findings
            self.clear()
            for finding in findings:
                item = QListWidgetItem(finding.text, self)
                item.setForeground(colour(LIGHT[_INKS[finding.severity]]))
