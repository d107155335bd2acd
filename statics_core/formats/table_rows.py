"""The rows and cells of a table's text, whatever parts its columns."""

import csv
import io
import re
from collections.abc import Iterator
from typing import NamedTuple

from statics_core.base.errors import InputError
from statics_core.base.unit_symbols import unit_named

from .decimal_marks import is_number

SPACES = " "
# In the order in which they are tried. Commas come last, because they also stand in numbers.
DELIMITERS = ("\t", ";", "|", SPACES, ",")
_INVISIBLE = "\N{ZERO WIDTH NO-BREAK SPACE}\N{ZERO WIDTH SPACE}"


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
    """A cell in quotes may run over several lines."""
    stream = io.StringIO(text, newline=None)
    if delimiter == SPACES:
        yield from (Row(line, _words(words)) for line, words in enumerate(stream, 1))
        return
    reader = csv.reader(stream, delimiter=delimiter, skipinitialspace=True)
    try:
        for cells in reader:
            yield Row(reader.line_num, [cell.strip().strip(_INVISIBLE) for cell in cells])
    except csv.Error as error:
        raise InputError(f"line {reader.line_num} cannot be read as CSV: {error}.") from None


def _words(line: str) -> list[str]:
    """A unit stays with the number or the heading before it. A no-break space parts nothing."""
    cells: list[str] = []
    for word in re.findall(r"\[[^\]]*\]|[^ \t\n:=]+", line.strip(_INVISIBLE)):
        is_its_unit = cells and (unit_named(word) if is_number(cells[-1]) else word[0] in "[(")
        if is_its_unit and cells[-1][0] not in "[(":
            cells[-1] += f" {word}"
        else:
            cells.append(word)
    return cells


def number_and_unit(cell: str) -> tuple[str, str]:
    """A cell such as `7.5 kN` in two. Any other has no unit."""
    if cell[-1:].isdigit() and cell.isascii() and cell.lower() == cell.upper():
        return cell, ""
    for letter in re.finditer(r"(?<=[\d.,\s])[^\d\s.,]", cell[:60]):
        number, unit = cell[: letter.start()].rstrip(), cell[letter.start() :]
        if unit_named(unit) and is_number(number):
            return number, unit
    return cell, ""


def is_amount(cell: str) -> bool:
    """Whether it is a number, with or without a unit."""
    return is_number(number_and_unit(cell)[0])
