"""What the drawing tools do to a subject. The window supplies the gestures, and a subject their meaning."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any, NamedTuple

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Numbers, Similarity, Vectors, direction_of
from statics_core.base.progress import Progress, unwatched
from statics_core.base.report import Owner
from statics_core.base.screws import SpacePoint
from statics_core.base.text import N_, Message, _
from statics_core.base.units import Quantity, Units
from statics_core.drawing.plate import Plate, arrows

from .edits import Edit

# A tool with these snaps takes no other points.
JOINTS_ONLY = frozenset({"joint"})


class Menu(Enum):
    """The sections of the menus in which a subject can offer a tool, a construction or an operation."""

    DRAW = auto()
    DRAW_LOADS = auto()
    MODIFY = auto()
    LOADS = auto()
    CONSTRUCTIONS = auto()
    STUDY_TOOLS = auto()
    DIAGRAMS = auto()
    ELASTIC_METHODS = auto()
    APPROXIMATIONS = auto()
    ELASTIC_TOOLS = auto()
    DESIGN = auto()
    DESIGN_CONSTRUCTIONS = auto()


class Bar(Enum):
    """The places for a button: with its label above the plans, or in a group of icons beside them."""

    TOP = auto()
    SIDE_MODIFY = auto()
    SIDE_LOADS = auto()
    SIDE_METHODS = auto()


class Button(NamedTuple):
    """How a tool is offered. `name` is also that of its icon, and & in the `title` marks its letter.

    `label` is the word or two beside its icon in the top bar. Within a menu or a bar, buttons keep the order
    of the subject's tools.
    """

    name: str
    title: Message
    keys: str = ""
    menu: Menu = Menu.DRAW
    bar: Bar | None = None
    label: Message | None = None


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

    label: Message
    quantity: Quantity
    default: float


class FinishedGesture(NamedTuple):
    """A finished gesture. `joint` names the skeleton's point under its last click; `adding` is Shift.

    `values` are in the document's units. In space there are `space_points` in place of `points`.
    """

    inputs: Any
    case: str
    points: tuple[complex, ...]
    joint: str | None
    values: tuple[float, ...]
    adding: bool
    units: Units
    space_points: tuple[SpacePoint, ...] = ()

    @property
    def point(self) -> complex:
        return self.points[-1]


@dataclass(frozen=True)
class Tool:
    """A gesture with the pointer, and the edit that `place` makes of it.

    `prompts` are for the first click and for the later ones. `snaps` None takes every kind.

    `ghost` draws the symbol at a point of the paper. `turn` leads from the direction of a drag to the angle.
    `offered` says for which inputs the tool is there.
    """

    button: Button
    gesture: Gesture
    prompts: tuple[Message, ...]
    place: Callable[[FinishedGesture], Edit]
    values: tuple[Value, ...] = ()
    snaps: frozenset[str] | None = None
    ghost: Callable[[complex, tuple[float, ...]], Plate] | None = None
    turn: int = 0
    offered: Callable[[Any], bool] = lambda _inputs: True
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


class Question(NamedTuple):
    """The form of an operation. With a `case` it also asks for a load case, and proposes this name."""

    advice: str
    values: tuple[Value, ...]
    case: str | None = None


@dataclass(frozen=True)
class Operation:
    """A command of the subject's own in a menu, and a name for `seileck design`. It may take long.

    Its `values` are asked for in a form, under the `advice`; those `proposed` take the defaults' place.
    Where the values themselves depend on the drawing, `ask` makes the form.
    """

    name: str
    title: Message
    run: Callable[[Request], Edit]
    values: tuple[Value, ...] = ()
    keys: str = ""
    advice: Message | None = None
    offered: Callable[[Any], bool] = lambda _inputs: True
    proposed: Callable[[Request], tuple[float, ...]] | None = None
    ask: Callable[[Request], Question] | None = None
    menu: Menu = Menu.DESIGN
    bar: Bar | None = None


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
    """How the load cases of a subject are edited. Each function takes the inputs and a case's name.

    The inputs hold `cases` and `combinations` by name, and each load has a `self_weight`. `weigh` sets the
    factor on the self-weight in a case, and `combine` the factors of a combination. `first_case` names the
    case that is made for a load while there is none.
    """

    remove: Callable[[Any, str], Any]
    weigh: Callable[[Any, str, float], Any]
    add: Callable[[Any, str], Any]
    combine: Callable[[Any, str, dict[str, float]], Any]
    first_case: str = "dead"


class LoadTest(NamedTuple):
    """The readings of a load test in the document's units, and what there is to say of their table."""

    settlements: Numbers
    loads: Numbers
    notes: list[str]


def force_of(placed: FinishedGesture) -> complex:
    """The force of a tool whose options are a size and an angle."""
    size, angle = placed.values
    if not size:
        raise InputError(_("The size of the load is zero. Set it above the plan."))
    return size * direction_of(angle)


def arrow_ghost(at: complex, values: tuple[float, ...]) -> Plate:
    way = direction_of(values[1] if len(values) > 1 else 270) * (1 if values[0] >= 0 else -1)
    return arrows("preview", at + way * np.array([[-13.0, -1.3]]))


FORCE_VALUES = (Value(N_("Load"), "force", 10.0), Value(N_("Angle"), "angle", 270.0))
