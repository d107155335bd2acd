"""The force plan: for each span a load line, with one pole at Hg and one at H."""

import itertools
from functools import partial

import numpy as np

from statics_core.base.geometry import Indices, Numbers
from statics_core.base.report import Owner
from statics_core.base.units import Units
from statics_core.drawing.figure import Shape
from statics_core.drawing.sketch import Sketch
from statics_core.kit.layer import Scales

from ..marks import numbered
from ..panels import BridgePanels
from ..response import BridgeResponse

DEAD_POLE = Owner("pole", "dead")
# Millimetres on the paper.
_GAP = 9.0
_DEAD_LANE = -2.6
_DIMENSION = 6.0
# Rays whose mean slope is less than this count as level.
_LEVEL = 1e-9
_MOST_ARROWS = 16


def draw_force_plan(
    sketch: Sketch,
    panels: BridgePanels,
    response: BridgeResponse | None,
    scales: Scales,
    units: Units,
    dead_rays: bool,
) -> None:
    """Draw the spans' plans one under the other, since their load lines would cover one another."""
    dead_pull = panels.bridge.dead_pull
    bottom = level = 0.0
    dead_shears = dead_pull * panels.slopes
    has_heads = panels.bridge.panels <= _MOST_ARROWS
    for index, (start, end) in enumerate(itertools.pairwise(panels.supports.tolist())):
        own = np.arange(start, end)
        heights = np.concatenate([[0.0], dead_shears[own], response.shears[own] if response else []])
        level = bottom - scales.held(f"above/{index}", partial(float, heights.max()))
        bottom = level + scales.held(f"below/{index}", partial(float, heights.min()))
        sketch.stage = "dead"
        sketch.offset = -1j * _GAP * index
        heading = f"{panels.names[start]}–{panels.names[end]}"
        sketch.caption(heading, 1j * (level + float(heights.max())), _DEAD_LANE - 1 + 3j)
        sketch.lines("tie", 1j * (level + np.array([heights.min(), heights.max()])))
        _load_line(sketch, "point-load", own, level + dead_shears[own], _DEAD_LANE, has_heads)
        sketch.stage = "dead-pole"
        pole = complex(dead_pull, level)
        if dead_rays:
            _rays(sketch, "pencil", pole, own, level + dead_shears[own])
        sketch.dots("grip", pole, DEAD_POLE)
        away = -1j if dead_shears[own].mean() > _LEVEL * dead_pull else 1j
        sketch.label("faint-text", "Og", pole, away, DEAD_POLE, away)
        if response:
            sketch.stage = "hangers"
            _load_line(sketch, "load", own, level + response.shears[own], 0.0, has_heads)
            sketch.stage = "pole"
            pole = complex(response.pull, level)
            _rays(sketch, "ray", pole, own, level + response.shears[own])
            sketch.label("pole-name", "O", pole, 1, Owner("pole", "live"))
            # Where the poles coincide, the one that can be dragged must not be covered.
            sketch.dots("hinge-point", pole)
    pulls = [("dead-pole", "Hg", dead_pull, "faint-text")]
    if response:
        pulls.append(("pole", "H", response.pull, "funicular-text"))
    for row, (stage, name, pull, role) in enumerate(pulls, 1):
        sketch.stage = stage
        ends = 1j * bottom, complex(pull, bottom)
        offset = -1j * _DIMENSION * row
        sketch.lines("tie", (complex(pull, level), ends[1]), offset=np.array([-1.5j, offset - 1j]))
        sketch.dimension(f"{name} = {units.stated(pull, 'force')}", ends, offset, role)


def _rays(sketch: Sketch, role: str, pole: complex, panels: Indices, heights: Numbers) -> None:
    sketch.add([numbered(role, pole, 1j * heights, "panel", panels, offset=sketch.offset)], under=True)


def _load_line(
    sketch: Sketch, role: str, panels: Indices, heights: Numbers, lane: float, has_heads: bool
) -> None:
    """Lay off the hangers' forces between the rays of these panels, `lane` millimetres to the side."""
    if len(panels) > 1:
        points = 1j * heights
        shape = Shape.ARROWS if has_heads else Shape.LINES
        sketch.add(
            [numbered(role, points[:-1], points[1:], "hanger", panels[1:], shape, sketch.offset + lane)]
        )
