"""What the groups of the inspector are made from."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from ....units import Quantity, counted
from ...interface import Edit, Property
from ..case import Case
from ..edits.loading import FIRST_CASE
from ..figures.notation import Notation
from ..model import Structure


class Context(NamedTuple):
    structure: Structure
    case: Case
    notation: Notation

    @property
    def case_name(self) -> str:
        return self.case.name or FIRST_CASE


def entry(
    label: str,
    values: Iterable[Any],
    command: str,
    edit: Callable[[Any], Structure],
    quantity: Quantity = "text",
    **options: Any,
) -> Property:
    distinct = set(values)
    common = distinct.pop() if len(distinct) == 1 else None
    return Property(
        label, common, lambda value: Edit(command, edit(value)), quantity, varies=len(distinct) > 1, **options
    )


def which(noun: str, names: list[str]) -> str:
    """As in "joint C" or "3 joints"."""
    return f"{noun} {names[0]}" if len(names) == 1 else counted(len(names), noun)
