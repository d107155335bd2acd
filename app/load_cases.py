"""The commands of the Loads menu that add, delete and turn through load cases and combinations."""

import itertools
from collections.abc import Sequence
from typing import Any

from PySide6.QtWidgets import QWidget

from statics_core.base.errors import InputError
from statics_core.base.text import _
from statics_core.kit.tools import CaseEditing

from .dialogs.form import Form, NameEntry, NumberEntry
from .workspace import Workspace

# The proposed names are stored in the drawing.
_CASE_STEM = "case"
_COMBINATION_STEM = "ULS"


class LoadCases:
    """Edits the load cases of any subject that has them."""

    def __init__(self, window: QWidget, workspace: Workspace) -> None:
        self._window = window
        self._workspace = workspace

    @property
    def _inputs(self) -> Any:
        return self._workspace.document.subject

    @property
    def _editing(self) -> CaseEditing:
        editing = self._workspace.view.subject.load_cases
        assert editing is not None
        return editing

    def _free_name(self, stem: str, first: int) -> str:
        names = (f"{stem} {number}" for number in itertools.count(first))
        return next(name for name in names if name not in self._workspace.view.solution.views)

    def turn(self, steps: int) -> None:
        """Show the load case that is this many further on in the list."""
        if views := self._workspace.view.solution.views:
            self._workspace.show_case(views[(views.index(self._workspace.case) + steps) % len(views)])

    def add_case(self) -> None:
        name = self._free_name(_CASE_STEM, len(self._inputs.cases) + 1)
        added = self._editing.add(self._inputs, name)
        self._workspace.edit_subject(_("Add load case “{case}”", case=name), added, (), name)
        self._workspace.remarked.emit(
            _("Name the load case in the inspector, and press L to place its loads.")
        )

    def add_combination(self) -> None:
        inputs = self._inputs
        if not inputs.cases:
            raise InputError(_("A combination needs load cases. Place a load first."))

        def add(factors: Sequence[float], name: str) -> None:
            if name in inputs.combinations:
                raise InputError(_("There is already a combination named {name}.", name=name))
            combined = self._editing.combine(inputs, name, dict(zip(inputs.cases, factors, strict=True)))
            self._workspace.edit_subject(_("Add combination “{name}”", name=name), combined, (), name)

        Form(
            self._window,
            _("New combination"),
            _("Give each load case its factor. A factor of 0 leaves it out."),
            self._workspace.document.units,
            [NumberEntry(f"{case} ×", 1.0, "number") for case in inputs.cases],
            NameEntry(_("Name"), self._free_name(_COMBINATION_STEM, 1)),
            add,
        ).exec()

    def remove_case(self) -> None:
        case = self._workspace.case
        self._workspace.edit_subject(
            _("Delete “{case}”", case=case), self._editing.remove(self._inputs, case)
        )

    @property
    def has_self_weight(self) -> bool:
        return any(load.self_weight for load in self._inputs.cases.get(self._workspace.case, ()))

    def switch_self_weight(self) -> None:
        case = self._workspace.case or self._editing.first_case
        weighed = self._editing.weigh(self._inputs, case, 0.0 if self.has_self_weight else 1.0)
        self._workspace.edit_subject(_("Set self-weight in “{case}”", case=case), weighed, case=case)
