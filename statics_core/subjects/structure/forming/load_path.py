"""The shape of least load path Σ|N|·l, by a damped Newton's method among the shapes in equilibrium.

The corner of |N| is rounded off, and a barrier keeps bars long and angles open. Both fade stage by stage.
"""

import math
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from statics_core.base.geometry import Numbers, Vectors
from statics_core.base.progress import Progress
from statics_core.base.text import _

from .equations import FormState
from .search import Aims, Corners, Effort, FoundForm, Search

# How short a bar may get, as a share of what is drawn, and how narrow an angle.
_SHORTEST = 0.25
_NARROWEST = math.radians(8.0)
# In the units of the force densities. The barrier is a tenth as strong.
_ROUNDINGS = 0.03 * 0.25 ** np.arange(11)
_MOST_ROUNDS = 150
_MOST_IDLE = 400
# Beyond this damping no step is large enough to matter.
_MOST_DAMPING = 1e7
# A gain of less than this share of the load path would not show in the result.
_WORTH_HAVING = 1e-4
_IN_PLACE = Effort(pulling=0)


class _Descent:
    """Lowers the load path round by round.

    `_signs` and `_pressures` are the duals of the rounded corners and of the barrier.
    """

    def __init__(self, search: Search, state: FormState, wanted: Numbers) -> None:
        self._search = search
        self.state = state
        self._wanted = wanted
        self._corners = Corners(search.equations.ends, state.spans)
        self._shortest = _SHORTEST * np.abs(state.spans)
        self._is_open = np.isfinite(self._corners.margins(state.spans, _NARROWEST))
        self._signs = np.zeros(len(state.spans))
        self._pressures = np.zeros_like(self._margins(state))
        self._multipliers = np.zeros(len(search.equations.linearised(state)[0]))
        self._damping = 1.0
        self.obstacle = ""
        self.is_stuck = False
        # The share of the cost that the last lightly damped step promised to save.
        self._promised = 0.0

    def _margins(self, state: FormState) -> Numbers:
        angles = self._corners.margins(state.spans, _NARROWEST)[self._is_open]
        return np.append(np.log(np.abs(state.spans) / self._shortest), angles)

    def _cost(self, state: FormState, rounding: float) -> float:
        if (margins := self._margins(state)).min() <= 0:
            return math.inf
        path = np.hypot(state.densities, rounding) @ np.abs(state.spans) ** 2
        return float(path - rounding / 10 * np.log(margins).sum())

    def _newton(self, rounding: float) -> tuple[Numbers, float]:
        """A step, and the rate at which it changes the cost."""
        search = self._search
        state = self.state
        corners = self._corners
        equations = search.equations
        spans = state.spans
        bars = np.arange(len(state.spans))

        def along(gradients: Vectors) -> sparse.csr_array:
            return equations.matrix(len(bars), equations.by_shifts(bars, bars, gradients)).tocsr()

        sizes = np.hypot(state.densities, rounding)
        squares = np.abs(spans) ** 2
        margins = self._margins(state)
        slopes = state.densities / sizes
        turning = along(1j * spans / squares)
        opening = sparse.vstack(
            [along(spans / squares), (turning[corners.second] - turning[corners.first])[self._is_open]]
        )
        densities = sparse.eye_array(len(bars), equations.count, k=equations.shifts)
        pushes = rounding / 10 / margins
        gradient = along(2 * spans).T @ sizes + densities.T @ (slopes * squares) - opening.T @ pushes

        pressures = self._pressures.clip(pushes / 100, 100 * pushes)
        bends = (1 - self._signs * slopes) / sizes
        mixed = densities.T @ along(2 * slopes * spans + equations.parting(self._multipliers))
        spreading = search.spreading.T
        curvature = (
            _weighted(spreading, np.tile(2 * sizes, 2))
            + _weighted(densities, bends * squares)
            + _weighted(opening, pressures / margins)
            + mixed
            + mixed.T
            + sparse.diags_array(
                np.where(np.arange(equations.count) < equations.shifts, self._damping, 1e-10)
            )
        )
        kept = sparse.vstack([equations.linearised(state)[1], sparse.coo_array(search.gradients(state).T)])
        blocks: Any = [[curvature, kept.T], [kept, -1e-12 * sparse.eye_array(kept.shape[0])]]
        solved = splu(sparse.block_array(blocks, format="csc")).solve(
            np.append(-gradient, np.zeros(kept.shape[0]))
        )
        step = solved[: equations.count]
        self._duals = (
            np.clip(slopes + bends * (densities @ step), -1.0, 1.0),
            pushes - pressures * (opening @ step) / margins,
            solved[equations.count :][: len(self._multipliers)],
        )
        return step, float(gradient @ step)

    def improves(self, rounding: float) -> bool:
        """Take one round. False once there is nothing left to gain at this rounding."""
        search = self._search
        cost = self._cost(self.state, rounding)
        step, rate = self._newton(rounding)
        if self._damping <= 1:
            self._promised = abs(rate / cost)
        if self._promised < 1e-3 * rounding and self._damping <= 1:
            return False
        for share in (1.0, 0.4, 0.1) if rate < 0 else ():
            moved = search.equations.state(self.state.unknowns + share * step)
            trial = search.settled(moved, self._wanted, _IN_PLACE) if self._margins(moved).min() > 0 else None
            if trial is None or np.abs(trial[1]).max(initial=0.0) > 1e-8:
                continue
            self.obstacle = search.obstacle(trial[0])
            if not self.obstacle and self._cost(trial[0], rounding) < cost + 0.01 * share * rate:
                self.state, (self._signs, self._pressures, self._multipliers) = trial[0], self._duals
                self._damping = max(self._damping * (0.3 if share == 1 else 1.5), 1e-8)
                return True
        self._damping *= 8
        self.is_stuck = self._damping >= _MOST_DAMPING and self._promised > _WORTH_HAVING
        return self._damping < _MOST_DAMPING

    @property
    def limit(self) -> str:
        """Say which length or angle costs most, if the limits cost a share of the path worth naming."""
        names = self._search.equations.case.truss.topology.bar_names
        pressures = self._pressures
        if pressures.sum() * _NARROWEST < 1e-3 * self._cost(self.state, 0.0):
            return ""
        if (row := int(pressures.argmax())) < len(names):
            return _("Bar {bar} may not get shorter.", bar=names[row])
        first, second = (
            bars[self._is_open][row - len(names)] for bars in (self._corners.first, self._corners.second)
        )
        return _(
            "The angle between bars {first} and {second} may not get narrower.",
            first=names[first],
            second=names[second],
        )

    def relax(self) -> None:
        """Lift the damping for a new stage."""
        self._damping = min(self._damping, 1.0)
        self.is_stuck = False


