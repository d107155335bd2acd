"""Clapeyron's equations of three moments for a continuous beam, written out with their numbers.

A support that resists turning has a moment and an equation on either side.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from statics_core.base.geometry import Box, Numbers
from statics_core.base.numerals import brief, in_a_row, sum_of, trimmed
from statics_core.base.report import Column, Finding, Table
from statics_core.base.text import N_, _, joined, ngettext, paragraph
from statics_core.kit.canvas import Canvas
from statics_core.kit.steps import Step
from statics_core.kit.tools import Menu

from ..drawing import FrameDrawing
from .beam_task import SIGNS_AND_ROTATIONS, WITH_MOMENT_DIAGRAMS, BeamTask, SupportMoments
from .continuous_beam import ContinuousBeam
from .frame_method import FrameMethod, frame_construction
from .method import write_equations

_MOST_WRITTEN = 8
_MOST_SPANS_NAMED = 5
# Millimetres.
_ABOVE_BEAM = 20.0
# By the side of a support: the symbol of its moment, and the heading of its equation.
_SYMBOLS = {-1: N_("M[{joint} left]"), 1: N_("M[{joint} right]")}
_HEADINGS = {-1: N_("Left of {joint}"), 0: N_("At {joint}"), 1: N_("Right of {joint}")}


class UnknownMoment(NamedTuple):
    """The moment at a bearing: on its left (−1), on its right (1), or the only one that it has (0)."""

    bearing: int
    side: int


class Equation(NamedTuple):
    """The condition that the beam has no kink `at` a support: a sum of factors times moments is `loading`.

    `known` are the terms whose moment statics gives, each as its factor and that moment.
    """

    at: UnknownMoment
    factors: dict[UnknownMoment, float]
    known: list[tuple[float, float]]
    loading: float


class ThreeMoments:
    """The `equations` of a beam, the `moments` that solve them, and from those its `closing` line."""

    def __init__(self, beam: ContinuousBeam) -> None:
        self.beam = beam
        self._ends = [
            [self._unknown(span, 1), self._unknown(span + 1, -1)] for span in range(len(beam.spans))
        ]
        meeting: dict[UnknownMoment, list[tuple[int, int]]] = defaultdict(list)
        for span, ends in enumerate(self._ends):
            for end, unknown in enumerate(ends):
                if unknown:
                    meeting[unknown].append((span, end))
        self.equations = [self._equation(unknown, ends) for unknown, ends in meeting.items()]
        rows = [[equation.factors.get(unknown, 0.0) for unknown in meeting] for equation in self.equations]
        sides = [one.loading - sum(factor * moment for factor, moment in one.known) for one in self.equations]
        self.moments = dict(zip(meeting, np.linalg.solve(rows, sides).tolist() if rows else (), strict=True))
        self.closing: Numbers = np.array(
            [
                [self.moments[one] if one else beam.known_ends[end] for end, one in enumerate(ends)]
                for ends in self._ends
            ]
        )

    def _unknown(self, bearing: int, side: int) -> UnknownMoment | None:
        """The moment on this side of a bearing, unless statics gives it."""
        is_outer = bearing in (0, len(self.beam.spans))
        is_free = self.beam.bearings[bearing].is_free
        if is_outer and is_free:
            return None
        return UnknownMoment(bearing, 0 if is_outer or is_free else side)

    def _equation(self, at: UnknownMoment, ends: list[tuple[int, int]]) -> Equation:
        """State that the spans' ends that meet here, and the support, turn by the same angle."""
        beam = self.beam
        factors = defaultdict[UnknownMoment, float](float)
        known = []
        loading = 0.0
        for span, end in ends:
            loading -= beam.spans[span].turns[end]
            for other, unknown in enumerate(self._ends[span]):
                factor = float(beam.spans[span].flexibility[end, other])
                if unknown:
                    factors[unknown] += factor
                elif beam.known_ends[other]:
                    known.append((factor, beam.known_ends[other]))
        bearing = beam.bearings[at.bearing]
        if not bearing.is_free and bearing.give:
            factors[at] += bearing.give
            if at.side:
                factors[UnknownMoment(at.bearing, -at.side)] -= bearing.give
        return Equation(at, dict(sorted(factors.items())), known, float(loading))


