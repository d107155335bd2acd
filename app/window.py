"""The main window: it puts the plans, panels and menus round one workspace."""

from functools import partial
from importlib import metadata
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication
from PySide6.QtWidgets import QMainWindow, QTabWidget

from statics_core.base.errors import InputError, about
from statics_core.formats import importing

from . import clipboard
from .actions.kinds import Action
from .bringing_in import PICTURES, BringingIn
from .dialogs import messages
from .dialogs.gallery import Gallery
from .dialogs.waiting import wait_if_long
from .editing import Editing
from .keyboard import Keyboard
from .load_cases import LoadCases
from .menus import Menus
from .panels.history import HistoryPanel
from .panels.inspector import Inspector
from .panels.plans import Plans, splitter, stacked
from .panels.remarks import Banners
from .panels.results import Results
from .panels.status import StatusLine
from .panels.toolbar import Toolbar, side_toolbar
from .preferences import Preferences
from .storage.files import Files
from .studying import Studying
from .tools.toolbox import Toolbox
from .workspace import Workspace

if TYPE_CHECKING:
    from .dialogs.manual import Manual

_SIDE_WIDTH = 350


class Window(QMainWindow):
    window_wanted = Signal()
    quit_wanted = Signal()
    closed = Signal()

    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self.workspace: Workspace = Workspace(preferences, partial(wait_if_long, self, "Solving"), self)
        workspace = self.workspace
        self.toolbox: Toolbox = Toolbox(workspace)
        self.files: Files = Files(self, workspace)
        self.editing: Editing = Editing(self, workspace)
        self.loads: LoadCases = LoadCases(self, workspace)
        self.bringing_in: BringingIn = BringingIn(self, workspace)
        self.studying: Studying = Studying(self, workspace)
        self.plans: Plans = Plans(workspace, self.toolbox)
        self.results: Results = Results(workspace)
        self.inspector = Inspector(workspace)
        self.history = HistoryPanel(workspace)
        self.banners = Banners(workspace)
        self.keyboard: Keyboard = Keyboard(workspace, self.plans.layout, self.plans.force)
        self.status, self.menus, self.details = StatusLine(workspace, self.toolbox), Menus(self), QTabWidget()
        self.toolbar = Toolbar(workspace, self.menus.actions, self.menus.submenus["Show"])
        self.plans.add_buttons(self.menus.actions)
        self.manual: Manual | None = None
        self._lay_out()
        for panel in (self.inspector, self.status, self.toolbar, self.plans.options):
            panel.finished.connect(self.plans.layout.setFocus)
        for canvas in (self.plans.layout, self.plans.force):
            canvas.menu_wanted.connect(partial(self.menus.pop_up, canvas.measure))
        self.results.customContextMenuRequested.connect(
            lambda at: self.menus.pop_up("table", self.results.mapToGlobal(at))
        )
        workspace.committed.connect(self._show_title)
        self.setAcceptDrops(True)
        self.files.new()
        self.plans.layout.setFocus()

    def _lay_out(self) -> None:
        self.details.addTab(self.inspector, "Inspector")
        self.details.addTab(self.history, "History")
        side = splitter(self.results, self.details, sizes=[4700, 5300])
        side.setOrientation(Qt.Orientation.Vertical)
        side.setMinimumWidth(_SIDE_WIDTH)
        whole = splitter(
            stacked(self.banners, self.plans.widget, stretching=1), side, sizes=[10_000, _SIDE_WIDTH]
        )
        whole.setStretchFactor(0, 1)
        self.setCentralWidget(whole)
        self.addToolBar(self.toolbar)
        self.addToolBar(Qt.ToolBarArea.LeftToolBarArea, side_toolbar(self.menus.actions))
        self.setStatusBar(self.status)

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
        if not typing or self.toolbox.tool.asks_for:
            self.toolbox.escape()

    def copy(self) -> None:
        if self.results.isAncestorOf(self.focusWidget()) or not self.workspace.view.subject.modifying:
            self.results.copy()
        else:
            clipboard.copy_selection(self.workspace)

    def cut(self) -> None:
        clipboard.copy_selection(self.workspace)
        self.editing.delete()

    def paste(self) -> None:
        text = QGuiApplication.clipboard().text()
        if self.workspace.view.practice:
            with about("The clipboard"):
                self.studying.take_forces(text)
        elif (part := clipboard.copied_part(self.workspace.view)) is not None:
            self.toolbox.paste.part = part
            self.use_tool("paste")
        elif text.strip() and self.workspace.view.subject.paste_table:
            with about("The clipboard"):
                self.bringing_in.table(text)
        elif text.strip():
            with about("The clipboard"):
                self.bringing_in.paste_lines(text)
        else:
            raise InputError("the clipboard holds neither a part of a drawing nor a table.")

    def import_lines(self, path: Path | None = None) -> None:
        if path := path or self.bringing_in.choose_lines(self.files.proposal("").parent):
            self.bringing_in.lines(path)

    def trace_picture(self, path: Path | None = None) -> None:
        path = path or self.bringing_in.choose_picture(self.files.proposal("").parent)
        if path and self.bringing_in.picture(path, self.plans.in_view):
            self.use_tool("scale-picture")

    def bring_in_photo(self, path: Path | None = None) -> None:
        """It is checked in practice mode."""
        if path := path or self.bringing_in.choose_picture(self.files.proposal("").parent, "Your force plan"):
            if self.workspace.view.practice is None:
                self.studying.switch_practice()
            if self.studying.photo(path):
                self.use_tool("square-up")

    def type_forces(self) -> None:
        if self.workspace.view.practice is None:
            self.studying.switch_practice()
        self.studying.type_forces()

    def take_file(self, path: Path) -> None:
        """Open, import or trace a file, as its kind suggests."""
        suffix, practises = path.suffix.lower(), self.workspace.view.practice is not None
        if suffix in PICTURES:
            (self.bring_in_photo if practises else self.trace_picture)(path)
        elif suffix in importing.TABLES and practises:
            self.studying.read_forces(path)
        elif suffix in importing.TABLES and self.workspace.view.subject.paste_table:
            self.bringing_in.table_file(path)
        elif suffix in (*importing.DRAWINGS, *importing.TABLES):
            self.import_lines(path)
        else:
            self.files.open(path)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        path = next(Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile())
        event.acceptProposedAction()
        # The program that the file came from waits until this returns.
        QTimer.singleShot(0, self, lambda: self.take_file(path))

    def open_window(self) -> None:
        self.window_wanted.emit()

    def quit(self) -> None:
        self.quit_wanted.emit()

    def show_gallery(self) -> None:
        gallery = Gallery(self, self.workspace)
        accepted = gallery.exec()
        gallery.deleteLater()
        if accepted and gallery.document:
            self.files.new(gallery.document)

    def show_sheet(self, printing: bool) -> None:
        from .dialogs.sheet import SheetDialog

        SheetDialog(self, self.workspace, self.files.proposal(""), printing).exec()

    def go_to_inspector(self) -> None:
        """The first field of the tool's options, or else of the inspector."""
        self.details.setCurrentWidget(self.inspector)
        fields = (*self.plans.options.fields, self.plans.options.switch, *self.inspector.editors.values())
        if field := next(
            (one for one in fields if not one.isHidden() and one.focusPolicy() != Qt.FocusPolicy.NoFocus),
            None,
        ):
            field.setFocus(Qt.FocusReason.ShortcutFocusReason)

    def show_manual(self, page: str = "", heading: str = "") -> None:
        from .dialogs.manual import Manual, page_for

        self.manual = self.manual or Manual(self.height())
        self.manual.open_page(page or page_for(self.workspace.view), heading)

    def show_about(self) -> None:
        text = f"Seileck {metadata.version('seileck')}\nDrafting for graphic statics, under the MIT licence."
        messages.tell(self, text, warning=False)

    def _show_title(self) -> None:
        # Qt puts its mark for unsaved work in place of [*], and shows a doubled one as text.
        self.setWindowTitle(f"{self.files.name.replace('[*]', '[*][*]')}[*] – Seileck")
        self.setWindowModified(self.workspace.modified)

    def closeEvent(self, event: QCloseEvent) -> None:
        # If anything below fails, the window stays open with its work.
        event.ignore()
        self.toolbox.tools["select"].cancel()
        self.inspector.finish_editing()
        event.setAccepted(self.files.may_close())
        if event.isAccepted():
            self.files.close()
            if self.manual:
                self.manual.close()
            self.closed.emit()
