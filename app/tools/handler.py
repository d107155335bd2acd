"""What every tool has in common. Tools know nothing of Qt's events."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from statics_core.base.geometry import Box
from statics_core.base.report import Owner
from statics_core.base.units import Quantity
from statics_core.drawing.figure import Measure
from statics_core.drawing.plate import Plate
from statics_core.drawing.viewport import Viewport

from ..workspace import Workspace

# Millimetres on the screen.
PICK_REACH = 1.7
DRAG_THRESHOLD = 1.0


class Pointer(NamedTuple):
    """`free` is set while Ctrl switches snapping off; `owner` finds what lies under the pointer."""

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

    label: str
    quantity: Quantity | Literal["switch"]
    value: float
    optional: bool = False


class Handler:
    """A tool that `draws` works in its `plans` and takes typed points.

    One that has `finished` hands on to the tool `then`.
    """

    draws = False
    keeps_selection = False
    plans: tuple[Measure, ...] = ("length",)
    then = "select"
    pattern = "x,y   @dx,dy   @length<angle"

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self.options: tuple[Option, ...] = ()
        self.finished = False

    @property
    def is_offered(self) -> bool:
        """In practice mode the task is not to be changed."""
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
        return []
