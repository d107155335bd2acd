"""The centroid and Mohr's second moment, from the funicular polygons of the strips' areas."""

from collections.abc import Iterator

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Box, Vectors
from statics_core.base.numerals import brief
from statics_core.base.report import Owner, note
from statics_core.base.rounding import tidy_point
from statics_core.base.text import N_, _, ngettext
from statics_core.base.units import Units
from statics_core.drawing.rays import Pencil, laid_off, pole_distance
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import Construction
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import on_steps
from statics_core.kit.reports import Report
from statics_core.kit.steps import Step

from ..drawn import MohrFunicular
from ..exact import SectionProperties
from ..model import SectionInputs, choosing
from ..results import AXES, CENTROID, ELLIPSE, KERN, MOHR, STRIPS
from .overlay import SectionWorking, only
from .strips import ASIDE, extent, placed

_PENCILS = {"x": Pencil("x"), "y": Pencil("y", "′", "second-funicular", "second-ray")}
# Millimetres on the paper.
_LABEL_WIDTH = 16.0
_BETWEEN_PLANS = 20
# Up to so many strips each has its area written, its line of action drawn, and its own ray.
_MOST_LABELLED = 12
_MOST_ACTION_LINES = 16
_MOST_RAYS = 64
_MOST_CURVE_POINTS = 80
# The least distance of a dragged pole from the load line, as a share of the area.
_LEAST_DISTANCE = 0.02


class StripFuniculars(SectionWorking):
    """Mohr's funicular for the chosen axis, and a second one across it that fixes the centroid."""

    roles = {
        _PENCILS["x"].side_role: N_("Strips along x"),
        _PENCILS["y"].side_role: N_("Strips along y"),
        "now": N_("Funicular curve"),
        "auxiliary": N_("Centroidal axis"),
    }

    @property
    def _axes(self) -> list[str]:
        """The axes whose funiculars are shown."""
        parts = (self._axis, MOHR), (self._results.choices.other_axis, CENTROID)
        return [axis for axis, part in parts if part in self._shown]

    @property
    def _per_area(self) -> float:
        """What an area is multiplied by for the force plan, which has areas in their customary unit."""
        return 1 / self._units.customary("area")[1]

    def draw(self, canvas: Canvas) -> None:
        for axis in self._axes:
            mohr = self._results.mohr(axis)
            _draw_funicular(canvas.layout, mohr, self._exact, self._units, with_area=axis == self._axis)
        self._draw_plans(canvas.plan)

    def _draw_plans(self, plan: Sketch) -> None:
        """Draw a load line with its pole for each funicular, the second under the first."""
        stated = self._units.stated
        lowest = 0.0
        for index, axis in enumerate(self._axes):
            mohr = self._results.mohr(axis)
            pencil = _PENCILS[axis]
            factor = mohr.profile.across * self._per_area
            points = mohr.strips.points * factor
            pole = mohr.pole * factor
            count = len(mohr.corners)
            box = Box.around(np.append(points, pole))
            if index:
                plan.shift = complex(-box.low.real, lowest - box.high.imag)
                plan.offset = -1j * _BETWEEN_PLANS
            lowest = box.low.imag
            plan.stage = f"rays/{axis}"
            pencil.rays(plan, pole, points if count <= _MOST_RAYS else points[[0, -1]], numbered=False)
            plan.stage = f"forces/{axis}"
            if count <= _MOST_RAYS:
                areas = mohr.strips.weights * self._per_area
                texts = [brief(area, 3) if count <= _MOST_LABELLED else "" for area in areas]
                laid_off(plan, points, ["load"] * count, [None] * count, texts)
            else:
                laid_off(plan, points[[0, -1]], ["load"], [None], [stated(mohr.area, "area")])
            plan.stage = f"rays/{axis}"
            pencil.pole(plan, pole, points, can_move=axis == self._axis)
            text = f"H = {stated(abs(mohr.pole.real), 'area')}"
            pole_distance(plan, pole, points, -1j * mohr.profile.across, text)

    def task(self) -> str:
        return _("Find the section’s centroid and second moment.") if MOHR in self._shown else ""

    def steps(self) -> Iterator[Step]:
        for axis in self._axes:
            yield from self._funicular_steps(axis)
        if MOHR in self._shown:
            mohr = self._results.mohr(self._axis)
            text = _(
                "The polygon and its end sides enclose F₁ = {area}, so {symbol} = 2·H·F₁ = {moment}.",
                area=self._units.stated(mohr.enclosed, "area"),
                symbol="I" + 2 * self._axis,
                moment=self._units.stated(mohr.second_moment(mohr.enclosed), "second moment"),
            )
            yield Step(_("Mohr’s second moment"), text, ("enclosed",))

    def _funicular_steps(self, axis: str) -> Iterator[Step]:
        mohr = self._results.mohr(axis)
        stated = self._units.stated
        text = ngettext(
            "Take the section as {count} strip parallel to {axis}, and lay off its {area} as a force.",
            "Cut the section into {count} strips parallel to {axis} and lay off their areas as forces, "
            "{area} in all.",
            len(mohr.corners),
            axis=axis,
            area=stated(mohr.area, "area"),
        )
        yield Step(_("Strips along {axis}", axis=axis), text, ("strips", f"forces/{axis}"))
        text = _(
            "Choose a pole, here at H = {distance}, and draw its rays.",
            distance=stated(abs(mohr.pole.real), "area"),
        )
        yield Step(_("Pole and rays"), text, (f"rays/{axis}",))
        text = _("Draw a side parallel to each ray, from the line through one strip’s centroid to the next.")
        yield Step(_("Funicular polygon"), text, (f"sides/{axis}",))
        text = _(
            "The first side and the last meet on the centroidal axis, {coordinate} = {place}.",
            coordinate="y" if axis == "x" else "x",
            place=self._units.coordinate(mohr.centroid, mohr.profile.high),
        )
        yield Step(_("Centroidal axis"), text, (f"axis/{axis}",))

    def report(self) -> Report:
        if MOHR not in self._shown:
            return super().report()
        mohr = self._results.mohr(self._axis)
        stated = self._units.stated
        text = _(
            "Mohr’s polygon gives {symbol} = 2·H·F₁ = 2 × {distance} × {area} = {moment}. The curve encloses "
            "F₁ = {curve_area}, which gives {curve_moment}.",
            symbol="I" + 2 * self._axis,
            distance=stated(abs(mohr.pole.real), "area"),
            area=stated(mohr.enclosed, "area"),
            moment=stated(mohr.second_moment(mohr.enclosed), "second moment"),
            curve_area=stated(mohr.enclosed_by_curve, "area"),
            curve_moment=stated(mohr.second_moment(mohr.enclosed_by_curve), "second moment"),
        )
        return Report([], [note("mohr", text)])

    def drag(self, grab: Grab) -> Drag | None:
        if grab.owner != Owner("pole", self._axis):
            return None
        mohr = self._results.mohr(self._axis)
        factor = mohr.profile.across * self._per_area

        def move(to: complex, rounded: bool) -> SectionInputs:
            pole = (on_steps(to, grab.scale, rounded) / factor + 0.5j * mohr.area) / mohr.area
            if abs(pole.real) < _LEAST_DISTANCE:
                raise InputError(_("The pole cannot lie on the load line: no side would meet a force."))
            return choosing(self._results.inputs, pole=tidy_point(pole))

        return Drag(_("Move pole"), mohr.pole * factor, move)


