"""The footing as a beam: pressure, settlement and moments by one method, with the others beside it."""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.numerals import brief
from statics_core.base.report import Finding, Owner, Severity, Table
from statics_core.base.rounding import round_near
from statics_core.base.text import joined
from statics_core.base.units import Quantity, counted, rounded_default
from statics_core.drawing.figure import Measure
from statics_core.drawing.keys import LegendEntry
from statics_core.drawing.sketch import Sketch
from statics_core.kit.edits import Drag, Edit, Grab
from statics_core.kit.interface import Presentation
from statics_core.kit.layer import Setting
from statics_core.kit.steps import Step, side_steps

from .answer import Answer
from .diagrams import BESIDE, moment_diagram, next_diagram, pressure_diagram, settlement_diagram
from .dragging import drag_pole
from .kern_figures import side_resultant
from .model import Founded, Method, changed_footing
from .polygons import FORCES, Polygon, draw_load_line, draw_pole, moment_polygon
from .presentation import FootingPresentation, Row
from .results import METHODS, OTHERS, RAYS, SolvedFooting
from .tables import comparison, has_open_edge, panel_table

# The diagrams' heights, as shares of the footing's length.
_PRESSURE, _SETTLEMENT, _MOMENTS = 0.17, 0.11, 0.26
_MOST_NAMED_PANELS = 8
SOIL_MODULUS = 20_000.0
_GIVE_SOIL = "Try a medium soil"


