"""Williot's displacement plan of a truss, with Mohr's correction of its rotation.

Every joint j has a point j′ in the plan. From the points of two known joints one lays off the changes of
length of the two bars that lead to the next joint, and the perpendiculars at their ends meet in its point.
"""

import contextlib
import heapq
import itertools
import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.geometry import Box, Indices, Vectors, cross, dot, intersect, to_pairs, unit
from statics_core.base.numerals import brief
from statics_core.base.report import Column, Owner, Table
from statics_core.base.rounding import zero_below
from statics_core.base.text import N_, _, ngettext, paragraph
from statics_core.drawing.figure import Marks, Measure, Shape
from statics_core.drawing.keys import LegendEntry
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import PlanShares, SecondPlan
from statics_core.kit.edits import Edit
from statics_core.kit.entries import entry
from statics_core.kit.inspector import Group
from statics_core.kit.layer import Spotlight
from statics_core.kit.steps import Step
from statics_core.kit.tools import Bar, Button, FinishedGesture, Gesture, Menu, Tool

from ..analysis.deck import route, usual_path
from ..analysis.truss import Truss
from ..drawing import TrussDrawing
from ..editing.frame import choosing
from ..figures.deflection import chord_panel, deflected, largest_movement
from ..figures.diagrams import stack
from ..methods.joints import way_from
from ..methods.links import Links
from ..methods.requirements import require_displacements, require_forces
from ..model.choices import WilliotChoice
from ..model.structure import Structure
from ..results.case import Case
from .method import EXACT, agreement
from .picking import ON_BAR, clicked_bar, typed_bar, typed_joints, while_shown
from .truss_method import MethodChoice, TrussMethod, truss_construction
from .truss_task import ElasticTask

_NAME = "williot"
_MOST_JOINTS = 2000
# The sine of the least angle between two bars whose perpendiculars are made to meet.
_SKEW = 1e-4
# Shares of the plan's size: a smaller movement is rounding error, and nearer points are drawn as one.
_NO_MOVEMENT = 1e-9
_SAME_POINT = 1e-7
# Points are grouped by the cells of a grid. It is shifted so that round coordinates lie on no border.
_GRID_SHIFT = 0.371 + 0.371j
_MOST_JOINT_STEPS = 30
_MOST_ARROWS = 8
_MOST_NAMES_IN_A_LABEL = 5
# Millimetres before the deflection line, and after it.
_CHORD_GAPS = (29.0, 0.0)


class LengthStroke(NamedTuple):
    """A bar's change of length, laid off from the point of the `known` joint."""

    bar: int
    known: int
    start: complex
    end: complex


class HungJoint(NamedTuple):
    """A joint and the strokes that give its point: two, one for the reference bar, or none if computed."""

    joint: int
    strokes: tuple[LengthStroke, ...]


class _Neighbour(NamedTuple):
    """A bar at a joint, and the joint at its other end."""

    bar: int
    joint: int


class _Growth:
    """Goes through the joints in an order in which each hangs on two that are known, the nearest first."""

    def __init__(self, case: Case, start: Sequence[int]) -> None:
        truss = case.truss
        slack = set(case.require_equilibrium().slack.tolist())
        self._directions = truss.directions.tolist()
        self._neighbours: list[list[_Neighbour]] = [[] for __ in truss.places]
        for bar, (first, last) in enumerate(truss.topology.ends.tolist()):
            if bar not in slack:
                self._neighbours[first].append(_Neighbour(bar, last))
                self._neighbours[last].append(_Neighbour(bar, first))
        distances = np.abs(truss.places - truss.places[start[0]]) / truss.typical_length
        self._distances = np.round(distances, 6).tolist()
        self._known: set[int] = set()
        self._waiting: list[tuple[float, int]] = []
        for joint in start:
            self.add(joint)

    def add(self, joint: int) -> None:
        """Take this joint as known."""
        self._known.add(joint)
        for neighbour in self._neighbours[joint]:
            heapq.heappush(self._waiting, (self._distances[neighbour.joint], neighbour.joint))

    def joints(self) -> Iterator[tuple[int, Sequence[_Neighbour]]]:
        """Each joint that can be reached, with the two known neighbours whose bars are most nearly square."""
        while self._waiting:
            __, joint = heapq.heappop(self._waiting)
            if joint in self._known:
                continue
            best = max(itertools.combinations(self._known_neighbours(joint), 2), key=self._sine, default=None)
            if best and self._sine(best) > _SKEW:
                yield joint, best
                self.add(joint)

    def _known_neighbours(self, joint: int) -> list[_Neighbour]:
        return [neighbour for neighbour in self._neighbours[joint] if neighbour.joint in self._known]

    def _sine(self, pair: Sequence[_Neighbour]) -> float:
        return round(float(abs(cross(self._directions[pair[0].bar], self._directions[pair[1].bar]))), 9)

    def next_to_compute(self) -> int | None:
        """The joint to go on with when no other hangs on two known ones; None if all are known."""
        left = (joint for joint in range(len(self._neighbours)) if joint not in self._known)
        return min(
            left, key=lambda joint: (not self._known_neighbours(joint), self._distances[joint]), default=None
        )


