"""The result tables. Their rows light up with the plans, and select what they stand for."""

import math
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QEvent, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QGuiApplication, QKeyEvent, QMouseEvent, QPalette, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QTableView, QTabWidget, QVBoxLayout, QWidget

from statics_core.base.numerals import NO_VALUE, number_in
from statics_core.base.report import Owner, Table
from statics_core.base.text import _, paragraph
from statics_core.formats.tables import for_spreadsheet

from ..appearance import literal, plain_label, plain_tooltip, warning_label
from ..canvas.painter import colour
from ..regional import decimal_mark
from ..workspace import Workspace

Index = QModelIndex | QPersistentModelIndex
# Looked up once: the view asks for every role of every cell in each frame of a drag.
_TEXT = Qt.ItemDataRole.DisplayRole.value
_ALIGNMENT = Qt.ItemDataRole.TextAlignmentRole.value
_FOREGROUND = Qt.ItemDataRole.ForegroundRole.value
_BACKGROUND = Qt.ItemDataRole.BackgroundRole.value
_ALIGN = {
    False: (Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter).value,
    True: (Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter).value,
}
_SIGN_INKS = {"+": "tension", "−": "compression"}
_ROW_HEIGHT = 22
_MEASURED_ROWS = 40
_PADDING = 9
_NARROWEST_TEXT = 56
_NARROWEST_COLUMN = 14
_NARROWEST_HEADING = 34
_ARROWS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_Left, Qt.Key.Key_Right)
# Beyond either, the headings have their units on a second line.
_FEW_COLUMNS = 5
_FEW_LETTERS = 40


class ResultModel(QAbstractTableModel):
    """A table for Qt, whose rows are written when first asked for. `order` gives the row in each place."""

    def __init__(self, workspace: Workspace, table: Table) -> None:
        super().__init__()
        self._workspace = workspace
        self.table = table
        self._rows: dict[int, tuple[str, ...]] = {}
        self._sorting: tuple[int, bool] | None = None
        self.order = list(range(len(table.names)))

    def show(self, table: Table, visible: range) -> None:
        """Take the next table. In a drag only changed columns are repainted, and rows keep their order."""
        has_same_shape = len(table.names) == len(self.order) and table.columns == self.table.columns
        if not (self._workspace.dragging and has_same_shape):
            self.beginResetModel()
            self.table = table
            self._rows = {}
            self.order = self._sorted(table)
            self.endResetModel()
            return
        before = self._rows
        self.table = table
        self._rows = {}
        for column in range(len(table.columns)):
            if any(row not in before or before[row][column] != self.cells(row)[column] for row in visible):
                self.dataChanged.emit(self.index(visible[0], column), self.index(visible[-1], column))

    def _sorted(self, table: Table) -> list[int]:
        if self._sorting is None or self._sorting[0] >= len(table.columns):
            return list(range(len(table.names)))
        column, descending = self._sorting
        keys = [_sort_key(row[column]) for row in table.rows()]
        return sorted(range(len(keys)), key=keys.__getitem__, reverse=descending)

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._sorting = None if column < 0 else (column, order == Qt.SortOrder.DescendingOrder)
        self.show(self.table, range(0))

    def cells(self, row: int) -> tuple[str, ...]:
        if row not in self._rows:
            self._rows[row] = self.table.row(self.order[row])
        return self._rows[row]

    def owner(self, row: int) -> Owner | None:
        return self.table.owner(self.order[row])

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.order)

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.table.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _TEXT) -> Any:
        if role not in (_TEXT, _ALIGNMENT) or orientation != Qt.Orientation.Horizontal:
            return None
        columns = self.table.columns
        column = self.table.columns[section]
        is_narrow = len(columns) > _FEW_COLUMNS or sum(len(one.heading) for one in columns) > _FEW_LETTERS
        if role == _ALIGNMENT:
            return _ALIGN[column.numeric]
        return f"{column.title}\n[{column.unit}]" if is_narrow and column.unit else column.heading

    def data(self, index: Index, role: int = _TEXT) -> Any:
        if role == _TEXT:
            return self.cells(index.row())[index.column()]
        if role == _ALIGNMENT:
            return _ALIGN[self.table.columns[index.column()].numeric]
        if role == _FOREGROUND and self.table.columns[index.column()].signed:
            return colour(
                self._workspace.palette[_SIGN_INKS.get(self.cells(index.row())[index.column()][:1], "faint")]
            )
        if role == _FOREGROUND and self.table.columns[index.column()].alarm:
            return colour(self._workspace.palette["warning"])
        if role == _BACKGROUND:
            owner = self.owner(index.row())
            if owner in self._workspace.spotlight.owners:
                return colour(self._workspace.palette["glow"])
            if owner in self._workspace.selection:
                return colour(self._workspace.palette["chosen"])
        return None


