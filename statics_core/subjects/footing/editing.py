"""Edits of a footing, and the tools that make them."""

from collections.abc import Collection
from typing import Any

from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.report import Owner
from statics_core.base.rounding import tidy, tidy_point
from statics_core.kit.edits import Edit
from statics_core.kit.entries import replaced, without_numbered
from statics_core.kit.tools import Gesture, Operation, Placed, Request, Tool, Value, arrow_ghost, force_of

from .layout import is_in_plan, plan_middle
from .loading import Loading
from .model import ColumnLoad, Footing, Founded, LineLoad, changed_footing

# A share of the length, within which a moment joins a column.
_NEAR = 0.02


def with_load(footing: Footing, index: int, **values: Any) -> Founded:
    loads = footing.loads
    return changed_footing(footing, loads=replaced(loads, index, replace(loads[index], **values)))


def with_line_load(footing: Footing, index: int, **values: Any) -> Founded:
    lines = footing.line_loads
    return changed_footing(footing, line_loads=replaced(lines, index, replace(lines[index], **values)))


def with_ends(footing: Footing, left: float, right: float) -> Founded:
    """The loads stay where they are."""
    if right <= left:
        raise InputError("the footing’s right end must lie to the right of its left end.")
    return changed_footing(footing, start=(tidy(left), footing.base), length=tidy(right - left))


def with_thickness(footing: Footing, thickness: float) -> Founded:
    """Loads on the top move with it."""
    if thickness < 0:
        raise InputError("the footing’s thickness cannot be negative.")
    top = tidy(footing.base + thickness)
    loads = tuple(
        replace(load, at=(load.at[0], top)) if not footing.height_of(load) else load for load in footing.loads
    )
    return changed_footing(footing, thickness=tidy(thickness), loads=loads)


def without(footing: Footing, selection: Collection[Owner]) -> Founded:
    return changed_footing(
        footing,
        loads=without_numbered(footing.loads, selection, "column"),
        line_loads=without_numbered(footing.line_loads, selection, "line-load"),
        limit=None if Owner("limit", "") in selection else footing.limit,
    )


def _outline(placed: Placed) -> Edit:
    """The loads keep their shares of the length, and their heights above the top."""
    footing, (first, second) = placed.inputs.footing, placed.points
    (left, right), (base, top) = sorted((first.real, second.real)), sorted((first.imag, second.imag))
    if left == right:
        raise InputError("the footing needs a length; click two opposite corners of its side.")

    def carried(x: float) -> float:
        return tidy(left + (x - footing.left) * (right - left) / footing.length)

    loads = tuple(
        replace(load, at=(carried(load.at[0]), tidy(top + max(footing.height_of(load), 0.0))))
        for load in footing.loads
    )
    lines = tuple(replace(line, between=tuple(map(carried, line.between))) for line in footing.line_loads)
    sizes = {"start": (tidy(left), tidy(base)), "length": tidy(right - left), "thickness": tidy(top - base)}
    return Edit("Draw the footing", changed_footing(footing, **sizes, loads=loads, line_loads=lines))


def _column_at(footing: Footing, point: complex) -> ColumnLoad:
    if is_in_plan(footing, point):
        x, across = tidy_point(point - 1j * plan_middle(footing).imag)
        return ColumnLoad((x, footing.top), across=across)
    return ColumnLoad((tidy(point.real), max(tidy(point.imag), footing.top)))


def _load(placed: Placed) -> Edit:
    footing = placed.inputs.footing
    load = replace(_column_at(footing, placed.point), force=tidy_point(force_of(placed)))
    return Edit("Add load", changed_footing(footing, loads=(*footing.loads, load)))


def _moment(placed: Placed) -> Edit:
    footing, (moment,) = placed.inputs.footing, placed.values
    if not moment:
        raise InputError("the moment is zero; set it above the plan.")
    for index, load in enumerate(footing.loads):
        if abs(load.at[0] - placed.point.real) <= _NEAR * footing.length:
            return Edit("Add moment", with_load(footing, index, moment=tidy(load.moment + moment)))
    load = replace(_column_at(footing, placed.point), moment=tidy(moment))
    return Edit("Add moment", changed_footing(footing, loads=(*footing.loads, load)))


def _line_load(placed: Placed) -> Edit:
    footing, (load,) = placed.inputs.footing, placed.values
    start, end = sorted(tidy(min(max(point.real, footing.left), footing.right)) for point in placed.points)
    if not load:
        raise InputError("the load’s size is zero; set it above the plan.")
    if start == end:
        raise InputError("a line load must cover some length of the footing.")
    lines = *footing.line_loads, LineLoad((start, end), tidy(load))
    return Edit("Add line load", changed_footing(footing, line_loads=lines))


def _centre(request: Request) -> Edit:
    """Its own weight moves with it, and so has no say."""
    footing = request.inputs.footing
    if (eccentricity := Loading(replace(footing, unit_weight=0.0)).eccentricity) is None:
        raise InputError("the footing needs a downward load to be centred under.")
    left = footing.left + eccentricity.real
    loads = footing.loads
    if eccentricity.imag:
        # Line loads stay on the long axis, so the columns are centred by themselves.
        columns = Loading(replace(footing, unit_weight=0.0, line_loads=())).eccentricity
        loads = tuple(replace(load, across=tidy(load.across - (columns or 0j).imag)) for load in loads)
    return Edit("Centre the footing", changed_footing(footing, start=(tidy(left), footing.base), loads=loads))


PLACEMENTS = (
    Tool(
        "outline",
        Gesture.SPAN,
        (
            "Footing: click a corner of its side view. It takes the place of the old one.",
            "Footing: click the opposite corner.",
        ),
        _outline,
    ),
    Tool(
        "load",
        Gesture.AIMED,
        ("Load: click on the footing or at the head of a column, or drag from there to aim it.",),
        _load,
        (Value("Load", "force", 500.0), Value("at", "angle", 270.0)),
        ghost=arrow_ghost,
        turn=180,
    ),
    Tool(
        "line-load",
        Gesture.SPAN,
        ("Line load: click where it starts on the footing.", "Line load: click where it ends."),
        _line_load,
        (Value("Load", "line load", 50.0),),
    ),
    Tool(
        "moment",
        Gesture.POINT,
        ("Moment: click a column or the footing. A positive one turns counter-clockwise.",),
        _moment,
        (Value("Moment", "moment", 100.0),),
    ),
)
OPERATIONS = (Operation("centre", "Centre the footing under its loads", _centre),)
