"""Edits of a structure. Each returns a new structure or raises InputError; none changes its argument."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any, TypeVar

from msgspec.structs import replace

from ...errors import InputError
from ...geometry import Point
from ...schema import Name, Pair, checked, convert
from .model import Choices, FunicularChoice, Load, Member, Structure, Support, check_length
from .naming import free_bar_names

FIRST_CASE = "dead"

Item = TypeVar("Item")


def add_joint(structure: Structure, name: str, position: Sequence[float]) -> Structure:
    """Add a joint under a new name."""
    _require_free(structure.joints, "joint", name)
    return replace(structure, joints={**structure.joints, name: _pair(position, f"joint {name}")})


def move_joint(structure: Structure, name: str, position: Sequence[float]) -> Structure:
    """Move a joint; its bars, support and loads follow."""
    return move_joints(structure, {name: position})


def move_joints(structure: Structure, positions: Mapping[str, Sequence[float]]) -> Structure:
    joints = dict(structure.joints)
    for name, position in positions.items():
        require(joints, "joint", name)
        joints[name] = _pair(position, f"joint {name}")
    for name, member in structure.members.items():
        if member.ends[0] in positions or member.ends[1] in positions:
            check_length(joints, name, member)
    return replace(structure, joints=joints)


def add_bar(structure: Structure, start: str, end: str, name: str | None = None) -> Structure:
    """Join two joints by a bar. Without a name it gets the first free number."""
    for joint in (start, end):
        require(structure.joints, "joint", joint)
    name = next(free_bar_names(structure.members)) if name is None else name
    _require_free(structure.members, "bar", name)
    check_length(structure.joints, name, Member((start, end)))
    if (twin := bar_between(structure, start, end)) is not None:
        raise InputError(f"bar {twin} already joins {start} and {end}.")
    return replace(structure, members={**structure.members, name: Member((start, end))})


def bar_between(structure: Structure, start: str, end: str) -> str | None:
    either_way = ((start, end), (end, start))
    return next((name for name, member in structure.members.items() if member.ends in either_way), None)


def set_stiffness(structure: Structure, bar: str, modulus: float | None, area: float | None) -> Structure:
    """Give a bar its modulus E and cross-section A, or take them away with None."""
    require(structure.members, "bar", bar)
    member = checked(replace(structure.members[bar], modulus=modulus, area=area), f"bar {bar}")
    if None in (modulus, area):
        for case, loads in structure.cases.items():
            if any(load.member == bar for load in loads):
                raise InputError(f"bar {bar} is heated in load case {case}, so it needs both E and A.")
    return replace(structure, members={**structure.members, bar: member})


def set_support(structure: Structure, joint: str, kind: str, angle: float | None = None) -> Structure:
    """Put a "pin" or a "roller" at a joint. `angle` is that of a roller's reaction line, 90 by default."""
    require(structure.joints, "joint", joint)
    plain = {"kind": kind, "angle": None if angle is None else float(angle)}
    support = convert(plain, Support, (f"support {joint}",))
    return replace(structure, supports={**structure.supports, joint: support})


def set_load(structure: Structure, case: str, joint: str, force: Sequence[float]) -> Structure:
    """Make this the total load at a joint. A load case that does not exist yet is created."""
    require(structure.joints, "joint", joint)
    if case not in structure.cases:
        structure = add_case(structure, case)
    loads = structure.cases[case]
    index = next((index for index, load in enumerate(loads) if load.joint == joint), len(loads))
    later = (load for load in loads[index:] if load.joint != joint)
    changed = (*loads[:index], Load(joint, _pair(force, f"the load at {joint}")), *later)
    return replace(structure, cases={**structure.cases, case: changed})


def total_load(structure: Structure, case: str, joint: str) -> complex:
    loads = structure.cases.get(case, ())
    return sum((complex(*load.force) for load in loads if load.joint == joint and load.force), 0j)


def remove_loads(structure: Structure, case: str, joints: Collection[str]) -> Structure:
    """Take the loads off these joints in one load case."""
    require(structure.cases, "load case", case)
    unloaded = set(joints)
    kept = tuple(load for load in structure.cases[case] if load.joint not in unloaded)
    return replace(structure, cases={**structure.cases, case: kept})


