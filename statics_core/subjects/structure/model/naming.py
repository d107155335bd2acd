"""Names for new joints and bars, and the letters and numerals of the constructions."""

import itertools
from collections.abc import Callable, Collection, Container, Iterable, Iterator


def letters(index: int) -> str:
    """Count in letters: a, b, … z, aa, ab, … for 0, 1, …"""
    higher, digit = divmod(index, 26)
    return (letters(higher - 1) if higher else "") + chr(ord("a") + digit)


def in_bows_order(fields: Iterable[str]) -> list[str]:
    """The names of Bow's fields in their order: the outer letters first, then the inner numbers."""
    return sorted(fields, key=lambda name: (name.isdigit(), len(name), name))


def shared_label(fields: Iterable[str]) -> str:
    """One label for fields whose points coincide, as in "a, 3, 4". Four numbers in a row become "7–10"."""
    runs: list[list[str]] = []
    for name in in_bows_order(set(fields)):
        last = runs[-1][-1] if runs else ""
        if name.isdecimal() and last.isdecimal() and int(name) == int(last) + 1:
            runs[-1].append(name)
        else:
            runs.append([name])
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 3 else ", ".join(run) for run in runs)


def free_joint_names(taken: Container[str]) -> Iterator[str]:
    """A, B, C, … without those that are taken."""
    return (name for index in itertools.count() if (name := letters(index).upper()) not in taken)


def free_bar_names(taken: Container[str]) -> Iterator[str]:
    """1, 2, 3, … without those that are taken."""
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
