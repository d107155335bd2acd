"""The bridge itself, with its live loads hanging under the girder and a slider for the temperature."""

from typing import NamedTuple

import numpy as np

from statics_core.base.numerals import brief
from statics_core.base.report import Owner
from statics_core.base.rounding import round_up
from statics_core.base.units import Units
from statics_core.drawing.sketch import Sketch
from statics_core.drawing.symbols import ARROW_GROWTH, BAND_HEIGHT, GROUND, SHORTEST_ARROW, TRIANGLES, band

from .marks import numbered
from .model import TOWERS, Bridge
from .panels import BridgePanels

# The temperature at either end of the slider.
WARMEST = 50.0
# Millimetres on the paper. DEGREE is the slider's length per kelvin.
DEGREE = 0.3
_UNDER_GIRDER = 1.0
_LANE = BAND_HEIGHT + 4.5
_LABEL_ROOM = 4.0
_SLIDER_LIFT = 9.0
_MOST_LANES = 3
_MOST_NUMBERS = 20
_LEAST_LOAD = 1e-15
# Turns and scales the symbol of a support.
_SUPPORT = -0.7j


class FullSizeLoads(NamedTuple):
    """The force and the line load whose symbols are drawn at full size."""

    force: float
    line: float

    @staticmethod
    def of(bridge: Bridge) -> "FullSizeLoads":
        force = max((abs(load.force) for load in bridge.loads), default=0.0)
        line = max((abs(load.line) for load in bridge.lines), default=0.0)
        return FullSizeLoads(
            round_up(max(force, _LEAST_LOAD)) if force else 1.0, max(line, _LEAST_LOAD) if line else 1.0
        )


def draw_bridge(sketch: Sketch, panels: BridgePanels, units: Units) -> None:
    """Draw cable, hangers, girder, towers and supports under the dead load."""
    bridge = panels.bridge
    cable = panels.x + 1j * panels.heights
    hangers = panels.hangers
    sketch.add(
        [
            numbered("axis", cable[hangers], panels.x[hangers], "hanger", hangers),
            numbered("cable", cable[:-1], cable[1:], "panel", np.arange(len(cable) - 1)),
        ],
        under=True,
    )
    sketch.lines("beam", bridge.deck)
    for bearing in panels.bearings:
        foot = complex(panels.x[bearing])
        sketch.area("support", [foot] * 3, offset=TRIANGLES[panels.names[bearing] != "B"] * _SUPPORT)
        sketch.symbol("ground", foot, GROUND * _SUPPORT)
    for name, point in bridge.points.items():
        owner = Owner("tower" if name in TOWERS else "anchorage", name)
        if name in TOWERS:
            sketch.lines("beam", (point.real, point), owner)
        elif bridge.backstays or point.imag:
            sketch.symbol("ground", point, (GROUND - 3.8) * _SUPPORT)
        sketch.dots("line-grip", point, owner)
        sketch.label("joint-name", name, point, {"A": -1 + 1j, "D": 1 + 1j}.get(name, 1j), owner)
        if name in bridge.hinges and bridge.has_side_spans:
            sketch.dots("hinge", point.real, Owner("hinge", name))
    middle = bridge.chord_middle
    sag = Owner("sag", "")
    sketch.lines("lead", [(bridge.points["B"], bridge.points["C"]), (middle, middle - 1j * bridge.sag)])
    sketch.dots("grip", middle - 1j * bridge.sag, sag)
    sketch.label("faint-text", f"f = {units.stated(bridge.sag, 'length')}", middle, 1j, sag)


def draw_numbers(sketch: Sketch, panels: BridgePanels) -> None:
    """Number the hangers; of very many, only every so many."""
    every = int(round_up(max(len(panels.lengths) / _MOST_NUMBERS, 1)))
    for hanger in panels.hangers[panels.hangers % every == 0].tolist():
        top = complex(panels.x[hanger], panels.heights[hanger])
        sketch.label("caption", str(hanger), top, 1j, Owner("hanger", str(hanger)))


def draw_temperature(sketch: Sketch, bridge: Bridge) -> None:
    """Draw the slider that warms and cools the cable."""
    owner = Owner("temperature", "")
    degrees = bridge.temperature
    top = complex(bridge.cable[0][0], max(height for _x, height in bridge.cable))
    zero = complex(WARMEST * DEGREE, _SLIDER_LIFT)
    ticks = np.linspace(-WARMEST, WARMEST, 3)[:, None] * DEGREE + np.array([-0.8j, 0.8j])
    sketch.symbol("ground", top, zero + np.vstack([ticks, ticks[[0, -1]].mean(axis=1)]))
    sketch.dots("grip", top, owner, zero + DEGREE * min(max(degrees, -WARMEST), WARMEST))
    text = f"t = {'+' if degrees > 0 else ''}{brief(degrees)} K"
    sketch.label("faint-text", text, top, 1, owner, zero + WARMEST * DEGREE + 1)


def _lanes(bridge: Bridge) -> list[int]:
    """The row under the girder for each line load. Those that overlap hang one under the other."""
    lanes: list[int] = []
    for line in bridge.lines:
        taken = {
            lane
            for lane, other in zip(lanes, bridge.lines, strict=False)
            if other.over[0] < line.over[1] and line.over[0] < other.over[1]
        }
        lanes.append(min(set(range(_MOST_LANES)) - taken, default=_MOST_LANES - 1))
    return lanes


def draw_loads(sketch: Sketch, bridge: Bridge, full_size: FullSizeLoads, units: Units) -> None:
    """Hang the live loads under the girder, with their grips."""
    first, last = bridge.deck
    for number, (line, lane) in enumerate(zip(bridge.lines, _lanes(bridge), strict=True), 1):
        name = str(number)
        start, end = line.over
        top = _UNDER_GIRDER + lane * _LANE
        owner = Owner("line-load", name)
        share = min(max(abs(line.line) / full_size.line, 0.4), 3.0)
        height = BAND_HEIGHT * share
        load = -1j * share if line.line >= 0 else 1j * share
        lift = -1j * (top + height if line.line >= 0 else top)
        band(sketch, (start, end), (load, load), 1.0, 3 * min((end - start) / (last - first), 1), owner, lift)
        for kind, place in (("line-start", start), ("line-end", end)):
            sketch.dots("line-grip", place, Owner(kind, name), -1j * (top + height))
        sketch.dots("load-grip", (3 * start + end) / 4, Owner("line-size", name), -1j * (top + height))
        text = units.stated(line.line, "line load")
        sketch.label("load-text", text, (start + end) / 2, -1j, owner, -1j * (top + height))
    for number, point in enumerate(bridge.loads, 1):
        owner = Owner("point-load", str(number))
        length = SHORTEST_ARROW + ARROW_GROWTH * min(abs(point.force) / full_size.force, 3.0)
        ends = -1j * (_UNDER_GIRDER + np.array([0, length]))
        sketch.arrows("load", [point.at] * 2, owner, ends if point.force >= 0 else ends[::-1])
        sketch.dots("load-grip", point.at, Owner("load-size", owner.name), ends[1] - 0.6j)
        sketch.label("load-text", units.stated(point.force, "force"), point.at, 1, owner, ends[1])


def depth_of_loads(bridge: Bridge) -> float:
    """How many millimetres under the girder the live loads take."""
    depths = [_LANE, *(_UNDER_GIRDER + lane * _LANE + _LANE for lane in _lanes(bridge))]
    if bridge.loads:
        depths.append(SHORTEST_ARROW + ARROW_GROWTH + _LABEL_ROOM)
    return max(depths)
