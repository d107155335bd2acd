"""The kinematic method: without one bar the truss has one motion, and virtual work gives that bar's force."""

import contextlib
import itertools
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Box, Indices, Vectors, cross, dot, intersect, unit
from statics_core.base.units import listed

from ..analysis.statics import Statics
from ..analysis.truss import Truss
from ..model.structure import Structure
from ..results.case import Case
from .cuts import connected
from .joints import can_resolve, core_of, reaction_lines, unknown_reactions
from .ritter import proposed_cut

_STILL = 1e-7


class RigidPart(NamedTuple):
    """Bars that move as one.

    A point p of them has the velocity `drift` + i·`spin`·p, from the truss's middle.
    """

    bars: Indices
    spin: float
    drift: complex


class Placing(NamedTuple):
    """How a primed point is found: by parallels through those of the `neighbours`, and for a roller on its
    reaction's line. The `free` one is chosen."""

    joint: int
    neighbours: tuple[int, ...]
    on_roller: bool
    free: bool


def proposed_bar(case: Case) -> int:
    truss, statics = case.truss, case.statics
    core = core_of(truss, unknown_reactions(truss))
    if statics.mechanisms and statics.redundants:
        bars = statics.redundant_bars.tolist()
    else:
        bars = core or list(range(len(truss.lengths)))
        if case.equilibrium:
            with contextlib.suppress(CannotConstruct):
                bars = [bar for bar in proposed_cut(case) if bar in bars] or bars
        bars = sorted(set(bars) - set(statics.redundant_bars.tolist())) or bars
    return int(max(bars, key=lambda bar: round(truss.lengths.item(bar) / truss.typical_length, 6)))


