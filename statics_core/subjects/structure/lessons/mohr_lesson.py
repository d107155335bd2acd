"""Mohr's second funicular through the supports of a continuous beam, and its force plan of areas."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from statics_core.base.geometry import Vectors, chained
from statics_core.base.numerals import brief, decimals_for, fixed
from statics_core.base.report import Column, Table
from statics_core.base.rounding import round_near
from statics_core.base.text import N_, joined
from statics_core.drawing.figure import Measure
from statics_core.drawing.keys import LegendEntry
from statics_core.drawing.rays import Pencil, laid_off, pole_distance
from statics_core.drawing.sketch import Sketch
from statics_core.kit.construction import SecondPlan
from statics_core.kit.steps import Step

from ..figures.diagrams import Panel
from ..methods.mohr import Loaded, Mohr, Polygon
from .beam_lesson import BeamLesson

_PENCIL = Pencil("mohr", side_role="second-funicular", ray_role="second-ray")
# A share of the beam's length.
_HEIGHT = 0.12
_MOST_SINGLE_SPANS = 6


class MohrLesson(BeamLesson[Mohr]):
    method, title = "mohr", "Mohr’s construction"
    second_plan = SecondPlan(N_("Plan of the moment areas"), "moment area")
    convention = "Sagging moments are positive. The loads of the second funicular are areas of M·EI₀/EI."

    def _worked_out(self) -> Mohr:
        return Mohr(self._beam)

    def _distance(self, work: Mohr) -> float:
        """The pole distance, for loads that are areas."""
        height = float(np.abs(work.polygon.corners.imag).max()) / 6
        return self._scales.held(
            "H", lambda: round_near(height / (_HEIGHT * self._paper.length)) if height else 1.0
        )

    def _corners(self, work: Mohr, polygon: Polygon) -> Vectors:
        return np.asarray(
            self._beam.origin + polygon.corners.real + 1j * polygon.corners.imag / (6 * self._distance(work))
        )

    def _singly(self, work: Mohr) -> list[Loaded]:
        loaded = sum(bool(span.areas) for span in self._beam.spans)
        return singly if loaded <= _MOST_SINGLE_SPANS and len(singly := work.singly) > 1 else []

    def _draw(self, work: Mohr, layout: Sketch, plan: Sketch) -> None:
        paper = self._paper
        self._draw_under(
            layout, [paper.areas(work.closing), self._polygon_panel(work, layout.staged), paper.exact()]
        )
        if work.polygon.loads:
            self._draw_plan(work, plan)

    def _polygon_panel(self, work: Mohr, is_staged: bool) -> Panel:
        paper, polygon, corners = self._paper, work.polygon, self._corners(work, work.polygon)
        passing = {
            f"single/{one.span}": chained(self._corners(work, one.polygon))
            for one in (self._singly(work) if is_staged else ())
        }
        for sweep in work.points.sweeps if is_staged else ():
            lines = [paper.trial_lines(sweep, trial) for trial in sweep.trials]
            passing[f"trials/{sweep.sense}"] = np.concatenate([np.empty((0, 2), complex), *lines])
        points = np.concatenate(
            [corners, paper.placed([0.0, paper.length]), *map(np.ravel, passing.values())]
        )

        def draw(sketch: Sketch) -> None:
            paper.axis(sketch)
            paper.verticals(
                sketch, np.union1d([at for at, _ in polygon.loads], work.points.thirds.real), points
            )
            combined = [
                trial.verticals["V"] for trial in work.points.sweeps[0].trials if "V" in trial.verticals
            ]
            paper.verticals(sketch, combined, points, "polar-axis")
            for sketch.stage, lines in passing.items():
                sketch.lines("trial" if sketch.stage.startswith("trials") else "funicular", lines)
            for side, sweep in enumerate(work.points.sweeps):
                sketch.stage = f"fixed/{sweep.sense}"
                for span, station in enumerate(work.points.fixed[:, side].tolist()):
                    if station not in paper.supports:
                        paper.fixed_point(sketch, station, "LR"[side], span)
            sketch.stage = "polygon"
            _PENCIL.sides(sketch, corners)
            for corner, (_, amount), given in zip(
                corners[1:-1].tolist(), polygon.loads, polygon.given, strict=True
            ):
                ends = 1j * np.sign(amount) * np.array([6.0, 0.6])
                sketch.arrows("area-load" if given else "triangle-load", [corner, corner], offset=ends)

        return Panel("Second funicular", points, draw, "verticals")

    def _draw_plan(self, work: Mohr, plan: Sketch) -> None:
        polygon, distance = work.polygon, self._distance(work)
        points = np.asarray(-1j * polygon.slopes / 6)
        roles = ["area-load" if given else "triangle-load" for given in polygon.given]
        texts = [brief(abs(amount) / 6) for _, amount in polygon.loads]
        plan.stage = "plan"
        _PENCIL.rays(plan, complex(distance), points)
        laid_off(plan, points, roles, [None] * len(roles), texts)
        _PENCIL.pole(plan, complex(distance), points, can_move=False)
        pole_distance(
            plan,
            complex(distance),
            points,
            -1j,
            f"H = {self._notation.units.stated(distance, 'moment area')}",
        )

    def _steps(self, work: Mohr) -> Iterator[Step]:
        stated, spans = self._notation.units.stated, self._beam.spans
        yield self._task()
        areas = (
            f"{stated(amount / 6, 'moment area')} at {self._length(at)}"
            for (at, amount), given in zip(work.polygon.loads, work.polygon.given, strict=True)
            if given
        )
        said = joined(areas, 6)
        text = (
            "Take each span as a simple beam. Its area of M·EI₀/EI, with any kink from settlement, acts "
            f"through its centroid{': ' * bool(said)}{said}."
        )
        yield Step("Simple-beam areas", text, ("areas",))
        text = (
            "Each end moment adds a triangle of unknown size, on the vertical of its centroid. The two "
            "beside a support that turns freely are in a known ratio, so their resultant lies on the "
            "combined line."
        )
        yield Step("The verticals", text, ("verticals",))
        for sweep, letter, word in zip(work.points.sweeps, "LR", ("left", "right"), strict=True):
            text = (
                f"Draw trial sides through the supports from the {word}. Whatever their slope, the side "
                f"that enters the next span cuts the axis at the same fixed point {letter}."
            )
            yield Step(
                f"Fixed points from the {word}",
                text * (len(spans) > 1),
                (f"trials/{sweep.sense}", f"fixed/{sweep.sense}"),
                erases=("trials/1",) * (word == "right"),
            )
        before = ("trials/-1",)
        for one in self._singly(work):
            text = (
                f"Load span {self._span(one.span)} alone. The sides beside its area pass through its fixed "
                "points, and the next ones through the supports."
            )
            yield Step(f"Span {self._span(one.span)}", text, (f"single/{one.span}",), erases=before)
            before = (f"single/{one.span}",)
        text = (
            "Add the polygons’ ordinates."
            if self._singly(work)
            else "The sides beside an area pass through its span’s fixed points, the next ones through the "
            "supports, and so on outwards."
        )
        yield Step(
            "Second funicular",
            f"{text} The sides through the supports are the tangents of the elastic line.",
            ("polygon",),
            erases=before,
        )
        text = (
            "Lay off a known area. Parallels to the two sides beside it give the pole, and parallels to "
            "the others cut off the triangles."
        )
        is_plain = all(
            span.is_prismatic and math.isclose(span.flexibility[0, 1], span.length) for span in spans
        )
        reading = (
            "twice its triangle over the span"
            if is_plain
            else "its triangle over the area of M·EI₀/EI that a moment of 1 there has"
        )
        yield Step("The triangles", text * bool(work.polygon.loads), ("plan",))
        text = (
            f"An end moment is {reading}. The support moments are "
            f"{self._end_moments(work)}. Draw the closing line, and hatch the difference."
        )
        yield Step("Closing line", text, ("closing",))
        yield self._check(work)

    def _own_tables(self, work: Mohr) -> list[Table]:
        loads, units = work.polygon.loads, self._notation.units
        decimals = decimals_for(max((abs(amount) / 6 for _, amount in loads), default=0.0))
        rows = [
            ("Known" if given else "Triangle", self._notation.length(at), fixed(amount / 6, decimals))
            for (at, amount), given in zip(loads, work.polygon.given, strict=True)
        ]
        columns = (
            Column("Load"),
            Column("At", units.length, True),
            Column("Area", units.customary("moment area")[0], True),
        )
        return [
            Table.of("Areas", columns, rows, caption="Loads of the second funicular"),
            self._fixed_table(work.points),
        ]

    def _of_span(self, work: Mohr, span: int) -> dict[str, Any]:
        own = self._beam.spans[span]
        return {
            "areas": [{"at": float(at - own.start), "area": float(amount / 6)} for at, amount in own.areas],
            "triangles": (work.closing[span] * own.weights / 6).tolist(),
        }

    def placeholder(self, measure: Measure) -> str:
        return (
            "No span has a moment area to lay off."
            if isinstance(self._work, Mohr)
            else super().placeholder(measure)
        )

    def legend(self) -> list[LegendEntry]:
        return [*super().legend(), LegendEntry("polar-axis", "Combined line")]
