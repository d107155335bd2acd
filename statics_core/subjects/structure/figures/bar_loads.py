"""Loads that act along bars, drawn where they act. The arrows at the joints show what they come to."""

import itertools
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from statics_core.base.geometry import unit
from statics_core.base.numerals import brief
from statics_core.base.text import _, joined, ngettext, paragraph
from statics_core.base.units import Units
from statics_core.drawing.figure import LabelPosition, Labels, Marks, Shape

from ..analysis.loading import onto_upper_side
from ..model import parts
from ..model.structure import Load
from ..results.case import Case
from .notation import Notation

# Millimetres.
_BAND = np.array([0.0, 0.0, 2.0, 2.0])
_POINT_ARROW = np.array([-7.0, -0.5])
_MOST_NAMED = 4


def describe_load(load: Load, units: Units) -> str:
    """A short label for a load on a member, such as "snow 0.75 kN/m²"."""
    if load.line:
        first, last = (abs(complex(*line)) for line in (load.line, load.line_end or load.line))
        if first == last:
            return units.stated(first, "line load")
        return _(
            "{first} to {last}", first=units.stated(first, "line load"), last=units.stated(last, "line load")
        )
    if load.force:
        force, station = (
            units.stated(abs(complex(*load.force)), "force"),
            units.stated(load.at or 0.0, "length"),
        )
        return _("{force} at {station}", force=force, station=station)
    if load.moment is not None:
        return units.stated(load.moment, "moment")
    if load.temperature is not None:
        return f"ΔT = {brief(load.temperature)}°"
    if (difference := load.temperature_difference) is not None:
        degrees = brief(abs(difference))
        return (
            _("{degrees}° colder below", degrees=degrees)
            if difference < 0
            else _("{degrees}° warmer below", degrees=degrees)
        )
    if load.misfit is not None:
        misfit = units.stated(abs(load.misfit), "movement")
        return (
            _("{length} too short", length=misfit)
            if load.misfit < 0
            else _("{length} too long", length=misfit)
        )
    pressure = units.stated(load.snow or load.wind or 0.0, "pressure")
    return (
        _("snow {pressure}", pressure=pressure)
        if load.wind is None
        else _("wind {pressure}", pressure=pressure)
    )


def bar_loads(case: Case, notation: Notation) -> Iterator[Marks | Labels]:
    given = case.loading.given
    truss = case.truss
    if not given.on_bars:
        return
    names = truss.topology.bar_names
    starts = truss.segments[:, 0]
    covered = np.flatnonzero((given.snow != 0) | (given.wind != 0))
    lines = given.lines
    points = given.points
    bars = np.concatenate([covered, lines["bar"]])
    line_ends = np.minimum(lines["end"], truss.lengths[lines["bar"]])
    first = starts[bars] + truss.directions[bars] * np.concatenate([np.zeros(len(covered)), lines["start"]])
    last = starts[bars] + truss.directions[bars] * np.concatenate([truss.lengths[covered], line_ends])
    band = np.outer(-onto_upper_side(truss.directions[bars]), _BAND)
    corners = np.column_stack([first, last, last, first])
    yield Marks(Shape.POLYGONS, "bar-load", corners, band, "bar-load", names[bars], parts.BAR_LOADS)

    points = points[points["force"] != 0]
    at = starts[points["bar"]] + truss.directions[points["bar"]] * points["at"]
    ways = unit(points["force"])
    arrows = np.outer(ways, _POINT_ARROW)
    owners = names[points["bar"]]
    yield Marks(
        Shape.ARROWS, "point-load", np.column_stack([at, at]), arrows, "bar-load", owners, parts.BAR_LOADS
    )
    amounts = Labels.writing(notation.amount, points["force"])
    yield Labels(
        LabelPosition.AROUND,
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
    said = [
        ngettext(
            "On bar {bars}: {load}.",
            "On bars {bars}: {load}.",
            len(set(names)),
            bars=joined(dict.fromkeys(names), 6),
            load=load,
        )
        for load, names in itertools.islice(bars.items(), _MOST_NAMED)
    ]
    if (more := len(bars) - _MOST_NAMED) > 0:
        said.append(ngettext("There is {count} more like this.", "There are {count} more like this.", more))
    given = case.loading.given
    if given.self_weight == 1:
        said.append(_("The bars carry their own weight."))
    elif given.self_weight:
        said.append(_("The bars carry {factor} times their own weight.", factor=given.self_weight))
    if given.snow.any() or given.wind.any():
        said.append(_("The trusses stand {spacing} apart.", spacing=units.stated(case.spacing, "length")))
    return paragraph(_("The loads at the joints include those along the bars."), *said) if said else ""
