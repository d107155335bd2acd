"""Diagrams along the beams, each on a copy of the structure, and where those copies go."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from statics_core.base.geometry import Box, Indices, Numbers, Vectors, chained, dot, unit
from statics_core.base.numerals import brief, number_in, trimmed
from statics_core.base.polynomials import Piecewise
from statics_core.base.rounding import round_near
from statics_core.base.text import N_, Message, _
from statics_core.drawing.candidates import is_upside_down
from statics_core.drawing.sketch import Sketch
from statics_core.kit.layer import Scales

from ..analysis.loading import onto_upper_side
from ..analysis.spans import Action, InternalForces, Spans
from ..analysis.truss import Truss
from ..results.frame_case import FrameCase
from .applied import point_on
from .notation import Notation

TITLES: dict[Action, Message] = {"N": N_("Normal force N"), "V": N_("Shear V"), "M": N_("Moment M")}
# Shares of the structure's size.
_HEIGHT = 0.085
_CURVE_STEP = 0.015
_NEIGHBOURING = 0.03
# Millimetres.
_GAP = 11.5
_FIRST_GAP = 25.0
_SIDE_GAP = 24.0
_CAPTION = 5.2
# Between upright diagrams the values, which are written level, need more room.
_UPRIGHT_GAP = 16.0
_MOST_VALUES = 16


class Panel(NamedTuple):
    """A figure with a caption that stands beside the structure, and that a step reveals as one `stage`.

    `points` are its extent, as if it lay on the structure itself.
    """

    title: str
    points: Vectors
    draw: Callable[[Sketch], None]
    stage: str = "more"


def stack(
    sketch: Sketch,
    main: Vectors,
    panels: Iterable[Panel],
    down: complex,
    gaps: tuple[float, float] = (_FIRST_GAP, _GAP),
) -> None:
    """Draw panels one after the other, so that lines of action run through them all.

    They start beyond the `main` points. `gaps` are the first gap and each later one, in millimetres.
    """
    reached = float(dot(main, down).max())
    gap = math.hypot(down.imag * gaps[1], down.real * _UPRIGHT_GAP)
    along = -1j * down if is_upside_down(1j * down) else 1j * down
    for index, panel in enumerate(panels):
        depths = dot(panel.points, down)
        sketch.shift = down * (reached - depths.min())
        sketch.offset = down * (gaps[0] + index * gap)
        reached += float(np.ptp(depths))
        draw_panel(sketch, panel, along)
    sketch.shift = sketch.offset = 0j


def tile(sketch: Sketch, main: Vectors, panels: Sequence[Panel]) -> None:
    """Draw panels in two columns, with the structure itself first; or under it, if it is very flat."""
    boxes = [Box.around(points) for points in (main, *(panel.points for panel in panels))]
    if boxes[0].width > (1.1 if len(panels) == 1 else 4.5) * boxes[0].height:
        stack(sketch, main, panels, -1j)
        return
    pitch = max(box.high.real for box in boxes[::2]) - min((box.low.real for box in boxes[1::2]), default=0.0)
    lowest = 0.0
    for row in range(0, len(boxes), 2):
        pair = boxes[row : row + 2]
        drop = lowest - max(box.high.imag for box in pair) if row else 0.0
        lowest = drop + min(box.low.imag for box in pair)
        gaps = _FIRST_GAP + (row // 2 - 1) * _GAP if row else 0.0
        for column in range(int(row == 0), len(pair)):
            sketch.shift = complex(column * pitch, drop)
            sketch.offset = complex(column * _SIDE_GAP, -gaps)
            draw_panel(sketch, panels[row + column - 1])
    sketch.shift = sketch.offset = 0j


def draw_panel(sketch: Sketch, panel: Panel, along: complex = 1 + 0j) -> None:
    """Draw a panel. Its caption runs `along` the beam, so that it keeps out of the panels on either side."""
    sketch.stage = panel.stage
    box = Box.around(panel.points / along)
    corner = along * complex(box.low.real, box.high.imag)
    sketch.caption(panel.title, corner, along * complex(1, _CAPTION), along=along)
    panel.draw(sketch)


def sides_of(truss: Truss, action: Action) -> Vectors:
    """Where positive values are drawn: moments on the stretched side, forces on the upper one."""
    return -1j * truss.directions if action == "M" else -onto_upper_side(truss.directions)


def per_length(truss: Truss, largest: float) -> float:
    """The round amount that one unit of length stands for."""
    return round_near(abs(largest) / (_HEIGHT * Box.around(truss.places).diagonal)) if largest else 1.0


def heading(title: str, action: Action, amount: float, notation: Notation) -> str:
    """The title of a diagram, followed by its scale."""
    return f"{title}, 1 {notation.units.length} = {brief(amount)} {notation.unit_of(action)}"


def fill(sketch: Sketch, role: str, truss: Truss, bars: Indices, tips: Vectors) -> None:
    """Fill the area between each beam's axis and the tips of its ordinates. `bars` has one for each tip."""
    cuts = np.flatnonzero(np.diff(bars)) + 1
    for bar, outline in zip(bars[np.append(0, cuts)].tolist(), np.split(tips, cuts), strict=True):
        sketch.area(role, np.concatenate([truss.segments[bar, :1], outline, truss.segments[bar, 1:]]))