def _pins(truss: Truss) -> list[int]:
    topology = truss.topology
    return [int(joint) for joint in topology.supported if (topology.freedom_numbers[joint] < 0).all()]


def proposed_reference(case: Case) -> int | None:
    """A bar in the middle of the truss, level or upright if possible; None if the pins will do instead."""
    truss = case.truss
    pins = _pins(case.truss)
    if len(pins) > 1 and len(pins) + len(list(_Growth(case, pins).joints())) == len(truss.places):
        return None
    box = Box.around(truss.places)
    offsets = (truss.segments.mean(axis=1) - box.centre) / truss.typical_length
    lengthwise = np.real if box.width >= box.height else np.imag
    cosines = lengthwise(truss.directions)
    skewness = np.abs(cosines * cosines * (1 - cosines * cosines))
    is_slack = np.isin(np.arange(len(offsets)), case.require_equilibrium().slack)
    # The last key counts most.
    keys = np.round([np.abs(offsets), skewness, np.abs(lengthwise(offsets))], 6)
    return int(np.lexsort((*keys, is_slack))[0])


class WilliotPlan:
    """The points of the plan, whose pole is at zero.

    A joint's displacement runs from its point in `turned` to that in `points`. `start` are the joints that
    the plan begins with, and `rotation` is Mohr's, counter-clockwise. `exact` is by the matrix method.
    """

    def __init__(self, case: Case, reference: int | None) -> None:
        self.exact = require_displacements(case)
        self.truss = case.truss
        self.links = Links(case)
        if len(self.exact) > _MOST_JOINTS:
            raise CannotConstruct(_("Williot’s plan is drawn for up to {most} joints.", most=_MOST_JOINTS))
        if reference is None or reference in case.require_equilibrium().slack.tolist():
            reference = proposed_reference(case)
        self.reference = reference
        self.points: Vectors = np.zeros_like(self.exact)
        self.hung: list[HungJoint] = []
        if reference is None:
            self.start = _pins(self.truss)
            self.points[self.start] = case.loading.settlements[self.start]
            self._hang_joints(_Growth(case, self.start), self.exact)
        else:
            first, last = self.truss.topology.ends[reference].tolist()
            stroke = self._stroke(reference, first)
            self.start = [first]
            self.points[last] = stroke.end
            self.hung.append(HungJoint(last, (stroke,)))
            self._hang_joints(_Growth(case, [first, last]), self._relative(reference, first, last))
        self.rotation, self.turned = self._onto_supports()
        self.moves: Vectors = self.points - self.turned

    def _relative(self, bar: int, first: int, last: int) -> Vectors:
        """The computed displacements as the plan has them, with the reference bar held."""
        truss = self.truss
        moves = self.exact - self.exact[first]
        turn = cross(truss.directions[bar], moves[last]) / truss.lengths[bar]
        return np.asarray(moves - 1j * turn * (truss.places - truss.places[first]))

    def _stroke(self, bar: int, known: int) -> LengthStroke:
        start = self.points.item(known)
        change = way_from(self.truss, known, bar) * self.links.stretches[bar]
        return LengthStroke(bar, known, start, start + change)

    def _hang_joints(self, growth: _Growth, computed: Vectors) -> None:
        """Find every other point. One that cannot be drawn is taken from those that are `computed`."""
        while True:
            for joint, neighbours in growth.joints():
                one, other = (self._stroke(*neighbour) for neighbour in neighbours)
                normals = 1j * self.truss.directions[[one.bar, other.bar]]
                self.points[joint] = intersect(one.end, normals[0], other.end, normals[1])
                self.hung.append(HungJoint(joint, (one, other)))
            if (stuck := growth.next_to_compute()) is None:
                return
            self.points[stuck] = computed[stuck]
            self.hung.append(HungJoint(stuck, ()))
            growth.add(stuck)

    def _onto_supports(self) -> tuple[float, Vectors]:
        """Mohr's rotation and the points j″: the rigid movement that brings the supports back."""
        links = self.links
        places = self.truss.places
        size = Box.around(places).diagonal
        joints = np.array([restraint.joint for restraint in links.restraints])
        ways = np.array([restraint.direction for restraint in links.restraints])
        arms = (places - places[joints[0]]) / size
        rows = np.column_stack([ways.real, ways.imag, cross(arms[joints], ways)])
        astray = dot(self.points[joints], ways) + links.stretches[links.bar_count :]
        motion = np.linalg.lstsq(rows, astray, rcond=None)[0]
        across, up, turn = zero_below(motion, _NO_MOVEMENT * np.abs(self.points).max())
        return float(-turn / size), complex(across, up) + 1j * turn * arms


