"""The toolbar: the common actions, the values that the current tool uses, and the load case."""

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QLineEdit, QMenu, QSizePolicy, QToolBar, QToolButton, QWidget

from statics_core.entry import parse_number

from ..actions import TOOLBAR
from ..appearance import icon, plain_label
from ..tools.tool import Option
from ..tools.toolbox import Toolbox
from ..workspace import Workspace
from .inspector import shown_value

_MOST_OPTIONS = 2


class Toolbar(QToolBar):
    finished = Signal()

    def __init__(
        self, workspace: Workspace, toolbox: Toolbox, actions: dict[str, QAction], parts: QMenu
    ) -> None:
        super().__init__("Tools", movable=False, iconSize=QSize(22, 22))
        self._workspace, self._toolbox = workspace, toolbox
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        for group in TOOLBAR:
            self.addActions([actions[name] for name in group])
            self.addSeparator()
        for name in toolbox.tools:
            if isinstance(button := self.widgetForAction(actions[name]), QToolButton):
                button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.fields = [_OptionField(self, workspace) for _ in range(_MOST_OPTIONS)]
        gap = QWidget()
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.addWidget(gap)
        self.addAction(actions["fit"])
        self.parts = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        self.parts.setText("Show")
        self.parts.setIcon(icon("parts"))
        self.parts.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.parts.setStyleSheet("::menu-indicator { image: none; }")
        self.parts.setMenu(parts)
        self.addWidget(self.parts)
        self.addSeparator()
        self.addWidget(plain_label(" Load case "))
        self.cases = QComboBox(placeholderText="none yet")
        self.cases.setAccessibleName("Load case")
        self.cases.setFixedWidth(170)
        self.cases.textActivated.connect(self._choose_case)
        self.addWidget(self.cases)
        self.addAction(actions["add-case"])
        workspace.committed.connect(self._list_cases)
        toolbox.changed.connect(self._show_options)

    def _choose_case(self, name: str) -> None:
        self._workspace.show_case(name)
        self.finished.emit()

    def _list_cases(self) -> None:
        self.cases.clear()
        self.cases.addItems(self._workspace.view.solution.cases)
        self.cases.setCurrentText(self._workspace.case)

    def _show_options(self) -> None:
        options = self._toolbox.tool.options
        for index, field in enumerate(self.fields):
            field.show_option(options[index] if index < len(options) else None)


class _OptionField(QLineEdit):
    def __init__(self, toolbar: Toolbar, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._option: Option | None = None
        self._before, self._after = plain_label(), plain_label()
        self._slots = [toolbar.addWidget(widget) for widget in (self._before, self, self._after)]
        for slot in self._slots:
            slot.setVisible(False)
        self.setFixedWidth(58)
        self.editingFinished.connect(self._take)
        self.returnPressed.connect(toolbar.finished)

    def show_option(self, option: Option | None) -> None:
        if option is not self._option:
            self._option = option
            for slot in self._slots:
                slot.setVisible(option is not None)
        if option is not None and not self.hasFocus():
            self._before.setText(f" {option.label} ")
            self._after.setText("°" if option.quantity == "angle" else self._workspace.document.units.force)
            self.setAccessibleName(option.label)
            self.setText(shown_value(option.value))

    def _take(self) -> None:
        if (option := self._option) is not None:
            self._workspace.attempt(lambda: setattr(option, "value", parse_number(self.text())))
            self.setText(shown_value(option.value))
