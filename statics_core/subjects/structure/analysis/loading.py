"""A load case as forces on the joints. Loads along a bar reach its ends by the lever rule."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from statics_core.base.geometry import Flags, Indices, Numbers, Vectors, dot, sum_by
from statics_core.base.memo import Memo
from statics_core.base.polynomials import Piecewise

from ..model.structure import Load
from .truss import Topology, Truss

# Less than this is no load in any unit, and no scale could show it.
_NOTHING = 1e-30
# The share of a member's length within which a load stands on its very end.
_AT_THE_END = 1e-9
# The share of the largest load at a joint below which one is only rounding.
_ROUNDING = 1e-13


class LoadArrays:
    """What can be said of the loads without knowing where the joints are."""

    def __init__(self, topology: Topology, loads: tuple[Load, ...]) -> None:
        joints, bars = len(topology.joint_names), len(topology.bar_names)
        self.direct, self.settlements = np.zeros(joints, dtype=complex), np.zeros(joints, dtype=complex)
        self.strains, self.snow, self.wind = np.zeros(bars), np.zeros(bars), np.zeros(bars)
        self.misfits, self.curvatures = np.zeros(bars), np.zeros(bars)
        self.self_weight = sum(load.self_weight or 0.0 for load in loads)
        self.moments, self.turns = np.zeros(joints), np.zeros(joints)
        loaded: list[int] = []
        forces: list[complex] = []
        points, lines = [], []
        for number, load in enumerate(loads, 1):
            bar = topology.bar_index.get(load.member, -1) if load.member else -1
            if load.joint:
                if load.force is not None:
                    loaded.append(topology.joint_index[load.joint])
                    forces.append(complex(*load.force))
                if load.moment:
                    self.moments[topology.joint_index[load.joint]] += load.moment
            elif load.support and load.settlement:
                self.settlements[topology.joint_index[load.support]] += load.shift
                self.turns[topology.joint_index[load.support]] += load.turn
            elif load.at is not None:
                points.append((bar, load.at, complex(*(load.force or (0, 0))), load.moment or 0.0, number))
            elif load.line:
                span = load.start or 0.0, np.inf if load.end is None else load.end
                lines.append(
                    (bar, *span, complex(*load.line), complex(*(load.line_end or load.line)), number)
                )
            elif load.member:
                member = topology.members[load.member]
                expansion = member.expansion or 0.0
                self.strains[bar] += expansion * (load.temperature or 0.0)
                self.curvatures[bar] += (
                    expansion * (load.temperature_difference or 0.0) / (member.depth or 1.0)
                )
                self.misfits[bar] += load.misfit or 0.0
                self.snow[bar] += load.snow or 0.0
                self.wind[bar] += load.wind or 0.0
        self.points = np.array(
            points,
            dtype=[
                ("bar", np.intp),
                ("at", float),
                ("force", complex),
                ("moment", float),
                ("number", np.intp),
            ],
        )
        self.lines = np.array(
            lines,
            dtype=[
                ("bar", np.intp),
                ("start", float),
                ("end", float),
                ("first", complex),
                ("last", complex),
                ("number", np.intp),
            ],
        )
        np.add.at(self.direct, loaded, forces)
        self.directly_loaded = np.bincount(np.array(loaded, dtype=np.intp), minlength=joints) > 0
        self.on_bars = bool(points or lines or self.self_weight or self.snow.any() or self.wind.any())
        self.acting_turns = np.where(topology.passes_on_turns, self.turns, 0.0)
        imposed = self.strains, self.misfits, self.curvatures, self.settlements, self.acting_turns
        self.imposes_movement = any(part.any() for part in imposed)


_arrays: Memo[LoadArrays] = Memo(32)


@dataclass(frozen=True, eq=False)
class MemberLoads:
    """All that lies on members, as point loads and straight ramps; snow, wind and weight are ramps too.

    `number` counts the loads of the case from 1, and is 0 for those.
    """

    points: NDArray[np.void]
    lines: NDArray[np.void]

    @staticmethod
    def of(truss: Truss, given: LoadArrays, spacing: float) -> "MemberLoads":
        if not given.on_bars:
            return MemberLoads(given.points, given.lines)
        level = np.abs(truss.directions.real)
        uniform = spacing * (given.wind * onto_upper_side(truss.directions) - 1j * given.snow * level)
        if given.self_weight:
            uniform = uniform - 1j * given.self_weight * np.nan_to_num(bar_weights(truss)) / truss.lengths
        bars = np.flatnonzero(uniform)
        whole = np.zeros(len(bars), dtype=given.lines.dtype)
        whole["bar"], whole["end"], whole["first"], whole["last"] = bars, np.inf, uniform[bars], uniform[bars]
        lines = np.concatenate([given.lines, whole])
        lines["end"] = np.minimum(lines["end"], truss.lengths[lines["bar"]])
        return MemberLoads(given.points, lines)

    def on(self, bars: Flags) -> "MemberLoads":
        """The loads on these members alone."""
        return MemberLoads(self.points[bars[self.points["bar"]]], self.lines[bars[self.lines["bar"]]])

    def to_joints(self, truss: Truss) -> Vectors:
        """The forces that reach the joints by the lever rule."""
        points = self.points
        lines = self.lines
        start, end, first, last = lines["start"], lines["end"], lines["first"], lines["last"]
        couples = 1j * truss.directions[points["bar"]] * points["moment"]
        line_moments = (end - start) * (first * (2 * start + end) + last * (start + 2 * end)) / 6
        bars = np.concatenate([points["bar"], lines["bar"]])
        totals = np.concatenate([points["force"], (end - start) * (first + last) / 2])
        far = np.concatenate([points["force"] * points["at"] + couples, line_moments]) / truss.lengths[bars]
        shares = np.column_stack([totals - far, far])
        forces = sum_by(truss.topology.ends[bars].ravel(), shares.ravel(), len(truss.places))
        parts = forces.view(float)
        parts[np.abs(parts) < _ROUNDING * np.abs(parts).max(initial=0.0)] = 0.0
        return forces

    @staticmethod
    def places(truss: Truss, extents: Numbers, bars: Indices, stations: Numbers) -> Numbers:
        """Where these stations lie on an axis on which each bar's ends lie at its `extents`."""
        shares = np.round(stations / truss.lengths[bars], 14)
        start, end = extents[bars].T
        inner = np.where(shares < _AT_THE_END, start, start + shares * (end - start))
        return np.asarray(np.where(shares > 1 - _AT_THE_END, end, inner))

    def along(self, truss: Truss, extents: Numbers, further: Numbers) -> tuple[Piecewise, Vectors, Numbers]:
        """Lay the loads out on an axis on which each bar's ends lie at its `extents`.

        Return the load per length of that axis, which has `further` knots besides those of the loads, and the
        force and the couple at each knot.
        """
        points = self.points
        lines = self.lines
        at = self.places(truss, extents, points["bar"], points["at"])
        start, end = (self.places(truss, extents, lines["bar"], lines[key]) for key in ("start", "end"))
        knots = np.unique(np.concatenate([extents[~np.isnan(extents)], further, at, start, end]))
        density = truss.lengths[lines["bar"]] / np.abs(np.diff(extents[lines["bar"]])[:, 0])
        first, last = (
            density * np.where(start < end, lines[one], lines[other])
            for one, other in (("first", "last"), ("last", "first"))
        )
        spread = Piecewise.of_ramps(knots, np.minimum(start, end), np.maximum(start, end), first, last)
        where = np.searchsorted(knots, at)
        return (
            spread,
            sum_by(where, points["force"], len(knots)),
            np.bincount(where, points["moment"], len(knots)).astype(float),
        )


