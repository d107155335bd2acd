"""The inspector: names and exact values of the selection, or of the drawing if nothing is selected."""

from typing import NamedTuple

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QKeyEvent, QWheelEvent
from PySide6.QtWidgets import QComboBox, QGridLayout, QLabel, QLineEdit, QScrollArea, QWidget

from statics_core.base.entry import parse_quantity
from statics_core.base.errors import InputError
from statics_core.base.report import Owner
from statics_core.base.schema import Unfit
from statics_core.base.text import pgettext
from statics_core.kit.inspector import Group, Property

from ..appearance import plain_label
from ..values import caption, shown_value
from ..workspace import Workspace

_SHORT_CHOICE = 8
_EDITOR_HEIGHT = 23
_TYPING = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.KeypadModifier

Editor = QLineEdit | QComboBox | QLabel


class _InspectorPage(NamedTuple):
    """The widgets that were built for one `form`, which is all about the rows but their values."""

    form: object
    widget: QWidget
    editors: dict[tuple[str, str], Editor]


class _ChoiceBox(QComboBox):
    """A list to choose from, which neither a tool's key nor the wheel disturbs."""

    def event(self, event: QEvent) -> bool:
        """A letter opens the list and searches it. It is no tool's key here."""
        if isinstance(event, QKeyEvent) and event.text().isalnum() and not event.modifiers() & ~_TYPING:
            if event.type() == QEvent.Type.ShortcutOverride:
                event.accept()
                return True
            if event.type() == QEvent.Type.KeyPress:
                self.showPopup()
                self.view().keyboardSearch(event.text())
                return True
        return super().event(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """The wheel scrolls the inspector; it must not change what happens to pass under it."""
        event.ignore()


class Inspector(QScrollArea):
    """Shows the view's groups of properties, and makes a command of each value that is changed.

    `editors` go by the group's title and the row's label.
    """

    finished = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._form: object = None
        self._before: _InspectorPage | None = None
        self._refused: Editor | None = None
        self._properties: dict[tuple[str, str], Property] = {}
        self.editors: dict[tuple[str, str], Editor] = {}
        self.setWidgetResizable(True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        workspace.changed.connect(self._refresh)
        workspace.selection_changed.connect(self._refresh)

    def finish_editing(self) -> None:
        """Take what has been typed but not entered, before it is saved or printed."""
        self._refused = None
        for key in list(self.editors):
            self._typed(key)

    def drop_editing(self) -> None:
        """Show the drawing's values again in the place of anything typed."""
        for key, editor in self.editors.items():
            self._show(editor, self._properties[key])

    def _refresh(self) -> None:
        groups = self._workspace.view.inspect(self._workspace.selection)
        self._properties = {
            (title, entry.label): entry for title, properties in groups for entry in properties
        }
        form = (
            self._workspace.document.units,
            [
                (key, entry.choices, entry.quantity, not entry.change)
                for key, entry in self._properties.items()
            ],
        )
        if form != self._form:
            self._turn_to(form, groups)
        self.drop_editing()

    def _turn_to(self, form: object, groups: list[Group]) -> None:
        """Show the page for this form. The one before is kept, since the user mostly goes back to it."""
        before = self._before
        shown = self.widget()
        left = _InspectorPage(self._form, shown, self.editors) if shown else None
        self._form = form
        page = (
            before
            if before and before.form == form
            else _InspectorPage(form, self._build(groups), self.editors)
        )
        self.editors = page.editors
        self._before = left
        if old := self.takeWidget():
            old.setParent(self)
        self.setWidget(page.widget)
        page.widget.show()
        if before and before is not page:
            before.widget.deleteLater()

    def _build(self, groups: list[Group]) -> QWidget:
        self.editors = {}
        page = QWidget()
        grid = QGridLayout(page)
        grid.setContentsMargins(8, 6, 8, 6)
        grid.setVerticalSpacing(3)
        grid.setHorizontalSpacing(5)
        grid.setColumnStretch(1, 1)
        grid.setColumnStretch(3, 1)
        for title, properties in groups:
            grid.addWidget(_shrinking(plain_label(title, heading=True)), grid.rowCount(), 0, 1, 4)
            column = 0
            for entry in properties:
                is_short = (
                    entry.quantity != "text"
                    or 0 < max(map(len, entry.choices.values()), default=0) <= _SHORT_CHOICE
                )
                column = column if is_short else 0
                row = grid.rowCount() - bool(column)
                editor = self.editors[title, entry.label] = self._editor((title, entry.label), entry)
                name = plain_label(caption(entry.label, entry.quantity, self._workspace.document.units))
                name.setMaximumWidth(100)
                grid.addWidget(name, row, column)
                grid.addWidget(editor, row, column + 1, 1, 1 if is_short else 3)
                column = 2 - column if is_short else 0
        grid.setRowStretch(grid.rowCount(), 1)
        return page

    def _editor(self, key: tuple[str, str], entry: Property) -> Editor:
        editor: Editor
        if entry.change is None:
            editor = _shrinking(plain_label())
        elif entry.choices:
            editor = _ChoiceBox()
            editor.addItems(list(entry.choices.values()))
            editor.activated.connect(lambda index: self._chosen(key, list(entry.choices)[index]))
        else:
            editor = QLineEdit()
            editor.editingFinished.connect(lambda: self._typed(key))
            editor.returnPressed.connect(lambda: self._entered(key))
        editor.setFixedHeight(_EDITOR_HEIGHT)
        editor.setMinimumWidth(40)
        editor.setAccessibleName(" ".join(key))
        return editor

    def _text(self, entry: Property) -> str:
        return shown_value(entry.value, entry.quantity, self._workspace.document.units)

    def _show(self, editor: Editor, entry: Property) -> None:
        text = self._text(entry)
        if not isinstance(editor, QLabel):
            editor.setPlaceholderText(
                pgettext("values that differ", "various") if entry.varies else entry.hint
            )
        if isinstance(editor, QComboBox):
            editor.setCurrentIndex(list(entry.choices).index(text) if text in entry.choices else -1)
        elif editor.text() != text:
            editor.setText(text)
            if isinstance(editor, QLineEdit):
                editor.setCursorPosition(0)

    def _typed(self, key: tuple[str, str]) -> None:
        """Take the value of a field that is left, or else put the old one back."""
        editor = self.editors.get(key)
        if (
            isinstance(editor, QLineEdit)
            and not (editor.hasFocus() and editor is self._refused)
            and not self._take(key, editor)
        ):
            self.drop_editing()

    def _entered(self, key: tuple[str, str]) -> None:
        """Take a value on Enter. A refused one stays to be mended, since keys would act in the plan."""
        editor = self.editors[key]
        if isinstance(editor, QLineEdit) and not self._take(key, editor):
            self._refused = editor
        else:
            self._refused = None
            self.finished.emit()

    def _take(self, key: tuple[str, str], editor: QLineEdit) -> bool:
        return editor.text() == self._text(self._properties[key]) or self._change(key, editor.text().strip())

    def _chosen(self, key: tuple[str, str], text: str) -> None:
        if not self._change(key, text):
            self.drop_editing()

    def _change(self, key: tuple[str, str], text: str) -> bool:
        entry = self._properties[key]
        workspace = self._workspace

        def apply() -> None:
            assert entry.change is not None
            value: str | float | None = text
            if entry.quantity != "text":
                value = (
                    None
                    if entry.optional and not text
                    else parse_quantity(text, entry.quantity, workspace.document.units)
                )
            selection = [
                Owner(kind, text if kind in entry.renames and name == entry.value else name)
                for kind, name in workspace.selection
            ]
            before = workspace.document.units
            try:
                edit = entry.change(value)
            except Unfit as fault:
                raise InputError(fault.said_of(entry.label, text)) from None
            workspace.apply(edit, selection, text if "case" in entry.renames else "")
            if workspace.document.units != before:
                workspace.preferences.remember(units=workspace.document.units)

        return workspace.attempt(apply)


def _shrinking(label: QLabel) -> QLabel:
    label.setMinimumWidth(1)
    return label
