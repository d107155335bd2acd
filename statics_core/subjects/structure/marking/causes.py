"""The kinds of mistake, and how readily each is taken as the explanation."""

from typing import Literal

import numpy as np

from ..results.case import Case

Cause = Literal[
    "sign",
    "scale",
    "reaction",
    "order",
    "load",
    "parallel",
    "swapped",
    "missing",
    "inexact",
    "unknown",
    "follows",
]

# Of two stories that explain the same work, the cheaper is told. One that easily fits by chance costs more.
COSTS: dict[Cause, float] = {
    "scale": 0.5,
    "sign": 0.9,
    "order": 0.9,
    "reaction": 0.95,
    "swapped": 1.0,
    "missing": 1.0,
    "parallel": 1.02,
    "load": 1.2,
    "inexact": 1.35,
    "unknown": 1.5,
    "follows": 0.0,
}


def largest_force(case: Case) -> float:
    forces = np.append(case.require_equilibrium().forces, case.externals.forces)
    return float(np.abs(forces).max(initial=0.0))
