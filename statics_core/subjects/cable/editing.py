"""The edits of a cable's ends, its loads and its condition, and the tools that make them."""

from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.geometry import Point
from statics_core.base.rounding import round_near, tidy, tidy_point
from statics_core.base.text import N_, _
from statics_core.kit import buttons
from statics_core.kit.edits import Edit
from statics_core.kit.numbered import NumberedList
from statics_core.kit.tools import FORCE_VALUES, FinishedGesture, Gesture, Tool, Value

from .model import Cable, CableInputs, CableLoad, changed_cable

LOADS: NumberedList[CableInputs, CableLoad] = NumberedList(
    "cable-load",
    lambda inputs: inputs.cable.loads,
    lambda inputs, loads: changed_cable(inputs, loads=loads),
    grips=("load-grip",),
)
_SPANS_PER_SAG = 8
_NOT_POSITIVE = {
    "sag": N_("The sag must be more than zero: a loaded cable hangs below its chord."),
    "length": N_("The length must be more than zero."),
    "thrust": N_("The thrust must be more than zero: a cable can only pull."),
}


def points_of(inputs: CableInputs) -> dict[str, Point]:
    cable = inputs.cable
    ends = {"1": cable.ends[0], "2": cable.ends[1]}
    return ends | {"through": cable.through} if cable.through else ends


def move_end(inputs: CableInputs, index: int, to: complex) -> CableInputs:
    ends = list(inputs.cable.ends)
    ends[index] = tidy_point(to)
    return changed_cable(inputs, ends=tuple(ends))


def change_load(inputs: CableInputs, index: int, **values: float | None) -> CableInputs:
    if any((values[key] or 0.0) <= 0 for key in values.keys() & {"force", "line"}):
        raise InputError(_("A cable’s loads act downwards, and must be more than zero."))
    return LOADS.replacing(inputs, index, replace(inputs.cable.loads[index], **values))


def give(inputs: CableInputs, **condition: float) -> CableInputs:
    """Give the cable its sag, its length or its thrust, in place of what settled its shape before."""
    for key, value in condition.items():
        if value <= 0:
            raise InputError(_NOT_POSITIVE[key]())
    return changed_cable(inputs, **condition)


def lead_through(inputs: CableInputs, point: complex) -> CableInputs:
    """Give the cable a point to pass through, in place of what settled its shape before."""
    return changed_cable(inputs, through=tidy_point(point))


def _station(cable: Cable, point: complex) -> float:
    if not 0 <= (station := tidy(cable.station(point))) <= cable.span * (1 + 1e-12):
        raise InputError(_("A load must lie between the cable’s ends."))
    return min(station, cable.span)


def _size(placed: FinishedGesture) -> float:
    if placed.values[0] <= 0:
        raise InputError(
            _("A cable’s loads act downwards, and must be more than zero. Set the size above the plan.")
        )
    return placed.values[0]


def _span_cable(placed: FinishedGesture) -> Edit:
    """Move both ends. The cable gets a usual sag, since its length or point would hardly suit them."""
    start, end = placed.points
    sag = round_near(abs((end - start).real) / _SPANS_PER_SAG or 1.0)
    spanned = changed_cable(placed.inputs, ends=(tidy_point(start), tidy_point(end)), sag=sag)
    return Edit(_("Span the cable"), spanned)


def _place_load(placed: FinishedGesture) -> Edit:
    """Hang a point load, in place of any that hangs there already."""
    cable = placed.inputs.cable
    load = CableLoad(_station(cable, placed.point), _size(placed))
    others = (other for other in cable.loads if other.at != load.at)
    return Edit(_("Place load"), LOADS.store(placed.inputs, (*others, load)))


def _place_line_load(placed: FinishedGesture) -> Edit:
    cable = placed.inputs.cable
    start, end = sorted(_station(cable, point) for point in placed.points)
    if start == end:
        raise InputError(_("A line load needs two points that do not lie straight above each other."))
    load = CableLoad(line=tidy(_size(placed)), start=start or None, end=None if end == cable.span else end)
    return Edit(_("Place line load"), LOADS.adding(placed.inputs, load))


def _place_point(placed: FinishedGesture) -> Edit:
    return Edit(_("Lead the cable through a point"), lead_through(placed.inputs, placed.point))


TOOLS = (
    Tool(
        buttons.CABLE,
        Gesture.SPAN,
        (N_("Cable: click its first end. It keeps its loads."), N_("Cable: click its other end.")),
        _span_cable,
    ),
    Tool(
        buttons.LOAD,
        Gesture.POINT,
        (N_("Load: click on, above or below the place where it hangs."),),
        _place_load,
        FORCE_VALUES[:1],
    ),
    Tool(
        buttons.LINE_LOAD,
        Gesture.SPAN,
        (
            N_("Line load, per horizontal length: click where it starts."),
            N_("Line load: click where it ends."),
        ),
        _place_line_load,
        (Value(N_("Load"), "line load", 5.0),),
    ),
    Tool(
        buttons.THROUGH,
        Gesture.POINT,
        (N_("Through: click a point below the chord that the cable is to pass."),),
        _place_point,
    ),
)
