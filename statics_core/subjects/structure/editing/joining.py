"""Splitting bars and merging joints. The loads along a bar go with its pieces."""

import itertools
import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.geometry import Box, intersect, nearest_on_segment
from statics_core.base.proximity import clusters, points_on_segments
from statics_core.base.rounding import tidy, tidy_point
from statics_core.base.text import _, joined, ngettext

from ..analysis.truss import Truss
from ..model.naming import free_bar_names, free_joint_names
from ..model.structure import Haunch, Load, Member, MemberKind, Structure, check_size
from ..plans.crossings import meeting_pairs
from .frame import add_joint, choosing, following, keeping_stations, with_loads, without

# Shares of the drawing's size and of a bar's length. A point typed with a few decimals is still on its bar.
SAME_PLACE = 1e-7
_ON_BAR = 2e-4
# A haunch that covers less than this share of a piece is left off it.
_SHORTEST_HAUNCH = 1e-6


class _BarPiece(NamedTuple):
    """One piece of a bar that is split, and how far along the whole bar it starts and ends."""

    name: str
    start: float
    end: float


def joint_at(structure: Structure, point: complex) -> tuple[Structure, str]:
    """Find or make the joint at this point. A new one splits the bars that it lies on."""
    truss = Truss.of(structure)
    distances = np.abs(truss.places - point)
    if distances.min(initial=np.inf) <= SAME_PLACE * max(Box.around(truss.places).diagonal, 0.01):
        return structure, truss.topology.joint_names[distances.argmin()]
    name = next(free_joint_names(structure.joints))
    stops = {bar: [name] for bar in bars_through(structure, point)}
    return split_bars(add_joint(structure, name, tidy_point(point)), stops), name


def bars_through(structure: Structure, point: complex) -> list[str]:
    """The members that pass through this point, other than with an end."""
    truss = Truss.of(structure)
    starts, ends = truss.segments.T
    nearest = nearest_on_segment(point, starts, ends)
    inner = np.minimum(np.abs(nearest - starts), np.abs(nearest - ends)) > _ON_BAR * truss.lengths
    return list(truss.topology.bar_names[inner & (np.abs(nearest - point) <= _ON_BAR * truss.lengths)])


def draw_bar(
    structure: Structure, start: complex, end: complex, kind: MemberKind = "bar"
) -> tuple[Structure, list[str]]:
    """Draw a member between two points, joined to every joint on its way. Also name its new pieces."""
    structure, first = joint_at(structure, start)
    structure, last = joint_at(structure, end)
    if first == last:
        raise InputError(_("A member needs two different ends."))
    truss = Truss.of(structure)
    members = structure.members
    passed = points_on_segments(truss.places, np.array([[start, end]]), SAME_PLACE * abs(end - start))
    pieces = list(itertools.pairwise([first, *truss.topology.joint_names[passed[:, 1]], last]))
    known = {frozenset(member.ends): name for name, member in members.items()}
    new = dict(
        zip(free_bar_names(members), (ends for ends in pieces if frozenset(ends) not in known), strict=False)
    )
    if not new:
        raise InputError(
            ngettext(
                "Bar {bars} already joins {start} and {end}.",
                "Bars {bars} already join {start} and {end}.",
                len(pieces),
                bars=joined(known[frozenset(ends)] for ends in pieces),
                start=first,
                end=last,
            )
        )
    drawn = {name: Member(ends, kind) for name, ends in new.items()}
    return replace(structure, members=members | drawn), list(new)


def split_bars(structure: Structure, stops: Mapping[str, Sequence[str]]) -> Structure:
    """Cut each bar at these joints, given in order along it. Its first piece keeps its name."""
    if not stops:
        return structure
    members = dict(structure.members)
    names = free_bar_names(structure.members)
    pieces: dict[str | None, list[_BarPiece]] = defaultdict(list)
    for bar, joints in stops.items():
        member = structure.members[bar]
        whole = structure.length(bar)
        passed = 0.0
        for start, end in itertools.pairwise([member.ends[0], *joints, member.ends[1]]):
            name = next(names) if pieces[bar] else bar
            length = math.dist(structure.joints[start], structure.joints[end])
            hinges = tuple(joint for joint in member.hinges if joint in (start, end))
            first, last = member.haunches
            haunches = (
                _rest_of(first, passed, length, whole),
                _rest_of(last, whole - passed - length, length, whole),
            )
            members[name] = replace(member, ends=(start, end), hinges=hinges, haunches=haunches)
            pieces[bar].append(_BarPiece(name, passed, passed + length))
            passed += length
    check_size(len(members))
    cases = {
        case: tuple(
            part
            for load in loads
            for part in (_shared_out(load, pieces[load.member]) if load.member in stops else [load])
        )
        for case, loads in structure.cases.items()
    }
    return replace(_with_stops(structure, stops, pieces), members=members, cases=cases)


