"""What dragging each mark of a suspension bridge does."""

import math

from statics_core.base.errors import InputError
from statics_core.base.rounding import round_down, tidy
from statics_core.base.text import _
from statics_core.drawing.symbols import ARROW_GROWTH, BAND_HEIGHT
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import on_step, on_steps

from .checks import changed_bridge
from .editing import moving_command, on_deck, with_line, with_load, with_point
from .elevation import DEGREE, WARMEST, FullSizeLoads
from .model import Bridge, BridgeInputs

_SIZE_STEPS = 20
# A dragged sag is at least the span over this.
_FLATTEST = 200


def drag_bridge(bridge: Bridge, grab: Grab, full_size: FullSizeLoads) -> Drag:
    """The drag of whatever was grabbed in the elevation."""
    match grab.owner.kind:
        case "tower" | "anchorage":
            return _support(bridge, grab)
        case "sag":
            return _sag(bridge, grab.scale)
        case "temperature":
            return _temperature(bridge, grab.scale)
        case "point-load" | "load-size":
            return _point_load(bridge, grab, full_size.force)
        case "line-load" | "line-start" | "line-end" | "line-size":
            return _line_load(bridge, grab, full_size.line)
    raise InputError(_("This follows from the bridge. Drag a load, a tower, an anchorage or the sag."))


def _support(bridge: Bridge, grab: Grab) -> Drag:
    """Drag a tower or an anchorage by round steps, since the grid is too coarse for a bridge's heights."""
    name = grab.owner.name

    def move(to: complex, rounded: bool) -> BridgeInputs:
        return with_point(bridge, name, bridge.points[name] + on_steps(to, grab.scale, rounded))

    return Drag(moving_command(name), 0j, move)


def _sag(bridge: Bridge, scale: float) -> Drag:
    def move(to: complex, rounded: bool) -> BridgeInputs:
        return changed_bridge(
            bridge, sag=max(on_step(bridge.sag - to.imag, scale, rounded), bridge.span / _FLATTEST)
        )

    return Drag(_("Change sag"), 0j, move)


def _temperature(bridge: Bridge, scale: float) -> Drag:
    def within(degrees: float) -> float:
        return min(max(degrees, -WARMEST), WARMEST)

    def move(to: complex, rounded: bool) -> BridgeInputs:
        degrees = within(within(bridge.temperature) + to.real * scale / DEGREE)
        return changed_bridge(bridge, temperature=round(degrees, 0 if rounded else 1) + 0.0)

    return Drag(_("Change temperature"), 0j, move)


def _resized(load: float, growth: float, reference: float, rounded: bool) -> float:
    """The load after it has grown by this share of the reference. It keeps its sense."""
    step = round_down(reference / _SIZE_STEPS)
    size = max(abs(load) + growth * reference, step)
    return math.copysign(tidy(round(size / step) * step if rounded else size), load)


def _point_load(bridge: Bridge, grab: Grab, reference: float) -> Drag:
    index = int(grab.owner.name) - 1
    scale = grab.scale
    load = bridge.loads[index]

    def move(to: complex, rounded: bool) -> BridgeInputs:
        return with_load(bridge, index, at=on_deck(bridge, on_step(load.at + to.real, scale, rounded)))

    def resize(to: complex, rounded: bool) -> BridgeInputs:
        growth = -to.imag * scale / ARROW_GROWTH
        return with_load(bridge, index, force=_resized(load.force, growth, reference, rounded))

    return (
        Drag(_("Move load"), 0j, move)
        if grab.owner.kind == "point-load"
        else Drag(_("Change load"), 0j, resize)
    )


def _line_load(bridge: Bridge, grab: Grab, reference: float) -> Drag:
    kind, name = grab.owner
    scale = grab.scale
    index = int(name) - 1
    start, end = bridge.lines[index].over
    line = bridge.lines[index].line

    def move(to: complex, rounded: bool) -> BridgeInputs:
        first, last = bridge.deck
        moved = max(min(on_step(start + to.real, scale, rounded), last - (end - start)), first)
        return with_line(bridge, index, over=(tidy(moved), on_deck(bridge, moved + end - start)))

    def move_end(to: complex, rounded: bool) -> BridgeInputs:
        held, taken = (end, start) if kind == "line-start" else (start, end)
        moved = on_deck(bridge, on_step(taken + to.real, scale, rounded))
        return with_line(bridge, index, over=(min(held, moved), max(held, moved)))

    def resize(to: complex, rounded: bool) -> BridgeInputs:
        return with_line(
            bridge, index, line=_resized(line, -to.imag * scale / BAND_HEIGHT, reference, rounded)
        )

    if kind == "line-size":
        return Drag(_("Change line load"), 0j, resize)
    return (
        Drag(_("Move line load"), 0j, move)
        if kind == "line-load"
        else Drag(_("Move end of load"), 0j, move_end)
    )
