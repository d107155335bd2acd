"""Tables of beams and of the moving load."""

from collections.abc import Iterator

import numpy as np

from statics_core.base.numerals import brief, decimals_for, fixed
from statics_core.base.report import Column, Table

from ..analysis.spans import ACTIONS, Action
from ..analysis.trains import Worst
from ..analysis.truss import Topology
from ..figures.moving import influence_chart
from ..figures.notation import Notation
from ..results.case import Case
from ..results.frame_case import FrameCase
from ..results.solution import Solution
from ..results.train import Train

_NONE = "–"


def beam_tables(case: Case, notation: Notation) -> list[Table]:
    topology, units = case.truss.topology, notation.units
    names = topology.bar_names[topology.is_beam]
    internal = case.equilibrium.internal if case.equilibrium and case.is_loaded else None

    def title(beam: int) -> str:
        return _title(topology, names[beam])

    def moments(beam: int) -> tuple[str, ...]:
        if internal is None:
            return title(beam), *[_NONE] * 5
        values, stations = (part[beam] for part in internal.ranges["M"])
        at = notation.length(stations[np.abs(values).argmax()])
        return title(beam), *map(notation.moment, (*internal.at_ends("M")[beam], *values)), at

    def forces(beam: int) -> tuple[str, ...]:
        if internal is None:
            return title(beam), *[_NONE] * 4
        return title(beam), *map(notation.force, (*internal.at_ends("V")[beam], *internal.at_ends("N")[beam]))

    def columns(*titles: str) -> tuple[Column, ...]:
        return Column("Beam"), *(Column(title, numeric=True) for title in titles)

    return [
        Table(
            f"M [{notation.unit_of('M')}]",
            (*columns("Start", "End", "Min", "Max"), Column("Peak at", numeric=True)),
            "bar",
            names,
            moments,
            f"Moments [{notation.unit_of('M')}], peak at [{units.length}]",
        ),
        Table(
            f"V, N [{units.force}]",
            columns("V start", "V end", "N start", "N end"),
            "bar",
            names,
            forces,
            f"Shear and normal force [{units.force}]",
        ),
    ]


def end_rotation_tables(case: Case) -> list[Table]:
    """Only where there is a hinge: a rigid end turns with its joint, and the displacements give that."""
    topology = case.truss.topology
    rotations = case.end_rotations if isinstance(case, FrameCase) else None
    if rotations is None or topology.rigid[topology.is_beam].all():
        return []
    names, decimals = topology.bar_names[topology.is_beam], decimals_for(np.abs(rotations).max())

    def row(beam: int) -> tuple[str, ...]:
        return _title(topology, names[beam]), *(fixed(rotation, decimals) for rotation in rotations[beam])

    columns = Column("Beam"), Column("Start", "rad", True), Column("End", "rad", True)
    return [Table("φ", columns, "bar", names, row, "End rotations, anticlockwise")]


def _title(topology: Topology, beam: str) -> str:
    start, end = topology.members[beam].ends
    return f"{beam} ({start}–{end})"


def _rows(topology: Topology) -> list[tuple[int, Action]]:
    return [
        (bar, action)
        for bar, is_beam in enumerate(topology.is_beam.tolist())
        for action in (ACTIONS[::-1] if is_beam else ACTIONS[:1])
    ]


def frame_extremes(solution: Solution, topology: Topology, notation: Notation, over: str) -> Table:
    rows = _rows(topology)

    def row(index: int) -> tuple[str, ...]:
        bar, action = rows[index]
        if topology.is_beam[bar]:
            found = solution.extremes.of_beam(int(topology.is_beam[:bar].sum()), action)
        else:
            signs = solution.extremes.of_bar(bar)
            found = [
                (one["N"], one["case"]) if (one := signs[key]) else (0.0, "")
                for key in ("compression", "tension")
            ]
        cells = [
            cell for value, case in found for cell in (notation.action(action, value), case if value else "")
        ]
        return topology.bar_names[bar], action, *(cells or [_NONE, ""] * 2)

    columns = (
        Column("Member"),
        Column(""),
        Column("Min", numeric=True),
        Column("Case"),
        Column("Max", numeric=True),
        Column("Case"),
    )
    caption = f"Extremes of the {over} [{notation.units.force}, {notation.unit_of('M')}]"
    return Table("Extremes", columns, "bar", topology.bar_names[[bar for bar, _ in rows]], row, caption)


def envelope_tables(train: Train, notation: Notation) -> list[Table]:
    """A position is that of the axle with offset zero; ← says that the others lie before it."""
    if (envelope := train.total) is None:
        return []
    topology, units = train.truss.topology, notation.units
    rows = _rows(topology)

    def cells(action: str, worst: Worst) -> Iterator[str]:
        for value, position, backwards in zip(*worst, strict=True):
            yield notation.action(action, value)
            yield _NONE if np.isnan(position) else brief(round(position, 9)) + " ←" * bool(backwards)

    def row(index: int) -> tuple[str, ...]:
        bar, action = rows[index]
        mark = "±" if train.sign_changes[bar] else action if topology.has_beams else ""
        return topology.bar_names[bar], mark, *cells(action, envelope.of(action, bar).worst)

    held = [
        (joint, 3 * number + part, name)
        for number, joint in enumerate(topology.supports)
        for part, name in enumerate(("Rx", "Ry", "M"))
    ]
    held = [one for one in held if envelope.reactions.values[one[1]].any()]
    columns = (
        Column(""),
        Column("Min", numeric=True),
        Column("Train at", numeric=True),
        Column("Max", numeric=True),
        Column("Train at", numeric=True),
    )
    measures = f"[{units.force}{', ' + notation.unit_of('M') if topology.has_beams else ''}; {units.length}]"
    names = topology.bar_names[[bar for bar, _ in rows]]
    with_case = f" with {train.permanent}" if train.permanent else ""
    included = (
        f"For the moving load together with load case {train.permanent}."
        if train.permanent
        else "For the moving load alone, without dead load."
    )
    tables = [
        Table(
            "Envelope",
            (Column(topology.member_noun.capitalize()), *columns),
            "bar",
            names,
            row,
            f"Envelope{with_case} {measures}",
        ),
        Table.of(
            "Supports",
            (Column("Joint"), *columns),
            [(joint, name, *cells(name, envelope.reactions.rows(index))) for joint, index, name in held],
            "support",
            caption=f"Envelope of the reactions{with_case}",
        ),
    ]
    return [table.with_note(included) for table in tables]


def influence_table(train: Train, notation: Notation) -> list[Table]:
    """The ordinates at the joints of the path."""
    if (chart := influence_chart(train, notation)) is None:
        return []
    names, stations = train.truss.topology.joint_names[train.deck.joints], train.deck.stations

    def row(index: int) -> tuple[str, ...]:
        return names[index], notation.length(stations[index]), brief(chart.value(stations[index]), 6)

    columns = Column("Load at"), Column("Place", notation.units.length, True), Column("η", numeric=True)
    return [Table("η", columns, "joint", names, row, chart.title)]
