"""The rows and cells of a table's text, whatever parts its columns."""

import csv
import io
import re
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from statics_core.base.errors import InputError
from statics_core.base.text import _
from statics_core.base.unit_symbols import unit_named

from .decimal_marks import is_number

SPACES = " "
# In the order in which they are tried. Commas come last, because they also stand in numbers.
DELIMITERS = ("\t", ";", "|", SPACES, ",")
_INVISIBLE = "\N{ZERO WIDTH NO-BREAK SPACE}\N{ZERO WIDTH SPACE}"
_FEET_AND_INCHES = re.compile(
    r"(?P<sign>[-+−]?)(?:(?P<feet>\d{1,9})\s*['′’]\s*-?\s*)?(?=\d)(?P<inches>\d{1,9}(?:[.,]\d{1,9})?)??"
    r"(?:(?:(?<=\d)[ -]|(?<!\d))(?P<fraction>\d{1,3}/[1-9]\d{0,2}))?\s*(?:[\"″”]|''|′′)"
)
# A single letter must be a capital, since t is the tonne.
_TENSION = "[TZ]|(?i:tension|tens|tensile|zug|traction)"
_COMPRESSION = "[CD]|(?i:compression|compr?|compressive|druck)"
_SENSE = re.compile(rf"[(\[]?(?:(?P<tension>{_TENSION})|{_COMPRESSION})\.?[)\]]?")
_SENSE_AT_END = re.compile(rf"(?<=[\d\s]){_SENSE.pattern}$")


class Row(NamedTuple):
    """The cells of one row, and the line of the text on which it ends."""

    line: int
    cells: list[str]

    def cell(self, index: int | None) -> str:
        return self.cells[index] if index is not None and index < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def has_numbers(self) -> bool:
        return any(map(is_amount, self.cells))


def rows_of(text: str, delimiter: str) -> Iterator[Row]:
    """Part a text into rows of cells. A cell in quotes may run over several lines."""
    stream = io.StringIO(text, newline=None)
    if delimiter == SPACES:
        yield from (Row(line, _words(words)) for line, words in enumerate(stream, 1))
        return
    reader = csv.reader(stream, delimiter=delimiter, skipinitialspace=True)
    try:
        for cells in reader:
            yield Row(reader.line_num, [cell.strip().strip(_INVISIBLE) for cell in cells])
    except csv.Error as error:
        raise InputError(
            _("Line {line} cannot be read as CSV: {cause}.", line=reader.line_num, cause=str(error))
        ) from None


def _words(line: str) -> list[str]:
    """Part a line into cells at its spaces.

    A unit stays with the number or the heading before it. A no-break space parts nothing.
    """
    cells: list[str] = []
    for word in re.findall(r"\[[^\]]*\]|[^ \t\n:=]+", line.strip(_INVISIBLE)):
        is_its_unit = cells and (unit_named(word) if is_number(cells[-1]) else word[0] in "[(")
        if is_its_unit and cells[-1][0] not in "[(":
            cells[-1] += f" {word}"
        else:
            cells.append(word)
    return cells


def number_and_unit(cell: str) -> tuple[str, str]:
    """Split a cell such as `7.5 kN` into its number and its unit, which may be empty."""
    if cell[-1:].isdigit() and cell.isascii() and cell.lower() == cell.upper():
        return cell, ""
    if (match := _FEET_AND_INCHES.fullmatch(cell)) and (match["feet"] or match["fraction"]):
        return _as_one_length(match)
    for letter in re.finditer(r"(?<=[\d.,\s])[^\d\s.,]", cell[:60]):
        number = cell[: letter.start()].rstrip()
        unit = cell[letter.start() :]
        if unit_named(unit) and is_number(number):
            return number, unit
    return cell, ""


def _as_one_length(match: re.Match[str]) -> tuple[str, str]:
    """Feet, inches and a fraction as one number. That has no decimal mark, so it suits any table."""
    inches = Fraction((match["inches"] or "0").replace(",", ".")) + Fraction(match["fraction"] or 0)
    value, unit = (int(match["feet"]) + inches / 12, "ft") if match["feet"] else (inches, "in")
    return f"{match['sign']}{round(value * 10**16)}e-16", unit


def sense_named(word: str) -> int:
    """1 for a word or letter that means tension, −1 for compression, and 0 for any other."""
    if (match := _SENSE.fullmatch(word)) is None:
        return 0
    return 1 if match["tension"] else -1


def amount_and_sense(cell: str) -> tuple[str, int]:
    """Split a cell such as `2.03 kN C` into its amount and its sense, which is 0 if none is given."""
    if match := _SENSE_AT_END.search(cell):
        return cell[: match.start()].rstrip(), sense_named(match[0])
    return cell, 0


def is_amount(cell: str) -> bool:
    """Whether it is a number, with or without a unit and a sense. The heading `1Z` is none."""
    if is_number(number_and_unit(cell)[0]):
        return True
    amount, sense = amount_and_sense(cell)
    return bool(sense) and len(cell) > 2 and is_number(number_and_unit(amount)[0])
