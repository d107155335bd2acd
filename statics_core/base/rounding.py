"""Round numbers, and getting rid of what rounding leaves behind."""

import math
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Values = TypeVar("Values", NDArray[np.float64], NDArray[np.complex128])
# A value within this share of a round number counts as that number.
_ALL_BUT = 1e-9


def round_up(value: float) -> float:
    """The least of 1, 2 or 5 times a power of ten that is not below the value."""
    return next(step for step in _round_numbers(value) if step >= value * (1 - _ALL_BUT))


def round_down(value: float) -> float:
    """The greatest of 1, 2 or 5 times a power of ten that is not above the value."""
    return max(step for step in _round_numbers(value) if step <= value * (1 + _ALL_BUT))


def round_near(value: float) -> float:
    """The nearest of the values that a person would choose for a pole distance."""
    exponent = math.floor(math.log10(value))
    steps = (float(f"{digits}e{exponent}") for digits in (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10))
    return min(steps, key=lambda step: abs(math.log(step / value)))


def _round_numbers(near: float) -> list[float]:
    exponent = math.floor(math.log10(near))
    return [float(f"{digit}e{exponent}") for digit in (1, 2, 5, 10)]


def tidy(value: float) -> float:
    """The value without its rounding error, so that 0.1 + 0.2 is stored as 0.3."""
    return float(f"{value:.14g}") + 0.0  # untranslated


def tidy_point(point: complex) -> tuple[float, float]:
    """A point without its rounding error, fit to be stored.

    The error is judged against the larger coordinate, so that a level force has no stray y.
    """
    decimals = 13 - math.floor(math.log10(abs(point))) if 0 < abs(point) < math.inf else 0
    return round(float(point.real), decimals) + 0.0, round(float(point.imag), decimals) + 0.0


def blur_of_direction(distance: float, length: float) -> float:
    """By how many radians `tidy` may have turned a line of this length, this far from the origin."""
    return float(min(2e-13 * distance / length, 1e-4))


def zero_below(values: Values, tolerance: float) -> Values:
    """The values, with exactly zero in place of those that are only rounding error.

    The two components of a vector in the plane are judged each by itself.
    """
    if np.iscomplexobj(values):
        components = np.ascontiguousarray(values).view(np.float64)
        return zero_below(components, tolerance).view(values.dtype)
    return np.where(np.abs(values) > tolerance, values, 0.0)
