"""The shape nearest to the drawn one that meets some aims, as far as they can be met."""

import math
from typing import NamedTuple

import numpy as np

from statics_core.base.geometry import Box, Indices, Numbers, Vectors, dot, sum_by, unit
from statics_core.base.text import joined

from .equations import Equations, State

# Shares of what is drawn: how short a bar may get, and how much larger the truss.
SHORTEST, _LARGEST = 0.05, 3.0
_NARROWEST = math.radians(1.0)
_BALANCED, _REACHED = 1e-11, 1e-8
# An aim that moves less than this for a shift of one bar's length is held.
_HELD = 2e-4


class Effort(NamedTuple):
    """Rounds that make for the drawn shape, stages that are tried, and the error after which one more
    step is taken on trust."""

    pulling: int = 60
    tries: int = 60
    trusted: float = 0.0


_THOROUGH = Effort()


class Aims(NamedTuple):
    """Sums of bar forces, each as ∑ factor·N, and a `point` as ∑ factor·N·direction + ∑ factor·load."""

    rows: Numbers
    point: tuple[Numbers, Numbers] | None = None

    def values(self, state: State) -> Numbers:
        values = self.rows @ state.forces
        if self.point is None:
            return values
        place = self.point[0] @ (state.densities * state.spans) + self.point[1] @ state.loads
        return np.append(values, [place.real, place.imag])

    def gradients(self, state: State) -> tuple[Vectors, Numbers]:
        """Against the bars' spans and their densities, a row for each value."""
        by_span, by_density = self.rows * state.densities * unit(state.spans), self.rows * np.abs(state.spans)
        if self.point is None:
            return by_span, by_density
        parts = np.outer([1, 1j], self.point[0])
        return np.vstack([by_span, parts * state.densities]), np.vstack([by_density, dot(parts, state.spans)])


class Corners:
    """The angles between neighbouring bars round each joint. While they stay open, nothing folds over."""

    def __init__(self, ends: Indices, spans: Vectors) -> None:
        joints, angles = ends.ravel(), np.angle(np.outer(spans, [1, -1]).ravel())
        order = np.lexsort((angles, joints))
        is_last = np.append(np.diff(joints[order]) != 0, True)
        following = order[
            np.where(is_last, np.searchsorted(joints[order], joints[order]), np.arange(len(order)) + 1)
        ]
        self.first, self.second, self._spans = order // 2, following // 2, spans
        self._drawn = angles[following] - angles[order] + math.tau * is_last

    def margins(self, spans: Vectors, least: float) -> Numbers:
        """One that is drawn narrower than that may close by half."""
        turns = np.angle(spans / self._spans)
        kept = np.where(self._drawn > 1e-6, np.minimum(least, self._drawn / 2), -np.inf)
        return np.asarray(self._drawn + turns[self.second] - turns[self.first] - kept)


class Found(NamedTuple):
    """`hindrance` says why it is not all that was wanted."""

    state: State
    hindrance: str = ""


