"""How the bridge answers its live load and temperature by one theory, or why it cannot."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from statics_core.base.errors import CannotCarry
from statics_core.base.geometry import Numbers
from statics_core.base.units import listed

from .equations import Equations
from .model import Theory
from .panels import Panels

_MOST_PASSES = 80
# Shares of the dead-load pull.
_SETTLED, _SLACK = 1e-11, 1e-8
_DUST = 1e-11
_GOES_SLACK = "the cable goes slack, as uplift or warmth takes all of its pull"
_UNSETTLED = "no pull of the cable was found that fits the equations; check the stiffnesses and their units"


@dataclass(frozen=True, eq=False)
class Response:
    """Values at the points of the `panels`. `trials` are the pulls that were assumed, in turn."""

    panels: Panels
    theory: Theory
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
        return np.asarray(np.hypot(self.pull, self.shears))

    @cached_property
    def reactions(self) -> dict[int, float]:
        """Upward on the girder, with the dead load of the half panels next to the bearing."""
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


def respond(panels: Panels, theory: Theory) -> Response:
    """Raises CannotCarry, with the reason."""
    try:
        with np.errstate(over="raise", invalid="raise", divide="raise"):
            response = _solved(panels, theory)
    except (np.linalg.LinAlgError, FloatingPointError):
        raise CannotCarry(_UNSETTLED) from None
    if response.pull <= _SLACK * panels.bridge.dead_pull:
        raise CannotCarry(_GOES_SLACK)
    pushing = panels.hangers[(response.cable_loads < -_SLACK * panels.dead)[panels.hangers]]
    if len(pushing):
        names = listed("hanger", map(str, pushing.tolist()), 8)
        raise CannotCarry(f"{names} would be in compression, and so go{'es' * (len(pushing) == 1)} slack")
    return response


def _solved(panels: Panels, theory: Theory) -> Response:
    bridge, equations = panels.bridge, Equations(panels, theory)
    unknowns, trials = (equations.solve(0.0), []) if theory == "first-order" else _settled(equations)
    fields = equations.fields(trials[-1] if trials else 0.0)
    relief, moments, turns, bending = (field @ np.append(unknowns, 1.0) for field in fields)
    deflections = np.append(0.0, np.cumsum(turns * panels.lengths))
    size = float(np.abs(deflections).max())
    # Stiffnesses many powers of ten apart can leave only rounding; then the line misses its supports.
    if not np.abs(deflections[panels.supports]).max() <= 1e-7 * size + _DUST * bridge.span:
        raise CannotCarry(_UNSETTLED)
    deflections[panels.supports] = 0.0
    moment = bridge.dead_pull * bridge.span
    return Response(
        panels,
        theory,
        float(unknowns[-1]) * bridge.dead_pull + 0.0,
        relief * moment,
        _without_dust(moments, float(np.abs(relief).max())) * moment,
        _without_dust(deflections, size),
        bending * moment * bridge.span / bridge.EI,
        tuple(trial * bridge.dead_pull for trial in trials),
    )


def _without_dust(values: Numbers, size: float) -> Numbers:
    return np.where(np.abs(values) > _DUST * size, values, 0.0)


def _settled(equations: Equations) -> tuple[Numbers, list[float]]:
    """Assumes a pull until it comes out again: by secants, kept between pulls too low and too high."""
    trials, misfits, low, high = [1.0], list[float](), 0.0, math.inf
    for _ in range(_MOST_PASSES):
        assumed = trials[-1]
        unknowns = equations.solve(assumed)
        misfit = 1 + float(unknowns[-1]) - assumed
        if abs(misfit) <= _SETTLED * max(assumed, 1.0):
            return unknowns, trials
        low, high = (assumed, high) if misfit > 0 else (low, assumed)
        if high < _SLACK:
            raise CannotCarry(_GOES_SLACK)
        has_secant = bool(misfits) and misfit != misfits[-1]
        following = assumed + misfit * ((assumed - trials[-2]) / (misfits[-1] - misfit) if has_secant else 1)
        if not low < following < high:
            following = 2 * low if high == math.inf else math.sqrt(low * high) or high / 4
        trials.append(following)
        misfits.append(misfit)
    raise CannotCarry(_UNSETTLED)
