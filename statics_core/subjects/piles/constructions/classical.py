"""What the classical constructions for a plane group share. Their forces stand beside the result."""

from abc import abstractmethod
from collections.abc import Collection, Iterable, Iterator
from typing import TypeGuard

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Box, Numbers
from statics_core.base.report import Finding, Owner, fault, note
from statics_core.base.screws import length
from statics_core.base.text import N_, _, paragraph
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import Working
from statics_core.kit.reports import Report
from statics_core.kit.spatial import PolygonSide, force_polygon, stated_vector
from statics_core.kit.steps import Step

from ..drawing import PileDrawing
from ..figures import load_sides, pile_sides
from .pile_forces import PileForces
from .task import task_step

# How far from the group a point is still drawn, as a multiple of the group's diagonal.
FARTHEST = 2.2
_MARGIN = 0.05
# Shares of the load: what the pile forces may leave over without a lateral force being drawn, and by how
# much they may differ from the result without a note.
_CLOSED = 1e-7
_SAME = 1e-6


def _is_load_resisted(drawing: PileDrawing) -> bool:
    return drawing.results.is_loaded and drawing.cap.unresisted is None


class ClassicalWorking(Working[PileDrawing]):
    """A construction that finds the `compression` of each pile of a plane group."""

    roles = {"auxiliary": N_("Resultant of the piles")}
    why_it_differs = N_(
        "This construction takes each law’s first tangent, so its forces differ from the result."
    )
    compression: Numbers

    def __init__(self, drawing: PileDrawing) -> None:
        super().__init__(drawing)
        if not _is_load_resisted(drawing):
            raise CannotConstruct(_("It needs a load that the piles resist."))
        self.group = drawing.results.plane
        self.units = drawing.units
        # It lies round the piles and their loads.
        self.box = drawing.views.eyes[0].box

    @abstractmethod
    def draw_construction(self, canvas: Canvas) -> None:
        """Draw what leads to the pile forces."""

    @abstractmethod
    def construction_steps(self) -> Iterable[Step]:
        """The steps after the task. The last one gives the pile forces."""

    def notes(self) -> list[Finding]:
        """What the construction finds besides the forces."""
        return []

    def in_order(self, sides: list[PolygonSide]) -> list[PolygonSide]:
        """The piles' forces in the order in which they are laid off."""
        return sides

    def is_near(self, point: complex | None) -> TypeGuard[complex]:
        return point is not None and abs(point - self.box.centre) <= FARTHEST * self.box.diagonal

    def room_for(self, *points: complex | None) -> Box:
        """A box round the group and those of these points that are near. Endless lines are cut off at it."""
        kept = [self.box.low, self.box.high, *filter(self.is_near, points)]
        return Box.around(np.array(kept)).grown(_MARGIN * self.box.diagonal)

    def mark(self, layout: Sketch, name: str, point: complex) -> None:
        layout.dots("fixed-point", point)
        layout.label("warning-text", name, point)

    def stated_point(self, point: complex) -> str:
        return stated_vector((point.real, point.imag), "length", self.units)

    def draw(self, canvas: Canvas) -> None:
        drawing = self.drawing
        cap = self.drawing.cap
        layout = drawing.open_views(canvas)
        self.draw_construction(canvas)
        drawing.draw_task(layout)
        drawing.draw_group(layout, self.compression)
        shear = cap.load[:3] - self.compression @ cap.ways
        if length(shear) <= _CLOSED * length(cap.load):
            shear = np.zeros(3)
        taken = self.in_order(pile_sides(cap, self.compression, shear, drawing.write_force))
        canvas.plan.stage = "forces"
        force_polygon(canvas.plan, load_sides(cap), taken, flat=True)

    def steps(self) -> Iterator[Step]:
        self.drawing.require_state()
        *earlier, last = self.construction_steps()
        yield task_step()
        yield from earlier
        yield last._replace(erases=("task",))

    def report(self) -> Report:
        notes = self.notes()
        state = self.drawing.state
        if state is None or np.abs(self.compression - state.forces).max() > _SAME * length(
            self.drawing.cap.load
        ):
            notes.append(note("differs", self.why_it_differs()))
        json = {"compression": self.compression.tolist()}
        return self.drawing.report(more_findings=notes, json=json, drawn=self.compression)


class ResultInstead(PileForces):
    """What is shown where a classical construction cannot be made: the iteration's result, and the reason."""

    def __init__(self, drawing: PileDrawing, obstacle: CannotConstruct) -> None:
        super().__init__(drawing)
        self._obstacle = obstacle

    def report(self) -> Report:
        if not _is_load_resisted(self.drawing):
            # The group's own findings say so.
            return self.drawing.report()
        text = paragraph(_("This construction cannot be drawn."), str(self._obstacle))
        return self.drawing.report(more_findings=[fault("cannot-construct", text)])

    def chart(self, selection: Collection[Owner]) -> None:
        return None
