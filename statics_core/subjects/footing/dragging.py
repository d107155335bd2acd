"""What a drag does to a footing."""

from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.rounding import round_down, tidy, tidy_point
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import drag_load_grip, on_step

from .editing import with_ends, with_line_load, with_load, with_thickness
from .layout import is_in_plan, plan_middle
from .loading import Loading
from .model import Footing, Founded, changed_footing, corners_of
from .rigid import rectangle


def drag_footing(footing: Footing, grab: Grab, reference: float) -> Drag:
    """`reference` is the force that the loads' arrows are scaled to."""
    kind, name = grab.owner
    if grab.measure == "force":
        raise InputError("this follows from the footing and its loads; drag those, or the pole.")
    match kind:
        case "corner":
            return _corner(footing, name)
        case "plan-corner":
            return _plan_corner(footing, int(name) - 1, grab.scale)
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
    raise InputError("this follows from the footing and its loads; drag a corner or a load.")


def _with_end(footing: Footing, corner: int, x: float) -> Footing:
    ends = (x, footing.right) if corner in (0, 3) else (footing.left, x)
    return with_ends(footing, *ends).footing


def _corner(footing: Footing, name: str) -> Drag:
    corner = int(name) - 1

    def move(to: complex, _rounded: bool) -> Founded:
        moved = _with_end(footing, corner, to.real)
        return with_thickness(moved, to.imag - footing.base) if corner >= 2 else Founded(moved)

    return Drag("Move corner", complex(*corners_of(footing)[name]), move, frozenset([name]))


def _plan_corner(footing: Footing, corner: int, scale: float) -> Drag:
    middle, offset = plan_middle(footing), rectangle(complex(footing.length, footing.width)).item(corner)

    def move(to: complex, rounded: bool) -> Founded:
        width = on_step(2 * (to - middle).imag * (1 if offset.imag > 0 else -1), scale / 2, rounded)
        if width <= 0:
            raise InputError("the footing needs a width; keep the corner on its side of the axis.")
        return changed_footing(_with_end(footing, corner, on_step(to.real, scale, rounded)), width=width)

    return Drag("Move corner", middle + offset, move)


def _column(footing: Footing, index: int, grab: Grab) -> Drag:
    load = footing.loads[index]

    def in_plan(to: complex, rounded: bool) -> Founded:
        x, across = (on_step(value, grab.scale, rounded) for value in (to.real, to.imag))
        return with_load(footing, index, at=(x, load.at[1]), across=across)

    def from_the_side(to: complex, _rounded: bool) -> Founded:
        return with_load(footing, index, at=(tidy(to.real), max(tidy(to.imag), footing.top)))

    if is_in_plan(footing, grab.point):
        return Drag("Move load", complex(load.at[0], load.across), in_plan)
    return Drag("Move load", complex(*load.at), from_the_side, frozenset([f"P{index + 1}"]))


def _line_load(footing: Footing, index: int, kind: str, scale: float) -> Drag:
    start, end = footing.line_loads[index].between

    def move(to: complex, rounded: bool) -> Founded:
        x = max(on_step(to.real, scale, rounded), footing.left)
        if kind == "line-load":
            x = min(x, footing.right - (end - start))
            return with_line_load(footing, index, between=(tidy(x), tidy(x + end - start)))
        x = min(x, footing.right)
        return with_line_load(footing, index, between=(start, x) if kind == "line-end" else (x, end))

    return Drag("Move line load", complex(end if kind == "line-end" else start), move)


def _resultant(footing: Footing, grab: Grab) -> Drag:
    """All columns move alike, and further than the resultant, since the spread loads stay."""
    loading, carried = Loading(footing), -sum(load.force[1] for load in footing.loads)
    if (eccentricity := loading.eccentricity) is None or carried <= 1e-6 * loading.weight:
        raise InputError("the resultant moves with the columns, and none presses on the footing.")
    in_plan = is_in_plan(footing, grab.point)

    def move(to: complex, rounded: bool) -> Founded:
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

    return Drag("Move the resultant", eccentricity, move)


def drag_pole(footing: Footing, distance: float, scale: float) -> Drag:
    """It stays level with the start of the load line, so that the closing line stays level too."""

    def move(to: complex, rounded: bool) -> Founded:
        least = round_down(2 / scale)
        return changed_footing(footing, pole_distance=max(on_step(to.real, scale, rounded), least))

    return Drag("Move pole", complex(distance), move)


def drag_limit(footing: Footing, limit: float, per_depth: float, scale: float) -> Drag:
    """`per_depth` is the pressure that a unit of length stands for in the diagram."""

    def move(to: complex, rounded: bool) -> Founded:
        pressure = on_step(limit - to.imag * per_depth, scale / per_depth, rounded)
        return changed_footing(footing, limit=max(pressure, round_down(0.5 * per_depth / scale)))

    return Drag("Change the limit", 0j, move)
