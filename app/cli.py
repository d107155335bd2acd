"""The command line. Qt is imported only by the commands that need it."""

import argparse
import io
import itertools
import json
import os
import sys
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import get_args

from statics_core import exercises
from statics_core.document import Document, checked_units, record, set_sheet, set_style, solve
from statics_core.drawing.figure import Measure
from statics_core.drawing.paper import parse_scale
from statics_core.drawing.sheet import Sheet
from statics_core.entry import parse_quantity
from statics_core.errors import InputError, SeileckError, about
from statics_core.formats import document_file, typed_forces
from statics_core.formats.files import keep_aside, read_bytes, write_atomically
from statics_core.formats.tables import table_text
from statics_core.progress import part_of
from statics_core.report import Finding, Owner, Severity
from statics_core.sheets import sheet_of
from statics_core.subjects.steps import Step, step_title
from statics_core.templates import TEMPLATES, default_of, from_template
from statics_core.units import counted, joined
from statics_core.view import View

from . import examples, exporting, importing, system
from .arguments import parse
from .importing import BUILDERS

DONE, NOT_CARRIED, MISTAKEN, BAD_INPUT = 0, 1, 1, 2
_PATIENCE = 2.0


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    options = parse(words)
    try:
        status = _COMMANDS[options.command](options)
        sys.stdout.flush()
    except SeileckError as error:
        print(f"seileck: {error}", file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:
        # The reader has what it wanted. Without this, Python complains once more as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return DONE
    except KeyboardInterrupt:
        return 130
    return status


def _read(path: Path) -> Document:
    document, notices = document_file.read(path)
    for notice in notices:
        print(f"seileck: warning: {notice}", file=sys.stderr)
    return document


def _show_progress(share: float) -> None:
    if sys.stderr.isatty() and time.process_time() > _PATIENCE:
        print(f"{share:4.0%}  Ctrl+C cancels", end="\r", file=sys.stderr)


def _say(text: str) -> None:
    if sys.stderr.isatty():
        print(" " * 20, end="\r", file=sys.stderr)
    print(text)


def _report(path: Path, findings: Sequence[Finding]) -> int:
    for severity, text, _ in findings:
        if severity is not Severity.NOTE:
            print(
                f"seileck: {'warning: ' if severity is Severity.WARNING else ''}{path}: {text}",
                file=sys.stderr,
            )
    worst = max((finding.severity for finding in findings), default=Severity.NOTE)
    return {Severity.FAILURE: NOT_CARRIED, Severity.FAULT: BAD_INPUT}.get(worst, DONE)


def _solve(options: argparse.Namespace) -> int:
    document = _read(options.file)
    solution = solve(document)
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
        views = list({view.presentation.case: view for view in views}.values())
        stepped = [view for view in views if options.steps and view.has_steps] or views * options.steps
        steps = [view.presentation.playback.steps if view in stepped else () for view in views]
    if options.json:
        shown = [
            {"case": view.presentation.case, **view.presentation.results}
            | ({"steps": [{"title": step.title, "text": step.text} for step in own]} if own else {})
            for view, own in zip(views, steps, strict=True)
        ]
        print(
            json.dumps(solution.to_dict(options.case) | ({"shown": shown} if shown else {}), allow_nan=False)
        )
    else:
        _print_tables(document, views, findings, steps)
    if options.show:
        findings = _unanswered(findings, views)
    return _report(options.file, [*findings, *(_faults(views, findings) if options.show else ())])


def _showing(view: View, construction: str | None) -> View:
    if construction is None:
        return view
    shown = view.construct(construction)
    return View(shown.result, shown.case or view.presentation.case or None)


def _unanswered(findings: list[Finding], views: Iterable[View]) -> list[Finding]:
    """Without the failures that a construction has an answer to."""
    if all(finding.severity is not Severity.FAILURE for finding in findings):
        return findings
    answered = {
        finding
        for view in views
        if view.presentation.answers_failure
        for finding in view.solution.findings([view.presentation.case])
        if finding.severity is Severity.FAILURE
    }
    return [finding for finding in findings if finding not in answered]


def _faults(views: Sequence[View], known: Sequence[Finding]) -> list[Finding]:
    """Why a construction that is asked for cannot be drawn. If some load case has it, that is a warning."""
    if any(finding.severity >= Severity.FAILURE for finding in known):
        return []
    found = {
        view.presentation.case: [
            one for one in view.presentation.findings if one.severity >= Severity.FAILURE
        ]
        for view in views
    }
    if all(found.values()):
        return list(dict.fromkeys(one for own in found.values() for one in own))
    return [
        Finding(Severity.WARNING, f"Load case {case}: {one.text}")
        for case, own in found.items()
        for one in own
    ]


def _print_tables(
    document: Document, views: list[View], findings: list[Finding], steps: Sequence[Sequence[Step]]
) -> None:
    notes = [finding.text for finding in findings if finding.severity is Severity.NOTE]
    print("\n".join([document.title or "Untitled", *notes]))
    for view, own in zip(views, steps, strict=True):
        presentation = view.presentation
        if view.subject.load_cases and not presentation.case:
            print("There are no loads yet.")
        elif not presentation.results and any(
            one.severity >= Severity.FAILURE for one in presentation.findings
        ):
            print(
                f"\nLoad case {presentation.case}: cannot be carried" if presentation.case else "No results."
            )
        else:
            if presentation.case:
                print(f"\nLoad case {presentation.case} (tension is positive)")
            for finding in presentation.findings:
                if finding not in findings:
                    print(finding.text)
            for index, step in enumerate(own):
                print(f"\n{step_title(index, own)}\n{step.text}")
            print(*(f"\n{table_text(table)}" for table in presentation.tables if len(table.names)), sep="\n")
    for table in views[0].presentation.summaries if len(views) > 1 else ():
        print(f"\n{table_text(table)}")


def _export(options: argparse.Namespace) -> int:
    is_sheet = exporting.check_format(options.output) in exporting.SHEET_FORMATS
    if options.pages and not is_sheet:
        raise InputError(
            f"--{options.pages} makes pages, so the name must "
            f"end in one of {', '.join(exporting.SHEET_FORMATS)}."
        )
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
        sheet = sheet_of(view.document, cases, view.solution, _show_progress) if is_sheet else None
    files = exporting.render(view, cases, options.output, _show_progress, sheet)
    exporting.write(files)
    _say(f"Wrote {', '.join(map(str, files))}{_outline(sheet, document) if sheet else ''}.")
    warnings = [Finding(Severity.WARNING, text) for text in (sheet.warnings if sheet else ())]
    printed = [View(view.document, case, solution=view.solution) for case in (cases or [None]) * is_sheet]
    findings = _unanswered(view.solution.findings(cases), printed)
    return _report(options.file, [*findings, *_faults(printed, findings), *warnings])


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
    return set_style(set_sheet(_read(options.file), **sheet), **style)


def _import(options: argparse.Namespace) -> int:
    path, subject = options.file, "section" if options.section else "vault" if options.vault else "structure"
    _check_document_name(options.output)
    with about(path):
        reading = part_of(_show_progress, 0.0, 0.8)
        found = importing.read_lines(path, reading, options.encoding, options.decimal, subject != "structure")
        work = found.on_layers(options.layer)
        if subject == "structure" and (options.space or importing.is_own_space_truss(found)):
            subject = "space truss"
        units = checked_units(options.unit or work.unit or "m", options.force_unit)
        tolerance = (
            None if options.tolerance is None else abs(parse_quantity(options.tolerance, "length", units))
        )
        title = "".join(filter(str.isprintable, path.stem))
        document, notes = BUILDERS[subject](work, units, title, tolerance, part_of(_show_progress, 0.8, 1.0))
    _say("\n".join([*notes, _write_document(document, options.output)]))
    if not (options.unit or work.unit):
        work.warnings.append("the file names no unit, so metres are taken; --unit says otherwise.")
    faults = solve(document).findings([]) if options.section else []
    return _report(path, [*(Finding(Severity.WARNING, text) for text in work.warnings), *faults])


def _new(options: argparse.Namespace) -> int:
    if options.list:
        units = checked_units(options.unit, options.force_unit)
        width = 2 + max(len(template.title) for template in TEMPLATES.values())
        for name, template in TEMPLATES.items():
            defaults = " ".join(
                f"{parameter.name}={default_of(parameter, units):g}" for parameter in template.parameters
            )
            print(f"{name:20}{template.title:{width}}{defaults}")
        return DONE
    if options.template is None or options.output is None:
        raise InputError("new needs a template and -o OUT; `seileck new --list` names the templates.")
    _check_document_name(options.output)
    for word in options.values:
        if "=" not in word or word.startswith(("name=", "length=", "force=")):
            raise InputError(f'"{word}" is no parameter; write them like span=14, and units with --unit.')
    values = dict(word.split("=", 1) for word in options.values)
    document = from_template(options.template, options.unit, options.force_unit, **values)
    if options.practice:
        document = exercises.practising(View(document))
    print(_write_document(document, options.output))
    return DONE


def _design(options: argparse.Namespace) -> int:
    document = _read(options.file)
    with about(options.file):
        solution = solve(document)
        case = options.case or next(iter(getattr(solution, "cases", ())), None)
        view = View(document, case, solution=solution)
        if options.operation not in view.operations:
            known = f"choose {joined(view.operations, 20)}" if view.operations else "it has none"
            raise InputError(f'this drawing has no operation "{options.operation}"; {known}.')
        selection = [
            Owner(kind, name)
            for kind, names in (("bar", options.bars), ("joint", options.joints))
            for name in names
        ]
        for owner in itertools.filterfalse(view.can_select, selection):
            raise InputError(f"there is no {owner.kind} {owner.name}.")
        wanted = view.operations[options.operation].values
        if len(options.values) != len(wanted):
            labels = joined(f"the {value.label.lower()}" for value in wanted)
            raise InputError(f"{options.operation} takes {labels or 'no value'}.")
        values = [
            parse_quantity(text, value.quantity, document.units)
            for text, value in zip(options.values, wanted, strict=True)
        ]
        edit = view.operate(options.operation, selection, values, _show_progress)
    _check_document_name(options.output)
    result = record(document, edit.result, edit.name)
    if options.output.exists() and options.output.samefile(options.file):
        write_atomically(options.output, document_file.storable(result))
        _say(f"{edit.remark} Wrote {options.output}.".strip())
    else:
        _say(f"{edit.remark} {_write_document(result, options.output)}".strip())
    return DONE


def _check(options: argparse.Namespace) -> int:
    document = _read(options.file)
    if options.output and exporting.check_format(options.output) not in exporting.SHEET_FORMATS:
        raise InputError(
            f"{options.output}: a marked attempt is printed as {', '.join(exporting.SHEET_FORMATS)}."
        )
    with about(options.file):
        view = View(document, options.case)
        findings = view.solution.findings([view.presentation.case] if view.presentation.case else [])
        if any(finding.severity is Severity.FAILURE for finding in findings):
            return _report(options.file, findings)
        view = View(exercises.practising(view), options.case)
    with about(options.attempt):
        forces = typed_forces.read(
            read_bytes(options.attempt), exercises.practice_of(view).members, document.units, options.decimal
        )
    marked = exercises.marked(view, forces, options.tolerance)
    wrong, sentences = (
        marked.presentation.results["wrong"],
        [finding.text for finding in marked.presentation.findings],
    )
    print(
        json.dumps({"case": marked.presentation.case, "wrong": wrong}, allow_nan=False)
        if options.json
        else "\n".join(sentences)
    )
    if not options.json:
        print(f"\n{table_text(marked.presentation.tables[0])}")
    if options.output:
        cases = [marked.presentation.case]
        exporting.write(
            exporting.render(
                marked,
                cases,
                options.output,
                _show_progress,
                sheet_of(set_sheet(marked.document, pages="results"), cases),
            )
        )
    return MISTAKEN if wrong else DONE


def _write_document(document: Document, path: Path) -> str:
    """A drawing that someone has worked on is not lost to a mistyped name."""
    content, old = document_file.storable(document), read_bytes(path) if path.is_file() else b""
    kept = f" The drawing that was there is now {keep_aside(path, old)}." if b'"history":' in old else ""
    write_atomically(path, content)
    return f"Wrote {path}.{kept}"


def _check_document_name(path: Path) -> None:
    if path.suffix.lower() in (*exporting.FORMATS, *importing.DRAWINGS, *importing.TABLES):
        raise InputError(f"{path}: this command writes a document, so the name should end in .seileck.")


def _open(options: argparse.Namespace) -> int:
    try:
        system.require_window()
    except system.NoDisplay as absence:
        if options.file is None:
            return _demonstrate(absence)
        _read(options.file)
        raise InputError(f"{absence} `seileck solve` and `seileck export` need none.") from None
    from .application import run

    return run(options.file)


def _demonstrate(absence: SeileckError) -> int:
    """A first start without a display still shows what the program does."""
    print(f"{absence} Here is the example that it would show.\n", flush=True)
    main(["solve", str(examples.FIRST)])
    suffix = ".pdf"
    try:
        system.require(system.DRAWING_LIBRARIES)
    except system.MissingLibraries as lack:
        print(f"seileck: warning: writing SVG instead of PDF. {lack}", file=sys.stderr)
        suffix = ".svg"
    print()
    return main(["export", str(examples.FIRST), "-o", examples.FIRST.stem + suffix])


_COMMANDS = {
    "open": _open,
    "solve": _solve,
    "export": _export,
    "import": _import,
    "new": _new,
    "design": _design,
    "check": _check,
}
