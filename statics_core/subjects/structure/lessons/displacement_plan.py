"""Williot's displacement plan beside the truss, and the deflected shape that is read from it."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import cached_property
from typing import Any

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.geometry import Box, Indices, to_pairs, unit
from statics_core.base.numerals import brief
from statics_core.base.report import Column, Owner, Table
from statics_core.base.text import N_, joined
from statics_core.base.units import listed
from statics_core.drawing.figure import Marks, Measure, Shape
from statics_core.drawing.keys import LegendEntry
from statics_core.drawing.sketch import Sketch
from statics_core.kit.construction import SecondPlan
from statics_core.kit.entries import entry
from statics_core.kit.inspector import Group
from statics_core.kit.layer import Spotlight
from statics_core.kit.steps import Step

from .. import proposals
from ..editing.frame import choosing
from ..figures.deflection import chord_panel, deflected, largest_movement
from ..figures.diagrams import stack
from ..methods.williot import Hanging, Stroke, Williot, chord
from ..model.choices import WilliotChoice
from ..model.structure import Structure
from .elastic_lesson import ElasticLesson
from .lesson import agreement

_MOST_SINGLE_JOINTS = 30
_MOST_ARROWS = 8


class WilliotLesson(ElasticLesson[Williot]):
    method, title = "williot", "Williot’s plan"
    leading, second_plan = None, SecondPlan(N_("Displacement plan"), "movement")
    convention = (
        "A joint’s displacement runs from its point j″, or from the pole O if there is none, to its point j′."
    )

    @property
    def _chosen(self) -> WilliotChoice:
        return self._choices.williot or WilliotChoice()

    def _worked_out(self) -> Williot:
        return Williot(self._case, self._case.truss.topology.bar_index.get(self._chosen.reference or ""))

    @cached_property
    def _chord(self) -> Indices:
        return chord(self._case.truss, self._chosen.chord)

    def _on_plan(self, movements: Any) -> Any:
        return movements / self._notation.units.customary("movement")[1]

    def _joint(self, joint: int) -> Owner:
        return Owner("joint", self._words.joint(joint))

    def _draw(self, work: Williot, layout: Sketch, plan: Sketch) -> None:
        truss = self._case.truss
        if work.reference is not None:
            layout.stage = "start"
            layout.add([Marks(Shape.LINES, "lit", truss.segments[[work.reference]])], under=True)
        self._draw_truss(layout)
        layout.stage, times = "shape", self._magnification(work.moves)
        moved = deflected(layout, self._case, work.moves, times)
        if len(self._chord) > 1:
            panel = chord_panel(truss, self._chord, work.moves, times, self._notation)
            is_upright = (box := Box.around(truss.places[self._chord])).height > 2 * box.width
            stack(layout, np.append(truss.places, moved), [panel], 1 + 0j if is_upright else -1j, (29.0, 0.0))
        if work.points.any() or work.moves.any():
            self._draw_plan(work, plan)

    def _draw_plan(self, work: Williot, plan: Sketch) -> None:
        points, turned = self._on_plan(work.points), self._on_plan(work.turned)
        stages = dict.fromkeys(work.start, "start") | {
            hanging.joint: f"joint/{number}" for number, hanging in enumerate(work.hangings)
        }
        small = 1e-7 * Box.around(np.append(points, turned)).diagonal
        for joint, strokes in work.hangings:
            plan.stage = stages[joint]
            for bar, _, start, end in strokes:
                ends, owner = (self._on_plan(start), self._on_plan(end)), Owner("bar", self._words.name(bar))
                plan.lines("perpendicular", [ends[1], points[joint]], owner)
                if abs(ends[1] - ends[0]) > small:
                    role = "tension" if work.links.stretches[bar] > 0 else "compression"
                    plan.lines(role, ends, owner)
                    plan.numeral(owner.name, ends, owner, role=f"{role}-text")
        plan.stage = "rotation"
        if work.rotation:
            plan.lines("turned", turned[work.truss.topology.ends])
        plan.stage = "moves"
        for joint in np.argsort(-np.abs(work.moves), kind="stable")[
            : _MOST_ARROWS if len(points) <= _MOST_ARROWS else 1
        ].tolist():
            if abs(points[joint] - turned[joint]) > small:
                plan.arrows("movement", [turned[joint], points[joint]], self._joint(joint))
        marked = [
            (stage, points.item(joint), f"{self._words.joint(joint)}′", joint)
            for joint, stage in stages.items()
        ]
        marked += [
            ("rotation", turned.item(joint), f"{self._words.joint(joint)}″", joint)
            for joint in range(len(points) * bool(work.rotation))
        ]
        if not work.rotation:
            marked.append(("rotation" if turned[0] else "start", turned.item(0), "O", -1))
        self._name_points(plan, marked, small)

    def _name_points(self, plan: Sketch, marked: list[tuple[str, complex, str, int]], small: float) -> None:
        """Points that fall together share a label, unless they come in different steps."""
        centre, together = np.mean([one[1] for one in marked]), defaultdict(list)
        for plan.stage, point, name, joint in marked:
            plan.dots(
                "hinge-point" if name.endswith("″") else "point",
                point,
                self._joint(joint) if joint >= 0 else None,
            )
            cell = point / (small or 1.0) + 0.371 + 0.371j
            together[plan.stage * plan.staged, math.floor(cell.real), math.floor(cell.imag)].append(
                (point, name, joint)
            )
        for (plan.stage, *_), own in together.items():
            point, name, joint = own[0]
            text = ", ".join(name for _, name, _ in own[:5]) + " …" * (len(own) > 5)
            role = "funicular-text" if name.endswith("″") else "point-name"
            plan.label(
                role, text, point, complex(unit(point - centre)), self._joint(joint) if joint >= 0 else None
            )

    def _start_sentence(self, work: Williot) -> str:
        words = self._words
        if work.reference is None:
            pins = joined(map(words.joint, work.start), 6)
            settle = ", moved by their settlement" * bool(work.points[work.start].any())
            return f"The plan starts from the pins {pins}, whose points lie at the pole O{settle}."
        return (
            f"The plan starts from joint {words.joint(work.start[0])}, and {words.bar(work.reference)} is "
            "taken to keep its direction."
        )

    def _rotation_sentence(self, work: Williot) -> str:
        if work.rotation:
            sense = "counter-clockwise" if work.rotation > 0 else "clockwise"
            return (
                f"Mohr’s correction turns the truss {sense} by ω = {brief(1e3 * abs(work.rotation))} mrad, "
                "back onto its supports."
            )
        return (
            "No rotation is needed; the pole O goes where it brings the truss back onto its supports."
            * bool(work.turned.any())
        )

    def _hanging_step(self, number: int, hanging: Hanging, work: Williot) -> Step:
        words, name = self._words, self._words.joint(hanging.joint)

        def laid(stroke: Stroke) -> str:
            change, known = work.links.stretches[stroke.bar], words.joint(stroke.known)
            if not change:
                return f"{words.bar(stroke.bar)} keeps its length, so its stroke is just the point {known}′"
            way = f"{known} to {name}" if change > 0 else f"{name} to {known}"
            return (
                f"from {known}′ lay off {self._movement(abs(change))} along {words.bar(stroke.bar)}, in the "
                f"sense {way}"
            )

        said = "; ".join(map(laid, hanging.strokes))
        text = (
            f"No joint that is left hangs on two known ones, so {name}′ is computed from all bars together.",
            f"{said[:1].upper()}{said[1:]}. That is {name}′.",
            f"{said[:1].upper()}{said[1:]}. Through the end of each stroke draw the perpendicular to its "
            f"bar; the two meet in {name}′.",
        )[len(hanging.strokes)]
        lit = [self._joint(hanging.joint), *self._owners(stroke.bar for stroke in hanging.strokes)]
        return Step(f"Joint {name}", text, (f"joint/{number}",), lit)

    def _steps(self, work: Williot) -> Iterator[Step]:
        yield from self._tasks("the displacement of every joint by Williot’s plan")
        yield self._stretch_step(work.links)
        yield Step("The start", self._start_sentence(work), ("start",))
        for number, hanging in enumerate(work.hangings[:_MOST_SINGLE_JOINTS]):
            yield self._hanging_step(number, hanging, work)
        if len(work.hangings) > _MOST_SINGLE_JOINTS:
            yield Step(
                "The other joints", "Hang each further joint on two known ones in the same way.", ("joint",)
            )
        copy = (
            " The points j″ form a copy of the truss, turned by 90°. At a pin j″ falls on j′, and at a "
            "roller it lies on the "
            "parallel to the track through j′, unless they settle; that fixes the copy."
        ) * bool(work.rotation)
        yield Step("Back onto the supports", self._rotation_sentence(work) + copy, ("rotation",))
        reading = f"Each displacement runs from {'j″' if work.rotation else 'O'} to j′."
        yield Step("Displacements", f"{reading} {self._outcome(work)}", ("moves", "shape"))
        if len(self._chord) > 1:
            yield Step(
                "Deflection line",
                "Plot how far each joint of the chord sinks, and join the points.",
                ("chord",),
            )

    def _outcome(self, work: Williot) -> str:
        gap, largest = float(np.abs(work.moves - work.exact).max()), float(np.abs(work.points).max())
        return (
            f"{largest_movement(work.truss, work.moves, self._notation)} "
            f"{agreement(gap, largest, self._movement)}"
        )

    def _summary(self, work: Williot) -> str:
        computed = [self._words.joint(joint) for joint, strokes in work.hangings if not strokes]
        stuck = (
            f"For want of two known neighbours, {listed('joint', computed, 6)} had to be computed."
            * bool(computed)
        )
        return " ".join(
            filter(
                None, (self._outcome(work), self._start_sentence(work), self._rotation_sentence(work), stuck)
            )
        )

    def _tables(self, work: Williot, usual: list[Table]) -> list[Table]:
        names, write = work.truss.topology.joint_names, self._notation.movements(work.exact)

        def row(joint: int) -> tuple[str, ...]:
            return names[joint], *(
                write(part)
                for move in (work.moves[joint], work.exact[joint])
                for part in (move.real, move.imag)
            )

        columns = (
            Column("Joint"),
            *(Column(title, numeric=True) for title in ("ux", "uy", "Exact ux", "Exact uy")),
        )
        caption = f"Displacements [{self._notation.movement_unit}]"
        return [Table("Williot", columns, "joint", names, row, caption), self._stretches(work.links)]

    def _results(self, work: Williot) -> dict[str, Any]:
        names = work.truss.topology.joint_names
        return {
            "reference": None if work.reference is None else self._words.name(work.reference),
            "rotation": work.rotation,
            **{
                key: dict(zip(names, to_pairs(values), strict=True))
                for key, values in (("points", work.points), ("turned", work.turned), ("moves", work.moves))
            },
            "chord": list(names[self._chord]),
        }

    def placeholder(self, measure: Measure) -> str:
        is_still = measure == "force" and isinstance(self._work, Williot)
        return "In this load case no joint moves." if is_still else super().placeholder(measure)

    def legend(self) -> list[LegendEntry]:
        own = {
            "tension": "Lengthening",
            "compression": "Shortening",
            "perpendicular": "Perpendicular",
            "turned": "Mohr’s rotation",
            "movement": "Displacement",
            "lit": "Reference bar" * (isinstance(self._work, Williot) and self._work.reference is not None),
        }
        return [
            *(LegendEntry(*one) for one in own.items() if one[1]),
            *(one for one in super().legend() if one.role not in own),
        ]

    def spotlight(self, owner: Owner) -> Spotlight:
        work, joint = self._work, self._case.truss.topology.joint_index.get(owner.name)
        if (
            owner.kind != "joint"
            or joint is None
            or isinstance(work, CannotConstruct)
            or not work.moves[joint]
        ):
            return super().spotlight(owner)
        arrow = self._on_plan(np.array([[work.turned[joint], work.points[joint]]]))
        return Spotlight(frozenset([owner]), {"force": [Marks(Shape.ARROWS, "joint-force", arrow)]})

    def describe(self, owner: Owner) -> str:
        work, topology = self._work, self._case.truss.topology
        if isinstance(work, CannotConstruct) or owner.kind not in ("joint", "bar"):
            return super().describe(owner)
        if owner.kind == "bar":
            return (
                f"{super().describe(owner)} Δl = "
                f"{self._movement(work.links.stretches[topology.bar_index[owner.name]])}."
            )
        move = work.moves.item(topology.joint_index[owner.name])
        return (
            f"Joint {owner.name} moves by ux = {self._movement(move.real)}, uy = {self._movement(move.imag)}."
        )

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        if selection or isinstance(work := self._work, CannotConstruct):
            return super().inspect(selection)
        structure, chosen = self._structure, self._chosen

        def hold(name: str) -> Structure:
            if name.strip() and name not in structure.members:
                raise InputError(f"there is no bar {name}.")
            return choosing(structure, williot=replace(chosen, reference=name if name.strip() else None))

        def follow(names: str) -> Structure:
            joints = proposals.names_in(names, structure.joints, "joint") if names.strip() else []
            if len(joints) == 1:
                raise InputError("name at least the two ends of the chord.")
            return choosing(structure, williot=replace(chosen, chord=tuple(joints)))

        reference = "" if work.reference is None else self._words.name(work.reference)
        ends = chosen.chord or map(self._words.joint, self._chord[[0, -1]] if len(self._chord) else ())
        entries = [
            entry(
                "Reference bar", [reference], "Choose the reference bar", hold, hint="starts from the pins"
            ),
            entry("Chord through", [", ".join(ends)], "Choose the chord", follow),
            self._magnifying(),
        ]
        return [Group("Displacement plan", entries), *super().inspect(selection)]
