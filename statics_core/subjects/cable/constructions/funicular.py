"""The cable as the funicular polygon of its loads: each ray is its tension where it has that direction."""

import itertools
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Box, Vectors, intersect, to_point, unit
from statics_core.base.numerals import brief, coordinates
from statics_core.base.report import Owner, Table, note
from statics_core.base.text import N_, _, paragraph
from statics_core.drawing.rays import LoadLine, Pencil
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import Construction, Working
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import on_step
from statics_core.kit.reports import Report
from statics_core.kit.steps import Step, load_line_step, side_steps

from ..drawing import ENDS, CableDrawing
from ..editing import LOADS, give
from ..model import Cable
from ..results import AFTER, DIMENSIONS, RAYS, TANGENTS
from ..shape import CableCurve
from ..strips import StripEdge, strip_edges

_PENCIL = Pencil("0", "", "cable")
# The curve is drawn as about this many straight pieces.
_CHORDS = 42
_MOST_LABELLED_LOADS = 16
# Millimetres: from the cable down to its length, without and with loads that hang there.
_RULER, _RULER_UNDER_LOADS = 9.0, 21.0
# Millimetres from an end of the cable to the tail and the head of its reaction.
_REACTION = np.array([5.5, 15.0])

_ABOUT_CABLE = N_("The cable. Drag it to lead it through a point.")
_TASKS = {
    "sag": N_("Find the shape of the cable and its reactions from its loads and its sag of {sag}."),
    "length": N_("Find the shape of the cable and its reactions from its loads and its length of {length}."),
    "thrust": N_("Find the shape of the cable and its reactions from its loads and its thrust of {thrust}."),
    "through": N_("Find the shape of the cable and its reactions from its loads and the point it passes."),
}
_BY_MOMENT = N_(
    "Its distance from the load line is that beam’s moment divided by the cable’s depth below the chord: "
    "H = {thrust}."
)
_POLE_DISTANCES = {
    "sag": _BY_MOMENT,
    "length": N_("Try distances from the load line until the cable has the given length: H = {thrust}."),
    "thrust": N_("Its distance from the load line is the given thrust: H = {thrust}."),
    "through": _BY_MOMENT,
}
_GIVEN = {
    "sag": N_("The cable’s sag is given."),
    "length": N_("The cable’s length is given."),
    "thrust": N_("The cable’s thrust is given."),
    "through": N_("A point of the cable is given."),
}


class CableRays(NamedTuple):
    """The pole, and for each ray its edge of a strip and its point on the load line, which starts at zero."""

    pole: complex
    edges: list[StripEdge]
    points: Vectors

    @staticmethod
    def of(cable: Cable, shape: CableCurve) -> "CableRays":
        edges = strip_edges(cable, shape)
        least_turn = 1e-12 * (shape.last_slope - shape.first_slope)
        turned = [
            edge for before, edge in itertools.pairwise(edges) if edge.slope - before.slope > least_turn
        ]
        edges = [edges[0], *turned]
        slopes = np.array([edge.slope for edge in edges])
        pole = shape.thrust * complex(cable.sense, shape.first_slope)
        return CableRays(pole, edges, -1j * shape.thrust * (slopes - shape.first_slope))


