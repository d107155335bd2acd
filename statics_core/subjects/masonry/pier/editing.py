"""The edits of a pier's outline, its loads and its backfills, and the tools that make them."""

from typing import Any

from msgspec.structs import replace

from statics_core.base.geometry import Point
from statics_core.base.rounding import tidy, tidy_point
from statics_core.base.text import N_, _
from statics_core.kit import buttons
from statics_core.kit.edits import Edit
from statics_core.kit.numbered import NumberedList
from statics_core.kit.tools import FORCE_VALUES, FinishedGesture, Gesture, Tool, Value, arrow_ghost, force_of

from .model import Backfill, PierInputs, PierLoad, changed_pier

CORNERS: NumberedList[PierInputs, Point] = NumberedList(
    "corner",
    lambda inputs: inputs.pier.outline,
    lambda inputs, corners: changed_pier(inputs, outline=corners),
)
LOADS: NumberedList[PierInputs, PierLoad] = NumberedList(
    "pier-load",
    lambda inputs: inputs.pier.loads,
    lambda inputs, loads: changed_pier(inputs, loads=loads),
    grips=("load-grip",),
)
BACKFILLS: NumberedList[PierInputs, Backfill] = NumberedList(
    "backfill",
    lambda inputs: inputs.pier.backfills,
    lambda inputs, backfills: changed_pier(inputs, backfills=backfills),
)
LISTS: tuple[NumberedList[PierInputs, Any], ...] = (CORNERS, LOADS, BACKFILLS)


def points_of(inputs: PierInputs) -> dict[str, Point]:
    return {str(number): corner for number, corner in enumerate(inputs.pier.outline, 1)}


def move_corner(inputs: PierInputs, index: int, to: complex) -> PierInputs:
    """Move one corner. A corner of the base takes the others there up or down with it."""
    outline = list(inputs.pier.outline)
    moved = tidy_point(to)
    foot = min(y for __, y in outline)
    if outline[index][1] == foot:
        outline = [(x, moved[1] if y == foot else y) for x, y in outline]
    outline[index] = moved
    return CORNERS.store(inputs, tuple(outline))


def change_load(inputs: PierInputs, index: int, **values: complex) -> PierInputs:
    pairs = {key: tidy_point(value) for key, value in values.items()}
    return LOADS.replacing(inputs, index, replace(inputs.pier.loads[index], **pairs))


def change_backfill(inputs: PierInputs, index: int, **values: float | None) -> PierInputs:
    return BACKFILLS.replacing(inputs, index, replace(inputs.pier.backfills[index], **values))


def _draw_outline(placed: FinishedGesture) -> Edit:
    return Edit(_("Draw the outline"), CORNERS.store(placed.inputs, tuple(map(tidy_point, placed.points))))


def _add_load(placed: FinishedGesture) -> Edit:
    load = PierLoad(tidy_point(placed.point), tidy_point(force_of(placed)))
    return Edit(_("Add load"), LOADS.adding(placed.inputs, load))


def _add_backfill(placed: FinishedGesture) -> Edit:
    outline = placed.inputs.pier.outline
    weight, repose = placed.values
    is_left = placed.point.real < sum(x for x, __ in outline) / len(outline)
    backfill = Backfill("left" if is_left else "right", tidy(placed.point.imag), weight, repose)
    return Edit(
        _("Add earth") if backfill.is_earth else _("Add water"), BACKFILLS.adding(placed.inputs, backfill)
    )


TOOLS = (
    Tool(
        buttons.OUTLINE,
        Gesture.LOOP,
        (
            N_("Outline: click its corners. It takes the place of the old one."),
            N_("Outline: click the next corner, or the first to close it."),
        ),
        _draw_outline,
    ),
    Tool(
        buttons.LOAD,
        Gesture.AIMED,
        (N_("Load: click where it acts, or drag from there to aim it."),),
        _add_load,
        FORCE_VALUES,
        ghost=arrow_ghost,
        turn=180,
    ),
    Tool(
        buttons.FILL,
        Gesture.POINT,
        (N_("Earth or water: click beside the wall, at the level of its surface. Water has no friction."),),
        _add_backfill,
        (Value(N_("Weight"), "unit weight", 18.0), Value(N_("Friction"), "angle", 30.0)),
    ),
)
