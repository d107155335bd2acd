"""A structure as arrays. What does not depend on the joints' positions is built once and remembered."""

import copy
import itertools
from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple

import msgspec
import numpy as np
from scipy import sparse

from statics_core.base.geometry import (
    Flags,
    Indices,
    Names,
    Numbers,
    Vectors,
    cross,
    direction_of,
    dot,
    sum_by,
)
from statics_core.base.memo import Memo

from ..model.structure import Haunches, Member, Springs, Structure, Support


class Sections(NamedTuple):
    """For each bar what is given of its section and material, and NaN for what is not."""

    modulus: Numbers
    area: Numbers
    second_moment: Numbers
    strength: Numbers
    unit_weight: Numbers


def sections_of(members: dict[str, Member]) -> Sections:
    """The members' sections as arrays. Few are different, so each is converted once."""
    given = list(map(attrgetter(*Sections._fields), members.values()))
    rows = {section: row for row, section in enumerate(set(given))}
    table = np.array(list(rows), dtype=float).reshape(-1, len(Sections._fields))
    return Sections(*table.T[:, np.fromiter(map(rows.__getitem__, given), np.intp, len(given))])


def assumed_stiffness(sections: Sections) -> tuple[Flags, Numbers, Numbers]:
    """Fill in each missing E and A with the mean of those that are given.

    Returns which values are missing, the two means, and each bar's EA.
    """
    given = np.array(sections[:2]).T
    missing = np.isnan(given)
    counts = (~missing).sum(axis=0)
    assumed = np.where(counts, np.nansum(given, axis=0) / np.maximum(counts, 1), 1.0)
    return missing, assumed, np.where(missing, assumed, given).prod(axis=1)


def _reaction_line(support: Support) -> complex:
    """The one direction in which a support reacts; zero if it can react in any."""
    springs = support.springs or Springs()
    lines = [direction_of(support.line_angle)] if support.slides else []
    lines += [way for way, stiffness in ((1 + 0j, springs.x), (1j, springs.y)) if stiffness]
    can_move = support.slides or support.kind == "free"
    is_one = can_move and lines and not any(cross(lines[0], line) for line in lines)
    return lines[0] if is_one else 0j


class Topology:
    """Which bar joins which joints, and in which directions the supports leave each joint free."""

    def __init__(self, structure: Structure) -> None:
        self.members = structure.members
        self.joint_names: Names = np.array(list(structure.joints), dtype=object)
        self.bar_names: Names = np.array(list(structure.members), dtype=object)
        self.joint_index = {name: index for index, name in enumerate(structure.joints)}
        ends = itertools.chain.from_iterable(map(attrgetter("ends"), structure.members.values()))
        self.ends: Indices = np.fromiter(map(self.joint_index.__getitem__, ends), np.intp).reshape(-1, 2)
        self.supports = {joint: held for joint, held in structure.supports.items() if held.holds}
        self.supported: Indices = np.array(
            [self.joint_index[joint] for joint in self.supports], dtype=np.intp
        )
        # The line of each reaction that has only one; zero for the others.
        self.reaction_lines: Vectors = np.array(
            list(map(_reaction_line, self.supports.values())), dtype=complex
        )
        self._number_freedoms()
        self._find_beams()
        self._find_springs()
        self._assume_stiffness()

    @cached_property
    def bar_index(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.members)}

    @cached_property
    def pattern(self) -> sparse.csc_array:
        """Where the equilibrium matrix has entries. SciPy checks it once, not in every frame of a drag."""
        shape = len(self.freedom_joint), len(self.ends)
        matrix = sparse.csc_array(
            (np.ones(len(self.entry_row)), self.entry_row, self.column_start), shape=shape
        )
        matrix.sum_duplicates()
        return matrix

    @cached_property
    def sections(self) -> Sections:
        return sections_of(self.members)

    @cached_property
    def has_strengths(self) -> bool:
        """Whether any bar has what it takes to give a utilisation."""
        return not np.isnan(self.sections.strength * self.sections.area)[~self.is_beam].all()

    @cached_property
    def has_no_rotation(self) -> Flags:
        """The joints at which every beam is hinged and turns by itself, with no support to hold the joint."""
        found = np.zeros_like(self.clamped)
        found[self.ends[self.is_beam]] = True
        found[self.turning] = found[self.clamped] = False
        return found

    @cached_property
    def passes_on_turns(self) -> Flags:
        """The joints whose support, if it is turned, bends a beam."""
        holds = self.clamped.copy()
        has_beam = np.zeros_like(self.clamped)
        holds[self.springs["joint"][self.springs["direction"] == 0]] = True
        has_beam[self.ends[self.rigid]] = True
        return holds & has_beam

    def _number_freedoms(self) -> None:
        """Number the directions in which joints can move, and find each bar's entries against them."""
        directions = np.tile([1, 1j], (len(self.joint_names), 1))
        for joint, held in zip(self.supported.tolist(), self.supports.values(), strict=True):
            if held.kind != "free":
                directions[joint] = -1j * direction_of(held.line_angle) if held.slides else 0, 0
        is_free = directions != 0
        self.freedom_joint: Indices = np.nonzero(is_free)[0]
        self.freedom_direction: Vectors = directions[is_free]
        numbers = np.where(is_free, np.cumsum(is_free).reshape(-1, 2) - 1, -1)
        self.freedom_numbers = numbers
        self.freedom_directions = directions
        rows = np.sort(numbers[self.ends].reshape(-1, 4), axis=1)
        self.entry_bar: Indices = np.nonzero(rows >= 0)[0]
        self.entry_row = rows[rows >= 0].astype(np.int32)
        self.column_start = np.concatenate([[0], np.cumsum((rows >= 0).sum(axis=1))]).astype(np.int32)
        at_far_end = self.freedom_joint[self.entry_row] == self.ends[self.entry_bar, 1]
        self.entry_direction: Vectors = self.freedom_direction[self.entry_row] * np.where(at_far_end, 1, -1)

    def _find_beams(self) -> None:
        members = self.members.values()
        self.is_beam: Flags = np.array([member.kind == "beam" for member in members], dtype=bool)
        self.has_beams = bool(self.is_beam.any())
        self.rigid = np.zeros(self.ends.shape, dtype=bool)
        self.indirect = np.zeros_like(self.is_beam)
        if self.has_beams:
            self.indirect[:] = [member.indirect for member in members]
            self.rigid[:] = [[end not in member.hinges for end in member.ends] for member in members]
            self.rigid &= self.is_beam[:, None]
        self.ties: Indices = np.flatnonzero([member.tension_only for member in members])
        self.haunches: dict[int, Haunches] = {
            bar: member.haunches
            for bar, member in enumerate(members if self.has_beams else ())
            if any(member.haunches)
        }

    def _find_springs(self) -> None:
        """List the springs, with direction zero for turning. One in a direction that is held is left out."""
        springs = []
        self.clamped = np.zeros(len(self.joint_names), dtype=bool)
        for joint, held in zip(self.supported.tolist(), self.supports.values(), strict=True):
            self.clamped[joint] = held.holds_rotation
            given = msgspec.structs.astuple(held.springs or Springs())
            for direction, stiffness in zip((1, 1j, 0), given, strict=True):
                gives = (
                    dot(self.freedom_directions[joint], direction).any()
                    if direction
                    else not held.holds_rotation
                )
                if stiffness and gives:
                    springs.append((joint, direction, stiffness))
        self.springs = np.array(
            springs, dtype=[("joint", np.intp), ("direction", complex), ("stiffness", float)]
        )
        turns = np.zeros_like(self.clamped)
        turns[self.ends[self.rigid]] = turns[self.springs["joint"][self.springs["direction"] == 0]] = True
        self.turning: Indices = np.flatnonzero(turns & ~self.clamped)

    def _assume_stiffness(self) -> None:
        self.stiffness_missing, self.assumed_stiffness, self.axial_stiffness = assumed_stiffness(
            self.sections
        )
        lacking = np.asarray(self.stiffness_missing.any(axis=1))
        if self.has_beams:
            lacking[self.is_beam] = np.isnan(self.sections.modulus * self.sections.second_moment)[
                self.is_beam
            ]
        self.stiffness_known = bool(len(lacking) or len(self.springs)) and not lacking.any()


