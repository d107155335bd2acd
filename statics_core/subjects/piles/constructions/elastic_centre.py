"""The elastic centre of a plane group: a load through it only shifts the cap, and a couple only turns it."""

from collections.abc import Iterator

import numpy as np

from statics_core.base.geometry import Numbers, dot
from statics_core.base.report import Finding, note
from statics_core.base.text import N_, _, paragraph
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import Construction
from statics_core.kit.steps import Step

from ..cap import NEGLIGIBLE
from ..drawing import PileDrawing
from ..plane import PlaneGroup
from .classical import ClassicalWorking, ResultInstead
from .trials import DrawnTrial, draw_trials, round_amount

# A share of Σk times the square of the group's size, below which the piles do not resist a turn.
_NO_INERTIA = 1e-16


def inertia(group: PlaneGroup, point: complex) -> float:
    """The moment that turns the cap by 1 about this point."""
    moves = group.turning_about(point)
    return float(dot(moves, group.reacting(moves)).sum())


def _compression(group: PlaneGroup) -> Numbers:
    """The pile forces from the load's shift of the centre, and from its moment's turn about it."""
    centre = group.elastic_centre
    down, level = group.shifts
    resultants = np.array([down.resultant.along, level.resultant.along if level else 0j])
    downwards, to_the_right = np.linalg.lstsq(
        np.array([resultants.real, resultants.imag]),
        [group.resultant.real, group.resultant.imag],
        rcond=NEGLIGIBLE,
    )[0]
    resistance = inertia(group, centre)
    resists_turning = resistance > _NO_INERTIA * group.axial.sum() * group.size**2
    turn = group.moment_about(centre) / resistance if resists_turning else 0.0
    moves = complex(to_the_right, -downwards) + turn * group.turning_about(centre)
    return np.asarray(group.axial * dot(moves, group.ways))


class ElasticCentre(ClassicalWorking):
    """The cap is moved down and sideways on trial. The piles' two resultants meet at the centre."""

    def __init__(self, drawing: PileDrawing) -> None:
        super().__init__(drawing)
        self.compression = _compression(self.group)
        step = self.units.customary("movement")[1]
        self._trials = []
        captions = N_("{distance} down"), N_("{distance} to the right")
        for movement, caption in zip(self.group.shifts, captions, strict=True):
            if movement:
                amount = round_amount(self.group, movement, step)
                text = caption(distance=self.units.stated(amount, "movement"))
                self._trials.append(DrawnTrial(movement, amount, text))

    def draw_construction(self, canvas: Canvas) -> None:
        centre = self.group.elastic_centre
        draw_trials(canvas, self.group, self._trials, self.box, self.room_for(centre))
        canvas.layout.stage = "centre"
        if self.is_near(centre):
            self.mark(canvas.layout, "C", centre)

    def _about_centre(self) -> str:
        point = self.stated_point(self.group.elastic_centre)
        if len(self._trials) > 1:
            place = _("The resultants meet at the elastic centre C = {point}.", point=point)
        else:
            place = _("The elastic centre lies anywhere on this resultant, as at C = {point}.", point=point)
        return paragraph(
            place, _("A load through C only shifts the cap, and a couple only turns it about C.")
        )

    def notes(self) -> list[Finding]:
        return [note("elastic-centre", self._about_centre())]

    def construction_steps(self) -> Iterator[Step]:
        group = self.group
        stated = self.units.stated
        down, *sideways = (stated(trial.amount, "movement") for trial in self._trials)
        text = _(
            "Move the cap down by {distance}. Lay off the piles’ forces, and place their resultant with a "
            "funicular polygon.",
            distance=down,
        )
        yield Step(_("Cap moved down"), text, ("trial/0",))
        if sideways:
            text = _("Do the same for {distance} to the right.", distance=sideways[0])
            yield Step(_("Cap moved sideways"), text, ("trial/1",))
        yield Step(_("Elastic centre"), self._about_centre(), ("centre",))
        text = _(
            "Move the load to C, adding M = {moment}. With each pile’s arm e about C, J = Σk·e² = {inertia} "
            "and P = k·(u·t + e·M/J), where u is the pile’s direction and t the cap’s shift.",
            moment=stated(group.moment_about(group.elastic_centre), "moment"),
            inertia=stated(inertia(group, group.elastic_centre), "moment"),
        )
        yield Step(_("Pile forces"), text)


ELASTIC_CENTRE = Construction("elastic-centre", N_("Elastic centre"), ElasticCentre, instead=ResultInstead)
