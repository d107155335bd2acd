"""A student's bar forces, from a table or from pasted lines."""

import io
import re
import unicodedata
from collections.abc import Mapping
from typing import NamedTuple

from ..errors import InputError
from ..schema import shown, suggestion
from ..units import NEWTONS, Units
from .csv_import import decoded_table, heading_key, rows_of
from .decimal_marks import Cell, read_numbers
from .tables import unguarded

_MEMBER, _FORCE = ("member", "bar", "name", "stab"), ("force", "n", "yours", "kraft")
_DELIMITERS = "\t;,|"
_LINES_SEARCHED = 100
_WITH_UNIT = re.compile(rf"(.*?)(?:(?<=\d)\s*({'|'.join(NEWTONS)}))?", re.DOTALL)
_TOTALS = ("total", "sum", "summe")


class _Layout(NamedTuple):
    """Where the two columns are, from which line on, and the unit that their heading names."""

    delimiter: str
    first_row: int = 1
    member: int = 0
    force: int = 1
    width: int = 2
    unit: str = ""


def read(
    content: bytes, members: Mapping[str, tuple[str, str]], units: Units, decimal: str | None = None
) -> dict[str, float]:
    return read_text(decoded_table(content)[0], members, units, decimal)


def read_text(
    text: str, members: Mapping[str, tuple[str, str]], units: Units, decimal: str | None = None
) -> dict[str, float]:
    """A bar goes by its name or by its two joints. A row without a force gives none."""
    text = text.rstrip("\x1a\0")
    if not text.strip():
        raise InputError("the table is empty.")
    layout = _layout(lines := re.split(r"\r\n?|\n", text))
    if layout.delimiter == " ":
        text = "\n".join(re.sub(r"[\s:=]+(?=\S+$)", "\t", line.strip(), count=1) for line in lines)
        layout = layout._replace(delimiter="\t")
    known = {
        dash.join(ends[::sense]): name
        for name, ends in members.items()
        for dash in ("-", "–", "")
        for sense in (1, -1)
    }
    known |= {_plain(name): name for name in members}
    cells, units_of = dict[str, Cell](), dict[str, str]()
    for number, row in rows_of(io.StringIO(text, newline=None), layout.delimiter):
        if number < layout.first_row or not any(row):
            continue
        if any(row[layout.width :]):
            raise InputError(
                f"line {number} has more cells than the header. "
                "With decimal commas, put semicolons between the columns."
            )
        row += [""] * layout.width
        name, force = _plain(unguarded(row[layout.member])), row[layout.force]
        if name not in known:
            name = re.sub(r"^(\d+)[.,]0$", r"\1", name)
        if name not in known and _is_aside(name, force):
            continue
        if name not in known:
            raise InputError(
                f"line {number} names the unknown bar {shown(name)}{suggestion(name, list(members)[:500])}."
            )
        if known[name] in cells:
            raise InputError(
                f"line {number} gives bar {known[name]} again, after line {cells[known[name]].line}."
            )
        if force not in ("", "-", "–"):
            amount, unit = _WITH_UNIT.fullmatch(force).groups("")  # type: ignore[union-attr]
            cells[known[name]] = Cell(amount, number, "force")
            units_of[known[name]] = unit or layout.unit or units.force
    if not cells:
        raise InputError("the table gives no force; it needs the columns member and force.")
    forces = read_numbers(list(cells.values()), layout.delimiter, decimal)
    return {
        name: force * NEWTONS[units_of[name]] / NEWTONS[units.force]
        for name, force in zip(cells, forces, strict=True)
    }


def _is_aside(name: str, force: str) -> bool:
    """A repeated header, a total, or a row with neither a name nor a number, such as one of units."""
    return heading_key(name).rstrip(":") in (*_MEMBER, *_TOTALS) or not (
        re.search(r"\w", name) or re.search(r"\d", force)
    )


def _plain(name: str) -> str:
    return unicodedata.normalize("NFC", " ".join(name.split()))


def _layout(lines: list[str]) -> _Layout:
    for number, line in enumerate(lines[:_LINES_SEARCHED], 1):
        for delimiter in (*_DELIMITERS, " "):
            for _, row in rows_of(io.StringIO(line[:20_000]), delimiter):
                keys = list(map(heading_key, row))
                member, force = (
                    next((keys.index(word) for word in words if word in keys), None)
                    for words in (_MEMBER, _FORCE)
                )
                if member is not None and force is not None:
                    return _Layout(delimiter, number + 1, member, force, len(row), _unit(row[force], number))
    first = next(line.strip() for line in lines if line.strip())
    is_spaced = bool(re.fullmatch(r"[^\t;,|]*[\s:=][-−+]?[\d.,]+", first))
    return _Layout(
        " " if is_spaced else next((delimiter for delimiter in _DELIMITERS if delimiter in first), " ")
    )


def _unit(heading: str, line: int) -> str:
    if (match := re.search(r"[\[(]\s*(\w+)\s*[\])]", heading)) is None:
        return ""
    if (unit := next((unit for unit in NEWTONS if unit.lower() == match[1].lower()), None)) is None:
        raise InputError(
            f"line {line} names the unit {shown(match[1])}; forces are in one of {', '.join(NEWTONS)}."
        )
    return unit
