"""The main window: it lays out the plans and panels, and puts the menus and toolbars round them."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent

from statics_core.base.text import _

from .actions.placing import SIDE_TOOLBAR, TOP_TOOLBAR
from .menus import Menus
from .panels.plans import splitter, stacked
from .panels.toolbar import GroupedToolbar, TopToolbar
from .preferences import Preferences
from .workbench import Workbench

_SIDE_WIDTH = 350
_SIDE_ICON_SIZE = 20


class Window(Workbench):
    """One open drawing, as the user sees it."""

    closed = Signal()

    def __init__(self, preferences: Preferences) -> None:
        super().__init__(preferences)
        self.menus = Menus(self)
        self.toolbar = TopToolbar(self.workspace, self.menus.actions, self.menus.by_key["show"])
        self.side_toolbar = GroupedToolbar(_("More tools"), _SIDE_ICON_SIZE)
        self.plans.add_buttons(self.menus.actions)
        self._fill_toolbars()
        self._lay_out()
        self._connect()
        self.setAcceptDrops(True)
        self.files.new()
        self.plans.layout.setFocus()

    def _fill_toolbars(self) -> None:
        self.toolbar.fill(self.menus.grouped(TOP_TOOLBAR))
        self.side_toolbar.fill(self.menus.grouped(SIDE_TOOLBAR))

    def _lay_out(self) -> None:
        side = splitter(self.results, self.details, sizes=[4700, 5300])
        side.setOrientation(Qt.Orientation.Vertical)
        side.setMinimumWidth(_SIDE_WIDTH)
        plans = stacked(self.banners, self.plans.widget, stretching=1)
        whole = splitter(plans, side, sizes=[10_000, _SIDE_WIDTH])
        whole.setStretchFactor(0, 1)
        self.setCentralWidget(whole)
        self.addToolBar(self.toolbar)
        self.addToolBar(Qt.ToolBarArea.LeftToolBarArea, self.side_toolbar)
        self.setStatusBar(self.status)

    def _connect(self) -> None:
        self.menus.subject_changed.connect(self._fill_toolbars)
        for toolbar in (self.toolbar, self.side_toolbar):
            self.menus.refreshed.connect(toolbar.update_separators)
        for panel in (self.inspector, self.status, self.toolbar, self.plans.options):
            panel.finished.connect(self.plans.layout.setFocus)
        for plan in (self.plans.layout, self.plans.force):
            plan.menu_wanted.connect(partial(self.menus.pop_up, plan.measure))
        self.results.customContextMenuRequested.connect(
            lambda at: self.menus.pop_up("table", self.results.mapToGlobal(at))
        )
        self.workspace.committed.connect(self._show_title)

    def _show_title(self) -> None:
        # Qt puts its mark for unsaved work in place of [*], and shows a doubled one as text.
        name = self.files.name.replace("[*]", "[*][*]")
        self.setWindowTitle(_("{name} – Seileck", name=name + "[*]"))
        self.setWindowModified(self.workspace.modified)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        path = next(Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile())
        event.acceptProposedAction()
        # The program that the file came from waits until this returns.
        QTimer.singleShot(0, self, lambda: self.take_file(path))

    def closeEvent(self, event: QCloseEvent) -> None:
        # If anything below fails, the window stays open with its work.
        event.ignore()
        self.toolbox.cancel_drag()
        self.inspector.finish_editing()
        event.setAccepted(self.files.may_close())
        if event.isAccepted():
            self.files.close()
            if self.manual:
                self.manual.close()
            self.closed.emit()
