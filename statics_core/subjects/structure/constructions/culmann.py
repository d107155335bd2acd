"""Culmann's construction: the resultant on the part that a cut frees is resolved along the three cut bars.

The resultant meets one bar, and Culmann's line joins that point to the meeting of the other two.
"""

from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.geometry import Vectors, dot, unit
from statics_core.base.report import Finding, Owner, Table, note
from statics_core.base.rounding import zero_below
from statics_core.base.text import N_, _, joined, paragraph
from statics_core.drawing.rays import laid_off
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import PlanShares
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.inspector import Group
from statics_core.kit.steps import Step
from statics_core.kit.tools import Menu
from statics_core.statics.funicular import load_line
from statics_core.statics.resolving import Components, LineOfAction, along_three

from ..drawing import TrussDrawing
from ..methods.ritter import NO_FORCE, FreeBody
from .bar_forces import FoundForces
from .cut import ABOUT_CUT, CUT_CHOICE, CUT_ROLES, CUT_TOOL, CutTruss, FailedCut
from .truss_method import TrussMethod, truss_construction
from .truss_task import draw_extension, is_near

_LINE = Owner("culmann", "")
# Millimetres: the resultant's arrow in the layout plan, by how much its line of action is drawn too long,
# and how far it stands beside the forces that it sums up.
_ARROW = 14.0
_OVERHANG = 4
_ASIDE = 4.5


class _Resolution(NamedTuple):
    """The resultant's line of `action`, which a couple lacks, its components, and the bar forces."""

    action: LineOfAction | None
    components: Components
    forces: dict[int, float]


def _resolved(body: FreeBody) -> _Resolution:
    if len(body.unknown) != 3:
        raise CannotConstruct(
            _(
                "Culmann’s construction is for three unknown bars, and the cut meets {bars}.",
                bars=len(body.unknown),
            )
        )
    if len(body.levers) < 3:
        raise CannotConstruct(body.obstacle)
    action = None
    if resultant := body.resultant:
        near = complex(body.case.truss.places[body.kept].mean())
        action = LineOfAction(
            near - 1j * resultant * body.moment_about(near) / abs(resultant) ** 2, resultant
        )
    lines = list(map(body.line, body.unknown))
    components = along_three(body, action, lines)
    forces = np.array([-dot(part, line.along) for part, line in zip(components.forces, lines, strict=True)])
    forces = zero_below(forces, NO_FORCE * np.abs(body.forces).sum())
    return _Resolution(action, components, dict(zip(body.unknown, forces.tolist(), strict=True)))


