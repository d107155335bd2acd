"""The components of the system along up to six lines, by Culmann's line if three meet in a point."""

from collections.abc import Collection, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from statics_core.base.geometry import Numbers
from statics_core.base.numerals import brief
from statics_core.base.report import Column, Owner, Table
from statics_core.base.screws import SpacePoint, along, crossed, length, pierce
from statics_core.base.text import N_, _, joined
from statics_core.drawing.views import SpaceSketch
from statics_core.kit import buttons
from statics_core.kit.construction import Proposal
from statics_core.kit.edits import Edit
from statics_core.kit.inspector import Group
from statics_core.kit.reports import Report, writer
from statics_core.kit.spatial import PolygonSide
from statics_core.kit.steps import Step
from statics_core.kit.tools import FinishedGesture, Gesture, Tool

from ..drawing import MOST_INSPECTED, SpaceForcesDrawing, place_rows
from ..editing import LINE_LIST, Handles, PointHandle
from ..model import MOST_LINES, SpaceForceInputs, choosing, with_forces
from ..resolving import SpaceResolution
from .replacing import ConstructionWithHandles, ReplacingWorking, proposed_ground, proposed_point


class CulmannTripod(NamedTuple):
    """Culmann's construction for three legs that meet at a `head`.

    The `auxiliary` line from the head to the `crossing` lies in the plane of the `pair` of legs, and in that
    of the load and the `third`. The load meets the plane of the feet at the `ground_point`. A point at
    infinity is None.
    """

    head: Numbers
    feet: Numbers
    pair: tuple[int, int]
    third: int
    ground_point: Numbers | None
    crossing: Numbers | None
    auxiliary: Numbers


def tripod_of(resolution: SpaceResolution) -> CulmannTripod | None:
    """Culmann's construction, if the lines are a tripod that takes a force.

    The feet are the lines' ends that lie further from their common point. Of the three ways to pair the legs,
    the one is taken whose crossing keeps nearest to the feet.
    """
    lines = resolution.lines
    ways = resolution.ways
    amounts = resolution.amounts
    if len(lines) != 3 or resolution.is_exceptional or amounts is None or not amounts.any():
        return None
    if (head := resolution.meeting_point([0, 1, 2])) is None:
        return None
    feet = lines[range(3), length(lines - head).argmax(axis=1)]
    load = resolution.system.vector
    ground = crossed(feet[1] - feet[0], feet[2] - feet[0])

    def with_third(third: int) -> CulmannTripod:
        first, second = (index for index in range(3) if index != third)
        auxiliary = crossed(crossed(ways[first], ways[second]), crossed(ways[third], along(load)))
        ground_point = pierce(head, load, feet[0], ground)
        crossing = pierce(head, auxiliary, feet[0], ground)
        return CulmannTripod(head, feet, (first, second), third, ground_point, crossing, auxiliary)

    def reach(tripod: CulmannTripod) -> float:
        if tripod.crossing is None:
            return np.inf
        return max(float(length(tripod.crossing - feet.mean(axis=0))), resolution.size)

    return min(map(with_third, (2, 0, 1)), key=reach)


def _end(index: int, end: int) -> Owner:
    return Owner("end", f"{index + 1}/{end}")