class BeamPresentation(FootingPresentation):
    """A method that has no answer gives way to the straight line, and a finding says so."""

    convention = (
        "Compression, sagging and downward settlement are positive. The pressure q is the mean across the "
        "width. Each panel’s force is drawn less the spread loads on it."
    )

    def __init__(self, solution: SolvedFooting, setting: Setting, before: Presentation | None) -> None:
        super().__init__(solution, setting, before)
        answers, wanted = solution.answers, self._wanted
        self._method: Method = wanted if wanted in answers else "straight-line"
        self._answer = answers.get(self._method)
        self._others = {
            name: answer
            for name, answer in answers.items()
            if name != self._method and OTHERS in setting.shown
        }
        self._drawn_answers = [self._answer, *self._others.values()] if self._answer else []
        if self._answer:
            greatest = max(float(answer.profile.imag.max()) for answer in self._drawn_answers)
            self._per_depth = self._pressure_scale(greatest, _PRESSURE * self._footing.length)
            self._distance = self._footing.pole_distance or self._usual_distance()

    @property
    def _wanted(self) -> Method:
        footing = self._footing
        if footing.construction in ("bending-line", "kern"):
            return "springs" if footing.bed_modulus and not footing.soil_modulus else "ohde"
        return footing.construction

    def _moment_range(self) -> tuple[float, float]:
        answers = self._drawn_answers
        return max(one.sagging.moment for one in answers), -min(one.hogging.moment for one in answers)

    def _usual_distance(self) -> float:
        shear = float(np.abs(np.cumsum(self._drawn_answers[0].actions.forces)).max(initial=0.0))
        distance = sum(self._moment_range()) / (_MOMENTS * self._footing.length)
        return self._held(
            "pole", round_near(max(distance, 0.2 * shear, 1e-6 * self._loading.gross)), distance
        )

    @cached_property
    def _polygon(self) -> Polygon | None:
        """None if pressure and load cancel everywhere."""
        if self._answer is None or np.abs(self._answer.actions.forces).sum() <= 1e-7 * self._loading.gross:
            return None
        return moment_polygon(self._answer.actions, self._distance, self._footing.length)

    def _draw(self, layout: Sketch, plan: Sketch) -> None:
        self._draw_footing(layout)
        footing = self._footing
        if (answer := self._answer) is None:
            layout.shift = complex(footing.left + footing.length / 2, footing.base)
            side_resultant(layout, footing, self._loading)
            return
        layout.shift = complex(*footing.start)
        self._draw_diagrams(layout, answer)
        self._draw_plan(plan, answer)

    def _draw_diagrams(self, layout: Sketch, answer: Answer) -> None:
        footing, room = self._footing, _PRESSURE * self._footing.length
        layout.stage = "pressure"
        pressure_diagram(layout, footing, self._method, answer, self._others, self._per_depth, self._units)
        self._draw_limit(layout, 0.0, room)
        self._draw_moments(layout, answer, self._draw_settlement(layout, answer, room))

    def _draw_settlement(self, layout: Sketch, answer: Answer, below: float) -> float:
        """`below` is the depth of the diagram above. Returns that of the last one drawn."""
        if answer.settlements is None:
            return below
        values = np.concatenate(
            [one.settlements for one in self._drawn_answers if one.settlements is not None]
        )
        sunk, lifted = max(float(values.max()), 0.0), max(-float(values.min()), 0.0)
        per_depth = (sunk + lifted) / (_SETTLEMENT * self._footing.length * (1.5 if lifted else 1))
        per_depth = self._held("settlement", per_depth, per_depth)
        rise, depth = lifted / per_depth, sunk / per_depth
        layout.stage = "settlement"
        next_diagram(layout, f"Settlement s [{self._units.customary('movement')[0]}]", below, rise)
        settlement_diagram(layout, self._footing, answer, self._others, per_depth, self._units)
        return depth

    def _draw_moments(self, layout: Sketch, answer: Answer, below: float) -> float:
        if self._polygon is None:
            return below
        depth, rise = (moment / self._distance for moment in self._moment_range())
        layout.stage = "sides"
        next_diagram(layout, "Moment M = H·y", below, rise)
        moment_diagram(layout, self._footing, answer, self._others, self._polygon, self._units)
        return depth

    def _draw_plan(self, plan: Sketch, answer: Answer) -> None:
        if (polygon := self._polygon) is None:
            return
        actions, stated = answer.actions, self._units.stated
        are_loads = [owner is not None and owner.kind != "panel" for owner in actions.owners]
        names_panels = len(are_loads) - sum(are_loads) <= _MOST_NAMED_PANELS
        texts = [
            stated(abs(force), "force")
            if owner and owner.kind == "column"
            else brief(abs(force)) * names_panels
            for force, owner in zip(actions.forces.tolist(), actions.owners, strict=True)
        ]
        roles = [
            "load" if force < 0 or is_load else "reaction"
            for force, is_load in zip(actions.forces, are_loads, strict=True)
        ]
        plan.stage = "load-line"
        draw_load_line(plan, polygon.points, roles, list(actions.owners), texts)
        plan.stage = "pole"
        draw_pole(
            plan, polygon, FORCES, f"H = {stated(self._distance, 'force')}", RAYS in self._setting.shown
        )

    def _about_moments(self, answer: Answer) -> str:
        stated, left = self._units.stated, self._footing.left
        extremes = [
            f"{stated(moment, 'moment')} at x = {stated(left + place, 'length')}"
            for place, moment in (answer.sagging, answer.hogging)
            if moment
        ]
        return f"M reaches {joined(extremes)}" if extremes else "there is no bending moment"

    def _about_contact(self, answer: Answer) -> list[str]:
        footing, stated, notes = self._footing, self._units.stated, []
        if self._method == "straight-line":
            gapes = ", and the joint gapes" * (len(answer.profile) > 2)
            return [f"The pressure reaches {stated(answer.profile.imag.max(), 'pressure')}{gapes}."]
        if lifted := int((answer.pressures == 0).sum()):
            notes.append(f"The footing lifts off {counted(lifted, 'panel')}.")
        if yielded := int((answer.pressures == footing.limit).sum()):
            notes.append(f"The soil yields under {counted(yielded, 'panel')}.")
        if self._method == "ohde" and has_open_edge(footing, answer):
            notes.append(
                "The edge panels’ pressure is no maximum: with more panels it grows "
                + ("up to the limit." if footing.limit else "without bound, unless the soil has a limit.")
            )
        if self._method == "springs" and not footing.bed_modulus and self._solution.bed_modulus:
            modulus = stated(self._solution.bed_modulus, "bed modulus")
            notes.append(f"With k = {modulus} a rigid footing settles as on the half-space.")
        return notes

    def _summary(self, answer: Answer) -> str:
        settles = ""
        if answer.settlements is not None:
            settles = f"; it settles by up to {self._units.stated(answer.settlements.max(), 'movement')}"
        return f"{METHODS[self._method]}: {self._about_moments(answer)}{settles}."

    def _notes(self, answer: Answer) -> list[str]:
        notes = [self._summary(answer), *self._about_contact(answer)]
        if self._solution.rigid and self._solution.rigid.eccentricity.imag:
            notes.append("The resultant is off the axis; the kern shows the pressure across the width.")
        return notes

    @cached_property
    def findings(self) -> list[Finding]:
        found, footing = self._solution.findings([]), self._footing
        has_data = {
            "straight-line": True,
            "springs": self._solution.bed_modulus,
            "ohde": footing.soil_modulus,
        }
        if not has_data[self._wanted]:
            text = "This method needs the soil’s modulus E*; without it, the straight line is shown."
            found.append(Finding(Severity.FAULT, text, _GIVE_SOIL))
        if self._answer:
            found.append(Finding(Severity.NOTE, " ".join(self._notes(self._answer))))
        return found

    def cure(self, name: str) -> Edit:
        if name != _GIVE_SOIL:
            return super().cure(name)
        modulus = rounded_default(SOIL_MODULUS, "pressure", self._units)
        return Edit("Set soil modulus", changed_footing(self._footing, soil_modulus=modulus))

    def _how(self) -> str:
        if self._method == "straight-line":
            return "Spread the resultant in a straight line: a trapezoid or, outside the kern, a triangle."
        soil = (
            "Pressure on one panel settles all the others."
            if self._method == "ohde"
            else "Each panel settles by its own pressure over k."
        )
        return (
            f"Cut the base into {self._footing.panels} panels. {soil} At each inner panel the beam must bend "
            "as the soil does; with the two conditions of equilibrium, that gives the pressures."
        )

    def _steps(self) -> Iterator[Step]:
        if (answer := self._answer) is None:
            raise CannotConstruct("there are no steps: the ground does not carry the footing.")
        yield Step("The task", "Find the pressure under the footing, and its bending moments.", ("task",))
        yield Step("The pressure", " ".join([self._how(), *self._about_contact(answer)]), ("pressure",))
        if answer.settlements is not None:
            text = "Add up what each panel’s pressure does to the soil. That is the settlement trough."
            yield Step("The settlement", text, ("settlement",))
        yield from self._polygon_steps(answer)

    def _polygon_steps(self, answer: Answer) -> Iterator[Step]:
        if self._polygon is None:
            return
        text = (
            "From left to right, lay off the loads downwards and the soil’s force on each strip, less the "
            "spread loads there, upwards. The load line ends where it began."
        )
        yield Step("Load line", text, ("load-line",))
        text = f"Choose a pole level with the start, at H = {self._units.stated(self._distance, 'force')}."
        jumps = " Where a couple acts, the polygon will jump by the couple over H."
        text += " Draw the rays." + jumps * bool(answer.actions.couples.any())
        yield Step("The pole", text, ("pole",))
        ends = ["the next line of action"] * len(answer.actions.places)
        yield from side_steps(
            "sides", "at the left end", dict(enumerate([*ends, "the right end"])), FORCES.owner
        )
        text = (
            "The last side is in line with the first, so the polygon closes. Its intercept y times H is the "
            f"moment; {self._about_moments(answer)}."
        )
        yield Step("The moments", text, ("moments",))
        if self._others:
            text = f"Draw the others with the same pole: {joined(METHODS[name] for name in self._others)}."
            yield Step("The other methods", text, ("others",))

    def _series(self, answer: Answer) -> dict[str, tuple[Quantity, Any]]:
        return {
            "x": ("length", self._footing.left + answer.centres),
            "q": ("pressure", answer.pressures),
            "s": ("movement", answer.settlements),
            "M": ("moment", answer.moments),
        }

    @cached_property
    def tables(self) -> list[Table]:
        rows: list[Row] = [
            *self._resultant_rows(),
            ("Bed k", self._solution.bed_modulus, "bed modulus"),
        ]
        base = self._values("Base", rows)
        if (answer := self._answer) is None:
            return [base]
        caption = f"Panels: {METHODS[self._method]}"
        return [
            panel_table("Panels", self._series(answer), self._units, self._writer, caption),
            comparison(self._footing, self._solution.answers, self._units, self._writer),
            base,
        ]

    def legend(self) -> list[LegendEntry]:
        keys = {
            "diagram": f"{METHODS[self._method]}: q [{self._units.customary('pressure')[0]}]",
            **{BESIDE[name]: METHODS[name] for name in self._others},
            "reaction": "Soil’s force",
            "funicular": "Funicular polygon",
            "lead": "Soil’s surface",
            "gaping": "Joint gapes",
            "resultant": "Resultant",
        }
        return [LegendEntry(*entry) for entry in keys.items()]

    def placeholder(self, measure: Measure) -> str:
        if self._answer:
            return "Pressure and load cancel everywhere, so there is no force to lay off."
        return "The force plan appears here once the ground carries the footing."

    def describe(self, owner: Owner) -> str:
        if owner.kind == "panel" and self._answer and int(owner.name) <= self._footing.panels:
            values = [
                f"{name} = {self._units.stated(series[int(owner.name) - 1], quantity)}"
                for name, (quantity, series) in self._series(self._answer).items()
                if series is not None
            ]
            return f"Panel {owner.name}: {', '.join(values)}."
        if owner == Owner("pole", FORCES.name):
            return "The pole. Drag it to change H; the moments H·y stay the same."
        return super().describe(owner)

    @property
    def reset_pole(self) -> Callable[[], Founded] | None:
        footing = self._footing
        return (lambda: changed_footing(footing, pole_distance=None)) if footing.pole_distance else None

    def drag(self, grab: Grab) -> Drag:
        if grab.owner == Owner("pole", FORCES.name):
            return drag_pole(self._footing, self._distance, grab.scale)
        return super().drag(grab)
