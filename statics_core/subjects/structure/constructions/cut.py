"""The cut through a truss that Ritter's section and Culmann's construction share, and the part it frees."""

from collections.abc import Collection, Mapping, Sequence

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.geometry import intersect
from statics_core.base.report import Finding, Owner, Remedy, warning
from statics_core.base.rounding import tidy_point
from statics_core.base.text import N_, _, joined, ngettext, paragraph
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.edits import Drag, Edit, Grab
from statics_core.kit.entries import entry, on_steps
from statics_core.kit.inspector import Group
from statics_core.kit.steps import Step
from statics_core.kit.tools import Bar, Button, FinishedGesture, Gesture, Menu, Tool

from ..editing.frame import choosing
from ..methods.cuts import CutLine, bars_across, straight_cut
from ..methods.requirements import require_bars
from ..methods.ritter import FreeBody, free_body, proposed_cut
from ..model.choices import Cut
from ..model.structure import Structure
from ..results.case import Case
from .picking import has_only_bars, typed_bars
from .truss_method import METHOD_ROLES, FailedTrussMethod, MethodChoice
from .truss_task import WHOLE, WHOLE_REACTIONS, TrussTask

# The grips at its ends mean the same as the cut, so that the legend does not list them by themselves.
CUT_ROLES = METHOD_ROLES | dict.fromkeys(("cut", "grip"), N_("Cut"))
ABOUT_CUT = dict.fromkeys(
    ("cut", "cut-end"), N_("The cut. Drag it or its ends; the inspector chooses the part that is kept.")
)
_OWNER = Owner("cut", "")
# Millimetres: the arrow of a cut bar's force, and the stroke across a bar that no straight cut meets.
_ARROW = np.array([0.0, 9.0])
_STROKE = np.array([[-3.5, 3.5]])


def _cut_through(case: Case, bars: Sequence[int]) -> Cut:
    """The cut through these bars, as a straight line if there is one."""
    if line := straight_cut(case.truss, bars):
        return Cut((tidy_point(line[0]), tidy_point(line[1])))
    return Cut(bars=tuple(case.truss.topology.bar_names[list(bars)]))


def _proposed(case: Case) -> Cut:
    require_bars(case)
    return _cut_through(case, proposed_cut(case))


def _line_of(cut: Cut | None) -> CutLine | None:
    return (complex(*cut.line[0]), complex(*cut.line[1])) if cut and cut.line else None


def _cut_points(body: FreeBody, line: CutLine | None) -> dict[int, complex]:
    """Where each bar is cut: on the line, or else in its middle."""
    points = {}
    for bar in body.bars:
        meeting = intersect(line[0], line[1] - line[0], *body.line(bar)) if line else None
        points[bar] = complex(body.case.truss.segments[bar].mean()) if meeting is None else meeting
    return points


def draw_cut(sketch: Sketch, body: FreeBody, line: CutLine | None) -> None:
    """Draw the line of a cut. Without one, each bar is struck through."""
    if line:
        sketch.lines("cut", line, _OWNER)
        return
    for bar, at in _cut_points(body, None).items():
        sketch.symbol("cut", at, 1j * body.line(bar).along * _STROKE, _OWNER)


def _draw_grips(sketch: Sketch, line: CutLine) -> None:
    for end, at in enumerate(line):
        sketch.dots("grip", at, Owner("cut-end", str(end)))


