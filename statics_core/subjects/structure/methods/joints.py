"""The order of the method of joints: which joint has no more than two unknown forces next."""

import copy
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from statics_core.base.geometry import Vectors, cross, dot

from ..analysis.truss import Truss

# Two directions count as one line if the sine of the angle between them is no greater than this.
IN_LINE = 1e-6


class Visit(NamedTuple):
    """A joint, and the bars whose forces are found at it."""

    joint: int
    bars: tuple[int, ...]


def reaction_lines(truss: Truss) -> dict[int, list[complex]]:
    """For each supported joint, the directions of its unknown reactions."""
    topology = truss.topology
    return {
        joint: [line] if line else [1 + 0j, 1j]
        for joint, line in zip(topology.supported.tolist(), topology.reaction_lines.tolist(), strict=True)
    }


def unknown_reactions(truss: Truss) -> dict[int, list[complex]]:
    """The reaction lines, unless there are so few that the equilibrium of the whole truss gives them."""
    lines = reaction_lines(truss)
    return lines if sum(map(len, lines.values())) > 3 else {}


def can_resolve(ways: Sequence[complex]) -> bool:
    """Whether the equilibrium of one joint gives the forces along these directions."""
    return len(ways) < 2 or (len(ways) == 2 and abs(cross(*ways)) > IN_LINE)


def holding(force: complex, ways: Sequence[complex]) -> list[float]:
    """The forces along one or two directions that hold this one, as nearly as they can."""
    if len(ways) == 1:
        return [-dot(force, ways[0])]
    turn = cross(*ways)
    return [-cross(force, ways[1]) / turn, -cross(ways[0], force) / turn]


def way_from(truss: Truss, joint: int, bar: int) -> complex:
    """The direction in which tension in the bar pulls on the joint."""
    return complex(truss.directions[bar] * (1 if truss.topology.ends[bar, 0] == joint else -1))


def pulls_on_ends(truss: Truss, bar: int) -> Vectors:
    """The forces that a tension of 1 in the bar exerts on its first joint and on its second."""
    return np.asarray(truss.directions[bar] * np.array([1, -1]))


class Stripping:
    """Takes joint after joint off a truss, as the method of joints solves them.

    `unknown` holds each joint's bars that are still to be found. `reactions` are further unknowns.
    """

    def __init__(self, truss: Truss, reactions: Mapping[int, list[complex]] | None = None) -> None:
        self._reactions = reactions or {}
        self._ends = truss.topology.ends.tolist()
        self._ways = truss.directions.tolist()
        self._places = truss.places.tolist()
        self.unknown: list[list[int]] = [[] for _ in self._places]
        for bar, ends in enumerate(self._ends):
            for joint in ends:
                self.unknown[joint].append(bar)
        self._ready = set(filter(self._is_ready, range(len(self._places))))

    def _is_ready(self, joint: int) -> bool:
        bars = self.unknown[joint]
        return bool(bars) and can_resolve(
            [*(self._ways[bar] for bar in bars), *self._reactions.get(joint, ())]
        )

    @property
    def ready(self) -> list[Visit]:
        """The joints that could be solved next, from left to right."""
        return [Visit(joint, tuple(self.unknown[joint])) for joint in sorted(self._ready, key=self.from_left)]

    @property
    def left(self) -> list[int]:
        """The bars that are still unknown."""
        return sorted({bar for bars in self.unknown for bar in bars})

    def from_left(self, joint: int) -> tuple[float, float]:
        """A key that sorts joints from left to right, and then upwards."""
        return self._places[joint].real, self._places[joint].imag

    def learn(self, bars: Iterable[int]) -> None:
        """Take the forces of these bars as known."""
        for bar in bars:
            for joint in self._ends[bar]:
                self.unknown[joint].remove(bar)
                if self._is_ready(joint):
                    self._ready.add(joint)
                else:
                    self._ready.discard(joint)

    def left_after(self, bars: Iterable[int]) -> int:
        """How many bars would stay unknown if these were known."""
        trial = copy.copy(self)
        trial.unknown = [list(own) for own in self.unknown]
        trial._ready = set(self._ready)
        trial.learn(bars)
        return len(trial.finish())

    def visits(self, key: Callable[[int], tuple[float, ...]] | None = None) -> Iterator[Visit]:
        """Solve joint after joint for as long as one is ready, always that with the least `key`."""
        while self._ready:
            joint = min(self._ready, key=key or self.from_left)
            visit = Visit(joint, tuple(self.unknown[joint]))
            self.learn(visit.bars)
            yield visit

    def finish(self) -> list[int]:
        """Solve every joint that can be solved, and give the bars that stay unknown."""
        for _ in self.visits():
            pass
        return self.left


def core_of(truss: Truss, reactions: Mapping[int, list[complex]] | None = None) -> list[int]:
    """The bars that the method of joints does not reach."""
    return Stripping(truss, reactions).finish()