class CulmannWorking(TrussMethod):
    """The free body with the resultant and Culmann's line, and the closed polygon of its forces."""

    plans = PlanShares()
    roles = CUT_ROLES | {"resultant": N_("Resultant"), "culmann": N_("Culmann’s line")}
    about = ABOUT_CUT | {_LINE.kind: N_("Culmann’s auxiliary line, and its parallel in the force plan.")}

    def __init__(self, drawing: TrussDrawing) -> None:
        super().__init__(drawing)
        self._cut = CutTruss(self.task, least=3)
        self._body = self._cut.body
        self._action, self._components, forces = _resolved(self._body)
        self._found = FoundForces(self.task, forces)
        # The bar that the resultant meets comes first.
        self._bars = [self._body.unknown[index] for index in self._components.order]

    def draw(self, canvas: Canvas) -> None:
        self._cut.draw(canvas.layout)
        if self._action:
            self._draw_resultant(canvas.layout, self._action)
            self._draw_culmanns_line(canvas.layout)
        self._draw_plan(canvas.plan)

    def _is_near(self, point: complex) -> bool:
        return is_near(self.case.truss, point)

    def _draw_resultant(self, layout: Sketch, action: LineOfAction) -> None:
        """Draw the resultant where it meets the first bar, or else as near to the truss as it comes."""
        at = next(filter(self._is_near, self._components.meetings[:1]), action.point)
        if not self._is_near(at):
            return
        way = complex(unit(action.along))
        overhang = way * np.array([-_OVERHANG, 0]) * np.sign(dot(at - action.point, way))
        layout.stage = "given"
        layout.lines("auxiliary", (action.point, at), offset=overhang)
        layout.arrows("resultant", [at, at], offset=way * np.array([0, _ARROW]))
        layout.label(
            "resultant-text", f"R = {self.notation.amount(action.along)}", at, way, offset=_ARROW * way
        )

    def _draw_culmanns_line(self, layout: Sketch) -> None:
        truss = self.case.truss
        line = self._components.auxiliary
        meetings = self._components.meetings
        if not line or not all(map(self._is_near, meetings)):
            return
        first, *others = self._bars
        layout.stage = "culmann"
        draw_extension(layout, truss, first, meetings[0])
        if len(meetings) > 1:
            for bar in others:
                draw_extension(layout, truss, bar, meetings[1])
            layout.lines("culmann", meetings, _LINE)
        else:
            reach = line.along * truss.typical_length
            layout.lines("culmann", (meetings[0] - reach, meetings[0] + reach), _LINE)
        layout.dots("point", meetings)

    def _draw_plan(self, plan: Sketch) -> None:
        body = self._body
        components = self._components
        count = len(body.forces)
        plan.stage = "given"
        amounts = list(map(self.notation.amount, body.forces))
        laid_off(plan, load_line(body.forces), ["load"] * count, [None] * count, amounts)
        corners = load_line(
            -np.array([components.forces[index] for index in components.order]), body.resultant
        )
        if resultant := body.resultant:
            aside = 1j * _ASIDE * complex(unit(resultant))
            if dot(aside, corners.mean() - resultant / 2) > 0:
                aside = -aside
            plan.arrows("resultant", (0j, resultant), offset=aside)
            text = f"R = {self.notation.amount(resultant)}"
            plan.beside("resultant-text", text, (0j, resultant), aside, offset=aside)
        for index, bar in enumerate(self._bars):
            plan.stage = "forces/1" if index else "forces/0"
            self._draw_bar_force(plan, bar, corners, index)
        if components.auxiliary:
            plan.stage = "forces/0"
            plan.lines("culmann", corners[[1, 3]], _LINE)

    def _draw_bar_force(self, plan: Sketch, bar: int, corners: Vectors, side: int) -> None:
        if not (force := self._found.forces[bar]):
            return
        role = "tension" if force > 0 else "compression"
        owner = Owner("bar", self.words.name(bar))
        ends = corners.item(side), corners.item(side + 1)
        outwards = complex(unit(ends[0] + ends[1] - 2 * corners.mean()))
        plan.arrows(f"{role}-arrow", ends, owner)
        plan.beside(f"{role}-text", self.words.result(bar, force), ends, outwards, owner)

    def steps(self) -> Iterator[Step]:
        bars = self.words.labels(self._found.forces)
        yield from self._found.first_steps(
            _("Find the forces in bars {bars} by Culmann’s construction.", bars=bars)
        )
        yield self._cut.step()
        yield from self._steps_by_line() if self._components.auxiliary else self._steps_by_moments()
        yield self._found.check_step()

    def _states(self, bars: Collection[int]) -> str:
        return paragraph(*(self.words.state(bar, self._found.forces[bar]) for bar in bars))

    def _steps_by_moments(self) -> Iterator[Step]:
        if self._action:
            text = _(
                "The resultant of the known forces on this part lies so that no auxiliary line can be drawn."
            )
        else:
            text = _("The resultant of the known forces on this part is zero or a couple, and has no line.")
        yield Step(_("Resultant"), text, ("given",))
        text = _("Moments about the bars’ meeting points give their forces.")
        yield Step(_("Bar forces"), paragraph(text, self._states(self._found.forces)), ("forces",))

    def _steps_by_line(self) -> Iterator[Step]:
        words = self.words
        first, *others = self._bars
        bar = words.label(first)
        bars = words.labels(others)
        text = _(
            "The known forces on this part add up to R = {resultant}. Their moments give its line.",
            resultant=self.notation.force_at_angle(self._body.resultant),
        )
        yield Step(_("Resultant"), text, ("given",))
        if len(self._components.meetings) > 1:
            text = _(
                "From the point where R meets bar {bar}, draw the auxiliary line to the meeting of bars "
                "{bars}.",
                bar=bar,
                bars=bars,
            )
        else:
            text = _(
                "From the point where R meets bar {bar}, draw the auxiliary line parallel to bars {bars}.",
                bar=bar,
                bars=bars,
            )
        yield Step(_("Culmann’s line"), text, ("culmann",))
        text = _(
            "Close a triangle on R with parallels to bar {bar} and Culmann’s line. An arrow that leads away "
            "from the part is tension.",
            bar=bar,
        )
        text = paragraph(text, self._states([first]))
        yield Step(_("Bar {bar}", bar=bar), text, ("forces/0",), words.owners([first]))
        text = paragraph(_("Resolve the auxiliary force along bars {bars}.", bars=bars), self._states(others))
        yield Step(_("Bars {bars}", bars=bars), text, ("forces/1",), words.owners(others))

    def remarks(self) -> list[Finding]:
        findings = self._cut.remarks(self._found.forces)
        if far := [self.notation.point(at) for at in self._components.meetings if not self._is_near(at)]:
            text = _("Culmann’s line runs through {points}, too far off to be drawn.", points=joined(far))
            findings.append(note("far-off", text))
        return findings

    def summary(self) -> str:
        return self._found.summary()

    def tables(self) -> list[Table]:
        return self._found.tables("culmann", _("Culmann"), _("By Culmann’s construction"))

    def json(self) -> dict[str, Any]:
        return self._found.json()

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return self._cut.inspect(selection)

    def drag(self, grab: Grab) -> Drag | None:
        if grab.owner.kind == _LINE.kind:
            raise InputError(
                _("Culmann’s line follows from the cut and the loads. Drag one of those instead.")
            )
        return self._cut.drag(grab) or super().drag(grab)


CULMANN = truss_construction(
    "culmann",
    N_("Culmann’s construction"),
    CulmannWorking,
    Menu.CONSTRUCTIONS,
    choice=CUT_CHOICE,
    tools=(CUT_TOOL,),
    failed=FailedCut,
)
