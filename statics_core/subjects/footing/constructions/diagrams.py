"""The diagrams under a footing beam, one below the other. Each is drawn from the left end of its axis."""

from collections.abc import Mapping

import numpy as np

from statics_core.base.geometry import Vectors, chained
from statics_core.base.numerals import brief
from statics_core.base.report import Owner
from statics_core.base.units import Units
from statics_core.drawing.sketch import Sketch

from ..answer import BeamAnswer
from ..model import Footing, Method
from .polygons import FORCES, BeamFunicular, draw_sides, moment_polygon

# The pens of the methods that stand beside the one that is shown.
BESIDE: dict[Method, str] = {"straight-line": "chord", "springs": "given-line", "ohde": "second-closing-line"}
MOST_SEPARATE_PANELS = 60
# Millimetres between two diagrams.
_GAP = 12.0
_MOST_ACTION_LINES = 14
# A peak gets a label of its own if it exceeds both ends by this share.
_PRESSURE_PEAK = 1e-6
_SETTLEMENT_PEAK = 1e-4


def next_diagram(sketch: Sketch, title: str, below: float, rise: float = 0.0) -> None:
    """Move down to the axis of the next diagram, and write its title.

    `below` is the depth of the last diagram, and `rise` the height of this one above its axis.
    """
    sketch.shift -= 1j * (below + rise)
    sketch.offset -= 1j * _GAP
    sketch.caption(title, 1j * rise, 5.2j if rise else 2.6j)


def pressure_diagram(
    sketch: Sketch,
    footing: Footing,
    method: Method,
    answer: BeamAnswer,
    others: Mapping[Method, BeamAnswer],
    per_depth: float,
    units: Units,
) -> None:
    """Hang the pressure from the base, with that of the other methods as lines."""

    def hung(one: BeamAnswer) -> Vectors:
        return np.asarray(one.profile.real - 1j * one.profile.imag / per_depth)

    tips = hung(answer)
    sketch.area("diagram", [0, *tips, footing.length])
    if method != "straight-line" and footing.panels <= MOST_SEPARATE_PANELS:
        for number, (left, right) in enumerate(tips.reshape(-1, 2).tolist(), 1):
            sketch.lines(
                "trial", chained(np.array([left.real, left, right, right.real])), Owner("panel", str(number))
            )
    pieces = chained(tips)
    sketch.lines("gaping", pieces[~pieces.imag.any(axis=1) & (pieces[:, 0] != pieces[:, 1])], offset=-0.6j)
    for name, other in others.items():
        line = hung(other) if name != "springs" else other.centres - 1j * other.pressures / per_depth
        sketch.path(BESIDE[name], line)
    pressures = answer.profile.imag
    size = units.customary("pressure")[1]
    for end, outward in ((0, -1), (-1, 1)):
        if pressures[end]:
            sketch.label("diagram-text", brief(pressures[end] / size), tips.item(end), outward)
    if max(pressures[0], pressures[-1]) < (1 - _PRESSURE_PEAK) * pressures.max():
        peak = int(answer.pressures.argmax())
        at = complex(answer.centres[peak], -answer.pressures[peak] / per_depth)
        sketch.label("diagram-text", brief(answer.pressures[peak] / size), at, -1j)


def settlement_diagram(
    sketch: Sketch,
    footing: Footing,
    answer: BeamAnswer,
    others: Mapping[Method, BeamAnswer],
    per_depth: float,
    units: Units,
) -> None:
    """Draw how the footing sinks and, where it differs from that, the surface of the soil."""
    assert answer.settlements is not None and answer.trough is not None
    centres = answer.centres
    settlements = answer.settlements
    size = units.customary("movement")[1]
    line = centres - 1j * settlements / per_depth
    sketch.area("diagram-wash", [centres[0], *line, centres[-1]])
    sketch.lines("axis", [0, footing.length])
    sketch.path("deflected", line)
    if (settlements != answer.trough).any():
        sketch.path("lead", centres - 1j * answer.trough / per_depth)
    for name, other in others.items():
        if other.settlements is not None:
            sketch.path(BESIDE[name], centres - 1j * other.settlements / per_depth)
    marked = {0: -1 + 0j, len(centres) - 1: 1 + 0j}
    if (
        settlements.max()
        > max(settlements[0], settlements[-1]) + _SETTLEMENT_PEAK * np.abs(settlements).max()
    ):
        marked[int(settlements.argmax())] = -1j
    for index, way in marked.items():
        owner = Owner("panel", str(index + 1))
        sketch.label("diagram-text", brief(settlements[index] / size), line.item(index), way, owner)


def moment_diagram(
    sketch: Sketch,
    footing: Footing,
    answer: BeamAnswer,
    others: Mapping[Method, BeamAnswer],
    polygon: BeamFunicular,
    units: Units,
) -> None:
    """Draw the funicular polygon of the forces, whose intercepts are the moments over H."""
    distance = polygon.pole.real
    actions = answer.actions
    sketch.stage = "sides"
    few = len(actions.places) <= _MOST_ACTION_LINES
    ends = [
        corner
        for corner, owner in zip(polygon.sides[:-1, 1].tolist(), actions.owners, strict=True)
        if few or (owner and owner.kind == "column")
    ]
    sketch.leads("action-line", np.real(ends) + sketch.shift.real + 1j * footing.base, np.array(ends))
    draw_sides(sketch, polygon, FORCES)
    sketch.stage = "moments"
    sketch.area("diagram-wash", polygon.outline)
    sketch.lines("closing-line", [0, footing.length])
    for place, moment in (answer.sagging, answer.hogging):
        if moment:
            tip = complex(place, -moment / distance)
            sketch.lines("ordinate", [place, tip])
            sketch.label("ordinate-text", units.stated(moment, "moment"), tip, -1j if moment > 0 else 1j)
    sketch.stage = "others"
    for name, other in others.items():
        sketch.path(BESIDE[name], moment_polygon(other.actions, distance, footing.length).outline)
