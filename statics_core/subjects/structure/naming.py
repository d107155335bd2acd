"""Names for new joints and bars, and the letters and numerals of the constructions."""

import itertools
from collections.abc import Container, Iterator

_ROMAN = (
    (1000, "M"), (900, "CM"), (500, "D"), (400, "CD"), (100, "C"), (90, "XC"),
    (50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I"),
)  # fmt: skip


def letters(index: int) -> str:
    """a, b, … z, aa, ab, … for 0, 1, …"""
    higher, digit = divmod(index, 26)
    return (letters(higher - 1) if higher else "") + chr(ord("a") + digit)


def roman(number: int) -> str:
    text = ""
    for value, numeral in _ROMAN:
        count, number = divmod(number, value)
        text += numeral * count
    return text


def free_joint_names(taken: Container[str]) -> Iterator[str]:
    return (name for index in itertools.count() if (name := letters(index).upper()) not in taken)


def free_bar_names(taken: Container[str]) -> Iterator[str]:
    return (name for number in itertools.count(1) if (name := str(number)) not in taken)
