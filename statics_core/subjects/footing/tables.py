"""The tables of a footing beam."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from statics_core.base.numerals import brief
from statics_core.base.report import Column, Table
from statics_core.base.units import Quantity, Units

from .answer import Answer
from .model import Footing, Method

# Takes the values that decide the decimals, and the size of their unit.
Writer = Callable[[Any, float], Callable[[float], str]]
_HEADS: dict[Method, str] = {"straight-line": "Straight", "springs": "Springs", "ohde": "Ohde"}


def panel_table(
    title: str, series: Mapping[str, tuple[Quantity, Any]], units: Units, writer: Writer, caption: str
) -> Table:
    columns, cells = [Column("No.")], []
    for head, (quantity, values) in series.items():
        if values is not None:
            unit, size = units.customary(quantity)
            columns.append(Column(head, unit, numeric=True))
            cells.append((writer(values, size), values))
    names = [str(index + 1) for index in range(len(cells[0][1]))]

    def row(index: int) -> tuple[str, ...]:
        return names[index], *(write(values[index]) for write, values in cells)

    return Table(title, tuple(columns), "panel", names, row, caption)


def has_open_edge(footing: Footing, answer: Answer) -> bool:
    """Whether, on the half-space, the greatest pressure would still grow with more panels."""
    presses = bool(answer.pressures[[0, -1]].any())
    return presses and answer.pressures.max() != footing.limit


def comparison(footing: Footing, answers: Mapping[Method, Answer], units: Units, writer: Writer) -> Table:
    def row(name: str, quantity: Quantity, read: Callable[[Answer], float | None]) -> list[str]:
        unit, size = units.customary(quantity)
        values = np.array([read(answer) for answer in answers.values()], dtype=float)
        return [f"{name} [{unit}]" if unit else name, *map(writer(values, size), values)]

    def settled(pick: Callable[[Any], float]) -> Callable[[Answer], float | None]:
        return lambda answer: None if answer.settlements is None else pick(answer.settlements)

    peaks = row("max q", "pressure", lambda answer: answer.profile.imag.max())
    if "ohde" in answers and has_open_edge(footing, answers["ohde"]):
        size = units.customary("pressure")[1]
        peaks[-1] = f"≤ {brief(footing.limit / size)}" if footing.limit else "∞"
    rows = [
        peaks,
        row("max M", "moment", lambda answer: answer.sagging.moment),
        row("min M", "moment", lambda answer: answer.hogging.moment),
        row("max s", "movement", settled(np.max)),
        row("min s", "movement", settled(np.min)),
        row("Tilt [‰]", "number", lambda answer: None if answer.tilt is None else 1000 * answer.tilt),
    ]
    columns = Column(""), *(Column(_HEADS[method], numeric=True) for method in answers)
    return Table.of("Compared", columns, [tuple(cells) for cells in rows], caption="The methods compared")
