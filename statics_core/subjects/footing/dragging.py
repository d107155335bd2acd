"""What a drag does to a footing."""

from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy, tidy_point
from statics_core.base.text import _
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import drag_load_grip, on_step

from .editing import with_ends, with_line_load, with_load, with_thickness
from .layout import is_in_plan
from .loading import FootingLoads
from .model import Footing, FootingInputs, changed_footing, corners_of

# Columns that carry less than this share of the load cannot move its resultant.
_LEAST_CARRIED = 1e-6


def drag_footing(footing: Footing, grab: Grab, reference: float) -> Drag:
    """The drag of a corner, a load or the resultant. `reference` is the force that arrows are scaled to."""
    kind, name = grab.owner
    if grab.measure == "force":
        raise InputError(_("This follows from the footing and its loads. Drag those, or the pole."))
    match kind:
        case "corner":
            return _corner(footing, name)
        case "column":
            return _column(footing, int(name) - 1, grab)
        case "load-grip":
            index = int(name) - 1
            return drag_load_grip(
                complex(*footing.loads[index].force),
                reference,
                grab.scale,
                lambda force: with_load(footing, index, force=tidy_point(force)),
            )
        case "line-load" | "line-start" | "line-end":
            return _line_load(footing, int(name) - 1, kind, grab.scale)
        case "resultant":
            return _resultant(footing, grab)
    raise InputError(_("This follows from the footing and its loads. Drag a corner or a load."))


def with_end(footing: Footing, corner: int, x: float) -> Footing:
    """Move the end that has this corner. Corners count from 0, counter-clockwise from the lower left."""
    ends = (x, footing.right) if corner in (0, 3) else (footing.left, x)
    return with_ends(footing, *ends).footing


def _corner(footing: Footing, name: str) -> Drag:
    corner = int(name) - 1

    def move(to: complex, _rounded: bool) -> FootingInputs:
        moved = with_end(footing, corner, to.real)
        return with_thickness(moved, to.imag - footing.base) if corner >= 2 else FootingInputs(moved)

    return Drag(_("Move corner"), complex(*corners_of(footing)[name]), move, frozenset([name]))


def _column(footing: Footing, index: int, grab: Grab) -> Drag:
    load = footing.loads[index]

    def in_plan(to: complex, rounded: bool) -> FootingInputs:
        x, across = (on_step(value, grab.scale, rounded) for value in (to.real, to.imag))
        return with_load(footing, index, at=(x, load.at[1]), across=across)

    def from_the_side(to: complex, _rounded: bool) -> FootingInputs:
        return with_load(footing, index, at=(tidy(to.real), max(tidy(to.imag), footing.top)))

    if is_in_plan(footing, grab.point):
        return Drag(_("Move load"), complex(load.at[0], load.across), in_plan)
    return Drag(_("Move load"), complex(*load.at), from_the_side, frozenset([f"P{index + 1}"]))


def _line_load(footing: Footing, index: int, kind: str, scale: float) -> Drag:
    start, end = footing.line_loads[index].between

    def move(to: complex, rounded: bool) -> FootingInputs:
        x = max(on_step(to.real, scale, rounded), footing.left)
        if kind == "line-load":
            x = min(x, footing.right - (end - start))
            return with_line_load(footing, index, between=(tidy(x), tidy(x + end - start)))
        x = min(x, footing.right)
        return with_line_load(footing, index, between=(start, x) if kind == "line-end" else (x, end))

    return Drag(_("Move line load"), complex(end if kind == "line-end" else start), move)


def _resultant(footing: Footing, grab: Grab) -> Drag:
    """Drag the resultant by moving all columns alike. They go further than it, as the spread loads stay."""
    loading = FootingLoads(footing)
    carried = -sum(load.force[1] for load in footing.loads)
    if (eccentricity := loading.eccentricity) is None or carried <= _LEAST_CARRIED * loading.weight:
        raise InputError(_("The resultant moves with the columns, but no column presses on the footing."))
    in_plan = is_in_plan(footing, grab.point)

    def move(to: complex, rounded: bool) -> FootingInputs:
        across = on_step(to.imag, grab.scale, rounded) if in_plan else eccentricity.imag
        aim = complex(on_step(to.real, grab.scale, rounded), across)
        shift = (aim - eccentricity) * loading.weight / carried
        loads = tuple(
            replace(
                load, at=(tidy(load.at[0] + shift.real), load.at[1]), across=tidy(load.across + shift.imag)
            )
            for load in footing.loads
        )
        return changed_footing(footing, loads=loads)

    return Drag(_("Move the resultant"), eccentricity, move)
