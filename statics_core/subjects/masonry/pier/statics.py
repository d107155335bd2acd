"""The thrust carried down a pier from bed joint to bed joint, and what it does at the ground.

Earth presses level, by Rankine, on the upright plane through a joint's heel; what lies between that plane and
the wall counts with its weight. Water gives no uplift.
"""

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np
import shapely

from statics_core.base.geometry import Box, Flags, Numbers, Vectors, as_vectors, cross
from statics_core.base.polynomials import gauss_points
from statics_core.base.report import Owner

from ..joints import Joints, ThrustLine
from .model import Pier, Side
from .strata import Stratum, strata_of

FaultKey = Literal["overturns", "slides", "crushed", "sinks"]
OWN_WEIGHT = Owner("weight", "")
# The needed width of the base is looked for between these multiples of the pier's size. Less is none.
_NARROWEST, _WIDEST = 1e-4, 30
_REFINEMENTS = 4


class PierFault(NamedTuple):
    """One way in which a pier fails: at the bed `joints` with these names, and perhaps at its base."""

    key: FaultKey
    joints: tuple[str, ...]
    at_base: bool


class PierForce(NamedTuple):
    """A force at a point of the pier, with a couple besides."""

    at: complex
    force: complex
    couple: float = 0.0

    def about(self, point: complex) -> float:
        """Its moment about a point, counter-clockwise."""
        return float(self.couple + cross(self.at - point, self.force))


class PierFaces:
    """The outline's leftmost and rightmost x, for each layer between two heights at which it has corners."""

    def __init__(self, corners: Vectors) -> None:
        self._starts, self._ends = corners, np.roll(corners, -1)

    def at(self, levels: Numbers, side: int) -> Numbers:
        """Both faces just above these levels or, with `side` −1, just below; NaN where there is none."""
        starts = self._starts
        ends = self._ends
        levels = levels[:, None]
        low, high = np.minimum(starts.imag, ends.imag), np.maximum(starts.imag, ends.imag)
        cuts = (low <= levels) & (levels < high) if side > 0 else (low < levels) & (levels <= high)
        with np.errstate(all="ignore"):
            across = np.where(
                cuts,
                starts.real + (levels - starts.imag) * (ends - starts).real / (ends - starts).imag,
                np.nan,
            )
        return np.array([np.fmin.reduce(across, axis=1), np.fmax.reduce(across, axis=1)])

    def passing(self, across: float) -> Numbers:
        """The levels at which the outline crosses this upright."""
        crosses = (self._starts.real - across) * (self._ends.real - across) < 0
        starts = self._starts[crosses]
        ways = (self._ends - self._starts)[crosses]
        return starts.imag + (across - starts.real) * ways.imag / ways.real

    def layers(self, low: float, high: float, *splits: float) -> tuple[Numbers, Numbers, Numbers]:
        """Gauss points in each layer: their levels, their weights, and the faces there."""
        levels, weights = gauss_points(
            np.unique(np.clip([low, high, *splits, *self._starts.imag], low, high))
        )
        # In a layer as thin as rounding, a point can fall on the very top, over which there is no face.
        return levels[levels < high], weights[levels < high], self.at(levels[levels < high], 1)


