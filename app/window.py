"""The main window: it puts the plans, panels and menus round one workspace."""

from importlib import metadata

from PySide6.QtCore import Qt
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QDialog, QGridLayout, QMainWindow, QTabWidget

from . import messages
from .actions import Action, key_table
from .appearance import plain_label
from .editing import Editing
from .files import Files
from .menus import Menus
from .panels.history import HistoryPanel
from .panels.inspector import Inspector
from .panels.plans import Plans, splitter
from .panels.results import Results
from .panels.status import StatusLine
from .panels.toolbar import Toolbar
from .tools.toolbox import Toolbox
from .workspace import Workspace

_SIDE_WIDTH = 340


class Window(QMainWindow):
    workspace: Workspace
    toolbox: Toolbox
    files: Files
    editing: Editing
    plans: Plans

    def __init__(self) -> None:
        super().__init__()
        self.workspace = workspace = Workspace()
        self.toolbox, self.files, self.editing = (
            Toolbox(workspace),
            Files(self, workspace),
            Editing(workspace),
        )
        self.plans, self.results = Plans(workspace, self.toolbox), Results(workspace)
        self.inspector, self.history = Inspector(workspace), HistoryPanel(workspace)
        self.status, self.menus = StatusLine(workspace, self.toolbox), Menus(self)
        self.toolbar = Toolbar(workspace, self.toolbox, self.menus.actions, self.menus.submenus["Show"])
        self.details = QTabWidget()
        self.details.addTab(self.inspector, "Inspector")
        self.details.addTab(self.history, "History")
        side = splitter(self.results, self.details, sizes=[5200, 4800])
        side.setOrientation(Qt.Orientation.Vertical)
        side.setMinimumWidth(_SIDE_WIDTH)
        whole = splitter(self.plans.widget, side, sizes=[10_000, _SIDE_WIDTH])
        whole.setStretchFactor(0, 1)
        self.setCentralWidget(whole)
        self.addToolBar(self.toolbar)
        self.setStatusBar(self.status)
        for panel in (self.inspector, self.status, self.toolbar):
            panel.finished.connect(self.plans.layout.setFocus)
        workspace.committed.connect(self._show_title)
        workspace.start(workspace.document)
        self.plans.layout.setFocus()

    def run(self, action: Action) -> None:
        if action.at_rest:
            self.inspector.finish_editing()
        self.workspace.attempt(lambda: action.run(self))

    def use_tool(self, name: str) -> None:
        self.status.entry.clear()
        self.plans.layout.setFocus()
        self.toolbox.use(name)

    def escape(self) -> None:
        typing = bool(self.status.entry.text()) or self.inspector.isAncestorOf(self.focusWidget())
        self.status.entry.clear()
        self.inspector.drop_editing()
        self.plans.layout.setFocus()
        if not typing:
            self.toolbox.escape()

    def show_sheet(self, printing: bool) -> None:
        from .sheet_dialog import SheetDialog

        dialog = SheetDialog(self, self.workspace, self.files, printing)
        dialog.exec()
        self.status.say(dialog.outcome)
        dialog.deleteLater()

    def show_keys(self) -> None:
        dialog = QDialog(self)
        dialog.setWindowTitle("Keys and mouse")
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        grid, table = QGridLayout(dialog), key_table()
        grid.setHorizontalSpacing(18)
        rows = (len(table) + 1) // 2
        for index, (keys, effect) in enumerate(table):
            grid.addWidget(plain_label(keys, heading=True), index % rows, 2 * (index // rows))
            grid.addWidget(plain_label(effect), index % rows, 2 * (index // rows) + 1)
        dialog.show()

    def show_about(self) -> None:
        about = f"Seileck {metadata.version('seileck')}\nDrafting for graphic statics, under the MIT licence."
        messages.tell(self, about, warning=False)

    def _show_title(self) -> None:
        # Qt puts its mark for unsaved work in place of [*], and shows a doubled one as text.
        self.setWindowTitle(f"{self.files.name.replace('[*]', '[*][*]')} [*]– Seileck")
        self.setWindowModified(self.workspace.modified)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.toolbox.tools["select"].cancel()
        self.inspector.finish_editing()
        event.setAccepted(self.files.may_close())
