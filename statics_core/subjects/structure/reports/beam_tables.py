"""Tables of beams and of the moving load."""

from collections.abc import Iterator

import numpy as np

from statics_core.base.numerals import NO_VALUE, brief, decimals_for, fixed
from statics_core.base.report import Column, Table
from statics_core.base.text import _

from ..analysis.spans import ACTIONS, Action
from ..analysis.trains import Worst
from ..analysis.truss import Topology
from ..figures.moving import influence_chart
from ..figures.notation import Notation
from ..results.case import Case
from ..results.frame_case import FrameCase
from ..results.solution import Solution
from ..results.train import Train


def beam_tables(case: Case, notation: Notation) -> list[Table]:
    topology = case.truss.topology
    units = notation.units
    names = topology.bar_names[topology.is_beam]
    internal = case.equilibrium.internal if case.equilibrium and case.is_loaded else None

    def title(beam: int) -> str:
        return _title(topology, names[beam])

    def moments(beam: int) -> tuple[str, ...]:
        if internal is None:
            return title(beam), *[NO_VALUE] * 5
        values, stations = (part[beam] for part in internal.ranges["M"])
        at = notation.length(stations[np.abs(values).argmax()])
        return title(beam), *map(notation.moment, (*internal.at_ends("M")[beam], *values)), at

    def forces(beam: int) -> tuple[str, ...]:
        if internal is None:
            return title(beam), *[NO_VALUE] * 4
        return title(beam), *map(notation.force, (*internal.at_ends("V")[beam], *internal.at_ends("N")[beam]))

    def columns(**titles: str) -> tuple[Column, ...]:
        return Column(_("Beam"), key="beam"), *(
            Column(title, numeric=True, key=key) for key, title in titles.items()
        )

    moment_unit = notation.unit_of("M")
    return [
        Table(
            f"M [{moment_unit}]",
            columns(start=_("Start"), end=_("End"), least=_("Min"), greatest=_("Max"), peak=_("Peak at")),
            "bar",
            names,
            moments,
            _("Moments [{moment}], peak at [{length}]", moment=moment_unit, length=units.length),
            key="moments",
        ),
        Table(
            f"V, N [{units.force}]",
            columns(
                shear_start=_("V start"),
                shear_end=_("V end"),
                normal_start=_("N start"),
                normal_end=_("N end"),
            ),
            "bar",
            names,
            forces,
            _("Shear and normal force [{force}]", force=units.force),
            key="shears",
        ),
    ]


def end_rotation_tables(case: Case) -> list[Table]:
    """The rotations of the beams' ends, if any is hinged. A rigid end turns with its joint."""
    topology = case.truss.topology
    rotations = case.end_rotations if isinstance(case, FrameCase) else None
    if rotations is None or topology.rigid[topology.is_beam].all():
        return []
    names = topology.bar_names[topology.is_beam]
    decimals = decimals_for(np.abs(rotations).max())

    def row(beam: int) -> tuple[str, ...]:
        return _title(topology, names[beam]), *(fixed(rotation, decimals) for rotation in rotations[beam])

    columns = (
        Column(_("Beam"), key="beam"),
        Column(_("Start"), "rad", True, key="start"),
        Column(_("End"), "rad", True, key="end"),
    )
    return [Table("φ", columns, "bar", names, row, _("End rotations, anticlockwise"), key="end-rotations")]


def _title(topology: Topology, beam: str) -> str:
    start, end = topology.members[beam].ends
    return f"{beam} ({start}–{end})"


def _rows(topology: Topology) -> list[tuple[int, Action]]:
    return [
        (bar, action)
        for bar, is_beam in enumerate(topology.is_beam.tolist())
        for action in (ACTIONS[::-1] if is_beam else ACTIONS[:1])
    ]


def frame_extremes(solution: Solution, topology: Topology, notation: Notation) -> Table:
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
        return topology.bar_names[bar], action, *(cells or [NO_VALUE, ""] * 2)

    columns = Column(_("Member"), key="member"), *_range_columns(_("Case"), numeric=False)
    return Table(
        _("Extremes"), columns, "bar", topology.bar_names[[bar for bar, __ in rows]], row, key="extremes"
    )


def _range_columns(cause: str, numeric: bool) -> tuple[Column, ...]:
    """Which force it is, and its least and greatest value, each with what causes that."""
    return (
        Column("", key="action"),
        Column(_("Min"), numeric=True, key="least"),
        Column(cause, numeric=numeric, key="least-cause"),
        Column(_("Max"), numeric=True, key="greatest"),
        Column(cause, numeric=numeric, key="greatest-cause"),
    )


def envelope_tables(train: Train, notation: Notation) -> list[Table]:
    """The extremes under the moving load, of the members and of the supports.

    A position is that of the axle with offset zero; ← says that the others lie before it.
    """
    if (envelope := train.total) is None:
        return []
    topology = train.truss.topology
    units = notation.units
    rows = _rows(topology)

    def cells(action: str, worst: Worst) -> Iterator[str]:
        for value, position, backwards in zip(*worst, strict=True):
            yield notation.action(action, value)
            if np.isnan(position):
                yield NO_VALUE
            else:
                yield f"{brief(round(position, 9))} ←" if backwards else brief(round(position, 9))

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
    columns = _range_columns(_("Train at"), numeric=True)
    forces = f"{units.force}, {notation.unit_of('M')}" if topology.has_beams else units.force
    first = Column(_("Member") if topology.has_beams else _("Bar"), key="member")
    of_members = Table(
        _("Envelope"),
        (first, *columns),
        "bar",
        topology.bar_names[[bar for bar, __ in rows]],
        row,
        _("Envelope [{forces}; {length}]", forces=forces, length=units.length),
        key="envelope",
    )
    of_supports = Table.of(
        _("Supports"),
        (Column(_("Joint"), key="joint"), *columns),
        [(joint, name, *cells(name, envelope.reactions.rows(index))) for joint, index, name in held],
        "support",
        caption=_("Envelope of the reactions"),
        key="envelope-of-reactions",
    )
    if train.permanent:
        included = (
            _("For the moving load together with load case {case}.", case=train.permanent),
            "with-permanent",
        )
    else:
        included = _("For the moving load alone, without dead load."), "train-alone"
    return [of_members.with_note(*included), of_supports.with_note(*included)]


def influence_table(train: Train, notation: Notation) -> list[Table]:
    """The ordinates at the joints of the path."""
    if (chart := influence_chart(train, notation)) is None:
        return []
    names = train.truss.topology.joint_names[train.deck.joints]
    stations = train.deck.stations

    def row(index: int) -> tuple[str, ...]:
        return names[index], notation.length(stations[index]), brief(chart.value(stations[index]), 6)

    columns = (
        Column(_("Load at"), key="joint"),
        Column(_("Place"), notation.units.length, True, key="place"),
        Column("η", numeric=True, key="ordinate"),
    )
    return [Table("η", columns, "joint", names, row, chart.title, key="influence")]
