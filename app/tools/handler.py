"""What all handlers of gestures have in common. They know nothing of Qt's events."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from statics_core.base.errors import InputError
from statics_core.base.geometry import Box
from statics_core.base.report import Owner
from statics_core.base.text import N_, Message, _
from statics_core.base.units import Quantity
from statics_core.drawing.figure import Measure
from statics_core.drawing.plate import Plate
from statics_core.drawing.viewport import Viewport

from ..workspace import Workspace

# Millimetres on the screen.
PICK_REACH = 1.7
DRAG_THRESHOLD = 1.0


class Pointer(NamedTuple):
    """Where the pointer is, and which keys are held.

    `free` is set while Ctrl switches snapping off. `owner` finds what lies under the pointer.
    """

    measure: Measure
    viewport: Viewport
    paper: complex
    shift: bool
    free: bool
    owner: Callable[[], Owner | None]

    @property
    def point(self) -> complex:
        return complex(self.viewport.to_figure(self.paper))


@dataclass
class Option:
    """A value that the tool uses for its next click, shown above the layout plan. NaN is an empty field."""

    label: Message
    quantity: Quantity | Literal["switch"]
    value: float
    optional: bool = False


def not_a_point(text: str) -> InputError:
    return InputError(_("“{text}” is not a point. Type x,y or @dx,dy or @length<angle.", text=text))


def same_point_twice() -> InputError:
    return InputError(_("The two points must be different."))


def no_joint_there() -> InputError:
    return InputError(_("There is no joint at that point."))


class Handler:
    """Follows the pointer in its `plans` while its tool is in use, and makes the edit that is meant."""

    # Whether it places things, and so takes typed points.
    draws = False
    keeps_selection = False
    plans: tuple[Measure, ...] = ("length",)
    # The name of the tool that follows once this one has `finished`.
    then = "select"
    # The ways to type a point, as the empty entry field shows them.
    pattern = N_("x,y   @dx,dy   @length<angle")

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self.options: tuple[Option, ...] = ()
        self.finished = False

    @property
    def is_offered(self) -> bool:
        """Whether it suits the open drawing. In practice mode the task is not to be changed."""
        return not self.draws or self.workspace.view.practice is None

    @property
    def prompt(self) -> str:
        """What the next click does."""
        return ""

    @property
    def readout(self) -> str:
        return ""

    @property
    def asks_for(self) -> str:
        """What must be typed next, if anything."""
        return ""

    def begin(self) -> None:
        """Raises InputError if the tool has nothing to work on."""

    def press(self, pointer: Pointer) -> None: ...
    def move(self, pointer: Pointer) -> None: ...
    def release(self, pointer: Pointer) -> None: ...
    def leave(self) -> None: ...
    def enter(self, text: str) -> None: ...

    def cancel(self) -> bool:
        """Drop the step in progress; False if there was none."""
        return False

    def finish(self) -> bool:
        """Act on the points taken so far, if they are enough."""
        return False

    def take_back(self) -> bool:
        """Undo within a step that is not yet a command; False if there is nothing to take back."""
        return False

    def document_changed(self) -> None:
        """The document was changed by something other than this tool."""
        self.cancel()

    def overlay(self, measure: Measure, viewport: Viewport, window: Box) -> Plate:
        """What it shows over a plan, such as a rubber band."""
        return []
