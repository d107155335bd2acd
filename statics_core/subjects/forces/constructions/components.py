"""The components of the resultant along two or three given lines, in both plans and in steps."""

from collections.abc import Iterator

import numpy as np

from statics_core.base.geometry import Box, cross, dot, unit
from statics_core.base.report import Owner
from statics_core.base.text import _, joined, paragraph
from statics_core.base.units import Units
from statics_core.drawing.rays import laid_off
from statics_core.drawing.sketch import Sketch
from statics_core.kit.steps import Step
from statics_core.statics.funicular import load_line
from statics_core.statics.resolving import Components

from ..editing import LINES
from ..model import line_name
from ..results import SolvedForces

_CULMANN = Owner("culmann", "")
# Millimetres from the middle of a line to the tail and the head of its component.
_ARROW = np.array([-5, 5])


def _stated(components: Components, index: int, units: Units) -> str:
    return f"{line_name(index)} = {units.stated(abs(components.forces[index]), 'force')}"


def draw_components(layout: Sketch, results: SolvedForces, units: Units, near: Box) -> None:
    """Label each given line with its component, and draw it on to the meetings that lie `near` by."""
    components = results.components
    meetings = [at for at in components.meetings if near.contains(at)] if components else []
    for index, line in enumerate(results.lines):
        owner = LINES.owner(index)
        way = complex(unit(line.along))
        layout.stage = "culmann"
        on_line = [at for at in meetings if abs(cross(at - line.point, way)) < 1e-9 * near.diagonal]
        layout.lines("lead", [(line.point, at) for at in on_line])
        layout.stage = "components"
        text = _stated(components, index, units) if components else line_name(index)
        layout.beside("component-text", text, (line.point, line.point + line.along), owner=owner)
        if components and (force := components.forces[index]):
            middle = line.point + line.along / 2
            layout.arrows("component", [middle, middle], owner, unit(force) * _ARROW)
    layout.stage = "culmann"
    layout.dots("point", meetings)
    if components and components.auxiliary and results.action and len(meetings) == len(components.meetings):
        start, along = components.auxiliary
        ends = (start, meetings[1]) if len(meetings) > 1 else (start - along / 2, start + along / 2)
        layout.lines("culmann", ends, _CULMANN)
        layout.beside("resultant-text", _("Culmann’s line"), ends, owner=_CULMANN)
        way = complex(unit(results.action.along))
        layout.lines("auxiliary", (start, start + way * dot(results.system.lines.points.mean() - start, way)))


def draw_components_in_plan(plan: Sketch, components: Components, units: Units) -> None:
    plan.stage = "components"
    order = components.order
    corners = load_line(np.array([components.forces[index] for index in order], dtype=complex))
    texts = [_stated(components, index, units) for index in order]
    laid_off(plan, corners, ["component"] * len(order), [LINES.owner(index) for index in order], texts)
    if components.auxiliary:
        plan.lines("culmann", corners[[1, 3]], _CULMANN)


def component_steps(components: Components, units: Units) -> Iterator[Step]:
    first, *others = map(line_name, components.order)
    if components.auxiliary:
        if len(components.meetings) > 1:
            line = _(
                "Join the point where the resultant meets {first} to the point where {others} meet.",
                first=first,
                others=joined(others),
            )
        else:
            line = _(
                "Through the point where the resultant meets {first}, draw a parallel to {others}.",
                first=first,
                others=joined(others),
            )
        yield Step(_("Culmann’s line"), line, ("culmann",))
        how = _(
            "Resolve R along {first} and Culmann’s line, and that part again along {others}.",
            first=first,
            others=joined(others),
        )
    elif len(components.meetings) == 1:
        how = _(
            "Through the ends of R draw parallels to {first} and {second}.", first=first, second=others[0]
        )
    else:
        how = _("Find each component from the moments about a point of the other lines.")
    sizes = joined(_stated(components, index, units) for index in range(len(components.forces)))
    yield Step(_("Components"), paragraph(how, _("That gives {sizes}.", sizes=sizes)), ("components",))
