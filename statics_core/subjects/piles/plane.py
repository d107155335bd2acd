"""The classical constructions for a plane group. They take each pile at its stiffness under a small load."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Indices, Numbers, Vectors, cross, dot, intersect, unit
from statics_core.base.screws import Screw
from statics_core.statics.resolving import Components, Line, along_three

from .cap import Cap

_FLAT = np.array([1, 0, 1j])


def flat(points: Numbers) -> Vectors:
    return np.asarray(points @ _FLAT)


def action_line(point: complex, force: complex, moment: float) -> Line:
    """Of a force with this moment about the point."""
    return Line(point - 1j * moment / force.conjugate(), force)


class Trial(NamedTuple):
    """The forces on the heads in a trial movement of the cap, and the line of their resultant."""

    forces: Vectors
    resultant: Line


class Bundles(NamedTuple):
    """`of_pile` says which of the three `axes` stands for each pile."""

    axes: list[Line]
    of_pile: Indices
    components: Components
    compression: Numbers


class PlaneGroup:
    def __init__(self, cap: Cap) -> None:
        self._cap, self.heads, self.ways, self.size = cap, flat(cap.heads), flat(cap.ways), cap.size
        self.axial, self.lateral = cap.laws.at(np.zeros(len(self.heads))).tangents, np.zeros(len(self.heads))
        self.lateral[cap.held] = cap.lateral_laws.at(np.zeros(len(cap.held))).tangents
        self._load: Screw = cap.as_load(cap.load)
        self.forces = flat(cap.load_forces)
        self.resultant = complex(flat(self._load.vector))
        self.centre = complex(flat(cap.centre))

    def moment_about(self, point: complex) -> float:
        return -float(self._load.about(np.array([point.real, 0.0, point.imag]))[1])

    @property
    def action(self) -> Line | None:
        return (
            action_line(self.centre, self.resultant, self.moment_about(self.centre))
            if self.resultant
            else None
        )

    def reacting(self, moves: Vectors | complex) -> Vectors:
        """The forces that these movements of the heads put on the piles."""
        across = 1j * self.ways
        return np.asarray(
            self.axial * dot(moves, self.ways) * self.ways + self.lateral * dot(moves, across) * across
        )

    def trial(self, moves: Vectors | complex, what: str) -> Trial:
        forces = self.reacting(moves)
        if abs(total := complex(forces.sum())) <= 1e-9 * (self.axial.sum() * np.abs(moves).max()):
            raise CannotConstruct(f"the piles have no resultant when the cap {what}")
        return Trial(
            forces, action_line(self.centre, total, float(cross(self.heads - self.centre, forces).sum()))
        )

    def turning_about(self, point: complex) -> Vectors:
        return 1j * (self.heads - point)

    @cached_property
    def shifts(self) -> tuple[Trial, Trial | None]:
        """Under a unit movement down and one to the right, which upright piles alone do not resist."""
        down = self.trial(-1j, "sinks")
        return down, self.trial(1 + 0j, "shifts") if np.abs(
            self.reacting(1 + 0j)
        ).sum() > 1e-9 * self.axial.sum() else None

    @cached_property
    def elastic_centre(self) -> complex:
        """Of parallel piles it is any point of their centre line; the one between the heads is taken."""
        down, level = self.shifts
        meeting = intersect(*down.resultant, *level.resultant) if level else None
        return complex(self.axial @ self.heads / self.axial.sum()) if meeting is None else meeting

    def inertia(self, point: complex) -> float:
        """The moment that turns the cap by 1 about this point."""
        moves = self.turning_about(point)
        return float(dot(moves, self.reacting(moves)).sum())

    @cached_property
    def by_elastic_centre(self) -> Numbers:
        centre, (down, level) = self.elastic_centre, self.shifts
        resultants = np.array([down.resultant.along, level.resultant.along if level else 0j])
        shares = np.linalg.lstsq(
            np.array([resultants.real, resultants.imag]),
            [self.resultant.real, self.resultant.imag],
            rcond=1e-9,
        )[0]
        inertia = self.inertia(centre)
        turn = (
            self.moment_about(centre) / inertia if inertia > 1e-16 * self.axial.sum() * self.size**2 else 0.0
        )
        moves = complex(shares[1], -shares[0]) + turn * self.turning_about(centre)
        return np.asarray(self.axial * dot(moves, self.ways))

    @cached_property
    def pivots(self) -> tuple[complex, complex]:
        """Gruber's two points A and B on the load's line."""
        if (action := self.action) is None:
            raise CannotConstruct(
                "the load has no line of action; for a couple the pole is the elastic centre"
            )
        way = complex(unit(action.along))
        return action.point - 0.75 * self.size * way, action.point + 0.5 * self.size * way

    @cached_property
    def weights(self) -> tuple[Trial, Trial]:
        if self._cap.mechanisms:
            raise CannotConstruct("the piles leave the cap free to move, so its pole is not decided")
        first, second = (
            self.trial(self.turning_about(point), "turns about a point of the load’s line")
            for point in self.pivots
        )
        return first, second

    @property
    def pole(self) -> complex | None:
        """None if the cap shifts without turning."""
        return intersect(*self.weights[0].resultant, *self.weights[1].resultant)

    @cached_property
    def by_pole(self) -> Numbers:
        moves = (
            1j * self.weights[0].resultant.along if (pole := self.pole) is None else self.turning_about(pole)
        )
        closing = self.reacting(moves).sum()
        return np.asarray(
            self.axial * dot(moves, self.ways) * dot(self.resultant, closing) / abs(closing) ** 2
        )

    @cached_property
    def bundles(self) -> Bundles:
        """Three piles stand for themselves. Of more, those of one direction share their force by
        stiffness."""
        alike = np.abs(self.ways[:, None] - self.ways) < 1e-6
        firsts, of_pile = np.unique(
            np.arange(3) if len(self.ways) == 3 else alike.argmax(axis=1), return_inverse=True
        )
        if len(firsts) != 3:
            raise CannotConstruct(
                f"it needs three piles or three directions, and this group has {len(firsts)}"
            )
        weights = self._cap.laws.steepest
        shares = weights / np.bincount(of_pile, weights)[of_pile]
        axes = [
            Line(complex((shares * self.heads)[of_pile == index].sum()), self.ways.item(first))
            for index, first in enumerate(firsts)
        ]
        components = along_three(self, self.action, axes)
        return Bundles(
            axes, of_pile, components, shares * dot(np.array(components.forces)[of_pile], self.ways)
        )

    def compression(self, construction: str) -> Numbers:
        """Raises CannotConstruct, with the reason."""
        if construction == "culmann":
            return self.bundles.compression
        return self.by_elastic_centre if construction == "elastic-centre" else self.by_pole
