"""Mohr's construction for a continuous beam: the second funicular, made to pass through every support.

Each span is loaded with its simple-beam area and with the triangles of its two end moments. A point is
x + i·y, with y for a pole distance of 1, so that a polygon's slope changes by each load. Like all rotations
of a continuous beam, loads and slopes are six times their true size until they are drawn or written.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from statics_core.base.geometry import Numbers, Vectors, chained
from statics_core.base.numerals import brief, decimals_for, fixed
from statics_core.base.report import Column, Finding, Table
from statics_core.base.rounding import round_near
from statics_core.base.text import N_, _, joined, paragraph
from statics_core.drawing.figure import Measure
from statics_core.drawing.rays import LoadLine, Pencil
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import PlanShares, SecondPlan
from statics_core.kit.steps import Step
from statics_core.kit.tools import Menu

from ..drawing import FrameDrawing
from ..figures.diagrams import Panel
from .beam_task import BEAM_ROLES, BeamTask, SupportMoments
from .continuous_beam import ContinuousBeam, ElasticWeight
from .frame_method import FrameMethod, frame_construction
from .sweeps import FixedPoints

_PENCIL = Pencil("mohr", side_role="second-funicular", ray_role="second-ray")
# The share of the beam's length that the second funicular is high.
_HEIGHT = 0.12
# A share of the largest load. What is less than this is rounding error.
_NEGLIGIBLE = 1e-10
# Millimetres from a corner to the tail and the tip of its load's arrow.
_ARROW = np.array([6.0, 0.6])
_MOST_SINGLE_SPANS = 6
_MOST_NAMED = 6


class AreaPolygon(NamedTuple):
    """A funicular polygon of moment areas, whose `corners` begin and end on the outer supports.

    `slopes` are those of its sides. `loads` stand on the inner corners, and the `given` ones do not come from
    the unknown moments.
    """

    corners: Vectors
    slopes: Numbers
    loads: list[ElasticWeight]
    given: list[bool]


class SecondFunicular:
    """The `polygon` through all supports of a beam, and the `closing` line that its triangles stand for."""

    def __init__(self, beam: ContinuousBeam) -> None:
        self.beam = beam
        self.points = FixedPoints(beam)
        self._given = [list(span.areas) for span in beam.spans]
        known = np.zeros((len(beam.spans), 2))
        for end, moment in zip((0, -1), beam.known_ends, strict=True):
            span = beam.spans[end]
            known[end, end] = moment
            if moment:
                self._given[end].append(ElasticWeight(span.thirds[end], moment * span.weights[end]))
        self._closings = {span: self._closing(span, areas) for span, areas in enumerate(self._given) if areas}
        found = sum(self._closings.values(), np.zeros_like(known))
        self.closing: Numbers = found + known
        self.polygon = self._polygon([area for areas in self._given for area in areas], found)

    def span_by_span(self) -> dict[int, AreaPolygon]:
        """For each loaded span, the polygon of the whole beam under that span's loads alone."""
        return {span: self._polygon(self._given[span], closing) for span, closing in self._closings.items()}

    def _closing(self, loaded: int, areas: Sequence[ElasticWeight]) -> Numbers:
        """The closing lines of all spans while only one is loaded.

        The sides beside its load pass through its fixed points, and the next ones through the supports.
        """
        spans = self.beam.spans
        fixed_points = self.points.fixed
        closing = np.zeros((len(spans), 2))
        for side, outwards in enumerate((-1, 1)):
            other = fixed_points[loaded, 1 - side]
            middle = sum(amount * (at - other) for at, amount in areas) / np.diff(fixed_points[loaded])[0]
            for index in range(loaded, len(spans) if side else -1, outwards):
                span = spans[index]
                point = fixed_points[index, side]
                supports = (span.start, span.end)
                near, far = span.thirds[1 - side], span.thirds[side]
                if index != loaded:
                    tangent = middle
                    middle = tangent * (near - supports[1 - side]) / (near - point)
                    closing[index, 1 - side] = outwards * (middle - tangent) / span.weights[1 - side]
                tangent = middle * (far - point) / (far - supports[side])
                closing[index, side] = outwards * (tangent - middle) / span.weights[side]
                middle = tangent
        return closing

    def _polygon(self, given: Sequence[ElasticWeight], closing: Numbers) -> AreaPolygon:
        """The polygon of these areas, and of the triangles under this closing line."""
        spans = self.beam.spans
        totals = defaultdict[tuple[float, bool], float](float)
        for at, amount in given:
            totals[at, True] += amount
        for span, moments in zip(spans, closing, strict=True):
            for at, amount in zip(span.thirds.tolist(), (moments * span.weights).tolist(), strict=True):
                totals[at, False] += amount
        start, end = spans[0].start, spans[-1].end
        small = _NEGLIGIBLE * max(map(abs, totals.values()))
        kept = sorted(
            (at, amount, is_given)
            for (at, is_given), amount in totals.items()
            if abs(amount) > small and start < at < end
        )
        places, amounts = (np.array([load[column] for load in kept], dtype=float) for column in (0, 1))
        first = -amounts @ np.maximum(spans[0].end - places, 0.0) / spans[0].length
        slopes = first + np.append(0.0, np.cumsum(amounts))
        stations = np.concatenate([[start], places, [end]])
        corners = stations + 1j * np.append(0.0, np.cumsum(slopes * np.diff(stations)))
        loads = [ElasticWeight(at, amount) for at, amount, __ in kept]
        return AreaPolygon(corners, slopes, loads, [is_given for __, __, is_given in kept])


