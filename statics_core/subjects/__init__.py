"""The table of subjects. Files, the window and printing are written once against it."""

from typing import Any

from ..kit.subject import Subject
from .cable.subject import CABLE
from .footing.subject import FOOTING
from .forces.subject import FORCES
from .masonry.dome.subject import DOME
from .masonry.pier.subject import PIER
from .masonry.vault.subject import VAULT
from .piles.subject import PILES, SPACE_PILES
from .section.subject import SECTION
from .space.forces.subject import SPACE_FORCES
from .space.truss.subject import SPACE_TRUSS
from .structure.subject import STRUCTURE
from .suspension.subject import SUSPENSION_BRIDGE

SUBJECTS: tuple[Subject, ...] = (
    STRUCTURE,
    FORCES,
    CABLE,
    SECTION,
    VAULT,
    PIER,
    DOME,
    SPACE_TRUSS,
    SPACE_FORCES,
    PILES,
    SPACE_PILES,
    FOOTING,
    SUSPENSION_BRIDGE,
)


def subject_of(inputs: Any) -> Subject:
    return next(subject for subject in SUBJECTS if isinstance(inputs, subject.inputs))
