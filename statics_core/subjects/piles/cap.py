"""A rigid cap on springs, solved by Gruber's iteration, which is Newton's method.

Loads and movements are six numbers, taken at the middle of the heads. Moments are divided, and turns
multiplied, by the size of the group, so that no unit outweighs the other.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from statics_core.base.geometry import Numbers
from statics_core.base.rounding import blur_of_direction, zero_below
from statics_core.base.screws import (
    Screw,
    along,
    as_space_points,
    crossed,
    length,
    line_rows,
    spread,
    square_to,
)

from .laws import Laws
from .model import PileGroup, as_space_point

# The share of a force or a movement that is taken for the iteration's rounding error.
NEGLIGIBLE = 1e-9
_IN_PLANE = np.array([1.0, 0, 1, 0, 1, 0])
_SINGULAR = 1e-9
_CANCELLED = 1e-12
# Shares of the load: the iteration aims at leaving no more than the first, and accepts the second.
_BALANCED = 1e-10
_ACCEPTED = 1e-7
# The share of the work that the tangents promise by which a step must lower the energy.
_SUFFICIENT_DESCENT = 0.1
_MOST_PASSES = 200
_MOST_HALVINGS = 60


class CapState(NamedTuple):
    """The piles at one movement of the cap.

    `shears` act on the heads that have a lateral law, along two directions square to the pile. `residual` is
    the load that is not yet carried.
    """

    movement: Numbers
    settlements: Numbers
    forces: Numbers
    tangents: Numbers
    shears: Numbers
    lateral_tangents: Numbers
    residual: Numbers
    energy: float


class Cap:
    """A pile group as arrays, with the equations of its cap.

    `rows` give each pile's settlement for a movement of the cap, and `lateral_rows` the sideways movement of
    the piles that are `held` sideways.
    """

    def __init__(self, group: PileGroup) -> None:
        piles = group.piles
        loads = group.loads
        self.heads = as_space_points([as_space_point(pile.head) for pile in piles])
        self.ways = along(as_space_points([as_space_point(pile.direction) for pile in piles]))
        self.load_points = as_space_points([as_space_point(load.at) for load in loads])
        self.load_forces = as_space_points([as_space_point(load.force) for load in loads])
        self.couples = as_space_points(
            [load.moment if isinstance(load.moment, tuple) else (0, -(load.moment or 0), 0) for load in loads]
        )
        self.centre = spread(self.heads)[0]
        self.size = spread(np.vstack([self.heads, self.load_points]))[1]

        used = np.ones(6) if group.space else _IN_PLANE
        self.rows = line_rows(self.heads, self.ways, self.centre, self.size) * used
        self.held = np.flatnonzero([pile.spring("lateral") is not None for pile in piles])
        self.across = square_to(self.ways[self.held])
        self.lateral_rows = line_rows(self.heads[self.held, None], self.across, self.centre, self.size) * used
        self.laws = Laws([pile.spring("axial") or 0.0 for pile in piles])
        self.lateral_laws = Laws([piles[index].spring("lateral") or 0.0 for index in self.held])
        self.is_linear = not any(pile.law or pile.lateral_law for pile in piles)

        moments = (crossed(self.load_points - self.centre, self.load_forces) + self.couples) / self.size
        parts = np.hstack([self.load_forces, moments])
        self.load: Numbers = zero_below(parts.sum(axis=0), _CANCELLED * float(length(parts).sum()))

        all_rows = np.vstack([self.rows, self.lateral_rows.reshape(-1, 6), np.zeros((1, 6))])
        _, sizes, basis = np.linalg.svd(all_rows, full_matrices=False)
        self._singular = max(_SINGULAR, blur_of_direction(float(length(self.centre)), self.size))
        # The movements that some spring resists.
        self.basis: Numbers = basis[sizes > self._singular]
        self.mechanisms = int(used.sum()) - len(self.basis)
        shears_per_pile = 2 if group.space else 1
        self.redundants = len(piles) + shears_per_pile * len(self.held) - len(self.basis)

    def as_load(self, six: Numbers) -> Screw:
        """Six numbers as a force and its moment."""
        six = zero_below(six, NEGLIGIBLE * length(self.load))
        return Screw(six[:3], six[3:] * self.size, self.centre)

    def as_motion(self, six: Numbers) -> Screw:
        """Six numbers as a turn and a shift."""
        six = zero_below(six, NEGLIGIBLE * length(six))
        return Screw(six[3:] / self.size, six[:3], self.centre)

    @cached_property
    def unresisted(self) -> Numbers | None:
        """The motion that the load sets going, if no spring resists it."""
        motion = self.load - self.basis.T @ (self.basis @ self.load)
        return motion if length(motion) > 10 * self._singular * length(self.load) else None

    def state(self, movement: Numbers, factor: float = 1.0) -> CapState:
        """Read the piles' forces off their laws at this movement, under the load times a factor."""
        settlements = self.rows @ movement
        axial = self.laws.at(settlements)
        sways = self.lateral_rows @ movement
        amounts = length(sways)
        lateral = self.lateral_laws.at(amounts)
        secants = np.divide(lateral.forces, amounts, out=lateral.tangents.copy(), where=amounts > 0)
        shears = secants[:, None] * sways
        ways = along(sways)
        tangents = (
            secants[:, None, None] * np.eye(2)
            + (lateral.tangents - secants)[:, None, None] * ways[:, :, None] * ways[:, None]
        )
        residual = (
            factor * self.load - axial.forces @ self.rows - shears.ravel() @ self.lateral_rows.reshape(-1, 6)
        )
        energy = axial.energy + lateral.energy - factor * float(self.load @ movement)
        return CapState(
            movement, settlements, axial.forces, axial.tangents, shears, tangents, residual, energy
        )

    def _stiffness(self, axial: Numbers, lateral: Numbers) -> Numbers:
        """The cap's stiffness against the movements of the `basis`, on springs of these stiffnesses."""
        across = self.lateral_rows.reshape(-1, 6).T @ (lateral @ self.lateral_rows).reshape(-1, 6)
        return np.asarray(self.basis @ ((self.rows.T * axial) @ self.rows + across) @ self.basis.T)

    @cached_property
    def _greatest_stiffness(self) -> Numbers:
        return self._stiffness(self.laws.steepest, self.lateral_laws.steepest[:, None, None] * np.eye(2))

    def _step(self, state: CapState, number: int) -> Numbers:
        """The further movement that would carry the residual if the laws kept their tangents.

        Where piles that slip or yield leave a motion free, a trace of their stiffness gives it a size. The
        trace fades from pass to pass, so that it cannot hold back a law that is nearly level.
        """
        tangent = self._stiffness(state.tangents, state.lateral_tangents)
        is_singular = np.linalg.eigvalsh(tangent)[0] <= 1e-14 * np.trace(self._greatest_stiffness)
        if is_singular:
            trace = max(1e-6 / 2**number, 1e-13)
            tangent = tangent + trace * self._greatest_stiffness
        return np.asarray(np.linalg.lstsq(tangent, self.basis @ state.residual, rcond=1e-16)[0] @ self.basis)

    def _next_state(self, state: CapState, number: int, factor: float) -> CapState:
        """Take one step, and halve it until it lowers the energy."""
        step = self._step(state, number)
        rounding = 1e-13 * factor * length(self.load) * length(state.movement)
        for _ in range(_MOST_HALVINGS):
            trial = self.state(state.movement + step, factor)
            if trial.energy <= state.energy - _SUFFICIENT_DESCENT * state.residual @ step + rounding:
                break
            step = step / 2
        return trial

    def passes(self, factor: float = 1.0, start: Numbers | None = None) -> list[CapState] | None:
        """The states from the start to equilibrium under a multiple of the load; None if it is not found."""
        states = [self.state(np.zeros(6) if start is None else start, factor)]
        scale = factor * length(self.load)

        def is_balanced(state: CapState) -> bool:
            rounding = 1e-14 * np.abs(state.forces).sum()
            return not length(self.basis @ state.residual) > _BALANCED * scale + rounding

        while not is_balanced(states[-1]):
            states.append(self._next_state(states[-1], len(states), factor))
            if len(states) > _MOST_PASSES:
                return None
        return states if length(states[-1].residual) <= _ACCEPTED * scale else None

    def shears_in_space(self, state: CapState) -> Numbers:
        """For every pile, the lateral force that the cap puts on its head."""
        forces = np.zeros_like(self.heads)
        forces[self.held] = (state.shears[:, :, None] * self.across).sum(axis=1)
        return forces
