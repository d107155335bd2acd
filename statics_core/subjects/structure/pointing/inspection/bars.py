"""Bars: their geometry, section and material, and the loads along them."""

from collections.abc import Callable, Iterable
from functools import partial

from statics_core.base.errors import InputError
from statics_core.base.geometry import angle_of, direction_of
from statics_core.base.rounding import tidy, tidy_point
from statics_core.base.units import Quantity, Units
from statics_core.kit.entries import entry, which
from statics_core.kit.inspector import Group, Property

from ...editing import frame, loading
from ...editing.beams import set_hinges, set_kind
from ...editing.sections import MATERIALS, SECTION_EXAMPLES, set_material, set_members, set_section
from ...figures.bar_loads import describe_load
from ...model.structure import Framework, Structure
from .context import Context

_NO_MATERIAL, _OWN_MATERIAL = "none", "own values"
_CARRIES = "push and pull", "tension only"
_NUMBERS: dict[str, tuple[str, Quantity]] = {
    "A": ("area", "area"),
    "I": ("second_moment", "second moment"),
    "E": ("modulus", "stress"),
    "Strength": ("strength", "stress"),
    "Weight": ("unit_weight", "unit weight"),
}
_DEPTH: dict[str, tuple[str, Quantity]] = {"Depth": ("depth", "length")}
_PER_MILLION = 1e-6


def one_bar(context: Context, names: list[str]) -> Group:
    (name,), structure = names, context.structure
    start, end = structure.members[name].ends
    origin = complex(*structure.joints[start])
    span, command = complex(*structure.joints[end]) - origin, f"Move joint {end}"

    def stretch(length: float, angle: float) -> Structure:
        if length <= 0:
            raise InputError("a bar's length must be more than zero.")
        return frame.move_joint(structure, end, tidy_point(origin + length * direction_of(angle)))

    return Group(
        f"{structure.members[name].kind.capitalize()} {name}",
        [
            entry(
                "Name",
                names,
                f"Rename bar {name}",
                partial(frame.rename_bar, structure, name),
                renames=("bar", "bar-load"),
            ),
            entry("Length", [abs(span)], command, lambda length: stretch(length, angle_of(span)), "length"),
            entry("Angle", [angle_of(span)], command, partial(stretch, abs(span)), "angle"),
        ],
    )


def called_members(structure: Framework, names: list[str]) -> str:
    kinds = {structure.members[name].kind for name in names}
    return which(kinds.pop() if len(kinds) == 1 else "member", names)


def kinds(context: Context, names: list[str]) -> Group:
    structure, called = context.structure, called_members(context.structure, names)
    members = [structure.members[name] for name in names]

    def hinge(label: str, end: int) -> Property:
        def edit(choice: str) -> Structure:
            return set_hinges(
                structure, ((name, structure.members[name].ends[end]) for name in names), choice == "hinged"
            )

        states = ("hinged" if member.ends[end] in member.hinges else "rigid" for member in members)
        return entry(label, states, f"Change hinge of {called}", edit, choices=("rigid", "hinged"))

    def change(kind: str) -> Structure:
        return set_kind(structure, names, kind, context.notation.units)

    def load(choice: str) -> Structure:
        return set_members(structure, names, indirect=choice == "indirect")

    properties = [
        entry(
            "Kind",
            (member.kind for member in members),
            f"Change kind of {called}",
            change,
            choices=("bar", "beam"),
        )
    ]
    if all(member.kind == "beam" for member in members):
        ways = ("indirect" if member.indirect else "direct" for member in members)
        labels = [f"At {joint}" for joint in members[0].ends] if len(names) == 1 else ["Start", "End"]
        properties.append(
            entry("Loading", ways, f"Change loading of {called}", load, choices=("direct", "indirect"))
        )
        properties += [hinge(label, end) for end, label in enumerate(labels)]
    if all(member.kind == "bar" for member in members):
        properties.append(carrying(structure, names))
    return Group(f"Kind of {called}", properties)


def carrying(structure: Framework, names: list[str]) -> Property:
    def limit(choice: str) -> Framework:
        return set_members(structure, names, tension_only=choice == _CARRIES[1])

    ways = (_CARRIES[structure.members[name].tension_only] for name in names)
    return entry(
        "Carries", ways, f"Change what {called_members(structure, names)} can carry", limit, choices=_CARRIES
    )


