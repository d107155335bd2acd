"""The pressure line of an arch or frame, drawn over it, and the force plan whose rays give its sides."""

from collections.abc import Iterator

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Vectors, cross, unit
from statics_core.base.report import Finding, Owner, note
from statics_core.base.text import N_, _, paragraph
from statics_core.drawing.rays import Pencil, laid_off, pole_distance
from statics_core.drawing.sketch import Sketch
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.steps import Step, load_line_step, side_steps
from statics_core.statics.funicular import load_line

from ..drawing import FrameDrawing
from ..model import parts
from ..plans.pressure_line import Offset, PressureLine
from .diagrams import DiagramsWorking

_PENCIL = Pencil()
_HATCH_LINES = 36
_MOST_NUMBERED = 9
# A share of the frame's size. A smaller offset is not drawn.
_LEAST_OFFSET = 1e-6
# A share of a beam's length. A section at its end is read this far inside it.
_INSIDE = 1e-10
# Where a side ends, by the role of the force that it meets.
_SIDE_ENDS = {
    "load": N_("It ends on the line of the load of {force}."),
    "bar-force": N_("It ends on the line of the bar force of {force}."),
    "reaction": N_("It ends on the line of the reaction of {force}."),
}


class PressureLineWorking(DiagramsWorking):
    """The diagrams, with the pressure line over the frame. The reactions fix its pole."""

    about = {
        **DiagramsWorking.about,
        "thrust": N_("The pole of the pressure line. The reactions lead to it, so it cannot be moved."),
        "ray": N_("A side of the pressure line and its ray are parallel."),
    }
    roles = {"funicular": N_("Pressure line"), **DiagramsWorking.roles}

    def __init__(self, drawing: FrameDrawing, line: PressureLine) -> None:
        super().__init__(drawing)
        self.line = line

    @property
    def _is_numbered(self) -> bool:
        return not self.line.is_curved and len(self.line.forces) <= _MOST_NUMBERED

    def _offset(self) -> Offset | None:
        """The offset from the section that is read off to the pressure line."""
        if self.section is None:
            return None
        (bar, station) = self.section
        chain = self.line.chain
        beam = int(np.flatnonzero(chain.bars == bar)[0])
        length = chain.truss.lengths[bar]
        along = station if chain.senses[beam] > 0 else length - station
        along = min(max(along, _INSIDE * length), (1 - _INSIDE) * length)
        return self.line.offsets(np.array([self.line.stations[beam] + along]))[0]

    def draw_polygon_over_structure(self, sketch: Sketch) -> Vectors:
        """Under a moving load the extent is held, so that the diagrams stay put in a drag of the train."""
        line = self.line
        sketch.stage = "area"
        if line.down:
            stations = line.stations[-1] * (np.arange(_HATCH_LINES) + 0.5) / _HATCH_LINES
            sketch.lines("hatch", [offset[:2] for offset in line.offsets(stations) if offset])
        sketch.stage = "sides"
        self._draw_sides(sketch)
        self._draw_offset(sketch)
        corners = np.array([point for side in line.sides for point in side[1:]], dtype=complex)
        extent = np.append(self.case.truss.places, corners)
        return self.drawing.scales.held("extent", lambda: extent) if self.case.train else extent

    def _draw_sides(self, sketch: Sketch) -> None:
        if self.line.is_curved:
            sketch.lines("funicular", [side[1:] for side in self.line.sides])
            return
        _PENCIL.sides_in_pieces(sketch, self.line.sides, self._is_numbered)

    def _draw_offset(self, sketch: Sketch) -> None:
        if (offset := self._offset()) is None:
            return
        distance = abs(offset.foot - offset.section)
        if distance > _LEAST_OFFSET * self.line.chain.size:
            sketch.stage = "area"
            sketch.lines("ordinate", offset[:2], Owner("section", ""))
            text = f"{'y' if self.line.down else 'e'} = {self.notation.units.stated(distance, 'length')}"
            sketch.label("ordinate-text", text, offset.foot, (offset.foot - offset.section) / distance)

    def draw_force_polygon(self, sketch: Sketch) -> None:
        line = self.line
        amount = self.notation.amount
        if not (forces := line.forces):
            return
        vectors, roles, owners = zip(*forces, strict=True)
        points = load_line(np.array(vectors, dtype=complex))
        sketch.stage = "rays"
        if parts.RAYS in self.shown:
            _PENCIL.rays(sketch, 0j, points[1:-1], self._is_numbered)
        sketch.stage = "forces"
        texts = [amount(one.force) if one.owner or one.role != "load" else "" for one in forces]
        laid_off(sketch, points, roles, owners, texts)
        sketch.stage = "rays"
        sketch.dots("point", 0j, Owner("thrust", ""))
        sketch.label("pole-name", "O", 0j, complex(-unit(points.mean())))
        if line.down and len(forces) > 1:
            pole_distance(sketch, 0j, points[1:-1], line.down, f"H = {amount(cross(line.down, points[1]))}")

    def _reading(self) -> str:
        """Say how the moment at the section is read off, if there is a section."""
        if (offset := self._offset()) is None:
            return ""
        notation = self.notation
        size = self.line.chain.size
        distance = round(abs(offset.foot - offset.section) / size, 9) * size
        return _(
            "At the section |M| = {formula} = {force} × {distance} = {moment}.",
            formula="H·y" if self.line.down else "R·e",
            force=notation.amount(offset.force),
            distance=notation.units.stated(distance, "length"),
            moment=notation.stated("M", offset.force * distance),
        )

    def polygon_steps(self) -> Iterator[Step]:
        line = self.line
        if loads := [self.notation.amount(one.force) for one in line.forces if one.role == "load"]:
            order = _("Take them in their order along the frame.")
            yield load_line_step(loads, order, "forces/load", "forces/bar-force")
        if line.is_constructed:
            text = _(
                "The polygon must pass through the three hinges, and that fixes its pole O. The first ray "
                "and the last are the reactions: {reactions}.",
                reactions=self.listed_reactions(),
            )
        else:
            text = _(
                "The reactions are calculated, and lead from the load line to the pole O: {reactions}.",
                reactions=self.listed_reactions(),
            )
        yield Step(_("Pole and reactions"), text, ("rays", "forces/reaction", "reactions"))
        yield from self._side_steps()
        text = _("Where the pressure line leaves the axis, the frame is bent.")
        yield Step(_("Offsets"), paragraph(text, self._reading()), ("area",))

    def _side_steps(self) -> list[Step]:
        if self.line.is_curved:
            text = _(
                "From the first support draw a side parallel to each ray. The pressure line is the curve "
                "that touches them."
            )
            return [Step(_("Pressure line"), text, ("sides",))]
        ends = {ray: self._end_of_side(ray) for ray, __, __ in self.line.sides}
        return side_steps("sides", _("Start on the line of the first force."), ends, _PENCIL.owner)

    def _end_of_side(self, ray: int) -> str:
        forces = self.line.forces
        if ray + 2 >= len(forces):
            return _("It runs to the end of the frame.")
        met = forces[ray + 1]
        return _SIDE_ENDS[met.role](force=self.notation.amount(met.force))

    def polygon_notes(self) -> list[Finding]:
        if self.line.is_constructed:
            text = _("The pressure line is the funicular polygon through the three hinges.")
            origin = note("through-hinges", text)
        else:
            origin = note("calculated-start", _("The pressure line starts from the calculated reactions."))
        return [origin, note("reading", self._reading())]

    def drag(self, grab: Grab) -> Drag | None:
        if grab.owner.kind in ("thrust", "ray"):
            raise InputError(_("The pressure line follows from the structure and its loads. Drag those."))
        return super().drag(grab)
