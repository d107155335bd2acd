"""Drawing trial movements of the cap: the piles' forces, and a funicular polygon to their resultant."""

import cmath
import contextlib
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Box, Vectors, chained, intersect, unit
from statics_core.base.rounding import round_near
from statics_core.drawing.rays import Pencil
from statics_core.drawing.sketch import across
from statics_core.kit.canvas import Canvas
from statics_core.statics.funicular import ActionLines, load_line, trace

from ..cap import NEGLIGIBLE
from ..editing import PILE_LIST
from ..plane import PlaneGroup, TrialMovement
from .classical import FARTHEST

_PENCILS = Pencil("1", "′"), Pencil("2", "″", "second-funicular", "second-ray")
_MOST_DRAWN_PILES = 40
_TRIED_POLES = 12
# In millimetres.
_GAP = 8.0


class DrawnTrial(NamedTuple):
    """A trial movement, drawn for this `amount` of it under a `caption`."""

    movement: TrialMovement
    amount: float
    caption: str


class _Funicular(NamedTuple):
    """A funicular polygon whose `corners` start and end on the resultant."""

    pole: complex
    corners: Vectors


def round_amount(group: PlaneGroup, trial: TrialMovement, step: float) -> float:
    """A round multiple of the step, at which the trial's force polygon is about as large as the load."""
    wanted = 0.8 * (abs(group.resultant) or 1.0)
    return step * round_near(wanted / np.abs(trial.forces).sum() / step)


def _compact_funicular(lines: ActionLines, points: Vectors, box: Box, through: complex) -> _Funicular | None:
    """Try poles all round the load line, and take the one whose polygon keeps nearest to the drawing."""
    around = Box.around(points)
    found = []
    for turn in range(_TRIED_POLES):
        pole = around.centre + 0.7 * around.diagonal * cmath.rect(1, 0.13 + turn * cmath.tau / _TRIED_POLES)
        with contextlib.suppress(CannotConstruct):
            corners = trace(lines, points - pole, through)
            meeting = intersect(corners[0], points[0] - pole, corners[-1], points[-1] - pole)
            if meeting is not None:
                found.append(_Funicular(pole, np.array([meeting, *corners, meeting])))

    def reach(funicular: _Funicular) -> float:
        return float(np.abs(funicular.corners - box.centre).max() / box.diagonal)

    best = min(found, key=lambda funicular: round(reach(funicular), 6), default=None)
    return best if best and reach(best) <= FARTHEST else None


def draw_trials(canvas: Canvas, group: PlaneGroup, trials: Sequence[DrawnTrial], box: Box, room: Box) -> None:
    """Draw each trial in the stage "trial/0" or "trial/1", with its resultant across the `room`.

    `box` lies round the group. The force polygons stand in a row, to the right of that of the pile forces.
    """
    layout = canvas.layout
    plan = canvas.plan
    left = 0.45 * abs(group.resultant) + max(group.resultant.real, 0.0)
    for index, ((forces, resultant), amount, caption) in enumerate(trials):
        acting = np.flatnonzero(np.abs(forces) > NEGLIGIBLE * np.abs(forces).max())
        points = load_line(amount * forces[acting])
        lines = ActionLines(group.heads[acting], unit(forces[acting]))
        through = complex(lines.points[0] + (0.12 + 0.18 * index) * box.height * group.ways[acting[0]])
        funicular = (
            _compact_funicular(lines, points, box, through) if len(acting) <= _MOST_DRAWN_PILES else None
        )

        taken = Box.around(np.append(points, funicular.pole) if funicular else points)
        plan.shift = complex(left - taken.low.real, -taken.high.imag)
        plan.offset = _GAP * index
        left += taken.width
        layout.stage = plan.stage = f"trial/{index}"
        for pile, ends in zip(acting.tolist(), chained(points), strict=True):
            plan.arrows("bar-force", ends, PILE_LIST.owner(pile))
        plan.arrows("unknown", points[[0, -1]])
        plan.caption(caption, complex(taken.low.real, taken.high.imag), 4j, "text")
        layout.lines("auxiliary", across(room, *resultant))
        if funicular:
            pencil = _PENCILS[index]
            pencil.rays(plan, funicular.pole, points, numbered=False)
            pencil.pole(plan, funicular.pole, points, can_move=False)
            layout.lines("action-line", np.column_stack([lines.points, funicular.corners[1:-1]]))
            layout.lines(pencil.ray_role, chained(funicular.corners))
    plan.shift = plan.offset = 0j
