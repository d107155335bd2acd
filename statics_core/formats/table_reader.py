"""The one reader for tables of bars, points, load tests and attempts, as people and programs save them.

A caller says which layouts it can use. The reader finds the delimiter, the headings, the units and the
decimal mark, passes over titles and totals, and says what it left out.
"""

import contextlib
import itertools
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.numerals import whole
from statics_core.base.progress import Progress, unwatched
from statics_core.base.schema import shown
from statics_core.base.text import N_, Message, _, joined, ngettext, paragraph
from statics_core.base.unit_symbols import Amounts, column_unit_named
from statics_core.base.units import Quantity

from .decimal_marks import Cell, read_numbers
from .table_headings import (
    NO_UNIT,
    Header,
    KnownColumn,
    Layout,
    folded,
    header_of,
    headers_in,
    missing,
    unit_in,
)
from .table_rows import (
    DELIMITERS,
    SPACES,
    Row,
    amount_and_sense,
    is_amount,
    number_and_unit,
    rows_of,
    sense_named,
)
from .table_titles import stated_unit
from .table_totals import is_total_word, labels_total, mentions_total, rows_of_sums
from .tables import unguarded

# Columns that give the unit of each row's numbers. Any layout may list them as optional.
UNIT_COLUMNS = (
    KnownColumn("length_unit", ("lengthunit|langeneinheit",)),
    KnownColumn("force_unit", ("forceunit|krafteinheit",)),
    KnownColumn("unit", ("units?|einheit|unite",)),
)
_ROWS_SEARCHED = 100
_CHARACTERS_SEARCHED = 100_000
_UNIT_FROM_TITLE: dict[Quantity, Message] = {
    "length": N_("Took the lengths to be in {unit}, as line {line} says."),
    "force": N_("Took the forces to be in {unit}, as line {line} says."),
}
_MOST_LINES_NAMED = 6
_MOST_COLUMNS_NAMED = 40
# Fewer numbers than this are too often the sums of those above by chance.
_TELLING_COLUMNS = 4
_NOTHING = frozenset(["", "-", "–", "—"])


class FoundTable(NamedTuple):
    """The rows of one layout: the line on which each stands, and the columns that are there."""

    lines: list[int]
    texts: dict[KnownColumn, list[str]]
    amounts: dict[KnownColumn, Amounts]


class Reading(NamedTuple):
    """The tables that were found in a text, and sentences for the user on how it was read.

    `left_out` tells of unused columns and tables, `totals` and `without_data` of rows that were skipped, and
    `assumed` of units that were taken from a title.
    """

    tables: dict[Layout, FoundTable]
    left_out: list[str]
    totals: list[str]
    without_data: list[str]
    assumed: list[str]

    @property
    def notes(self) -> list[str]:
        """All that the user should be told of the reading."""
        return [*self.assumed, *self.left_out, *self.totals, *self.without_data]


class _TableStart(NamedTuple):
    """How a text begins: its delimiter, its first headers, and the last line before their rows."""

    delimiter: str
    headers: list[Header]
    line: int
    width: int


