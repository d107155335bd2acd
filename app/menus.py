"""Qt's menus and actions, made from the table of actions and kept in step with the workspace."""

from collections.abc import Iterable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QPoint, Qt, Signal
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu

from statics_core.base.text import _
from statics_core.kit.subject import Subject
from statics_core.kit.tools import Menu

from .actions.action import Action, Submenu
from .actions.offers import Offer, offers_of
from .actions.placing import CONTEXT_MENUS, ActionGroup, actions_in_group
from .actions.table import MENUS, actions_in, filled
from .appearance import icon, literal, plain_title
from .workbench import Workbench


class Menus(QObject):
    """A window's menu bar and context menus. `actions` are those of the open subject, by name."""

    subject_changed = Signal()
    refreshed = Signal()

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self._bench = bench
        self._workspace = bench.workspace
        self._made: dict[Action, QAction] = {}
        self._offers_by_subject: dict[str, list[Offer]] = {}
        self._dragging = False
        self.by_key: dict[str, QMenu] = {}
        self._take_up(self._workspace.view.subject)
        for menu in MENUS:
            self.by_key[menu.key] = bench.menuBar().addMenu(str(menu.title))
            self._fill(menu)
        self.by_key["recent"].aboutToShow.connect(self._list_recent_files)
        self.by_key["show"].aboutToShow.connect(self._list_what_can_be_shown)
        self._workspace.drafted.connect(self._follow_drag)
        for signal in (self._workspace.committed, self._workspace.selection_changed, bench.toolbox.switched):
            signal.connect(self._refresh)
        self._workspace.preferences.changed.connect(self._restyle)
        self._refresh()

    def grouped(self, groups: Iterable[ActionGroup]) -> list[list[QAction]]:
        """Qt's actions for the groups of a toolbar or a context menu."""
        return [[self._made[one] for one in actions_in_group(group, self._offers)] for group in groups]

    def pop_up(self, clicked: str, at: QPoint) -> None:
        """Open the context menu of a plan, named by its measure, or of a "table"."""
        if clicked == "length" and self._workspace.selection:
            clicked = "selection"
        menu = QMenu(self._bench)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for group in self.grouped(CONTEXT_MENUS[clicked]):
            menu.addSeparator()
            menu.addActions(group)
        menu.popup(at)

    def _take_up(self, subject: Subject) -> None:
        """Make this subject's actions the current ones. They are made when it is first opened."""
        if subject.name not in self._offers_by_subject:
            self._offers_by_subject[subject.name] = offers_of(subject)
        self._subject = subject
        self._offers = self._offers_by_subject[subject.name]
        self._current = list(actions_in(MENUS, self._offers))
        for action in self._current:
            if action not in self._made:
                self._made[action] = self._make(action)
        self.actions = {action.name: self._made[action] for action in self._current}

    def _make(self, action: Action) -> QAction:
        made = QAction(action.menu_text, self._bench, checkable=action.checked is not None)
        keys = action.keys.split()
        title = plain_title(action.title)
        made.setObjectName(action.name)
        made.setShortcuts([QKeySequence(key) for key in keys])
        made.setToolTip(f"{title} ({keys[0]})" if keys else title)
        made.setIconText(str(action.label or title))
        # A toolbar writes no text beside the icon of an action with low priority.
        made.setPriority(QAction.Priority.NormalPriority if action.label else QAction.Priority.LowPriority)
        if action.icon:
            made.setIcon(icon(action.icon))
        made.triggered.connect(lambda: self._run(action))
        return made

    def _fill(self, menu: Submenu) -> None:
        made = self.by_key[menu.key]
        made.clear()
        for item in filled(menu.items, self._offers):
            if item is None:
                made.addSeparator()
            elif isinstance(item, Action):
                made.addAction(self._made[item])
            else:
                self.by_key[item.key] = made.addMenu(str(item.title))
                self._fill(item)

    def _run(self, action: Action) -> None:
        if not action.works_during_drag:
            self._bench.inspector.finish_editing()
        self._workspace.attempt(lambda: action.run(self._bench))
        self._refresh()

    def _restyle(self) -> None:
        for action, made in self._made.items():
            if action.icon:
                made.setIcon(icon(action.icon))
        self._refresh()

    def _follow_drag(self) -> None:
        if self._workspace.dragging != self._dragging:
            self._refresh()

    def _refresh(self) -> None:
        if self._workspace.view.subject is not self._subject:
            self._change_subject()
        self._dragging = self._workspace.dragging
        for action in self._current:
            self._update(action, self._made[action])
        for menu in (self.by_key[one.key] for one in MENUS):
            has_items = any(item.isVisible() and not item.isSeparator() for item in menu.actions())
            menu.menuAction().setVisible(has_items)
        self.refreshed.emit()

    def _change_subject(self) -> None:
        # Hidden actions leave their keys to those of the next subject.
        for offer in self._offers:
            self._made[offer.action].setVisible(False)
        self._take_up(self._workspace.view.subject)
        for menu in MENUS:
            if any(isinstance(item, Menu) for item in menu.items):
                self._fill(menu)
        self.subject_changed.emit()

    def _update(self, action: Action, made: QAction) -> None:
        bench = self._bench
        is_offered = bool(action.offered(bench))
        must_wait = self._dragging and not action.works_during_drag
        made.setVisible(is_offered)
        made.setEnabled(is_offered and not must_wait and bool(action.enabled(bench)))
        if is_offered and action.checked:
            made.setChecked(bool(action.checked(bench)))
        if action.current_title:
            made.setText(action.current_title(bench))

    def _list_recent_files(self) -> None:
        menu = self.by_key["recent"]
        menu.clear()
        for path in map(Path, self._workspace.preferences.values.recent):
            menu.addAction(literal(f"{path.name}   ({path.parent})"), partial(self._bench.files.open, path))
        if menu.isEmpty():
            menu.addAction(_("No files yet")).setEnabled(False)

    def _list_what_can_be_shown(self) -> None:
        """List every construction that is offered, and then a switch for each part of the figures."""
        menu = self.by_key["show"]
        view = self._workspace.view
        editing = self._bench.editing
        menu.clear()
        if view.practice is None:
            for name, construction in view.constructions.items():
                show = partial(editing.construct, name)
                menu.addAction(str(construction.title), partial(self._workspace.attempt, show))
        menu.addSeparator()
        for part in view.solution.parts:
            is_shown = view.shown[part.key]
            switch = menu.addAction(str(part.title), partial(editing.show_part, part, not is_shown))
            switch.setCheckable(True)
            switch.setChecked(is_shown)
