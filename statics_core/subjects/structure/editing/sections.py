"""Sections and materials of bars."""

import math
import re
from collections.abc import Callable, Collection
from typing import Any, NamedTuple

from msgspec.structs import replace

from statics_core.base.entry import parse_number
from statics_core.base.errors import InputError
from statics_core.base.fields import declarations
from statics_core.base.language import language
from statics_core.base.numerals import brief, general
from statics_core.base.rounding import tidy
from statics_core.base.schema import Unfit, checked, shown
from statics_core.base.text import N_, _, paragraph
from statics_core.base.units import Units

from ..model.structure import Framed, Member, heating_fault
from .frame import require


class Material(NamedTuple):
    """A material to choose from: E and strength in MPa, unit weight in kN/m³, and expansion per kelvin.

    The strengths are characteristic values with no factors: yield for the metals, and for timber the lesser
    of tension and compression along the grain.
    """

    modulus: float
    strength: float
    unit_weight: float
    expansion: float


_OFFERED = {
    N_("Steel S235"): Material(210_000, 235, 78.5, 12e-6),
    N_("Steel S355"): Material(210_000, 355, 78.5, 12e-6),
    N_("Steel A36"): Material(200_000, 250, 77.0, 11.7e-6),
    N_("Aluminium 6061-T6"): Material(69_000, 240, 26.5, 23.6e-6),
    N_("Timber C24"): Material(11_000, 14.5, 4.2, 5e-6),
    N_("Glulam GL24h"): Material(11_500, 19.2, 4.2, 5e-6),
}
# Files store a material under its English name, whatever the language of its label.
MATERIALS = {label.english: material for label, material in _OFFERED.items()}
MATERIAL_LABELS = {label.english: label for label in _OFFERED}
# Sections are typed and stored with these words in every language.
SECTION_EXAMPLES = "rect 100x160, round 20, tube 60x4, box 80x40x3"  # untranslated


def _rectangle(width: float, depth: float) -> tuple[float, float]:
    """A and I of a solid rectangle."""
    return width * depth, width * depth**3 / 12


def _circle(diameter: float) -> tuple[float, float]:
    """A and I of a solid circle."""
    return math.pi * diameter**2 / 4, math.pi * diameter**4 / 64


class _SectionShape(NamedTuple):
    """A shape of section. `solid` gives A and I from its `sizes`; a hollow one takes a wall thickness too."""

    solid: Callable[..., tuple[float, float]]
    sizes: int
    is_hollow: bool


_SHAPES = {
    "rect": _SectionShape(_rectangle, 2, is_hollow=False),
    "round": _SectionShape(_circle, 1, is_hollow=False),
    "tube": _SectionShape(_circle, 1, is_hollow=True),
    "box": _SectionShape(_rectangle, 2, is_hollow=True),
}
# For each number that a material or a section gives, the field that names where it was taken from.
_TAKEN_FROM = {
    "modulus": "material",
    "strength": "material",
    "unit_weight": "material",
    "expansion": "material",
    "area": "section",
    "second_moment": "section",
    "depth": "section",
}


def set_members(structure: Framed, bars: Collection[str], **values: Any) -> Framed:
    """Give these members new values for any fields of `Member`.

    A number that is set by itself no longer belongs to the named section or material, so that name goes.
    """
    values = {_TAKEN_FROM[key]: "" for key in values if key in _TAKEN_FROM} | values
    first = next(iter(bars), "")
    values = {key: _checked_value(first, key, value) for key, value in values.items()}
    members = dict(structure.members)
    for bar in bars:
        require(members, "bar", bar)
        members[bar] = replace(members[bar], **values)
    for case, loads in structure.cases.items():
        for load in loads:
            if load.member and (fault := heating_fault(load.member, members[load.member], load)):
                warmed = _("Member {member} is warmed in load case {case}.", member=load.member, case=case)
                raise InputError(paragraph(warmed, fault))
    return replace(structure, members=members)


