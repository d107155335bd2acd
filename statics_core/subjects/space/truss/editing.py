"""Editing the joints, bars, supports and loads of a space truss."""

import itertools
import math
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.geometry import Numbers
from statics_core.base.schema import Triple, changed, checked, convert
from statics_core.base.screws import SpacePoint, as_space_points, length, spread, tidy_space_point
from statics_core.base.text import N_, Message, _
from statics_core.subjects.structure.editing.frame import (
    add_bar,
    bar_between,
    remove_parts,
    require,
    require_free,
    with_joint_name,
    with_loads,
)
from statics_core.subjects.structure.editing.loading import with_case
from statics_core.subjects.structure.model.naming import free_joint_names, namers
from statics_core.subjects.structure.model.structure import (
    SHORTEST_BAR,
    STATIONS,
    check_length,
    check_load,
    check_size,
)

from .arrays import SpaceFrame, places_of
from .model import SpaceLoad, SpaceSupport, SpaceTruss, check_support

# Shares of the truss's size: within the first a point is at a joint, and within the second a copy of one is.
_SAME = 1e-7
_SAME_COPY = 1e-6
# Shifts the grid on which copies are matched, so that round coordinates lie on none of its planes.
_GRID_SHIFT = 0.371


class RigidMotion(NamedTuple):
    """Where a copy goes: it is multiplied by the matrix `turn`, and then moved by `shift`."""

    turn: Numbers
    shift: Numbers


_IN_PLACE = RigidMotion(np.eye(3), np.zeros(3))
_BAD_POSITION = N_("The position of joint {joint} needs three numbers of a sensible size, not {values}.")
_BAD_DIRECTION = N_(
    "A direction of the roller at {joint} needs three numbers of a sensible size, not {values}."
)
_BAD_FORCE = N_("The load at {joint} needs three numbers of a sensible size, not {values}.")


def _triple(values: Sequence[float], joint: str, complaint: Message) -> SpacePoint:
    """The values as three numbers that can be stored."""
    try:
        spot: SpacePoint = convert([float(value) for value in values], Triple)
    except (TypeError, ValueError, OverflowError):
        raise InputError(complaint(joint=joint, values=repr(values))) from None
    return spot


def choosing(truss: SpaceTruss, **choices: object) -> SpaceTruss:
    """The truss with other choices for the constructions."""
    return replace(truss, constructions=changed(truss.constructions, "constructions", **choices))


def add_joint(truss: SpaceTruss, name: str, position: Sequence[float]) -> SpaceTruss:
    require_free(truss.joints, "joint", name)
    return replace(truss, joints={**truss.joints, name: _triple(position, name, _BAD_POSITION)})


def move_joint(truss: SpaceTruss, name: str, position: Sequence[float]) -> SpaceTruss:
    return move_joints(truss, {name: position})


def move_joints(truss: SpaceTruss, positions: Mapping[str, Sequence[float]]) -> SpaceTruss:
    """Move several joints. A load along a bar keeps its share of the bar's length."""
    for name in positions:
        require(truss.joints, "joint", name)
    moved = replace(
        truss,
        joints=truss.joints | {name: _triple(to, name, _BAD_POSITION) for name, to in positions.items()},
    )
    frame = SpaceFrame(moved)
    for bar in frame.topology.bar_names[frame.lengths < 2 * SHORTEST_BAR]:
        check_length(moved.joints, bar, moved.members[bar])

    def stretched(load: SpaceLoad) -> SpaceLoad:
        ratio = moved.length(load.member) / truss.length(load.member) if load.member else 1.0
        return replace(load, **{key: station * ratio for key in STATIONS if (station := getattr(load, key))})

    has_stations = any(load.member for loads in truss.cases.values() for load in loads)
    return replace(moved, cases=with_loads(moved, stretched)) if has_stations else moved


def joint_at(truss: SpaceTruss, spot: SpacePoint) -> tuple[SpaceTruss, str]:
    """The truss with a joint at this point, and the joint's name. One that is there already is taken."""
    places = places_of(truss)
    if len(near := np.flatnonzero(length(places - spot) <= _SAME * spread(places)[1])):
        return truss, list(truss.joints)[near[0]]
    name = next(free_joint_names(truss.joints))
    return add_joint(truss, name, spot), name


def draw_bar(truss: SpaceTruss, start: SpacePoint, end: SpacePoint) -> tuple[SpaceTruss, str]:
    """Add a bar between two points, with joints where there are none. Its name is returned too."""
    truss, first = joint_at(truss, start)
    truss, second = joint_at(truss, end)
    truss = add_bar(truss, first, second)
    return truss, bar_between(truss, first, second) or ""


def set_supports(truss: SpaceTruss, wanted: Mapping[str, SpaceSupport]) -> SpaceTruss:
    for joint, support in wanted.items():
        require(truss.joints, "joint", joint)
        check_support(joint, support)
    return replace(
        truss,
        supports=truss.supports
        | {joint: checked(support, "supports", joint) for joint, support in wanted.items()},
    )


def set_support(
    truss: SpaceTruss, joint: str, kind: Any, directions: Iterable[Sequence[float]] = ()
) -> SpaceTruss:
    """Put a support of this kind at a joint. Its springs stay."""
    if not isinstance(directions, Iterable):
        raise InputError(_("A roller in space takes a list of directions, not an angle."))
    lines = tuple(_triple(line, joint, _BAD_DIRECTION) for line in directions)
    springs = truss.supports[joint].springs if joint in truss.supports else None
    return set_supports(truss, {joint: SpaceSupport(kind, lines, springs)})


