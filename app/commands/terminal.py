"""What the commands share: reading and writing documents, progress, messages and the exit status."""

import io
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import TypeVar

from statics_core.base.errors import InputError
from statics_core.base.language import ENGLISH, language, speaking
from statics_core.base.memo import forget_all
from statics_core.base.numerals import percent
from statics_core.base.report import Finding, Severity, warning
from statics_core.base.text import _
from statics_core.document.document import Document
from statics_core.document.view import View
from statics_core.formats import document_file, importing
from statics_core.formats.files import is_plain_file, read_bytes, replace_keeping, write_atomically

from .. import exporting

DONE, NOT_CARRIED, MISTAKEN, BAD_INPUT = 0, 1, 1, 2
INTERRUPTED = 130
# The seconds of work after which progress is shown.
_PATIENCE = 2.0

Result = TypeVar("Result")


def set_encodings() -> None:
    """Let a pipe or a file get UTF-8, whatever the locale. A terminal keeps the encoding that it can show."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")


def in_both_languages(work: Callable[[], Result]) -> tuple[Result, Result]:
    """Do the work in the language in use, for its messages, and in English, for JSON.

    Results hold their sentences, so nothing that was cached in one language may serve the other.
    """
    own = work()
    if language() is ENGLISH:
        return own, own
    forget_all()
    try:
        with speaking(ENGLISH):
            return own, work()
    finally:
        forget_all()


def complain(text: str) -> None:
    print(f"seileck: {text}", file=sys.stderr)


def warn(text: str) -> None:
    complain(_("warning: {text}", text=text))


def read(path: Path) -> Document:
    """Open a document, and warn of anything that had to be mended or left out."""
    document, notices = document_file.read(path)
    for notice in notices:
        warn(notice)
    return document


def write_document(document: Document, path: Path) -> str:
    """Write a document, and give a sentence that says so.

    A drawing that someone has worked on is kept under another name, so that a mistyped name does not lose it.
    """
    content = document_file.storable(document)
    old = read_bytes(path) if is_plain_file(path) else b""
    if b'"history":' in old:
        kept = replace_keeping(path, content, old)
        return _("Wrote {file}. The drawing that was there is now {kept}.", file=path, kept=kept)
    write_atomically(path, content)
    return _("Wrote {file}.", file=path)


def check_document_name(path: Path) -> None:
    """Refuse a name for a document that ends like a file of another format."""
    if path.suffix.lower() in (*exporting.FORMATS, *importing.DRAWINGS, *importing.TABLES):
        raise InputError(
            _("{file}: This command writes a document, so the name should end in .seileck.", file=path)
        )


def show_progress(share: float) -> None:
    """Show how far long work is, if a person is watching the terminal."""
    if sys.stderr.isatty() and time.process_time() > _PATIENCE:
        if share < 1:
            print(_progress_line(share), end="\r", file=sys.stderr)
        else:
            _clear_progress()


def _progress_line(share: float) -> str:
    return _("{share}  Ctrl+C cancels", share=percent(share).rjust(5))


def _clear_progress() -> None:
    print(" " * len(_progress_line(1.0)), end="\r", file=sys.stderr)


def say(text: str) -> None:
    """Print a result, over any progress that was shown."""
    if sys.stderr.isatty():
        _clear_progress()
    print(text)


def report(path: Path, findings: Sequence[Finding]) -> int:
    """Print the warnings and failures about a file, and give the exit status that the worst calls for."""
    for finding in findings:
        if finding.severity is Severity.WARNING:
            warn(f"{path}: {finding.text}")
        elif finding.severity is not Severity.NOTE:
            complain(f"{path}: {finding.text}")
    worst = max((finding.severity for finding in findings), default=Severity.NOTE)
    return {Severity.FAILURE: NOT_CARRIED, Severity.FAULT: BAD_INPUT}.get(worst, DONE)


def unanswered(findings: list[Finding], views: Iterable[View]) -> list[Finding]:
    """The findings, without the failures that a construction has an answer to."""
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
        warning(one.key, _("Load case {case}: {text}", case=case, text=one.text))
        for case, own in found.items()
        for one in own
    ]
