"""The mistakes of a drawn attempt, put into words."""

import numpy as np

from statics_core.base.geometry import angle_of, unit
from statics_core.base.numerals import brief
from statics_core.base.report import Owner
from statics_core.base.text import N_, _, paragraph
from statics_core.drawing.rays import roman
from statics_core.kit.attempt import POINTS

from .drawn import MarkedPlan, degrees_off
from .marked_attempt import MarkedAttempt
from .polygon import DrawnSide
from .remarks import Pointing, Remark, plan_point
from .replay import Misstep

# By the kind of link. {force} is the label of a bar, or the joint at which a load or a reaction acts.
_WRONG_SIZE = {
    "bar": N_("The force in bar {force} is drawn as {drawn}, but it is {right}."),
    "load": N_("The load at {force} is drawn as {drawn}, but it is {right}."),
    "reaction": N_("The reaction at {force} is drawn as {drawn}, but it is {right}."),
}
_WRONG_SENSE = {
    "bar": N_("The force in bar {force} is laid off the wrong way."),
    "load": N_("The load at {force} is laid off the wrong way."),
    "reaction": N_("The reaction at {force} is laid off the wrong way."),
}
_LEFT_OUT = {
    "bar": N_("The force in bar {force} is left out."),
    "load": N_("The load at {force} is left out."),
    "reaction": N_("The reaction at {force} is left out."),
}


def drawn_mistakes(marked: MarkedAttempt) -> list[Remark]:
    """The new mistakes, the first one first. After a wrong side, wrong reactions only follow from it."""
    pointing = Pointing(marked)
    found = [_wrong_side(pointing, side) for side in marked.sides if side.is_wrong]
    plan = marked.plan
    photo = marked.attempt.photo
    if plan is None:
        if len(marked.numbers) > 1:
            text = _("No line between your points is parallel to a load, so the load line cannot be found.")
            found.append(Remark(text, cause="load"))
        return found
    for fault in plan.faults:
        if not (fault.cause == "reaction" and marked.has_wrong_side):
            lit = (*pointing.own_points(fault.field), *map(pointing.owner, fault.links))
            found.append(Remark(_Account(marked, plan, fault).text(), lit, fault.cause))
    if photo and photo.has_scale and plan.misses_scale(marked.attempt.tolerance):
        text = _(
            "By the scale that you set, every force is drawn {factor} times as long as it should be.",
            factor=brief(abs(plan.fit.factor), 3),
        )
        found.insert(0, Remark(text, cause="scale"))
    return found or _wrongly_divided(marked)


def _wrong_side(pointing: Pointing, side: DrawnSide) -> Remark:
    first, second = map(pointing.action, side.forces)
    places = {"first": first, "second": second, "ray": roman(side.number + 1)}
    lit = tuple(Owner(POINTS["length"], str(end + 1)) for end in side.ends or ())
    if side.ray is None:
        text = _(
            "The side between the forces at {first} and {second} is not parallel to ray {ray}.", **places
        )
        return Remark(text, lit, "inexact")
    text = _(
        "The side between the forces at {first} and {second} is parallel to ray {used}, but should be "
        "parallel to ray {ray}.",
        used=roman(side.ray + 1),
        **places,
    )
    return Remark(text, lit, "parallel")


def _wrongly_divided(marked: MarkedAttempt) -> list[Remark]:
    """The mistake, if the polygon's own load line is divided into the reactions at the wrong point."""
    if marked.own_line is None or marked.funicular is None:
        return []
    ends = marked.own_line.ends
    forces = marked.funicular.forces
    places = marked.attempt.plan.places
    scale = np.abs(np.diff(ends)).sum() / np.abs(np.diff(forces.points[: forces.load_count + 1])).sum()
    right = ends[-1] + scale * np.diff(forces.points)[forces.load_count :]
    dividers = [index for index in marked.on_own_line if np.abs(ends - places[index]).min() > 0]
    if not dividers or np.abs(places[dividers][:, None] - right).min() <= scale * marked.reference.allowed:
        return []
    text = _("The reactions are not divided by the parallel to the closing line.")
    return [Remark(text, (plan_point(dividers[-1]),), "reaction")]


