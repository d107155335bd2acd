"""What every construction says of forces in space, in words and in tables."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from statics_core.base.geometry import Numbers
from statics_core.base.report import Column, Table
from statics_core.base.screws import length
from statics_core.base.text import N_, _, paragraph, pgettext
from statics_core.base.units import Quantity, Units
from statics_core.kit.layer import Setting
from statics_core.kit.reports import writer
from statics_core.kit.spatial import stated_vector

from .results import SolvedSpaceForces

_RIGHT_HANDED = N_(
    "The forces make a right-handed wrench: R = {force} along the central axis through {point}, and "
    "M₀ = {moment} about it."
)
_LEFT_HANDED = N_(
    "The forces make a left-handed wrench: R = {force} along the central axis through {point}, and "
    "M₀ = {moment} about it."
)


class VectorRow(NamedTuple):
    """A vector or a point in a table; None if it is at infinity."""

    name: str
    vector: Numbers | None
    quantity: Quantity


def summary(results: SolvedSpaceForces, units: Units) -> str:
    """What the forces reduce to."""
    system = results.system
    stated = units.stated
    if results.kind == "equilibrium":
        return _("The forces are in equilibrium.")
    if results.pitch is None:
        moment = stated(length(system.moment), "moment")
        return _("The forces make a couple of {moment}, which has no axis.", moment=moment)
    force = stated(length(system.vector), "force")
    point = stated_vector(system.axis_near(np.zeros(3)), "length", units)
    if not results.pitch:
        return _("The forces make a single force of {force}, through {point}.", force=force, point=point)
    wrench = _RIGHT_HANDED if results.pitch > 0 else _LEFT_HANDED
    return paragraph(
        wrench(force=force, point=point, moment=stated(abs(results.pitch) * length(system.vector), "moment")),
        _("The pitch is {pitch}.", pitch=stated(results.pitch, "length")),
    )


def result_table(results: SolvedSpaceForces, setting: Setting, more: Sequence[VectorRow]) -> Table:
    """The resultant, its moments and its axis, and then the rows that a construction adds."""
    system = results.system
    origin = np.zeros(3)
    rows = [VectorRow("R", system.vector, "force"), VectorRow(_("M at 0"), system.about(origin), "moment")]
    if results.pitch is not None:
        rows.append(VectorRow("M₀", results.pitch * system.vector, "moment"))
        rows.append(VectorRow(_("Axis at"), system.axis_near(origin), "length"))
    cells = [_cells(row, setting) for row in (*rows, *more)]
    return Table.of(_("Result"), _columns(), cells, caption=_("Result"), key="result")


def force_table(results: SolvedSpaceForces, setting: Setting) -> Table:
    rows = [
        VectorRow(results.inputs.name(index), force, "force") for index, force in enumerate(results.forces)
    ]
    names = [str(index + 1) for index in range(len(rows))]
    cells = [_cells(row, setting) for row in rows]
    return Table.of(_("Forces"), _columns(), cells, "force", names, _("Forces"), key="forces")


def _columns() -> list[Column]:
    components = (Column(axis, numeric=True, key=axis) for axis in "xyz")
    return [
        Column("", key="name"),
        *components,
        Column(pgettext("of a force", "Size"), numeric=True, key="size"),
    ]


def _cells(row: VectorRow, setting: Setting) -> tuple[str, ...]:
    values = np.full(4, np.nan)
    if row.vector is not None:
        values[:3] = row.vector
        # A point has no size.
        if row.quantity != "length":
            values[3] = length(row.vector)
    unit = setting.units.customary(row.quantity)[0]
    return f"{row.name} [{unit}]", *map(writer(setting.style, values), values)
