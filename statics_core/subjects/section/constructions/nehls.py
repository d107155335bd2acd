"""Nehls's second moment, from the areas of the section's widths shrunk once and twice."""

from collections.abc import Iterator

import numpy as np

from statics_core.base.report import note
from statics_core.base.text import N_, _
from statics_core.base.units import Units
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import Construction
from statics_core.kit.reports import Report
from statics_core.kit.steps import Step

from ..drawn import NehlsFigures
from ..exact import SectionProperties
from ..results import MOHR, NEHLS, STRIPS
from .funicular import depth_of_funicular
from .overlay import SectionWorking, only
from .strips import ASIDE, extent, placed

# Millimetres on the paper that are left for the label of Mohr's funicular.
_PAST_FUNICULAR = 22
# The name of each figure, and the roles of its area and its label.
_FIGURES = (
    ("F", "strip-outline", "text"),
    ("F′", "diagram", "diagram-text"),
    ("F″", "opposite-diagram", "resultant-text"),
)


class ShrunkWidths(SectionWorking):
    """Nehls's three figures beside the section, beyond Mohr's funicular if that is shown too."""

    roles = {
        "strip-outline": N_("F, the widths"),
        "diagram": N_("F′, shrunk once"),
        "opposite-diagram": N_("F″, shrunk twice"),
    }

    def draw(self, canvas: Canvas) -> None:
        if NEHLS in self._shown:
            taken = depth_of_funicular(self._results.mohr(self._axis)) if MOHR in self._shown else 0.0
            _draw_figures(canvas.layout, self._results.nehls(self._axis), self._exact, self._units, taken)

    def task(self) -> str:
        return _("Find the section’s centroid and second moment.") if NEHLS in self._shown else ""

    def _formula(self, nehls: NehlsFigures) -> str:
        moment = self._units.stated(nehls.second_moment, "second moment")
        return f"I{self._axis}{self._axis} = a²·(F″ − F′²/F) = {moment}"

    def steps(self) -> Iterator[Step]:
        if NEHLS not in self._shown:
            return
        nehls = self._results.nehls(self._axis)
        stated = self._units.stated
        text = _(
            "Lay off the section’s widths from a straight edge. They enclose F = {area}.",
            area=stated(nehls.area, "area"),
        )
        yield Step(_("Widths"), text, ("strips", "nehls/0"))
        text = _(
            "Project each width on the parallel at a = {reach} and join that point to the foot of the edge. "
            "This shrinks it by its distance over a; the new widths enclose F′ = {area}.",
            reach=stated(nehls.reach, "length"),
            area=stated(nehls.once, "area"),
        )
        yield Step(_("Shrunk once"), text, ("nehls/1",))
        text = _(
            "Shrink them again, which gives F″ = {area} and {formula}.",
            area=stated(nehls.twice, "area"),
            formula=self._formula(nehls),
        )
        yield Step(_("Shrunk twice"), text, ("nehls/2",))

    def report(self) -> Report:
        if NEHLS not in self._shown:
            return super().report()
        text = _("Nehls’s figures give {formula}.", formula=self._formula(self._results.nehls(self._axis)))
        return Report([], [note("nehls", text)])


def _draw_figures(
    sketch: Sketch, nehls: NehlsFigures, exact: SectionProperties, units: Units, taken: float
) -> None:
    """Draw the three figures, beyond the room beside the section that is `taken` already."""
    profile = nehls.profile
    down = -1j * profile.across
    low, _high = extent(profile, exact)
    widest = float(nehls.widths[0].max())
    sketch.shift = down * (taken - low)
    sketch.offset = down * (ASIDE + _PAST_FUNICULAR if taken else ASIDE)
    for index, area in enumerate((nehls.area, nehls.once, nehls.twice)):
        name, role, text_role = _FIGURES[index]
        sketch.stage = f"nehls/{index}"
        sketch.area(role, placed(profile, nehls.outline(index)))
        level = profile.low + (0.15 + 0.15 * index) * nehls.reach
        at = placed(profile, complex(level, -np.interp(level, nehls.levels, nehls.widths[index])))
        sketch.label(text_role, f"{name} = {units.stated(area, 'area')}", at, down)
    sketch.stage = "nehls/0"
    sketch.lines(
        "axis", placed(profile, np.array([profile.low, profile.high])[:, None] - 1j * np.array([0, widest]))
    )
    # The shrinking of one width: projected on the parallel, and joined to the foot of the straight edge.
    row = int(np.argmin(np.abs(nehls.levels - profile.low - 0.7 * nehls.reach)))
    for index, widths in enumerate(nehls.widths[:2], 1):
        sketch.stage = f"nehls/{index}"
        tip = profile.high - 1j * widths[row]
        sketch.lines(
            "lead",
            placed(profile, np.array([[nehls.levels[row] - 1j * widths[row], tip], [tip, profile.low]])),
        )
    sketch.stage = "nehls/1"
    ends = placed(profile, np.array([profile.low, profile.high]) - 1j * widest).tolist()
    sketch.dimension(f"a = {units.stated(nehls.reach, 'length')}", tuple(ends), 4 * down)
    sketch.shift = sketch.offset = 0j


NEHLS_SECOND_MOMENT = Construction(
    "nehls", N_("Nehls’s second moment"), ShrunkWidths, parts=only(STRIPS, NEHLS)
)
