"""The inspector's groups for a single load on a beam, and for the section that is read off."""

from collections.abc import Callable
from typing import Any

from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.geometry import angle_of, direction_of, dot, unit
from statics_core.base.numerals import brief
from statics_core.base.rounding import tidy_point
from statics_core.base.text import _
from statics_core.base.units import Quantity
from statics_core.kit.entries import entry, force_entries
from statics_core.kit.inspector import Group, Property

from ...analysis.spans import ACTIONS
from ...editing import loading
from ...editing.beams import MemberPoint
from ...model.structure import Load, Structure
from ...results.frame_case import FrameCase
from ..beam_dragging import place_section
from .context import Context


def load(context: Context, numbers: list[str]) -> Group:
    """The first of the selected loads, which are named by their number in the load case."""
    structure = context.structure
    index = int(numbers[0]) - 1
    given = context.case.loads[index]
    command = _("Change load")

    def changed(**values: Any) -> Structure:
        return loading.changing_loads(structure, context.case_name, {index: replace(given, **values)})

    def number(label: str, key: str, value: float, quantity: Quantity) -> Property:
        return entry(label, [value], command, lambda typed: changed(**{key: typed}), quantity)

    if given.line is not None:
        return _line(context, given, changed)
    properties = [] if given.at is None else [number(_("At"), "at", given.at, "length")]
    if given.moment is not None:
        properties.append(number("M", "moment", given.moment, "moment"))
    if given.force is not None:
        properties += force_entries(
            [complex(*given.force)], command, lambda forces: changed(force=tidy_point(forces[0]))
        )
    return Group(_heading(context.structure, given), properties)


def _heading(structure: Structure, given: Load) -> str:
    if given.member is None:
        return _("Load on joint {joint}", joint=given.joint)
    name = given.member
    member = structure.members[name]
    start = member.ends[0]
    if given.line is None and member.kind == "bar":
        return _("Load on bar {name}, measured from {joint}", name=name, joint=start)
    if given.line is None:
        return _("Load on beam {name}, measured from {joint}", name=name, joint=start)
    if member.kind == "bar":
        return _("Line load on bar {name}, measured from {joint}", name=name, joint=start)
    return _("Line load on beam {name}, measured from {joint}", name=name, joint=start)


def _line(context: Context, given: Load, changed: Callable[..., Structure]) -> Group:
    """Where a line load starts and ends, its size at either end, and its direction."""
    first, last = complex(*(given.line or (0, 0))), complex(*(given.line_end or given.line or (0, 0)))
    way = complex(unit(max(first, last, key=abs))) or -1j
    command = _("Change line load")
    length = context.structure.length(given.member or "")

    def sized(start: complex, end: complex) -> Structure:
        return changed(line=tidy_point(start), line_end=None if start == end else tidy_point(end))

    def turned(angle: float) -> Structure:
        return sized(*(size * direction_of(angle) / way for size in (first, last)))

    return Group(
        _heading(context.structure, given),
        [
            entry(_("From"), [given.start or 0.0], command, lambda at: changed(start=at or None), "length"),
            entry(
                _("To"),
                [length if given.end is None else given.end],
                command,
                lambda at: changed(end=at),
                "length",
            ),
            entry(_("Start"), [dot(first, way)], command, lambda size: sized(size * way, last), "line load"),
            entry(_("End"), [dot(last, way)], command, lambda size: sized(first, size * way), "line load"),
            entry(
                _("Both"),
                [dot(first, way), dot(last, way)],
                command,
                lambda size: sized(size * way, size * way),
                "line load",
            ),
            entry(_("Angle"), [angle_of(way)], command, turned, "angle"),
        ],
    )


def station_entry(context: Context, bar: int, station: float) -> Property:
    """The row for how far along its beam the section lies."""
    name = context.case.truss.topology.bar_names[bar]
    length = context.case.truss.lengths[bar]

    def move(at: float) -> Structure:
        if not 0 <= at <= length * (1 + 1e-9):
            raise InputError(
                _(
                    "The section must lie on beam {beam}, from 0 to {length} along it.",
                    beam=name,
                    length=brief(length, 6),
                )
            )
        return place_section(context.structure, MemberPoint(name, at))

    return entry(_("At"), [round(station, 10)], _("Move section"), move, "length")


def section(context: Context, _names: list[str]) -> Group:
    """The section that is read off, with M, V and N there."""
    case = context.case
    notation = context.notation
    assert isinstance(case, FrameCase)
    spot = case.section(context.structure.constructions.probe)
    internal = case.internal
    assert spot is not None
    values = [
        Property(action, notation.stated(action, internal.at(action, *spot)))
        for action in ACTIONS[::-1]
        if internal
    ]
    return Group(
        _("Section through beam {name}", name=case.truss.topology.bar_names[spot[0]]),
        [station_entry(context, *spot), *values],
    )
