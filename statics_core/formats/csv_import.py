"""Bars by their coordinates, from a table as people and spreadsheets save it."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple, cast

import numpy as np

from ..errors import InputError
from ..progress import Progress, unwatched
from ..schema import Name, convert
from ..subjects.structure.model import MOST_BARS, check_size
from ..units import MILLIMETRES, LengthUnit, counted, listed
from .decimal_marks import Cell, read_numbers
from .encodings import NOT_UNICODE, decode_text
from .line_work import LineWork
from .tables import unguarded

COLUMNS = ("x1", "y1", "x2", "y2")
_NAME_COLUMNS = ("member", "bar", "name")
_TOTALS = ("total", "sum", "summe")
_DELIMITERS = ",;\t|"
_LINES_SEARCHED = 100


class _Header(NamedTuple):
    """Rows before `first_row` are title and heading. `units` are those named in the headings."""

    delimiter: str
    first_row: int
    keys: list[str]
    units: set[str]


def read(
    content: bytes, encoding: str | None = None, decimal: str | None = None, progress: Progress = unwatched
) -> LineWork:
    text, is_certain = decoded_table(content, encoding)
    work = read_text(text, decimal, progress)
    if not is_certain and not all(name.isascii() for name in work.names):
        work.warnings.append(NOT_UNICODE)
    return work


def decoded_table(content: bytes, encoding: str | None = None) -> tuple[str, bool]:
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError("this is a spreadsheet's own file; save it as CSV.")
    return decode_text(content, encoding)


def read_text(text: str, decimal: str | None = None, progress: Progress = unwatched) -> LineWork:
    text = text.rstrip("\x1a\0")
    header = _find_header(text)
    check_size(_filled_lines(text, header))
    has_z = {"z1", "z2"} <= set(header.keys)
    if not has_z and (lone := {"z1", "z2"} & set(header.keys)):
        raise InputError(f"the table has the column {lone.pop()} alone; give both z1 and z2, or neither.")
    columns = ("x1", "y1", "z1", "x2", "y2", "z2") if has_z else COLUMNS
    cells, names, units, blanks = list[Cell](), [], set(header.units), 0
    stream = io.StringIO(text, newline=None)
    for number, row in rows_of(stream, header.delimiter):
        if number % 2000 == 0:
            progress(0.7 * stream.tell() / len(text))
        values = dict(zip(header.keys, row, strict=False))
        if (
            number < header.first_row
            or not any(row)
            or list(map(heading_key, row[: len(header.keys)])) == header.keys
        ):
            continue
        plain = {values.get(column, "").strip("[]()").lower() for column in COLUMNS}
        if plain <= {"", "-", *MILLIMETRES} or _name(values, number).lower().rstrip(":") in _TOTALS:
            units |= plain & MILLIMETRES.keys()
            blanks += 1
            continue
        if any(row[len(header.keys) :]):
            raise InputError(
                f"line {number} has more cells than the header. With decimal commas, "
                "put semicolons between the columns."
            )
        cells += (Cell(values.get(column, ""), number, column) for column in columns)
        names.append(_name(values, number))
        units |= {values.get("lengthunit", "").lower()} - {""}
        check_size(len(names))
    if len(units) > 1 or not units <= MILLIMETRES.keys():
        raise InputError(
            f"the table names the {listed('unit', sorted(units))}; all columns need "
            f"the same one of {', '.join(MILLIMETRES)}."
        )
    ends = np.array(read_numbers(cells, header.delimiter, decimal)).reshape(-1, 2, len(columns) // 2)
    notes = [f"Skipped {counted(blanks, 'row')} with no bar."] * bool(blanks)
    solid = np.pad(ends, ((0, 0), (0, 0), (0, int(not has_z))))
    return LineWork.of(solid, cast(LengthUnit | None, next(iter(units), None)), names=names, notes=notes)


def _filled_lines(text: str, header: _Header) -> int:
    """A quick count of the rows with numbers, for refusing a huge table at once."""
    if text.count("\n") <= MOST_BARS:
        return 0
    digits = re.escape(header.delimiter).join(
        [r"[^\n\d]*+\d[^\n" + re.escape(header.delimiter) + "]*+"] * len(COLUMNS)
    )
    return sum(1 for _ in re.finditer(f"^{digits}", text, re.MULTILINE)) - header.first_row + 1


def _name(values: dict[str, str], number: int) -> str:
    name = unguarded(next((values[column] for column in _NAME_COLUMNS if values.get(column)), ""))
    name = unicodedata.normalize("NFC", " ".join(name.split()))
    return name and convert(name, Name, (f"the name in line {number}",))


def rows_of(stream: io.StringIO, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(stream, delimiter=delimiter, skipinitialspace=True)
    try:
        for row in reader:
            yield reader.line_num, [cell.strip().strip("\ufeff\u200b") for cell in row]
    except csv.Error as error:
        raise InputError(f"line {reader.line_num} cannot be read as CSV: {error}.") from None


def heading_key(heading: str) -> str:
    return re.sub(r"[\[(].*|[\s_#-]", "", unicodedata.normalize("NFKC", heading).lower())


def _find_header(text: str) -> _Header:
    lines = re.split(r"\r\n?|\n", text[:200_000])[:_LINES_SEARCHED]
    best: list[str] = []
    for number, line in enumerate(lines, 1):
        for delimiter in _DELIMITERS:
            for _, row in rows_of(io.StringIO(line[:20_000]), delimiter):
                keys = list(map(heading_key, row))
                best = max(best, [column for column in COLUMNS if column in keys], key=len)
                if len(best) == len(COLUMNS):
                    return _header(delimiter, number, row)
    first = next((line.strip() for line in lines if line.strip()), "")
    for delimiter in "\t;,":
        if len(cells := first.split(delimiter)) == len(COLUMNS) and all(
            re.fullmatch(r"[-−+\d.,eE\s]+", cell) for cell in cells
        ):
            return _Header(delimiter, 1, list(COLUMNS), set())
    if not text.strip():
        raise InputError("the table is empty.")
    lacking = (
        f"it lacks {listed('the column', [column for column in COLUMNS if column not in best])}"
        if best
        else "no row names them"
    )
    raise InputError(f"the table needs the columns x1, y1, x2 and y2, and {lacking}.")


def _header(delimiter: str, number: int, row: list[str]) -> _Header:
    keys = list(map(heading_key, row))
    for column in COLUMNS:
        if keys.count(column) > 1:
            raise InputError(f"line {number} has the column {column} twice.")
    headings = [row[keys.index(column)].lower() for column in COLUMNS]
    units = {match[1] for heading in headings if (match := re.search(r"[\[(]\s*(\w+)\s*[\])]", heading))}
    return _Header(delimiter, number + 1, keys, units)
