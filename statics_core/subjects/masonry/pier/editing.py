"""Drawing, dragging and inspecting a pier, and giving it the outline of equal strength."""

import math
from collections.abc import Collection
from functools import partial
from typing import Any

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.geometry import Box, as_vectors
from statics_core.base.report import Owner
from statics_core.base.rounding import tidy, tidy_point
from statics_core.kit.edits import Drag, Edit
from statics_core.kit.entries import (
    drag_load_grip,
    entry,
    field_entry,
    force_entries,
    number_entry,
    numbers_of,
    on_step,
    point_entries,
    replaced,
    whole,
)
from statics_core.kit.inspector import Group
from statics_core.kit.tools import (
    FORCE_VALUES,
    Gesture,
    Operation,
    Placed,
    Request,
    Tool,
    Value,
    arrow_ghost,
    force_of,
)

from ..editing import stone_entries
from .model import MOST_COURSES, Backfill, Footed, Pier, PierLoad, changed_pier

_SEGMENTS = 16


def with_corner(footed: Footed, index: int, point: complex) -> Footed:
    """A corner of the base takes the others there up or down with it."""
    outline = footed.pier.outline
    foot = min(y for _, y in outline)
    levelled = tuple(
        (x, tidy_point(point)[1]) if y == foot == outline[index][1] else (x, y) for x, y in outline
    )
    return changed_pier(footed, outline=replaced(levelled, index, tidy_point(point)))


def with_load(footed: Footed, index: int, **values: complex) -> Footed:
    loads, pairs = footed.pier.loads, {key: tidy_point(value) for key, value in values.items()}
    return changed_pier(footed, loads=replaced(loads, index, replace(loads[index], **pairs)))


def with_backfill(footed: Footed, index: int, **values: Any) -> Footed:
    backfills = footed.pier.backfills
    return changed_pier(footed, backfills=replaced(backfills, index, replace(backfills[index], **values)))


def drag_pier(footed: Footed, owner: Owner, scale: float, reference: float) -> Drag:
    pier, (kind, name) = footed.pier, owner
    if kind not in ("corner", "pier-load", "load-grip", "backfill"):
        raise InputError("this follows from the pier and its loads; drag a corner, a load or a surface.")
    index = int(name) - 1
    if kind == "corner":
        return Drag(
            "Move corner",
            complex(*pier.outline[index]),
            lambda to, _: with_corner(footed, index, to),
            frozenset([name]),
        )
    if kind == "backfill":
        level = pier.backfills[index].level
        return Drag(
            "Change level",
            0j,
            lambda to, rounded: with_backfill(
                footed, index, level=on_step(level + to.imag, scale / 3, rounded)
            ),
        )
    at, force = complex(*pier.loads[index].at), complex(*pier.loads[index].force)
    if kind == "pier-load":
        return Drag("Move load", at, lambda to, _: with_load(footed, index, at=to), frozenset())
    return drag_load_grip(force, reference, scale, lambda new: with_load(footed, index, force=new))


def inspect_pier(footed: Footed, selection: Collection[Owner]) -> list[Group]:
    pier, groups, change = footed.pier, [], partial(changed_pier, footed)
    for index in numbers_of(selection, "corner")[:4]:
        groups.append(
            Group(
                f"Corner {index + 1}",
                point_entries(
                    complex(*pier.outline[index]), "Move corner", partial(with_corner, footed, index)
                ),
            )
        )
    groups += (_load_group(footed, index) for index in numbers_of(selection, "pier-load")[:1])
    groups += (_backfill_group(footed, index) for index in numbers_of(selection, "backfill")[:1])
    courses = number_entry(
        "Courses", pier.courses, lambda count: change(courses=whole(count, "courses")), "number"
    )
    return groups or [Group("Pier", [*stone_entries(pier, change), courses])]


def _load_group(footed: Footed, index: int) -> Group:
    load = footed.pier.loads[index]
    place = point_entries(complex(*load.at), "Move load", lambda to: with_load(footed, index, at=to))
    force = force_entries(
        [complex(*load.force)], "Change load", lambda forces: with_load(footed, index, force=forces[0])
    )
    return Group(f"Load {index + 1}", [*place, *force])


