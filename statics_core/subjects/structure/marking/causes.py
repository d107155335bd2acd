"""The kinds of mistake, and how readily each is taken as the explanation."""

from typing import Literal

import numpy as np

from statics_core.base.text import N_, Message, _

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

# What the student reads in the column of marks, and after "First mistake:".
MARKS: dict[Cause, Message] = {
    "sign": N_("wrong sign"),
    "scale": N_("wrong scale"),
    "reaction": N_("wrong reaction"),
    "order": N_("wrong order"),
    "load": N_("wrong size"),
    "parallel": N_("wrong direction"),
    "swapped": N_("two things mixed up"),
    "missing": N_("a force left out"),
    "inexact": N_("not exact enough"),
    "unknown": N_("wrong, cause unknown"),
    "follows": N_("due to an earlier mistake"),
}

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


def heading(cause: Cause, is_first: bool) -> str:
    """The sentence that opens the account of one mistake."""
    if is_first:
        return _("First mistake: {cause}.", cause=MARKS[cause])
    return _("A new mistake: {cause}.", cause=MARKS[cause])


def largest_force(case: Case) -> float:
    """The largest bar force, load or reaction. The tolerance is a share of it."""
    forces = np.append(case.require_equilibrium().forces, case.externals.forces)
    return float(np.abs(forces).max(initial=0.0))
