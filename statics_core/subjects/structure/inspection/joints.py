"""Joints, and the supports and loads on them."""

from collections.abc import Callable
from functools import partial

from ....geometry import angle_of, direction_of
from ....units import Quantity, tidy_point
from ...interface import Group, Property
from ..edits import frame, loading
from ..model import Structure
from .context import Context, entry, which

_NO_SUPPORT = "none"


def _at(names: list[str]) -> str:
    return which("joint", names).removeprefix("joint ")


def joints(context: Context, names: list[str]) -> Group:
    structure, places = context.structure, context.structure.joints
    command = f"Move {which('joint', names)}"

    def set_x(x: float) -> Structure:
        return frame.move_joints(structure, {name: (x, places[name][1]) for name in names})

    def set_y(y: float) -> Structure:
        return frame.move_joints(structure, {name: (places[name][0], y) for name in names})

    properties = [
        entry("x", (places[name][0] for name in names), command, set_x, "length"),
        entry("y", (places[name][1] for name in names), command, set_y, "length"),
    ]
    if len(names) > 1:
        return Group(which("joint", names), properties)
    rename = partial(frame.rename_joint, structure, names[0])
    name = entry("Name", names, f"Rename joint {names[0]}", rename, renames=("joint", "support", "load"))
    return Group(f"Joint {names[0]}", [name, *properties])


def supports(context: Context, names: list[str]) -> Group:
    structure, held = context.structure, context.case.truss.topology.supports
    command = f"Change support at {_at(names)}"

    def set_kind(kind: str) -> Structure:
        if kind == _NO_SUPPORT:
            return frame.remove(structure, supports=[name for name in names if name in structure.supports])
        return frame.set_supports(
            structure, {name: (kind, held[name].angle if name in held else None) for name in names}
        )

    def set_angle(angle: float) -> Structure:
        return frame.set_supports(structure, {name: (held[name].kind, angle) for name in names})

    kinds = (held[name].kind.replace("fixed", "pin") if name in held else _NO_SUPPORT for name in names)
    properties = [entry("Kind", kinds, command, set_kind, choices=(_NO_SUPPORT, "pin", "roller"))]
    if all(name in held for name in names):
        properties.append(
            entry("Angle", (held[name].line_angle for name in names), command, set_angle, "angle")
        )
    return Group(f"Support at {_at(names)}", properties)


def loads(context: Context, names: list[str]) -> Group:
    """The entries are for the force on the joint itself, without what the bars hand on to it."""
    structure, case, index = context.structure, context.case, context.case.truss.topology.joint_index
    forces = {name: complex(case.loading.given.direct[index[name]]) for name in names}

    def way(force: complex) -> float:
        return angle_of(force or -1j)

    def part(
        label: str,
        quantity: Quantity,
        read: Callable[[complex], float],
        changed: Callable[[complex, float], complex],
    ) -> Property:
        def edit(value: float) -> Structure:
            wanted = {name: changed(force, value) for name, force in forces.items()}
            loaded = loading.set_loads(
                structure, context.case_name, {name: tidy_point(force) for name, force in wanted.items()}
            )
            return loading.remove_loads(
                loaded, context.case_name, [name for name in names if not wanted[name]]
            )

        return entry(label, map(read, forces.values()), f"Change load at {_at(names)}", edit, quantity)

    properties = [
        part("Fx", "force", lambda force: force.real, lambda force, value: complex(value, force.imag)),
        part("Fy", "force", lambda force: force.imag, lambda force, value: complex(force.real, value)),
        part("Size", "force", abs, lambda force, value: value * direction_of(way(force))),
        part("Angle", "angle", way, lambda force, value: abs(force) * direction_of(value)),
    ]
    if len(names) == 1 and (from_bars := case.loading.forces[index[names[0]]] - forces[names[0]]):
        properties.append(Property("Besides", f"{context.notation.force_at_angle(from_bars)} from the bars"))
    return Group(f"Load at {_at(names)}", properties)
