"""Units as people write them, in a field or in a table, and numbers that may each have one."""

# untranslated: these spellings are read from what people type or save, whatever the language in use.

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from .geometry import Numbers
from .units import DIMENSIONS, MILLIMETRES, NEWTONS, Quantity, Units

_FORCES = {name.lower(): size for name, size in NEWTONS.items()} | {"dan": 10.0}
_LENGTHS = {str(name): size for name, size in MILLIMETRES.items()} | {"dm": 100.0}
# Other spellings of one unit, each a pattern, with the symbols that it stands for.
_SPELLINGS = {
    r"millim[eè]t(er|re)[sn]?": "mm",
    r"[cz]entim[eè]t(er|re)[sn]?": "cm",
    r"m[eè]t(er|re)[sn]?": "m",
    r"inch(es)?|zoll|[\"″”]|′′|''": "in",
    r"f(oo|ee)t|fuss|['′’]": "ft",
    r"newtons?": "n",
    r"kilonewtons?": "kn",
    r"meganewtons?": "mn",
    r"lbs?|pounds?": "lbf",
    r"kips|klbf?": "kip",
    r"kg|kp": "kgf",
    r"t|mp|tonf|tonne[sn]?": "tf",
    "pa": "n/m2",
    "kpa": "kn/m2",
    "mpa": "n/mm2",
    "gpa": "kn/mm2",
    "psi": "lbf/in2",
    "ksi": "kip/in2",
    "psf": "lbf/ft2",
    "ksf": "kip/ft2",
    "pcf": "lbf/ft3",
}
_SYMBOL = re.compile(rf"(?:({'|'.join(_FORCES)}|lb)(/(?=.))?)?(?:({'|'.join(_LENGTHS)})([234])?)?")
_LONGEST_UNIT = 30
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺−–", "0123456789-+--")
_TIMES = r"[x×*·⋅]"
_POWER = r"(?:10\s*(?:\^|\*\*)\s*|1(?:[.,]0+)?e)(?P<exponent>[-+]?\d\d?)|1(?P<zeros>0{3,9})"
_SCALED_UNITS = (
    re.compile(rf"{_TIMES}?\s*(?:{_POWER})(?!\d)\s*{_TIMES}?(?P<unit>.+)", re.IGNORECASE),
    re.compile(rf"(?P<unit>.+?)(?:{_TIMES}|\s)\s*(?:{_POWER})", re.IGNORECASE),
)


class Unit(NamedTuple):
    """The powers of length and of force in a unit, and its size in millimetres and newtons."""

    lengths: int
    forces: int
    size: float

    def measures(self, quantity: Quantity) -> bool:
        return (self.lengths, self.forces) == DIMENSIONS.get(quantity)

    def size_in(self, units: Units) -> float:
        """How many of a document's units make one of this unit."""
        return self.size / (MILLIMETRES[units.length] ** self.lengths * NEWTONS[units.force] ** self.forces)


@lru_cache(maxsize=256)
def unit_named(text: str) -> Unit | None:
    """The unit that is written as `kN/m²`, `N/mm^2`, `sq in.` or `Millimeter`; None if it is no unit."""
    if len(text) > _LONGEST_UNIT:
        return None
    plain = re.sub(r"[\s.^·*()-]", "", unicodedata.normalize("NFKC", text).casefold())
    plain = re.sub(r"sq(?:uare)?([a-z]+)$", r"\g<1>2", plain)
    match = _SYMBOL.fullmatch(re.sub(r"[^/\d]+", lambda word: _symbol(word[0]), plain))
    if not plain or match is None:
        return None
    force, per, length, power = match.groups()
    lengths = int(power or 1) * (-1 if per else 1) if length else 0
    newtons = _FORCES[_symbol(force)] if force else 1.0
    return Unit(lengths, int(bool(force)), newtons * _LENGTHS.get(length, 1.0) ** lengths)


@lru_cache(maxsize=256)
def column_unit_named(text: str) -> Unit | None:
    """The unit of a table's column, which may have a power of ten: `10^3 mm2`, `mm⁴ ×10⁶` or `1e3 MPa`."""
    if (unit := unit_named(text)) or len(text) > 2 * _LONGEST_UNIT:
        return unit
    plain = re.sub(r"(?<=10)(?=[⁰¹²³⁴-⁹⁻⁺])", "^", text).translate(_SUPERSCRIPTS)
    plain = re.sub(r"[(){}]", " ", plain).strip()
    for pattern in _SCALED_UNITS:
        if (match := pattern.fullmatch(plain)) and (unit := unit_named(match["unit"])):
            exponent = len(match["zeros"]) if match["zeros"] else int(match["exponent"])
            return unit._replace(size=unit.size * 10.0**exponent)
    return None


def _symbol(word: str) -> str:
    """The usual symbol for a spelling of a unit; any other word stays as it is."""
    return next((symbol for spelling, symbol in _SPELLINGS.items() if re.fullmatch(spelling, word)), word)


class Amounts(NamedTuple):
    """A column of one quantity. `values` are NaN in empty cells.

    `sizes` has the size of each value's unit in millimetres and newtons, or NaN where none is named.
    """

    quantity: Quantity
    values: Numbers
    sizes: Numbers

    @property
    def lacks_a_unit(self) -> bool:
        """Whether any value has no unit. A zero needs none."""
        return bool((np.isnan(self.sizes) & (np.abs(self.values) > 0)).any())

    def in_units(self, units: Units, bare: float = 1.0) -> Numbers:
        """The values in these units. One without a unit is multiplied by `bare`."""
        factors = self.sizes * Unit(*DIMENSIONS[self.quantity], 1.0).size_in(units)
        return self.values * np.where(np.isnan(factors), bare, factors)
