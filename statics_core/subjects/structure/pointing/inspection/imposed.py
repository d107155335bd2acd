"""What acts without a force: warming, lack of fit and settlement; and the haunches of beams."""

from collections.abc import Callable

import numpy as np

from statics_core.base.geometry import Numbers, Vectors, dot
from statics_core.base.units import Quantity
from statics_core.kit.entries import entry
from statics_core.kit.inspector import Group, Property

from ...editing import loading
from ...editing.beams import set_haunches
from ...model.structure import Structure
from .bars import called_members
from .context import Context
from .joints import at_joints


def strains(context: Context, names: list[str]) -> Group:
    structure, called = context.structure, called_members(context.structure, names)

    def strain(label: str, key: str, quantity: Quantity, noun: str) -> Property:
        totals = dict.fromkeys(names, 0.0)
        for load in context.case.loads:
            if load.member in totals:
                totals[load.member or ""] += getattr(load, key) or 0.0

        def edit(value: float | None) -> Structure:
            return loading.set_bar_loads(structure, context.case_name, names, key, value or None)

        values = (total or None for total in totals.values())
        return entry(label, values, f"Set {noun} of {called}", edit, quantity, optional=True, hint="none")

    properties = [
        strain("Warmed by °", "temperature", "number", "temperature"),
        strain("Too long", "misfit", "movement", "lack of fit"),
    ]
    if all(structure.members[name].kind == "beam" for name in names):
        properties.append(
            strain("Warmer below °", "temperature_difference", "number", "temperature difference")
        )
    return Group(f"Imposed on {called}", properties)


def settlements(context: Context, names: list[str]) -> Group:
    topology, given = context.case.truss.topology, context.case.loading.given
    joints = [topology.joint_index[name] for name in names]
    shifts, turns = given.settlements[joints], given.turns[joints]

    def moved(new_shifts: Vectors, new_turns: Numbers) -> Structure:
        moves = zip(new_shifts.tolist(), new_turns.tolist(), strict=True)
        return loading.set_settlements(
            context.structure, context.case_name, dict(zip(names, moves, strict=True))
        )

    def row(label: str, values: Numbers, edit: Callable[[float], Structure], quantity: Quantity) -> Property:
        return entry(
            label,
            (value or None for value in values.tolist()),
            f"Set settlement at {at_joints(names)}",
            lambda value: edit(value or 0.0),
            quantity,
            optional=True,
            hint="none",
        )

    def along(label: str, way: complex) -> Property:
        parts = dot(shifts, way)
        return row(label, parts, lambda value: moved(shifts + way * (value - parts), turns), "movement")

    properties = [along("Down", -1j), along("Right", 1 + 0j)]
    if topology.has_beams or turns.any():
        properties.append(
            row("Turn [rad]", turns, lambda value: moved(shifts, np.full(len(names), value)), "number")
        )
    return Group(f"Settlement at {at_joints(names)}", properties)


def haunches(context: Context, names: list[str]) -> Group:
    structure, called = context.structure, called_members(context.structure, names)
    members = [structure.members[name] for name in names]

    def value(label: str, end: int, key: str) -> Property:
        def edit(typed: float | None) -> Structure:
            return set_haunches(structure, names, [end], **{key: typed})

        values = (getattr(member.haunches[end], key, None) for member in members)
        return entry(label, values, f"Change haunch of {called}", edit, "number", optional=True, hint="none")

    ends = members[0].ends if len(names) == 1 else ("start", "end")
    properties = [
        value(f"{label} at {joint}", end, key)
        for end, joint in enumerate(ends)
        for label, key in (("Share", "share"), ("I ×", "ratio"))
    ]
    return Group(f"Haunches of {called}", properties)
