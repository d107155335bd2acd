"""A suspension bridge as the document stores it. Its girder lies on the line y = 0."""

from typing import Annotated, Literal

import msgspec

from statics_core.base.fields import Field, Length, Place
from statics_core.base.schema import LARGEST, Input, Name, Number, Positive
from statics_core.base.text import N_

Tower = Literal["B", "C"]
TOWERS: tuple[Tower, Tower] = "B", "C"
MOST_PANELS = 200
MOST_LOADS = 200
# In newtons and millimetres a girder's EI is beyond what other numbers may be.
Stiffness = Annotated[float, msgspec.Meta(ge=1 / LARGEST, le=LARGEST**2)]


class DeckLoad(Input, frozen=True):
    """A live load `at` one value of x on the girder. Downward is positive."""

    at: Length
    force: Annotated[Number, Field("force", N_("Load"))]


class DeckLineLoad(Input, frozen=True):
    """An even live load `over` the girder between two values of x. Downward is positive."""

    over: Place
    line: Annotated[Number, Field("line load", N_("Load"))]


class Bridge(Input, frozen=True):
    """A cable over two towers, with a stiffening girder that hangs from it.

    `cable` holds the tops of the towers B and C, alone or between the anchorages A and D. With `backstays`
    nothing hangs from the side spans. `sag` and `panels` are the main span's.
    """

    cable: tuple[Place, ...]
    sag: Annotated[Positive, Field("length", N_("Sag"))]
    dead: Annotated[Positive, Field("line load", N_("Dead g"))]
    EI: Annotated[Stiffness, Field("bending stiffness", N_("EI"))]
    EA: Annotated[Stiffness, Field("force", N_("EA"))]
    panels: Annotated[int, msgspec.Meta(ge=2, le=MOST_PANELS), Field("number", N_("Panels"))] = 12
    backstays: bool = False
    hinges: tuple[Tower, ...] = ()
    hanger_EA: Annotated[Stiffness | None, Field("force", N_("Hanger EA"), N_("rigid"))] = None
    loads: tuple[DeckLoad, ...] = ()
    lines: tuple[DeckLineLoad, ...] = ()
    temperature: Annotated[float, msgspec.Meta(ge=-1000, le=1000), Field("temperature", N_("Warming"))] = 0.0
    expansion: Annotated[float, msgspec.Meta(ge=-1e-3, le=1e-3), Field("number")] = 1.2e-5
    theory: Name = "classical"

    @property
    def is_anchored(self) -> bool:
        return len(self.cable) == 4

    @property
    def has_side_spans(self) -> bool:
        return self.is_anchored and not self.backstays

    @property
    def points(self) -> dict[str, complex]:
        """The anchorages and the tops of the towers, by their names."""
        names = "ABCD" if self.is_anchored else "BC"
        return {name: complex(*point) for name, point in zip(names, self.cable, strict=True)}

    @property
    def span(self) -> float:
        points = self.points
        return points["C"].real - points["B"].real

    @property
    def chord_middle(self) -> complex:
        points = self.points
        return (points["B"] + points["C"]) / 2

    @property
    def deck(self) -> tuple[float, float]:
        """The values of x at which the girder begins and ends."""
        first, last = ("A", "D") if self.has_side_spans else TOWERS
        points = self.points
        return points[first].real, points[last].real

    @property
    def dead_pull(self) -> float:
        """Hg, the horizontal pull of the cable under the dead load."""
        return self.dead * self.span**2 / (8 * self.sag)

    @property
    def strain(self) -> float:
        """The strain that the change of temperature causes."""
        return self.expansion * self.temperature


class BridgeInputs(Input, frozen=True):
    """The keys that a document with a suspension bridge has."""

    suspension_bridge: Bridge
