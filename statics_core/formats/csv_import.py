"""Line work from tables: bars by their coordinates, joints with the members between them, or points."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Numbers
from statics_core.base.progress import Progress, unwatched
from statics_core.base.schema import Name, Text, convert, shown, suggestion
from statics_core.base.text import joined
from statics_core.base.unit_symbols import Amounts
from statics_core.base.units import MILLIMETRES, LengthUnit, counted, listed
from statics_core.subjects.structure.model.structure import MOST_BARS, check_size

from . import bar_columns as columns
from .encodings import NOT_UNICODE, decoded_table
from .line_work import LineWork, MemberData, Use
from .point_lists import runs_of
from .table_headings import Column, Layout
from .table_reader import Reading, Table, TableReader

_BARS = {ends.layout: ends for ends in columns.BAR_ENDS}
_FOUR_NUMBERS = re.compile(r"^(?:[^\n\d]*+\d[^\n,;\t|]*+[,;\t|]){3}[^\n\d]*+\d", re.MULTILINE)


class MembersWanted(InputError):
    """A table has joints, but says nothing of the bars between them."""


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
    """`members` is a second file, with the bars between the joints of the first."""
    texts = [decoded_table(one, encoding) for one in (content, members) if one is not None]
    work = read_text(texts[0][0], decimal, progress, use, texts[1][0] if len(texts) > 1 else None)
    names = (*work.members.names, *work.members.joints.values())
    if not all(is_certain for _, is_certain in texts) and not all(name.isascii() for name in names):
        work.warn(NOT_UNICODE)
    return work


def read_text(
    text: str,
    decimal: str | None = None,
    progress: Progress = unwatched,
    use: Use = Use.BARS,
    members: str | None = None,
) -> LineWork:
    points = columns.JOINTS if use is Use.BARS else columns.POINTS
    reader = TableReader(text, [*_BARS, *points, columns.MEMBERS])
    if reader.first_layout in _BARS and text.count("\n") > MOST_BARS:
        check_size(sum(1 for _ in _FOUR_NUMBERS.finditer(text)) - 1)
    readings = [reader.read(decimal, progress)]
    if members is not None:
        readings.append(_members_in(members, decimal))
    tables = {layout: table for reading in readings for layout, table in reading.tables.items()}
    work, used = _line_work(tables, points, use)
    work.notes[:0] = [
        note for reading in readings for note in (*reading.assumed, *reading.left_out, *reading.skipped)
    ]
    for layout, table in tables.items():
        if layout not in used and table.lines:
            names = joined(column.name for column in layout.required)
            work.warn(f"the table with the columns {names}, from line {table.lines[0]} on, was not used.")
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
        error.args = (f"in the file of members, {error}",)
        raise


def _line_work(
    tables: dict[Layout, Table], points: Sequence[Layout], use: Use
) -> tuple[LineWork, list[Layout]]:
    """The lines, and the layouts of the tables that they come from."""
    if bars := next((layout for layout in _BARS if layout in tables), None):
        return _of_bar_ends(tables[bars], _BARS[bars]), [bars]
    if (joints := next((layout for layout in points if layout in tables), None)) is None:
        raise InputError(
            "the table says which joints the bars connect, but not where those are. Import the table of "
            "joints, with this one as its members (--members)."
        )
    if columns.MEMBERS in tables:
        return _of_members(tables[joints], tables[columns.MEMBERS]), [joints, columns.MEMBERS]
    if use is Use.BARS:
        raise MembersWanted(
            "the table has points, but no bars between them. Add a table with the columns start and end, "
            "under it or as a second file (--members); or import the points into a vault or a section."
        )
    places, unit = _coordinates(tables[joints], [[columns.X, columns.Y, columns.Z]])
    work = runs_of(places[:, 0], tables[joints].texts.get(columns.ROW), use)
    work.unit = unit
    return work, [joints]


def _of_bar_ends(table: Table, ends: columns.BarEnds) -> LineWork:
    for first, second in ends.axes.values():
        if (first in table.amounts) != (second in table.amounts):
            lone = first if first in table.amounts else second
            raise InputError(
                f"the table has the column {lone.name} alone; give both {first.name} and {second.name}, "
                "or neither."
            )
    places, unit = _coordinates(table, list(zip(*ends.axes.values(), strict=True)))
    return _with_member_data(LineWork(places, unit), table)


def _of_members(joints: Table, members: Table) -> LineWork:
    places, unit = _coordinates(joints, [[columns.X, columns.Y, columns.Z]])
    names = _names(joints, columns.JOINT) or [str(number + 1) for number in range(len(places))]
    rows: dict[str, int] = {}
    for row, name in enumerate(names):
        if (places[rows.setdefault(name, row)] != places[row]).any():
            raise InputError(
                f"line {joints.lines[row]} gives joint {name} again, after line {joints.lines[rows[name]]}."
            )
    ends = list(zip(_names(members, columns.START), _names(members, columns.END), strict=True))
    for line, pair in zip(members.lines, ends, strict=True):
        for name in pair:
            if name not in rows:
                hint = suggestion(name, names[:500])
                raise InputError(f"the member in line {line} ends at the unknown joint {shown(name)}{hint}.")
    indices = np.array([[rows[name] for name in pair] for pair in ends], dtype=np.intp).reshape(-1, 2)
    work = _with_member_data(LineWork(places[indices, 0], unit), members)
    named = {tuple(places[row, 0].tolist()): name for name, row in rows.items() if name}
    work.members = work.members._replace(joints=named)
    if unused := sorted(set(rows.values()) - set(indices.ravel().tolist())):
        work.notes.append(f"Left out {listed('joint', (names[row] for row in unused))}, where no bar ends.")
    if columns.JOINT not in joints.texts:
        work.warn("the joints have no names, so they were numbered from 1 in the order of their rows.")
    return work


def _coordinates(table: Table, points: Sequence[Sequence[Column]]) -> _Points:
    """For each row, the points that have these columns for x, y and z. A column that is not there is zero."""
    check_size(len(table.lines))
    empty = Amounts("length", np.zeros(len(table.lines)), np.full(len(table.lines), np.nan))
    given = [table.amounts.get(column, empty) for point in points for column in point]
    values, sizes = np.array([one.values for one in given]), np.array([one.sizes for one in given])
    for column, amounts in zip((column for point in points for column in point), given, strict=True):
        if 0 < (is_empty := np.isnan(amounts.values)).sum() < len(is_empty):
            raise InputError(f"line {table.lines[is_empty.argmax()]}, column {column.name} is empty.")
    named = list(dict.fromkeys(sizes[~np.isnan(sizes)].tolist()))
    symbols = {size: symbol for symbol, size in MILLIMETRES.items()}
    if len(named) > 1 and any(one.lacks_a_unit for one in given):
        units = listed("unit", sorted(symbols.get(size, "dm") for size in named))
        raise InputError(f"the table names the {units}, but none for some coordinates; name a unit for each.")
    unit = symbols.get(named[0], "m") if named else None
    if unit:
        values = values * (np.where(np.isnan(sizes), named[0], sizes) / MILLIMETRES[unit])
    return _Points(np.nan_to_num(values).T.reshape(-1, len(points), 3), unit)


def _names(table: Table, column: Column) -> list[str]:
    """A spreadsheet may have saved the name 3 as 3.0."""
    names = table.texts.get(column, [])
    if all(re.fullmatch(r"\d+[.,]0+", name) for name in names):
        names = [re.split("[.,]", name)[0] for name in names]
    return [
        name and convert(name, Name, (f"the name in line {line}",))
        for line, name in zip(table.lines, names, strict=False)
    ]


def _with_member_data(work: LineWork, table: Table) -> LineWork:
    names = _names(table, columns.MEMBER)
    if len(names) > 1 and len(set(names)) == 1 and names[0]:
        work.notes.append(f"Numbered the bars, since the table calls them all {shown(names[0])}.")
        names = []
    amounts = {
        column.name: table.amounts[column]
        for column in columns.AMOUNTS
        if column in table.amounts and np.nan_to_num(table.amounts[column].values).any()
    }
    for key, given in amounts.items():
        if (is_negative := given.values < 0).any():
            raise InputError(f"line {table.lines[is_negative.argmax()]}, column {key} is below zero.")
    labels = {
        column.name: convert(table.texts[column], list[Text], (f"the column {column.name}",))
        for column in columns.LABELS
        if any(table.texts.get(column, ()))
    }
    work.members = MemberData(names, amounts, labels)
    if amounts or labels:
        work.notes.append(f"Kept {joined([*amounts, *labels])} for {counted(len(table.lines), 'row')}.")
    return work
