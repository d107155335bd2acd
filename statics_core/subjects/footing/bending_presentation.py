"""The check of a flexible footing: the bending line from elastic weights must be the settlement trough."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Numbers
from statics_core.base.numerals import brief
from statics_core.base.report import Owner
from statics_core.base.rounding import round_near
from statics_core.base.text import N_
from statics_core.base.units import Quantity
from statics_core.drawing.figure import Measure
from statics_core.drawing.keys import LegendEntry
from statics_core.drawing.sketch import Sketch
from statics_core.kit.construction import SecondPlan
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.steps import Step, side_steps

from .answer import Answer
from .beam_presentation import BeamPresentation
from .bedding import elastic_weights
from .diagrams import bending_diagram, next_diagram
from .polygons import WEIGHTS, Polygon, bending_polygon, draw_load_line, draw_pole
from .results import RAYS

# A share of the footing's length.
_BENDING = 0.17


class Check(NamedTuple):
    """`sags` are the settlements from their chord, and `enlarged` is the scale at which they are drawn."""

    weights: Numbers
    sags: Numbers
    enlarged: float
    polygon: Polygon

    @property
    def drawn_sags(self) -> Numbers:
        sides = self.polygon.sides
        return np.asarray(-np.append(sides[:, 0], sides[-1, 1]).imag / self.enlarged)


class BendingPresentation(BeamPresentation):
    second_plan = SecondPlan(N_("Elastic weights"), "moment area")
    convention = (
        "Sagging and downward settlement are positive. The elastic weights W are parts of the moment area, "
        "and their pole distance is EI over the enlargement."
    )

    @cached_property
    def _check(self) -> Check | None:
        answer, footing = self._answer, self._footing
        if answer is None or answer.settlements is None or not footing.stiffness or footing.panels < 3:
            return None
        settlements, weights = answer.settlements, elastic_weights(answer, footing.length)
        sags = settlements - np.linspace(settlements[0], settlements[-1], len(settlements))
        if self._polygon is None or not weights.any() or np.ptp(sags) <= 1e-9 * np.abs(settlements).max():
            return None
        needed = float(np.ptp(sags)) / (_BENDING * footing.length)
        enlarged = 1 / self._held("bending", 1 / round_near(1 / needed), needed)
        polygon = bending_polygon(answer.centres, weights, footing.stiffness / enlarged)
        return Check(weights, sags, enlarged, polygon)

    def _draw_diagrams(self, layout: Sketch, answer: Answer) -> None:
        if (check := self._check) is None:
            super()._draw_diagrams(layout, answer)
            return
        below = self._draw_moments(layout, answer, self._draw_settlement(layout, answer, 0.0))
        rise = max(-float(check.sags.min()), 0.0) * check.enlarged
        layout.stage = "bending"
        next_diagram(layout, f"Bending line, enlarged {brief(check.enlarged)} times", below, rise)
        bending_diagram(layout, answer.centres, check.sags, check.polygon, check.enlarged, self._units)

    def _draw_plan(self, plan: Sketch, answer: Answer) -> None:
        if (check := self._check) is None:
            return
        count, polygon = len(check.weights), check.polygon
        owners: list[Owner | None] = [Owner("panel", str(index + 2)) for index in range(count)]
        texts = [brief(abs(weight)) * (count <= 8) for weight in check.weights]
        plan.stage = "weights"
        draw_load_line(plan, polygon.points, ["load"] * count, owners, texts)
        plan.stage = "weights-pole"
        text = f"EI/{brief(check.enlarged)} = {self._units.stated(polygon.pole.real, 'moment area')}"
        draw_pole(plan, polygon, WEIGHTS, text, RAYS in self._setting.shown)

    def _verdict(self, check: Check) -> str:
        greatest = float(np.abs(check.sags).max())
        misfit = float(np.abs(check.drawn_sags - check.sags).max()) / greatest
        fits = (
            "meets the settlements"
            if misfit < 1e-4
            else f"misses the settlements by {brief(100 * misfit, 2)} %"
        )
        return f"The bending line {fits}, up to {self._units.stated(greatest, 'movement')} off their chord."

    def _notes(self, answer: Answer) -> list[str]:
        return [
            self._summary(answer),
            self._verdict(self._check) if self._check else self.placeholder("force"),
        ]

    def _steps(self) -> Iterator[Step]:
        if (check := self._check) is None:
            yield from (
                step for step in super()._steps() if step.draws[0] in ("task", "pressure", "settlement")
            )
            yield Step("The check", self.placeholder("force"))
            return
        text = "Check that the beam, under these moments, bends as it has settled."
        yield Step("The task", text, ("task", "settlement", "sides", "moments", "others"))
        text = (
            "Share the moment area out to the inner centres by the lever rule: W = a·(M′ + 4M + M″)/6 "
            "where the polygon is straight between them. Lay off these weights, sagging downwards."
        )
        yield Step("Elastic weights", text, ("weights",))
        text = f"Take the pole distance EI/{brief(check.enlarged)}, which enlarges the line as many times."
        yield Step("The pole", text, ("weights-pole",))
        ends = {index: f"the centre of panel {index + 2}" for index in range(len(check.polygon.sides))}
        yield from side_steps("bending", "at the centre of panel 1", ends, WEIGHTS.owner, WEIGHTS.prime)
        text = f"Carry the settlements from their chord to the closing line. {self._verdict(check)}"
        yield Step("The check", text, ("check",))

    def _series(self, answer: Answer) -> dict[str, tuple[Quantity, Any]]:
        if (check := self._check) is None:
            return super()._series(answer)
        return {
            "M": ("moment", answer.moments),
            "W": ("moment area", np.pad(check.weights, 1)),
            "Line": ("movement", check.drawn_sags),
            "s − chord": ("movement", check.sags),
        }

    def legend(self) -> list[LegendEntry]:
        own = LegendEntry("second-funicular", "Bending line"), LegendEntry("point", "s from its chord")
        return [*super().legend(), *own]

    def placeholder(self, measure: Measure) -> str:
        if self._answer is None or self._answer.settlements is None:
            return "The elastic weights appear here once the footing rests on soil that settles."
        if self._footing.stiffness is None:
            return "A rigid footing does not bend; give it a stiffness EI."
        return "The footing does not bend between the centres of its panels."

    def drag(self, grab: Grab) -> Drag:
        if grab.measure == "force":
            raise InputError("the elastic weights and their pole follow from the moments and EI.")
        return super().drag(grab)
