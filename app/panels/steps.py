"""The slider that plays a construction, with the sentence of the step that is shown."""

from PySide6.QtCore import QSignalBlocker, QSize, Qt, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QHBoxLayout, QScrollArea, QSlider, QToolButton, QVBoxLayout

from statics_core.base.text import _
from statics_core.kit.steps import step_title

from ..appearance import plain_label
from ..workspace import Workspace

_HEIGHT = 96
# Time to look at a step, and to read each character of its sentence.
_PAUSE_MS = 900
_READING_MS = 14


def button_for(action: QAction, with_text: bool = False) -> QToolButton:
    button = QToolButton(autoRaise=True)
    button.setIconSize(QSize(18, 18))
    button.setDefaultAction(action)
    button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    if with_text:
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return button


class StepsPanel(QFrame):
    """Takes the place of the findings while a construction is shown in steps."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._playing = QTimer(self, singleShot=True)
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.title = plain_label(heading=True)
        self.text = plain_label()
        self.slider.setAccessibleName(_("Step"))
        self.slider.setPageStep(1)
        self.slider.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.title.setFixedWidth(330)
        self.text.setWordWrap(True)
        self.text.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.text.setMinimumWidth(1)
        reading = QScrollArea(widgetResizable=True)
        reading.setFrameShape(QFrame.Shape.NoFrame)
        reading.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        reading.setWidget(self.text)
        self._row = QHBoxLayout()
        layout = QVBoxLayout(self)
        self._row.addWidget(self.title)
        self._row.addWidget(self.slider, 1)
        layout.setContentsMargins(8, 3, 8, 0)
        layout.setSpacing(1)
        layout.addLayout(self._row)
        layout.addWidget(reading)
        self.setObjectName("findings")
        self.setFixedHeight(_HEIGHT)
        self.hide()
        self.slider.valueChanged.connect(self._go_to)
        self._playing.timeout.connect(self._play_on)
        workspace.changed.connect(self._refresh)

    def add_buttons(self, *actions: QAction) -> None:
        self.buttons = {action.objectName(): button_for(action) for action in actions}
        for index, button in enumerate(self.buttons.values(), 1):
            self._row.insertWidget(index, button)

    @property
    def is_playing(self) -> bool:
        return self._playing.isActive()

    def turn(self, steps: int) -> None:
        self._go_to((self._workspace.view.step or 0) + steps)

    def switch_playing(self) -> None:
        """Play or pause. At the last step, playing starts again from the first."""
        if self.is_playing:
            self._playing.stop()
        else:
            self._play_on(again=self.slider.value() == self.slider.maximum())

    def _go_to(self, step: int) -> None:
        self._playing.stop()
        self._workspace.show_step(step)

    def _play_on(self, again: bool = False) -> None:
        step = 0 if again else self.slider.value() + 1
        steps = self._workspace.view.playback.steps
        if step < len(steps) - 1:
            self._playing.start(_PAUSE_MS + _READING_MS * len(steps[step].text))
        self._workspace.show_step(step)

    def _refresh(self) -> None:
        view = self._workspace.view
        self.setVisible(view.step is not None)
        if view.step is None:
            self._playing.stop()
            return
        steps = view.playback.steps
        with QSignalBlocker(self.slider):
            self.slider.setMaximum(len(steps) - 1)
            self.slider.setValue(view.step)
        self.title.setText(step_title(view.step, steps))
        self.text.setText(steps[view.step].text)
