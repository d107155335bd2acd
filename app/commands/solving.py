"""`seileck solve`, which prints a document's results as tables or as JSON."""

import argparse
import sys
from collections.abc import Sequence
from typing import Any, NamedTuple

from statics_core.base.errors import about
from statics_core.base.report import Finding, Severity
from statics_core.base.text import _
from statics_core.document.document import Document, solved
from statics_core.document.view import View
from statics_core.formats.json_text import in_pieces
from statics_core.formats.tables import table_text
from statics_core.kit.steps import Step, step_title

from .terminal import faults, in_both_languages, read, report, unanswered


class _Outcome(NamedTuple):
    """What was asked for: a view of each load case with its steps, and the JSON if that is wanted."""

    findings: list[Finding]
    views: list[View]
    steps: list[Sequence[Step]]
    json: dict[str, Any]


def solve_file(options: argparse.Namespace) -> int:
    document = read(options.file)
    if options.json:
        outcome, english = in_both_languages(lambda: _work_out(document, options))
        sys.stdout.writelines(in_pieces(english.json))
        print()
    else:
        outcome = _work_out(document, options)
        _print_tables(document, outcome)
    findings = outcome.findings
    if options.show:
        findings = unanswered(findings, outcome.views)
        findings = [*findings, *faults(outcome.views, findings)]
    return report(options.file, findings)


def _work_out(document: Document, options: argparse.Namespace) -> _Outcome:
    solution = solved(document)
    with about(options.file):
        solution.require_view(options.case)
        cases = solution.views if options.case is None else [options.case]
        findings = solution.findings(cases)
        views: list[View] = []
        if not options.json or options.steps or options.show is not None:
            asked = (View(document, case, solution=solution) for case in cases or [None])
            shown = (_showing(view, options.show).with_answer() for view in asked)
            # A construction may choose its own load case, and is then printed only once.
            views = list({view.case: view for view in shown}.values())
        steps: list[Sequence[Step]] = _steps_of(views) if options.steps else [() for __ in views]
    if not options.json:
        return _Outcome(findings, views, steps, {})
    workings = [_as_json(view, own) for view, own in zip(views, steps, strict=True)]
    return _Outcome(
        findings, views, steps, solution.to_print(options.case) | ({"shown": workings} if workings else {})
    )


def _showing(view: View, construction: str | None) -> View:
    if construction is None:
        return view
    shown = view.construct(construction)
    return View(shown.result, shown.case or view.case or None)


def _steps_of(views: Sequence[View]) -> list[Sequence[Step]]:
    """The steps of each view. If no view has any, CannotConstruct says why."""
    has_none = not any(view.has_steps for view in views)
    return [view.playback.steps if has_none or view.has_steps else () for view in views]


def _as_json(view: View, steps: Sequence[Step]) -> dict[str, Any]:
    working = {"case": view.case, **view.report.json()}
    if steps:
        working["steps"] = [{"title": step.title, "text": step.text} for step in steps]
    return working


def _print_tables(document: Document, outcome: _Outcome) -> None:
    notes = [finding.text for finding in outcome.findings if finding.severity is Severity.NOTE]
    print("\n".join([document.title or _("Untitled"), *notes]))
    for view, steps in zip(outcome.views, outcome.steps, strict=True):
        _print_case(view, steps, outcome.findings)
    if len(outcome.views) > 1:
        for table in outcome.views[0].report.summaries:
            print(f"\n{table_text(table)}")


def _print_case(view: View, steps: Sequence[Step], told: Sequence[Finding]) -> None:
    """Print one load case, without the findings that are `told` elsewhere."""
    if view.subject.load_cases and not view.case:
        print(_("There are no loads yet."))
        return
    if not view.report.json() and any(one.severity >= Severity.FAILURE for one in view.report.findings):
        if view.case:
            print("\n" + _("Load case {case}: cannot be carried", case=view.case))
        else:
            print(_("There are no results."))
        return
    if view.case:
        print("\n" + _("Load case {case} (tension is positive)", case=view.case))
    for finding in view.report.findings:
        if finding not in told:
            print(finding.text)
    for index, step in enumerate(steps):
        print(f"\n{step_title(index, steps)}\n{step.text}")
    print(*(f"\n{table_text(table)}" for table in view.report.tables if len(table.names)), sep="\n")
