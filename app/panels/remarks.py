"""Round the plans: banners above them; the legend and the findings about the structure under them."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton, QScrollArea, QVBoxLayout, QWidget

from statics_core.base.report import Finding, Severity
from statics_core.drawing.keys import LEGEND_ROW, LegendEntry, legend

from ..appearance import plain_label
from ..canvas.camera import PIXELS_PER_MM
from ..canvas.painter import PlatePainter, colour
from ..workspace import Workspace

_FINDINGS_HEIGHT = 64
_PADDING = 1.0


class Legend(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace, self._inks = workspace, workspace.palette
        self.entries: list[LegendEntry] = []
        self.setFixedHeight(round((LEGEND_ROW + 2 * _PADDING) * PIXELS_PER_MM))
        workspace.changed.connect(self._refresh)

    def _refresh(self) -> None:
        if (self.entries, self._inks) != (current := (self._workspace.view.legend, self._workspace.palette)):
            self.entries, self._inks = current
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
            painter.fillRect(self.rect(), colour(self._inks["paper"]))
            PlatePainter(painter, self._inks, 0j, PIXELS_PER_MM).paint(
                legend(self.entries, 2 - 1j * _PADDING, self._width)[0]
            )


class _Row(QFrame):
    """A sentence with buttons."""

    def __init__(self, kind: str, choices: dict[str, Callable[[], object]], text: str = "") -> None:
        super().__init__()
        self.setObjectName(kind)
        self.label, layout = plain_label(text), QHBoxLayout(self)
        self.label.setWordWrap(True)
        self.label.setMinimumWidth(1)
        self.buttons = {title: QPushButton(title) for title in choices}
        layout.setContentsMargins(8, *((4, 6, 4) if kind == "banner" else (0, 6, 0)))
        layout.addWidget(self.label, 1)
        for title, button in self.buttons.items():
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            button.setFixedHeight(24)
            button.clicked.connect(lambda _=False, chosen=choices[title]: chosen())
            layout.addWidget(button)


class _Rows(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[_Row] = []
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.setSpacing(1)
        self._layout.setAlignment(Qt.AlignmentFlag.AlignTop)

    def replace_rows(self, rows: list[_Row]) -> None:
        for row in self.rows:
            row.hide()
            row.deleteLater()
        self.rows = rows
        for row in rows:
            self._layout.addWidget(row)


class Banners(_Rows):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._notices = workspace.notices
        self._notices.changed.connect(self._refresh)

    def _refresh(self) -> None:
        self.replace_rows(
            [
                _Row(
                    "banner",
                    {title: partial(self._choose, topic, title) for title in (*choices, "Close")},
                    text,
                )
                for topic, (text, choices) in self._notices.open.items()
            ]
        )

    def _choose(self, topic: str, title: str) -> None:
        chosen = self._notices.open[topic].choices.get(title)
        self._notices.withdraw(topic)
        if chosen:
            chosen()


class Findings(QScrollArea):
    """Of fixed height, so that the plans do not move when a finding comes or goes.

    What can be cured comes first.
    """

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace, self.list = workspace, _Rows()
        self._kinds: list[tuple[Severity, str]] = []
        self.setObjectName("findings")
        self.setAccessibleName("Findings")
        self.setFixedHeight(_FINDINGS_HEIGHT)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setWidgetResizable(True)
        self.setWidget(self.list)
        workspace.changed.connect(self._refresh)

    def _refresh(self) -> None:
        found = self._workspace.view.findings
        notes = " ".join(finding.text for finding in found if finding.severity is Severity.NOTE)
        findings = sorted(
            (finding for finding in found if finding.severity),
            key=lambda finding: (not finding.remedy, -finding.severity),
        )
        findings += [Finding(Severity.NOTE, notes)] * bool(notes)
        if self._kinds != (
            kinds := [
                (finding.severity, (finding.remedy and finding.remedy.key) or "") for finding in findings
            ]
        ):
            self._kinds = kinds
            self.list.replace_rows(
                [
                    _Row(
                        one.severity.name.lower(),
                        {one.remedy.title: partial(self._cure, one.remedy.key)} if one.remedy else {},
                    )
                    for one in findings
                ]
            )
        for row, finding in zip(self.list.rows, findings, strict=True):
            row.label.setText(finding.text)

    def _cure(self, name: str) -> None:
        view = self._workspace.view
        remedy = next(one.remedy for one in view.findings if one.remedy and one.remedy.key == name)
        self._workspace.attempt(lambda: self._workspace.apply(view.remedied(remedy)))
