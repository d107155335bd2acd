"""The moment area of a beam: the funicular polygon of its loads, closed through the lines of its supports.

The moment at a section is the pole distance H times the depth y of the area there.
"""

from collections.abc import Iterator
from functools import cached_property
from typing import Literal

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Indices, Numbers, Vectors, chained
from statics_core.base.numerals import brief, subscript
from statics_core.base.report import Finding, Owner, note
from statics_core.base.text import N_, _, paragraph
from statics_core.drawing.keys import LegendEntry
from statics_core.drawing.rays import Pencil, laid_off, pole_distance
from statics_core.drawing.sketch import Sketch, hatching
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.steps import Step, load_line_step, side_steps
from statics_core.statics.strips import Strips

from ..drawing import FrameDrawing
from ..figures.diagrams import Panel
from ..figures.notation import Notation
from ..model import parts
from ..plans.girder import Girder, MomentArea
from ..pointing.beam_dragging import drag_girder_pole
from .diagrams import DiagramsWorking, largest_moment
from .elastic_line import ElasticLine, draw_area_plan, elastic_line_panel, elastic_line_steps, second_pole
from .girder_curves import between, draw_tangents, graph

_PENCIL = Pencil("0")
_MOST_NUMBERED = 8
# Shares of a length: what is shorter is rounding error, and a curve is read this far beside a jump.
_ROUNDING = 1e-9
_BESIDE_JUMP = 1e-11


