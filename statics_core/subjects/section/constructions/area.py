"""Culmann's area, from the funicular polygon of the rises of the section's edges."""

from collections.abc import Iterator

import numpy as np

from statics_core.base.report import note
from statics_core.base.text import N_, _
from statics_core.base.units import Units
from statics_core.drawing.keys import LegendEntry
from statics_core.drawing.rays import Pencil, named_pole, pole_distance
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import Construction
from statics_core.kit.reports import Report
from statics_core.kit.steps import Step

from ..drawn import CulmannArea
from ..exact import SectionProperties
from ..results import AREA
from .overlay import SectionWorking, only
from .strips import ASIDE

_MOST_ACTION_LINES = 40


class AreaByRises(SectionWorking):
    """The load line of the rises to the left of the section, and their funicular polygon under it."""

    def draw(self, canvas: Canvas) -> None:
        if AREA in self._shown:
            _draw_area(canvas.layout, self._results.culmann, self._exact, self._units)

    def task(self) -> str:
        return _("Find the section’s area.") if AREA in self._shown else ""

    def steps(self) -> Iterator[Step]:
        if AREA not in self._shown:
            return
        culmann = self._results.culmann
        stated = self._units.stated
        text = _(
            "Take the rise of each edge as a force, lay them off in order, and choose a pole. Here "
            "H = {distance}.",
            distance=stated(culmann.distance, "length"),
        )
        yield Step(_("Load line"), text, ("rises",))
        text = _(
            "Draw their funicular polygon between the middles of the edges. Its end sides lie y = {gap} "
            "apart, so the area is H·y = {area}.",
            gap=stated(culmann.gap, "length"),
            area=stated(culmann.area, "area"),
        )
        yield Step(_("Area"), text, ("area",))

    def report(self) -> Report:
        if AREA not in self._shown:
            return super().report()
        culmann = self._results.culmann
        text = _(
            "Culmann’s polygon gives the area H·y = {distance} × {gap} = {area}.",
            distance=self._units.stated(culmann.distance, "length"),
            gap=self._units.stated(culmann.gap, "length"),
            area=self._units.stated(culmann.area, "area"),
        )
        return Report([], [note("culmann", text)])

    def legend(self) -> list[LegendEntry]:
        return [LegendEntry("funicular", _("Funicular polygon"))] if AREA in self._shown else []


def _draw_area(sketch: Sketch, culmann: CulmannArea, exact: SectionProperties, units: Units) -> None:
    """Draw it all in the layout plan: the rises are lengths, so their load line belongs there too."""
    box = exact.box
    corners = culmann.corners
    pencil = Pencil("area")
    sketch.stage = "rises"
    sketch.dots("hinge-point", culmann.middles)
    sketch.offset = -ASIDE
    sketch.lines(
        "load-arc",
        [(culmann.points.imag.min() * 1j + box.low.real, culmann.points.imag.max() * 1j + box.low.real)],
    )
    pencil.rays(sketch, culmann.pole, culmann.points[:-1], numbered=False)
    named_pole(sketch, culmann.pole, -1)
    pole_distance(
        sketch, culmann.pole, culmann.points, -1j, f"H = {units.stated(culmann.distance, 'length')}"
    )
    sketch.shift = 1j * (box.low.imag - corners.imag.max())
    sketch.offset = -1j * ASIDE
    sketch.stage = "area"
    first, last = box.high.real + 1j * corners[[0, -1]].imag
    sketch.leads("action-line", culmann.middles[:_MOST_ACTION_LINES], corners[:_MOST_ACTION_LINES])
    pencil.sides(sketch, np.concatenate([[first], corners, [last]]), numbered=False)
    sketch.dimension(f"y = {units.stated(culmann.gap, 'length')}", (first, last), 4)
    sketch.lines("tie", [(first, first), (last, last)], offset=np.array([0, 5]))
    sketch.shift = sketch.offset = 0j


CULMANNS_AREA = Construction("area", N_("Culmann’s area"), AreaByRises, parts=only(AREA))
