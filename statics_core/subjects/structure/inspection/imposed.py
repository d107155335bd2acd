"""What acts without a force: warming, lack of fit and settlement; and the haunches of beams."""

from ....geometry import dot
from ....units import Quantity
from ...entries import entry
from ...interface import Group, Property
from ..edits import loading
from ..edits.beams import set_haunches
from ..model import Structure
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
    index = context.case.truss.topology.joint_index
    shifts = {name: context.case.loading.settlements.item(index[name]) for name in names}

    def part(label: str, way: complex) -> Property:
        def edit(value: float | None) -> Structure:
            moved = {name: shift + way * ((value or 0.0) - dot(shift, way)) for name, shift in shifts.items()}
            return loading.set_settlements(context.structure, context.case_name, moved)

        values = (float(dot(shift, way)) or None for shift in shifts.values())
        return entry(
            label,
            values,
            f"Set settlement at {at_joints(names)}",
            edit,
            "movement",
            optional=True,
            hint="none",
        )

    return Group(f"Settlement at {at_joints(names)}", [part("Down", -1j), part("Right", 1 + 0j)])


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
