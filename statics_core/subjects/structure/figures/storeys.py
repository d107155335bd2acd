"""A storey frame under wind: its assumed hinges, the funicular of the wind, and its moments."""

import itertools
import math

import numpy as np

from statics_core.base.geometry import Box, Vectors, unit
from statics_core.base.numerals import brief, trimmed
from statics_core.base.rounding import round_up
from statics_core.drawing.rays import Pencil, laid_off
from statics_core.drawing.sketch import Sketch
from statics_core.kit.layer import Scales

from ..methods.storeys import FrameForces, StoreyFrame
from ..methods.wind import Approximation, Overturning
from .diagrams import Panel
from .notation import Notation

_PENCIL = Pencil("wind")
# Millimetres.
_BESIDE, _UNDER, _PULL = 24.0, 16.0, np.array([1.4, 6.0])
_MOST_LABELLED = 40


def members_of(frame: StoreyFrame) -> tuple[Vectors, Vectors]:
    """The ends of the columns and of the beams."""
    grid = frame.lines + 1j * frame.levels[:, None]
    return np.dstack([grid[:-1], grid[1:]]), np.dstack([grid[1:, :-1], grid[1:, 1:]])


def assumed_hinges(sketch: Sketch, found: Approximation) -> None:
    frame, hinges = found.frame, found.frame.lines + 1j * found.overturning.hinges[:, None]
    beams, moments = members_of(frame)[1], found.forces.beams
    with np.errstate(all="ignore"):
        shares = moments[..., 0] / (moments[..., 0] - moments[..., 1])
    inside = (shares > 0) & (shares < 1)
    sketch.stage = "hinges"
    sketch.dots(
        "idle-grip",
        np.append(
            hinges[int(not frame.is_fixed) :], beams[inside, 0] + shares[inside] * np.diff(beams)[inside, 0]
        ),
    )


def column_forces(sketch: Sketch, found: Approximation, notation: Notation) -> None:
    """On the part above each row of hinges."""
    hinges, normal = found.frame.lines + 1j * found.overturning.hinges[:, None], found.forces.normal
    sketch.stage, acts = "normal", np.abs(normal) > 1e-9 * np.abs(normal).max()
    for at, force in zip(hinges[acts].tolist(), normal[acts].tolist(), strict=True):
        ends = 1.5 + (-1j * _PULL if force > 0 else -1j * _PULL[::-1]) + 3.7j
        sketch.arrows("unknown", [at, at], offset=ends)
        if acts.sum() <= _MOST_LABELLED:
            sketch.label("warning-text", trimmed(notation.bar_force(force)), at, 1, offset=2.0)


def wind_funicular(
    sketch: Sketch, frame: StoreyFrame, wind: Overturning, notation: Notation, scales: Scales
) -> None:
    """Beside the frame, with its force plan under it."""
    corners, width = wind.corners, float(frame.bays.sum())
    sketch.shift, sketch.offset = complex(frame.lines[-1] - corners.real.min()), complex(_BESIDE)
    sketch.stage, box = "funicular", Box.around(corners)
    sketch.caption(f"Overturning M′ [{notation.unit_of('M')}]", complex(box.low.real, box.high.imag), 6j - 3)
    sketch.lines("funicular", 1j * frame.levels[[0, -1]], _PENCIL.owner(0))
    for index, ends in enumerate(itertools.pairwise(corners.tolist()), 1):
        sketch.lines("funicular", ends, _PENCIL.owner(index))
    sketch.leads("action-line", frame.lines[-1] + 1j * frame.levels[1:], corners[-2::-1])
    sketch.stage = "overturning"
    for level, intercept, moment in zip(
        wind.hinges.tolist(), wind.intercepts.tolist(), wind.moments.tolist(), strict=True
    ):
        sketch.lines("ordinate", [1j * level, intercept + 1j * level])
        if len(wind.hinges) <= _MOST_LABELLED // 2:
            sketch.label("ordinate-text", brief(moment), max(intercept, 0.0) + 1j * level, 1)

    plan = Box.around(np.append(wind.load_line, wind.pole))
    amount = scales.held("wind", lambda: round_up(plan.diagonal / (0.5 * max(width, frame.heights.sum()))))
    points, pole = wind.load_line / amount, wind.pole / amount
    sketch.shift += box.low - complex(points.real.min(), pole.imag)
    sketch.stage, sketch.offset = "forces", complex(_BESIDE, -_UNDER)
    units = notation.units
    sketch.caption(
        f"Force plan, 1 {units.length} = {brief(amount)} {units.force}",
        complex(points.real.min(), pole.imag),
        7j - 3,
    )
    _PENCIL.rays(sketch, pole, points, numbered=False)
    laid_off(sketch, points, ["load"] * len(frame.loads), [None] * len(frame.loads), [""] * len(frame.loads))
    _PENCIL.pole(sketch, pole, points, can_move=False)
    sketch.label(
        "funicular-text",
        f"H = {units.stated(wind.distance, 'force')}",
        pole / 2,
        -1 if points[-1].real > 0 else 1,
    )
    sketch.label("load-text", f"Σ = {notation.amount(frame.loads.sum())}", complex(points.mean()), -1j)
    sketch.shift = sketch.offset = 0j


def moment_panel(
    title: str, frame: StoreyFrame, forces: FrameForces, amount: float, notation: Notation, stage: str
) -> Panel:
    """Straight from joint to joint. The values are those of the first column line and the first bay."""
    columns, beams = members_of(frame)
    ends, moments = (
        np.concatenate([one.reshape(-1, 2) for one in pair]) for pair in ((columns, beams), forces[1:])
    )
    sides = -1j * unit(np.diff(ends))
    tips = ends + sides * moments / amount

    def draw(sketch: Sketch) -> None:
        outlines = np.column_stack([ends[:, 0], tips, ends[:, 1]])
        for outline in outlines:
            sketch.area("diagram", outline)
        sketch.lines("axis", ends)
        rows = np.arange(len(ends))
        step = math.ceil(len(frame.heights) / 5)
        is_column = rows < columns[..., 0].size
        storeys, places = np.divmod(
            np.where(is_column, rows, rows - columns[..., 0].size),
            np.where(is_column, len(frame.lines), len(frame.bays)),
        )
        wanted = (storeys % step == 0)[:, None] & np.column_stack(
            [
                np.where(is_column, (storeys == 0) & (places < 4), places == 0),
                is_column & (places == len(frame.bays)),
            ]
        )
        for tip, way, moment in zip(
            tips[wanted].tolist(),
            (sides * np.sign(moments))[wanted].tolist(),
            moments[wanted].tolist(),
            strict=True,
        ):
            if (text := trimmed(notation.moment(abs(moment)))) != "0":
                sketch.label("diagram-text", text, tip, way)

    return Panel(title, np.append(ends, tips), draw, stage)