class MomentAreaWorking(DiagramsWorking):
    """The diagrams with the moment area among them and, where it can be constructed, Mohr's elastic line."""

    about = {
        **DiagramsWorking.about,
        "pole": N_("The pole O. Drag it to reshape the funicular polygon; the reactions stay."),
        "ray": N_("A side of the funicular polygon and its ray are parallel."),
    }
    roles = {"chord": N_("Between cross girders"), **DiagramsWorking.roles}

    def __init__(self, drawing: FrameDrawing, girder: Girder) -> None:
        super().__init__(drawing)
        self._girder = girder

    @cached_property
    def area(self) -> MomentArea:
        """A pole that the program chose stays put during a drag, so that the polygon is seen to change."""
        case = self.case
        girder = self._girder
        if (case.train or case.choice(0).pole) and case.moment_area:
            return case.moment_area
        return girder.closed(self.drawing.scales.held("pole", lambda: case.pole(girder)))

    @cached_property
    def _elastic_line(self) -> ElasticLine | None:
        case = self.case
        scales = self.drawing.scales
        if not (self.shows_deflection and self.shows_polygon) or case.loading.curvatures.any():
            return None
        line = ElasticLine.of(
            self.area, case.statics, case.require_equilibrium(), scales.known("magnification")
        )
        if line:
            scales.held("magnification", lambda: line.magnification)
        return line

    def polygon_panel(self) -> Panel:
        return _area_panel(self.area, self.section, self.notation)

    def draw_force_polygon(self, sketch: Sketch) -> None:
        extent = _draw_force_plan(sketch, self.area, self.notation, parts.RAYS in self.shown)
        if self._elastic_line:
            draw_area_plan(sketch, self._elastic_line, extent, self.notation, self.drawing.scales)

    def polygon_steps(self) -> Iterator[Step]:
        strips = self._girder.strips
        notation = self.notation
        loads = [notation.amount(weight) for weight in strips.weights]
        if loads:
            order = (
                _("Take them in their order along the beam, with the line loads cut into strips.")
                if strips.is_spread.any()
                else _("Take them in their order along the beam.")
            )
            yield load_line_step(loads, order, "forces/load", "forces/bar-force")
        text = _(
            "Choose any pole O, here at H = {distance}, and join it to the ends of every load.",
            distance=notation.amount(self.area.pole.real),
        )
        yield Step(_("Pole and rays"), text, ("rays", "sides/lines"))
        yield from self._side_steps(loads)
        yield Step(_("Closing line"), self._how_to_close(), ("closing",))
        yield Step(
            _("Reactions"), self._how_to_read_reactions(), ("dividers", "forces/reaction", "reactions")
        )
        text = _("The moment is the pole distance H times the depth y between polygon and closing line.")
        yield Step(_("Moment area"), paragraph(text, largest_moment(self.case, notation)), ("area",))

    def _side_steps(self, loads: list[str]) -> list[Step]:
        girder = self._girder
        strips = self._girder.strips
        if strips.is_spread.any() or not loads:
            sentences = [_("Draw a side parallel to each ray, from one line of action to the next.")]
            if strips.is_spread.any():
                sentences.append(_("The true curve touches the sides under the edges of the strips."))
            if girder.loads.couples.any():
                sentences.append(_("A couple makes the polygon jump."))
            return [Step(_("Funicular polygon"), paragraph(*sentences), ("sides",))]
        ends = [
            _("It ends on the line of load {number} ({load}).", number=number, load=load)
            for number, load in enumerate(loads, 1)
        ]
        ends.append(_("It ends under the end of the beam."))
        is_drawn = np.diff(np.concatenate([girder.stations[:1], strips.places, girder.stations[-1:]])) > 0
        *steps, last = side_steps(
            "sides",
            _("Start anywhere under the beginning of the beam."),
            {index: end for index, end in enumerate(ends) if is_drawn[index]},
            _PENCIL.owner,
        )
        return [*steps, last._replace(draws=(*last.draws, "sides"))]

    def _how_to_close(self) -> str:
        girder = self._girder
        if not self.area.is_constructed:
            return _(
                "The figure alone does not settle the closing lines, so they follow from the calculated "
                "reactions."
            )
        if len(girder.supports) == 1:
            return _("There is one support, so the side at the free end, drawn back, closes the polygon.")
        if len(girder.supports) == 2 and not girder.chain.hinges.any():
            return _(
                "The first side and the last cut the lines of the supports. Join these points by the closing "
                "line."
            )
        return _(
            "Lead the closing lines from support to support, through the polygon’s points under the hinges."
        )

    def _how_to_read_reactions(self) -> str:
        reactions = self.listed_reactions()
        if len(self._girder.supports) > 2:
            return _(
                "Parallels to the closing lines through the pole cut off the reactions: {reactions}.",
                reactions=reactions,
            )
        if len(self._girder.supports) == 2:
            return _(
                "The parallel to the closing line through the pole cuts off the reactions: {reactions}.",
                reactions=reactions,
            )
        return _("The reaction closes the force polygon: {reactions}.", reactions=reactions)

    def polygon_notes(self) -> list[Finding]:
        notes = []
        if not self._girder.is_whole:
            text = _("The funicular polygon takes only the parts of the forces that are square to the beam.")
            notes.append(note("square-parts", text))
        if not self.area.is_constructed:
            text = _("The closing lines are drawn from the calculated reactions.")
            notes.append(note("calculated-closing-lines", text))
        return notes

    @property
    def constructs_deflection(self) -> bool:
        return self._elastic_line is not None

    def deflection_panel(self) -> Panel | None:
        line = self._elastic_line
        return elastic_line_panel(line, self.notation) if line else super().deflection_panel()

    def deflection_steps(self) -> Iterator[Step]:
        line = self._elastic_line
        return elastic_line_steps(line, self.notation) if line else super().deflection_steps()

    def deflection_notes(self) -> list[Finding]:
        line = self._elastic_line
        return [note("second-pole", second_pole(line, self.notation))] if line else []

    def legend(self) -> list[LegendEntry]:
        if self.area.is_constructed:
            return super().legend()
        return [LegendEntry("closing-line", str(parts.CHECKING_LINE)), *super().legend()]

    def can_select(self, owner: Owner) -> bool | None:
        return True if owner.kind == "pole" else super().can_select(owner)

    def drag(self, grab: Grab) -> Drag | None:
        if grab.owner.kind == "pole":
            return drag_girder_pole(self.drawing.structure, self.case, self.area, grab.scale)
        if grab.owner.kind == "ray":
            raise InputError(_("This follows from the loads and the pole. Drag those."))
        return super().drag(grab)


