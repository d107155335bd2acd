"""What the user has chosen for each construction of a structure."""

from typing import Annotated, Literal

import msgspec

from statics_core.base.fields import Angle, Field, Force, Length, Place, Size
from statics_core.base.schema import Input, Name, Number, Positive
from statics_core.kit.attempt import Attempt

MOST_EXCHANGES = 3
MOST_REDUNDANTS = 20


class FunicularChoice(Input, frozen=True):
    """Where a funicular polygon has its pole and its start. None leaves the choice to the program.

    The `pole` is measured from the start of the load line, and the `start` along the first reaction's line.
    """

    pole: Force | None = None
    start: Length | None = None


class TrainChoice(Input, frozen=True):
    """How the moving load is shown.

    The `permanent` load case is always there when it passes. Its line load is laid out for the `extreme`.
    """

    position: Length | None = None
    reversed: bool = False
    permanent: Name | None = None
    extreme: Literal["least", "greatest"] | None = None


class Probe(Input, frozen=True):
    """The section or the support that is read off, and the quantity whose influence line is drawn.

    The section lies at a `share` of its member's length.
    """

    member: Name | None = None
    share: Annotated[float, msgspec.Meta(ge=0, le=1), Field("number")] | None = None
    support: Name | None = None
    quantity: Literal["N", "V", "M", "Rx", "Ry"] | None = None


class Cut(Input, frozen=True):
    """A section through a truss: along a `line` or, where no straight one will do, through these `bars`."""

    line: tuple[Place, Place] | None = None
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
    velocity: Length | None = None


class WilliotChoice(Input, frozen=True):
    """The bar that is taken to keep its direction, and joints on the chord whose deflection is drawn."""

    reference: Name | None = None
    chord: tuple[Name, ...] = ()


class UnitLoad(Input, frozen=True):
    """A force of 1 at a joint. With an `other` joint it is a pair that draws the two apart."""

    joint: Name
    angle: Angle = 270.0
    other: Name | None = None


class Redundant(Input, frozen=True):
    """A force that the force method releases: that of a bar, or a support's reaction or one `component`."""

    bar: Name | None = None
    support: Name | None = None
    component: Literal["x", "y"] | None = None


class Hold(Input, frozen=True):
    """How form finding holds a joint: it is locked or, with an `angle`, keeps to the line through it."""

    angle: Angle | None = None


class Goal(Input, frozen=True):
    """What form finding aims at: in this load case these bars have this `force`, or else equal forces."""

    case: Name
    bars: tuple[Name, ...]
    force: Annotated[Number | None, Field("force")] = None


class Outline(Input, frozen=True):
    """What is given for a solid rectangular beam of equal strength.

    `size` is its breadth or its depth where that is constant, and in similar sections the breadth at the
    greatest moment.
    """

    stress: Annotated[Positive, Field("stress")]
    shear: Annotated[Positive, Field("stress")]
    size: Size
    constant: Literal["breadth", "depth", "proportion"] = "breadth"


class Choices(Input, frozen=True):
    """Everything that the user has chosen for the constructions of a structure.

    `funicular` has, for each load case, one choice for each separate truss from left to right. `method` names
    the construction that is shown in place of the main one. `attempts` are a student's, by load case.
    `magnification` is that of the deflected shape.
    """

    funicular: dict[Name, tuple[FunicularChoice, ...]] = {}
    train: TrainChoice | None = None
    probe: Probe | None = None
    method: Name | None = None
    cut: Cut | None = None
    exchanges: tuple[Substitution, ...] = ()
    release: Release | None = None
    attempts: dict[Name, Attempt] = {}
    williot: WilliotChoice | None = None
    unit_load: UnitLoad | None = None
    redundants: tuple[Redundant, ...] = ()
    magnification: Annotated[float, msgspec.Meta(ge=1e-6, le=1e12), Field("number")] | None = None
    holds: dict[Name, Hold] = {}
    goals: tuple[Goal, ...] = ()
    outline: Outline | None = None