def _chord(truss: Truss, through: Sequence[str]) -> Indices:
    """The joints on the shortest way through those that are named, or else along the lowest chord."""
    index = truss.topology.joint_index
    stops = [index[name] for name in through if name in index]
    if len(stops) < 2:
        with contextlib.suppress(InputError):
            stops = [index[name] for name in usual_path(truss)]
    ways = (route(truss, *ends) or ends for ends in itertools.pairwise(stops))
    return np.array([*stops[:1], *(joint for way in ways for joint in way[1:])], dtype=np.intp)


class _NamedPoint(NamedTuple):
    """A point j′ or j″ of the plan, or its pole, which has no owner."""

    stage: str
    at: complex
    name: str
    owner: Owner | None
    is_turned: bool = False


def _draw_points(plan: Sketch, points: Sequence[_NamedPoint], small: float) -> None:
    """Points that fall together share a label, unless they come in different steps."""
    together: dict[tuple[str, int, int], list[_NamedPoint]] = defaultdict(list)
    for point in points:
        plan.stage = point.stage
        plan.dots("hinge-point" if point.is_turned else "point", point.at, point.owner)
        cell = point.at / (small or 1.0) + _GRID_SHIFT
        together[point.stage if plan.staged else "", math.floor(cell.real), math.floor(cell.imag)].append(
            point
        )
    centre = np.mean([point.at for point in points])
    for group in together.values():
        first = group[0]
        text = ", ".join(point.name for point in group[:_MOST_NAMES_IN_A_LABEL])
        if len(group) > _MOST_NAMES_IN_A_LABEL:
            text += " …"
        plan.stage = first.stage
        role = "funicular-text" if first.is_turned else "point-name"
        plan.label(role, text, first.at, complex(unit(first.at - centre)), first.owner)


