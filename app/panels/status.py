"""The status line: what the next click does, what is pointed at, and the place to type a point."""

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QLineEdit, QSizePolicy, QStatusBar

from statics_core.base.text import _

from ..appearance import plain_label
from ..canvas.painter import colour
from ..tools.toolbox import Toolbox
from ..workspace import Workspace

_MESSAGE_MS = 6000


class StatusLine(QStatusBar):
    """Shows a passing message, or else what is pointed at, or else the tool's prompt."""

    finished = Signal()

    def __init__(self, workspace: Workspace, toolbox: Toolbox) -> None:
        super().__init__()
        self._workspace = workspace
        self._toolbox = toolbox
        self._message = ""
        self._is_refusal = False
        self._expiry = QTimer(self, singleShot=True, interval=_MESSAGE_MS)
        self.prompt = plain_label()
        self.readout = plain_label()
        self.entry = QLineEdit()
        self.prompt.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.prompt.setIndent(6)
        self.entry.setAccessibleName(_("Typed point"))
        self.entry.setFixedWidth(210)
        self.setFixedHeight(self.entry.sizeHint().height() + 6)
        self.setSizeGripEnabled(False)
        self.addWidget(self.prompt, 1)
        self.addPermanentWidget(self.readout)
        self.addPermanentWidget(self.entry)
        self.entry.returnPressed.connect(self._enter)
        self._expiry.timeout.connect(lambda: self.say(""))
        toolbox.typing_began.connect(self._begin_typing)
        toolbox.changed.connect(self._refresh)
        toolbox.switched.connect(lambda: self.say(""))
        workspace.changed.connect(lambda: self.say(""))
        workspace.refused.connect(lambda reason: self.say(reason, refusal=True))
        workspace.remarked.connect(self.say)
        workspace.pointed.connect(self._refresh)
        workspace.selection_changed.connect(lambda: self.say(""))

    def say(self, message: str, refusal: bool = False) -> None:
        self._message = message
        if refusal != self._is_refusal:
            self._is_refusal = refusal
            palette = QPalette()
            if refusal:
                palette.setColor(QPalette.ColorRole.WindowText, colour(self._workspace.palette["tension"]))
            self.prompt.setPalette(palette)
        if message:
            self._expiry.start()
        self._refresh()

    def _refresh(self) -> None:
        handler = self._toolbox.handler
        owner = self._workspace.pointed_at
        described = owner and self._workspace.view.describe(owner)
        self.prompt.setText(self._message or described or handler.prompt)
        self.readout.setText(handler.readout)
        self.entry.setVisible(handler.draws)
        self.entry.setPlaceholderText(handler.asks_for or str(handler.pattern))
        if handler.asks_for:
            self.entry.setFocus()

    def _begin_typing(self, text: str) -> None:
        self.entry.setText(text)
        self.entry.setFocus()

    def _enter(self) -> None:
        text = self.entry.text()
        if not text.strip() or self._toolbox.send(self._toolbox.handler.enter, text):
            self.entry.clear()
            if not self._toolbox.handler.asks_for:
                self.finished.emit()
        else:
            self.entry.selectAll()