class Mechanism:
    """Velocities are relative to the `held` bar, or else to the ground. The largest is `size`."""

    def __init__(
        self, structure: Structure, case: Case, bar: int, held: int | None, size: float | None
    ) -> None:
        truss, topology = case.truss, case.truss.topology
        self.case, self.truss, self.bar, self.held = case, truss, bar, held
        self._middle, self._reach = complex(truss.places.mean()), Box.around(truss.places).diagonal
        name = topology.bar_names[bar]
        if held == bar:
            raise CannotConstruct(f"bar {name} is taken out, so it cannot be the one that is held")
        if held is not None and case.equilibrium is None and unknown_reactions(truss):
            raise CannotConstruct(
                "with a bar held the reactions do work, and this truss has none; hold the supports"
            )
        members = {other: member for other, member in structure.members.items() if other != name}
        statics = Statics(Truss.of(Structure(structure.joints, members, structure.supports)))
        if not statics.mechanisms:
            raise CannotConstruct(
                f"bar {name} is redundant: without it nothing can move, so equilibrium alone does not give it"
            )
        if statics.mechanisms > 1:
            instead = topology.bar_names[case.statics.redundant_bars]
            advice = (
                f"; take out one of {listed('bar', instead)}"
                if len(instead) and case.statics.mechanisms == 1
                else ""
            )
            raise CannotConstruct(
                f"the truss can move even with bar {name}, so without it the motion is not settled{advice}"
            )
        motion = statics.motion / np.abs(statics.motion).max()
        if held is not None:
            spin, drift = self._rigid(motion, np.array([held]))
            motion = motion - drift - 1j * spin * (truss.places - self._middle)
            if np.abs(motion).max() <= _STILL:
                raise CannotConstruct(
                    "the truss moves as a whole, so nothing moves against a held bar; hold the supports"
                )
        motion = np.where(np.abs(motion) > _STILL * np.abs(motion).max(), motion, 0)
        if dot(-1j * motion, self._middle - truss.places).sum() < 0:
            motion = -motion
        self.size = size or 0.45 * truss.typical_length
        self.velocities: Vectors = motion * self.size / np.abs(motion).max()
        self.primed: Vectors = truss.places - 1j * self.velocities

    def _rigid(self, motion: Vectors, bars: Indices) -> tuple[Vectors, Vectors]:
        truss, (start, end) = self.truss, self.truss.topology.ends[bars].T
        spins = cross(truss.directions[bars], motion[end] - motion[start]) / truss.lengths[bars]
        return spins, motion[start] - 1j * spins * (truss.places[start] - self._middle)

    @property
    def ends(self) -> list[int]:
        return list(self.truss.topology.ends[self.bar].tolist())

    @cached_property
    def arm(self) -> float:
        """The moments of unit tension about the primed points of the bar's ends.

        Zero in the exceptional case.
        """
        first, second = (self.truss.places - self.primed)[self.ends]
        arm = float(cross(first - second, self.truss.directions[self.bar]))
        return arm if abs(arm) > _STILL * abs(self.size) else 0.0

    @cached_property
    def terms(self) -> list[tuple[float, float]]:
        """Each force that does work, with its lever arm about its joint's primed point."""
        externals = self.case.externals
        arms = cross((self.truss.places - self.primed)[externals.joints], unit(externals.forces))
        working = np.abs(arms) > _STILL * abs(self.size)
        return list(zip(np.abs(externals.forces[working]).tolist(), arms[working].tolist(), strict=True))

    @property
    def work(self) -> float:
        parts = [size * arm for size, arm in self.terms]
        return sum(parts) if abs(sum(parts)) > 1e-8 * sum(map(abs, parts)) else 0.0

    @property
    def force(self) -> float | None:
        return -self.work / self.arm + 0.0 if self.arm else None

    @cached_property
    def parts(self) -> list[RigidPart]:
        """From left to right."""
        truss, bars = self.truss, np.delete(np.arange(len(self.truss.lengths)), self.bar)
        spins, drifts = self._rigid(self.velocities, bars)
        small, left, parts = 1e-6 * abs(self.size), np.ones(len(bars), dtype=bool), []
        while left.any():
            first = int(left.argmax())
            same = (
                left
                & (np.abs(spins - spins[first]) * self._reach <= small)
                & (np.abs(drifts - drifts[first]) <= small)
            )
            spin, drift = spins.item(first).real, drifts.item(first)
            for group in connected(truss, bars[same]):
                parts.append(
                    RigidPart(group, spin * (abs(spin) * self._reach > small), drift * (abs(drift) > small))
                )
            left &= ~same
        return sorted(parts, key=lambda part: truss.segments[part.bars].real.mean())

    def centre(self, part: RigidPart, against: RigidPart | None = None) -> complex | None:
        """The point about which a part turns, against another or against what is held.

        None if it does not.
        """
        spin, drift = (part.spin - against.spin, part.drift - against.drift) if against else part[1:]
        return self._middle + 1j * drift / spin if abs(spin) * self._reach > 1e-6 * abs(self.size) else None

    @cached_property
    def parts_at_ends(self) -> tuple[RigidPart, RigidPart] | None:
        """The largest part at each end of the missing bar."""
        ends = self.truss.topology.ends
        first, second = (
            max(
                (part for part in self.parts if joint in ends[part.bars]),
                key=lambda part: len(part.bars),
                default=None,
            )
            for joint in self.ends
        )
        return (first, second) if first and second and first is not second else None

    @cached_property
    def placings(self) -> list[Placing]:
        """In an order in which the primed points can be drawn, as far as there is one."""
        truss, ends = self.truss, np.delete(self.truss.topology.ends, self.bar, axis=0)
        lines = reaction_lines(truss) if self.held is None else {}
        anchored = (
            truss.topology.ends[self.held].tolist()
            if self.held is not None
            else [joint for joint in lines if len(lines[joint]) == 2]
        )
        neighbours: list[list[int]] = [[] for _ in truss.places]
        for start, end in ends.tolist():
            neighbours[start].append(end)
            neighbours[end].append(start)
        placed = {*anchored, *np.flatnonzero(self.velocities == 0).tolist()}
        waiting = sorted(set(range(len(truss.places))) - placed, key=lambda joint: truss.places[joint].real)

        def drawn(joint: int) -> Placing | None:
            known = [other for other in neighbours[joint] if other in placed]
            ways = {other: complex(unit(truss.places[other] - truss.places[joint])) for other in known}
            for pair in itertools.combinations(known, 2):
                if can_resolve([ways[other] for other in pair]):
                    return Placing(joint, pair, False, False)
            on_line = (
                other for other in known if joint in lines and can_resolve([ways[other], lines[joint][0]])
            )
            return next((Placing(joint, (other,), True, False) for other in on_line), None)

        def sequence(first: int) -> list[Placing]:
            found = [
                Placing(
                    first,
                    tuple(other for other in neighbours[first] if other in placed)[:1],
                    first in lines,
                    True,
                )
            ]
            placed.add(first)
            while following := next(
                filter(None, (drawn(joint) for joint in waiting if joint not in placed)), None
            ):
                found.append(following)
                placed.add(following.joint)
            placed.difference_update(one.joint for one in found)
            return found

        best: list[Placing] = []
        for first in [joint for joint in waiting if placed.intersection(neighbours[joint])][:6] or waiting[
            :1
        ]:
            if len(best) < len(waiting):
                best = max(best, sequence(first), key=len)
        return best

    def imaginary_hinges(self) -> Iterator[tuple[complex | None, Indices]]:
        """Of a hexagon with three diagonals: where each pair of opposite sides meets, and those sides."""
        truss, ends = self.truss, self.truss.topology.ends
        core = core_of(truss)
        if len(core) != 9 or len(np.unique(ends[core])) != 6 or self.bar not in core:
            return
        found = []
        for pair in itertools.combinations(core, 2):
            diagonals = [self.bar, *pair]
            links = [
                [bar for bar in core if bar not in diagonals and np.isin(ends[bar], ends[list(two)]).all()]
                for two in itertools.combinations(diagonals, 2)
            ]
            if len(np.unique(ends[diagonals])) == 6 and all(
                len(np.unique(ends[sides])) == 4 == 2 * len(sides) for sides in links
            ):
                found.append((truss.lengths[diagonals].sum(), links))
        for first, second in max(found)[1] if found else ():
            lines = (
                value
                for bar in (first, second)
                for value in (truss.segments.item(bar, 0), truss.directions.item(bar))
            )
            yield intersect(*lines), np.array([first, second])
