"""The thrust carried down a pier from bed joint to bed joint, and what it does at the ground.

Earth presses level, by Rankine, on the upright plane through a joint's heel; what lies between that plane and
the wall counts with its weight. Water gives no uplift.
"""

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import shapely

from statics_core.base.geometry import Box, Flags, Numbers, Vectors, as_vectors, cross
from statics_core.base.polynomials import gauss_points
from statics_core.base.report import Owner
from statics_core.base.units import listed

from ..joints import Joints, ThrustLine
from .model import Pier
from .strata import Stratum, strata_of

CRITERIA = {
    "overturning": "overturning",
    "middle_third": "the middle third",
    "sliding": "sliding",
    "bearing": "the ground",
}
_WIDEST = 30


class Push(NamedTuple):
    """A force, with a couple besides."""

    at: complex
    force: complex
    couple: float = 0.0

    def about(self, point: complex) -> float:
        return float(self.couple + cross(self.at - point, self.force))


class Faces:
    """The outline's leftmost and rightmost x, for each layer between two heights at which it has corners."""

    def __init__(self, corners: Vectors) -> None:
        self._starts, self._ends = corners, np.roll(corners, -1)

    def at(self, levels: Numbers, side: int) -> Numbers:
        """Just above these levels, or with `side` −1 just below; NaN where there is no masonry."""
        starts, ends, levels = self._starts, self._ends, levels[:, None]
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
        starts, ways = self._starts[crosses], (self._ends - self._starts)[crosses]
        return starts.imag + (across - starts.real) * ways.imag / ways.real

    def layers(self, low: float, high: float, *splits: float) -> tuple[Numbers, Numbers, Numbers]:
        """Gauss points in each layer: their levels, their weights, and the faces there."""
        levels, weights = gauss_points(
            np.unique(np.clip([low, high, *splits, *self._starts.imag], low, high))
        )
        # In a layer as thin as rounding, a point can fall on the very top, over which there is no face.
        return levels[levels < high], weights[levels < high], self.at(levels[levels < high], 1)


