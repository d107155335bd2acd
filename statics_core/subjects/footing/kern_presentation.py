"""The footing as a rigid body, with the kern and the neutral line in the plan of its base."""

from collections.abc import Iterator
from functools import cached_property

from statics_core.base.errors import CannotConstruct
from statics_core.base.numerals import brief
from statics_core.base.report import Column, Finding, Owner, Severity, Table
from statics_core.drawing.figure import Measure
from statics_core.drawing.sketch import Sketch
from statics_core.kit.interface import Presentation
from statics_core.kit.layer import Setting
from statics_core.kit.steps import Step

from .kern_figures import RESULTANT, base_plan, force_polygon, pressed_plan, side_pressure, side_resultant
from .layout import SIDE_PRESSURE, plan_middle
from .presentation import FootingPresentation, Row
from .results import CONTOURS, METHODS, SolvedFooting
from .rigid import CORNER_NAMES, PlanePressure, rectangle


class KernPresentation(FootingPresentation):
    convention = (
        "Compression is positive. The footing is taken as rigid and the pressure as plane, without tension. "
        "Eccentricities are measured from the middle of the base, to the right and upwards in its plan; "
        "s is the mean settlement."
    )
    keys = {
        "load": "Load",
        "resultant": "Resultant",
        "reaction": "Soil",
        "kern": "Kern",
        "diagram": "Pressure",
        "trial": "Equal pressure",
        "gaping": "Joint gapes",
        "cut": "Limit",
    }

    def __init__(self, solution: SolvedFooting, setting: Setting, before: Presentation | None) -> None:
        super().__init__(solution, setting, before)
        self._rigid, self._room = solution.rigid, SIDE_PRESSURE * self._footing.size
        self._plan_level = self._scales.held("plan", lambda: plan_middle(self._footing).imag)
        if self._rigid:
            self._per_depth = self._pressure_scale(self._rigid.greatest, self._room)

    def _draw(self, layout: Sketch, plan: Sketch) -> None:
        footing, loading, rigid, units = self._footing, self._loading, self._rigid, self._units
        middle = footing.left + footing.length / 2
        self._draw_footing(layout)
        layout.shift = complex(middle, footing.base)
        if rigid:
            side_pressure(layout, rigid, self._per_depth, units)
            self._draw_limit(layout, -footing.length / 2, self._room)
        side_resultant(layout, footing, loading)
        layout.shift = complex(middle, self._plan_level)
        if rigid:
            pressed_plan(layout, rigid, units, CONTOURS in self._setting.shown)
        base_plan(layout, footing, loading, units)
        force_polygon(plan, footing, loading, units)

    def _about_pressure(self, rigid: PlanePressure) -> str:
        peak = self._units.stated(rigid.greatest, "pressure")
        if rigid.in_kern:
            where = "on the edge of" if rigid.kern_usage >= 1 - 1e-9 else "inside"
            return f"The resultant lies {where} the kern, so the whole base is pressed, with up to {peak}."
        return (
            "The resultant lies outside the kern, so the joint gapes: "
            f"{brief(100 * rigid.contact_share, 3)} % of the base is pressed, with up to {peak}."
        )

    @cached_property
    def findings(self) -> list[Finding]:
        notes = [self._about_pressure(self._rigid)] if self._rigid else []
        if self._rigid and self._footing.stiffness:
            notes.append("Here the footing counts as rigid; the Study menu has the methods that use its EI.")
        return [*self._solution.findings([]), *(Finding(Severity.NOTE, text) for text in notes)]

    def _steps(self) -> Iterator[Step]:
        loading, rigid, stated = self._loading, self._rigid, self._units.stated
        if (eccentricity := loading.eccentricity) is None:
            raise CannotConstruct("there are no steps: nothing presses the footing on the ground.")
        yield Step("The task", "Find the pressure under the rigid footing. The soil cannot pull.", ("task",))
        text = (
            "Lay off the loads and the footing’s weight head to tail. The soil’s force closes the polygon; "
            f"its upright part is N = {stated(loading.weight, 'force')}."
        )
        yield Step("Force polygon", text, ("polygon",))
        text = (
            "Divide the moments about the middle of the base by N. The resultant meets the base at "
            f"e = {stated(eccentricity.real, 'length')} along it and {stated(eccentricity.imag, 'length')} "
            "across."
        )
        yield Step("The resultant", text, ("resultant",), [RESULTANT])
        text = "Mark a sixth of each side from the middle, both ways, and join the four points."
        yield Step("The kern", text, ("kern",))
        if rigid:
            text = (
                "The resultant is within the kern, so the neutral line does not cut the base."
                if rigid.in_kern
                else "Cut off the part that would pull, and take the rest as the section. Repeat until the "
                "wedge of pressure has its centroid under the resultant."
            )
            yield Step("The neutral line", text, ("neutral",))
        yield Step("The pressure", " ".join(finding.text for finding in self.findings), ("pressure",))

    def _base_rows(self) -> list[Row]:
        rows, answers = self._resultant_rows(), self._solution.answers
        if rigid := self._rigid:
            rows += [
                ("max q", rigid.greatest, "pressure"),
                ("e / kern", rigid.kern_usage, "number"),
                ("In contact", rigid.contact_share, "number"),
                ("max M", answers["straight-line"].sagging.moment, "moment"),
                ("min M", answers["straight-line"].hogging.moment, "moment"),
            ]
        for method, answer in answers.items():
            if answer.settlements is not None:
                rows.append((f"s, {METHODS[method]}", float(answer.settlements.mean()), "movement"))
        return rows

    @cached_property
    def tables(self) -> list[Table]:
        base = self._values("Base", self._base_rows())
        if (rigid := self._rigid) is None:
            return [base]
        unit, size = self._units.customary("pressure")
        corners, pressures = rectangle(rigid.sides), rigid.corner_pressures
        length, pressure = self._writer(self._footing.size / 2), self._writer(pressures, size)
        columns = (
            Column("Corner"),
            *(Column(title, self._units.length, numeric=True) for title in ("Along", "Across")),
            Column("q", unit, numeric=True),
        )
        rows = [
            (name, length(corner.real), length(corner.imag), pressure(value))
            for name, corner, value in zip(CORNER_NAMES, corners, pressures, strict=True)
        ]
        return [base, Table.of("Corners", columns, rows, "plan-corner", list("1234"), "Corners")]

    def placeholder(self, measure: Measure) -> str:
        return "The force polygon appears here once the footing has a weight or a load."

    def describe(self, owner: Owner) -> str:
        if owner.kind == "plan-corner" and self._rigid:
            index = int(owner.name) - 1
            pressure = self._units.stated(self._rigid.corner_pressures[index], "pressure")
            return f"Corner {CORNER_NAMES[index]}: {pressure}. Drag it to change length and width."
        return super().describe(owner)
