"""The inspector's groups for warming, lack of fit and settlement, and for the haunches of beams."""

from collections.abc import Callable

import numpy as np

from statics_core.base.geometry import Numbers, Vectors, dot
from statics_core.base.text import _
from statics_core.base.units import Quantity
from statics_core.kit.entries import entry
from statics_core.kit.inspector import Group, Property

from ...editing import loading
from ...editing.beams import set_haunches
from ...model.structure import Structure
from . import headings
from .context import Context
from .headings import group_naming_its_edits, shared_kind


def strains(context: Context, names: list[str]) -> Group:
    """What changes the shape of members without any force."""
    structure = context.structure

    def strain(label: str, key: str, quantity: Quantity) -> Property:
        totals = dict.fromkeys(names, 0.0)
        for load in context.case.loads:
            if load.member in totals:
                totals[load.member or ""] += getattr(load, key) or 0.0

        def edit(value: float | None) -> Structure:
            return loading.set_bar_loads(structure, context.case_name, names, key, value or None)

        values = (total or None for total in totals.values())
        return entry(label, values, "", edit, quantity, optional=True, hint=_("none"))

    properties = [
        strain(_("Warmed by °"), "temperature", "number"),
        strain(_("Too long"), "misfit", "movement"),
    ]
    if shared_kind(structure, names) == "beam":
        properties.append(strain(_("Warmer below °"), "temperature_difference", "number"))
    return group_naming_its_edits(headings.of_strains(structure, names), properties)


def settlements(context: Context, names: list[str]) -> Group:
    """How far the supports at these joints move and turn in the load case."""
    topology = context.case.truss.topology
    given = context.case.loading.given
    joints = [topology.joint_index[name] for name in names]
    shifts = given.settlements[joints]
    turns = given.turns[joints]

    def moved(new_shifts: Vectors, new_turns: Numbers) -> Structure:
        moves = zip(new_shifts.tolist(), new_turns.tolist(), strict=True)
        return loading.set_settlements(
            context.structure, context.case_name, dict(zip(names, moves, strict=True))
        )

    def row(label: str, values: Numbers, edit: Callable[[float], Structure], quantity: Quantity) -> Property:
        return entry(
            label,
            (value or None for value in values.tolist()),
            "",
            lambda value: edit(value or 0.0),
            quantity,
            optional=True,
            hint=_("none"),
        )

    def along(label: str, way: complex) -> Property:
        parts = dot(shifts, way)
        return row(label, parts, lambda value: moved(shifts + way * (value - parts), turns), "movement")

    properties = [along(_("Down"), -1j), along(_("Right"), 1 + 0j)]
    if topology.has_beams or turns.any():
        properties.append(
            row(_("Turn [rad]"), turns, lambda value: moved(shifts, np.full(len(names), value)), "number")
        )
    return group_naming_its_edits(headings.of_settlements(names), properties)


def haunches(context: Context, names: list[str]) -> Group:
    """The rows for these beams' haunches: the share of the length, and how many times larger I is."""
    structure = context.structure
    members = [structure.members[name] for name in names]

    def value(label: str, end: int, key: str) -> Property:
        def edit(typed: float | None) -> Structure:
            return set_haunches(structure, names, [end], **{key: typed})

        values = (getattr(member.haunches[end], key, None) for member in members)
        return entry(label, values, "", edit, "number", optional=True, hint=_("none"))

    if len(names) == 1:
        labels = [
            (_("Share at {joint}", joint=end), _("I × at {joint}", joint=end)) for end in members[0].ends
        ]
    else:
        labels = [(_("Share at start"), _("I × at start")), (_("Share at end"), _("I × at end"))]
    properties = []
    for end, (share, ratio) in enumerate(labels):
        properties += [value(share, end, "share"), value(ratio, end, "ratio")]
    return group_naming_its_edits(headings.of_haunches(names), properties)
