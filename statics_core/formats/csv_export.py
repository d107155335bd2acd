"""Results as one CSV table, at full precision: for each load case a row per bar, then a row per support."""

from collections.abc import Iterator, Sequence

from ..document import Document
from ..subjects import Solution
from .csv_import import COLUMNS
from .tables import delimited

_CHECKS = ("stress", "euler_load", "utilisation")
HEADER = (
    "case",
    "member",
    "start",
    "end",
    *COLUMNS,
    "length",
    "force",
    *_CHECKS,
    "support",
    "rx",
    "ry",
    "length_unit",
    "force_unit",
)
Row = dict[str, str | float | None]


def encode(document: Document, solution: Solution, cases: Sequence[str]) -> bytes:
    units: Row = {"length_unit": document.units.length, "force_unit": document.units.force}
    rows = (
        {"case": case, **row, **units} for case in cases or [""] for row in _rows(document, solution, case)
    )
    text = delimited([HEADER, *([row.get(column) for column in HEADER] for row in rows)])
    # Spreadsheets need the byte-order mark to recognise UTF-8; many scripts stumble over a needless one.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _rows(document: Document, solution: Solution, case: str) -> Iterator[Row]:
    structure, result = document.subject, solution.load_case(case).numbers() if case else {}
    for name, member in structure.members.items():
        start, end = member.ends
        values = result.get("members", {}).get(name, {})
        place = dict(zip(COLUMNS, (*structure.joints[start], *structure.joints[end]), strict=True))
        yield {
            "member": name,
            "start": start,
            "end": end,
            **place,
            "length": structure.length(name),
            "force": values.get("N"),
            **values,
        }
    for joint, reaction in result.get("reactions", {}).items():
        yield {"support": joint, "rx": reaction["force"][0], "ry": reaction["force"][1]}


def bars_for_spreadsheet(document: Document, decimal_mark: str) -> str:
    """The bars by their coordinates, in the form that can be pasted back."""
    structure = document.subject
    header = ["bar", *(f"{column} [{document.units.length}]" for column in COLUMNS)]
    rows: list[Sequence[str | float]] = [
        (name, *structure.joints[bar.ends[0]], *structure.joints[bar.ends[1]])
        for name, bar in structure.members.items()
    ]
    return delimited([header, *rows], "\t", decimal_mark)