class _Account:
    """The sentences for one mistake in the force plan."""

    def __init__(self, marked: MarkedAttempt, plan: MarkedPlan, fault: Misstep) -> None:
        self._marked = marked
        self._placings = plan.replay.placings
        self._fault = fault
        self._pointing = Pointing(marked)

    def text(self) -> str:
        cause = self._fault.cause
        links = self._fault.links
        if not links:
            return self._without_a_line()
        if cause == "order":
            right, used = map(self._pointing.force, links)
            return _(
                "Going round the truss, the force at {right} comes where you have the force at {used}.",
                right=right,
                used=used,
            )
        if cause in ("load", "reaction"):
            return self._wrong_size()
        if cause == "missing":
            return self._left_out()
        if cause == "swapped":
            return self._mixed_up()
        if cause == "sign":
            return _WRONG_SENSE[links[0].kind](force=self._pointing.force(links[0]))
        return self._wrong_direction()

    @property
    def _drawn(self) -> complex:
        """The first line at fault, as the student has it."""
        start = self._fault.links[0].start
        begins = (
            self._placings[start].place if start in self._placings else self._marked.reference.points[start]
        )
        return complex(self._placings[self._fault.field].place - begins)

    def _without_a_line(self) -> str:
        field = self._fault.field
        if self._fault.cause != "inexact":
            return _("The marked point lies on none of the lines that could be drawn next.")
        text = _(
            "Point {point} is too far out: small errors have added up.", point=self._pointing.point(field)
        )
        return self._pointing.explained(text, field)

    def _wrong_size(self) -> str:
        link = self._fault.links[0]
        right = link.vector - link.fixed if self._fault.cause == "reaction" else link.vector
        drawn = self._drawn - link.vector + right
        is_turned = abs(unit(drawn) - unit(right)) > self._marked.attempt.tolerance

        def stated(force: complex) -> str:
            amount = self._marked.words.notation.amount(force)
            if is_turned:
                return _("{force} at {angle}°", force=amount, angle=brief(angle_of(force), 3))
            return amount

        return _WRONG_SIZE[link.kind](
            force=self._pointing.force(link), drawn=stated(drawn), right=stated(right)
        )

    def _left_out(self) -> str:
        pointing = self._pointing
        skipped, *others = self._fault.links
        text = _LEFT_OUT[skipped.kind](force=pointing.force(skipped))
        if not others:
            return text
        remedy = _(
            "The parallel to bar {bar} belongs through point {point}, at the other end of that force.",
            bar=pointing.force(others[0]),
            point=pointing.point(others[0].start),
        )
        return pointing.explained(paragraph(text, remedy), others[0].start)

    def _mixed_up(self) -> str:
        pointing = self._pointing
        fault = self._fault
        link = fault.links[0]
        places = {"bar": pointing.force(link), "right": pointing.point(link.start)}
        if fault.instead is not None:
            text = _(
                "The parallel to bar {bar} runs through point {used}, but belongs through point {right}.",
                used=pointing.point(fault.instead),
                **places,
            )
            return pointing.explained(text, fault.instead, link.start)
        other = fault.links[1]
        text = _(
            "The two parallels for point {point} have changed places. That to bar {bar} belongs through "
            "point {right}, and that to bar {other_bar} through point {other_right}.",
            point=pointing.point(fault.field),
            other_bar=pointing.force(other),
            other_right=pointing.point(other.start),
            **places,
        )
        return pointing.explained(text, fault.field, link.start, other.start)

    def _wrong_direction(self) -> str:
        pointing = self._pointing
        fault = self._fault
        link = fault.links[0]
        places = {
            "start": pointing.point(link.start),
            "end": pointing.point(fault.field),
            "bar": pointing.force(link),
        }
        if fault.instead is not None:
            text = _(
                "The line from point {start} to point {end} is parallel to bar {used}, but should be "
                "parallel to bar {bar}.",
                used=self._marked.words.label(fault.instead),
                **places,
            )
        else:
            text = _(
                "The line from point {start} to point {end} is {angle}° off the direction of bar {bar}.",
                angle=brief(degrees_off(self._drawn, link.way), 2),
                **places,
            )
        return pointing.explained(text, link.start, fault.field)
