"""The crash journal: the document as it was at the first unsaved change, then a line for each later step."""

import base64
import json
import os
from dataclasses import dataclass, replace
from pathlib import Path

import msgspec

from statics_core.base.errors import FileError, InputError
from statics_core.base.schema import Input, convert, to_plain
from statics_core.base.text import _
from statics_core.document.document import Document, from_state, history_of, with_picture
from statics_core.document.history import Command, History

from . import document_file
from .files import cause_of, write_atomically


class Origin(Input, frozen=True):
    """The file that the work belongs to, and the hash of what it held; both empty for an untitled drawing."""

    path: str = ""
    digest: str = ""


class _JournalStep(Input, frozen=True):
    """Go to `position` in the log, then carry out the `command`, if there is one."""

    position: int
    command: Command | None = None
    pictures: tuple[str, ...] = ()


@dataclass
class Journal:
    """The file in which unsaved work on one document is kept, to be brought back after a crash."""

    path: Path
    origin: Origin
    _written: Document | None = None

    def write(self, document: Document) -> None:
        """Bring the journal up to this document.

        After a failure the next call starts the journal afresh, so that no step is ever missing.
        """
        before = self._written
        self._written = None
        if before is None or (step := _step_between(before, document)) is None:
            write_atomically(
                self.path,
                _line(msgspec.structs.asdict(self.origin)) + _line(document_file.encode(document).decode()),
            )
        else:
            try:
                with self.path.open("r+b") as file:
                    file.seek(0, os.SEEK_END)
                    file.write(_line(to_plain(step)))
                    file.flush()
                    os.fsync(file.fileno())
            except OSError as error:
                raise FileError(
                    _("{file} cannot be written: {cause}.", file=self.path, cause=cause_of(error))
                ) from None
        self._written = document


def _line(value: object) -> bytes:
    return json.dumps(value).encode() + b"\n"


def _step_between(before: Document, after: Document) -> _JournalStep | None:
    """The one step that leads from one document to the other, or None if there is no such step."""
    old, new = history_of(before), history_of(after)
    if new.commands is old.commands:
        return _JournalStep(new.position)
    kept = new.position - 1
    if kept != old.position or (kept and new.commands[kept - 1] is not old.commands[kept - 1]):
        return None
    added = (content for name, content in after.pictures.items() if name not in before.pictures)
    return _JournalStep(
        kept, new.commands[kept], tuple(base64.b64encode(content).decode() for content in added)
    )


def origin_of(path: Path) -> Origin | None:
    """The file that a journal belongs to, or None if the journal cannot be read."""
    try:
        with path.open("rb") as file:
            return convert(json.loads(file.readline(100_000)), Origin)
    except (OSError, ValueError):
        return None


def replay(path: Path) -> Document:
    """The document after the last step that was written whole."""
    try:
        _origin, snapshot, *steps = path.read_bytes().split(b"\n")
        document, _notices = document_file.decode(convert(json.loads(snapshot), str).encode())
    except (OSError, ValueError) as error:
        cause = cause_of(error) if isinstance(error, OSError) else str(error).rstrip(".")
        raise InputError(_("The journal {file} cannot be read: {cause}.", file=path, cause=cause)) from None
    history = history_of(document)
    for text in steps:
        try:
            step = convert(json.loads(text), _JournalStep)
            moved = history.jump(step.position)
            if step.command:
                moved = History(moved.state, (*moved.commands[: step.position], step.command), step.position)
                moved = moved.jump(step.position + 1)
            for picture in step.pictures:
                document, _name = with_picture(document, base64.b64decode(picture))
        except ValueError:
            break
        history = moved
    return replace(from_state(history.state), history=history, pictures=document.pictures)
