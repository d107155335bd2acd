"""Tables as text: for the terminal, for the clipboard and as CSV."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from statics_core.base.numerals import NO_VALUE, number_in
from statics_core.base.report import Table

# Plain ASCII numbers can be pasted into other programs.
_ASCII = str.maketrans({"−": "-", "–": "-"})
_STARTS_A_FORMULA = ("=", "+", "-", "@", "\t", "'")


class CsvNotation(NamedTuple):
    """What parts the columns of a CSV file, and what parts a number's decimals from the rest."""

    delimiter: str
    decimal_mark: str


INTERNATIONAL, CONTINENTAL = CsvNotation(",", "."), CsvNotation(";", ",")


def table_text(table: Table) -> str:
    """A table in aligned columns for the terminal, with its caption above and its notes below."""
    rows = [[column.heading for column in table.columns], *table.rows()]
    rows = [[row[0], *(cell.translate(_ASCII) for cell in row[1:])] for row in rows]
    widths = [max(map(len, cells)) for cells in zip(*rows, strict=True)]
    lines = (
        "  ".join(
            cell.rjust(width) if column.numeric else cell.ljust(width)
            for cell, width, column in zip(row, widths, table.columns, strict=True)
        ).rstrip()
        for row in rows
    )
    heading = [table.caption] if table.caption else []
    return "\n".join([*heading, *lines, *(note.text for note in table.notes())])


def guarded(text: str) -> str:
    """Put an apostrophe before a text that a spreadsheet would otherwise take for a formula."""
    return f"'{text}" if text.lstrip().startswith(_STARTS_A_FORMULA) else text


def unguarded(text: str) -> str:
    """Take off the apostrophe that `guarded` adds."""
    return text[1:] if text.startswith("'") and text[1:].lstrip().startswith(_STARTS_A_FORMULA) else text


def delimited(
    rows: Iterable[Sequence[str | float | None]], delimiter: str = ",", decimal_mark: str = "."
) -> str:
    """Rows as CSV text, with numbers at full precision."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, lineterminator="\n")
    writer.writerows([_written(cell, decimal_mark) for cell in row] for row in rows)
    return text.getvalue()


def _written(cell: str | float | None, decimal_mark: str) -> str:
    if cell is None:
        return ""
    if isinstance(cell, str):
        return guarded(cell)
    return f"{cell + 0.0:.15g}".replace(".", decimal_mark)  # untranslated: other programs read it


def for_spreadsheet(table: Table, rows: Iterable[int], decimal_mark: str) -> str:
    """Rows of a table as text that can be pasted into a spreadsheet.

    Tabs part the columns, the numbers are rounded as they are shown, and each note gets a row.
    """

    def cell(text: str, numeric: bool) -> str | float | None:
        if not numeric:
            return text
        if text == NO_VALUE:
            return None
        number = number_in(text)
        return text if number is None else number

    body = (
        [cell(text, column.numeric) for text, column in zip(table.row(row), table.columns, strict=True)]
        for row in rows
    )
    headings = [column.heading for column in table.columns]
    notes = ([note.text, *[None] * (len(headings) - 1)] for note in table.notes())
    return delimited([headings, *body, *notes], "\t", decimal_mark)