class AlongLines(ReplacingWorking):
    """The forces as one along each of the chosen lines."""

    about = {
        "end": N_("A point of a line to resolve along. Drag it."),
        "line": N_("A line to resolve along. Drag its ends, or click it and use the inspector."),
    }
    roles = {
        "component": N_("Component"),
        "given-line": N_("Chosen line"),
        "culmann": N_("Culmann’s line"),
        "cut": N_("Axis that meets the lines"),
    }
    deletions = {"line": N_("Delete line {name}"), "end": N_("Delete line")}
    task = N_("Replace the forces by components along the lines.")

    def __init__(self, drawing: SpaceForcesDrawing) -> None:
        super().__init__(drawing)
        self._resolution = self.results.resolution
        self._tripod = tripod_of(self._resolution) if self._resolution else None

    def draw_construction(self, layout: SpaceSketch) -> list[PolygonSide]:
        if (resolution := self._resolution) is None:
            return []
        for index, ends in enumerate(resolution.lines):
            owner = LINE_LIST.owner(index)
            layout.lines("given-line", ends, owner)
            for eye in layout.views.eyes:
                layout.sketch.numeral(owner.name, tuple(eye.of(ends).tolist()), owner, role="component-text")
            for end, spot in enumerate(ends):
                layout.dots("line-grip", spot, _end(index, end))
        layout.stage("axis")
        if resolution.is_exceptional and (axis := resolution.axis_meeting()):
            layout.endless("cut", axis.axis_near(layout.views.centre), axis.vector)
        order = list(range(len(resolution.lines)))
        if tripod := self._tripod:
            self._draw_tripod(layout, tripod)
            order = [*tripod.pair, tripod.third]
        if (amounts := resolution.amounts) is None:
            return []
        return [self._draw_component(layout, resolution, index, amounts[index]) for index in order]

    def _draw_component(
        self, layout: SpaceSketch, resolution: SpaceResolution, index: int, amount: float
    ) -> PolygonSide:
        """Draw its arrow on its line. In the steps for six lines, also the axis that meets the other five."""
        owner = LINE_LIST.owner(index)
        force = amount * resolution.ways[index]
        middle = resolution.lines[index].mean(axis=0)
        layout.stage(f"components/{index}")
        layout.arrows(
            "component", middle + 0.3 * self.drawing.arrows.reach * np.outer([-1, 1], along(force)), owner
        )
        if (
            layout.sketch.staged
            and len(resolution.lines) == MOST_LINES
            and (axis := resolution.axis_meeting(index))
        ):
            layout.stage(f"moment-axis/{index}")
            if self.is_near(at := axis.axis_near(layout.views.centre)):
                layout.endless("cut", at, axis.vector)
        return PolygonSide(force, "component", owner, f"[{index + 1}] {brief(abs(amount))}")

    def _draw_tripod(self, layout: SpaceSketch, tripod: CulmannTripod) -> None:
        head, feet, pair, third, ground_point, crossing, auxiliary = tripod
        layout.stage("traces")
        layout.lines("trial", feet[list(pair)])
        if ground_point is not None and self.is_near(ground_point):
            layout.lines("action-line", [head, ground_point])
            layout.lines("trial", [feet[third], ground_point])
            layout.dots("point", ground_point)
            layout.name("diagram-text", "G", ground_point)
        if crossing is not None and self.is_near(crossing):
            layout.lines("trial", [[feet[pair[0]], crossing], [feet[third], crossing]])
            layout.stage("auxiliary")
            layout.lines("culmann", [head, crossing])
            layout.dots("point", crossing)
            layout.name("diagram-text", "X", crossing)
        elif auxiliary.any():
            layout.stage("auxiliary")
            layout.endless("culmann", head, auxiliary)

    def draw_in_polygon(self, polygon: SpaceSketch) -> None:
        resolution = self._resolution
        if self._tripod and resolution and resolution.amounts is not None:
            pair = list(self._tripod.pair)
            polygon.stage("auxiliary")
            polygon.lines("culmann", [np.zeros(3), resolution.amounts[pair] @ resolution.ways[pair]])

    def construction_steps(self) -> Iterator[Step]:
        if (resolution := self._resolution) is None:
            return
        if resolution.amounts is None or resolution.is_exceptional:
            yield Step(_("The lines"), self.results.resolution_warnings()[0].text)
            return
        found = [
            f"[{index + 1}] {self.units.stated(amount, 'force')}"
            for index, amount in enumerate(resolution.amounts)
        ]
        if self._tripod:
            yield from _tripod_steps(self._tripod, found)
            return
        if len(found) == MOST_LINES:
            yield from (_line_step(resolution, index, component) for index, component in enumerate(found))
        text = _("The components {components} close the polygon in both views.", components=joined(found))
        yield Step(_("Check"), text, erases=(f"moment-axis/{MOST_LINES - 1}",))

    def report(self) -> Report:
        if (resolution := self._resolution) is None:
            return super().report()
        amounts = np.full(len(resolution.lines), np.nan) if resolution.amounts is None else resolution.amounts
        write = writer(self.drawing.setting.style, amounts)
        table = Table.of(
            _("Components"),
            (
                Column(_("Line"), key="line"),
                Column(_("Component"), self.units.force, numeric=True, key="component"),
            ),
            [(str(index + 1), write(amount)) for index, amount in enumerate(amounts.tolist())],
            LINE_LIST.kind,
            caption=_("Components, positive from a line’s first point"),
            key="components",
        )
        return self.drawing.report([table], warnings=self.results.resolution_warnings())

    def can_select(self, owner: Owner) -> bool | None:
        return LINE_LIST.has(self.results.inputs, owner) or None

    def everything(self) -> list[Owner]:
        return [_end(index, end) for index in range(len(self.choices.along)) for end in (0, 1)]

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        lines = [owner for owner in list(selection)[:MOST_INSPECTED] if owner.kind == LINE_LIST.kind]
        return [self._line_group(index) for index in LINE_LIST.chosen(lines)]

    def _line_group(self, index: int) -> Group:
        handles = self.drawing.handles
        starts = place_rows(handles[_end(index, 0)], [_("From {axis}", axis=axis) for axis in "xyz"])
        ends = place_rows(handles[_end(index, 1)], [_("To {axis}", axis=axis) for axis in "xyz"])
        rows = [row for pair in zip(starts, ends, strict=True) for row in pair]
        return Group(_("Line {number}", number=index + 1), rows)