def _rest_of(haunch: Haunch | None, distance: float, length: float, whole: float) -> Haunch | None:
    """The part of a haunch that falls on a piece of this length, at this distance from the haunch's end."""
    if haunch is None or (left := haunch.share * whole - distance) < _SHORTEST_HAUNCH * length:
        return None
    deepening = 1 + (haunch.deepening - 1) * left / (haunch.share * whole)
    return Haunch(tidy(left / length), tidy(deepening**3))


def _with_stops(
    structure: Structure,
    stops: Mapping[str, Sequence[str]],
    pieces: Mapping[str | None, list[_BarPiece]],
) -> Structure:
    """Let the moving load's path take in the new joints, and keep the probe where it is."""
    probe = structure.constructions.probe
    if probe and probe.member in stops and probe.share is not None:
        at = probe.share * pieces[probe.member][-1].end
        name, low, high = next(piece for piece in pieces[probe.member] if at <= piece.end)
        structure = choosing(
            structure, probe=replace(probe, member=name, share=tidy((at - low) / (high - low)))
        )
    if structure.moving is None:
        return structure
    between = {structure.members[bar].ends: list(joints) for bar, joints in stops.items()}
    path = list(structure.moving.path[:1])
    for step in itertools.pairwise(structure.moving.path):
        path += [*between.get(step, between.get(step[::-1], [])[::-1]), step[1]]
    return replace(structure, moving=replace(structure.moving, path=tuple(dict.fromkeys(path))))


def _shared_out(load: Load, pieces: list[_BarPiece]) -> Iterator[Load]:
    """The loads on the pieces of a bar that together equal this load on the whole."""
    if load.at is not None:
        name, low, high = next((piece for piece in pieces if load.at <= piece.end), pieces[-1])
        yield replace(load, member=name, at=tidy(min(load.at, high) - low))
    elif load.misfit is not None:
        for name, low, high in pieces:
            yield replace(load, member=name, misfit=tidy(load.misfit * (high - low) / pieces[-1].end))
    elif load.line is None:
        yield from (replace(load, member=piece.name) for piece in pieces)
    else:
        start, end = load.start or 0.0, pieces[-1].end if load.end is None else load.end
        first, last = complex(*load.line), complex(*(load.line_end or load.line))
        for name, low, high in pieces:
            if (begins := max(start, low)) < (ends := min(end, high)):
                at_begin, at_end = (
                    tidy_point(first + (last - first) * (at - start) / (end - start)) for at in (begins, ends)
                )
                yield Load(
                    member=name,
                    line=at_begin,
                    line_end=None if at_end == at_begin else at_end,
                    start=tidy(begins - low) or None,
                    end=None if ends == high else tidy(ends - low),
                )


def divide_bars(structure: Structure, bars: Collection[str], count: int) -> Structure:
    """Cut bars into equal pieces."""
    check_size(len(structure.members) + len(bars) * (count - 1))
    joints = dict(structure.joints)
    names = free_joint_names(structure.joints)
    stops = {}
    for bar in bars:
        start, end = (complex(*joints[joint]) for joint in structure.members[bar].ends)
        new = {next(names): tidy_point(start + (end - start) * index / count) for index in range(1, count)}
        joints.update(new)
        stops[bar] = list(new)
    return weld(split_bars(replace(structure, joints=joints), stops), joints.keys() - structure.joints.keys())


def join_crossings(structure: Structure, bars: Collection[str]) -> Structure:
    """Put a joint wherever two of these bars cross."""
    truss = Truss.of(structure)
    chosen = np.array([truss.topology.bar_index[bar] for bar in bars], dtype=np.intp)
    segments = truss.segments[chosen]
    joints = dict(structure.joints)
    names = free_joint_names(structure.joints)
    for (start, end), (other_start, other_end) in segments[
        meeting_pairs(truss.places, truss.topology.ends[chosen])
    ]:
        if (crossing := intersect(start, end - start, other_start, other_end - other_start)) is not None:
            joints[next(names)] = tidy_point(crossing)
    result = join_contacts(
        weld(replace(structure, joints=joints), joints.keys() - structure.joints.keys()), bars
    )
    if result == structure:
        raise InputError(_("Select two or more bars that cross without a joint."))
    return result


