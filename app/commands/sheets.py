"""`seileck export`, and `seileck check`, which can print the marked attempt."""

import argparse
import functools
import json
from pathlib import Path
from typing import Any, get_args

from statics_core.base.errors import InputError, about
from statics_core.base.numerals import general
from statics_core.base.report import Finding, Severity, warning
from statics_core.base.schema import LARGEST
from statics_core.base.text import _, ngettext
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
from .terminal import DONE, MISTAKEN, faults, in_both_languages, read, report, say, show_progress, unanswered


def export(options: argparse.Namespace) -> int:
    """Write a document as a sheet, a DXF drawing or a table of results."""
    is_sheet = exporting.check_format(options.output) in exporting.SHEET_FORMATS
    if options.pages and not is_sheet:
        raise InputError(
            _(
                "{option} makes pages, so the name must end in one of {endings}.",
                option="--" + options.pages,
                endings=", ".join(exporting.SHEET_FORMATS),
            )
        )
    if options.decimal and options.output.suffix.lower() != ".csv":
        raise InputError(_("--decimal is for a table, so the name must end in .csv."))
    document = _as_asked(options)
    with about(options.file):
        view = View(document, options.case)
        if options.show is not None:
            shown = view.construct(options.show)
            options.case = options.case or shown.case or None
            view = View(shown.result, options.case)
        cases = _exported_cases(view, options)
        sheet = sheet_of(view.document, cases, view.solution, show_progress) if is_sheet else None
    notation = CONTINENTAL if options.decimal == "comma" else INTERNATIONAL
    files = exporting.render(view, cases, options.output, show_progress, sheet, notation)
    exporting.write(files)
    say(_written(list(files), sheet, document.sheet.paper))
    warnings = [*sheet.warnings, *_font_warnings(sheet, options.output)] if sheet else []
    pages = (cases or [""]) if sheet else []
    printed = [View(view.document, case or None, solution=view.solution) for case in pages]
    findings = unanswered(view.solution.findings(cases), printed)
    return report(options.file, [*findings, *faults(printed, findings), *warnings])


def _exported_cases(view: View, options: argparse.Namespace) -> list[str]:
    """The load case that is named; else all of them, or the first if only one can be shown."""
    if options.case is not None:
        return [options.case]
    takes_all = view.document.sheet.every_case and options.output.suffix.lower() != ".dxf"
    return view.solution.views if takes_all else view.solution.views[:1]


def _font_warnings(sheet: Sheet, output: Path) -> list[Finding]:
    """Warn of characters that a PDF or PNG lacks. Other formats use the fonts of whoever opens them."""
    if output.suffix.lower() not in (".pdf", ".png"):
        return []
    from .. import printing

    return [warning("missing-glyphs", text) for text in printing.font_warnings(sheet)]


def _written(paths: list[Path], sheet: Sheet | None, paper: str) -> str:
    """A sentence that names the files, and a sheet's pages and scales."""
    files = ", ".join(map(str, paths))
    if sheet is None:
        return _("Wrote {file}.", file=files)
    count = len(sheet.pages)
    extent = ngettext("{count} {paper} page", "{count} {paper} pages", count, paper=paper)
    details = [extent]
    for measure in get_args(Measure):
        if scales := dict.fromkeys(page.scales[measure] for page in sheet.pages if measure in page.scales):
            details.append(
                functools.reduce(lambda first, last: _("{first} or {last}", first=first, last=last), scales)
            )
    return _("Wrote {files} ({details}).", files=files, details="; ".join(details))


def _as_asked(options: argparse.Namespace) -> Document:
    """The document, with the options in place of its own settings."""

    def given(**values: object) -> dict[str, object]:
        return {key: value for key, value in values.items() if value is not None}

    if options.force_scale is not None and not 0 < options.force_scale < LARGEST:
        raise InputError(
            _("--force-scale must be a number above zero, not {value}.", value=general(options.force_scale))
        )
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
    """Mark the bar forces that a student hands in. The exit status says whether all are right."""
    document = read(options.file)
    if options.output and exporting.check_format(options.output) not in exporting.SHEET_FORMATS:
        raise InputError(
            _(
                "{file}: A marked attempt is printed as one of {endings}.",
                file=options.output,
                endings=", ".join(exporting.SHEET_FORMATS),
            )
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
    report(options.attempt, [warning("left-out", text) for text in left_out])

    def mark() -> tuple[View, list[dict[str, Any]]]:
        marked = exercises.marked(view, forces, options.tolerance)
        return marked, marked.report.json()["wrong"]

    if options.json:
        own, english = in_both_languages(mark)
        marked = own[0]
        wrong = english[1]
        print(json.dumps({"case": marked.case, "wrong": wrong}, allow_nan=False))
    else:
        marked, wrong = mark()
        print("\n".join(finding.text for finding in marked.report.findings))
        print(f"\n{table_text(marked.report.tables[0])}")
    if options.output:
        cases = [marked.case]
        sheet = sheet_of(set_sheet(marked.document, pages="results"), cases)
        exporting.write(exporting.render(marked, cases, options.output, show_progress, sheet))
        report(options.file, _font_warnings(sheet, options.output))
    return MISTAKEN if wrong else DONE
