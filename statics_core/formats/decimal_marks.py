"""Numbers in a table, whichever decimal mark it uses.

The mark is found for the whole table, never guessed.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from statics_core.base.errors import InputError
from statics_core.base.numerals import brief
from statics_core.base.schema import LARGEST, SMALLEST, shown
from statics_core.base.text import N_, _, paragraph

MARKS = {"point": ".", "comma": ","}
EMPTY_CELL = N_("Line {line}, column {column} is empty, but needs a number.")
_NO_NUMBER = N_("In line {line}, column {column} holds {text}, which is not a number.")


def _pattern(mark: str, other_mark: str) -> re.Pattern[str]:
    """The pattern of a number with this decimal mark.

    Thousands may be set off by the other mark, a space or an apostrophe, but by one of them only.
    """
    whole = rf"\d+|[1-9]\d{{0,2}}(?P<gap>[{other_mark} '])\d{{3}}(?:(?P=gap)\d{{3}})*"
    return re.compile(rf"[-+]?(?:(?:{whole})(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d+)?")


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_PLAIN = str.maketrans(
    dict.fromkeys("−–\N{NON-BREAKING HYPHEN}", "-")
    | dict.fromkeys("’`\N{ACUTE ACCENT}\N{MODIFIER LETTER APOSTROPHE}", "'")
    | dict.fromkeys("\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}\N{FIGURE SPACE}", " ")
)
# Commas between the columns go with decimal points, and semicolons with decimal commas. Tabs say nothing:
# spreadsheets copy with them in every country.
_MARK_OF_DELIMITER = {",": ".", ";": ","}


class Cell(NamedTuple):
    """The text of a number, and where it stands."""

    text: str
    line: int
    column: str


class AmbiguousMark(InputError):
    """The table can be read with either decimal mark.

    The command line prints the error. The window asks its `question` instead.
    """

    def __init__(self, cell: Cell, delimiter: str) -> None:
        self._cell = cell
        self._delimiter = delimiter
        whole, fraction = map(self._read_with, ".," if "," in cell.text else ",.")
        doubt = _(
            "In line {line}, column {column} holds “{text}”, which could be {whole} or {fraction}.",
            line=cell.line,
            column=cell.column,
            text=cell.text,
            whole=whole,
            fraction=fraction,
        )
        self.question = paragraph(doubt, _("Which is the decimal mark in this table?"))
        super().__init__(paragraph(doubt, _("Say which with --decimal point or --decimal comma.")))

    def suits(self, mark: str) -> bool:
        """Whether a computer with this decimal mark would part the columns as this table does."""
        return _MARK_OF_DELIMITER.get(self._delimiter, mark) == mark

    def settled_by(self, mark: str) -> str:
        """The sentence that tells the user of a reading which was chosen for them."""
        return _(
            "Read “{text}” in line {line} as {number}, following this computer’s decimal mark.",
            text=self._cell.text,
            line=self._cell.line,
            number=self._read_with(mark),
        )

    def _read_with(self, mark: str) -> str:
        return brief(_value(_plain(self._cell.text), mark), 12)


def is_number(text: str) -> bool:
    """Whether a text is a number with either decimal mark."""
    plain = _plain(text)
    return any(pattern.fullmatch(plain) for pattern in _PATTERNS.values())


def read_numbers(cells: Sequence[Cell], delimiter: str, decimal: str | None) -> list[float]:
    """The values of all the cells of a table. `decimal` is a key of MARKS, if the user has chosen."""
    texts = [_plain(cell.text) for cell in cells]
    only: dict[str, Cell] = {}
    doubtful: dict[str, Cell] = {}
    for cell, text in zip(cells, texts, strict=True):
        marks = [mark for mark, pattern in _PATTERNS.items() if pattern.fullmatch(text)]
        if not marks:
            raise InputError(
                _NO_NUMBER(line=cell.line, column=cell.column, text=shown(cell.text))
                if text
                else EMPTY_CELL(line=cell.line, column=cell.column)
            )
        if len(marks) == 1:
            only.setdefault(marks[0], cell)
        elif written := next((mark for mark in marks if mark in text), None):
            doubtful.setdefault(written, cell)
    mark = _mark(only, doubtful, delimiter, MARKS.get(decimal or ""))
    numbers = [_value(text, mark) for text in texts]
    for cell, number in zip(cells, numbers, strict=True):
        if abs(number) > LARGEST:
            raise InputError(
                _(
                    "In line {line}, column {column} holds {text}, which is too large.",
                    line=cell.line,
                    column=cell.column,
                    text=shown(cell.text),
                )
            )
    return [number if abs(number) >= SMALLEST else 0.0 for number in numbers]


def _plain(text: str) -> str:
    """A number's text with its typographic signs and spaces replaced by ASCII ones."""
    return (text if text.isascii() and "`" not in text else text.translate(_PLAIN)).removeprefix("'")


_FOR_PYTHON = {mark: str.maketrans({" ": "", "'": "", ".": "", ",": "", mark: "."}) for mark in ".,"}


def _value(text: str, mark: str) -> float:
    return float(text.translate(_FOR_PYTHON[mark]))


def _mark(only: dict[str, Cell], doubtful: dict[str, Cell], delimiter: str, given: str | None) -> str:
    """Decide which decimal mark the table uses.

    `only` has a cell that fits no other mark, and `doubtful` one that fits both, for each mark.
    """
    if len(only) > 1:
        point, comma = only["."], only[","]
        raise InputError(
            _(
                "Line {line}, column {column} has a decimal point (“{text}”), but line {other_line}, "
                "column {other_column} has a decimal comma (“{other_text}”). Use the same mark throughout.",
                line=point.line,
                column=point.column,
                text=point.text,
                other_line=comma.line,
                other_column=comma.column,
                other_text=comma.text,
            )
        )
    if given and only.keys() - {given}:
        cell = next(iter(only.values()))
        raise InputError(
            _(
                "In line {line}, column {column} holds “{text}”, which lacks the chosen decimal mark.",
                line=cell.line,
                column=cell.column,
                text=cell.text,
            )
        )
    if given or only:
        return given or next(iter(only))
    usual = _MARK_OF_DELIMITER.get(delimiter)
    for mark, cell in doubtful.items():
        if mark != usual:
            raise AmbiguousMark(cell, delimiter)
    return usual or "."
