"""What a solved subject offers to the window, the sheet and the terminal. `Any` is the subject's inputs."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

from ..drawing.figure import Figure, Marks, Measure
from ..drawing.keys import LegendEntry
from ..geometry import Names, Vectors
from ..report import Finding, Owner, Table
from ..units import Quantity


class Part(NamedTuple):
    """A part of the figures that can be hidden."""

    key: str
    title: str
    shown: bool = True


class Spotlight(NamedTuple):
    """What lights up with the thing pointed at, and extra marks that explain it, for each plan."""

    owners: frozenset[Owner]
    marks: dict[Measure, list[Marks]]


class Edit(NamedTuple):
    name: str
    result: Any


@dataclass(frozen=True)
class Property:
    """A line of the inspector; read-only without `change`. An `optional` one takes None for an empty entry.

    `renames` lists the kinds of owner whose name this is, so that the selection can follow.
    """

    label: str
    value: str | float | None
    change: Callable[[Any], Edit] | None = None
    quantity: Quantity = "text"
    choices: tuple[str, ...] = ()
    optional: bool = False
    renames: tuple[str, ...] = ()
    varies: bool = False
    hint: str = ""


class Group(NamedTuple):
    title: str
    properties: Sequence[Property]


@dataclass(frozen=True)
class Drag:
    """`move` gives the inputs with the `grip` at another point; its flag asks for round values.

    Where `carried` names joints, the canvas snaps the grip to anything but them.
    `drop` gives the final result where that takes more work than a frame of the drag.
    """

    name: str
    grip: complex
    move: Callable[[complex, bool], Any]
    carried: frozenset[str] = frozenset()
    drop: Callable[[complex], Any] | None = None


class Skeleton(NamedTuple):
    """What the pointer can snap to: named points, and segments as pairs of indices into them."""

    names: Names
    points: Vectors
    segments: Any


class Presentation(Protocol):
    @property
    def case(self) -> str: ...
    @property
    def figures(self) -> dict[Measure, Figure]: ...
    @property
    def tables(self) -> list[Table]: ...
    @property
    def summaries(self) -> list[Table]:
        """Tables about all load cases together."""

    @property
    def findings(self) -> list[Finding]: ...
    @property
    def skeleton(self) -> Skeleton: ...

    def placeholder(self, measure: Measure) -> str:
        """What to say in a plan that is empty."""

    def legend(self) -> list[LegendEntry]:
        """Everything that a legend may have to explain; only the roles that are drawn are shown."""

    def owner_at(self, point: complex, reach: float) -> Owner | None:
        """The area of the layout, as opposed to a mark, that a point lies in."""

    def spotlight(self, owner: Owner) -> Spotlight: ...
    def describe(self, owner: Owner) -> str: ...
    def can_select(self, owner: Owner) -> bool: ...
    def inspect(self, selection: Collection[Owner]) -> list[Group]: ...
    def delete(self, selection: Collection[Owner]) -> Any: ...
    def cure(self, name: str) -> Edit: ...

    def drag(self, owner: Owner, selection: Collection[Owner], measure: Measure, scale: float) -> Drag:
        """Raises InputError, with the reason, for what cannot be dragged."""


class Parameter(NamedTuple):
    """Defaults are in metres and kilonewtons. A plain "number" is a count."""

    name: str
    quantity: Quantity
    default: float
    positive: bool = True


class Template(NamedTuple):
    name: str
    title: str
    build: Callable[..., Any]
    parameters: tuple[Parameter, ...]