class TableReader:
    """Reads the tables in a text that have one of the given layouts.

    Making one finds where the first table begins, or raises an InputError that says which columns are
    missing.
    """

    def __init__(self, text: str, layouts: Sequence[Layout]) -> None:
        self._text = text.rstrip("\x1a\0")
        self._layouts = layouts
        if not self._text.strip():
            raise InputError(_("The table is empty."))
        self._samples = {delimiter: self._sample(delimiter) for delimiter in DELIMITERS}
        self._start = self._by_headings() or self._by_position() or self._refuse()

    @property
    def first_layout(self) -> Layout:
        return self._start.headers[0].layout

    def read(self, decimal: str | None = None, progress: Progress = unwatched) -> Reading:
        """Read all the rows. `decimal` is "point" or "comma", if the user has chosen the decimal mark."""
        start = self._start
        lines = self._text.count("\n") + self._text.count("\r") + 1
        sorter = _RowSorter(self._layouts, start)
        for above, row, below in _with_neighbours(rows_of(self._text, start.delimiter)):
            if row.line % 2000 == 0:
                progress(0.7 * row.line / lines)
            if row.line > start.line:
                sorter.take(row, above, below)
            elif row.line < start.line or not headers_in(row, above, self._layouts):
                sorter.titles.append(row)
        gathered = list(sorter.gathered.values())
        cells = [cell for table in gathered for column in table.cells.values() for cell in column if cell]
        numbers = iter(read_numbers(cells, start.delimiter, decimal))
        tables = {table.layout: sorter.without_sums(table, table.finished(numbers)) for table in gathered}
        assumed = _take_stated_units(tables.values(), sorter.titles)
        return Reading(tables, sorter.left_out(), sorter.totals(), sorter.without_data(), assumed)

    def _sample(self, delimiter: str) -> list[Row]:
        """The first rows as this delimiter would part them, as far as they can be read."""
        rows: list[Row] = []
        with contextlib.suppress(InputError):
            rows += itertools.islice(rows_of(self._text[:_CHARACTERS_SEARCHED], delimiter), _ROWS_SEARCHED)
        return rows

    def _by_headings(self) -> _TableStart | None:
        """The first row that names all the columns of a layout. Spaces part headings only if nothing else
        does."""
        starts = []
        for delimiter, rows in self._samples.items():
            for above, row, below in _with_neighbours(rows):
                if row.has_numbers or (delimiter == SPACES and re.search(r"[,;|]", "".join(row.cells))):
                    continue
                if (headers := headers_in(row, above, self._layouts)) and not _heads(
                    below, row, self._layouts
                ):
                    starts.append(_TableStart(delimiter, headers, row.line, len(row.cells)))
                    break
        return min(starts, key=lambda start: (start.delimiter == SPACES, start.line), default=None)

    def _by_position(self) -> _TableStart | None:
        """The first row whose cells fit a layout that needs no headings."""
        for delimiter, rows in self._samples.items():
            filled = [row for row in rows if row.filled]
            for index, row in enumerate(filled):
                if layout := next((one for one in self._layouts if _is_row_of(one, row, delimiter)), None):
                    if start := _headed_by(filled[:index], row, layout, delimiter):
                        return start
                    break
        return None

    def _refuse(self) -> _TableStart:
        """Raise the error for a text without a usable table, naming the columns that its best row lacks."""
        layout = self._layouts[0]
        rows = (row for rows in self._samples.values() for row in rows)
        lacking = min(
            (missing(header_of(row.cells, layout)) for row in rows), key=len, default=layout.required
        )
        needed = joined(column.name for column in layout.required)
        if len(lacking) == len(layout.required):
            raise InputError(
                _("The table needs the columns {needed}, but no row has these headings.", needed=needed)
            )
        absent = joined(column.name for column in lacking)
        raise InputError(
            ngettext(
                "The table needs the columns {needed}, but it lacks the column {absent}.",
                "The table needs the columns {needed}, but it lacks the columns {absent}.",
                len(lacking),
                needed=needed,
                absent=absent,
            )
        )


def _take_stated_units(tables: Iterable[FoundTable], titles: list[Row]) -> list[str]:
    """Give lengths or forces the unit that a title states, if none of them has its own, and say so."""
    every = [amounts for table in tables for amounts in table.amounts.values()]
    texts = [(row.line, " ".join(row.filled)) for row in titles[:_ROWS_SEARCHED]]
    sentences = []
    for quantity, sentence in _UNIT_FROM_TITLE.items():
        sizes = [amounts.sizes for amounts in every if amounts.quantity == quantity]
        if sizes and all(np.isnan(one).all() for one in sizes) and (stated := stated_unit(texts, quantity)):
            line, spelling, unit = stated
            for one in sizes:
                one.fill(unit.size)
            sentences.append(sentence(unit=spelling, line=line))
    return sentences


def _with_neighbours(rows: Iterable[Row]) -> Iterator[tuple[Row, Row, Row]]:
    """Each row between the one above and the one below. Beyond the ends those are empty."""
    above = Row(0, [])
    row = None
    for below in itertools.chain(rows, [above]):
        if row is not None:
            yield above, row, below
            above = row
        row = below


def _heads(row: Row, above: Row, layouts: Sequence[Layout]) -> bool:
    """Whether this row is a heading, so that the one above can only be its upper half."""
    return _may_be_a_heading(row) and bool(headers_in(row, above, layouts))


def _may_be_a_heading(row: Row) -> bool:
    return not row.has_numbers and len(row.filled) > 1


def _spaced(row: Row, layout: Layout, width: int) -> Row:
    """Rejoin cells that were parted at spaces: the words of a name, and a force with its sense."""
    if len(row.cells) > width and layout.required[-1].has_senses and sense_named(row.cells[-1]):
        row = Row(row.line, [*row.cells[:-2], " ".join(row.cells[-2:])])
    extra = len(row.cells) - width
    if extra <= 0 or layout.required[0].holds_numbers:
        return row
    return Row(row.line, [" ".join(row.cells[: extra + 1]), *row.cells[extra + 1 :]])


