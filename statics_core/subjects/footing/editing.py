"""Edits of a footing, and the tools that make them."""

from collections.abc import Collection

from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.report import Owner
from statics_core.base.rounding import tidy, tidy_point
from statics_core.base.text import N_, _
from statics_core.kit import buttons
from statics_core.kit.edits import Edit
from statics_core.kit.numbered import NumberedList
from statics_core.kit.tools import (
    FinishedGesture,
    Gesture,
    Operation,
    Request,
    Tool,
    Value,
    arrow_ghost,
    force_of,
)

from .layout import is_in_plan, plan_middle
from .loading import FootingLoads
from .model import ColumnLoad, Footing, FootingInputs, FootingLineLoad, changed_footing

LIMIT = Owner("limit", "")
LOADS: NumberedList[FootingInputs, ColumnLoad] = NumberedList(
    "column",
    lambda inputs: inputs.footing.loads,
    lambda inputs, loads: changed_footing(inputs.footing, loads=loads),
    grips=("load-grip",),
)
LINE_LOADS: NumberedList[FootingInputs, FootingLineLoad] = NumberedList(
    "line-load",
    lambda inputs: inputs.footing.line_loads,
    lambda inputs, lines: changed_footing(inputs.footing, line_loads=lines),
    grips=("line-start", "line-end"),
)
# A share of the length, within which a moment joins a column.
_NEAR = 0.02


def with_load(footing: Footing, index: int, **values: object) -> FootingInputs:
    return LOADS.replacing(FootingInputs(footing), index, replace(footing.loads[index], **values))


def with_line_load(footing: Footing, index: int, **values: object) -> FootingInputs:
    return LINE_LOADS.replacing(FootingInputs(footing), index, replace(footing.line_loads[index], **values))


def with_ends(footing: Footing, left: float, right: float) -> FootingInputs:
    """Move the ends of the footing. The loads stay where they are."""
    if right <= left:
        raise InputError(_("The right end of the footing must lie to the right of its left end."))
    return changed_footing(footing, start=(tidy(left), footing.base), length=tidy(right - left))


def with_thickness(footing: Footing, thickness: float) -> FootingInputs:
    """Change the thickness. The loads that stand on the top move with it."""
    if thickness < 0:
        raise InputError(_("The thickness of the footing cannot be negative."))
    top = tidy(footing.base + thickness)
    loads = tuple(
        replace(load, at=(load.at[0], top)) if not footing.height_of(load) else load for load in footing.loads
    )
    return changed_footing(footing, thickness=tidy(thickness), loads=loads)


def without(inputs: FootingInputs, selection: Collection[Owner]) -> FootingInputs:
    rest = LINE_LOADS.without(LOADS.without(inputs, selection), selection)
    return changed_footing(rest.footing, limit=None) if LIMIT in selection else rest


def _outline(placed: FinishedGesture) -> Edit:
    """Draw the footing anew. The loads keep their shares of the length, and their heights above the top."""
    footing = placed.inputs.footing
    first, second = placed.points
    left, right = sorted((first.real, second.real))
    base, top = sorted((first.imag, second.imag))
    if left == right:
        raise InputError(_("The footing needs a length. Click two opposite corners of its side view."))

    def carried(x: float) -> float:
        return tidy(left + (x - footing.left) * (right - left) / footing.length)

    loads = tuple(
        replace(load, at=(carried(load.at[0]), tidy(top + max(footing.height_of(load), 0.0))))
        for load in footing.loads
    )
    lines = tuple(replace(line, between=tuple(map(carried, line.between))) for line in footing.line_loads)
    sizes = {"start": (tidy(left), tidy(base)), "length": tidy(right - left), "thickness": tidy(top - base)}
    return Edit(_("Draw the footing"), changed_footing(footing, **sizes, loads=loads, line_loads=lines))


def _column_at(footing: Footing, point: complex) -> ColumnLoad:
    """A load of no size yet, at a point of the side view or of the plan."""
    if is_in_plan(footing, point):
        x, across = tidy_point(point - 1j * plan_middle(footing).imag)
        return ColumnLoad((x, footing.top), across=across)
    return ColumnLoad((tidy(point.real), max(tidy(point.imag), footing.top)))


def _load(placed: FinishedGesture) -> Edit:
    footing = placed.inputs.footing
    load = replace(_column_at(footing, placed.point), force=tidy_point(force_of(placed)))
    return Edit(_("Add load"), LOADS.adding(placed.inputs, load))


def _moment(placed: FinishedGesture) -> Edit:
    footing = placed.inputs.footing
    (moment,) = placed.values
    if not moment:
        raise InputError(_("The moment is zero. Set it above the plan."))
    for index, load in enumerate(footing.loads):
        if abs(load.at[0] - placed.point.real) <= _NEAR * footing.length:
            return Edit(_("Add moment"), with_load(footing, index, moment=tidy(load.moment + moment)))
    load = replace(_column_at(footing, placed.point), moment=tidy(moment))
    return Edit(_("Add moment"), LOADS.adding(placed.inputs, load))


def _line_load(placed: FinishedGesture) -> Edit:
    footing = placed.inputs.footing
    (load,) = placed.values
    start, end = sorted(tidy(min(max(point.real, footing.left), footing.right)) for point in placed.points)
    if not load:
        raise InputError(_("The size of the load is zero. Set it above the plan."))
    if start == end:
        raise InputError(_("A line load must cover some length of the footing."))
    line = FootingLineLoad((start, end), tidy(load))
    return Edit(_("Add line load"), LINE_LOADS.adding(placed.inputs, line))


def _centre(request: Request) -> Edit:
    """Move the footing under the resultant of its loads. Its own weight moves along, so is left out."""
    footing = request.inputs.footing
    if (eccentricity := FootingLoads(replace(footing, unit_weight=0.0)).eccentricity) is None:
        raise InputError(_("The footing can be centred only under a downward load. Add one first."))
    left = footing.left + eccentricity.real
    loads = footing.loads
    if eccentricity.imag:
        # Line loads stay on the long axis, so the columns are centred by themselves.
        columns = FootingLoads(replace(footing, unit_weight=0.0, line_loads=())).eccentricity
        loads = tuple(replace(load, across=tidy(load.across - (columns or 0j).imag)) for load in loads)
    return Edit(
        _("Centre the footing"), changed_footing(footing, start=(tidy(left), footing.base), loads=loads)
    )


TOOLS = (
    Tool(
        buttons.OUTLINE,
        Gesture.SPAN,
        (
            N_("Footing: click a corner of its side view. It takes the place of the old one."),
            N_("Footing: click the opposite corner."),
        ),
        _outline,
    ),
    Tool(
        buttons.LOAD,
        Gesture.AIMED,
        (N_("Load: click on the footing or at the head of a column, or drag from there to aim it."),),
        _load,
        (Value(N_("Load"), "force", 500.0), Value(N_("Angle"), "angle", 270.0)),
        ghost=arrow_ghost,
        turn=180,
    ),
    Tool(
        buttons.LINE_LOAD,
        Gesture.SPAN,
        (N_("Line load: click where it starts on the footing."), N_("Line load: click where it ends.")),
        _line_load,
        (Value(N_("Load"), "line load", 50.0),),
    ),
    Tool(
        buttons.MOMENT,
        Gesture.POINT,
        (N_("Moment: click a column or the footing. A positive one turns counter-clockwise."),),
        _moment,
        (Value(N_("Moment"), "moment", 100.0),),
    ),
)
CENTRE = Operation("centre", N_("Centre the footing under its loads"), _centre)
