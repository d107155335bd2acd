"""A suspension bridge as the document stores it. Its girder lies on the line y = 0."""

from typing import Annotated, Literal

import msgspec

from statics_core.base.schema import LARGEST, Input, Number, Pair, Positive

Theory = Literal["classical", "neukirch", "first-order"]
Tower = Literal["B", "C"]
TOWERS: tuple[Tower, Tower] = "B", "C"
MOST_PANELS = 200
MOST_LOADS = 200
# In newtons and millimetres a girder's EI is beyond what other numbers may be.
Stiffness = Annotated[float, msgspec.Meta(ge=1 / LARGEST, le=LARGEST**2)]


class PointLoad(Input, frozen=True):
    """Downward is positive."""

    at: Number
    force: Number


class LineLoad(Input, frozen=True):
    over: Pair
    line: Number


class Bridge(Input, frozen=True):
    """`cable` holds the tops of the towers B and C, alone or between the anchorages A and D. With
    `backstays` nothing hangs from the side spans. `sag` and `panels` are the main span's."""

    cable: tuple[Pair, ...]
    sag: Positive
    dead: Positive
    EI: Stiffness
    EA: Stiffness
    panels: Annotated[int, msgspec.Meta(ge=2, le=MOST_PANELS)] = 12
    backstays: bool = False
    hinges: tuple[Tower, ...] = ()
    hanger_EA: Stiffness | None = None
    loads: tuple[PointLoad, ...] = ()
    lines: tuple[LineLoad, ...] = ()
    temperature: Annotated[float, msgspec.Meta(ge=-1000, le=1000)] = 0.0
    expansion: Annotated[float, msgspec.Meta(ge=-1e-3, le=1e-3)] = 1.2e-5
    theory: Theory = "classical"

    @property
    def is_anchored(self) -> bool:
        return len(self.cable) == 4

    @property
    def has_side_spans(self) -> bool:
        return self.is_anchored and not self.backstays

    @property
    def points(self) -> dict[str, complex]:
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
        points, (first, last) = self.points, ("A", "D") if self.has_side_spans else TOWERS
        return points[first].real, points[last].real

    @property
    def dead_pull(self) -> float:
        return self.dead * self.span**2 / (8 * self.sag)

    @property
    def strain(self) -> float:
        """That of the change of temperature."""
        return self.expansion * self.temperature


class Suspended(Input, frozen=True):
    suspension_bridge: Bridge
