"""The shape nearest to the drawn one that meets some aims, as far as they can be met."""

import math
from typing import NamedTuple

import numpy as np

from statics_core.base.geometry import Box, Indices, Numbers, Vectors, dot, sum_by, unit
from statics_core.base.text import _, joined, ngettext, paragraph

from .equations import FormEquations, FormState

# Shares of what is drawn: how short a bar may get, and how much larger the truss.
SHORTEST = 0.05
_LARGEST = 3.0
_NARROWEST = math.radians(1.0)
# The errors below which a shape is in equilibrium, and an aim is met.
_BALANCED = 1e-11
_REACHED = 1e-8
# The least share of the way that is still tried as a stage.
_SHORTEST_STAGE = 1e-3
# An aim that moves less than this for a shift of one bar's length is held.
_HELD = 2e-4


class Effort(NamedTuple):
    """How hard a search tries.

    `pulling` counts the rounds that make for the drawn shape, and `tries` the stages. Once the error is below
    `trusted`, one more step is taken without a check.
    """

    pulling: int = 60
    tries: int = 60
    trusted: float = 0.0


_THOROUGH = Effort()


class Aims(NamedTuple):
    """The quantities that a search steers to wanted values.

    Each of the `rows` is a sum ∑ factor·N. A `point` of the force plan is
    ∑ factor·N·direction + ∑ factor·load.
    """

    rows: Numbers
    point: tuple[Numbers, Numbers] | None = None

    def values(self, state: FormState) -> Numbers:
        values = self.rows @ state.forces
        if self.point is None:
            return values
        place = self.point[0] @ (state.densities * state.spans) + self.point[1] @ state.loads
        return np.append(values, [place.real, place.imag])

    def gradients(self, state: FormState) -> tuple[Vectors, Numbers]:
        """The gradients of the values against the bars' spans and their densities, a row for each value."""
        by_span = self.rows * state.densities * unit(state.spans)
        by_density = self.rows * np.abs(state.spans)
        if self.point is None:
            return by_span, by_density
        parts = np.outer([1, 1j], self.point[0])
        return np.vstack([by_span, parts * state.densities]), np.vstack([by_density, dot(parts, state.spans)])


class Corners:
    """The angles between neighbouring bars round each joint. While they stay open, nothing folds over."""

    def __init__(self, ends: Indices, spans: Vectors) -> None:
        joints = ends.ravel()
        angles = np.angle(np.outer(spans, [1, -1]).ravel())
        order = np.lexsort((angles, joints))
        is_last = np.append(np.diff(joints[order]) != 0, True)
        following = order[
            np.where(is_last, np.searchsorted(joints[order], joints[order]), np.arange(len(order)) + 1)
        ]
        self.first = order // 2
        self.second = following // 2
        self._spans = spans
        self._drawn = angles[following] - angles[order] + np.where(is_last, math.tau, 0.0)

    def margins(self, spans: Vectors, least: float) -> Numbers:
        """How far each angle is from closing to the `least`. One that is drawn narrower may close by half."""
        turns = np.angle(spans / self._spans)
        kept = np.where(self._drawn > 1e-6, np.minimum(least, self._drawn / 2), -np.inf)
        return np.asarray(self._drawn + turns[self.second] - turns[self.first] - kept)


class FoundForm(NamedTuple):
    """Where a search ended. `hindrance` says, in whole sentences, why that is not all that was wanted."""

    state: FormState
    hindrance: str = ""


