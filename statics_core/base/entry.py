"""Numbers and points as people type them: with units, arithmetic and either decimal mark."""

import math
import re
from typing import NamedTuple

from .errors import InputError
from .geometry import direction_of
from .language import language
from .rounding import tidy, tidy_point
from .schema import LARGEST, flushed
from .screws import SpacePoint, tidy_space_point
from .text import _
from .unit_symbols import unit_named
from .units import MILLIMETRES, NEWTONS, Quantity, Units

_NUMBER = r"(?:\d+(?:[.,]\d+|\.)?|\.\d+)(?:[eE][-+]?\d+)?"
_UNIT = r"""[a-zA-Z]+[234]?(?:/[a-zA-Z]+[23]?)?|['"°]"""
_INCHES = rf"(?:(?P<inches>{_NUMBER})(?![/\d]))?[\s-]*(?:(?P<above>\d+)/(?P<below>\d+))?\s*(?<![\s-])"
_FEET_AND_INCHES = re.compile(
    rf"""(?:(?P<feet>{_NUMBER})\s*(?:'|ft)(?:-(?=[\d\s./]+")|\s*))?(?=[\d.]){_INCHES}(?P<mark>\s*(?:"|in\b))?"""
)
_AMOUNT = re.compile(
    rf"(?P<number>{_NUMBER})(?:\s*/\s*(?P<below>{_NUMBER})(?=\s*(?:{_UNIT})))?\s*(?P<unit>{_UNIT})?"
)
_TYPOGRAPHY = str.maketrans("−–×·÷′’″”²³⁴\N{NO-BREAK SPACE}", "--**/''\"\"234 ")
_LONGEST_TEXT = 200
# A point as it is written for a reader, such as (1.5, 2) or (1,5; 2).
_BRACKETED_POINT = re.compile(r"\(([^()]*(?:;|,\s)[^()]*)\)")
_MAY_BE_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")


class _Unclear(InputError):
    """The text is a number, but which one is in doubt."""


class _Value(NamedTuple):
    """A part of an expression, in the unit that a bare number would have."""

    amount: float
    has_unit: bool


def parse_quantity(text: str, quantity: Quantity, units: Units) -> float:
    """Read a typed value, and give it in these units. A bare number is in the quantity's customary unit."""
    return float(flushed(tidy(_Expression(text, quantity, units).value() * units.customary(quantity)[1])))


def parse_number(text: str) -> float:
    return parse_quantity(text, "number", Units())


def parse_point(text: str, last: complex, units: Units) -> complex | None:
    """Read `x,y` or `length<angle`, from the origin or, after `@`, from the last point.

    The answer is None for a lone value.
    """
    body, is_relative = _coordinates(text)
    origin = last if is_relative else 0j
    if "<" in body:
        length, __, angle = body.partition("<")
        offset = parse_quantity(length, "length", units) * direction_of(parse_quantity(angle, "angle", units))
    elif (pair := _pair(body, units)) is not None:
        offset = pair
    else:
        return None
    return complex(*tidy_point(origin + offset))


def parse_spot(text: str, last: SpacePoint, units: Units) -> SpacePoint:
    """Read `x,y,z`, from the origin or, after `@`, from the last point."""
    body, is_relative = _coordinates(text)
    for separator in (";", r",\s|\s,", r"\s+", ","):
        if len(parts := re.split(separator, body.strip())) == 3:
            origin = last if is_relative else (0.0, 0.0, 0.0)
            return tidy_space_point(
                [
                    start + parse_quantity(part, "length", units)
                    for start, part in zip(origin, parts, strict=True)
                ]
            )
    raise InputError(
        _(
            "“{text}” is not a point in space. Type x,y,z or @dx,dy,dz, "
            "with semicolons if the numbers have decimal commas.",
            text=text[:_LONGEST_TEXT],
        )
    )


def _coordinates(text: str) -> tuple[str, bool]:
    """A typed point without its `@` and its brackets, and whether it had the `@`."""
    body = text.strip().removeprefix("@")
    bracketed = _BRACKETED_POINT.fullmatch(body)
    return bracketed[1] if bracketed else body, text.strip().startswith("@")


def _pair(body: str, units: Units) -> complex | None:
    """Read two lengths as a point.

    The clearest separator counts: a semicolon, a comma with a space, a space between numbers, a comma.
    """
    for separator in (";", r",\s|\s,", r"(?<=[\w\"])\s+(?=[-−]?[\d.])(?![\d/]+\")", ","):
        readings = set()
        faults = []
        for gap in re.finditer(separator, body[:_LONGEST_TEXT]):
            try:
                x, y = (
                    parse_quantity(part, "length", units) for part in (body[: gap.start()], body[gap.end() :])
                )
                readings.add(complex(x, y))
            except InputError as fault:
                faults.append(fault)
        if len(readings) > 1 or (readings and any(isinstance(fault, _Unclear) for fault in faults)):
            raise InputError(
                _(
                    "“{text}” can be read in two ways. Put a semicolon between x and y, as in 1,5;2.",
                    text=body,
                )
            )
        if readings:
            return readings.pop()
        if faults and separator in (";", ","):
            raise faults[0]
    return None


