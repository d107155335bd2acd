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

from .marks import numbered
from .panels import Panels
from .response import Response

# Paper millimetres.
_GAP, _DEAD_LANE, _DIMENSION = 9.0, -2.6, 6.0
_MOST_ARROWS = 16


def draw_force_plan(
    sketch: Sketch, panels: Panels, response: Response | None, scales: Scales, units: Units, dead_rays: bool
) -> None:
    """The spans lie one under the other, since their load lines would cover one another."""
    dead_pull, bottom, level = panels.bridge.dead_pull, 0.0, 0.0
    dead_shears, has_heads = dead_pull * panels.slopes, panels.bridge.panels <= _MOST_ARROWS
    for index, (start, end) in enumerate(itertools.pairwise(panels.supports.tolist())):
        own = np.arange(start, end)
        heights = np.concatenate([[0.0], dead_shears[own], response.shears[own] if response else []])
        level = bottom - scales.held(f"above {index}", partial(float, heights.max()))
        bottom = level + scales.held(f"below {index}", partial(float, heights.min()))
        sketch.stage, sketch.offset = "dead", -1j * _GAP * index
        heading = f"{panels.names[start]}–{panels.names[end]}"
        sketch.caption(heading, 1j * (level + float(heights.max())), _DEAD_LANE - 1 + 3j)
        sketch.lines("tie", 1j * (level + np.array([heights.min(), heights.max()])))
        _load_line(sketch, "point-load", own, level + dead_shears[own], _DEAD_LANE, has_heads)
        sketch.stage, pole, owner = "dead-pole", complex(dead_pull, level), Owner("pole", "dead")
        if dead_rays:
            _rays(sketch, "pencil", pole, own, level + dead_shears[own])
        sketch.dots("grip", pole, owner)
        away = -1j if dead_shears[own].mean() > 1e-9 * dead_pull else 1j
        sketch.label("faint-text", "Og", pole, away, owner, away)
        if response:
            sketch.stage = "hangers"
            _load_line(sketch, "load", own, level + response.shears[own], 0.0, has_heads)
            sketch.stage, pole = "pole", complex(response.pull, level)
            _rays(sketch, "ray", pole, own, level + response.shears[own])
            sketch.label("pole-name", "O", pole, 1, Owner("pole", "live"))
            # Where the poles coincide, the one that can be dragged must not be covered.
            sketch.dots("hinge-point", pole)
    pulls = [("dead-pole", "Hg", dead_pull, "faint-text")]
    pulls += [("pole", "H", response.pull, "funicular-text")] if response else []
    for row, (sketch.stage, name, pull, role) in enumerate(pulls, 1):
        ends, offset = (1j * bottom, complex(pull, bottom)), -1j * _DIMENSION * row
        sketch.lines("tie", (complex(pull, level), ends[1]), offset=np.array([-1.5j, offset - 1j]))
        sketch.dimension(f"{name} = {units.stated(pull, 'force')}", ends, offset, role)


def _rays(sketch: Sketch, role: str, pole: complex, panels: Indices, heights: Numbers) -> None:
    sketch.add([numbered(role, pole, 1j * heights, "panel", panels, offset=sketch.offset)], under=True)


def _load_line(
    sketch: Sketch, role: str, panels: Indices, heights: Numbers, lane: float, has_heads: bool
) -> None:
    if len(panels) > 1:
        points, shape = 1j * heights, Shape.ARROWS if has_heads else Shape.LINES
        sketch.add(
            [numbered(role, points[:-1], points[1:], "hanger", panels[1:], shape, sketch.offset + lane)]
        )