def _sort_key(cell: str) -> tuple[float, str]:
    """Numbers sort by value, a missing one as zero, and any other text after them."""
    if (value := number_in(cell)) is not None:
        return value, ""
    return 0.0 if cell == NO_VALUE else math.inf, cell


def _extends(event: QKeyEvent) -> bool:
    """Whether a key extends the selection."""
    return event.key() in _ARROWS and bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)


class ResultTable(QTableView):
    """Shows one table, and ties its rows to the pointer and the selection."""

    def __init__(self, workspace: Workspace, table: Table) -> None:
        super().__init__()
        self._workspace = workspace
        self.results = ResultModel(workspace, table)
        self.setModel(self.results)
        self.setAccessibleName(table.title)
        self.setMouseTracking(True)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setFrameShape(QTableView.Shape.NoFrame)
        self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(_ROW_HEIGHT)
        self.verticalHeader().setDefaultSectionSize(_ROW_HEIGHT)
        header = self.horizontalHeader()
        header.setMinimumSectionSize(_NARROWEST_COLUMN)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorClearable(True)
        header.setSectionsClickable(True)
        header.sortIndicatorChanged.connect(self.results.sort)
        self.activated.connect(
            lambda index: workspace.select(filter(None, [self.results.owner(index.row())]))
        )

    def show_table(self, table: Table) -> None:
        last = self.rowAt(self.viewport().height() - 1)
        visible = range(max(self.rowAt(0), 0), len(table.names) if last < 0 else last + 1)
        self.results.show(table, visible if self.isVisible() else range(0))
        if not self._workspace.dragging:
            self._fit_columns()

    def _fit_columns(self) -> None:
        """Share out the width. Numbers are never cut short; where room is lacking, the widest texts are."""
        columns = self.results.table.columns
        header = self.horizontalHeader()
        metrics = self.fontMetrics()
        rows = [
            self.results.cells(row)
            for row in range(self.results.rowCount())[max(self.rowAt(0), 0) :][:_MEASURED_ROWS]
        ]
        widths = [
            max(
                [
                    _NARROWEST_COLUMN
                    if columns[index].alarm
                    else max(header.sectionSizeHint(index), _NARROWEST_HEADING),
                    *(metrics.horizontalAdvance(row[index]) + _PADDING for row in rows),
                ]
            )
            for index in range(len(columns))
        ]
        texts = [index for index, column in enumerate(columns) if not column.numeric]
        while texts and sum(widths) > self.viewport().width():
            if widths[widest := max(texts, key=widths.__getitem__)] <= _NARROWEST_TEXT:
                break
            widths[widest] -= 1
        growing = [index for index, column in enumerate(columns) if column.numeric] or texts[-1:]
        spare = max(self.viewport().width() - sum(widths), 0) // len(growing)
        for index, width in enumerate(widths):
            self.setColumnWidth(index, width + spare if index in growing else width)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if not self._workspace.dragging:
            self._fit_columns()

    def event(self, event: QEvent) -> bool:
        """Shift with an arrow takes more rows here, and does not nudge."""
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent) and _extends(event):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        before = max(self.currentIndex().row(), 0)
        super().keyPressEvent(event)
        if (row := self.currentIndex().row()) >= 0 and _extends(event):
            passed = map(self.results.owner, (before, row))
            self._workspace.select([*self._workspace.selection, *filter(None, passed)])
        if row >= 0:
            self._workspace.point_at(self.results.owner(row))

    def reveal(self, owner: Owner | None) -> None:
        """Scroll to an owner's row, unless the pointer is in the table."""
        table = self.results.table
        if (
            owner
            and owner.kind == table.kind
            and not self.underMouse()
            and owner.name in (names := list(table.names))
        ):
            self.scrollTo(self.results.index(self.results.order.index(names.index(owner.name)), 0))
        self.viewport().update()

    def copy(self) -> None:
        QGuiApplication.clipboard().setText(
            for_spreadsheet(self.results.table, self.results.order, decimal_mark())
        )
        self._workspace.remarked.emit(_("Copied the table. Paste it into a spreadsheet."))

    def _owner_at(self, event: QMouseEvent) -> Owner | None:
        row = self.rowAt(round(event.position().y()))
        return self.results.owner(row) if row >= 0 else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._workspace.point_at(self._owner_at(event))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return
        self.setCurrentIndex(self.indexAt(event.position().toPoint()))
        adding = event.modifiers() & (Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier)
        self._workspace.select(
            [*(self._workspace.selection if adding else ()), *filter(None, [self._owner_at(event)])]
        )

    def leaveEvent(self, event: QEvent) -> None:
        self._workspace.point_at(None)


