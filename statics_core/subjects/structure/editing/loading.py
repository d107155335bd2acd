"""Loads, load cases and their combinations."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.geometry import Point
from statics_core.base.rounding import tidy, tidy_point
from statics_core.base.schema import checked, shown
from statics_core.base.text import _
from statics_core.base.units import Units

from ..model.choices import FunicularChoice
from ..model.structure import Framed, Load, Structure, check_load, heating_fault, moving_case, settlement_of
from .frame import Item, as_pair, choosing, require, require_free, with_new_name, without

# The name that a first load case is stored under, in every language.
FIRST_CASE = "dead"
_CASE = "load case"  # untranslated
_SCALED_NUMBERS = ("temperature", "snow", "wind", "self_weight", "moment", "temperature_difference", "misfit")
_SCALED_PAIRS = ("force", "line", "line_end")


def require_editable(structure: Structure, case: str) -> None:
    """Refuse a combination and the moving load, which have no loads of their own to edit."""
    if case in structure.combinations:
        raise InputError(
            _("{case} is a combination. Choose one of its load cases to change loads.", case=case)
        )
    if case == moving_case(structure):
        raise InputError(_("This is the moving load. Choose a load case to place other loads in."))


def loads_in(structure: Structure, case: str) -> tuple[Load, ...]:
    """The loads that can be edited under this name; none for a case that does not exist yet."""
    require_editable(structure, case)
    return structure.cases.get(case, ())


def with_case(structure: Framed, case: str, loads: Sequence[Any]) -> Framed:
    """The structure with these loads in place of those of a load case, which is created if need be."""
    if case not in structure.cases:
        structure = add_case(structure, case)
    return replace(structure, cases={**structure.cases, case: tuple(loads)})


def _force(values: Sequence[float]) -> Point:
    if (pair := as_pair(values)) is None:
        raise InputError(
            _("A force needs two numbers of a sensible size, not {values}.", values=shown(values))
        )
    return pair


def set_load(structure: Structure, case: str, joint: str, force: Sequence[float]) -> Structure:
    """Make this the force that acts directly on a joint. A load case that does not exist yet is created."""
    return set_loads(structure, case, {joint: force})


def set_loads(structure: Structure, case: str, forces: Mapping[str, Sequence[float]]) -> Structure:
    """Set the forces on several joints. Each keeps its place in the list, and a moment there stays."""
    waiting = {}
    for joint, force in forces.items():
        require(structure.joints, "joint", joint)
        waiting[joint] = Load(joint, _force(force))
    loads = []
    for load in loads_in(structure, case):
        if load.joint not in forces or load.force is None:
            loads.append(load)
            continue
        if load.joint in waiting:
            loads.append(waiting.pop(load.joint))
        if load.moment:
            loads.append(Load(load.joint, moment=load.moment))
    return with_case(structure, case, [*loads, *waiting.values()])


def remove_loads(
    structure: Structure, case: str, joints: Collection[str] = (), bars: Collection[str] = ()
) -> Structure:
    """Take the loads off these joints and bars in one load case."""
    loads = loads_in(structure, case)
    unloaded, relieved = set(joints), set(bars)
    require(structure.cases, _CASE, case)
    return with_case(
        structure,
        case,
        [load for load in loads if load.joint not in unloaded and load.member not in relieved],
    )


def remove_forces(structure: Structure, case: str, joints: Collection[str]) -> Structure:
    """Take the forces off these joints in one load case. A moment on one of them stays."""
    loads = (
        Load(load.joint, moment=load.moment) if load.joint in joints else load
        for load in loads_in(structure, case)
        if load.joint not in joints or load.moment
    )
    return with_case(structure, case, list(loads))


def changing_loads(structure: Structure, case: str, changes: Mapping[int, Load | None]) -> Structure:
    """Put other loads, or none, in place of those with these indices."""
    loads = (changes.get(index, load) for index, load in enumerate(loads_in(structure, case)))
    kept = [checked(load, _("Load")) for load in loads if load]
    for load in filter(None, changes.values()):
        check_load(structure, load)
    return with_case(structure, case, kept)


def is_uniform(load: Load) -> bool:
    """Whether it is a line load of one size along its whole member."""
    return load.line is not None and load.line_end is None and load.start is None and load.end is None


def set_bar_loads(
    structure: Structure, case: str, bars: Collection[str], kind: str, value: float | Point | None
) -> Structure:
    """Give each bar this load in place of its own of that kind; None takes it off.

    `kind` is a field of `Load` that acts on the whole bar, such as "snow", "temperature" or a uniform "line".
    """
    if kind in ("snow", "wind") and value is not None and structure.spacing is None:
        raise InputError(_("Snow and wind are loads per area, so set the spacing of the trusses first."))
    chosen = set(bars)
    kept = [
        load
        for load in loads_in(structure, case)
        if load.member not in chosen
        or not (is_uniform(load) if kind == "line" else getattr(load, kind) is not None)
    ]
    pattern = checked(replace(Load(), **{kind: value}), _("Load"))
    for bar in bars:
        if fault := heating_fault(bar, structure.members[bar], pattern):
            raise InputError(fault)
    return with_case(
        structure, case, [*kept, *(replace(pattern, member=bar) for bar in bars if value is not None)]
    )


def set_settlements(structure: Structure, case: str, moves: Mapping[str, tuple[complex, float]]) -> Structure:
    """Give each of these supports a shift and a turn, in place of those that it has in the load case."""
    kept = [load for load in loads_in(structure, case) if load.support not in moves]
    new = (Load(support=joint, settlement=settlement_of(*move)) for joint, move in moves.items() if any(move))
    return with_case(structure, case, [*kept, *(checked(load, _("Load")) for load in new)])


def add_point_load(structure: Structure, case: str, bar: str, at: float, force: Sequence[float]) -> Structure:
    """Put a force on a bar at this distance from its first end. It replaces a force that is there."""
    load = Load(
        member=bar,
        at=min(max(at, 0.0), structure.length(bar)),
        force=_force(force),
    )
    others = [
        other
        for other in loads_in(structure, case)
        if (other.member, other.at) != (bar, load.at) or other.moment
    ]
    return with_case(structure, case, [*others, load])


def set_self_weight(structure: Structure, case: str, factor: float) -> Structure:
    """Let a load case include the members' weight times this factor. Zero leaves it out."""
    others = [load for load in loads_in(structure, case) if load.self_weight is None]
    return with_case(structure, case, [*others, checked(Load(self_weight=factor))] if factor else others)


