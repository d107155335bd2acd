"""A structure as arrays. What does not depend on the joints' positions is built once and remembered."""

import itertools
from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ....geometry import Indices, Names, Numbers, Vectors, direction_of, dot, sum_by
from ....memo import Memo
from ..model import Structure


class Sections(NamedTuple):
    """For each bar what is given of its section and material, and NaN for what is not."""

    modulus: Numbers
    area: Numbers
    second_moment: Numbers
    strength: Numbers
    unit_weight: Numbers


class Topology:
    """Which bar joins which joints, and in which directions the supports leave each joint free."""

    def __init__(self, structure: Structure) -> None:
        self.members = structure.members
        self.joint_names: Names = np.array(list(structure.joints), dtype=object)
        self.bar_names: Names = np.array(list(structure.members), dtype=object)
        self.joint_index = {name: index for index, name in enumerate(structure.joints)}
        self.bar_index = {name: index for index, name in enumerate(structure.members)}
        ends = [self.joint_index[end] for member in structure.members.values() for end in member.ends]
        self.ends: Indices = np.array(ends, dtype=np.intp).reshape(-1, 2)
        self.supports = {joint: held for joint, held in structure.supports.items() if held.kind != "free"}
        self.supported: Indices = np.array(
            [self.joint_index[joint] for joint in self.supports], dtype=np.intp
        )
        # The reaction line of each roller; zero for a pin.
        self.reaction_lines: Vectors = np.array(
            [
                direction_of(held.line_angle) if held.kind == "roller" else 0
                for held in self.supports.values()
            ],
            dtype=complex,
        )
        self._number_freedoms()
        self._assume_stiffness()

    @cached_property
    def sections(self) -> Sections:
        fields = attrgetter(*Sections._fields)
        return Sections(*np.array(list(map(fields, self.members.values())), dtype=float).reshape(-1, 5).T)

    @cached_property
    def has_strengths(self) -> bool:
        """Whether any bar has what it takes to give a utilisation."""
        return not np.isnan(self.sections.strength * self.sections.area).all()

    def _number_freedoms(self) -> None:
        directions = np.tile([1, 1j], (len(self.joint_names), 1))
        directions[self.supported, 0] = -1j * self.reaction_lines
        directions[self.supported, 1] = 0
        is_free = directions != 0
        self.freedom_joint: Indices = np.nonzero(is_free)[0]
        self.freedom_direction: Vectors = directions[is_free]
        numbers = np.where(is_free, np.cumsum(is_free).reshape(-1, 2) - 1, -1)
        rows = np.sort(numbers[self.ends].reshape(-1, 4), axis=1)
        self.entry_bar: Indices = np.nonzero(rows >= 0)[0]
        self.entry_row = rows[rows >= 0].astype(np.int32)
        self.column_start = np.concatenate([[0], np.cumsum((rows >= 0).sum(axis=1))]).astype(np.int32)
        at_far_end = self.freedom_joint[self.entry_row] == self.ends[self.entry_bar, 1]
        self.entry_direction: Vectors = self.freedom_direction[self.entry_row] * np.where(at_far_end, 1, -1)

    def _assume_stiffness(self) -> None:
        """A missing E or A is taken as the mean of those that are given."""
        given = np.array([(member.modulus, member.area) for member in self.members.values()], dtype=float)
        given = given.reshape(-1, 2)
        self.stiffness_missing = np.isnan(given)
        counts = (~self.stiffness_missing).sum(axis=0)
        self.assumed_stiffness = np.where(counts, np.nansum(given, axis=0) / np.maximum(counts, 1), 1.0)
        self.axial_stiffness: Numbers = np.where(self.stiffness_missing, self.assumed_stiffness, given).prod(
            axis=1
        )
        self.stiffness_known = bool(len(given)) and not self.stiffness_missing.any()


_topologies: Memo[Topology] = Memo(2)


@dataclass(frozen=True, eq=False)
class Truss:
    topology: Topology
    places: Vectors
    lengths: Numbers
    directions: Vectors

    @staticmethod
    def of(structure: Structure) -> "Truss":
        topology, places = Truss.topology_of(structure), Truss.places_of(structure)
        spans = places[topology.ends[:, 1]] - places[topology.ends[:, 0]]
        lengths = np.abs(spans)
        return Truss(topology, places, lengths, spans / lengths)

    @staticmethod
    def topology_of(structure: Structure) -> Topology:
        return _topologies.get(
            lambda: Topology(structure), structure.members, structure.supports, tuple(structure.joints)
        )

    @staticmethod
    def places_of(structure: Structure) -> Vectors:
        coordinates = itertools.chain.from_iterable(structure.joints.values())
        return np.fromiter(coordinates, float, 2 * len(structure.joints)).view(complex)

    @cached_property
    def typical_length(self) -> float:
        middle = len(self.lengths) // 2
        return float(np.partition(self.lengths, middle)[middle]) if len(self.lengths) else 0.0

    @cached_property
    def segments(self) -> Vectors:
        return self.places[self.topology.ends]

    @cached_property
    def equilibrium_matrix(self) -> sparse.csc_array:
        """A, with A·N = the loads along the free directions. Its transpose turns movements into stretches."""
        topology = self.topology
        entries = dot(self.directions[topology.entry_bar], topology.entry_direction)
        shape = len(topology.freedom_joint), len(self.lengths)
        return sparse.csc_array((entries, topology.entry_row, topology.column_start), shape=shape)

    def along_freedoms(self, vectors: Vectors) -> Numbers:
        components: Numbers = dot(vectors[self.topology.freedom_joint], self.topology.freedom_direction)
        return components

    def at_joints(self, components: Numbers) -> Vectors:
        topology = self.topology
        return sum_by(topology.freedom_joint, components * topology.freedom_direction, len(self.places))

    def pull_on_joints(self, forces: Numbers) -> Vectors:
        pulls, ends, count = forces * self.directions, self.topology.ends, len(self.places)
        return sum_by(ends[:, 0], pulls, count) - sum_by(ends[:, 1], pulls, count)

    def stretches(self, movements: Vectors) -> Numbers:
        ends = self.topology.ends
        stretches: Numbers = dot(movements[ends[:, 1]] - movements[ends[:, 0]], self.directions)
        return stretches
