"""The cable itself as a layer: its ends, its loads, and the point that it may have to pass."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.report import Owner
from statics_core.base.rounding import round_down, round_up, tidy
from statics_core.base.text import N_, _, paragraph
from statics_core.drawing.figure import Measure
from statics_core.drawing.keys import LegendEntry
from statics_core.drawing.sketch import Sketch
from statics_core.drawing.symbols import ARROW_GROWTH, BAND_HEIGHT, GROUND, TRIANGLES, arrow_ray, band, push
from statics_core.kit.canvas import Canvas
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import on_step
from statics_core.kit.inspector import Group
from statics_core.kit.layer import Drawing, Scales, Setting, Skeleton
from statics_core.kit.reports import Report

from .editing import LOADS, change_load, lead_through, move_end, points_of
from .inspection import cable_groups, end_group, load_group
from .model import Cable, CableInputs, changed_cable
from .results import SolvedCable
from .strips import strip_edges
from .tables import cable_tables

ENDS = (Owner("end", "1"), Owner("end", "2"))
# The load per horizontal length that covers the whole span.
_LINE_LOAD = Owner("line", "")
# Millimetres: from the higher end up to the first line load, and between two of those.
_ABOVE_CABLE = 7.0
_BETWEEN_BANDS = 4.5
# A dragged load changes in steps of about this part of the largest.
_LOAD_STEPS = 20
_GIVEN = {"sag": N_("Given sag"), "length": N_("Given length"), "through": N_("Given point")}


class _LoadScales(NamedTuple):
    """The point load and the line load that are drawn at full size."""

    force: float
    line: float

    @staticmethod
    def of(cable: Cable) -> "_LoadScales":
        force = max((load.force or 0.0 for load in cable.loads), default=0.0)
        line = max([cable.line or 0.0, *(load.line or 0.0 for load in cable.loads)])
        return _LoadScales(round_up(force or 1.0), line or 1.0)


class CableDrawing(Drawing[SolvedCable]):
    """What the user gave of a cable. Its curve belongs to the construction."""

    about = {
        "end": N_("An end of the cable. Drag it."),
        "through": N_("The point that the cable passes through. Drag it."),
        "line": N_("The load per horizontal length. Drag it up or down."),
        "cable-load": N_("A load. Drag it along, or click it and use the inspector."),
        "load-grip": N_("Drag this to change the load’s size."),
    }
    deletions = {"cable-load": N_("Delete load {name}"), "line": N_("Delete line load")}

    def __init__(self, results: SolvedCable, setting: Setting, scales: Scales) -> None:
        super().__init__(results, setting, scales)
        self._inputs = results.inputs
        self._cable = results.cable
        self._full_size = scales.held("loads", lambda: _LoadScales.of(results.cable))

    @property
    def ends(self) -> list[complex]:
        return [self._cable.first, self._cable.first + self._cable.chord]

    @property
    def skeleton(self) -> Skeleton:
        return Skeleton.of(points_of(self._inputs))

    def paint(self, canvas: Canvas) -> None:
        canvas.layout.lines("lead", self.ends)
        self.paint_loads_and_ends(canvas.layout)
        self.paint_given_point(canvas.layout)

    def paint_loads_and_ends(self, layout: Sketch) -> None:
        cable = self._cable
        top = complex(cable.first.real, max(y for __, y in cable.ends))
        self._paint_point_loads(layout, top.imag)
        self._paint_line_loads(layout, top)
        for owner, end, outward in zip(ENDS, self.ends, (-cable.sense, cable.sense), strict=True):
            layout.area("support", [end] * 3, owner, outward * TRIANGLES[False])
            layout.symbol("ground", end, outward * GROUND, owner)
            layout.dots("joint", end, owner)

    def paint_given_point(self, layout: Sketch) -> None:
        if self._cable.through:
            layout.dots("grip", complex(*self._cable.through), Owner("through", ""))

    def _paint_point_loads(self, layout: Sketch, top: float) -> None:
        cable = self._cable
        shape = self.results.shape
        lowest = (
            min(edge.point.imag for edge in strip_edges(cable, shape)) if shape and layout.staged else 0.0
        )
        for index, load in enumerate(cable.loads):
            if load.at is None or load.force is None:
                continue
            if shape:
                at = self.results.point(shape, min(load.at, cable.span))
            else:
                at = cable.first + cable.chord * load.at / cable.span
            owner = LOADS.owner(index)
            ray = arrow_ray(-1j * load.force, self._full_size.force)
            size = self.units.stated(load.force, "force")
            if layout.staged:
                # Where the load hangs is part of the answer, so it is given on its line of action.
                above, below = complex(at.real, top), complex(at.real, lowest)
                layout.lines("action-line", (above, below), offset=np.array([0, -6j]))
                push(layout, "load", above, ray, size, owner)
            else:
                layout.arrows("load", [at, at], owner, np.array([-0.4j, -ray]))
                layout.dots("load-grip", at, Owner("load-grip", owner.name), -ray - 0.6j)
                layout.label("load-text", size, at, 1, owner, -0.7 * ray)

    def _paint_line_loads(self, layout: Sketch, top: complex) -> None:
        cable = self._cable
        bands = [(_LINE_LOAD, (0.0, cable.span), cable.line)] + [
            (LOADS.owner(index), load.reach(cable.span), load.line) for index, load in enumerate(cable.loads)
        ]
        lift = _ABOVE_CABLE
        for owner, (start, end), line in bands:
            if line:
                ends = top + cable.sense * start, top + cable.sense * end
                share = (end - start) / cable.span
                edge = band(layout, ends, (-1j * line,) * 2, self._full_size.line, share, owner, 1j * lift)
                layout.label(
                    "load-text", self.units.stated(line, "line load"), sum(ends) / 2, 1j, owner, edge[0]
                )
                lift = edge[0].imag + _BETWEEN_BANDS

    def legend(self) -> list[LegendEntry]:
        meanings = {
            "cable": _("Cable"),
            "second-closing-line": _("After ΔT"),
            "tangent": _("Tangents"),
            "load": _("Load"),
            "line-load": _("Load per horizontal length"),
            "reaction": _("Reaction"),
        }
        if given := _GIVEN.get(self._cable.condition):
            meanings["grip"] = str(given)
        return [LegendEntry(role, meaning) for role, meaning in meanings.items()]

    def report(self) -> Report:
        return Report(
            cable_tables(self.results, self.setting),
            self.results.findings([]),
            convention=_("The sag is measured straight down from the chord, at midspan."),
        )

    def placeholder(self, measure: Measure) -> str:
        return paragraph(_("There is no force plan."), self.results.refusal)

    def can_select(self, owner: Owner) -> bool:
        if owner == _LINE_LOAD:
            return bool(self._cable.line)
        return owner in ENDS or LOADS.has(self._inputs, owner)

    def everything(self) -> list[Owner]:
        return LOADS.owners(self._inputs)

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        groups = [end_group(self._inputs, index) for index, end in enumerate(ENDS) if end in selection]
        groups += [load_group(self._inputs, index) for index in LOADS.chosen(selection)[:1]]
        return groups or cable_groups(self.results)

    def delete(self, selection: Collection[Owner]) -> CableInputs:
        left = LOADS.without(self._inputs, selection)
        return changed_cable(left, line=None) if _LINE_LOAD in selection else left

    def drag(self, grab: Grab) -> Drag | None:
        inputs = self._inputs
        cable = self._cable
        owner = grab.owner
        if grab.measure == "force":
            raise InputError(_("The force plan follows from the cable. Drag the pole to change the thrust."))
        if owner in ENDS:
            end = ENDS.index(owner)
            grip = complex(*cable.ends[end])
            return Drag(
                _("Move end"), grip, lambda to, __: move_end(inputs, end, to), frozenset([owner.name])
            )
        if owner.kind == "through" and cable.through:
            return self.drag_through(complex(*cable.through))
        if owner == _LINE_LOAD:
            return Drag(
                _("Change line load"),
                0j,
                lambda to, rounded: changed_cable(inputs, line=self._raised(cable.line, to, grab, rounded)),
            )
        if (index := LOADS.index_of(owner)) is None:
            return None
        return Drag(_("Change load"), 0j, lambda to, rounded: self._dragged_load(index, to, grab, rounded))

    def drag_through(self, grip: complex | None) -> Drag:
        """The drag in which the cable passes through the pointer."""
        return Drag(
            _("Lead the cable through a point"),
            grip,
            lambda to, __: lead_through(self._inputs, to),
            frozenset(["through"]),
        )

    def _dragged_load(self, index: int, shift: complex, grab: Grab, rounded: bool) -> CableInputs:
        """A point load slides along, or is resized by its grip. A line load does both at once."""
        inputs = self._inputs
        cable = self._cable
        load = self._cable.loads[index]
        if grab.owner.kind == "load-grip":
            growth = -shift.imag * grab.scale / ARROW_GROWTH
            force = _resized(load.force, growth, self._full_size.force, rounded)
            return change_load(inputs, index, force=force)
        start, end = load.reach(cable.span) if load.at is None else (load.at, load.at)
        run = end - start
        wanted = on_step(start + cable.sense * shift.real, grab.scale / 3, rounded)
        start = tidy(min(max(wanted, 0.0), cable.span - run))
        if load.at is not None:
            return change_load(inputs, index, at=start)
        line = self._raised(load.line, shift, grab, rounded)
        return change_load(inputs, index, start=start or None, end=tidy(start + run), line=line)

    def _raised(self, line: float | None, shift: complex, grab: Grab, rounded: bool) -> float:
        """A line load whose band has been dragged up or down."""
        return _resized(line, shift.imag * grab.scale / BAND_HEIGHT, self._full_size.line, rounded)


def _resized(size: float | None, share: float, full_size: float, rounded: bool) -> float:
    """A load that has grown by a share of the full size. It never comes to zero."""
    step = round_down(full_size / _LOAD_STEPS)
    growth = round(share * full_size / step) * step if rounded else share * full_size
    return tidy(max((size or 0.0) + growth, min(step, size or step)))