class Loading:
    """One load case on a structure of this shape.

    `forces` are the totals at the joints, and `loaded` lists the joints that have one.
    """

    def __init__(self, truss: Truss, loads: tuple[Load, ...], spacing: float) -> None:
        self.given = given = _arrays.get(lambda: LoadArrays(truss.topology, loads), truss.topology, loads)
        self._truss = truss
        self.settlements = given.settlements
        self.turns = given.acting_turns
        self.imposes_movement = given.imposes_movement
        self.on_members = MemberLoads.of(truss, given, spacing)
        self.forces: Vectors = (
            given.direct + self.on_members.to_joints(truss) if given.on_bars else given.direct
        )
        self.forces[np.abs(self.forces) < _NOTHING] = 0
        self.loaded: Indices = np.flatnonzero(given.directly_loaded | (self.forces != 0))

    @property
    def extensions(self) -> Numbers:
        """How much longer each member is, without any force, than it is drawn."""
        return self.given.strains * self._truss.lengths + self.given.misfits

    @property
    def curvatures(self) -> Numbers:
        """How each beam is curved without any force, signed like M."""
        ways = self._truss.directions
        curvatures = self.given.curvatures
        return (
            np.asarray(curvatures * dot(onto_upper_side(ways), -1j * ways))
            if curvatures.any()
            else curvatures
        )


def bar_weights(truss: Truss) -> Numbers:
    """The weight of each member; NaN where the area or the unit weight is not given."""
    sections = truss.topology.sections
    return truss.lengths * sections.area * sections.unit_weight


def onto_upper_side(directions: Vectors) -> Vectors:
    """The normals that press on bars from above, or on upright ones from the left."""
    normals = 1j * directions
    return np.where(normals.imag - 1e-9 * normals.real < 0, normals, -normals)
