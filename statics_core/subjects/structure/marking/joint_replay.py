"""The method of joints, done again with a student's own numbers, to find where they part from it."""

import itertools
from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np

from statics_core.base.geometry import cross, dot, unit
from statics_core.base.text import _

from ..methods.joints import Stripping, Visit, can_resolve, holding, reaction_lines, way_from
from .causes import Cause
from .given import GivenForces, WrongForce

# The least cosine between a bar and an axis at which anyone would get its force from that axis.
_USABLE_AXIS = 0.1

JointOrder = Callable[[Visit], tuple[float, ...]]
Explanation = tuple[Cause, str]


class JointReplay:
    """Goes from joint to joint. One at which the student's numbers are in order is taken first."""

    def __init__(self, task: GivenForces) -> None:
        self._task = task
        self._truss = task.case.truss
        self._words = task.words
        self._values: dict[int, float] = {}
        # For each bar that is affected by a mistake, the bar in which that mistake was made.
        self._origins: dict[int, int] = {}
        self._found: list[WrongForce] = []

    def run(self, order: JointOrder) -> list[WrongForce]:
        """The wrong forces, if the student took the joints in this order."""
        stripping = Stripping(self._truss, self._task.supports)
        while len(self._values) < len(self._task.right):
            if ready := sorted(stripping.ready, key=order):
                visit = next((one for one in ready if not self._strange(one)), ready[0])
                self._visit(visit)
                stripping.learn(visit.bars)
            else:
                bar = next(one for one in (*self._task.ways_out, *stripping.left) if one not in self._values)
                self._take_from_section(bar)
                stripping.learn([bar])
        return self._found

    def _pulls(self, joint: int) -> dict[int, complex]:
        """The forces on a joint from the bars that are known by now."""
        known = (bar for bar in self._task.bars_at[joint] if bar in self._values)
        return {bar: self._values[bar] * way_from(self._truss, joint, bar) for bar in known}

    def _known(self, visit: Visit) -> tuple[complex, list[complex]]:
        """The sum of the known forces on the joint, and the directions of the unknown ones."""
        ways = [way_from(self._truss, visit.joint, bar) for bar in visit.bars]
        return self._task.external[visit.joint] + sum(self._pulls(visit.joint).values()), ways

    def _origin(self, joint: int) -> int | None:
        """The bar with the earlier mistake that reaches this joint, if one does."""
        return next((self._origins[bar] for bar in self._task.bars_at[joint] if bar in self._origins), None)

    def _strange(self, visit: Visit) -> list[int]:
        """The bars that are neither right nor what the student's earlier results lead to."""
        task = self._task
        known, ways = self._known(visit)
        expected = [[force] for force in holding(known, ways)]
        if len(ways) == 1 and self._origin(visit.joint) is not None:
            # The joint cannot balance, so the result depends on which of its two equations was used.
            axes = [axis for axis in (1, 1j) if abs(dot(ways[0], axis)) > _USABLE_AXIS]
            expected[0] += [-dot(known, axis) / dot(ways[0], axis) for axis in axes]
        return [
            bar
            for bar, forces in zip(visit.bars, expected, strict=True)
            if not any(task.is_near(bar, force) for force in (task.right[bar], *forces))
        ]

    def _note(self, bar: int, cause: Cause, text: str, joint: int | None, origin: int | None = None) -> None:
        task = self._task
        self._origins[bar] = bar if origin is None else origin
        if not task.is_right(bar):
            self._found.append(WrongForce(bar, task.given[bar], task.right[bar], cause, text, joint, origin))

    def _note_as_following(self, bar: int, origin: int, joint: int | None) -> None:
        text = _("It follows from the mistake in bar {bar}.", bar=self._words.label(origin))
        self._note(bar, "follows", text, joint, origin)

    def _visit(self, visit: Visit) -> None:
        task = self._task
        joint = visit.joint
        strange = self._strange(visit)
        origin = self._origin(joint)
        expected = dict(zip(visit.bars, holding(*self._known(visit)), strict=True))
        culprit = self._explain(visit, strange, expected) if strange else None
        for bar, force in expected.items():
            if bar in self._origins:
                continue
            if bar in strange and culprit is not None:
                self._note_as_following(bar, culprit, joint)
            elif origin is not None and (task.is_near(bar, force) or not task.is_right(bar)):
                self._note_as_following(bar, origin, joint)
            elif not task.is_right(bar):
                self._note(bar, "inexact", _("Small errors in the bars before it have added up."), joint)
        self._values |= {bar: task.given.get(bar, force) for bar, force in expected.items()}

    def _balancing(self, visit: Visit, expected: Mapping[int, float]) -> complex:
        """The force on the joint that the student's results there would hold in equilibrium."""
        ways = self._known(visit)[1]
        pulls = zip(visit.bars, ways, strict=True)
        return complex(-sum(self._task.given.get(bar, expected[bar]) * way for bar, way in pulls))

    def _explain(self, visit: Visit, strange: list[int], expected: Mapping[int, float]) -> int:
        """Note the new mistakes at a joint, and return the bar that the others there follow from."""
        task = self._task
        joint = visit.joint
        name = self._words.joint(joint)
        unbalanced = _("At joint {joint} the forces are not in equilibrium.", joint=name)
        if turned := [bar for bar in strange if task.is_near(bar, -expected[bar])]:
            text = _(
                "At joint {joint} the size is right, but tension and compression are mixed up.", joint=name
            )
            for bar in turned:
                self._note(bar, "sign", text, joint)
            culprit = turned[0]
        elif explanation := next(self._explanations(visit, expected), None):
            cause, text = explanation
            # One wrong reaction makes the other wrong too, which is no second mistake.
            earlier = next((one.bar for one in self._found if one.cause == cause == "reaction"), None)
            if earlier is not None:
                return earlier
            self._note(strange[0], cause, text, joint)
            return strange[0]
        else:
            culprit = strange[0]
            self._note(culprit, "unknown", unbalanced, joint)
        left_over = self._known(visit)[0] - self._balancing(visit, expected)
        if min(abs(left_over.real), abs(left_over.imag)) > task.allowed:
            for bar in (bar for bar in strange if bar not in self._origins):
                self._note(bar, "unknown", unbalanced, joint)
        return culprit

    def _fits(self, visit: Visit, forces: Sequence[float]) -> bool:
        return all(map(self._task.is_near, visit.bars, forces))

    def _explanations(self, visit: Visit, expected: Mapping[int, float]) -> Iterator[Explanation]:
        """Each slip that leads to just the forces that the student has, the likeliest first."""
        bars = visit.bars
        are_both_given = len(bars) == 2 and all(bar in self._task.given for bar in bars)
        if are_both_given and self._fits(visit, list(expected.values())[::-1]):
            text = _(
                "At joint {joint} the forces of bars {bars} have changed places.",
                joint=self._words.joint(visit.joint),
                bars=self._words.labels(bars),
            )
            yield "swapped", text
        yield from self._known_force_misused(visit)
        yield from self._wrong_reaction(visit, expected)
        yield from self._wrong_direction(visit)

    def _known_force_misused(self, visit: Visit) -> Iterator[Explanation]:
        known, ways = self._known(visit)
        joint = self._words.joint(visit.joint)
        for bar, force in self._pulls(visit.joint).items():
            places = {"joint": joint, "bar": self._words.label(bar)}
            if self._fits(visit, holding(known - force, ways)):
                yield "missing", _("At joint {joint} the force of bar {bar} is left out.", **places)
            if self._fits(visit, holding(known - 2 * force, ways)):
                yield "sign", _("At joint {joint} the force of bar {bar} points the wrong way.", **places)
        load = self._task.case.loading.forces.item(visit.joint)
        if self._fits(visit, holding(known - load, ways)):
            yield "missing", _("At joint {joint} the load is left out.", joint=joint)
        if self._fits(visit, holding(known - 2 * load, ways)):
            yield "sign", _("At joint {joint} the load points the wrong way.", joint=joint)

    def _wrong_reaction(self, visit: Visit, expected: Mapping[int, float]) -> Iterator[Explanation]:
        task = self._task
        amount = self._words.notation.amount
        externals = task.case.externals
        error = self._balancing(visit, expected) - self._known(visit)[0]
        for index in np.flatnonzero(externals.joints == visit.joint).tolist():
            if self._words.is_load(index):
                continue
            reaction = externals.forces.item(index)
            lines = reaction_lines(self._truss)[visit.joint]
            # The direction in which the reaction is known to act, if it is.
            line = 0j
            if len(lines) == 1:
                line = lines[0]
            elif np.abs(cross(externals.forces, unit(reaction))).max() <= task.allowed:
                line = complex(unit(reaction))
            if abs(cross(line, error)) <= task.allowed and (line or len(self._strange(visit)) > 1):
                text = _(
                    "At joint {joint} these forces fit a reaction of {used}, but it is {right}.",
                    joint=self._words.joint(visit.joint),
                    used=amount(reaction + error),
                    right=amount(reaction),
                )
                yield "reaction", text

    def _wrong_direction(self, visit: Visit) -> Iterator[Explanation]:
        if len(visit.bars) != 2:
            return
        known, ways = self._known(visit)
        ends = self._truss.topology.ends
        neighbours = np.flatnonzero(np.isin(ends, ends[list(visit.bars)]).any(axis=1)).tolist()
        for index, other in itertools.product(range(2), neighbours):
            way = self._truss.directions.item(other)
            used = list(ways)
            used[index] = way if dot(way, ways[index]) >= 0 else -way
            if can_resolve(used) and self._fits(visit, holding(known, used)):
                text = _(
                    "At joint {joint} the direction of bar {other} is taken for that of bar {bar}.",
                    joint=self._words.joint(visit.joint),
                    other=self._words.label(other),
                    bar=self._words.label(visit.bars[index]),
                )
                yield "parallel", text

    def _take_from_section(self, bar: int) -> None:
        """Check a bar that no joint gives."""
        task = self._task
        self._values[bar] = task.given.get(bar, task.right[bar])
        if task.is_right(bar):
            return
        reaction = next((one.bar for one in self._found if one.cause == "reaction"), None)
        if task.is_near(bar, -task.right[bar]):
            self._note(bar, "sign", _("The size is right, but tension and compression are mixed up."), None)
        elif reaction is not None:
            self._note_as_following(bar, reaction, None)
        else:
            text = _("No joint gives this bar. Check the section or the exchange of bars that does.")
            self._note(bar, "unknown", text, None)
