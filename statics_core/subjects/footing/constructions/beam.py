"""What the beam methods share: pressure, settlement and moments by one, with the others beside it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.numerals import brief, in_a_row
from statics_core.base.report import Finding, Owner, Remedy, fault, note
from statics_core.base.rounding import round_down, round_near
from statics_core.base.text import N_, _, joined, ngettext, paragraph
from statics_core.base.units import rounded_default
from statics_core.drawing.figure import Measure
from statics_core.drawing.keys import LegendEntry
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import PlanShares, Working
from statics_core.kit.edits import Drag, Edit, Grab
from statics_core.kit.entries import on_step
from statics_core.kit.reports import Report
from statics_core.kit.steps import Step, side_steps

from ..answer import BeamAnswer
from ..drawing import FootingDrawing
from ..model import Footing, FootingInputs, Method, changed_footing
from ..results import METHOD_NAMES, OTHERS, RAYS
from ..side_view import side_resultant
from .diagrams import BESIDE, moment_diagram, next_diagram, pressure_diagram, settlement_diagram
from .polygons import FORCES, BeamFunicular, draw_load_line, draw_pole, moment_polygon
from .pressure_scale import PressureScale
from .tables import PanelSeries, comparison_table, panel_table

# A modulus E* to start from, in kN/m².
MEDIUM_SOIL = 20_000.0
# The diagrams' heights, as shares of the footing's length.
_PRESSURE = 0.17
_SETTLEMENT = 0.11
_MOMENTS = 0.26
# Shares of all loads: the least pole distance, and the forces that are not worth a polygon.
_LEAST_DISTANCE = 1e-6
_CANCELLED = 1e-7
_MOST_NAMED_PANELS = 8
_POLE = Owner("pole", FORCES.name)


@dataclass(frozen=True)
class BeamMethod:
    """What one way of finding the pressure has to say: how it works, and what to know of its answer."""

    key: Method
    has_data: Callable[[Footing], bool]
    explain: Callable[[Footing], str]
    about_contact: Callable[[FootingDrawing, BeamAnswer], str]


def explain_panels(footing: Footing, soil: str) -> str:
    """How a beam on soil that settles is solved. `soil` is a sentence that says how that soil behaves."""
    return paragraph(
        ngettext("Cut the base into {count} panel.", "Cut the base into {count} panels.", footing.panels),
        soil,
        _(
            "At each inner panel the beam must bend as the soil does; with the two conditions of "
            "equilibrium, that gives the pressures."
        ),
    )


def about_panels(footing: Footing, answer: BeamAnswer) -> str:
    """Say under how many panels the footing has lifted off, and under how many the soil yields."""
    said = []
    if lifted := int((answer.pressures == 0).sum()):
        said.append(
            ngettext(
                "The footing lifts off at {lifted} panel.",
                "The footing lifts off at {lifted} panels.",
                lifted,
                lifted=lifted,
            )
        )
    if yielded := int((answer.pressures == footing.limit).sum()):
        said.append(
            ngettext(
                "The soil yields under {yielded} panel.",
                "The soil yields under {yielded} panels.",
                yielded,
                yielded=yielded,
            )
        )
    return paragraph(*said)


class BeamWorking(Working[FootingDrawing]):
    """The footing as a beam, by the `wanted` method or, if that has no answer, by the `fallback`."""

    plans = PlanShares(leading="length")
    about = {"ray": N_("A ray, and the side of the funicular polygon that is parallel to it.")}
    roles = {
        "reaction": N_("Soil’s force"),
        "funicular": N_("Funicular polygon"),
        "lead": N_("Soil’s surface"),
        "gaping": N_("Base lifts off"),
        "resultant": N_("Resultant"),
    }
    convention = N_(
        "Compression, sagging and downward settlement s are positive. The pressure q is the mean across the "
        "width. Each panel’s force is drawn less the spread loads on it."
    )

    def __init__(self, drawing: FootingDrawing, wanted: BeamMethod, fallback: BeamMethod) -> None:
        super().__init__(drawing)
        answers = drawing.results.answers
        self._footing = drawing.footing
        self._loading = drawing.results.loading
        self._units = drawing.units
        self._wanted = wanted
        self._method = wanted if wanted.key in answers else fallback
        self._answer = answers.get(self._method.key)
        self._others = {
            key: answer
            for key, answer in answers.items()
            if key != self._method.key and OTHERS in drawing.setting.shown
        }
        self._drawn_answers = [self._answer, *self._others.values()] if self._answer else []
        greatest = max((float(one.profile.imag.max()) for one in self._drawn_answers), default=None)
        self._scale = PressureScale(drawing, greatest, _PRESSURE * self._footing.length)
        if self._answer:
            self._distance = self._footing.pole_distance or self._usual_distance(self._answer)

    def _moment_range(self) -> tuple[float, float]:
        """The sizes of the greatest sagging and hogging moments that are drawn."""
        answers = self._drawn_answers
        return max(one.sagging.moment for one in answers), -min(one.hogging.moment for one in answers)

    def _usual_distance(self, answer: BeamAnswer) -> float:
        """A round pole distance at which the moments fit their diagram, and no ray is very steep."""
        shear = float(np.abs(np.cumsum(answer.actions.forces)).max(initial=0.0))
        needed = sum(self._moment_range()) / (_MOMENTS * self._footing.length)
        usual = round_near(max(needed, 0.2 * shear, _LEAST_DISTANCE * self._loading.gross))
        return self.drawing.diagram_scale("pole", usual, needed)

    @cached_property
    def _polygon(self) -> BeamFunicular | None:
        """The funicular polygon of the moments; None if pressure and load cancel everywhere."""
        answer = self._answer
        if answer is None or np.abs(answer.actions.forces).sum() <= _CANCELLED * self._loading.gross:
            return None
        return moment_polygon(answer.actions, self._distance, self._footing.length)

    def draw(self, canvas: Canvas) -> None:
        footing = self._footing
        self.drawing.paint(canvas)
        if self._answer is None:
            canvas.layout.shift = complex(footing.left + footing.length / 2, footing.base)
            side_resultant(canvas.layout, footing, self._loading)
            return
        canvas.layout.shift = complex(*footing.start)
        self._draw_diagrams(canvas.layout, self._answer)
        self._draw_plan(canvas.plan, self._answer)

    def _draw_diagrams(self, layout: Sketch, answer: BeamAnswer) -> None:
        scale = self._scale
        layout.stage = "pressure"
        pressure_diagram(
            layout, self._footing, self._method.key, answer, self._others, scale.per_depth, self._units
        )
        scale.draw_limit(layout, 0.0)
        self._draw_moments(layout, answer, self._draw_settlement(layout, answer, scale.room))

    def _draw_settlement(self, layout: Sketch, answer: BeamAnswer, below: float) -> float:
        """Draw the settlements under a diagram of the depth `below`. Returns the depth of the last drawn."""
        if answer.settlements is None:
            return below
        values = np.concatenate(
            [one.settlements for one in self._drawn_answers if one.settlements is not None]
        )
        sunk = max(float(values.max()), 0.0)
        lifted = max(-float(values.min()), 0.0)
        needed = (sunk + lifted) / (_SETTLEMENT * self._footing.length * (1.5 if lifted else 1))
        per_depth = self.drawing.diagram_scale("settlement", needed, needed)
        title = _("Settlement s [{unit}]", unit=self._units.customary("movement")[0])
        layout.stage = "settlement"
        next_diagram(layout, title, below, lifted / per_depth)
        settlement_diagram(layout, self._footing, answer, self._others, per_depth, self._units)
        return sunk / per_depth

    def _draw_moments(self, layout: Sketch, answer: BeamAnswer, below: float) -> float:
        """Draw the moments under a diagram of the depth `below`. Returns the depth of the last drawn."""
        if self._polygon is None:
            return below
        depth, rise = (moment / self._distance for moment in self._moment_range())
        layout.stage = "sides"
        next_diagram(layout, _("Moment M = H·y"), below, rise)
        moment_diagram(layout, self._footing, answer, self._others, self._polygon, self._units)
        return depth

    def _draw_plan(self, plan: Sketch, answer: BeamAnswer) -> None:
        if (polygon := self._polygon) is None:
            return
        actions = answer.actions
        stated = self._units.stated
        are_loads = [owner is not None and owner.kind != "panel" for owner in actions.owners]
        names_panels = len(are_loads) - sum(are_loads) <= _MOST_NAMED_PANELS

        def label(force: float, owner: Owner | None) -> str:
            if owner and owner.kind == "column":
                return stated(abs(force), "force")
            return brief(abs(force)) if names_panels else ""

        texts = list(map(label, actions.forces.tolist(), actions.owners))
        roles = [
            "load" if force < 0 or is_load else "reaction"
            for force, is_load in zip(actions.forces, are_loads, strict=True)
        ]
        plan.stage = "load-line"
        draw_load_line(plan, polygon.points, roles, list(actions.owners), texts)
        plan.stage = "pole"
        text = f"H = {stated(self._distance, 'force')}"
        draw_pole(plan, polygon, FORCES, text, RAYS in self.drawing.setting.shown)

    def _about_moments(self, answer: BeamAnswer) -> str:
        stated = self._units.stated
        peaks = [
            _(
                "{moment} at x = {place}",
                moment=stated(moment, "moment"),
                place=stated(self._footing.left + place, "length"),
            )
            for place, moment in (answer.sagging, answer.hogging)
            if moment
        ]
        if not peaks:
            return _("There is no bending moment.")
        return _("The bending moment reaches {peaks}.", peaks=joined(peaks))

    def _summary(self, answer: BeamAnswer) -> str:
        said = [_("Method: {method}.", method=METHOD_NAMES[self._method.key]), self._about_moments(answer)]
        if answer.settlements is not None:
            greatest = self._units.stated(answer.settlements.max(), "movement")
            said.append(_("The footing settles by up to {settlement}.", settlement=greatest))
        return paragraph(*said)

    def _note(self, answer: BeamAnswer) -> Finding:
        said = [self._summary(answer), self._method.about_contact(self.drawing, answer)]
        if (rigid := self.drawing.results.rigid) and rigid.eccentricity.imag:
            said.append(
                _("The resultant lies off the long axis. The kern shows the pressure across the width.")
            )
        return note(self._method.key, paragraph(*said))

    def _give_soil(self) -> Edit:
        modulus = rounded_default(MEDIUM_SOIL, "pressure", self._units)
        return Edit(_("Set soil modulus"), changed_footing(self._footing, soil_modulus=modulus))

    def _findings(self) -> list[Finding]:
        found = self.drawing.results.findings([])
        if not self._wanted.has_data(self._footing):
            text = _("This method needs the soil’s modulus E*. Without it, the straight line is shown.")
            found.append(
                fault("no-soil", text, Remedy("medium-soil", _("Try a medium soil"), self._give_soil))
            )
        if self._answer:
            found.append(self._note(self._answer))
        return found

    def steps(self) -> Iterator[Step]:
        if self._answer is None:
            raise CannotConstruct(_("There are no steps: the soil does not carry the footing."))
        yield from self._soil_steps(self._answer)
        yield from self._closing_steps(self._answer)

    def _soil_steps(self, answer: BeamAnswer) -> Iterator[Step]:
        """The task, and the steps that find the pressure and the settlement."""
        yield Step(
            _("The task"), _("Find the pressure under the footing, and its bending moments."), ("task",)
        )
        text = paragraph(
            self._method.explain(self._footing), self._method.about_contact(self.drawing, answer)
        )
        yield Step(_("The pressure"), text, ("pressure",))
        if answer.settlements is not None:
            text = _("Add up how far each panel’s pressure makes the soil sink. That is the settlement.")
            yield Step(_("The settlement"), text, ("settlement",))

    def _closing_steps(self, answer: BeamAnswer) -> Iterator[Step]:
        """The steps that draw the moments as a funicular polygon."""
        if self._polygon is None:
            return
        text = _(
            "From left to right, lay off the loads downwards and the soil’s force on each strip, less the "
            "spread loads there, upwards. The load line ends where it began."
        )
        yield Step(_("Load line"), text, ("load-line",))
        text = _(
            "Choose a pole level with the start, at H = {distance}. Draw the rays.",
            distance=self._units.stated(self._distance, "force"),
        )
        if answer.actions.couples.any():
            text = paragraph(text, _("Where a couple acts, the polygon will jump by the couple over H."))
        yield Step(_("The pole"), text, ("pole",))
        ends = [_("It ends on the next line of action.")] * len(answer.actions.places)
        ends.append(_("It ends under the right end of the footing."))
        start = _("Start under the left end of the footing.")
        yield from side_steps("sides", start, dict(enumerate(ends)), FORCES.owner)
        text = _(
            "The last side is in line with the first, so the polygon closes. Its intercept y times H is the "
            "moment."
        )
        yield Step(_("The moments"), paragraph(text, self._about_moments(answer)), ("moments",))
        if self._others:
            names = joined(str(METHOD_NAMES[key]) for key in self._others)
            text = _("Draw the other methods with the same pole: {methods}.", methods=names)
            yield Step(_("The other methods"), text, ("others",))

    def _series(self, answer: BeamAnswer) -> list[PanelSeries]:
        """The values that the table and the status bar give for each panel."""
        series = [
            PanelSeries("x", "x", "length", self._footing.left + answer.centres),
            PanelSeries("pressure", "q", "pressure", answer.pressures),
        ]
        if answer.settlements is not None:
            series.append(PanelSeries("settlement", "s", "movement", answer.settlements))
        return [*series, PanelSeries("moment", "M", "moment", answer.moments)]

    def report(self) -> Report:
        results = self.drawing.results
        setting = self.drawing.setting
        tables = []
        if self._answer:
            caption = _("Panels: {method}", method=METHOD_NAMES[self._method.key])
            tables.append(panel_table(self._series(self._answer), setting, caption))
            tables.append(comparison_table(self._footing, results.answers, setting))
        tables.append(self.drawing.base_table((_("Bed k"), results.bed_modulus, "bed modulus")))
        return replace(
            self.drawing.report(), tables=tables, findings=self._findings(), convention=str(self.convention)
        )

    def legend(self) -> list[LegendEntry]:
        return [
            LegendEntry(
                "diagram", f"{METHOD_NAMES[self._method.key]}: q [{self._units.customary('pressure')[0]}]"
            ),
            *(LegendEntry(BESIDE[key], str(METHOD_NAMES[key])) for key in self._others),
            *super().legend(),
        ]

    def placeholder(self, measure: Measure) -> str:
        if self._answer:
            return _("Pressure and load cancel everywhere, so there is no force to lay off.")
        return _("The force plan appears here once the soil carries the footing.")

    def describe(self, owner: Owner) -> str | None:
        if owner.kind == "panel" and self._answer and int(owner.name) <= self._footing.panels:
            values = in_a_row(
                f"{one.title} = {self._units.stated(one.values[int(owner.name) - 1], one.quantity)}"
                for one in self._series(self._answer)
            )
            return _("Panel {name}: {values}.", name=owner.name, values=values)
        if owner == _POLE:
            return _("The pole. Drag it to change H; the moments H·y stay the same.")
        return super().describe(owner)

    @property
    def reset_pole(self) -> Callable[[], FootingInputs] | None:
        footing = self._footing
        return (lambda: changed_footing(footing, pole_distance=None)) if footing.pole_distance else None

    def drag(self, grab: Grab) -> Drag | None:
        if grab.owner != _POLE:
            return self._scale.drag_limit(grab)

        # The pole stays level with the start of the load line, so that the closing line stays level too.
        def move(to: complex, rounded: bool) -> FootingInputs:
            distance = max(on_step(to.real, grab.scale, rounded), round_down(2 / grab.scale))
            return changed_footing(self._footing, pole_distance=distance)

        return Drag(_("Move pole"), complex(self._distance), move)
