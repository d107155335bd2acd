"""The bridge itself, with its live loads hanging under the girder and a slider for the temperature."""

from typing import NamedTuple

import numpy as np

from statics_core.base.numerals import brief
from statics_core.base.report import Owner
from statics_core.base.rounding import round_down, round_up
from statics_core.base.units import Units
from statics_core.drawing.sketch import Sketch
from statics_core.drawing.symbols import ARROW_GROWTH, BAND_HEIGHT, GROUND, SHORTEST_ARROW, TRIANGLES, band

from .marks import numbered
from .model import TOWERS, Bridge
from .panels import Panels
from .response import Response

# Paper millimetres.
DEGREE = 0.3
_UNDER_GIRDER, _LANE, _LABEL_ROOM = 1.0, BAND_HEIGHT + 4.5, 4.0
_SLIDER_LIFT = 9.0
WARMEST = 50.0
_MOST_LANES, _MOST_NUMBERS = 3, 20
# A share of the cable's reach.
_ADDED_SAG = 0.014
_SUPPORT = -0.7j


class References(NamedTuple):
    """The loads that are drawn at full size."""

    force: float
    line: float

    @staticmethod
    def of(bridge: Bridge) -> "References":
        force = max((abs(load.force) for load in bridge.loads), default=0.0)
        line = max((abs(load.line) for load in bridge.lines), default=0.0)
        return References(round_up(max(force, 1e-15)) if force else 1.0, max(line, 1e-15) if line else 1.0)


def draw_bridge(sketch: Sketch, panels: Panels, units: Units) -> None:
    bridge, cable, hangers = panels.bridge, panels.x + 1j * panels.heights, panels.hangers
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
    middle, sag = bridge.chord_middle, Owner("sag", "")
    sketch.lines("lead", [(bridge.points["B"], bridge.points["C"]), (middle, middle - 1j * bridge.sag)])
    sketch.dots("grip", middle - 1j * bridge.sag, sag)
    sketch.label("faint-text", f"f = {units.stated(bridge.sag, 'length')}", middle, 1j, sag)


def draw_numbers(sketch: Sketch, panels: Panels) -> None:
    every = int(round_up(max(len(panels.lengths) / _MOST_NUMBERS, 1)))
    for hanger in panels.hangers[panels.hangers % every == 0].tolist():
        top = complex(panels.x[hanger], panels.heights[hanger])
        sketch.label("caption", str(hanger), top, 1j, Owner("hanger", str(hanger)))


def draw_temperature(sketch: Sketch, bridge: Bridge) -> None:
    owner, degrees = Owner("temperature", ""), bridge.temperature
    top = complex(bridge.cable[0][0], max(height for _, height in bridge.cable))
    zero = complex(WARMEST * DEGREE, _SLIDER_LIFT)
    ticks = np.linspace(-WARMEST, WARMEST, 3)[:, None] * DEGREE + np.array([-0.8j, 0.8j])
    sketch.symbol("ground", top, zero + np.vstack([ticks, ticks[[0, -1]].mean(axis=1)]))
    sketch.dots("grip", top, owner, zero + DEGREE * min(max(degrees, -WARMEST), WARMEST))
    text = f"t = {'+' * (degrees > 0)}{brief(degrees)} K"
    sketch.label("faint-text", text, top, 1, owner, zero + WARMEST * DEGREE + 1)


def _lanes(bridge: Bridge) -> list[int]:
    """Line loads that overlap hang one under the other."""
    lanes: list[int] = []
    for line in bridge.lines:
        taken = {
            lane
            for lane, other in zip(lanes, bridge.lines, strict=False)
            if other.over[0] < line.over[1] and line.over[0] < other.over[1]
        }
        lanes.append(min(set(range(_MOST_LANES)) - taken, default=_MOST_LANES - 1))
    return lanes


def draw_loads(sketch: Sketch, bridge: Bridge, references: References, units: Units) -> float:
    """Returns how many millimetres under the girder they take."""
    depth, (first, last) = _LANE, bridge.deck
    for number, (line, lane) in enumerate(zip(bridge.lines, _lanes(bridge), strict=True), 1):
        name, (start, end), top = str(number), line.over, _UNDER_GIRDER + lane * _LANE
        owner, share = Owner("line-load", name), min(max(abs(line.line) / references.line, 0.4), 3.0)
        height, load = BAND_HEIGHT * share, -1j * share if line.line >= 0 else 1j * share
        lift = -1j * (top + height * (line.line >= 0))
        band(sketch, (start, end), (load, load), 1.0, 3 * min((end - start) / (last - first), 1), owner, lift)
        for kind, place in (("line-start", start), ("line-end", end)):
            sketch.dots("line-grip", place, Owner(kind, name), -1j * (top + height))
        sketch.dots("load-grip", (3 * start + end) / 4, Owner("line-size", name), -1j * (top + height))
        text = units.stated(line.line, "line load")
        sketch.label("load-text", text, (start + end) / 2, -1j, owner, -1j * (top + height))
        depth = max(depth, top + _LANE)
    for number, point in enumerate(bridge.loads, 1):
        owner = Owner("point-load", str(number))
        length = SHORTEST_ARROW + ARROW_GROWTH * min(abs(point.force) / references.force, 3.0)
        ends = -1j * (_UNDER_GIRDER + np.array([0, length]))
        sketch.arrows("load", [point.at] * 2, owner, ends if point.force >= 0 else ends[::-1])
        sketch.dots("load-grip", point.at, Owner("load-size", owner.name), ends[1] - 0.6j)
        sketch.label("load-text", units.stated(point.force, "force"), point.at, 1, owner, ends[1])
        depth = max(depth, SHORTEST_ARROW + ARROW_GROWTH + _LABEL_ROOM)
    return depth


def enlargement(response: Response) -> float:
    """How many times the added sag is drawn, so that it can be seen."""
    largest, reach = float(np.abs(response.added_sags).max()), float(np.ptp(response.panels.x))
    return round_down(min(max(_ADDED_SAG * reach / largest, 1.0), 1000.0)) if largest else 1.0


def draw_deflected(sketch: Sketch, response: Response, times: float) -> None:
    panels = response.panels
    sketch.path("turned", panels.x + 1j * (panels.heights - times * response.added_sags))
