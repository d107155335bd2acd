"""Bar forces that a student has given as numbers, beside the right ones."""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

from statics_core.base.geometry import sum_by

from ..methods.joints import Stripping, Visit
from ..methods.order import blocked_supports, moves, reactions_come_last
from ..model.structure import Structure
from ..reports.wording import Wording
from ..results.truss_case import TrussCase
from .causes import Cause, largest_force

# A force that is off by exactly the tolerance is still right, whichever way it was rounded.
_ROUNDING = 1e-9


class WrongForce(NamedTuple):
    """A bar whose force is wrong or was left out, with the sentence that explains it.

    `joint` is where the bar is found, and `origin` is the bar whose mistake it follows from. Those that
    `are_one_mistake`, such as a wrong scale in every force, are explained once for all.
    """

    bar: int
    given: float | None
    right: float
    cause: Cause
    text: str
    joint: int | None = None
    origin: int | None = None
    are_one_mistake: bool = False


class GivenForces:
    """The student's forces by bar, and all that is needed to go through the truss with them."""

    def __init__(
        self,
        structure: Structure,
        case: TrussCase,
        words: Wording,
        given: Mapping[int, float],
        tolerance: float,
    ) -> None:
        self.structure = structure
        self.case = case
        self.words = words
        self.given = given
        self.right: list[float] = case.require_equilibrium().forces.tolist()
        self.allowed = tolerance * largest_force(case)
        self.external = sum_by(case.externals.joints, case.externals.forces, len(case.truss.places)).tolist()
        self.supports = blocked_supports(case.truss) if reactions_come_last(case) else {}
        self.bars_at = Stripping(case.truss).unknown

    @cached_property
    def ways_out(self) -> list[int]:
        """The bars that a section or an exchange gives, where no joint has only two unknowns."""
        return [
            bar
            for move in moves(self.structure, self.case, bool(self.supports))
            if not isinstance(move.how, Visit)
            for bar in move.bars
        ]

    def is_near(self, bar: int, force: float) -> bool:
        """Whether the student has about this force in a bar. A bar that is not given fits anything."""
        return abs(self.given.get(bar, force) - force) <= self.allowed * (1 + _ROUNDING)

    def is_right(self, bar: int) -> bool:
        return self.is_near(bar, self.right[bar])
