"""What the three methods for a continuous beam share: their task, and how their result is said and checked.

Each finds a closing line, which is the moment over both supports of every span.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Numbers
from statics_core.base.numerals import trimmed
from statics_core.base.report import Column, Finding, Table, warning
from statics_core.base.text import N_, Message, _, joined, ngettext, paragraph
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import PlanShares, SecondPlan
from statics_core.kit.steps import Step

from ..drawing import FrameDrawing
from ..figures.diagrams import Panel, draw_panel, stack
from ..results.assumptions import lacking_stiffness
from .beam_paper import BeamPaper
from .bearings import level_beams, sideways_held
from .continuous_beam import ContinuousBeam
from .method import EXACT, agreement
from .sweeps import FixedPoints

WITH_MOMENT_DIAGRAMS = PlanShares(leading="length", second=SecondPlan(N_("Moment diagrams"), "length"))
SIGNS_AND_ROTATIONS = N_(
    "Sagging moments are positive. Rotations are multiplied by 6·EI₀, where EI₀ is the greatest stiffness "
    "between haunches."
)
BEAM_ROLES = {"fixed-point": N_("Fixed point"), "trial": N_("Trial line")}
_SUPPORT_MOMENTS = N_("The support moments are {moments} [{unit}].")

# A share of the largest moment. Below it the columns' shortening is no news.
_NOTICEABLE = 0.005
# Where all moments vanish, rounding error is judged against this share of those at fixed ends.
_OF_FIXED_ENDS = 1e-5
# Millimetres, before the first panel and before each later one.
_GAPS = 18.0, 14.5
_MOST_NAMED = 6


class SpanColumn(NamedTuple):
    """A column of a table, with a value for each span."""

    key: str
    title: str
    values: Sequence[float] | Numbers


class BeamTask:
    """The continuous beam of a drawing. Raises CannotConstruct if it has none that the methods can take."""

    def __init__(self, drawing: FrameDrawing) -> None:
        self.drawing = drawing
        self.case = drawing.loaded
        self.notation = drawing.notation
        self.beam = ContinuousBeam(drawing.structure, self.case)
        topology = self.case.truss.topology
        if not topology.stiffness_known and (self.case.loading.imposes_movement or len(topology.springs)):
            cause = _("Springs, settlement and warming need the real stiffness.")
            raise CannotConstruct(paragraph(cause, lacking_stiffness(topology)))

    @cached_property
    def paper(self) -> BeamPaper:
        return BeamPaper.of(self.beam, self.notation, self.drawing.scales)

    def support_name(self, bearing: int) -> str:
        return str(self.case.truss.topology.joint_names[self.beam.bearings[bearing].joint])

    def span_name(self, span: int) -> str:
        return f"{self.support_name(span)}–{self.support_name(span + 1)}"

    def length(self, length: float) -> str:
        """A length with its unit, and without what rounding leaves of a zero."""
        return self.notation.units.stated(round(length, 10), "length")

    def draw(self, canvas: Canvas, panels: Iterable[Panel]) -> None:
        """Draw the structure, with these panels under it."""
        self.drawing.paint(canvas)
        stack(canvas.layout, self.case.truss.places, panels, -1j, _GAPS)

    def span_table(
        self, key: str, title: str, caption: str, columns: Sequence[SpanColumn], write: Callable[[float], str]
    ) -> Table:
        """A table with a row for each span."""
        rows = [
            (self.span_name(span), *(write(column.values[span]) for column in columns))
            for span in range(len(self.beam.spans))
        ]
        heads = [Column(column.title, numeric=True, key=column.key) for column in columns]
        return Table.of(title, [Column(_("Span"), key="span"), *heads], rows, caption=caption, key=key)

    def fixed_point_table(self, points: FixedPoints) -> Table:
        values = (*np.diff(points.ends).T, *np.abs(points.thirds.real - points.ends).T, *points.distances.T)
        columns = [SpanColumn(symbol, symbol, own) for symbol, own in zip("lFJLR", values, strict=True)]
        caption = _("Fixed points, from their own supports [{unit}]", unit=self.notation.units.length)
        return self.span_table("fixed-points", _("Points"), caption, columns, self.notation.length)

    def reaction_tables(self) -> list[Table]:
        return [table for table in self.drawing.tables if table.key == "reactions"]

    def beams_left_out(self) -> list[Finding]:
        """Warn of level beams that are no part of the continuous one."""
        topology = self.case.truss.topology
        chain = self.beam.chain
        others = topology.bar_names[np.setdiff1d(np.flatnonzero(level_beams(self.case.truss)), chain.bars)]
        if not len(others):
            return []
        text = ngettext(
            "Only the longest continuous beam, {ends}, is treated. Beam {beams} is not.",
            "Only the longest continuous beam, {ends}, is treated. Beams {beams} are not.",
            len(others),
            ends="–".join(topology.joint_names[chain.joints[[0, -1]]]),
            beams=joined(others, _MOST_NAMED),
        )
        return [warning("beams-left-out", text)]


class SupportMoments:
    """The moments that a method's `closing` line gives, beside those of the matrix method."""

    def __init__(self, task: BeamTask, closing: Numbers) -> None:
        self._task = task
        self._closing = closing

    @cached_property
    def _found(self) -> Numbers:
        return self._task.beam.end_moments(self._closing)

    def draw(self, sketch: Sketch, title: str) -> None:
        """Draw their diagram under this title, and under it the matrix method's."""
        paper = self._task.paper
        found = paper.diagram(title, paper.moments(self._closing), "moments", self._closing)
        draw_panel(sketch, found)
        stack(sketch, found.points, [paper.exact()], -1j, _GAPS)

    def in_words(self, sentence: Message = _SUPPORT_MOMENTS) -> str:
        """List them in a sentence. Where the moment jumps over a support, both of its values are given."""
        notation = self._task.notation
        items = []
        sides = np.pad(self._found.ravel(), 1, "edge").reshape(-1, 2)
        for bearing, pair in enumerate(sides.tolist()):
            if any(pair):
                moment = " | ".join(dict.fromkeys(trimmed(notation.moment(side)) for side in pair))
                items.append(_("{moment} at {joint}", moment=moment, joint=self._task.support_name(bearing)))
        if not items:
            return _("All support moments are zero.")
        return sentence(moments=joined(items, _MOST_NAMED), unit=notation.unit_of("M"))

    def summary(self, sentence: Message) -> str:
        return paragraph(self.in_words(sentence), self._agreement())

    def remarks(self) -> list[Finding]:
        return [*self._task.beams_left_out(), *self._yielding_supports()]

    def check_step(self) -> Step:
        warnings = (finding.text for finding in self._yielding_supports())
        return Step(_("Check"), paragraph(self._agreement(), *warnings), ("check",))

    def _gap_and_largest(self) -> tuple[float, float]:
        """How far they are from the matrix method's at most, and the moment to judge that by."""
        beam = self._task.beam
        largest = max(
            abs(beam.exact.largest[1]),
            np.abs(self._found).max(),
            *(_OF_FIXED_ENDS * np.abs(span.turns / span.weights).max() for span in beam.spans),
        )
        return float(np.abs(self._found - beam.exact_end_moments).max()), float(largest)

    def _agreement(self) -> str:
        units = self._task.notation.units
        return agreement(*self._gap_and_largest(), lambda gap: units.stated(gap, "moment"))

    def _yielding_supports(self) -> list[Finding]:
        """Explain a difference from the matrix method."""
        gap, largest = self._gap_and_largest()
        if gap <= _NOTICEABLE * largest:
            return []
        if sideways_held(self._task.case.truss, self._task.beam.chain).any():
            text = _(
                "The method takes the supports to be firm, but here members stretch or give way under the "
                "beam."
            )
            return [warning("supports-yield", text)]
        text = _(
            "Nothing holds the beam sideways, but the method assumes that its supports do not move. "
            "This frame needs a sway correction, which the matrix method includes."
        )
        return [warning("sway", text)]

    def table(self, caption: Message) -> Table:
        """The end moments of each span. The caption has a place for their {unit}."""
        task = self._task
        exact = self._task.beam.exact_end_moments
        columns = [
            SpanColumn("left", _("Left"), self._found[:, 0]),
            SpanColumn("right", _("Right"), self._found[:, 1]),
            SpanColumn(f"{EXACT}-left", _("Exact left"), exact[:, 0]),
            SpanColumn(f"{EXACT}-right", _("Exact right"), exact[:, 1]),
        ]
        heading = caption(unit=task.notation.unit_of("M"))
        return task.span_table("end-moments", _("End moments"), heading, columns, task.notation.moment)

    def json(self, of_span: Callable[[int], Mapping[str, Any]] = lambda _span: {}) -> dict[str, Any]:
        """The method's results for JSON. `of_span` gives what the method adds to each span's entry."""
        task = self._task
        exact = self._task.beam.exact_end_moments.tolist()
        return {
            "spans": [
                {
                    "joints": [task.support_name(span), task.support_name(span + 1)],
                    "M": found,
                    "exact": exact[span],
                    **of_span(span),
                }
                for span, found in enumerate(self._found.tolist())
            ]
        }
