"""A student's whole attempt, compared with the right answer: force plan, funicular polygon and numbers."""

from functools import cached_property

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Vectors, cross
from statics_core.base.text import _
from statics_core.kit.attempt import Attempt

from ..model.structure import Structure
from ..reports.wording import Wording
from ..results.truss_case import TrussCase
from .drawn import MarkedPlan, mark_plan
from .given import GivenForces, WrongForce
from .polygon import DrawnLoadLine, DrawnSide, mark_sides, own_load_line, pole_of
from .reference import RightPlan
from .typed import wrong_forces


class MarkedAttempt:
    """What is right and wrong in an attempt. Each part is worked out only when it is asked for.

    `funicular` is the right polygon, once the student has set a pole for one. `own_line` is the load line
    that they drew for it apart from the force plan, as is needed where a reaction comes between the loads.
    """

    def __init__(self, structure: Structure, case: TrussCase, words: Wording, attempt: Attempt) -> None:
        self.structure = structure
        self.case = case
        self.words = words
        self.attempt = attempt
        self.pole = pole_of(attempt.plan)
        drawn = case.drawn_funiculars.get(0)
        self.funicular = drawn if drawn and drawn.has_closing_line and self.pole is not None else None
        self.own_line: DrawnLoadLine | None = None
        if self.funicular and self.funicular.forces.own_line:
            self.own_line = own_load_line(attempt.plan, self.funicular.forces, attempt.tolerance)
        points = range(len(attempt.plan.points))
        self.on_own_line = [index for index in points if self._is_on_own_line(index)]
        # Which of the student's points each point of the marked plan is.
        self.numbers = [index for index in points if index != self.pole and index not in self.on_own_line]

    def _is_on_own_line(self, index: int) -> bool:
        if self.own_line is None or self.funicular is None:
            return False
        ends = self.own_line.ends
        forces = self.funicular.forces
        at = self.attempt.plan.places[index]
        allowed = self.attempt.tolerance * np.abs(np.diff(ends)).sum() / 4
        is_on_reaction = abs(cross(at - ends[-1], forces.lines.directions[forces.roller])) <= allowed
        divides_reactions = is_on_reaction and abs(at - ends[-1]) <= abs(ends[0] - ends[-1])
        return bool(divides_reactions or np.abs(ends - at).min() <= allowed)

    @cached_property
    def reference(self) -> RightPlan:
        """Raises CannotConstruct if a drawing cannot be marked."""
        if (plan := self.case.drawn_plan) is None:
            raise CannotConstruct(_("This load case has no force plan to compare with."))
        return RightPlan(self.case, plan, self.attempt.tolerance, bool(self.attempt.layout.points))

    @cached_property
    def obstacle(self) -> CannotConstruct | None:
        """Why a drawing cannot be marked, if it cannot. Typed forces still can."""
        try:
            self.reference  # noqa: B018
        except CannotConstruct as obstacle:
            return obstacle
        return None

    @cached_property
    def plan(self) -> MarkedPlan | None:
        """The marked force plan; None if it has no points, or no load line is found among them."""
        points = self.attempt.plan.places[self.numbers]
        return mark_plan(self.reference, points, self.attempt.photo is not None) if len(points) else None

    @cached_property
    def typed_forces(self) -> dict[int, float]:
        """The forces that the student typed, by the index of the bar. Deleted bars are left out."""
        bars = self.case.truss.topology.bar_index
        return {bars[name]: force for name, force in self.attempt.forces.items() if name in bars}

    @cached_property
    def wrong_forces(self) -> list[WrongForce]:
        if not self.typed_forces:
            return []
        tolerance = self.attempt.tolerance
        return wrong_forces(GivenForces(self.structure, self.case, self.words, self.typed_forces, tolerance))

    @cached_property
    def load_line(self) -> DrawnLoadLine | None:
        """The load line that the funicular polygon is drawn from, once it is complete and right."""
        if self.funicular is None or self.own_line:
            return self.own_line
        forces = self.funicular.forces
        plan = self.plan
        if plan is None or forces.own_line:
            return None
        fields = {field for link in self.reference.loads for field in (link.start, link.end)}
        if fields.intersection(plan.undrawn) or any(fault.field in fields for fault in plan.faults):
            return None
        ends: Vectors = plan.fit.shift + plan.fit.factor * forces.points[: forces.load_count + 1]
        return DrawnLoadLine(list(range(forces.load_count)), ends)

    @cached_property
    def sides(self) -> list[DrawnSide]:
        """The marked sides of the funicular polygon."""
        if self.funicular is None or self.load_line is None:
            return []
        forces = self.funicular.forces
        rays = self.load_line.ends - self.attempt.plan.places[self.pole]
        allowed = self.attempt.tolerance * forces.layout.diagonal / 2
        return mark_sides(forces, self.load_line.order, rays, self.attempt.layout.places, allowed)

    @property
    def has_wrong_side(self) -> bool:
        return any(side.is_wrong for side in self.sides)

    @property
    def following(self) -> list[str]:
        """The names of the points that are wrong only through an earlier mistake."""
        if self.plan is None:
            return []
        reactions = [fault.field for fault in self.plan.faults if fault.cause == "reaction"]
        fields = [*(reactions if self.has_wrong_side else ()), *self.plan.following]
        return list(dict.fromkeys(map(self.name, fields)))

    def own_point(self, field: int) -> int | None:
        """The index of the student's point that stands for a field, if one does."""
        placing = self.plan.replay.placings.get(field) if self.plan else None
        return None if placing is None or placing.point is None else self.numbers[placing.point]

    def own_name(self, field: int) -> str:
        """What the student has named a field's point; nothing if they have not."""
        index = self.own_point(field)
        return "" if index is None else self.attempt.plan.points[index].name

    def name(self, field: int) -> str:
        return self.own_name(field) or str(self.reference.names[field])
