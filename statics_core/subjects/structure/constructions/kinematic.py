"""The kinematic method: without one bar the truss has one motion, and virtual work gives that bar's force.

Each joint's velocity is drawn turned by 90°, from J to its primed point J′. For every bar that is left, J′K′
is parallel to JK, and the work of a force is its moment about its joint's primed point.
"""

import contextlib
import itertools
from collections.abc import Collection, Iterator
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Box, Indices, Vectors, cross, dot, intersect, unit
from statics_core.base.numerals import brief, subscript
from statics_core.base.report import Finding, Owner, Remedy, Table, note, warning
from statics_core.base.rounding import tidy
from statics_core.base.text import N_, _, joined, ngettext, paragraph
from statics_core.drawing.rays import roman
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import entry, on_step
from statics_core.kit.inspector import Group
from statics_core.kit.steps import Step
from statics_core.kit.tools import Menu

from ..analysis.statics import Statics
from ..analysis.truss import Truss
from ..drawing import TrussDrawing
from ..editing.frame import choosing
from ..methods.cuts import connected
from ..methods.joints import can_resolve, core_of, reaction_lines, unknown_reactions
from ..methods.requirements import require_bars
from ..methods.ritter import proposed_cut
from ..model.choices import Release
from ..model.structure import Structure
from ..results.case import Case
from .bar_forces import FoundForces
from .method import write_equations
from .picking import typed_bar
from .take_out import TAKE_OUT_TOOL
from .truss_method import METHOD_ROLES, FailedTrussMethod, MethodChoice, TrussMethod, truss_construction
from .truss_task import WHOLE, WHOLE_REACTIONS, TrussTask, is_near

# Shares of the largest velocity: a slower joint stands still, and bars that differ by less move as one.
_STILL = 1e-7
_SAME_MOTION = 1e-6
# The forces do no work if theirs sums up to less than this share of its terms.
_NO_WORK = 1e-8
# The largest velocity is drawn this share of a typical bar's length, unless the user has dragged it.
_USUAL_VELOCITY = 0.45
# How many joints are tried as the one whose primed point is chosen freely.
_MOST_STARTS = 6
_MOST_NAMED_PARTS = 6
_MOST_NAMED_POINTS = 30
_MOST_JOINT_STEPS = 200


class RigidPart(NamedTuple):
    """Bars that move as one.

    A point p of them, measured from the truss's middle, has the velocity `drift` + i·`spin`·p.
    """

    bars: Indices
    spin: float
    drift: complex


class PrimedPoint(NamedTuple):
    """How a joint's primed point is found: on parallels through those of its `neighbours`, and for a roller
    on the line of its reaction. The first one `is_free` to be chosen."""

    joint: int
    neighbours: tuple[int, ...]
    is_on_roller: bool = False
    is_free: bool = False


class ImaginaryHinge(NamedTuple):
    """Where two opposite `sides` of a hexagon meet; None if they are parallel."""

    at: complex | None
    sides: Indices


def _proposed(case: Case) -> Release:
    """The longest of the bars that are hardest to find in another way."""
    require_bars(case)
    truss = case.truss
    statics = case.statics
    if statics.mechanisms and statics.redundants:
        bars = statics.redundant_bars.tolist()
    else:
        bars = core_of(truss, unknown_reactions(truss)) or list(range(len(truss.lengths)))
        if case.equilibrium:
            with contextlib.suppress(CannotConstruct):
                bars = [bar for bar in proposed_cut(case) if bar in bars] or bars
        bars = sorted(set(bars) - set(statics.redundant_bars.tolist())) or bars
    longest = max(bars, key=lambda bar: round(truss.lengths.item(bar) / truss.typical_length, 6))
    return Release(truss.topology.bar_names[longest])


