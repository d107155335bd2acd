"""A storey frame under wind: its assumed hinges, the funicular of the wind, and its moments."""

import itertools
import math

import numpy as np

from statics_core.base.geometry import Box, Flags, Vectors, unit
from statics_core.base.numerals import brief, number_in, trimmed
from statics_core.base.rounding import round_up
from statics_core.base.text import _
from statics_core.drawing.rays import Pencil
from statics_core.drawing.sketch import Sketch
from statics_core.kit.layer import Scales

from ..figures.diagrams import Panel
from ..figures.notation import Notation
from .storey_frame import FrameForces, StoreyFrame
from .wind_forces import Overturning

_PENCIL = Pencil("wind")
# Millimetres: from the frame to its funicular, from that to its force plan, and the arrow of a pulled column.
_BESIDE = 24.0
_UNDER = 16.0
_PULL = np.array([1.4, 6.0])
# A share of the largest column force. What is less than this is rounding error.
_NEGLIGIBLE = 1e-9
_MOST_LABELLED = 40
_MOST_STOREYS_LABELLED = 5
_MOST_FEET_LABELLED = 4


def _members_of(frame: StoreyFrame) -> tuple[Vectors, Vectors]:
    """The ends of the columns and of the beams."""
    grid = frame.lines + 1j * frame.levels[:, None]
    return np.dstack([grid[:-1], grid[1:]]), np.dstack([grid[1:, :-1], grid[1:, 1:]])


def draw_hinges(sketch: Sketch, frame: StoreyFrame, wind: Overturning, forces: FrameForces) -> None:
    """Draw the hinges that are assumed in the columns, and where the beams' moments change sign."""
    in_columns = frame.lines + 1j * wind.hinges[0 if frame.is_fixed else 1 :, None]
    beams = _members_of(frame)[1]
    moments = forces.beams
    with np.errstate(all="ignore"):
        shares = moments[..., 0] / (moments[..., 0] - moments[..., 1])
    inside = (shares > 0) & (shares < 1)
    in_beams = beams[inside, 0] + shares[inside] * np.diff(beams)[inside, 0]
    sketch.stage = "hinges"
    sketch.dots("idle-grip", np.append(in_columns, in_beams))


def draw_column_forces(
    sketch: Sketch, frame: StoreyFrame, wind: Overturning, forces: FrameForces, notation: Notation
) -> None:
    """Draw the columns' normal forces as they act on the part above each row of hinges."""
    hinges = frame.lines + 1j * wind.hinges[:, None]
    normal = forces.normal
    acts = np.abs(normal) > _NEGLIGIBLE * np.abs(normal).max()
    sketch.stage = "normal"
    for at, force in zip(hinges[acts].tolist(), normal[acts].tolist(), strict=True):
        ends = 1.5 + (-1j * _PULL if force > 0 else -1j * _PULL[::-1]) + 3.7j
        sketch.arrows("unknown", [at, at], offset=ends)
        if acts.sum() <= _MOST_LABELLED:
            sketch.label("warning-text", trimmed(notation.bar_force(force)), at, 1, offset=2.0)


def draw_wind_funicular(
    sketch: Sketch, frame: StoreyFrame, wind: Overturning, notation: Notation, scales: Scales
) -> None:
    """Draw the funicular polygon of the wind beside the frame, and its force plan under it."""
    corners = wind.corners
    box = Box.around(corners)
    sketch.shift = complex(frame.lines[-1] - corners.real.min())
    sketch.offset = complex(_BESIDE)
    sketch.stage = "funicular"
    title = _("Overturning M′ [{unit}]", unit=notation.unit_of("M"))
    sketch.caption(title, complex(box.low.real, box.high.imag), 6j - 3)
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
    _draw_force_plan(sketch, frame, wind, notation, scales)
    sketch.shift = sketch.offset = 0j


def _draw_force_plan(
    sketch: Sketch, frame: StoreyFrame, wind: Overturning, notation: Notation, scales: Scales
) -> None:
    """Draw the wind's force plan about half as large as the frame, under the polygon."""
    plan = Box.around(np.append(wind.load_line, wind.pole))
    size = max(frame.bays.sum(), frame.heights.sum())
    amount = scales.held("wind", lambda: round_up(plan.diagonal / (0.5 * size)))
    points, pole = wind.load_line / amount, wind.pole / amount
    sketch.shift += Box.around(wind.corners).low - complex(points.real.min(), pole.imag)
    sketch.offset = complex(_BESIDE, -_UNDER)
    sketch.stage = "forces"
    units = notation.units
    stated = f"1 {units.length} = {brief(amount)} {units.force}"
    title = _("Force plan, {scale}", scale=stated)
    sketch.caption(title, complex(points.real.min(), pole.imag), 7j - 3)
    _PENCIL.force_plan(sketch, pole, points, numbered=False, can_move=False, stages=("forces", "forces"))
    sketch.label(
        "funicular-text",
        f"H = {units.stated(wind.distance, 'force')}",
        pole / 2,
        -1 if points[-1].real > 0 else 1,
    )
    sketch.label("load-text", f"Σ = {notation.amount(frame.loads.sum())}", complex(points.mean()), -1j)


def moment_panel(
    title: str, frame: StoreyFrame, forces: FrameForces, amount: float, notation: Notation, stage: str
) -> Panel:
    """The frame's moment diagram, straight from joint to joint. A unit of length stands for this `amount`."""
    ends = np.concatenate([one.reshape(-1, 2) for one in _members_of(frame)])
    moments = np.concatenate([one.reshape(-1, 2) for one in (forces.columns, forces.beams)])
    sides = -1j * unit(np.diff(ends))
    tips = ends + sides * moments / amount

    def draw(sketch: Sketch) -> None:
        outlines = np.column_stack([ends[:, 0], tips, ends[:, 1]])
        for outline in outlines:
            sketch.area("diagram", outline)
        sketch.lines("axis", ends)
        wanted = _labelled_ends(frame)
        for tip, way, moment in zip(
            tips[wanted].tolist(),
            (sides * np.sign(moments))[wanted].tolist(),
            moments[wanted].tolist(),
            strict=True,
        ):
            if number_in(text := trimmed(notation.moment(abs(moment)))):
                sketch.label("diagram-text", text, tip, way)

    return Panel(title, np.append(ends, tips), draw, stage)


def _labelled_ends(frame: StoreyFrame) -> Flags:
    """For both ends of each column and then of each beam, whether its moment is written.

    Those are the first feet and, in a few storeys, the last column's head and the first beam's start.
    """
    columns, beams = np.zeros(frame.columns.shape, dtype=bool), np.zeros(frame.beams.shape, dtype=bool)
    every = math.ceil(len(frame.heights) / _MOST_STOREYS_LABELLED)
    columns[0, :_MOST_FEET_LABELLED, 0] = True
    columns[::every, -1, 1] = True
    beams[::every, 0, 0] = True
    return np.concatenate([columns.reshape(-1, 2), beams.reshape(-1, 2)])
