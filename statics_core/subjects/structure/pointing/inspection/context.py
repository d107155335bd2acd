"""What the groups of the inspector are made from."""

from typing import NamedTuple

from ...editing.loading import FIRST_CASE
from ...figures.notation import Notation
from ...model.structure import Structure
from ...results.case import Case


class Context(NamedTuple):
    structure: Structure
    case: Case
    notation: Notation

    @property
    def case_name(self) -> str:
        return self.case.name or FIRST_CASE
