"""The table of subjects. Files, the window and printing are written once against it."""

from typing import Any

from .cable.subject import CABLE
from .forces.subject import FORCES
from .interface import Subject
from .masonry.dome.subject import DOME
from .masonry.pier.subject import PIER
from .masonry.vault.subject import VAULT
from .section.subject import SECTION
from .structure.subject import STRUCTURE

SUBJECTS: tuple[Subject, ...] = (STRUCTURE, FORCES, CABLE, SECTION, VAULT, PIER, DOME)


def subject_of(inputs: Any) -> Subject:
    return next(subject for subject in SUBJECTS if isinstance(inputs, subject.inputs))
