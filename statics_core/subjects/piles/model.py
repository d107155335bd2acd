"""A pile group as the document stores it. Its points all have two numbers, or all three."""

import itertools
from collections.abc import Callable, Collection, Sequence
from typing import Any, Literal

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy
from statics_core.base.schema import Input, Number, Pair, Positive, checked, convert
from statics_core.base.screws import Spot
from statics_core.base.units import Units, converter
from statics_core.drawing.views import Viewing

MOST_PILES, MOST_LOADS, MOST_POINTS = 2_000, 200, 5_000
_MOST_POINTS_IN_ALL = 1_000_000
Law = tuple[Pair, ...]
Way = Literal["axial", "lateral"]
Shown = Literal["pile-forces", "load-settlement", "culmann", "elastic-centre", "pole"]
TITLES: dict[Shown, str] = {
    "pile-forces": "Pile forces",
    "load-settlement": "Load and settlement up to failure",
}
PLANE_TITLES: dict[Shown, str] = TITLES | {
    "culmann": "Three directions, by Culmann",
    "elastic-centre": "Elastic centre",
    "pole": "Pole of the cap, by Gruber",
}
# The keys of the stiffness and of the law.
KEYS: dict[Way, tuple[str, str]] = {
    "axial": ("stiffness", "law"),
    "lateral": ("lateral_stiffness", "lateral_law"),
}


class Pile(Input, frozen=True):
    """A law is points of settlement and force, level beyond its ends. The `length` is only drawn."""

    head: tuple[Number, ...]
    direction: tuple[Number, ...]
    stiffness: Positive | None = None
    law: Law = ()
    lateral_stiffness: Positive | None = None
    lateral_law: Law = ()
    length: Positive | None = None

    def spring(self, way: Way) -> float | Law | None:
        return (
            (self.stiffness or self.law)
            if way == "axial"
            else (self.lateral_stiffness or self.lateral_law or None)
        )

    def with_spring(self, way: Way, spring: float | Law | None) -> "Pile":
        values = (None, spring) if isinstance(spring, tuple) else (spring, ())
        return replace(self, **dict(zip(KEYS[way], values, strict=True)))


class CapLoad(Input, frozen=True):
    at: tuple[Number, ...]
    force: tuple[Number, ...]
    # Not a Triple: msgspec 0.23 crashes on a union of a bounded number and a tuple of fixed length.
    moment: Number | tuple[Number, ...] | None = None


class PileGroup(Input, frozen=True):
    """`chart` says which of a pile's laws the chart edits. `space` is for a group that has no piles yet."""

    piles: tuple[Pile, ...] = ()
    loads: tuple[CapLoad, ...] = ()
    shown: Shown = "pile-forces"
    chart: Way = "axial"
    view: Viewing = Viewing()
    space: bool = False

    def stored(self, spot: Sequence[float]) -> tuple[float, ...]:
        return tuple(spot) if self.space else (spot[0], spot[2])


class PlanePiles(Input, frozen=True):
    pile_group: PileGroup


class SpacePiles(Input, frozen=True):
    pile_group: PileGroup


Piled = PlanePiles | SpacePiles


def lifted(point: Sequence[float]) -> Spot:
    """A plane group is solved as the elevation of one in space."""
    return (point[0], point[1], point[2]) if len(point) == 3 else (point[0], 0.0, point[1])


def is_in_space(plain: dict[str, Any]) -> bool:
    match plain.get("pile_group"):
        case {"space": True} | {"piles": [{"head": [_, _, _]}, *_]}:
            return True
    return False


def read_piles(plain: dict[str, Any]) -> Piled:
    return valid(replace(convert(plain, PlanePiles).pile_group, space=is_in_space(plain)))


