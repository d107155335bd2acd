"""Moving, turning, mirroring, scaling and copying parts of a structure.

Whatever lands on a joint or on a bar is joined to it.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.geometry import Box, Similarity
from statics_core.base.proximity import clusters
from statics_core.base.report import Owner
from statics_core.base.rounding import tidy, tidy_point
from statics_core.base.schema import checked
from statics_core.base.text import _

from ..analysis.truss import Truss
from ..model.naming import namers
from ..model.structure import Load, Structure, check_size, settlement_of
from .frame import check_lengths, keeping_stations, with_loads
from .joining import SAME_PLACE, join_contacts, weld

# A member whose ends differ in x by less than this share of its length is upright.
_UPRIGHT = 1e-9


def joints_of(structure: Structure, selection: Collection[Owner]) -> list[str]:
    """The selected joints, those of the selected supports, and the ends of the selected bars."""
    names: list[str] = []
    for kind, name in selection:
        if kind == "bar":
            names += structure.members[name].ends
        elif kind in ("joint", "support"):
            names.append(name)
    return list(dict.fromkeys(names))


def extract(structure: Structure, selection: Collection[Owner]) -> Structure:
    """The selected bars and joints, with their supports and their loads of every case."""
    chosen = {name for kind, name in selection if kind == "bar"}
    held = set(joints_of(structure, selection))
    if not held:
        raise InputError(_("Select some bars or joints first."))
    cases = with_loads(
        structure, lambda load: load if {load.joint, load.support} & held or load.member in chosen else None
    )
    return Structure(
        joints={name: place for name, place in structure.joints.items() if name in held},
        members={name: member for name, member in structure.members.items() if name in chosen},
        supports={joint: support for joint, support in structure.supports.items() if joint in held},
        cases={case: _summed(loads) for case, loads in cases.items() if loads},
        spacing=structure.spacing,
    )


def _summed(loads: tuple[Load, ...]) -> tuple[Load, ...]:
    """The loads, with all the forces on one joint added up to one."""
    totals: dict[str, complex] = defaultdict(complex)
    for load in loads:
        if load.joint and load.force:
            totals[load.joint] += complex(*load.force)
    at_joints = (Load(joint, tidy_point(total)) for joint, total in totals.items())
    moments = (Load(load.joint, moment=load.moment) for load in loads if load.joint and load.moment)
    return (*at_joints, *moments, *(load for load in loads if not load.joint))


def transformed(structure: Structure, joints: Collection[str], mapping: Similarity) -> Structure:
    """Map these joints, without joining anything.

    Loads and supports keep their directions, unless left and right are swapped.
    """
    chosen = set(joints)
    places = {
        name: tidy_point(mapping(complex(*place))) if name in chosen else place
        for name, place in structure.joints.items()
    }
    moved = keeping_stations(structure, replace(structure, joints=places))
    if not mapping.swaps_left_and_right:
        return moved

    def is_upright(member: str) -> bool:
        start, end = (places[joint][0] for joint in structure.members[member].ends)
        return abs(end - start) < _UPRIGHT * moved.length(member)

    def mirrored(load: Load) -> Load:
        loaded = structure.members[load.member].ends if load.member else [load.joint or load.support]
        if not chosen.issuperset(loaded):
            return load
        if load.member and load.temperature_difference and is_upright(load.member):
            return replace(load, temperature_difference=-load.temperature_difference)
        pairs = ((key, getattr(load, key)) for key in ("force", "line", "line_end"))
        flipped = {key: (0 - pair[0], pair[1]) for key, pair in pairs if pair}
        settlement = load.settlement and settlement_of(-load.shift.conjugate(), -load.turn)
        return replace(load, moment=load.moment and -load.moment, settlement=settlement, **flipped)

    supports = {
        joint: replace(held, angle=tidy((180 - held.angle) % 360))
        if joint in chosen and held.angle is not None
        else held
        for joint, held in moved.supports.items()
    }
    return replace(moved, supports=supports, cases=with_loads(moved, mirrored))


def transform(structure: Structure, joints: Collection[str], mapping: Similarity) -> Structure:
    """Map these joints, and join them to what they land on. Bars that lead to other joints stretch."""
    result = _valid(weld(transformed(structure, joints, mapping), joints))
    chosen = result.joints.keys() & set(joints)
    return join_contacts(
        result, [name for name, member in result.members.items() if chosen.issuperset(member.ends)], chosen
    )


def insert(
    structure: Structure, part: Structure, mappings: Sequence[Similarity], named: Collection[Owner] = ()
) -> tuple[Structure, list[Owner]]:
    """Add a copy of the part for each mapping, and say what is new.

    A joint that has a load keeps only that. The `named` joints and bars keep their names, if free.
    """
    check_size(len(structure.members) + len(mappings) * max(len(part.members), len(part.joints) // 2))
    joints, members, supports = dict(structure.joints), dict(structure.members), dict(structure.supports)
    joint_name, bar_name = namers(structure.joints, structure.members, named)
    copies = [transformed(part, part.joints, mapping) for mapping in mappings]
    everywhere = np.concatenate([Truss.places_of(piece) for piece in (structure, *copies)])
    groups = iter(clusters(everywhere, SAME_PLACE * Box.around(everywhere).diagonal).tolist())
    at_place = {group: name for name, group in zip(structure.joints, groups, strict=False)}
    cases = {case: list(loads) for case, loads in structure.cases.items()}
    for copy in copies:
        joint_of = {}
        for (name, place), group in zip(copy.joints.items(), groups, strict=False):
            if group not in at_place:
                at_place[group] = joint_name(name)
                joints[at_place[group]] = place
            joint_of[name] = at_place[group]
        bar_of = {name: bar_name(name) for name in copy.members}
        for name, member in copy.members.items():
            members[bar_of[name]] = member.renamed(joint_of)
        for joint, support in copy.supports.items():
            supports.setdefault(joint_of[joint], support)
        for case, loads in copy.cases.items():
            if case in structure.combinations:
                raise InputError(
                    _(
                        "The copy has the load case {case}, which is the name of a combination here.",
                        case=case,
                    )
                )
            cases.setdefault(case, []).extend(
                replace(
                    load,
                    joint=joint_of.get(load.joint or ""),
                    member=bar_of.get(load.member or ""),
                    support=joint_of.get(load.support or ""),
                )
                for load in loads
            )
    loads_once = {case: _once(loads, len(structure.cases.get(case, ()))) for case, loads in cases.items()}
    result = _valid(
        replace(
            structure,
            joints=joints,
            members=members,
            supports=supports,
            cases=loads_once,
            spacing=structure.spacing or part.spacing,
        )
    )
    result = join_contacts(
        result, members.keys() - structure.members.keys(), joints.keys() - structure.joints.keys()
    )
    new = [Owner("joint", name) for name in result.joints if name not in structure.joints]
    return result, new + [Owner("bar", name) for name in result.members if name not in structure.members]


def place_part(structure: Structure, part: Structure, named: Collection[Owner] = ()) -> Structure:
    """Add a part where it is. In an empty drawing it keeps all its names, else the free `named` ones."""
    if structure.joints:
        return insert(structure, part, [Similarity()], named)[0]
    return replace(structure, joints=part.joints, members=part.members)


def _once(loads: list[Load], own: int) -> tuple[Load, ...]:
    """Drop the copied loads that would load a joint twice. The first `own` loads are no copies."""
    taken = {_place(load) for load in loads[:own]}
    kept = loads[:own]
    for load in loads[own:]:
        if load.member or _place(load) not in taken:
            taken.add(_place(load))
            kept.append(load)
    return tuple(kept)


def _place(load: Load) -> tuple[str | None, str | None, bool]:
    """Where a load acts, and whether it is without a force. Loads that agree in this are doubles."""
    return load.joint, load.support, load.force is None


def _valid(structure: Structure) -> Structure:
    """The structure, if its joints are within range and none of its members has lost its length."""
    checked(Structure(joints=structure.joints))
    check_lengths(structure)
    return structure
