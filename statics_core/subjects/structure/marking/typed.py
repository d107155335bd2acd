"""Marking bar forces that are given as numbers."""

import itertools
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from statics_core.base.geometry import cross, dot, sum_by, unit
from statics_core.base.numerals import brief

from ..methods.joints import Stripping, Visit, can_resolve, holding, reaction_lines, way_from
from ..methods.order import blocked_supports, moves, reactions_come_last
from ..model.structure import Structure
from ..reports.wording import Wording
from ..results.truss_case import TrussCase
from .causes import COSTS, Cause, largest_force


class Wrong(NamedTuple):
    """`joint` is where the bar is found, and `origin` the bar whose mistake it follows from."""

    bar: int
    given: float | None
    right: float
    cause: Cause
    text: str
    joint: int | None = None
    origin: int | None = None


class Task:
    """The task, and what the student gave for it."""

    def __init__(
        self,
        structure: Structure,
        case: TrussCase,
        words: Wording,
        given: Mapping[int, float],
        tolerance: float,
    ) -> None:
        self.structure, self.case, self.words, self.given = structure, case, words, given
        self.right: list[float] = case.require_equilibrium().forces.tolist()
        self.allowed = tolerance * largest_force(case)
        self.external = sum_by(case.externals.joints, case.externals.forces, len(case.truss.places)).tolist()
        self.supports = blocked_supports(case.truss) if reactions_come_last(case) else {}
        self.bars_at = Stripping(case.truss).unknown

    @cached_property
    def ways_out(self) -> list[int]:
        return [
            bar
            for move in moves(self.structure, self.case, bool(self.supports))
            if not isinstance(move.how, Visit)
            for bar in move.bars
        ]

    def is_near(self, bar: int, force: float) -> bool:
        """A bar that is not given fits anything."""
        return abs(self.given.get(bar, force) - force) <= self.allowed * (1 + 1e-9)

    def wrong(self) -> list[Wrong]:
        """The first mistake first, and the bars that are left out last."""
        off = [bar for bar in self.given if not self.is_near(bar, self.right[bar])]
        rows = {bar: row for row, bar in enumerate(self.given)}
        places = self.case.truss.places.tolist()
        orders: tuple[Callable[[Visit], tuple[float, ...]], ...] = (
            lambda visit: (places[visit.joint].real, places[visit.joint].imag),
            lambda visit: (-places[visit.joint].real, places[visit.joint].imag),
            lambda visit: (max(rows.get(bar, len(rows)) for bar in visit.bars),),
        )
        found = off and (
            self._one_factor(off)
            or self._copied(off)
            or min((_Replay(self).run(order) for order in orders), key=_cost)
        )
        return [
            *(found or ()),
            *(
                Wrong(bar, None, force, "missing", "No force is given.")
                for bar, force in enumerate(self.right)
                if bar not in self.given and abs(force) > self.allowed
            ),
        ]

    def _one_factor(self, off: Sequence[int]) -> list[Wrong]:
        given, right = np.array([(force, self.right[bar]) for bar, force in self.given.items()]).T
        if np.count_nonzero(np.abs(right) > self.allowed) < 2:
            return []
        factor = float(given @ right / (right @ right))
        if not factor or np.abs(given / factor - right).max() > self.allowed:
            return []
        cause: Cause = "sign" if np.abs(given + right).max() <= self.allowed else "scale"
        text = {
            "sign": "Every sign is reversed: tension counts as positive here.",
            "scale": f"Every force is {brief(factor, 3)} times the right one: check the scale and the units.",
        }[cause]
        return self._all(off, cause, text)

    def _copied(self, off: Sequence[int]) -> list[Wrong]:
        """Right results that were written down wrongly, so that nothing follows from them."""
        if (
            len(off) > 1
            and min(self.given.values()) >= 0
            and all(self.is_near(bar, -self.right[bar]) for bar in off)
        ):
            return self._all(off, "sign", "No force has a sign: compression counts as negative here.")
        if len(off) == 2 and all(
            self.is_near(*pair) for pair in zip(off, (self.right[bar] for bar in off[::-1]), strict=True)
        ):
            is_one_step = any(set(visit.bars) == set(off) for visit in Stripping(self.case.truss).visits())
            if not is_one_step and not self.is_near(off[0], -self.right[off[0]]):
                return self._all(off, "swapped", f"The forces of {self.words.bars(off)} have changed places.")
        return []

    def _all(self, off: Sequence[int], cause: Cause, text: str) -> list[Wrong]:
        order = {
            bar: turn for turn, visit in enumerate(Stripping(self.case.truss).visits()) for bar in visit.bars
        }
        return [
            Wrong(bar, self.given[bar], self.right[bar], cause, text)
            for bar in sorted(off, key=lambda bar: order.get(bar, len(self.right)))
        ]


