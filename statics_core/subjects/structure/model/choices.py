"""What the user has chosen for each construction of a structure."""

from typing import Annotated, Literal

import msgspec

from statics_core.base.schema import Input, Name, Number, Pair, Positive
from statics_core.kit.attempt import Attempt

MOST_EXCHANGES = 3
MOST_REDUNDANTS = 20


class FunicularChoice(Input, frozen=True):
    """The pole, measured from the start of the load line, and how far along the first reaction's
    line the polygon starts. None leaves the choice to the program."""

    pole: Pair | None = None
    start: Number | None = None


class TrainChoice(Input, frozen=True):
    """Where the train is shown, the load case that is always there when it passes, and the `extreme` for
    which the line load is laid out."""

    position: Number | None = None
    reversed: bool = False
    permanent: Name | None = None
    extreme: Literal["least", "greatest"] | None = None


class Probe(Input, frozen=True):
    """The section that is read off, at a share of its member's length, or the support; and which quantity
    its influence line is for."""

    member: Name | None = None
    share: Annotated[float, msgspec.Meta(ge=0, le=1)] | None = None
    support: Name | None = None
    quantity: Literal["N", "V", "M", "Rx", "Ry"] | None = None


class Cut(Input, frozen=True):
    """A section along a `line` or, where no straight one will do, through these `bars`."""

    line: tuple[Pair, Pair] | None = None
    bars: tuple[Name, ...] = ()
    other_part: bool = False


class Substitution(Input, frozen=True):
    """One of Henneberg's exchanges: a bar, and the joints of its substitute."""

    bar: Name
    substitute: tuple[Name, Name]


class Release(Input, frozen=True):
    """The bar that the kinematic method takes out, the one that it holds, and the largest velocity."""

    bar: Name
    held: Name | None = None
    velocity: Number | None = None


class WilliotChoice(Input, frozen=True):
    """The bar that is taken to keep its direction, and joints on the chord whose deflection is drawn."""

    reference: Name | None = None
    chord: tuple[Name, ...] = ()


class UnitLoad(Input, frozen=True):
    """A force of 1 at a joint. With an `other` joint it is a pair that draws the two apart."""

    joint: Name
    angle: Number = 270.0
    other: Name | None = None


class Redundant(Input, frozen=True):
    """A bar, or a support's reaction: its `component`, if it has two."""

    bar: Name | None = None
    support: Name | None = None
    component: Literal["x", "y"] | None = None


class Hold(Input, frozen=True):
    """In form finding the joint is locked or, with an `angle`, keeps to the line through it."""

    angle: Number | None = None


class Goal(Input, frozen=True):
    """In this load case these bars are to have this `force` or, without one, forces of equal size."""

    case: Name
    bars: tuple[Name, ...]
    force: Number | None = None


class Outline(Input, frozen=True):
    """A solid rectangular beam of equal strength. `size` is its breadth or its depth where that is constant,
    and in similar sections the breadth at the greatest moment."""

    stress: Positive
    shear: Positive
    size: Positive
    constant: Literal["breadth", "depth", "proportion"] = "breadth"


Method = Literal[
    "ritter", "culmann", "henneberg", "kinematic", "practice",
    "williot", "unit-load", "force-method", "finite-sag",
    "mohr", "clapeyron", "fixed-points",
    "cantilever-method", "portal-method", "shear-sharing", "witmer",
    "equal-strength",
]  # fmt: skip


class Choices(Input, frozen=True):
    """For each load case, one funicular choice for each separate truss from left to right.

    `method` is shown in place of the main construction. `attempts` are a student's, by load case.
    `magnification` is that of the deflected shape.
    """

    funicular: dict[Name, tuple[FunicularChoice, ...]] = {}
    train: TrainChoice | None = None
    probe: Probe | None = None
    method: Method | None = None
    cut: Cut | None = None
    exchanges: tuple[Substitution, ...] = ()
    release: Release | None = None
    attempts: dict[Name, Attempt] = {}
    williot: WilliotChoice | None = None
    unit_load: UnitLoad | None = None
    redundants: tuple[Redundant, ...] = ()
    magnification: Annotated[float, msgspec.Meta(ge=1e-6, le=1e12)] | None = None
    holds: dict[Name, Hold] = {}
    goals: tuple[Goal, ...] = ()
    outline: Outline | None = None