def _tripod_steps(tripod: CulmannTripod, found: list[str]) -> Iterator[Step]:
    first, second = (index + 1 for index in tripod.pair)
    third = tripod.third + 1
    text = _(
        "Join feet {first} and {second}. Join foot {third} to G, where the force meets the plane of the "
        "feet.",
        first=first,
        second=second,
        third=third,
    )
    yield Step(_("Traces"), text, ("traces",))
    text = _(
        "Join their crossing X to the head. This line lies in the plane of legs {first} and {second}, and in "
        "that of leg {third} and the force.",
        first=first,
        second=second,
        third=third,
    )
    yield Step(_("Culmann’s line"), text, ("auxiliary",))
    text = _(
        "In both views, resolve the force along that line and leg {third}, and the first part along the "
        "other two: {components}.",
        third=third,
        components=joined(found),
    )
    yield Step(_("Components"), text)


def _line_step(resolution: SpaceResolution, index: int, component: str) -> Step:
    """Find one of six components from an equation in which the other five do not appear."""
    motion = resolution.motion_without(index)
    if resolution.axis_meeting(index):
        rule = N_("Take moments about the axis that meets the other five lines: {component}.")
    elif motion and motion.pitch is None:
        rule = N_(
            "The other five lines are parallel to one plane, so sum the forces square to it: {component}."
        )
    else:
        rule = N_(
            "No axis meets the other five lines, but they do no work in one screw motion. Equate the work in "
            "that: {component}."
        )
    return Step(
        _("Line {number}", number=index + 1),
        rule(component=component),
        draws=(f"components/{index}", f"moment-axis/{index}"),
        lit=[LINE_LIST.owner(index)],
        erases=(f"moment-axis/{index - 1}",),
    )


def _move_end(inputs: SpaceForceInputs, old: SpacePoint, to: SpacePoint) -> SpaceForceInputs:
    """Move the end of a line. Lines that end in the same point keep doing so, and a force there goes too."""
    forces = (replace(force, at=to) if force.at == old else force for force in inputs.forces)
    lines = tuple(tuple(to if end == old else end for end in line) for line in inputs.constructions.along)
    return choosing(with_forces(inputs, forces), along=lines)


def _handles(inputs: SpaceForceInputs) -> Handles:
    return {
        _end(index, end): PointHandle(spot, partial(_move_end, inputs, spot), N_("End {name}"))
        for index, line in enumerate(inputs.constructions.along)
        for end, spot in enumerate(line)
    }


def _propose(drawing: SpaceForcesDrawing) -> Proposal:
    """Propose six lines that zigzag between a triangle above and one below, unless there are lines."""
    results = drawing.results
    if results.inputs.constructions.along:
        return Proposal(results.inputs)
    tops = [proposed_point(results, x, y, 0.3) for x, y in ((-0.2, -0.2), (0.2, -0.2), (0, 0.3))]
    feet = proposed_ground(results)
    lines = [(tops[index], feet[index - back]) for index in range(3) for back in (0, 1)]
    return Proposal(LINE_LIST.adding(results.inputs, *lines))


def _add_line(placed: FinishedGesture) -> Edit:
    start, end = placed.space_points
    added = LINE_LIST.adding(placed.inputs, (start, end))
    return Edit(_("Add line to resolve along"), choosing(added, shown=COMPONENTS.name))


_ADD_LINE = Tool(
    buttons.RESOLVE,
    Gesture.SPAN,
    (
        N_("Line to resolve along: click in the plan and then in the elevation, or type x,y,z."),
        N_("Now give the second point of the line."),
    ),
    _add_line,
    in_space=True,
)
COMPONENTS = ConstructionWithHandles(
    "components",
    N_("Components along lines"),
    AlongLines,
    propose=_propose,
    tools=(_ADD_LINE,),
    handles=_handles,
)
