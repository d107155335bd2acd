"""A pile group as the document stores it. Its points all have two numbers, or all three."""

import itertools
from collections.abc import Callable, Collection, Sequence
from typing import Annotated, Any, Literal

from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.fields import Factor, Field, Length
from statics_core.base.schema import Input, Name, Number, Pair, Positive, checked, convert
from statics_core.base.screws import SpacePoint
from statics_core.base.text import N_, _
from statics_core.drawing.views import Viewing

MOST_PILES = 2_000
MOST_LOADS = 200
MOST_POINTS = 5_000
_MOST_POINTS_IN_ALL = 1_000_000
_SHORTEST_DIRECTION = 1e-12
# The least step of settlement, and the least force, that a law can be computed with.
_LEAST_IN_A_LAW = 1e-15

# Points of settlement and force. The curve is straight between them, and level beyond its ends.
Law = tuple[Annotated[Pair, Field(("movement", "force"))], ...]
# A stiffness, or a curved law.
Spring = float | Law
# Along the pile, or square to it.
Way = Literal["axial", "lateral"]
_WAYS = {"axial": N_("Axial law"), "lateral": N_("Lateral law")}


class Pile(Input, frozen=True):
    """A pile as springs at its head: one along it, and perhaps one square to it. Its length is only drawn."""

    head: tuple[Length, ...]
    direction: tuple[Factor, ...]
    stiffness: Annotated[Positive | None, Field("stiffness")] = None
    law: Law = ()
    lateral_stiffness: Annotated[Positive | None, Field("stiffness")] = None
    lateral_law: Law = ()
    length: Annotated[Positive | None, Field("length", N_("Length"))] = None

    def spring(self, way: Way) -> Spring | None:
        if way == "axial":
            return self.stiffness or self.law
        return self.lateral_stiffness or self.lateral_law or None

    def with_spring(self, way: Way, spring: Spring | None) -> "Pile":
        stiffness, law = (None, spring) if isinstance(spring, tuple) else (spring, ())
        if way == "axial":
            return replace(self, stiffness=stiffness, law=law)
        return replace(self, lateral_stiffness=stiffness, lateral_law=law)


class CapLoad(Input, frozen=True):
    """A force at a point of the cap, and perhaps a couple."""

    at: tuple[Length, ...]
    force: Annotated[tuple[Number, ...], Field("force")]
    # Not a Triple: msgspec 0.23 crashes on a union of a bounded number and a tuple of fixed length.
    moment: Annotated[Number | tuple[Number, ...] | None, Field("moment")] = None


class PileGroup(Input, frozen=True):
    """Piles under one rigid cap, and the loads on it.

    `chart` says which of a pile's laws the chart edits. `space` tells a group in space from a plane one while
    it has no piles.
    """

    piles: tuple[Pile, ...] = ()
    loads: tuple[CapLoad, ...] = ()
    shown: Name = "pile-forces"
    chart: Annotated[Way, Field(label=N_("Chart"), choices=_WAYS)] = "axial"
    view: Viewing = Viewing()
    space: bool = False

    @property
    def axes(self) -> str:
        return "xyz" if self.space else "xy"

    def stored(self, spot: Sequence[float]) -> tuple[float, ...]:
        """A point or vector in space, with as many numbers as this group stores."""
        return tuple(spot) if self.space else (spot[0], spot[2])


class PlanePileInputs(Input, frozen=True):
    """The keys that a document with a plane pile group has."""

    pile_group: PileGroup


class SpacePileInputs(Input, frozen=True):
    """The same keys for a group in space, which is a subject of its own."""

    pile_group: PileGroup


PileInputs = PlanePileInputs | SpacePileInputs


def as_space_point(point: Sequence[float]) -> SpacePoint:
    """A stored point or vector as one in space. A plane group is solved as the elevation of one in space."""
    return (point[0], point[1], point[2]) if len(point) == 3 else (point[0], 0.0, point[1])


def is_in_space(plain: dict[str, Any]) -> bool:
    match plain.get("pile_group"):
        case {"space": True}:
            return True
        case {"piles": [{"head": [*head]}, *_others]}:
            return len(head) == 3
    return False


def read_piles(plain: dict[str, Any]) -> PileInputs:
    return valid(replace(convert(plain, PlanePileInputs).pile_group, space=is_in_space(plain)))


