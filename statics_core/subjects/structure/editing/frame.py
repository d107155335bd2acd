"""Adding, moving, renaming and deleting joints, bars and supports."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from operator import attrgetter
from typing import Any, TypeVar

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.geometry import Point
from statics_core.base.rounding import tidy
from statics_core.base.schema import Name, Pair, checked, convert, shown
from statics_core.base.text import N_, _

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

# What `require` and `require_free` say, for each kind of thing that has a name.
_MISSING = {
    "joint": N_("There is no joint {name}."),
    "bar": N_("There is no bar {name}."),
    "support": N_("There is no support at {name}."),
    "load case": N_("There is no load case {name}."),  # untranslated
}
_TAKEN = {
    "joint": N_("There is already a joint named {name}."),
    "bar": N_("There is already a bar named {name}."),
    "load case": N_("There is already a load case named {name}."),  # untranslated
}


def add_joint(structure: Structure, name: str, position: Sequence[float]) -> Structure:
    """Add a joint under a new name."""
    require_free(structure.joints, "joint", name)
    return replace(structure, joints={**structure.joints, name: _position(name, position)})


def move_joint(structure: Structure, name: str, position: Sequence[float]) -> Structure:
    """Move a joint; its bars, support and loads follow."""
    return move_joints(structure, {name: position})


def move_joints(structure: Structure, positions: Mapping[str, Sequence[float]]) -> Structure:
    joints = dict(structure.joints)
    for name, position in positions.items():
        require(joints, "joint", name)
        joints[name] = _position(name, position)
    moved = replace(structure, joints=joints)
    check_lengths(moved)
    return keeping_stations(structure, moved)


def _position(joint: str, values: Sequence[float]) -> Point:
    if (pair := as_pair(values)) is None:
        raise InputError(
            _(
                "The position of joint {joint} needs two numbers of a sensible size, not {values}.",
                joint=joint,
                values=shown(values),
            )
        )
    return pair


def check_lengths(structure: Structure) -> None:
    """Refuse a structure in which any member has lost its length."""
    places = Truss.places_of(structure)
    topology = Truss.topology_of(structure)
    too_short = np.abs(places[topology.ends[:, 1]] - places[topology.ends[:, 0]]) < 2 * SHORTEST_BAR
    for name in topology.bar_names[too_short]:
        check_length(structure.joints, name, structure.members[name])


def keeping_stations(before: Structure, after: Structure) -> Structure:
    """Move the loads along bars that were stretched, so that each keeps its share of the length."""

    def stretched(load: Load) -> Load:
        stations = {key: station for key in STATIONS if (station := getattr(load, key))}
        if load.member is None or not stations:
            return load
        ratio = after.length(load.member) / before.length(load.member)
        if ratio == 1:
            return load
        return replace(load, **{key: tidy(value * ratio) for key, value in stations.items()})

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
        raise InputError(_("Bar {bar} already joins {start} and {end}.", bar=twin, start=start, end=end))
    return replace(structure, members={**structure.members, name: Member((start, end))})


def bar_between(structure: Framework, start: str, end: str) -> str | None:
    """The name of the member that joins these two joints, if there is one."""
    either_way = ((start, end), (end, start))
    return next((name for name, member in structure.members.items() if member.ends in either_way), None)


def set_support(structure: Structure, joint: str, kind: str, angle: float | None = None) -> Structure:
    """Put a "pin", "roller", "fixed" or "guided" support at a joint.

    `angle` is that of the reaction line of a roller or a guided support, 90 by default.
    """
    return set_supports(structure, {joint: (kind, angle)})


def set_supports(structure: Structure, wanted: Mapping[str, tuple[str, float | None]]) -> Structure:
    """Give each of these joints a kind of support and an angle. Its springs stay."""
    supports = dict(structure.supports)
    for joint, (kind, angle) in wanted.items():
        require(structure.joints, "joint", joint)
        plain = {"kind": kind, "angle": None if angle is None else float(angle)}
        springs = supports[joint].springs if joint in supports else None
        supports[joint] = replace(
            convert(plain, Support, (_("Support at {joint}", joint=joint),)), springs=springs
        )
    return replace(structure, supports=supports)


def with_goals(structure: Structure, goals: Iterable[Goal]) -> Structure:
    """The structure with these goals, less those that have too few bars left to ask anything."""
    kept = tuple(goal for goal in goals if len(goal.bars) >= (2 if goal.force is None else 1))
    return choosing(structure, goals=kept)


def remove_parts(
    structure: Framed, joints: Collection[str], bars: Collection[str], supports: Collection[str]
) -> tuple[Framed, set[str]]:
    """Delete parts and the loads on them. Return what is left, and the joints that are gone."""
    for table, kind, names in (
        (structure.joints, "joint", joints),
        (structure.members, "bar", bars),
        (structure.supports, "support", supports),
    ):
        for name in names:
            require(table, kind, name)
    gone = set(joints)
    released = {*joints, *supports}
    cut = set(bars)
    cut |= {name for name, member in structure.members.items() if not gone.isdisjoint(member.ends)}
    members = without(structure.members, cut)
    held = without(structure.supports, released)
    cases = with_loads(
        structure,
        lambda load: None if load.joint in gone or load.member in cut or load.support in released else load,
    )
    in_use = {end for member in members.values() for end in member.ends} | held.keys()
    loaded = {load.joint for loads in cases.values() for load in loads}
    gone |= {end for name in cut for end in structure.members[name].ends} - in_use - loaded
    kept_joints = without(structure.joints, gone)
    return replace(structure, joints=kept_joints, members=members, supports=held, cases=cases), gone


def remove(
    structure: Structure,
    *,
    joints: Collection[str] = (),
    bars: Collection[str] = (),
    supports: Collection[str] = (),
) -> Structure:
    """Delete joints with all that they hold, bars and supports. A joint that is left bare goes too."""
    left, gone = remove_parts(structure, joints, bars, supports)
    choices = left.constructions
    is_cut = len(left.members) < len(structure.members)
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
    """Rename a joint in all that a plane structure and a space truss share."""

    def renamed(name: Item) -> Item | str:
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
    """Rename a bar in all that a plane structure and a space truss share."""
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
    """Bring the moving load's path and the choices in step with joints and bars that are renamed.

    A joint whose new name is None is gone.
    """
    names = joints or {}
    if moving := structure.moving:
        path = tuple(dict.fromkeys(filter(None, (names.get(joint, joint) for joint in moving.path))))
        structure = replace(structure, moving=replace(moving, path=path) if len(path) > 1 else None)
    if probe := structure.constructions.probe:
        member = (bars or {}).get(probe.member or "", probe.member)
        support = names.get(probe.support or "", probe.support)
        structure = choosing(structure, probe=replace(probe, member=member, support=support))
    return replace(structure, constructions=_renamed(structure.constructions, names, bars or {}))


def _renamed(choices: Choices, joints: Mapping[str, str | None], bars: Mapping[str, str]) -> Choices:
    """The choices with the new names. A name that is gone stays, so that the method can say what it lacks."""

    def bar(name: str) -> str:
        return bars.get(name, name)

    def joint(name: str) -> str:
        return joints.get(name) or name

    cut = choices.cut
    release = choices.release
    williot = choices.williot
    unit = choices.unit_load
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


def choosing(structure: Structure, **choices: object) -> Structure:
    """The structure with other values for these fields of its `Choices`."""
    return replace(
        structure, constructions=checked(replace(structure.constructions, **choices), "constructions")
    )


def require(table: Mapping[str, object], kind: str, name: str) -> None:
    """Refuse a name that the table lacks. `kind` is "joint", "bar", "support" or "load case"."""
    if name not in table:
        raise InputError(_MISSING[kind](name=name))


def require_free(table: Mapping[str, object], kind: str, name: str) -> None:
    """Refuse a name that is taken, or is no proper name. `kind` is "joint", "bar" or "load case"."""
    convert(name, Name, (_("Name"),))
    if name in table:
        raise InputError(_TAKEN[kind](name=name))


def as_pair(values: Sequence[float]) -> Point | None:
    """The values as two numbers that can be stored; None if they are anything else."""
    try:
        pair: Point = convert([float(value) for value in values], Pair)
    except (TypeError, ValueError, OverflowError):
        return None
    return pair


def without(table: Mapping[str, Item], names: Collection[str]) -> dict[str, Item]:
    return {name: item for name, item in table.items() if name not in names}


def with_new_name(table: Mapping[str, Item], kind: str, old: str, new: str) -> dict[str, Item]:
    """The table with one entry renamed, in the same place."""
    require(table, kind, old)
    if new != old:
        require_free(table, kind, new)
    return {new if name == old else name: item for name, item in table.items()}


def with_loads(structure: Framework, change: Callable[[Any], Any]) -> dict[str, tuple[Any, ...]]:
    """The load cases with `change` applied to every load. A load for which it gives None is dropped."""
    return {
        case: tuple(changed for load in loads if (changed := change(load)) is not None)
        for case, loads in structure.cases.items()
    }
