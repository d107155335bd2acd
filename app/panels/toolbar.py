"""The toolbars: the common actions, the subject's tools, and the load case."""

from functools import partial

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QComboBox,
    QMenu,
    QSizePolicy,
    QToolBar,
    QToolButton,
    QWidget,
)

from ..actions.placing import SIDE_TOOLBAR, TOOLBAR
from ..appearance import icon, plain_label
from ..workspace import Workspace


def _show_between(separator: QAction, before: list[QAction], after: list[QAction]) -> None:
    separator.setVisible(all(any(action.isVisible() for action in side) for side in (before, after)))


def _fill(toolbar: QToolBar, groups: tuple[tuple[str, ...], ...], actions: dict[str, QAction]) -> QToolBar:
    toolbar.setMovable(False)
    toolbar.setIconSize(QSize(22, 22))
    toolbar.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
    for index, group in enumerate(groups):
        own = [actions[name] for name in group]
        separator = toolbar.addSeparator()
        toolbar.addActions(own)
        show = partial(
            _show_between, separator, [actions[name] for earlier in groups[:index] for name in earlier], own
        )
        for action in toolbar.actions():
            action.visibleChanged.connect(show)
        show()
    return toolbar


def side_toolbar(actions: dict[str, QAction]) -> QToolBar:
    toolbar = _fill(QToolBar("Modify"), SIDE_TOOLBAR, actions)
    toolbar.setIconSize(QSize(20, 20))
    return toolbar


class Toolbar(QToolBar):
    finished = Signal()

    def __init__(self, workspace: Workspace, actions: dict[str, QAction], parts: QMenu) -> None:
        super().__init__("Tools")
        self._workspace = workspace
        _fill(self, TOOLBAR, actions)
        for name in TOOLBAR[-1][1:]:
            if isinstance(button := self.widgetForAction(actions[name]), QToolButton):
                button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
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
        self.cases = QComboBox(placeholderText="none yet")
        self.cases.setAccessibleName("Load case")
        self.cases.setFixedWidth(124)
        self.cases.textActivated.connect(self._choose_case)
        self.cases.setToolTip("Load case")
        self._case_slots = [
            self.addSeparator(),
            self.addWidget(plain_label(" Case ")),
            self.addWidget(self.cases),
        ]
        self.addAction(actions["add-case"])
        workspace.committed.connect(self._list_cases)
        workspace.preferences.changed.connect(self._restyle)

    def _restyle(self) -> None:
        self.parts.setIcon(icon("parts"))

    def _choose_case(self, name: str) -> None:
        if not self._workspace.attempt(lambda: self._workspace.show_case(name)):
            self._list_cases()
        self.finished.emit()

    def _list_cases(self) -> None:
        for slot in self._case_slots:
            slot.setVisible(self._workspace.view.subject.load_cases is not None)
        self.cases.clear()
        self.cases.addItems(self._workspace.view.solution.views)
        self.cases.setCurrentText(self._workspace.case)