def _is_row_of(layout: Layout, row: Row, delimiter: str) -> bool:
    """Whether this row could be data of a layout that needs no headings."""
    if delimiter == SPACES:
        if any(cell.endswith(",") or ";" in cell for cell in row.cells):
            return False
        row = _spaced(row, layout, len(layout.required))
    cells = row.filled
    return (
        layout.may_lack_headings
        and len(cells) == len(layout.required)
        and all(
            is_amount(cell)
            for cell, column in zip(cells, layout.required, strict=True)
            if column.holds_numbers
        )
    )


def _headed_by(before: list[Row], first: Row, layout: Layout, delimiter: str) -> _TableStart | None:
    """The start of a table whose first sound row is this one. Headings that are not understood may stand
    over a table of two columns, but over no wider one, since its order would be a guess."""
    if delimiter == SPACES:
        first = _spaced(first, layout, len(layout.required))
    places = [place for place, cell in enumerate(first.cells) if cell]
    line = first.line - 1
    # A row with a number where the table has one is no title, but a damaged row.
    while (
        before and any(is_amount(before[-1].cell(place)) for place in places) and len(before[-1].filled) > 1
    ):
        line = before.pop().line - 1
    above = [row for row in before[-2:] if len(row.filled) > 1 and not row.has_numbers]
    if delimiter == SPACES:
        above = [row for row in above if len(row.cells) == len(places)]
    if above and len(places) > 2:
        return None
    headings = [" ".join(row.cell(place) for row in above).strip() for place in places]
    named = header_of(headings, Layout(layout.required)).places
    free = (index for index in range(len(places)) if index not in named.values())
    order = {column: named[column] if column in named else next(free) for column in layout.required}
    header = Header(
        layout,
        {column: places[index] for column, index in order.items()},
        {column: unit_in(headings[index]) for column, index in order.items()},
        {},
    )
    return _TableStart(delimiter, [header], line, len(first.cells))


@dataclass
class _Gathered:
    """The cells of one layout, before its numbers are read. An empty cell is None.

    `suspects` are the rows, by their index, that are totals if their numbers say so.
    """

    layout: Layout
    lines: list[int] = field(default_factory=list)
    texts: dict[KnownColumn, list[str]] = field(default_factory=dict)
    cells: dict[KnownColumn, list[Cell | None]] = field(default_factory=dict)
    sizes: dict[KnownColumn, list[float]] = field(default_factory=dict)
    senses: dict[tuple[KnownColumn, int], int] = field(default_factory=dict)
    suspects: list[int] = field(default_factory=list)

    def begin(self, header: Header) -> None:
        """Add the columns of a further header, which earlier parts of the table may have lacked."""
        for column in header.places:
            if not column.holds_numbers:
                self.texts.setdefault(column, [""] * len(self.lines))
            elif column not in self.cells:
                self.cells[column], self.sizes[column] = [None] * len(self.lines), [np.nan] * len(self.lines)

    def add(self, row: Row, header: Header) -> None:
        self.lines.append(row.line)
        for column, texts in self.texts.items():
            text = row.cell(header.places.get(column))
            texts.append(text if text.isalnum() and text.isascii() else plain_name(unguarded(text)))
        of_row = [self.texts[column][-1] for column in UNIT_COLUMNS if column in self.texts]
        for column, cells in self.cells.items():
            text = row.cell(header.places.get(column))
            if column.has_senses:
                text, self.senses[column, len(cells)] = amount_and_sense(text)
            number, unit = number_and_unit(text)
            is_empty = number in _NOTHING and column not in self.layout.required
            cells.append(None if is_empty else Cell(number, row.line, column.name))
            unit = unit or header.units.get(column) or _unit_for(column, of_row)
            self.sizes[column].append(_size_of(unit, column) if unit and not is_empty else np.nan)

    def finished(self, numbers: Iterator[float]) -> FoundTable:
        """Make the table, taking the value of each cell that is not empty from `numbers`."""
        amounts = {
            column: Amounts(
                column.quantity,
                np.array([next(numbers) if cell else np.nan for cell in cells], dtype=float),
                np.array(self.sizes[column], dtype=float),
            )
            for column, cells in self.cells.items()
        }
        for (column, row), sense in self.senses.items():
            amounts[column].values[row] = with_sense(amounts[column].values[row], sense, self.lines[row])
        return FoundTable(self.lines, self.texts, amounts)


