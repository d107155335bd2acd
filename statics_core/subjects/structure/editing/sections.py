"""Sections and materials of bars."""

import math
import re
from collections.abc import Callable, Collection
from typing import Any

from msgspec.structs import replace

from statics_core.base.entry import parse_number
from statics_core.base.errors import InputError
from statics_core.base.numerals import brief
from statics_core.base.rounding import tidy
from statics_core.base.schema import checked
from statics_core.base.text import _, paragraph
from statics_core.base.units import Units

from ..model.structure import Framed, Member, heating_fault
from .frame import require

# E and strength in MPa, unit weight in kN/m³, expansion per kelvin. The strengths are characteristic values
# (yield for the metals; for timber the lesser of tension and compression along the grain), with no factors.
MATERIALS = {
    "Steel S235": (210_000, 235, 78.5, 12e-6),
    "Steel S355": (210_000, 355, 78.5, 12e-6),
    "Steel A36": (200_000, 250, 77.0, 11.7e-6),
    "Aluminium 6061-T6": (69_000, 240, 26.5, 23.6e-6),
    "Timber C24": (11_000, 14.5, 4.2, 5e-6),
    "Glulam GL24h": (11_500, 19.2, 4.2, 5e-6),
}
SECTION_EXAMPLES = "rect 100x160, round 20, tube 60x4 or box 80x40x3"


def _rectangle(width: float, depth: float) -> tuple[float, float]:
    return width * depth, width * depth**3 / 12


def _circle(diameter: float) -> tuple[float, float]:
    return math.pi * diameter**2 / 4, math.pi * diameter**4 / 64


# The solid that each shape is made of, how many sizes that takes, and whether a wall thickness follows.
_SHAPES: dict[str, tuple[Callable[..., tuple[float, float]], int, bool]] = {
    "rect": (_rectangle, 2, False),
    "round": (_circle, 1, False),
    "tube": (_circle, 1, True),
    "box": (_rectangle, 2, True),
}
_LABELS = {
    "modulus": "material",
    "strength": "material",
    "unit_weight": "material",
    "area": "section",
    "second_moment": "section",
    "depth": "section",
    "expansion": "material",
}


def set_members(structure: Framed, bars: Collection[str], **values: Any) -> Framed:
    """A number that is set by itself no longer belongs to the named section or material."""
    values = {_LABELS[key]: "" for key in values if key in _LABELS} | values
    pattern = checked(replace(Member(("A", "B")), **values), f"bar {next(iter(bars), '')}")
    members = dict(structure.members)
    for bar in bars:
        require(members, "bar", bar)
        members[bar] = replace(members[bar], **{key: getattr(pattern, key) for key in values})
    for case, loads in structure.cases.items():
        for load in loads:
            if load.member and (fault := heating_fault(load.member, members[load.member], load)):
                warmed = _("Member {member} is warmed in load case {case}.", member=load.member, case=case)
                raise InputError(paragraph(warmed, fault))
    return replace(structure, members=members)


def set_stiffness(structure: Framed, bar: str, modulus: float | None, area: float | None) -> Framed:
    """Give a bar its modulus E and cross-section A, or take them away with None."""
    return set_members(structure, [bar], modulus=modulus, area=area)


def set_material(structure: Framed, bars: Collection[str], name: str, units: Units) -> Framed:
    """A name that is not in MATERIALS takes the material away."""
    if name not in MATERIALS:
        return set_members(structure, bars, modulus=None, strength=None, unit_weight=None, expansion=None)
    modulus, strength, unit_weight, expansion = MATERIALS[name]
    stress = Units("mm", "N").factor_to(units, "stress")
    weight = Units("m", "kN").factor_to(units, "unit weight")
    numbers = {
        "modulus": modulus * stress,
        "strength": strength * stress,
        "unit_weight": unit_weight * weight,
    }
    return set_members(
        structure,
        bars,
        material=name,
        expansion=expansion,
        **{key: tidy(value) for key, value in numbers.items()},
    )


def set_section(structure: Framed, bars: Collection[str], text: str, units: Units) -> Framed:
    """Sizes are in millimetres, or in inches in an imperial drawing.

    A bar's I is that about its weak axis, for buckling. A beam bends in its depth, the second size.
    """
    if not text.strip():
        return set_members(structure, bars, area=None, second_moment=None, depth=None)
    match = re.fullmatch(r"([a-z]*)\s*(.*?)\s*(mm|cm|in)?", text.strip().lower())
    shape, unit = (match[1] or "rect", match[3] or ("in" if units.imperial else "mm")) if match else ("", "")
    parts = re.split("[x×*]", match[2]) if match else []
    if shape not in _SHAPES or len(parts) != sum(_SHAPES[shape][1:]):
        raise InputError(f'"{text}" is not a section; write it like {SECTION_EXAMPLES}.')
    sizes, (solid, count, is_hollow) = list(map(parse_number, parts)), _SHAPES[shape]
    if min(sizes) <= 0 or (is_hollow and 2 * sizes[-1] >= min(sizes[:count])):
        raise InputError(
            f'"{text}" cannot be: its sizes must be above zero, and a wall less than half the width.'
        )
    length = replace(units, length=unit).factor_to(units, "length")
    for kind, widths in (("bar", sorted(sizes[:count], reverse=True)), ("beam", sizes[:count])):
        outer = solid(*widths)
        inner = solid(*(size - 2 * sizes[-1] for size in widths)) if is_hollow else (0.0, 0.0)
        structure = set_members(
            structure,
            [bar for bar in bars if structure.members[bar].kind == kind],
            section=f"{shape} {'×'.join(brief(size, 6) for size in sizes)} {unit}",
            area=tidy((outer[0] - inner[0]) * length**2),
            second_moment=tidy((outer[1] - inner[1]) * length**4),
            depth=tidy(widths[-1] * length) if kind == "beam" else None,
        )
    return structure
