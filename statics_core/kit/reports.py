"""What a construction has to say in words and numbers, and the tables that most of them have."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from statics_core.base.numerals import NO_VALUE, decimals_for, fixed
from statics_core.base.report import Column, Finding, Table
from statics_core.base.style import Style
from statics_core.base.text import _
from statics_core.base.units import Quantity, Units

Writer = Callable[[float], str]


@dataclass(frozen=True)
class Report:
    """The tables, findings and JSON of one look at a subject.

    `given` are inputs that the figures do not show, and `summaries` are about all load cases together.
    `convention` is a sentence for the printed sheet. With `answers_failure` the construction shows how
    loads are carried that the drawing, as it is, cannot carry.
    """

    tables: Sequence[Table]
    findings: Sequence[Finding]
    json: Callable[[], dict[str, Any]] = dict
    given: Sequence[Table] = ()
    summaries: Sequence[Table] = ()
    convention: str = ""
    answers_failure: bool = False


def writer(style: Style, among: ArrayLike, size: float = 1.0, digits: int = 4) -> Writer:
    """Write numbers in a unit of this `size`, to the decimals that the user chose or that suit `among`."""
    known = np.asarray(among, dtype=float)
    largest = float(np.abs(known[np.isfinite(known)]).max(initial=0.0)) / size
    decimals = decimals_for(largest, digits) if style.decimals is None else style.decimals
    return lambda value: fixed(value / size, decimals) if math.isfinite(value) else NO_VALUE


def values_table(
    key: str, title: str, rows: Iterable[tuple[str, float | str | None, Quantity]], units: Units, style: Style
) -> Table:
    """A table of single results, each with its name and its customary unit."""

    def cells(name: str, value: float | str | None, quantity: Quantity) -> tuple[str, ...]:
        if value is None or isinstance(value, str):
            return name, value or NO_VALUE, ""
        unit, size = units.customary(quantity)
        return name, writer(style, [value], size)(value), unit

    columns = (
        Column("", key="name"),
        Column(_("Value"), numeric=True, key="value"),
        Column(_("Unit"), key="unit"),
    )
    return Table.of(title, columns, [cells(*row) for row in rows], caption=title, key=key)
