"""What the methods draw under a continuous beam: its axis, verticals, moments and trial lines."""

import itertools
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from statics_core.base.geometry import Numbers, Vectors
from statics_core.base.numerals import subscript, trimmed
from statics_core.base.polynomials import Piecewise
from statics_core.base.rounding import round_near
from statics_core.base.text import _
from statics_core.drawing.sketch import Sketch, hatching
from statics_core.kit.layer import Scales

from ..figures.diagrams import Panel, heading, write_values
from ..figures.notation import Notation
from .continuous_beam import ContinuousBeam
from .sweeps import Sweep, TrialLines

# Shares of the beam's length.
_HEIGHT = 0.085
TRIAL_HEIGHT = 0.085
_CURVE_STEP = 0.01
# With more spans than this, the verticals are not lettered.
MOST_NAMED = 4


class BeamPaper:
    """A strip under the beam, in which a unit of length stands for a moment of this `amount`.

    Points are station + i·M. As everywhere, a sagging moment is drawn downwards.
    """

    def __init__(self, beam: ContinuousBeam, notation: Notation, amount: float) -> None:
        self.beam = beam
        self.notation = notation
        self.amount = amount
        self.length = float(beam.stations[-1])
        self.supports = np.array([bearing.station for bearing in beam.bearings])

    @staticmethod
    def of(
        beam: ContinuousBeam, notation: Notation, scales: Scales, ordinates: Numbers | None = None
    ) -> "BeamPaper":
        """Paper whose scale suits the beam's moments, or else these ordinates of a construction."""
        key = "M"
        largest = max(beam.largest, abs(beam.exact.largest[1]))
        if ordinates is not None:
            key = "ordinates"
            largest = 0.6 * float(np.abs(ordinates).max())
        height = _HEIGHT * float(beam.stations[-1])
        return BeamPaper(
            beam, notation, scales.held(key, lambda: round_near(largest / height) if largest else 1.0)
        )

    def placed(self, points: ArrayLike) -> Vectors:
        """Where these points lie in the layout plan."""
        own = np.asarray(points, dtype=complex)
        return np.asarray(self.beam.origin + own.real - 1j * own.imag / self.amount)

    def title(self, text: str) -> str:
        """A title, followed by the scale."""
        return heading(text, "M", self.amount, self.notation)

    def axis(self, sketch: Sketch) -> None:
        """Draw the beam's axis with its supports."""
        sketch.lines("axis", self.placed([0.0, self.length]))
        for at in self.placed(self.supports).tolist():
            sketch.area("support", [at] * 3, offset=np.array([0, -0.9 - 1.6j, 0.9 - 1.6j]))

    def verticals(
        self, sketch: Sketch, stations: ArrayLike, reach: Vectors, role: str = "action-line"
    ) -> None:
        """Draw verticals at these stations, as high and as low as the points that they must `reach`."""
        heights = 1j * np.array([reach.imag.min(), reach.imag.max()])
        sketch.lines(role, self.beam.origin.real + np.asarray(stations, dtype=float)[:, None] + heights)

    def closing_lines(self, closing: Numbers) -> Vectors:
        return np.asarray(self.placed([[span.start, span.end] for span in self.beam.spans] + 1j * closing))

    def moments(self, closing: Numbers) -> list[Piecewise]:
        """The moments of each span with this closing line, and then those of the overhangs."""
        beam = self.beam
        found = []
        for span, (first, last) in zip(beam.spans, closing.tolist(), strict=True):
            slope = (last - first) / span.length
            found.append(span.simple.plus_line(first + slope * (span.simple.knots[:-1] - span.start), slope))
        overhangs = (0.0, self.supports[0]), (self.supports[-1], self.length)
        return [*found, *(beam.exact.between(*ends) for ends in overhangs if ends[0] < ends[1])]

    def outline(self, function: Piecewise) -> Vectors:
        """The corners of the area between the axis and a curve of moments."""
        __, places, values = function.samples(_CURVE_STEP * self.length)
        return np.asarray(self.placed(np.concatenate([places[:1], places + 1j * values, places[-1:]])))

    def write(self, sketch: Sketch, points: Vectors, moments: Numbers | None = None) -> None:
        """Write the ordinates of these points beside them, or other moments in their place."""
        moments = points.imag if moments is None else moments
        order = np.argsort(-np.abs(moments), kind="stable")
        texts = [trimmed(self.notation.moment(moment)) for moment in moments[order].tolist()]
        write_values(
            sketch, self.placed(points[order]), -1j * np.sign(points.imag[order]), texts, self.length
        )

    def diagram(
        self, title: str, functions: Sequence[Piecewise], stage: str, closing: Numbers | None = None
    ) -> Panel:
        """A moment diagram of these pieces, with a closing line if one is given."""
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
        """The moment diagram by the matrix method."""
        beam = self.beam
        stops = np.unique([0.0, *self.supports, self.length]).tolist()
        functions = [beam.exact.between(*ends) for ends in itertools.pairwise(stops)]
        return self.diagram(_("M by the matrix method"), functions, "check")

    def areas(self, closing: Numbers) -> Panel:
        """The classical figure: closing lines over the simple beams' moments, the difference hatched."""
        spans = self.beam.spans
        lines = self.closing_lines(-closing)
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
        return Panel(self.title(_("Simple-beam moments and closing line")), points, draw, "areas")

    def on_trial(self, sweep: Sweep, trial: TrialLines, points: ArrayLike) -> Vectors:
        """Points of a trial in the layout plan. Any slope will do, so all trials are equally high."""
        placed = sweep.placed(points)
        height = np.abs(np.imag(trial.lines)).max(initial=1.0)
        return np.asarray(
            self.beam.origin + placed.real + 1j * placed.imag * TRIAL_HEIGHT * self.length / height
        )

    def trial_lines(self, sweep: Sweep, trial: TrialLines) -> Vectors:
        return self.on_trial(sweep, trial, trial.lines).reshape(-1, 2)

    def fixed_point(self, sketch: Sketch, station: float, letter: str, span: int) -> None:
        """Draw the fixed point L or R of a span."""
        at = complex(self.placed(station))
        sketch.dots("fixed-point", at)
        if len(self.beam.spans) <= 3 * MOST_NAMED:
            sketch.label("warning-text", letter + subscript(str(span + 1)), at, -1j)


def _landmarks(function: Piecewise) -> Vectors:
    """The points of a curve whose moments are written: both ends, and the peaks between them."""
    places, values = (part.ravel() for part in function.turning_points)
    chosen = np.unique([0, values.argmax(), values.argmin(), len(values) - 1])
    return np.asarray(places[chosen] + 1j * values[chosen])
