"""What can be pointed at is a layer. A view is a pile of them, and asks them from the top down.

From the bottom up they are the subject's `Drawing`, the `Working` of its construction, and the annotations.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar, cast

import numpy as np

from statics_core.base.geometry import Indices, Names, Numbers, Point, Vectors
from statics_core.base.report import Owner
from statics_core.base.style import Style
from statics_core.base.text import Message
from statics_core.base.units import Units
from statics_core.drawing.figure import Marks, Measure, names_of
from statics_core.drawing.keys import LegendEntry
from statics_core.drawing.views import Views

from .canvas import Canvas
from .edits import Drag, Edit, Grab
from .inspector import Group
from .reports import Report
from .steps import Figures

Chosen = TypeVar("Chosen")
Results = TypeVar("Results")


class Spotlight(NamedTuple):
    """What lights up with the thing pointed at, and extra marks that explain it, for each plan."""

    owners: frozenset[Owner]
    marks: dict[Measure, list[Marks]]


class Skeleton(NamedTuple):
    """What the pointer can snap to: named points, and segments as pairs of indices into them."""

    names: Names
    points: Vectors
    segments: Indices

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


class Layer:
    """One part of what is shown, with its own answers to the pointer. None leaves an answer to those beneath.

    Everything that it draws with an owner is a point or a line with that name; see `landmarks`.
    """

    # For each kind of owner, a sentence for the status bar. It may have the place {name}.
    about: Mapping[str, Message] = {}
    # What each role means in the legend. Only the roles that are drawn are listed.
    roles: Mapping[str, Message] = {}
    # For each kind of owner, the name of the command that deletes one. It may have the place {name}.
    deletions: Mapping[str, Message] = {}
    # The kinds of owner that the layers beneath do not get to see in a selection.
    private_kinds: Collection[str] = ()
    # Whether the subject's drawing is out of reach while this one is shown.
    covers = False

    def figures(self, step: int | None) -> Figures:
        """What it adds to the plans, at this step of the construction or when that is finished."""
        return {}

    def legend(self) -> list[LegendEntry]:
        return [LegendEntry(role, str(meaning)) for role, meaning in self.roles.items()]

    def placeholder(self, measure: Measure) -> str | None:
        """What to say in a plan that is empty."""
        return None

    def owner_at(self, point: complex, reach: float) -> Owner | None:
        """The area of the layout plan, as opposed to a mark, that a point lies in."""
        return None

    def describe(self, owner: Owner) -> str | None:
        sentence = self.about.get(owner.kind)
        return sentence(name=owner.name) if sentence else None

    def spotlight(self, owner: Owner) -> Spotlight | None:
        return None

    def can_select(self, owner: Owner) -> bool | None:
        return None

    def everything(self) -> Iterable[Owner]:
        """What Select all takes from it."""
        return ()

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        """Its groups in the inspector, for a selection that may be empty or hold other layers' owners."""
        return []

    def chart(self, selection: Collection[Owner]) -> Chart | None:
        return None

    def drag(self, grab: Grab) -> Drag | None:
        """Raises InputError, with the reason, for something of its own that cannot be dragged."""
        return None

    def delete(self, selection: Collection[Owner]) -> Any | None:
        """Its inputs without what is selected of them."""
        return None


class Drawing(Layer, ABC, Generic[Results]):
    """The subject itself as a layer: what the user drew, whichever construction is shown over it.

    It has no figures of its own. Each construction calls `paint`, or draws the subject in a way of its own.
    """

    # The load case that is looked at, if the subject has any.
    case = ""

    def __init__(self, results: Results, setting: Setting, scales: Scales) -> None:
        self.results = results
        self.setting = setting
        self.units = setting.units
        self.scales = scales

    @property
    @abstractmethod
    def skeleton(self) -> Skeleton: ...

    @property
    def space(self) -> Space | None:
        return None

    @abstractmethod
    def paint(self, canvas: Canvas) -> None:
        """Draw the bare subject."""

    @abstractmethod
    def report(self) -> Report:
        """What there is to say of the subject when no construction can be made."""
