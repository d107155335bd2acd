"""Joints, and the supports and loads on them."""

from functools import partial

from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy_point
from statics_core.base.units import Quantity
from statics_core.kit.entries import entry, force_entries, which
from statics_core.kit.inspector import Group, Property

from ...editing import frame, loading
from ...editing.beams import beams_at, is_hinge, set_hinge, set_springs
from ...model.structure import Springs, Structure
from .context import Context

_NO_SUPPORT, _SPRINGS = "none", "springs"


def at_joints(names: list[str]) -> str:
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
    if beams_at(structure, names[0]):
        state = ["hinged" if is_hinge(structure, names[0]) else "rigid"]

        def joint(choice: str) -> Structure:
            return set_hinge(structure, names[0], choice == "hinged")

        properties.append(
            entry("Beams", state, f"Change hinge at {names[0]}", joint, choices=("rigid", "hinged"))
        )
    return Group(f"Joint {names[0]}", [name, *properties])


def supports(context: Context, names: list[str]) -> Group:
    structure, held = context.structure, context.case.truss.topology.supports
    command = f"Change support at {at_joints(names)}"

    def set_kind(kind: str) -> Structure:
        if kind == _NO_SUPPORT:
            return frame.remove(structure, supports=[name for name in names if name in structure.supports])
        if kind == _SPRINGS and not all(name in held and held[name].springs for name in names):
            raise InputError("give the joint a spring first; it can then stand on springs alone.")
        kind = kind.replace(_SPRINGS, "free")
        return frame.set_supports(
            structure, {name: (kind, held[name].angle if name in held else None) for name in names}
        )

    def set_angle(angle: float) -> Structure:
        return frame.set_supports(structure, {name: (held[name].kind, angle) for name in names})

    kinds = (held[name].kind.replace("free", _SPRINGS) if name in held else _NO_SUPPORT for name in names)
    choices = (_NO_SUPPORT, "pin", "roller", "fixed", "guided", _SPRINGS)
    properties = [entry("Kind", kinds, command, set_kind, choices=choices)]
    if all(name in held for name in names):
        properties.append(
            entry("Angle", (held[name].line_angle for name in names), command, set_angle, "angle")
        )
    return Group(f"Support at {at_joints(names)}", properties)


def loads(context: Context, names: list[str]) -> Group:
    """The entries are for the force on the joint itself, without what the bars hand on to it."""
    structure, case, index = context.structure, context.case, context.case.truss.topology.joint_index
    forces = [complex(case.loading.given.direct[index[name]]) for name in names]

    def edit(wanted: list[complex]) -> Structure:
        loaded = loading.set_loads(
            structure, context.case_name, dict(zip(names, map(tidy_point, wanted), strict=True))
        )
        return loading.remove_forces(
            loaded, context.case_name, [name for name, force in zip(names, wanted, strict=True) if not force]
        )

    properties = force_entries(forces, f"Change load at {at_joints(names)}", edit)
    from_bars = case.loading.forces[index[names[0]]] - forces[0]
    if len(names) == 1 and from_bars and not case.truss.topology.has_beams:
        properties.append(Property("Besides", f"{context.notation.force_at_angle(from_bars)} from the bars"))
    return Group(f"Load at {at_joints(names)}", properties)


def springs(context: Context, names: list[str]) -> Group:
    structure = context.structure
    given = [(name in structure.supports and structure.supports[name].springs) or Springs() for name in names]

    def spring(label: str, key: str, quantity: Quantity) -> Property:
        def edit(value: float | None) -> Structure:
            return set_springs(structure, names, **{key: value})

        values = (getattr(springs, key) for springs in given)
        return entry(
            label, values, f"Set spring at {at_joints(names)}", edit, quantity, optional=True, hint="none"
        )

    properties = [spring("x", "x", "line load"), spring("y", "y", "line load")]
    if context.case.truss.topology.has_beams:
        properties.append(spring("Per rad", "rotation", "moment"))
    return Group(f"Springs at {at_joints(names)}", properties)