def valid(group: PileGroup) -> Piled:
    count = 2 + group.space
    if len(group.piles) > MOST_PILES or len(group.loads) > MOST_LOADS:
        raise InputError(f"a group may have up to {MOST_PILES:,} piles and {MOST_LOADS} loads.")
    if group.space and group.shown not in TITLES:
        raise InputError(f'the construction "{group.shown}" is for a plane group.')
    for noun, items, keys in (
        ("pile", group.piles, ("head", "direction")),
        ("load", group.loads, ("at", "force")),
    ):
        for (number, item), key in itertools.product(enumerate(items, 1), keys):
            if len(getattr(item, key)) != count:
                raise InputError(
                    f'"{key}" of {noun} {number} needs {count} numbers, like the first pile’s head.'
                )
    for number, load in enumerate(group.loads, 1):
        if load.moment is not None and np.shape(load.moment) != (3,) * group.space:
            raise InputError(
                f"the moment of load {number} needs {'three numbers' if group.space else 'one number'}."
            )
    longest = max((len(law) for pile in group.piles for law in (pile.law, pile.lateral_law)), default=0)
    sound = set[Law]()
    if longest > MOST_POINTS or longest * len(group.piles) > _MOST_POINTS_IN_ALL:
        raise InputError(f"a law may have up to {MOST_POINTS:,} points, and fewer in a very large group.")
    for number, pile in enumerate(group.piles, 1):
        if max(map(abs, pile.direction)) < 1e-12:
            raise InputError(f"pile {number} needs a direction that is not zero.")
        if bool(pile.stiffness) == bool(pile.law) or (pile.lateral_stiffness and pile.lateral_law):
            raise InputError(f'pile {number} needs either "stiffness" or "law", and at most one lateral one.')
        if pile.lateral_law and pile.lateral_law[0][0] < 0:
            raise InputError(
                f"the lateral law of pile {number} holds in every direction, so it starts at zero."
            )
        for law in {pile.law, pile.lateral_law} - sound - {()}:
            _check_law(law, number)
            sound.add(law)
    return SpacePiles(group) if group.space else PlanePiles(group)


def through_origin(law: Law) -> Law:
    return tuple(sorted({*law, (0.0, 0.0)}))


def _check_law(law: Law, number: int) -> None:
    if any(
        later[0] - earlier[0] < 1e-15
        for points in (law, through_origin(law))
        for earlier, later in itertools.pairwise(points)
    ):
        raise InputError(
            f"in the law of pile {number} the settlements must grow from point to point, with "
            "no force at zero."
        )
    if any(later[1] < earlier[1] for earlier, later in itertools.pairwise(through_origin(law))):
        raise InputError(
            f"in the law of pile {number} the force must not fall as the settlement grows; tension has "
            "both negative."
        )
    if max(abs(force) for _, force in law) < 1e-15:
        raise InputError(f"the law of pile {number} has no force.")


def changed_group(piled: Piled, **values: Any) -> Piled:
    return valid(checked(replace(piled.pile_group, **values), "pile_group"))


def with_piles(piled: Piled, which: Collection[int], change: Callable[[int, Pile], Pile]) -> Piled:
    piles = enumerate(piled.pile_group.piles)
    return changed_group(
        piled, piles=tuple(change(index, pile) if index in which else pile for index, pile in piles)
    )


def with_springs(piled: Piled, which: Collection[int], way: Way, spring: float | Law | None) -> Piled:
    return with_piles(piled, which, lambda _, pile: pile.with_spring(way, spring))


def in_units(piled: Piled, old: Units, new: Units) -> Piled:
    length, force = old.factor_to(new, "length"), old.factor_to(new, "force")

    def scaled(law: Law) -> Law:
        return tuple((tidy(settlement * length), tidy(load * force)) for settlement, load in law)

    convert_rest = converter(
        head="length",
        length="length",
        at="length",
        room="length",
        force="force",
        moment="moment",
        stiffness="stiffness",
        lateral_stiffness="stiffness",
    )
    every = range(len(piled.pile_group.piles))
    return with_piles(
        convert_rest(piled, old, new),
        every,
        lambda _, pile: replace(pile, law=scaled(pile.law), lateral_law=scaled(pile.lateral_law)),
    )
