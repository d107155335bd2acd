"""The edits that menu items make, as opposed to tools."""

import itertools

from statics_core.report import Owner
from statics_core.subjects.interface import Edit
from statics_core.subjects.structure import edits

from .workspace import Workspace


class Editing:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace

    def delete(self) -> None:
        self._workspace.apply(self._workspace.view.delete(self._workspace.selection))

    def select_all(self) -> None:
        structure = self._workspace.document.subject
        joints, bars = (
            (Owner("joint", name) for name in structure.joints),
            (Owner("bar", name) for name in structure.members),
        )
        self._workspace.select([*joints, *bars])

    def add_case(self) -> None:
        structure = self._workspace.document.subject
        names = (f"case {number}" for number in itertools.count(len(structure.cases) + 1))
        name = next(name for name in names if name not in structure.cases)
        self._workspace.select(())
        self._workspace.edit_subject(f"Add load {name}", edits.add_case(structure, name), name)

    def remove_case(self) -> None:
        case = self._workspace.case
        self._workspace.edit_subject(
            f"Delete load case {case}", edits.remove_case(self._workspace.document.subject, case)
        )

    @property
    def pole_was_moved(self) -> bool:
        return self._workspace.case in self._workspace.document.subject.constructions.funicular

    def reset_pole(self) -> None:
        self._workspace.edit_subject(
            "Reset pole", edits.reset_funicular(self._workspace.document.subject, self._workspace.case)
        )

    def show_part(self, key: str, title: str, shown: bool) -> None:
        name = f"{'Show' if shown else 'Hide'}: {title}"
        self._workspace.apply(Edit(name, self._workspace.view.with_parts({key: shown})))