def _curve_points(mohr: MohrFunicular) -> Vectors:
    """Enough points of the funicular curve to draw it by."""
    profile = mohr.profile
    _pieces, places, heights = mohr.curve.samples(0.04 * (profile.high - profile.low))
    if len(places) > _MOST_CURVE_POINTS:
        places = np.linspace(profile.low, profile.high, 60)
        heights = mohr.curve(places)
    return np.asarray(places + 1j * heights)


def depth_of_funicular(mohr: MohrFunicular) -> float:
    """How much room the funicular takes beside the section."""
    return float(np.ptp(np.append(_curve_points(mohr), mohr.meeting).imag))


def _draw_funicular(
    sketch: Sketch, mohr: MohrFunicular, exact: SectionProperties, units: Units, with_area: bool
) -> None:
    """Draw a funicular polygon beside or under the section and, if wanted, the area that it encloses."""
    profile = mohr.profile
    pencil = _PENCILS[profile.axis]
    low, high = extent(profile, exact)
    curve = _curve_points(mohr)
    chain = np.concatenate([curve[:1], mohr.corners, curve[-1:]])
    down = -1j * profile.across
    is_few = len(mohr.corners) <= _MOST_ACTION_LINES
    sketch.shift = down * (np.append(curve, mohr.meeting).imag.max() - low)
    sketch.offset = down * ASIDE
    sketch.stage = f"rays/{profile.axis}"
    if is_few:
        sketch.leads(
            "action-line",
            placed(profile, np.asarray(mohr.corners.real + 1j * low)),
            placed(profile, mohr.corners),
        )
    if with_area:
        sketch.stage = "enclosed"
        sketch.area("diagram-wash", placed(profile, np.append(mohr.corners, mohr.meeting)))
        sketch.path("now", placed(profile, curve))
        text = f"F₁ = {units.stated(mohr.enclosed, 'area')}"
        meeting = placed(profile, mohr.meeting)
        sketch.label("funicular-text", text, meeting, down)
        sketch.area("note-box", [meeting] * 3, offset=_LABEL_WIDTH * down.real)
    sketch.stage = f"sides/{profile.axis}"
    if is_few:
        pencil.sides(sketch, placed(profile, chain), numbered=False)
    else:
        sketch.path(pencil.side_role, placed(profile, chain))
    sketch.stage = f"axis/{profile.axis}"
    sketch.lines(
        pencil.ray_role,
        placed(profile, np.array([[mohr.corners[0], mohr.meeting], [mohr.corners[-1], mohr.meeting]])),
    )
    sketch.leads(
        "auxiliary",
        placed(profile, np.array([mohr.meeting.real + 1j * high])),
        placed(profile, np.array([mohr.meeting])),
    )
    sketch.dots("hinge-point", placed(profile, mohr.meeting))
    sketch.shift = sketch.offset = 0j


FUNICULAR = Construction(
    "funicular",
    N_("Centroid and Mohr’s second moment"),
    StripFuniculars,
    parts=only(STRIPS, MOHR, CENTROID, AXES, ELLIPSE, KERN),
)
