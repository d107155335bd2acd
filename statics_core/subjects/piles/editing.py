"""The edits that the tools, the inspector and the drags of a pile group share."""

from collections.abc import Collection, Iterable, Sequence

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.geometry import Numbers
from statics_core.base.report import Owner
from statics_core.base.rounding import tidy
from statics_core.base.screws import length, tidy_space_point
from statics_core.base.text import _, joined, ngettext
from statics_core.kit.numbered import NumberedList

from .model import CapLoad, Pile, PileGroup, PileInputs, as_space_point, changed_group

PILE_LIST: NumberedList[PileInputs, Pile] = NumberedList(
    "pile",
    lambda inputs: inputs.pile_group.piles,
    lambda inputs, piles: changed_group(inputs, piles=piles),
    grips=("head", "toe"),
)
LOAD_LIST: NumberedList[PileInputs, CapLoad] = NumberedList(
    "cap-load",
    lambda inputs: inputs.pile_group.loads,
    lambda inputs, loads: changed_group(inputs, loads=loads),
    grips=("load-grip",),
)


def chosen_piles(group: PileGroup, selection: Collection[Owner]) -> list[int]:
    """The piles that an edit is for: the selected ones, or all if none is selected."""
    return PILE_LIST.chosen(selection) or list(range(len(group.piles)))


def are_all(indices: Sequence[int], group: PileGroup) -> bool:
    """Whether these piles are best called "all piles"."""
    return len(indices) == len(group.piles) > 1


def pile_numbers(indices: Iterable[int], most: int = 4) -> str:
    """List the numbers of these piles, as in "1, 2 and 5"."""
    return joined((str(index + 1) for index in indices), most)


def move_command(indices: Sequence[int]) -> str:
    return ngettext("Move pile {piles}", "Move piles {piles}", len(indices), piles=pile_numbers(indices))


def rake_command(indices: Sequence[int]) -> str:
    return ngettext("Rake pile {piles}", "Rake piles {piles}", len(indices), piles=pile_numbers(indices))


def law_command(indices: Sequence[int], group: PileGroup) -> str:
    if are_all(indices, group):
        return _("Change the law of all piles")
    return ngettext(
        "Change the law of pile {piles}",
        "Change the law of piles {piles}",
        len(indices),
        piles=pile_numbers(indices),
    )


def with_toe(group: PileGroup, pile: Pile, toe: Sequence[float] | Numbers) -> Pile:
    """The pile with the direction and the length that take it from its head to this point."""
    span = np.subtract(toe, as_space_point(pile.head))
    if not span.any():
        raise InputError(_("The head and the toe of a pile must be different points."))
    direction = group.stored(tidy_space_point(span / np.abs(span).max()))
    return replace(pile, direction=direction, length=tidy(float(length(span))))


def with_load(inputs: PileInputs, index: int, **values: object) -> PileInputs:
    return LOAD_LIST.replacing(inputs, index, replace(inputs.pile_group.loads[index], **values))
