"""A student's bar forces, from a table or from pasted lines."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy
from statics_core.base.schema import did_you_mean, shown
from statics_core.base.text import _, joined, paragraph
from statics_core.base.units import Units

from .bar_columns import MEMBER
from .encodings import decoded_table
from .table_headings import KnownColumn, Layout
from .table_reader import UNIT_COLUMNS, TableReader, plain_name, with_sense
from .table_rows import sense_named

_FORCE = KnownColumn(
    "force",
    (
        "yours",
        "((bar|member|axial|normal)?force|(stab|normal|langs)?kraft|effort(normal)?)[nsf]?",
        "n|ned|nx|s|f|p|axial",
    ),
    "force",
    has_senses=True,
)
_SENSE = KnownColumn("sense", ("t(or)?c|c(or)?t|zd|dz|sense|nature|tension(or)?compression|zug(oder)?druck",))
# The window's own table shows each bar's joints beside its name.
_JOINTS = KnownColumn("joints", ("joints",))
_ATTEMPT = Layout((MEMBER, _FORCE), (_JOINTS, _SENSE, *UNIT_COLUMNS), may_lack_headings=True)
_MOST_NAMES_COMPARED = 500


class TypedForces(NamedTuple):
    """The force of each bar that has one, and sentences on what the table held besides."""

    forces: dict[str, float]
    left_out: list[str]


def read(
    content: bytes, members: Mapping[str, tuple[str, str]], units: Units, decimal: str | None = None
) -> TypedForces:
    """Read the bar forces in a file, as `read_text` does."""
    return read_text(decoded_table(content)[0], members, units, decimal)


def read_text(
    text: str, members: Mapping[str, tuple[str, str]], units: Units, decimal: str | None = None
) -> TypedForces:
    """Read a table of bar forces. `members` has the two joints of each bar.

    A bar goes by its name or by its two joints. A row without a force gives none.
    """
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
            fault = _("Line {line} names the unknown bar {bar}.", line=line, bar=shown(typed))
            raise InputError(paragraph(fault, did_you_mean(typed, list(members)[:_MOST_NAMES_COMPARED])))
        if name in lines:
            raise InputError(
                _(
                    "Line {line} gives bar {bar} again, after line {earlier}. Remove one of the two.",
                    line=line,
                    bar=name,
                    earlier=lines[name],
                )
            )
        lines[name] = line
    if not lines:
        raise InputError(
            _(
                "The table gives no force. It needs the columns {columns}.",
                columns=joined([MEMBER.name, _FORCE.name]),
            )
        )
    forces = table.amounts[_FORCE].in_units(units).tolist()
    if _SENSE in table.texts:
        forces = list(map(_signed, forces, table.texts[_SENSE], table.lines))
    # A bar that has no force yet is usual in an attempt, so rows without data go unmentioned.
    notes = [*reading.assumed, *reading.left_out, *reading.totals]
    return TypedForces(dict(zip(lines, map(tidy, forces), strict=True)), notes)


def _signed(force: float, word: str, line: int) -> float:
    """The force with the sign that a column of its own gives in words."""
    sense = sense_named(word.upper())
    if force and word and not sense:
        raise InputError(
            _(
                "Line {line} calls a force {word}, which is neither tension nor compression. Write T or C.",
                line=line,
                word=shown(word),
            )
        )
    return with_sense(force, sense, line)
