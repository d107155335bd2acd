"""A change to a drawing: finished, or following the pointer."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from statics_core.base.report import Owner
from statics_core.drawing.figure import Measure


class Edit(NamedTuple):
    """A finished change: its name in the undo list, and the new inputs.

    Afterwards the window shows the load `case`, makes the `remark`, and selects the `selection`, if given.
    """

    name: str
    result: Any
    case: str = ""
    remark: str = ""
    selection: Sequence[Owner] | None = None


class Grab(NamedTuple):
    """The start of a drag: what was pressed, in which plan, at what scale and at which of its points."""

    owner: Owner
    selection: Collection[Owner]
    measure: Measure
    scale: float
    point: complex


@dataclass(frozen=True)
class Drag:
    """A change that follows the pointer, and becomes one command of this `name` on release.

    `move` gives the inputs with the `grip` at another point; its flag asks for round values. Without a
    grip, it is the point that was pressed. Unless `carried` is None, the canvas snaps the grip to the
    skeleton, less the points named there. `drop` gives the final result where that takes more work than a
    frame of the drag. `remark` says what there is to say about the latest move.
    """

    name: str
    grip: complex | None
    move: Callable[[complex, bool], Any]
    carried: frozenset[str] | None = None
    drop: Callable[[complex], Any] | None = None
    remark: Callable[[], str] = str