class Search:
    def __init__(self, equations: Equations, aims: Aims) -> None:
        self.equations, self.aims, start = equations, aims, equations.start
        self.corners, self._size = Corners(equations.ends, start.spans), Box.around(start.places).diagonal
        self._lengths, bars = np.abs(start.spans), np.arange(equations.bars)
        self.spreading = equations.matrix(
            2 * len(bars),
            *(
                equations.by_shifts(bars + part * len(bars), bars, np.full(len(bars), way))
                for part, way in enumerate((1 + 0j, 1j))
            ),
        ).T.tocsr()

    def gradients(self, state: State) -> Numbers:
        """Of the aims, a column for each."""
        (by_span, by_density), shifts = self.aims.gradients(state), self.equations.shifts
        columns = self.spreading @ np.hstack([by_span.real, by_span.imag]).T
        columns[shifts : shifts + self.equations.bars] = by_density.T
        return np.asarray(columns)

    def _step(self, state: State, wanted: Numbers, pull: float) -> tuple[Numbers, Numbers, float]:
        """The step, what it leaves of the aims, and how far the state is from equilibrium and from those."""
        equations, gradients = self.equations, self.gradients(state)
        left, derivatives = equations.linearised(state)
        pulls = np.column_stack([np.zeros(equations.count), gradients])
        gaps = np.zeros((len(left), 1 + len(wanted)))
        pulls[: equations.shifts, 0], gaps[:, 0] = -pull * state.unknowns[: equations.shifts], left
        self._solved = equations.least_changes(derivatives, pulls, gaps)
        step, responses = self._solved[: equations.count, 0], self._solved[: equations.count, 1:]
        misses, error = wanted - self.aims.values(state), float(np.abs(left).max(initial=0.0))
        if not len(wanted):
            return step, misses, error
        shifts = responses[: equations.shifts]
        # The standing goals come before the dragged point, which takes what freedom they leave.
        goals, step_misses = len(self.aims.rows), misses - gradients.T @ step
        gram, amounts = shifts.T @ shifts, np.zeros(len(wanted))
        first = _inverse(gram[:goals, :goals])
        amounts[:goals] = first @ step_misses[:goals]
        if goals < len(wanted):
            passing = first @ gram[:goals, goals:]
            rest = gram[goals:, goals:] - gram[goals:, :goals] @ passing
            amounts[goals:] = _inverse(rest) @ (step_misses[goals:] - gram[goals:] @ amounts)
            amounts[:goals] -= passing @ amounts[goals:]
        remaining = step_misses - gram @ amounts
        return step + responses @ amounts, remaining, max(error, float(np.abs(misses - remaining).max()))

    def settled(self, state: State, wanted: Numbers, effort: Effort) -> tuple[State, Numbers] | None:
        """Newton's method."""
        before, pull, last, pulling = math.inf, 1.0, math.inf, effort.pulling
        for round_ in range(pulling + 14):
            pull *= round_ < pulling
            step, remaining, error = self._step(state, wanted, pull)
            size = float(np.abs(step[: self.equations.shifts]).max(initial=0.0))
            if not size < self._size:
                return None
            if error < _BALANCED and (size < 1e-9 or not pull):
                return state, remaining
            if pull and round_ > 1 and size > 0.9 * before:
                pull = pull / 2 if pull > 0.1 else 0.0
            elif not pull and round_ > pulling + 4 and error > 0.7 * last:
                return None
            before, last = size, error
            state = self.equations.state(state.unknowns + step)
            if (np.abs(state.spans) < 1e-3 * self._lengths).any():
                return None
            if max(error, size) < effort.trusted:
                return state, remaining
        return None

    def hung(self) -> State | None:
        """For a chain far from its form: the nearest of the shapes that it takes with one tension, or
        compression, throughout."""
        equations, found = self.equations, []
        aimless = Search(equations, Aims(self.aims.rows[:0]))
        for density in np.outer([1, -1], np.geomspace(0.1, 100, 13)).ravel().tolist():
            unknowns = equations.start.unknowns.copy()
            unknowns[equations.shifts :][: equations.bars] = density
            trial = aimless.settled(equations.state(unknowns), np.empty(0), Effort(pulling=0))
            found += [trial[0]] if trial and not self.obstacle(trial[0]) else []
        return min(found, key=lambda one: np.linalg.norm(one.unknowns[: equations.shifts]), default=None)

    def obstacle(self, state: State) -> str:
        names, ratios = self.equations.case.truss.topology.bar_names, np.abs(state.spans) / self._lengths
        if ratios.min() < SHORTEST:
            return f"bar {names[ratios.argmin()]} would shrink to nothing"
        if (margins := self.corners.margins(state.spans, _NARROWEST)).min() < 0:
            first, second = names[
                [self.corners.first[margins.argmin()], self.corners.second[margins.argmin()]]
            ]
            return f"bars {first} and {second} would fold onto each other"
        return "the truss would grow to more than three times its size" * (
            Box.around(state.places).diagonal > _LARGEST * self._size
        )

    def towards(self, state: State, wanted: Numbers, effort: Effort = _THOROUGH) -> Found:
        """In stages, which are halved where the way is barred."""
        begun, done, stride, obstacle = self.aims.values(state), 0.0, 1.0, ""
        for _ in range(effort.tries):
            share = min(done + stride, 1.0)
            trial = self.settled(state, begun + share * (wanted - begun), effort)
            hit = self.obstacle(trial[0]) if trial else ""
            if trial and not hit:
                state, done, stride = trial[0], share, 1.5 * stride
                if share == 1:
                    return Found(
                        state,
                        self._holding(state, trial[1])
                        if np.abs(trial[1]).max(initial=0.0) > _REACHED
                        else "",
                    )
            else:
                obstacle, stride = hit or obstacle, (share - done) / 2
                if stride < 1e-3:
                    break
        return Found(state, obstacle or "no shape near this one has such forces")

    def _holding(self, state: State, remaining: Numbers) -> str:
        """The joints that would have to give way for the aims to move on."""
        equations, ends = self.equations, self.equations.ends
        multipliers = self._solved[equations.count :, 1:] @ remaining
        by_span = remaining @ self.aims.gradients(state)[0] - equations.resisting(state, multipliers)
        count = len(state.places)
        urges = np.abs(sum_by(ends[:, 1], by_span, count) - sum_by(ends[:, 0], by_span, count)) * (
            equations.reasons != ""
        )
        strong = urges > max(0.1 * urges.max(), 1e-6 * np.abs(remaining).max())
        names = equations.case.truss.topology.joint_names
        said = [
            text.format(joined(names[which], 4))
            for reason, text in _HOLDS.items()
            if (which := strong & (equations.reasons == reason)).any()
        ]
        goals = ["the goals"] * bool(len(self.aims.rows) and self.aims.point)
        return (
            f"it is held by {joined([*said, *goals])}"
            if said or goals
            else "the loads alone settle it, whatever the shape"
        )


_HOLDS = {
    "lock": "the lock at {}",
    "line": "the line of {}",
    "load": "the line of action at {}",
    "support": "the support at {}",
}


def _inverse(gram: Numbers) -> Numbers:
    """For the directions that can be moved at all."""
    if not len(gram):
        return gram
    effects, ways = np.linalg.eigh(gram)
    ways, effects = ways[:, effects > _HELD**2], effects[effects > _HELD**2]
    return np.asarray((ways / effects) @ ways.T)
