"""A suspension bridge's results and steps in words."""

from collections.abc import Iterator

import numpy as np

from statics_core.base.numerals import brief
from statics_core.base.report import Owner
from statics_core.base.text import joined
from statics_core.base.units import Quantity, Units
from statics_core.kit.steps import Step

from .panels import Panels
from .response import Response

_NAMES = {
    "classical": "By classical second-order theory",
    "neukirch": "By Neukirch’s second-order theory",
    "first-order": "By first-order theory",
}
_MOST_TRIALS = 4


def givens(panels: Panels, units: Units) -> str:
    """What the drawing does not show."""
    bridge, stated = panels.bridge, units.stated
    spans = " + ".join(brief(span, 5) for span in np.diff(panels.x[panels.supports]).tolist())
    values = [
        f"l = {spans} {units.length}",
        f"g = {stated(bridge.dead, 'line load')}",
        f"EI = {stated(bridge.EI, 'bending stiffness')}",
        f"EA = {stated(bridge.EA, 'force')}",
    ]
    if bridge.hanger_EA:
        values.append(f"a hanger’s EA = {stated(bridge.hanger_EA, 'force')}")
    if bridge.temperature:
        values.append(f"ε = {brief(1e6 * bridge.expansion)}·10⁻⁶/K")
    return f"Given: {', '.join(values)}."


def about_pull(response: Response, units: Units) -> str:
    dead_pull = response.panels.bridge.dead_pull
    if response.is_idle:
        return (
            f"The cable alone carries the dead load, with Hg = {units.stated(dead_pull, 'force')}. "
            "No live load bends the girder."
        )
    added = f"{'−' if response.live_pull < 0 else '+'} {brief(abs(response.live_pull))}"
    return (
        f"{_NAMES[response.theory]} the cable pulls with H = Hg + Hp = {brief(dead_pull)} {added} = "
        f"{units.stated(response.pull, 'force')}."
    )


def _largest(response: Response, quantity: Quantity, units: Units) -> str:
    values = response.moments if quantity == "moment" else response.deflections
    # Of two equal peaks it is the left one, whatever the rounding.
    point = int((np.abs(values) >= (1 - 1e-9) * np.abs(values).max()).argmax())
    return (
        f"{units.stated(values[point], quantity)} at x = {units.stated(response.panels.x[point], 'length')}"
    )


def about_girder(response: Response, units: Units) -> str:
    return (
        f"Largest moment {_largest(response, 'moment', units)}, largest deflection "
        f"{_largest(response, 'movement', units)}."
    ) * (not response.is_idle)


def comparison(second: Response | None, first: Response | None) -> str:
    if second is None or first is None or not (second.moments.any() and second.deflections.any()):
        return ""
    moment = np.abs(first.moments).max() / np.abs(second.moments).max()
    deflection = np.abs(first.deflections).max() / np.abs(second.deflections).max()
    return (
        f"First-order theory gives {brief(moment, 3)} times the largest second-order moment, and "
        f"{brief(deflection, 3)} times the deflection."
    )


def about_point(response: Response, point: int, units: Units) -> str:
    panels, stated = response.panels, units.stated
    name = (
        f"Bearing {panels.names[point]}"
        if point in panels.names
        else f"Hanger {point} pulls with {stated(response.cable_loads[point], 'force')}"
    )
    return (
        f"{name}; at x = {stated(panels.x[point], 'length')} the girder has M = "
        f"{stated(response.moments[point], 'moment')} and "
        f"η = {stated(response.deflections[point], 'movement')}."
    )


def _search(response: Response, units: Units) -> str:
    found = f"Hp = {units.stated(response.live_pull, 'force')}"
    if response.theory == "first-order":
        return (
            "First-order theory leaves the cable its dead-load shape. Cable and girder must deflect alike "
            f"and the cable’s ends stay put, which gives {found} at once."
        )
    trials = joined(brief(trial, 6) for trial in response.trials[:_MOST_TRIALS])
    sideways = ", allowing for the cable’s level movement" * (response.theory == "neukirch")
    return (
        f"Assume H. Cable and girder must kink alike at each hanger{sideways}, and the cable’s ends stay "
        f"put. That gives Hp, and so a better H. Trying {trials} {units.force} leads to {found}."
    )


def steps_of(
    response: Response, units: Units, has_strip: bool, deflected: str, compared: str
) -> Iterator[Step]:
    panels, stated = response.panels, units.stated
    bridge, cable = panels.bridge, [Owner("panel", str(panel)) for panel in range(len(panels.lengths))]
    yield Step(
        "The task",
        f"Find the cable’s pull, and the girder’s moments and deflections. {givens(panels, units)}",
    )
    yield Step(
        "The dead load",
        f"The cable alone carries the dead load of {stated(bridge.dead, 'line load')}. For each span, lay "
        "off its hangers’ shares head to tail.",
        ("dead",),
    )
    yield Step(
        "The pole at Hg",
        f"Put the pole Og at Hg = g·l²/(8f) = {stated(bridge.dead_pull, 'force')}. The cable is the "
        "funicular polygon: each of its sides is parallel to a ray.",
        ("dead-pole",),
        cable,
    )
    yield Step("The added pull", _search(response, units))
    relief = "Hp·h" if response.theory == "first-order" else "Hp·h + H·y"
    added = "" if response.theory == "first-order" else " and y what is added to it"
    yield Step(
        "The hanger forces",
        f"The cable takes the moment R = {relief} off the girder, h being its sag{added}. Each hanger "
        "carries its dead load and the kink of R. Lay these forces off.",
        ("hangers",),
    )
    yield Step(
        "The pole at H",
        f"Move the pole to O, at H = {stated(response.pull, 'force')}. {deflected}".strip(),
        ("pole",),
    )
    towers = [f"{stated(response.moments[at], 'moment')} at {panels.names[at]}" for at in panels.continuous]
    closing = f"passes through the moments over the towers, {joined(towers)}" if towers else "is the axis"
    yield Step(
        "The simple beams",
        f"Hang the live load’s simple-beam moment M₀ from the closing line, which {closing}." * has_strip,
        ("simple",),
    )
    yield Step(
        "The strip",
        "Draw R from the axis. The strip between the two is the girder’s moment." * has_strip,
        ("strip",),
    )
    yield Step(
        "The girder moment",
        f"Lay off M = M₀ − R{', with the closing line’s share,' * bool(towers)} from a straight axis. The "
        f"largest is {_largest(response, 'moment', units)}.",
        ("moments",),
    )
    yield Step(
        "The deflection line",
        "Load the girder with the elastic weights W, the areas of M/EI. Their funicular polygon for a pole "
        "distance of 1 is the deflection line. It passes through every bearing, which checks H.",
        ("deflections",),
    )
    yield Step("First order and second", compared, ("beside",))
