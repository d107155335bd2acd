"""What the inspector shows of a selection, and the edit behind each of its entries."""

from collections.abc import Callable, Collection, Iterable
from typing import Any

from ...errors import InputError
from ...geometry import angle_of, direction_of
from ...report import Owner
from ...units import counted, listed
from ..interface import Edit, Group, Property, Quantity
from . import edits
from .case import Case
from .dragging import place_pole, tidy_point
from .figures.notation import Notation
from .model import Structure
from .tables import bow_name

_NO_SUPPORT = "none"


class Inspection:
    """Several objects of one kind are edited at once; a value in which they differ is shown empty."""

    def __init__(self, structure: Structure, case: Case, notation: Notation) -> None:
        self._structure, self._case, self._notation = structure, case, notation
        self._units: dict[Quantity, str] = {
            "length": notation.units.length,
            "force": notation.units.force,
            "angle": "°",
        }

    def groups(self, selection: Collection[Owner]) -> list[Group]:
        def named(*kinds: str) -> list[str]:
            return list(dict.fromkeys(name for kind, name in selection if kind in kinds))

        makers = (
            (self._joints, named("joint")),
            (self._bars, named("bar")),
            (self._supports, named("support") or ([] if named("bar") else named("joint"))),
            (self._loads, named("load") or ([] if named("bar") else named("joint"))),
            (self._funicular, named("pole", "start")[:1]),
        )
        return [make(names) for make, names in makers if names] or self._load_case()

    def _each(
        self,
        label: str,
        names: list[str],
        command: str,
        read: Callable[[str], Any],
        edit: Callable[[Structure, str, Any], Structure],
        quantity: Quantity = "text",
        **options: Any,
    ) -> Property:
        def change(value: Any) -> Edit:
            structure = self._structure
            for name in names:
                structure = edit(structure, name, value)
            return Edit(command, structure)

        options.setdefault("unit", self._units.get(quantity, ""))
        return Property(label, _common(map(read, names)), change, quantity, **options)

    def _joints(self, names: list[str]) -> Group:
        joints = self._structure.joints

        def coordinate(label: str, axis: int) -> Property:
            def change(value: float) -> Edit:
                moved = {
                    name: (joints[name][0], value) if axis else (value, joints[name][1]) for name in names
                }
                return Edit(f"Move {listed('joint', names, 4)}", edits.move_joints(self._structure, moved))

            return Property(
                label, _common(joints[name][axis] for name in names), change, "length", self._units["length"]
            )

        kinds = ("joint", "support", "load")
        name = self._each("Name", names, f"Rename joint {names[0]}", str, edits.rename_joint, renames=kinds)
        return Group(
            _title("Joint", names), [*[name][: len(names) == 1], coordinate("x", 0), coordinate("y", 1)]
        )

    def _bars(self, names: list[str]) -> Group:
        members, units, command = (
            self._structure.members,
            self._notation.units,
            f"Set stiffness of {listed('bar', names, 4)}",
        )
        stiffness = [
            self._each(
                "E",
                names,
                command,
                lambda bar: members[bar].modulus,
                lambda structure, bar, value: edits.set_stiffness(structure, bar, value, members[bar].area),
                "number",
                unit=f"{units.force}/{units.length}²",
                optional=True,
            ),
            self._each(
                "A",
                names,
                command,
                lambda bar: members[bar].area,
                lambda structure, bar, value: edits.set_stiffness(
                    structure, bar, members[bar].modulus, value
                ),
                "number",
                unit=f"{units.length}²",
                optional=True,
            ),
        ]
        return Group(
            _title("Bar", names), [*(self._one_bar(names[0]) if len(names) == 1 else ()), *stiffness]
        )

    def _one_bar(self, name: str) -> list[Property]:
        case, joints, (start, end) = self._case, self._structure.joints, self._structure.members[name].ends
        index, span = case.truss.topology.bar_index[name], complex(*joints[end]) - complex(*joints[start])

        def stretch(length: float, angle: float) -> Edit:
            if length <= 0:
                raise InputError("a bar's length must be more than zero.")
            place = tidy_point(complex(*joints[start]) + length * direction_of(angle))
            return Edit(f"Move joint {end}", edits.move_joint(self._structure, end, place))

        force = "unknown"
        if case.equilibrium:
            force = f"{self._notation.bar_force(case.equilibrium.forces[index])} {self._units['force']}"
        return [
            self._each("Name", [name], f"Rename bar {name}", str, edits.rename_bar, renames=("bar",)),
            Property("Between", f"joints {start} and {end}, fields {bow_name(case, index)}"),
            Property("Force", force),
            Property(
                "Length",
                abs(span),
                lambda value: stretch(value, angle_of(span)),
                "length",
                self._units["length"],
            ),
            Property("Angle", angle_of(span), lambda value: stretch(abs(span), value), "angle", "°"),
        ]

    def _supports(self, joints: list[str]) -> Group:
        held, command = self._case.truss.topology.supports, f"Change support at {listed('joint', joints, 4)}"

        def set_kind(structure: Structure, joint: str, kind: str) -> Structure:
            if kind != _NO_SUPPORT:
                return edits.set_support(structure, joint, kind, held[joint].angle if joint in held else None)
            return edits.remove(structure, supports=[joint]) if joint in structure.supports else structure

        def set_angle(structure: Structure, joint: str, angle: float) -> Structure:
            return edits.set_support(structure, joint, held[joint].kind, angle)

        def kind_of(joint: str) -> str:
            return held[joint].kind.replace("fixed", "pin") if joint in held else _NO_SUPPORT

        properties = [
            self._each("Kind", joints, command, kind_of, set_kind, choices=(_NO_SUPPORT, "pin", "roller"))
        ]
        if all(joint in held for joint in joints):
            properties.append(
                self._each("Angle", joints, command, lambda joint: held[joint].line_angle, set_angle, "angle")
            )
        return Group(_title("Support", joints, " at"), properties)

    def _loads(self, joints: list[str]) -> Group:
        case, topology = self._case.name or edits.FIRST_CASE, self._case.truss.topology

        def load(joint: str) -> complex:
            return complex(self._case.loading.forces[topology.joint_index[joint]])

        def way(force: complex) -> float:
            return angle_of(force or -1j)

        def entry(
            label: str,
            quantity: Quantity,
            read: Callable[[complex], float],
            changed: Callable[[complex, float], complex],
        ) -> Property:
            def edit(structure: Structure, joint: str, value: float) -> Structure:
                if force := changed(load(joint), value):
                    return edits.set_load(structure, case, joint, tidy_point(force))
                return edits.remove_loads(structure, case, [joint]) if load(joint) else structure

            command = f"Change load at {listed('joint', joints, 4)}"
            return self._each(label, joints, command, lambda joint: read(load(joint)), edit, quantity)

        return Group(
            _title("Load", joints, " at"),
            [
                entry(
                    "Fx", "force", lambda force: force.real, lambda force, value: complex(value, force.imag)
                ),
                entry(
                    "Fy", "force", lambda force: force.imag, lambda force, value: complex(force.real, value)
                ),
                entry("Size", "force", abs, lambda force, value: value * direction_of(way(force))),
                entry("Angle", "angle", way, lambda force, value: abs(force) * direction_of(value)),
            ],
        )

    def _funicular(self, pieces: list[str]) -> Group:
        structure, case, piece = self._structure, self._case, int(pieces[0])
        drawn, unit = case.funiculars[piece], self._units["force"]
        pole = complex(drawn.pole - drawn.forces.points[0])

        def move_pole(to: complex) -> Edit:
            return Edit("Move pole", place_pole(structure, case, piece, to, case.choice(piece).start))

        def move_start(start: float) -> Edit:
            return Edit(
                "Move funicular polygon", edits.choose_funicular(structure, case.name, piece, start=start)
            )

        properties = [
            Property("Pole x", pole.real, lambda value: move_pole(complex(value, pole.imag)), "force", unit),
            Property("Pole y", pole.imag, lambda value: move_pole(complex(pole.real, value)), "force", unit),
        ]
        if drawn.forces.start_is_free:
            properties.append(Property("Start", drawn.start, move_start, "length", self._units["length"]))
        return Group("Pole, from the start of the load line", properties)

    def _load_case(self) -> list[Group]:
        name = self._case.name
        if not name:
            return []
        rename = self._each(
            "Name", [name], f"Rename load case {name}", str, edits.rename_case, renames=("case",)
        )
        return [Group("Load case", [rename])]


def _common(values: Iterable[Any]) -> Any:
    distinct = set(values)
    return distinct.pop() if len(distinct) == 1 else None


def _title(noun: str, names: list[str], link: str = "") -> str:
    if len(names) == 1:
        return f"{noun}{link} {names[0]}"
    return f"{noun}s at {counted(len(names), 'joint')}" if link else counted(len(names), noun.lower())
