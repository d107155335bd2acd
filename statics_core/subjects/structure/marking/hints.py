"""The next thing to do in a marked attempt."""

from collections.abc import Iterator

import numpy as np

from statics_core.base.text import _, paragraph
from statics_core.drawing.rays import roman

from ..methods.joints import Visit
from ..methods.order import moves
from .drawn import MarkedPlan
from .marked_attempt import MarkedAttempt
from .mistakes import drawn_mistakes
from .polygon import DrawnSide, own_load_line
from .reference import Link
from .remarks import Pointing, Remark, plan_point


def hint(marked: MarkedAttempt) -> Remark:
    """The first mistake or, if there is none, the next step."""
    if mistakes := drawn_mistakes(marked):
        return mistakes[0]._replace(text=paragraph(_("Look again."), mistakes[0].text))
    done = Remark(_("The force plan is complete. Check it, and read off the forces."))
    return next(_NextSteps(marked).all(), done)


def _closing_line() -> Remark:
    return Remark(
        _(
            "Join the ends of the funicular polygon by the closing line. Its parallel through the pole "
            "divides the reactions."
        )
    )


class _NextSteps:
    """Everything that the student could draw next, the most usual first."""

    def __init__(self, marked: MarkedAttempt) -> None:
        self._marked = marked
        self._pointing = Pointing(marked)
        self._reference = marked.reference
        self._open_side = next((side for side in marked.sides if side.ends is None), None)

    def all(self) -> Iterator[Remark]:
        yield from self._on_own_line()
        if (plan := self._marked.plan) is None:
            yield self._first_force()
            return
        drawable = [field for field in plan.undrawn if plan.replay.is_drawable(field)]
        yield from self._external_forces(plan, drawable)
        yield from self._parallels(plan, drawable)
        if plan.undrawn:
            yield self._way_out(plan)

    def _first_force(self) -> Remark:
        link = self._reference.round[0]
        joint = self._pointing.force(link)
        amount = self._marked.words.notation.amount(link.vector)
        if link.kind == "load":
            text = _(
                "Lay off the load at {joint}, {force}, anywhere in the force plan.", joint=joint, force=amount
            )
        else:
            text = _(
                "Lay off the reaction at {joint}, {force}, anywhere in the force plan.",
                joint=joint,
                force=amount,
            )
        return Remark(text, (self._pointing.owner(link),))

    def _external_forces(self, plan: MarkedPlan, drawable: list[int]) -> Iterator[Remark]:
        reference = self._reference
        pointing = self._pointing
        links = [
            link
            for field in drawable
            for link in plan.replay.links_to(field)
            if link.kind != "bar" and link.start not in plan.undrawn
        ]
        for link in sorted(links, key=lambda link: (link.kind != "load", link not in reference.round)):
            if link.kind != "load" and self._marked.sides:
                yield self._next_side(self._open_side) if self._open_side else _closing_line()
                continue
            runs_forwards = link in reference.round or link in reference.inner
            point = pointing.point(link.start)
            if runs_forwards == (plan.fit.factor.real > 0):
                where = _("Lay that force off from point {point}.", point=point)
            else:
                where = _("Lay that force off so that it ends in point {point}.", point=point)
            text = pointing.explained(paragraph(self._next_force(link), where), link.start)
            yield Remark(text, (pointing.owner(link), *pointing.own_points(link.start)))

    def _next_force(self, link: Link) -> str:
        joint = self._pointing.force(link)
        if link.kind == "load":
            amount = self._marked.words.notation.amount(link.vector)
            return _("Next comes the load at {joint}, which is {force}.", joint=joint, force=amount)
        if self._marked.case.drawn_funiculars[0].has_closing_line:
            return _(
                "Next comes the reaction at {joint}. Calculate it, or set a point named O as the pole and "
                "draw the funicular polygon.",
                joint=joint,
            )
        return _("Next comes the reaction at {joint}. Calculate it.", joint=joint)

    def _parallels(self, plan: MarkedPlan, drawable: list[int]) -> Iterator[Remark]:
        pointing = self._pointing
        names = self._reference.names
        for field in sorted(drawable, key=lambda field: (len(names[field]), names[field])):
            for one, other in plan.replay.pairs_to(field)[:1]:
                text = _(
                    "Draw the parallel to bar {bar} through point {through}, and the parallel to bar "
                    "{other_bar} through point {other_through}. They meet in point {point}.",
                    bar=pointing.force(one),
                    through=pointing.point(one.start),
                    other_bar=pointing.force(other),
                    other_through=pointing.point(other.start),
                    point=pointing.point(field),
                )
                lit = (
                    pointing.owner(one),
                    pointing.owner(other),
                    *pointing.own_points(one.start, other.start),
                )
                yield Remark(pointing.explained(text, one.start, other.start, field), lit)

    def _way_out(self, plan: MarkedPlan) -> Remark:
        """What to do when no joint has only two unknown forces."""
        marked = self._marked
        bars = [
            bar
            for move in moves(marked.structure, marked.case)
            if not isinstance(move.how, Visit)
            for bar in move.bars
            if bar not in plan.forces
        ]
        if bars:
            remedy = _(
                "Find the force in bar {bar} by a section or an exchange of bars, and lay it off.",
                bar=marked.words.label(bars[0]),
            )
        else:
            remedy = _("Find the force in one more bar by a section or an exchange of bars, and lay it off.")
        return Remark(
            paragraph(_("No joint has only two unknowns."), remedy), (*marked.words.owners(bars[:1]),)
        )

    def _on_own_line(self) -> Iterator[Remark]:
        """Where a reaction comes between the loads, the funicular polygon needs a load line of its own."""
        marked = self._marked
        work = marked.attempt.plan
        drawn = marked.case.drawn_funiculars.get(0)
        if not (drawn and drawn.has_closing_line and drawn.forces.own_line):
            return
        if not own_load_line(work, drawn.forces, marked.attempt.tolerance):
            return
        count = drawn.forces.load_count
        if marked.pole is None and len(work.points) == count + 1:
            yield Remark(
                _(
                    "This load line serves the funicular polygon: set a point named O as its pole. If you "
                    "calculate the reactions instead, they come between the loads."
                )
            )
        elif self._open_side:
            yield self._next_side(self._open_side)
        elif marked.pole is not None and not marked.numbers:
            if len(work.points) == count + 2:
                yield _closing_line()
            first = self._reference.round[0]
            text = _(
                "For the force plan, lay off the loads and reactions again, apart from this line and as they "
                "follow each other round the truss. Begin with the force at {joint}.",
                joint=self._pointing.force(first),
            )
            yield Remark(text, (self._pointing.owner(first),))

    def _next_side(self, side: DrawnSide) -> Remark:
        marked = self._marked
        assert marked.funicular is not None and marked.pole is not None and marked.load_line is not None
        forces = marked.funicular.forces
        if not marked.attempt.layout.points:
            if forces.start_is_free:
                start = _(
                    "Set the polygon’s first point anywhere on the line of action of the force at {joint}.",
                    joint=self._pointing.action(forces.first),
                )
            else:
                start = _("Set the polygon’s first point on the pin, the only known point of its reaction.")
            return Remark(paragraph(_("Join the pole to the ends of the loads."), start))
        first, second = map(self._pointing.action, side.forces)
        text = _(
            "Ray {ray} joins the lit points. Draw its parallel between the lines of action of the forces at "
            "{first} and {second}, and set its end as a point.",
            ray=roman(side.number + 1),
            first=first,
            second=second,
        )
        end = int(np.abs(marked.attempt.plan.places - marked.load_line.ends[side.number]).argmin())
        return Remark(text, (plan_point(marked.pole), plan_point(end)))
