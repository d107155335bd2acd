"""Changing the profile of a dome."""

from statics_core.base.geometry import Point
from statics_core.base.rounding import tidy_point
from statics_core.base.text import N_, _
from statics_core.kit import buttons
from statics_core.kit.edits import Edit
from statics_core.kit.numbered import NumberedList
from statics_core.kit.tools import FinishedGesture, Gesture, Tool

from .model import DomeInputs, changed_dome

PROFILE: NumberedList[DomeInputs, Point] = NumberedList(
    "profile", lambda inputs: inputs.dome.profile, lambda inputs, points: changed_dome(inputs, profile=points)
)


def points_of(inputs: DomeInputs) -> dict[str, Point]:
    return {str(number): point for number, point in enumerate(inputs.dome.profile, 1)}


def move_point(inputs: DomeInputs, index: int, to: complex) -> DomeInputs:
    """Move one point of the profile. The crown goes no further than the axis."""
    return PROFILE.replacing(inputs, index, tidy_point(complex(max(to.real, 0.0), to.imag)))


def _draw_profile(placed: FinishedGesture) -> Edit:
    downwards = placed.points if placed.points[0].imag > placed.point.imag else placed.points[::-1]
    return Edit(_("Draw the profile"), PROFILE.store(placed.inputs, tuple(map(tidy_point, downwards))))


DRAW_PROFILE = Tool(
    buttons.ARCS,
    Gesture.CHAIN,
    (
        N_("Profile: click the top of the middle line, right of the axis x = 0."),
        N_("Profile: click on downwards; every two more points make an arc. Esc ends it."),
    ),
    _draw_profile,
)