class ResultPage(QWidget):
    """A table, and under it its caption and what it includes or leaves out."""

    def __init__(self, workspace: Workspace, table: Table) -> None:
        super().__init__()
        self.table = ResultTable(workspace, table)
        self.notes = plain_label()
        self.warnings = warning_label()
        self.setFocusProxy(self.table)
        self.notes.setWordWrap(True)
        self.notes.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.table, 1)
        for label in (self.warnings, self.notes):
            label.setContentsMargins(4, 1, 4, 1)
            label.setMinimumWidth(1)
            layout.addWidget(label)

    def show_table(self, table: Table) -> None:
        notes = table.notes()
        captions = [_("{caption}.", caption=table.caption)] if table.caption else []
        for label, texts in (
            (self.warnings, [note.text for note in notes if note.severity]),
            (self.notes, [*captions, *(note.text for note in notes if not note.severity)]),
        ):
            label.setText(paragraph(*texts))
            label.setVisible(bool(texts))
        self.table.show_table(table)


class ResultTabs(QTabWidget):
    """A tab for each of the report's tables. `pages` and `tables` go by the tables' keys."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._rebuilding = False
        self.pages: dict[str, ResultPage] = {}
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.currentChanged.connect(self._turned)
        workspace.changed.connect(self._refresh)
        workspace.pointed.connect(lambda: self._reveal(workspace.pointed_at))
        workspace.selection_changed.connect(lambda: self._reveal(next(reversed(workspace.selection), None)))

    @property
    def tables(self) -> dict[str, ResultTable]:
        return {key: page.table for key, page in self.pages.items()}

    @property
    def page(self) -> ResultPage:
        """The page that is turned to."""
        return list(self.pages.values())[self.currentIndex()]

    def _refresh(self) -> None:
        report = self._workspace.view.report
        listed = (*report.tables, *report.summaries, *report.given)
        tables = {table.key: table for table in listed}
        self._rebuilding = True
        has_new_lead = next(iter(tables)) not in self.pages
        for key in self.pages.keys() - tables.keys():
            gone = self.pages.pop(key)
            self.removeTab(self.indexOf(gone))
            gone.deleteLater()
        self.pages = {key: self._page_at(position, key, tables[key]) for position, key in enumerate(tables)}
        if has_new_lead:
            self.setCurrentIndex(0)
        self._rebuilding = False
        # The others wait until they are looked at: some take every load case to be solved.
        self.page.show_table(list(tables.values())[self.currentIndex()])

    def _page_at(self, position: int, key: str, table: Table) -> ResultPage:
        """The page of a table, made if it is new, with its tab in this position."""
        title = literal(table.title)
        page = self.pages.get(key)
        if page is None:
            page = ResultPage(self._workspace, table)
            self.insertTab(position, page, title)
        elif self.indexOf(page) != position:
            self.tabBar().moveTab(self.indexOf(page), position)
        if self.tabText(position) != title:
            self.setTabText(position, title)
            page.table.setAccessibleName(table.title)
        self.setTabToolTip(position, plain_tooltip(table.caption))
        return page

    def _turned(self) -> None:
        if not self._rebuilding:
            self._refresh()

    def copy(self) -> None:
        self.page.table.copy()

    def _reveal(self, owner: Owner | None) -> None:
        self.page.table.reveal(owner)
