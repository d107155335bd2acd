"""The toolbars: the common actions, the values that the current tool uses, and the load case."""

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QLineEdit,
    QMenu,
    QSizePolicy,
    QToolBar,
    QToolButton,
    QWidget,
)

from statics_core.entry import parse_quantity

from ..actions import SIDE_TOOLBAR, TOOLBAR
from ..appearance import icon, plain_label
from ..tools.tool import Option
from ..tools.toolbox import Toolbox
from ..values import shown_value
from ..workspace import Workspace

_MOST_OPTIONS = 2


def _fill(toolbar: QToolBar, groups: tuple[tuple[str, ...], ...], actions: dict[str, QAction]) -> QToolBar:
    toolbar.setMovable(False)
    toolbar.setIconSize(QSize(22, 22))
    toolbar.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
    for index, group in enumerate(groups):
        if index:
            toolbar.addSeparator()
        toolbar.addActions([actions[name] for name in group])
    return toolbar


def side_toolbar(actions: dict[str, QAction]) -> QToolBar:
    return _fill(QToolBar("Modify"), SIDE_TOOLBAR, actions)


class Toolbar(QToolBar):
    finished = Signal()

    def __init__(
        self, workspace: Workspace, toolbox: Toolbox, actions: dict[str, QAction], parts: QMenu
    ) -> None:
        super().__init__("Tools")
        self._workspace, self._toolbox = workspace, toolbox
        _fill(self, TOOLBAR, actions)
        for name in TOOLBAR[-1]:
            if isinstance(button := self.widgetForAction(actions[name]), QToolButton):
                button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.addSeparator()
        self.fields = [_OptionField(self, workspace) for _ in range(_MOST_OPTIONS)]
        self.switch = QCheckBox()
        self.switch.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.switch.clicked.connect(lambda on: setattr(toolbox.tool.options[0], "value", on))
        self._switch_slot = self.addWidget(self.switch)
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
        self.cases.setFixedWidth(150)
        self.cases.textActivated.connect(self._choose_case)
        self.addWidget(self.cases)
        self.addAction(actions["add-case"])
        workspace.committed.connect(self._list_cases)
        workspace.preferences.changed.connect(self._restyle)
        toolbox.changed.connect(self._show_options)

    def _restyle(self) -> None:
        self.parts.setIcon(icon("parts"))

    def _choose_case(self, name: str) -> None:
        self._workspace.show_case(name)
        self.finished.emit()

    def _list_cases(self) -> None:
        self.cases.clear()
        self.cases.addItems(self._workspace.view.solution.cases)
        self.cases.setCurrentText(self._workspace.case)

    def _show_options(self) -> None:
        options = self._toolbox.tool.options
        has_switch = bool(options) and options[0].quantity == "switch"
        self._switch_slot.setVisible(has_switch)
        if has_switch:
            self.switch.setText(options[0].label)
            self.switch.setChecked(bool(options[0].value))
        for index, field in enumerate(self.fields):
            field.show_option(options[index] if index < len(options) and not has_switch else None)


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
        self.returnPressed.connect(lambda: toolbar.finished.emit() if self._take() else None)

    def show_option(self, option: Option | None) -> None:
        if option is not self._option:
            self._option = option
            for slot in self._slots:
                slot.setVisible(option is not None)
        if option is not None and option.quantity != "switch" and not self.hasFocus():
            self._before.setText(f" {option.label} ")
            self._after.setText(self._workspace.document.units.customary(option.quantity)[0])
            self.setAccessibleName(option.label)
            self.setText(shown_value(option.value))

    def _take(self) -> bool:
        taken = True
        if (option := self._option) is not None and (quantity := option.quantity) != "switch":
            units = self._workspace.document.units
            taken = self._workspace.attempt(
                lambda: setattr(option, "value", parse_quantity(self.text(), quantity, units))
            )
            self.setText(shown_value(option.value))
        return taken
