"""The second polygon in both plans and in steps, with the closing lines that find its pole, and the axis."""

from collections.abc import Iterator, Mapping

import numpy as np

from statics_core.base.geometry import Box, Vectors, intersect
from statics_core.base.report import Owner
from statics_core.base.text import _
from statics_core.drawing.rays import Pencil
from statics_core.drawing.sketch import Sketch, across
from statics_core.kit.steps import Step, side_steps
from statics_core.statics.resolving import LineOfAction

from ..model import ForcesInputs
from ..polygons import FunicularPolygon
from ..results import SecondPolygon

FIRST = Pencil("1")
SECOND = Pencil("2", "′", "second-funicular", "second-ray")
_AXIS = Owner("axis", "")
# Only so many sides are drawn on to the polar axis.
_MOST_MEETINGS = 12


def _corners_and_ends(second: SecondPolygon) -> Vectors:
    polygon = second.polygon
    end = second.passes[-1][0] if len(second.passes) > 1 else polygon.end
    return np.concatenate([[polygon.start], polygon.corners, [end]])


def draw_second_polygon(
    layout: Sketch, first: FunicularPolygon, second: SecondPolygon, with_trial: bool
) -> None:
    chain = _corners_and_ends(second)
    layout.stage = "second-sides"
    SECOND.sides(layout, chain)
    layout.lines("second-ray", [(point, chain[side]) for point, side in second.passes])
    for index, closing in enumerate(second.closings if with_trial else ()):
        layout.stage = f"closing/{index}"
        layout.lines("closing-line", closing.cuts, FIRST.owner(f"s{index}"))
        for cut, (point, side) in zip(closing.cuts, second.passes[index:], strict=False):
            layout.lines("action-line", (point, cut))
            layout.lines("lead", (first.side(side).point, cut))


def draw_polar_axis(
    layout: Sketch, first: FunicularPolygon, second: SecondPolygon, axis: LineOfAction, near: Box
) -> None:
    """Draw the axis and, unless closing lines fill the figure, the sides that meet on it `near` by."""
    layout.stage = "axis"
    meetings = {}
    for side in () if second.closings else range(min(len(first.corners) + 1, _MOST_MEETINGS)):
        if (at := intersect(*first.side(side), *axis)) is not None and near.contains(at):
            meetings[side] = at
    polygons = first, second.polygon
    layout.lines("lead", [(one.side(side).point, at) for side, at in meetings.items() for one in polygons])
    layout.dots("hinge-point", list(meetings.values()))
    box = Box.around(np.concatenate([first.corners, _corners_and_ends(second), list(meetings.values())]))
    for ends in across(box.grown(0.05 * box.diagonal), *axis).tolist():
        layout.lines("polar-axis", ends, _AXIS)
        layout.beside("diagram-text", _("polar axis"), tuple(ends), owner=_AXIS)


def draw_change_of_pole(
    plan: Sketch, first: FunicularPolygon, second: SecondPolygon, with_trial: bool
) -> None:
    """Join the two poles, and draw the parallels to the closing lines that lead from one to the other."""
    plan.stage = "axis"
    plan.lines("polar-axis", (first.pole, second.polygon.pole), _AXIS)
    for index, closing in enumerate(second.closings if with_trial else ()):
        plan.stage = f"closing/{index}"
        plan.lines("closing-line", (first.pole, closing.poles.point), FIRST.owner(f"s{index}"))
        plan.lines("second-closing-line", (closing.poles.point, second.polygon.pole))


def second_polygon_steps(
    inputs: ForcesInputs, second: SecondPolygon, ends: Mapping[int, str]
) -> Iterator[Step]:
    """The steps that draw the second polygon. `ends` has a sentence for each side on where it ends."""
    for index in range(len(second.closings)):
        start, end = inputs.point_name(index), inputs.point_name(index + 1)
        text = _(
            "Through {start} and {end} draw parallels to the resultant of the forces between them. Join the "
            "points where they cut the trial polygon: that is a closing line. Its ray meets that resultant "
            "in a point. Every pole whose polygon passes {start} and {end} lies on the parallel to "
            "{start}–{end} through this point.",
            start=start,
            end=end,
        )
        yield Step(_("Closing line {start}–{end}", start=start, end=end), text, (f"closing/{index}",))
    by_closing_lines = (
        _("Take the pole O′ anywhere, and draw its rays."),
        _("Take the pole O′ anywhere on that line, and draw its rays."),
        _("Take the pole O′ where the two lines meet, and draw its rays."),
    )
    yield Step(_("Second pole"), by_closing_lines[len(second.closings)], ("second-rays",))
    if second.passes:
        start = _("Begin at {point}.", point=inputs.point_name(0))
    else:
        start = _("Begin at the same point as before.")
    yield from side_steps("second-sides", start, ends, SECOND.owner, SECOND.prime)
    text = _(
        "Sides of the same number meet on one line, the polar axis, which is parallel to O–O′. That checks "
        "both polygons."
    )
    yield Step(_("Polar axis"), text, ("axis",))
