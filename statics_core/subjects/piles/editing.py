"""The edits that the tools, the inspector and the drags of a pile group share."""

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.geometry import Numbers
from statics_core.base.report import Owner
from statics_core.base.rounding import tidy
from statics_core.base.screws import length, tidy_spot
from statics_core.kit.entries import numbers_of, replaced, which

from .model import Pile, Piled, PileGroup, changed_group, lifted

PILE_KINDS = ("pile", "head", "toe")


def chosen_piles(group: PileGroup, selection: Collection[Owner]) -> list[int]:
    """With no pile selected, an edit is for all of them."""
    return numbers_of(selection, *PILE_KINDS) or list(range(len(group.piles)))


def called(indices: Sequence[int], group: PileGroup) -> str:
    return (
        "all piles"
        if len(indices) == len(group.piles) > 1
        else which("pile", [str(index + 1) for index in indices])
    )


def aimed(group: PileGroup, pile: Pile, toe: Sequence[float] | Numbers) -> Pile:
    span = np.subtract(toe, lifted(pile.head))
    if not span.any():
        raise InputError("a pile’s head and toe must differ.")
    return replace(
        pile, direction=group.stored(tidy_spot(span / np.abs(span).max())), length=tidy(float(length(span)))
    )


def with_load(piled: Piled, index: int, **values: Any) -> Piled:
    loads = piled.pile_group.loads
    return changed_group(piled, loads=replaced(loads, index, replace(loads[index], **values)))