def _only_motion(structure: Structure, case: Case, name: str) -> Vectors:
    """The motion of the truss without this bar, with a largest velocity of 1."""
    members = {other: member for other, member in structure.members.items() if other != name}
    statics = Statics(Truss.of(Structure(structure.joints, members, structure.supports)))
    if statics.mechanisms == 1:
        return np.asarray(statics.motion / np.abs(statics.motion).max())
    if not statics.mechanisms:
        raise CannotConstruct(
            _(
                "Bar {bar} is redundant: without it nothing can move, so equilibrium alone does not give its "
                "force.",
                bar=name,
            )
        )
    text = _("The truss can move even with bar {bar}, so without it the motion is not settled.", bar=name)
    others = case.truss.topology.bar_names[case.statics.redundant_bars]
    if len(others) and case.statics.mechanisms == 1:
        advice = ngettext(
            "Take out bar {bars}.", "Take out one of bars {bars}.", len(others), bars=joined(others)
        )
        text = paragraph(text, advice)
    raise CannotConstruct(text)


class Mechanism:
    """The motion of a truss without one `bar`, and the work that its forces do in it.

    The `velocities` are relative to the `held` bar, or else to the ground. The largest is `size`.
    """

    def __init__(
        self, structure: Structure, case: Case, bar: int, held: int | None, size: float | None
    ) -> None:
        self.case = case
        self.truss = truss = case.truss
        self.bar = bar
        self.held = held
        self.size = size or _USUAL_VELOCITY * truss.typical_length
        self._middle = complex(truss.places.mean())
        self._reach = Box.around(truss.places).diagonal
        name = truss.topology.bar_names[bar]
        if held == bar:
            raise CannotConstruct(
                _("Bar {bar} is taken out, so it cannot be the one that is held.", bar=name)
            )
        if held is not None and case.equilibrium is None and unknown_reactions(truss):
            raise CannotConstruct(
                _("With a bar held the reactions do work, and this truss has none. Hold the supports.")
            )
        motion = _only_motion(structure, case, name)
        if held is not None:
            motion = self._against(motion, held)
        motion = np.where(np.abs(motion) > _STILL * np.abs(motion).max(), motion, 0)
        # Of its two senses, that is taken which puts the primed points inside the truss.
        if dot(-1j * motion, self._middle - truss.places).sum() < 0:
            motion = -motion
        self.velocities: Vectors = motion * self.size / np.abs(motion).max()
        self.primed: Vectors = truss.places - 1j * self.velocities

    def _against(self, motion: Vectors, held: int) -> Vectors:
        """The motion as it is seen from a bar that is held."""
        spin, drift = self._spins_and_drifts(motion, np.array([held]))
        relative = motion - drift - 1j * spin * (self.truss.places - self._middle)
        if np.abs(relative).max() <= _STILL:
            raise CannotConstruct(
                _("The truss moves as a whole, so nothing moves against a held bar. Hold the supports.")
            )
        return relative

    def _spins_and_drifts(self, motion: Vectors, bars: Indices) -> tuple[Vectors, Vectors]:
        truss = self.truss
        start, end = truss.topology.ends[bars].T
        spins = cross(truss.directions[bars], motion[end] - motion[start]) / truss.lengths[bars]
        return spins, motion[start] - 1j * spins * (truss.places[start] - self._middle)

    @property
    def ends(self) -> list[int]:
        """The joints of the missing bar."""
        return list(self.truss.topology.ends[self.bar].tolist())

    @cached_property
    def arm(self) -> float:
        """The work of a tension of 1 in the missing bar. It is zero in the exceptional case."""
        first, second = (self.truss.places - self.primed)[self.ends]
        arm = float(cross(first - second, self.truss.directions[self.bar]))
        return arm if abs(arm) > _STILL * abs(self.size) else 0.0

    @cached_property
    def terms(self) -> list[tuple[float, float]]:
        """Each force that does work, with its lever arm about its joint's primed point."""
        externals = self.case.externals
        arms = cross((self.truss.places - self.primed)[externals.joints], unit(externals.forces))
        does_work = np.abs(arms) > _STILL * abs(self.size)
        return list(zip(np.abs(externals.forces[does_work]).tolist(), arms[does_work].tolist(), strict=True))

    @property
    def work(self) -> float:
        """The work of the loads and reactions."""
        works = [size * arm for size, arm in self.terms]
        return sum(works) if abs(sum(works)) > _NO_WORK * sum(map(abs, works)) else 0.0

    @property
    def force(self) -> float | None:
        """The force in the missing bar; None in the exceptional case."""
        return -self.work / self.arm + 0.0 if self.arm else None

    @cached_property
    def parts(self) -> list[RigidPart]:
        """The rigid parts, from left to right."""
        truss = self.truss
        small = _SAME_MOTION * abs(self.size)
        bars = np.delete(np.arange(len(truss.lengths)), self.bar)
        spins, drifts = self._spins_and_drifts(self.velocities, bars)
        is_left = np.ones(len(bars), dtype=bool)
        parts = []
        while is_left.any():
            first = int(is_left.argmax())
            spin, drift = spins.item(first).real, drifts.item(first)
            is_alike = (np.abs(spins - spin) * self._reach <= small) & (np.abs(drifts - drift) <= small)
            spin = spin if abs(spin) * self._reach > small else 0.0
            drift = drift if abs(drift) > small else 0j
            parts += [RigidPart(group, spin, drift) for group in connected(truss, bars[is_left & is_alike])]
            is_left &= ~is_alike
        return sorted(parts, key=lambda part: truss.segments[part.bars].real.mean())

    def centre(self, part: RigidPart, against: RigidPart | None = None) -> complex | None:
        """The point about which a part turns, against another or against what is held, if it turns."""
        spin = part.spin
        drift = part.drift
        if against:
            spin, drift = spin - against.spin, drift - against.drift
        if abs(spin) * self._reach <= _SAME_MOTION * abs(self.size):
            return None
        return self._middle + 1j * drift / spin

    @cached_property
    def parts_at_ends(self) -> tuple[RigidPart, RigidPart] | None:
        """The largest part at each end of the missing bar, if these are two different ones."""

        def largest_at(joint: int) -> RigidPart | None:
            there = (part for part in self.parts if joint in self.truss.topology.ends[part.bars])
            return max(there, key=lambda part: len(part.bars), default=None)

        first, second = map(largest_at, self.ends)
        return (first, second) if first and second and first is not second else None

    @cached_property
    def drawing_order(self) -> list[PrimedPoint]:
        """The primed points in an order in which they can be drawn, as far as there is one."""
        return _DrawingOrder(self).longest()

    def imaginary_hinges(self) -> list[ImaginaryHinge]:
        """The three hinges of a hexagon with three diagonals, one of which is the missing bar."""
        truss = self.truss
        ends = self.truss.topology.ends
        core = core_of(truss)
        if len(core) != 9 or len(np.unique(ends[core])) != 6 or self.bar not in core:
            return []
        found = []
        for pair in itertools.combinations(core, 2):
            diagonals = [self.bar, *pair]
            opposite_sides = [
                [bar for bar in core if bar not in diagonals and np.isin(ends[bar], ends[list(two)]).all()]
                for two in itertools.combinations(diagonals, 2)
            ]
            if len(np.unique(ends[diagonals])) == 6 and all(
                len(sides) == 2 and len(np.unique(ends[sides])) == 4 for sides in opposite_sides
            ):
                found.append((truss.lengths[diagonals].sum(), opposite_sides))
        if not found:
            return []

        def line(bar: int) -> tuple[complex, complex]:
            return truss.segments.item(bar, 0), truss.directions.item(bar)

        __, opposite_sides = max(found)
        return [
            ImaginaryHinge(intersect(*line(first), *line(second)), np.array([first, second]))
            for first, second in opposite_sides
        ]


