"""Tables as text: for the terminal, for the clipboard and as CSV."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from statics_core.base.report import Table

# Plain ASCII numbers can be pasted into other programs.
_ASCII = str.maketrans({"−": "-", "–": "-"})
_STARTS_A_FORMULA = ("=", "+", "-", "@", "\t", "'")


class Notation(NamedTuple):
    """What parts the columns of a CSV file, and what parts a number's decimals from the rest."""

    delimiter: str
    decimal_mark: str


INTERNATIONAL, CONTINENTAL = Notation(",", "."), Notation(";", ",")


def table_text(table: Table) -> str:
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
    """A spreadsheet takes a cell that starts with an apostrophe for text, not for a formula."""
    return f"'{text}" if text.lstrip().startswith(_STARTS_A_FORMULA) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and text[1:].lstrip().startswith(_STARTS_A_FORMULA) else text


def delimited(
    rows: Iterable[Sequence[str | float | None]], delimiter: str = ",", decimal_mark: str = "."
) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(
        [
            guarded(cell)
            if isinstance(cell, str)
            else ""
            if cell is None
            else f"{cell + 0.0:.15g}".replace(".", decimal_mark)
            for cell in row
        ]
        for row in rows
    )
    return text.getvalue()


def for_spreadsheet(table: Table, rows: Iterable[int], decimal_mark: str) -> str:
    """Tab-separated, with the numbers as they are shown, and then a row for each note."""

    def cell(text: str, numeric: bool) -> str | float | None:
        if not numeric:
            return text
        try:
            return float(text.translate(_ASCII).removesuffix(" %")) / (100 if "%" in text else 1)
        except ValueError:
            return None if text == "–" else text

    body = (
        [cell(text, column.numeric) for text, column in zip(table.row(row), table.columns, strict=True)]
        for row in rows
    )
    headings = [column.heading for column in table.columns]
    notes = ([note.text, *[None] * (len(headings) - 1)] for note in table.notes())
    return delimited([headings, *body, *notes], "\t", decimal_mark)
