"""A student's pencil work as marks of a figure."""

from collections.abc import Mapping

import numpy as np

from statics_core.base.geometry import Box, cross, dot, unit
from statics_core.base.report import Owner
from statics_core.drawing.figure import Measure, names_of
from statics_core.drawing.lanes import lanes
from statics_core.drawing.sketch import Sketch, across
from statics_core.kit.attempt import LINES, POINTS, Pencilled

from ..reports.wording import Wording
from .load_lines import Fit
from .report import Report

# Millimetres that a finished parallel runs on beyond its last points.
_OVERRUN = 4.0


def pencilled(
    sketch: Sketch, work: Pencilled, measure: Measure, room: Box, words: Wording, roles: Mapping[int, str]
) -> None:
    """A parallel runs right across the `room` until a second point lies on it.

    `roles` are those of marked points.
    """
    places, arrows = work.places, []
    for number, line in enumerate(work.lines, 1):
        (start, end), owner = line.ends, Owner(LINES[measure], str(number))
        way = complex(unit(end - start))
        if line.kind == "force":
            arrows.append((line.ends, owner))
        elif line.kind == "ruled":
            sketch.lines("ray", line.ends, owner)
        else:
            on_it = np.append(start, places[np.abs(cross(places - start, way)) <= 1e-7 * room.diagonal])
            reach = dot(on_it - start, way)
            if np.ptp(reach) > 1e-7 * room.diagonal:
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
                words.notation.amount(ends[1] - ends[0]),
                ends,
                complex(unit(offset)) or -1,
                owner,
                offset,
            )
    for index, spot in enumerate(work.points):
        owner = Owner(POINTS[measure], str(index + 1))
        sketch.dots(roles.get(index, "own-point"), places[index], owner)
        if spot.name:
            sketch.label(
                "point-name",
                spot.name,
                places.item(index),
                complex(unit(places[index] - places.mean())),
                owner,
            )


def point_roles(report: Report) -> dict[int, str]:
    if (plan := report.plan) is None:
        return {}
    roles, blamed = dict[int, str](), {fault.field for fault in plan.faults}
    for role, fields in (
        ("right-point", plan.replay.seats),
        ("following-point", plan.following),
        ("wrong-point", blamed),
    ):
        seats = (plan.replay.seats[field] for field in fields)
        roles |= {report.numbers[seat.point]: role for seat in seats if seat.point is not None}
    return roles


def corner_roles(report: Report) -> dict[int, str]:
    roles = {end: "right-point" for side in report.sides for end in side.ends or ()}
    return roles | {max(side.ends): "wrong-point" for side in report.sides if side.ends and side.is_wrong}


def marked_lines(sketch: Sketch, report: Report, work: Pencilled, with_all: bool) -> None:
    """The lines at fault. Points that were clicked on a photo get all their lines, `with_all`."""
    if (plan := report.plan) is None:
        return
    seats, places = plan.replay.seats, work.places[report.numbers]
    at_fault = {(fault.field, link.source) for fault in plan.faults for link in fault.links}
    for link in (*report.reference.round, *report.reference.inner):
        ends = [point for field in link[:2] if field in seats and (point := seats[field].point) is not None]
        is_wrong = any((field, link.source) in at_fault for field in link[:2])
        if len(ends) == 2 and (is_wrong or with_all):
            follows = any(field in plan.following for field in link[:2])
            sketch.lines(
                "wrong-line" if is_wrong else "following-line" if follows else "own-line", places[ends]
            )


def answer(sketch: Sketch, report: Report, numbered: bool) -> None:
    """The right figure, on the student's load line and to its scale."""
    reference, fit = report.reference, report.plan.fit if report.plan else Fit(1, 0)
    points, links = fit.shift + fit.factor * reference.points, (*reference.round, *reference.inner)
    sketch.lines("answer", [points[list(link[:2])] for link in links])
    marked = report.plan
    off = (
        [*marked.undrawn, *marked.following, *(fault.field for fault in marked.faults)]
        if marked
        else list(reference.into)
    )
    for field in dict.fromkeys(off):
        sketch.dots("line-grip", points[field])
        if not numbered:
            sketch.label(
                "reaction-text",
                report.name(field),
                points.item(field),
                complex(unit(points[field] - points.mean())),
            )
