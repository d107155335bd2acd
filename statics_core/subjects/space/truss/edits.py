"""Joints, bars, supports and loads of a space truss."""

import itertools
import math
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.geometry import Numbers
from statics_core.base.schema import Triple, changed, checked, convert
from statics_core.base.screws import Spot, as_spots, length, spread, tidy_spot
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

from .frame import Frame, places_of
from .model import Load, SpaceTruss, Support, check_support

_SAME = 1e-7
_IN_PLACE = np.eye(3), np.zeros(3)


def checked_spot(values: Sequence[float], what: str) -> Spot:
    try:
        plain = [float(value) for value in values]
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{what} needs three numbers, not {values!r}.") from None
    spot: Spot = convert(plain, Triple, (what,))
    return spot


def choosing(truss: SpaceTruss, **choices: Any) -> SpaceTruss:
    return replace(truss, constructions=changed(truss.constructions, "constructions", **choices))


def add_joint(truss: SpaceTruss, name: str, position: Sequence[float]) -> SpaceTruss:
    require_free(truss.joints, "joint", name)
    return replace(truss, joints={**truss.joints, name: checked_spot(position, f"joint {name}")})


def move_joint(truss: SpaceTruss, name: str, position: Sequence[float]) -> SpaceTruss:
    return move_joints(truss, {name: position})


def move_joints(truss: SpaceTruss, positions: Mapping[str, Sequence[float]]) -> SpaceTruss:
    """A load along a bar keeps its share of the bar's length."""
    for name in positions:
        require(truss.joints, "joint", name)
    moved = replace(
        truss,
        joints=truss.joints | {name: checked_spot(to, f"joint {name}") for name, to in positions.items()},
    )
    frame = Frame(moved)
    for bar in frame.topology.bar_names[frame.lengths < 2 * SHORTEST_BAR]:
        check_length(moved.joints, bar, moved.members[bar])

    def stretched(load: Load) -> Load:
        ratio = moved.length(load.member) / truss.length(load.member) if load.member else 1.0
        return replace(load, **{key: station * ratio for key in STATIONS if (station := getattr(load, key))})

    has_stations = any(load.member for loads in truss.cases.values() for load in loads)
    return replace(moved, cases=with_loads(moved, stretched)) if has_stations else moved


def joint_at(truss: SpaceTruss, spot: Spot) -> tuple[SpaceTruss, str]:
    """The joint that is there, or a new one."""
    places = places_of(truss)
    if len(near := np.flatnonzero(length(places - spot) <= _SAME * spread(places)[1])):
        return truss, list(truss.joints)[near[0]]
    name = next(free_joint_names(truss.joints))
    return add_joint(truss, name, spot), name


def draw_bar(truss: SpaceTruss, start: Spot, end: Spot) -> tuple[SpaceTruss, str]:
    truss, first = joint_at(truss, start)
    truss, second = joint_at(truss, end)
    truss = add_bar(truss, first, second)
    return truss, bar_between(truss, first, second) or ""


def set_supports(truss: SpaceTruss, wanted: Mapping[str, Support]) -> SpaceTruss:
    for joint, support in wanted.items():
        require(truss.joints, "joint", joint)
        check_support(joint, support)
    return replace(
        truss,
        supports=truss.supports
        | {joint: checked(support, f"support {joint}") for joint, support in wanted.items()},
    )


def set_support(
    truss: SpaceTruss, joint: str, kind: Any, directions: Iterable[Sequence[float]] = ()
) -> SpaceTruss:
    if not isinstance(directions, Iterable):
        raise InputError("a roller in space takes a list of directions, not an angle.")
    lines = tuple(checked_spot(line, f"a direction at {joint}") for line in directions)
    springs = truss.supports[joint].springs if joint in truss.supports else None
    return set_supports(truss, {joint: Support(kind, lines, springs)})


def loads_in(truss: SpaceTruss, case: str) -> tuple[Load, ...]:
    if case in truss.combinations:
        raise InputError(f"{case} is a combination; choose one of its load cases to change loads.")
    return truss.cases.get(case, ())


