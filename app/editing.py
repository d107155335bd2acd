"""The edits that menu items make, as opposed to tools."""

from collections.abc import Sequence
from functools import partial

import msgspec
from PySide6.QtWidgets import QWidget

from statics_core.base.text import _
from statics_core.document.document import set_style
from statics_core.kit.edits import Edit
from statics_core.kit.subject import Part
from statics_core.kit.tools import Operation, Question, Request

from .appearance import plain_title
from .dialogs.form import Form, NameEntry, NumberEntry
from .dialogs.waiting import wait_for
from .workspace import Workspace


class Editing:
    """Carries out the commands that change the drawing, or what is shown of it, without a gesture."""

    def __init__(self, window: QWidget, workspace: Workspace) -> None:
        self._window = window
        self._workspace = workspace

    def delete(self) -> None:
        self._workspace.apply(self._workspace.view.delete(self._workspace.selection), ())

    def select_all(self) -> None:
        self._workspace.select(self._workspace.view.everything)

    def reset_pole(self) -> None:
        if reset := self._workspace.view.reset_pole:
            self._workspace.edit_subject(_("Reset pole"), reset())

    def construct(self, name: str) -> None:
        """Show the construction of this name."""
        self._workspace.apply(self._workspace.view.construct(name))
        self._workspace.fit_wanted.emit()

    def operate(self, name: str) -> None:
        """Run one of the subject's operations on the selection, after a form for what it needs to know."""
        view = self._workspace.view
        operation = view.operations[name]
        request = view.request(self._workspace.selection)
        title = plain_title(operation.title)

        def run(values: Sequence[float], case: str | None = None) -> None:
            work = partial(view.operate, name, request.selection, values, case=case)
            self._workspace.apply(wait_for(self._window, title, work))

        if operation.ask:
            question = operation.ask(request)
        else:
            question = Question(str(operation.advice or ""), operation.values)
        numbers = _entries(operation, question, request)
        case = None if question.case is None else NameEntry(_("Load case"), question.case)
        if numbers or case:
            Form(self._window, title, question.advice, request.units, numbers, case, run).exec()
        else:
            run(())

    def show_part(self, part: Part, shown: bool) -> None:
        name = _("Show: {title}", title=part.title) if shown else _("Hide: {title}", title=part.title)
        self._workspace.apply(Edit(name, self._workspace.view.with_parts({part.key: shown})))

    def set_style(self, title: str, **setting: str) -> None:
        """Change the style of this drawing, and remember it for new ones."""
        preferences = self._workspace.preferences
        self._workspace.apply(Edit(title, set_style(self._workspace.document, **setting)))
        preferences.remember(style=msgspec.structs.replace(preferences.values.style, **setting))


def _entries(operation: Operation, question: Question, request: Request) -> list[NumberEntry]:
    """The numbers that an operation's form asks for, with the values that it starts with."""
    if operation.proposed:
        proposed = operation.proposed(request)
    else:
        proposed = tuple(one.default * request.units.customary(one.quantity)[1] for one in question.values)
    return [
        NumberEntry(str(one.label), value, one.quantity)
        for one, value in zip(question.values, proposed, strict=True)
    ]
