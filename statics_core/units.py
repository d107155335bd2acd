"""Units, round numbers, and numbers as they are written on a drawing."""

import math
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal

import msgspec

from .schema import Input, checked

LengthUnit = Literal["mm", "cm", "m", "in", "ft"]
ForceUnit = Literal["N", "kN", "MN", "kgf", "tf", "lbf", "kip"]

MILLIMETRES: dict[LengthUnit, float] = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8}
NEWTONS: dict[str, float] = {
    "N": 1.0, "kN": 1e3, "MN": 1e6,
    "kgf": 9.80665, "tf": 9806.65, "lbf": 4.4482216152605, "kip": 4448.2216152605,
}  # fmt: skip

_POWERS = {1: "", 2: "²", 3: "³", 4: "⁴"}
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")

Quantity = Literal[
    "text",
    "number",
    "angle",
    "length",
    "force",
    "area",
    "second moment",
    "stress",
    "pressure",
    "line load",
    "unit weight",
    "moment",
    "moment area",
    "movement",
    "stiffness",
    "bending stiffness",
    "bed modulus",
    "temperature",
]
# The powers of length and of force.
DIMENSIONS: dict[Quantity, tuple[int, int]] = {
    "length": (1, 0),
    "force": (0, 1),
    "area": (2, 0),
    "second moment": (4, 0),
    "stress": (-2, 1),
    "pressure": (-2, 1),
    "line load": (-1, 1),
    "unit weight": (-3, 1),
    "moment": (1, 1),
    "moment area": (2, 1),
    "movement": (1, 0),
    "stiffness": (-1, 1),
    "bending stiffness": (2, 1),
    "bed modulus": (-3, 1),
}


class Units(Input, frozen=True, omit_defaults=False):
    length: LengthUnit = "m"
    force: ForceUnit = "kN"

    @property
    def imperial(self) -> bool:
        return self.length in ("in", "ft")

    def factor_to(self, other: "Units", quantity: Quantity) -> float:
        """What a value in these units is multiplied by to be in the others."""
        lengths, forces = DIMENSIONS.get(quantity, (0, 0))
        length = MILLIMETRES[self.length] / MILLIMETRES[other.length]
        force = NEWTONS[self.force] / NEWTONS[other.force]
        return length**lengths * force**forces

    def symbol(self, quantity: Quantity) -> str:
        """The unit in which a document with these units stores a quantity, such as kN/m²."""
        lengths, forces = DIMENSIONS[quantity]
        length = self.length + _POWERS[abs(lengths)] if lengths else ""
        return ("/" if lengths < 0 else "·").join(filter(None, [self.force if forces else "", length]))

    def customary(self, quantity: Quantity) -> tuple[str, float]:
        """The unit in which engineers state a quantity, and how many of these units it is."""
        span: LengthUnit = "ft" if self.imperial else "m"
        section: LengthUnit = "in" if self.imperial else "cm"
        per_span = Units(span, self.force)
        choices: dict[Quantity, tuple[str, Units]] = {
            "angle": ("°", self),
            "length": (self.length, self),
            "force": (self.force, self),
            "moment": (f"{self.force}·{self.length}", self),
            "moment area": (f"{self.force}·{self.length}²", self),
            "movement": ("in", Units("in")) if self.imperial else ("mm", Units("mm")),
            "area": (f"{section}²", Units(section)),
            "second moment": (f"{section}⁴", Units(section)),
            "stress": ("ksi", Units("in", "kip")) if self.imperial else ("MPa", Units("mm", "N")),
            "pressure": (f"{self.force}/{span}²", per_span),
            "line load": (f"{self.force}/{span}", per_span),
            "unit weight": (f"{self.force}/{span}³", per_span),
            "stiffness": (f"{self.force}/in", Units("in", self.force))
            if self.imperial
            else (f"{self.force}/mm", Units("mm", self.force)),
            "bending stiffness": (f"{self.force}·{span}²", per_span),
            "bed modulus": (f"{self.force}/{span}³", per_span),
            "temperature": ("K", self),
        }
        symbol, units = choices.get(quantity, ("", self))
        return symbol, units.factor_to(self, quantity)

    def stated(self, value: float, quantity: Quantity) -> str:
        symbol, size = self.customary(quantity)
        return f"{brief(value / size)} {symbol}"

    def coordinate(self, value: float, extent: float) -> str:
        """A place in a drawing of this extent, as exact far from the origin as near it."""
        return f"{trimmed(fixed(value, decimals_for(extent)))} {self.length}"


def round_up(value: float) -> float:
    """The least of 1, 2 or 5 times a power of ten that is not below the value."""
    return next(step for step in _round_numbers(value) if step >= value * (1 - 1e-9))


def round_down(value: float) -> float:
    return max(step for step in _round_numbers(value) if step <= value * (1 + 1e-9))


