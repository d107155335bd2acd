"""`seileck export`, and `seileck check`, which can print the marked attempt."""

import argparse
import json
from pathlib import Path
from typing import get_args

from statics_core.base.errors import InputError, about
from statics_core.base.report import Finding, Severity
from statics_core.base.units import counted
from statics_core.document import exercises
from statics_core.document.document import Document, set_sheet, set_style
from statics_core.document.sheets import sheet_of
from statics_core.document.view import View
from statics_core.drawing.figure import Measure
from statics_core.drawing.paper import parse_scale
from statics_core.drawing.sheet import Sheet
from statics_core.formats import typed_forces
from statics_core.formats.files import read_bytes
from statics_core.formats.tables import CONTINENTAL, INTERNATIONAL, table_text

from .. import exporting
from .terminal import DONE, MISTAKEN, faults, read, report, say, show_progress, unanswered


def export(options: argparse.Namespace) -> int:
    is_sheet = exporting.check_format(options.output) in exporting.SHEET_FORMATS
    if options.pages and not is_sheet:
        raise InputError(
            f"--{options.pages} makes pages, so the name must "
            f"end in one of {', '.join(exporting.SHEET_FORMATS)}."
        )
    if options.decimal and options.output.suffix.lower() != ".csv":
        raise InputError("--decimal is for a table, so the name must end in .csv.")
    document = _as_asked(options)
    with about(options.file):
        view = View(document, options.case)
        if options.show is not None:
            shown = view.construct(options.show)
            options.case = options.case or shown.case or None
            view = View(shown.result, options.case)
        every = options.case is None and document.sheet.every_case and options.output.suffix.lower() != ".dxf"
        cases = (
            view.solution.views
            if every
            else view.solution.views[:1]
            if options.case is None
            else [options.case]
        )
        sheet = sheet_of(view.document, cases, view.solution, show_progress) if is_sheet else None
    notation = CONTINENTAL if options.decimal == "comma" else INTERNATIONAL
    files = exporting.render(view, cases, options.output, show_progress, sheet, notation)
    exporting.write(files)
    say(f"Wrote {', '.join(map(str, files))}{_outline(sheet, document) if sheet else ''}.")
    warnings = [Finding(Severity.WARNING, text) for text in (sheet.warnings if sheet else ())]
    warnings += _font_warnings(sheet, options.output)
    printed = [View(view.document, case, solution=view.solution) for case in (cases or [None]) * is_sheet]
    findings = unanswered(view.solution.findings(cases), printed)
    return report(options.file, [*findings, *faults(printed, findings), *warnings])


def _font_warnings(sheet: Sheet | None, output: Path) -> list[Finding]:
    """Only PDF and PNG are painted here. The other formats are shown in the fonts of whoever opens them."""
    if sheet is None or output.suffix.lower() not in (".pdf", ".png"):
        return []
    from .. import printing

    return [Finding(Severity.WARNING, text) for text in printing.font_warnings(sheet)]


def _outline(sheet: Sheet, document: Document) -> str:
    scales = [
        dict.fromkeys(page.scales[measure] for page in sheet.pages if measure in page.scales)
        for measure in get_args(Measure)
    ]
    parts = [
        counted(len(sheet.pages), f"{document.sheet.paper} page"),
        *map(" or ".join, filter(None, scales)),
    ]
    return f" ({'; '.join(parts)})"


def _as_asked(options: argparse.Namespace) -> Document:
    """The document, with the options in place of its own settings."""

    def given(**values: object) -> dict[str, object]:
        return {key: value for key, value in values.items() if value is not None}

    if options.force_scale is not None and not 0 < options.force_scale < 1e15:
        raise InputError(f"--force-scale must be a number above zero, not {options.force_scale:g}.")
    sheet = given(
        paper=options.paper,
        scale=None if options.scale is None else parse_scale(options.scale),
        force_scale=options.force_scale,
        per_inch=options.per_inch or (False if options.force_scale else None),
        plans={"layout": "length"}.get(options.plan, options.plan),
        black_and_white=options.black_and_white,
        pages=options.pages,
    )
    style = given(notation=options.notation, going_round=options.going_round, tension=options.tension)
    return set_style(set_sheet(read(options.file), **sheet), **style)


def check(options: argparse.Namespace) -> int:
    document = read(options.file)
    if options.output and exporting.check_format(options.output) not in exporting.SHEET_FORMATS:
        raise InputError(
            f"{options.output}: a marked attempt is printed as {', '.join(exporting.SHEET_FORMATS)}."
        )
    with about(options.file):
        view = View(document, options.case)
        findings = view.solution.findings([view.case] if view.case else [])
        if any(finding.severity is Severity.FAILURE for finding in findings):
            return report(options.file, findings)
        view = View(exercises.practising(view), options.case)
    with about(options.attempt):
        forces, left_out = typed_forces.read(
            read_bytes(options.attempt), exercises.practice_of(view).members, document.units, options.decimal
        )
    report(options.attempt, [Finding(Severity.WARNING, text) for text in left_out])
    marked = exercises.marked(view, forces, options.tolerance)
    wrong = marked.report.json()["wrong"]
    sentences = [finding.text for finding in marked.report.findings]
    print(
        json.dumps({"case": marked.case, "wrong": wrong}, allow_nan=False)
        if options.json
        else "\n".join(sentences)
    )
    if not options.json:
        print(f"\n{table_text(marked.report.tables[0])}")
    if options.output:
        cases = [marked.case]
        sheet = sheet_of(set_sheet(marked.document, pages="results"), cases)
        exporting.write(exporting.render(marked, cases, options.output, show_progress, sheet))
        report(options.file, _font_warnings(sheet, options.output))
    return MISTAKEN if wrong else DONE
