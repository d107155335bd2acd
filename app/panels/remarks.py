"""Round the plans: banners above them; the legend and the findings about the structure under them."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton, QScrollArea, QVBoxLayout, QWidget

from statics_core.base.report import Finding, Remedy, Severity, note
from statics_core.base.text import _, paragraph
from statics_core.drawing.keys import LEGEND_ROW, LegendEntry, legend

from ..appearance import literal, plain_label
from ..canvas.camera import PIXELS_PER_MM
from ..canvas.painter import PlatePainter, colour
from ..notices import NoticeButton
from ..workspace import Workspace

_FINDINGS_HEIGHT = 64
_PADDING = 1.0


class Legend(QWidget):
    """Explains the pens that are in use."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._inks = workspace.palette
        self.entries: list[LegendEntry] = []
        self.setFixedHeight(round((LEGEND_ROW + 2 * _PADDING) * PIXELS_PER_MM))
        workspace.changed.connect(self._refresh)

    def _refresh(self) -> None:
        current = self._workspace.view.legend, self._workspace.palette
        if (self.entries, self._inks) != current:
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
    """A sentence with buttons, which go by their keys. `kind` is its name in the style sheet."""

    def __init__(self, kind: str, responses: Sequence[NoticeButton], text: str = "") -> None:
        super().__init__()
        self.setObjectName(kind)
        self.label = plain_label(text)
        layout = QHBoxLayout(self)
        self.label.setWordWrap(True)
        self.label.setMinimumWidth(1)
        self.buttons: dict[str, QPushButton] = {}
        layout.setContentsMargins(8, *((4, 6, 4) if kind == "banner" else (0, 6, 0)))
        layout.addWidget(self.label, 1)
        for key, title, run in responses:
            button = self.buttons[key] = QPushButton(literal(title))
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            button.setFixedHeight(24)
            button.clicked.connect(lambda _checked=False, run=run: run())
            layout.addWidget(button)


class _Rows(QWidget):
    """Rows one under the other."""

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
    """A banner for each open notice."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._notices = workspace.notices
        self._notices.changed.connect(self._refresh)

    def _refresh(self) -> None:
        self.replace_rows([self._banner(topic) for topic in self._notices.open])

    def _banner(self, topic: str) -> _Row:
        text, responses = self._notices.open[topic]
        buttons = [one._replace(run=partial(self._respond, topic, one.key)) for one in responses]
        close = NoticeButton("close", _("Close"), partial(self._notices.withdraw, topic))
        return _Row("banner", [*buttons, close], text)

    def _respond(self, topic: str, key: str) -> None:
        """Close a banner and act. Its notice may have been posted anew since, with the same text."""
        response = next(one for one in self._notices.open[topic].responses if one.key == key)
        self._notices.withdraw(topic)
        response.run()


class Findings(QScrollArea):
    """The view's findings: first those with a remedy, and last all the notes as one paragraph.

    Its height is fixed, so that the plans do not move when a finding comes or goes.
    """

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.list = _Rows()
        self._kinds: list[tuple[Severity, Remedy | None]] = []
        self.setObjectName("findings")
        self.setAccessibleName(_("Findings"))
        self.setFixedHeight(_FINDINGS_HEIGHT)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setWidgetResizable(True)
        self.setWidget(self.list)
        workspace.changed.connect(self._refresh)

    def _refresh(self) -> None:
        found = self._workspace.view.findings
        findings = sorted(
            (finding for finding in found if finding.severity is not Severity.NOTE),
            key=lambda finding: (not finding.remedy, -finding.severity),
        )
        if notes := [finding.text for finding in found if finding.severity is Severity.NOTE]:
            findings.append(note("notes", paragraph(*notes)))
        kinds = [(finding.severity, finding.remedy) for finding in findings]
        if kinds != self._kinds:
            self._kinds = kinds
            self.list.replace_rows([self._row(finding) for finding in findings])
        for row, finding in zip(self.list.rows, findings, strict=True):
            row.label.setText(finding.text)

    def _row(self, finding: Finding) -> _Row:
        style = finding.severity.name.lower()
        if (remedy := finding.remedy) is None:
            return _Row(style, [])
        return _Row(style, [NoticeButton(remedy.key, remedy.title, partial(self._apply_remedy, remedy))])

    def _apply_remedy(self, shown: Remedy) -> None:
        """Make a remedy's edit. A row outlives the view that it was made for, so the current one is asked."""
        view = self._workspace.view
        remedy = next(one.remedy for one in view.findings if one.remedy and one.remedy == shown)
        self._workspace.attempt(lambda: self._workspace.apply(view.remedied(remedy)))