def round_near(value: float) -> float:
    """The nearest of the values that a person would choose for a pole distance."""
    exponent = math.floor(math.log10(value))
    steps = (float(f"{digits}e{exponent}") for digits in (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10))
    return min(steps, key=lambda step: abs(math.log(step / value)))


def _round_numbers(near: float) -> list[float]:
    exponent = math.floor(math.log10(near))
    return [float(f"{digit}e{exponent}") for digit in (1, 2, 5, 10)]


def tidy(value: float) -> float:
    """The value without binary dust, so that 0.1 + 0.2 is stored as 0.3."""
    return float(f"{value:.14g}") + 0.0


def tidy_point(point: complex) -> tuple[float, float]:
    """Dust is judged against the larger coordinate, so that a level force has no stray y."""
    decimals = 13 - math.floor(math.log10(abs(point))) if 0 < abs(point) < math.inf else 0
    return round(float(point.real), decimals) + 0.0, round(float(point.imag), decimals) + 0.0


def blur_of_direction(distance: float, length: float) -> float:
    """By how many radians `tidy` may have turned a line of this length, this far from the origin."""
    return float(min(2e-13 * distance / length, 1e-4))


def decimals_for(largest: float, digits: int = 4) -> int:
    """The decimals that show the largest value of a table with this many significant digits."""
    return min(15, max(0, digits - 1 - math.floor(math.log10(largest)))) if largest > 0 else 2


def _without_dust(value: float, decimals: int) -> float:
    """Equal values must round alike, even if they end in a 5 and were computed differently."""
    return round(float(value), decimals + 8)


def fixed(value: float, decimals: int) -> str:
    text = f"{_without_dust(value, decimals):.{decimals}f}"
    return text.replace("-", "−" if float(text) else "")


def signed(value: float, decimals: int) -> str:
    """A bar force: + for tension, − for compression, and a bare 0 for an idle bar."""
    return f"{_without_dust(value, decimals):+.{decimals}f}".replace("-", "−") if value else "0"


def brief(value: float, digits: int = 4) -> str:
    """A number without trailing zeros."""
    return trimmed(fixed(value, decimals_for(abs(value), digits)))


def trimmed(text: str) -> str:
    return text.rstrip("0").rstrip(".") if "." in text else text


def sum_of(terms: Iterable[tuple[float, str]]) -> str:
    """As in "2·X − 0.5·Y + 3"; terms that are zero are left out."""
    said = [
        f"{'−' if factor < 0 else '+'} {brief(abs(factor))}{'·' * bool(name)}{name}"
        for factor, name in terms
        if factor
    ]
    return (
        "".join([said[0].replace("+ ", "", 1).replace("− ", "−", 1), *(f" {term}" for term in said[1:])])
        if said
        else "0"
    )


def subscript(name: str) -> str:
    """The font has only digits for that, so another name goes in brackets."""
    return name.translate(_SUBSCRIPTS) if name.isascii() and name.isdigit() else f"[{name}]"


def percent(share: float) -> str:
    """Rounded up, so that an overloaded bar never reads 100 %."""
    return f"{math.ceil(100 * share - 1e-9)} %"


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def joined(names: Iterable[str], most: int = 12) -> str:
    """As in "A, B and C"; a long list ends in "and 40 more"."""
    items = list(names)
    if len(items) > most:
        items = [*items[: most - 1], f"{len(items) - most + 1} more"]
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def listed(noun: str, names: Iterable[str], most: int = 12) -> str:
    items = list(names)
    return f"{noun}{'s' * (len(items) != 1)} {joined(items, most)}"


def rescaled(value: Any, factors: Mapping[str, float], factor: float | None = None) -> Any:
    """Inputs with every number under one of these field names multiplied by its factor."""
    if isinstance(value, Input):
        fields = msgspec.structs.asdict(value).items()
        changes = {key: rescaled(item, factors, factors.get(key)) for key, item in fields if item}
        return msgspec.structs.replace(value, **changes)
    if isinstance(value, dict):
        return {key: rescaled(item, factors, factor) for key, item in value.items()}
    if isinstance(value, tuple):
        return tuple(rescaled(item, factors, factor) for item in value)
    return tidy(value * factor) if factor and isinstance(value, int | float) else value


def converter(**fields: Quantity) -> Callable[[Any, Units, Units], Any]:
    """The function that takes inputs from one pair of units to another, given what their fields measure."""

    def in_units(inputs: Any, old: Units, new: Units) -> Any:
        return checked(
            rescaled(inputs, {key: old.factor_to(new, quantity) for key, quantity in fields.items()})
        )

    return in_units


def usual(value: float, quantity: Quantity, units: Units) -> float:
    """A value in kilonewtons and metres as a round one in these units."""
    return float(f"{value * Units().factor_to(units, quantity):.2g}")
