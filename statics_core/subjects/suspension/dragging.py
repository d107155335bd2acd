"""What dragging each mark of a suspension bridge does."""

import math

from statics_core.base.errors import InputError
from statics_core.base.rounding import round_down, tidy
from statics_core.drawing.symbols import ARROW_GROWTH, BAND_HEIGHT
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import on_step, on_steps

from .checks import changed_bridge
from .editing import on_deck, with_line, with_load, with_point
from .elevation import DEGREE, WARMEST, References
from .model import Bridge, Suspended

_SIZE_STEPS = 20


def drag_bridge(bridge: Bridge, grab: Grab, references: References) -> Drag:
    kind, name = grab.owner
    match kind:
        case "tower" | "anchorage":
            return _support(bridge, grab)
        case "sag":
            return _sag(bridge, grab.scale)
        case "pole" if name == "dead":
            return _pole(bridge, grab.scale)
        case "temperature":
            return _temperature(bridge, grab.scale)
        case "point-load" | "load-size":
            return _point_load(bridge, grab, references.force)
        case "line-load" | "line-start" | "line-end" | "line-size":
            return _line_load(bridge, grab, references.line)
    raise InputError("this follows from the bridge; drag a load, a tower, an anchorage or the sag.")


def _support(bridge: Bridge, grab: Grab) -> Drag:
    """It moves by round steps: at the scale of a whole bridge the grid is too coarse for its heights."""
    kind, name = grab.owner

    def move(to: complex, rounded: bool) -> Suspended:
        return with_point(bridge, name, bridge.points[name] + on_steps(to, grab.scale, rounded))

    return Drag(f"Move {kind}", 0j, move)


def _sag(bridge: Bridge, scale: float) -> Drag:
    def move(to: complex, rounded: bool) -> Suspended:
        return changed_bridge(
            bridge, sag=max(on_step(bridge.sag - to.imag, scale, rounded), bridge.span / 200)
        )

    return Drag("Change sag", 0j, move)


def _pole(bridge: Bridge, scale: float) -> Drag:
    def move(to: complex, rounded: bool) -> Suspended:
        pull = on_step(bridge.dead_pull + to.real, scale, rounded)
        if pull <= 0:
            raise InputError("the pole must stay to the right of the load line.")
        return changed_bridge(bridge, sag=tidy(bridge.sag * bridge.dead_pull / pull))

    return Drag("Move pole", 0j, move)


def _temperature(bridge: Bridge, scale: float) -> Drag:
    def within(degrees: float) -> float:
        return min(max(degrees, -WARMEST), WARMEST)

    def move(to: complex, rounded: bool) -> Suspended:
        degrees = within(within(bridge.temperature) + to.real * scale / DEGREE)
        return changed_bridge(bridge, temperature=round(degrees, 0 if rounded else 1) + 0.0)

    return Drag("Change temperature", 0j, move)


def _resized(load: float, growth: float, reference: float, rounded: bool) -> float:
    """`growth` is a share of the reference. A load keeps its sense."""
    step = round_down(reference / _SIZE_STEPS)
    size = max(abs(load) + growth * reference, step)
    return math.copysign(tidy(round(size / step) * step if rounded else size), load)


def _point_load(bridge: Bridge, grab: Grab, reference: float) -> Drag:
    index, scale = int(grab.owner.name) - 1, grab.scale
    load = bridge.loads[index]

    def move(to: complex, rounded: bool) -> Suspended:
        return with_load(bridge, index, at=on_deck(bridge, on_step(load.at + to.real, scale, rounded)))

    def resize(to: complex, rounded: bool) -> Suspended:
        growth = -to.imag * scale / ARROW_GROWTH
        return with_load(bridge, index, force=_resized(load.force, growth, reference, rounded))

    return Drag("Move load", 0j, move) if grab.owner.kind == "point-load" else Drag("Change load", 0j, resize)


def _line_load(bridge: Bridge, grab: Grab, reference: float) -> Drag:
    (kind, name), scale = grab.owner, grab.scale
    index = int(name) - 1
    (start, end), line = bridge.lines[index].over, bridge.lines[index].line

    def move(to: complex, rounded: bool) -> Suspended:
        first, last = bridge.deck
        moved = max(min(on_step(start + to.real, scale, rounded), last - (end - start)), first)
        return with_line(bridge, index, over=(tidy(moved), on_deck(bridge, moved + end - start)))

    def move_end(to: complex, rounded: bool) -> Suspended:
        held, taken = (end, start) if kind == "line-start" else (start, end)
        moved = on_deck(bridge, on_step(taken + to.real, scale, rounded))
        return with_line(bridge, index, over=(min(held, moved), max(held, moved)))

    def resize(to: complex, rounded: bool) -> Suspended:
        return with_line(
            bridge, index, line=_resized(line, -to.imag * scale / BAND_HEIGHT, reference, rounded)
        )

    if kind == "line-size":
        return Drag("Change line load", 0j, resize)
    return Drag("Move line load", 0j, move) if kind == "line-load" else Drag("Move end of load", 0j, move_end)
