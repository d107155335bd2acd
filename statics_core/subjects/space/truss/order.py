"""The order in which a person finds the forces of a space truss, joint by joint."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from statics_core.base.geometry import Flags, Indices, Numbers
from statics_core.base.screws import length

from .results import SpaceCase

_FLAT = 1e-7


class Move(NamedTuple):
    """The `bars` that become known at a joint: as "zero" bars, by closing its polygon as a "tripod", "alone"
    because they leave the plane of the other unknowns, or by being "cut"."""

    how: Literal["zero", "tripod", "alone", "cut"]
    joint: int
    bars: Indices


def _determined(directions: Numbers) -> Flags:
    """The unknowns that no state of self-balance at the joint involves."""
    if not len(directions):
        return np.empty(0, dtype=bool)
    basis, sizes, _ = np.linalg.svd(directions)
    return np.asarray(np.abs(basis[:, (sizes > _FLAT).sum() :]).max(axis=1, initial=0.0) < _FLAT)


class _Progress:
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

    def learn(self, move: Move) -> Move:
        self.known[move.bars] = True
        for joint in self.topology.ends[move.bars].ravel().tolist():
            self._found.pop(joint, None)
        return move

    def possible(self, joint: int) -> tuple[int, Move] | None:
        """The move that can be made here, with its rank: the lowest is made first."""
        bars, decided = self.at(joint)
        if not len(bars):
            return None
        found, own = bars[decided[: len(bars)]], self.topology.bars_at[joint]
        if len(found) and self.unloaded[joint] and not self.forces[own[self.known[own]]].any():
            return 0, Move("zero", joint, found)
        if len(found):
            return (1, Move("tripod", joint, found)) if decided.all() else (2, Move("alone", joint, found))
        return 3 + len(decided), Move("cut", joint, bars[:1])


def drawing_order(case: SpaceCase) -> Iterator[Move]:
    progress, joints = _Progress(case), range(len(case.frame.places))
    while not progress.known.all():
        yield progress.learn(min(filter(None, map(progress.possible, joints)), key=lambda found: found[0])[1])
