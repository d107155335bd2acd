"""The chart in which the curved law of some piles is read and edited."""

from collections.abc import Collection, Sequence

import numpy as np

from statics_core.base.geometry import Numbers, Vectors
from statics_core.base.report import Owner
from statics_core.base.rounding import tidy
from statics_core.base.screws import length
from statics_core.base.text import _, ngettext
from statics_core.base.units import Units
from statics_core.kit.edits import Edit
from statics_core.kit.layer import Chart

from .editing import are_all, chosen_piles, law_command, pile_numbers
from .model import PileGroup, through_origin, with_springs
from .results import SolvedPiles

_MOST_MARKED = 40
# How far the level ends are drawn, as a share of the law's width.
_BEYOND = 0.12


def law_chart(results: SolvedPiles, selection: Collection[Owner], units: Units) -> Chart | None:
    """The first curved law among the chosen piles. It edits all of them that have the same law."""
    group = results.group
    curved = {
        index: law
        for index in chosen_piles(group, selection)
        if isinstance(law := group.piles[index].spring(group.chart), tuple)
    }
    if not curved:
        return None
    law = next(iter(curved.values()))
    alike = [index for index, own in curved.items() if own == law]
    unit, size = units.customary("movement")
    points = np.array([complex(at / size, force) for at, force in through_origin(law)])

    def redraw(drawn: Vectors) -> Edit:
        new = tuple((tidy(point.real * size), tidy(point.imag)) for point in drawn.tolist())
        return Edit(law_command(alike, group), with_springs(results.inputs, alike, group.chart, new))

    is_axial = group.chart == "axial"
    beyond = _BEYOND * np.ptp(points.real)
    return Chart(
        _title(alike, group),
        _("Settlement [{unit}]", unit=unit) if is_axial else _("Sideways movement [{unit}]", unit=unit),
        _("Force [{unit}]", unit=units.force),
        np.array([points[0] - beyond if is_axial else points[0], *points, points[-1] + beyond]),
        lambda at: float(np.interp(at, points.real, points.imag)),
        _movements(results, alike)[:_MOST_MARKED] / size,
        "P" if is_axial else "Q",
        points,
        redraw,
    )


def _movements(results: SolvedPiles, indices: list[int]) -> Numbers:
    """Where these piles stand on their law under the load."""
    if (state := results.state) is None:
        return np.empty(0)
    if results.group.chart == "axial":
        return state.settlements[indices]
    sways: Numbers = length(results.cap.lateral_rows @ state.movement)
    return sways[np.isin(results.cap.held, indices)]


def _title(indices: Sequence[int], group: PileGroup) -> str:
    if are_all(indices, group):
        return _("Axial law of all piles") if group.chart == "axial" else _("Lateral law of all piles")
    piles = pile_numbers(indices)
    if group.chart == "axial":
        return ngettext("Axial law of pile {piles}", "Axial law of piles {piles}", len(indices), piles=piles)
    return ngettext("Lateral law of pile {piles}", "Lateral law of piles {piles}", len(indices), piles=piles)
