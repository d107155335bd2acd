"""What a subject says in words and tables, for the window, the sheet and the terminal alike."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import NamedTuple

from .geometry import Names


class Owner(NamedTuple):
    """What a mark or a table row stands for, such as ("bar", "3") or ("joint", "C")."""

    kind: str
    name: str


class Severity(IntEnum):
    """A FAILURE is a load that cannot be carried, and a FAULT a drawing that makes no sense."""

    NOTE = 0
    WARNING = 1
    FAILURE = 2
    FAULT = 3


class Finding(NamedTuple):
    """`cure` names an edit that would put it right."""

    severity: Severity
    text: str
    cure: str = ""


class Column(NamedTuple):
    """One column of a table. A `signed` one holds bar forces, and is coloured by their sign; an `alarm`
    holds marks that must catch the eye."""

    title: str
    unit: str = ""
    numeric: bool = False
    signed: bool = False
    alarm: bool = False

    @property
    def heading(self) -> str:
        return f"{self.title} [{self.unit}]" if self.unit else self.title


@dataclass(frozen=True)
class Table:
    """Results in rows and columns. `notes` say what they include and leave out, and go wherever they go.

    Rows and notes are written only when asked for: a large table is rebuilt in every frame of a drag.
    """

    title: str
    columns: tuple[Column, ...]
    kind: str
    names: Sequence[str] | Names
    row: Callable[[int], tuple[str, ...]]
    caption: str = ""
    notes: Callable[[], Sequence[Finding]] = tuple

    def with_note(self, text: str) -> "Table":
        return replace(self, notes=lambda: [*self.notes(), Finding(Severity.NOTE, text)])

    def rows(self) -> list[tuple[str, ...]]:
        return [self.row(index) for index in range(len(self.names))]

    def owner(self, row: int) -> Owner | None:
        """A row without a name, or a mere value, stands for nothing in the drawing."""
        return Owner(self.kind, self.names[row]) if self.names[row] and self.kind != "value" else None

    def without(self, *titles: str) -> "Table":
        kept = [index for index, column in enumerate(self.columns) if column.title not in titles]
        columns = tuple(self.columns[index] for index in kept)
        return replace(self, columns=columns, row=lambda row: tuple(map(self.row(row).__getitem__, kept)))

    def followed_by(self, rows: Sequence[tuple[str, ...]]) -> "Table":
        count = len(self.names)
        return replace(
            self,
            names=[*self.names, *[""] * len(rows)],
            row=lambda index: self.row(index) if index < count else rows[index - count],
        )

    def blank(self) -> "Table":
        """Without its results."""

        def row(index: int) -> tuple[str, ...]:
            cells = zip(self.row(index), self.columns, strict=True)
            return tuple("" if column.numeric else cell for cell, column in cells)

        return replace(self, row=row, notes=tuple)

    @staticmethod
    def of(
        title: str,
        columns: Sequence[Column],
        rows: Sequence[tuple[str, ...]],
        kind: str = "value",
        names: Sequence[str] | None = None,
        caption: str = "",
    ) -> "Table":
        """A small table whose rows are at hand."""
        return Table(
            title, tuple(columns), kind, names or [row[0] for row in rows], rows.__getitem__, caption
        )


def sentences(findings: Sequence[Finding]) -> dict[str, list[str]]:
    """As they stand in a result's JSON."""
    return {
        key: [finding.text for finding in findings if finding.severity is severity]
        for key, severity in (("notes", Severity.NOTE), ("warnings", Severity.WARNING))
    }
