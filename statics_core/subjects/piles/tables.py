"""The tables that every construction of a pile group shows."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import get_args

import numpy as np

from statics_core.base.geometry import Numbers
from statics_core.base.numerals import brief
from statics_core.base.report import Column, Table
from statics_core.base.screws import length
from statics_core.base.text import _, pgettext
from statics_core.base.units import Quantity, Units
from statics_core.kit.layer import Setting
from statics_core.kit.reports import Writer, values_table, writer

from .cap import CapState
from .editing import pile_numbers
from .model import PileGroup, Spring, Way
from .results import SolvedPiles


def pile_table(
    results: SolvedPiles, state: CapState | None, setting: Setting, force: Writer, drawn: Numbers | None
) -> Table:
    """Each pile's force and settlement, and beside them the force that a construction has `drawn`."""
    cap = results.cap
    units = setting.units
    unknown = np.full(len(cap.heads), np.nan)
    compression = results.compression(state) if state else unknown
    columns = [(Column("P", units.force, numeric=True, key="compression"), force, compression)]
    if drawn is not None:
        columns.append((Column(_("Drawn"), units.force, numeric=True, key="drawn"), force, drawn))
    if len(cap.held):
        shears = length(cap.shears_in_space(state)) if state else unknown
        columns.append((Column("Q", units.force, numeric=True, key="lateral"), force, shears))
    unit, size = units.customary("movement")
    settlements = state.settlements / size if state else unknown
    columns.append(
        (Column("s", unit, numeric=True, key="settlement"), writer(setting.style, settlements), settlements)
    )
    names = [str(index + 1) for index in range(len(cap.heads))]
    return Table(
        _("Piles"),
        (Column(_("Pile"), key="pile"), *(column for column, _write, _values in columns)),
        "pile",
        names,
        lambda row: (names[row], *(write(values[row]) for _column, write, values in columns)),
        key="piles",
    )


def cap_table(results: SolvedPiles, state: CapState, setting: Setting) -> Table:
    """How the cap moves at the middle of the heads, and how far it is from failure."""
    group = results.group
    motion = results.cap.as_motion(state.movement)
    rows: list[tuple[str, float | None, Quantity]] = [
        (_("Shift {axis} of the middle", axis=axis), shift, "movement")
        for axis, shift in zip(group.axes, group.stored(motion.moment.tolist()), strict=True)
    ]
    milliradians = (1e3 * motion.vector).tolist()
    if group.space:
        rows += [
            (_("Turn about {axis} [mrad]", axis=axis), turn, "number")
            for axis, turn in zip(group.axes, milliradians, strict=True)
        ]
    else:
        rows.append((_("Turn [mrad]"), -milliradians[1], "number"))
    factor = results.limit.factor
    rows.append((_("Factor at failure"), factor if math.isfinite(factor) else None, "number"))
    return values_table("cap", _("Cap"), rows, setting.units, setting.style)


def law_table(group: PileGroup, units: Units) -> Table:
    """The points of the piles' laws. Piles with the same law share its rows."""
    sharing = defaultdict[tuple[Way, Spring], list[int]](list)
    for index, pile in enumerate(group.piles):
        for way in get_args(Way):
            if spring := pile.spring(way):
                sharing[way, spring].append(index)
    unit, size = units.customary("movement")

    def rows() -> Iterator[tuple[str, ...]]:
        for (way, spring), indices in sharing.items():
            piles = pgettext("piles", "all") if len(indices) == len(group.piles) else pile_numbers(indices, 3)
            heading = piles, _law_name(way, spring)
            points = filter(any, spring) if isinstance(spring, tuple) else [(size, spring * size)]
            for settlement, force in points:
                yield *heading, brief(settlement / size), brief(force)
                heading = "", ""

    columns = (
        Column(_("Piles"), key="piles"),
        Column(_("Law"), key="law"),
        Column("s", unit, numeric=True, key="settlement"),
        Column(_("Force"), units.force, numeric=True, key="force"),
    )
    return Table.of(_("Laws"), columns, list(rows()), caption=_("The piles’ laws"), key="laws")


def _law_name(way: Way, spring: Spring) -> str:
    if isinstance(spring, tuple):
        return pgettext("law of a pile", "axial") if way == "axial" else pgettext("law of a pile", "lateral")
    if way == "axial":
        return pgettext("law of a pile", "axial, linear")
    return pgettext("law of a pile", "lateral, linear")
