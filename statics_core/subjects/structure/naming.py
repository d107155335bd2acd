"""Names for new joints and bars, and the letters and numerals of the constructions."""

import itertools
from collections.abc import Callable, Collection, Container, Iterable, Iterator


def letters(index: int) -> str:
    """a, b, … z, aa, ab, … for 0, 1, …"""
    higher, digit = divmod(index, 26)
    return (letters(higher - 1) if higher else "") + chr(ord("a") + digit)


def in_bows_order(fields: Iterable[str]) -> list[str]:
    return sorted(fields, key=lambda name: (name.isdigit(), len(name), name))


def shared_label(fields: Iterable[str]) -> str:
    """As in "a, 3, 4"; four or more numbers in a row become "7–13"."""
    names, items = in_bows_order(set(fields)), []
    for _, run in itertools.groupby(
        enumerate(names), lambda item: item[1].isdecimal() and int(item[1]) - item[0] + 0.5
    ):
        members = [name for _, name in run]
        items += [f"{members[0]}–{members[-1]}"] if len(members) > 3 and members[0].isdigit() else members
    return ", ".join(items)


def free_joint_names(taken: Container[str]) -> Iterator[str]:
    return (name for index in itertools.count() if (name := letters(index).upper()) not in taken)


def free_bar_names(taken: Container[str]) -> Iterator[str]:
    return (name for number in itertools.count(1) if (name := str(number)) not in taken)


def namers(
    joints: Collection[str], bars: Collection[str], named: Collection[tuple[str, str]]
) -> tuple[Callable[[str], str], Callable[[str], str]]:
    """Two functions that name the copy of a joint and of a bar, beside those that exist.

    What is `named`, by its kind and name, keeps that name if it is free.
    """

    def namer(
        kind: str, taken: Collection[str], free_names: Callable[[Container[str]], Iterator[str]]
    ) -> Callable[[str], str]:
        wishes = {name: name for one, name in named if one == kind and name not in taken}
        others = free_names({*taken, *wishes})
        return lambda name: wishes.pop(name, None) or next(others)

    return namer("joint", joints, free_joint_names), namer("bar", bars, free_bar_names)