def with_sense(force: float, sense: int, line: int) -> float:
    """The force with the sign of its sense, if it has one."""
    if sense > 0 > force:
        raise InputError(
            _(
                "Line {line} calls a negative force tension. Give either its sign or its sense, but not "
                "both.",
                line=line,
            )
        )
    return sense * abs(force) if sense else force


def plain_name(name: str) -> str:
    """A name with single spaces and composed accents, so that names which look alike are equal."""
    return unicodedata.normalize("NFC", " ".join(name.split()))


def _unit_for(column: KnownColumn, of_row: list[str]) -> str:
    """Among a row's units, the one for this column, or else one that is not known and must be refused."""
    for text in of_row:
        if (unit := column_unit_named(text)) and unit.measures(column.quantity):
            return text
    return next((text for text in of_row if text not in _NOTHING and not column_unit_named(text)), "")


def _size_of(text: str, column: KnownColumn) -> float:
    """The size of a column's unit in millimetres and newtons. An unknown or unfit unit is refused."""
    if (unit := column_unit_named(text)) is None:
        advice = _("Put only the unit in brackets.") if " " in text else ""
        fault = _(
            "The column {column} names the unit {unit}, which is not known.",
            column=column.name,
            unit=shown(text),
        )
        raise InputError(paragraph(fault, advice))
    if not unit.measures(column.quantity):
        raise InputError(
            _(
                "The column {column} names the unit {unit}, which measures something else.",
                column=column.name,
                unit=shown(text),
            )
        )
    return unit.size


