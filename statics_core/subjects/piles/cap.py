"""A rigid cap on springs, solved by Gruber's iteration, which is Newton's method.

Loads and movements are six numbers, taken at the middle of the heads. Moments are divided, and turns
multiplied, by the size of the group, so that no unit outweighs the other.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from statics_core.base.geometry import Numbers
from statics_core.base.rounding import blur_of_direction
from statics_core.base.screws import (
    Screw,
    along,
    as_spots,
    crossed,
    length,
    line_rows,
    spread,
    square_to,
    without_dust,
)

from .laws import Laws
from .model import PileGroup, lifted

_IN_PLANE = np.array([1.0, 0, 1, 0, 1, 0])
_SINGULAR, _BALANCED = 1e-9, 1e-10
_MOST_PASSES, _MOST_HALVINGS = 200, 60


class State(NamedTuple):
    """The piles at one movement of the cap. `shears` act on the heads that have a lateral law, along two
    directions square to the pile. `residual` is the load that is not yet carried."""

    movement: Numbers
    settlements: Numbers
    forces: Numbers
    tangents: Numbers
    shears: Numbers
    lateral_tangents: Numbers
    residual: Numbers
    energy: float


class Cap:
    def __init__(self, group: PileGroup) -> None:
        piles = group.piles
        self.heads = as_spots([lifted(pile.head) for pile in piles])
        self.ways = along(as_spots([lifted(pile.direction) for pile in piles]))
        self.load_points, self.load_forces = (
            as_spots([lifted(getattr(load, key)) for load in group.loads]) for key in ("at", "force")
        )
        self.couples = as_spots(
            [
                load.moment if isinstance(load.moment, tuple) else (0, -(load.moment or 0), 0)
                for load in group.loads
            ]
        )
        self.centre, self.size = spread(self.heads)[0], spread(np.vstack([self.heads, self.load_points]))[1]
        self._used = np.ones(6) if group.space else _IN_PLANE
        self.rows = line_rows(self.heads, self.ways, self.centre, self.size) * self._used
        self.held = np.flatnonzero([pile.spring("lateral") is not None for pile in piles])
        self.across = square_to(self.ways[self.held])
        self.lateral_rows = (
            line_rows(self.heads[self.held, None], self.across, self.centre, self.size) * self._used
        )
        self.laws = Laws([pile.spring("axial") or 0.0 for pile in piles])
        self.lateral_laws = Laws([piles[index].spring("lateral") or 0.0 for index in self.held])
        moments = (crossed(self.load_points - self.centre, self.load_forces) + self.couples) / self.size
        parts = np.hstack([self.load_forces, moments])
        self.load = without_dust(parts.sum(axis=0), float(length(parts).sum()))
        self.is_linear = not any(pile.law or pile.lateral_law for pile in piles)
        every = np.vstack([self.rows, self.lateral_rows.reshape(-1, 6), np.zeros((1, 6))])
        _, sizes, basis = np.linalg.svd(every, full_matrices=False)
        self._singular = max(_SINGULAR, blur_of_direction(float(length(self.centre)), self.size))
        # The movements that some spring resists.
        self.basis: Numbers = basis[sizes > self._singular]
        self.mechanisms = int(self._used.sum()) - len(self.basis)
        self.redundants = len(piles) + (1 + group.space) * len(self.held) - len(self.basis)

    def as_load(self, six: Numbers) -> Screw:
        six = without_dust(six, 1e3 * length(self.load))
        return Screw(six[:3], six[3:] * self.size, self.centre)

    def as_motion(self, six: Numbers) -> Screw:
        six = without_dust(six, 1e3 * length(six))
        return Screw(six[3:] / self.size, six[:3], self.centre)

    @cached_property
    def unresisted(self) -> Numbers | None:
        """The motion that the load sets going, if no spring resists it."""
        motion = self.load - self.basis.T @ (self.basis @ self.load)
        return motion if length(motion) > 10 * self._singular * length(self.load) else None

    def state(self, movement: Numbers, factor: float = 1.0) -> State:
        settlements, sways = self.rows @ movement, self.lateral_rows @ movement
        axial, amounts = self.laws.at(settlements), length(sways)
        lateral = self.lateral_laws.at(amounts)
        secants = np.divide(lateral.forces, amounts, out=lateral.tangents.copy(), where=amounts > 0)
        shears, ways = secants[:, None] * sways, along(sways)
        tangents = (
            secants[:, None, None] * np.eye(2)
            + (lateral.tangents - secants)[:, None, None] * ways[:, :, None] * ways[:, None]
        )
        residual = (
            factor * self.load - axial.forces @ self.rows - shears.ravel() @ self.lateral_rows.reshape(-1, 6)
        )
        energy = axial.energy + lateral.energy - factor * float(self.load @ movement)
        return State(movement, settlements, axial.forces, axial.tangents, shears, tangents, residual, energy)

    def _stiffness(self, axial: Numbers, lateral: Numbers) -> Numbers:
        across = self.lateral_rows.reshape(-1, 6).T @ (lateral @ self.lateral_rows).reshape(-1, 6)
        return np.asarray(self.basis @ ((self.rows.T * axial) @ self.rows + across) @ self.basis.T)

    @cached_property
    def _steepest(self) -> Numbers:
        return self._stiffness(self.laws.steepest, self.lateral_laws.steepest[:, None, None] * np.eye(2))

    def _step(self, state: State, number: int) -> Numbers:
        """Where piles that slip or yield leave a motion free, a trace of their stiffness gives it a size.

        The trace fades from pass to pass, so that it cannot hold back a law that is nearly level.
        """
        tangent = self._stiffness(state.tangents, state.lateral_tangents)
        if np.linalg.eigvalsh(tangent)[0] <= 1e-14 * np.trace(self._steepest):
            tangent = tangent + max(1e-6 / 2**number, 1e-13) * self._steepest
        return np.asarray(np.linalg.lstsq(tangent, self.basis @ state.residual, rcond=1e-16)[0] @ self.basis)

    def passes(self, factor: float = 1.0, start: Numbers | None = None) -> list[State] | None:
        """From the start to equilibrium under the load times this factor; None if that is not reached."""
        states = [self.state(np.zeros(6) if start is None else start, factor)]
        scale = factor * length(self.load)
        while (
            length(self.basis @ (now := states[-1]).residual)
            > _BALANCED * scale + 1e-14 * np.abs(now.forces).sum()
        ):
            step = self._step(now, len(states))
            for _ in range(_MOST_HALVINGS):
                trial = self.state(now.movement + step, factor)
                rounding = 1e-13 * scale * length(now.movement)
                if trial.energy <= now.energy - 0.1 * now.residual @ step + rounding:
                    break
                step = step / 2
            states.append(trial)
            if len(states) > _MOST_PASSES:
                return None
        return states if length(now.residual) <= 1e-7 * scale else None

    def shears_in_space(self, state: State) -> Numbers:
        """For every pile, the lateral force that the cap puts on its head."""
        forces = np.zeros_like(self.heads)
        forces[self.held] = (state.shears[:, :, None] * self.across).sum(axis=1)
        return forces
