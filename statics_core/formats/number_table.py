"""Columns of numbers as they come from a spreadsheet or a logger, under any title and headings."""

import io
import re

from ..errors import InputError
from ..schema import flushed
from ..subjects.drafting import NumberTable
from .csv_import import rows_of
from .decimal_marks import Cell, read_numbers

_NUMBER = re.compile(r"[-+−–]?[\d.,' \N{NO-BREAK SPACE}]*\d[.,]?(?:[eE][-+]?\d+)?")
_MOST_LINES = 100_000


def read_text(text: str, decimal: str | None = None) -> NumberTable:
    """Columns that hold no numbers, such as times and remarks, are left out."""
    lines = [line for line in text.lstrip("\N{ZERO WIDTH NO-BREAK SPACE}").splitlines() if line.strip()]
    if not 0 < len(lines) <= _MOST_LINES:
        raise InputError(f"a table needs from 1 to {_MOST_LINES:,} lines.")
    sample = lines[len(lines) // 2]
    delimiter = next((mark for mark in "\t;|" if mark in sample), "")
    if not delimiter and re.search(r"\d\s+[-+−]?[\d.]", sample):
        text = "\n".join(re.sub(r"\s+(?![\s\[(])", "\t", line.strip()) for line in text.splitlines())
        delimiter = "\t"
    stream = io.StringIO(text.lstrip("\N{ZERO WIDTH NO-BREAK SPACE}"), newline=None)
    rows = [(number, row) for number, row in rows_of(stream, delimiter or ",") if any(row)]
    numeric = [
        [index for index, cell in enumerate(row) if len(cell) < 40 and _NUMBER.fullmatch(cell)]
        for _, row in rows
    ]
    if (first := next((index for index, found in enumerate(numeric) if len(found) > 1), None)) is None:
        raise InputError("this is not a table with two columns of numbers.")
    kept, width = numeric[first], len(rows[first][1])
    # A row that has one of its numbers is no heading, but a damaged row.
    while first and set(kept) & set(numeric[first - 1]):
        first -= 1
    above = [row for _, row in rows[:first][-2:] if sum(map(bool, row)) > 1]
    headings = [" ".join(row[index] for row in above if index < len(row)).strip() for index in kept]
    for number, row in rows[first:]:
        if any(row[width:]) and not delimiter:
            raise InputError(
                f"line {number} has more cells than the first. With decimal commas, put semicolons "
                "between the columns."
            )
    cells = [
        Cell(row[index] if index < len(row) else "", number, str(index + 1))
        for number, row in rows[first:]
        for index in kept
    ]
    numbers = flushed(read_numbers(cells, delimiter or ",", decimal))
    return NumberTable(headings, [numbers[index :: len(kept)] for index in range(len(kept))])
