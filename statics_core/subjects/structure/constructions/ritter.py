"""Ritter's section: each cut bar's force follows from the moments about the point where the others meet."""

from collections.abc import Collection, Iterator
from typing import Any

from statics_core.base.geometry import Box, dot, unit
from statics_core.base.numerals import NO_VALUE
from statics_core.base.report import Column, Finding, Owner, Table
from statics_core.base.text import N_, _, ngettext, paragraph
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.inspector import Group
from statics_core.kit.steps import Step
from statics_core.kit.tools import Menu

from ..drawing import TrussDrawing
from ..methods.cuts import straight_cut
from ..methods.ritter import FreeBody, Lever
from ..reports.wording import Wording
from .bar_forces import FoundForces
from .cut import ABOUT_CUT, CUT_CHOICE, CUT_ROLES, CUT_TOOL, CutTruss, FailedCut, draw_cut
from .method import write_equations
from .truss_method import TrussMethod, truss_construction
from .truss_task import draw_extension, is_near


def _draw_lever_arm(sketch: Sketch, words: Wording, body: FreeBody, lever: Lever) -> None:
    """Draw the moment point, the lines that lead to it, and the wanted bar's distance from it."""
    truss = body.case.truss
    point = lever.point
    if point is None or not is_near(truss, point):
        return
    at, way = body.line(lever.bar)
    foot = at + way * dot(point - at, way)
    for bar in body.unknown:
        draw_extension(sketch, truss, bar, foot if bar == lever.bar else point)
    sketch.arrows("lever", [(point, foot), (foot, point)])
    text = f"{words.symbol(lever.bar, 'r')} = {words.notation.units.stated(abs(lever.arm), 'length')}"
    sketch.beside("funicular-text", text, (point, foot), owner=Owner("bar", words.name(lever.bar)))
    sketch.dots("handle", point)
    sketch.label("funicular-text", words.symbol(lever.bar, "O"), point, complex(unit(point - foot)))


def draw_section(words: Wording, body: FreeBody, lever: Lever, sketch: Sketch) -> None:
    """Draw a section for one bar over the whole truss, as the force plan does where it sticks."""
    draw_cut(sketch, body, straight_cut(body.case.truss, body.bars))
    _draw_lever_arm(sketch, words, body, lever)


class RitterWorking(TrussMethod):
    """The free body with each bar's moment point, and the equations above the force plan that checks them."""

    roles = CUT_ROLES | {"lever": N_("Lever arm")}
    about = ABOUT_CUT

    def __init__(self, drawing: TrussDrawing) -> None:
        super().__init__(drawing)
        self._cut = CutTruss(self.task, least=1)
        self._body = self._cut.body
        self._found = FoundForces(self.task, {lever.bar: lever.force for lever in self._body.levers})

    def draw(self, canvas: Canvas) -> None:
        layout = canvas.layout
        plan = canvas.plan
        body = self._body
        self._cut.draw(layout)
        equations = {}
        for lever in body.levers:
            layout.stage = f"lever/{lever.bar}"
            _draw_lever_arm(layout, self.words, body, lever)
            equations[layout.stage] = self.words.ritter(body, lever)
        force_plan = self.task.force_plan(self._found.forces)
        plan.stage = "check"
        plan.add(force_plan.batches)
        write_equations(plan, equations, Box.around(force_plan.anchors()[0]))

    def steps(self) -> Iterator[Step]:
        words = self.words
        bars = self._found.forces
        yield from self._found.first_steps(
            ngettext(
                "Find the force in bar {bars} by Ritter’s section.",
                "Find the forces in bars {bars} by Ritter’s section.",
                len(bars),
                bars=words.labels(bars),
            )
        )
        yield self._cut.step()
        for lever in self._body.levers:
            text = paragraph(
                self._about_point(lever), words.ritter(self._body, lever), _about_sense(lever.force)
            )
            title = _("Bar {bar}", bar=words.name(lever.bar))
            yield Step(title, text, (f"lever/{lever.bar}",), words.owners([lever.bar]))
        yield self._found.check_step()

    def _about_point(self, lever: Lever) -> str:
        """Say why moments are taken about that point, or why none are."""
        others = [bar for bar in self._body.unknown if bar != lever.bar]
        if lever.point is None:
            return _("The other cut bars are parallel and have no moment point.") if others else ""
        sentences = [
            ngettext(
                "Bar {bars} passes through {point}.",
                "Bars {bars} pass through {point}.",
                len(others),
                bars=self.words.labels(others),
                point=self.words.centre(lever),
            )
        ]
        if not is_near(self.case.truss, lever.point):
            sentences.append(_("That lies far off, at {place}.", place=self.notation.point(lever.point)))
        return paragraph(*sentences, _("Counter-clockwise moments count as positive."))

    def remarks(self) -> list[Finding]:
        return self._cut.remarks(self._found.forces)

    def summary(self) -> str:
        return self._found.summary()

    def tables(self) -> list[Table]:
        levers = self._body.levers
        details = {
            Column(_("About"), numeric=True, key="point"): {
                lever.bar: self.words.centre(lever) or NO_VALUE for lever in levers
            },
            Column(_("Arm"), self.notation.units.length, numeric=True, key="arm"): {
                lever.bar: NO_VALUE if lever.point is None else self.notation.length(abs(lever.arm))
                for lever in levers
            },
        }
        return self._found.tables("ritter", _("Ritter"), _("By Ritter’s section"), details)

    def json(self) -> dict[str, Any]:
        return self._found.json()

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return self._cut.inspect(selection)

    def drag(self, grab: Grab) -> Drag | None:
        return self._cut.drag(grab) or super().drag(grab)


def _about_sense(force: float) -> str:
    if force > 0:
        return _("The bar is in tension.")
    if force < 0:
        return _("The bar is in compression.")
    return _("The bar carries no force.")


RITTER = truss_construction(
    "ritter",
    N_("Ritter’s section"),
    RitterWorking,
    Menu.CONSTRUCTIONS,
    choice=CUT_CHOICE,
    tools=(CUT_TOOL,),
    failed=FailedCut,
)
