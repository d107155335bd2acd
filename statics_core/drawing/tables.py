"""Tables on paper, in one column beside the plans or flowing over pages of their own."""

from collections.abc import Iterator, Sequence

from statics_core.base.geometry import Box
from statics_core.base.report import Table

from .font import elided, text_width, wrapped
from .pens import PENS
from .plate import Plate, line, write

_ROW = 3.7
_TITLE = 6.0
_SPACE_BELOW = 3.0
_PADDING = 2.6
_BETWEEN_COLUMNS = 6.0
_FEWEST_ROWS = 4
_WIDEST_CELL = 36.0
# A column that is left empty has room to write in.
_BLANK = 13.0


class TableOnPaper:
    """A table with its cells written and its columns measured."""

    def __init__(self, table: Table) -> None:
        size = PENS["text"].size
        self._table = table
        self._headings = [column.heading for column in table.columns]
        self.rows = [[elided(cell, size, _WIDEST_CELL) for cell in row] for row in table.rows()]
        self._widths = [
            max(text_width(cell, size) if cell or any(cells[1:]) else _BLANK for cell in cells) + _PADDING
            for cells in zip(self._headings, *self.rows, strict=True)
        ]
        self.width = max(sum(self._widths), text_width(table.caption or table.title, PENS["heading"].size))
        self._notes = [
            ("warning-text" if note.severity else "faint-text", text)
            for note in table.notes()
            for text in wrapped(note.text, size, self.width - _PADDING)
        ]

    def height(self, rows: int) -> float:
        """The height of a run of this many rows.

        The notes stand under every run, since each may be read by itself.
        """
        return _TITLE + _ROW * (rows + 1 + len(self._notes)) + _SPACE_BELOW

    def draw(self, top_left: complex, width: float, first: int, count: int) -> Plate:
        """Draw `count` rows from the `first` on, under the title and the headings."""
        plate: Plate = [write("heading", self._table.caption or self._table.title, top_left - 3j)]
        stretch = width / sum(self._widths)
        for index, cells in enumerate([self._headings, *self.rows[first : first + count]]):
            start = top_left - 1j * (_TITLE + _ROW * (index + 1))
            plate.append(line("hairline" if index else "rule", start, start + width))
            at = start + 0.5j * _ROW
            for cell, column, cell_width in zip(cells, self._table.columns, self._widths, strict=True):
                role = "faint-text" if not index else "warning-text" if column.alarm else "text"
                right = at + cell_width * stretch
                plate.append(
                    write(role, cell, right - 1.0, "right") if column.numeric else write(role, cell, at + 1.2)
                )
                at = right
        for index, (role, text) in enumerate(self._notes, count + 1):
            plate.append(write(role, text, top_left + complex(1.2, -_TITLE - _ROW * (index + 0.7))))
        return plate


def _columns(tables: Sequence[TableOnPaper], height: float) -> list[list[tuple[TableOnPaper, int, int]]]:
    """For each column of this height, its runs of rows: the table, the first row and how many."""
    columns: list[list[tuple[TableOnPaper, int, int]]] = [[]]
    free = height
    for table in tables:
        done = 0
        while (left := len(table.rows) - done) > 0:
            count = min(int((free - table.height(0)) / _ROW + 1e-6), left)
            if count < min(left, _FEWEST_ROWS) and columns[-1]:
                columns.append([])
                free = height
                continue
            columns[-1].append((table, done, max(count, 1)))
            done = done + max(count, 1)
            free = free - table.height(count)
    return columns


def possible_sizes(tables: Sequence[TableOnPaper], tallest: float) -> list[complex]:
    """The least room that the tables need in one, two and three columns."""
    if not tables:
        return [0j]
    width = max(table.width for table in tables)
    lowest = max(table.height(_FEWEST_ROWS) for table in tables)
    sizes: dict[int, complex] = {}
    for height in range(int(lowest) + 1, int(tallest) + 1):
        if (count := len(_columns(tables, height))) <= 3:
            sizes.setdefault(count, complex(count * width + (count - 1) * _BETWEEN_COLUMNS, height))
    return [sizes[count] for count in sorted(sizes)]


def flow(tables: Sequence[TableOnPaper], room: Box) -> Iterator[Plate]:
    """A plate for each page that the tables need, filled column by column."""
    if not tables:
        return
    width = max(table.width for table in tables)
    pitch = width + _BETWEEN_COLUMNS
    columns = _columns(tables, room.height + 1e-6)
    per_page = max(1, int((room.width + _BETWEEN_COLUMNS) / pitch + 1e-6))
    for first in range(0, len(columns), per_page):
        plate: Plate = []
        for index, runs in enumerate(columns[first : first + per_page]):
            top_left = complex(room.low.real + index * pitch, room.high.imag)
            for table, first_row, count in runs:
                plate += table.draw(top_left, width, first_row, count)
                top_left -= 1j * table.height(count)
        yield plate