def _area_panel(area: MomentArea, section: tuple[int, float] | None, notation: Notation) -> Panel:
    girder = area.girder
    strips = area.girder.strips
    across = area.girder.across
    pieces, curve = graph(area.curve, girder)
    closing = graph(area.closing, girder)[1]
    ordinate = _ordinate_at(area, *section) if section else None
    formula = "|M| = H·y"
    if ordinate is not None:
        depth, distance = abs(ordinate[1] - ordinate[0]), abs(area.pole.real)
        formula += (
            f" = {notation.amount(distance)} × {brief(depth)} {notation.units.length} "
            f"= {notation.stated('M', distance * depth)}"
        )

    def draw(sketch: Sketch) -> None:
        hinges = girder.stations[1:-1][
            girder.chain.hinges[:-1, 1] | girder.chain.hinges[1:, 0] | area.indirect[1:]
        ]
        supports = np.array([one.at for one in girder.supports])
        sketch.stage = "sides/lines"
        for places, function in (
            (np.append(strips.places[~strips.is_spread], hinges), area.curve),
            (supports, area.closing),
        ):
            on_beam = np.asarray(np.interp(places, girder.stations, girder.chain.places))
            sketch.leads("action-line", on_beam, (places + 1j * function(places)) * across)
        sketch.stage = "area"
        sketch.lines("hatch", between(girder, hatching(*girder.stations[[0, -1]]), area.closing, area.bound))
        sketch.stage = "sides"
        draw_tangents(sketch, "tangent", girder, strips, area.corners, area.curve)
        _draw_sides(sketch, area, pieces, curve)
        sketch.stage = "closing"
        if area.indirect.any():
            chords = chained((girder.stations + 1j * area.curve(girder.stations)) * across)
            sketch.lines("chord", chords[area.indirect])
        _draw_closing_lines(sketch, area, supports)
        sketch.dots("hinge-point", (hinges + 1j * area.curve(hinges)) * across)
        if ordinate is not None:
            sketch.stage = "area"
            sketch.lines("ordinate", ordinate, Owner("section", ""))
            sketch.beside("ordinate-text", "y", (ordinate[0], ordinate[1]))

    title = _("Moment area, {formula}", formula=formula)
    return Panel(title, np.concatenate([curve, closing, area.corners * across]), draw, "area")


def _ordinate_at(area: MomentArea, bar: int, station: float) -> Vectors:
    """The two ends of the depth y under a section. Under a couple it jumps, and the larger one is read."""
    girder = area.girder
    place, side = _place_of(girder, bar, station)
    if 0 < station < girder.chain.truss.lengths[bar] * (1 - _ROUNDING):
        beside = place + _BESIDE_JUMP * girder.span * np.array([1, -1])
        place = float(beside[np.abs(area.ordinates(beside)).argmax()])
    heights = np.array([area.closing(place, side), area.bound(place, side)])
    return np.asarray((place + 1j * heights) * girder.across)


def _place_of(girder: Girder, bar: int, station: float) -> tuple[float, Literal["left", "right"]]:
    """A section's x, and the side of it on which its own beam lies."""
    beam = int(np.flatnonzero(girder.chain.bars == bar)[0])
    share = station / girder.chain.truss.lengths[bar]
    if girder.chain.senses[beam] < 0:
        share = 1 - share
    low, high = girder.stations[beam : beam + 2].tolist()
    return (high, "left") if share > 1 - _ROUNDING else (low + share * (high - low), "right")


def _draw_sides(sketch: Sketch, area: MomentArea, pieces: Indices, curve: Vectors) -> None:
    """Draw the polygon. Only its straight parts are sides that belong to a ray."""
    strips = area.girder.strips
    segments = chained(curve)
    is_straight = (np.diff(pieces) == 0) & ~area.curve.coefficients[pieces[:-1], 2:].any(axis=1)
    has_length = np.abs(np.diff(curve)) > _ROUNDING * area.girder.span
    sketch.lines("funicular", segments[~is_straight & has_length])
    rays = np.searchsorted(strips.places, area.curve.knots[pieces[:-1]], "right")
    rows = np.flatnonzero(is_straight).tolist()
    straight = [(int(rays[row]), segments.item(row, 0), segments.item(row, 1)) for row in rows]
    _PENCIL.sides_in_pieces(sketch, straight, _is_numbered(strips))


