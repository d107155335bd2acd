"""The toolbars: the common actions, the subject's tools, and the load case."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QMenu, QSizePolicy, QToolBar, QToolButton, QWidget

from statics_core.base.text import _, pgettext

from ..appearance import icon, plain_label
from ..workspace import Workspace

_TOP_ICON_SIZE = 22
_CASE_LIST_WIDTH = 124


class GroupedToolbar(QToolBar):
    """A toolbar of groups of actions, with separators only between those that have something to show."""

    def __init__(self, title: str, icon_size: int) -> None:
        super().__init__(title)
        self._groups: list[tuple[QAction, Sequence[QAction]]] = []
        # The groups stand before this, and whatever else the toolbar holds after it.
        self._end = self.addSeparator()
        self._end.setVisible(False)
        self.setMovable(False)
        self.setIconSize(QSize(icon_size, icon_size))
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)

    def fill(self, groups: Sequence[Sequence[QAction]]) -> None:
        """Put these groups in the place of the ones before."""
        for separator, actions in self._groups:
            for action in (separator, *actions):
                self.removeAction(action)
            separator.deleteLater()
        self._groups = []
        for actions in groups:
            self._groups.append((self.insertSeparator(self._end), actions))
            self.insertActions(self._end, actions)
        self.update_separators()

    def update_separators(self) -> None:
        follows_another = False
        for separator, actions in self._groups:
            is_shown = any(action.isVisible() for action in actions)
            separator.setVisible(is_shown and follows_another)
            follows_another = follows_another or is_shown


class TopToolbar(GroupedToolbar):
    """The toolbar above the plans. At its right end are the Show menu and the list of load cases."""

    finished = Signal()

    def __init__(self, workspace: Workspace, actions: Mapping[str, QAction], show_menu: QMenu) -> None:
        super().__init__(_("Tools"), _TOP_ICON_SIZE)
        self._workspace = workspace
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        gap = QWidget()
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.addWidget(gap)
        self.addAction(actions["fit"])

        self.parts = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        self.parts.setText(_("Show"))
        self.parts.setIcon(icon("parts"))
        self.parts.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.parts.setStyleSheet("::menu-indicator { image: none; }")  # untranslated
        self.parts.setMenu(show_menu)
        self.addWidget(self.parts)

        self.cases = QComboBox(placeholderText=pgettext("load case", "none yet"))
        self.cases.setAccessibleName(_("Load case"))
        self.cases.setToolTip(_("Load case"))
        self.cases.setFixedWidth(_CASE_LIST_WIDTH)
        self.cases.textActivated.connect(self._choose_case)
        label = plain_label(pgettext("load case", "Case"))
        label.setContentsMargins(4, 0, 4, 0)
        self._case_slots = [self.addSeparator(), self.addWidget(label), self.addWidget(self.cases)]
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
