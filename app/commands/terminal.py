"""What the commands share: reading and writing documents, progress, messages and the exit status."""

import io
import sys
import time
from collections.abc import Iterable, Sequence
from pathlib import Path

from statics_core.base.errors import InputError
from statics_core.base.report import Finding, Severity
from statics_core.document.document import Document
from statics_core.document.view import View
from statics_core.formats import document_file, importing
from statics_core.formats.files import is_plain_file, read_bytes, replace_keeping, write_atomically

from .. import exporting

DONE, NOT_CARRIED, MISTAKEN, BAD_INPUT = 0, 1, 1, 2
_PATIENCE = 2.0


def set_encodings() -> None:
    """A pipe or a file gets UTF-8, whatever the locale. A terminal keeps the encoding that it can show."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")


def read(path: Path) -> Document:
    document, notices = document_file.read(path)
    for notice in notices:
        print(f"seileck: warning: {notice}", file=sys.stderr)
    return document


def write_document(document: Document, path: Path) -> str:
    """A drawing that someone has worked on is not lost to a mistyped name."""
    content = document_file.storable(document)
    old = read_bytes(path) if is_plain_file(path) else b""
    if b'"history":' in old:
        return f"Wrote {path}. The drawing that was there is now {replace_keeping(path, content, old)}."
    write_atomically(path, content)
    return f"Wrote {path}."


def check_document_name(path: Path) -> None:
    if path.suffix.lower() in (*exporting.FORMATS, *importing.DRAWINGS, *importing.TABLES):
        raise InputError(f"{path}: this command writes a document, so the name should end in .seileck.")


def show_progress(share: float) -> None:
    if sys.stderr.isatty() and time.process_time() > _PATIENCE:
        print(f"{share:4.0%}  Ctrl+C cancels" if share < 1 else " " * 20, end="\r", file=sys.stderr)


def say(text: str) -> None:
    if sys.stderr.isatty():
        print(" " * 20, end="\r", file=sys.stderr)
    print(text)


def report(path: Path, findings: Sequence[Finding]) -> int:
    for finding in findings:
        severity, text = finding.severity, finding.text
        if severity is not Severity.NOTE:
            print(
                f"seileck: {'warning: ' if severity is Severity.WARNING else ''}{path}: {text}",
                file=sys.stderr,
            )
    worst = max((finding.severity for finding in findings), default=Severity.NOTE)
    return {Severity.FAILURE: NOT_CARRIED, Severity.FAULT: BAD_INPUT}.get(worst, DONE)


def unanswered(findings: list[Finding], views: Iterable[View]) -> list[Finding]:
    """Without the failures that a construction has an answer to."""
    if all(finding.severity is not Severity.FAILURE for finding in findings):
        return findings
    answered = {
        finding
        for view in views
        if view.report.answers_failure
        for finding in view.solution.findings([view.case])
        if finding.severity is Severity.FAILURE
    }
    return [finding for finding in findings if finding not in answered]


def faults(views: Sequence[View], known: Sequence[Finding]) -> list[Finding]:
    """Why a construction that is asked for cannot be drawn. If some load case has it, that is a warning."""
    if any(finding.severity >= Severity.FAILURE for finding in known):
        return []
    found = {
        view.case: [one for one in view.report.findings if one.severity >= Severity.FAILURE] for view in views
    }
    if all(found.values()):
        return list(dict.fromkeys(one for own in found.values() for one in own))
    return [
        Finding(Severity.WARNING, f"Load case {case}: {one.text}")
        for case, own in found.items()
        for one in own
    ]
