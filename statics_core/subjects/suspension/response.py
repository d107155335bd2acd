"""How the bridge answers its live load and temperature by one theory, or why it cannot."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from statics_core.base.errors import CannotCarry
from statics_core.base.geometry import Numbers
from statics_core.base.rounding import zero_below
from statics_core.base.text import N_, joined, ngettext

from .equations import BridgeEquations
from .panels import BridgePanels
from .theories import BridgeTheory

_MOST_PASSES = 80
# Shares of the dead-load pull.
_SETTLED = 1e-11
_SLACK = 1e-8
# Shares of the greatest value: what is only rounding, and by how much the deflection line may miss a support.
_ROUNDING = 1e-11
_MISS = 1e-7
_GOES_SLACK = N_("The cable goes slack, as uplift or warmth takes all of its pull.")
_UNSETTLED = N_(
    "No pull of the cable was found that fits the equations. Check the stiffnesses and their units."
)


class BridgeRefusal(CannotCarry):
    """A theory gives no result. `key` names the cause for programs, and `reason` says it in a sentence."""

    def __init__(self, reason: str, key: str) -> None:
        super().__init__(reason)
        self.reason = reason
        self.key = key


@dataclass(frozen=True, eq=False)
class BridgeResponse:
    """The forces and movements of the bridge by one theory, at the points of its `panels`.

    `live_pull` is Hp, `weights` are the elastic weights, and `trials` the pulls that were assumed, in turn.
    """

    panels: BridgePanels
    theory: BridgeTheory
    live_pull: float
    relief: Numbers
    moments: Numbers
    deflections: Numbers
    weights: Numbers
    trials: tuple[float, ...]

    @property
    def pull(self) -> float:
        return self.panels.bridge.dead_pull + self.live_pull

    @property
    def is_idle(self) -> bool:
        """Whether the bridge is just as under its dead load alone."""
        return not (self.live_pull or self.moments.any() or self.deflections.any())

    @cached_property
    def shears(self) -> Numbers:
        """The upright part of the cable's force in each panel, positive where the cable falls."""
        panels = self.panels
        chords = -np.diff(panels.chords(panels.heights)) / panels.lengths
        return np.asarray(
            panels.bridge.dead_pull * panels.slopes
            + self.live_pull * chords
            + np.diff(self.relief) / panels.lengths
        )

    @cached_property
    def cable_loads(self) -> Numbers:
        """What pulls the cable down at each point: a hanger, or with the other sign a tower."""
        return -np.diff(self.shears, prepend=0.0, append=0.0)

    @property
    def added_sags(self) -> Numbers:
        return (self.relief - self.live_pull * self.panels.sags) / self.pull

    @property
    def tensions(self) -> Numbers:
        """The cable's force in each panel."""
        return np.asarray(np.hypot(self.pull, self.shears))

    @cached_property
    def reactions(self) -> dict[int, float]:
        """The upward forces on the girder, with the dead load of the half panels next to the bearing."""
        panels = self.panels
        jumps = np.diff(np.diff(self.moments) / panels.lengths, prepend=0.0, append=0.0)
        return {point: float((jumps + panels.live + panels.dead)[point]) for point in panels.bearings}

    def to_dict(self) -> dict[str, Any]:
        panels = self.panels
        return {
            "thrust": self.pull,
            "added_thrust": self.live_pull,
            "max_tension": float(self.tensions.max()),
            "points": [
                {
                    "x": float(panels.x[point]),
                    "moment": float(self.moments[point]),
                    "deflection": float(self.deflections[point]),
                    "hanger": None if point in panels.names else float(self.cable_loads[point]),
                }
                for point in panels.deck.tolist()
            ],
            "reactions": {panels.names[point]: force for point, force in self.reactions.items()},
            "cable_reactions": {name: -float(self.cable_loads[at]) for at, name in panels.names.items()},
        }


def respond(panels: BridgePanels, theory: BridgeTheory) -> BridgeResponse:
    """Solve the bridge by this theory, or raise BridgeRefusal."""
    try:
        with np.errstate(over="raise", invalid="raise", divide="raise"):
            response = _solved(panels, theory)
    except (np.linalg.LinAlgError, FloatingPointError):
        raise BridgeRefusal(_UNSETTLED(), "unsettled") from None
    if response.pull <= _SLACK * panels.bridge.dead_pull:
        raise BridgeRefusal(_GOES_SLACK(), "slack-cable")
    pushing = panels.hangers[(response.cable_loads < -_SLACK * panels.dead)[panels.hangers]]
    if len(pushing):
        reason = ngettext(
            "Hanger {hangers} would be in compression, and so goes slack.",
            "Hangers {hangers} would be in compression, and so go slack.",
            len(pushing),
            hangers=joined(map(str, pushing.tolist()), 8),
        )
        raise BridgeRefusal(reason, "slack-hanger")
    return response


def _solved(panels: BridgePanels, theory: BridgeTheory) -> BridgeResponse:
    bridge = panels.bridge
    equations = BridgeEquations(panels, theory)
    unknowns, trials = _settled(equations) if theory.is_second_order else (equations.solve(0.0), [])
    fields = equations.fields(trials[-1] if trials else 0.0)
    relief, moments, turns, bending = (field @ np.append(unknowns, 1.0) for field in fields)
    deflections = np.append(0.0, np.cumsum(turns * panels.lengths))
    size = float(np.abs(deflections).max())
    # Stiffnesses many powers of ten apart can leave only rounding; then the line misses its supports.
    if not np.abs(deflections[panels.supports]).max() <= _MISS * size + _ROUNDING * bridge.span:
        raise BridgeRefusal(_UNSETTLED(), "unsettled")
    deflections[panels.supports] = 0.0
    moment = bridge.dead_pull * bridge.span
    return BridgeResponse(
        panels,
        theory,
        float(unknowns[-1]) * bridge.dead_pull + 0.0,
        relief * moment,
        zero_below(moments, _ROUNDING * float(np.abs(relief).max())) * moment,
        zero_below(deflections, _ROUNDING * size),
        bending * moment * bridge.span / bridge.EI,
        tuple(trial * bridge.dead_pull for trial in trials),
    )


def _settled(equations: BridgeEquations) -> tuple[Numbers, list[float]]:
    """Assume a pull until it comes out again. Returns the unknowns, and the pulls that were tried.

    Each trial is found by a secant, and kept between the pulls that are known to be too low and too high.
    """
    trials = [1.0]
    misfits: list[float] = []
    low, high = 0.0, math.inf
    for _pass in range(_MOST_PASSES):
        assumed = trials[-1]
        unknowns = equations.solve(assumed)
        misfit = 1 + float(unknowns[-1]) - assumed
        if abs(misfit) <= _SETTLED * max(assumed, 1.0):
            return unknowns, trials
        low, high = (assumed, high) if misfit > 0 else (low, assumed)
        if high < _SLACK:
            raise BridgeRefusal(_GOES_SLACK(), "slack-cable")
        has_secant = bool(misfits) and misfit != misfits[-1]
        following = assumed + misfit * ((assumed - trials[-2]) / (misfits[-1] - misfit) if has_secant else 1)
        if not low < following < high:
            following = 2 * low if high == math.inf else math.sqrt(low * high) or high / 4
        trials.append(following)
        misfits.append(misfit)
    raise BridgeRefusal(_UNSETTLED(), "unsettled")
