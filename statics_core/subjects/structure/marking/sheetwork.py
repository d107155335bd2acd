"""A student's pencil work as marks of a figure."""

from collections.abc import Mapping

import numpy as np

from statics_core.base.geometry import Box, cross, dot, unit
from statics_core.base.report import Owner
from statics_core.drawing.figure import Measure, names_of
from statics_core.drawing.lanes import lanes
from statics_core.drawing.sketch import Sketch, across
from statics_core.kit.attempt import LINES, POINTS, Pencilled

from ..figures.notation import Notation
from .load_lines import Fit
from .marked_attempt import MarkedAttempt

# A point this near to a line lies on it, as a share of the plan's diagonal.
_ON_LINE = 1e-7


def pencilled(
    sketch: Sketch, work: Pencilled, measure: Measure, room: Box, notation: Notation, roles: Mapping[int, str]
) -> None:
    """Draw the student's lines and points in one plan.

    A parallel runs right across the `room`, and is drawn firmly between the points on it. `roles` colour the
    points that have been marked.
    """
    places = work.places
    arrows = []
    for number, line in enumerate(work.lines, 1):
        (start, end) = line.ends
        owner = Owner(LINES[measure], str(number))
        way = complex(unit(end - start))
        if line.kind == "force":
            arrows.append((line.ends, owner))
        elif line.kind == "ruled":
            sketch.lines("ray", line.ends, owner)
        else:
            on_it = np.append(start, places[np.abs(cross(places - start, way)) <= _ON_LINE * room.diagonal])
            reach = dot(on_it - start, way)
            if np.ptp(reach) > _ON_LINE * room.diagonal:
                sketch.lines("own-line", start + way * np.array([reach.min(), reach.max()]), owner)
            sketch.lines("pencil", across(room, start, way), owner)
    if arrows:
        segments = np.array([ends for ends, _ in arrows])
        offsets = lanes(
            segments,
            names_of(*["load"] * len(arrows)),
            np.ones(len(arrows), dtype=bool),
            np.arange(len(arrows)),
        )[0]
        for (ends, owner), offset in zip(arrows, offsets.tolist(), strict=True):
            sketch.arrows("load", ends, owner, offset)
            sketch.beside(
                "load-text",
                notation.amount(ends[1] - ends[0]),
                ends,
                complex(unit(offset)) or -1,
                owner,
                offset,
            )
    for index, point in enumerate(work.points):
        owner = Owner(POINTS[measure], str(index + 1))
        sketch.dots(roles.get(index, "own-point"), places[index], owner)
        if point.name:
            sketch.label(
                "point-name",
                point.name,
                places.item(index),
                complex(unit(places[index] - places.mean())),
                owner,
            )


def point_roles(marked: MarkedAttempt) -> dict[int, str]:
    """For each point of the force plan, whether it is right, wrong, or wrong through an earlier mistake."""
    if (plan := marked.plan) is None:
        return {}
    roles: dict[int, str] = {}
    blamed = {fault.field for fault in plan.faults}
    for role, fields in (
        ("right-point", plan.replay.placings),
        ("following-point", plan.following),
        ("wrong-point", blamed),
    ):
        placings = (plan.replay.placings[field] for field in fields)
        roles |= {marked.numbers[placing.point]: role for placing in placings if placing.point is not None}
    return roles


def corner_roles(marked: MarkedAttempt) -> dict[int, str]:
    """For each corner of the funicular polygon, whether it is right."""
    roles = {end: "right-point" for side in marked.sides for end in side.ends or ()}
    return roles | {max(side.ends): "wrong-point" for side in marked.sides if side.ends and side.is_wrong}


def marked_lines(sketch: Sketch, marked: MarkedAttempt, with_all: bool) -> None:
    """Draw the lines at fault. Points that were clicked on a photo get all their lines, `with_all`."""
    if (plan := marked.plan) is None:
        return
    placings = plan.replay.placings
    places = marked.attempt.plan.places[marked.numbers]
    at_fault = {(fault.field, link.source) for fault in plan.faults for link in fault.links}
    for link in (*marked.reference.round, *marked.reference.inner):
        ends = [
            point for field in link[:2] if field in placings and (point := placings[field].point) is not None
        ]
        is_wrong = any((field, link.source) in at_fault for field in link[:2])
        if len(ends) == 2 and (is_wrong or with_all):
            follows = any(field in plan.following for field in link[:2])
            role = "following-line" if follows else "own-line"
            sketch.lines("wrong-line" if is_wrong else role, places[ends])


def answer(sketch: Sketch, marked: MarkedAttempt) -> None:
    """Draw the right figure, on the student's load line and to its scale."""
    reference = marked.reference
    plan = marked.plan
    fit = plan.fit if plan else Fit(1, 0)
    points = fit.shift + fit.factor * reference.points
    sketch.lines("answer", [points[[link.start, link.end]] for link in (*reference.round, *reference.inner)])
    lacking = list(reference.into)
    if plan:
        lacking = [*plan.undrawn, *plan.following, *(fault.field for fault in plan.faults)]
    for field in dict.fromkeys(lacking):
        sketch.dots("line-grip", points[field])
        if not marked.words.notation.numbered:
            outwards = complex(unit(points[field] - points.mean()))
            sketch.label("reaction-text", marked.name(field), points.item(field), outwards)