class WilliotWorking(TrussMethod):
    """The displacement plan beside the truss, and the deflected shape that is read from it."""

    task: ElasticTask
    task_type = ElasticTask
    plans = PlanShares(second=SecondPlan(N_("Displacement plan"), "movement"))
    reading = N_(
        "A joint’s displacement runs from its point j″, or from the pole O if there is none, to its point j′."
    )
    roles = {
        "tension": N_("Lengthening"),
        "compression": N_("Shortening"),
        "perpendicular": N_("Perpendicular"),
        "turned": N_("Mohr’s rotation"),
        "movement": N_("Displacement"),
    }

    def __init__(self, drawing: TrussDrawing) -> None:
        super().__init__(drawing)
        self._truss = self.case.truss
        self._chosen = self.task.choices.williot or WilliotChoice()
        self._plan = WilliotPlan(self.case, self._truss.topology.bar_index.get(self._chosen.reference or ""))
        # The plan is drawn in the customary unit of a movement, which has this size.
        self._unit = drawing.units.customary("movement")[1]

    @cached_property
    def _chord(self) -> Indices:
        return _chord(self._truss, self._chosen.chord)

    def _owner(self, joint: int) -> Owner:
        return Owner("joint", self.words.joint(joint))

    def draw(self, canvas: Canvas) -> None:
        self._draw_layout(canvas.layout)
        if self._plan.points.any() or self._plan.moves.any():
            self._draw_plan(canvas.plan)

    def _draw_layout(self, layout: Sketch) -> None:
        truss = self._truss
        moves = self._plan.moves
        if self._plan.reference is not None:
            layout.stage = "start"
            layout.add([Marks(Shape.LINES, "lit", truss.segments[[self._plan.reference]])], under=True)
        self.task.draw(layout)
        layout.stage = "shape"
        magnification = self.drawing.magnification(moves)
        moved = deflected(layout, self.case, moves, magnification)
        if len(self._chord) > 1:
            panel = chord_panel(truss, self._chord, moves, magnification, self.notation)
            box = Box.around(truss.places[self._chord])
            aside = 1 + 0j if box.height > 2 * box.width else -1j
            stack(layout, np.append(truss.places, moved), [panel], aside, _CHORD_GAPS)

    def _draw_plan(self, plan: Sketch) -> None:
        points, turned = self._plan.points / self._unit, self._plan.turned / self._unit
        small = _SAME_POINT * Box.around(np.append(points, turned)).diagonal
        stages = dict.fromkeys(self._plan.start, "start")
        for number, (joint, strokes) in enumerate(self._plan.hung):
            plan.stage = stages[joint] = f"joint/{number}"
            for stroke in strokes:
                self._draw_stroke(plan, stroke, points[joint], small)
        if self._plan.rotation:
            plan.stage = "rotation"
            plan.lines("turned", turned[self._truss.topology.ends])
        plan.stage = "moves"
        from_largest = np.argsort(-np.abs(self._plan.moves), kind="stable").tolist()
        for joint in from_largest if len(points) <= _MOST_ARROWS else from_largest[:1]:
            if abs(points[joint] - turned[joint]) > small:
                plan.arrows("movement", [turned[joint], points[joint]], self._owner(joint))
        _draw_points(plan, list(self._named_points(stages, points, turned)), small)

    def _draw_stroke(self, plan: Sketch, stroke: LengthStroke, point: complex, small: float) -> None:
        """Draw a change of length, and the perpendicular that leads from its end to a joint's point."""
        start, end = stroke.start / self._unit, stroke.end / self._unit
        owner = Owner("bar", self.words.name(stroke.bar))
        plan.lines("perpendicular", [end, point], owner)
        if abs(end - start) > small:
            role = "tension" if self._plan.links.stretches[stroke.bar] > 0 else "compression"
            plan.lines(role, (start, end), owner)
            plan.numeral(owner.name, (start, end), owner, role=f"{role}-text")

    def _named_points(
        self, stages: dict[int, str], points: Vectors, turned: Vectors
    ) -> Iterator[_NamedPoint]:
        for joint, stage in stages.items():
            yield _NamedPoint(stage, points.item(joint), f"{self.words.joint(joint)}′", self._owner(joint))
        if self._plan.rotation:
            for joint, at in enumerate(turned.tolist()):
                yield _NamedPoint("rotation", at, f"{self.words.joint(joint)}″", self._owner(joint), True)
        else:
            yield _NamedPoint("rotation" if turned[0] else "start", turned.item(0), "O", None)

    def steps(self) -> Iterator[Step]:
        plan = self._plan
        yield self.task.first_step(_("Find the displacement of every joint by Williot’s plan."))
        yield self.task.stretch_step(plan.links)
        yield Step(_("The start"), self._about_start(), ("start",))
        for number, hung in enumerate(plan.hung[:_MOST_JOINT_STEPS]):
            yield self._joint_step(number, hung)
        if len(plan.hung) > _MOST_JOINT_STEPS:
            text = _("Hang each further joint on two known ones in the same way.")
            yield Step(_("The other joints"), text, ("joint",))
        if plan.rotation:
            copy = _(
                "The points j″ form a copy of the truss, turned by 90°. At a pin j″ falls on j′, and at a "
                "roller it lies on the parallel to the track through j′, unless they settle. That fixes the "
                "copy."
            )
            reading = _("Each displacement runs from j″ to j′.")
        else:
            copy = ""
            reading = _("Each displacement runs from O to j′.")
        yield Step(_("Back onto the supports"), paragraph(self._about_rotation(), copy), ("rotation",))
        yield Step(_("Displacements"), paragraph(reading, self._outcome()), ("moves", "shape"))
        if len(self._chord) > 1:
            text = _("Plot how far each joint of the chord sinks, and join the points.")
            yield Step(_("Deflection line"), text, ("chord",))

    def _about_start(self) -> str:
        plan = self._plan
        words = self.words
        if plan.reference is not None:
            return _(
                "The plan starts from joint {joint}, and bar {bar} is taken to keep its direction.",
                joint=words.joint(plan.start[0]),
                bar=words.label(plan.reference),
            )
        pins = words.joints(plan.start, 6)
        if plan.points[plan.start].any():
            return _(
                "The plan starts from the pins {pins}, whose points lie off the pole O by their settlement.",
                pins=pins,
            )
        return _("The plan starts from the pins {pins}, whose points lie at the pole O.", pins=pins)

    def _about_rotation(self) -> str:
        rotation = self._plan.rotation
        angle = brief(1e3 * abs(rotation))
        if rotation > 0:
            return _(
                "Mohr’s correction turns the truss counter-clockwise by ω = {angle} mrad, back onto its "
                "supports.",
                angle=angle,
            )
        if rotation < 0:
            return _(
                "Mohr’s correction turns the truss clockwise by ω = {angle} mrad, back onto its supports.",
                angle=angle,
            )
        if self._plan.turned.any():
            return _(
                "No rotation is needed. The pole O goes where it brings the truss back onto its supports."
            )
        return ""

    def _joint_step(self, number: int, hung: HungJoint) -> Step:
        joint = self.words.joint(hung.joint)
        if len(hung.strokes) == 2:
            ending = _(
                "Through the end of each stroke draw the perpendicular to its bar. The two meet in {joint}′.",
                joint=joint,
            )
        elif hung.strokes:
            ending = _("That is {joint}′.", joint=joint)
        else:
            ending = _(
                "No joint that is left hangs on two known ones, so {joint}′ is computed from all bars "
                "together.",
                joint=joint,
            )
        text = paragraph(*(self._about_stroke(stroke, joint) for stroke in hung.strokes), ending)
        lit = [self._owner(hung.joint), *self.words.owners(stroke.bar for stroke in hung.strokes)]
        return Step(_("Joint {joint}", joint=joint), text, (f"joint/{number}",), lit)

    def _about_stroke(self, stroke: LengthStroke, joint: str) -> str:
        change = self._plan.links.stretches[stroke.bar]
        bar = self.words.label(stroke.bar)
        known = self.words.joint(stroke.known)
        if not change:
            return _(
                "Bar {bar} keeps its length, so its stroke is just the point {known}′.", bar=bar, known=known
            )
        start, end = (known, joint) if change > 0 else (joint, known)
        return _(
            "From {known}′ lay off {change} along bar {bar}, in the direction from {start} to {end}.",
            known=known,
            change=self.task.movement(abs(change)),
            bar=bar,
            start=start,
            end=end,
        )

    def _outcome(self) -> str:
        plan = self._plan
        gap = float(np.abs(plan.moves - plan.exact).max())
        return paragraph(
            largest_movement(self._truss, plan.moves, self.notation),
            agreement(gap, float(np.abs(plan.points).max()), self.task.movement),
        )

    def summary(self) -> str:
        sentences = [self._outcome(), self._about_start(), self._about_rotation()]
        if computed := [hung.joint for hung in self._plan.hung if not hung.strokes]:
            sentences.append(
                ngettext(
                    "Joint {joints} does not hang on two known joints, so it had to be computed.",
                    "Joints {joints} do not hang on two known joints, so they had to be computed.",
                    len(computed),
                    joints=self.words.joints(computed, 6),
                )
            )
        return paragraph(*sentences)

    def tables(self) -> list[Table]:
        plan = self._plan
        names = self._truss.topology.joint_names
        write = self.notation.movements(plan.exact)

        def row(joint: int) -> tuple[str, ...]:
            drawn = plan.moves[joint]
            exact = plan.exact[joint]
            return names[joint], *map(write, (drawn.real, drawn.imag, exact.real, exact.imag))

        columns = (
            Column(_("Joint"), key="joint"),
            Column("ux", numeric=True, key="ux"),
            Column("uy", numeric=True, key="uy"),
            Column(_("Exact ux"), numeric=True, key=f"{EXACT}-ux"),
            Column(_("Exact uy"), numeric=True, key=f"{EXACT}-uy"),
        )
        caption = _("Displacements [{unit}]", unit=self.notation.movement_unit)
        return [
            Table(_("Williot"), columns, "joint", names, row, caption, key="williot"),
            self.task.stretch_table(plan.links),
        ]

    def json(self) -> dict[str, Any]:
        plan = self._plan
        names = self._truss.topology.joint_names

        def by_joint(vectors: Vectors) -> dict[str, Any]:
            return dict(zip(names, to_pairs(vectors), strict=True))

        return {
            "reference": None if plan.reference is None else self.words.name(plan.reference),
            "rotation": plan.rotation,
            "points": by_joint(plan.points),
            "turned": by_joint(plan.turned),
            "moves": by_joint(plan.moves),
            "chord": list(names[self._chord]),
            **self.task.json(),
        }

    def placeholder(self, measure: Measure) -> str | None:
        return _("In this load case no joint moves.") if measure == "force" else None

    def legend(self) -> list[LegendEntry]:
        if self._plan.reference is None:
            return super().legend()
        return [*super().legend(), LegendEntry("lit", _("Reference bar"))]

    def spotlight(self, owner: Owner) -> Spotlight | None:
        joint = self._truss.topology.joint_index.get(owner.name)
        if owner.kind != "joint" or joint is None or not self._plan.moves[joint]:
            return None
        arrow = np.array([[self._plan.turned[joint], self._plan.points[joint]]]) / self._unit
        return Spotlight(frozenset([owner]), {"force": [Marks(Shape.ARROWS, "joint-force", arrow)]})

    def describe(self, owner: Owner) -> str:
        topology = self._truss.topology
        movement = self.task.movement
        if owner.kind == "bar":
            change = movement(self._plan.links.stretches[topology.bar_index[owner.name]])
            return paragraph(super().describe(owner), _("Its length changes by {change}.", change=change))
        if owner.kind == "joint":
            moves = zero_below(self._plan.moves, _NO_MOVEMENT * np.abs(self._plan.moves).max())
            move = moves.item(topology.joint_index[owner.name])
            return _(
                "Joint {joint} moves by ux = {ux}, uy = {uy}.",
                joint=owner.name,
                ux=movement(move.real),
                uy=movement(move.imag),
            )
        return super().describe(owner)

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        if selection:
            return []
        structure = self.task.structure
        chosen = self._chosen

        def hold(name: str) -> Structure:
            return _with_reference(structure, typed_bar(structure, name) if name.strip() else None)

        def follow(names: str) -> Structure:
            joints = typed_joints(structure, names) if names.strip() else []
            if len(joints) == 1:
                raise InputError(_("Name at least the two ends of the chord."))
            return choosing(structure, williot=replace(chosen, chord=tuple(joints)))

        reference = "" if self._plan.reference is None else self.words.name(self._plan.reference)
        ends = chosen.chord or map(self.words.joint, self._chord[[0, -1]] if len(self._chord) else ())
        rows = [
            entry(
                _("Reference bar"),
                [reference],
                _("Choose the reference bar"),
                hold,
                hint=_("starts from the pins"),
            ),
            entry(_("Chord through"), [", ".join(ends)], _("Choose the chord"), follow),
            self.drawing.magnification_row(),
        ]
        return [Group(_("Displacement plan"), rows)]