def _checked_value(member: str, key: str, value: Any) -> Any:
    """The value for one field of a member, held to the rules of the file."""
    try:
        return getattr(checked(replace(Member(("A", "B")), **{key: value})), key)
    except Unfit as fault:
        declared = declarations(Member).get(key)
        label = declared.field.label if declared and declared.field.label else key
        what = _("{field} of member {member}", field=label, member=member)
        written = general(value) if isinstance(value, float) else shown(value)
        raise Unfit(fault.rule.broken_by(what, written), fault.rule) from None


def set_stiffness(structure: Framed, bar: str, modulus: float | None, area: float | None) -> Framed:
    """Give a bar its modulus E and cross-section A, or take them away with None."""
    return set_members(structure, [bar], modulus=modulus, area=area)


def set_material(structure: Framed, bars: Collection[str], name: str, units: Units) -> Framed:
    """Give these members the numbers of a material. A name that is not in MATERIALS takes them away."""
    if (material := MATERIALS.get(name)) is None:
        return set_members(structure, bars, modulus=None, strength=None, unit_weight=None, expansion=None)
    stress = Units("mm", "N").factor_to(units, "stress")
    weight = Units("m", "kN").factor_to(units, "unit weight")
    return set_members(
        structure,
        bars,
        material=name,
        expansion=material.expansion,
        modulus=tidy(material.modulus * stress),
        strength=tidy(material.strength * stress),
        unit_weight=tidy(material.unit_weight * weight),
    )


def set_section(structure: Framed, bars: Collection[str], text: str, units: Units) -> Framed:
    """Give these members the section that a text such as "tube 60x4" describes. No text takes it away.

    Sizes are in millimetres, or in inches in an imperial drawing. A bar's I is that about its weak axis, for
    buckling. A beam bends in its depth, the second size.
    """
    if not text.strip():
        return set_members(structure, bars, area=None, second_moment=None, depth=None)
    word, sizes, unit = _parsed_section(text, units)
    shape = _SHAPES[word]
    outside = sizes[: shape.sizes]
    length = replace(units, length=unit).factor_to(units, "length")
    stored_sizes = (brief(size, 6).replace(language().decimal_mark, ".") for size in sizes)
    name = f"{word} {'×'.join(stored_sizes)} {unit}"
    for kind, widths in (("bar", sorted(outside, reverse=True)), ("beam", outside)):
        outer = shape.solid(*widths)
        inner = shape.solid(*(size - 2 * sizes[-1] for size in widths)) if shape.is_hollow else (0.0, 0.0)
        structure = set_members(
            structure,
            [bar for bar in bars if structure.members[bar].kind == kind],
            section=name,
            area=tidy((outer[0] - inner[0]) * length**2),
            second_moment=tidy((outer[1] - inner[1]) * length**4),
            depth=tidy(widths[-1] * length) if kind == "beam" else None,
        )
    return structure


def _parsed_section(text: str, units: Units) -> tuple[str, list[float], str]:
    """The word for the shape, the sizes, and their unit."""
    match = re.fullmatch(r"([a-z]*)\s*(.*?)\s*(mm|cm|in)?", text.strip().lower())
    word, typed, unit = match.groups() if match else ("?", "", None)
    word = word or "rect"
    shape = _SHAPES.get(word)
    parts = re.split("[x×*]", typed)
    if shape is None or len(parts) != shape.sizes + int(shape.is_hollow):
        raise InputError(
            _(
                "“{text}” is not a section. Write it like one of these: {examples}.",
                text=text,
                examples=SECTION_EXAMPLES,
            )
        )
    sizes = [parse_number(part) for part in parts]
    if min(sizes) <= 0 or (shape.is_hollow and 2 * sizes[-1] >= min(sizes[: shape.sizes])):
        raise InputError(
            _(
                "There can be no section “{text}”. Its sizes must be above zero, "
                "and a wall less than half the width.",
                text=text,
            )
        )
    return word, sizes, unit or ("in" if units.imperial else "mm")