def valid(group: PileGroup) -> PileInputs:
    """The inputs of this group, if its piles and loads can be computed with."""
    if len(group.piles) > MOST_PILES or len(group.loads) > MOST_LOADS:
        raise InputError(
            _("A group may have up to {piles} piles and {loads} loads.", piles=MOST_PILES, loads=MOST_LOADS)
        )
    _check_dimensions(group)
    longest = max((len(law) for pile in group.piles for law in (pile.law, pile.lateral_law)), default=0)
    if longest > MOST_POINTS or longest * len(group.piles) > _MOST_POINTS_IN_ALL:
        raise InputError(
            _("A law may have up to {most} points, and fewer in a very large group.", most=MOST_POINTS)
        )
    sound: set[Law] = {()}
    for number, pile in enumerate(group.piles, 1):
        _check_pile(pile, number)
        for law in {pile.law, pile.lateral_law} - sound:
            _check_law(law, number)
            sound.add(law)
    return SpacePileInputs(group) if group.space else PlanePileInputs(group)


def _check_dimensions(group: PileGroup) -> None:
    count = len(group.axes)
    of_pile = N_("“{key}” of pile {number} needs {count} numbers, like the head of the first pile.")
    of_load = N_("“{key}” of load {number} needs {count} numbers, like the head of the first pile.")
    for complaint, items, keys in (
        (of_pile, group.piles, ("head", "direction")),
        (of_load, group.loads, ("at", "force")),
    ):
        for (number, item), key in itertools.product(enumerate(items, 1), keys):
            if len(getattr(item, key)) != count:
                raise InputError(complaint(key=key, number=number, count=count))
    for number, load in enumerate(group.loads, 1):
        if load.moment is None:
            continue
        if group.space and not (isinstance(load.moment, tuple) and len(load.moment) == 3):
            raise InputError(_("In space the moment of load {load} needs three numbers.", load=number))
        if not group.space and isinstance(load.moment, tuple):
            raise InputError(_("In the plane the moment of load {load} is one number.", load=number))


def _check_pile(pile: Pile, number: int) -> None:
    if max(map(abs, pile.direction)) < _SHORTEST_DIRECTION:
        raise InputError(_("Pile {pile} needs a direction that is not zero.", pile=number))
    if bool(pile.stiffness) == bool(pile.law):
        raise InputError(_("Pile {pile} needs either “stiffness” or “law”, but not both.", pile=number))
    if pile.lateral_stiffness and pile.lateral_law:
        raise InputError(
            _("Pile {pile} may have “lateral_stiffness” or “lateral_law”, but not both.", pile=number)
        )
    if pile.lateral_law and pile.lateral_law[0][0] < 0:
        raise InputError(
            _("The lateral law of pile {pile} holds in every direction, so it starts at zero.", pile=number)
        )


def through_origin(law: Law) -> Law:
    """The law's points in order, with the point of no settlement and no force among them."""
    return tuple(sorted({*law, (0.0, 0.0)}))


def _check_law(law: Law, number: int) -> None:
    pieces = list(itertools.pairwise(through_origin(law)))
    if any(end[0] - start[0] < _LEAST_IN_A_LAW for start, end in (*itertools.pairwise(law), *pieces)):
        raise InputError(
            _(
                "In the law of pile {pile} the settlements must grow from point to point, with no force at "
                "zero settlement.",
                pile=number,
            )
        )
    if any(end[1] < start[1] for start, end in pieces):
        raise InputError(
            _(
                "In the law of pile {pile} the force must not fall as the settlement grows. For tension, "
                "make both negative.",
                pile=number,
            )
        )
    if max(abs(force) for _settlement, force in law) < _LEAST_IN_A_LAW:
        raise InputError(_("The law of pile {pile} needs a point whose force is not zero.", pile=number))


def changed_group(inputs: PileInputs, **values: object) -> PileInputs:
    return valid(checked(replace(inputs.pile_group, **values), "pile_group"))


def with_piles(
    inputs: PileInputs, indices: Collection[int], change: Callable[[int, Pile], Pile]
) -> PileInputs:
    """Change some of the piles. `change` is given each one's index and the pile."""
    piles = enumerate(inputs.pile_group.piles)
    return changed_group(
        inputs, piles=tuple(change(index, pile) if index in indices else pile for index, pile in piles)
    )


def with_springs(inputs: PileInputs, indices: Collection[int], way: Way, spring: Spring | None) -> PileInputs:
    return with_piles(inputs, indices, lambda _index, pile: pile.with_spring(way, spring))
