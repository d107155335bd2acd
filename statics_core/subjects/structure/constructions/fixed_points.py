"""Pasternak's fixed points of a continuous beam, from left and right, and the closing line through them."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from statics_core.base.geometry import Numbers, Vectors
from statics_core.base.numerals import brief, subscript
from statics_core.base.report import Finding, Table
from statics_core.base.text import N_, Message, _, paragraph
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.steps import Step
from statics_core.kit.tools import Menu

from ..drawing import FrameDrawing
from ..figures.diagrams import Panel
from .beam_paper import MOST_NAMED, TRIAL_HEIGHT, BeamPaper
from .beam_task import (
    BEAM_ROLES,
    SIGNS_AND_ROTATIONS,
    WITH_MOMENT_DIAGRAMS,
    BeamTask,
    SpanColumn,
    SupportMoments,
)
from .continuous_beam import ContinuousBeam
from .frame_method import FrameMethod, frame_construction
from .sweeps import FixedPoints, Segment, Sweep, on_vertical

_MOST_SINGLE_SUPPORTS = 8


class SpanClosingLine:
    """The closing line through a beam's fixed `points`. `closing` has its ordinates over the supports.

    `through` has the two points that fix it in each span. If only one span is `loaded`, the `crossing` lines
    give its closing line, and the `carried` ones lead from that to the other spans.
    """

    def __init__(self, beam: ContinuousBeam) -> None:
        self.points = FixedPoints(beam)
        loaded = [index for index, span in enumerate(beam.spans) if span.areas]
        self.loaded = loaded[0] if len(loaded) == 1 and not any(beam.known_ends) else None
        self.crossing: list[Segment] = []
        self.carried: list[Segment] = []
        if self.loaded is None:
            self.through = np.column_stack(
                [sweep.placed(sweep.raised[0])[:: sweep.sense] for sweep in self.points.sweeps]
            )
            self.closing = self._lines_through(self.through)
        else:
            self._from_one_span(self.loaded)

    def _lines_through(self, points: Vectors) -> Numbers:
        slopes = np.diff(points.imag) / np.diff(points.real)
        return np.asarray(points[:, :1].imag + slopes * (self.points.ends - points[:, :1].real))

    def _from_one_span(self, span: int) -> None:
        points = self.points
        self.through = points.fixed.astype(complex)
        for side, (support, third) in enumerate(
            zip(points.ends[span].tolist(), points.thirds[span].tolist(), strict=True)
        ):
            self.through[span, side] = on_vertical(support, third, points.fixed[span, side])
            self.crossing.append((complex(support), third))
        self.closing = self._lines_through(self.through)
        for side, sweep in enumerate(points.sweeps):
            spans_behind = len(points.fixed) - 1 - span if side else span
            ordinates, lines = sweep.carried_back(spans_behind, self.closing[span, side])
            for distance, pair in enumerate(ordinates, 1):
                self.closing[span - sweep.sense * distance] = pair[:: sweep.sense]
            self.carried += map(tuple, sweep.placed(lines).tolist())


class _Direction(NamedTuple):
    """What differs between the sweeps from the left and from the right: their stages, letters and titles.

    `thirds` are the letters of the third points behind a support and ahead of it, and `verticals` those of
    the verticals beside a support that resists turning.
    """

    stage: str
    thirds: tuple[str, str]
    verticals: tuple[str, str]
    panel_title: Message
    first_title: Message
    support_title: Message
    raising: Message


_DIRECTIONS = {
    1: _Direction(
        "left",
        ("J", "F"),
        ("q", "p"),
        N_("Fixed points from the left"),
        N_("From the left"),
        N_("Over {support}, from the left"),
        N_(
            "Go over the supports from the left again, now with the raised points, and cut the verticals of "
            "the fixed points L."
        ),
    ),
    -1: _Direction(
        "right",
        ("F", "J"),
        ("p", "q"),
        N_("Fixed points from the right"),
        N_("From the right"),
        N_("Over {support}, from the right"),
        N_(
            "Go over the supports from the right again, now with the raised points, and cut the verticals of "
            "the fixed points R."
        ),
    ),
}


class FixedPointWorking(FrameMethod):
    """Both sweeps and the closing line under the beam, and the moments beside it."""

    plans = WITH_MOMENT_DIAGRAMS
    reading = SIGNS_AND_ROTATIONS
    roles = {**BEAM_ROLES, "transfer-line": N_("Transfer line"), "crossing-line": N_("Crossing line")}

    def __init__(self, drawing: FrameDrawing) -> None:
        super().__init__(drawing)
        self.task = BeamTask(drawing)
        self.line = SpanClosingLine(self.task.beam)
        self.points = self.line.points
        self.moments = SupportMoments(self.task, self.line.closing)

    def draw(self, canvas: Canvas) -> None:
        panels = [_sweep_panel(self.task.paper, sweep) for sweep in self.points.sweeps]
        ordinates = np.append(self.line.closing, self.points.thirds.imag)
        enlarged = BeamPaper.of(self.task.beam, self.notation, self.drawing.scales, ordinates)
        self.task.draw(canvas, [*panels, _closing_panel(enlarged, self.line)])
        self.moments.draw(canvas.plan, _("M by fixed points"))

    def steps(self) -> Iterator[Step]:
        yield Step(_("The task"), _("Find the moments over the supports by fixed points."))
        yield Step(_("F and J"), self._about_thirds(), ("thirds",))
        for sweep in self.points.sweeps:
            yield from _SweepSteps(self.task, self.points, sweep)
        text = _(
            "Give F and J the ordinates −t/s. Here t is how far that end of the simple beam turns under its "
            "loads, warming and settlement."
        )
        names = tuple(
            f"names/{direction.stage}/{index}"
            for direction in _DIRECTIONS.values()
            for index in range(len(self.points.fixed))
        )
        yield Step(_("The loads"), text, ("ordinates",), erases=names)
        if self.line.loaded is None:
            yield from self._raising_steps()
        else:
            yield from self._crossing_steps(self.line.loaded)
        text = paragraph(
            _("Read the end moments on the supports’ verticals."),
            self.moments.in_words(),
            _("Hang the simple beams’ moments from the closing line."),
        )
        yield Step(_("Moments"), text, ("moments",))
        yield self.moments.check_step()

    def _about_thirds(self) -> str:
        ends = self.points.ends
        are_thirds = np.allclose(np.abs(self.points.thirds.real - ends), np.diff(ends) / 3)
        return paragraph(
            _("In each span mark F and J, the centroids of the areas M/EI of its two end moments."),
            _("With constant EI they are its third points.")
            if are_thirds
            else _("Where EI varies they leave the third points."),
            _(
                "Each end turns by s under moments of 1 at both ends. Like all rotations here, s is "
                "multiplied by 6·EI₀."
            ),
        )

    def _raising_steps(self) -> Iterator[Step]:
        for sweep in self.points.sweeps:
            direction = _DIRECTIONS[sweep.sense]
            title = _("Raised {point}", point=sweep.letter)
            yield Step(title, direction.raising(), (f"raised-{direction.stage}",))
        yield Step(
            _("Closing line"), _("In each span the closing line joins its raised L and R."), ("closing",)
        )

    def _crossing_steps(self, loaded: int) -> Iterator[Step]:
        text = _(
            "In span {span} draw the crossing lines, from the left support through F and from the right one "
            "through J. They cut the verticals of L and R.",
            span=self.task.span_name(loaded),
        )
        yield Step(_("Crossing lines"), text, ("crossing",))
        yield Step(_("Closing line"), _("The closing line passes through those two points."), ("closing",))
        if len(self.points.fixed) == 1:
            return
        text = _("Going outwards, each closing line passes through its span’s far fixed point.")
        if self.line.carried:
            jump = _(
                "Where a support resists turning, first aim at the span’s own fixed point, as far as the "
                "transfer line."
            )
            text = paragraph(text, jump)
        yield Step(_("The other spans"), text, ("carried",))

    def summary(self) -> str:
        return self.moments.summary(N_("By fixed points the support moments are {moments} [{unit}]."))

    def remarks(self) -> list[Finding]:
        return self.moments.remarks()

    def tables(self) -> list[Table]:
        return [
            self.moments.table(N_("End moments by fixed points [{unit}]")),
            self.task.fixed_point_table(self.points),
            self._rotation_table(),
            *self.task.reaction_tables(),
        ]

    def _rotation_table(self) -> Table:
        beam = self.task.beam
        weights = np.array([span.weights for span in beam.spans])
        gives = [bearing.give for bearing in beam.bearings]
        columns = [
            SpanColumn("s-left", _("s left"), weights[:, 0]),
            SpanColumn("s-right", _("s right"), weights[:, 1]),
            SpanColumn("e-left", _("e left"), gives[:-1]),
            SpanColumn("e-right", _("e right"), gives[1:]),
        ]
        caption = _("Rotations under moments of 1, times 6·EI₀ [{unit}]", unit=self.notation.units.length)
        return self.task.span_table(
            "rotations", "s, e", caption, columns, lambda turn: _("free") if math.isinf(turn) else brief(turn)
        )

    def json(self) -> dict[str, Any]:
        distances, ordinates = self.points.distances.tolist(), self.points.thirds.imag.tolist()
        return self.moments.json(lambda span: {"fixed_points": distances[span], "ordinates": ordinates[span]})


class _SweepSteps:
    """The steps of one sweep. Its spans and supports are counted in the order in which it passes them."""

    def __init__(self, task: BeamTask, points: FixedPoints, sweep: Sweep) -> None:
        self._task = task
        self._sweep = sweep
        self._direction = _DIRECTIONS[sweep.sense]
        self._distances = points.distances[:, int(sweep.sense < 0)]
        self._spans = range(len(points.fixed))[:: sweep.sense]
        self._supports = range(len(points.fixed) + 1)[:: sweep.sense]

    def __iter__(self) -> Iterator[Step]:
        direction = self._direction
        trials = self._sweep.trials
        stage = self._direction.stage
        yield Step(direction.first_title(), paragraph(self._start(), self._found(0)), (f"{stage}/start",))
        names: tuple[str, ...] = ()
        for index in range(min(len(trials), _MOST_SINGLE_SUPPORTS)):
            yield Step(
                direction.support_title(support=self._support(index + 1)),
                self._over_support(index),
                (f"{stage}/{index}", f"names/{stage}/{index}"),
                erases=names,
            )
            names = (f"names/{stage}/{index}",)
        if len(trials) > _MOST_SINGLE_SUPPORTS:
            yield Step(_("The other supports"), _("Go over each further support in the same way."), (stage,))

    def _support(self, index: int) -> str:
        return self._task.support_name(self._supports[index])

    def _point(self, index: int) -> str:
        return self._sweep.letter + subscript(str(self._spans[index] + 1))

    def _found(self, index: int) -> str:
        return _(
            "{point} lies {distance} from {support}.",
            point=self._point(index),
            distance=self._task.length(self._distances[self._spans[index]]),
            support=self._support(index),
        )

    def _start(self) -> str:
        bearing = self._task.beam.bearings[self._supports[0]]
        support = self._support(0)
        ahead = self._direction.thirds[1]
        if bearing.is_free:
            return _("Support {support} turns freely, so the first fixed point lies on it.", support=support)
        if bearing.give:
            return _(
                "Support {support} turns by e = {give} under a moment of 1, so the first fixed point lies "
                "s/(s + e) of the way to {ahead}.",
                support=support,
                give=bearing.give,
                ahead=ahead,
            )
        return _(
            "Support {support} is fixed, so the first fixed point is {ahead}.", support=support, ahead=ahead
        )

    def _over_support(self, index: int) -> str:
        """Say how to get from the fixed point of this span to that of the next."""
        trial = self._sweep.trials[index]
        behind, ahead = self._direction.thirds
        start, reached = self._point(index), self._point(index + 1)
        if "V" in trial.verticals:
            text = _(
                "Draw any line through {start}. From its point on the vertical of {behind}, go through the "
                "support to the vertical of {ahead}. Join that to the first line’s point on V, the centroid "
                "of {behind} and {ahead}. This cuts the axis at {reached}.",
                start=start,
                behind=behind,
                ahead=ahead,
                reached=reached,
            )
        elif trial.lines:
            before, after = self._direction.verticals
            text = _(
                "The verticals p and q lie s/(s + e) of the way from the support to F and J, with e = "
                "{give}. Draw any line through {start}. It cuts {before} at Q, and the support’s vertical "
                "at M₂. The line {behind}Q cuts that vertical at M₃, and the line from M₂ through {ahead} "
                "cuts {after} at P. The line M₃P cuts the axis at {reached}. The transfer line is the "
                "vertical on which M₃P and {start}M₂ meet.",
                give=self._task.beam.bearings[self._supports[index + 1]].give,
                start=start,
                before=before,
                after=after,
                behind=behind,
                ahead=ahead,
                reached=reached,
            )
        else:
            text = _("The support is fixed, so the next fixed point is {ahead}.", ahead=ahead)
        return paragraph(text, self._found(index + 1))


def _sweep_panel(paper: BeamPaper, sweep: Sweep) -> Panel:
    """The trial lines that lead from one fixed point to the next."""
    spans = paper.beam.spans
    direction = _DIRECTIONS[sweep.sense]
    trials = [paper.trial_lines(sweep, trial) for trial in sweep.trials]
    least_extent = paper.placed([0.0, paper.length]) + 0.4j * TRIAL_HEIGHT * paper.length * np.array([1, -1])
    points = np.concatenate([least_extent, *map(np.ravel, trials)])
    numbers = range(len(spans))[:: sweep.sense]
    # A sweep calls its verticals as if it came from the left.
    letters = {"V": "V", "q": direction.verticals[0], "p": direction.verticals[1]}

    def name_vertical(sketch: Sketch, letter: str, station: float) -> None:
        if len(spans) <= MOST_NAMED:
            foot = complex(paper.beam.origin.real + station, points.imag.min())
            sketch.label("faint-text", letter, foot, -1j)

    def draw(sketch: Sketch) -> None:
        paper.axis(sketch)
        paper.verticals(sketch, paper.supports, points, "tie")
        for span in spans:
            paper.verticals(sketch, span.thirds, points)
            for letter, station in zip("FJ", span.thirds.tolist(), strict=True):
                name_vertical(sketch, letter, station)
        sketch.stage = f"{direction.stage}/start"
        paper.fixed_point(sketch, sweep.sense * sweep.fixed[0], sweep.letter, numbers[0])
        for index, (trial, lines) in enumerate(zip(sweep.trials, trials, strict=True)):
            sketch.stage = f"{direction.stage}/{index}"
            sketch.lines("trial", lines)
            for key, station in trial.verticals.items():
                if key in letters:
                    paper.verticals(sketch, [sweep.sense * station], points)
                    name_vertical(sketch, letters[key], sweep.sense * station)
            if trial.has_transfer_line:
                paper.verticals(sketch, [sweep.sense * trial.transfer], points, "transfer-line")
            paper.fixed_point(sketch, sweep.sense * trial.found, sweep.letter, numbers[index + 1])
            if sketch.staged:
                sketch.stage = f"names/{direction.stage}/{index}"
                for symbol, point in trial.points:
                    at = complex(paper.on_trial(sweep, trial, point))
                    sketch.dots("corner", at)
                    sketch.label("text", symbol, at, -sweep.sense if symbol == "M₂" else 1j)

    return Panel(direction.panel_title(), points, draw, "thirds")


def _closing_panel(paper: BeamPaper, line: SpanClosingLine) -> Panel:
    """The raised points F and J, the lines that lead from them to the closing line, and that line."""
    fixed_points = line.points
    closing_lines = paper.closing_lines(line.closing)
    if line.loaded is None:
        segments = [
            sweep.placed([one for lines in sweep.raised[1] for one in lines]) for sweep in fixed_points.sweeps
        ]
    else:
        segments = [np.array(lines, dtype=complex) for lines in (line.crossing, line.carried)]
    first, second = (paper.placed(lines).reshape(-1, 2) for lines in segments)
    raised = fixed_points.thirds[fixed_points.thirds.imag != 0]
    points = np.concatenate(
        [
            paper.placed([0.0, paper.length]),
            paper.placed(raised),
            *map(np.ravel, (closing_lines, first, second)),
        ]
    )

    def draw_thirds(sketch: Sketch) -> None:
        for letter, thirds in zip("FJ", fixed_points.thirds.T, strict=True):
            for point in thirds[thirds.imag != 0].tolist():
                sketch.lines("tie", paper.placed([point.real, point]))
                sketch.dots("point", paper.placed(point))
                if len(raised) <= 2 * MOST_NAMED:
                    sketch.label(
                        "faint-text", letter, complex(paper.placed(point)), -1j * np.sign(point.imag)
                    )

    def draw_raised(sketch: Sketch) -> None:
        for side, (direction, lines) in enumerate(zip(_DIRECTIONS.values(), (first, second), strict=True)):
            sketch.stage = f"raised-{direction.stage}"
            sketch.lines("trial", lines)
            sketch.dots("fixed-point", paper.placed(line.through[:, side]))

    def draw_crossing(sketch: Sketch, loaded: int) -> None:
        sketch.stage = "crossing"
        sketch.lines("crossing-line", first)
        sketch.dots("fixed-point", paper.placed(line.through[loaded]))
        sketch.stage = "carried"
        sketch.lines("trial", second)
        transfers = [
            sweep.sense * trial.transfer
            for sweep, passed in zip(
                fixed_points.sweeps, (loaded, len(closing_lines) - 1 - loaded), strict=True
            )
            for trial in sweep.trials[:passed]
            if trial.has_transfer_line
        ]
        paper.verticals(sketch, transfers, points, "transfer-line")
        far_points = [*fixed_points.fixed[:loaded, 0], *fixed_points.fixed[loaded + 1 :, 1]]
        sketch.dots("fixed-point", paper.placed(far_points))

    def draw(sketch: Sketch) -> None:
        paper.axis(sketch)
        paper.verticals(sketch, paper.supports, points, "tie")
        paper.verticals(sketch, fixed_points.fixed.ravel(), points)
        draw_thirds(sketch)
        if line.loaded is None:
            draw_raised(sketch)
        else:
            draw_crossing(sketch, line.loaded)
        for span, segment in enumerate(closing_lines):
            sketch.stage = "closing" if line.loaded in (None, span) else "carried"
            sketch.lines("closing-line", segment)

    return Panel(paper.title(_("Closing line")), points, draw, "ordinates")


FIXED_POINTS = frame_construction(
    "fixed-points", N_("Fixed points (Pasternak)"), FixedPointWorking, Menu.ELASTIC_METHODS
)
