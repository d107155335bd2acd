"""What a subject offers to the window, the sheet and the terminal. `Any` is the subject's inputs."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np

from ..drawing.figure import Figure, Marks, Measure, names_of
from ..drawing.keys import LegendEntry
from ..drawing.views import Views
from ..errors import InputError
from ..geometry import Names, Numbers, Point, Vectors
from ..report import Finding, Owner, Table
from ..schema import Input, suggestion
from ..style import Style
from ..units import Quantity, Units
from .drafting import CaseEditing, LoadTest, Modifying, Operation, Placement, Request
from .practice import Practice
from .steps import Playback

Chosen = TypeVar("Chosen")


class Part(NamedTuple):
    """A part of the figures that can be hidden."""

    key: str
    title: str
    shown: bool = True


class Construction(NamedTuple):
    """A name for `--show`: the parts that it switches, and the edit that makes any choice it still lacks."""

    title: str
    parts: dict[str, bool]
    prepare: Callable[[Any, Units], "Edit"] | None = None


class Spotlight(NamedTuple):
    """What lights up with the thing pointed at, and extra marks that explain it, for each plan."""

    owners: frozenset[Owner]
    marks: dict[Measure, list[Marks]]


class Edit(NamedTuple):
    """`case` is the load case to show afterwards, and `remark` something to tell the user."""

    name: str
    result: Any
    case: str = ""
    remark: str = ""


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
    Without a grip, it is the point that was pressed.

    Unless `carried` is None, the canvas snaps the grip to the skeleton, less the points named there.
    `drop` gives the final result where that takes more work than a frame of the drag.
    `remark` says what there is to say about the latest move.
    """

    name: str
    grip: complex | None
    move: Callable[[complex, bool], Any]
    carried: frozenset[str] | None = None
    drop: Callable[[complex], Any] | None = None
    remark: Callable[[], str] = str


class Grab(NamedTuple):
    """The start of a drag: what was pressed, in which plan, at what scale and at which of its points."""

    owner: Owner
    selection: Collection[Owner]
    measure: Measure
    scale: float
    point: complex


class Skeleton(NamedTuple):
    """What the pointer can snap to: named points, and segments as pairs of indices into them."""

    names: Names
    points: Vectors
    segments: Any

    @staticmethod
    def of(points: Mapping[str, Point], segments: Iterable[tuple[int, int]] = ()) -> "Skeleton":
        places = np.array([complex(*place) for place in points.values()], dtype=complex)
        ends = np.array(list(segments), dtype=np.intp).reshape(-1, 2)
        return Skeleton(names_of(*points), places, ends[places[ends[:, 0]] != places[ends[:, 1]]])


class Space(NamedTuple):
    """The views of a drawing in space, and the named points in it that the pointer can take."""

    views: Views
    names: Names
    points: Numbers


@dataclass(frozen=True)
class Chart:
    """A curve of points x + iy over axes. `value` reads it exactly; `marked` are places to point out.

    Its `grips` can be moved, added and deleted, and `redraw` then takes them all.
    """

    title: str
    across: str
    up: str
    curve: Vectors
    value: Callable[[float], float]
    marked: Numbers
    symbol: str = "η"
    grips: Vectors | None = None
    redraw: Callable[[Vectors], Edit] | None = None


class Setting(NamedTuple):
    """How a solved subject is looked at. `shown` are the keys of the parts that are not hidden."""

    units: Units
    style: Style
    case: str | None
    shown: frozenset[str]


class SecondPlan(NamedTuple):
    """What stands in place of the force plan. It is drawn in its quantity's customary unit."""

    title: str
    quantity: Quantity


class Solved(ABC):
    """Everything that follows from a subject's inputs. The first construction is the main one."""

    @property
    @abstractmethod
    def parts(self) -> tuple[Part, ...]: ...

    @property
    @abstractmethod
    def constructions(self) -> dict[str, Construction]: ...

    @property
    def views(self) -> list[str]:
        """The load cases that can be looked at."""
        return []

    def require_view(self, name: str | None) -> None:
        if name is not None and name not in self.views:
            known = f"; there are: {', '.join(self.views)}" if self.views else ""
            raise InputError(f'there is no load case "{name}"{suggestion(name, self.views) or known}.')

    @abstractmethod
    def findings(self, cases: list[str]) -> list[Finding]: ...

    def findings_elsewhere(self, cases: Sequence[str]) -> list[Finding]:
        """What somebody who looks only at these load cases must know of the others."""
        return []

    @abstractmethod
    def to_dict(self, case: str | None = None) -> dict[str, Any]:
        """What `seileck solve --json` prints."""


