"""What the groups of the inspector are made from."""

from typing import NamedTuple

from ...editing.loading import FIRST_CASE
from ...figures.notation import Notation
from ...model.structure import Structure
from ...results.case import Case


class Context(NamedTuple):
    """The structure, the load case that is looked at, and how its numbers are written."""

    structure: Structure
    case: Case
    notation: Notation

    @property
    def case_name(self) -> str:
        """The load case that an edit goes into, even while there is none yet."""
        return self.case.name or FIRST_CASE
