"""The edits that menu items make, as opposed to tools."""

from functools import partial
from typing import Any, cast

import msgspec
from PySide6.QtWidgets import QWidget

from statics_core.base.errors import InputError
from statics_core.base.units import counted, listed
from statics_core.document.document import set_style
from statics_core.kit.edits import Edit
from statics_core.subjects.structure.editing import joining
from statics_core.subjects.structure.model.structure import Structure

from .dialogs.form import Field, Form
from .dialogs.waiting import wait_for
from .workspace import Workspace


class Editing:
    def __init__(self, window: QWidget, workspace: Workspace) -> None:
        self._window, self._workspace = window, workspace

    @property
    def _structure(self) -> Structure:
        return cast(Structure, self._workspace.document.subject)

    def delete(self) -> None:
        self._workspace.apply(self._workspace.view.delete(self._workspace.selection), ())

    def select_all(self) -> None:
        self._workspace.select(self._workspace.view.everything)

    def join_crossings(self) -> None:
        self._workspace.edit_subject(
            "Join at crossings", joining.join_crossings(self._structure, self._workspace.selected("bar"))
        )

    def merge_joints(self) -> None:
        joints = self._workspace.selected("joint")
        if len(joints) < 2:
            raise InputError("select two or more joints; they are merged into the one selected first.")
        merged = joining.merge_joints(self._structure, dict.fromkeys(joints[1:], joints[0]))
        self._workspace.edit_subject(f"Merge {listed('joint', joints, 4)}", merged)

    def divide_bars(self) -> None:
        bars = self._workspace.selected("bar")
        if not bars:
            raise InputError("select the bars to divide first.")

        def divide(pieces: float) -> None:
            if pieces % 1 or pieces < 2:
                raise InputError("the number of pieces must be a whole number from 2.")
            self._workspace.edit_subject(
                f"Divide {counted(len(bars), 'bar')}", joining.divide_bars(self._structure, bars, int(pieces))
            )

        advice = f"Divide {listed('bar', bars, 6)} into equal pieces."
        Form(
            self._window,
            "Divide",
            advice,
            [Field("Pieces", 2, "number")],
            self._workspace.document.units,
            divide,
        ).exec()

    def reset_pole(self) -> None:
        if reset := self._workspace.view.reset_pole:
            self._workspace.edit_subject("Reset pole", reset())

    def construct(self, name: str) -> None:
        self._workspace.apply(self._workspace.view.construct(name))
        self._workspace.fit_wanted.emit()

    def operate(self, name: str) -> None:
        workspace, view = self._workspace, self._workspace.view
        operation, selection, units = view.operations[name], workspace.selection, view.document.units

        title = str(operation.title).replace("&", "")

        def run(*values: float) -> None:
            work = partial(view.operate, name, selection, values)
            workspace.apply(wait_for(self._window, title, work))

        usual = [default * units.customary(quantity)[1] for _, quantity, default in operation.values]
        proposed = operation.proposed(view.request(selection)) if operation.proposed else usual
        fields = [
            Field(str(one.label), value, one.quantity)
            for one, value in zip(operation.values, proposed, strict=True)
        ]
        if fields:
            Form(self._window, title, str(operation.advice or ""), fields, units, run).exec()
        else:
            run()

    def show_part(self, key: str, title: str, shown: bool) -> None:
        name = f"{'Show' if shown else 'Hide'}: {title}"
        self._workspace.apply(Edit(name, self._workspace.view.with_parts({key: shown})))

    def set_style(self, title: str, **setting: Any) -> None:
        """For this drawing, and remembered for new ones."""
        preferences = self._workspace.preferences
        self._workspace.apply(Edit(title, set_style(self._workspace.document, **setting)))
        preferences.remember(style=msgspec.structs.replace(preferences.values.style, **setting))
