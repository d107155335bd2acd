"""Ritter's section and Culmann's construction for the same cut."""

from collections.abc import Collection, Iterator, Mapping
from functools import cached_property

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.geometry import Box, dot, unit
from statics_core.base.report import Finding, Owner, Severity
from statics_core.base.rounding import tidy_point
from statics_core.base.text import joined
from statics_core.base.units import listed
from statics_core.drawing.rays import laid_off
from statics_core.drawing.sketch import Sketch
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import entry, on_steps
from statics_core.kit.inspector import Group
from statics_core.kit.steps import Step
from statics_core.statics.funicular import load_line

from .. import aids, proposals
from ..editing.frame import choosing
from ..methods.cuts import bars_across
from ..methods.ritter import Culmann, FreeBody, free_body
from ..model.choices import Cut
from ..model.structure import Structure
from .lesson import Work
from .truss_lesson import BarForceLesson

_ARROW = np.array([0.0, 9.0])
_PARTS = ("with fewer forces", "the other")


class _Section(BarForceLesson[Work]):
    @cached_property
    def _cut(self) -> Cut:
        return self._choices.cut or proposals.cut(self._case)

    @property
    def _line(self) -> tuple[complex, complex] | None:
        cut = self._choices.cut if isinstance(self._work, CannotConstruct) else self._cut
        return (complex(*cut.line[0]), complex(*cut.line[1])) if cut and cut.line else None

    @cached_property
    def _body(self) -> FreeBody:
        if self._case.equilibrium is None or not self._case.is_loaded:
            raise CannotConstruct("the truss needs loads that it can carry")
        cut = self._cut
        bars = (
            bars_across(self._case.truss, *(complex(*end) for end in cut.line))
            if cut.line
            else list(map(self._bar, dict.fromkeys(cut.bars)))
        )
        return free_body(self._case, bars, cut.other_part, 3 if self.method == "culmann" else 1)

    def _draw_choice(self, layout: Sketch) -> None:
        if line := self._line:
            layout.lines("cut", line, aids.CUT)
            for end, at in enumerate(line):
                layout.dots("grip", at, Owner("cut-end", str(end)))

    def _draw_body(self, layout: Sketch) -> None:
        body, words, truss = self._body, self._words, self._case.truss
        gone, ends = ~body.kept, truss.topology.ends
        bars = np.flatnonzero(gone[ends].any(axis=1)).tolist()
        joints = truss.topology.joint_names[gone]
        at_joints = (Owner(kind, name) for kind in ("load", "support") for name in joints)
        self._draw_truss(
            layout, {*self._owners(bars), *(Owner("bar-load", words.name(bar)) for bar in bars), *at_joints}
        )
        layout.stage = "cut"
        for bar, owner in zip(bars, self._owners(bars), strict=True):
            layout.lines("removed", truss.segments[bar], owner)
        for (bar, at), owner in zip(
            aids.cut_points(body, self._line).items(), self._owners(body.bars), strict=True
        ):
            start, way = body.line(bar)
            layout.lines("bar", (start, at), owner)
            layout.arrows("bar-force" if bar in body.known else "unknown", [at, at], owner, way * _ARROW)
            layout.label(
                "resultant-text",
                words.symbol(bar),
                at,
                1j * way * np.sign(way.real or 1),
                owner,
                0.7 * way * _ARROW[1],
            )
        if self._line:
            self._draw_choice(layout)
        else:
            aids.cut_line(layout, body, None)

    def _cut_step(self) -> Step:
        body, words = self._body, self._words
        kept = listed("joint", self._case.truss.topology.joint_names[body.kept], 8)
        text = (
            f"Cut {words.bars(body.bars)} and keep the part with {kept}. "
            f"Each cut bar acts on it as a tension. {self._known}"
        )
        return Step("The cut", text.strip(), ("cut",), erases=("whole", "whole-reactions"))

    @property
    def _known(self) -> str:
        body, words = self._body, self._words
        known = joined(f"{words.symbol(bar)} = {words.signed(force)}" for bar, force in body.known.items())
        return known and (
            f"The cut meets {len(body.bars)} bars and a free body has only three equations, so {known} "
            f"{'are' if len(body.known) > 1 else 'is'} taken from the method of joints."
        )

    def _remarks(self, work: Work) -> list[Finding]:
        body = self._body
        lacking = [bar for bar in body.unknown if bar not in self._found(work)]
        rest = (
            f"The cut does not give {self._words.bars(lacking)}: "
            "the other cut bars do not meet in one point off their lines."
        )
        return [Finding(Severity.WARNING, text) for text in (self._known, rest * bool(lacking)) if text]

    def describe(self, owner: Owner) -> str:
        if owner.kind in ("cut", "cut-end"):
            return "The cut. Drag it or its ends; the inspector chooses the part that is kept."
        return super().describe(owner)

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        if selection:
            return super().inspect(selection)
        structure, cut = self._structure, self._choices.cut or Cut()
        bars = (
            ""
            if isinstance(self._work, CannotConstruct)
            else ", ".join(map(self._words.name, self._body.bars))
        )

        def through(names: str) -> Structure:
            return choosing(
                structure, cut=proposals.cut_through(self._case, proposals.bars_named(self._case, names))
            )

        def keep(part: str) -> Structure:
            return choosing(structure, cut=replace(self._cut, other_part=part == _PARTS[1]))

        entries = [
            entry("Bars", [bars or ", ".join(cut.bars)], "Cut bars", through, hint="such as 2, 6, 7"),
            entry("Part kept", [_PARTS[cut.other_part]], "Keep the other part", keep, choices=_PARTS),
        ]
        return [Group("Cut", entries), *super().inspect(selection)]

    def drag(self, grab: Grab) -> Drag:
        if grab.owner.kind not in ("cut", "cut-end"):
            return super().drag(grab)
        if (line := self._line) is None:
            raise InputError("this cut is not straight; draw another with the cut tool, or type its bars.")
        grip = line[int(grab.owner.name or 0)]

        def move(to: complex, rounded: bool) -> Structure:
            shift = on_steps(to - grip, grab.scale, rounded)
            first, second = (
                tidy_point(at + shift * (grab.owner.name in ("", str(end)))) for end, at in enumerate(line)
            )
            return choosing(self._structure, cut=replace(self._cut, line=(first, second)))

        return Drag("Move the cut", grip, move)


