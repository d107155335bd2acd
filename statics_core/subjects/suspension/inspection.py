"""The inspector's entries for a suspension bridge."""

from collections.abc import Collection
from functools import partial

from statics_core.base.report import Owner
from statics_core.base.rounding import tidy
from statics_core.base.units import Quantity
from statics_core.kit.entries import entry, field_entry, number_entry, numbers_of, point_entries, whole
from statics_core.kit.inspector import Group, Property

from .checks import changed_bridge
from .editing import SIDES, sides_of, with_hinge, with_line, with_load, with_point, with_sides
from .model import TOWERS, Bridge, Tower

_GIRDER = "rigid", "hinged"
_MOST_GROUPS = 4


def inspect_bridge(bridge: Bridge, selection: Collection[Owner]) -> list[Group]:
    named = {name for kind, name in selection if kind in ("tower", "anchorage", "hinge")}
    groups = [
        *(_point(bridge, name) for name in sorted(named)),
        *(_load(bridge, index) for index in numbers_of(selection, "point-load")[:_MOST_GROUPS]),
        *(_line(bridge, index) for index in numbers_of(selection, "line-load")[:_MOST_GROUPS]),
    ]
    return groups or _whole(bridge)


def _whole(bridge: Bridge) -> list[Group]:
    change = partial(changed_bridge, bridge)
    field = partial(field_entry, bridge, change)

    def stiffness(label: str, key: str, quantity: Quantity, optional: bool = False) -> Property:
        return entry(
            label,
            [getattr(bridge, key)],
            f"Set {label}",
            lambda value: change(**{key: value}),
            quantity,
            optional=optional,
            hint="rigid" * optional,
        )

    expansion = entry(
        "ε [10⁻⁶/K]",
        [tidy(bridge.expansion * 1e6)],
        "Set expansion",
        lambda value: change(expansion=tidy(value / 1e6)),
        "number",
    )
    shape = [
        field("Sag", "sag", "length"),
        number_entry("Panels", bridge.panels, lambda count: change(panels=whole(count, "panels")), "number"),
        field("Dead", "dead", "line load"),
        stiffness("EI", "EI", "bending stiffness"),
        entry("Side spans", [sides_of(bridge)], "Set side spans", partial(with_sides, bridge), choices=SIDES),
    ]
    steel = [
        stiffness("EA", "EA", "force"),
        stiffness("Hanger EA", "hanger_EA", "force", True),
        field("Warming", "temperature", "temperature"),
    ]
    return [Group("Bridge", shape), Group("Cable and hangers", [*steel, expansion])]


def _point(bridge: Bridge, name: str) -> Group:
    kind = "tower" if name in TOWERS else "anchorage"
    entries = point_entries(bridge.points[name], f"Move {kind}", partial(with_point, bridge, name))
    entries += (_girder(bridge, tower) for tower in TOWERS if tower == name and bridge.has_side_spans)
    return Group(f"{kind.capitalize()} {name}", entries)


def _girder(bridge: Bridge, tower: Tower) -> Property:
    return entry(
        "Girder",
        [_GIRDER[tower in bridge.hinges]],
        f"Set girder at {tower}",
        lambda choice: with_hinge(bridge, tower, choice == "hinged"),
        choices=_GIRDER,
    )


def _load(bridge: Bridge, index: int) -> Group:
    load, change = bridge.loads[index], partial(with_load, bridge, index)
    place = entry("x", [load.at], "Move load", lambda at: change(at=at), "length")
    return Group(f"Load {index + 1}", [place, field_entry(load, change, "Load", "force", "force")])


def _line(bridge: Bridge, index: int) -> Group:
    line, change = bridge.lines[index], partial(with_line, bridge, index)
    start, end = line.over
    entries = [
        entry("From", [start], "Move end of load", lambda place: change(over=(place, end)), "length"),
        entry("To", [end], "Move end of load", lambda place: change(over=(start, place)), "length"),
        field_entry(line, change, "Load", "line", "line load"),
    ]
    return Group(f"Line load {index + 1}", entries)