def write_values(sketch: Sketch, tips: Vectors, ways: Vectors, texts: Sequence[str], size: float) -> None:
    """Write values beside the tips of ordinates, as many of the first as there is room for.

    A zero is left out, and so is a value that repeats a neighbour.
    """
    written: list[tuple[complex, str]] = []
    for tip, way, text in zip(tips.tolist(), ways.tolist(), texts, strict=True):
        is_new = all(text != other or abs(tip - at) > _NEIGHBOURING * size for at, other in written)
        if is_new and number_in(text) != 0 and len(written) < _MOST_VALUES:
            written.append((tip, text))
            sketch.label("diagram-text", text, tip, way)


def _landmarks(spans: Spans, function: Piecewise) -> tuple[Indices, Numbers, Numbers]:
    """Pieces, stations and values worth writing: ends of pieces, peaks, and the middle of level stretches."""
    places, values = function.turning_points
    stations = places - function.knots[:-1, None] + spans.stations[:, None]
    small = 1e-9 * np.abs(values).max()
    is_level = np.ptp(values, axis=1) <= small
    goes_on = np.append(
        False, (np.abs(values[1:, 0] - values[:-1, -1]) <= small) & is_level[1:] & is_level[:-1]
    )
    wanted = np.ones(values.shape, dtype=bool)
    wanted[is_level, 1:] = False
    wanted[goes_on] = False
    if spans.truss.topology.haunches:
        # Where a haunch is cut into pieces, nothing happens to the diagram.
        cuts = spans.carries_on
        edges = function.knots[:, None]
        wanted &= ~(cuts[:, None] & (places <= edges[:-1]))
        wanted &= ~(np.append(cuts[1:], False)[:, None] & (places >= edges[1:] - 1e-12 * edges[-1]))
    stations[is_level, 0] += function.lengths[is_level] / 2
    pieces = np.nonzero(wanted)[0]
    order = np.argsort(-np.abs(values[wanted]), kind="stable")[: 6 * _MOST_VALUES]
    return pieces[order], stations[wanted][order], values[wanted][order]


def trace_diagram(spans: Spans, function: Piecewise, sides: Vectors) -> tuple[Indices, Vectors]:
    """Points along a diagram's outline, each with its beam. `sides` are the ordinates of a value of 1."""
    truss = spans.truss
    pieces, places, values = function.samples(_CURVE_STEP * Box.around(truss.places).diagonal)
    bars = spans.bars[pieces]
    stations = places - function.knots[pieces] + spans.stations[pieces]
    return bars, truss.segments[bars, 0] + truss.directions[bars] * stations + sides[bars] * values


def diagram(
    internal: InternalForces, action: Action, notation: Notation, scales: Scales, with_values: bool
) -> Panel:
    """The diagram of N, V or M along all beams."""
    spans = internal.spans
    truss = internal.spans.truss
    function = internal.diagrams[action]
    amount = scales.held(action, lambda: per_length(truss, function.largest[1]))
    sides = sides_of(truss, action) / amount
    bars, tips = trace_diagram(spans, function, sides)

    def draw(sketch: Sketch) -> None:
        fill(sketch, "diagram", truss, bars, tips)
        sketch.lines("axis", truss.segments[spans.beams])
        if with_values:
            pieces, stations, values = _landmarks(spans, function)
            own = spans.bars[pieces]
            at = truss.segments[own, 0] + truss.directions[own] * stations + sides[own] * values
            texts = [trimmed(notation.action(action, value)) for value in values.tolist()]
            write_values(sketch, at, unit(sides[own] * values), texts, Box.around(truss.places).diagonal)

    return Panel(
        heading(TITLES[action](), action, amount, notation),
        np.append(tips, truss.segments[spans.beams]),
        draw,
        f"diagram/{action}",
    )


def deflected_shape(
    case: FrameCase, notation: Notation, magnification: Callable[[ArrayLike], float]
) -> Panel | None:
    """The calculated deflected shape, for frames to which Mohr's construction does not apply."""
    moves = case.equilibrium.displacements if case.equilibrium else None
    if case.internal is None or case.deflection is None or moves is None:
        return None
    spans = case.internal.spans
    truss = case.truss
    ends = case.truss.topology.ends
    bar, station, largest = case.largest(case.deflection)
    times = magnification(np.append(moves, largest))
    bars, tips = trace_diagram(spans, case.deflection, 1j * truss.directions * times)
    shares = dot(tips - truss.segments[bars, 0], truss.directions[bars]) / truss.lengths[bars]
    slides = dot(moves[ends[bars]], truss.directions[bars, None])
    tips = tips + times * truss.directions[bars] * (slides[:, 0] + shares * (slides[:, 1] - slides[:, 0]))

    def draw(sketch: Sketch) -> None:
        sketch.lines("lead", truss.segments)
        sketch.lines("second-funicular", chained(tips)[np.diff(bars) == 0])
        sketch.lines("second-ray", (truss.places + times * moves)[ends[~truss.topology.is_beam]])
        way = 1j * truss.directions[bar] * largest
        at = point_on(truss, bar, station) + times * way
        sketch.label(
            "diagram-text", f"w = {notation.units.stated(abs(largest), 'movement')}", at, complex(unit(way))
        )

    title = _("Elastic line, calculated, × {times}", times=times)
    return Panel(title, np.append(tips, truss.places), draw, "deflection")
