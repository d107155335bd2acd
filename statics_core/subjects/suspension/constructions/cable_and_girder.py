"""What the bridge's theories share: the cable as a funicular polygon, and the girder's diagrams under it."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.report import Finding, Owner, note
from statics_core.base.rounding import round_down, tidy
from statics_core.base.text import N_, Message, _, joined, ngettext, paragraph
from statics_core.drawing.keys import LegendEntry
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import PlanShares, Working
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import on_step
from statics_core.kit.reports import Report
from statics_core.kit.steps import Step

from ..checks import changed_bridge
from ..drawing import BridgeDrawing
from ..elevation import depth_of_loads
from ..model import BridgeInputs
from ..response import BridgeResponse
from ..results import BESIDE, DEAD_RAYS, DEFLECTED, STRIP
from .diagrams import BridgeDiagrams
from .force_plan import DEAD_POLE, draw_force_plan
from .tables import tables_of
from .wording import about_largest_deflection, about_largest_moment, about_point, comparison, pull_formula

# The added sag is enlarged to this share of the cable's reach, but no more than so many times.
_ADDED_SAG = 0.014
_MOST_ENLARGED = 1000.0
# How far it may outgrow that in a drag, before its scale gives way.
_OVERGROWTH = 2.5


class CableAndGirder(Working[BridgeDrawing]):
    """The bridge by the theory that it was solved with. Each theory supplies the words that are its own."""

    plans = PlanShares(needs_width=True)
    # A sentence with the place {pull}, for the formula of the pull.
    about_pull: Message
    about_relief = N_(
        "The cable takes the moment R = {formula} off the girder, where h is its sag and y is what is added "
        "to that."
    )
    # What the legend calls the dashed curves.
    other_order = N_("First order")
    draws_deflected = True

    def __init__(self, drawing: BridgeDrawing) -> None:
        super().__init__(drawing)
        self._results = drawing.results
        self._response = drawing.results.response
        self._units = drawing.units
        self._shown = drawing.setting.shown

    @abstractmethod
    def about_search(self, response: BridgeResponse) -> str:
        """Say how the added pull is found."""

    @cached_property
    def _enlargement(self) -> float:
        """How many times the added sag is drawn, so that it can be seen; zero if it is not drawn."""
        response = self._response
        if not response or response.is_idle or not self.draws_deflected or DEFLECTED not in self._shown:
            return 0.0
        wanted = 1.0
        if largest := float(np.abs(response.added_sags).max()):
            reach = float(np.ptp(response.panels.x))
            wanted = round_down(min(max(_ADDED_SAG * reach / largest, 1.0), _MOST_ENLARGED))
        return min(self.drawing.scales.held("sag", lambda: wanted), _OVERGROWTH * wanted)

    def draw(self, canvas: Canvas) -> None:
        response = self._response
        panels = self._results.panels
        scales = self.drawing.scales
        self.drawing.paint(canvas)
        draw_force_plan(canvas.plan, panels, response, scales, self._units, DEAD_RAYS in self._shown)
        if response is None:
            return
        if times := self._enlargement:
            canvas.layout.stage = "pole"
            canvas.layout.path("turned", panels.x + 1j * (panels.heights - times * response.added_sags))
        depth = scales.held("depth", partial(depth_of_loads, panels.bridge))
        diagrams = BridgeDiagrams(canvas.layout, response, scales, self._units, depth)
        beside = self._results.beside if BESIDE in self._shown else None
        if STRIP in self._shown:
            diagrams.strip()
        diagrams.moments(beside)
        diagrams.deflections(beside)

    def steps(self) -> Iterator[Step]:
        if self._response is None:
            reason = self._results.refusals[self._results.theory].reason
            raise CannotConstruct(paragraph(_("There are no steps."), reason))
        task = _("Find the cable’s pull, and the girder’s moments and deflections.")
        yield Step(_("The task"), paragraph(task, self.drawing.about_givens()))
        yield from self._cable_steps(self._response)
        if STRIP in self._shown:
            yield from self._strip_steps(self._response)
        yield from self._girder_steps(self._response)
        if BESIDE in self._shown:
            yield Step(_("First order and second"), comparison(*self._results.orders), ("beside",))

    def _cable_steps(self, response: BridgeResponse) -> Iterator[Step]:
        bridge = self.drawing.bridge
        stated = self._units.stated
        text = _(
            "The cable alone carries the dead load of {load}. For each span, lay off its hangers’ shares "
            "head to tail.",
            load=stated(bridge.dead, "line load"),
        )
        yield Step(_("The dead load"), text, ("dead",))
        text = _(
            "Put the pole Og at Hg = g·l²/(8f) = {pull}. The cable is the funicular polygon: each of its "
            "sides is parallel to a ray.",
            pull=stated(bridge.dead_pull, "force"),
        )
        cable = [Owner("panel", str(panel)) for panel in range(len(response.panels.lengths))]
        yield Step(_("The pole at Hg"), text, ("dead-pole",), cable)
        yield Step(_("The added pull"), self.about_search(response))
        text = paragraph(
            self.about_relief(formula=response.theory.relief),
            _("Each hanger carries its dead load and the kink of R. Lay these forces off."),
        )
        yield Step(_("The hanger forces"), text, ("hangers",))
        text = _("Move the pole to O, at H = {pull}.", pull=stated(response.pull, "force"))
        yield Step(_("The pole at H"), paragraph(text, self._about_deflected()), ("pole",))

    def _about_deflected(self) -> str:
        if not self._enlargement:
            return ""
        if self._enlargement == 1:
            return _("The new funicular polygon is the deflected cable.")
        return _(
            "The new funicular polygon is the deflected cable, drawn with {times} times its added sag.",
            times=self._enlargement,
        )

    def _strip_steps(self, response: BridgeResponse) -> Iterator[Step]:
        panels = response.panels
        towers = [
            _(
                "{moment} at {tower}",
                moment=self._units.stated(response.moments[at], "moment"),
                tower=panels.names[at],
            )
            for at in panels.continuous
        ]
        if towers:
            closing = ngettext(
                "That line passes through the moment over the tower: {moments}.",
                "That line passes through the moments over the towers: {moments}.",
                len(towers),
                moments=joined(towers),
            )
        else:
            closing = _("That line is the axis.")
        text = _("Hang the live load’s simple-beam moment M₀ from the closing line.")
        yield Step(_("The simple beams"), paragraph(text, closing), ("simple",))
        text = _("Draw R from the axis. The strip between M₀ and R is the girder’s moment.")
        yield Step(_("The strip"), text, ("strip",))

    def _girder_steps(self, response: BridgeResponse) -> Iterator[Step]:
        if response.panels.continuous:
            text = _("Lay off M = M₀ − R, with the closing line’s share, from a straight axis.")
        else:
            text = _("Lay off M = M₀ − R from a straight axis.")
        text = paragraph(text, about_largest_moment(response, self._units))
        yield Step(_("The girder moment"), text, ("moments",))
        text = _(
            "Load the girder with the elastic weights W, the areas of M/EI. Their funicular polygon for a "
            "pole distance of 1 is the deflection line. It passes through every bearing, which checks H."
        )
        yield Step(_("The deflection line"), text, ("deflections",))

    def _notes(self, response: BridgeResponse) -> Iterator[Finding]:
        units = self._units
        if response.is_idle:
            text = _(
                "The cable alone carries the dead load, with Hg = {pull}. No live load bends the girder.",
                pull=units.stated(self.drawing.bridge.dead_pull, "force"),
            )
            yield note("dead-load-only", text)
            return
        yield note("pull", self.about_pull(pull=pull_formula(response, units)))
        largest = about_largest_moment(response, units), about_largest_deflection(response, units)
        yield note("girder", paragraph(*largest))
        if text := comparison(*self._results.orders):
            yield note("orders-compared", text)

    def report(self) -> Report:
        report = self.drawing.report()
        signs = _(
            "Loads, deflections η and sagging moments are positive and drawn downward. II is second order, "
            "I first."
        )
        return replace(
            report,
            tables=tables_of(self._results, self.drawing.setting),
            findings=[*report.findings, *(self._notes(self._response) if self._response else ())],
            convention=paragraph(report.convention, signs),
        )

    def legend(self) -> list[LegendEntry]:
        times = self._enlargement
        meanings = {
            "turned": _("Deflected") if times == 1 else _("Deflected, ×{times}", times=times),
            "point-load": _("Dead load"),
            "load": _("Hanger force or load") if self.drawing.bridge.loads else _("Hanger force"),
            "closing-line": _("Closing line"),
            "diagram": _("Sagging"),
            "opposite-diagram": _("Hogging"),
            "slack": str(self.other_order),
        }
        return [LegendEntry(role, meaning) for role, meaning in meanings.items()]

    def describe(self, owner: Owner) -> str | None:
        kind, name = owner
        response = self._response
        if owner == DEAD_POLE:
            return _("The pole for the dead load. Drag it sideways to change the sag.")
        if kind == "pole":
            return _("The pole for all loads. Its distance H follows from the equations.")
        if response and kind == "hanger" and int(name) < len(response.moments):
            return about_point(response, int(name), self._units)
        if response and kind == "panel" and int(name) < len(response.shears):
            force = self._units.stated(response.tensions[int(name)], "force")
            return _("The cable pulls with {force} in this panel.", force=force)
        return None

    def drag(self, grab: Grab) -> Drag | None:
        if grab.owner != DEAD_POLE:
            return None
        bridge = self.drawing.bridge

        def move(to: complex, rounded: bool) -> BridgeInputs:
            pull = on_step(bridge.dead_pull + to.real, grab.scale, rounded)
            if pull <= 0:
                raise InputError(_("The pole must stay to the right of the load line."))
            return changed_bridge(bridge, sag=tidy(bridge.sag * bridge.dead_pull / pull))

        return Drag(_("Move pole"), 0j, move)
