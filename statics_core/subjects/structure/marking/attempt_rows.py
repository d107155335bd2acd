"""The inspector in practice mode."""

from collections.abc import Collection

from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.report import Owner
from statics_core.base.rounding import tidy
from statics_core.base.text import _
from statics_core.drawing.figure import Measure
from statics_core.kit.attempt import POINTS
from statics_core.kit.entries import entry
from statics_core.kit.inspector import Group, Property
from statics_core.kit.practice import Practice

_MILLIMETRES_IN_CENTIMETRE = 10


def groups(practice: Practice, selection: Collection[Owner]) -> list[Group]:
    """The rows for the first bar or own point that is selected, or else those of the marking."""
    for kind, name in selection:
        if kind == "bar":
            return [Group(_("Bar {name}", name=name), [_force(practice, name)])]
        for measure, own_kind in POINTS.items():
            if kind == own_kind:
                return [Group(_("Your point"), [_name(practice, measure, int(name) - 1)])]
    return [Group(_("Marking"), [_tolerance(practice), *_scale(practice)])]


def _force(practice: Practice, bar: str) -> Property:
    attempt = practice.attempt

    def change(force: float | None) -> object:
        forces = {**attempt.forces, bar: force}
        given = {name: value for name, value in forces.items() if value is not None}
        return practice.storing(replace(attempt, forces=given))

    command = _("Type the force in bar {bar}", bar=bar)
    typed = [attempt.forces.get(bar)]
    return entry(_("Your force"), typed, command, change, "force", optional=True, hint=_("tension +"))


def _name(practice: Practice, measure: Measure, index: int) -> Property:
    work = practice.attempt.pencilled(measure)

    def change(name: str) -> object:
        return practice.storing(practice.attempt.drawing(measure, work.changing_point(index, name=name)))

    return entry(_("Name"), [work.points[index].name], _("Name a point"), change)


def _tolerance(practice: Practice) -> Property:
    def change(percent: float) -> object:
        return practice.storing(practice.attempt.tolerating(percent))

    percent = tidy(100 * practice.attempt.tolerance)
    return entry(_("Tolerance %"), [percent], _("Set the tolerance"), change, "number")


def _scale(practice: Practice) -> list[Property]:
    """Once the photo is squared up to a sheet of known size, the student's own scale can be typed."""
    attempt = practice.attempt
    photo = practice.attempt.photo
    if photo is None or photo.paper is None:
        return []
    per_centimetre = _MILLIMETRES_IN_CENTIMETRE * photo.size[0] / photo.paper

    def change(force: float | None) -> object:
        if force is None:
            return practice.storing(attempt.scaled(1.0, has_scale=False))
        if force <= 0:
            raise InputError(_("The scale must be greater than zero."))
        return practice.storing(attempt.scaled(force / per_centimetre))

    stated = [tidy(per_centimetre) if photo.has_scale else None]
    return [entry(_("1 cm is"), stated, _("Set the photo’s scale"), change, "force", optional=True)]
