"""The pile forces by Gruber's iteration. Each of its passes is a step, with a force polygon of its own."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property

from statics_core.base.numerals import brief
from statics_core.base.report import Column, Owner, Table
from statics_core.base.screws import length
from statics_core.base.text import N_, _, paragraph
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import Construction, Working
from statics_core.kit.layer import Chart
from statics_core.kit.reports import Report
from statics_core.kit.spatial import WIDE_LAYOUT, PolygonSide, force_polygon
from statics_core.kit.steps import Figures, Playback, Step

from ..cap import CapState
from ..drawing import PileDrawing
from ..figures import load_sides, pile_sides
from ..law_chart import law_chart
from .task import task_step

_MOST_STEPPED_PASSES = 8
# The share of the load below which a gap in the force polygon is not drawn.
_CLOSED = 1e-6


class PileForces(Working[PileDrawing]):
    """The result, with the cap's movement and the force polygon."""

    roles = {"resultant": N_("Not yet carried")}

    def __init__(self, drawing: PileDrawing) -> None:
        super().__init__(drawing)
        self._is_flat = not drawing.results.group.space
        if not self._is_flat:
            self.plans = WIDE_LAYOUT

    def draw(self, canvas: Canvas) -> None:
        if state := self.drawing.state:
            self._draw_pass(canvas, state)
        else:
            self.drawing.paint(canvas)

    def _draw_pass(self, canvas: Canvas, state: CapState) -> None:
        drawing = self.drawing
        cap = self.drawing.cap
        drawing.draw_state(drawing.open_views(canvas), state)
        shear = cap.shears_in_space(state).sum(axis=0)
        taken = pile_sides(cap, drawing.results.compression(state), shear, drawing.write_force)
        gap = cap.as_load(state.residual).vector
        if length(gap) > _CLOSED * length(cap.load):
            taken.append(PolygonSide(gap, "resultant", None, brief(length(gap), 3)))
        force_polygon(canvas.plan, load_sides(cap), taken, flat=self._is_flat)

    @cached_property
    def _stepped_passes(self) -> list[tuple[int, CapState]]:
        """The passes that get a step, with their numbers. Of many, these are the first few and the last."""
        passes = list(enumerate(self.drawing.results.passes or ()))[1:]
        if len(passes) > _MOST_STEPPED_PASSES:
            return [*passes[: _MOST_STEPPED_PASSES - 1], passes[-1]]
        return passes

    def steps(self) -> Iterator[Step]:
        self.drawing.require_state()
        yield task_step()
        yield Step(
            _("The loads"),
            _(
                "Lay off the loads head to tail. The piles’ forces must lead to the same end, and have the "
                "same moment."
            ),
        )
        for number, state in self._stepped_passes:
            yield self._pass_step(number, state)

    def _pass_step(self, number: int, state: CapState) -> Step:
        if number == 1:
            method = _("Take each law’s first tangent, and solve the linear group for the load.")
        else:
            method = _(
                "Take the tangents at these settlements, solve for what is not yet carried, and add that "
                "movement."
            )
        if state is self.drawing.state:
            outcome = _("The force polygon closes and the moments balance: this is the result.")
            return Step(_("Pass {number}", number=number), paragraph(method, outcome))
        gap = self.drawing.cap.as_load(state.residual)
        outcome = _(
            "Read the forces off the laws. A force of {force} and a moment of {moment} about the middle of "
            "the heads are not yet carried.",
            force=self.drawing.units.stated(length(gap.vector), "force"),
            moment=self.drawing.units.stated(length(gap.moment), "moment"),
        )
        return Step(_("Pass {number}, not yet the result", number=number), paragraph(method, outcome))

    @cached_property
    def playback(self) -> Playback:
        """Each pass replaces the one before, so every step is drawn afresh."""
        return Playback(list(self.steps()), self._figures_at, self.asked())

    def _figures_at(self, step: int) -> Figures:
        canvas = Canvas()
        if step > 1:
            _number, state = self._stepped_passes[step - 2]
            self._draw_pass(canvas, state)
        else:
            self.drawing.draw_group(self.drawing.open_views(canvas), None)
        if step == 1:
            force_polygon(canvas.plan, load_sides(self.drawing.cap), flat=self._is_flat)
        finished = self.figures(None)
        return {
            measure: replace(figure, whole=finished[measure].over(figure))
            for measure, figure in canvas.figures().items()
        }

    def report(self) -> Report:
        is_iterated = self.drawing.state and not self.drawing.cap.is_linear
        return self.drawing.report([self._pass_table()] if is_iterated else [], self.drawing.movement_notes())

    def _pass_table(self) -> Table:
        drawing = self.drawing
        gaps = [drawing.cap.as_load(state.residual) for state in drawing.results.passes or ()]
        rows = [
            (str(number), drawing.write_force(length(gap.vector)), drawing.write_force(length(gap.moment)))
            for number, gap in enumerate(gaps[1:], 1)
        ]
        columns = (
            Column(_("Pass"), key="pass"),
            Column(_("Force"), drawing.units.force, numeric=True, key="force"),
            Column(_("Moment"), drawing.units.customary("moment")[0], numeric=True, key="moment"),
        )
        return Table.of(_("Passes"), columns, rows, caption=_("Not yet carried"), key="passes")

    def chart(self, selection: Collection[Owner]) -> Chart | None:
        return law_chart(self.drawing.results, selection, self.drawing.units)


PILE_FORCES = Construction("pile-forces", N_("Pile forces"), PileForces)