class _RowSorter:
    """Decides for each row whether it is data, a heading, a row of units, a total or a remark."""

    def __init__(self, layouts: Sequence[Layout], start: _TableStart) -> None:
        self._layouts = layouts
        self._delimiter = start.delimiter
        self.gathered: dict[Layout, _Gathered] = {}
        self._unused: dict[str, None] = {}
        self.titles: list[Row] = []
        self._totals: list[int] = []
        self._like_totals: list[int] = []
        self._remarks: list[int] = []
        self._foreign: list[int] = []
        self._begin(start.headers, start.width)

    def _begin(self, headers: list[Header], width: int) -> None:
        self._headers = headers
        self._width = width
        self._last: Row | None = None
        for header in headers:
            self.gathered.setdefault(header.layout, _Gathered(header.layout)).begin(header)
        used = {place for header in headers for place in header.places.values()}
        named = {place: text for header in headers for place, text in header.others.items() if text}
        self._spare = {
            place: " ".join(named.get(place, f"#{place + 1}").split())
            for place in range(width if headers else 0)
            if place not in used
        }

    def take(self, row: Row, above: Row, below: Row) -> None:
        if not any(row.cells):
            return
        if _may_be_a_heading(row):
            if headers := headers_in(row, above, self._layouts):
                self._begin(headers, len(row.cells))
                return
            if self._last and self._last.has_numbers and not mentions_total(row.filled[0]):
                if _heads(below, row, self._layouts):
                    return
                if len(above.filled) < 2:
                    self._foreign.append(row.line)
                    self._begin([], 0)
        if self._headers and not self._takes_units(row):
            self._take_data(row)

    def _takes_units(self, row: Row) -> bool:
        """Take note of a row of units, if this is one."""
        if self._last is not None and row.has_numbers:
            return False
        cells = [
            (header, column, row.cell(place).strip("[]()").removeprefix("in "))
            for header in self._headers
            for column, place in header.places.items()
            if column.holds_numbers or column in header.layout.required
        ]
        named = [(header, column, text) for header, column, text in cells if folded(text) not in NO_UNIT]
        units = [(header, column, text) for header, column, text in named if column.holds_numbers]
        if not all(column_unit_named(text) for _header, _column, text in units) or (named and not units):
            return False
        for header, column, text in units:
            header.units[column] = text
        return bool(units) or self._last is None

    def _is_total(self, row: Row) -> bool:
        """Whether the row is labelled as a total.

        The label stands in its first cell or its name or, if it has no name, in any other cell.
        """
        names = [name for header in self._headers if (name := _name_in(row, header))]
        if any(map(labels_total, (row.filled[0], *names))):
            return True
        return not names and any(is_total_word(cell) for cell in row.filled if not cell[-1].isdigit())

    def _may_be_total(self, row: Row, header: Header) -> bool:
        """Whether it lacks the name that the first row has, or a remark speaks of a total."""
        texts = self.gathered[header.layout].texts
        if _name_in(row, header):
            return False
        has_names = any(any(names[:1]) for column, names in texts.items() if column.names_rows)
        return has_names or any(map(mentions_total, row.cells))

    def without_sums(self, gathered: _Gathered, table: FoundTable) -> FoundTable:
        """The table without the totals that only their numbers give away."""
        required = [
            table.amounts[column].values for column in gathered.layout.required if column.holds_numbers
        ]
        if not required or not table.lines:
            return table
        values = np.column_stack(required)
        last = len(table.lines) - 1
        if not (totals := rows_of_sums(values, gathered.suspects)):
            is_named = any(names[last] for column, names in table.texts.items() if column.names_rows)
            if len(required) >= _TELLING_COLUMNS and not is_named and rows_of_sums(values, [last]):
                self._like_totals.append(table.lines[last])
            return table
        self._totals += [table.lines[row] for row in totals]
        kept = np.delete(np.arange(len(values)), totals).tolist()
        return FoundTable(
            [table.lines[row] for row in kept],
            {column: [texts[row] for row in kept] for column, texts in table.texts.items()},
            {
                column: Amounts(one.quantity, one.values[kept], one.sizes[kept])
                for column, one in table.amounts.items()
            },
        )

    def _take_data(self, row: Row) -> None:
        if self._is_total(row):
            self._totals.append(row.line)
            return
        if self._delimiter == SPACES:
            row = _spaced(row, self._headers[0].layout, self._width)
        holders = [header for header in self._headers if _has_data(row, header)]
        if not holders:
            self._remarks.append(row.line)
            self.titles.append(row)
            return
        if any(row.cells[self._width :]):
            raise InputError(
                _(
                    "Line {line} has more cells than there are headings. With decimal commas, put "
                    "semicolons between the columns.",
                    line=row.line,
                )
            )
        for header in holders:
            gathered = self.gathered[header.layout]
            if self._may_be_total(row, header):
                gathered.suspects.append(len(gathered.lines))
            gathered.add(row, header)
        for place in [place for place in self._spare if row.cell(place)]:
            self._unused[self._spare.pop(place)] = None
        self._last = row

    def left_out(self) -> list[str]:
        """Sentences on the columns and the further tables that were not used."""
        sentences = []
        if self._unused:
            columns = joined(self._unused, _MOST_COLUMNS_NAMED)
            sentences.append(
                ngettext(
                    "Left out the column {columns}.",
                    "Left out the columns {columns}.",
                    len(self._unused),
                    columns=columns,
                )
            )
        sentences += [
            _("Left out the table that begins in line {line}.", line=line) for line in self._foreign
        ]
        return sentences

    def totals(self) -> list[str]:
        """Sentences on the rows that are totals, or look like them."""
        sentences = []
        if lines := sorted(self._totals):
            sentences.append(
                ngettext(
                    "Skipped the totals in line {lines}.",
                    "Skipped the totals in lines {lines}.",
                    len(lines),
                    lines=_line_numbers(lines),
                )
            )
        if lines := self._like_totals:
            sentences.append(
                ngettext(
                    "Took line {lines}, though it equals the sums above it. Remove it if it is a total.",
                    "Took lines {lines}, though they equal the sums above them. Remove them if they are "
                    "totals.",
                    len(lines),
                    lines=_line_numbers(lines),
                )
            )
        return sentences

    def without_data(self) -> list[str]:
        """A sentence on the rows that hold no data, if there are any."""
        if not (lines := self._remarks):
            return []
        return [
            ngettext(
                "Found nothing to take in line {lines}.",
                "Found nothing to take in lines {lines}.",
                len(lines),
                lines=_line_numbers(lines),
            )
        ]


def _name_in(row: Row, header: Header) -> str:
    name = next((row.cell(place) for column, place in header.places.items() if column.names_rows), "")
    return "" if name in _NOTHING else name


def _has_data(row: Row, header: Header) -> bool:
    """Whether any cell that the table is about is filled. A lone text is a title or a remark."""
    required = header.layout.required
    essential = [column for column in required if column.holds_numbers] or required
    if all(row.cell(header.places[column]) in _NOTHING for column in essential):
        return False
    return len(row.cells) - row.cells.count("") > 1 or row.has_numbers


def _line_numbers(lines: list[int]) -> str:
    return joined(map(whole, lines), _MOST_LINES_NAMED)
