"""The inspector's rows for piles, their laws and their loads."""

import dataclasses
from collections.abc import Collection, Sequence
from functools import partial
from typing import Any, get_args

from msgspec.structs import replace

from statics_core.base.entry import parse_quantity
from statics_core.base.errors import InputError
from statics_core.base.geometry import Numbers
from statics_core.base.numerals import general
from statics_core.base.report import Owner
from statics_core.base.rounding import round_up, tidy
from statics_core.base.screws import length
from statics_core.base.text import N_, _, ngettext, pgettext
from statics_core.base.units import Units
from statics_core.kit.entries import entry
from statics_core.kit.inspector import Group, Property, field_rows, own_fields
from statics_core.kit.spatial import component_entries

from .editing import (
    LOAD_LIST,
    PILE_LIST,
    are_all,
    chosen_piles,
    law_command,
    move_command,
    pile_numbers,
    rake_command,
    with_load,
)
from .laws import Laws, bending_law
from .model import Law, Pile, PileInputs, Spring, Way, changed_group, with_piles, with_springs
from .results import SolvedPiles

_MOST_TYPED_POINTS = 40
# For each way, the labels of the kind of law, of the stiffness and of the points.
_LABELS = {
    "axial": (N_("Axial"), N_("k"), N_("Axial points")),
    "lateral": (N_("Lateral"), N_("k lateral"), N_("Lateral points")),
}
# A new law's capacity is this many times a pile's share of the load.
_SAFETY = 3
# How many times weaker a new law is in tension, and sideways.
_TENSION_DIVISOR = 4
_LATERAL_STIFFNESS_DIVISOR = 20
_LATERAL_CAPACITY_DIVISOR = 5


def inspect_piles(
    results: SolvedPiles, selection: Collection[Owner], lengths: Numbers, units: Units
) -> list[Group]:
    """The groups for a selection; for an empty one, the law of all piles. `lengths` are those drawn."""
    groups = [_load_group(results.inputs, index) for index in LOAD_LIST.chosen(selection)[:1]]
    if selected := PILE_LIST.chosen(selection):
        groups.append(_pile_group(results.inputs, selected, lengths))
    if (selected or not groups) and (indices := chosen_piles(results.group, selection)):
        groups.append(_law_group(results, indices, units))
    return groups


def _load_group(inputs: PileInputs, index: int) -> Group:
    group = inputs.pile_group
    load = group.loads[index]
    change = partial(with_load, inputs, index)
    moment_labels = [f"M{axis}" for axis in group.axes] if group.space else ["M"]
    moment = load.moment if isinstance(load.moment, tuple) else (load.moment or 0.0,) * len(moment_labels)

    def set_moment(moments: list[tuple[float, ...]]) -> PileInputs:
        (new,) = moments
        if not any(new):
            return change(moment=None)
        return change(moment=new if group.space else new[0])

    force_labels = [f"F{axis}" for axis in group.axes]
    rows = [
        *component_entries(group.axes, [load.at], "length", _("Move load"), lambda new: change(at=new[0])),
        *component_entries(
            force_labels, [load.force], "force", _("Change load"), lambda new: change(force=new[0])
        ),
        *component_entries(moment_labels, [moment], "moment", _("Change load"), set_moment),
    ]
    return Group(_("Load {number}", number=index + 1), rows)


def _pile_group(inputs: PileInputs, indices: list[int], lengths: Numbers) -> Group:
    group = inputs.pile_group
    piles = [replace(group.piles[index], length=tidy(float(lengths[index]))) for index in indices]

    def change_each(key: str, values: Sequence[Any]) -> PileInputs:
        by_index = dict(zip(indices, values, strict=True))
        return with_piles(inputs, by_index, lambda index, pile: replace(pile, **{key: by_index[index]}))

    def change_all(**values: Any) -> PileInputs:
        return with_piles(inputs, indices, lambda _index, pile: replace(pile, **values))

    heads = [pile.head for pile in piles]
    rows = component_entries(group.axes, heads, "length", move_command(indices), partial(change_each, "head"))
    if all(pile.direction[-1] < 0 for pile in piles):
        labels = [_("Batter {axis}", axis=axis) for axis in "xy"] if group.space else [_("Batter")]
        batters = [[tidy(part / -pile.direction[-1]) for part in pile.direction] for pile in piles]
        rows += component_entries(
            labels, batters, "number", rake_command(indices), partial(change_each, "direction")
        )
    fields = dict(zip(own_fields(Pile), field_rows(piles, change_all), strict=True))
    # A pile that stores no length is still drawn with one, so this row is never empty.
    fields["length"] = dataclasses.replace(fields["length"], optional=False, hint="")
    if are_all(indices, group):
        title = _("All piles")
    else:
        title = ngettext("Pile {piles}", "Piles {piles}", len(indices), piles=pile_numbers(indices))
    return Group(title, [*rows, *fields.values()])


