"""A document's sheet: what goes on it, for one load case or for each."""

import datetime
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.progress import Progress, unwatched
from statics_core.base.report import Table, note
from statics_core.base.text import _
from statics_core.drawing.figure import Measure
from statics_core.drawing.pens import BLACK_AND_WHITE, LIGHT, Palette, with_tension
from statics_core.drawing.plan import PlanToPrint
from statics_core.drawing.sheet import CaseContent, Heading, Sheet, SheetContent, compose, figure_sheet
from statics_core.drawing.sketch import Sketch
from statics_core.kit.steps import step_title
from statics_core.kit.subject import Solved

from .document import Document, solved
from .view import View


def sheet_of(
    document: Document,
    cases: Sequence[str] | None = None,
    solution: Solved | None = None,
    progress: Progress = unwatched,
) -> Sheet:
    """Lay out the document's sheet. Without `cases`, every load case and combination gets its page."""
    solution = solution or solved(document)
    settings = document.sheet
    views = [View(document, case or None, solution=solution) for case in cases or solution.views or [""]]
    pages = list(_pages(views))
    if settings.pages == "results" and not views[0].practice:
        unprinted = solution.findings_elsewhere([view.case for view in views])
        pages[0] = replace(pages[0], notes=[*pages[0].notes, *unprinted])
    content = SheetContent(
        title=document.title,
        units=document.units,
        cases=pages,
        summaries=views[0].report.summaries if len(views) > 1 and settings.pages == "results" else [],
        palette=_palette(document),
        today=datetime.date.today().isoformat(),
    )
    return compose(content, settings, progress)


def _pages(views: Sequence[View]) -> Iterator[CaseContent]:
    """What goes on the pages: the results, the steps or a worksheet, as the settings ask.

    A load case without steps gets its ordinary page, which says why, unless no case has any.
    """
    pages = views[0].document.sheet.pages
    has_steps = [pages == "results" or view.with_answer().has_steps for view in views]
    for view, own in zip(views, has_steps, strict=True):
        yield from _PAGES[pages if own or not any(has_steps) else "results"](view)


def plan_alone(view: View, measure: Measure) -> Sheet:
    """One plan with its scale bar and legend, as a figure for a report."""
    if view.figures[measure].is_empty:
        raise InputError(_("“{plan}” is empty.", plan=view.plan_name(measure).title))
    plan = _plan(view, measure)
    return figure_sheet(plan, view.legend, view.document.units, view.document.sheet, _palette(view.document))


def _palette(document: Document) -> Palette:
    return BLACK_AND_WHITE if document.sheet.black_and_white else with_tension(LIGHT, document.style.tension)


def _content(view: View) -> CaseContent:
    """The ordinary page of one load case: its plans, tables, legend and notes."""
    document = view.document
    report = view.report
    plans = [
        _plan(view, measure)
        for measure, figure in view.figures.items()
        if not figure.is_empty and document.sheet.plans in ("both", measure)
    ]
    convention = note("convention", report.convention)
    tables = [*report.tables, *report.given] if document.sheet.tables else []
    return CaseContent(view.case, plans, tables, view.legend, [*report.findings, convention])


def _step_page(view: View, step: int, title: str, tables: Sequence[Table] = ()) -> CaseContent:
    heading = Heading(title, view.playback.steps[step].text)
    return replace(_content(view.at_step(step)), tables=tables, notes=(), heading=heading)


def _steps(view: View) -> Iterator[CaseContent]:
    view = view.with_answer()
    steps = view.playback.steps
    for index in range(len(steps)):
        yield _step_page(view, index, step_title(index, steps))


def _with_start(plan: PlanToPrint, view: View) -> PlanToPrint:
    """A worksheet's plan, with a mark where to begin the load line so that the force plan fits the page."""
    loads = [marks for marks in view.at_step(1).figures["force"].marks if marks.role == "load"]
    if plan.measure != "force" or not loads:
        return plan
    ends = np.concatenate([marks.at for marks in loads])
    start = next((tail for tail in ends[:, 0].tolist() if tail not in ends[:, 1]), ends.item(0, 0))
    sketch = Sketch()
    sketch.dots("point", start)
    sketch.label("faint-text", _("Start the load line here"), start, 1j)
    return replace(plan, figure=plan.figure.without(view.playback.anywhere).over(sketch.figure()))


def _worksheet(view: View) -> list[CaseContent]:
    """The task with room to draw, and then its solution."""
    view = view.with_answer()
    blanks = [table.blank() for table in view.playback.asked] if view.document.sheet.tables else []
    task = _step_page(view, 0, _("Worksheet"), [*view.report.given, *blanks])
    # Every direction is taken from the layout plan with a set square, so its lines must be long.
    task = replace(
        task,
        keeps_tables=True,
        plans=[replace(_with_start(plan, view), leads=plan.measure == "length") for plan in task.plans],
    )
    solution = replace(_content(view), heading=Heading(_("Solution"), ""))
    return [task, solution]


_PAGES: dict[str, Callable[[View], Iterable[CaseContent]]] = {
    "results": lambda view: [_content(view)],
    "steps": _steps,
    "worksheet": _worksheet,
}


def _plan(view: View, measure: Measure) -> PlanToPrint:
    title, unit, is_force_plan = view.plan_name(measure)
    leads = view.plans.leading == measure
    return PlanToPrint(title, view.figures[measure], measure, unit, leads, is_force_plan)
