"""The table of subjects. Files, the window and printing are written once against it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from ..geometry import Point
from ..style import Style
from ..units import Units
from .interface import Part, Presentation, Template
from .structure.edits.rescaling import in_units
from .structure.figures.parts import CONSTRUCTIONS, PARTS
from .structure.model import Structure, read_structure, write_structure
from .structure.presentation import TrussPresentation
from .structure.solution import Solution
from .structure.templates import TEMPLATES

SubjectInputs = Structure
__all__ = ["SUBJECTS", "Solution", "Subject", "SubjectInputs", "subject_of"]


@dataclass(frozen=True)
class Subject:
    inputs: type[SubjectInputs]
    read: Callable[[dict[str, Any]], SubjectInputs]
    write: Callable[[SubjectInputs], dict[str, Any]]
    solve: Callable[[SubjectInputs, Style], Solution]
    present: Callable[[Solution, Units, Style, str | None, Presentation | None], Presentation]
    in_units: Callable[[SubjectInputs, Units, Units], SubjectInputs]
    # The named points, which dimensions hold on to.
    points: Callable[[SubjectInputs], Mapping[str, Point]]
    templates: tuple[Template, ...]
    parts: tuple[Part, ...]
    # For each name of `--show`, the parts that it switches on and off. The first is the main one.
    constructions: dict[str, dict[str, bool]]

    @property
    def keys(self) -> tuple[str, ...]:
        """The top-level keys of the document file that hold this subject."""
        return self.inputs.__struct_encode_fields__


SUBJECTS = (
    Subject(
        inputs=Structure,
        read=read_structure,
        write=write_structure,
        solve=Solution,
        present=TrussPresentation,
        in_units=in_units,
        points=lambda structure: structure.joints,
        templates=TEMPLATES,
        parts=PARTS,
        constructions=CONSTRUCTIONS,
    ),
)


def subject_of(inputs: SubjectInputs) -> Subject:
    return next(subject for subject in SUBJECTS if isinstance(inputs, subject.inputs))
