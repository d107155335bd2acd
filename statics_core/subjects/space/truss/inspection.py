"""What the inspector shows of a space truss, and the edit behind each row."""

from collections.abc import Collection, Sequence
from functools import partial

from msgspec.structs import astuple, replace

from statics_core.base.entry import parse_spot
from statics_core.base.numerals import general, in_a_row
from statics_core.base.report import Owner
from statics_core.base.screws import SpacePoint
from statics_core.base.text import _, joined, ngettext
from statics_core.base.units import Quantity, Units
from statics_core.kit.entries import entry
from statics_core.kit.inspector import Group, Property
from statics_core.kit.spatial import component_entries
from statics_core.subjects.structure.editing.frame import with_bar_name
from statics_core.subjects.structure.editing.loading import FIRST_CASE, with_case_name
from statics_core.subjects.structure.pointing.inspection import headings
from statics_core.subjects.structure.pointing.inspection.bars import carrying, section_group
from statics_core.subjects.structure.pointing.inspection.cases import factor_entry
from statics_core.subjects.structure.pointing.inspection.headings import group_naming_its_edits

from . import editing
from .model import SpaceLoad, SpaceSprings, SpaceSupport, SpaceTruss
from .results import SpaceCase

_NO_SUPPORT = "none"


def move_command(joints: Sequence[str]) -> str:
    return ngettext("Move joint {joints}", "Move joints {joints}", len(joints), joints=joined(joints, 4))


def inspect_truss(
    truss: SpaceTruss, case: SpaceCase, units: Units, selection: Collection[Owner]
) -> list[Group]:
    """The groups for a selection; for an empty one, those of the load case. Bars come before their joints."""

    def selected(wanted: str) -> list[str]:
        return list(dict.fromkeys(name for kind, name in selection if kind == wanted))

    can_load = case.name not in truss.combinations
    bars = selected("bar")
    joints = [] if bars else selected("joint")
    groups = []
    if joints:
        groups.append(_joints(truss, joints))
    if bars:
        groups += [_bars(truss, bars), section_group(truss, bars, units)]
        if can_load:
            groups.append(_strains(truss, case.name or FIRST_CASE, bars))
    if (loaded := selected("load") or joints) and can_load:
        groups.append(_loads(truss, case, loaded))
    if held := selected("support") or joints:
        groups += _supports(truss, case, held, can_load)
    return groups or _case(truss, case.name)


def _joints(truss: SpaceTruss, names: list[str]) -> Group:
    def move(space_points: list[SpacePoint]) -> SpaceTruss:
        return editing.move_joints(truss, dict(zip(names, space_points, strict=True)))

    places = component_entries(
        "xyz", [truss.joints[name] for name in names], "length", move_command(names), move
    )
    if len(names) > 1:
        return Group(ngettext("{count} joint", "{count} joints", len(names)), places)
    (name,) = names
    rename = entry(
        _("Name"),
        names,
        _("Rename joint {name}", name=name),
        partial(editing.rename_joint, truss, name),
        renames=("joint", "support", "load"),
    )
    return Group(_("Joint {name}", name=name), [rename, *places])


def _bars(truss: SpaceTruss, names: list[str]) -> Group:
    if len(names) > 1:
        return Group(ngettext("{count} bar", "{count} bars", len(names)), [carrying(truss, names)])
    (name,) = names
    command = _("Rename member {name}", name=name)
    rows = [
        entry(_("Name"), names, command, partial(with_bar_name, truss, name), renames=("bar",)),
        Property(_("Length"), truss.length(name), quantity="length"),
        carrying(truss, names),
    ]
    return Group(_("Bar {name}", name=name), rows)


def _strains(truss: SpaceTruss, case: str, names: list[str]) -> Group:
    """What changes the length of bars without any force."""

    def strain(label: str, key: str, quantity: Quantity) -> Property:
        totals = dict.fromkeys(names, 0.0)
        for load in truss.cases.get(case, ()):
            if load.member and load.member in totals:
                totals[load.member] += getattr(load, key) or 0.0

        def edit(value: float | None) -> SpaceTruss:
            new = [replace(SpaceLoad(member=name), **{key: value}) for name in names if value]
            return editing.replace_loads(
                truss, case, lambda load: load.member in totals and getattr(load, key) is not None, new
            )

        values = (total or None for total in totals.values())
        return entry(label, values, "", edit, quantity, optional=True, hint=_("none"))

    rows = [strain(_("Warmed"), "temperature", "temperature"), strain(_("Too long"), "misfit", "movement")]
    return group_naming_its_edits(headings.of_strains(truss, names), rows)


