"""A space truss and its loads as arrays."""

import itertools
from collections.abc import Iterable
from functools import cached_property
from operator import attrgetter

import msgspec
import numpy as np
from scipy import sparse

from statics_core.base.geometry import Indices, Names, Numbers
from statics_core.base.memo import Memo
from statics_core.base.screws import ALIKE, along, as_space_points, length
from statics_core.subjects.structure.analysis.truss import assumed_stiffness, sections_of

from .model import SpaceLoad, SpaceSprings, SpaceTruss

# A force that is too small to compute with.
_NO_FORCE = 1e-30


class SpaceTopology:
    """Which bar joins which joints, and in which directions the supports leave each joint free."""

    def __init__(self, truss: SpaceTruss) -> None:
        self.members = truss.members
        self.joint_names: Names = np.array(list(truss.joints), dtype=object)
        self.bar_names: Names = np.array(list(truss.members), dtype=object)
        self.joint_index = {name: index for index, name in enumerate(truss.joints)}
        self.bar_index = {name: index for index, name in enumerate(truss.members)}
        ends = itertools.chain.from_iterable(map(attrgetter("ends"), truss.members.values()))
        self.ends: Indices = np.fromiter(map(self.joint_index.__getitem__, ends), np.intp).reshape(-1, 2)
        self.ties: Indices = np.flatnonzero([member.tension_only for member in truss.members.values()])
        self.sections = sections_of(truss.members)
        self.stiffness_missing, _, self.axial_stiffness = assumed_stiffness(self.sections)
        self._read_supports(truss)

    def _read_supports(self, truss: SpaceTruss) -> None:
        count = len(truss.joints)
        # For each support, unit vectors that span its reaction.
        self.reaction_lines: dict[str, Numbers] = {}
        # For each joint, the directions in which it is free, filled up with zeros.
        bases = np.tile(np.eye(3), (count, 1, 1))
        springs = []
        for name, support in truss.supports.items():
            joint = self.joint_index[name]
            lines = along(as_space_points(support.lines))
            free = _spans(lines)[1]
            bases[joint] = 0.0
            bases[joint, : len(free)] = free
            for axis, stiffness in enumerate(msgspec.structs.astuple(support.springs or SpaceSprings())):
                if stiffness and (np.abs(free[:, axis]) > ALIKE).any():
                    springs.append((3 * joint + axis, stiffness))
                    lines = np.vstack([lines, np.eye(3)[axis]])
            if len(lines):
                self.reaction_lines[name] = lines if len(held := _spans(lines)[0]) == len(lines) else held
        self.supported: Indices = np.array(
            [self.joint_index[name] for name in self.reaction_lines], dtype=np.intp
        )
        self.springs = np.array(springs, dtype=[("row", np.intp), ("stiffness", float)])
        joints, which = np.nonzero(bases.any(axis=2))
        columns = (3 * joints[:, None] + np.arange(3)).ravel()
        # Takes the components at all joints to those along the free directions.
        self.freedoms = sparse.csr_array(
            (bases[joints, which].ravel(), columns, 3 * np.arange(len(joints) + 1)),
            shape=(len(joints), 3 * count),
        )
        self.freedoms.eliminate_zeros()

    @cached_property
    def bars_at(self) -> list[Indices]:
        """For each joint, the bars that meet in it."""
        order = np.argsort(self.ends.ravel(), kind="stable")
        counts = np.bincount(self.ends.ravel(), minlength=len(self.joint_names))
        return np.split(order // 2, np.cumsum(counts)[:-1])


def _spans(lines: Numbers) -> tuple[Numbers, Numbers]:
    """Bases of what these directions span and of what is square to them."""
    if not len(lines):
        return lines, np.eye(3)
    _, sizes, basis = np.linalg.svd(lines)
    rank = int((sizes > ALIKE).sum())
    return (np.eye(3), np.empty((0, 3))) if rank == 3 else (basis[:rank], basis[rank:])


_topologies: Memo[SpaceTopology] = Memo(2)


class SpaceFrame:
    """The shape of a space truss: the places of its joints, and the lengths and directions of its bars."""

    def __init__(self, truss: SpaceTruss) -> None:
        self.topology = _topologies.get(
            lambda: SpaceTopology(truss), truss.members, truss.supports, tuple(truss.joints)
        )
        self.places = places_of(truss)
        self.segments = self.places[self.topology.ends]
        spans = self.segments[:, 1] - self.segments[:, 0]
        self.lengths: Numbers = length(spans)
        self.directions = along(spans)

    @cached_property
    def stretching(self) -> sparse.csc_array:
        """The equilibrium matrix: three rows for each joint, and a column for each bar and each spring."""
        topology = self.topology
        bars = len(self.lengths)
        springs = len(topology.springs)
        rows = np.append((3 * topology.ends[:, :, None] + np.arange(3)).ravel(), topology.springs["row"])
        columns = np.append(np.repeat(np.arange(bars), 6), bars + np.arange(springs))
        entries = np.append(np.hstack([-self.directions, self.directions]).ravel(), np.ones(springs))
        return sparse.csc_array((entries, (rows, columns)), shape=(self.places.size, bars + springs))

    @property
    def weights(self) -> Numbers:
        """The weight of each bar; NaN where the area or the unit weight is not given."""
        return self.lengths * self.topology.sections.area * self.topology.sections.unit_weight

    def away_from(self, joint: int, bars: Indices) -> Numbers:
        """The directions in which these bars pull on one of their ends."""
        return np.asarray(self.directions[bars] * np.where(self.topology.ends[bars, :1] == joint, 1, -1))


def places_of(truss: SpaceTruss) -> Numbers:
    coordinates = itertools.chain.from_iterable(truss.joints.values())
    return np.fromiter(coordinates, float, 3 * len(truss.joints)).reshape(-1, 3)


class SpaceLoading:
    """The loads of a case, each with its factor, as what they do to the joints and the bars.

    Loads along a bar reach its ends by the lever rule. `forces` include those, and `direct` do not.
    """

    def __init__(self, frame: SpaceFrame, loads: Iterable[tuple[SpaceLoad, float]]) -> None:
        topology = frame.topology
        self._frame = frame
        self.direct, self.settlements, self._passed_on = np.zeros((3, *frame.places.shape))
        self.extensions = np.zeros_like(frame.lengths)
        self.self_weight = 0.0
        for load, factor in loads:
            if load.joint and load.force:
                self.direct[topology.joint_index[load.joint]] += np.multiply(load.force, factor)
            elif load.support and load.settlement:
                self.settlements[topology.joint_index[load.support]] += np.multiply(load.settlement, factor)
            elif load.member:
                self._on_bar(topology.bar_index[load.member], load, factor)
            self.self_weight += factor * (load.self_weight or 0.0)
        if self.self_weight:
            halves = np.repeat(self.self_weight * np.nan_to_num(frame.weights) / 2, 2)
            self._passed_on[:, 2] -= np.bincount(topology.ends.ravel(), halves, len(frame.places))
        self.forces: Numbers = self.direct + self._passed_on
        self.forces[np.abs(self.forces) < _NO_FORCE] = 0.0
        self.imposes_movement = bool(self.extensions.any() or self.settlements.any())

    def _on_bar(self, bar: int, load: SpaceLoad, factor: float) -> None:
        topology = self._frame.topology
        span = float(self._frame.lengths[bar])
        expansion = topology.members[topology.bar_names[bar]].expansion or 0.0
        self.extensions[bar] += factor * (span * expansion * (load.temperature or 0.0) + (load.misfit or 0.0))
        if load.force and load.at is not None:
            total = np.array(load.force)
            moment = total * min(load.at, span)
        elif load.line:
            start = min(load.start or 0.0, span)
            end = span if load.end is None else min(load.end, span)
            first, last = np.array(load.line), np.array(load.line_end or load.line)
            total = (end - start) * (first + last) / 2
            moment = (end - start) * (first * (2 * start + end) + last * (start + 2 * end)) / 6
        else:
            return
        self._passed_on[topology.ends[bar]] += factor * np.array([total - moment / span, moment / span])
