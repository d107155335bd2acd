"""A truss's bars and the restraints of its supports in one list, as the equations of work treat them.

A restraint's force is the reaction along it. It lengthens as its spring gives, and shortens as it settles.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import Literal, NamedTuple

import msgspec
import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Numbers, Vectors, angle_of, direction_of, dot

from ..analysis.statics import Equilibrium
from ..analysis.truss import Truss
from ..model.choices import Redundant
from ..model.structure import Support
from ..results.case import Case
from .joints import holding

_AXES: dict[complex, Literal["x", "y"]] = {1: "x", 1j: "y"}


class Restraint(NamedTuple):
    """`component` is None for a roller's own line."""

    joint: int
    direction: complex
    flexibility: float
    component: Literal["x", "y"] | None


class Links:
    """The bars come first."""

    def __init__(self, case: Case) -> None:
        self.case, self.truss, topology = case, case.truss, case.truss.topology
        self.bar_count, self.restraints = len(self.truss.lengths), list[Restraint]()
        for joint, held in zip(topology.supported.tolist(), topology.supports.values(), strict=True):
            if held.slides:
                self.restraints.append(Restraint(joint, direction_of(held.line_angle), 0.0, None))
            elif held.kind != "free":
                self.restraints += [Restraint(joint, complex(way), 0.0, name) for way, name in _AXES.items()]
        for joint, way, stiffness in topology.springs.tolist():
            if way:
                self.restraints.append(Restraint(joint, way, 1 / stiffness, _AXES[way]))
        self._at_joints: dict[int, list[int]] = defaultdict(list)
        for index, restraint in enumerate(self.restraints):
            self._at_joints[restraint.joint].append(index)
        for joint, own in self._at_joints.items():
            if len(own) > 2:
                raise CannotConstruct(f"the support at {topology.joint_names[joint]} holds along three lines")

    def __len__(self) -> int:
        return self.bar_count + len(self.restraints)

    def restraint(self, link: int) -> Restraint | None:
        return self.restraints[link - self.bar_count] if link >= self.bar_count else None

    def stored(self, link: int) -> Redundant:
        topology = self.truss.topology
        if restraint := self.restraint(link):
            return Redundant(support=topology.joint_names[restraint.joint], component=restraint.component)
        return Redundant(topology.bar_names[link])

    def name(self, link: int) -> str:
        """As in "7" for a bar, and "Rx B" or "R B" for a reaction."""
        bar, support, component = msgspec.structs.astuple(self.stored(link))
        return str(bar or f"R{component or ''} {support}")

    def find(self, stored: Redundant) -> int | None:
        if stored.bar is not None:
            return self.truss.topology.bar_index.get(stored.bar)
        return next((link for link in range(self.bar_count, len(self)) if self.stored(link) == stored), None)

    @cached_property
    def flexibilities(self) -> Numbers:
        own = self.case.statics.flexibilities[: self.bar_count]
        return np.append(own, [restraint.flexibility for restraint in self.restraints])

    @cached_property
    def imposed(self) -> Numbers:
        """Each link's change of length without force."""
        settlements = self.case.loading.settlements
        settled = [-dot(settlements[one.joint], one.direction) for one in self.restraints]
        return np.append(self.case.loading.extensions, settled)

    @cached_property
    def forces(self) -> Numbers:
        """By the matrix method."""
        state = self.case.require_equilibrium()
        return np.append(state.forces, self.resolved(self.at_joints(self.case, state)))

    @cached_property
    def stretches(self) -> Numbers:
        return self.flexibilities * self.forces + self.imposed

    @staticmethod
    def at_joints(case: Case, state: Equilibrium) -> Vectors:
        reactions = np.zeros_like(case.truss.places)
        reactions[case.truss.topology.supported] = state.reactions
        return reactions

    def resolved(self, reactions: Vectors) -> Numbers:
        parts = np.zeros(len(self.restraints))
        for joint, own in self._at_joints.items():
            parts[own] = holding(-reactions.item(joint), [self.restraints[index].direction for index in own])
        return np.where(np.abs(parts) > 1e-12 * np.abs(parts).max(initial=0.0), parts, 0.0)

    def pull(self, link: int) -> Vectors:
        """What a force of 1 in this link exerts on the joints."""
        forces = np.zeros_like(self.truss.places)
        if restraint := self.restraint(link):
            forces[restraint.joint] = restraint.direction
        else:
            forces[self.truss.topology.ends[link]] = self.truss.directions[link] * np.array([1, -1])
        return forces


def rigid_supports(truss: Truss, restraints: Iterable[Restraint]) -> dict[str, Support]:
    lines = defaultdict(list)
    for restraint in restraints:
        lines[truss.topology.joint_names[restraint.joint]].append(restraint.direction)
    return {
        joint: Support("pin") if len(ways) > 1 else Support("roller", angle_of(ways[0]))
        for joint, ways in lines.items()
    }