def usual_spacing(units: Units) -> float:
    """One metre or one foot, which makes a load per area the same number per length."""
    return tidy(1 / units.customary("line load")[1])


def set_spacing(structure: Structure, spacing: float) -> Structure:
    if not spacing > 0:
        raise InputError(_("The spacing of the trusses must be more than zero."))
    return replace(structure, spacing=checked(Structure(spacing=spacing)).spacing)


def scaled_load(load: Load, factor: float) -> Load:
    """The load times a factor, as a combination takes it."""
    numbers = {key: tidy(value * factor) for key in _SCALED_NUMBERS if (value := getattr(load, key))}
    pairs = {
        key: tidy_point(complex(*value) * factor) for key in _SCALED_PAIRS if (value := getattr(load, key))
    }
    settlement = load.settlement and settlement_of(load.shift * factor, load.turn * factor)
    return replace(load, settlement=settlement, **numbers, **pairs)


def add_case(structure: Framed, name: str) -> Framed:
    require_free({**structure.cases, **structure.combinations}, _CASE, name)
    return replace(structure, cases={**structure.cases, name: ()})


def set_combination(structure: Framed, name: str, factors: Mapping[str, float]) -> Framed:
    """Make or change a factored sum of load cases, which is solved like a case of its own."""
    require_free(structure.cases, _CASE, name)
    for case in factors:
        require(structure.cases, _CASE, case)
    combination = checked(
        Structure(combinations={name: {case: factor for case, factor in factors.items() if factor}})
    )
    return replace(structure, combinations={**structure.combinations, **combination.combinations})


def _renamed(table: Mapping[str, Item], old: str, new: str) -> dict[str, Item]:
    return {new if name == old else name: item for name, item in table.items()}


def with_case_name(structure: Framed, old: str, new: str) -> Framed:
    """Rename a load case or a combination in all that a plane structure and a space truss share."""
    with_new_name({**structure.cases, **structure.combinations}, _CASE, old, new)
    combinations = {
        name: _renamed(factors, old, new)
        for name, factors in _renamed(structure.combinations, old, new).items()
    }
    return replace(structure, cases=_renamed(structure.cases, old, new), combinations=combinations)


def rename_case(structure: Structure, old: str, new: str) -> Structure:
    """Rename a load case or a combination."""
    choices = structure.constructions
    train = choices.train
    choices = replace(
        choices,
        train=replace(train, permanent=new) if train and train.permanent == old else train,
        funicular=_renamed(choices.funicular, old, new),
        attempts=_renamed(choices.attempts, old, new),
        goals=tuple(replace(goal, case=new) if goal.case == old else goal for goal in choices.goals),
    )
    return replace(with_case_name(structure, old, new), constructions=choices)


def without_case(structure: Framed, name: str) -> Framed:
    """Delete a load case or a combination from all that a plane structure and a space truss share."""
    require({**structure.cases, **structure.combinations}, _CASE, name)
    combinations = {
        key: without(factors, {name}) for key, factors in without(structure.combinations, {name}).items()
    }
    return replace(structure, cases=without(structure.cases, {name}), combinations=combinations)


def remove_case(structure: Structure, name: str) -> Structure:
    """Delete a load case or a combination."""
    goals = tuple(goal for goal in structure.constructions.goals if goal.case != name)
    structure = choosing(structure, attempts=without(structure.constructions.attempts, {name}), goals=goals)
    return without_case(reset_funicular(structure, name), name)


def choose_funicular(structure: Structure, case: str, truss: int, **choice: object) -> Structure:
    """Set the `pole` or the `start` of one truss's funicular polygon."""
    choices = list(structure.constructions.funicular.get(case, ()))
    choices += [FunicularChoice()] * (truss + 1 - len(choices))
    choices[truss] = checked(replace(choices[truss], **choice), _("Funicular polygon"))
    return choosing(structure, funicular={**structure.constructions.funicular, case: tuple(choices)})


def reset_funicular(structure: Structure, case: str) -> Structure:
    """Leave the poles of this load case to the program again."""
    return choosing(structure, funicular=without(structure.constructions.funicular, {case}))