class _DrawingOrder:
    """Searches for the order in which most of a mechanism's primed points can be drawn."""

    def __init__(self, mechanism: Mechanism) -> None:
        truss = mechanism.truss
        self._places = truss.places
        self._neighbours: list[list[int]] = [[] for __ in truss.places]
        for start, end in np.delete(truss.topology.ends, mechanism.bar, axis=0).tolist():
            self._neighbours[start].append(end)
            self._neighbours[end].append(start)
        if mechanism.held is None:
            self._reaction_lines = reaction_lines(truss)
            held = [joint for joint, lines in self._reaction_lines.items() if len(lines) == 2]
        else:
            self._reaction_lines = {}
            held = truss.topology.ends[mechanism.held].tolist()
        self._still = {*held, *np.flatnonzero(mechanism.velocities == 0).tolist()}
        moving = set(range(len(truss.places))) - self._still
        self._moving = sorted(moving, key=lambda joint: truss.places[joint].real)

    def longest(self) -> list[PrimedPoint]:
        starts = [joint for joint in self._moving if self._still.intersection(self._neighbours[joint])]
        best: list[PrimedPoint] = []
        for first in starts[:_MOST_STARTS] or self._moving[:1]:
            if len(best) < len(self._moving):
                best = max(best, self._starting_at(first), key=len)
        return best

    def _starting_at(self, first: int) -> list[PrimedPoint]:
        still = tuple(other for other in self._neighbours[first] if other in self._still)
        order = [PrimedPoint(first, still[:1], first in self._reaction_lines, is_free=True)]
        placed = {*self._still, first}
        while True:
            candidates = (self._drawn(joint, placed) for joint in self._moving if joint not in placed)
            if (following := next(filter(None, candidates), None)) is None:
                return order
            order.append(following)
            placed.add(following.joint)

    def _drawn(self, joint: int, placed: set[int]) -> PrimedPoint | None:
        """How this joint's point follows from those that are placed, if it does."""
        known = [other for other in self._neighbours[joint] if other in placed]
        ways = {other: complex(unit(self._places[other] - self._places[joint])) for other in known}
        for pair in itertools.combinations(known, 2):
            if can_resolve([ways[other] for other in pair]):
                return PrimedPoint(joint, pair)
        if joint in self._reaction_lines:
            for other in known:
                if can_resolve([ways[other], self._reaction_lines[joint][0]]):
                    return PrimedPoint(joint, (other,), is_on_roller=True)
        return None


