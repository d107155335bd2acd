"""`seileck solve`."""

import argparse
import json
from collections.abc import Sequence

from statics_core.base.errors import about
from statics_core.base.report import Finding, Severity
from statics_core.document.document import Document, solved
from statics_core.document.view import View
from statics_core.formats.tables import table_text
from statics_core.kit.steps import Step, step_title

from .terminal import faults, read, report, unanswered


def solve_file(options: argparse.Namespace) -> int:
    document = read(options.file)
    solution = solved(document)
    with about(options.file):
        solution.require_view(options.case)
        cases = solution.views if options.case is None else [options.case]
        findings = solution.findings(cases)
        is_plain = options.json and not options.steps and options.show is None
        views = (
            []
            if is_plain
            else [
                _showing(View(document, case, solution=solution), options.show).with_answer()
                for case in cases or [None]
            ]
        )
        views = list({view.case: view for view in views}.values())
        stepped = [view for view in views if options.steps and view.has_steps] or views * options.steps
        steps = [view.playback.steps if view in stepped else () for view in views]
    if options.json:
        shown = [
            {"case": view.case, **view.report.json()}
            | ({"steps": [{"title": step.title, "text": step.text} for step in own]} if own else {})
            for view, own in zip(views, steps, strict=True)
        ]
        print(
            json.dumps(solution.to_dict(options.case) | ({"shown": shown} if shown else {}), allow_nan=False)
        )
    else:
        _print_tables(document, views, findings, steps)
    if options.show:
        findings = unanswered(findings, views)
    return report(options.file, [*findings, *(faults(views, findings) if options.show else ())])


def _showing(view: View, construction: str | None) -> View:
    if construction is None:
        return view
    shown = view.construct(construction)
    return View(shown.result, shown.case or view.case or None)


def _print_tables(
    document: Document, views: list[View], findings: list[Finding], steps: Sequence[Sequence[Step]]
) -> None:
    notes = [finding.text for finding in findings if finding.severity is Severity.NOTE]
    print("\n".join([document.title or "Untitled", *notes]))
    for view, own in zip(views, steps, strict=True):
        if view.subject.load_cases and not view.case:
            print("There are no loads yet.")
        elif not view.report.json() and any(one.severity >= Severity.FAILURE for one in view.report.findings):
            print(f"\nLoad case {view.case}: cannot be carried" if view.case else "No results.")
        else:
            if view.case:
                print(f"\nLoad case {view.case} (tension is positive)")
            for finding in view.report.findings:
                if finding not in findings:
                    print(finding.text)
            for index, step in enumerate(own):
                print(f"\n{step_title(index, own)}\n{step.text}")
            print(*(f"\n{table_text(table)}" for table in view.report.tables if len(table.names)), sep="\n")
    for table in views[0].report.summaries if len(views) > 1 else ():
        print(f"\n{table_text(table)}")
