"""The drawings that come with the program."""

from pathlib import Path

from seileck_resources import FOLDER

FIRST = FOLDER / "examples" / "roof-truss.seileck"


def all_examples() -> list[Path]:
    return [FIRST, *sorted(set(FIRST.parent.glob("*.seileck")) - {FIRST})]
