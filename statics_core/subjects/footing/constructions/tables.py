"""The tables of a footing beam."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from statics_core.base.geometry import Numbers
from statics_core.base.numerals import brief
from statics_core.base.report import Column, Table
from statics_core.base.text import N_, Message, _
from statics_core.base.units import Quantity
from statics_core.kit.layer import Setting
from statics_core.kit.reports import writer

from ..answer import BeamAnswer
from ..model import Footing, Method

_HEADINGS: dict[Method, Message] = {
    "straight-line": N_("Straight"),
    "springs": N_("Springs"),
    "ohde": N_("Ohde"),
}


class PanelSeries(NamedTuple):
    """One quantity at the centre of each panel: a column of the table of panels."""

    key: str
    title: str
    quantity: Quantity
    values: Numbers


def panel_table(series: Sequence[PanelSeries], setting: Setting, caption: str) -> Table:
    columns = [Column(_("No."), key="panel")]
    writers = []
    for one in series:
        unit, size = setting.units.customary(one.quantity)
        columns.append(Column(one.title, unit, numeric=True, key=one.key))
        writers.append(writer(setting.style, one.values, size))
    names = [str(index + 1) for index in range(len(series[0].values))]

    def row(index: int) -> tuple[str, ...]:
        return names[index], *(write(one.values[index]) for write, one in zip(writers, series, strict=True))

    return Table(_("Panels"), tuple(columns), "panel", names, row, caption, key="panels")


def has_open_edge(footing: Footing, answer: BeamAnswer) -> bool:
    """Whether, on the half-space, the greatest pressure would still grow with more panels."""
    presses = bool(answer.pressures[[0, -1]].any())
    return presses and answer.pressures.max() != footing.limit


def comparison_table(footing: Footing, answers: Mapping[Method, BeamAnswer], setting: Setting) -> Table:
    """The extreme values by each method, side by side."""

    def row(name: str, quantity: Quantity, read: Callable[[BeamAnswer], float | None]) -> list[str]:
        unit, size = setting.units.customary(quantity)
        values = np.array([read(answer) for answer in answers.values()], dtype=float)
        return [f"{name} [{unit}]" if unit else name, *map(writer(setting.style, values, size), values)]

    def settled(pick: Callable[[Numbers], float]) -> Callable[[BeamAnswer], float | None]:
        return lambda answer: None if answer.settlements is None else pick(answer.settlements)

    peaks = row(_("max q"), "pressure", lambda answer: answer.profile.imag.max())
    if "ohde" in answers and has_open_edge(footing, answers["ohde"]):
        size = setting.units.customary("pressure")[1]
        peaks[-1] = f"≤ {brief(footing.limit / size)}" if footing.limit else "∞"
    rows = [
        peaks,
        row(_("max M"), "moment", lambda answer: answer.sagging.moment),
        row(_("min M"), "moment", lambda answer: answer.hogging.moment),
        row(_("max s"), "movement", settled(np.max)),
        row(_("min s"), "movement", settled(np.min)),
        row(_("Tilt [‰]"), "number", lambda answer: None if answer.tilt is None else 1000 * answer.tilt),
    ]
    columns = [
        Column("", key="name"),
        *(Column(str(_HEADINGS[one]), numeric=True, key=one) for one in answers),
    ]
    cells = [tuple(one) for one in rows]
    return Table.of(_("Compared"), columns, cells, caption=_("The methods compared"), key="compared")