class CutTruss:
    """A truss with its cut, and the free `body` that is kept. The method needs the forces of `least` bars."""

    def __init__(self, task: TrussTask, least: int) -> None:
        case = task.case
        if case.equilibrium is None or not case.is_loaded:
            raise CannotConstruct(_("The truss needs loads that it can carry."))
        self._task = task
        self._words = task.words
        self._cut = task.choices.cut or _proposed(case)
        self._line = _line_of(self._cut)
        if self._line:
            bars = bars_across(case.truss, *self._line)
        else:
            bars = list(map(task.bar, dict.fromkeys(self._cut.bars)))
        self.body = free_body(case, bars, self._cut.other_part, least)

    def draw(self, layout: Sketch) -> None:
        """Draw the part that is kept, with the forces of the cut bars, and a trace of the other part."""
        body = self.body
        words = self._words
        topology = self._task.case.truss.topology
        bars = np.flatnonzero((~body.kept)[topology.ends].any(axis=1)).tolist()
        gone = {
            *(Owner(kind, words.name(bar)) for kind in ("bar", "bar-load") for bar in bars),
            *(Owner(kind, name) for kind in ("load", "support") for name in topology.joint_names[~body.kept]),
        }
        self._task.draw(layout, gone, ringed=True)
        layout.stage = "cut"
        self._task.draw_removed(layout, bars)
        for bar, at in _cut_points(body, self._line).items():
            owner = Owner("bar", words.name(bar))
            start, way = body.line(bar)
            layout.lines("bar", (start, at), owner)
            layout.arrows("bar-force" if bar in body.known else "unknown", [at, at], owner, way * _ARROW)
            above = 1j * way * np.sign(way.real or 1)
            layout.label("resultant-text", words.symbol(bar), at, above, owner, 0.7 * way * _ARROW[1])
        draw_cut(layout, body, self._line)
        if self._line:
            _draw_grips(layout, self._line)

    def step(self) -> Step:
        """The step that makes the cut."""
        bars = self.body.bars
        kept = np.flatnonzero(self.body.kept).tolist()
        text = paragraph(
            ngettext("Cut bar {bars}.", "Cut bars {bars}.", len(bars), bars=self._words.labels(bars)),
            ngettext(
                "Keep the part with joint {joints}.",
                "Keep the part with joints {joints}.",
                len(kept),
                joints=self._words.joints(kept),
            ),
            _("Each cut bar acts on it as a tension."),
            self._about_known(),
        )
        return Step(_("The cut"), text, ("cut",), erases=(WHOLE, WHOLE_REACTIONS))

    def _about_known(self) -> str:
        if not (known := self.body.known):
            return ""
        return paragraph(
            ngettext(
                "The cut meets {count} bar, and a free body has only three equations.",
                "The cut meets {count} bars, and a free body has only three equations.",
                len(self.body.bars),
            ),
            ngettext(
                "So {forces} is taken from the method of joints.",
                "So {forces} are taken from the method of joints.",
                len(known),
                forces=joined(self._words.result(bar, force) for bar, force in known.items()),
            ),
        )

    def remarks(self, found: Mapping[int, float]) -> list[Finding]:
        """Warn of the cut bars whose forces were taken from elsewhere, or are not among those `found`."""
        findings = [warning("taken-from-joints", self._about_known())] if self.body.known else []
        if lacking := [bar for bar in self.body.unknown if bar not in found]:
            text = ngettext(
                "The cut does not give bar {bars}: the other cut bars do not meet in one point off its line.",
                "The cut does not give bars {bars}: the other cut bars do not meet in one point off their "
                "lines.",
                len(lacking),
                bars=self._words.labels(lacking),
            )
            findings.append(warning("not-given", text))
        return findings

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return [] if selection else [_group(self._task, list(map(self._words.name, self.body.bars)))]

    def drag(self, grab: Grab) -> Drag | None:
        return _drag(self._task.structure, self._cut, grab)


class FailedCut(FailedTrussMethod):
    """A cut that gives nothing is still shown, so that it can be mended."""

    def draw(self, canvas: Canvas) -> None:
        self.task.draw(canvas.layout, ringed=True)
        if line := _line_of(self.task.choices.cut):
            canvas.layout.lines("cut", line, _OWNER)
            _draw_grips(canvas.layout, line)

    def remedy(self) -> Remedy:
        return CUT_CHOICE.remedy(self.task)

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return [] if selection else [_group(self.task, (self.task.choices.cut or Cut()).bars)]

    def drag(self, grab: Grab) -> Drag | None:
        return _drag(self.task.structure, self.task.choices.cut or Cut(), grab)


def _group(task: TrussTask, bars: Sequence[str]) -> Group:
    """The inspector's rows for a cut through the bars with these names."""
    structure = task.structure
    case = task.case
    cut = task.choices.cut

    def cut_through(names: str) -> Structure:
        return choosing(structure, cut=_cut_through(case, typed_bars(case, names)))

    def keep(part: str) -> Structure:
        return choosing(structure, cut=replace(cut or _proposed(case), other_part=part == "other"))

    parts = {"simpler": _("with fewer forces"), "other": _("the other")}
    kept = "other" if cut and cut.other_part else "simpler"
    rows = [
        entry(_("Bars"), [", ".join(bars)], _("Cut bars"), cut_through, hint=_("such as 2, 6, 7")),
        entry(_("Part kept"), [kept], _("Keep the other part"), keep, choices=parts),
    ]
    return Group(_("Cut"), rows)


def _drag(structure: Structure, cut: Cut, grab: Grab) -> Drag | None:
    """The drag of the whole cut or of one of its ends; None if something else was grabbed."""
    if grab.owner.kind not in ABOUT_CUT:
        return None
    if (line := _line_of(cut)) is None:
        raise InputError(_("This cut is not straight. Draw another with the cut tool, or type its bars."))
    moved_ends = [int(grab.owner.name)] if grab.owner.kind == "cut-end" else [0, 1]
    grip = line[moved_ends[0]]

    def move(to: complex, rounded: bool) -> Structure:
        shift = on_steps(to - grip, grab.scale, rounded)
        first, second = (tidy_point(at + shift if end in moved_ends else at) for end, at in enumerate(line))
        return choosing(structure, cut=replace(cut, line=(first, second)))

    return Drag(_("Move the cut"), grip, move)


def _place_cut(placed: FinishedGesture) -> Edit:
    """A new cut shows Ritter's section, unless Culmann's construction is shown."""
    start, end = map(tidy_point, placed.points)
    method = "culmann" if placed.inputs.constructions.method == "culmann" else "ritter"
    return Edit(_("Cut the truss"), choosing(placed.inputs, cut=Cut((start, end)), method=method))


CUT_CHOICE = MethodChoice("cut", _proposed)
CUT_TOOL = Tool(
    Button("cut-truss", N_("&Cut the truss"), "Shift+C", Menu.STUDY_TOOLS, Bar.SIDE_METHODS),
    Gesture.STROKE,
    (N_("Cut: drag a line right across the truss."), N_("Cut: end the line on the other side of the truss.")),
    _place_cut,
    snaps=frozenset({"angle"}),
    offered=has_only_bars,
)
