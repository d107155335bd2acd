"""The order in which a person finds the forces of a space truss, joint by joint."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from statics_core.base.geometry import Flags, Indices, Numbers
from statics_core.base.screws import length

from ..results import SpaceCase

# Directions that leave a plane by less than this angle lie in it.
_FLAT = 1e-7


class JointMove(NamedTuple):
    """One step of the work: some `bars` become known at a joint.

    They do so as "zero" bars, by closing its polygon as a "tripod", "alone" because they leave the plane of
    the other unknowns, or by being "cut".
    """

    how: Literal["zero", "tripod", "alone", "cut"]
    joint: int
    bars: Indices


def _determined(directions: Numbers) -> Flags:
    """Which of the forces along these directions one joint decides: those in no state of self-balance."""
    if not len(directions):
        return np.empty(0, dtype=bool)
    basis, sizes, _ = np.linalg.svd(directions)
    return np.asarray(np.abs(basis[:, (sizes > _FLAT).sum() :]).max(axis=1, initial=0.0) < _FLAT)


class _Progress:
    """Which bar forces are `known` so far."""

    def __init__(self, case: SpaceCase) -> None:
        self.frame = case.frame
        self.topology = case.frame.topology
        self.forces = case.require_equilibrium().forces
        self.known = np.zeros(len(self.forces), dtype=bool)
        self.known[case.require_equilibrium().slack] = True
        self.unloaded = length(case.loading.forces) == 0
        self._found: dict[int, tuple[Indices, Flags]] = {}

    def at(self, joint: int) -> tuple[Indices, Flags]:
        """The unknown bars, and which of them and of the reaction's components the joint decides."""
        if joint not in self._found:
            bars = self.topology.bars_at[joint]
            bars = bars[~self.known[bars]]
            lines = self.topology.reaction_lines.get(self.topology.joint_names[joint], np.empty((0, 3)))
            self._found[joint] = bars, _determined(np.vstack([self.frame.directions[bars], lines]))
        return self._found[joint]

    def learn(self, move: JointMove) -> JointMove:
        self.known[move.bars] = True
        for joint in self.topology.ends[move.bars].ravel().tolist():
            self._found.pop(joint, None)
        return move

    def possible(self, joint: int) -> tuple[int, JointMove] | None:
        """The move that can be made here, with its rank: the lowest is made first."""
        bars, decided = self.at(joint)
        if not len(bars):
            return None
        found = bars[decided[: len(bars)]]
        own = self.topology.bars_at[joint]
        if len(found) and self.unloaded[joint] and not self.forces[own[self.known[own]]].any():
            return 0, JointMove("zero", joint, found)
        if len(found):
            return (
                (1, JointMove("tripod", joint, found))
                if decided.all()
                else (2, JointMove("alone", joint, found))
            )
        return 3 + len(decided), JointMove("cut", joint, bars[:1])


def drawing_order(case: SpaceCase) -> Iterator[JointMove]:
    """The moves that find all the bar forces, always the easiest first."""
    progress = _Progress(case)
    joints = range(len(case.frame.places))
    while not progress.known.all():
        _rank, move = min(filter(None, map(progress.possible, joints)), key=lambda found: found[0])
        yield progress.learn(move)
