"""Joints, bars and supports."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from operator import attrgetter
from typing import Any, TypeVar

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.geometry import Point
from statics_core.base.rounding import tidy
from statics_core.base.schema import Name, Pair, checked, convert

from ..analysis.truss import Truss
from ..model.choices import Choices, Goal, Substitution, WilliotChoice
from ..model.naming import free_bar_names
from ..model.structure import (
    SHORTEST_BAR,
    STATIONS,
    Framed,
    Framework,
    Load,
    Member,
    Structure,
    Support,
    check_length,
)

Item = TypeVar("Item")


def add_joint(structure: Structure, name: str, position: Sequence[float]) -> Structure:
    """Add a joint under a new name."""
    require_free(structure.joints, "joint", name)
    return replace(structure, joints={**structure.joints, name: checked_pair(position, f"joint {name}")})


def move_joint(structure: Structure, name: str, position: Sequence[float]) -> Structure:
    """Move a joint; its bars, support and loads follow."""
    return move_joints(structure, {name: position})


def move_joints(structure: Structure, positions: Mapping[str, Sequence[float]]) -> Structure:
    joints = dict(structure.joints)
    for name, position in positions.items():
        require(joints, "joint", name)
        joints[name] = checked_pair(position, f"joint {name}")
    moved = replace(structure, joints=joints)
    check_lengths(moved)
    return keeping_stations(structure, moved)


def check_lengths(structure: Structure) -> None:
    places, topology = Truss.places_of(structure), Truss.topology_of(structure)
    too_short = np.abs(places[topology.ends[:, 1]] - places[topology.ends[:, 0]]) < 2 * SHORTEST_BAR
    for name in topology.bar_names[too_short]:
        check_length(structure.joints, name, structure.members[name])


def keeping_stations(before: Structure, after: Structure) -> Structure:
    """A load along a bar keeps its share of the bar's length."""

    def stretched(load: Load) -> Load:
        stations = {key: station for key in STATIONS if (station := getattr(load, key))}
        if load.member is None or not stations:
            return load
        ratio = after.length(load.member) / before.length(load.member)
        return (
            load
            if ratio == 1
            else replace(load, **{key: tidy(value * ratio) for key, value in stations.items()})
        )

    if not any(any(map(attrgetter("member"), loads)) for loads in after.cases.values()):
        return after
    return replace(after, cases=with_loads(after, stretched))


def add_bar(structure: Framed, start: str, end: str, name: str | None = None) -> Framed:
    """Join two joints by a bar. Without a name it gets the first free number."""
    for joint in (start, end):
        require(structure.joints, "joint", joint)
    name = next(free_bar_names(structure.members)) if name is None else name
    require_free(structure.members, "bar", name)
    check_length(structure.joints, name, Member((start, end)))
    if (twin := bar_between(structure, start, end)) is not None:
        raise InputError(f"bar {twin} already joins {start} and {end}.")
    return replace(structure, members={**structure.members, name: Member((start, end))})


def bar_between(structure: Framework, start: str, end: str) -> str | None:
    either_way = ((start, end), (end, start))
    return next((name for name, member in structure.members.items() if member.ends in either_way), None)


def set_support(structure: Structure, joint: str, kind: str, angle: float | None = None) -> Structure:
    """Put a "pin", "roller", "fixed" or "guided" support at a joint.

    `angle` is that of the reaction line of a roller or a guided support, 90 by default.
    """
    return set_supports(structure, {joint: (kind, angle)})


def set_supports(structure: Structure, wanted: Mapping[str, tuple[str, float | None]]) -> Structure:
    supports = dict(structure.supports)
    for joint, (kind, angle) in wanted.items():
        require(structure.joints, "joint", joint)
        plain = {"kind": kind, "angle": None if angle is None else float(angle)}
        springs = supports[joint].springs if joint in supports else None
        supports[joint] = replace(convert(plain, Support, (f"support {joint}",)), springs=springs)
    return replace(structure, supports=supports)


def with_goals(structure: Structure, goals: Iterable[Goal]) -> Structure:
    """Less those that have too few bars left to ask anything."""
    return choosing(structure, goals=tuple(goal for goal in goals if len(goal.bars) > (goal.force is None)))


def remove_parts(
    structure: Framed, joints: Collection[str], bars: Collection[str], supports: Collection[str]
) -> tuple[Framed, set[str]]:
    """What is left, and the joints that are gone."""
    for table, noun, names in (
        (structure.joints, "joint", joints),
        (structure.members, "bar", bars),
        (structure.supports, "support at", supports),
    ):
        for name in names:
            require(table, noun, name)
    gone, cut, lifted = set(joints), set(bars), {*joints, *supports}
    cut |= {name for name, member in structure.members.items() if not gone.isdisjoint(member.ends)}
    members = without(structure.members, cut)
    held = without(structure.supports, lifted)
    cases = with_loads(
        structure,
        lambda load: None if load.joint in gone or load.member in cut or load.support in lifted else load,
    )
    in_use = {end for member in members.values() for end in member.ends} | held.keys()
    loaded = {load.joint for loads in cases.values() for load in loads}
    gone |= {end for name in cut for end in structure.members[name].ends} - in_use - loaded
    return replace(
        structure, joints=without(structure.joints, gone), members=members, supports=held, cases=cases
    ), gone