_topologies: Memo[Topology] = Memo(2)
_latest_topology: Memo[Topology] = Memo(1)
_places: Memo[Vectors] = Memo(2)


@dataclass(frozen=True, eq=False)
class Truss:
    """The members of any plane structure as arrays: how they are joined, and where they lie."""

    topology: Topology
    places: Vectors
    lengths: Numbers
    directions: Vectors

    @staticmethod
    def of(structure: Structure) -> "Truss":
        topology = Truss.topology_of(structure)
        places = Truss.places_of(structure)
        spans = places[topology.ends[:, 1]] - places[topology.ends[:, 0]]
        lengths = np.abs(spans)
        return Truss(topology, places, lengths, spans / lengths)

    @staticmethod
    def topology_of(structure: Structure) -> Topology:
        def by_names() -> Topology:
            return _topologies.get(lambda: Topology(structure), *tables, tuple(structure.joints))

        tables = structure.members, structure.supports
        return _latest_topology.get(by_names, *tables, structure.joints)

    @staticmethod
    def places_of(structure: Structure) -> Vectors:
        def read() -> Vectors:
            coordinates = itertools.chain.from_iterable(structure.joints.values())
            places = np.fromiter(coordinates, float, 2 * len(structure.joints)).view(complex)
            places.flags.writeable = False
            return places

        return _places.get(read, structure.joints)

    @cached_property
    def typical_length(self) -> float:
        """The median length of the members."""
        middle = len(self.lengths) // 2
        return float(np.partition(self.lengths, middle)[middle]) if len(self.lengths) else 0.0

    @cached_property
    def segments(self) -> Vectors:
        return self.places[self.topology.ends]

    @property
    def matrix_entries(self) -> Numbers:
        return np.asarray(dot(self.directions[self.topology.entry_bar], self.topology.entry_direction))

    @cached_property
    def equilibrium_matrix(self) -> sparse.csc_array:
        """A, with A·N = the loads along the free directions. Its transpose turns movements into stretches."""
        matrix = copy.copy(self.topology.pattern)
        matrix.data = self.matrix_entries
        return matrix

    def along_freedoms(self, vectors: Vectors) -> Numbers:
        """The components of a vector at each joint along the free directions."""
        components: Numbers = dot(vectors[self.topology.freedom_joint], self.topology.freedom_direction)
        return components

    def at_joints(self, components: Numbers) -> Vectors:
        """The vector at each joint that has these components along the free directions."""
        topology = self.topology
        moves = components[: len(topology.freedom_joint)] * topology.freedom_direction
        return sum_by(topology.freedom_joint, moves, len(self.places))

    def pull_on_joints(self, forces: Numbers) -> Vectors:
        """What members with these normal forces exert on each joint."""
        pulls = forces * self.directions
        ends = self.topology.ends
        count = len(self.places)
        return sum_by(ends[:, 0], pulls, count) - sum_by(ends[:, 1], pulls, count)

    def stretches(self, movements: Vectors) -> Numbers:
        """How much longer each member gets when the joints move by a little."""
        ends = self.topology.ends
        stretches: Numbers = dot(movements[ends[:, 1]] - movements[ends[:, 0]], self.directions)
        return stretches
