"""The results of one load case as tables."""

import numpy as np

from ...report import Column, Table
from ...units import decimals_for, fixed
from .case import Case
from .figures.links import fields_beside
from .figures.notation import Notation
from .naming import in_bows_order

_NONE = "–"


def tables(case: Case, notation: Notation) -> list[Table]:
    return [_bars(case, notation), _reactions(case, notation), *_displacements(case, notation)]


def bow_name(case: Case, bar: int) -> str:
    """The bar's two fields, letters first; a crossed bar is named by its first piece."""
    if case.plan is None:
        return _NONE
    pieces = fields_beside(case.plan.fields, bar)
    names = in_bows_order(case.plan.fields.names[pieces[0]])
    return "–".join(names) + (" …" if len(pieces) > 1 else "")


def _bars(case: Case, notation: Notation) -> Table:
    truss, units = case.truss, notation.units
    names = truss.topology.bar_names

    def row(bar: int) -> tuple[str, ...]:
        force = notation.bar_force(case.equilibrium.forces[bar]) if case.equilibrium else _NONE
        joints = "–".join(truss.topology.joint_names[truss.topology.ends[bar]])
        return names[bar], joints, bow_name(case, bar), notation.length(truss.lengths[bar]), force

    columns = Column("Bar"), Column("Joints"), Column("Fields")
    return Table(
        "Bars",
        (*columns, Column("Length", units.length, True), Column("Force", units.force, True, True)),
        "bar",
        names,
        row,
    )


def _reactions(case: Case, notation: Notation) -> Table:
    supports = case.truss.topology.supports
    names = list(supports)

    def row(index: int) -> tuple[str, ...]:
        values = [_NONE] * 3
        if case.equilibrium:
            force = case.equilibrium.reactions[index]
            values = [notation.force(value) for value in (force.real, force.imag, abs(force))]
        return names[index], supports[names[index]].kind, *values

    forces = (Column(title, notation.units.force, True) for title in ("Rx", "Ry", "R"))
    return Table("Reactions", (Column("Joint"), Column("Kind"), *forces), "support", names, row)


def _displacements(case: Case, notation: Notation) -> list[Table]:
    moves = case.equilibrium.displacements if case.equilibrium else None
    if moves is None:
        return []
    names, decimals = case.truss.topology.joint_names, decimals_for(float(np.abs(moves).max()))

    def row(joint: int) -> tuple[str, ...]:
        return names[joint], fixed(moves[joint].real, decimals), fixed(moves[joint].imag, decimals)

    columns = Column("Joint"), *(Column(title, notation.units.length, True) for title in ("ux", "uy"))
    return [Table("Displacements", columns, "joint", names, row)]
