"""The results of a space truss as tables."""

from collections.abc import Callable

import numpy as np

from statics_core.base.geometry import Names, Numbers
from statics_core.base.report import Column, Table
from statics_core.base.units import Units
from statics_core.subjects.structure.reports.tables import check_table
from statics_core.subjects.structure.results.coverage import left_out_of_extremes, uncarried

from .results import SolvedTruss, SpaceCase

_NONE = "–"
Write = Callable[[float], str]


def vectors(
    writer: Callable[..., Write],
    title: str,
    kind: str,
    names: Names,
    symbol: str,
    unit: str,
    values: Numbers,
    caption: str = "",
) -> Table:
    columns = (Column("Joint"), *(Column(symbol + axis, unit, True) for axis in "xyz"))
    write = writer(values)
    return Table(
        title, columns, kind, names, lambda index: (names[index], *map(write, values[index])), caption
    )


def truss_tables(case: SpaceCase, units: Units, force: Write, writer: Callable[..., Write]) -> list[Table]:
    frame, topology, state = case.frame, case.frame.topology, case.equilibrium if case.is_loaded else None
    length = writer(frame.lengths)

    def bar(index: int) -> tuple[str, ...]:
        ends = "–".join(topology.joint_names[topology.ends[index]])
        return (
            topology.bar_names[index],
            ends,
            length(frame.lengths[index]),
            force(state.forces[index]) if state else _NONE,
        )

    columns = (
        Column("Bar"),
        Column("Joints"),
        Column("Length", units.length, True),
        Column("Force", units.force, True, True),
    )
    reactions = (state.reactions if state else np.full_like(frame.places, np.nan))[topology.supported]
    tables = [
        Table("Bars", columns, "bar", topology.bar_names, bar),
        vectors(
            writer,
            "Reactions",
            "support",
            topology.joint_names[topology.supported],
            "R",
            units.force,
            reactions,
        ),
    ]
    if state and not np.isnan(case.checks.utilisation).all():
        tables.append(check_table(case.checks, topology.members, units, writer(state.forces)))
    if state and state.displacements is not None:
        unit, size = units.customary("movement")
        tables.append(
            vectors(
                writer,
                "Moves",
                "joint",
                topology.joint_names,
                "u",
                unit,
                state.displacements / size,
                "Displacements",
            )
        )
    return tables


def extremes_table(solution: SolvedTruss, units: Units, force: Write) -> Table:
    """The other cases are solved only when a row is asked for."""
    names = solution.statics.frame.topology.bar_names

    def row(bar: int) -> tuple[str, ...]:
        pairs = (
            (force(one["N"]), one["case"]) if one else (_NONE, "") for one in solution.extremes[bar].values()
        )
        return names[bar], *(cell for pair in pairs for cell in pair)

    columns = (
        Column("Bar"),
        Column("Tension", "", True, True),
        Column("Case"),
        Column("Compr.", "", True, True),
        Column("Case"),
    )
    over = "combinations" if solution.truss.combinations else "load cases"
    return Table(
        "Extremes",
        columns,
        "bar",
        names,
        row,
        f"Extremes of the {over} [{units.force}]",
        lambda: [*left_out_of_extremes(solution.truss), *uncarried(solution.governing)],
    )
