"""What the inspector shows of a space truss, and the edit behind each entry."""

from collections.abc import Collection
from functools import partial

import msgspec
from msgspec.structs import replace

from statics_core.base.entry import parse_spot
from statics_core.base.report import Owner
from statics_core.base.units import Quantity, Units
from statics_core.kit.entries import entry, which
from statics_core.kit.inspector import Group, Property
from statics_core.subjects.structure.editing.frame import with_bar_name
from statics_core.subjects.structure.editing.loading import FIRST_CASE, with_case_name
from statics_core.subjects.structure.pointing.inspection.bars import carrying, section_group
from statics_core.subjects.structure.pointing.inspection.cases import factor_entry

from . import edits
from .model import Load, SpaceTruss, Springs, Support
from .results import SpaceCase
from .spatial import component_entries

_NO_SUPPORT, _SPRINGS = "none", "springs"


def inspect_truss(
    truss: SpaceTruss, case: SpaceCase, units: Units, selection: Collection[Owner]
) -> list[Group]:
    def named(*kinds: str) -> list[str]:
        return list(dict.fromkeys(name for kind, name in selection if kind in kinds))

    bars, can_load, groups = named("bar"), case.name not in truss.combinations, []
    joints = [] if bars else named("joint")
    if joints:
        groups.append(_joints(truss, joints))
    if bars:
        groups += [
            _bars(truss, bars),
            section_group(truss, bars, units),
            *[_strains(truss, case.name or FIRST_CASE, bars)] * can_load,
        ]
    if (loaded := named("load") or joints) and can_load:
        groups.append(_loads(truss, case, loaded))
    if held := named("support") or joints:
        groups += _supports(truss, case, held, can_load)
    return groups or _case(truss, case.name)


def _joints(truss: SpaceTruss, names: list[str]) -> Group:
    called = which("joint", names)
    rename = entry(
        "Name",
        names,
        f"Rename {called}",
        partial(edits.rename_joint, truss, names[0]),
        renames=("joint", "support", "load"),
    )
    places = component_entries(
        "xyz",
        [truss.joints[name] for name in names],
        "length",
        f"Move {called}",
        lambda spots: edits.move_joints(truss, dict(zip(names, spots, strict=True))),
    )
    return Group(called[0].upper() + called[1:], [*[rename] * (len(names) == 1), *places])


def _bars(truss: SpaceTruss, names: list[str]) -> Group:
    called = which("bar", names)
    rename = entry(
        "Name", names, f"Rename {called}", partial(with_bar_name, truss, names[0]), renames=("bar",)
    )
    single = [rename, Property("Length", truss.length(names[0]), quantity="length")] * (len(names) == 1)
    return Group(called[0].upper() + called[1:], [*single, carrying(truss, names)])


def _strains(truss: SpaceTruss, case: str, names: list[str]) -> Group:
    def strain(label: str, key: str, quantity: Quantity) -> Property:
        totals = dict.fromkeys(names, 0.0)
        for load in truss.cases.get(case, ()):
            if load.member and load.member in totals:
                totals[load.member] += getattr(load, key) or 0.0

        def edit(value: float | None) -> SpaceTruss:
            new = [replace(Load(member=name), **{key: value}) for name in names if value]
            return edits.replace_loads(
                truss, case, lambda load: load.member in totals and getattr(load, key) is not None, new
            )

        return entry(
            label,
            (total or None for total in totals.values()),
            f"Set {key}",
            edit,
            quantity,
            optional=True,
            hint="none",
        )

    return Group(
        f"Imposed on {which('bar', names)}",
        [strain("Warmed", "temperature", "temperature"), strain("Too long", "misfit", "movement")],
    )


def _loads(truss: SpaceTruss, case: SpaceCase, names: list[str]) -> Group:
    def edit(forces: list[tuple[float, ...]]) -> SpaceTruss:
        return edits.set_loads(truss, case.name or FIRST_CASE, dict(zip(names, forces, strict=True)))

    called, rows = which("joint", names), [case.frame.topology.joint_index[name] for name in names]
    return Group(
        f"Load at {called}",
        component_entries(
            ("Fx", "Fy", "Fz"), case.loading.direct[rows].tolist(), "force", f"Set load at {called}", edit
        ),
    )