def sections(context: Context, names: list[str]) -> Group:
    return section_group(context.structure, names, context.notation.units)


def section_group(structure: Framework, names: list[str], units: Units) -> Group:
    bars = called_members(structure, names)
    members = [structure.members[name] for name in names]

    def number(label: str, key: str, quantity: Quantity) -> Property:
        def edit(value: float | None) -> Framework:
            if value is not None and value <= 0:
                raise InputError(f"{label} must be more than zero; leave it empty if it is not known.")
            return set_members(structure, names, **{key: value})

        return entry(
            label,
            (getattr(member, key) for member in members),
            f"Set {label} of {bars}",
            edit,
            quantity,
            optional=True,
        )

    def choose_material(name: str) -> Framework:
        return (
            set_members(structure, names, material="")
            if name == _OWN_MATERIAL
            else set_material(structure, names, name, units)
        )

    def choose_section(text: str) -> Framework:
        return set_section(structure, names, text, units)

    materials = (
        member.material
        if member.material in MATERIALS
        else _OWN_MATERIAL
        if member.modulus or member.strength
        else _NO_MATERIAL
        for member in members
    )
    choices = (_NO_MATERIAL, *MATERIALS, _OWN_MATERIAL)
    return Group(
        f"Section of {bars}",
        [
            entry("Material", materials, f"Set material of {bars}", choose_material, choices=choices),
            entry(
                "Section",
                (member.section for member in members),
                f"Set section of {bars}",
                choose_section,
                hint=SECTION_EXAMPLES,
            ),
            *(number(label, *field) for label, field in _NUMBERS.items()),
            entry(
                "α × 1e6",
                (member.expansion and tidy(member.expansion / _PER_MILLION) for member in members),
                f"Set expansion of {bars}",
                lambda value: set_members(structure, names, expansion=value and tidy(value * _PER_MILLION)),
                "number",
                optional=True,
            ),
            *(
                number(label, *field)
                for label, field in _DEPTH.items()
                if all(one.kind == "beam" for one in members)
            ),
        ],
    )


def loads(context: Context, names: list[str]) -> Group:
    structure = context.structure
    case = context.case_name
    given = context.case.loading.given
    units = context.notation.units
    bars, chosen = called_members(structure, names), set(names)
    rows = [context.case.truss.topology.bar_index[name] for name in names]
    downward, others = dict.fromkeys(names, 0.0), []
    for load in context.case.loads:
        if load.member in chosen and load.line and loading.is_uniform(load) and not load.line[0]:
            downward[load.member or ""] -= load.line[1]
        elif load.member in chosen and load.snow is None and load.wind is None and not load.strains:
            others.append(load)

    def per_area(kind: str, value: float | None) -> Structure:
        spaced = (
            structure if structure.spacing else loading.set_spacing(structure, loading.usual_spacing(units))
        )
        return loading.set_bar_loads(spaced, case, names, kind, value or None)

    def per_length(value: float | None) -> Structure:
        return loading.set_bar_loads(structure, case, names, "line", (0.0, -value) if value else None)

    def load_entry(
        label: str, values: Iterable[float], edit: Callable[[float | None], Structure], quantity: Quantity
    ) -> Property:
        command = f"Set {label.lower()} load on {bars}"
        return entry(
            label, (float(value) or None for value in values), command, edit, quantity, optional=True
        )

    properties = [
        load_entry("Snow", given.snow[rows], partial(per_area, "snow"), "pressure"),
        load_entry("Wind", given.wind[rows], partial(per_area, "wind"), "pressure"),
        load_entry("Line", downward.values(), per_length, "line load"),
    ]
    if given.snow[rows].any() or given.wind[rows].any():
        properties.append(spacing(context))
    if others:
        properties.append(Property("Besides", "; ".join(describe_load(load, units) for load in others[:5])))
    return Group(f"Load along {bars}", properties)


def spacing(context: Context) -> Property:
    change = partial(loading.set_spacing, context.structure)
    return entry("Spacing", [context.structure.spacing], "Set spacing of the trusses", change, "length")
