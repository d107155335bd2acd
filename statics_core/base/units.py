"""The units of a document, and what each quantity is measured in."""

from typing import Literal

from .numerals import brief, decimals_for, fixed, trimmed
from .schema import Input

LengthUnit = Literal["mm", "cm", "m", "in", "ft"]
ForceUnit = Literal["N", "kN", "MN", "kgf", "tf", "lbf", "kip"]

MILLIMETRES: dict[LengthUnit, float] = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8}
NEWTONS: dict[str, float] = {
    "N": 1.0, "kN": 1e3, "MN": 1e6,
    "kgf": 9.80665, "tf": 9806.65, "lbf": 4.4482216152605, "kip": 4448.2216152605,
}  # fmt: skip

_POWERS = {1: "", 2: "²", 3: "³", 4: "⁴"}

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
    """The units of length and of force in which a document stores all its numbers."""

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
        """A value as it stands in a sentence: in its customary unit, and with the symbol."""
        symbol, size = self.customary(quantity)
        return f"{brief(value / size)} {symbol}"

    def coordinate(self, value: float, extent: float) -> str:
        """A place in a drawing of this extent, as exact far from the origin as near it."""
        return f"{trimmed(fixed(value, decimals_for(extent)))} {self.length}"


def rounded_default(value: float, quantity: Quantity, units: Units) -> float:
    """A value in kilonewtons and metres as a round one in these units."""
    return float(f"{value * Units().factor_to(units, quantity):.2g}")  # untranslated
