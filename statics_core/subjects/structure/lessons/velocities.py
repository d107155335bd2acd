"""The kinematic method: perpendicular velocities, instantaneous centres and virtual work."""

from collections.abc import Collection, Iterator, Mapping

import numpy as np
from msgspec.structs import replace

from statics_core.base.geometry import Box, dot, unit
from statics_core.base.numerals import brief, subscript
from statics_core.base.report import Finding, Owner, Severity
from statics_core.base.rounding import tidy
from statics_core.base.text import joined
from statics_core.base.units import listed
from statics_core.drawing.rays import roman
from statics_core.drawing.sketch import Sketch
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import entry, on_step
from statics_core.kit.inspector import Group
from statics_core.kit.steps import Step

from .. import aids, proposals
from ..editing.frame import choosing, require
from ..methods.kinematic import Mechanism, Placing, RigidPart
from ..model.choices import Release
from ..model.structure import Structure
from .truss_lesson import BarForceLesson

_MOST_PARTS = 6
_MOST_NAMED, _MOST_STEPPED = 30, 200
_PULL = np.array([1.5, 9.0])


class KinematicLesson(BarForceLesson[Mechanism]):
    method, title = "kinematic", "the kinematic method"
    rings_bars = False

    @property
    def _release(self) -> Release:
        return self._choices.release or proposals.release(self._case)

    def _worked_out(self) -> Mechanism:
        chosen = self._release
        held = None if chosen.held is None else self._bar(chosen.held)
        return Mechanism(self._structure, self._case, self._bar(chosen.bar), held, chosen.velocity)

    def _found(self, work: Mechanism) -> Mapping[int, float]:
        return {} if work.force is None else {work.bar: work.force}

    def _named_parts(self, work: Mechanism) -> dict[str, RigidPart]:
        """The large ones, and those at the missing bar."""
        wanted = [
            part
            for part in work.parts
            if len(part.bars) > 1 or any(part is one for one in work.parts_at_ends or ())
        ]
        return {roman(number): part for number, part in enumerate(wanted[:_MOST_PARTS], 1)}

    def _hinge(self, work: Mechanism) -> tuple[str, complex | None] | None:
        """The parts at the missing bar's ends, and their centre against each other."""
        names = {id(part): name for name, part in self._named_parts(work).items()}
        if work.parts_at_ends is None or not all(id(part) in names for part in work.parts_at_ends):
            return None
        return ",".join(
            sorted((names[id(part)] for part in work.parts_at_ends), key=list(names.values()).index)
        ), work.centre(*work.parts_at_ends)

    def _draw(self, work: Mechanism, layout: Sketch, plan: Sketch) -> None:
        truss, (owner,) = work.truss, self._owners([work.bar])
        self._draw_truss(layout, [owner])
        layout.stage = "release"
        layout.lines("removed", truss.segments[work.bar], owner)
        for at, way in zip(
            truss.segments[work.bar].tolist(), truss.directions[work.bar] * np.array([1, -1]), strict=True
        ):
            layout.arrows("unknown", [at, at], owner, way * _PULL)
        layout.beside(
            "resultant-text",
            self._words.symbol(work.bar),
            tuple(truss.segments[work.bar].tolist()),
            owner=owner,
        )
        self._draw_primed(work, layout)
        self._draw_centres(work, layout)
        plan.stage, figure = "check", self._force_plan([work.bar])
        plan.add(figure.batches)
        if figure.marks:
            self._write(plan, {"work": self._work_sentence(work)}, Box.around(figure.anchors()[0]))

    def _draw_primed(self, work: Mechanism, layout: Sketch) -> None:
        truss, moving = work.truss, np.flatnonzero(work.velocities).tolist()
        turn = {placing.joint: index for index, placing in enumerate(work.placings)} if layout.staged else {}
        for joint in moving:
            name, layout.stage = self._words.joint(joint), f"primed/{joint}"
            layout.arrows("velocity", (truss.places[joint], work.primed[joint]), Owner("primed", name))
            layout.dots("point", work.primed[joint], Owner("primed", name))
            if len(moving) <= _MOST_NAMED:
                layout.label(
                    "diagram-text",
                    f"{name}′",
                    work.primed.item(joint),
                    complex(unit(-1j * work.velocities[joint])),
                    Owner("primed", name),
                )
        for bar, ends in enumerate(truss.topology.ends.tolist()):
            if work.velocities[ends].any():
                last = max(
                    (end for end in ends if work.velocities[end]), key=lambda end: turn.get(end, len(turn))
                )
                layout.stage = "work" if bar == work.bar else f"primed/{last}"
                layout.lines(
                    "second-closing-line" if bar == work.bar else "second-ray",
                    work.primed[ends],
                    Owner("bar", self._words.name(bar)),
                )

    def _draw_centres(self, work: Mechanism, layout: Sketch) -> None:
        truss, layout.stage = work.truss, "centres"
        marked: dict[str, complex | None] = {}
        for name, part in self._named_parts(work).items():
            joints = truss.places[np.unique(truss.topology.ends[part.bars])]
            layout.label("pole-name", name, complex(joints.mean()))
            centre = marked[f"({name})"] = work.centre(part)
            if centre is not None and aids.is_near(truss.places, centre) and not self._words.joint_at(centre):
                layout.lines("lead", [(at, centre) for at in joints[np.argsort(np.abs(joints - centre))[:2]]])
        if hinge := self._hinge(work):
            marked[f"({hinge[0]})"] = hinge[1]
        hinges = list(work.imaginary_hinges())
        for number, (at, sides) in enumerate(hinges, 1):
            marked[f"G{subscript(str(number))}"] = at
            if aids.is_near(truss.places, at):
                layout.lines(
                    "lead", [(ends[np.abs(ends - at).argmin()], at) for ends in truss.segments[sides]]
                )
        near = np.array([at for at, _ in hinges if aids.is_near(truss.places, at)], dtype=complex)
        if not work.arm and len(near) > 1:
            layout.path("polar-axis", np.sort(near))
        for name, at in marked.items():
            if at is not None and aids.is_near(truss.places, at):
                layout.dots("hinge-point", at)
                layout.label("funicular-text", name, at, -1j)

    def _place(self, point: complex | None) -> str:
        return "infinity" if point is None else self._words.joint_at(point) or self._notation.point(point)

    def _centres_sentence(self, work: Mechanism) -> str:
        said: list[str] = []
        for name, part in self._named_parts(work).items():
            does = (
                f"turns about {self._place(work.centre(part))}"
                if part.spin
                else "slides"
                if part.drift
                else "stands still"
            )
            said.append(f"{'part ' * (not said)}{name} {does}")
        text = f"Each rigid part turns about the point where its lines J–J′ meet: {joined(said)}." * bool(
            said
        )
        if hinge := self._hinge(work):
            kind = "hinge" if hinge[1] is not None and self._words.joint_at(hinge[1]) else "imaginary hinge"
            text += f" The {kind} between {hinge[0].replace(',', ' and ')} is at {self._place(hinge[1])}."
        if hinges := [self._place(at) for at, _ in work.imaginary_hinges()]:
            lie = "do not lie in one line" if work.arm else "lie in one line, Pascal’s"
            text += (
                " Opposite sides of the hexagon meet in the "
                f"imaginary hinges G, at {joined(hinges)}, which {lie}."
            )
        return text.strip()

    def _work_sentence(self, work: Mechanism) -> str:
        words = self._words
        if work.force is not None:
            return (
                "Moments about the primed points: "
                f"{words.equation(work.bar, work.arm, work.terms)}, so {words.result(work.bar, work.force)}"
            )
        first, second = map(words.joint, work.ends)
        outcome = (
            f"The loads do the work {brief(work.work)} "
            f"{self._notation.unit_of('M')}, which no finite force can balance"
            if work.work
            else "These loads happen to do no work either, so any force would do"
        )
        return (
            f"{first}′{second}′ comes out parallel to {first}–{second}, "
            f"so the motion does not stretch {words.bar(work.bar)}, "
            f"and the bar cannot stop it. This is the exceptional case. {outcome}"
        )

    def _remarks(self, work: Mechanism) -> list[Finding]:
        centres = Finding(Severity.NOTE, self._centres_sentence(work))
        return (
            [centres] if work.arm else [Finding(Severity.WARNING, f"{self._work_sentence(work)}."), centres]
        )

    def _placing_step(self, placing: Placing) -> Step:
        joint = self._words.joint(placing.joint)
        lines = [
            f"the parallel to {other}–{joint} through {other}′"
            for other in map(self._words.joint, placing.neighbours)
        ]
        lines += ["the line of the roller’s reaction"] * placing.on_roller
        if placing.free:
            text = (
                "Turn each joint’s velocity by 90° and mark its end with a prime. "
                f"Choose {joint}′ freely{' on ' * bool(lines)}{''.join(lines[:1])}."
            )
        else:
            text = f"{joint}′ lies where {' meets '.join(lines)}."
        return Step(f"Point {joint}′", text, (f"primed/{placing.joint}",), [Owner("joint", joint)])

    def _steps(self, work: Mechanism) -> Iterator[Step]:
        words = self._words
        yield from self._first_steps(f"the force in {words.bar(work.bar)}")
        held = "the supports" if work.held is None else words.bar(work.held)
        text = (
            f"Put two forces {words.symbol(work.bar)} in place of "
            f"{words.bar(work.bar)} and hold {held}. The truss can now "
            "move in one way; a joint that stands still is its own primed point."
        )
        yield Step("Take the bar out", text, ("release",), erases=("whole", "whole-reactions"))
        placings = work.placings if len(work.primed) <= _MOST_STEPPED else []
        yield from map(self._placing_step, placings)
        if rest := set(np.flatnonzero(work.velocities).tolist()) - {placing.joint for placing in placings}:
            points = listed("point", (f"{words.joint(joint)}′" for joint in sorted(rest)), 8)
            yield Step(
                "The other points",
                f"Every other bar has its parallel between primed points too, and that settles {points}.",
                ("primed",),
            )
        yield Step("Instantaneous centres", self._centres_sentence(work), ("centres",))
        yield Step(
            "Virtual work",
            f"The work of a force is its moment about its joint’s primed point. {self._work_sentence(work)}.",
            ("work",),
        )
        yield self._check_step(work)

    def describe(self, owner: Owner) -> str:
        if owner.kind == "primed":
            return f"The velocity of joint {owner.name}, turned by 90°. Drag it; the force stays the same."
        return super().describe(owner)

    def drag(self, grab: Grab) -> Drag:
        if grab.owner.kind != "primed" or not isinstance(work := self._work, Mechanism):
            return super().drag(grab)
        joint = work.truss.topology.joint_index[grab.owner.name]
        at, arrow = work.truss.places.item(joint), -1j * work.velocities.item(joint)

        def move(to: complex, rounded: bool) -> Structure:
            size = on_step(work.size * dot(to - at, arrow) / abs(arrow) ** 2, grab.scale, rounded)
            return choosing(self._structure, release=replace(self._release, velocity=tidy(size or work.size)))

        return Drag("Change the velocities", at + arrow, move)

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        if selection:
            return super().inspect(selection)
        structure, chosen = self._structure, self._choices.release

        def one_bar(name: str) -> str:
            require(structure.members, "bar", name)
            return name

        def take_out(name: str) -> Structure:
            return choosing(structure, release=replace(chosen or Release(name), bar=one_bar(name)))

        def hold(name: str) -> Structure:
            return choosing(structure, release=replace(self._release, held=one_bar(name) if name else None))

        entries = [
            entry("Take out bar", [chosen.bar if chosen else ""], "Take out a bar", take_out),
            entry(
                "Hold bar",
                [(chosen and chosen.held) or ""],
                "Hold a bar",
                hold,
                hint="none; the supports are held",
            ),
        ]
        return [Group("Mechanism", entries), *super().inspect(selection)]
