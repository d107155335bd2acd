"""A beam under parallel forces: the funicular curve, its closing lines, and the moment area between them.

The construction has its own axes: x runs across the forces, and they act towards −y.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np

from statics_core.base.geometry import (
    Box,
    Flags,
    Numbers,
    Vectors,
    chained,
    cross,
    dot,
    downward,
    to_pairs,
    to_point,
    unit,
)
from statics_core.base.polynomials import Piecewise
from statics_core.base.rounding import round_near
from statics_core.statics.funicular import load_line
from statics_core.statics.strips import ParallelLoads

from ..analysis.loading import Loading
from ..analysis.statics import Equilibrium
from .chain import Chain, per_knot

_DEPTH = 0.15
_STRIPS = 6
_MOST_SUPPORTS = 100


class Girder:
    """A line of beams under forces that are taken as parallel.

    `across` is the direction of x in the layout. With `is_whole` false the forces are oblique, and only
    their parts square to the beam are drawn.
    """

    def __init__(
        self, chain: Chain, loading: Loading, state: Equilibrium, down: complex, is_whole: bool
    ) -> None:
        self.across = 1j * down
        self.is_whole = is_whole
        if dot(chain.places[-1] - chain.places[0], self.across) < 0:
            chain = chain.backwards()
        self.chain = chain
        self.stations = dot(chain.places, self.across)
        self.span = float(self.stations[-1] - self.stations[0])
        spread, acting = chain.acting(loading, state, self.stations, chain.truss.topology.is_beam)
        self.given = [one for one in acting if one.role != "reaction"]
        self.supports = [one for one in acting if one.role == "reaction"]
        forces, couples = per_knot(spread.knots, self.given)
        self.loads = ParallelLoads(
            Piecewise(spread.knots, dot(spread.coefficients, down)), dot(forces, down), couples
        )
        self.strips = self.loads.strips(self.loads.cuts(_STRIPS))
        points = loading.on_members.points
        shares = points["at"] / chain.truss.lengths[points["bar"]]
        # On which side of a hinge such a couple acts cannot be told from the figure.
        self._is_plain = not (points["moment"] * (np.abs(shares - 0.5) > 0.5 - 1e-9)).any()
        self._is_plain &= (
            all(one.role == "load" for one in self.given) and len(self.supports) <= _MOST_SUPPORTS
        )

    @staticmethod
    def of(chain: Chain, loading: Loading, state: Equilibrium) -> "Girder | None":
        """The girder, if the beam is straight, or all forces are parallel and it never runs along them."""
        loads = loading.on_members
        pulls = chain.truss.pull_on_joints(state.forces * ~chain.truss.topology.is_beam)
        lines = np.concatenate([loads.lines["first"], loads.lines["last"]]) * chain.size
        forces = np.concatenate([loading.given.direct, loads.points["force"], lines, pulls, state.reactions])
        main = complex(forces[np.abs(forces).argmax()]) or -1j
        is_parallel = bool(np.abs(cross(forces, unit(main))).max() <= 1e-7 * abs(main))
        steps = cross(unit(main), np.diff(chain.places)) / chain.size
        if is_parallel and ((steps > 1e-4).all() or (steps < -1e-4).all()):
            return Girder(chain, loading, state, downward(main), True)
        if chain.is_straight:
            return Girder(chain, loading, state, downward(1j * (chain.places[-1] - chain.places[0])), False)
        return None

    def usual_pole(self, largest_moment: float) -> complex:
        """A pole at a round distance that gives the moment area a fair depth, and the polygon level ends."""
        extent = Box.around(self.strips.points).diagonal
        loads = self.loads
        distance = largest_moment / (_DEPTH * self.span)
        if extent:
            distance = min(max(distance, 0.45 * extent), max(2.2 * extent, 0.4 * distance))
        return complex(round_near(distance or 1.0), -loads.moments.at_ends[-1] / self.span)

    def closed(self, pole: complex) -> "MomentArea":
        curve = self.loads.curve(pole)
        knots = self.loads.knots
        first = Piecewise(knots, np.zeros((len(knots) - 1, 2))).plus_line(
            pole.imag / pole.real * (knots[:-1] - knots[0]), pole.imag / pole.real
        )
        last = (
            float(curve.at_ends[-1] + self.loads.couples[-1] / pole.real),
            (pole.imag + self.loads.total) / pole.real,
        )
        found = self._closing_lines(curve, first, last) if self._is_plain else None
        if found is None:
            kinks = np.array([dot(one.force, 1j * self.across) for one in self.supports]) / pole.real
            steps = np.array([-one.moment for one in self.supports]) / pole.real
        else:
            kinks, steps = found
        where = np.searchsorted(knots, [one.at for one in self.supports])
        turns, jumps = (np.bincount(where, amounts, len(knots))[:-1] for amounts in (kinks, steps))
        bends = Piecewise(knots, np.cumsum(turns)[:, None].astype(float)).integral(jumps)
        closing = Piecewise(knots, first.coefficients + bends.coefficients)
        return MomentArea(
            self, pole, curve, closing, kinks * pole.real, -steps * pole.real, found is not None
        )

    def _closing_lines(
        self, curve: Piecewise, first: Piecewise, last: tuple[float, float]
    ) -> tuple[Numbers, Numbers] | None:
        """Find the closing lines from the figure alone.

        They leave the first side, kink under each support, step at a fixed end,
        meet the curve under every hinge, and end in the last side. None if that does not settle them."""
        topology = self.chain.truss.topology
        stations = self.stations
        held = [topology.supports[one.owner.name] for one in self.supports if one.owner]
        places = np.array([one.at for one in self.supports])
        clamps = np.array(
            [one.holds_rotation or bool(one.springs and one.springs.rotation) for one in held], dtype=bool
        )
        pushes = np.abs(dot(topology.reaction_lines, self.across)) < 1 - 1e-9
        bears = np.array(
            [pushes[list(topology.supports).index(one.owner.name)] for one in self.supports if one.owner],
            dtype=bool,
        )
        end = stations[-1]
        height = first.at_ends[-1]
        rows = [
            np.append(np.ones(len(places)), np.zeros(len(places))),
            np.append((end - places) / self.span, np.ones(len(places))),
        ]
        gaps = [(last[1] - first.coefficients[0, 1]) * self.span, last[0] - height]
        for beam, leaves in zip(*np.nonzero(self.chain.hinges), strict=True):
            at = stations[beam + leaves]
            side: Literal["left", "right"] = "left" if leaves else "right"
            rows.append(
                np.append(np.maximum(at - places, 0) / self.span, places < at if leaves else places <= at)
            )
            gaps.append(curve(at, side) - first(at, side))
        free = np.append(bears, clamps)
        amounts = np.zeros(len(free))
        amounts[free], _, rank, _ = np.linalg.lstsq(np.array(rows)[:, free], np.array(gaps), rcond=1e-10)
        return (
            (amounts[: len(places)] / self.span, amounts[len(places) :]) if rank == free.sum() > 0 else None
        )


@dataclass(frozen=True, eq=False)
class MomentArea:
    """The area between the funicular curve and its closing lines. `reactions` are upward.

    With `is_constructed` they come from the closing lines, and not from algebra.
    """

    girder: Girder
    pole: complex
    curve: Piecewise
    closing: Piecewise
    reactions: Numbers
    reaction_moments: Numbers
    is_constructed: bool

    @cached_property
    def corners(self) -> Vectors:
        return self.girder.loads.polygon(self.girder.strips, self.pole)

    @cached_property
    def indirect(self) -> Flags:
        """For each beam of the chain, whether cross girders bring it its loads."""
        return self.girder.chain.truss.topology.indirect[self.girder.chain.bars]

    @cached_property
    def bound(self) -> Piecewise:
        """The curve or, between cross girders, its chords."""
        if not self.indirect.any():
            return self.curve
        stations = self.girder.stations
        knots = self.curve.knots
        beams = np.searchsorted(stations[1:-1], knots[:-1], "right")
        starts, ends = self.curve(stations[:-1]), self.curve(stations[1:], "left")
        slopes = ((ends - starts) / np.diff(stations))[beams]
        chords = self.curve.times(0.0).plus_line(
            starts[beams] + slopes * (knots[:-1] - stations[beams]), slopes
        )
        return Piecewise(
            knots, np.where(self.indirect[beams, None], chords.coefficients, self.curve.coefficients)
        )

    @cached_property
    def ordinates(self) -> Piecewise:
        """y, positive where the beam sags. The moment is the pole distance times this."""
        return self.bound.times(-1.0).plus_line(*self.closing.coefficients.T)

    @property
    def dividers(self) -> Vectors:
        """The points of the load line at which the parallels to the closing lines cut off the reactions."""
        return load_line(-1j * self.reactions)

    def to_dict(self) -> dict[str, Any]:
        across = self.girder.across
        knots = self.closing.knots
        heights = np.column_stack([self.closing.coefficients[:, 0], self.closing.at_ends])
        return {
            "pole": list(to_point(self.pole * across)),
            "pole_distance": abs(self.pole.real),
            "corners": to_pairs(self.corners * across),
            "closing_lines": [to_pairs(ends * across) for ends in chained(knots + 0j) + 1j * heights],
        }
