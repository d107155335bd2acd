"""A document's sheet: what goes on it, for one load case or for each."""

import datetime
from collections.abc import Sequence

from .document import Document, plan_unit, solve
from .drawing.figure import Measure
from .drawing.pens import BLACK_AND_WHITE, LIGHT, Palette, with_tension
from .drawing.plan import Plan
from .drawing.sheet import CaseContent, Sheet, SheetContent, compose, figure_sheet
from .errors import InputError
from .progress import Progress, unwatched
from .report import Finding, Severity
from .subjects.interface import Solved
from .view import PLAN_TITLES, View


def sheet_of(
    document: Document,
    cases: Sequence[str] | None = None,
    solution: Solved | None = None,
    progress: Progress = unwatched,
) -> Sheet:
    """Without `cases`, every load case and combination gets its page."""
    solution, settings = solution or solve(document), document.sheet
    views = [View(document, case or None, solution=solution) for case in cases or solution.views or [""]]
    content = SheetContent(
        title=document.title,
        units=document.units,
        cases=list(map(_content, views)),
        summaries=views[0].presentation.summaries if len(views) > 1 else [],
        palette=_palette(document),
        today=datetime.date.today().isoformat(),
    )
    return compose(content, settings, progress)


def plan_alone(view: View, measure: Measure) -> Sheet:
    """One plan with its scale bar and legend, as a figure for a report."""
    if not view.figures[measure].marks:
        raise InputError(f"the {PLAN_TITLES[measure].lower()} is empty.")
    plan = _plan(view, measure)
    return figure_sheet(plan, view.legend, view.document.units, view.document.sheet, _palette(view.document))


def _palette(document: Document) -> Palette:
    return BLACK_AND_WHITE if document.sheet.black_and_white else with_tension(LIGHT, document.style.tension)


def _content(view: View) -> CaseContent:
    document, presentation = view.document, view.presentation
    plans = [
        _plan(view, measure)
        for measure, figure in view.figures.items()
        if figure.marks and document.sheet.plans in ("both", measure)
    ]
    convention = Finding(Severity.NOTE, presentation.convention)
    tables = presentation.tables if document.sheet.tables else []
    return CaseContent(presentation.case, plans, tables, view.legend, [*presentation.findings, convention])


def _plan(view: View, measure: Measure) -> Plan:
    return Plan(PLAN_TITLES[measure], view.figures[measure], measure, plan_unit(view.document, measure))
