"""Pasternak's fixed points from left and right, and the closing line through them."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from statics_core.base.numerals import brief, subscript
from statics_core.base.report import Table
from statics_core.drawing.sketch import Sketch
from statics_core.kit.steps import Step

from ..figures.continuous import MOST_NAMED, BeamPaper
from ..figures.diagrams import Panel
from ..methods.fixed_points import FixedPoints, Sweep
from .beam_lesson import BeamLesson

_MOST_SINGLE_SUPPORTS = 8


class FixedPointLesson(BeamLesson[FixedPoints]):
    method, title = "fixed-points", "fixed points"

    def _worked_out(self) -> FixedPoints:
        return FixedPoints(self._beam)

    def _draw(self, work: FixedPoints, layout: Sketch, plan: Sketch) -> None:
        sweeps = (self._paper.sweep(sweep, self._beam.spans) for sweep in work.sweeps)
        self._draw_under(layout, [*sweeps, self._closing_panel(work)])
        self._draw_moments(work, plan)

    def _closing_panel(self, work: FixedPoints) -> Panel:
        paper = BeamPaper.of(
            self._beam, self._notation, self._scales, np.append(work.closing, work.thirds.imag)
        )
        closing = paper.closing_lines(work.closing)
        if work.loaded is None:
            stages = {
                side: sweep.placed([line for lines in sweep.raised[1] for line in lines])
                for side, sweep in zip(("raised-left", "raised-right"), work.sweeps, strict=True)
            }
            through = work.through
        else:
            stages = {"crossing": work.crossing, "carried": work.carried}
            through = work.through[work.loaded][None]
        lines = {stage: paper.placed(own).reshape(-1, 2) for stage, own in stages.items()}
        thirds = work.thirds[work.thirds.imag != 0]
        points = np.concatenate(
            [
                paper.placed([0.0, paper.length]),
                paper.placed(thirds),
                closing.ravel(),
                *map(np.ravel, lines.values()),
            ]
        )

        def draw(sketch: Sketch) -> None:
            paper.axis(sketch)
            paper.verticals(sketch, paper.supports, points, "tie")
            paper.verticals(sketch, work.fixed.ravel(), points)
            for letter, own in zip("FJ", work.thirds.T, strict=True):
                for point in own[own.imag != 0].tolist():
                    sketch.lines("tie", paper.placed([point.real, point]))
                    sketch.dots("point", paper.placed(point))
                    if len(thirds) <= 2 * MOST_NAMED:
                        sketch.label(
                            "faint-text", letter, complex(paper.placed(point)), -1j * np.sign(point.imag)
                        )
            for side, (sketch.stage, own) in enumerate(lines.items()):
                sketch.lines("crossing-line" if sketch.stage == "crossing" else "trial", own)
                if work.loaded is None:
                    sketch.dots("fixed-point", paper.placed(through[:, side]))
                elif side:
                    transfers = [
                        sweep.sense * trial.transfer
                        for sweep, count in zip(
                            work.sweeps, (work.loaded, len(closing) - 1 - work.loaded), strict=True
                        )
                        for trial in sweep.trials[:count]
                        if "p" in trial.verticals
                    ]
                    paper.verticals(sketch, transfers, points, "transfer-line")
                    for index, fixed in enumerate(work.fixed.tolist()):
                        sketch.dots(
                            "fixed-point", paper.placed([fixed[index > work.loaded]] * (index != work.loaded))
                        )
                else:
                    sketch.dots("fixed-point", paper.placed(through))
            for index, line in enumerate(closing):
                sketch.stage = "closing" if work.loaded in (None, index) else "carried"
                sketch.lines("closing-line", line)

        return Panel(paper.title("Closing line"), points, draw, "ordinates")

    def _sweep_steps(self, work: FixedPoints, sweep: Sweep) -> Iterator[Step]:
        side, count = int(sweep.sense < 0), len(work.fixed)
        letter, word = "LR"[side], ("left", "right")[side]
        behind, ahead, before, after = ("J", "F", "q", "p") if not side else ("F", "J", "p", "q")
        spans, supports = list(range(count))[:: sweep.sense], list(range(count + 1))[:: sweep.sense]

        def name(index: int) -> str:
            return letter + subscript(str(spans[index] + 1))

        def found(index: int) -> str:
            return (
                f"{name(index)}, {self._length(self._distances(work)[spans[index], side])} from "
                f"{self._support(supports[index])}"
            )

        first = self._beam.bearings[supports[0]]
        reason = (
            "turns freely, so the first fixed point lies on it"
            if first.is_free
            else f"turns by e = {brief(first.give)} under a moment of 1, so the first fixed point lies "
            f"s/(s + e) of the way to {ahead}"
            if first.give
            else f"is fixed, so the first fixed point is {ahead}"
        )
        yield Step(
            f"From the {word}",
            f"Support {self._support(supports[0])} {reason}: {found(0)}.",
            (f"{word}/start",),
        )
        named: tuple[str, ...] = ()
        for index, trial in enumerate(sweep.trials[:_MOST_SINGLE_SUPPORTS]):
            support = self._support(supports[index + 1])
            if "V" in trial.verticals:
                text = (
                    f"Draw any line through {name(index)}. From its point on {behind} go through the "
                    f"support to {ahead}, "
                    f"and join that to its point on V, the centroid of {behind} and {ahead}. This cuts the "
                    f"axis at {found(index + 1)}."
                )
            elif trial.lines:
                text = (
                    "p and q lie s/(s + e) of the way from the support to F and J, with e = "
                    f"{brief(self._beam.bearings[supports[index + 1]].give)}. "
                    f"Draw any line through {name(index)}; it cuts {before} at Q and the support’s vertical "
                    "at M₂. "
                    f"{behind}Q cuts that vertical at M₃, and the line from M₂ through {ahead} cuts {after} "
                    "at P. "
                    f"M₃P cuts the axis at {found(index + 1)}. The transfer line is the vertical where M₃P "
                    f"and {name(index)}M₂ meet."
                )
            else:
                text = f"The support is fixed, so the next fixed point is {ahead}: {found(index + 1)}."
            yield Step(
                f"Over {support}, from the {word}",
                text,
                (f"{word}/{index}", f"names/{word}/{index}"),
                erases=named,
            )
            named = (f"names/{word}/{index}",)
        if len(sweep.trials) > _MOST_SINGLE_SUPPORTS:
            yield Step("The other supports", "Go over each further support in the same way.", (word,))

    def _steps(self, work: FixedPoints) -> Iterator[Step]:
        yield self._task()
        are_thirds = np.allclose(np.abs(work.thirds.real - work.ends), np.diff(work.ends) / 3)
        where = (
            "With constant EI they are its third points."
            if are_thirds
            else "Where EI varies they leave the third points."
        )
        text = (
            f"In each span mark F and J, the centroids of the areas M/EI of its two end moments. {where} "
            "Each end turns by s under moments of 1 at both; like all rotations here, s is multiplied by "
            "6·EI₀."
        )
        yield Step("F and J", text, ("thirds",))
        for sweep in work.sweeps:
            yield from self._sweep_steps(work, sweep)
        text = (
            "Give F and J the ordinates −t/s: t is how far that end of the simple beam turns under its "
            "loads, warming and settlement."
        )
        named = tuple(
            f"names/{word}/{index}" for word in ("left", "right") for index in range(len(work.fixed))
        )
        yield Step("The loads", text, ("ordinates",), erases=named)
        if work.loaded is None:
            for letter, word in ("L", "left"), ("R", "right"):
                text = (
                    f"Go over the supports from the {word} again, now with the raised points, and cut the "
                    f"verticals of the fixed points {letter}."
                )
                yield Step(f"Raised {letter}", text, (f"raised-{word}",))
            yield Step(
                "Closing line", "In each span the closing line joins its raised L and R.", ("closing",)
            )
        else:
            text = (
                f"In span {self._span(work.loaded)} draw the crossing lines, from the left support through "
                "F and from the right one through J. They cut the verticals of L and R."
            )
            yield Step("Crossing lines", text, ("crossing",))
            yield Step("Closing line", "The closing line passes through those two points.", ("closing",))
            jump = (
                " Where a support resists turning, aim at the span’s own fixed point up to the transfer "
                "line first." * bool(work.carried)
            )
            yield Step(
                "The other spans",
                f"Going outwards, each closing line passes through its span’s far fixed point.{jump}"
                * (len(work.fixed) > 1),
                ("carried",),
            )
        text = (
            f"Read the end moments on the supports’ verticals: {self._end_moments(work)}. Hang the simple "
            "beams’ moments from the closing line."
        )
        yield Step("Moments", text, ("moments",))
        yield self._check(work)

    def _own_tables(self, work: FixedPoints) -> list[Table]:
        spans, gives = self._beam.spans, [bearing.give for bearing in self._beam.bearings]
        weights = np.array([span.weights for span in spans]).T
        columns = {"s left": weights[0], "s right": weights[1], "e left": gives[:-1], "e right": gives[1:]}
        caption = f"Rotations under moments of 1, times 6·EI₀ [{self._notation.units.length}]"
        return [
            self._fixed_table(work),
            self._span_table(
                "s, e", caption, columns, lambda value: "free" if math.isinf(value) else brief(value)
            ),
        ]

    def _of_span(self, work: FixedPoints, span: int) -> dict[str, Any]:
        return {
            "fixed_points": self._distances(work)[span].tolist(),
            "ordinates": work.thirds[span].imag.tolist(),
        }
