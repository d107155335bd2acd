"""Qt's menus and actions, made from the table of actions and kept in step with the workspace."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QPoint, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu

from .actions.kinds import Action, Menu, plain_title
from .actions.placing import CONTEXT_MENUS
from .actions.table import ACTIONS, MENUS
from .appearance import icon

if TYPE_CHECKING:
    from .window import Window


def literal(text: str) -> str:
    """A menu takes a single & for the mark of a shortcut letter."""
    return text.replace("&", "&&")


class Menus(QObject):
    def __init__(self, window: "Window") -> None:
        super().__init__(window)
        self._window = window
        self.actions = {action.name: self._make(action) for action in ACTIONS}
        self.submenus: dict[str, QMenu] = {}
        self._fillers = {"Open recent": self._fill_recent, "Show": self._fill_parts}
        self._menus = [window.menuBar().addMenu(menu.title) for menu in MENUS]
        for menu, made in zip(MENUS, self._menus, strict=True):
            self._build(menu, made)
        self._dragging = False
        window.workspace.drafted.connect(self._follow_drag)
        for signal in (
            window.workspace.committed,
            window.workspace.selection_changed,
            window.toolbox.switched,
        ):
            signal.connect(self._refresh)
        window.workspace.preferences.changed.connect(self._restyle)
        self._restyle()

    def _build(self, menu: Menu, made: QMenu) -> None:
        if not menu.items:
            name = menu.title.replace("&", "")
            self.submenus[name] = made
            made.aboutToShow.connect(partial(self._fillers[name], made))
        for item in menu.items:
            if item is None:
                made.addSeparator()
            elif isinstance(item, Action):
                made.addAction(self.actions[item.name])
            else:
                self._build(item, made.addMenu(item.title))

    def _make(self, action: Action) -> QAction:
        made = QAction(action.title, self._window, checkable=action.checked is not None)
        made.setObjectName(action.name)
        made.setShortcuts([QKeySequence(key) for key in action.keys.split()])
        made.setIconText(plain_title(action).split()[0].rstrip(","))
        made.setToolTip(plain_title(action) + "".join(f" ({key})" for key in action.keys.split()[:1]))
        made.triggered.connect(lambda: self._run(action))
        return made

    def _run(self, action: Action) -> None:
        self._window.run(action)
        self._refresh()

    def _restyle(self) -> None:
        for action in ACTIONS:
            if action.icon:
                self.actions[action.name].setIcon(icon(action.icon))
        self._refresh()

    def _follow_drag(self) -> None:
        if self._window.workspace.dragging != self._dragging:
            self._refresh()

    def _refresh(self) -> None:
        window = self._window
        self._dragging = window.workspace.dragging
        for action in ACTIONS:
            made = self.actions[action.name]
            offered, waits = bool(action.offered(window)), action.at_rest and self._dragging
            made.setVisible(offered)
            made.setEnabled(offered and not waits and bool(action.enabled(window)))
            if offered and action.checked:
                made.setChecked(action.checked(window))
        for menu in self._menus:
            menu.menuAction().setVisible(
                any(item.isVisible() and not item.isSeparator() for item in menu.actions())
            )
        history = window.workspace.history
        for name, title, index in (
            ("undo", "&Undo", history.position - 1),
            ("redo", "&Redo", history.position),
        ):
            command = (
                f": {literal(history.commands[index].name)}" if 0 <= index < len(history.commands) else ""
            )
            self.actions[name].setText(title + command)

    def pop_up(self, kind: str, at: QPoint) -> None:
        menu = QMenu(self._window)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for group in CONTEXT_MENUS[
            "selection" if kind == "length" and self._window.workspace.selection else kind
        ]:
            menu.addSeparator()
            menu.addActions([self.actions[name] for name in group])
        menu.popup(at)

    def _fill_recent(self, menu: QMenu) -> None:
        menu.clear()
        for path in map(Path, self._window.workspace.preferences.values.recent):
            menu.addAction(literal(f"{path.name}   ({path.parent})"), partial(self._window.files.open, path))
        if menu.isEmpty():
            menu.addAction("No files yet").setEnabled(False)

    def _fill_parts(self, menu: QMenu) -> None:
        menu.clear()
        view = self._window.workspace.view
        for name, construction in () if view.practice else view.constructions.items():
            show = partial(self._window.editing.construct, name)
            menu.addAction(str(construction.title), partial(self._window.workspace.attempt, show))
        menu.addSeparator()
        for key, title, _ in view.solution.parts:
            switch = menu.addAction(
                str(title), partial(self._window.editing.show_part, key, str(title), not view.shown[key])
            )
            switch.setCheckable(True)
            switch.setChecked(view.shown[key])