class _HingeBetween(NamedTuple):
    """The names of two rigid parts, and the point about which they turn against each other, if any."""

    first: str
    second: str
    at: complex | None


class KinematicWorking(TrussMethod):
    """The mechanism with its primed points and centres, and the equation of work above the force plan."""

    roles = METHOD_ROLES | {
        "velocity": N_("Perpendicular velocity"),
        "second-ray": N_("Parallel to its bar"),
        "polar-axis": N_("Line of the hinges"),
    }
    about = {"primed": N_("The velocity of joint {name}, turned by 90°. Drag it; the force stays the same.")}

    def __init__(self, drawing: TrussDrawing) -> None:
        super().__init__(drawing)
        task = self.task
        self._truss = self.case.truss
        self._chosen = chosen = task.choices.release or _proposed(self.case)
        held = None if chosen.held is None else task.bar(chosen.held)
        self._bar = task.bar(chosen.bar)
        self._mechanism = Mechanism(task.structure, self.case, self._bar, held, chosen.velocity)
        force = self._mechanism.force
        self._found = FoundForces(task, {} if force is None else {self._bar: force})

    def _is_at_missing_bar(self, part: RigidPart) -> bool:
        return any(part is other for other in self._mechanism.parts_at_ends or ())

    @cached_property
    def _named_parts(self) -> dict[str, RigidPart]:
        """The parts that get a name: those of several bars, and those at the missing bar."""
        wanted = [
            part for part in self._mechanism.parts if len(part.bars) > 1 or self._is_at_missing_bar(part)
        ]
        return {roman(number): part for number, part in enumerate(wanted[:_MOST_NAMED_PARTS], 1)}

    @cached_property
    def _hinge(self) -> _HingeBetween | None:
        """That between the parts at the missing bar's ends, if both have names."""
        names = [name for name, part in self._named_parts.items() if self._is_at_missing_bar(part)]
        if len(names) < 2 or (parts := self._mechanism.parts_at_ends) is None:
            return None
        return _HingeBetween(names[0], names[1], self._mechanism.centre(*parts))

    def draw(self, canvas: Canvas) -> None:
        layout = canvas.layout
        plan = canvas.plan
        bar = self._bar
        owner = Owner("bar", self.words.name(bar))
        self.task.draw(layout, [owner])
        layout.stage = "release"
        self.task.draw_removed(layout, [bar])
        self.task.draw_pulls(layout, bar)
        ends = tuple(self._truss.segments[bar].tolist())
        layout.beside("resultant-text", self.words.symbol(bar), ends, owner=owner)
        self._draw_primed_points(layout)
        self._draw_parallels(layout)
        self._draw_centres(layout)
        force_plan = self.task.force_plan([bar])
        plan.stage = "check"
        plan.add(force_plan.batches)
        if force_plan.marks:
            write_equations(plan, {"work": self._about_work()}, Box.around(force_plan.anchors()[0]))

    def _draw_primed_points(self, layout: Sketch) -> None:
        velocities = self._mechanism.velocities
        primed = self._mechanism.primed
        moving = np.flatnonzero(velocities).tolist()
        for joint in moving:
            owner = Owner("primed", self.words.joint(joint))
            layout.stage = f"primed/{joint}"
            layout.arrows("velocity", (self._truss.places[joint], primed[joint]), owner)
            layout.dots("point", primed[joint], owner)
            if len(moving) <= _MOST_NAMED_POINTS:
                onwards = complex(unit(-1j * velocities[joint]))
                layout.label("diagram-text", f"{owner.name}′", primed.item(joint), onwards, owner)

    def _draw_parallels(self, layout: Sketch) -> None:
        """Join the primed points of each bar, in the step that finds the later of them."""
        mechanism = self._mechanism
        order = mechanism.drawing_order if layout.staged else []
        turns = {point.joint: index for index, point in enumerate(order)}
        for bar, ends in enumerate(self._truss.topology.ends.tolist()):
            if not (moving := [end for end in ends if mechanism.velocities[end]]):
                continue
            if bar == self._bar:
                layout.stage, role = "work", "second-closing-line"
            else:
                later = max(moving, key=lambda end: turns.get(end, len(turns)))
                layout.stage, role = f"primed/{later}", "second-ray"
            layout.lines(role, mechanism.primed[ends], Owner("bar", self.words.name(bar)))

    def _draw_centres(self, layout: Sketch) -> None:
        mechanism = self._mechanism
        truss = self._truss
        layout.stage = "centres"
        marked: dict[str, complex | None] = {}
        for name, part in self._named_parts.items():
            joints = truss.places[np.unique(truss.topology.ends[part.bars])]
            layout.label("pole-name", name, complex(joints.mean()))
            centre = marked[f"({name})"] = mechanism.centre(part)
            if centre is not None and is_near(truss, centre) and not self.words.joint_at(centre):
                nearest = joints[np.argsort(np.abs(joints - centre))[:2]]
                layout.lines("lead", [(at, centre) for at in nearest])
        if hinge := self._hinge:
            marked[f"({hinge.first},{hinge.second})"] = hinge.at
        drawn_hinges = []
        for number, (at, sides) in enumerate(mechanism.imaginary_hinges(), 1):
            marked[f"G{subscript(str(number))}"] = at
            if at is not None and is_near(truss, at):
                drawn_hinges.append(at)
                layout.lines(
                    "lead", [(ends[np.abs(ends - at).argmin()], at) for ends in truss.segments[sides]]
                )
        if not mechanism.arm and len(drawn_hinges) > 1:
            layout.path("polar-axis", np.sort(drawn_hinges))
        for name, at in marked.items():
            if at is not None and is_near(truss, at):
                layout.dots("hinge-point", at)
                layout.label("funicular-text", name, at, -1j)

    def steps(self) -> Iterator[Step]:
        mechanism = self._mechanism
        words = self.words
        yield from self._found.first_steps(
            _("Find the force in bar {bar} by the kinematic method.", bar=words.label(self._bar))
        )
        yield Step(
            _("Take the bar out"), self._about_release(), ("release",), erases=(WHOLE, WHOLE_REACTIONS)
        )
        order = mechanism.drawing_order if len(mechanism.primed) <= _MOST_JOINT_STEPS else []
        yield from map(self._point_step, order)
        if rest := set(np.flatnonzero(mechanism.velocities).tolist()) - {point.joint for point in order}:
            text = ngettext(
                "Every other bar has its parallel between primed points too, and that settles point "
                "{points}.",
                "Every other bar has its parallel between primed points too, and that settles points "
                "{points}.",
                len(rest),
                points=joined((f"{words.joint(joint)}′" for joint in sorted(rest)), 8),
            )
            yield Step(_("The other points"), text, ("primed",))
        yield Step(_("Instantaneous centres"), self._about_centres(), ("centres",))
        text = _("The work of a force is its moment about its joint’s primed point.")
        yield Step(_("Virtual work"), paragraph(text, self._about_work()), ("work",))
        yield self._found.check_step()

    def _about_release(self) -> str:
        words = self.words
        held = self._mechanism.held
        return paragraph(
            _(
                "Put two forces {force} in place of bar {bar}.",
                force=words.symbol(self._bar),
                bar=words.label(self._bar),
            ),
            _("Hold the supports.") if held is None else _("Hold bar {bar}.", bar=words.label(held)),
            _("The truss can now move in one way. A joint that stands still is its own primed point."),
        )

    def _point_step(self, point: PrimedPoint) -> Step:
        joint = self.words.joint(point.joint)
        neighbours = list(map(self.words.joint, point.neighbours))
        if point.is_free:
            text = paragraph(
                _("Turn each joint’s velocity by 90° and mark its end with a prime."),
                self._about_free_point(point),
            )
        elif point.is_on_roller:
            text = _(
                "{joint}′ lies where the parallel to {other}–{joint} through {other}′ meets the line of the "
                "roller’s reaction.",
                joint=joint,
                other=neighbours[0],
            )
        else:
            text = _(
                "{joint}′ lies where the parallel to {first}–{joint} through {first}′ meets the parallel to "
                "{second}–{joint} through {second}′.",
                joint=joint,
                first=neighbours[0],
                second=neighbours[1],
            )
        return Step(
            _("Point {joint}′", joint=joint), text, (f"primed/{point.joint}",), [Owner("joint", joint)]
        )

    def _about_free_point(self, point: PrimedPoint) -> str:
        joint = self.words.joint(point.joint)
        if point.neighbours:
            return _(
                "Choose {joint}′ freely on the parallel to {other}–{joint} through {other}′.",
                joint=joint,
                other=self.words.joint(point.neighbours[0]),
            )
        if point.is_on_roller:
            return _("Choose {joint}′ freely on the line of the roller’s reaction.", joint=joint)
        return _("Choose {joint}′ freely.", joint=joint)

    def _place(self, point: complex | None) -> str:
        """The name of the joint at a point, or else its coordinates."""
        return "∞" if point is None else self.words.joint_at(point) or self.notation.point(point)

    def _about_centres(self) -> str:
        parts = [self._about_part(name, part) for name, part in self._named_parts.items()]
        rule = _("Each rigid part turns about the point where its lines J–J′ meet.") if parts else ""
        return paragraph(rule, *parts, self._about_hinge(), self._about_hexagon())

    def _about_part(self, name: str, part: RigidPart) -> str:
        if part.spin:
            return _(
                "Part {part} turns about {point}.", part=name, point=self._place(self._mechanism.centre(part))
            )
        if part.drift:
            return _("Part {part} slides.", part=name)
        return _("Part {part} stands still.", part=name)

    def _about_hinge(self) -> str:
        if self._hinge is None:
            return ""
        first, second, at = self._hinge
        if at is None:
            return _(
                "The imaginary hinge between {first} and {second} is at infinity.", first=first, second=second
            )
        places = {"first": first, "second": second, "point": self._place(at)}
        if self.words.joint_at(at):
            return _("The hinge between {first} and {second} is at {point}.", **places)
        return _("The imaginary hinge between {first} and {second} is at {point}.", **places)

    def _about_hexagon(self) -> str:
        if not (points := [self._place(hinge.at) for hinge in self._mechanism.imaginary_hinges()]):
            return ""
        return paragraph(
            _(
                "Opposite sides of the hexagon meet in the imaginary hinges G, at {points}.",
                points=joined(points),
            ),
            _("These do not lie in one line.")
            if self._mechanism.arm
            else _("These lie in one line, Pascal’s."),
        )

    def _about_work(self) -> str:
        mechanism = self._mechanism
        words = self.words
        if mechanism.force is not None:
            return _(
                "Moments about the primed points: {equation}, so {result}.",
                equation=words.equation(self._bar, mechanism.arm, mechanism.terms),
                result=words.result(self._bar, mechanism.force),
            )
        first, second = map(words.joint, mechanism.ends)
        cause = _(
            "{first}′{second}′ comes out parallel to {first}–{second}, so the motion does not stretch bar "
            "{bar}, and the bar cannot stop it. This is the exceptional case.",
            first=first,
            second=second,
            bar=words.label(self._bar),
        )
        if not mechanism.work:
            return paragraph(cause, _("These loads happen to do no work either, so any force would do."))
        work = f"{brief(mechanism.work)} {self.notation.unit_of('M')}"
        return paragraph(
            cause, _("The loads do the work {work}, which no finite force can balance.", work=work)
        )

    def remarks(self) -> list[Finding]:
        findings = [] if self._mechanism.arm else [warning("exceptional-case", self._about_work())]
        if centres := self._about_centres():
            findings.append(note("centres", centres))
        return findings

    def summary(self) -> str:
        return self._found.summary()

    def tables(self) -> list[Table]:
        return self._found.tables("kinematic", _("Kinematic"), _("By the kinematic method"))

    def json(self) -> dict[str, Any]:
        return self._found.json()

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return [] if selection else [_group(self.task)]

    def drag(self, grab: Grab) -> Drag | None:
        if grab.owner.kind != "primed":
            return super().drag(grab)
        mechanism = self._mechanism
        joint = self._truss.topology.joint_index[grab.owner.name]
        at = self._truss.places.item(joint)
        arrow = -1j * mechanism.velocities.item(joint)

        def move(to: complex, rounded: bool) -> Structure:
            size = on_step(mechanism.size * dot(to - at, arrow) / abs(arrow) ** 2, grab.scale, rounded)
            release = replace(self._chosen, velocity=tidy(size or mechanism.size))
            return choosing(self.task.structure, release=release)

        return Drag(_("Change the velocities"), at + arrow, move)