class _Expression:
    """Arithmetic on numbers with units, read from left to right by recursive descent."""

    def __init__(self, text: str, quantity: Quantity, units: Units) -> None:
        self._text = text.strip()
        self._quantity = quantity
        self._units = units
        self._rest = re.sub(r"(?<=[a-zA-Z])·(?=[a-z])", "", self._text)
        if (gap := language().thousands_mark).isspace():
            self._rest = re.sub(rf"(?<=\d){gap}(?=\d{{3}}(?![\d/]))", "", self._rest)
        self._rest = self._rest.translate(_TYPOGRAPHY)

    def value(self) -> float:
        if len(self._text) > _LONGEST_TEXT:
            raise InputError(_("That is too long for a number."))
        try:
            amount = self._sum().amount
        except ZeroDivisionError:
            raise InputError(_("“{text}” divides by zero.", text=self._text)) from None
        if self._rest.strip():
            raise self._nonsense()
        if not abs(amount) <= LARGEST:
            raise InputError(_("“{text}” is too large.", text=self._text))
        return amount

    def _nonsense(self) -> InputError:
        if not self._text:
            return InputError(_("A number is missing."))
        return InputError(_("“{text}” is not a number.", text=self._text))

    def _take(self, symbols: str) -> str:
        """Consume the next character if it is one of these, and return it."""
        self._rest = self._rest.lstrip()
        if not self._rest or self._rest[0] not in symbols:
            return ""
        symbol, self._rest = self._rest[0], self._rest[1:]
        return symbol

    def _sum(self) -> _Value:
        total = self._product()
        while sign := self._take("+-"):
            term = self._product()
            total = _Value(
                total.amount + (term.amount if sign == "+" else -term.amount), total.has_unit or term.has_unit
            )
        return total

    def _product(self) -> _Value:
        result = self._factor()
        while operator := self._take("*/"):
            factor = self._factor()
            if factor.has_unit and (result.has_unit or operator == "/"):
                raise InputError(
                    _(
                        "“{text}” multiplies or divides by a unit, but only one factor may have one.",
                        text=self._text,
                    )
                )
            amount = result.amount * factor.amount if operator == "*" else result.amount / factor.amount
            result = _Value(amount, result.has_unit or factor.has_unit)
        return result

    def _factor(self) -> _Value:
        if sign := self._take("+-"):
            amount, has_unit = self._factor()
            return _Value(-amount if sign == "-" else amount, has_unit)
        if self._take("("):
            inner = self._sum()
            if not self._take(")"):
                raise self._nonsense()
            return inner
        if (
            (match := _FEET_AND_INCHES.match(self._rest))
            and (match["feet"] or match["mark"])
            and self._quantity == "length"
        ):
            self._rest = self._rest[match.end() :]
            inches = 12 * self._digits(match["feet"]) + self._digits(match["inches"])
            return _Value(
                (inches + self._digits(match["above"]) / self._digits(match["below"] or "1"))
                * self._size("in"),
                True,
            )
        if (match := _AMOUNT.match(self._rest)) is None:
            raise self._nonsense()
        self._rest = self._rest[match.end() :]
        amount = self._digits(match["number"]) / self._digits(match["below"] or "1")
        return _Value(amount * self._size(match["unit"]), True) if match["unit"] else _Value(amount, False)

    @staticmethod
    def _digits(digits: str | None) -> float:
        """The value of one number. 1,500 is in doubt unless the language writes a decimal comma."""
        if digits and language().decimal_mark != "," and _MAY_BE_THOUSANDS.fullmatch(digits):
            whole, decimal = digits.replace(",", ""), digits.replace(",", ".")
            raise _Unclear(
                _(
                    "“{text}” could be {whole} or {decimal}. Type one of these.",
                    text=digits,
                    whole=whole,
                    decimal=decimal,
                )
            )
        return float(digits.replace(",", ".")) if digits else 0.0

    def _size(self, symbol: str) -> float:
        """How many of the customary unit this one is."""
        name = symbol.lower()
        if self._quantity == "angle" and name in ("°", "deg", "rad", "gon"):
            return {"rad": 180 / math.pi, "gon": 0.9}.get(name, 1.0)
        if self._quantity == "temperature" and name in ("k", "°"):
            return 1.0
        if (unit := unit_named(symbol)) is None:
            known = ", ".join([*MILLIMETRES, *NEWTONS])
            raise InputError(
                _("“{text}” is not a unit. There are {known} and their like.", text=symbol, known=known)
            )
        customary, size = self._units.customary(self._quantity)
        if unit.measures(self._quantity):
            return unit.size_in(self._units) / size
        if customary:
            raise InputError(
                _("“{text}” does not fit here. Use a unit such as {unit}.", text=symbol, unit=customary)
            )
        raise InputError(_("“{text}” does not fit here. Type a number without a unit.", text=symbol))
