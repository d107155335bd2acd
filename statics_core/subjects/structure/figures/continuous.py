"""The panels under a continuous beam: its moments, and the lines that lead to its fixed points."""

import itertools
from collections.abc import Sequence
from typing import Any

import numpy as np

from statics_core.base.geometry import Numbers, Vectors
from statics_core.base.numerals import subscript, trimmed
from statics_core.base.polynomials import Piecewise
from statics_core.base.rounding import round_near
from statics_core.drawing.sketch import Sketch, hatching
from statics_core.kit.layer import Scales

from ..methods.continuous import ContinuousBeam, Span
from ..methods.fixed_points import Sweep, Trial
from .diagrams import Panel, heading, write_values
from .notation import Notation

# Shares of the beam's length.
_HEIGHT, _TRIAL, _CURVE_STEP = 0.085, 0.085, 0.01
MOST_NAMED = 4


class BeamPaper:
    """Points are station + i·M. As everywhere, a sagging moment is drawn downwards."""

    def __init__(self, beam: ContinuousBeam, notation: Notation, amount: float) -> None:
        self.beam, self.notation, self.amount, self.length = beam, notation, amount, float(beam.stations[-1])
        self.supports = np.array([bearing.station for bearing in beam.bearings])

    @staticmethod
    def of(beam: ContinuousBeam, notation: Notation, scales: Scales, ordinates: Any = None) -> "BeamPaper":
        """To suit the moments, or else larger, to suit these ordinates of a construction."""
        key, largest = "M", max(beam.largest, abs(beam.exact.largest[1]))
        if ordinates is not None:
            key, largest = "ordinates", 0.6 * float(np.abs(ordinates).max())
        height = _HEIGHT * float(beam.stations[-1])
        return BeamPaper(
            beam, notation, scales.held(key, lambda: round_near(largest / height) if largest else 1.0)
        )

    def placed(self, points: Any) -> Any:
        points = np.asarray(points, dtype=complex)
        return self.beam.origin + points.real - 1j * points.imag / self.amount

    def title(self, text: str) -> str:
        return heading(text, "M", self.amount, self.notation)

    def axis(self, sketch: Sketch) -> None:
        sketch.lines("axis", self.placed([0.0, self.length]))
        for at in self.placed(self.supports).tolist():
            sketch.area("support", [at] * 3, offset=np.array([0, -0.9 - 1.6j, 0.9 - 1.6j]))

    def verticals(self, sketch: Sketch, stations: Any, reach: Vectors, role: str = "action-line") -> None:
        """As high and as low as these points."""
        heights = 1j * np.array([reach.imag.min(), reach.imag.max()])
        sketch.lines(role, self.beam.origin.real + np.asarray(stations, dtype=float)[:, None] + heights)

    def closing_lines(self, closing: Numbers) -> Vectors:
        return np.asarray(self.placed([[span.start, span.end] for span in self.beam.spans] + 1j * closing))

    def moments(self, closing: Numbers) -> list[Piecewise]:
        """Of each span with this closing line, and of the overhangs."""
        beam, found = self.beam, []
        for span, (first, last) in zip(beam.spans, closing.tolist(), strict=True):
            slope = (last - first) / span.length
            found.append(span.simple.plus_line(first + slope * (span.simple.knots[:-1] - span.start), slope))
        overhangs = (0.0, self.supports[0]), (self.supports[-1], self.length)
        return [*found, *(beam.exact.between(*ends) for ends in overhangs if ends[0] < ends[1])]

    def outline(self, function: Piecewise) -> Vectors:
        _, places, values = function.samples(_CURVE_STEP * self.length)
        return np.asarray(self.placed(np.concatenate([places[:1], places + 1j * values, places[-1:]])))

    def write(self, sketch: Sketch, points: Vectors, moments: Numbers | None = None) -> None:
        """The ordinates of these points, or other moments in their place."""
        moments = points.imag if moments is None else moments
        order = np.argsort(-np.abs(moments), kind="stable")
        texts = [trimmed(self.notation.moment(moment)) for moment in moments[order].tolist()]
        write_values(
            sketch, self.placed(points[order]), -1j * np.sign(points.imag[order]), texts, self.length
        )

    def diagram(
        self, title: str, functions: Sequence[Piecewise], stage: str, closing: Numbers | None = None
    ) -> Panel:
        outlines = list(map(self.outline, functions))

        def draw(sketch: Sketch) -> None:
            for outline in outlines:
                sketch.area("diagram", outline)
            self.axis(sketch)
            if closing is not None:
                sketch.lines("closing-line", self.closing_lines(closing))
            self.write(sketch, np.concatenate(list(map(_landmarks, functions))))

        return Panel(self.title(title), np.concatenate(outlines), draw, stage)

    def exact(self) -> Panel:
        beam, stops = self.beam, np.unique([0.0, *self.supports, self.length]).tolist()
        functions = [beam.exact.between(*ends) for ends in itertools.pairwise(stops)]
        return self.diagram("M by the matrix method", functions, "check")

    def areas(self, closing: Numbers) -> Panel:
        """The old way: the closing lines over the simple beams' moments, and the difference hatched."""
        spans, lines = self.beam.spans, self.closing_lines(-closing)
        outlines = [self.outline(span.simple) for span in spans]
        overhangs = [self.outline(function.times(-1)) for function in self.moments(closing)[len(spans) :]]

        def draw(sketch: Sketch) -> None:
            self.axis(sketch)
            for outline in outlines:
                sketch.path("strip-outline", outline)
            peaks = np.array([complex(*span.simple.largest) for span in spans])
            self.write(sketch, peaks[peaks.imag != 0])
            sketch.stage = "closing"
            sketch.lines("closing-line", lines)
            for outline in overhangs:
                sketch.path("closing-line", outline)
            places = hatching(0.0, self.length)
            for outline, line in (
                *zip(outlines, lines, strict=True),
                *((one[[0, -1]], one[1:-1]) for one in overhangs),
            ):
                own = self.beam.origin.real + places
                own = own[(own > line[0].real) & (own < line[-1].real)]
                sketch.lines(
                    "hatch",
                    np.column_stack(
                        [own + 1j * np.interp(own, one.real, one.imag) for one in (outline, line)]
                    ),
                )
            ends = np.array([[span.start, span.end] for span in spans])
            self.write(sketch, (ends - 1j * closing).ravel(), closing.ravel())

        points = np.concatenate([*outlines, *overhangs, lines.ravel()])
        return Panel(self.title("Simple-beam moments and closing line"), points, draw, "areas")

    def _on_trial(self, sweep: Sweep, trial: Trial, points: Any) -> Vectors:
        """Any slope will do, so each trial is drawn equally high."""
        placed, height = sweep.placed(points), np.abs(np.imag(trial.lines)).max(initial=1.0)
        return np.asarray(self.beam.origin + placed.real + 1j * placed.imag * _TRIAL * self.length / height)

    def trial_lines(self, sweep: Sweep, trial: Trial) -> Vectors:
        return self._on_trial(sweep, trial, trial.lines).reshape(-1, 2)

    def fixed_point(self, sketch: Sketch, station: float, letter: str, span: int) -> None:
        at = complex(self.placed(station))
        sketch.dots("fixed-point", at)
        if len(self.beam.spans) <= 3 * MOST_NAMED:
            sketch.label("warning-text", letter + subscript(str(span + 1)), at, -1j)

    def sweep(self, sweep: Sweep, spans: Sequence[Span]) -> Panel:
        letter, side = ("L", "left") if sweep.sense > 0 else ("R", "right")
        trials = [self.trial_lines(sweep, trial) for trial in sweep.trials]
        points = np.concatenate(
            [
                self.placed([0.0, self.length]) + 0.4j * _TRIAL * self.length * np.array([1, -1]),
                *map(np.ravel, trials),
            ]
        )
        numbers = list(range(len(spans)))[:: sweep.sense]

        def name(sketch: Sketch, text: str, station: float) -> None:
            if len(spans) <= MOST_NAMED:
                sketch.label(
                    "faint-text", text, complex(self.beam.origin.real + station, points.imag.min()), -1j
                )

        def draw(sketch: Sketch) -> None:
            self.axis(sketch)
            self.verticals(sketch, self.supports, points, "tie")
            for span in spans:
                self.verticals(sketch, span.thirds, points)
                for text, station in zip("FJ", span.thirds.tolist(), strict=True):
                    name(sketch, text, station)
            sketch.stage = f"{side}/start"
            self.fixed_point(sketch, sweep.sense * sweep.fixed[0], letter, numbers[0])
            for index, (trial, lines) in enumerate(zip(sweep.trials, trials, strict=True)):
                sketch.stage = f"{side}/{index}"
                sketch.lines("trial", lines)
                for text, station in trial.verticals.items():
                    if text not in "FJ":
                        self.verticals(sketch, [sweep.sense * station], points)
                        name(
                            sketch,
                            text if sweep.sense > 0 else {"p": "q", "q": "p"}.get(text, text),
                            sweep.sense * station,
                        )
                if "p" in trial.verticals:
                    self.verticals(sketch, [sweep.sense * trial.transfer], points, "transfer-line")
                self.fixed_point(sketch, sweep.sense * trial.found, letter, numbers[index + 1])
                sketch.stage = f"names/{side}/{index}"
                for text, point in trial.points * sketch.staged:
                    at = complex(self._on_trial(sweep, trial, point))
                    sketch.dots("corner", at)
                    sketch.label("text", text, at, 1j if text != "M₂" else -sweep.sense)

        return Panel(f"Fixed points from the {side}", points, draw, "thirds")


def _landmarks(function: Piecewise) -> Vectors:
    """Both ends, and the peaks between them."""
    places, values = (part.ravel() for part in function.turning_points)
    chosen = np.unique([0, values.argmax(), values.argmin(), len(values) - 1])
    return np.asarray(places[chosen] + 1j * values[chosen])
