"""Clapeyron's equations of three moments, written out with their numbers."""

import math
from collections.abc import Iterator
from typing import Any

from statics_core.base.geometry import Box
from statics_core.base.numerals import brief, sum_of, trimmed
from statics_core.base.report import Column, Table
from statics_core.base.text import joined
from statics_core.drawing.sketch import Sketch
from statics_core.kit.steps import Step

from ..methods.clapeyron import Clapeyron, Equation, Unknown
from .beam_lesson import BeamLesson

_MOST_WRITTEN = 8


class ClapeyronLesson(BeamLesson[Clapeyron]):
    method, title = "clapeyron", "Clapeyron’s equations"

    def _worked_out(self) -> Clapeyron:
        return Clapeyron(self._beam)

    def _symbol(self, unknown: Unknown) -> str:
        return f"M[{self._support(unknown.bearing)}{('', ' right', ' left')[unknown.side]}]"

    def _equation(self, equation: Equation) -> str:
        terms = [(factor, self._symbol(unknown)) for unknown, factor in equation.factors.items()]
        terms += [(factor, f"({brief(moment)})") for factor, moment in equation.known]
        return f"{sum_of(terms)} = {brief(equation.loading)}"

    def _formula(self, bearing: int) -> str:
        spans = self._beam.spans[bearing - 1 : bearing + 1]
        if not all(span.is_prismatic for span in spans):
            return "EI varies, so each factor is 6·∫ m·m′·EI₀/EI dx over the triangles of two end moments:"
        plain = all(math.isclose(span.flexibility[0, 1], span.length) for span in spans)
        reduced = "" if plain else ", each l taken as l·EI₀/EI"
        return f"By l₁·M₀ + 2·(l₁ + l₂)·M₁ + l₂·M₂ = −t₁ − t₂{reduced}:"

    def _place(self, equation: Equation) -> str:
        return f"{('At', 'Right of', 'Left of')[equation.at.side]} {self._support(equation.at.bearing)}"

    def _solved(self, work: Clapeyron) -> str:
        said = (
            f"{self._symbol(unknown)} = {trimmed(self._notation.moment(moment))}"
            for unknown, moment in work.moments.items()
        )
        return f"{joined(said, _MOST_WRITTEN)} [{self._notation.unit_of('M')}]" if work.moments else ""

    def _draw(self, work: Clapeyron, layout: Sketch, plan: Sketch) -> None:
        areas = self._paper.areas(work.closing)
        self._draw_under(layout, [areas])
        paragraphs = {
            f"equations/{index}": f"{self._place(equation)}:  {self._equation(equation)}"
            for index, equation in enumerate(work.equations[:_MOST_WRITTEN])
        }
        if (more := len(work.equations) - _MOST_WRITTEN) > 0:
            paragraphs["equations"] = f"The table has {more} more."
        self._write(
            layout, paragraphs | {"solved": self._solved(work)}, Box.around(self._case.truss.places), 20.0
        )
        self._draw_moments(work, plan)

    def _steps(self, work: Clapeyron) -> Iterator[Step]:
        yield self._task()
        loaded = (
            f"{brief(span.turns[0])} and {brief(span.turns[1])} in {self._span(index)}"
            for index, span in enumerate(self._beam.spans)
            if span.areas
        )
        said = joined(loaded, 5)
        text = (
            "Take each span as a simple beam. Its ends turn by t = 6·F·d/l, with F its area of M·EI₀/EI "
            "and d "
            "the distance of F’s centroid from the other end; settlement and warming add to "
            f"that{': ' * bool(said)}{said}."
        )
        yield Step("Simple beams", text, ("areas",))
        for index, equation in enumerate(work.equations[:_MOST_WRITTEN]):
            bearing = self._beam.bearings[equation.at.bearing]
            reason = (
                f"Both spans have the same slope here. {self._formula(equation.at.bearing)}"
                if bearing.is_free
                else f"The beam’s end turns with the support, by e = {brief(bearing.give)} times the moment "
                "that it takes:"
                if bearing.give
                else "The fixed end does not turn:"
            )
            yield Step(
                self._place(equation), f"{reason} {self._equation(equation)}.", (f"equations/{index}",)
            )
        text = (
            f"Solving the equations gives {self._solved(work)}."
            if work.moments
            else "Statics gives every end moment, so no equation is needed."
        )
        yield Step("The moments", text, ("equations", "solved"))
        yield Step(
            "Closing line",
            "Join the support moments by the closing line, and add the simple beams’ moments.",
            ("closing", "moments"),
        )
        yield self._check(work)

    def _own_tables(self, work: Clapeyron) -> list[Table]:
        rows = []
        for equation in work.equations:
            terms = [
                (self._symbol(unknown), factor, work.moments[unknown])
                for unknown, factor in equation.factors.items()
            ]
            terms += [("Known", factor, moment) for factor, moment in equation.known]
            place = self._place(equation).removeprefix("At ")
            rows += [
                (place, name, brief(factor), self._notation.moment(moment), brief(factor * moment))
                for name, factor, moment in terms
            ]
            rows.append((place, "Sum = −Σ t", "", "", brief(equation.loading)))
        columns = (
            Column("Support"),
            Column("Term"),
            *(Column(title, numeric=True) for title in ("Factor", "M", "Product")),
        )
        caption = f"Equations [{self._notation.units.length}, {self._notation.unit_of('M')}]"
        return [Table.of("Equations", columns, rows, caption=caption)]

    def _results(self, work: Clapeyron) -> dict[str, Any]:
        return super()._results(work) | {"equations": list(map(self._equation, work.equations))}
