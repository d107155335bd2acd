"""The check of a flexible footing: the bending line from elastic weights must meet the settlements."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Numbers
from statics_core.base.numerals import brief
from statics_core.base.report import Finding, Owner, note
from statics_core.base.rounding import round_near
from statics_core.base.text import N_, _, paragraph
from statics_core.drawing.figure import Measure
from statics_core.drawing.rays import Pencil
from statics_core.drawing.sketch import Sketch
from statics_core.kit.construction import Construction, PlanShares, SecondPlan
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.steps import Step, side_steps
from statics_core.statics.funicular import load_line

from ..answer import BeamAnswer
from ..drawing import FootingDrawing
from ..results import RAYS
from .beam import BeamWorking
from .diagrams import MOST_SEPARATE_PANELS, next_diagram
from .ohde import OHDE_METHOD
from .polygons import BeamFunicular, draw_load_line, draw_pole, draw_sides, traced_sides
from .springs import SPRING_METHOD
from .straight_line import STRAIGHT_METHOD
from .tables import PanelSeries

_WEIGHTS = Pencil("weights", "′", "second-funicular", "second-ray")
# The diagram's height, as a share of the footing's length.
_HEIGHT = 0.17
# A footing that sags by less than this share of its settlement is straight.
_STRAIGHT = 1e-9
# The share of the greatest sag within which the line meets the settlements.
_MEETS = 1e-4
_MOST_NAMED_WEIGHTS = 8


def elastic_weights(answer: BeamAnswer, length: float) -> Numbers:
    """The moment area, shared out to the inner centres by the lever rule.

    With loads at centres only, that is a·(M₋₁ + 4M + M₊₁)/6.
    """
    centres = answer.centres
    actions = answer.actions
    cuts = np.union1d(centres, np.clip(actions.places, centres[0], centres[-1]))
    halves = np.tile(np.diff(cuts) / 2, 2)
    gauss = np.tile(cuts[:-1], 2) + halves * (1 + np.repeat([-1, 1], len(cuts) - 1) / np.sqrt(3))
    levers = np.maximum(1 - np.abs(gauss - centres[1:-1, None]) / (centres[1] - centres[0]), 0.0)
    return np.asarray(levers @ (halves * actions.moments(gauss, length)[0]))


def _bending_polygon(centres: Numbers, weights: Numbers, distance: float) -> BeamFunicular:
    """The funicular polygon of the weights, with the pole at the height that levels its closing line."""
    points = load_line(-1j * weights)
    pole = complex(distance, -weights @ (centres[-1] - centres[1:-1]) / (centres[-1] - centres[0]))
    return BeamFunicular(points, pole, traced_sides(centres[1:-1], points, pole, centres[0], centres[-1]))


class BendingCheck(NamedTuple):
    """The elastic weights and their polygon, beside the `sags` of the settlements from their chord.

    Both are drawn `enlarged` so many times.
    """

    weights: Numbers
    sags: Numbers
    enlarged: float
    polygon: BeamFunicular

    @property
    def drawn_sags(self) -> Numbers:
        """The sags as they are read off the polygon."""
        sides = self.polygon.sides
        return np.asarray(-np.append(sides[:, 0], sides[-1, 1]).imag / self.enlarged)


class BendingLine(BeamWorking):
    """The beam on the best soil that is given. If it does not bend, its usual diagrams are shown."""

    plans = PlanShares(leading="length", second=SecondPlan(N_("Elastic weights"), "moment area"))
    roles = {
        **BeamWorking.roles,
        "second-funicular": N_("Bending line"),
        "point": N_("Settlement from its chord"),
    }
    convention = N_(
        "Sagging and downward settlement s are positive. The elastic weights W are parts of the moment "
        "area, and their pole distance is EI over the enlargement."
    )

    def __init__(self, drawing: FootingDrawing) -> None:
        has_only_springs = drawing.footing.bed_modulus and not drawing.footing.soil_modulus
        super().__init__(drawing, SPRING_METHOD if has_only_springs else OHDE_METHOD, STRAIGHT_METHOD)

    @cached_property
    def _check(self) -> BendingCheck | None:
        answer = self._answer
        footing = self._footing
        if answer is None or answer.settlements is None or not footing.stiffness or footing.panels < 3:
            return None
        settlements = answer.settlements
        weights = elastic_weights(answer, footing.length)
        sags = settlements - np.linspace(settlements[0], settlements[-1], len(settlements))
        if (
            self._polygon is None
            or not weights.any()
            or np.ptp(sags) <= _STRAIGHT * np.abs(settlements).max()
        ):
            return None
        needed = float(np.ptp(sags)) / (_HEIGHT * footing.length)
        enlarged = 1 / self.drawing.diagram_scale("bending", 1 / round_near(1 / needed), needed)
        polygon = _bending_polygon(answer.centres, weights, footing.stiffness / enlarged)
        return BendingCheck(weights, sags, enlarged, polygon)

    def _draw_diagrams(self, layout: Sketch, answer: BeamAnswer) -> None:
        if (check := self._check) is None:
            super()._draw_diagrams(layout, answer)
            return
        below = self._draw_moments(layout, answer, self._draw_settlement(layout, answer, 0.0))
        rise = max(-float(check.sags.min()), 0.0) * check.enlarged
        layout.stage = "bending"
        next_diagram(layout, _("Bending line, enlarged {times} times", times=check.enlarged), below, rise)
        draw_sides(layout, check.polygon, _WEIGHTS)
        layout.stage = "check"
        layout.lines("closing-line", answer.centres[[0, -1]])
        points = answer.centres - 1j * check.enlarged * check.sags
        for index in range(0, len(points), 1 + len(points) // MOST_SEPARATE_PANELS):
            layout.dots("point", points[index], Owner("panel", str(index + 1)))
        peak = int(np.abs(check.sags).argmax())
        text = self._units.stated(check.sags[peak], "movement")
        layout.label("diagram-text", text, points.item(peak), -1j if check.sags[peak] > 0 else 1j)

    def _draw_plan(self, plan: Sketch, answer: BeamAnswer) -> None:
        if (check := self._check) is None:
            return
        count = len(check.weights)
        owners: list[Owner | None] = [Owner("panel", str(index + 2)) for index in range(count)]
        texts = [brief(abs(weight)) if count <= _MOST_NAMED_WEIGHTS else "" for weight in check.weights]
        plan.stage = "weights"
        draw_load_line(plan, check.polygon.points, ["load"] * count, owners, texts)
        plan.stage = "weights-pole"
        text = f"EI/{brief(check.enlarged)} = {self._units.stated(check.polygon.pole.real, 'moment area')}"
        draw_pole(plan, check.polygon, _WEIGHTS, text, RAYS in self.drawing.setting.shown)

    def _verdict(self, check: BendingCheck) -> Finding:
        greatest = float(np.abs(check.sags).max())
        misfit = float(np.abs(check.drawn_sags - check.sags).max()) / greatest
        sag = _("They lie up to {sag} off their chord.", sag=self._units.stated(greatest, "movement"))
        if misfit < _MEETS:
            return note("line-meets", paragraph(_("The bending line meets the settlements."), sag))
        text = _("The bending line misses the settlements by {misfit} %.", misfit=brief(100 * misfit, 2))
        return note("line-misses", paragraph(text, sag))

    def _note(self, answer: BeamAnswer) -> Finding:
        verdict = self._verdict(self._check) if self._check else note("no-bending", self.placeholder("force"))
        return note(verdict.key, paragraph(self._summary(answer), verdict.text))

    def _closing_steps(self, answer: BeamAnswer) -> Iterator[Step]:
        """The last steps. Where there is nothing to check, one step says why."""
        yield Step(_("The check"), self.placeholder("force"))

    def steps(self) -> Iterator[Step]:
        if (check := self._check) is None:
            yield from super().steps()
            return
        text = _("Check that the beam, under these moments, bends as it has settled.")
        yield Step(_("The task"), text, ("task", "settlement", "sides", "moments", "others"))
        text = _(
            "Share the moment area out to the inner centres by the lever rule: W = a·(M′ + 4M + M″)/6 "
            "where the polygon is straight between them. Lay off these weights, sagging downwards."
        )
        yield Step(_("Elastic weights"), text, ("weights",))
        text = _(
            "Take the pole distance EI/{times}, which enlarges the line as many times.", times=check.enlarged
        )
        yield Step(_("The pole"), text, ("weights-pole",))
        start = _("Start under the centre of panel {panel}.", panel=1)
        ends = {
            index: _("It ends under the centre of panel {panel}.", panel=index + 2)
            for index in range(len(check.polygon.sides))
        }
        yield from side_steps("bending", start, ends, _WEIGHTS.owner, _WEIGHTS.prime)
        text = _("Carry the settlements from their chord to the closing line.")
        yield Step(_("The check"), paragraph(text, self._verdict(check).text), ("check",))

    def _series(self, answer: BeamAnswer) -> list[PanelSeries]:
        if (check := self._check) is None:
            return super()._series(answer)
        return [
            PanelSeries("moment", "M", "moment", answer.moments),
            PanelSeries("weight", "W", "moment area", np.pad(check.weights, 1)),
            PanelSeries("drawn-sag", _("Drawn"), "movement", check.drawn_sags),
            PanelSeries("sag", _("s − chord"), "movement", check.sags),
        ]

    def placeholder(self, measure: Measure) -> str:
        if self._answer is None or self._answer.settlements is None:
            return _("The elastic weights appear here once the footing rests on soil that settles.")
        if self._footing.stiffness is None:
            return _("A rigid footing does not bend. Give it a stiffness EI.")
        return _("The footing does not bend between the centres of its panels.")

    def drag(self, grab: Grab) -> Drag | None:
        if grab.measure == "force":
            raise InputError(_("The elastic weights and their pole follow from the moments and EI."))
        return super().drag(grab)


BENDING_LINE = Construction("bending-line", N_("Bending line from elastic weights"), BendingLine)
