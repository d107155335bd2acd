"""What a subject says in words and tables, for the window, the sheet and the terminal alike."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from enum import IntEnum
from typing import Any, NamedTuple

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


@dataclass(frozen=True)
class Remedy:
    """A button beside a finding. `edit` gives the Edit that puts the finding right."""

    key: str
    title: str
    edit: Callable[[], Any] = field(compare=False)


@dataclass(frozen=True)
class Finding:
    """Something that the user should be told, in whole sentences. `key` names its topic for programs."""

    severity: Severity
    text: str
    _: KW_ONLY
    key: str
    remedy: Remedy | None = None


@dataclass(frozen=True)
class Column:
    """One column of a table. A `signed` one holds bar forces, and is coloured by their sign; an `alarm`
    holds marks that must catch the eye."""

    title: str
    unit: str = ""
    numeric: bool = False
    signed: bool = False
    alarm: bool = False
    _: KW_ONLY
    key: str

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
    _: KW_ONLY
    key: str

    def with_note(self, text: str, key: str) -> "Table":
        return replace(self, notes=lambda: [*self.notes(), Finding(Severity.NOTE, text, key=key)])

    def rows(self) -> list[tuple[str, ...]]:
        return [self.row(index) for index in range(len(self.names))]

    def owner(self, row: int) -> Owner | None:
        """A row without a name, or a mere value, stands for nothing in the drawing."""
        return Owner(self.kind, self.names[row]) if self.names[row] and self.kind != "value" else None

    def without(self, *keys: str) -> "Table":
        """The table without the columns that have these keys."""
        kept = [index for index, column in enumerate(self.columns) if column.key not in keys]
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
        """The table with its results left blank."""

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
        *,
        key: str,
    ) -> "Table":
        """A small table whose rows are at hand."""
        return Table(
            title, tuple(columns), kind, names or [row[0] for row in rows], rows.__getitem__, caption, key=key
        )


def sentences(findings: Sequence[Finding]) -> dict[str, list[str]]:
    """The texts of the notes and the warnings, as they stand in a result's JSON."""
    return {
        key: [finding.text for finding in findings if finding.severity is severity]
        for key, severity in (("notes", Severity.NOTE), ("warnings", Severity.WARNING))
    }


def note(key: str, text: str, remedy: Remedy | None = None) -> Finding:
    return Finding(Severity.NOTE, text, key=key, remedy=remedy)


def warning(key: str, text: str, remedy: Remedy | None = None) -> Finding:
    return Finding(Severity.WARNING, text, key=key, remedy=remedy)


def failure(key: str, text: str, remedy: Remedy | None = None) -> Finding:
    """A load cannot be carried."""
    return Finding(Severity.FAILURE, text, key=key, remedy=remedy)


def fault(key: str, text: str, remedy: Remedy | None = None) -> Finding:
    """The drawing makes no sense, or the construction that is asked for cannot be made."""
    return Finding(Severity.FAULT, text, key=key, remedy=remedy)
