"""A suspension bridge as the window, the sheet and the terminal see it."""

from collections.abc import Collection, Iterator
from functools import cached_property, partial
from typing import Any

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import to_point
from statics_core.base.report import Finding, Owner, Severity, Table
from statics_core.drawing.figure import Measure
from statics_core.drawing.keys import LegendEntry
from statics_core.drawing.sketch import Sketch
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.inspector import Group
from statics_core.kit.interface import Presentation
from statics_core.kit.layer import Setting, Skeleton
from statics_core.kit.sketched import SketchedPresentation
from statics_core.kit.steps import Step

from .diagrams import Diagrams
from .dragging import drag_bridge
from .editing import without
from .elevation import (
    References,
    draw_bridge,
    draw_deflected,
    draw_loads,
    draw_numbers,
    draw_temperature,
    enlargement,
)
from .force_plan import draw_force_plan
from .inspection import inspect_bridge
from .model import TOWERS, Suspended
from .results import BESIDE, DEAD_RAYS, DEFLECTED, NUMBERS, STRIP, SolvedBridge
from .tables import tables_of
from .wording import about_girder, about_point, about_pull, comparison, givens, steps_of

_CONVENTION = "Loads, η and sagging moments are positive and drawn downward. II is second order, I first."


class BridgePresentation(SketchedPresentation):
    needs_width = True
    about = {
        "tower": "A tower, on which the cable slides freely. Drag it.",
        "anchorage": "An anchorage. Drag it; deleting it leaves a single span.",
        "hinge": "A hinge of the girder. Delete it to make the girder continuous.",
        "sag": "The main span’s sag under the dead load. Drag it.",
        "temperature": "How much the cable is warmed. Drag it sideways.",
        "point-load": "A live load. Drag it along the girder, or click it and use the inspector.",
        "line-load": "A live line load. Drag it along the girder, or click it and use the inspector.",
        **dict.fromkeys(("line-start", "line-end"), "Drag this end of the line load."),
        **dict.fromkeys(("load-size", "line-size"), "Drag this up or down to change the load’s size."),
    }

    def __init__(self, solution: SolvedBridge, setting: Setting, before: Presentation | None) -> None:
        super().__init__(setting, before)
        self._solution, self._bridge, self._panels = solution, solution.bridge, solution.panels
        self._response, self.construction = solution.response, solution.bridge.theory
        self.convention = f"{givens(self._panels, self._units)} {_CONVENTION}"
        self._references = self._scales.held("loads", partial(References.of, self._bridge))

    @cached_property
    def _enlargement(self) -> float:
        """Zero where no deflected cable is drawn."""
        response = self._response
        if not response or response.is_idle or response.theory == "first-order":
            return 0.0
        wanted = enlargement(response)
        return min(self._scales.held("sag", lambda: wanted), 2.5 * wanted) * (
            DEFLECTED in self._setting.shown
        )

    def _draw(self, layout: Sketch, plan: Sketch) -> None:
        response, shown, units = self._response, self._setting.shown, self._units
        draw_bridge(layout, self._panels, units)
        if NUMBERS in shown:
            draw_numbers(layout, self._panels)
        draw_temperature(layout, self._bridge)
        depth = draw_loads(layout, self._bridge, self._references, units)
        draw_force_plan(plan, self._panels, response, self._scales, units, DEAD_RAYS in shown)
        if response is None:
            return
        if self._enlargement:
            layout.stage = "pole"
            draw_deflected(layout, response, self._enlargement)
        diagrams = Diagrams(layout, response, self._scales, units, self._scales.held("depth", lambda: depth))
        beside = self._solution.beside if BESIDE in shown else None
        if STRIP in shown:
            diagrams.strip()
        diagrams.moments(beside)
        diagrams.deflections(beside)

    def _steps(self) -> Iterator[Step]:
        if self._response is None:
            raise CannotConstruct(f"there are no steps: {self._solution.refusals[self._bridge.theory]}.")
        times, shown = self._enlargement, self._setting.shown
        enlarged = f", drawn with {times:g} times its added sag" * (times != 1)
        deflected = f"The new funicular polygon is the deflected cable{enlarged}." * bool(times)
        compared = comparison(*self._solution.orders) * (BESIDE in shown)
        return steps_of(self._response, self._units, STRIP in shown, deflected, compared)

    @cached_property
    def findings(self) -> list[Finding]:
        found, response, units = self._solution.findings([]), self._response, self._units
        if response is None:
            return found
        notes = about_pull(response, units), about_girder(response, units), comparison(*self._solution.orders)
        return [*found, *(Finding(Severity.NOTE, text) for text in notes if text)]

    @cached_property
    def tables(self) -> list[Table]:
        return tables_of(self._solution, self._units, self._writer)

    @property
    def results(self) -> dict[str, Any]:
        return self._solution.results

    @property
    def skeleton(self) -> Skeleton:
        panels = self._panels
        points = {name: to_point(point) for name, point in self._bridge.points.items()}
        feet = {str(point): (float(panels.x[point]), 0.0) for point in panels.deck.tolist()}
        return Skeleton.of(points | feet)

    @cached_property
    def everything(self) -> list[Owner]:
        bridge = self._bridge
        return [
            *(Owner("tower" if name in TOWERS else "anchorage", name) for name in bridge.points),
            *(Owner("hinge", name) for name in bridge.hinges if bridge.has_side_spans),
            *(Owner("point-load", str(index + 1)) for index in range(len(bridge.loads))),
            *(Owner("line-load", str(index + 1)) for index in range(len(bridge.lines))),
        ]

    def placeholder(self, measure: Measure) -> str:
        return ""

    def legend(self) -> list[LegendEntry]:
        times = self._enlargement
        entries = {
            "cable": "Cable",
            "turned": "Deflected" + f", ×{times:g}" * (times != 1),
            "point-load": "Dead load",
            "load": "Hanger force" + " or load" * bool(self._bridge.loads),
            "closing-line": "Closing line",
            "diagram": "Sagging",
            "opposite-diagram": "Hogging",
            "slack": "First order" if self._solution.other == "first-order" else "Second order",
        }
        return [LegendEntry(*entry) for entry in entries.items()]

    def describe(self, owner: Owner) -> str:
        (kind, name), response, units = owner, self._response, self._units
        if kind == "pole":
            if name == "dead":
                return "The pole for the dead load. Drag it sideways to change the sag."
            return "The pole for all loads. Its distance H follows from the equations."
        if response and kind == "hanger" and int(name) < len(response.moments):
            return about_point(response, int(name), units)
        if response and kind == "panel" and int(name) < len(response.shears):
            return (
                f"The cable pulls with {units.stated(response.tensions[int(name)], 'force')} in this panel."
            )
        return super().describe(owner)

    def can_select(self, owner: Owner) -> bool:
        return owner in self.everything

    def delete(self, selection: Collection[Owner]) -> Suspended:
        return without(self._bridge, selection)

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return inspect_bridge(self._bridge, selection)

    def drag(self, grab: Grab) -> Drag:
        return drag_bridge(self._bridge, grab, self._references)
