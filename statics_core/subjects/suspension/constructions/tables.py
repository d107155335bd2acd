"""A suspension bridge's tables. II marks second-order theory, and I first-order."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from statics_core.base.geometry import Numbers
from statics_core.base.numerals import brief
from statics_core.base.report import Column, Table
from statics_core.base.text import _
from statics_core.base.units import Quantity
from statics_core.kit.layer import Setting
from statics_core.kit.reports import writer

from ..response import BridgeResponse
from ..results import SolvedBridge

Reading = Callable[[BridgeResponse], float]


class _PointColumn(NamedTuple):
    """A column, and what it holds for each point of the bridge."""

    column: Column
    cell: Callable[[int], str]


def tables_of(solution: SolvedBridge, setting: Setting) -> list[Table]:
    """The summary, and those of the other tables that have anything to say."""
    tables = _BridgeTables(solution, setting)
    if (response := solution.response) is None:
        return [tables.summary()]
    if response.is_idle:
        return [tables.summary(), tables.supports(response)]
    return [tables.summary(), tables.girder(), tables.hangers(response), tables.supports(response)]


class _BridgeTables:
    """Makes the tables of one solved bridge, in the document's units and decimals."""

    def __init__(self, solution: SolvedBridge, setting: Setting) -> None:
        self._panels = solution.panels
        self._orders = solution.orders
        self._units = setting.units
        self._style = setting.style

    def _extremes(self) -> Iterator[tuple[str, Quantity, Reading]]:
        panels = self._panels
        yield _("Pull H"), "force", lambda one: one.pull
        yield _("Added Hp"), "force", lambda one: one.live_pull
        yield _("Cable, max"), "force", lambda one: one.tensions.max()
        yield _("Hanger, max"), "force", lambda one: one.cable_loads[panels.hangers].max()
        yield _("M, max"), "moment", lambda one: one.moments.max()
        yield _("M, min"), "moment", lambda one: one.moments.min()
        for tower in panels.continuous:
            yield _("M at {tower}", tower=panels.names[tower]), "moment", _moment_at(tower)
        yield _("η, down"), "movement", lambda one: one.deflections.max()
        yield _("η, up"), "movement", lambda one: one.deflections.min()

    def summary(self) -> Table:
        def row(name: str, quantity: Quantity, values: list[float]) -> tuple[str, ...]:
            unit, size = self._units.customary(quantity)
            return name, *map(writer(self._style, values, size), values), unit

        rows = [row(_("Dead Hg"), "force", [self._panels.bridge.dead_pull] * 2)]
        rows += (
            row(name, quantity, [float(read(one)) if one else math.nan for one in self._orders])
            for name, quantity, read in self._extremes()
        )
        columns = [
            Column("", key="name"),
            Column(_("2nd order"), numeric=True, key="second-order"),
            Column(_("1st order"), numeric=True, key="first-order"),
            Column(_("Unit"), key="unit"),
        ]
        return Table.of(_("Bridge"), columns, rows, caption=_("Bridge"), key="bridge")

    def _by_point(self, key: str, title: str, points: list[int], *columns: _PointColumn) -> Table:
        def row(index: int) -> tuple[str, ...]:
            point = points[index]
            return self._panels.names.get(point, str(point)), *(one.cell(point) for one in columns)

        heads = Column(_("Point"), key="point"), *(one.column for one in columns)
        return Table(title, heads, "hanger", [str(point) for point in points], row, title, key=key)

    def _columns(self, quantity: Quantity, *series: tuple[str, str, Numbers]) -> list[_PointColumn]:
        """Columns with the same unit and decimals, each from its key, its title and its values."""
        unit, size = self._units.customary(quantity)
        write = writer(self._style, [values for _key, _title, values in series], size)

        def column(key: str, title: str, values: Numbers) -> _PointColumn:
            return _PointColumn(
                Column(title, unit, numeric=True, key=key), lambda point: write(values[point])
            )

        return [column(*one) for one in series]

    def _both_orders(
        self, key: str, symbol: str, quantity: Quantity, read: Callable[[BridgeResponse], Numbers]
    ) -> list[_PointColumn]:
        nothing = np.full(len(self._panels.x), math.nan)
        second, first = (read(one) if one else nothing for one in self._orders)
        return self._columns(
            quantity,
            (f"second-order-{key}", f"{symbol} II", second),
            (f"first-order-{key}", f"{symbol} I", first),
        )

    def girder(self) -> Table:
        return self._by_point(
            "girder",
            _("Girder"),
            self._panels.deck.tolist(),
            *self._both_orders("moment", "M", "moment", lambda one: one.moments),
            *self._both_orders("deflection", "η", "movement", lambda one: one.deflections),
        )

    def hangers(self, response: BridgeResponse) -> Table:
        panels = self._panels
        forces = np.zeros(len(panels.x))
        forces[panels.hangers] = response.cable_loads[panels.hangers]
        place = Column("x", self._units.length, numeric=True, key="x")
        return self._by_point(
            "hangers",
            _("Hangers"),
            panels.hangers.tolist(),
            _PointColumn(place, lambda point: brief(panels.x[point], 5)),
            *self._columns("force", ("dead", _("Dead"), panels.dead), ("force", _("Force"), forces)),
            *self._columns("number", ("weight", "1000 W", 1000 * response.weights)),
        )

    def supports(self, response: BridgeResponse) -> Table:
        girder = np.array([response.reactions.get(point, math.nan) for point in range(len(self._panels.x))])
        columns = self._columns(
            "force", ("cable", _("Cable, up"), -response.cable_loads), ("girder", _("Girder, up"), girder)
        )
        return self._by_point("supports", _("Supports"), list(self._panels.names), *columns)


def _moment_at(point: int) -> Reading:
    return lambda response: float(response.moments[point])
