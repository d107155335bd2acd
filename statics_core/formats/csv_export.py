"""Results as one CSV table, at full precision: for each load case a row per bar, then a row per support.

Any other subject gets a row for each number of its result.
"""

# untranslated: other programs rely on these headings, so they are the same in every language.

from collections.abc import Iterator, Sequence
from typing import Any

from statics_core.base.geometry import to_point
from statics_core.base.schema import place
from statics_core.document.document import Document
from statics_core.kit.subject import Solved
from statics_core.subjects import subject_of
from statics_core.subjects.space.truss.results import SolvedTruss
from statics_core.subjects.structure.analysis.spans import ACTIONS
from statics_core.subjects.structure.model.structure import Structure
from statics_core.subjects.structure.results.solution import Solution

from .tables import INTERNATIONAL, CsvNotation, delimited

COLUMNS = ("x1", "y1", "x2", "y2")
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
_ROTATIONS = ("rotation_start", "rotation_end")
# Only structures with beams or a moving load have these.
_FURTHER = (
    *(f"{action}_{which}" for action in ACTIONS for which in ("start", "end", "min", "max")),
    "moment",
    *(f"{action}_envelope_{which}" for action in ACTIONS for which in ("min", "max")),
    *_ROTATIONS,
)
_WITH_Z = {"y1": ("z1",), "y2": ("z2",), "ry": ("rz",)}
Row = dict[str, str | float | None]


def encode(
    document: Document, solution: Solved, cases: Sequence[str], notation: CsvNotation = INTERNATIONAL
) -> bytes:
    """The content of the CSV file for these load cases."""
    units: Row = {"length_unit": document.units.length, "force_unit": document.units.force}
    if isinstance(solution, Solution):
        rows = [{"case": case, **row} for case in cases or [""] for row in _rows(document, solution, case)]
        header = (*HEADER, *(column for column in _FURTHER if any(column in row for row in rows)))
    elif isinstance(solution, SolvedTruss):
        rows = [{"case": case, **row} for case in cases or [""] for row in _space_rows(solution, case)]
        header = tuple(name for column in HEADER for name in (column, *_WITH_Z.get(column, ())))
    else:
        (results,) = (part for part in solution.to_dict().values() if isinstance(part, dict))
        header = ("quantity", "value", *units)
        rows = [{"quantity": name, "value": value} for name, value in _leaves(results, ())]
    text = delimited([header, *([(row | units).get(column) for column in header] for row in rows)], *notation)
    # Spreadsheets need the byte-order mark to recognise UTF-8; many scripts stumble over a needless one.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _rows(document: Document, solution: Solution, case: str) -> Iterator[Row]:
    """The rows of a plane structure in one load case, or of its bare bars if `case` is empty."""
    structure = document.subject
    result = solution.load_case(case).numbers() if case else {}
    train = solution.load_case(case).train if case else None
    envelope = train.to_dict().get("members", {}) if train else {}
    for name, member in structure.members.items():
        start, end = member.ends
        values = result.get("members", {}).get(name, {})
        ends = dict(zip(COLUMNS, (*structure.joints[start], *structure.joints[end]), strict=True))
        if member.kind == "beam" and values:
            values = _beam_values(values)
        for action in ACTIONS:
            for which, value in zip(("min", "max"), envelope.get(name, {}).get(action, ()), strict=False):
                values[f"{action}_envelope_{which}"] = value
        yield {
            "member": name,
            "start": start,
            "end": end,
            **ends,
            "length": structure.length(name),
            "force": values.get("N"),
            **values,
        }
    for joint, reaction in result.get("reactions", {}).items():
        moment = {"moment": reaction["moment"]} if reaction["moment"] else {}
        yield {"support": joint, "rx": reaction["force"][0], "ry": reaction["force"][1], **moment}


def _space_rows(solution: SolvedTruss, case: str) -> Iterator[Row]:
    """The rows of a space truss in one load case."""
    truss = solution.truss
    result = solution.load_case(case).to_dict() if case else {}
    for name, member in truss.members.items():
        values = result.get("members", {}).get(name, {})
        (start, end) = member.ends
        ends = dict(
            zip(("x1", "y1", "z1", "x2", "y2", "z2"), (*truss.joints[start], *truss.joints[end]), strict=True)
        )
        yield {
            "member": name,
            "start": start,
            "end": end,
            **ends,
            "length": truss.length(name),
            "force": values.get("N"),
            **values,
        }
    for joint, reaction in result.get("reactions", {}).items():
        yield {"support": joint, **dict(zip(("rx", "ry", "rz"), reaction["force"], strict=True))}


def _beam_values(values: dict[str, Any]) -> Row:
    """A beam's rotations, and its N, V and M at both ends and at their extremes."""
    return dict(zip(_ROTATIONS, values.get("rotations", ()), strict=False)) | {
        f"{action}_{which}": value
        for action in ACTIONS
        for which, value in zip(
            ("start", "end", "min", "max"),
            (*values[action], *(one["value"] for one in values["extremes"][action])),
            strict=True,
        )
    }


def _leaves(value: Any, path: tuple[str | int, ...]) -> Iterator[tuple[str, Any]]:
    """Each plain value in nested results, with its path as its name."""
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _leaves(item, (*path, key))
    else:
        yield place(path), value


def segments_for_spreadsheet(document: Document, decimal_mark: str) -> str:
    """The lines of a copied part by their coordinates, in the form that can be pasted back."""
    inputs = document.subject
    modifying = subject_of(document.subject).modifying
    segments = modifying.segments(inputs).tolist() if modifying else []
    names = inputs.members if isinstance(inputs, Structure) else map(str, range(1, len(segments) + 1))
    header = [
        "bar" if isinstance(inputs, Structure) else "name",
        *(f"{column} [{document.units.length}]" for column in COLUMNS),
    ]
    rows: list[Sequence[str | float]] = [
        (name, *to_point(start), *to_point(end)) for name, (start, end) in zip(names, segments, strict=True)
    ]
    return delimited([header, *rows], "\t", decimal_mark)
