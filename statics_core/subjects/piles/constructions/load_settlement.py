"""How far the load's point moves as all loads grow together, up to failure."""

import math
from collections.abc import Collection, Iterator

import numpy as np

from statics_core.base.geometry import Numbers
from statics_core.base.numerals import brief, fixed
from statics_core.base.report import Column, Owner, Table
from statics_core.base.rounding import round_up
from statics_core.base.screws import length
from statics_core.base.text import N_, _, paragraph
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import Construction, PlanShares, SecondPlan, Working
from statics_core.kit.layer import Chart
from statics_core.kit.reports import Report, writer
from statics_core.kit.steps import Step

from ..drawing import PileDrawing
from ..law_chart import law_chart
from ..results import SolvedPiles
from .task import task_step

# The shares of the failure load at which the curve has its points.
_SHARES = (*np.linspace(0.05, 0.9, 18), 0.93, 0.95, 0.97, 0.98, 0.99, 0.995, 0.999)
# The factor on the load that takes the place of failure for a group that never fails.
_FACTOR_WITHOUT_FAILURE = 2.0
# The diagram's width, as a multiple of its height.
_WIDTH = 1.5
# The greatest movement that is drawn, as a multiple of that two thirds along the curve.
_LONGEST_TAIL = 6
_MILLIRADIANS = ("mrad", 1e-3)


def load_settlement_curve(results: SolvedPiles) -> Numbers:
    """Rows of a factor on the load, and how far the load's point has gone its way, or a couple has turned.

    It starts at zero, and goes as far as equilibrium is found.
    """
    cap = results.cap
    if not results.is_loaded or not (limit := results.limit.factor):
        return np.zeros((1, 2))
    factors = {share * (limit if math.isfinite(limit) else _FACTOR_WITHOUT_FAILURE) for share in _SHARES}
    if limit > 1:
        factors.add(1.0)
    movements = {0.0: np.zeros(6)}
    movement = np.zeros(6)
    for factor in sorted(factors):
        if (states := cap.passes(factor, movement)) is None:
            break
        movements[factor] = movement = states[-1].movement
    load = cap.as_load(cap.load)
    work = np.array(list(movements.values())) @ cap.load
    return np.column_stack([list(movements), work / (length(load.vector) or length(load.moment))])


def _ticks(end: float, about: int) -> Numbers:
    """About so many round values, from zero to just beyond the end."""
    step = round_up(max(end, 1e-300) / about)
    return np.asarray(np.arange(math.ceil(end / step - 1e-9) + 1) * step)


