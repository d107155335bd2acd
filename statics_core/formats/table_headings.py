"""What a table's headings mean: which column each one names, and in which unit."""

import itertools
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from statics_core.base.errors import InputError
from statics_core.base.schema import shown
from statics_core.base.text import _
from statics_core.base.unit_symbols import column_unit_named
from statics_core.base.units import Quantity

from .table_rows import Row

# What analysis programs put in their row of units over a column that has none.
NO_UNIT = frozenset(["", "text", "unitless"])
_LONGEST_HEADING = 80
_BRACKETS = re.compile(r"[\[(]([^\[\]]*?)[\])]\s*$|\[(.*?)\]")
_EACH_BRACKET = re.compile(r"[\[(]([^\[\]()]*)[\])]")
_BEFORE_UNIT = re.compile(r"[\s_/,:-]+(?:(?:in|en)\s+)?")


@dataclass(frozen=True, eq=False)
class KnownColumn:
    """A column that a reader looks for. `name` is its heading in the manual.

    `spellings` are patterns for a heading in small letters, without spaces, accents or its unit. Where
    several headings fit, the earlier spelling wins.

    A heading that fits `doubtful` may mean something else, as `Iy` does for the y of end i. It counts only
    in a table that has none of its required columns otherwise. One that fits `if_alone` counts only if it
    has no rival, as `Iy` for the second moment.

    A column that `names_rows` is empty in a row of totals. One that `has_senses` may say `2.5 C` for −2.5.
    """

    name: str
    spellings: tuple[str, ...]
    quantity: Quantity = "text"
    doubtful: str = ""
    if_alone: str = ""
    names_rows: bool = False
    has_senses: bool = False

    @cached_property
    def patterns(self) -> list[re.Pattern[str]]:
        return [re.compile(spelling) for spelling in self.spellings]

    @property
    def holds_numbers(self) -> bool:
        return self.quantity != "text"


@dataclass(frozen=True, eq=False)
class Layout:
    """A kind of table. One that `may_lack_headings` then has its `required` columns alone, in this order."""

    required: tuple[KnownColumn, ...]
    optional: tuple[KnownColumn, ...] = ()
    may_lack_headings: bool = False

    @cached_property
    def columns(self) -> tuple[KnownColumn, ...]:
        return (*self.required, *self.optional)


class Header(NamedTuple):
    """Where a table has each column, and the units that it names for them.

    `others` are the headings, by their places, of the columns that nobody looks for.
    """

    layout: Layout
    places: dict[KnownColumn, int]
    units: dict[KnownColumn, str]
    others: dict[int, str]


def folded(heading: str) -> str:
    """A heading as it is compared: in small letters, without accents, spaces and punctuation."""
    letters = unicodedata.normalize("NFKD", heading).casefold().replace("#", "no")
    return "".join(letter for letter in letters if letter.isalnum() or letter == "∑")


@lru_cache(maxsize=4096)
def _readings(heading: str) -> list[tuple[str, str]]:
    """The ways to take a heading as a name and a unit, the likelier first."""
    heading = " ".join(heading.split())
    if len(heading) > _LONGEST_HEADING:
        return []
    splits = ((heading[: gap.start()], heading[gap.end() :]) for gap in _BEFORE_UNIT.finditer(heading))
    readings = [(name, unit) for name, unit in splits if column_unit_named(unit)]
    if brackets := _BRACKETS.search(heading):
        inside = (brackets[1] or brackets[2] or "").strip()
        rest = heading[: brackets.start()] + heading[brackets.end() :]
        unit = re.sub(r"^(in|en) ", "", inside)
        # Whatever stands in brackets is taken for the unit, so that it is refused if it is none.
        readings.insert(0, (re.sub(r" (in|en) *$", "", rest), unit if unit.strip("-–—") else ""))
        if len(parts := _EACH_BRACKET.findall(heading)) > 1 and column_unit_named(" ".join(parts)):
            readings.insert(0, (_EACH_BRACKET.sub("", heading), " ".join(parts)))
    return [(folded(name), unit) for name, unit in (*readings, (heading, ""))]


def unit_in(heading: str) -> str:
    """The unit in a heading that names no known column."""
    units = [unit for __, unit in _readings(heading) if unit]
    return next(filter(column_unit_named, units), units[0] if units else "")


def _is_remark(brackets: str) -> bool:
    """Whether brackets hold a remark of several words, which does no harm over a column of names."""
    return " " in brackets and not column_unit_named(brackets)