class ClapeyronWorking(FrameMethod):
    """The equations above the beam, the closing line under it, and the moments beside it."""

    plans = WITH_MOMENT_DIAGRAMS
    reading = SIGNS_AND_ROTATIONS

    def __init__(self, drawing: FrameDrawing) -> None:
        super().__init__(drawing)
        self.task = BeamTask(drawing)
        self.solved = ThreeMoments(self.task.beam)
        self.moments = SupportMoments(self.task, self.solved.closing)

    def _symbol(self, unknown: UnknownMoment) -> str:
        joint = self.task.support_name(unknown.bearing)
        return _SYMBOLS[unknown.side](joint=joint) if unknown.side else f"M[{joint}]"

    def _heading(self, equation: Equation) -> str:
        return _HEADINGS[equation.at.side](joint=self.task.support_name(equation.at.bearing))

    def _written(self, equation: Equation) -> str:
        terms = [(factor, self._symbol(unknown)) for unknown, factor in equation.factors.items()]
        terms += [(factor, f"({brief(moment)})") for factor, moment in equation.known]
        return f"{sum_of(terms)} = {brief(equation.loading)}"

    def _solution(self) -> str:
        """The moments that solve the equations, as a list with their unit."""
        if not self.solved.moments:
            return ""
        items = (
            f"{self._symbol(unknown)} = {trimmed(self.notation.moment(moment))}"
            for unknown, moment in self.solved.moments.items()
        )
        return f"{joined(items, _MOST_WRITTEN)} [{self.notation.unit_of('M')}]"

    def draw(self, canvas: Canvas) -> None:
        equations = self.solved.equations
        self.task.draw(canvas, [self.task.paper.areas(self.solved.closing)])
        paragraphs = {
            f"equations/{index}": f"{self._heading(equation)}:  {self._written(equation)}"
            for index, equation in enumerate(equations[:_MOST_WRITTEN])
        }
        if (more := len(equations) - _MOST_WRITTEN) > 0:
            paragraphs["equations"] = ngettext(
                "The table has {count} more equation.", "The table has {count} more equations.", more
            )
        paragraphs["solved"] = self._solution()
        write_equations(canvas.layout, paragraphs, Box.around(self.case.truss.places), _ABOVE_BEAM)
        self.moments.draw(canvas.plan, _("M by Clapeyron’s equations"))

    def steps(self) -> Iterator[Step]:
        yield Step(_("The task"), _("Find the moments over the supports by Clapeyron’s equations."))
        yield Step(_("Simple beams"), self._about_simple_beams(), ("areas",))
        for index, equation in enumerate(self.solved.equations[:_MOST_WRITTEN]):
            stated = _("The equation is {equation}.", equation=self._written(equation))
            text = paragraph(self._reason(equation.at.bearing), stated)
            yield Step(self._heading(equation), text, (f"equations/{index}",))
        if self.solved.moments:
            text = _("Solving the equations gives {moments}.", moments=self._solution())
        else:
            text = _("Statics gives every end moment, so no equation is needed.")
        yield Step(_("The moments"), text, ("equations", "solved"))
        text = _("Join the support moments by the closing line, and add the simple beams’ moments.")
        yield Step(_("Closing line"), text, ("closing", "moments"))
        yield self.moments.check_step()

    def _about_simple_beams(self) -> str:
        rule = _(
            "Take each span as a simple beam. Each of its ends turns by t = 6·F·d/l, where F is its area of "
            "M·EI₀/EI, and d the distance of F’s centroid from the other end. Settlement and warming add to "
            "that."
        )
        turns = []
        for index, span in enumerate(self.task.beam.spans):
            if span.areas:
                left, right = span.turns.tolist()
                name = self.task.span_name(index)
                turns.append(
                    _(
                        "{left} at the left end of {span} and {right} at the right",
                        left=left,
                        right=right,
                        span=name,
                    )
                )
        if not turns:
            return rule
        return paragraph(rule, _("Here t is {turns}.", turns=joined(turns, _MOST_SPANS_NAMED)))

    def _reason(self, index: int) -> str:
        """Say what the equation at this bearing states."""
        bearing = self.task.beam.bearings[index]
        if bearing.is_free:
            return paragraph(_("Both spans have the same slope here."), self._rule(index))
        if bearing.give:
            return _(
                "The beam’s end turns with the support, by e = {give} times the moment that the support "
                "takes.",
                give=bearing.give,
            )
        return _("The fixed end does not turn.")

    def _rule(self, bearing: int) -> str:
        spans = self.task.beam.spans[bearing - 1 : bearing + 1]
        if not all(span.is_prismatic for span in spans):
            return _("EI varies, so each factor is 6·∫ m·m′·EI₀/EI dx over the triangles of two end moments.")
        formula = "l₁·M₀ + 2·(l₁ + l₂)·M₁ + l₂·M₂ = −t₁ − t₂"
        if all(span.has_greatest_stiffness for span in spans):
            return _("Use {formula}.", formula=formula)
        return _("Use {formula}, with l·EI₀/EI in place of each l.", formula=formula)

    def summary(self) -> str:
        return self.moments.summary(
            N_("By Clapeyron’s equations the support moments are {moments} [{unit}].")
        )

    def remarks(self) -> list[Finding]:
        return self.moments.remarks()

    def tables(self) -> list[Table]:
        ends = self.moments.table(N_("End moments by Clapeyron’s equations [{unit}]"))
        return [ends, self._equation_table(), *self.task.reaction_tables()]

    def _equation_table(self) -> Table:
        """Each equation term by term, with the solution put in."""
        notation = self.notation
        rows = []
        for equation in self.solved.equations:
            terms = [
                (self._symbol(unknown), factor, self.solved.moments[unknown])
                for unknown, factor in equation.factors.items()
            ]
            terms += [(_("Known"), factor, moment) for factor, moment in equation.known]
            at = equation.at
            place = self._heading(equation) if at.side else self.task.support_name(at.bearing)
            rows += [
                (place, name, brief(factor), notation.moment(moment), brief(factor * moment))
                for name, factor, moment in terms
            ]
            rows.append((place, _("Sum = −Σ t"), "", "", brief(equation.loading)))
        columns = (
            Column(_("Support"), key="support"),
            Column(_("Term"), key="term"),
            Column(_("Factor"), numeric=True, key="factor"),
            Column("M", numeric=True, key="moment"),
            Column(_("Product"), numeric=True, key="product"),
        )
        caption = _("Equations [{units}]", units=in_a_row([notation.units.length, notation.unit_of("M")]))
        return Table.of(_("Equations"), columns, rows, caption=caption, key="equations")

    def json(self) -> dict[str, Any]:
        return self.moments.json() | {"equations": list(map(self._written, self.solved.equations))}


CLAPEYRON = frame_construction(
    "clapeyron", N_("Clapeyron’s equations"), ClapeyronWorking, Menu.ELASTIC_METHODS
)