def _weighted(rows: Any, weights: Numbers) -> Any:
    return rows.T @ sparse.diags_array(weights) @ rows


def _with_idle_bars(search: Search, state: FormState, wanted: Numbers) -> FormState:
    """Give exactly no force to the bars in which only the rounding has left some."""
    idle = np.flatnonzero(np.abs(state.densities) < 300 * _ROUNDINGS[-1])
    if not 0 < len(idle) <= _MOST_IDLE:
        return state
    rows = np.vstack([search.aims.rows, np.arange(len(state.spans)) == idle[:, None]])
    trial = Search(search.equations, Aims(rows)).settled(
        state, np.append(wanted, np.zeros(len(idle))), _IN_PLACE
    )
    return trial[0] if trial and np.abs(trial[0].places - state.places).max() < 1e-2 else state


def least_load_path(search: Search, state: FormState, wanted: Numbers, progress: Progress) -> FoundForm:
    """The shape of least load path that can be reached from this state while the goals stay met."""
    descent = _Descent(search, state, wanted)
    is_done = True
    for stage, rounding in enumerate(_ROUNDINGS.tolist()):
        descent.relax()
        for round_ in range(_MOST_ROUNDS):
            progress((stage + round_ / (round_ + 10)) / len(_ROUNDINGS))
            if is_done := not descent.improves(rounding):
                break
    found = _with_idle_bars(search, descent.state, wanted)
    best = min(state, found, key=lambda one: float(np.abs(one.forces) @ np.abs(one.spans)))
    if not is_done:
        return FoundForm(best, descent.obstacle or _("The search ran out of rounds; run it again."))
    stuck = (
        _("The search made no more progress, though a better shape may exist.") if descent.is_stuck else ""
    )
    return FoundForm(best, descent.obstacle or descent.limit or stuck)
