"""What the drawing tools do to a subject. The window supplies the gestures, and a subject their meaning."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..drawing.plate import Plate, arrows
from ..errors import InputError
from ..geometry import Numbers, Similarity, Vectors, direction_of
from ..progress import Progress, unwatched
from ..report import Owner
from ..screws import Spot
from ..units import Quantity, Units

if TYPE_CHECKING:
    from .interface import Edit


# A tool with these snaps takes no other points.
JOINTS_ONLY = frozenset({"joint"})


class Gesture(Enum):
    """One click; a click or a drag that sets the last option, an angle; two clicks; a chain of clicks that
    acts after each; a loop that acts when it is closed; or a stroke, dragged or from click to click."""

    POINT = auto()
    AIMED = auto()
    SPAN = auto()
    CHAIN = auto()
    LOOP = auto()
    STROKE = auto()


class Value(NamedTuple):
    """An option of a tool, in its quantity's customary unit. One that starts as NaN may be left empty."""

    label: str
    quantity: Quantity
    default: float


class Placed(NamedTuple):
    """A finished gesture. `joint` names the skeleton's point under its last click; `adding` is Shift.

    `values` are in the document's units. In space there are `spots` in place of `points`.
    """

    inputs: Any
    case: str
    points: tuple[complex, ...]
    joint: str | None
    values: tuple[float, ...]
    adding: bool
    units: Units
    spots: tuple[Spot, ...] = ()

    @property
    def point(self) -> complex:
        return self.points[-1]


@dataclass(frozen=True)
class Placement:
    """`prompts` are for the first click and for the later ones. `snaps` None takes every kind.

    `ghost` draws the symbol at a point of the paper. `turn` leads from the direction of a drag to the angle.
    `offered` says for which inputs the tool is there.
    """

    tool: str
    gesture: Gesture
    prompts: tuple[str, ...]
    place: Callable[[Placed], "Edit"]
    values: tuple[Value, ...] = ()
    snaps: frozenset[str] | None = None
    ghost: Callable[[complex, tuple[float, ...]], Plate] | None = None
    turn: int = 0
    offered: Callable[[Any], bool] = lambda _: True
    in_space: bool = False


class Request(NamedTuple):
    """An operation is asked for. `values` are in the document's units."""

    inputs: Any
    case: str
    selection: tuple[Owner, ...]
    values: tuple[float, ...]
    units: Units
    progress: Progress = unwatched

    def selected(self, kind: str) -> list[str]:
        return [name for own, name in self.selection if own == kind]


@dataclass(frozen=True)
class Operation:
    """An item of the Design menu, and a name for `seileck design`. It may take long.

    Its `values` are asked for in a form, under the `advice`; those `proposed` take the defaults' place.
    """

    name: str
    title: str
    run: Callable[[Request], "Edit"]
    values: tuple[Value, ...] = ()
    keys: str = ""
    advice: str = ""
    offered: Callable[[Any], bool] = lambda _: True
    proposed: Callable[[Request], tuple[float, ...]] | None = None


class Changed(NamedTuple):
    """The inputs after a part was copied in, what is new in them, and anything to warn of."""

    inputs: Any
    new: list[Owner]
    warning: str = ""


@dataclass(frozen=True)
class Modifying:
    """How move, copy, mirror, rotate, scale, array and the clipboard treat a subject.

    A part has the type of the inputs. `extract` gives None if the selection holds nothing of the subject's.
    """

    extract: Callable[[Any, Collection[Owner]], Any]
    insert: Callable[[Any, Any, Sequence[Similarity], Units], Changed]
    transform: Callable[[Any, Collection[Owner], Similarity], Any]
    segments: Callable[[Any], Vectors]
    describe: Callable[[Any], str]


class CaseEditing(NamedTuple):
    """For a subject with `cases` and `combinations`: how one is deleted, and given a share of self-weight."""

    remove: Callable[[Any, str], Any]
    weigh: Callable[[Any, str, float], Any]


class LoadTest(NamedTuple):
    """The readings of a load test in the document's units, and what there is to say of their table."""

    settlements: Numbers
    loads: Numbers
    notes: list[str]


def force_of(placed: Placed) -> complex:
    """The force of a tool whose options are a size and an angle."""
    size, angle = placed.values
    if not size:
        raise InputError("the load’s size is zero; set it above the plan.")
    return size * direction_of(angle)


def arrow_ghost(at: complex, values: tuple[float, ...]) -> Plate:
    way = direction_of(values[1] if len(values) > 1 else 270) * (1 if values[0] >= 0 else -1)
    return arrows("preview", at + way * np.array([[-13.0, -1.3]]))


FORCE_VALUES = (Value("Load", "force", 10.0), Value("at", "angle", 270.0))