class RitterLesson(_Section[FreeBody]):
    method, title = "ritter", "Ritter’s section"

    def _worked_out(self) -> FreeBody:
        return self._body

    def _found(self, work: FreeBody) -> Mapping[int, float]:
        return {lever.bar: lever.force for lever in work.levers}

    def _details(self, work: FreeBody) -> dict[str, Mapping[int, str]]:
        words, arm = self._words, f"Arm [{self._notation.units.length}]"
        return {
            "About": {lever.bar: words.centre(lever) or "–" for lever in work.levers},
            arm: {
                lever.bar: "–" if lever.point is None else self._notation.length(abs(lever.arm))
                for lever in work.levers
            },
        }

    def _draw(self, work: FreeBody, layout: Sketch, plan: Sketch) -> None:
        self._draw_body(layout)
        for lever in work.levers:
            layout.stage = f"lever/{lever.bar}"
            aids.lever_arm(layout, self._words, work, lever)
        plan.stage, figure = "check", self._force_plan(self._found(work))
        plan.add(figure.batches)
        equations = {f"lever/{lever.bar}": self._words.ritter(work, lever) for lever in work.levers}
        self._write(plan, equations, Box.around(figure.anchors()[0]))

    def _steps(self, work: FreeBody) -> Iterator[Step]:
        words = self._words
        yield from self._first_steps(f"the force in {words.bars(self._found(work))}")
        yield self._cut_step()
        for lever in work.levers:
            others = [bar for bar in work.unknown if bar != lever.bar]
            if lever.point is None:
                why = "The other cut bars are parallel and have no moment point. " * bool(others)
            else:
                far = (
                    ""
                    if aids.is_near(self._case.truss.places, lever.point)
                    else f", far off at {self._notation.point(lever.point)}"
                )
                why = (
                    f"{words.bars(others).capitalize()} {'pass' if others[1:] else 'passes'} "
                    f"through {words.centre(lever)}{far}; counter-clockwise counts as positive. "
                )
            text = f"{why}{words.ritter(work, lever)}: {aids.sense(lever.force)}."
            yield Step(
                f"Bar {words.name(lever.bar)}", text, (f"lever/{lever.bar}",), self._owners([lever.bar])
            )
        yield self._check_step(work)