def remove(
    structure: Structure,
    *,
    joints: Collection[str] = (),
    bars: Collection[str] = (),
    supports: Collection[str] = (),
) -> Structure:
    """Delete joints with all that they hold, bars and supports. A joint that is left bare goes too."""
    left, gone = remove_parts(structure, joints, bars, supports)
    choices, is_cut = left.constructions, len(left.members) < len(structure.members)
    if is_cut and not left.members:
        left = replace(left, constructions=Choices(train=choices.train, probe=choices.probe))
    elif is_cut and choices.goals:
        left = with_goals(
            left,
            (
                replace(goal, bars=tuple(bar for bar in goal.bars if bar in left.members))
                for goal in choices.goals
            ),
        )
    return following(left, dict.fromkeys(gone))


def with_joint_name(structure: Framed, old: str, new: str) -> Framed:
    def renamed(name: Any) -> Any:
        return new if name == old else name

    return replace(
        structure,
        joints=with_new_name(structure.joints, "joint", old, new),
        members={name: member.renamed({old: new}) for name, member in structure.members.items()},
        supports={renamed(joint): support for joint, support in structure.supports.items()},
        cases=with_loads(
            structure, lambda load: replace(load, joint=renamed(load.joint), support=renamed(load.support))
        ),
    )


def with_bar_name(structure: Framed, old: str, new: str) -> Framed:
    members = with_new_name(structure.members, "bar", old, new)
    cases = with_loads(structure, lambda load: replace(load, member=new) if load.member == old else load)
    return replace(structure, members=members, cases=cases)


def rename_joint(structure: Structure, old: str, new: str) -> Structure:
    """Rename a joint everywhere."""
    return following(with_joint_name(structure, old, new), {old: new})


def rename_bar(structure: Structure, old: str, new: str) -> Structure:
    """Rename a bar everywhere."""
    return following(with_bar_name(structure, old, new), bars={old: new})


def following(
    structure: Structure,
    joints: Mapping[str, str | None] | None = None,
    bars: Mapping[str, str] | None = None,
) -> Structure:
    """With the moving load's path and the choices in step with joints and bars that are renamed, or gone
    (None).
    """
    names, moving, probe = joints or {}, structure.moving, structure.constructions.probe
    if moving:
        path = tuple(dict.fromkeys(filter(None, (names.get(joint, joint) for joint in moving.path))))
        structure = replace(structure, moving=replace(moving, path=path) if len(path) > 1 else None)
    if probe:
        member = (bars or {}).get(probe.member or "", probe.member)
        support = names.get(probe.support or "", probe.support)
        structure = choosing(structure, probe=replace(probe, member=member, support=support))
    return replace(structure, constructions=_renamed(structure.constructions, names, bars or {}))


def _renamed(choices: Choices, joints: Mapping[str, str | None], bars: Mapping[str, str]) -> Choices:
    """A name that is gone stays, so that the method can say what it lacks."""

    def bar(name: str) -> str:
        return bars.get(name, name)

    def joint(name: str) -> str:
        return joints.get(name) or name

    cut, release, williot, unit = choices.cut, choices.release, choices.williot, choices.unit_load
    return replace(
        choices,
        williot=williot
        and WilliotChoice(williot.reference and bar(williot.reference), tuple(map(joint, williot.chord))),
        unit_load=unit and replace(unit, joint=joint(unit.joint), other=unit.other and joint(unit.other)),
        redundants=tuple(
            replace(one, bar=one.bar and bar(one.bar), support=one.support and joint(one.support))
            for one in choices.redundants
        ),
        holds={joint(name): hold for name, hold in choices.holds.items() if joints.get(name, name)},
        goals=tuple(replace(goal, bars=tuple(map(bar, goal.bars))) for goal in choices.goals),
        cut=cut and replace(cut, bars=tuple(map(bar, cut.bars))),
        release=release and replace(release, bar=bar(release.bar), held=release.held and bar(release.held)),
        exchanges=tuple(
            Substitution(bar(one.bar), (joint(one.substitute[0]), joint(one.substitute[1])))
            for one in choices.exchanges
        ),
        attempts={
            case: replace(attempt, forces={bar(name): force for name, force in attempt.forces.items()})
            for case, attempt in choices.attempts.items()
        },
    )


def choosing(structure: Structure, **choices: Any) -> Structure:
    return replace(
        structure, constructions=checked(replace(structure.constructions, **choices), "constructions")
    )


def require(table: Mapping[str, Any], noun: str, name: str) -> None:
    if name not in table:
        raise InputError(f"there is no {noun} {name}.")


def require_free(table: Mapping[str, Any], noun: str, name: str) -> None:
    convert(name, Name, (f"the name of a {noun}",))
    if name in table:
        raise InputError(f"there is already a {noun} named {name}.")


def checked_pair(values: Sequence[float], what: str) -> Point:
    try:
        plain = [float(value) for value in values]
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{what} needs two numbers, not {values!r}.") from None
    pair: Point = convert(plain, Pair, (what,))
    return pair


def without(table: Mapping[str, Item], names: Collection[str]) -> dict[str, Item]:
    return {name: item for name, item in table.items() if name not in names}


def with_new_name(table: Mapping[str, Item], noun: str, old: str, new: str) -> dict[str, Item]:
    require(table, noun, old)
    if new != old:
        require_free(table, noun, new)
    return {new if name == old else name: item for name, item in table.items()}


def with_loads(structure: Framework, change: Callable[[Any], Any]) -> dict[str, tuple[Any, ...]]:
    return {
        case: tuple(changed for load in loads if (changed := change(load)) is not None)
        for case, loads in structure.cases.items()
    }