class _FailedMechanism(FailedTrussMethod):
    """Where a bar cannot be taken out or held, the inspector still offers to name another."""

    def remedy(self) -> Remedy:
        return _CHOICE.remedy(self.task)

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return [] if selection else [_group(self.task)]


def _group(task: TrussTask) -> Group:
    """The inspector's rows for the bar that is taken out and the one that is held."""
    structure = task.structure
    chosen = task.choices.release

    def take_out(name: str) -> Structure:
        bar = typed_bar(structure, name)
        return choosing(structure, release=replace(chosen, bar=bar) if chosen else Release(bar))

    def hold(name: str) -> Structure:
        held = typed_bar(structure, name) if name else None
        return choosing(structure, release=replace(chosen or _proposed(task.case), held=held))

    taken_out, held = (chosen.bar, chosen.held or "") if chosen else ("", "")
    rows = [
        entry(_("Take out bar"), [taken_out], _("Take out a bar"), take_out),
        entry(_("Hold bar"), [held], _("Hold a bar"), hold, hint=_("none; the supports are held")),
    ]
    return Group(_("Mechanism"), rows)


_CHOICE = MethodChoice("release", _proposed)

KINEMATIC = truss_construction(
    "kinematic",
    N_("Kinematic method"),
    KinematicWorking,
    Menu.CONSTRUCTIONS,
    choice=_CHOICE,
    tools=(TAKE_OUT_TOOL,),
    failed=_FailedMechanism,
)