class CableFunicular(Working[CableDrawing]):
    """The curve with its dimensions and reactions, and its force plan. Without a shape, the bare cable."""

    about = {
        "sag": N_("The sag at midspan. Drag it to give the cable another sag."),
        "length": N_("The cable laid out straight. Drag its end to give the cable another length."),
        "pole": N_("The pole. Drag it sideways to give the cable another thrust."),
        "cable": _ABOUT_CABLE,
        "ray": _ABOUT_CABLE,
    }

    def __init__(self, drawing: CableDrawing) -> None:
        super().__init__(drawing)
        self._results = drawing.results
        self._cable = drawing.results.cable
        self._shown = drawing.setting.shown
        self._stated = drawing.units.stated

    def draw(self, canvas: Canvas) -> None:
        if (shape := self._results.shape) is None:
            self.drawing.paint(canvas)
            return
        layout = canvas.layout
        curve = np.array([edge.point for edge in strip_edges(self._cable, shape, _CHORDS)])
        if DIMENSIONS in self._shown:
            layout.lines("lead", self.drawing.ends)
        self._draw_cable(layout, shape, curve)
        layout.stage = ""
        self.drawing.paint_loads_and_ends(layout)
        layout.stage = "forces/reaction"
        self._draw_reactions(layout, shape)
        if DIMENSIONS in self._shown:
            self._draw_dimensions(layout, shape, Box.around(curve))
        layout.stage = ""
        self.drawing.paint_given_point(layout)
        self._draw_plan(canvas.plan, shape)

    def _draw_cable(self, layout: Sketch, shape: CableCurve, curve: Vectors) -> None:
        if not shape.is_polygon and (TANGENTS in self._shown or layout.staged):
            layout.stage = "tangents"
            self._draw_tangents(layout, shape)
        layout.stage = "cable"
        if shape.is_polygon:
            _PENCIL.sides(layout, np.append(curve[::2], curve[-1]))
        else:
            layout.path("cable", curve, Owner("cable", ""))
        if (after := self._results.after) and AFTER in self._shown:
            layout.stage = "after"
            edges = strip_edges(self._cable, after, _CHORDS // 2)
            layout.path("second-closing-line", [edge.point for edge in edges])

    def _draw_tangents(self, layout: Sketch, shape: CableCurve) -> None:
        sense = self._cable.sense
        for left, right in itertools.pairwise(strip_edges(self._cable, shape)):
            corner = intersect(
                left.point, complex(sense, left.slope), right.point, complex(sense, right.slope)
            )
            if left.point != right.point and corner is not None:
                layout.lines("tangent", [(left.point, corner), (corner, right.point)])

    def _draw_reactions(self, layout: Sketch, shape: CableCurve) -> None:
        for owner, end, force in zip(ENDS, self.drawing.ends, self._results.reactions(shape), strict=True):
            arrow = unit(force) * _REACTION
            layout.arrows("reaction", [end, end], owner, arrow)
            layout.label("reaction-text", self._stated(abs(force), "force"), end, 1j, owner, arrow[1])

    def _draw_dimensions(self, layout: Sketch, shape: CableCurve, box: Box) -> None:
        """The sag, and the length laid out straight under the cable, so that its end can be pulled."""
        cable = self._cable

        def grip(condition: str, at: complex, offset: complex) -> None:
            role = "grip" if cable.condition == condition else "idle-grip"
            layout.dots(role, at, Owner(condition, ""), offset)

        middle = cable.first + cable.chord / 2
        sag = self._results.sag(shape)
        layout.dimension("", (middle, middle - 1j * sag), 0j)
        layout.label("text", f"f = {self._stated(sag, 'length')}", middle - 0.5j * sag, 1)
        is_under_load = any(abs(piece.start - shape.span / 2) < 1e-9 for piece in shape.pieces if piece.force)
        grip("sag", middle - 1j * sag, -2.2j if is_under_load else 0j)
        ruler = box.low, box.low + min(shape.length, 3 * box.diagonal)
        below = -1j * (_RULER_UNDER_LOADS if any(load.force for load in cable.loads) else _RULER)
        layout.dimension(f"L = {brief(shape.length, 7)} {self.drawing.units.length}", ruler, below)
        grip("length", ruler[1], below)

    def _draw_plan(self, plan: Sketch, shape: CableCurve) -> None:
        pole, edges, points = CableRays.of(self._cable, shape)
        corners = np.append(points, [pole, 0])
        loads = [None if edge.load is None else LOADS.owner(edge.load) for edge in edges[1:]]
        sizes = [self._stated(size, "force") for size in np.abs(np.diff(corners))]
        if len(loads) > _MOST_LABELLED_LOADS:
            sizes[: len(loads)] = [""] * len(loads)
        forces = LoadLine(corners, ["load"] * len(loads) + ["reaction"] * 2, [*loads, *ENDS[::-1]], sizes)
        thrust = f"H = {self._stated(shape.thrust, 'force')}"
        _PENCIL.force_plan(
            plan,
            pole,
            points,
            forces,
            with_rays=RAYS in self._shown,
            numbered=shape.is_polygon,
            distance=thrust,
        )

    def steps(self) -> Iterator[Step]:
        if (shape := self._results.shape) is None:
            raise CannotConstruct(_("There are no steps yet: the cable has no shape."))
        condition = self._cable.condition
        stated = self._stated
        thrust = stated(shape.thrust, "force")
        sag = stated(self._results.sag(shape), "length")
        yield Step(
            _("The task"), _TASKS[condition](sag=sag, length=stated(shape.length, "length"), thrust=thrust)
        )
        points = CableRays.of(self._cable, shape).points
        loads = [stated(load, "force") for load in np.abs(np.diff(points)).tolist()]
        strips = "" if shape.is_polygon else _("The load that is spread out is cut into strips for this.")
        yield load_line_step(loads, paragraph(_("Begin at the first end."), strips), "forces/load")
        pole = _(
            "Divide the load line into the reactions of a simple beam with these loads. The pole lies on the "
            "parallel to the chord through that point."
        )
        yield Step(_("Pole and rays"), paragraph(pole, _POLE_DISTANCES[condition](thrust=thrust)), ("rays",))
        yield from self._polygon_steps(loads) if shape.is_polygon else self._curve_steps()
        first, second = (stated(abs(force), "force") for force in self._results.reactions(shape))
        pulls = _(
            "The first ray and the last are the cable’s pull at its ends: {first} and {second}.",
            first=first,
            second=second,
        )
        yield Step(_("Reactions"), pulls, ("forces/reaction",), ENDS)

    def _polygon_steps(self, loads: list[str]) -> list[Step]:
        ends = [
            _("It ends on the line of load {number} ({size}).", number=number, size=size)
            for number, size in enumerate(loads, 1)
        ]
        ends.append(_("It must reach the second end, which checks the pole."))
        return side_steps("cable", _("Begin at the first end."), dict(enumerate(ends)), _PENCIL.owner)

    def _curve_steps(self) -> list[Step]:
        sides = _(
            "From the first end draw a side parallel to each ray, from one strip’s centroid to the next."
        )
        curve = _("The cable touches these sides under the edges of the strips.")
        return [Step(_("Tangents"), sides, ("tangents",)), Step(_("The cable"), curve, ("cable",))]

    def report(self) -> Report:
        report = self.drawing.report()
        if (shape := self._results.shape) is None:
            return report
        return replace(report, findings=[*report.findings, note("shape", self._about_shape(shape))])

    def asked(self) -> list[Table]:
        return list(self.report().tables[:2])

    def _about_shape(self, shape: CableCurve) -> str:
        cable = self._cable
        weighs = ""
        if cable.weight:
            weighs = _("It weighs {weight}.", weight=self._stated(cable.weight, "line load"))
        lowest = to_point(self._results.point(shape, shape.lowest))
        deepest = _(
            "Its lowest point is at {point} {unit}.",
            point=coordinates(*(brief(round(part, 9)) for part in lowest)),
            unit=self.drawing.units.length,
        )
        return paragraph(_GIVEN[cable.condition](), *_about_curve(shape), weighs, deepest)

    def drag(self, grab: Grab) -> Drag | None:
        """Whichever of the sag, the length, the pole and the curve is dragged becomes the given one."""
        if (shape := self._results.shape) is None:
            return None
        kind = grab.owner.kind

        def giving(name: str, condition: str, start: float, way: complex, scale: float) -> Drag:
            def value(shift: complex, rounded: bool) -> dict[str, float]:
                return {condition: on_step(start + (shift / way).real, scale, rounded)}

            return Drag(name, 0j, lambda to, rounded: give(self._results.inputs, **value(to, rounded)))

        if kind == "pole":
            return giving(_("Change thrust"), "thrust", shape.thrust, self._cable.sense, grab.scale)
        if kind == "sag":
            return giving(_("Change sag"), "sag", self._results.sag(shape), -1j, grab.scale)
        if kind == "length":
            return giving(_("Change length"), "length", shape.length, 1, 2.5 * grab.scale)
        if kind in ("cable", "ray") and grab.measure == "length":
            return self.drawing.drag_through(None)
        return None


def _about_curve(shape: CableCurve) -> Iterator[str]:
    """Say what kind of curve the cable hangs in, and where that changes."""
    if shape.is_polygon:
        yield _("The cable runs straight from load to load, as a polygon.")
        return
    if not shape.weight:
        yield _("Under a load that is even along the span, the cable hangs in a parabola.")
    elif any(piece.line for piece in shape.pieces):
        yield _("It hangs in a curve between a parabola and a catenary, the curve of a free chain.")
    else:
        yield _("Under its own weight the cable hangs in a catenary, the curve of a free chain.")
    if any(piece.force for piece in shape.pieces):
        yield _("It has a kink under each point load.")
    if len({piece.line for piece in shape.pieces}) > 1:
        yield _("The curve changes where a line load begins or ends.")


FUNICULAR = Construction(
    "funicular",
    N_("The cable as a funicular"),
    CableFunicular,
    parts={RAYS: True, TANGENTS: True},
    menu=None,
    is_stored=False,
)
