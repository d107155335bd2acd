"""A student's bar forces, from a table or from pasted lines."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy
from statics_core.base.schema import shown, suggestion
from statics_core.base.units import Units

from .bar_columns import MEMBER
from .encodings import decoded_table
from .table_headings import Column, Layout
from .table_reader import UNIT_COLUMNS, TableReader, plain_name, with_sense
from .table_rows import sense_named

_FORCE = Column(
    "force",
    (
        "yours",
        "((bar|member|axial|normal)?force|(stab|normal|langs)?kraft|effort(normal)?)[nsf]?",
        "n|ned|nx|s|f|p|axial",
    ),
    "force",
    has_senses=True,
)
_SENSE = Column("sense", ("t(or)?c|c(or)?t|zd|dz|sense|nature|tension(or)?compression|zug(oder)?druck",))
# The window's own table shows each bar's joints beside its name.
_JOINTS = Column("joints", ("joints",))
_ATTEMPT = Layout((MEMBER, _FORCE), (_JOINTS, _SENSE, *UNIT_COLUMNS), may_lack_headings=True)


class TypedForces(NamedTuple):
    """The force of each bar that has one, and sentences on what the table held besides."""

    forces: dict[str, float]
    left_out: list[str]


def read(
    content: bytes, members: Mapping[str, tuple[str, str]], units: Units, decimal: str | None = None
) -> TypedForces:
    return read_text(decoded_table(content)[0], members, units, decimal)


def read_text(
    text: str, members: Mapping[str, tuple[str, str]], units: Units, decimal: str | None = None
) -> TypedForces:
    """A bar goes by its name or by its two joints. A row without a force gives none."""
    reading = TableReader(text, [_ATTEMPT]).read(decimal)
    table = reading.tables[_ATTEMPT]
    known = {
        dash.join(ends[::sense]): name
        for name, ends in members.items()
        for dash in ("-", "–", "")
        for sense in (1, -1)
    }
    known |= {plain_name(name): name for name in members}
    lines: dict[str, int] = {}
    for line, typed in zip(table.lines, table.texts[MEMBER], strict=True):
        # A spreadsheet may have saved the name 3 as 3.0.
        name = known.get(typed) or known.get(re.sub(r"^(\d+)[.,]0+$", r"\1", typed))
        if name is None:
            hint = suggestion(typed, list(members)[:500])
            raise InputError(f"line {line} names the unknown bar {shown(typed)}{hint}.")
        if name in lines:
            raise InputError(f"line {line} gives bar {name} again, after line {lines[name]}.")
        lines[name] = line
    if not lines:
        raise InputError("the table gives no force; it needs the columns member and force.")
    forces = table.amounts[_FORCE].in_units(units).tolist()
    if _SENSE in table.texts:
        forces = list(map(_signed, forces, table.texts[_SENSE], table.lines))
    return TypedForces(
        dict(zip(lines, map(tidy, forces), strict=True)), [*reading.assumed, *reading.left_out]
    )


def _signed(force: float, word: str, line: int) -> float:
    """The force with the sign that a column of its own gives in words."""
    sense = sense_named(word.upper())
    if force and word and not sense:
        raise InputError(
            f"line {line} calls a force {shown(word)}, which is neither tension nor compression."
        )
    return with_sense(force, sense, line)
