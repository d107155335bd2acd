"""The results of a space truss as tables."""

from dataclasses import replace

import numpy as np

from statics_core.base.geometry import Names, Numbers
from statics_core.base.numerals import NO_VALUE
from statics_core.base.report import Column, Table
from statics_core.base.text import _
from statics_core.base.units import Units
from statics_core.kit.layer import Setting
from statics_core.kit.reports import Writer, writer
from statics_core.subjects.structure.reports.tables import check_table, extreme_columns, extremes_caption
from statics_core.subjects.structure.results.coverage import left_out_of_extremes, uncarried

from .results import SolvedTruss, SpaceCase


def _vector_table(
    key: str, title: str, kind: str, names: Names, values: Numbers, heading: tuple[str, str], setting: Setting
) -> Table:
    """A vector at each of some joints. `heading` is the symbol and the unit of its components."""
    symbol, unit = heading
    columns = (
        Column(_("Joint"), key="joint"),
        *(Column(symbol + axis, unit, numeric=True, key=axis) for axis in "xyz"),
    )
    write = writer(setting.style, values)
    return Table(title, columns, kind, names, lambda row: (names[row], *map(write, values[row])), key=key)


def bar_table(case: SpaceCase, setting: Setting, write_force: Writer) -> Table:
    frame = case.frame
    topology = case.frame.topology
    state = case.loaded_state
    write_length = writer(setting.style, frame.lengths)

    def row(bar: int) -> tuple[str, ...]:
        return (
            topology.bar_names[bar],
            "–".join(topology.joint_names[topology.ends[bar]]),
            write_length(frame.lengths[bar]),
            write_force(state.forces[bar]) if state else NO_VALUE,
        )

    columns = (
        Column(_("Bar"), key="bar"),
        Column(_("Joints"), key="joints"),
        Column(_("Length"), setting.units.length, numeric=True, key="length"),
        Column(_("Force"), setting.units.force, numeric=True, signed=True, key="force"),
    )
    return Table(_("Bars"), columns, "bar", topology.bar_names, row, key="bars")


def reaction_table(case: SpaceCase, setting: Setting) -> Table:
    topology = case.frame.topology
    state = case.loaded_state
    reactions = (state.reactions if state else np.full_like(case.frame.places, np.nan))[topology.supported]
    names = topology.joint_names[topology.supported]
    return _vector_table(
        "reactions", _("Reactions"), "support", names, reactions, ("R", setting.units.force), setting
    )


def elastic_tables(case: SpaceCase, setting: Setting) -> list[Table]:
    """The sketch check and the displacements, where the bars' sections and materials give them."""
    if (state := case.loaded_state) is None:
        return []
    topology = case.frame.topology
    tables = []
    if not np.isnan(case.checks.utilisation).all():
        write = writer(setting.style, state.forces)
        tables.append(check_table(case.checks, topology.members, setting.units, write))
    if state.displacements is not None:
        unit, size = setting.units.customary("movement")
        moves = state.displacements / size
        table = _vector_table("moves", _("Moves"), "joint", topology.joint_names, moves, ("u", unit), setting)
        tables.append(replace(table, caption=_("Displacements")))
    return tables


def load_table(case: SpaceCase, setting: Setting) -> Table:
    """The components of the loads on the joints, which cannot be read off the views."""
    loaded = case.loading.forces.any(axis=1)
    names = case.frame.topology.joint_names[loaded]
    forces = case.loading.forces[loaded]
    return _vector_table("loads", _("Loads"), "load", names, forces, ("F", setting.units.force), setting)


def extremes_table(results: SolvedTruss, units: Units, write_force: Writer) -> Table:
    """Each bar's greatest tension and compression. Other cases are solved only when a row is read."""
    names = results.statics.frame.topology.bar_names

    def row(bar: int) -> tuple[str, ...]:
        cells = [names[bar]]
        for extreme in results.extremes[bar].values():
            cells += [write_force(extreme["N"]), extreme["case"]] if extreme else [NO_VALUE, ""]
        return tuple(cells)

    return Table(
        _("Extremes"),
        (Column(_("Bar"), key="bar"), *extreme_columns()),
        "bar",
        names,
        row,
        extremes_caption(results.truss, units.force),
        lambda: [*left_out_of_extremes(results.truss), *uncarried(results.governing)],
        key="extremes",
    )
