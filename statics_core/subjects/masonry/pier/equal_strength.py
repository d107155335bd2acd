"""The outline in which a pier has the same stress all the way down.

Under the load W, with the unit weight w, the section at the depth z has the area A = W/σ·exp(w·z/σ).
"""

import math

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Box, as_vectors
from statics_core.base.rounding import tidy_point
from statics_core.base.text import N_, _
from statics_core.kit.edits import Edit
from statics_core.kit.tools import Operation, Request, Value

from .model import MOST_COURSES, Pier, PierInputs, changed_pier

# A smooth face is drawn as so many straight pieces.
_SEGMENTS = 16
# The greatest w·h/σ. With more, the base would be over 100,000 times as wide as the head.
_MOST_GROWTH = 12


def equal_strength(pier: Pier, stress: float, steps: float) -> PierInputs:
    """Shape the pier so that its upright loads press every section, or each step's foot, with this stress."""
    box = Box.around(as_vectors(pier.outline))
    loads = [load for load in pier.loads if load.force[1]]
    if (weight := -sum(load.force[1] for load in loads)) <= 0:
        raise InputError(_("A pier of equal strength needs a downward load on its head."))
    if steps % 1 or not 0 <= steps <= MOST_COURSES:
        raise InputError(
            _(
                "The number of steps must be a whole number up to {most}; 0 gives a smooth outline.",
                most=MOST_COURSES,
            )
        )
    growth = pier.unit_weight * box.height / stress if stress > 0 else math.inf
    if growth >= min(steps or _MOST_GROWTH, _MOST_GROWTH):
        raise InputError(
            _("At this stress the pier cannot even carry its own weight. Allow more, or take more steps.")
        )
    if steps:
        depths = np.repeat(np.arange(steps + 1), 2)[1:-1] / steps
        gains = np.repeat((1 - growth / steps) ** -np.arange(1.0, steps + 1), 2)
    else:
        depths = np.linspace(0, 1, _SEGMENTS + 1)
        gains = np.exp(growth * depths)
    middle = sum(load.at[0] * load.force[1] for load in loads) / -weight
    axis = middle + 1j * (box.high.imag - depths * box.height)
    halves = weight / (2 * stress * pier.width) * gains
    corners = np.append(axis - halves, (axis + halves)[::-1]).tolist()
    return changed_pier(PierInputs(pier), outline=tuple(dict.fromkeys(map(tidy_point, corners))))


def _run(request: Request) -> Edit:
    return Edit(_("Outline of equal strength"), equal_strength(request.inputs.pier, *request.values))


EQUAL_STRENGTH = Operation(
    "equal-strength",
    N_("Give it the outline of equal strength"),
    _run,
    (Value(N_("Stress"), "stress", 1.0), Value(N_("Steps"), "number", 0.0)),
    advice=N_(
        "Every section gets this stress under the upright loads and the pier’s weight. With 0 steps the "
        "outline is smooth."
    ),
)