def require_editable(truss: SpaceTruss, case: str) -> None:
    """Refuse a combination, which has no loads of its own to edit."""
    if case in truss.combinations:
        raise InputError(
            _("{case} is a combination. Choose one of its load cases to change loads.", case=case)
        )


def replace_loads(
    truss: SpaceTruss, case: str, goes: Callable[[SpaceLoad], object], new: Iterable[SpaceLoad] = ()
) -> SpaceTruss:
    """Take the loads for which `goes` is true out of a load case, and add the `new` ones."""
    require_editable(truss, case)
    added = [checked(load, _("Load")) for load in new]
    for load in added:
        check_load(truss, load)
    return with_case(truss, case, [*itertools.filterfalse(goes, truss.cases.get(case, ())), *added])


def set_loads(truss: SpaceTruss, case: str, forces: Mapping[str, Sequence[float]]) -> SpaceTruss:
    """Set the forces on several joints. A force of zero takes the load off."""
    loads = [SpaceLoad(joint, _triple(force, joint, _BAD_FORCE)) for joint, force in forces.items()]
    return replace_loads(
        truss, case, lambda load: load.joint in forces, (load for load in loads if any(load.force or ()))
    )


def set_load(truss: SpaceTruss, case: str, joint: str, force: Sequence[float]) -> SpaceTruss:
    require(truss.joints, "joint", joint)
    return set_loads(truss, case, {joint: force})


def remove_loads(
    truss: SpaceTruss, case: str, joints: Collection[str] = (), bars: Collection[str] = ()
) -> SpaceTruss:
    require(truss.cases, "load case", case)  # untranslated
    unloaded = set(joints)
    relieved = set(bars)
    return replace_loads(truss, case, lambda load: load.joint in unloaded or load.member in relieved)


def set_self_weight(truss: SpaceTruss, case: str, factor: float) -> SpaceTruss:
    weight = [SpaceLoad(self_weight=factor)] if factor else []
    return replace_loads(truss, case, lambda load: load.self_weight is not None, weight)


def remove(
    truss: SpaceTruss,
    *,
    joints: Collection[str] = (),
    bars: Collection[str] = (),
    supports: Collection[str] = (),
) -> SpaceTruss:
    """Delete parts of the truss, and the loads on them."""
    truss, gone = remove_parts(truss, joints, bars, supports)
    return choosing(truss, joint=None) if truss.constructions.joint in gone else truss


def rename_joint(truss: SpaceTruss, old: str, new: str) -> SpaceTruss:
    truss = with_joint_name(truss, old, new)
    return choosing(truss, joint=new) if truss.constructions.joint == old else truss


def with_copies(
    truss: SpaceTruss,
    part: SpaceTruss,
    bars: Collection[str],
    motions: Sequence[RigidMotion] = (_IN_PLACE,),
    named: Collection[tuple[str, str]] = (),
) -> SpaceTruss:
    """Add a copy of these bars of the `part` for each motion, with the supports and loads on their joints.

    Where a copy meets a joint or a bar that exists, that stays as it is. The `named` joints and bars keep
    their names where those are free.
    """
    check_size(len(truss.members) + len(bars) * len(motions))
    sources = list(dict.fromkeys(end for bar in bars for end in part.members[bar].ends))
    places = as_space_points([part.joints[name] for name in sources])
    size = spread(places_of(truss))[1]

    def cell(spot: SpacePoint) -> tuple[int, ...]:
        return tuple(math.floor(value / (_SAME_COPY * size) + _GRID_SHIFT) for value in spot)

    joints, members, supports = dict(truss.joints), dict(truss.members), dict(truss.supports)
    cases = {name: list(loads) for name, loads in truss.cases.items()}
    joint_in = {cell(spot): name for name, spot in joints.items()}
    joined = {frozenset(member.ends) for member in members.values()}
    joint_name, bar_name = namers(truss.joints, truss.members, named)
    for turn, shift in motions:
        # For each joint of the part, its copy; and the same for those copies alone that are new joints.
        images: dict[str, str] = {}
        new: dict[str, str] = {}
        for source, place in zip(sources, places @ turn.T + shift, strict=True):
            spot = tidy_space_point(place, size)
            if cell(spot) not in joint_in:
                joint_in[cell(spot)] = new[source] = name = joint_name(source)
                joints[name] = _triple(spot, name, _BAD_POSITION)
            images[source] = joint_in[cell(spot)]
        for source, name in new.items():
            if support := part.supports.get(source):
                lines = tuple(tidy_space_point(turn @ line) for line in support.directions)
                supports[name] = replace(support, directions=lines)
        for case, loads in part.cases.items():
            cases.setdefault(case, []).extend(
                SpaceLoad(new[load.joint], tidy_space_point(turn @ load.force))
                for load in loads
                if load.joint in new and load.joint and load.force
            )
        for bar in bars:
            member = part.members[bar].renamed(images)
            if frozenset(member.ends) not in joined and len(set(member.ends)) == 2:
                joined.add(frozenset(member.ends))
                members[bar_name(bar)] = member
    return replace(
        truss,
        joints=joints,
        members=members,
        supports=supports,
        cases={name: tuple(loads) for name, loads in cases.items()},
    )