def _supports(truss: SpaceTruss, case: SpaceCase, names: list[str], can_load: bool) -> list[Group]:
    called, held = which("joint", names), [truss.supports.get(name) for name in names]
    command = f"Change support at {called}"

    def choose(kind: str) -> SpaceTruss:
        if kind == _NO_SUPPORT:
            return edits.remove(truss, supports=[name for name in names if name in truss.supports])
        chosen = truss
        for name in names:
            chosen = edits.set_support(chosen, name, kind.replace(_SPRINGS, "free"))
        return chosen

    kinds = (
        {"fixed": "pin", "free": _SPRINGS}.get(one.kind, one.kind) if one else _NO_SUPPORT for one in held
    )
    properties = [entry("Kind", kinds, command, choose, choices=(_NO_SUPPORT, "pin", "roller", _SPRINGS))]
    supports = {name: one for name, one in zip(names, held, strict=True) if one}
    if len(supports) < len(names):
        return [Group(f"Support at {called}", properties)]
    if all(one.kind == "roller" for one in supports.values()):
        properties += [_roller_line(truss, supports, index, command) for index in (0, 1)]
    groups = [Group(f"Support at {called}", properties)]
    if all(len(one.lines) < 3 for one in supports.values()):
        groups.append(_springs(truss, supports, called))
    if can_load:
        groups.append(_settlements(truss, case, names, called))
    return groups


def _roller_line(truss: SpaceTruss, supports: dict[str, Support], index: int, command: str) -> Property:
    def edit(text: str) -> SpaceTruss:
        line = [parse_spot(text, (0.0, 0.0, 0.0), Units())] if text else []
        return edits.set_supports(
            truss,
            {
                name: replace(one, directions=(*one.lines[:index], *line, *one.lines[index + 1 :]))
                for name, one in supports.items()
            },
        )

    texts = (
        ", ".join(f"{part:.6g}" for line in one.lines[index : index + 1] for part in line)
        for one in supports.values()
    )
    return entry(("Reacts along", "and along")[index], texts, command, edit, hint="x, y, z")


def _springs(truss: SpaceTruss, supports: dict[str, Support], called: str) -> Group:
    def edit(values: list[tuple[float, ...]]) -> SpaceTruss:
        springs = (Springs(*(part or None for part in own)) if any(own) else None for own in values)
        return edits.set_supports(
            truss,
            {
                name: replace(one, springs=own)
                for (name, one), own in zip(supports.items(), springs, strict=True)
            },
        )

    given = [
        [part or 0.0 for part in msgspec.structs.astuple(one.springs or Springs())]
        for one in supports.values()
    ]
    return Group(
        f"Springs at {called}", component_entries("xyz", given, "line load", f"Set springs at {called}", edit)
    )


def _settlements(truss: SpaceTruss, case: SpaceCase, names: list[str], called: str) -> Group:
    def edit(shifts: list[tuple[float, float, float]]) -> SpaceTruss:
        new = (
            Load(support=name, settlement=shift)
            for name, shift in zip(names, shifts, strict=True)
            if any(shift)
        )
        return edits.replace_loads(truss, case.name or FIRST_CASE, lambda load: load.support in names, new)

    shifts = case.loading.settlements[[case.frame.topology.joint_index[name] for name in names]].tolist()
    return Group(
        f"Settlement at {called}",
        component_entries("xyz", shifts, "movement", f"Set settlement at {called}", edit),
    )


def _case(truss: SpaceTruss, name: str) -> list[Group]:
    if not name:
        return []
    rename = entry("Name", [name], f"Rename {name}", partial(with_case_name, truss, name), renames=("case",))
    if name in truss.combinations:
        return [
            Group("Combination", [rename]),
            Group("Factors", [factor_entry(truss, name, case) for case in truss.cases]),
        ]
    return [Group("Load case", [rename])]