def _fits(
    column: KnownColumn, headings: Sequence[str], taken: set[int], takes_doubtful: bool
) -> Iterator[tuple[int, str]]:
    """The places and units of the headings that name a column, the best first."""
    for pattern in column.patterns:
        for place, heading in enumerate(headings):
            units = (
                unit
                for name, unit in _readings(heading)
                if pattern.fullmatch(name)
                and (column.holds_numbers or not unit or _is_remark(unit))
                and (takes_doubtful or not re.fullmatch(column.doubtful, name))
            )
            if place not in taken and (unit := next(units, None)) is not None:
                yield place, unit
    if column.if_alone:
        rivals = {
            place: unit
            for place, heading in enumerate(headings)
            for name, unit in reversed(_readings(heading))
            if place not in taken
            and re.fullmatch(column.if_alone, name)
            and _may_measure(column, heading, unit)
        }
        if len(rivals) == 1:
            yield from rivals.items()


def _may_measure(column: KnownColumn, heading: str, unit: str) -> bool:
    """Whether a heading can mean this column's quantity.

    The unit, or else the capital letter, tells the second moment `Iy` from the radius of gyration `iy`.
    """
    known = column_unit_named(unit)
    return known.measures(column.quantity) if known else heading[0].isupper()


def header_of(headings: Sequence[str], layout: Layout) -> Header:
    """Match the headings to as many of the layout's columns as they name."""
    header = _header_of(headings, layout, takes_doubtful=False)
    if layout.required[0].doubtful and len(missing(header)) == len(layout.required):
        return _header_of(headings, layout, takes_doubtful=True)
    return header


def _header_of(headings: Sequence[str], layout: Layout, takes_doubtful: bool) -> Header:
    places = dict[KnownColumn, int]()
    units = dict[KnownColumn, str]()
    for column in layout.columns:
        if fit := next(_fits(column, headings, set(places.values()), takes_doubtful), None):
            places[column], units[column] = fit
    others = {place: heading for place, heading in enumerate(headings) if place not in places.values()}
    return Header(layout, places, units, others)


def missing(header: Header) -> list[KnownColumn]:
    """The required columns that a header does not name."""
    return [column for column in header.layout.required if column not in header.places]


def headers_in(row: Row, above: Row, layouts: Sequence[Layout]) -> list[Header]:
    """The tables that this row heads: mostly none or one, but several where they stand side by side.

    Headings may begin in the row above, as `Start` does over `x` and `y`.
    """
    beside = [_best(block, layouts) for block in _blocks(row.cells)]
    if len({header.layout for header in beside if header}) > 1:
        return [_checked(header, row) for header in beside if header]
    attempts = [row.cells]
    has_units = any(column_unit_named(cell.strip("[]")) or folded(cell) in NO_UNIT for cell in row.filled)
    if len(above.filled) > 1 and not above.has_numbers and not has_units:
        attempts.append(_stacked(above, row))
    found = [header for headings in attempts if (header := _best(headings, layouts))]
    return [_checked(min(found, key=lambda header: layouts.index(header.layout)), row)] if found else []


def _best(headings: Sequence[str], layouts: Sequence[Layout]) -> Header | None:
    """The header of the first layout that finds all its required columns among these headings."""
    headers = (header_of(headings, layout) for layout in layouts)
    return next((header for header in headers if not missing(header)), None)


def _blocks(headings: list[str]) -> Iterator[list[str]]:
    """Each run of headings between empty cells, in its own places."""
    gaps = [place for place, heading in enumerate(["", *headings, ""], -1) if not heading]
    for before, after in itertools.pairwise(gaps):
        if 0 < after - before - 1 < len(headings):
            yield [""] * (before + 1) + headings[before + 1 : after]


def _stacked(above: Row, row: Row) -> list[str]:
    """Join two rows of headings into one.

    A cell that was merged over several columns is saved in the first of them.
    """
    headings = []
    over = ""
    for place in range(max(len(above.cells), len(row.cells))):
        over = above.cell(place) or (over if row.cell(place) else "")
        headings.append(f"{over} {row.cell(place)}".strip())
    return headings


def _checked(header: Header, row: Row) -> Header:
    """The header, unless it has a required column twice or a heading that could mean two things."""
    for column in header.layout.required:
        heading = row.cell(header.places[column])
        if heading and any(other.casefold() == heading.casefold() for other in header.others.values()):
            raise InputError(
                _(
                    "Line {line} has the column {column} twice. Remove or rename one of them.",
                    line=row.line,
                    column=column.name,
                )
            )
        if re.search(r"(?<!\bin) N$", heading) and any(pattern.fullmatch("n") for pattern in column.patterns):
            raise InputError(
                _(
                    "In the heading {heading}, N could be the symbol of the force or its unit. Put the "
                    "unit in brackets, as in [N] or [kN].",
                    heading=shown(heading),
                )
            )
    return header