def _cost(found: Sequence[Wrong]) -> float:
    return round(sum(COSTS[one.cause] for one in found), 6)


class _Replay:
    """The method of joints with the student's numbers. A joint that they leave in order is taken first."""

    def __init__(self, task: Task) -> None:
        self._task, self._truss, self._words = task, task.case.truss, task.words
        self._values: dict[int, float] = {}
        self._origins: dict[int, int] = {}
        self._found: list[Wrong] = []

    def run(self, order: Callable[[Visit], tuple[float, ...]]) -> list[Wrong]:
        stripping = Stripping(self._truss, self._task.supports)
        while len(self._values) < len(self._task.right):
            if ready := sorted(stripping.ready, key=order):
                visit = next((one for one in ready if not self._strange(one)), ready[0])
                self._visit(visit)
                stripping.learn(visit.bars)
            else:
                bar = next(one for one in (*self._task.ways_out, *stripping.left) if one not in self._values)
                self._section(bar)
                stripping.learn([bar])
        return self._found

    def _pulls(self, joint: int) -> dict[int, complex]:
        known = (bar for bar in self._task.bars_at[joint] if bar in self._values)
        return {bar: self._values[bar] * way_from(self._truss, joint, bar) for bar in known}

    def _known(self, visit: Visit) -> tuple[complex, list[complex]]:
        """The sum of the known forces on the joint, and the directions of the unknown ones."""
        ways = [way_from(self._truss, visit.joint, bar) for bar in visit.bars]
        return self._task.external[visit.joint] + sum(self._pulls(visit.joint).values()), ways

    def _origin(self, joint: int) -> int | None:
        return next((self._origins[bar] for bar in self._task.bars_at[joint] if bar in self._origins), None)

    def _strange(self, visit: Visit) -> list[int]:
        """The bars that are neither right nor what the student's earlier results lead to."""
        task, (known, ways) = self._task, self._known(visit)
        expected = [[force] for force in holding(known, ways)]
        if len(ways) == 1 and self._origin(visit.joint) is not None:
            expected[0] += [
                -dot(known, axis) / dot(ways[0], axis) for axis in (1, 1j) if abs(dot(ways[0], axis)) > 0.1
            ]
        return [
            bar
            for bar, forces in zip(visit.bars, expected, strict=True)
            if not any(task.is_near(bar, force) for force in (task.right[bar], *forces))
        ]

    def _note(self, bar: int, cause: Cause, text: str, joint: int | None, origin: int | None = None) -> None:
        self._origins[bar] = bar if origin is None else origin
        if not self._task.is_near(bar, self._task.right[bar]):
            self._found.append(
                Wrong(bar, self._task.given[bar], self._task.right[bar], cause, text, joint, origin)
            )

    def _follows(self, bar: int, origin: int, joint: int | None) -> None:
        self._note(
            bar, "follows", f"It follows from the mistake in {self._words.bar(origin)}.", joint, origin
        )

    def _visit(self, visit: Visit) -> None:
        task = self._task
        joint = visit.joint
        strange = self._strange(visit)
        origin = self._origin(visit.joint)
        expected = dict(zip(visit.bars, holding(*self._known(visit)), strict=True))
        culprit = self._explain(visit, strange, expected) if strange else None
        for bar, force in expected.items():
            if bar in self._origins:
                continue
            if bar in strange and culprit is not None:
                self._follows(bar, culprit, joint)
            elif origin is not None and (task.is_near(bar, force) or not task.is_near(bar, task.right[bar])):
                self._follows(bar, origin, joint)
            elif not task.is_near(bar, task.right[bar]):
                self._note(bar, "inexact", "Small errors in the bars before it have added up.", joint)
        self._values |= {bar: task.given.get(bar, force) for bar, force in expected.items()}

    def _explain(self, visit: Visit, strange: list[int], expected: Mapping[int, float]) -> int:
        """Notes the new mistakes at a joint, and returns the bar that the others there follow from."""
        task, joint, at = self._task, visit.joint, f"At joint {self._words.joint(visit.joint)}"
        if reversed_ := [bar for bar in strange if task.is_near(bar, -expected[bar])]:
            for bar in reversed_:
                self._note(
                    bar, "sign", f"{at} the size is right, but tension and compression are mixed up.", joint
                )
            culprit = reversed_[0]
        elif told := next(self._stories(visit, expected), None):
            earlier = next((one.bar for one in self._found if one.cause == told[0] == "reaction"), None)
            if earlier is None:
                self._note(strange[0], told[0], f"{at} {told[1]}.", joint)
            return strange[0] if earlier is None else earlier
        else:
            culprit = strange[0]
            self._note(culprit, "unknown", f"{at} the forces are not in equilibrium.", joint)
        known, ways = self._known(visit)
        left_over = known + sum(
            task.given.get(bar, expected[bar]) * way for bar, way in zip(visit.bars, ways, strict=True)
        )
        if min(abs(left_over.real), abs(left_over.imag)) > task.allowed:
            for bar in (bar for bar in strange if bar not in self._origins):
                self._note(bar, "unknown", f"{at} the forces are not in equilibrium.", joint)
        return culprit

    def _stories(self, visit: Visit, expected: Mapping[int, float]) -> Iterator[tuple[Cause, str]]:
        """Each slip that leads to just the forces that the student has."""
        task = self._task
        words = self._words
        joint = visit.joint
        bars = visit.bars
        known, ways = self._known(visit)

        def fits(forces: Sequence[float]) -> bool:
            return all(map(task.is_near, bars, forces))

        if len(bars) == 2 and all(bar in task.given for bar in bars) and fits(list(expected.values())[::-1]):
            yield "swapped", f"the forces of {words.bars(bars)} have changed places"
        externals = task.case.externals
        used = -sum(task.given.get(bar, expected[bar]) * way for bar, way in zip(bars, ways, strict=True))
        here = np.flatnonzero(externals.joints == joint).tolist()
        acting = {words.bar(bar): pull for bar, pull in self._pulls(joint).items()}
        acting["the load"] = task.case.loading.forces.item(joint)
        for name, force in acting.items():
            if fits(holding(known - force, ways)):
                yield "missing", f"{name} is left out"
            if fits(holding(known - 2 * force, ways)):
                yield "sign", f"{name} is taken in the wrong sense"
        for index in (one for one in here if one >= externals.load_count):
            reaction, lines = externals.forces.item(index), reaction_lines(self._truss)[joint]
            is_parallel = np.abs(cross(externals.forces, unit(reaction))).max() <= task.allowed
            line = lines[0] if len(lines) == 1 else complex(unit(reaction)) if is_parallel else 0j
            if abs(cross(line, used - known)) <= task.allowed and (line or len(self._strange(visit)) > 1):
                amounts = (words.notation.amount(force) for force in (reaction + used - known, reaction))
                yield "reaction", "these forces fit a reaction of {}, but it is {}".format(*amounts)
        neighbours = np.flatnonzero(
            np.isin(self._truss.topology.ends, self._truss.topology.ends[list(bars)]).any(axis=1)
        )
        for index, other in itertools.product(
            range(len(bars)) if len(bars) == 2 else (), neighbours.tolist()
        ):
            way = self._truss.directions.item(other)
            turned = [
                way * (1 if dot(way, own) >= 0 else -1) if place == index else own
                for place, own in enumerate(ways)
            ]
            if can_resolve(turned) and fits(holding(known, turned)):
                yield (
                    "parallel",
                    f"the direction of {words.bar(other)} is taken for that of {words.bar(bars[index])}",
                )

    def _section(self, bar: int) -> None:
        """A bar that no joint gives."""
        task = self._task
        self._values[bar] = task.given.get(bar, task.right[bar])
        reaction = next((one.bar for one in self._found if one.cause == "reaction"), None)
        if task.is_near(bar, task.right[bar]):
            return
        if task.is_near(bar, -task.right[bar]):
            self._note(bar, "sign", "The size is right, but tension and compression are mixed up.", None)
        elif reaction is not None:
            self._follows(bar, reaction, None)
        else:
            self._note(
                bar, "unknown", "No joint gives this bar; check the section or exchange that does.", None
            )


def verdicts(words: Wording, wrong: Sequence[Wrong]) -> Iterator[tuple[bool, str]]:
    """Sentences, each with whether it names a mistake. One factor in every force is one mistake."""
    new = {
        one.text if one.joint is None and one.cause != "unknown" else one: one
        for one in reversed(wrong)
        if one.given is not None and one.origin is None
    }
    for index, one in enumerate(sorted(new.values(), key=wrong.index)):
        heading = f"{'A new mistake' if index else 'First mistake'} ({one.cause})"
        yield (
            True,
            f"{heading}: {words.bar(one.bar)} is given as {words.signed(one.given or 0.0)}. {one.text}",
        )
        if following := [other.bar for other in wrong if other.origin == one.bar]:
            yield False, f"Wrong only through that: {words.bars(following, 12)}."
    lacking = [one.bar for one in wrong if one.given is None]
    if not new:
        yield False, "The forces that are given are right." if lacking else "All forces are right."
    if lacking:
        yield False, f"Left out: {words.bars(lacking, 12)}."