def _loads(truss: SpaceTruss, case: SpaceCase, names: list[str]) -> Group:
    def edit(forces: list[SpacePoint]) -> SpaceTruss:
        return editing.set_loads(truss, case.name or FIRST_CASE, dict(zip(names, forces, strict=True)))

    forces = case.loading.direct[[case.frame.topology.joint_index[name] for name in names]].tolist()
    rows = component_entries([f"F{axis}" for axis in "xyz"], forces, "force", "", edit)
    return group_naming_its_edits(headings.of_joint_loads(names), rows)


def _supports(truss: SpaceTruss, case: SpaceCase, names: list[str], can_load: bool) -> list[Group]:
    """The kind of support at these joints and, if all of them have one, its lines, springs and settlement."""
    supports = {name: truss.supports[name] for name in names if name in truss.supports}
    rows = [_kind_row(truss, names)]
    further = []
    if len(supports) == len(names):
        if all(support.kind == "roller" for support in supports.values()):
            rows.append(_line_row(truss, supports, 0, _("Reacts along")))
            rows.append(_line_row(truss, supports, 1, _("Also along")))
        if all(len(support.lines) < 3 for support in supports.values()):
            further.append(_springs(truss, supports))
        if can_load:
            further.append(_settlements(truss, case, names))
    return [group_naming_its_edits(headings.of_supports(names), rows), *further]


def _kind_row(truss: SpaceTruss, names: list[str]) -> Property:
    def kind_at(joint: str) -> str:
        if joint not in truss.supports:
            return _NO_SUPPORT
        kind = truss.supports[joint].kind
        return "pin" if kind == "fixed" else kind

    def choose(kind: str) -> SpaceTruss:
        if kind == _NO_SUPPORT:
            return editing.remove(truss, supports=[name for name in names if name in truss.supports])
        chosen = truss
        for name in names:
            chosen = editing.set_support(chosen, name, kind)
        return chosen

    choices = {_NO_SUPPORT: _("none"), "pin": _("pin"), "roller": _("roller"), "free": _("springs")}
    return entry(_("Kind"), map(kind_at, names), "", choose, choices=choices)


def _line_row(truss: SpaceTruss, rollers: dict[str, SpaceSupport], index: int, label: str) -> Property:
    """The row for the first or the second reaction line of some rollers. Emptying it takes the line away."""

    def edit(text: str) -> SpaceTruss:
        typed = [parse_spot(text, (0.0, 0.0, 0.0), Units())] if text else []
        changed = {
            name: replace(roller, directions=(*roller.lines[:index], *typed, *roller.lines[index + 1 :]))
            for name, roller in rollers.items()
        }
        return editing.set_supports(truss, changed)

    texts = (
        in_a_row(map(general, roller.lines[index])) if index < len(roller.lines) else ""
        for roller in rollers.values()
    )
    return entry(label, texts, "", edit, hint=in_a_row("xyz"))


def _springs(truss: SpaceTruss, supports: dict[str, SpaceSupport]) -> Group:
    def edit(stiffnesses: list[SpacePoint]) -> SpaceTruss:
        changed = {
            name: replace(
                support, springs=SpaceSprings(*(part or None for part in own)) if any(own) else None
            )
            for (name, support), own in zip(supports.items(), stiffnesses, strict=True)
        }
        return editing.set_supports(truss, changed)

    given = [
        [part or 0.0 for part in astuple(support.springs or SpaceSprings())] for support in supports.values()
    ]
    rows = component_entries("xyz", given, "line load", "", edit)
    return group_naming_its_edits(headings.of_springs(list(supports)), rows)


def _settlements(truss: SpaceTruss, case: SpaceCase, names: list[str]) -> Group:
    def edit(shifts: list[SpacePoint]) -> SpaceTruss:
        new = (
            SpaceLoad(support=name, settlement=shift)
            for name, shift in zip(names, shifts, strict=True)
            if any(shift)
        )
        return editing.replace_loads(truss, case.name or FIRST_CASE, lambda load: load.support in names, new)

    shifts = case.loading.settlements[[case.frame.topology.joint_index[name] for name in names]].tolist()
    rows = component_entries("xyz", shifts, "movement", "", edit)
    return group_naming_its_edits(headings.of_settlements(names), rows)


def _case(truss: SpaceTruss, name: str) -> list[Group]:
    if not name:
        return []
    command = _("Rename {name}", name=name)
    rename = entry(_("Name"), [name], command, partial(with_case_name, truss, name), renames=("case",))
    if name in truss.combinations:
        factors = [factor_entry(truss, name, case) for case in truss.cases]
        return [Group(_("Combination"), [rename]), Group(_("Factors"), factors)]
    return [Group(_("Load case"), [rename])]