def _with_reference(structure: Structure, bar: str | None) -> Structure:
    chosen = structure.constructions.williot or WilliotChoice()
    return choosing(structure, williot=replace(chosen, reference=bar))


def _pick_reference(placed: FinishedGesture) -> Edit:
    bar = clicked_bar(placed)
    return Edit(_("Hold bar {bar}", bar=bar), _with_reference(placed.inputs, bar))


def _proposed_choice(case: Case) -> WilliotChoice:
    require_forces(case)
    bar = proposed_reference(case)
    return WilliotChoice(None if bar is None else case.truss.topology.bar_names[bar])


_REFERENCE_TOOL = Tool(
    Button("reference-bar", N_("Pick the &reference bar"), "Shift+R", Menu.ELASTIC_TOOLS, Bar.SIDE_METHODS),
    Gesture.POINT,
    (N_("Reference bar: click the bar that is taken to keep its direction."),),
    _pick_reference,
    snaps=ON_BAR,
    offered=while_shown(_NAME),
)

WILLIOT = truss_construction(
    _NAME,
    N_("Williot’s displacement plan"),
    WilliotWorking,
    Menu.ELASTIC_METHODS,
    choice=MethodChoice("williot", _proposed_choice),
    tools=(_REFERENCE_TOOL,),
)