class Search:
    """Finds shapes that are in equilibrium and meet the aims, with the least movement of the joints."""

    def __init__(self, equations: FormEquations, aims: Aims) -> None:
        self.equations = equations
        self.aims = aims
        start = equations.start
        self.corners = Corners(equations.ends, start.spans)
        self._size = Box.around(start.places).diagonal
        self._lengths = np.abs(start.spans)
        bars = np.arange(equations.bars)
        self.spreading = equations.matrix(
            2 * len(bars),
            *(
                equations.by_shifts(bars + part * len(bars), bars, np.full(len(bars), way))
                for part, way in enumerate((1 + 0j, 1j))
            ),
        ).T.tocsr()

    def gradients(self, state: FormState) -> Numbers:
        """The gradients of the aims against the unknowns, a column for each."""
        (by_span, by_density) = self.aims.gradients(state)
        shifts = self.equations.shifts
        columns = self.spreading @ np.hstack([by_span.real, by_span.imag]).T
        columns[shifts : shifts + self.equations.bars] = by_density.T
        return np.asarray(columns)

    def _step(self, state: FormState, wanted: Numbers, pull: float) -> tuple[Numbers, Numbers, float]:
        """The step, what it leaves of the aims, and how far the state is from equilibrium and from those."""
        equations = self.equations
        gradients = self.gradients(state)
        left, derivatives = equations.linearised(state)
        pulls = np.column_stack([np.zeros(equations.count), gradients])
        gaps = np.zeros((len(left), 1 + len(wanted)))
        pulls[: equations.shifts, 0], gaps[:, 0] = -pull * state.unknowns[: equations.shifts], left
        self._solved = equations.least_changes(derivatives, pulls, gaps)
        step, responses = self._solved[: equations.count, 0], self._solved[: equations.count, 1:]
        misses = wanted - self.aims.values(state)
        error = float(np.abs(left).max(initial=0.0))
        if not len(wanted):
            return step, misses, error
        shifts = responses[: equations.shifts]
        # The standing goals come before the dragged point, which takes what freedom they leave.
        goals = len(self.aims.rows)
        step_misses = misses - gradients.T @ step
        gram = shifts.T @ shifts
        amounts = np.zeros(len(wanted))
        first = _inverse(gram[:goals, :goals])
        amounts[:goals] = first @ step_misses[:goals]
        if goals < len(wanted):
            passing = first @ gram[:goals, goals:]
            rest = gram[goals:, goals:] - gram[goals:, :goals] @ passing
            amounts[goals:] = _inverse(rest) @ (step_misses[goals:] - gram[goals:] @ amounts)
            amounts[:goals] -= passing @ amounts[goals:]
        remaining = step_misses - gram @ amounts
        return step + responses @ amounts, remaining, max(error, float(np.abs(misses - remaining).max()))

    def settled(self, state: FormState, wanted: Numbers, effort: Effort) -> tuple[FormState, Numbers] | None:
        """Bring a state to equilibrium and to the wanted values, by Newton's method.

        Return it with what is left of the aims, or None if the method does not converge.
        """
        before = last = math.inf
        pull = 1.0
        pulling = effort.pulling
        for round_ in range(pulling + 14):
            if round_ >= pulling:
                pull = 0.0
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
            before = size
            last = error
            state = self.equations.state(state.unknowns + step)
            if (np.abs(state.spans) < 1e-3 * self._lengths).any():
                return None
            if max(error, size) < effort.trusted:
                return state, remaining
        return None

    def hung(self) -> FormState | None:
        """A start for a chain that is far from its form.

        It is the nearest of the shapes that the chain takes with one force density throughout.
        """
        equations = self.equations
        found = []
        aimless = Search(equations, Aims(self.aims.rows[:0]))
        for density in np.outer([1, -1], np.geomspace(0.1, 100, 13)).ravel().tolist():
            unknowns = equations.start.unknowns.copy()
            unknowns[equations.shifts :][: equations.bars] = density
            trial = aimless.settled(equations.state(unknowns), np.empty(0), Effort(pulling=0))
            if trial and not self.obstacle(trial[0]):
                found.append(trial[0])
        return min(found, key=lambda one: np.linalg.norm(one.unknowns[: equations.shifts]), default=None)

    def obstacle(self, state: FormState) -> str:
        """Say why this shape will not do; nothing if it will."""
        names = self.equations.case.truss.topology.bar_names
        ratios = np.abs(state.spans) / self._lengths
        if ratios.min() < SHORTEST:
            return _("Bar {bar} would shrink to nothing.", bar=names[ratios.argmin()])
        if (margins := self.corners.margins(state.spans, _NARROWEST)).min() < 0:
            first, second = names[
                [self.corners.first[margins.argmin()], self.corners.second[margins.argmin()]]
            ]
            return _("Bars {first} and {second} would fold onto each other.", first=first, second=second)
        if Box.around(state.places).diagonal > _LARGEST * self._size:
            return _("The truss would grow to more than {times} times its size.", times=_LARGEST)
        return ""

    def towards(self, state: FormState, wanted: Numbers, effort: Effort = _THOROUGH) -> FoundForm:
        """Move the aims to the wanted values, in stages that are halved where the way is barred."""
        begun = self.aims.values(state)
        done = 0.0
        stride = 1.0
        obstacle = ""
        for __ in range(effort.tries):
            share = min(done + stride, 1.0)
            trial = self.settled(state, begun + share * (wanted - begun), effort)
            hit = self.obstacle(trial[0]) if trial else ""
            if trial and not hit:
                state = trial[0]
                done = share
                stride = 1.5 * stride
                if share == 1:
                    is_short = np.abs(trial[1]).max(initial=0.0) > _REACHED
                    return FoundForm(state, self._holding(state, trial[1]) if is_short else "")
            else:
                obstacle = hit or obstacle
                stride = (share - done) / 2
                if stride < _SHORTEST_STAGE:
                    break
        return FoundForm(state, obstacle or _("No shape near this one has such forces."))

    def _holding(self, state: FormState, remaining: Numbers) -> str:
        """Say which joints would have to give way for the aims to move on."""
        equations = self.equations
        ends = self.equations.ends
        multipliers = self._solved[equations.count :, 1:] @ remaining
        by_span = remaining @ self.aims.gradients(state)[0] - equations.resisting(state, multipliers)
        count = len(state.places)
        urges = np.abs(sum_by(ends[:, 1], by_span, count) - sum_by(ends[:, 0], by_span, count)) * (
            equations.reasons != ""
        )
        strong = urges > max(0.1 * urges.max(), 1e-6 * np.abs(remaining).max())
        names = equations.case.truss.topology.joint_names
        said = [
            _why_held(reason, list(names[held]))
            for reason in ("lock", "line", "load", "support")
            if (held := strong & (equations.reasons == reason)).any()
        ]
        if len(self.aims.rows) and self.aims.point:
            said.append(_("The goals must stay met."))
        return paragraph(*said) or _("The loads alone settle this, whatever the shape.")


def _why_held(reason: str, joints: list[str]) -> str:
    """Say why these joints cannot give way. The reason is one of those of `freedoms`."""
    count = len(joints)
    names = joined(joints, 4)
    if reason == "lock":
        return ngettext("Joint {locked} is locked.", "Joints {locked} are locked.", count, locked=names)
    if reason == "line":
        return ngettext(
            "Joint {held} must keep to its line.",
            "Joints {held} must keep to their lines.",
            count,
            held=names,
        )
    if reason == "load":
        return ngettext(
            "Joint {loaded} must stay on the line of its load.",
            "Joints {loaded} must stay on the lines of their loads.",
            count,
            loaded=names,
        )
    return ngettext(
        "The support at {supported} cannot move.",
        "The supports at {supported} cannot move.",
        count,
        supported=names,
    )


def _inverse(gram: Numbers) -> Numbers:
    """The inverse of a Gram matrix, within the directions that can be moved at all."""
    if not len(gram):
        return gram
    effects, ways = np.linalg.eigh(gram)
    ways = ways[:, effects > _HELD**2]
    effects = effects[effects > _HELD**2]
    return np.asarray((ways / effects) @ ways.T)
