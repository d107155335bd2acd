"""The table of subjects. Files, the window and printing are written once against it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ..units import Units
from .interface import Part, Presentation
from .structure.figures.parts import CONSTRUCTIONS, PARTS
from .structure.model import Structure, read_structure
from .structure.presentation import TrussPresentation
from .structure.solution import Solution

SubjectInputs = Structure
__all__ = ["SUBJECTS", "Solution", "Subject", "SubjectInputs", "subject_of"]


@dataclass(frozen=True)
class Subject:
    inputs: type[SubjectInputs]
    read: Callable[[dict[str, Any]], SubjectInputs]
    solve: Callable[[SubjectInputs], Solution]
    present: Callable[[Solution, Units, str | None, Presentation | None], Presentation]
    parts: tuple[Part, ...]
    # For each name of `--show`, the parts that it switches on and off. The first is the main one.
    constructions: dict[str, dict[str, bool]]

    @property
    def keys(self) -> tuple[str, ...]:
        """The top-level keys of the document file that hold this subject."""
        return self.inputs.__struct_encode_fields__


SUBJECTS = (Subject(Structure, read_structure, Solution, TrussPresentation, PARTS, CONSTRUCTIONS),)


def subject_of(inputs: SubjectInputs) -> Subject:
    return next(subject for subject in SUBJECTS if isinstance(inputs, subject.inputs))
