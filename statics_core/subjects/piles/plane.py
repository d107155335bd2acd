"""A plane group as the classical constructions see it: each pile at its stiffness under a small load."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Numbers, Vectors, cross, dot, intersect
from statics_core.base.text import N_, Message
from statics_core.statics.resolving import LineOfAction

from .cap import NEGLIGIBLE, Cap

_FLAT = np.array([1, 0, 1j])


def flat(points: Numbers) -> Vectors:
    """Points or vectors in the plane y = 0, as complex numbers."""
    return np.asarray(points @ _FLAT)


def action_line(point: complex, force: complex, moment: float) -> LineOfAction:
    """The line of action of a force that has this moment about the point."""
    return LineOfAction(point - 1j * moment / force.conjugate(), force)


class TrialMovement(NamedTuple):
    """The forces on the heads in a trial movement of the cap, and the line of their resultant."""

    forces: Vectors
    resultant: LineOfAction


class PlaneGroup:
    """The piles and loads in complex numbers. `axial` and `lateral` are each pile's first stiffnesses."""

    def __init__(self, cap: Cap) -> None:
        self.heads = flat(cap.heads)
        self.ways = flat(cap.ways)
        self.size = cap.size
        self.centre = complex(flat(cap.centre))
        self.axial = cap.laws.at(np.zeros(len(self.heads))).tangents
        self.lateral = np.zeros(len(self.heads))
        self.lateral[cap.held] = cap.lateral_laws.at(np.zeros(len(cap.held))).tangents
        self._load = cap.as_load(cap.load)
        self.forces = flat(cap.load_forces)
        self.resultant = complex(flat(self._load.vector))

    def moment_about(self, point: complex) -> float:
        return -float(self._load.about(np.array([point.real, 0.0, point.imag]))[1])

    @property
    def action(self) -> LineOfAction | None:
        """The load's line of action; None for a couple."""
        if not self.resultant:
            return None
        return action_line(self.centre, self.resultant, self.moment_about(self.centre))

    def reacting(self, moves: Vectors | complex) -> Vectors:
        """The forces that these movements of the heads put on the piles."""
        across = 1j * self.ways
        return np.asarray(
            self.axial * dot(moves, self.ways) * self.ways + self.lateral * dot(moves, across) * across
        )

    def trial(self, moves: Vectors | complex, obstacle: Message) -> TrialMovement:
        """Move the heads on trial. The `obstacle` is raised if the piles' forces have no resultant."""
        forces = self.reacting(moves)
        total = complex(forces.sum())
        if abs(total) <= NEGLIGIBLE * (self.axial.sum() * np.abs(moves).max()):
            raise CannotConstruct(obstacle())
        moment = float(cross(self.heads - self.centre, forces).sum())
        return TrialMovement(forces, action_line(self.centre, total, moment))

    def turning_about(self, point: complex) -> Vectors:
        """The movements of the heads when the cap turns by 1 about a point."""
        return 1j * (self.heads - point)

    @cached_property
    def shifts(self) -> tuple[TrialMovement, TrialMovement | None]:
        """A unit movement down, and one to the right unless the piles do not resist that."""
        down = self.trial(-1j, N_("The piles’ forces have no resultant when the cap moves down."))
        if np.abs(self.reacting(1 + 0j)).sum() <= NEGLIGIBLE * self.axial.sum():
            return down, None
        return down, self.trial(
            1 + 0j, N_("The piles’ forces have no resultant when the cap moves sideways.")
        )

    @cached_property
    def elastic_centre(self) -> complex:
        """The point through which a load only shifts the cap.

        For parallel piles that is any point of their centre line, and the one between the heads is taken.
        """
        down, level = self.shifts
        meeting = intersect(*down.resultant, *level.resultant) if level else None
        return complex(self.axial @ self.heads / self.axial.sum()) if meeting is None else meeting