def _backfill_group(footed: Footed, index: int) -> Group:
    backfill = footed.pier.backfills[index]
    field = partial(field_entry, backfill, partial(with_backfill, footed, index))
    fields = [
        field("Level", "level", "length"),
        field("Weight", "unit_weight", "unit weight"),
        field("Friction", "repose", "angle"),
        field("Surcharge", "surcharge", "pressure"),
    ]
    if backfill.repose:
        fields.append(
            entry(
                "Saturated",
                [backfill.saturated_weight],
                "Set saturated weight",
                lambda weight: with_backfill(footed, index, saturated_weight=weight),
                "unit weight",
                optional=True,
                hint="as its weight",
            )
        )
    return Group(f"{backfill.noun.capitalize()} on the {backfill.side}", fields)


def equal_strength(pier: Pier, stress: float, steps: int) -> Footed:
    """Under its upright loads every section, or the foot of every step, is pressed with this stress."""
    box = Box.around(as_vectors(pier.outline))
    loads = [load for load in pier.loads if load.force[1]]
    if (weight := -sum(load.force[1] for load in loads)) <= 0:
        raise InputError("a pier of equal strength needs a downward load on its head.")
    if not 0 <= steps <= MOST_COURSES:
        raise InputError(f"there may be up to {MOST_COURSES} steps; 0 gives a smooth outline.")
    growth = pier.unit_weight * box.height / stress if stress > 0 else math.inf
    if growth >= min(steps or 12, 12):
        raise InputError(
            "at this stress the pier cannot even carry its own weight; allow more, or take more steps."
        )
    if steps:
        depths = np.repeat(np.arange(steps + 1), 2)[1:-1] / steps
        gains = np.repeat((1 - growth / steps) ** -np.arange(1.0, steps + 1), 2)
    else:
        depths = np.linspace(0, 1, _SEGMENTS + 1)
        gains = np.exp(growth * depths)
    axis = sum(load.at[0] * load.force[1] for load in loads) / -weight + 1j * (
        box.high.imag - depths * box.height
    )
    halves = weight / (2 * stress * pier.width) * gains
    outline = tuple(dict.fromkeys(map(tidy_point, np.append(axis - halves, (axis + halves)[::-1]).tolist())))
    return changed_pier(Footed(pier), outline=outline)


def _outline(placed: Placed) -> Edit:
    return Edit(
        "Draw the outline", changed_pier(placed.inputs, outline=tuple(map(tidy_point, placed.points)))
    )


def _load(placed: Placed) -> Edit:
    load = PierLoad(tidy_point(placed.point), tidy_point(force_of(placed)))
    return Edit("Add load", changed_pier(placed.inputs, loads=(*placed.inputs.pier.loads, load)))


def _backfill(placed: Placed) -> Edit:
    pier, (weight, repose) = placed.inputs.pier, placed.values
    is_left = placed.point.real < sum(x for x, _ in pier.outline) / len(pier.outline)
    backfill = Backfill("left" if is_left else "right", tidy(placed.point.imag), weight, repose)
    return Edit(f"Add {backfill.noun}", changed_pier(placed.inputs, backfills=(*pier.backfills, backfill)))


def _make_equally_strong(request: Request) -> Edit:
    stress, steps = request.values
    return Edit(
        "Outline of equal strength", equal_strength(request.inputs.pier, stress, whole(steps, "steps"))
    )


PLACEMENTS = (
    Tool(
        "outline",
        Gesture.LOOP,
        (
            "Outline: click its corners. It takes the place of the old one.",
            "Outline: click the next corner, or the first to close it.",
        ),
        _outline,
    ),
    Tool(
        "load",
        Gesture.AIMED,
        ("Load: click where it acts, or drag from there to aim it.",),
        _load,
        FORCE_VALUES,
        ghost=arrow_ghost,
        turn=180,
    ),
    Tool(
        "fill",
        Gesture.POINT,
        ("Earth or water: click beside the wall, at the level of its surface. Water has no friction.",),
        _backfill,
        (Value("Weight", "unit weight", 18.0), Value("Friction", "angle", 30.0)),
    ),
)
OPERATIONS = (
    Operation(
        "equal-strength",
        "Give it the outline of equal strength",
        _make_equally_strong,
        (Value("Stress", "stress", 1.0), Value("Steps", "number", 0.0)),
        advice=(
            "Every section gets this stress under the upright loads and the pier’s weight. With 0 steps "
            "the outline is smooth."
        ),
    ),
)
