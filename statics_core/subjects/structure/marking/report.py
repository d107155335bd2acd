"""A marked attempt in words: its mistakes, and what follows from them."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Vectors, angle_of, cross, unit
from statics_core.base.numerals import brief
from statics_core.base.report import Owner
from statics_core.drawing.rays import roman
from statics_core.kit.attempt import POINTS, Attempt

from ..model.structure import Structure
from ..reports.wording import Wording
from ..results.truss_case import TrussCase
from .causes import Cause
from .drawn import MarkedPlan, degrees_off, mark_plan
from .polygon import Side, mark_sides, own_load_line, pole_of
from .reference import Link, Reference
from .replay import Fault
from .typed import Task, Wrong


class Remark(NamedTuple):
    """`lit` is what it is about."""

    text: str
    lit: tuple[Owner, ...] = ()
    cause: Cause | None = None


class Report:
    def __init__(self, structure: Structure, case: TrussCase, words: Wording, attempt: Attempt) -> None:
        self._structure, self._case, self._words, self._attempt = structure, case, words, attempt
        self.pole = pole_of(attempt.plan)
        drawn = case.drawn_funiculars.get(0)
        self.funicular = drawn if drawn and drawn.has_closing_line and self.pole is not None else None
        forces = self.funicular and self.funicular.forces
        self._own_line = (
            own_load_line(attempt.plan, forces, attempt.tolerance) if forces and forces.own_line else None
        )
        # Which of the student's points each point of the marked plan is.
        self.numbers = [
            index
            for index in range(len(attempt.plan.points))
            if index != self.pole and not self._is_on_own_line(index)
        ]

    def _is_on_own_line(self, index: int) -> bool:
        if self._own_line is None or self.funicular is None:
            return False
        ends, at, forces = self._own_line[1], self._attempt.plan.places[index], self.funicular.forces
        allowed = self._attempt.tolerance * np.abs(np.diff(ends)).sum()
        is_divider = abs(cross(at - ends[-1], forces.lines.directions[forces.roller])) <= allowed / 4 and abs(
            at - ends[-1]
        ) <= abs(ends[0] - ends[-1])
        return bool(is_divider or np.abs(ends - at).min() <= allowed / 4)

    @cached_property
    def reference(self) -> Reference:
        """Raises CannotConstruct if a drawing cannot be marked."""
        if (plan := self._case.drawn_plan) is None:
            raise CannotConstruct("this load case has no force plan to compare with")
        return Reference(self._case, plan, self._attempt.tolerance, bool(self._attempt.layout.points))

    @cached_property
    def plan(self) -> MarkedPlan | None:
        points = self._attempt.plan.places[self.numbers]
        return mark_plan(self.reference, points, self._attempt.photo is not None) if len(points) else None

    @cached_property
    def typed(self) -> list[Wrong]:
        bars, forces = self._case.truss.topology.bar_index, self._attempt.forces
        given = {bars[name]: force for name, force in forces.items() if name in bars}
        return (
            Task(self._structure, self._case, self._words, given, self._attempt.tolerance).wrong()
            if given
            else []
        )

    @cached_property
    def _load_line(self) -> tuple[list[int], Vectors] | None:
        """That of the funicular polygon: the order of the loads, and their ends."""
        if self.funicular is None or self._own_line:
            return self._own_line
        forces = self.funicular.forces
        if self.plan is None or forces.own_line or self._load_line_lacks:
            return None
        return list(range(forces.load_count)), self.plan.fit.shift + self.plan.fit.factor * forces.points[
            : forces.load_count + 1
        ]

    @cached_property
    def sides(self) -> list[Side]:
        if self.funicular is None or self._load_line is None:
            return []
        forces, (order, ends) = self.funicular.forces, self._load_line
        rays = ends - self._attempt.plan.places[self.pole]
        allowed = self._attempt.tolerance * forces.layout.diagonal / 2
        return mark_sides(forces, order, rays, self._attempt.layout.places, allowed)

    @property
    def _load_line_lacks(self) -> bool:
        assert self.plan is not None
        fields = {field for link in self.reference.loads for field in link[:2]}
        return bool(fields.intersection(self.plan.undrawn)) or any(
            fault.field in fields for fault in self.plan.faults
        )

    def point(self, field: int) -> str:
        """In the student's words, if they have named it."""
        own, name = self._own_name(field), self.reference.names[field]
        if own or not self._words.notation.numbered:
            return f"your point {own}" if own else f"the point of field {name}"
        bars = [link.source for link in self.reference.into[field] if link.kind == "bar"]
        return f"the point of the field beside {self._words.bars(bars, 4)}"

    def _force(self, link: Link) -> str:
        return (
            self._words.bar(link.source)
            if link.kind == "bar"
            else self._words.external(link.source - self.reference.bar_count)
        )

    def _owner(self, link: Link) -> Owner:
        if link.kind == "bar":
            return Owner("bar", self._words.name(link.source))
        joint = self._case.externals.joints[link.source - self.reference.bar_count]
        return Owner("load" if link.kind == "load" else "support", self._words.joint(joint))

    def _own(self, *fields: int) -> tuple[Owner, ...]:
        seats = (self.plan.replay.seats.get(field) for field in fields) if self.plan else ()
        return tuple(
            Owner(POINTS["force"], str(self.numbers[seat.point] + 1))
            for seat in seats
            if seat and seat.point is not None
        )

    def _fault(self, plan: MarkedPlan, fault: Fault) -> str:
        field, cause, links, instead = fault
        point, seats, amount = self.point(field), plan.replay.seats, self._words.notation.amount
        if not links:
            if cause == "inexact":
                return f"{point} is too far out, as small errors have added up"
            return "the marked point lies on none of the lines that could be drawn next"
        link, forces = links[0], list(map(self._force, links))
        start = seats[link.start].place if link.start in seats else self.reference.points[link.start]
        drawn = seats[field].place - start
        if cause == "order":
            return (
                "the forces are out of order: going round the truss, "
                f"{forces[0]} comes where you have {forces[1]}"
            )
        if cause in ("load", "reaction"):
            right = link.vector - link.fixed * (cause == "reaction")
            return f"{forces[0]} is drawn as {self._against(drawn - link.vector + right, right)}"
        if cause == "missing":
            if not links[1:]:
                return f"{forces[0]} is left out"
            return (
                f"{forces[0]} is left out of its joint’s polygon: the parallel to {forces[1]} belongs "
                f"through {self.point(links[1].start)}, at the other end of that force"
            )
        if cause == "swapped" and instead is None:
            return (
                f"at {point} two fields are swapped: the parallel to {forces[0]} belongs through "
                f"{self.point(link.start)}, and that to {forces[1]} through {self.point(links[1].start)}"
            )
        if cause == "swapped" and instead is not None:
            return (
                f"two fields are mixed up: the parallel to {forces[0]} runs through "
                f"{self.point(instead)}, but belongs through {self.point(link.start)}"
            )
        line = f"the line from {self.point(link.start)} to {point}"
        if cause == "parallel" and instead is not None:
            return f"{line} is parallel to {self._words.bar(instead)}, but should be parallel to {forces[0]}"
        if cause in ("inexact", "parallel"):
            return f"{line} is {brief(degrees_off(drawn, link.way), 2)}° off the direction of {forces[0]}"
        return (
            f"{forces[0]} is laid off in the wrong sense"
            if cause == "sign"
            else f"{forces[0]} is laid off as {amount(drawn)}, but has {amount(link.vector)}"
        )

    def _against(self, drawn: complex, right: complex) -> str:
        amount = self._words.notation.amount
        is_turned = abs(unit(drawn) - unit(right)) > self._attempt.tolerance
        one, other = (
            amount(force) + f" at {brief(angle_of(force), 3)}°" * bool(is_turned) for force in (drawn, right)
        )
        return f"{one}, but it is {other}"

    def _side(self, side: Side) -> Remark:
        name, first, second = roman(side.number + 1), *(self._line_of(force) for force in side.forces)
        found = "is not" if side.ray is None else f"is parallel to ray {roman(side.ray + 1)}, but should be"
        lit = tuple(Owner(POINTS["length"], str(end + 1)) for end in side.ends or ())
        return Remark(
            f"the side from {first} to {second} {found} parallel to ray {name}",
            lit,
            "parallel" if side.ray is not None else "inexact",
        )

    def _line_of(self, force: int) -> str:
        assert self.funicular is not None
        return f"the line of {self._words.external(self.funicular.forces.externals[force])}"

    @cached_property
    def drawn_mistakes(self) -> list[Remark]:
        """A wrong side comes before the reactions, which then only follow from it."""
        found = list(map(self._side, (side for side in self.sides if side.is_wrong)))
        plan, photo = self.plan, self._attempt.photo
        if plan is None:
            unfound = Remark(
                "no line among your points is parallel to a load, so the load line cannot be found",
                cause="load",
            )
            return found + [unfound] * (len(self.numbers) > 1)
        faults = [fault for fault in plan.faults if not (found and fault.cause == "reaction")]
        found += (
            Remark(
                self._fault(plan, fault),
                (*self._own(fault.field), *map(self._owner, fault.links)),
                fault.cause,
            )
            for fault in faults
        )
        if photo and photo.has_scale and plan.misses_scale(self._attempt.tolerance):
            found.insert(
                0,
                Remark(
                    "by the scale that you set, every force is drawn "
                    f"{brief(abs(plan.fit.factor), 3)} times as long as it should be",
                    cause="scale",
                ),
            )
        return found + self._divider_of_own_line(found)

    def _divider_of_own_line(self, earlier: list[Remark]) -> list[Remark]:
        if self._own_line is None or self.funicular is None or earlier:
            return []
        ends, forces, places = self._own_line[1], self.funicular.forces, self._attempt.plan.places
        scale = np.abs(np.diff(ends)).sum() / np.abs(np.diff(forces.points[: forces.load_count + 1])).sum()
        true = ends[-1] + scale * np.diff(forces.points)[forces.load_count :]
        drawn = [
            index
            for index in range(len(places))
            if self._is_on_own_line(index) and np.abs(ends - places[index]).min() > 0
        ]
        if not drawn or np.abs(places[drawn][:, None] - true).min() <= scale * self.reference.allowed:
            return []
        return [
            Remark(
                "the reactions are not divided by the parallel to the closing line",
                (Owner(POINTS["force"], str(drawn[-1] + 1)),),
                "reaction",
            )
        ]

    @property
    def following(self) -> list[str]:
        if self.plan is None:
            return []
        hushed = [
            fault.field
            for fault in self.plan.faults
            if fault.cause == "reaction" and any(side.is_wrong for side in self.sides)
        ]
        return list(dict.fromkeys(map(self.name, (*hushed, *self.plan.following))))

    def name(self, field: int) -> str:
        return self._own_name(field) or str(self.reference.names[field])

    def _own_name(self, field: int) -> str:
        seat = self.plan.replay.seats.get(field) if self.plan else None
        return (
            ""
            if seat is None or seat.point is None
            else self._attempt.plan.points[self.numbers[seat.point]].name
        )
