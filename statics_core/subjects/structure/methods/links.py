"""A truss's bars and the restraints of its supports in one list, as the equations of work treat them.

A restraint's force is the reaction along it. It lengthens as its spring gives, and shortens as it settles.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Numbers, Vectors, angle_of, direction_of, dot
from statics_core.base.rounding import zero_below
from statics_core.base.text import _

from ..analysis.truss import Truss
from ..model.choices import Redundant
from ..model.structure import Support
from ..results.case import Case
from .joints import holding, pulls_on_ends

_AXES: dict[complex, Literal["x", "y"]] = {1: "x", 1j: "y"}
# A smaller share of the largest reaction is rounding error.
_NO_REACTION = 1e-12


class Restraint(NamedTuple):
    """One direction in which a support holds its joint. A roller's own line has no `component`."""

    joint: int
    direction: complex
    flexibility: float
    component: Literal["x", "y"] | None


def _restraints(truss: Truss) -> list[Restraint]:
    topology = truss.topology
    restraints = []
    for joint, support in zip(topology.supported.tolist(), topology.supports.values(), strict=True):
        if support.slides:
            restraints.append(Restraint(joint, direction_of(support.line_angle), 0.0, None))
        elif support.kind != "free":
            restraints += [Restraint(joint, complex(way), 0.0, name) for way, name in _AXES.items()]
    for joint, way, stiffness in topology.springs.tolist():
        if way:
            restraints.append(Restraint(joint, way, 1 / stiffness, _AXES[way]))
    return restraints


class Links:
    """The bars and then the restraints of a truss in one load case. A link is an index into that list."""

    def __init__(self, case: Case) -> None:
        self.case = case
        self.truss = case.truss
        self.bar_count = len(case.truss.lengths)
        self.restraints = _restraints(case.truss)
        self._at_joints: dict[int, list[int]] = defaultdict(list)
        for index, restraint in enumerate(self.restraints):
            self._at_joints[restraint.joint].append(index)
        for joint, own in self._at_joints.items():
            if len(own) > 2:
                raise CannotConstruct(
                    _(
                        "The support at {joint} holds along three lines. Take one of its springs away.",
                        joint=self.truss.topology.joint_names[joint],
                    )
                )

    def __len__(self) -> int:
        return self.bar_count + len(self.restraints)

    def is_bar(self, link: int) -> bool:
        return link < self.bar_count

    def restraint(self, link: int) -> Restraint | None:
        return None if self.is_bar(link) else self.restraints[link - self.bar_count]

    def stored(self, link: int) -> Redundant:
        """The link as the inputs name it."""
        topology = self.truss.topology
        if restraint := self.restraint(link):
            return Redundant(support=topology.joint_names[restraint.joint], component=restraint.component)
        return Redundant(topology.bar_names[link])

    def name(self, link: int) -> str:
        """The name of a link: "7" for a bar, and "Rx B" or "R B" for a reaction."""
        stored = self.stored(link)
        return str(stored.bar or f"R{stored.component or ''} {stored.support}")

    def find(self, stored: Redundant) -> int | None:
        """The link that the inputs name, if it is still there."""
        if stored.bar is not None:
            return self.truss.topology.bar_index.get(stored.bar)
        return next((link for link in range(self.bar_count, len(self)) if self.stored(link) == stored), None)

    @cached_property
    def flexibilities(self) -> Numbers:
        """Each link's change of length under a force of 1."""
        of_bars = self.case.statics.flexibilities[: self.bar_count]
        return np.append(of_bars, [restraint.flexibility for restraint in self.restraints])

    @cached_property
    def imposed(self) -> Numbers:
        """Each link's change of length without force."""
        settlements = self.case.loading.settlements
        settled = [-dot(settlements[one.joint], one.direction) for one in self.restraints]
        return np.append(self.case.loading.extensions, settled)

    @property
    def yielding(self) -> list[int]:
        """The links that can change their length: the bars, and the restraints that give way or settle."""
        return [int(link) for link in np.flatnonzero((self.flexibilities != 0) | (self.imposed != 0))]

    @cached_property
    def forces(self) -> Numbers:
        """Each link's force by the matrix method."""
        return np.append(self.case.require_equilibrium().forces, self.restraint_forces(self.case))

    @cached_property
    def stretches(self) -> Numbers:
        """Each link's whole change of length."""
        return self.flexibilities * self.forces + self.imposed

    def restraint_forces(self, case: Case) -> Numbers:
        """The reactions of a truss with the same joints, resolved along these restraints."""
        reactions = np.zeros_like(case.truss.places)
        reactions[case.truss.topology.supported] = case.require_equilibrium().reactions
        forces = np.zeros(len(self.restraints))
        for joint, own in self._at_joints.items():
            forces[own] = holding(-reactions.item(joint), [self.restraints[index].direction for index in own])
        return zero_below(forces, _NO_REACTION * np.abs(forces).max(initial=0.0))

    def pull(self, link: int) -> Vectors:
        """What a force of 1 in this link exerts on the joints."""
        forces = np.zeros_like(self.truss.places)
        if restraint := self.restraint(link):
            forces[restraint.joint] = restraint.direction
        else:
            forces[self.truss.topology.ends[link]] = pulls_on_ends(self.truss, link)
        return forces


def rigid_supports(truss: Truss, restraints: Iterable[Restraint]) -> dict[str, Support]:
    """The pins and rollers that hold along these restraints, without giving way."""
    lines = defaultdict(list)
    for restraint in restraints:
        lines[truss.topology.joint_names[restraint.joint]].append(restraint.direction)
    return {
        joint: Support("pin") if len(ways) > 1 else Support("roller", angle_of(ways[0]))
        for joint, ways in lines.items()
    }
