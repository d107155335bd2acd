"""Where the plan of the base lies under the side view. The drawing, the tools and the drags share this."""

from statics_core.base.rounding import round_down

from .model import Footing

# Shares of the footing's larger side.
SIDE_PRESSURE = 0.17
_TO_PLAN = SIDE_PRESSURE + 0.2


def plan_middle(footing: Footing) -> complex:
    """Where the middle of the base is drawn in plan.

    It lies at a round depth, so that points of the grid have round distances from the axis.
    """
    step = round_down(footing.size / 10)
    depth = step * round((_TO_PLAN * footing.size + footing.width / 2) / step)
    return complex(footing.left + footing.length / 2, footing.base - depth)


def is_in_plan(footing: Footing, point: complex) -> bool:
    """Whether a point of the drawing belongs to the plan of the base, and not to the side view."""
    return footing.shows_plan and point.imag < footing.base - SIDE_PRESSURE * footing.size
