"""Graphic statics without a window. The names in `__all__` are the public API; all else may change."""

from .document import Document, new_document, on_subject, solve
from .errors import CannotCarry, CannotConstruct, FileError, InputError, SeileckError
from .formats.document_file import load, save
from .subjects.structure import edits as _edits
from .subjects.structure.constructions.force_plan import ForcePlan
from .subjects.structure.solution import Solution

add_bar = on_subject(_edits.add_bar)
add_joint = on_subject(_edits.add_joint)
move_joint = on_subject(_edits.move_joint)
remove = on_subject(_edits.remove)
remove_loads = on_subject(_edits.remove_loads)
rename_bar = on_subject(_edits.rename_bar)
rename_joint = on_subject(_edits.rename_joint)
set_load = on_subject(_edits.set_load)
set_stiffness = on_subject(_edits.set_stiffness)
set_support = on_subject(_edits.set_support)

__all__ = [
    "CannotCarry",
    "CannotConstruct",
    "Document",
    "FileError",
    "ForcePlan",
    "InputError",
    "SeileckError",
    "Solution",
    "add_bar",
    "add_joint",
    "load",
    "move_joint",
    "new_document",
    "remove",
    "remove_loads",
    "rename_bar",
    "rename_joint",
    "save",
    "set_load",
    "set_stiffness",
    "set_support",
    "solve",
]
