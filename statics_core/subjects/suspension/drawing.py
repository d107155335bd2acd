"""The suspension bridge itself as a layer: its elevation under the dead load, with the live loads."""

from collections.abc import Collection
from functools import cached_property, partial

import numpy as np

from statics_core.base.geometry import to_point
from statics_core.base.numerals import brief, in_a_row
from statics_core.base.report import Owner
from statics_core.base.text import N_, _
from statics_core.kit.canvas import Canvas
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.inspector import Group
from statics_core.kit.layer import Drawing, Scales, Setting, Skeleton
from statics_core.kit.reports import Report

from .dragging import drag_bridge
from .editing import LINE_LOADS, LOADS, without
from .elevation import FullSizeLoads, draw_bridge, draw_loads, draw_numbers, draw_temperature
from .inspection import inspect_bridge
from .model import TOWERS, BridgeInputs
from .results import NUMBERS, SolvedBridge


class BridgeDrawing(Drawing[SolvedBridge]):
    """The bare bridge with its loads, to be selected, inspected and dragged."""

    about = {
        "tower": N_("A tower, on which the cable slides freely. Drag it."),
        "anchorage": N_("An anchorage. Drag it; deleting it leaves a single span."),
        "hinge": N_("A hinge of the girder. Delete it to make the girder continuous."),
        "sag": N_("The main span’s sag under the dead load. Drag it."),
        "temperature": N_("How much the cable is warmed. Drag it sideways."),
        "point-load": N_("A live load. Drag it along the girder, or click it and use the inspector."),
        "line-load": N_("A live line load. Drag it along the girder, or click it and use the inspector."),
        **dict.fromkeys(("line-start", "line-end"), N_("Drag this end of the line load.")),
        **dict.fromkeys(("load-size", "line-size"), N_("Drag this up or down to change the load’s size.")),
    }
    roles = {"cable": N_("Cable")}
    deletions = {
        "anchorage": N_("Delete the side spans"),
        "hinge": N_("Delete hinge at {name}"),
        "point-load": N_("Delete load {name}"),
        "line-load": N_("Delete line load {name}"),
    }

    def __init__(self, results: SolvedBridge, setting: Setting, scales: Scales) -> None:
        super().__init__(results, setting, scales)
        self.bridge = results.bridge
        self._full_size = scales.held("loads", partial(FullSizeLoads.of, self.bridge))

    @property
    def skeleton(self) -> Skeleton:
        panels = self.results.panels
        points = {name: to_point(point) for name, point in self.bridge.points.items()}
        feet = {str(point): (float(panels.x[point]), 0.0) for point in panels.deck.tolist()}
        return Skeleton.of(points | feet)

    def paint(self, canvas: Canvas) -> None:
        draw_bridge(canvas.layout, self.results.panels, self.units)
        if NUMBERS in self.setting.shown:
            draw_numbers(canvas.layout, self.results.panels)
        draw_temperature(canvas.layout, self.bridge)
        draw_loads(canvas.layout, self.bridge, self._full_size, self.units)

    def about_givens(self) -> str:
        """State the inputs that the drawing does not show."""
        bridge = self.bridge
        panels = self.results.panels
        stated = self.units.stated
        spans = " + ".join(brief(span, 5) for span in np.diff(panels.x[panels.supports]).tolist())
        values = [
            f"l = {spans} {self.units.length}",
            f"g = {stated(bridge.dead, 'line load')}",
            f"EI = {stated(bridge.EI, 'bending stiffness')}",
            f"EA = {stated(bridge.EA, 'force')}",
        ]
        if bridge.hanger_EA:
            values.append(_("a hanger’s EA = {stiffness}", stiffness=stated(bridge.hanger_EA, "force")))
        if bridge.temperature:
            values.append(f"ε = {brief(1e6 * bridge.expansion)}·10⁻⁶/K")
        return _("Given: {values}.", values=in_a_row(values))

    def report(self) -> Report:
        return Report([], self.results.findings([]), self.results.values, convention=self.about_givens())

    @cached_property
    def _selectable(self) -> list[Owner]:
        bridge = self.bridge
        return [
            *(Owner("tower" if name in TOWERS else "anchorage", name) for name in bridge.points),
            *(Owner("hinge", name) for name in bridge.hinges if bridge.has_side_spans),
            *LOADS.owners(self.results.inputs),
            *LINE_LOADS.owners(self.results.inputs),
        ]

    def everything(self) -> list[Owner]:
        return self._selectable

    def can_select(self, owner: Owner) -> bool:
        return owner in self._selectable

    def delete(self, selection: Collection[Owner]) -> BridgeInputs:
        return without(self.results.inputs, selection)

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return inspect_bridge(self.bridge, selection)

    def drag(self, grab: Grab) -> Drag:
        return drag_bridge(self.bridge, grab, self._full_size)