def _is_numbered(strips: Strips) -> bool:
    return len(strips.places) <= _MOST_NUMBERED and not strips.is_spread.any()


def _closing_name(index: int, count: int) -> str:
    return "s" if count == 1 else "s" + subscript(str(index + 1))


def _draw_closing_lines(sketch: Sketch, area: MomentArea, supports: Numbers) -> None:
    """Draw one for each span. Beyond the outer supports the end sides, drawn back, bound the area."""
    girder = area.girder
    closing = area.closing
    places = np.concatenate([girder.stations[:1], supports, girder.stations[-1:]])
    starts = (places[:-1] + 1j * closing(places[:-1])) * girder.across
    ends = (places[1:] + 1j * closing(places[1:], "left")) * girder.across
    for index, segment in enumerate(zip(starts.tolist(), ends.tolist(), strict=True)):
        if 0 < index < len(supports):
            owner = _PENCIL.owner(f"s{index}")
            sketch.lines("closing-line", segment, owner)
            sketch.numeral(_closing_name(index - 1, len(supports) - 1), segment, owner)
        elif places[index] < places[index + 1]:
            sketch.lines("closing-line", segment, _PENCIL.owner(len(girder.strips.places) if index else 0))


def _draw_force_plan(sketch: Sketch, area: MomentArea, notation: Notation, with_rays: bool) -> Vectors:
    """Draw the load line with its pole and the reactions. Returns the points that this takes up."""
    girder = area.girder
    strips = area.girder.strips
    across = area.girder.across
    points, dividers, pole = strips.points * across, area.dividers * across, area.pole * across
    given = {one.at: one for one in girder.given if one.force}
    loads = [
        None if spread else given.get(place)
        for place, spread in zip(strips.places.tolist(), strips.is_spread, strict=True)
    ]
    texts = [notation.amount(weight) if len(loads) <= 2 * _MOST_NUMBERED else "" for weight in strips.weights]
    if with_rays:
        sketch.stage = "rays"
        _PENCIL.rays(sketch, pole, points, _is_numbered(strips))
        sketch.stage = "dividers"
        for index, divider in enumerate(dividers[1:-1].tolist()):
            owner = _PENCIL.owner(f"s{index + 1}")
            sketch.lines("closing-line", (pole, divider), owner)
            sketch.numeral(_closing_name(index, len(dividers) - 2), (pole, divider), owner, on_line=True)
        _draw_cross_girder_rays(sketch, area)
    sketch.stage = "forces"
    laid_off(
        sketch,
        np.append(points, dividers[-2::-1]),
        [*(one.role if one else "load" for one in loads), *["reaction"] * len(girder.supports)],
        [*(one.owner if one else None for one in loads), *(one.owner for one in girder.supports[::-1])],
        [*texts, *map(notation.amount, area.reactions[::-1])],
    )
    sketch.stage = "rays"
    _PENCIL.pole(sketch, pole, points)
    whole = np.append(points, dividers)
    pole_distance(sketch, pole, whole, -1j * across, f"H = {notation.amount(area.pole.real)}")
    return np.append(whole, pole)


def _draw_cross_girder_rays(sketch: Sketch, area: MomentArea) -> None:
    """Draw the parallels to the chords, which divide the load line into the loads of the cross girders."""
    girder = area.girder
    pole = area.pole
    slopes = (np.diff(area.curve(girder.stations)) / np.diff(girder.stations))[area.indirect]
    ends = 1j * (pole.imag - slopes * pole.real)
    sketch.lines("chord-ray", np.column_stack([np.full(len(ends), pole), ends]) * girder.across)
