"""A suspension bridge's results in words."""

import numpy as np

from statics_core.base.geometry import Numbers
from statics_core.base.numerals import brief
from statics_core.base.text import _, joined, paragraph
from statics_core.base.units import Units

from ..response import BridgeResponse

_MOST_TRIALS = 4
# Peaks that differ by less than this share are equal.
_EQUAL = 1e-9


def pull_formula(response: BridgeResponse, units: Units) -> str:
    """The sum H = Hg + Hp, with its numbers."""
    dead = brief(response.panels.bridge.dead_pull)
    added = f"{'−' if response.live_pull < 0 else '+'} {brief(abs(response.live_pull))}"
    return f"H = Hg + Hp = {dead} {added} = {units.stated(response.pull, 'force')}"


def about_trials(response: BridgeResponse, units: Units) -> str:
    """Say how a second-order theory arrives at its pull."""
    return _(
        "That gives the added pull Hp, and so a better H. Trying {trials} {unit} leads to Hp = {added}.",
        trials=joined(brief(trial, 6) for trial in response.trials[:_MOST_TRIALS]),
        unit=units.force,
        added=units.stated(response.live_pull, "force"),
    )


def _peak(values: Numbers) -> int:
    """The point of the largest value. Of two equal peaks it is the left one, whatever the rounding."""
    return int((np.abs(values) >= (1 - _EQUAL) * np.abs(values).max()).argmax())


def about_largest_moment(response: BridgeResponse, units: Units) -> str:
    point = _peak(response.moments)
    return _(
        "The largest moment is {moment}, at x = {place}.",
        moment=units.stated(response.moments[point], "moment"),
        place=units.stated(response.panels.x[point], "length"),
    )


def about_largest_deflection(response: BridgeResponse, units: Units) -> str:
    point = _peak(response.deflections)
    return _(
        "The largest deflection is {deflection}, at x = {place}.",
        deflection=units.stated(response.deflections[point], "movement"),
        place=units.stated(response.panels.x[point], "length"),
    )


def comparison(second: BridgeResponse | None, first: BridgeResponse | None) -> str:
    """Compare the first order with the second; nothing if one is missing, or the girder does not bend."""
    if second is None or first is None or not (second.moments.any() and second.deflections.any()):
        return ""
    return _(
        "First-order theory gives {moment} times the largest second-order moment, and {deflection} times "
        "the deflection.",
        moment=brief(np.abs(first.moments).max() / np.abs(second.moments).max(), 3),
        deflection=brief(np.abs(first.deflections).max() / np.abs(second.deflections).max(), 3),
    )


def about_point(response: BridgeResponse, point: int, units: Units) -> str:
    """Describe a hanger or a bearing, and the girder there."""
    panels = response.panels
    if point in panels.names:
        what = _("This is bearing {name}.", name=panels.names[point])
    else:
        force = units.stated(response.cable_loads[point], "force")
        what = _("Hanger {name} pulls with {force}.", name=point, force=force)
    girder = _(
        "At x = {place} the girder has M = {moment} and η = {deflection}.",
        place=units.stated(panels.x[point], "length"),
        moment=units.stated(response.moments[point], "moment"),
        deflection=units.stated(response.deflections[point], "movement"),
    )
    return paragraph(what, girder)
