"""Line work from tables: bars by their coordinates, joints with the members between them, or points."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Numbers
from statics_core.base.progress import Progress, unwatched
from statics_core.base.schema import Name, Text, convert, did_you_mean, shown
from statics_core.base.text import _, joined, ngettext, paragraph
from statics_core.base.unit_symbols import Amounts
from statics_core.base.units import MILLIMETRES, LengthUnit
from statics_core.subjects.structure.model.structure import MOST_BARS, check_size

from . import bar_columns as columns
from .decimal_marks import EMPTY_CELL
from .encodings import NOT_UNICODE, decoded_table
from .line_work import LineWork, MemberData, Use
from .point_lists import runs_of
from .table_headings import KnownColumn, Layout
from .table_reader import FoundTable, Reading, TableReader

_BARS = {ends.layout: ends for ends in columns.BAR_ENDS}
_FOUR_NUMBERS = re.compile(r"^(?:[^\n\d]*+\d[^\n,;\t|]*+[,;\t|]){3}[^\n\d]*+\d", re.MULTILINE)
_MOST_NAMES_COMPARED = 500


class MembersWanted(InputError):
    """A table has joints, but says nothing of the bars between them."""


class JointsWanted(InputError):
    """A table has the bars between joints, but does not say where those are."""


class _Points(NamedTuple):
    """Coordinates (…, 3), and their unit if the table names one."""

    places: Numbers
    unit: LengthUnit | None


def read(
    content: bytes,
    encoding: str | None = None,
    decimal: str | None = None,
    progress: Progress = unwatched,
    use: Use = Use.BARS,
    members: bytes | None = None,
) -> LineWork:
    """Read the lines in a CSV file.

    `members` is a second file, with the bars between the joints of the first.
    """
    texts = [decoded_table(one, encoding) for one in (content, members) if one is not None]
    work = read_text(texts[0][0], decimal, progress, use, texts[1][0] if len(texts) > 1 else None)
    names = (*work.members.names, *work.members.joints.values())
    if not all(is_certain for __, is_certain in texts) and not all(name.isascii() for name in names):
        work.warn(NOT_UNICODE())
    return work


def read_text(
    text: str,
    decimal: str | None = None,
    progress: Progress = unwatched,
    use: Use = Use.BARS,
    members: str | None = None,
) -> LineWork:
    """Read the lines in a table's text. `members` is a second table, of the bars between joints."""
    points = columns.JOINTS if use is Use.BARS else columns.POINTS
    reader = TableReader(text, [*_BARS, *points, columns.MEMBERS])
    if reader.first_layout in _BARS and text.count("\n") > MOST_BARS:
        check_size(sum(1 for __ in _FOUR_NUMBERS.finditer(text)) - 1)
    readings = [reader.read(decimal, progress)]
    if members is not None:
        readings.append(_members_in(members, decimal))
    tables = {layout: table for reading in readings for layout, table in reading.tables.items()}
    work, used = _line_work(tables, points, use)
    work.notes[:0] = [note for reading in readings for note in reading.notes]
    for layout, table in tables.items():
        if layout not in used and table.lines:
            names = joined(column.name for column in layout.required)
            work.warn(
                _(
                    "The table with the columns {columns}, from line {line} on, was not used.",
                    columns=names,
                    line=table.lines[0],
                )
            )
    return work


def begins_with_points(text: str) -> bool:
    """Whether the table is a list of points for a section or a vault, but no table of joints."""

    def first_layout(points: Sequence[Layout]) -> Layout | None:
        try:
            return TableReader(text, [*_BARS, *points, columns.MEMBERS]).first_layout
        except InputError:
            return None

    return first_layout(columns.JOINTS) is None and first_layout(columns.POINTS) is not None


def _members_in(text: str, decimal: str | None) -> Reading:
    try:
        return TableReader(text, [columns.MEMBERS]).read(decimal)
    except InputError as error:
        # The error keeps its class, by which the window knows to ask for a decimal mark.
        error.args = (paragraph(_("The file of members cannot be read."), error.args[0]),)
        raise


def _line_work(
    tables: dict[Layout, FoundTable], points: Sequence[Layout], use: Use
) -> tuple[LineWork, list[Layout]]:
    """The lines, and the layouts of the tables that they come from."""
    if bars := next((layout for layout in _BARS if layout in tables), None):
        return _of_bar_ends(tables[bars], _BARS[bars]), [bars]
    if (joints := next((layout for layout in points if layout in tables), None)) is None:
        raise JointsWanted(
            _(
                "The table says which joints the bars connect, but not where those are. Import the table "
                "of joints, with this one as its members."
            )
        )
    if columns.MEMBERS in tables:
        return _of_members(tables[joints], tables[columns.MEMBERS]), [joints, columns.MEMBERS]
    if use is Use.BARS:
        raise MembersWanted(
            _(
                "The table has points, but no bars between them. Add a table with the columns {columns}, "
                "under it or as a second file, or import the points as an arch or a section.",
                columns=joined([columns.START.name, columns.END.name]),
            )
        )
    places, unit = _coordinates(tables[joints], [[columns.X, columns.Y, columns.Z]])
    work = runs_of(places[:, 0], tables[joints].texts.get(columns.ROW), use)
    work.unit = unit
    return work, [joints]


