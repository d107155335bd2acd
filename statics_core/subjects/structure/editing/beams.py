"""Beams, their hinges and cross girders, springs, and the loads that only beams can take."""

import contextlib
from collections.abc import Collection, Iterable
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.geometry import Point, chained, cross, nearest_on_segment
from statics_core.base.rounding import tidy, tidy_point
from statics_core.base.schema import checked
from statics_core.base.text import _
from statics_core.base.units import Units

from ..analysis.deck import route
from ..analysis.truss import Truss
from ..model.structure import MOST_HAUNCH_RATIO, ONLY_FOR, Haunch, Load, Member, Springs, Structure, Support
from .joining import bars_through, joint_at
from .loading import loads_in, with_case
from .sections import set_members, set_section

_USUAL_HAUNCH = Haunch(0.2, 4.0)
# The sine of the angle below which two beams are in line.
_IN_LINE = 1e-6


class MemberPoint(NamedTuple):
    """A place on a member, as the distance from its first end."""

    member: str
    at: float


def point_on_member(structure: Structure, member: str, point: complex) -> MemberPoint:
    """The place on this member that is nearest to a point."""
    start, end = (complex(*structure.joints[joint]) for joint in structure.members[member].ends)
    return MemberPoint(
        member, min(tidy(abs(nearest_on_segment(point, start, end) - start)), structure.length(member))
    )


def nearest_member_point(structure: Structure, point: complex) -> MemberPoint:
    """The place on any beam that is nearest to a point; in a truss, on any bar."""
    truss = Truss.of(structure)
    distances = np.abs(nearest_on_segment(point, *truss.segments.T) - point)
    nearest = np.where(truss.topology.is_beam | (not truss.topology.has_beams), distances, np.inf).argmin()
    return point_on_member(structure, truss.topology.bar_names[nearest], point)


def beams_through(structure: Structure, point: complex) -> list[str]:
    return [name for name in bars_through(structure, point) if structure.members[name].kind == "beam"]


def beams_at(structure: Structure, joint: str) -> list[str]:
    return [
        name for name, member in structure.members.items() if member.kind == "beam" and joint in member.ends
    ]


def set_kind(structure: Structure, names: Collection[str], kind: str, units: Units) -> Structure:
    """Make these members bars or beams, and clear what only the other kind can have.

    A named section is worked out again, since a beam takes I about another axis than a bar.
    """
    plain = Member(("A", "B"))
    # A depth is a size of the section, so it is kept for when the member is a beam again.
    cleared = {key: getattr(plain, key) for key, only in ONLY_FOR.items() if only != kind and key != "depth"}
    structure = set_members(structure, names, kind=kind, **cleared)
    for text in {structure.members[name].section for name in names} - {""}:
        with contextlib.suppress(InputError):
            alike = [name for name in names if structure.members[name].section == text]
            structure = set_section(structure, alike, text, units)
    return structure


def set_hinges(structure: Structure, ends: Iterable[tuple[str, str]], hinged: bool) -> Structure:
    """Release these pairs of a beam and one of its joints, or make them rigid."""
    members = dict(structure.members)
    for name, joint in ends:
        member = members[name]
        hinges = tuple(end for end in member.ends if (hinged if end == joint else end in member.hinges))
        members[name] = replace(member, hinges=hinges)
    return replace(structure, members=members)


def set_haunches(
    structure: Structure, names: Collection[str], ends: Collection[int], **values: float | None
) -> Structure:
    """Change the `share` or the `ratio` at these ends of the beams; None takes the haunch away."""
    if (ratio := values.get("ratio")) is not None and not 1 <= ratio <= MOST_HAUNCH_RATIO:
        raise InputError(
            _("The haunch’s I must be from 1 to {most} times the beam’s.", most=int(MOST_HAUNCH_RATIO))
        )
    if not 0 <= (values.get("share") or 0) <= 1:
        raise InputError(_("A haunch’s length is a share of the beam’s, from 0 to 1."))

    def changed(haunch: Haunch | None) -> Haunch | None:
        return (
            checked(replace(haunch or _USUAL_HAUNCH, **values), _("Haunch")) if all(values.values()) else None
        )

    members = dict(structure.members)
    for name in names:
        start, end = (
            changed(haunch) if index in ends else haunch
            for index, haunch in enumerate(members[name].haunches)
        )
        members[name] = replace(members[name], haunches=(start, end))
    return replace(structure, members=members)


