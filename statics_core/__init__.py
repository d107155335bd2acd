"""Graphic statics without a window. The names in `__all__` are the public API; all else may change."""

from .document import Document, convert_units, new_document, on_subject, solve
from .errors import CannotCarry, CannotConstruct, FileError, InputError, SeileckError
from .formats.document_file import load, save
from .subjects.space.truss import edits as _space
from .subjects.space.truss.subject import SPACE_TRUSS as _SPACE
from .subjects.structure.constructions.force_plan import ForcePlan
from .subjects.structure.edits import frame as _frame
from .subjects.structure.edits import loading as _loading
from .subjects.structure.edits import moving as _moving
from .subjects.structure.edits import sections as _sections
from .subjects.structure.solution import Solution
from .subjects.structure.subject import STRUCTURE as _STRUCTURE
from .templates import from_template

add_bar = on_subject(_STRUCTURE, _frame.add_bar, {_SPACE.name: _frame.add_bar})
add_joint = on_subject(_STRUCTURE, _frame.add_joint, {_SPACE.name: _space.add_joint})
move_joint = on_subject(_STRUCTURE, _frame.move_joint, {_SPACE.name: _space.move_joint})
remove = on_subject(_STRUCTURE, _frame.remove, {_SPACE.name: _space.remove})
remove_loads = on_subject(_STRUCTURE, _loading.remove_loads, {_SPACE.name: _space.remove_loads})
rename_bar = on_subject(_STRUCTURE, _frame.rename_bar, {_SPACE.name: _frame.with_bar_name})
rename_joint = on_subject(_STRUCTURE, _frame.rename_joint, {_SPACE.name: _space.rename_joint})
set_combination = on_subject(_STRUCTURE, _loading.set_combination, {_SPACE.name: _loading.set_combination})
set_load = on_subject(_STRUCTURE, _loading.set_load, {_SPACE.name: _space.set_load})
set_moving = on_subject(_STRUCTURE, _moving.set_moving)
set_stiffness = on_subject(_STRUCTURE, _sections.set_stiffness, {_SPACE.name: _sections.set_stiffness})
set_support = on_subject(_STRUCTURE, _frame.set_support, {_SPACE.name: _space.set_support})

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
    "convert_units",
    "from_template",
    "load",
    "move_joint",
    "new_document",
    "remove",
    "remove_loads",
    "rename_bar",
    "rename_joint",
    "save",
    "set_combination",
    "set_load",
    "set_moving",
    "set_stiffness",
    "set_support",
    "solve",
]
