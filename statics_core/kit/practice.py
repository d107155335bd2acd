"""What a subject offers to the set squares, while a student draws its construction."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from statics_core.base.geometry import Box, Vectors, unit
from statics_core.base.report import Owner
from statics_core.drawing.figure import Measure

from .attempt import Attempt

# How far an endless line is drawn, as a multiple of the drawing's size.
_ENDLESS = 100


class Practice(NamedTuple):
    """A student's attempt, with what the task gives to draw it from.

    `storing` gives the subject's inputs with another attempt, and `left` those out of practice mode. `points`
    and `lines` are what is given in the layout plan, and `forces` what can be picked up there. `size` is
    about that of the force plan that is asked for. `members` are the names that forces are typed for.
    """

    attempt: Attempt
    storing: Callable[[Attempt], Any]
    left: Callable[[], Any]
    points: Vectors
    lines: Vectors
    forces: Mapping[Owner, complex]
    size: float
    members: Mapping[str, tuple[str, str]]

    def points_in(self, measure: Measure) -> Vectors:
        """The points of one plan that the pointer snaps to."""
        own = self.attempt.pencilled(measure).places
        if measure == "length":
            return np.append(own, self.points)
        # An empty force plan offers its origin to begin from.
        return own if len(own) or self.attempt.photo else np.zeros(1, dtype=complex)

    def lines_in(self, measure: Measure) -> Vectors:
        """The lines of one plan that the pointer snaps to, as segments. Endless ones reach far out."""
        own = self.attempt.pencilled(measure).lines
        ends = np.array([line.ends for line in own], dtype=complex).reshape(-1, 2)
        is_endless = np.array([line.kind == "parallel" for line in own], dtype=bool)
        if measure == "length":
            ends = np.concatenate([ends, self.lines])
            is_endless = np.append(is_endless, [True] * len(self.lines)).astype(bool)
        reach = _ENDLESS * (self.size if measure == "force" else Box.around(self.points).diagonal)
        ends[is_endless] = ends[is_endless, :1] + unit(np.diff(ends[is_endless])) * reach * np.array([-1, 1])
        return ends