def is_hinge(structure: Structure, joint: str) -> bool:
    """Whether no moment passes from one member to another here."""
    beams = beams_at(structure, joint)
    rigid = sum(joint not in structure.members[name].hinges for name in beams)
    return rigid == 0 or (rigid == 1 and len(beams) > 1)


def set_hinge(structure: Structure, joint: str, hinged: bool) -> Structure:
    """Hinge all the beams at a joint, or join them rigidly."""
    return set_hinges(structure, ((name, joint) for name in beams_at(structure, joint)), hinged)


def straight_run(structure: Structure, name: str) -> list[str]:
    """This beam and all those that carry on its line."""
    truss = Truss.of(structure)
    topology = truss.topology
    bar = truss.topology.bar_index[name]
    in_line = topology.is_beam & (np.abs(cross(truss.directions, truss.directions[bar])) < _IN_LINE)
    run = np.arange(len(in_line)) == bar
    while (grown := in_line & np.isin(topology.ends, topology.ends[run]).any(axis=1)).sum() > run.sum():
        run = grown
    return list(topology.bar_names[run])


def set_springs(structure: Structure, joints: Iterable[str], **stiffnesses: float | None) -> Structure:
    """Change fields of the `Springs` at these joints. A joint without a support gets a free one."""
    if any(value is not None and value < 0 for value in stiffnesses.values()):
        raise InputError(_("A spring’s stiffness cannot be negative."))
    supports = dict(structure.supports)
    for joint in joints:
        held = supports.get(joint, Support("free"))
        springs = replace(
            held.springs or Springs(), **{key: value or None for key, value in stiffnesses.items()}
        )
        supports[joint] = checked(replace(held, springs=None if springs == Springs() else springs))
    return replace(structure, supports=supports)


def add_moment(structure: Structure, case: str, where: str | MemberPoint, moment: float) -> Structure:
    """Put a moment on a joint or on a member. It replaces a moment that is there."""
    load = Load(member=where.member, at=where.at) if isinstance(where, MemberPoint) else Load(where)
    others = [other for other in loads_in(structure, case) if replace(other, moment=None) != load]
    return with_case(structure, case, [*others, checked(replace(load, moment=moment), _("Load"))])


def add_line_load(
    structure: Structure, case: str, ends: tuple[complex, complex], loads: tuple[complex, complex]
) -> Structure:
    """Lay a line load along the shortest way through the members between two points on them.

    It changes linearly from the first of the `loads` to the second.
    """
    cut = structure
    joints = []
    for point in ends:
        cut, joint = joint_at(cut, point)
        joints.append(joint)
    truss = Truss.of(cut)
    start, end = (truss.topology.joint_index[joint] for joint in joints)
    way = route(truss, start, end, truss.topology.is_beam) or route(truss, start, end)
    if way is None or len(way) < 2:
        raise InputError(_("A line load runs between two different points on members that are joined."))
    places = truss.places[way]
    passed = np.append(0.0, np.cumsum(np.abs(np.diff(places))))
    sizes = loads[0] + (loads[1] - loads[0]) * passed / passed[-1]
    added = []
    for points, values in zip(chained(places).tolist(), chained(sizes).tolist(), strict=True):
        name = bars_through(structure, sum(points) / 2)[0]
        (low, first), (high, last) = sorted(
            (point_on_member(structure, name, point).at, tidy_point(value))
            for point, value in zip(points, values, strict=True)
        )
        added.append(checked(line_load(structure, name, low, high, first, last), _("Load")))
    return with_case(structure, case, [*loads_in(structure, case), *added])


def line_load(structure: Structure, name: str, start: float, end: float, first: Point, last: Point) -> Load:
    """A line load on one member, without the keys that go without saying."""
    reaches_end = abs(end - structure.length(name)) <= 1e-9 * end
    return Load(
        member=name,
        line=first,
        line_end=None if last == first else last,
        start=start or None,
        end=None if reaches_end else end,
    )