def replace_loads(
    truss: SpaceTruss, case: str, goes: Callable[[Load], object], new: Iterable[Load] = ()
) -> SpaceTruss:
    added = [checked(load, "the load") for load in new]
    for load in added:
        check_load(truss, load, "the load")
    return with_case(truss, case, [*itertools.filterfalse(goes, loads_in(truss, case)), *added])


def set_loads(truss: SpaceTruss, case: str, forces: Mapping[str, Sequence[float]]) -> SpaceTruss:
    """A force of zero takes the load off."""
    loads = [Load(joint, checked_spot(force, f"the load at {joint}")) for joint, force in forces.items()]
    return replace_loads(
        truss, case, lambda load: load.joint in forces, (load for load in loads if any(load.force or ()))
    )


def set_load(truss: SpaceTruss, case: str, joint: str, force: Sequence[float]) -> SpaceTruss:
    require(truss.joints, "joint", joint)
    return set_loads(truss, case, {joint: force})


def remove_loads(
    truss: SpaceTruss, case: str, joints: Collection[str] = (), bars: Collection[str] = ()
) -> SpaceTruss:
    require(truss.cases, "load case", case)
    unloaded, relieved = set(joints), set(bars)
    return replace_loads(truss, case, lambda load: load.joint in unloaded or load.member in relieved)


def set_self_weight(truss: SpaceTruss, case: str, factor: float) -> SpaceTruss:
    return replace_loads(
        truss, case, lambda load: load.self_weight is not None, [Load(self_weight=factor)] * bool(factor)
    )


def remove(
    truss: SpaceTruss,
    *,
    joints: Collection[str] = (),
    bars: Collection[str] = (),
    supports: Collection[str] = (),
) -> SpaceTruss:
    truss, gone = remove_parts(truss, joints, bars, supports)
    return choosing(truss, joint=None) if truss.constructions.joint in gone else truss


def rename_joint(truss: SpaceTruss, old: str, new: str) -> SpaceTruss:
    truss = with_joint_name(truss, old, new)
    return choosing(truss, joint=new) if truss.constructions.joint == old else truss


def with_copies(
    truss: SpaceTruss,
    part: SpaceTruss,
    bars: Collection[str],
    mappings: Sequence[tuple[Numbers, Numbers]] = (_IN_PLACE,),
    named: Collection[tuple[str, str]] = (),
) -> SpaceTruss:
    """Copies of these bars of the part with the supports and loads on their joints, each by a turn and then a
    shift.

    Where a copy meets a joint or a bar that exists, that stays as it is. The `named` joints and bars keep
    their names where those are free.
    """
    check_size(len(truss.members) + len(bars) * len(mappings))
    sources = list(dict.fromkeys(end for bar in bars for end in part.members[bar].ends))
    places, step = as_spots([part.joints[name] for name in sources]), 1e-6 * spread(places_of(truss))[1]

    def cell(spot: Spot) -> tuple[int, ...]:
        return tuple(math.floor(value / step + 0.371) for value in spot)

    joints, members, supports = dict(truss.joints), dict(truss.members), dict(truss.supports)
    cases = {name: list(loads) for name, loads in truss.cases.items()}
    known = {cell(spot): name for name, spot in joints.items()}
    joined = {frozenset(one.ends) for one in members.values()}
    joint_name, bar_name = namers(truss.joints, truss.members, named)
    for turn, shift in mappings:
        images, new = {}, set()
        for source, spot in zip(
            sources, (tidy_spot(one, 1e6 * step) for one in places @ turn.T + shift), strict=True
        ):
            if cell(spot) not in known:
                known[cell(spot)] = name = joint_name(source)
                joints[name] = checked_spot(spot, f"joint {name}")
                new.add(source)
            images[source] = known[cell(spot)]
        for source in (source for source in sources if source in new and source in part.supports):
            lines = tuple(tidy_spot(turn @ line) for line in part.supports[source].directions)
            supports[images[source]] = replace(part.supports[source], directions=lines)
        for case, loads in part.cases.items():
            cases.setdefault(case, []).extend(
                Load(images[load.joint], tidy_spot(turn @ load.force))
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
