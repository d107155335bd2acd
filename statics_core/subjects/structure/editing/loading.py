"""Loads, load cases and their combinations."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy, tidy_point
from statics_core.base.schema import checked
from statics_core.base.units import Units

from ..model.choices import FunicularChoice
from ..model.structure import Framed, Load, Structure, check_load, heating_fault, moving_case, settlement_of
from .frame import checked_pair, choosing, require, require_free, with_new_name, without

FIRST_CASE = "dead"
_SCALED_NUMBERS = ("temperature", "snow", "wind", "self_weight", "moment", "temperature_difference", "misfit")
_SCALED_PAIRS = ("force", "line", "line_end")


def loads_in(structure: Structure, case: str) -> tuple[Load, ...]:
    """The loads that can be edited under this name; none for a case that does not exist yet."""
    if case in structure.combinations:
        raise InputError(f"{case} is a combination; choose one of its load cases to change loads.")
    if case == moving_case(structure):
        raise InputError("this is the moving load; choose a load case to place other loads in.")
    return structure.cases.get(case, ())


def with_case(structure: Framed, case: str, loads: Sequence[Any]) -> Framed:
    if case not in structure.cases:
        structure = add_case(structure, case)
    return replace(structure, cases={**structure.cases, case: tuple(loads)})


def set_load(structure: Structure, case: str, joint: str, force: Sequence[float]) -> Structure:
    """Make this the force that acts directly on a joint. A load case that does not exist yet is created."""
    return set_loads(structure, case, {joint: force})


def set_loads(structure: Structure, case: str, forces: Mapping[str, Sequence[float]]) -> Structure:
    waiting = {}
    for joint, force in forces.items():
        require(structure.joints, "joint", joint)
        waiting[joint] = Load(joint, checked_pair(force, f"the load at {joint}"))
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
    loads, unloaded, relieved = loads_in(structure, case), set(joints), set(bars)
    require(structure.cases, "load case", case)
    return with_case(
        structure,
        case,
        [load for load in loads if load.joint not in unloaded and load.member not in relieved],
    )


def remove_forces(structure: Structure, case: str, joints: Collection[str]) -> Structure:
    """A moment on one of these joints stays."""
    loads = (
        Load(load.joint, moment=load.moment) if load.joint in joints else load
        for load in loads_in(structure, case)
        if load.joint not in joints or load.moment
    )
    return with_case(structure, case, list(loads))


def changing_loads(structure: Structure, case: str, changes: Mapping[int, Load | None]) -> Structure:
    """Other loads, or none, in place of those with these indices."""
    loads = (changes.get(index, load) for index, load in enumerate(loads_in(structure, case)))
    kept = [checked(load, "the load") for load in loads if load]
    for load in filter(None, changes.values()):
        check_load(structure, load)
    return with_case(structure, case, kept)


def is_uniform(load: Load) -> bool:
    return load.line is not None and load.line_end is None and load.start is None and load.end is None


def set_bar_loads(structure: Structure, case: str, bars: Collection[str], kind: str, value: Any) -> Structure:
    """Give each bar this load in place of its own; None takes it off. `kind` is a key of `Load` that acts on
    the whole bar, such as "snow", "temperature" or a uniform "line"."""
    if kind in ("snow", "wind") and value is not None and structure.spacing is None:
        raise InputError(f"{kind} is a load per area, so set the spacing of the trusses first.")
    chosen = set(bars)
    kept = [
        load
        for load in loads_in(structure, case)
        if load.member not in chosen
        or not (is_uniform(load) if kind == "line" else getattr(load, kind) is not None)
    ]
    pattern = checked(replace(Load(), **{kind: value}), f"the {kind} load")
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
    return with_case(structure, case, [*kept, *(checked(load, "the settlement") for load in new)])


def add_point_load(structure: Structure, case: str, bar: str, at: float, force: Sequence[float]) -> Structure:
    load = Load(
        member=bar,
        at=min(max(at, 0.0), structure.length(bar)),
        force=checked_pair(force, f"the load on {bar}"),
    )
    others = [
        other
        for other in loads_in(structure, case)
        if (other.member, other.at) != (bar, load.at) or other.moment
    ]
    return with_case(structure, case, [*others, load])


def set_self_weight(structure: Structure, case: str, factor: float) -> Structure:
    others = [load for load in loads_in(structure, case) if load.self_weight is None]
    return with_case(structure, case, [*others, checked(Load(self_weight=factor))] if factor else others)


def usual_spacing(units: Units) -> float:
    """One metre or one foot, which makes a load per area the same number per length."""
    return tidy(1 / units.customary("line load")[1])


def set_spacing(structure: Structure, spacing: float) -> Structure:
    if not spacing > 0:
        raise InputError("the spacing of the trusses must be more than zero.")
    return replace(structure, spacing=checked(Structure(spacing=spacing)).spacing)


def scaled_load(load: Load, factor: float) -> Load:
    numbers = {key: tidy(value * factor) for key in _SCALED_NUMBERS if (value := getattr(load, key))}
    pairs = {
        key: tidy_point(complex(*value) * factor) for key in _SCALED_PAIRS if (value := getattr(load, key))
    }
    settlement = load.settlement and settlement_of(load.shift * factor, load.turn * factor)
    return replace(load, settlement=settlement, **numbers, **pairs)


def add_case(structure: Framed, name: str) -> Framed:
    require_free({**structure.cases, **structure.combinations}, "load case", name)
    return replace(structure, cases={**structure.cases, name: ()})


def set_combination(structure: Framed, name: str, factors: Mapping[str, float]) -> Framed:
    """Make or change a factored sum of load cases, which is solved like a case of its own."""
    require_free(structure.cases, "load case", name)
    for case in factors:
        require(structure.cases, "load case", case)
    combination = checked(
        Structure(combinations={name: {case: factor for case, factor in factors.items() if factor}})
    )
    return replace(structure, combinations={**structure.combinations, **combination.combinations})


def _renamed(table: Mapping[str, Any], old: str, new: str) -> dict[str, Any]:
    return {new if name == old else name: item for name, item in table.items()}


def with_case_name(structure: Framed, old: str, new: str) -> Framed:
    with_new_name({**structure.cases, **structure.combinations}, "load case", old, new)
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
    require({**structure.cases, **structure.combinations}, "load case", name)
    combinations = {
        key: without(factors, {name}) for key, factors in without(structure.combinations, {name}).items()
    }
    return replace(structure, cases=without(structure.cases, {name}), combinations=combinations)


def remove_case(structure: Structure, name: str) -> Structure:
    """Delete a load case or a combination."""
    goals = tuple(goal for goal in structure.constructions.goals if goal.case != name)
    structure = choosing(structure, attempts=without(structure.constructions.attempts, {name}), goals=goals)
    return without_case(reset_funicular(structure, name), name)


def choose_funicular(structure: Structure, case: str, truss: int, **choice: Any) -> Structure:
    """Set the `pole` or the `start` of one truss's funicular polygon."""
    choices = list(structure.constructions.funicular.get(case, ()))
    choices += [FunicularChoice()] * (truss + 1 - len(choices))
    choices[truss] = checked(replace(choices[truss], **choice), "the funicular polygon")
    return choosing(structure, funicular={**structure.constructions.funicular, case: tuple(choices)})


def reset_funicular(structure: Structure, case: str) -> Structure:
    return choosing(structure, funicular=without(structure.constructions.funicular, {case}))