def remove(
    structure: Structure,
    *,
    joints: Collection[str] = (),
    bars: Collection[str] = (),
    supports: Collection[str] = (),
) -> Structure:
    """Delete joints with all that they hold, bars and supports. A joint that is left bare goes too."""
    for table, noun, names in (
        (structure.joints, "joint", joints),
        (structure.members, "bar", bars),
        (structure.supports, "support at", supports),
    ):
        for name in names:
            require(table, noun, name)
    gone, cut, lifted = set(joints), set(bars), {*joints, *supports}
    cut |= {name for name, member in structure.members.items() if not gone.isdisjoint(member.ends)}
    members = _without(structure.members, cut)
    held = _without(structure.supports, lifted)
    cases = _with_loads(
        structure,
        lambda load: None if load.joint in gone or load.member in cut or load.support in lifted else load,
    )
    in_use = {end for member in members.values() for end in member.ends} | held.keys()
    loaded = {load.joint for loads in cases.values() for load in loads}
    gone |= {end for name in cut for end in structure.members[name].ends} - in_use - loaded
    return replace(
        structure, joints=_without(structure.joints, gone), members=members, supports=held, cases=cases
    )


def rename_joint(structure: Structure, old: str, new: str) -> Structure:
    """Rename a joint everywhere."""

    def renamed(name: Any) -> Any:
        return new if name == old else name

    return replace(
        structure,
        joints=_renamed(structure.joints, "joint", old, new),
        members={
            name: replace(member, ends=tuple(map(renamed, member.ends)))
            for name, member in structure.members.items()
        },
        supports={renamed(joint): support for joint, support in structure.supports.items()},
        cases=_with_loads(
            structure, lambda load: replace(load, joint=renamed(load.joint), support=renamed(load.support))
        ),
    )


def rename_bar(structure: Structure, old: str, new: str) -> Structure:
    """Rename a bar everywhere."""
    members = _renamed(structure.members, "bar", old, new)
    cases = _with_loads(structure, lambda load: replace(load, member=new) if load.member == old else load)
    return replace(structure, members=members, cases=cases)


def add_case(structure: Structure, name: str) -> Structure:
    _require_free(structure.cases, "load case", name)
    return replace(structure, cases={**structure.cases, name: ()})


def rename_case(structure: Structure, old: str, new: str) -> Structure:
    choices = {new if case == old else case: kept for case, kept in structure.constructions.funicular.items()}
    cases = _renamed(structure.cases, "load case", old, new)
    return replace(structure, cases=cases, constructions=Choices(choices))


def remove_case(structure: Structure, name: str) -> Structure:
    require(structure.cases, "load case", name)
    return replace(reset_funicular(structure, name), cases=_without(structure.cases, {name}))


def choose_funicular(structure: Structure, case: str, truss: int, **choice: Any) -> Structure:
    """Set the `pole` or the `start` of one truss's funicular polygon."""
    choices = list(structure.constructions.funicular.get(case, ()))
    choices += [FunicularChoice()] * (truss + 1 - len(choices))
    choices[truss] = checked(replace(choices[truss], **choice), "the funicular polygon")
    return replace(
        structure, constructions=Choices({**structure.constructions.funicular, case: tuple(choices)})
    )


def reset_funicular(structure: Structure, case: str) -> Structure:
    return replace(structure, constructions=Choices(_without(structure.constructions.funicular, {case})))


def require(table: Mapping[str, Any], noun: str, name: str) -> None:
    if name not in table:
        raise InputError(f"there is no {noun} {name}.")


def _require_free(table: Mapping[str, Any], noun: str, name: str) -> None:
    convert(name, Name, (f"the name of a {noun}",))
    if name in table:
        raise InputError(f"there is already a {noun} named {name}.")


def _pair(values: Sequence[float], what: str) -> Point:
    try:
        plain = [float(value) for value in values]
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{what} needs two numbers, not {values!r}.") from None
    pair: Point = convert(plain, Pair, (what,))
    return pair


def _without(table: Mapping[str, Item], names: Collection[str]) -> dict[str, Item]:
    return {name: item for name, item in table.items() if name not in names}


def _renamed(table: Mapping[str, Item], noun: str, old: str, new: str) -> dict[str, Item]:
    require(table, noun, old)
    if new != old:
        _require_free(table, noun, new)
    return {new if name == old else name: item for name, item in table.items()}


def _with_loads(structure: Structure, change: Callable[[Load], Load | None]) -> dict[str, tuple[Load, ...]]:
    return {
        case: tuple(changed for load in loads if (changed := change(load)) is not None)
        for case, loads in structure.cases.items()
    }
