"""The inspector's rows for a footing."""

from collections.abc import Collection
from dataclasses import replace
from functools import partial
from typing import Any

from statics_core.base.report import Owner
from statics_core.base.rounding import tidy_point
from statics_core.base.text import _
from statics_core.kit.entries import entry, force_entries, point_entries
from statics_core.kit.inspector import Group, Property, field_rows, own_fields

from .editing import LINE_LOADS, LOADS, with_line_load, with_load, with_thickness
from .model import Footing, FootingInputs, changed_footing

_MOST_GROUPS = 3
_SOIL_FIELDS = ("soil_modulus", "bed_modulus", "limit")


def inspect_footing(footing: Footing, selection: Collection[Owner]) -> list[Group]:
    """A group for each selected load, or else those of the footing and the soil."""
    groups = [
        *(_load_group(footing, index) for index in LOADS.chosen(selection)[:_MOST_GROUPS]),
        *(_line_group(footing, index) for index in LINE_LOADS.chosen(selection)[:_MOST_GROUPS]),
    ]
    return groups or _footing_groups(footing)


def _footing_groups(footing: Footing) -> list[Group]:
    def change(**values: Any) -> FootingInputs:
        if "thickness" in values:
            return with_thickness(footing, values["thickness"])
        return changed_footing(footing, **values)

    def row(name: str) -> Property:
        (plain,) = field_rows([footing], change, name)
        return replace(plain, hint=_("from E*")) if name == "bed_modulus" and footing.soil_modulus else plain

    return [
        Group(_("Footing"), [row(name) for name in own_fields(Footing) if name not in _SOIL_FIELDS]),
        Group(_("Soil"), [row(name) for name in _SOIL_FIELDS]),
    ]


def _load_group(footing: Footing, index: int) -> Group:
    load = footing.loads[index]
    change = partial(with_load, footing, index)
    rows = [
        *point_entries(complex(*load.at), _("Move load"), lambda to: change(at=tidy_point(to))),
        *force_entries(
            [complex(*load.force)], _("Change load"), lambda new: change(force=tidy_point(new[0]))
        ),
        *field_rows([load], change),
    ]
    return Group(_("Load {number}", number=index + 1), rows)


def _line_group(footing: Footing, index: int) -> Group:
    line = footing.line_loads[index]
    change = partial(with_line_load, footing, index)
    start, end = line.between
    rows = [
        entry(_("From x"), [start], _("Move line load"), lambda x: change(between=(x, end)), "length"),
        entry(_("To x"), [end], _("Move line load"), lambda x: change(between=(start, x)), "length"),
        *field_rows([line], change),
    ]
    return Group(_("Line load {number}", number=index + 1), rows)
