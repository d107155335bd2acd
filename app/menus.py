"""Qt's menus and actions, made from the table of actions and kept in step with the workspace."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu

from statics_core.formats import document_file

from . import examples
from .actions import ACTIONS, MENUS, Action, plain_title
from .appearance import icon

if TYPE_CHECKING:
    from .window import Window


def literal(text: str) -> str:
    """A menu takes a single & for the mark of a shortcut letter."""
    return text.replace("&", "&&")


class Menus:
    def __init__(self, window: "Window") -> None:
        self._window = window
        self.actions = {action.name: self._make(action) for action in ACTIONS}
        self.submenus: dict[str, QMenu] = {}
        fillers = {"Open example": self._fill_examples, "Show": self._fill_parts}
        for title, items in MENUS.items():
            menu = window.menuBar().addMenu(title)
            for item in items:
                if item is None:
                    menu.addSeparator()
                elif isinstance(item, Action):
                    menu.addAction(self.actions[item.name])
                else:
                    name = item.replace("&", "")
                    submenu = self.submenus[name] = menu.addMenu(item)
                    submenu.aboutToShow.connect(partial(fillers[name], submenu))
        self._dragging = False
        window.workspace.changed.connect(self._follow_drag)
        for signal in (
            window.workspace.committed,
            window.workspace.selection_changed,
            window.toolbox.switched,
        ):
            signal.connect(self._refresh)

    def _make(self, action: Action) -> QAction:
        made = QAction(action.title, self._window, checkable=action.checked is not None)
        made.setShortcuts([QKeySequence(key) for key in action.keys])
        made.setIconText(plain_title(action).split()[0])
        made.setToolTip(plain_title(action) + "".join(f" ({key})" for key in action.keys[:1]))
        if action.icon:
            made.setIcon(icon(action.icon))
        made.triggered.connect(lambda: self._window.run(action))
        return made

    def _follow_drag(self) -> None:
        if self._window.workspace.dragging != self._dragging:
            self._refresh()

    def _refresh(self) -> None:
        window = self._window
        self._dragging = window.workspace.dragging
        for action in ACTIONS:
            made = self.actions[action.name]
            made.setEnabled(bool(action.enabled(window)) and not (action.at_rest and self._dragging))
            if action.checked:
                made.setChecked(action.checked(window))
        history = window.workspace.history
        for name, title, index in (
            ("undo", "&Undo", history.position - 1),
            ("redo", "&Redo", history.position),
        ):
            command = (
                f": {literal(history.commands[index].name)}" if 0 <= index < len(history.commands) else ""
            )
            self.actions[name].setText(title + command)

    def _fill_examples(self, menu: QMenu) -> None:
        menu.clear()
        for path in examples.all_examples():
            menu.addAction(
                literal(document_file.load(path).title), partial(self._window.files.open, path, True)
            )

    def _fill_parts(self, menu: QMenu) -> None:
        menu.clear()
        view = self._window.workspace.view
        for key, title, _ in view.subject.parts:
            switch = menu.addAction(
                title, partial(self._window.editing.show_part, key, title, not view.shown[key])
            )
            switch.setCheckable(True)
            switch.setChecked(view.shown[key])