class LoadSettlement(Working[PileDrawing]):
    """The result in the layout plan, and the curve in place of the force plan."""

    plans = PlanShares("force", second=SecondPlan(N_("Load and settlement"), "force"))

    def __init__(self, drawing: PileDrawing) -> None:
        super().__init__(drawing)
        self.curve = load_settlement_curve(drawing.results)
        self._has_curve = len(self.curve) > 1
        self._load = drawing.cap.as_load(drawing.cap.load)
        self._is_couple = not self._load.vector.any()
        self._unit, self._unit_size = (
            _MILLIRADIANS if self._is_couple else drawing.units.customary("movement")
        )

    def draw(self, canvas: Canvas) -> None:
        if state := self.drawing.state:
            layout = self.drawing.open_views(canvas)
            self.drawing.draw_task(layout)
            self.drawing.draw_state(layout, state)
        else:
            self.drawing.paint(canvas)
        if self._has_curve:
            self._draw_diagram(canvas.plan)

    def _draw_diagram(self, sketch: Sketch) -> None:
        """Loads are to the scale of forces. A couple is drawn as two forces, the size of the group apart."""
        factors, movements = self.curve.T
        # The last thousandths of the load can take so much movement that the rest could not be seen.
        kept = (movements <= _LONGEST_TAIL * movements[2 * len(movements) // 3]) | (factors <= 1)
        factors = factors[kept]
        movements = movements[kept] / self._unit_size
        limit = self.drawing.results.limit.factor
        amount = length(self._load.moment if self._is_couple else self._load.vector)
        drawn_amount = length(self.drawing.cap.load) if self._is_couple else amount

        movement_ticks = _ticks(movements[-1], 5)
        load_ticks = _ticks((limit if math.isfinite(limit) else factors[-1]) * amount, 6)
        height = load_ticks[-1] * drawn_amount / amount
        width = _WIDTH * height
        across = width / movement_ticks[-1]
        sketch.stage = "axes"
        for tick in movement_ticks.tolist():
            sketch.lines("hairline", [tick * across, tick * across + 1j * height])
            sketch.label("faint-text", brief(tick), tick * across, -1j)
        for tick in load_ticks.tolist():
            level = 1j * tick * drawn_amount / amount
            sketch.lines("hairline", [level, level + width])
            sketch.label("faint-text", brief(tick), level, -1, offset=-0.5)
        self._draw_axes(sketch, width, height)

        sketch.stage = "curve"
        points = movements * across + 1j * factors * drawn_amount
        sketch.path("funicular", points)
        for index in np.flatnonzero(factors == 1).tolist():
            text = _("This load: {movement} {unit}", movement=brief(movements[index], 3), unit=self._unit)
            sketch.dots("fixed-point", points[index])
            sketch.label("warning-text", text, points.item(index), 1 - 1j)
        if math.isfinite(limit):
            sketch.stage = "limit"
            level = 1j * limit * drawn_amount
            sketch.lines("culmann", [level, level + width])
            sketch.label(
                "warning-text", _("Failure at {load}", load=limit * amount), level + 0.25 * height, 1j
            )

    def _draw_axes(self, sketch: Sketch, width: float, height: float) -> None:
        load_unit = self.drawing.units.customary("moment" if self._is_couple else "force")[0]
        if self._is_couple:
            movement = _("Turn [{unit}]", unit=self._unit)
        else:
            movement = _("Movement along the load [{unit}]", unit=self._unit)
        sketch.path("axis", [1j * height, 0, width])
        # Room for the numbers on the left.
        sketch.area("note-box", [0] * 4, offset=np.array([-9, -9, 0, 0]))
        sketch.caption(_("Load [{unit}]", unit=load_unit), 1j * height, 3.5j, "text")
        sketch.caption(movement, 0j, -8j, "text")

    def steps(self) -> Iterator[Step]:
        if not self._has_curve:
            self.drawing.require_state()
        yield task_step()
        yield Step(
            _("Load by load"),
            _("Raise the whole load by steps, and at each iterate to equilibrium from the step before."),
            ("axes", "curve"),
        )
        found = paragraph(*(finding.text for finding in self.drawing.results.findings([])))
        yield Step(_("Failure"), found or _("With straight laws the group never fails."), erases=("task",))

    def report(self) -> Report:
        notes = self.drawing.movement_notes()
        if not self._has_curve:
            return self.drawing.report(more_findings=notes)
        return self.drawing.report([self._curve_table()], notes, {"load_settlement": self.curve.tolist()})

    def _curve_table(self) -> Table:
        write = writer(self.drawing.setting.style, self.curve[:, 1], self._unit_size)
        columns = (
            Column(_("Factor on the load"), numeric=True, key="factor"),
            Column(_("Movement"), self._unit, numeric=True, key="movement"),
        )
        rows = [(fixed(factor, 3), write(movement)) for factor, movement in self.curve[1:].tolist()]
        return Table.of(_("Curve"), columns, rows, key="curve")

    def chart(self, selection: Collection[Owner]) -> Chart | None:
        return law_chart(self.drawing.results, selection, self.drawing.units)


LOAD_SETTLEMENT = Construction("load-settlement", N_("Load and settlement up to failure"), LoadSettlement)
