"""Loads that act along bars, drawn where they act. The arrows at the joints show what they come to."""

import itertools
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from statics_core.base.geometry import unit
from statics_core.base.numerals import brief
from statics_core.base.units import Units, listed
from statics_core.drawing.figure import Labels, Marks, Placing, Shape

from ..analysis.loading import onto_upper_side
from ..model import parts
from ..model.structure import Load
from ..results.case import Case
from .notation import Notation

# Millimetres.
_BAND = np.array([0.0, 0.0, 2.0, 2.0])
_POINT_ARROW = np.array([-7.0, -0.5])


def describe_load(load: Load, units: Units) -> str:
    if load.line:
        sizes = dict.fromkeys(abs(complex(*line)) for line in (load.line, load.line_end or load.line))
        return " to ".join(units.stated(size, "line load") for size in sizes)
    if load.moment is not None and not load.force:
        return units.stated(load.moment, "moment")
    if load.force:
        return (
            f"{units.stated(abs(complex(*load.force)), 'force')} at {units.stated(load.at or 0.0, 'length')}"
        )
    if load.temperature is not None:
        return f"ΔT = {brief(load.temperature)}°"
    if load.temperature_difference is not None:
        return (
            f"{brief(abs(load.temperature_difference))}° "
            f"{'colder' if load.temperature_difference < 0 else 'warmer'} below"
        )
    if load.misfit is not None:
        return f"{units.stated(abs(load.misfit), 'movement')} too {'short' if load.misfit < 0 else 'long'}"
    return (
        f"{'snow' if load.wind is None else 'wind'} {units.stated(load.snow or load.wind or 0.0, 'pressure')}"
    )


def bar_loads(case: Case, notation: Notation) -> Iterator[Marks | Labels]:
    given, truss = case.loading.given, case.truss
    if not given.on_bars:
        return
    names, starts = truss.topology.bar_names, truss.segments[:, 0]
    covered, lines, points = np.flatnonzero((given.snow != 0) | (given.wind != 0)), given.lines, given.points
    bars = np.concatenate([covered, lines["bar"]])
    line_ends = np.minimum(lines["end"], truss.lengths[lines["bar"]])
    first = starts[bars] + truss.directions[bars] * np.concatenate([np.zeros(len(covered)), lines["start"]])
    last = starts[bars] + truss.directions[bars] * np.concatenate([truss.lengths[covered], line_ends])
    band = np.outer(-onto_upper_side(truss.directions[bars]), _BAND)
    corners = np.column_stack([first, last, last, first])
    yield Marks(Shape.POLYGONS, "bar-load", corners, band, "bar-load", names[bars], parts.BAR_LOADS)

    points = points[points["force"] != 0]
    at, ways = starts[points["bar"]] + truss.directions[points["bar"]] * points["at"], unit(points["force"])
    arrows, owners = np.outer(ways, _POINT_ARROW), names[points["bar"]]
    yield Marks(
        Shape.ARROWS, "point-load", np.column_stack([at, at]), arrows, "bar-load", owners, parts.BAR_LOADS
    )
    amounts = Labels.writing(notation.amount, points["force"])
    yield Labels(
        Placing.AROUND,
        "faint-text",
        at,
        amounts,
        arrows[:, 0],
        -ways,
        None,
        "bar-load",
        owners,
        parts.BAR_LOADS,
    )


def load_note(case: Case, units: Units) -> str:
    """What lies on the bars, in words: the figure has no room for that."""
    bars: dict[str, list[str]] = defaultdict(list)
    for load in case.loads:
        if load.member and not load.strains and load.at is None:
            bars[describe_load(load, units)].append(load.member)
    items = [
        f"{load} on {listed('bar', dict.fromkeys(names), 6)}"
        for load, names in itertools.islice(bars.items(), 4)
    ]
    items += [f"{len(bars) - 4} more"] * (len(bars) > 4)
    if factor := case.loading.given.self_weight:
        items.append("self-weight" if factor == 1 else f"{brief(factor)} × self-weight")
    if case.loading.given.snow.any() or case.loading.given.wind.any():
        items.append(f"trusses {units.stated(case.spacing, 'length')} apart")
    return f"The loads at the joints include {'; '.join(items)}." if items else ""
