"""The pressure line of an arch or frame: at each section, the line of action of all that acts before it."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Flags, Numbers, cross, downward, to_point, unit
from statics_core.base.polynomials import Piecewise, evaluate
from statics_core.base.report import Owner
from statics_core.statics.funicular import ray_through

from ..analysis.loading import Loading
from ..analysis.statics import Equilibrium
from .chain import Acting, Chain, per_knot

_STRIPS = 8
_SAMPLES = 40
# Multiples of the frame's size. A corner further out is not drawn; its two sides then end beside the frame.
_NEAR, _FAR = 1.0, 1.5


class Laid(NamedTuple):
    """A force of the force polygon. A strip of a line load has no owner."""

    force: complex
    role: str
    owner: Owner | None


class Offset(NamedTuple):
    """The way from a section to the pressure line. `force` times the distance is the moment."""

    section: complex
    foot: complex
    force: float


class PressureLine:
    """The line along which the resultant runs through a bent frame.

    Of a three-hinged arch it is the funicular through the hinges, and `is_constructed`. Of any other it
    starts from the computed reactions. `down` is the direction of the loads, if they have only one."""

    def __init__(self, chain: Chain, loading: Loading, state: Equilibrium) -> None:
        truss = chain.truss
        self.chain = chain
        self.stations = np.append(0.0, np.cumsum(truss.lengths[chain.bars]))
        self._spread, acting = chain.acting(
            loading, state, self.stations, truss.topology.is_beam & ~truss.topology.indirect
        )
        beams = np.searchsorted(self.stations[1:-1], self._spread.knots[:-1], "right")
        self._ways = (truss.directions[chain.bars] * chain.senses)[beams]
        constructed = self._through_hinges(acting)
        self.is_constructed = constructed is not None
        self.acting = constructed or acting
        self.resultant, self.moment = self._summed(self.acting)
        self.down = self._direction_of_loads()

    def _summed(self, acting: Sequence[Acting]) -> tuple[Piecewise, Piecewise]:
        forces, couples = per_knot(self._spread.knots, acting)
        resultant = self._spread.integral(forces[:-1])
        shear = Piecewise(resultant.knots, cross(self._ways[:, None], resultant.coefficients))
        return resultant, shear.integral(-couples[:-1])

    def _through_hinges(self, acting: list[Acting]) -> list[Acting] | None:
        chain = self.chain
        stations = self.stations
        topology = self.chain.truss.topology
        supports, loads = (
            [one for one in acting if (one.role == "reaction") == wanted] for wanted in (True, False)
        )
        crowns = np.flatnonzero(chain.hinges[:-1, 1] | chain.hinges[1:, 0]) + 1
        if (
            len(crowns) != 1
            or [one.at for one in supports] != [stations[0], stations[-1]]
            or any(one.moment for one in supports)
            or any(one.role != "load" or (one.moment and one.at in stations) for one in loads)
            or topology.reaction_lines.any()
        ):
            return None
        resultant, moment = self._summed(loads)
        try:
            moments = moment(stations[[crowns[0], -1]], "left")
            first = ray_through(chain.places[0], chain.places[[crowns[0], -1]], moments)
        except CannotConstruct:
            return None
        total = first + resultant.at_ends[-1] + sum(one.force for one in loads if one.at == stations[-1])
        return [supports[0]._replace(force=first), *loads, supports[1]._replace(force=complex(-total))]

    def _direction_of_loads(self) -> complex | None:
        """The direction of the loads; None if they differ, the arch runs along them, or it has no thrust."""
        loads = [one.force for one in self.acting[1:-1]]
        forces = np.concatenate([loads, self._spread.coefficients[:, 0], self._spread.at_ends])
        down = downward(forces[np.abs(forces).argmax()] or -1j)
        thrusts = cross(down, self.resultant.coefficients[:, 0])
        largest = np.abs(self.resultant.at_ends).max()
        is_parallel = (
            np.abs(cross(unit(forces), down)).max() < 1e-9 and np.abs(thrusts).min() > 1e-3 * largest
        )
        return down if is_parallel and np.abs(cross(down, self._ways)).min() > 0.1 else None

    def offsets(self, stations: Numbers) -> list[Offset | None]:
        """The offsets of sections: along parallel loads, so that M = H·y, or else square, M = R·e."""
        sections = np.interp(stations, self.stations, self.chain.places)
        found = list[Offset | None]()
        for section, resultant, moment in zip(
            sections.tolist(), self.resultant(stations).tolist(), self.moment(stations).tolist(), strict=True
        ):
            way = self.down or 1j * resultant / (abs(resultant) or 1.0)
            foot = _meeting(section, way, resultant, moment, _FAR * self.chain.size)
            found.append(None if foot is None else Offset(section, foot, abs(cross(way, resultant))))
        return found

    @cached_property
    def _strips(self) -> list[tuple[float, Laid]]:
        spread = self._spread
        once = self._spread.integral()
        strips = []
        for piece in np.flatnonzero(spread.coefficients.any(axis=1)).tolist():
            count = max(1, round(_STRIPS * spread.lengths[piece] / self.stations[-1]))
            cuts = np.linspace(spread.knots[piece], spread.knots[piece + 1], count + 1)
            middles = (cuts[1:] + cuts[:-1]) / 2
            weights = np.diff(once(cuts))
            strips += [
                (at, Laid(weight, "load", None))
                for at, weight in zip(middles.tolist(), weights.tolist(), strict=True)
            ]
        return strips

    @cached_property
    def _laid(self) -> list[tuple[float, Laid]]:
        single = [(one.at, Laid(one.force, one.role, one.owner)) for one in self.acting if one.force]
        return sorted([*single, *self._strips], key=lambda entry: entry[0])

    @property
    def forces(self) -> list[Laid]:
        """The forces, which lead from the pole back to it. Ray i ends at the head of force i."""
        return [laid for _, laid in self._laid]

    @property
    def is_curved(self) -> bool:
        return bool(self._strips)

    def _stops(self) -> Iterator[tuple[float, complex, bool, bool]]:
        """The places where sides of the pressure line end.

        Each has its station, the line of action there if any, and whether the side that arrives and the one
        that leaves come after the force at that station.
        """
        spread = self._spread
        hinges = self.chain.hinges
        forces, couples = per_knot(spread.knots, self.acting)
        hinged = self.stations[np.append(hinges[:, 0], True) | np.append(True, hinges[:, 1])].tolist()
        for knot, at in enumerate(spread.knots.tolist()):
            if forces[knot] or couples[knot] or at in hinged:
                yield at, complex(unit(forces[knot])), False, True
            if knot < len(spread.lengths) and spread.coefficients[knot].any():
                count = max(2, round(_SAMPLES * spread.lengths[knot] / self.stations[-1]))
                way = complex(unit(evaluate(spread.coefficients[knot], spread.lengths[knot] * 0.51)))
                for step, place in enumerate(np.linspace(at, spread.knots[knot + 1], count + 1).tolist()):
                    yield place, way, step < count, step < count

    @cached_property
    def sides(self) -> list[tuple[int, complex, complex]]:
        """The sides, each with the number of its ray. Under a line load they are chords of the curve."""
        stations, ways, arrives_after, leaves_after = map(np.array, zip(*self._stops(), strict=True))
        points = np.interp(stations, self.stations, self.chain.places).tolist()
        size = self.chain.size
        small = 1e-7 * max((abs(laid.force) for laid in self.forces), default=0.0)

        def corners(after: Flags) -> list[complex | None]:
            resultants, moments = (
                np.where(after, function(stations), function(stations, "left")).tolist()
                for function in (self.resultant, self.moment)
            )
            return [
                _corner(point, way, resultant, moment, size) if abs(resultant) > small else None
                for point, way, resultant, moment in zip(
                    points, ways.tolist(), resultants, moments, strict=True
                )
            ]

        rays = np.searchsorted([at for at, _ in self._laid], stations, "right") - 1
        return [
            (ray, start, end)
            for ray, start, end in zip(
                rays.tolist(), corners(leaves_after), corners(arrives_after)[1:], strict=False
            )
            if start is not None and end is not None and abs(end - start) > 1e-9 * size
        ]

    def to_dict(self) -> dict[str, Any]:
        return {"sides": [[list(to_point(start)), list(to_point(end))] for _, start, end in self.sides]}


def _meeting(point: complex, way: complex, resultant: complex, moment: float, reach: float) -> complex | None:
    """Where the line through a section's point meets that of the resultant; None if not within reach."""
    slant = cross(way, resultant)
    return (
        point - way * moment / slant
        if abs(slant) > 1e-6 * abs(resultant) and abs(moment) <= reach * abs(slant)
        else None
    )


def _corner(point: complex, way: complex, resultant: complex, moment: float, size: float) -> complex | None:
    corner = _meeting(point, way, resultant, moment, _NEAR * size)
    square = 1j * resultant / abs(resultant)
    return _meeting(point, square, resultant, moment, _FAR * size) if corner is None else corner
