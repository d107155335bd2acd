"""The shape of a cable for a given thrust H: H·y″ = q + w·√(1 + y′²), with a kink under each point load.

Here x runs level from the first end. Writing the slope as sinh u turns run, rise and length into smooth
integrals over u, which Gauss's rule gives to rounding. Without weight, the arcs are parabolas.
"""

import bisect
import functools
import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from statics_core.base.errors import SolverFailed
from statics_core.base.text import N_

from .model import Cable

# The nodes and weights of Gauss's rule from 0 to 1.
_GAUSS = [
    ((node + 1) / 2, weight / 2)
    for node, weight in zip(*map(np.ndarray.tolist, np.polynomial.legendre.leggauss(8)), strict=True)
]
# The greatest w·span/H. Beyond it the cable would hang many thousand spans deep.
SLACKEST = 26.0
_FAILURE = N_("The search for the cable’s shape failed. Check its loads and its sag, and their units.")
# The widest range of u that one application of Gauss's rule covers to rounding.
_WIDEST_PANEL = 0.8
_MOST_NEWTON_STEPS = 80
_MOST_DOUBLINGS = 60


class Stretch(NamedTuple):
    """A part of the span under one even `line` load. The point load `force` hangs at its `start`."""

    start: float
    run: float
    line: float
    force: float


class CableArc(NamedTuple):
    """The cable over one stretch, with the `slope` at its end.

    `pulled` is the integral of the tension along it, over the thrust.
    """

    rise: float
    length: float
    slope: float
    pulled: float


def stretches(cable: Cable) -> list[Stretch]:
    """Cut the span wherever the load changes. A load on an end goes straight into its support."""
    span = cable.span
    forces = defaultdict[float, float](float)
    lines = [
        (load.start or 0.0, span if load.end is None else min(load.end, span), load.line)
        for load in cable.loads
        if load.line
    ]
    for load in cable.loads:
        if load.at is not None and 0 < load.at < span:
            forces[load.at] += load.force or 0.0
    knots = sorted({0.0, span, *forces, *(at for line in lines for at in line[:2] if at < span)})
    return [
        Stretch(
            start,
            end - start,
            (cable.line or 0.0) + sum(line for low, high, line in lines if low <= start < high),
            forces[start],
        )
        for start, end in itertools.pairwise(knots)
    ]


def _integrals(start: float, change: float, line: float, weight: float) -> tuple[float, float, float, float]:
    """Integrate run, rise, length and pull over a `change` of u, for a thrust of one."""
    panels = int(abs(change) / _WIDEST_PANEL) + 1
    run = rise = length = pulled = 0.0
    width = change / panels
    for panel in range(panels):
        for node, share in _GAUSS:
            angle = start + (panel + node) * width
            secant = math.cosh(angle)
            step = share * width * secant / (line + weight * secant)
            run += step
            rise += step * math.sinh(angle)
            length += step * secant
            pulled += step * secant * secant
    return run, rise, length, pulled


def arc(slope: float, run: float, line: float, weight: float, thrust: float) -> CableArc:
    """Follow the cable from this slope over a level `run`. Newton's method finds the change of u."""
    if not (line or weight) or not run:
        return CableArc(slope * run, math.hypot(1, slope) * run, slope, (1 + slope**2) * run)
    start = math.asinh(slope)
    line, weight = line / thrust, weight / thrust
    low, high = weight * run, (weight + line) * run
    change = _asinh_step(slope, line * run) if not weight else min(low + _asinh_step(slope, line * run), high)
    for _ in range(_MOST_NEWTON_STEPS):
        reached, rise, length, pulled = _integrals(start, change, line, weight)
        if abs(reached - run) <= 4e-15 * run or not (line and weight):
            break
        low, high = (change, high) if reached < run else (low, change)
        change += (run - reached) * (weight + line / math.cosh(start + change))
        if not low <= change <= min(high, low + 4):
            change = min((low + high) / 2, low + 4)
    else:
        # The last digits may never settle, and that does no harm.
        if not abs(reached - run) <= 1e-10 * run:
            raise SolverFailed(_FAILURE())
    return CableArc(rise, length, math.sinh(start + change), pulled)


