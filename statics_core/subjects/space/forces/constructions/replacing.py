"""What the constructions on forces in space share: each replaces the forces by others that equal them."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Numbers
from statics_core.base.report import Owner
from statics_core.base.rounding import round_down
from statics_core.base.screws import SpacePoint, along, length, square_to, tidy_space_point
from statics_core.base.text import Message, _
from statics_core.drawing.views import SpaceSketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import Construction, Working
from statics_core.kit.reports import Report
from statics_core.kit.spatial import WIDE_LAYOUT, PolygonSide, force_polygon
from statics_core.kit.steps import Step

from ..drawing import SpaceForcesDrawing
from ..editing import FORCE_LIST, Handles
from ..model import SpaceForceInputs
from ..results import SolvedSpaceForces

RESULTANT = Owner("resultant", "")
# How far from the middle of the views a point is still drawn, as a multiple of their size.
_FARTHEST = 2.5


@dataclass(frozen=True, eq=False)
class ConstructionWithHandles(Construction[SpaceForcesDrawing]):
    """A construction that hangs on points of its own, which the user can move while it is shown."""

    handles: Callable[[SpaceForceInputs], Handles] = lambda _inputs: {}


def proposed_point(results: SolvedSpaceForces, *shares: float) -> SpacePoint:
    """A round point near the forces: from their middle, by these shares of their size along x, y and z."""
    step = round_down(results.size / 10)
    return tidy_space_point(np.round((results.system.at + results.size * np.array(shares)) / step) * step)


def proposed_ground(results: SolvedSpaceForces) -> tuple[SpacePoint, ...]:
    """The corners of a level triangle under the forces."""
    return tuple(proposed_point(results, x, y, -0.5) for x, y in ((-0.6, -0.5), (0.6, -0.5), (0, 0.7)))


class ReplacingWorking(Working[SpaceForcesDrawing]):
    """The given forces and those that replace them, in the layout plan and in one force polygon."""

    plans = WIDE_LAYOUT
    task: Message

    def __init__(self, drawing: SpaceForcesDrawing) -> None:
        super().__init__(drawing)
        self.results = drawing.results
        self.choices = drawing.results.inputs.constructions
        self.units = drawing.units

    @abstractmethod
    def draw_construction(self, layout: SpaceSketch) -> list[PolygonSide]:
        """Draw it in the layout plan, and return the forces that it finds."""

    def draw_in_polygon(self, polygon: SpaceSketch) -> None:
        """Add any auxiliary lines to the force polygon."""

    @abstractmethod
    def construction_steps(self) -> Iterable[Step]:
        """The steps after the given forces are laid off."""

    def draw(self, canvas: Canvas) -> None:
        layout = self.drawing.open_views(canvas)
        self.drawing.draw_forces(layout)
        found = [side for side in self.draw_construction(layout) if side.force.any()]
        if not self.results.forces.any():
            return
        given = [
            PolygonSide(force, "load", FORCE_LIST.owner(index), self.results.inputs.name(index))
            for index, force in enumerate(self.results.forces)
        ]
        canvas.plan.stage = "polygon"
        self.draw_in_polygon(force_polygon(canvas.plan, given, found))

    def steps(self) -> Iterator[Step]:
        if not self.results.forces.any():
            raise CannotConstruct(_("There are no steps: there are no forces yet."))
        yield Step(_("The task"), self.task())
        text = _(
            "Lay off the forces head to tail in plan and elevation. The true length of R is the hypotenuse "
            "of its plan and its difference in height: {force}.",
            force=self.units.stated(length(self.results.system.vector), "force"),
        )
        yield Step(_("Force polygon"), text, ("polygon/load", "polygon/frame"))
        yield from self.construction_steps()

    def report(self) -> Report:
        return self.drawing.report()

    def is_near(self, point: Numbers) -> bool:
        views = self.drawing.views
        return bool(length(point - views.centre) <= _FARTHEST * views.size)

    def draw_force(
        self, layout: SpaceSketch, role: str, at: Numbers, force: Numbers, name: str, owner: Owner
    ) -> PolygonSide:
        """Draw a force that is found, starting at a point of its line of action."""
        text = f"{name} = {self.units.stated(length(force), 'force')}"
        if force.any() and self.is_near(at):
            tip = at + along(force) * self.drawing.arrows.reach
            layout.arrows(role, [at, tip], owner)
            layout.label(f"{role}-text", text, tip, force, owner)
        return PolygonSide(force, role, owner, text)

    def draw_couple(self, layout: SpaceSketch, at: Numbers, moment: Numbers, name: str) -> None:
        """Draw an arc in the plane of a couple, turning its way."""
        angles = np.linspace(0, 1.6 * np.pi, 17)[:, None]
        first, second = square_to(along(moment))
        arc = at + 0.3 * self.drawing.arrows.reach * (first * np.cos(angles) + second * np.sin(angles))
        layout.lines("resultant-arc", np.stack([arc[:-3], arc[1:-2]], axis=1), RESULTANT)
        layout.arrows("unknown", arc[[-3, -1]], RESULTANT)
        text = f"{name} = {self.units.stated(length(moment), 'moment')}"
        layout.label("resultant-text", text, arc[0], arc[0] - at, RESULTANT)
