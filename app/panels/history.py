"""The command log as a list. Choosing a row goes back, or forward, to just after that command."""

from typing import Any

from PySide6.QtCore import QAbstractListModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QApplication, QListView

from statics_core.base.text import _, pgettext
from statics_core.document.history import History

from ..workspace import Workspace


class _Log(QAbstractListModel):
    """The start, and then each command under the name that was stored with it. Undone ones are faint."""

    def __init__(self) -> None:
        super().__init__()
        self.history = History()

    def rowCount(self, parent: QModelIndex | QPersistentModelIndex | None = None) -> int:
        return len(self.history.commands) + 1

    def data(
        self, index: QModelIndex | QPersistentModelIndex, role: int = Qt.ItemDataRole.DisplayRole
    ) -> Any:
        if role == Qt.ItemDataRole.DisplayRole:
            return (
                self.history.commands[index.row() - 1].name if index.row() else pgettext("history", "Start")
            )
        if role == Qt.ItemDataRole.ForegroundRole and index.row() > self.history.position:
            return QApplication.palette().placeholderText()
        return None


class HistoryPanel(QListView):
    """The list of commands, with the current state as its current row."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._log = _Log()
        self._following = False
        self.setModel(self._log)
        self.setAccessibleName(_("History"))
        self.setUniformItemSizes(True)
        self.setFrameShape(QListView.Shape.NoFrame)
        self.selectionModel().currentChanged.connect(self._chosen)
        workspace.committed.connect(self._refresh)

    def _refresh(self) -> None:
        history = self._workspace.history
        self._following = True
        if history.commands is not self._log.history.commands:
            self._log.beginResetModel()
            self._log.history = history
            self._log.endResetModel()
        self._log.history = history
        self.setCurrentIndex(self._log.index(history.position))
        self.viewport().update()
        self._following = False

    def _chosen(self, index: QModelIndex) -> None:
        if not self._following and not self._workspace.attempt(lambda: self._workspace.jump(index.row())):
            self._refresh()