def _law_group(results: SolvedPiles, indices: list[int], units: Units) -> Group:
    group = results.group
    rows = [row for way in get_args(Way) for row in _law_rows(results, indices, way, units)]
    if group.chart == "lateral" or any(pile.lateral_law for pile in group.piles):
        rows += field_rows([group], partial(changed_group, results.inputs), "chart")
    if are_all(indices, group):
        return Group(_("Law of all piles"), rows)
    title = ngettext("Law of pile {piles}", "Law of piles {piles}", len(indices), piles=pile_numbers(indices))
    return Group(title, rows)


def _kind_of(spring: Spring | None) -> str:
    if isinstance(spring, tuple):
        return "curved"
    return "linear" if spring else "none"


def _law_rows(results: SolvedPiles, indices: list[int], way: Way, units: Units) -> list[Property]:
    """The kind of law and, if the piles agree in that, its stiffness or its points."""
    springs = [results.group.piles[index].spring(way) for index in indices]
    kinds = set(map(_kind_of, springs))
    laws = {spring for spring in springs if isinstance(spring, tuple)}
    command = law_command(indices, results.group)
    set_spring = partial(with_springs, results.inputs, indices, way)
    kind_label, stiffness_label, points_label = map(str, _LABELS[way])
    choices = {"linear": pgettext("law of a pile", "linear"), "curved": pgettext("law of a pile", "curved")}
    if way == "lateral":
        choices = {"none": pgettext("law of a pile", "none"), **choices}
    rows = [
        entry(kind_label, kinds, command, partial(_with_kind, results, indices, way, units), choices=choices)
    ]
    if kinds == {"linear"}:
        rows.append(entry(stiffness_label, springs, command, set_spring, "stiffness"))
    if kinds == {"curved"} and max(map(len, laws)) <= _MOST_TYPED_POINTS:
        texts = [_written_law(law, units) for law in laws]
        rows.append(entry(points_label, texts, command, lambda text: set_spring(_typed_law(text, units))))
    return rows


def _with_kind(results: SolvedPiles, indices: list[int], way: Way, units: Units, kind: str) -> PileInputs:
    """Give the piles another kind of law, which starts at the stiffness that they have."""
    usual = float(results.cap.laws.steepest[indices[0]])
    if way == "lateral":
        usual /= _LATERAL_STIFFNESS_DIVISOR
    least_capacity = _SAFETY * float(length(results.cap.load)) / len(results.group.piles)

    def new_spring(old: Spring | None) -> Spring | None:
        if kind == "none":
            return None
        stiffness = tidy(float(Laws([old]).steepest[0]) if old else usual)
        if kind == "linear":
            return stiffness
        if isinstance(old, tuple):
            return old
        capacity = round_up(least_capacity or stiffness * units.customary("movement")[1])
        if way == "axial":
            return bending_law(stiffness, capacity, capacity / _TENSION_DIVISOR)
        return bending_law(stiffness, capacity / _LATERAL_CAPACITY_DIVISOR)

    changed = with_piles(
        results.inputs, indices, lambda _index, pile: pile.with_spring(way, new_spring(pile.spring(way)))
    )
    return changed_group(changed, chart=way) if kind == "curved" else changed


def _written_law(law: Law, units: Units) -> str:
    size = units.customary("movement")[1]
    return "; ".join(f"{general(settlement / size)} {general(force)}" for settlement, force in law)


def _typed_law(text: str, units: Units) -> Law:
    points = [point.split() for point in text.split(";") if point.strip()]
    if not points or any(len(point) != 2 for point in points):
        raise InputError(
            _("Write each point as its settlement and its force, with semicolons between: 5 400; 20 900.")
        )
    return tuple(
        (parse_quantity(settlement, "movement", units), parse_quantity(force, "force", units))
        for settlement, force in points
    )
