"""What the methods for a continuous beam have in common: each finds its closing line."""

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import Any, Protocol, TypeVar

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Numbers
from statics_core.base.numerals import trimmed
from statics_core.base.report import Column, Finding, Severity, Table
from statics_core.base.text import N_, joined
from statics_core.base.units import listed
from statics_core.drawing.sketch import Sketch
from statics_core.kit.construction import SecondPlan
from statics_core.kit.steps import Step

from ..figures.continuous import BeamPaper
from ..figures.diagrams import Panel, draw_panel, stack
from ..methods.continuous import ContinuousBeam
from ..methods.fixed_points import FixedPoints
from ..results.assumptions import lacking_stiffness
from .frame_lesson import FrameLesson
from .lesson import agreement

# A share of the largest moment. Below it the columns' shortening is no news.
_NOTICEABLE = 0.005
# Millimetres.
_GAPS = 18.0, 14.5


class Closed(Protocol):
    beam: ContinuousBeam
    closing: Numbers


Closing = TypeVar("Closing", bound=Closed)


class BeamLesson(FrameLesson[Closing]):
    convention = (
        "Sagging moments are positive. Rotations are multiplied by 6·EI₀, the greatest stiffness between "
        "haunches."
    )
    second_plan: SecondPlan | None = SecondPlan(N_("Moment diagrams"), "length")

    @cached_property
    def _beam(self) -> ContinuousBeam:
        case, topology = self._case, self._case.truss.topology
        beam = ContinuousBeam(self._structure, case)
        if not topology.stiffness_known and (case.loading.imposes_movement or len(topology.springs)):
            raise CannotConstruct(
                "springs, settlement and warming need the real stiffness, so give "
                f"{lacking_stiffness(topology)}"
            )
        return beam

    @cached_property
    def _paper(self) -> BeamPaper:
        return BeamPaper.of(self._beam, self._notation, self._scales)

    def _support(self, bearing: int) -> str:
        return str(self._case.truss.topology.joint_names[self._beam.bearings[bearing].joint])

    def _span(self, span: int) -> str:
        return f"{self._support(span)}–{self._support(span + 1)}"

    def _length(self, length: float) -> str:
        return self._notation.units.stated(round(length, 10), "length")

    def _draw_under(self, layout: Sketch, panels: Iterable[Panel]) -> None:
        self._draw_unworked(layout)
        stack(layout, self._case.truss.places, panels, -1j, _GAPS)

    def _draw_moments(self, work: Closing, plan: Sketch) -> None:
        paper = self._paper
        found = paper.diagram(f"M by {self.title}", paper.moments(work.closing), "moments", work.closing)
        draw_panel(plan, found)
        stack(plan, found.points, [paper.exact()], -1j, _GAPS)

    def _end_moments(self, work: Closing) -> str:
        """A support that takes no moment has one, and any other one on either side."""
        write, said = self._notation.moment, []
        sides = np.pad(self._beam.end_moments(work.closing).ravel(), 1, "edge").reshape(-1, 2)
        for bearing, pair in enumerate(sides.tolist()):
            texts = dict.fromkeys(trimmed(write(moment)) for moment in pair)
            if any(pair):
                said.append(f"{' | '.join(texts)} at {self._support(bearing)}")
        return f"{joined(said, 6)} [{self._notation.unit_of('M')}]" if said else "all zero"

    def _gap(self, work: Closing) -> tuple[float, float]:
        beam = self._beam
        found, exact = beam.end_moments(work.closing), beam.exact_end_moments
        largest = max(
            abs(beam.exact.largest[1]),
            np.abs(found).max(),
            *(1e-5 * np.abs(span.turns / span.weights).max() for span in beam.spans),
        )
        return float(np.abs(found - exact).max()), float(largest)

    def _agreement(self, work: Closing) -> str:
        return agreement(*self._gap(work), lambda gap: self._notation.units.stated(gap, "moment"))

    def _summary(self, work: Closing) -> str:
        return f"By {self.title} the support moments are {self._end_moments(work)}. {self._agreement(work)}"

    def _remarks(self, work: Closing) -> list[Finding]:
        truss, chain = self._case.truss, self._beam.chain
        is_level = truss.topology.is_beam & (np.abs(truss.directions.imag) < 1e-7)
        others = truss.topology.bar_names[np.setdiff1d(np.flatnonzero(is_level), chain.bars)]
        ends = "–".join(truss.topology.joint_names[chain.joints[[0, -1]]])
        text = f"Only the longest continuous beam, {ends}, is treated; not {listed('beam', others, 6)}."
        return [*[Finding(Severity.WARNING, text)] * bool(len(others)), *self._swaying(work)]

    def _swaying(self, work: Closing) -> list[Finding]:
        gap, largest = self._gap(work)
        if gap <= _NOTICEABLE * largest:
            return []
        ways = self._case.truss.topology.freedom_directions[self._beam.chain.joints]
        if (np.abs(ways.real) < 1e-9).all(axis=1).any():
            text = (
                "The method takes the supports to be firm, but here members stretch or give way under the "
                "beam."
            )
        else:
            text = (
                "Nothing holds the beam sideways, and the method takes its supports neither to sway nor to "
                "sink: "
                "this frame needs a sway correction, which the matrix method includes."
            )
        return [Finding(Severity.WARNING, text)]

    def _task(self) -> Step:
        return Step("The task", f"Find the moments over the supports by {self.title}.")

    def _check(self, work: Closing) -> Step:
        sway = " ".join(finding.text for finding in self._swaying(work))
        return Step("Check", f"{self._agreement(work)} {sway}".strip(), ("check",))

    def _span_table(
        self, title: str, caption: str, columns: Mapping[str, Any], write: Callable[[float], str]
    ) -> Table:
        rows = [
            (self._span(span), *(write(values[span]) for values in columns.values()))
            for span in range(len(self._beam.spans))
        ]
        return Table.of(
            title, [Column("Span"), *(Column(name, numeric=True) for name in columns)], rows, caption=caption
        )

    def _own_tables(self, work: Closing) -> list[Table]:
        return []

    def _tables(self, work: Closing, usual: list[Table]) -> list[Table]:
        moments = (*self._beam.end_moments(work.closing).T, *self._beam.exact_end_moments.T)
        columns = dict(zip(("Left", "Right", "Exact left", "Exact right"), moments, strict=True))
        caption = f"End moments by {self.title} [{self._notation.unit_of('M')}]"
        ends = self._span_table("End moments", caption, columns, self._notation.moment)
        return [ends, *self._own_tables(work), *(one for one in usual if one.title == "Reactions")]

    def _of_span(self, work: Closing, span: int) -> dict[str, Any]:
        return {}

    def _results(self, work: Closing) -> dict[str, Any]:
        found, exact = self._beam.end_moments(work.closing).tolist(), self._beam.exact_end_moments.tolist()
        return {
            "spans": [
                {
                    "joints": [self._support(span), self._support(span + 1)],
                    "M": found[span],
                    "exact": exact[span],
                }
                | self._of_span(work, span)
                for span in range(len(found))
            ]
        }

    def _distances(self, points: FixedPoints) -> Numbers:
        """Of each span's fixed points from their own supports."""
        return np.asarray(np.abs(points.fixed - points.ends))

    def _fixed_table(self, points: FixedPoints) -> Table:
        columns = dict(
            zip(
                ("l", "F", "J", "L", "R"),
                (
                    *np.diff(points.ends).T,
                    *np.abs(points.thirds.real - points.ends).T,
                    *self._distances(points).T,
                ),
                strict=True,
            )
        )
        caption = f"Fixed points, from their own supports [{self._notation.units.length}]"
        return self._span_table("Points", caption, columns, self._notation.length)