class Presentation(ABC):
    """One look at a solved subject. `convention` is a sentence for the printed sheet, and `construction`
    the name of the one that is shown, among the subject's `titles`.

    The `leading` plan, if there is one, gets more of the sheet, and a force plan more of the window too;
    so does a layout plan that `needs_width`.
    """

    case = ""
    construction = ""
    convention = ""
    leading: Measure | None = None
    second_plan: SecondPlan | None = None
    needs_width = False

    @property
    @abstractmethod
    def figures(self) -> dict[Measure, Figure]: ...

    @property
    @abstractmethod
    def tables(self) -> list[Table]: ...

    @property
    def given(self) -> list[Table]:
        """Inputs that the figures do not show, and that a worksheet or a checker needs."""
        return []

    @property
    def summaries(self) -> list[Table]:
        """Tables about all load cases together."""
        return []

    @property
    @abstractmethod
    def playback(self) -> Playback:
        """Raises CannotConstruct, with the reason, if there is nothing to draw."""

    @property
    def results(self) -> dict[str, Any]:
        """What the construction that is shown adds to the JSON."""
        return {}

    @property
    def answers_failure(self) -> bool:
        """Whether the construction shows how loads are carried that the drawing, as it is, cannot carry."""
        return False

    @property
    def practice(self) -> Practice | None:
        """Given while the answer is hidden and a student draws it."""
        return None

    @property
    def chart(self) -> Chart | None:
        return None

    def chart_of(self, selection: Collection[Owner]) -> Chart | None:
        return self.chart

    @property
    def space(self) -> Space | None:
        return None

    @property
    def solid(self) -> list[tuple[str, Numbers]]:
        """The lines of a drawing in space, as batches of a role and segments (n, 2, 3)."""
        return []

    @property
    @abstractmethod
    def findings(self) -> list[Finding]: ...

    @property
    @abstractmethod
    def skeleton(self) -> Skeleton: ...

    @property
    @abstractmethod
    def everything(self) -> Iterable[Owner]:
        """What Select all takes."""

    @abstractmethod
    def placeholder(self, measure: Measure) -> str:
        """What to say in a plan that is empty."""

    @abstractmethod
    def legend(self) -> list[LegendEntry]:
        """Everything that a legend may have to explain; only the roles that are drawn are shown."""

    def owner_at(self, point: complex, reach: float) -> Owner | None:
        """The area of the layout, as opposed to a mark, that a point lies in."""
        return None

    def spotlight(self, owner: Owner) -> Spotlight:
        return Spotlight(frozenset([owner]), {})

    @abstractmethod
    def describe(self, owner: Owner) -> str: ...

    @abstractmethod
    def can_select(self, owner: Owner) -> bool: ...

    @abstractmethod
    def inspect(self, selection: Collection[Owner]) -> list[Group]: ...

    @abstractmethod
    def delete(self, selection: Collection[Owner]) -> Any: ...

    def cure(self, name: str) -> Edit:
        raise InputError(f'there is nothing for "{name}" to put right.')

    @property
    def reset_pole(self) -> Callable[[], Any] | None:
        """The edit that leaves the pole to the program again, if the user has moved it."""
        return None

    @abstractmethod
    def drag(self, grab: Grab) -> Drag:
        """Raises InputError, with the reason, for what cannot be dragged."""


class Parameter(NamedTuple):
    """Defaults are in metres and kilonewtons. A plain "number" is a count."""

    name: str
    quantity: Quantity
    default: float
    positive: bool = True


class Template(NamedTuple):
    """`show` names the construction that it opens with. A `small` one reads better in centimetres."""

    name: str
    title: str
    build: Callable[..., Any]
    parameters: tuple[Parameter, ...]
    show: str = ""
    small: bool = False


@dataclass(frozen=True)
class Subject:
    """A row of the table of subjects. `plan_quantity` is what its force plan measures."""

    name: str
    inputs: type[Input]
    blank: Callable[[Units], Any]
    read: Callable[[dict[str, Any]], Any]
    write: Callable[[Any], dict[str, Any]]
    solve: Callable[[Any, Style], Solved]
    # The last argument is the presentation at the start of a drag, whose scales hold until it ends.
    present: Callable[[Any, Setting, Any], Presentation]
    in_units: Callable[[Any, Units, Units], Any]
    # The named points, which dimensions hold on to.
    points: Callable[[Any], Mapping[str, Point]]
    templates: tuple[Template, ...]
    placements: tuple[Placement, ...]
    hint: str
    modifying: Modifying | None = None
    operations: tuple[Operation, ...] = ()
    # The constructions that the Study menu switches between, by name.
    titles: Mapping[str, str] = field(default_factory=dict)
    load_cases: CaseEditing | None = None
    # Makes something of a load test on the clipboard.
    paste_table: Callable[[Request, LoadTest], Edit] | None = None
    # Where a subject in the plane and one in space have the same keys, whether a file is this one's.
    claims: Callable[[dict[str, Any]], bool] = lambda _: True
    plan_quantity: Quantity = "force"
    # About how many millimetres an empty canvas shows.
    blank_width: float = 16_000

    @property
    def keys(self) -> tuple[str, ...]:
        """The top-level keys of the document file that hold this subject."""
        return self.inputs.__struct_encode_fields__


class Scales:
    """The scales that a figure chooses for itself. In a drag it keeps those from before it."""

    def __init__(self, before: "Scales | None") -> None:
        self._chosen: dict[str, Any] = dict(before._chosen) if before else {}

    def known(self, key: str) -> Any:
        return self._chosen.get(key)

    def held(self, key: str, choose: Callable[[], Chosen]) -> Chosen:
        if key not in self._chosen:
            self._chosen[key] = choose()
        return cast(Chosen, self._chosen[key])
