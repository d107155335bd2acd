"""The parts of a window round one workspace, and the commands that need several of them.

Actions work on a `Workbench`. `Window` lays it out and adds the menus and toolbars that hold those actions.
"""

from functools import partial
from importlib import metadata
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMainWindow, QTabWidget

from statics_core.base.errors import InputError, about
from statics_core.base.text import _
from statics_core.formats import importing

from . import clipboard
from .bringing_in import PICTURES, BringingIn
from .dialogs import messages
from .dialogs.gallery import Gallery
from .dialogs.waiting import wait_if_long
from .editing import Editing
from .keyboard import Keyboard
from .load_cases import LoadCases
from .panels.history import HistoryPanel
from .panels.inspector import Inspector
from .panels.plans import Plans
from .panels.remarks import Banners
from .panels.results import ResultTabs
from .panels.status import StatusLine
from .preferences import Preferences
from .storage.files import Files
from .studying import Studying
from .tools.toolbox import Toolbox
from .workspace import Workspace

if TYPE_CHECKING:
    from .dialogs.manual import Manual


class Workbench(QMainWindow):
    """All of a window that an action can reach."""

    window_wanted = Signal()
    quit_wanted = Signal()

    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        workspace = Workspace(preferences, partial(wait_if_long, self, _("Solving")), self)
        self.workspace = workspace
        self.toolbox = Toolbox(workspace)
        self.files = Files(self, workspace)
        self.editing = Editing(self, workspace)
        self.loads = LoadCases(self, workspace)
        self.bringing_in = BringingIn(self, workspace, self.files)
        self.studying = Studying(self, workspace)
        self.plans = Plans(workspace, self.toolbox)
        self.results = ResultTabs(workspace)
        self.inspector = Inspector(workspace)
        self.history = HistoryPanel(workspace)
        self.banners = Banners(workspace)
        self.keyboard = Keyboard(workspace, self.plans.layout, self.plans.force)
        self.status = StatusLine(workspace, self.toolbox)
        self.details = QTabWidget()
        self.details.addTab(self.inspector, _("Inspector"))
        self.details.addTab(self.history, _("History"))
        self.manual: Manual | None = None

    def use_tool(self, name: str) -> None:
        self.status.entry.clear()
        self.plans.layout.setFocus()
        self.toolbox.use(name)

    def escape(self) -> None:
        """Drop what is being typed; if nothing is, let the toolbox take a step back."""
        is_typing = bool(self.status.entry.text()) or self.inspector.isAncestorOf(self.focusWidget())
        self.status.entry.clear()
        self.inspector.drop_editing()
        self.plans.layout.setFocus()
        if not is_typing or self.toolbox.handler.asks_for:
            self.toolbox.escape()

    def copy(self) -> None:
        """Copy the table if it has the keyboard, and otherwise the selection."""
        if self.results.isAncestorOf(self.focusWidget()) or not self.workspace.view.subject.modifying:
            self.results.copy()
        else:
            clipboard.copy_selection(self.workspace)

    def cut(self) -> None:
        clipboard.copy_selection(self.workspace)
        self.editing.delete()

    def paste(self) -> None:
        """Take the clipboard for a student's forces, a part of a drawing, a load test or a table of lines."""
        text = QGuiApplication.clipboard().text()
        view = self.workspace.view
        if view.practice:
            with about(_("The clipboard")):
                self.studying.take_forces(text)
        elif (part := clipboard.copied_part(view)) is not None:
            self.toolbox.paste.part = part
            self.use_tool("paste")
        elif not text.strip():
            raise InputError(_("The clipboard holds neither a part of a drawing nor a table."))
        else:
            take = self.bringing_in.table if view.subject.paste_table else self.bringing_in.paste_lines
            with about(_("The clipboard")):
                take(text)

    def import_lines(self, path: Path | None = None) -> None:
        if path := path or self.bringing_in.choose_lines(self.files.folder):
            self.bringing_in.lines(path)

    def trace_picture(self, path: Path | None = None) -> None:
        path = path or self.bringing_in.choose_picture(self.files.folder)
        if path and self.bringing_in.picture(path, self.plans.in_view):
            self.use_tool("scale-picture")

    def bring_in_photo(self, path: Path | None = None) -> None:
        """Take the photo of a student's force plan, to be checked in practice mode."""
        if path := path or self.bringing_in.choose_picture(self.files.folder, _("Your force plan")):
            self.studying.begin_practice()
            if self.studying.take_photo(path):
                self.use_tool("square-up")

    def type_forces(self) -> None:
        self.studying.begin_practice()
        self.studying.type_forces()

    def take_file(self, path: Path) -> None:
        """Open, import or trace a file, as its kind suggests."""
        suffix = path.suffix.lower()
        view = self.workspace.view
        if suffix in PICTURES and view.practice:
            self.bring_in_photo(path)
        elif suffix in PICTURES:
            self.trace_picture(path)
        elif suffix in importing.TABLES and view.practice:
            self.studying.read_forces(path)
        elif suffix in importing.TABLES and view.subject.paste_table:
            self.bringing_in.table_file(path)
        elif suffix in (*importing.DRAWINGS, *importing.TABLES):
            self.import_lines(path)
        else:
            self.files.open(path)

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
        """Give the keyboard to the first field of the tool's options, or else of the inspector."""
        self.details.setCurrentWidget(self.inspector)
        for field in (
            *self.plans.options.fields,
            self.plans.options.switch,
            *self.inspector.editors.values(),
        ):
            if not field.isHidden() and field.focusPolicy() != Qt.FocusPolicy.NoFocus:
                field.setFocus(Qt.FocusReason.ShortcutFocusReason)
                return

    def show_manual(self, page: str = "", heading: str = "") -> None:
        """Open the manual, by default at the page for the open drawing."""
        from .dialogs.manual import Manual, page_for

        self.manual = self.manual or Manual(self.height())
        self.manual.open_page(page or page_for(self.workspace.view), heading)

    def show_about(self) -> None:
        text = _(
            "Seileck {version}\nDrafting for graphic statics, under the MIT licence.",
            version=metadata.version("seileck"),
        )
        messages.tell(self, text, warning=False)