class PierStatics:
    """The force on each bed joint of a pier, and how safe its base is.

    `pushes` act besides the pier's own loads, above its `highest` bed joint. `above` has, for each joint from
    the top down, all that acts on the masonry over it.
    """

    def __init__(self, pier: Pier, pushes: Sequence[PierForce] = (), highest: float | None = None) -> None:
        self.pier = pier
        self.corners = as_vectors(pier.outline)
        self.box = Box.around(self.corners)
        self.foot, self.top = self.box.low.imag, self.box.high.imag
        self._same_level = 1e-9 * self.box.height
        self.corners.imag[self.corners.imag - self.foot <= self._same_level] = self.foot
        self._shape = shapely.make_valid(shapely.Polygon(pier.outline))
        self._faces = PierFaces(self.corners)
        self._pushes = list(pushes)
        self.strata = strata_of(pier.backfills, self.foot)
        self.levels = self._bed_levels(self.top if highest is None else highest)
        above, below = self._faces.at(self.levels, 1), self._faces.at(self.levels, -1)
        left, right = np.fmax(above[0], below[0]), np.fmin(above[1], below[1])
        self.joints = Joints(left + 1j * self.levels, right + 1j * self.levels, pier.width)
        self.above = [
            self._above(level, ends)
            for level, *ends in zip(self.levels.tolist(), left.tolist(), right.tolist(), strict=True)
        ]
        forces = [sum(push.force for push in acting.values()) for acting in self.above]
        couples = [
            sum(push.about(middle) for push in acting.values())
            for acting, middle in zip(self.above, self.joints.middles.tolist(), strict=True)
        ]
        self.line = ThrustLine(self.joints, np.array(forces, dtype=complex), np.array(couples))

    def _bed_levels(self, start: float) -> Numbers:
        """The levels of the bed joints from the top down: evenly spaced, and at each step of the outline."""
        heights = self.corners.imag
        steps = heights[(heights == np.roll(heights, 1)) & (heights < start - self._same_level)]
        even = np.linspace(start, self.foot, self.pier.courses + 1)[1:]
        is_apart = (np.abs(even[:, None] - steps) > self._same_level).all(axis=1)
        return np.union1d(steps, even[is_apart])[::-1]

    @property
    def stands_in_water(self) -> bool:
        return any(not backfill.is_earth and backfill.level > self.foot for backfill in self.pier.backfills)

    def _above(self, level: float, ends: Sequence[float]) -> dict[Owner, PierForce]:
        """All that acts on the part above a bed joint."""
        pier = self.pier
        box = self.box.grown(self.box.diagonal)
        found = {Owner("thrust", str(index)): push for index, push in enumerate(self._pushes)}
        for number, load in enumerate(pier.loads, 1):
            if load.at[1] > level or level == self.foot:
                found[Owner("pier-load", str(number))] = PierForce(complex(*load.at), complex(*load.force))
        for number, stratum in enumerate(self.strata, 1):
            if stratum.backfill.level > level:
                heel = ends[stratum.backfill.side == "right"]
                found[Owner("backfill", str(number))] = self._pressure(stratum, level, heel)
        part = self._shape & shapely.box(box.low.real, level, box.high.real, box.high.imag)
        centre = complex(part.centroid.x, part.centroid.y)
        return found | {OWN_WEIGHT: PierForce(centre, -1j * pier.unit_weight * pier.width * part.area)}

    def face(self, side: Side, top: float) -> Vectors:
        """The corners of one face, from the foot up to this level."""
        levels = np.unique(np.clip([*self.corners.imag, top], self.foot, min(top, self.top)))
        ends = [
            self._faces.at(part, way)[int(side == "right")] + 1j * part
            for part, way in ((levels[:-1], 1), (levels[1:], -1))
        ]
        return np.column_stack(ends).ravel()

    def _pressure(self, stratum: Stratum, level: float, heel: float) -> PierForce:
        """A stratum's level thrust on the wall above a joint, with its weight between heel and wall."""
        top = min(stratum.backfill.level, self.top)
        way = -stratum.backfill.outward
        levels, spans = gauss_points(stratum.levels_between(level, top))
        thrusts = spans * stratum.pressure(levels)
        thrust = float(thrusts.sum())
        at = complex(heel, level + (thrusts @ (levels - level) / thrust if thrust else 0.0))
        levels, spans, faces = self._faces.layers(level, top, *stratum.knots, *self._faces.passing(heel))
        loads = np.append(spans * stratum.unit_weights(levels), stratum.load_above(top))
        faces = np.hstack([faces, self._faces.at(np.array([top]), -1)])
        ledges = np.maximum(way * (faces[int(way < 0)] - heel), 0.0)
        force = complex(way * thrust, -loads @ ledges)
        moment = float(loads @ ledges**2 / 2)
        return PierForce(at, self.pier.width * force, -way * self.pier.width * moment)

    @cached_property
    def toe(self) -> int:
        """The edge of the base that the pier would tip over: 1 for the right, and −1 for the left."""
        force = self.line.forces.item(-1)
        lean = force.real if abs(force.real) > 1e-9 * abs(force) else -self.line.couples[-1]
        return -1 if lean < 0 else 1

    @property
    def overturning(self) -> float | None:
        """The moments that hold it about its toe over those that turn it; None if nothing turns it.

        Level and upright parts of each force count by themselves.
        """
        edge = (self.joints.outer if self.toe > 0 else self.joints.inner).item(-1)
        parts = [
            self.toe * part.about(edge)
            for push in self.above[-1].values()
            for part in (
                PierForce(push.at, push.force.real),
                PierForce(push.at, 1j * push.force.imag, push.couple),
            )
        ]
        holding = sum(part for part in parts if part > 0)
        turning = -sum(part for part in parts if part < 0)
        return holding / turning if turning > 1e-9 * holding else None

    @property
    def sliding(self) -> float | None:
        """The friction at the base over the friction that it needs."""
        force = self.line.forces.item(-1)
        friction = self.pier.friction
        if not friction or abs(force.real) <= 1e-9 * abs(force):
            return None
        return max(math.tan(math.radians(friction)) * -force.imag / abs(force.real), 0.0)

    def _widened(self, gains: Numbers) -> ThrustLine:
        """The base, with the whole face on the toe's side moved outwards by each of these."""
        toe = self.toe
        pier = self.pier
        _levels, weights, faces = self._layers
        middle = self.joints.middles.item(-1)
        height = weights.sum()
        added = -1j * pier.unit_weight * pier.width * height * gains
        forces = self.line.forces[-1] + added
        centres = weights @ faces[int(toe > 0)] / height + toe * gains / 2
        couples = self.line.couples[-1] + (centres - middle.real) * added.imag - toe * gains / 2 * forces.imag
        left, right = (np.full(len(gains), end[-1]) for end in (self.joints.inner, self.joints.outer))
        left, right = (left, right + gains) if toe > 0 else (left - gains, right)
        return ThrustLine(Joints(left, right, pier.width), forces, couples)

    @cached_property
    def _layers(self) -> tuple[Numbers, Numbers, Numbers]:
        return self._faces.layers(self.foot, self.top)

    @cached_property
    def needed(self) -> dict[str, float | None]:
        """For each criterion the least width of the base that just meets it; None if none does."""
        pier = self.pier
        meets: dict[str, Callable[[ThrustLine], Flags]] = {
            "overturning": lambda line: line.usage <= 1,
            "middle_third": lambda line: line.usage <= 1 / 3,
        }
        if friction := pier.friction:
            meets["sliding"] = lambda line: line.angles <= friction
        if bearing := pier.bearing:
            meets["bearing"] = lambda line: line.pressures <= bearing
        if max(self.line.usage[-1], self.line.angles[-1]) >= 1e-9:
            return {criterion: self._least_width(test) for criterion, test in meets.items()}
        # With a plumb force in the middle there is no toe to move.
        found: dict[str, float | None] = dict.fromkeys(meets, 0.0)
        if bearing:
            found["bearing"] = float(self.line.normal[-1]) / (pier.width * bearing)
        return found

    def _least_width(self, is_good: Callable[[ThrustLine], Flags]) -> float | None:
        """Try many widths of the base, and then ever finer steps just below the first that is good."""
        widths = self.box.diagonal * np.geomspace(_NARROWEST, _WIDEST, 600)
        for _round in range(_REFINEMENTS):
            if not (good := is_good(self._widened(widths - self.joints.depths[-1]))).any():
                return None
            first = int(good.argmax())
            widths = np.linspace(widths[max(first - 1, 0)], widths[first], 300)
        return float(widths[-1]) if widths[-1] > 2 * _NARROWEST * self.box.diagonal else 0.0

    @property
    def stray_loads(self) -> list[str]:
        """The numbers of the loads that act outside the masonry."""
        return [
            str(number)
            for number, load in enumerate(self.pier.loads, 1)
            if self._shape.distance(shapely.Point(load.at)) > 1e-3 * self.box.diagonal
        ]

    @property
    def falls(self) -> list[PierFault]:
        """The ways in which the pier cannot stand."""
        line = self.line
        slides = line.slides(self.pier) & np.isfinite(line.usage)
        return [*_fault_at("overturns", line.leaves), *_fault_at("slides", slides)]

    @property
    def overloads(self) -> list[PierFault]:
        """Where its stone or the ground is pressed too hard."""
        found = _fault_at("crushed", self.line.is_crushed(self.pier))
        # On its very edge a pier has no pressure to state, since that is unbounded.
        pressure = np.nan_to_num(self.line.pressures[-1], nan=0.0 if self.line.leaves[-1] else math.inf)
        if self.pier.bearing and pressure > self.pier.bearing * (1 + 1e-9):
            found.append(PierFault("sinks", (), at_base=True))
        return found

    def to_dict(self) -> dict[str, Any]:
        joints = self.line.to_dict()
        return {
            "stands": not self.falls,
            "overturning_factor": self.overturning,
            "sliding_factor": self.sliding,
            "base_pressure": joints[-1]["edge_pressure"],
            "base_width": float(self.joints.depths[-1]),
            "needed_width": self.needed,
            "joints": [
                {"level": level, **joint} for level, joint in zip(self.levels.tolist(), joints, strict=True)
            ],
        }


def _fault_at(key: FaultKey, fails: Flags) -> list[PierFault]:
    """The fault of the bed joints that are flagged, if there are any. They count from 1 at the top."""
    joints = tuple(str(joint + 1) for joint in np.flatnonzero(fails[:-1]).tolist())
    return [PierFault(key, joints, bool(fails[-1]))] if fails.any() else []
