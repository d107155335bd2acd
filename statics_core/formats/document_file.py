"""The .seileck file: the document's state, its command log, and a hash that ties the two."""

import base64
import contextlib
import gc
import hashlib
import json
import os
import warnings
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import msgspec

from statics_core.base.errors import FileError, InputError, about
from statics_core.base.schema import Input, convert, shown, to_plain
from statics_core.base.text import _
from statics_core.document.document import Document, from_state, history_of, to_state
from statics_core.document.history import Command, History, StoredForm, fingerprint, has_fingerprint

from . import json_text
from .encodings import NOT_UNICODE, decode_text
from .files import LARGEST_FILE, read_bytes, write_atomically

FORMAT = "seileck"
VERSION = 1
_OTHER_FORMATS = {
    ".pdf",
    ".svg",
    ".png",
    ".jpg",
    ".jpeg",
    ".tex",
    ".html",
    ".dxf",
    ".dwg",
    ".csv",
    ".tsv",
    ".xlsx",
}


class _StoredLog(Input, frozen=True):
    """The history as the file holds it. Its commands stay text, over which the hash is checked."""

    hash: str
    position: int
    commands: msgspec.Raw


def load(path: str | os.PathLike[str]) -> Document:
    """Read a document. Raises InputError or FileError; warns if its history no longer applies."""
    document, notices = read(Path(path))
    for notice in notices:
        warnings.warn(notice, stacklevel=2)
    return document


def save(document: Document, path: str | os.PathLike[str]) -> None:
    """Write a document atomically. Changes made since it was loaded become one command of its history.

    Warns if the name is that of another format, such as "roof.pdf".
    """
    path = Path(path)
    write_atomically(path, storable(document))
    if path.suffix.lower() in _OTHER_FORMATS:
        warnings.warn(
            _(
                "{file} was written as a Seileck document, not as a {suffix} file. End the name in "
                ".seileck, or use `seileck export` for another format.",
                file=path,
                suffix=path.suffix,
            ),
            stacklevel=2,
        )


def storable(document: Document) -> bytes:
    """The content of a document's file, unless that would be too large to open again."""
    content = encode(document)
    if len(content) > LARGEST_FILE:
        raise FileError(
            _(
                "The file would be larger than the limit of {limit} MB. Save a copy without history.",
                limit=LARGEST_FILE >> 20,
            )
        )
    return content


def read(path: Path, content: bytes | None = None) -> tuple[Document, list[str]]:
    """The document, and what the user should be told about it. `content` is the file's, if already read."""
    with about(path):
        document, notices = decode(read_bytes(path) if content is None else content)
    return document, [_("{subject}: {message}", subject=str(path), message=notice) for notice in notices]


@contextlib.contextmanager
def _uncollected() -> Iterator[None]:
    """Pause the garbage collector.

    A long history is a million objects without a cycle, which the collector would search in vain.
    """
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@_uncollected()
def decode(content: bytes) -> tuple[Document, list[str]]:
    """The document in a file's content, and what the user should be told about it."""
    text, is_certain = decode_text(content)
    stored, log_text = json_text.parse_without(text, "history")
    _check_header(stored)
    state = {
        key: value for key, value in stored.items() if key not in ("format", "version", "history", "pictures")
    }
    document = from_state(state)
    history = History(to_state(document))
    notices = [] if is_certain else [NOT_UNICODE()]
    if "history" in stored:
        if (log := _log_for(state, log_text)) is None:
            notices.append(_("The file was edited outside Seileck, so its undo history no longer applies."))
        else:
            history = History(state, *log)
    return replace(
        document, history=history, pictures=_pictures(stored.get("pictures", {}), document)
    ), notices


@_uncollected()
def encode(document: Document) -> bytes:
    """The content of a document's file, with its history and the pictures that it still uses."""
    history = _with_script_edits(document)
    stored = {"format": FORMAT, "version": VERSION, **history.state}
    if history.commands:
        tie = fingerprint(history.state, history.position, history.commands)
        commands = to_plain(history.commands)
        stored["history"] = {"hash": tie, "position": history.position, "commands": commands}
    if document.pictures:
        mentions = json.dumps(stored)
        used = {
            name: base64.b64encode(content).decode()
            for name, content in document.pictures.items()
            if name in mentions
        }
        stored |= {"pictures": used} if used else {}
    return (json_text.dump(stored) + "\n").encode()


def _with_script_edits(document: Document) -> History:
    """The document's history, with one more command for whatever a script has changed since.

    A log's state may spell out a default that reading drops, which is no edit.
    """
    own = history_of(document)
    edited = own.record(_("Edit by script"), to_state(document))
    if edited is own or json.dumps(to_state(from_state(own.state))) == json.dumps(edited.state):
        return own
    return edited


def _pictures(stored: Any, document: Document) -> dict[str, bytes]:
    """Decode the stored pictures, and check each against its name, which is its hash."""
    pictures = {}
    for name, text in convert(stored, dict[str, str], ("pictures",)).items():
        with contextlib.suppress(ValueError):
            pictures[name] = base64.b64decode(text)
        if hashlib.sha256(pictures.get(name, b"")).hexdigest() != name:
            raise InputError(
                _(
                    "The picture at {place} is damaged: its content does not match its name.",
                    place="pictures/" + name[:12] + "…",
                )
            )
    if (underlay := document.annotations.underlay) and underlay.picture not in pictures:
        raise InputError(
            _("The entry {place} names a picture that the file does not hold.", place="underlay/picture")
        )
    return pictures


def _check_header(stored: Any) -> None:
    if not isinstance(stored, dict) or stored.get("format") != FORMAT:
        entry = f'"format": "{FORMAT}"'
        raise InputError(_("This is not a Seileck document: it lacks {entry}.", entry=entry))
    if "version" not in stored:
        raise InputError(_("The document lacks the key {key}.", key=shown("version")))
    version = stored["version"]
    if type(version) not in (int, float) or not version >= 1 or version % 1:
        raise InputError(
            _("The version must be a whole number from 1, not {version}.", version=shown(version))
        )
    if version > VERSION:
        raise InputError(
            _(
                "The file has format version {version}, and this Seileck reads up to version {newest}. "
                "Update Seileck to open it.",
                version=shown(version),
                newest=VERSION,
            )
        )


def _log_for(state: StoredForm, text: bytes) -> tuple[tuple[Command, ...], int] | None:
    """The stored commands and the position among them, or None if they do not belong to this state."""
    try:
        log = msgspec.json.decode(text, type=_StoredLog)
        commands = msgspec.json.decode(log.commands, type=tuple[Command, ...])
        is_tied = has_fingerprint(log.hash, state, log.position, log.commands)
    except (ValueError, RecursionError):
        return None
    return (commands, log.position) if is_tied and 0 <= log.position <= len(commands) else None