class MohrWorking(FrameMethod):
    """The moment areas and their funicular under the beam, and the plan of those areas beside it."""

    plans = PlanShares(leading="length", second=SecondPlan(N_("Plan of the moment areas"), "moment area"))
    reading = N_("Sagging moments are positive. The loads of the second funicular are areas of M·EI₀/EI.")
    about = {
        "pole": N_("The program chooses this pole."),
        "ray": N_("A side of the second funicular and its ray are parallel."),
    }
    roles = {
        **BEAM_ROLES,
        "second-funicular": N_("Second funicular"),
        "area-load": N_("Simple-beam area"),
        "triangle-load": N_("Triangle of an end moment"),
        "polar-axis": N_("Combined line"),
    }

    def __init__(self, drawing: FrameDrawing) -> None:
        super().__init__(drawing)
        self.task = BeamTask(drawing)
        self.funicular = SecondFunicular(self.task.beam)
        self.moments = SupportMoments(self.task, self.funicular.closing)

    @cached_property
    def _pole_distance(self) -> float:
        """The pole distance, for loads that are true areas."""
        height = float(np.abs(self.funicular.polygon.corners.imag).max()) / 6
        wanted = _HEIGHT * self.task.paper.length
        return self.drawing.scales.held("H", lambda: round_near(height / wanted) if height else 1.0)

    @cached_property
    def _single_spans(self) -> dict[int, AreaPolygon]:
        """The polygons that the steps draw for one loaded span at a time, if there are a few such spans."""
        if sum(bool(span.areas) for span in self.task.beam.spans) > _MOST_SINGLE_SPANS:
            return {}
        polygons = self.funicular.span_by_span()
        return polygons if len(polygons) > 1 else {}

    def _placed(self, polygon: AreaPolygon) -> Vectors:
        """A polygon's corners in the layout plan."""
        heights = polygon.corners.imag / (6 * self._pole_distance)
        return np.asarray(self.task.beam.origin + polygon.corners.real + 1j * heights)

    def draw(self, canvas: Canvas) -> None:
        paper = self.task.paper
        panels = paper.areas(self.funicular.closing), self._polygon_panel(canvas.layout.staged), paper.exact()
        self.task.draw(canvas, panels)
        if self.funicular.polygon.loads:
            self._draw_plan(canvas.plan)

    def _passing_lines(self) -> list[tuple[str, str, Vectors]]:
        """What only the steps show, and then rub out: for each stage, a role and its lines."""
        found = [
            (f"single/{span}", "funicular", chained(self._placed(polygon)))
            for span, polygon in self._single_spans.items()
        ]
        for sweep in self.funicular.points.sweeps:
            lines = [self.task.paper.trial_lines(sweep, trial) for trial in sweep.trials]
            found.append(
                (f"trials/{sweep.sense}", "trial", np.concatenate([np.empty((0, 2), complex), *lines]))
            )
        return found

    def _polygon_panel(self, is_staged: bool) -> Panel:
        paper = self.task.paper
        polygon = self.funicular.polygon
        fixed_points = self.funicular.points
        corners = self._placed(polygon)
        passing = self._passing_lines() if is_staged else []
        points = np.concatenate(
            [corners, paper.placed([0.0, paper.length]), *(lines.ravel() for __, __, lines in passing)]
        )

        def draw(sketch: Sketch) -> None:
            paper.axis(sketch)
            places = [load.at for load in polygon.loads]
            paper.verticals(sketch, np.union1d(places, fixed_points.thirds.real), points)
            trials = fixed_points.sweeps[0].trials
            combined = [trial.verticals["V"] for trial in trials if "V" in trial.verticals]
            paper.verticals(sketch, combined, points, "polar-axis")
            for stage, role, lines in passing:
                sketch.stage = stage
                sketch.lines(role, lines)
            for side, sweep in enumerate(fixed_points.sweeps):
                sketch.stage = f"fixed/{sweep.sense}"
                for span, station in enumerate(fixed_points.fixed[:, side].tolist()):
                    if station not in paper.supports:
                        paper.fixed_point(sketch, station, sweep.letter, span)
            sketch.stage = "polygon"
            _PENCIL.sides(sketch, corners)
            for corner, load, role in zip(
                corners[1:-1].tolist(), polygon.loads, _roles(polygon), strict=True
            ):
                sketch.arrows(role, [corner, corner], offset=1j * np.sign(load.amount) * _ARROW)

        return Panel(_("Second funicular"), points, draw, "verticals")

    def _draw_plan(self, plan: Sketch) -> None:
        polygon = self.funicular.polygon
        pole = complex(self._pole_distance)
        points = np.asarray(-1j * polygon.slopes / 6)
        texts = [brief(abs(load.area)) for load in polygon.loads]
        forces = LoadLine(points, _roles(polygon), texts=texts)
        distance = f"H = {self.notation.units.stated(pole.real, 'moment area')}"
        _PENCIL.force_plan(
            plan, pole, points, forces, can_move=False, distance=distance, stages=("plan", "plan")
        )

    def placeholder(self, measure: Measure) -> str | None:
        return _("No span has a moment area to lay off.") if measure == "force" else None

    def steps(self) -> Iterator[Step]:
        yield Step(_("The task"), _("Find the moments over the supports by Mohr’s construction."))
        yield Step(_("Simple-beam areas"), self._about_areas(), ("areas",))
        text = _(
            "Each end moment adds a triangle of unknown size, on the vertical of its centroid. The two "
            "beside a support that turns freely are in a known ratio, so their resultant lies on the "
            "combined line."
        )
        yield Step(_("The verticals"), text, ("verticals",))
        if len(self.task.beam.spans) > 1:
            yield from _fixed_point_steps()
        yield from self._polygon_steps()
        if self.funicular.polygon.loads:
            text = _(
                "Lay off a known area. Parallels to the two sides beside it give the pole, and parallels to "
                "the others cut off the triangles."
            )
            yield Step(_("The triangles"), text, ("plan",))
        yield Step(_("Closing line"), self._about_closing_line(), ("closing",))
        yield self.moments.check_step()

    def _about_areas(self) -> str:
        polygon = self.funicular.polygon
        stated = self.notation.units.stated
        rule = _(
            "Take each span as a simple beam. Its area of M·EI₀/EI, with any kink from settlement, acts "
            "through its centroid."
        )
        areas = [
            _("{area} at {place}", area=stated(load.area, "moment area"), place=self.task.length(load.at))
            for load, is_given in zip(polygon.loads, polygon.given, strict=True)
            if is_given
        ]
        if not areas:
            return rule
        return paragraph(rule, _("Here that gives {areas}.", areas=joined(areas, _MOST_NAMED)))

    def _polygon_steps(self) -> Iterator[Step]:
        """Each of these steps rubs out what the one before it drew."""
        before = ("trials/-1",)
        for span in self._single_spans:
            name = self.task.span_name(span)
            text = _(
                "Load span {span} alone. The sides beside its area pass through its fixed points, and the "
                "next ones through the supports.",
                span=name,
            )
            yield Step(_("Span {span}", span=name), text, (f"single/{span}",), erases=before)
            before = (f"single/{span}",)
        if self._single_spans:
            text = _("Add the polygons’ ordinates.")
        else:
            text = _(
                "The sides beside an area pass through its span’s fixed points, the next ones through the "
                "supports, and so on outwards."
            )
        tangents = _("The sides through the supports are the tangents of the elastic line.")
        yield Step(_("Second funicular"), paragraph(text, tangents), ("polygon",), erases=before)

    def _about_closing_line(self) -> str:
        if all(span.has_greatest_stiffness for span in self.task.beam.spans):
            reading = _("An end moment is twice its triangle, divided by the span.")
        else:
            reading = _(
                "An end moment is its triangle, divided by the area of M·EI₀/EI that a moment of 1 there has."
            )
        drawing = _("Draw the closing line, and hatch the difference.")
        return paragraph(reading, self.moments.in_words(), drawing)

    def summary(self) -> str:
        return self.moments.summary(N_("By Mohr’s construction the support moments are {moments} [{unit}]."))

    def remarks(self) -> list[Finding]:
        return self.moments.remarks()

    def tables(self) -> list[Table]:
        return [
            self.moments.table(N_("End moments by Mohr’s construction [{unit}]")),
            self._area_table(),
            self.task.fixed_point_table(self.funicular.points),
            *self.task.reaction_tables(),
        ]

    def _area_table(self) -> Table:
        polygon = self.funicular.polygon
        units = self.notation.units
        decimals = decimals_for(max((abs(load.area) for load in polygon.loads), default=0.0))
        rows = [
            (
                _("Known") if is_given else _("Triangle"),
                self.notation.length(load.at),
                fixed(load.area, decimals),
            )
            for load, is_given in zip(polygon.loads, polygon.given, strict=True)
        ]
        columns = (
            Column(_("Load"), key="load"),
            Column(_("At"), units.length, numeric=True, key="at"),
            Column(_("Area"), units.customary("moment area")[0], numeric=True, key="area"),
        )
        return Table.of(_("Areas"), columns, rows, caption=_("Loads of the second funicular"), key="areas")

    def json(self) -> dict[str, Any]:
        def of_span(index: int) -> dict[str, Any]:
            span = self.task.beam.spans[index]
            return {
                "areas": [{"at": float(one.at - span.start), "area": float(one.area)} for one in span.areas],
                "triangles": (self.funicular.closing[index] * span.weights / 6).tolist(),
            }

        return self.moments.json(of_span)


def _roles(polygon: AreaPolygon) -> list[str]:
    return ["area-load" if is_given else "triangle-load" for is_given in polygon.given]


def _fixed_point_steps() -> Iterator[Step]:
    text = _(
        "Draw trial sides through the supports from the left. Whatever their slope, the side that enters the "
        "next span cuts the axis at the same fixed point L."
    )
    yield Step(_("Fixed points from the left"), text, ("trials/1", "fixed/1"))
    text = _(
        "Draw trial sides through the supports from the right. Whatever their slope, the side that enters "
        "the next span cuts the axis at the same fixed point R."
    )
    yield Step(_("Fixed points from the right"), text, ("trials/-1", "fixed/-1"), erases=("trials/1",))


MOHR = frame_construction("mohr", N_("Mohr’s continuous beam"), MohrWorking, Menu.ELASTIC_METHODS)
