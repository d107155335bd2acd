"""Small files of the kinds that users bring, and ways to look at what becomes of them."""

import shutil
from pathlib import Path

INPUTS = Path(__file__).parent / "inputs"


def brought(name):
    """A copy of a sample in the test's folder."""
    shutil.copy(INPUTS / name, name)
    return name


def lines(structure, scale=1):
    """The bars by the places of their ends."""
    return {
        frozenset(tuple(round(value * scale, 9) for value in structure.joints[end]) for end in bar.ends)
        for bar in structure.members.values()
    }