class CulmannLesson(_Section[Culmann]):
    method, title = "culmann", "Culmann’s construction"
    leading = None

    def _worked_out(self) -> Culmann:
        return Culmann.of(self._body)

    def _found(self, work: Culmann) -> Mapping[int, float]:
        return work.forces

    def _draw(self, work: Culmann, layout: Sketch, plan: Sketch) -> None:
        self._draw_body(layout)
        body, words, components = self._body, self._words, work.components
        bars = [body.unknown[index] for index in components.order]
        if work.action:
            self._draw_lines(work, layout, bars)
        plan.stage = "given"
        laid_off(
            plan,
            load_line(body.forces),
            ["load"] * len(body.forces),
            [None] * len(body.forces),
            list(map(self._notation.amount, body.forces)),
        )
        corners = load_line(
            -np.array([components.forces[index] for index in components.order]), body.resultant
        )
        if body.resultant:
            aside = 4.5j * complex(unit(body.resultant))
            aside *= -1 if dot(aside, corners.mean() - body.resultant / 2) > 0 else 1
            plan.arrows("resultant", (0j, body.resultant), offset=aside)
            plan.beside(
                "resultant-text",
                f"R = {self._notation.amount(body.resultant)}",
                (0j, body.resultant),
                aside,
                offset=aside,
            )
        for index, (bar, owner) in enumerate(zip(bars, self._owners(bars), strict=True)):
            plan.stage, ends = f"forces/{min(index, 1)}", (corners.item(index), corners.item(index + 1))
            if force := work.forces[bar]:
                role = aids.sense(force)
                plan.arrows(f"{role}-arrow", ends, owner)
                plan.beside(
                    f"{role}-text",
                    f"{words.symbol(bar)} = {words.signed(force)}",
                    ends,
                    complex(unit(ends[0] + ends[1] - 2 * corners.mean())),
                    owner,
                )
        if components.auxiliary:
            plan.stage = "forces/0"
            plan.lines("culmann", corners[[1, 3]], Owner("culmann", ""))

    def _draw_lines(self, work: Culmann, layout: Sketch, bars: list[int]) -> None:
        assert work.action is not None
        truss, (point, along), components = self._case.truss, work.action, work.components
        layout.stage, way = "given", complex(unit(along))
        meetings = [at for at in components.meetings if aids.is_near(truss.places, at)]
        at = meetings[0] if meetings and meetings[0] == components.meetings[0] else point
        if aids.is_near(truss.places, at):
            layout.lines(
                "auxiliary", (point, at), offset=way * np.array([-4, 0]) * np.sign(dot(at - point, way))
            )
            layout.arrows("resultant", [at, at], offset=way * np.array([0, 14.0]))
            layout.label("resultant-text", f"R = {self._notation.amount(along)}", at, way, offset=14 * way)
        layout.stage = "culmann"
        if components.auxiliary and len(meetings) == len(components.meetings):
            start, (first, *others) = meetings[0], bars
            for bar, target in ((first, start), *((bar, meetings[-1]) for bar in others if meetings[1:])):
                if dot(*(truss.segments[bar] - target)) > 0:
                    layout.lines(
                        "lead", (truss.segments[bar, np.abs(truss.segments[bar] - target).argmin()], target)
                    )
            reach = components.auxiliary.along * truss.typical_length
            layout.lines(
                "culmann", meetings if meetings[1:] else (start - reach, start + reach), Owner("culmann", "")
            )
            layout.dots("point", meetings)

    def _remarks(self, work: Culmann) -> list[Finding]:
        meetings, places = work.components.meetings, self._case.truss.places
        far = [self._notation.point(at) for at in meetings if not aids.is_near(places, at)]
        text = f"Culmann’s line runs through {joined(far)}, too far off to be drawn."
        return [*super()._remarks(work), *[Finding(Severity.NOTE, text)] * bool(far)]

    def _steps(self, work: Culmann) -> Iterator[Step]:
        body, words = self._body, self._words
        first, *others = (body.unknown[index] for index in work.components.order)
        found = {bar: f"{words.symbol(bar)} = {words.verdict(force)}" for bar, force in work.forces.items()}
        yield from self._first_steps(f"the force in {words.bars(work.forces)}")
        yield self._cut_step()
        if not work.components.auxiliary:
            why = (
                "lies so that no auxiliary line can be drawn"
                if work.action
                else "is zero or a couple, and has no line"
            )
            yield Step("Resultant", f"The resultant of the known forces on this part {why}.", ("given",))
            yield Step(
                "Bar forces",
                f"Moments about the bars’ meeting points give {'; '.join(found.values())}.",
                ("forces",),
            )
        else:
            text = (
                "The known forces on this part add up to R = "
                f"{self._notation.force_at_angle(body.resultant)}; their moments give its line."
            )
            yield Step("Resultant", text, ("given",))
            onward = (
                f"to the meeting of {words.bars(others)}"
                if work.components.meetings[1:]
                else f"parallel to {words.bars(others)}"
            )
            yield Step(
                "Culmann’s line",
                f"From the point where R meets {words.bar(first)}, draw the auxiliary line {onward}.",
                ("culmann",),
            )
            text = (
                f"Close a triangle on R with parallels to {words.bar(first)} and Culmann’s line. "
                f"An arrow that leads away from the part is tension: {found[first]}."
            )
            yield Step(f"Bar {words.name(first)}", text, ("forces/0",), self._owners([first]))
            text = (
                f"Resolve the auxiliary force along {words.bars(others)}: "
                f"{'; '.join(found[bar] for bar in others)}."
            )
            yield Step(words.bars(others).capitalize(), text, ("forces/1",), self._owners(others))
        yield self._check_step(work)

    def describe(self, owner: Owner) -> str:
        return (
            "Culmann’s auxiliary line, and its parallel in the force plan."
            if owner.kind == "culmann"
            else super().describe(owner)
        )
