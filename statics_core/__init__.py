"""Graphic statics without a window. The names in `__all__` are the public API; all else may change."""

from .api.edits import (
    add_bar,
    add_joint,
    move_joint,
    remove,
    remove_loads,
    rename_bar,
    rename_joint,
    set_combination,
    set_load,
    set_moving,
    set_stiffness,
    set_support,
)
from .api.results import Results, solve
from .base.errors import CannotCarry, CannotConstruct, FileError, InputError, SeileckError
from .document.document import Document, convert_units, new_document
from .document.templates import from_template
from .formats.document_file import load, save
from .subjects.structure.plans.force_plan import ForcePlan
from .subjects.structure.results.solution import Solution

__all__ = [
    "CannotCarry",
    "CannotConstruct",
    "Document",
    "FileError",
    "ForcePlan",
    "InputError",
    "Results",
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
