"""Numbers and points as they are typed."""

import math

from .errors import InputError
from .geometry import direction_of
from .schema import LARGEST
from .units import tidy


def parse_number(text: str) -> float:
    try:
        value = float(text.replace("−", "-"))
    except ValueError:
        value = math.nan
    if not abs(value) <= LARGEST:
        raise InputError(f'"{text.strip()}" is not a number.')
    return value


def parse_point(text: str, last: complex) -> complex:
    """`x,y` or `length<angle`, from the origin or, after `@`, from the last point."""
    body = text.strip().removeprefix("@")
    origin = last if text.strip().startswith("@") else 0j
    first, separator, second = body.partition("<" if "<" in body else ",")
    if not separator:
        raise InputError(f'"{text.strip()}" is not a point; type x,y or @dx,dy or @length<angle.')
    values = parse_number(first), parse_number(second)
    point = origin + (values[0] * direction_of(values[1]) if separator == "<" else complex(*values))
    return complex(tidy(point.real), tidy(point.imag))
