"""The inspector's rows for a suspension bridge."""

from collections.abc import Collection
from functools import partial

from statics_core.base.report import Owner
from statics_core.base.rounding import tidy
from statics_core.base.text import _, pgettext
from statics_core.kit.entries import entry, point_entries
from statics_core.kit.inspector import Group, Property, field_rows, own_fields

from .checks import changed_bridge
from .editing import (
    LINE_LOADS,
    LOADS,
    moving_command,
    sides_of,
    with_hinge,
    with_line,
    with_load,
    with_point,
    with_sides,
)
from .model import TOWERS, Bridge, Tower

_MOST_GROUPS = 4
# The fields that come first, and those that have a group of their own. Any others follow the first.
_SHAPE_FIELDS = ("sag", "panels")
_STEEL_FIELDS = ("EA", "hanger_EA", "temperature")


def inspect_bridge(bridge: Bridge, selection: Collection[Owner]) -> list[Group]:
    """A group for each selected point and load, or else those of the whole bridge."""
    named = {name for kind, name in selection if kind in ("tower", "anchorage", "hinge")}
    groups = [
        *(_point_group(bridge, name) for name in sorted(named)),
        *(_load_group(bridge, index) for index in LOADS.chosen(selection)[:_MOST_GROUPS]),
        *(_line_group(bridge, index) for index in LINE_LOADS.chosen(selection)[:_MOST_GROUPS]),
    ]
    return groups or _bridge_groups(bridge)


def _bridge_groups(bridge: Bridge) -> list[Group]:
    change = partial(changed_bridge, bridge)
    others = [name for name in own_fields(Bridge) if name not in (*_SHAPE_FIELDS, *_STEEL_FIELDS)]
    sides = entry(
        _("Side spans"),
        [sides_of(bridge)],
        _("Set side spans"),
        partial(with_sides, bridge),
        choices={
            "suspended": pgettext("side spans", "suspended"),
            "backstays": pgettext("side spans", "backstays"),
            "none": pgettext("side spans", "none"),
        },
    )
    expansion = entry(
        "ε [10⁻⁶/K]",
        [tidy(bridge.expansion * 1e6)],
        _("Set expansion"),
        lambda value: change(expansion=tidy(value / 1e6)),
        "number",
    )
    return [
        Group(_("Bridge"), [*field_rows([bridge], change, *_SHAPE_FIELDS, *others), sides]),
        Group(_("Cable and hangers"), [*field_rows([bridge], change, *_STEEL_FIELDS), expansion]),
    ]


def _point_group(bridge: Bridge, name: str) -> Group:
    rows = point_entries(bridge.points[name], moving_command(name), partial(with_point, bridge, name))
    if name not in TOWERS:
        return Group(_("Anchorage {name}", name=name), rows)
    if bridge.has_side_spans:
        rows.append(_girder_row(bridge, name))
    return Group(_("Tower {name}", name=name), rows)


def _girder_row(bridge: Bridge, tower: Tower) -> Property:
    return entry(
        _("Girder"),
        ["hinged" if tower in bridge.hinges else "continuous"],
        _("Set girder at {name}", name=tower),
        lambda choice: with_hinge(bridge, tower, choice == "hinged"),
        choices={"continuous": pgettext("girder", "continuous"), "hinged": pgettext("girder", "hinged")},
    )


def _load_group(bridge: Bridge, index: int) -> Group:
    load = bridge.loads[index]
    change = partial(with_load, bridge, index)
    place = entry("x", [load.at], _("Move load"), lambda at: change(at=at), "length")
    return Group(_("Load {number}", number=index + 1), [place, *field_rows([load], change)])


def _line_group(bridge: Bridge, index: int) -> Group:
    line = bridge.lines[index]
    change = partial(with_line, bridge, index)
    start, end = line.over
    rows = [
        entry(_("From x"), [start], _("Move end of load"), lambda x: change(over=(x, end)), "length"),
        entry(_("To x"), [end], _("Move end of load"), lambda x: change(over=(start, x)), "length"),
        *field_rows([line], change),
    ]
    return Group(_("Line load {number}", number=index + 1), rows)
