"""The next thing to do in a marked attempt."""

from collections.abc import Iterator

import numpy as np

from statics_core.base.report import Owner
from statics_core.drawing.rays import roman
from statics_core.kit.attempt import POINTS

from ..methods.joints import Visit
from ..methods.order import moves
from .polygon import Side, own_load_line
from .report import Remark, Report

_CLOSING = Remark(
    "join the ends of the funicular polygon by the closing line; its parallel through the pole divides the "
    "reactions"
)


class HintingReport(Report):
    def hint(self) -> Remark:
        """The first mistake or, if there is none, the next step."""
        if self.drawn_mistakes:
            return self.drawn_mistakes[0]._replace(text=f"look again: {self.drawn_mistakes[0].text}")
        return next(
            self._next_steps(), Remark("the force plan is complete. Check it, and read off the forces")
        )

    def _next_steps(self) -> Iterator[Remark]:
        reference, plan, amount = self.reference, self.plan, self._words.notation.amount
        side = next((side for side in self.sides if side.ends is None), None)
        yield from self._next_on_own_line(side)
        if plan is None:
            link = reference.round[0]
            yield Remark(
                f"lay off {self._force(link)}, {amount(link.vector)}, anywhere in the force plan",
                (self._owner(link),),
            )
            return
        replay = plan.replay
        drawable = [field for field in plan.undrawn if replay.is_drawable(field)]
        forces = [
            link
            for field in drawable
            for link in replay.links_to(field)
            if link.kind != "bar" and link.start not in plan.undrawn
        ]
        for link in sorted(forces, key=lambda link: (link.kind != "load", link not in reference.round)):
            lit = self._owner(link), *self._own(link.start)
            is_head = (link in reference.round or link in reference.inner) == (plan.fit.factor.real > 0)
            where = f"{'from' if is_head else 'so that it ends in'} {self.point(link.start)}"
            if link.kind == "load":
                yield Remark(f"lay off {self._force(link)}, {amount(link.vector)}, {where}", lit)
            elif self.sides:
                yield (self._next_side(side) if side else _CLOSING)
            else:
                how = (
                    "calculate it, or set a point named O as the pole and draw the funicular polygon"
                    if self._case.drawn_funiculars[0].has_closing_line
                    else "calculate it"
                )
                yield Remark(f"next comes {self._force(link)}: {how}. Lay it off {where}", lit)
        for field in sorted(
            drawable, key=lambda field: (len(reference.names[field]), reference.names[field])
        ):
            for one, other in replay.pairs_to(field)[:1]:
                text = (
                    f"draw the parallel to {self._force(one)} through {self.point(one.start)}, "
                    f"and that to {self._force(other)} through "
                    f"{self.point(other.start)}. They meet in {self.point(field)}"
                )
                yield Remark(text, (self._owner(one), self._owner(other), *self._own(one.start, other.start)))
        if plan.undrawn:
            bars = [
                bar
                for move in moves(self._structure, self._case)
                if not isinstance(move.how, Visit)
                for bar in move.bars
                if bar not in plan.forces
            ]
            which = self._words.bar(bars[0]) if bars else "one more bar"
            yield Remark(
                f"no joint has only two unknowns. Find the force in {which} "
                "by a section or an exchange of bars, and lay it off",
                tuple(Owner("bar", self._words.name(bar)) for bar in bars[:1]),
            )

    def _next_on_own_line(self, side: Side | None) -> Iterator[Remark]:
        """Where a reaction comes between the loads, the funicular polygon needs a load line of its own."""
        work, drawn = self._attempt.plan, self._case.drawn_funiculars.get(0)
        if not (
            drawn
            and drawn.has_closing_line
            and drawn.forces.own_line
            and own_load_line(work, drawn.forces, self._attempt.tolerance)
        ):
            return
        count = drawn.forces.load_count
        if self.pole is None and len(work.points) == count + 1:
            yield Remark(
                "this load line serves the funicular polygon: set a point named O as its pole. If you "
                "calculate the reactions instead, they come between the loads"
            )
        elif side:
            yield self._next_side(side)
        elif self.pole is not None and not self.numbers:
            if len(work.points) == count + 2:
                yield _CLOSING
            first = self.reference.round[0]
            yield Remark(
                "for the force plan, lay off loads and reactions again, apart from this line and as they "
                f"follow round the truss. Begin with {self._force(first)}",
                (self._owner(first),),
            )

    def _ray(self, number: int) -> tuple[Owner, ...]:
        """The student's pole and the end of a load that it is joined to."""
        assert self.pole is not None and self._load_line is not None
        end = int(np.abs(self._attempt.plan.places - self._load_line[1][number]).argmin())
        return tuple(Owner(POINTS["force"], str(index + 1)) for index in (self.pole, end))

    def _next_side(self, side: Side) -> Remark:
        assert self.funicular is not None
        forces = self.funicular.forces
        if not self._attempt.layout.points:
            where = (
                f"anywhere on {self._line_of(forces.first)}"
                if forces.start_is_free
                else "on the pin, the only known point of its reaction"
            )
            return Remark(
                f"join the pole to the ends of the loads, and set the polygon’s first point {where}"
            )
        first, second = map(self._line_of, side.forces)
        return Remark(
            f"draw the parallel to ray {roman(side.number + 1)}, which joins the lit points, "
            f"between {first} and {second}, and set its end as a point",
            self._ray(side.number),
        )