def _asinh_step(slope: float, gain: float) -> float:
    """asinh(slope + gain) − asinh(slope), without losing a small gain."""
    if gain > 1e-2 * math.hypot(1, slope):
        return math.asinh(slope + gain) - math.asinh(slope)
    return gain * sum(share / math.hypot(1, slope + node * gain) for node, share in _GAUSS)


def root(
    function: Callable[[float], float], guess: float, step: float, least: float = -math.inf
) -> float | None:
    """Find the zero of a rising function, starting from a guess. None if it is below `least`, or nowhere."""
    from scipy.optimize import brentq

    known = functools.cache(function)
    near = max(guess, least)
    way = -1 if known(near) > 0 else 1
    for _ in range(_MOST_DOUBLINGS):
        far = max(near + way * step, least)
        if known(far) * way >= 0:
            low, high = sorted((near, far))
            found, search = brentq(
                known, low, high, xtol=1e-15, rtol=1e-15, maxiter=300, full_output=True, disp=False
            )
            if not search.converged:
                raise SolverFailed(_FAILURE())
            return float(found)
        if far == least or abs(far) > 300:
            return None
        near = far
        step = 2 * step
    return None


class CableCurve:
    """The shape in which a cable hangs with this thrust. Its second end lies `rise` above the first."""

    def __init__(self, pieces: Sequence[Stretch], weight: float, rise: float, thrust: float) -> None:
        self.pieces = pieces
        self.weight = weight
        self.thrust = thrust
        self.span = span = pieces[-1].start + pieces[-1].run
        spread = weight * math.hypot(1, rise / span)
        reaction = (
            sum(
                one.force * (span - one.start)
                + (one.line + spread) * one.run * (span - one.start - one.run / 2)
                for one in pieces
            )
            / span
        )
        # The slope that a simple beam's reaction gives is exact without weight, and else a first guess.
        slope = rise / span - reaction / thrust
        if weight:
            angle = root(
                lambda angle: sum(one.rise for one in self._arcs(math.sinh(angle))) - rise,
                math.asinh(slope),
                0.02 * min(weight * span / thrust, 5.0) + 1e-12,
            )
            if angle is None:
                raise SolverFailed(_FAILURE())
            slope = math.sinh(angle)
        self.arcs = self._arcs(slope)
        self.first_slope = slope
        self.last_slope = self.arcs[-1].slope
        self.length = sum(one.length for one in self.arcs)

    @property
    def is_polygon(self) -> bool:
        """Whether it carries point loads only, and so runs straight between them."""
        return not self.weight and not any(piece.line for piece in self.pieces)

    def _arcs(self, slope: float) -> list[CableArc]:
        arcs = []
        for _, run, line, force in self.pieces:
            arcs.append(arc(slope + force / self.thrust, run, line, self.weight, self.thrust))
            slope = arcs[-1].slope
        return arcs

    @cached_property
    def _starts(self) -> list[tuple[float, float]]:
        """Height and slope at the start of each stretch."""
        heights = itertools.accumulate((one.rise for one in self.arcs), initial=0.0)
        slopes = (self.first_slope, *(one.slope for one in self.arcs))
        return [
            (height, slope + one.force / self.thrust)
            for height, slope, one in zip(heights, slopes, self.pieces, strict=False)
        ]

    def at(self, station: float, index: int | None = None) -> tuple[float, float]:
        """Height and slope, on the stretch with this index or on that which the station is in."""
        if index is None:
            index = max(bisect.bisect_left(self.pieces, station, key=lambda one: one.start) - 1, 0)
        height, slope = self._starts[index]
        piece = self.pieces[index]
        part = arc(slope, max(station - piece.start, 0.0), piece.line, self.weight, self.thrust)
        return height + part.rise, part.slope

    @property
    def stretching(self) -> float:
        """The integral of the tension along the cable: its elongation times EA."""
        return self.thrust * sum(one.pulled for one in self.arcs)

    @property
    def lowest(self) -> float:
        """The station of its lowest point."""
        index = next((index for index, one in enumerate(self.arcs) if one.slope >= 0), None)
        if index is None:
            return self.span
        piece = self.pieces[index]
        slope = self._starts[index][1]
        if slope >= 0:
            return piece.start
        start = math.asinh(slope)
        return piece.start + _integrals(start, -start, piece.line / self.thrust, self.weight / self.thrust)[0]
