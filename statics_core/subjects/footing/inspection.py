"""The inspector's entries for a footing."""

from collections.abc import Collection
from functools import partial

from statics_core.base.report import Owner
from statics_core.base.rounding import tidy_point
from statics_core.base.units import Quantity
from statics_core.kit.entries import (
    entry,
    field_entry,
    force_entries,
    number_entry,
    numbers_of,
    point_entries,
    whole,
)
from statics_core.kit.inspector import Group, Property

from .editing import with_line_load, with_load, with_thickness
from .model import Footing, changed_footing

_MOST_GROUPS = 3


def inspect_footing(footing: Footing, selection: Collection[Owner]) -> list[Group]:
    groups = [
        *(_load_group(footing, index) for index in numbers_of(selection, "column")[:_MOST_GROUPS]),
        *(_line_group(footing, index) for index in numbers_of(selection, "line-load")[:_MOST_GROUPS]),
    ]
    return groups or _footing_groups(footing)


def _footing_groups(footing: Footing) -> list[Group]:
    change = partial(changed_footing, footing)
    field = partial(field_entry, footing, change)

    def optional(label: str, key: str, quantity: Quantity, hint: str) -> Property:
        command, value = f"Set {key.replace('_', ' ')}", getattr(footing, key)
        return entry(
            label, [value], command, lambda new: change(**{key: new}), quantity, optional=True, hint=hint
        )

    slab = [
        field("Length", "length", "length"),
        field("Width", "width", "length"),
        number_entry("Thickness", footing.thickness, partial(with_thickness, footing), "length"),
        field("Weight", "unit_weight", "unit weight"),
        optional("EI", "stiffness", "bending stiffness", "rigid"),
        number_entry("Panels", footing.panels, lambda count: change(panels=whole(count, "panels")), "number"),
    ]
    soil = [
        optional("E*", "soil_modulus", "pressure", "none"),
        optional("Bed k", "bed_modulus", "bed modulus", "from E*" if footing.soil_modulus else "none"),
        optional("Limit", "limit", "pressure", "none"),
    ]
    return [Group("Footing", slab), Group("Soil", soil)]


def _load_group(footing: Footing, index: int) -> Group:
    load, change = footing.loads[index], partial(with_load, footing, index)
    return Group(
        f"Load {index + 1}",
        [
            *point_entries(complex(*load.at), "Move load", lambda to: change(at=tidy_point(to))),
            *force_entries(
                [complex(*load.force)], "Change load", lambda new: change(force=tidy_point(new[0]))
            ),
            field_entry(load, change, "Moment", "moment", "moment"),
            entry("Across", [load.across], "Move load", lambda across: change(across=across), "length"),
        ],
    )


def _line_group(footing: Footing, index: int) -> Group:
    line, change = footing.line_loads[index], partial(with_line_load, footing, index)
    start, end = line.between
    return Group(
        f"Line load {index + 1}",
        [
            entry("From x", [start], "Move line load", lambda x: change(between=(x, end)), "length"),
            entry("To x", [end], "Move line load", lambda x: change(between=(start, x)), "length"),
            field_entry(line, change, "Load", "load", "line load"),
        ],
    )