class Standing:
    """`pushes` act besides the pier's own loads, above its `highest` bed joint."""

    def __init__(self, pier: Pier, pushes: Sequence[Push] = (), highest: float | None = None) -> None:
        self.pier, self.corners = pier, as_vectors(pier.outline)
        self.box, self._shape = Box.around(self.corners), shapely.make_valid(shapely.Polygon(pier.outline))
        self.foot, self.top, hair = self.box.low.imag, self.box.high.imag, 1e-9 * self.box.height
        self.corners.imag[self.corners.imag - self.foot <= hair] = self.foot
        self._faces, self._pushes = Faces(self.corners), list(pushes)
        self.strata = strata_of(pier.backfills, self.foot)
        steps = self.corners.imag[self.corners.imag == np.roll(self.corners.imag, 1)]
        start = self.top if highest is None else highest
        even = np.linspace(start, self.foot, pier.courses + 1)[1:]
        steps = steps[steps < start - hair]
        is_apart = (np.abs(even[:, None] - steps) > hair).all(axis=1)
        self.levels: Numbers = np.union1d(steps, even[is_apart])[::-1]
        above, below = self._faces.at(self.levels, 1), self._faces.at(self.levels, -1)
        left, right = np.fmax(above[0], below[0]), np.fmin(above[1], below[1])
        self.joints = Joints(left + 1j * self.levels, right + 1j * self.levels, pier.width)
        self.above = [
            self._above(level, ends)
            for level, *ends in zip(self.levels.tolist(), left.tolist(), right.tolist(), strict=True)
        ]
        middles = self.joints.middles.tolist()
        self.line = ThrustLine(
            self.joints,
            np.array([sum(push.force for push in own.values()) for own in self.above], dtype=complex),
            np.array(
                [
                    sum(push.about(middle) for push in own.values())
                    for own, middle in zip(self.above, middles, strict=True)
                ]
            ),
        )

    def _above(self, level: float, ends: Sequence[float]) -> dict[Owner, Push]:
        """All that acts on the part above a bed joint."""
        pier, box = self.pier, self.box.grown(self.box.diagonal)
        found = {Owner("thrust", str(index)): push for index, push in enumerate(self._pushes)}
        for number, load in enumerate(pier.loads, 1):
            if load.at[1] > level or level == self.foot:
                found[Owner("pier-load", str(number))] = Push(complex(*load.at), complex(*load.force))
        for number, stratum in enumerate(self.strata, 1):
            if stratum.backfill.level > level:
                heel = ends[stratum.backfill.side == "right"]
                found[Owner("backfill", str(number))] = self._pressure(stratum, level, heel)
        part = self._shape & shapely.box(box.low.real, level, box.high.real, box.high.imag)
        centre = complex(part.centroid.x, part.centroid.y)
        return found | {Owner("weight", ""): Push(centre, -1j * pier.unit_weight * pier.width * part.area)}

    def face(self, side: str, top: float) -> Vectors:
        """From the foot up to this level."""
        levels = np.unique(np.clip([*self.corners.imag, top], self.foot, min(top, self.top)))
        ends = [
            self._faces.at(part, way)[int(side == "right")] + 1j * part
            for part, way in ((levels[:-1], 1), (levels[1:], -1))
        ]
        return np.column_stack(ends).ravel()

    def _pressure(self, stratum: Stratum, level: float, heel: float) -> Push:
        """Its level thrust on the wall above a joint, and its weight between the heel and the wall."""
        top, way = min(stratum.backfill.level, self.top), 1 if stratum.backfill.side == "left" else -1
        levels, spans = gauss_points(stratum.levels_between(level, top))
        thrusts = spans * stratum.pressure(levels)
        thrust = float(thrusts.sum())
        at = complex(heel, level + (thrusts @ (levels - level) / thrust if thrust else 0.0))
        levels, spans, faces = self._faces.layers(level, top, *stratum.knots, *self._faces.passing(heel))
        loads = np.append(spans * stratum.unit_weights(levels), stratum.load_above(top))
        faces = np.hstack([faces, self._faces.at(np.array([top]), -1)])
        ledges = np.maximum(way * (faces[int(way < 0)] - heel), 0.0)
        force, moment = complex(way * thrust, -loads @ ledges), float(loads @ ledges**2 / 2)
        return Push(at, self.pier.width * force, -way * self.pier.width * moment)

    @cached_property
    def toe(self) -> int:
        """1 if it is pushed over to the right, and −1 to the left."""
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
            for part in (Push(push.at, push.force.real), Push(push.at, 1j * push.force.imag, push.couple))
        ]
        holding, turning = sum(part for part in parts if part > 0), -sum(part for part in parts if part < 0)
        return holding / turning if turning > 1e-9 * holding else None

    @property
    def sliding(self) -> float | None:
        """The friction at the base over the friction that it needs."""
        force, friction = self.line.forces.item(-1), self.pier.friction
        if not friction or abs(force.real) <= 1e-9 * abs(force):
            return None
        return max(math.tan(math.radians(friction)) * -force.imag / abs(force.real), 0.0)

    def _widened(self, gains: Numbers) -> ThrustLine:
        """The base, with the whole face on the toe's side moved outwards by each of these."""
        toe, pier, (_, weights, faces) = self.toe, self.pier, self._layers
        middle, height = self.joints.middles.item(-1), weights.sum()
        added = -1j * pier.unit_weight * pier.width * height * gains
        forces = self.line.forces[-1] + added
        centres = weights @ faces[int(toe > 0)] / height + toe * gains / 2
        couples = self.line.couples[-1] + (centres - middle.real) * added.imag - toe * gains / 2 * forces.imag
        ends = (self.joints.inner[-1] - gains * (toe < 0), self.joints.outer[-1] + gains * (toe > 0))
        return ThrustLine(Joints(ends[0], ends[1], pier.width), forces, couples)

    @cached_property
    def _layers(self) -> tuple[Numbers, Numbers, Numbers]:
        return self._faces.layers(self.foot, self.top)

    @cached_property
    def needed(self) -> dict[str, float | None]:
        """For each criterion the least width of the base that just meets it; None if none does."""
        pier, base = self.pier, float(self.joints.depths[-1])
        meets: dict[str, Callable[[ThrustLine], Any]] = {
            "overturning": lambda line: line.usage <= 1,
            "middle_third": lambda line: line.usage <= 1 / 3,
        }
        if pier.friction:
            meets["sliding"] = lambda line: line.angles <= (pier.friction or 0.0)
        if pier.bearing:
            meets["bearing"] = lambda line: line.pressures <= (pier.bearing or 0.0)
        found: dict[str, float | None] = dict.fromkeys(meets, 0.0)
        # With a plumb force in the middle there is no toe to move.
        if max(self.line.usage[-1], self.line.angles[-1]) < 1e-9:
            weight = float(self.line.normal[-1])
            return found | ({"bearing": weight / (pier.width * pier.bearing)} if pier.bearing else {})
        for name, test in meets.items():
            widths = self.box.diagonal * np.geomspace(1e-4, _WIDEST, 600)
            for _ in range(4):
                if not (good := test(self._widened(widths - base))).any():
                    break
                first = int(good.argmax())
                widths = np.linspace(widths[max(first - 1, 0)], widths[first], 300)
            found[name] = (
                float(widths[-1]) * bool(widths[-1] > 2e-4 * self.box.diagonal) if good.any() else None
            )
        return found

    @property
    def strays(self) -> list[str]:
        """The numbers of the loads that act outside the masonry."""
        hair, loads = 1e-3 * self.box.diagonal, enumerate(self.pier.loads, 1)
        return [str(number) for number, load in loads if self._shape.distance(shapely.Point(load.at)) > hair]

    def names(self, which: Flags) -> str:
        """The bed joints count from 1 at the top."""
        names = [str(joint + 1) for joint in np.flatnonzero(which[:-1]).tolist()]
        return " and ".join([listed("joint", names, 5)] * bool(names) + ["the base"] * bool(which[-1]))

    @property
    def falls(self) -> list[str]:
        line = self.line
        return [
            f"{verb} at {self.names(which)}"
            for verb, which in (
                ("overturns", line.leaves),
                ("slides", line.slides(self.pier) & np.isfinite(line.usage)),
            )
            if which.any()
        ]

    @property
    def overloads(self) -> list[str]:
        crushed, bearing = self.line.is_crushed(self.pier), self.pier.bearing
        # On its very edge a pier has no pressure to state, since that is unbounded.
        pressure = np.nan_to_num(self.line.pressures[-1], nan=0.0 if self.line.leaves[-1] else math.inf)
        sinks = bearing and pressure > bearing * (1 + 1e-9)
        return [
            *[f"is crushed at {self.names(crushed)}"] * bool(crushed.any()),
            *["presses harder on the ground than that may bear"] * bool(sinks),
        ]

    @property
    def faults(self) -> list[str]:
        return [*self.falls, *self.overloads]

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
