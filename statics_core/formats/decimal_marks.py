"""Numbers in a table, whichever decimal mark it uses.

The mark is found for the whole table, never guessed.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..errors import InputError
from ..schema import LARGEST, shown

MARKS = {"point": ".", "comma": ","}


def _pattern(mark: str, group: str) -> re.Pattern[str]:
    return re.compile(
        rf"[-+]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{group} "
        rf"']\d{{3}})+)(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d+)?"
    )


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_PLAIN = str.maketrans("−–’\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}", "--'   ")
# What a number such as 1.500 means where the table gives no other hint: the mark that goes with its
# delimiter.
_USUAL = {",": ".", ";": ",", "\t": ".", "|": "."}


class Cell(NamedTuple):
    text: str
    line: int
    column: str

    def __str__(self) -> str:
        return f"line {self.line}, column {self.column}"


def read_numbers(cells: Sequence[Cell], delimiter: str, decimal: str | None) -> list[float]:
    texts = [cell.text.translate(_PLAIN).removeprefix("'") for cell in cells]
    only: dict[str, Cell] = {}
    doubtful: dict[str, Cell] = {}
    for cell, text in zip(cells, texts, strict=True):
        marks = [mark for mark, pattern in _PATTERNS.items() if pattern.fullmatch(text)]
        if not marks:
            raise InputError(
                f"{cell} holds {shown(cell.text)}, which is not a number." if text else f"{cell} is empty."
            )
        if len(marks) == 1:
            only.setdefault(marks[0], cell)
        elif written := next((mark for mark in marks if mark in text), None):
            doubtful.setdefault(written, cell)
    mark = _mark(only, doubtful, delimiter, MARKS.get(decimal or ""))
    plain = str.maketrans({" ": "", "'": "", ".": "", ",": "", mark: "."})
    numbers = [float(text.translate(plain)) for text in texts]
    for cell, number in zip(cells, numbers, strict=True):
        if abs(number) > LARGEST:
            raise InputError(f"{cell} holds {shown(cell.text)}, which is too large.")
    return numbers


def _mark(only: dict[str, Cell], doubtful: dict[str, Cell], delimiter: str, given: str | None) -> str:
    if len(only) > 1:
        point, comma = only["."], only[","]
        raise InputError(
            f'{point} has a decimal point ("{point.text}") and {comma} a '
            f'decimal comma ("{comma.text}"); use one.'
        )
    if given and only.keys() - {given}:
        cell = next(iter(only.values()))
        raise InputError(f'{cell} holds "{cell.text}", which does not have the chosen decimal mark.')
    if given or only:
        return given or next(iter(only))
    usual = _USUAL[delimiter]
    for mark, cell in doubtful.items():
        if mark != usual or len(doubtful) > 1:
            whole = cell.text.replace(mark, "")
            fraction = float(cell.text.translate(_PLAIN).replace(mark, "."))
            raise AmbiguousMark(
                f'{cell} holds "{cell.text}", which could be {whole} or {fraction:g}; '
                "say which with --decimal point or --decimal comma."
            )
    return usual


class AmbiguousMark(InputError):
    """The table can be read with either decimal mark."""
