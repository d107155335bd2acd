"""Gruber's construction of the pole, the point about which the cap of a plane group turns."""

from collections.abc import Iterator

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Numbers, dot, intersect, unit
from statics_core.base.report import Finding, note
from statics_core.base.text import N_, _
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import Construction
from statics_core.kit.steps import Step

from ..drawing import PileDrawing
from .classical import ClassicalWorking, ResultInstead
from .trials import DrawnTrial, draw_trials, round_amount

_MILLIRADIAN = 1e-3
# The names of the two points, and their places along the load's line as shares of the group's size.
_PIVOTS = {"A": -0.75, "B": 0.5}


class GrubersPole(ClassicalWorking):
    """The cap is turned on trial about two points of the load's line. The resultants meet at the pole."""

    def __init__(self, drawing: PileDrawing) -> None:
        super().__init__(drawing)
        if drawing.cap.mechanisms:
            raise CannotConstruct(_("The piles leave the cap free to move, so it has no definite pole."))
        if (action := self.group.action) is None:
            raise CannotConstruct(
                _("The load is a couple, which has no line of action. Its pole is the elastic centre.")
            )
        way = complex(unit(action.along))
        self._pivots = {name: action.point + share * self.group.size * way for name, share in _PIVOTS.items()}
        self._trials = [self._turned_about(name, point) for name, point in self._pivots.items()]
        first, second = (trial.movement.resultant for trial in self._trials)
        # None if the cap shifts without turning.
        self._pole = intersect(*first, *second)
        self.compression = self._compression()

    def _turned_about(self, name: str, point: complex) -> DrawnTrial:
        obstacle = N_(
            "The piles’ forces have no resultant when the cap turns about a point of the load’s line."
        )
        movement = self.group.trial(self.group.turning_about(point), obstacle)
        amount = round_amount(self.group, movement, _MILLIRADIAN)
        caption = _("{angle} mrad about {point}", angle=amount / _MILLIRADIAN, point=name)
        return DrawnTrial(movement, amount, caption)

    def _compression(self) -> Numbers:
        """The forces of a turn about the pole, scaled until they equal the load."""
        group = self.group
        shift = 1j * self._trials[0].movement.resultant.along
        moves = shift if self._pole is None else group.turning_about(self._pole)
        closing = group.reacting(moves).sum()
        return np.asarray(
            group.axial * dot(moves, group.ways) * dot(group.resultant, closing) / abs(closing) ** 2
        )

    def draw_construction(self, canvas: Canvas) -> None:
        layout = canvas.layout
        layout.stage = "pivots"
        layout.lines("action-line", list(self._pivots.values()))
        for name, point in self._pivots.items():
            self.mark(layout, name, point)
        draw_trials(
            canvas, self.group, self._trials, self.box, self.room_for(self._pole, *self._pivots.values())
        )
        layout.stage = "centre"
        if self.is_near(self._pole):
            self.mark(layout, "O", self._pole)

    def _about_pole(self) -> str:
        if self._pole is None:
            return _("The two resultants are parallel, so the cap shifts without turning.")
        return _(
            "The two resultants meet at the pole O = {point}, about which the cap turns.",
            point=self.stated_point(self._pole),
        )

    def notes(self) -> list[Finding]:
        return [note("pole", self._about_pole())]

    def construction_steps(self) -> Iterator[Step]:
        yield Step(_("Two points"), _("Choose two points A and B on the load’s line of action."), ("pivots",))
        text = _(
            "Turn the cap by {angle} mrad about A. Each pile’s weight is k times its arm about A. Add the "
            "weights, and place their resultant.",
            angle=self._trials[0].amount / _MILLIRADIAN,
        )
        yield Step(_("Weights for A"), text, ("trial/0",))
        yield Step(_("Weights for B"), _("Do the same for B."), ("trial/1",))
        yield Step(_("The pole"), self._about_pole(), ("centre",))
        text = _(
            "The forces k·e, with the arms e about O, add up parallel to the load. Scale them until they "
            "equal it."
        )
        yield Step(_("Pile forces"), text)


POLE = Construction("pole", N_("Pole of the cap, by Gruber"), GrubersPole, instead=ResultInstead)
