"""A single load on a beam, and the section that is read off."""

from collections.abc import Callable
from typing import Any

from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.geometry import angle_of, direction_of, dot, unit
from statics_core.base.numerals import brief
from statics_core.base.rounding import tidy_point
from statics_core.base.units import Quantity
from statics_core.kit.entries import entry, force_entries
from statics_core.kit.inspector import Group, Property

from ...analysis.spans import ACTIONS
from ...editing import loading
from ...editing.beams import Spot
from ...model.structure import Load, Structure
from ...results.frame_case import FrameCase
from ..beam_dragging import place_section
from .context import Context


def load(context: Context, numbers: list[str]) -> Group:
    structure, index = context.structure, int(numbers[0]) - 1
    given, command = context.case.loads[index], "Change load"

    def changed(**values: Any) -> Structure:
        return loading.changing_loads(structure, context.case_name, {index: replace(given, **values)})

    def number(label: str, key: str, value: float, quantity: Quantity) -> Property:
        return entry(label, [value], command, lambda typed: changed(**{key: typed}), quantity)

    if given.line is not None:
        return _line(context, given, changed)
    properties = [] if given.at is None else [number("At", "at", given.at, "length")]
    if given.moment is not None:
        properties.append(number("M", "moment", given.moment, "moment"))
    if given.force is not None:
        properties += force_entries(
            [complex(*given.force)], command, lambda forces: changed(force=tidy_point(forces[0]))
        )
    return Group(
        f"Load on joint {given.joint}" if given.joint else f"Load on {_member(context, given)}", properties
    )


def _member(context: Context, given: Load) -> str:
    member = context.structure.members[given.member or ""]
    return f"{member.kind} {given.member}, measured from {member.ends[0]}"


def _line(context: Context, given: Load, changed: Callable[..., Structure]) -> Group:
    first, last = complex(*(given.line or (0, 0))), complex(*(given.line_end or given.line or (0, 0)))
    way, command = complex(unit(max(first, last, key=abs))) or -1j, "Change line load"
    length = context.structure.length(given.member or "")

    def sized(start: complex, end: complex) -> Structure:
        return changed(line=tidy_point(start), line_end=None if start == end else tidy_point(end))

    def turned(angle: float) -> Structure:
        return sized(*(size * direction_of(angle) / way for size in (first, last)))

    return Group(
        f"Line load on {_member(context, given)}",
        [
            entry("From", [given.start or 0.0], command, lambda at: changed(start=at or None), "length"),
            entry(
                "To",
                [length if given.end is None else given.end],
                command,
                lambda at: changed(end=at),
                "length",
            ),
            entry("Start", [dot(first, way)], command, lambda size: sized(size * way, last), "line load"),
            entry("End", [dot(last, way)], command, lambda size: sized(first, size * way), "line load"),
            entry(
                "Both",
                [dot(first, way), dot(last, way)],
                command,
                lambda size: sized(size * way, size * way),
                "line load",
            ),
            entry("Angle", [angle_of(way)], command, turned, "angle"),
        ],
    )


def station_entry(context: Context, bar: int, station: float) -> Property:
    name, length = context.case.truss.topology.bar_names[bar], context.case.truss.lengths[bar]

    def move(at: float) -> Structure:
        if not 0 <= at <= length * (1 + 1e-9):
            raise InputError(f"the section must lie on beam {name}, from 0 to {brief(length, 6)} along it.")
        return place_section(context.structure, Spot(name, at))

    return entry("At", [round(station, 10)], "Move section", move, "length")


def section(context: Context, _names: list[str]) -> Group:
    case, notation = context.case, context.notation
    assert isinstance(case, FrameCase)
    spot, internal = case.section(context.structure.constructions.probe), case.internal
    assert spot is not None
    values = [
        Property(action, notation.stated(action, internal.at(action, *spot)))
        for action in ACTIONS[::-1]
        if internal
    ]
    return Group(
        f"Section of beam {case.truss.topology.bar_names[spot[0]]}", [station_entry(context, *spot), *values]
    )
