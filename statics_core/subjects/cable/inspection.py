"""The inspector's rows for a cable, its ends and its loads."""

from functools import partial

from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy
from statics_core.base.text import N_, _
from statics_core.kit.entries import entry, point_entries
from statics_core.kit.inspector import Group, field_rows, own_fields

from .editing import change_load, give, lead_through, move_end
from .model import Cable, CableInputs, changed_cable
from .results import SolvedCable

_CONDITIONS = {"sag": N_("Sag"), "length": N_("Length"), "thrust": N_("Thrust"), "through": N_("Point")}
_SHAPE_FIELDS = ("sag", "length", "thrust")
_TEMPERATURE_FIELDS = ("expansion", "temperature", "modulus", "area")


def end_group(inputs: CableInputs, index: int) -> Group:
    rows = point_entries(complex(*inputs.cable.ends[index]), _("Move end"), partial(move_end, inputs, index))
    return Group(_("End {number}", number=index + 1), rows)


def load_group(inputs: CableInputs, index: int) -> Group:
    load = inputs.cable.loads[index]
    change = partial(change_load, inputs, index)
    if load.at is not None:
        rows = field_rows([load], change, "at", "force", required=True)
    else:
        start, end = load.reach(inputs.cable.span)
        rows = field_rows(
            [replace(load, start=start, end=end)], change, "start", "end", "line", required=True
        )
    return Group(_("Load, measured horizontally from end 1"), rows)


def cable_groups(results: SolvedCable) -> list[Group]:
    """What the inspector shows while nothing is selected."""
    cable = results.cable

    def change(**values: float | None) -> CableInputs:
        if any((values[key] or 0.0) < 0 for key in values.keys() & {"weight", "line"}):
            raise InputError(_("A cable’s loads act downwards, so they cannot be negative."))
        return changed_cable(results.inputs, **{key: value or None for key, value in values.items()})

    others = [name for name in own_fields(Cable) if name not in (*_SHAPE_FIELDS, *_TEMPERATURE_FIELDS)]
    return [
        _shape_group(results),
        Group(_("Weight along the cable, load along the span"), field_rows([cable], change, *others)),
        Group(_("Change of temperature"), field_rows([cable], change, *_TEMPERATURE_FIELDS)),
    ]


def _shape_group(results: SolvedCable) -> Group:
    """Sag, length and thrust as they are now. The one that is typed becomes the given one."""
    inputs = results.inputs
    cable = results.cable
    shape = results.shape
    found = results.values(shape) if shape else {}
    now = replace(cable, **{key: getattr(cable, key) or found.get(key) for key in _SHAPE_FIELDS})

    def switch(condition: str) -> CableInputs:
        if shape is None:
            raise InputError(_("The cable has no shape to keep. Type its sag, length or thrust instead."))
        if condition != "through":
            return give(inputs, **{condition: tidy(getattr(now, condition))})
        return inputs if cable.through else lead_through(inputs, results.point(shape, shape.span / 4))

    choices = {key: str(title) for key, title in _CONDITIONS.items()}
    rows = [
        entry(_("Given"), [cable.condition], _("Change what is given"), switch, choices=choices),
        *field_rows([now], partial(give, inputs), *_SHAPE_FIELDS, required=True),
    ]
    if cable.through:
        rows += point_entries(
            complex(*cable.through), _("Move point"), partial(lead_through, inputs), name=_("Point")
        )
    return Group(_("Shape"), rows)
