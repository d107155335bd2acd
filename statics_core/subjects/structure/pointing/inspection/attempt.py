"""The inspector in practice mode."""

from collections.abc import Collection
from typing import Any

from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.report import Owner
from statics_core.base.rounding import tidy
from statics_core.base.schema import checked
from statics_core.drawing.figure import Measure
from statics_core.kit.attempt import POINTS
from statics_core.kit.entries import entry, replaced
from statics_core.kit.inspector import Group, Property
from statics_core.kit.practice import Practice


def groups(practice: Practice, selection: Collection[Owner]) -> list[Group]:
    for kind, name in selection:
        if kind == "bar":
            return [Group(f"Bar {name}", [_force(practice, name)])]
        for measure in (measure for measure, own in POINTS.items() if own == kind):
            return [Group("Your point", [_name(practice, measure, int(name) - 1)])]
    return [Group("Marking", [_tolerance(practice), *_scale(practice)])]


def _force(practice: Practice, bar: str) -> Property:
    attempt = practice.attempt

    def change(force: float | None) -> Any:
        forces = {**attempt.forces, bar: force}
        return practice.storing(
            replace(attempt, forces={name: value for name, value in forces.items() if value is not None})
        )

    return entry(
        "Your force",
        [attempt.forces.get(bar)],
        f"Type the force in bar {bar}",
        change,
        "force",
        optional=True,
        hint="tension +",
    )


def _name(practice: Practice, measure: Measure, index: int) -> Property:
    work = practice.attempt.pencilled(measure)

    def change(name: str) -> Any:
        points = replaced(work.points, index, checked(replace(work.points[index], name=name), "the point"))
        return practice.storing(practice.attempt.drawing(measure, replace(work, points=points)))

    return entry("Name", [work.points[index].name], "Name a point", change)


def _tolerance(practice: Practice) -> Property:
    def change(percent: float) -> Any:
        return practice.storing(practice.attempt.tolerating(percent))

    return entry(
        "Tolerance %", [tidy(100 * practice.attempt.tolerance)], "Set the tolerance", change, "number"
    )


def _scale(practice: Practice) -> list[Property]:
    """Once the photo is squared up to a sheet of known size, the student's own scale can be typed."""
    attempt, photo = practice.attempt, practice.attempt.photo
    if photo is None or photo.paper is None:
        return []
    per_centimetre = 10 * photo.size[0] / photo.paper

    def change(force: float | None) -> Any:
        if force is not None and force <= 0:
            raise InputError("the scale must be more than zero.")
        return practice.storing(
            attempt.scaled(1.0, False) if force is None else attempt.scaled(force / per_centimetre)
        )

    return [
        entry(
            "1 cm is",
            [tidy(per_centimetre) if photo.has_scale else None],
            "Set the photo’s scale",
            change,
            "force",
            optional=True,
        )
    ]
