"""Numbers as they are written for a reader, with a true minus sign and the language's decimal mark."""

import math
from collections.abc import Iterable

from .language import language

NO_VALUE = "–"
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_LEAST_GROUPED = 10_000


def _written(digits: str) -> str:
    """The one place at which a number as Python writes it becomes a number as the reader does."""
    return digits.replace("-", "−").replace(".", language().decimal_mark)


def number_in(text: str) -> float | None:
    """The value of a number that was written here; None for any other text. 50 % is 0.5."""
    digits = text.replace("−", "-").replace(language().decimal_mark, ".")
    try:
        return float(digits.removesuffix(" %")) / (100 if digits.endswith(" %") else 1)
    except ValueError:
        return None


def decimals_for(largest: float, digits: int = 4) -> int:
    """The decimals that show the largest value of a table with this many significant digits."""
    return min(15, max(0, digits - 1 - math.floor(math.log10(largest)))) if largest > 0 else 2


def _steady(value: float, decimals: int) -> float:
    """Round far beyond the last decimal, so that equal values that end in a 5 are written alike."""
    return round(float(value), decimals + 8)


def fixed(value: float, decimals: int) -> str:
    return _written(f"{_steady(value, decimals):z.{decimals}f}")


def signed(value: float, decimals: int) -> str:
    """A bar force: + for tension, − for compression, and a bare 0 for an idle bar."""
    return _written(f"{_steady(value, decimals):+.{decimals}f}") if value else "0"


def brief(value: float, digits: int = 4) -> str:
    """A number without trailing zeros."""
    if not math.isfinite(value):
        return NO_VALUE if math.isnan(value) else "∞" if value > 0 else "−∞"
    return trimmed(fixed(value, decimals_for(abs(value), digits)))


def general(value: float, digits: int = 6) -> str:
    """A number of any size, with an exponent where that is shorter."""
    return _written(f"{value:z.{digits}g}")


def whole(count: int) -> str:
    digits = f"{count:,}" if abs(count) >= _LEAST_GROUPED else str(count)
    return _written(digits).replace(",", language().thousands_mark)


def trimmed(text: str) -> str:
    """A written number without the zeros at the end of its decimals."""
    mark = language().decimal_mark
    return text.rstrip("0").rstrip(mark) if mark in text else text


def in_a_row(numbers: Iterable[str]) -> str:
    """Written numbers, parted by a sign that cannot be taken for their decimal mark."""
    return ("; " if language().decimal_mark == "," else ", ").join(numbers)


def coordinates(*numbers: str) -> str:
    """Written numbers as a point or a vector: (1.5, 2)."""
    return f"({in_a_row(numbers)})"


def percent(share: float) -> str:
    """A share in per cent. It is rounded up, so that an overloaded bar never reads 100 %."""
    return f"{math.ceil(100 * share - 1e-9)} %"


def sum_of(terms: Iterable[tuple[float, str]]) -> str:
    """A sum of factors times names, as in "2·X − 0.5·Y + 3". Terms that are zero are left out."""
    text = ""
    for factor, name in terms:
        term = f"{brief(abs(factor))}·{name}" if name else brief(abs(factor))
        if factor and text:
            text += f" − {term}" if factor < 0 else f" + {term}"
        elif factor:
            text = f"−{term}" if factor < 0 else term
    return text or "0"


def subscript(name: str) -> str:
    """A name as an index. The font has only digits for that, so another name goes in brackets."""
    return name.translate(_SUBSCRIPTS) if name.isascii() and name.isdigit() else f"[{name}]"
