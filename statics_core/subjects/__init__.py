"""The table of subjects. Files, the window and printing are written once against it."""

from typing import Any

from .cable.subject import CABLE
from .forces.subject import FORCES
from .interface import Subject
from .section.subject import SECTION
from .structure.subject import STRUCTURE

SUBJECTS: tuple[Subject, ...] = (STRUCTURE, FORCES, CABLE, SECTION)


def subject_of(inputs: Any) -> Subject:
    return next(subject for subject in SUBJECTS if isinstance(inputs, subject.inputs))
