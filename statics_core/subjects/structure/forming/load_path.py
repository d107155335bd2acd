"""The shape of least load path Σ|N|·l, by a sequence of linear programmes within a shrinking reach."""

import math
from typing import Any

import numpy as np
from scipy import sparse

from ....geometry import Numbers
from ....progress import Progress
from .equations import State
from .search import Effort, Search

# How short a bar may get, as a share of what is drawn, and how narrow an angle.
_SHORTEST, _NARROWEST = 0.25, math.radians(8.0)
_FIRST_REACH, _LAST_REACH = 0.25, 1e-6
_MOST_ROUNDS = 400


def _path(state: State) -> float:
    return float(np.abs(state.densities) @ np.abs(state.spans) ** 2)


def _best_step(search: Search, state: State, wanted: Numbers, reach: float) -> Numbers | None:
    """After the unknowns come the sizes of the force densities."""
    from scipy.optimize import linprog

    equations, corners = search.equations, search.corners
    count, bars, lengths = equations.count, np.arange(equations.bars), np.abs(state.spans)
    stretching, turning = (
        equations.matrix(len(bars), equations.by_shifts(bars, bars, gradients)).tocsr()
        for gradients in (state.spans / lengths, 1j * state.spans / lengths**2)
    )
    densities, sizes = sparse.eye_array(len(bars), count, k=equations.shifts), sparse.eye_array(len(bars))
    margins = corners.margins(state.spans, _NARROWEST)
    tight = margins < 1.0
    closing = turning[corners.first[tight]] - turning[corners.second[tight]]
    blocks: Any = [[densities, -sizes], [-densities, -sizes], [-stretching, None], [closing, None]]
    room = (
        -state.densities,
        state.densities,
        lengths - _SHORTEST * np.abs(equations.start.spans),
        margins[tight],
    )
    left, derivatives = equations.linearised(state)
    kept = sparse.vstack([derivatives, sparse.coo_array(search.gradients(state).T)])
    equal: Any = sparse.hstack([kept, sparse.coo_array((kept.shape[0], len(bars)))])
    found: Any = linprog(
        np.append(stretching.T @ (2 * np.abs(state.densities) * lengths), lengths**2),
        sparse.block_array(blocks),
        np.concatenate([*room[:2], *(np.maximum(own, -0.1 * reach) for own in room[2:])]),
        equal,
        np.zeros(len(left) + len(wanted)),
        [*[(-reach, reach)] * equations.shifts, *[(None, None)] * (count - equations.shifts + len(bars))],
    )
    return found.x[:count] if found.status == 0 else None


def least_load_path(search: Search, state: State, wanted: Numbers, progress: Progress) -> State:
    reach, done = _FIRST_REACH, 0.0
    for round_ in range(_MOST_ROUNDS):
        if reach < _LAST_REACH:
            break
        progress(
            done := max(
                done, round_ / _MOST_ROUNDS, math.log(reach / _FIRST_REACH, _LAST_REACH / _FIRST_REACH)
            )
        )
        step = _best_step(search, state, wanted, reach)
        moved = None if step is None else search.equations.state(state.unknowns + step)
        trial = moved and search.settled(moved, wanted, Effort(pulling=0))
        is_sound = trial and not search.obstacle(trial[0]) and np.abs(trial[1]).max(initial=0.0) < 1e-8
        if trial and is_sound and _path(trial[0]) < _path(state) * (1 - 1e-12):
            state, reach = trial[0], min(1.2 * reach, _FIRST_REACH)
        else:
            reach *= 0.4
    return state