def _of_bar_ends(table: FoundTable, ends: columns.BarEnds) -> LineWork:
    """The lines of a table that gives the coordinates of both ends of each bar."""
    for first, second in ends.axes.values():
        if (first in table.amounts) != (second in table.amounts):
            lone = first if first in table.amounts else second
            raise InputError(
                _(
                    "The table has the column {column} alone. Give both {first} and {second}, or neither.",
                    column=lone.name,
                    first=first.name,
                    second=second.name,
                )
            )
    places, unit = _coordinates(table, list(zip(*ends.axes.values(), strict=True)))
    return _with_member_data(LineWork(places, unit), table)


def _of_members(joints: FoundTable, members: FoundTable) -> LineWork:
    """The lines of a table of joints and a table of the members between them."""
    places, unit = _coordinates(joints, [[columns.X, columns.Y, columns.Z]])
    names = _names(joints, columns.JOINT) or [str(number + 1) for number in range(len(places))]
    rows: dict[str, int] = {}
    for row, name in enumerate(names):
        if (places[rows.setdefault(name, row)] != places[row]).any():
            raise InputError(
                _(
                    "Line {line} gives joint {joint} again, at another place than line {earlier}. Rename "
                    "or remove one of the two.",
                    line=joints.lines[row],
                    joint=name,
                    earlier=joints.lines[rows[name]],
                )
            )
    ends = list(zip(_names(members, columns.START), _names(members, columns.END), strict=True))
    for line, pair in zip(members.lines, ends, strict=True):
        for name in pair:
            if name not in rows:
                fault = _(
                    "The member in line {line} ends at the unknown joint {joint}.",
                    line=line,
                    joint=shown(name),
                )
                raise InputError(paragraph(fault, did_you_mean(name, names[:_MOST_NAMES_COMPARED])))
    indices = np.array([[rows[name] for name in pair] for pair in ends], dtype=np.intp).reshape(-1, 2)
    work = _with_member_data(LineWork(places[indices, 0], unit), members)
    named = {tuple(places[row, 0].tolist()): name for name, row in rows.items() if name}
    work.members = work.members._replace(joints=named)
    if unused := sorted(set(rows.values()) - set(indices.ravel().tolist())):
        work.notes.append(
            ngettext(
                "Left out joint {joints}, where no bar ends.",
                "Left out joints {joints}, where no bar ends.",
                len(unused),
                joints=joined(names[row] for row in unused),
            )
        )
    if columns.JOINT not in joints.texts:
        work.warn(_("The joints have no names, so they were numbered from 1 in the order of their rows."))
    return work


def _coordinates(table: FoundTable, points: Sequence[Sequence[KnownColumn]]) -> _Points:
    """For each row, the points that have these columns for x, y and z. A column that is not there is zero."""
    check_size(len(table.lines))
    empty = Amounts("length", np.zeros(len(table.lines)), np.full(len(table.lines), np.nan))
    given = [table.amounts.get(column, empty) for point in points for column in point]
    values, sizes = np.array([one.values for one in given]), np.array([one.sizes for one in given])
    for column, amounts in zip((column for point in points for column in point), given, strict=True):
        if 0 < (is_empty := np.isnan(amounts.values)).sum() < len(is_empty):
            raise InputError(EMPTY_CELL(line=table.lines[is_empty.argmax()], column=column.name))
    named = list(dict.fromkeys(sizes[~np.isnan(sizes)].tolist()))
    symbols = {size: symbol for symbol, size in MILLIMETRES.items()}
    if len(named) > 1 and any(one.lacks_a_unit for one in given):
        units = joined(sorted(symbols.get(size, "dm") for size in named))
        raise InputError(
            _(
                "The table names the units {units}, but none for some coordinates. Name a unit for each "
                "column.",
                units=units,
            )
        )
    unit = symbols.get(named[0], "m") if named else None
    if unit:
        values = values * (np.where(np.isnan(sizes), named[0], sizes) / MILLIMETRES[unit])
    return _Points(np.nan_to_num(values).T.reshape(-1, len(points), 3), unit)


def _names(table: FoundTable, column: KnownColumn) -> list[str]:
    """The names in a column, checked. A spreadsheet may have saved the name 3 as 3.0."""
    names = table.texts.get(column, [])
    if all(re.fullmatch(r"\d+[.,]0+", name) for name in names):
        names = [re.split("[.,]", name)[0] for name in names]
    return [
        name and convert(name, Name, (_("Name in line {line}", line=line),))
        for line, name in zip(table.lines, names, strict=False)
    ]


def _with_member_data(work: LineWork, table: FoundTable) -> LineWork:
    """Give the lines the names, amounts and labels that their table has for them."""
    names = _names(table, columns.MEMBER)
    if len(names) > 1 and len(set(names)) == 1 and names[0]:
        work.notes.append(
            _("Numbered the bars, since the table calls them all {name}.", name=shown(names[0]))
        )
        names = []
    amounts = {
        column.name: table.amounts[column]
        for column in columns.AMOUNTS
        if column in table.amounts and np.nan_to_num(table.amounts[column].values).any()
    }
    for key, given in amounts.items():
        if (is_negative := given.values < 0).any():
            raise InputError(
                _(
                    "Line {line}, column {column} is below zero. Give a positive number, or leave it empty.",
                    line=table.lines[is_negative.argmax()],
                    column=key,
                )
            )
    labels = {
        column.name: convert(table.texts[column], list[Text], (_("Column {column}", column=column.name),))
        for column in columns.LABELS
        if any(table.texts.get(column, ()))
    }
    work.members = MemberData(names, amounts, labels)
    if amounts or labels:
        work.notes.append(
            ngettext(
                "Kept {columns} for {count} row.",
                "Kept {columns} for {count} rows.",
                len(table.lines),
                columns=joined([*amounts, *labels]),
            )
        )
    return work
