"""The command line. Qt is imported only by the commands that need it."""

import argparse
import contextlib
import io
import json
import os
import sys
from collections.abc import Iterator, Sequence
from importlib import metadata
from pathlib import Path

from statics_core.document import Document, set_sheet, solve
from statics_core.drawing.paper import PAPERS, parse_scale
from statics_core.errors import InputError, SeileckError
from statics_core.formats import document_file
from statics_core.formats.text_report import table_text
from statics_core.report import Finding, Severity
from statics_core.view import View

from . import examples, exporting, system

DONE, NOT_CARRIED, BAD_INPUT = 0, 1, 2


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    parser, commands = _parser()
    if not words or (words[0] not in commands and not words[0].startswith("-")):
        words.insert(0, "open")
    options = parser.parse_args(words)
    try:
        status: int = options.run(options)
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


def _parser() -> tuple[argparse.ArgumentParser, list[str]]:
    parser = argparse.ArgumentParser(
        prog="seileck",
        description=(
            "Graphic statics: force plans and funicular polygons. Without a command the window opens."
        ),
        epilog="Exit status: 0 done, 1 a load case cannot be carried, 2 bad input or usage.",
    )
    parser.add_argument("--version", action="version", version=f"seileck {metadata.version('seileck')}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)

    window = commands.add_parser("open", help="open the window; the word may be left out: seileck [FILE]")
    window.add_argument("file", nargs="?", type=Path, metavar="FILE")
    window.set_defaults(run=_open)

    solving = commands.add_parser("solve", help="print bar forces and reactions")
    solving.add_argument("file", type=Path, metavar="FILE")
    solving.add_argument(
        "--json", action="store_true", help="print JSON, with force plan and funicular polygon"
    )
    solving.add_argument("--case", metavar="C", help="only this load case")
    solving.set_defaults(run=_solve)

    export = commands.add_parser("export", help="write the sheet, to scale; needs no display")
    export.add_argument("file", type=Path, metavar="FILE")
    export.add_argument(
        "-o", "--output", type=Path, required=True, metavar="OUT", help=" ".join(exporting.FORMATS)
    )
    export.add_argument("--case", metavar="C", help="the load case (default: the first)")
    export.add_argument("--paper", type=str.capitalize, choices=list(PAPERS))
    export.add_argument("--scale", metavar="1:N", help="the length scale (default: the largest that fits)")
    export.add_argument("--force-scale", type=float, metavar="F", help="force units per cm")
    export.add_argument("--show", metavar="NAME", help="the construction: force-plan or funicular")
    export.set_defaults(run=_export)
    return parser, list(commands.choices)


def _read(path: Path) -> Document:
    document, notices = document_file.read(path)
    for notice in notices:
        print(f"seileck: warning: {notice}", file=sys.stderr)
    return document


@contextlib.contextmanager
def _about(path: Path) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _report(path: Path, findings: Sequence[Finding]) -> int:
    for severity, text in findings:
        if severity is not Severity.NOTE:
            print(
                f"seileck: {'warning: ' if severity is Severity.WARNING else ''}{path}: {text}",
                file=sys.stderr,
            )
    return NOT_CARRIED if any(finding.severity is Severity.FAILURE for finding in findings) else DONE


def _solve(options: argparse.Namespace) -> int:
    document = _read(options.file)
    solution = solve(document)
    cases = solution.cases if options.case is None else [options.case]
    with _about(options.file):
        findings = solution.findings(cases)
    if options.json:
        print(json.dumps(solution.to_dict(options.case), allow_nan=False))
    else:
        _print_tables(document, [View(document, case, solution=solution) for case in cases], findings)
    return _report(options.file, findings)


def _print_tables(document: Document, views: list[View], findings: list[Finding]) -> None:
    notes = [finding.text for finding in findings if finding.severity is Severity.NOTE]
    print("\n".join([document.title or "Untitled", *notes]))
    if not views:
        print("There are no loads yet.")
    for view in views:
        presentation = view.presentation
        if any(finding.severity is Severity.FAILURE for finding in presentation.findings):
            print(f"\nLoad case {presentation.case}: cannot be carried")
        else:
            print(f"\nLoad case {presentation.case} (tension is positive)")
            print(*(f"\n{table_text(table)}" for table in presentation.tables if len(table.names)), sep="\n")


def _export(options: argparse.Namespace) -> int:
    exporting.check_format(options.output)
    scale = None if options.scale is None else parse_scale(options.scale)
    if options.force_scale is not None and not 0 < options.force_scale < 1e15:
        raise InputError(f"--force-scale must be a number above zero, not {options.force_scale:g}.")
    settings = {"paper": options.paper, "scale": scale, "force_scale": options.force_scale}
    document = set_sheet(
        _read(options.file), **{key: value for key, value in settings.items() if value is not None}
    )
    with _about(options.file):
        view = View(document, options.case)
        if options.show is not None:
            view = View(view.with_construction(options.show), options.case, solution=view.solution)
        sheet = view.sheet()
    written = exporting.export(sheet, options.output)
    print(
        f"Wrote {', '.join(map(str, written))} ({', '.join([document.sheet.paper, *sheet.scales.values()])})."
    )
    warnings = [Finding(Severity.WARNING, text) for text in sheet.warnings]
    return _report(options.file, [*view.presentation.findings, *warnings])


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
