"""A suspension bridge's tables. II marks second-order theory, and I first-order."""

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from statics_core.base.geometry import Numbers
from statics_core.base.numerals import brief
from statics_core.base.report import Column, Table
from statics_core.base.units import Quantity, Units

from .response import Response
from .results import SolvedBridge

Writer = Callable[[Any, float], Callable[[float], str]]


def tables_of(solution: SolvedBridge, units: Units, writer: Writer) -> list[Table]:
    tables = _Tables(solution, units, writer)
    if solution.response is None:
        return [tables.summary()]
    if solution.response.is_idle:
        return [tables.summary(), tables.supports(solution.response)]
    return [
        tables.summary(),
        tables.girder(),
        tables.hangers(solution.response),
        tables.supports(solution.response),
    ]


class _Tables:
    def __init__(self, solution: SolvedBridge, units: Units, writer: Writer) -> None:
        self._panels = solution.panels
        self._orders = solution.orders
        self._units = units
        self._writer = writer

    def _column(self, title: str, quantity: Quantity) -> Column:
        return Column(title, self._units.customary(quantity)[0], numeric=True)

    def _write(self, values: Any, quantity: Quantity) -> Callable[[float], str]:
        return self._writer(values, self._units.customary(quantity)[1])

    def _rows(self) -> Iterator[tuple[str, Quantity, Callable[[Response], Any]]]:
        yield "Pull H", "force", lambda one: one.pull
        yield "Added Hp", "force", lambda one: one.live_pull
        yield "Cable, max", "force", lambda one: one.tensions.max()
        yield "Hanger, max", "force", lambda one: one.cable_loads[self._panels.hangers].max()
        yield "M, max", "moment", lambda one: one.moments.max()
        yield "M, min", "moment", lambda one: one.moments.min()
        for tower in self._panels.continuous:
            yield f"M at {self._panels.names[tower]}", "moment", _moment_at(tower)
        yield "η, down", "movement", lambda one: one.deflections.max()
        yield "η, up", "movement", lambda one: one.deflections.min()

    def summary(self) -> Table:
        def row(name: str, quantity: Quantity, values: list[float]) -> tuple[str, ...]:
            return name, *map(self._write(values, quantity), values), self._units.customary(quantity)[0]

        rows = [row("Dead Hg", "force", [self._panels.bridge.dead_pull] * 2)]
        rows += (
            row(name, quantity, [float(read(one)) if one else math.nan for one in self._orders])
            for name, quantity, read in self._rows()
        )
        columns = [
            Column(""),
            Column("2nd order", numeric=True),
            Column("1st order", numeric=True),
            Column("Unit"),
        ]
        return Table.of("Bridge", columns, rows, caption="Bridge")

    def _by_point(
        self, title: str, points: list[int], *columns: tuple[Column, Callable[[int], str]]
    ) -> Table:
        def row(index: int) -> tuple[str, ...]:
            point = points[index]
            return self._panels.names.get(point, str(point)), *(cell(point) for _, cell in columns)

        heads = Column("Point"), *(column for column, _ in columns)
        return Table(title, heads, "hanger", [str(point) for point in points], row, title)

    def _cells(
        self, quantity: Quantity, series: dict[str, Numbers]
    ) -> list[tuple[Column, Callable[[int], str]]]:
        write = self._write(list(series.values()), quantity)

        def cell(values: Numbers) -> Callable[[int], str]:
            return lambda point: write(values[point])

        return [(self._column(title, quantity), cell(values)) for title, values in series.items()]

    def _both(self, name: str, read: Callable[[Response], Numbers]) -> dict[str, Numbers]:
        nothing = np.full(len(self._panels.x), math.nan)
        orders = zip(("II", "I"), self._orders, strict=True)
        return {f"{name} {order}": read(one) if one else nothing for order, one in orders}

    def girder(self) -> Table:
        return self._by_point(
            "Girder",
            self._panels.deck.tolist(),
            *self._cells("moment", self._both("M", lambda one: one.moments)),
            *self._cells("movement", self._both("η", lambda one: one.deflections)),
        )

    def hangers(self, response: Response) -> Table:
        panels = self._panels
        forces = np.zeros(len(panels.x))
        forces[panels.hangers] = response.cable_loads[panels.hangers]
        return self._by_point(
            "Hangers",
            panels.hangers.tolist(),
            (self._column("x", "length"), lambda point: brief(panels.x[point], 5)),
            *self._cells("force", {"Dead": panels.dead, "Force": forces}),
            *self._cells("number", {"1000 W": 1000 * response.weights}),
        )

    def supports(self, response: Response) -> Table:
        girder = np.array([response.reactions.get(point, math.nan) for point in range(len(self._panels.x))])
        cells = self._cells("force", {"Cable, up": -response.cable_loads, "Girder, up": girder})
        return self._by_point("Supports", list(self._panels.names), *cells)


def _moment_at(point: int) -> Callable[[Response], float]:
    return lambda response: float(response.moments[point])