def join_contacts(
    structure: Structure, bars: Collection[str] | None = None, joints: Collection[str] = ()
) -> Structure:
    """Split bars at the joints that lie on them, and drop the bars that are then doubled.

    With `bars`, only those are split, besides any on which one of the `joints` lies.
    """
    truss = Truss.of(structure)
    chosen = set(structure.members if bars is None else bars)
    placed = set(joints)
    stops = defaultdict(list)
    contacts = points_on_segments(truss.places, truss.segments, SAME_PLACE * truss.lengths.max(initial=0.0))
    for bar, joint in zip(
        truss.topology.bar_names[contacts[:, 0]], truss.topology.joint_names[contacts[:, 1]], strict=True
    ):
        if bar in chosen or joint in placed:
            stops[bar].append(joint)
    return without_doubles(split_bars(structure, stops))


def weld(structure: Structure, movable: Collection[str], tolerance: float | None = None) -> Structure:
    """Merge each of these joints into any other that it coincides with."""
    places = Truss.places_of(structure)
    loose = set(movable)
    leaders: dict[int, str] = {}
    if tolerance is None:
        tolerance = SAME_PLACE * Box.around(places).diagonal
    groups = dict(zip(structure.joints, clusters(places, tolerance).tolist(), strict=True))
    for joint in sorted(groups, key=loose.__contains__):
        leaders[groups[joint]] = leaders.get(groups[joint], joint)
    return merge_joints(
        structure, {joint: leaders[groups[joint]] for joint in loose if leaders[groups[joint]] != joint}
    )


def merge_joints(structure: Structure, into: Mapping[str, str]) -> Structure:
    """Merge each joint into another. Its bars and loads move there, and its support unless there is one."""
    if not into:
        return structure
    renamed = (
        (name, member if into.keys().isdisjoint(member.ends) else member.renamed(into))
        for name, member in structure.members.items()
    )
    members = {name: member for name, member in renamed if member.ends[0] != member.ends[1]}
    supports = without(structure.supports, into)
    for joint, support in structure.supports.items():
        supports.setdefault(into.get(joint, joint), support)

    def moved(load: Load) -> Load | None:
        if load.member and load.member not in members:
            return None
        if (load.joint or load.support) not in into:
            return load
        return replace(
            load,
            joint=into.get(load.joint or "", load.joint),
            support=into.get(load.support or "", load.support),
        )

    merged = replace(
        following(structure, into),
        joints=without(structure.joints, into),
        members=members,
        supports=supports,
        cases=with_loads(structure, moved),
    )
    return without_doubles(keeping_stations(structure, merged))


def without_doubles(structure: Structure) -> Structure:
    """Keep only the first of the bars between two joints. It takes the others' loads that it lacks."""
    firsts: dict[tuple[str, ...], str] = {}
    twins = {
        name: first
        for name, member in structure.members.items()
        if (first := firsts.setdefault(min(member.ends, member.ends[::-1]), name)) != name
    }
    if not twins:
        return structure

    def handed_over(load: Load) -> Load:
        double = load.member or ""
        kept = twins[load.member or ""]
        is_reversed = structure.members[double].ends != structure.members[kept].ends
        return replace(_from_other_end(load, structure.length(kept)) if is_reversed else load, member=kept)

    cases = {}
    for case, loads in structure.cases.items():
        own = [load for load in loads if load.member not in twins]
        known = set(own)
        handed = (handed_over(load) for load in loads if load.member in twins and not load.strains)
        cases[case] = (*own, *(load for load in dict.fromkeys(handed) if load not in known))
    return replace(structure, members=without(structure.members, twins), cases=cases)


def _from_other_end(load: Load, length: float) -> Load:
    """The same load, measured from the other end of its member."""

    def back(station: float | None) -> float | None:
        return None if station is None else max(tidy(length - station), 0.0)

    line, line_end = (load.line_end, load.line) if load.line_end else (load.line, None)
    return replace(
        load, at=back(load.at), start=back(load.end), end=back(load.start), line=line, line_end=line_end
    )
