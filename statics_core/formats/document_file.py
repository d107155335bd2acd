"""The .seileck file: the document's state, its command log, and a hash that ties the two."""

import os
import warnings
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..document import Document, from_state, history_of, record, to_state
from ..errors import InputError
from ..history import Command, History, State, fingerprint
from ..schema import Input, convert, shown, to_plain
from . import json_text
from .files import read_bytes, write_atomically

FORMAT = "seileck"
VERSION = 1


class _StoredLog(Input, frozen=True):
    hash: str
    position: int
    commands: tuple[Command, ...]


def load(path: str | os.PathLike[str]) -> Document:
    """Read a document. Raises InputError or FileError; warns if its history no longer applies."""
    document, notices = read(Path(path))
    for notice in notices:
        warnings.warn(notice, stacklevel=2)
    return document


def save(document: Document, path: str | os.PathLike[str]) -> None:
    """Write a document atomically. Changes made since it was loaded become one command of its history."""
    write_atomically(Path(path), encode(document))


def read(path: Path) -> tuple[Document, list[str]]:
    """The document, and what the user should be told about it."""
    try:
        document, notices = decode(read_bytes(path))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return document, [f"{path}: {notice}" for notice in notices]


def decode(content: bytes) -> tuple[Document, list[str]]:
    stored = json_text.parse(content)
    _check_header(stored)
    state = {key: value for key, value in stored.items() if key not in ("format", "version", "history")}
    document = from_state(state)
    history, notices = History(to_state(document)), []
    if "history" in stored:
        log = _log_for(state, stored["history"])
        if log is None:
            notices.append("the file was edited outside Seileck, so its undo history no longer applies.")
        else:
            history = History(history.state, log.commands, log.position)
    return replace(document, history=history), notices


def encode(document: Document) -> bytes:
    history = history_of(record(document, document, "Edit by script"))
    stored = {"format": FORMAT, "version": VERSION, **history.state}
    if history.commands:
        commands = to_plain(history.commands)
        tie = fingerprint(history.state, history.position, commands)
        stored["history"] = {"hash": tie, "position": history.position, "commands": commands}
    return (json_text.dump(stored) + "\n").encode()


def _check_header(stored: Any) -> None:
    if not isinstance(stored, dict) or stored.get("format") != FORMAT:
        raise InputError(f'this is not a Seileck document: it lacks "format": "{FORMAT}".')
    if "version" not in stored:
        raise InputError('the document lacks the key "version".')
    version = stored["version"]
    if type(version) not in (int, float) or not version >= 1 or version % 1:
        raise InputError(f"version must be a whole number from 1, not {shown(version)}.")
    if version > VERSION:
        raise InputError(
            f"the file has format version {shown(version)}, and this Seileck reads up to {VERSION}; "
            "update Seileck to open it."
        )


def _log_for(state: State, stored: Any) -> _StoredLog | None:
    try:
        log = convert(stored, _StoredLog)
    except InputError:
        return None
    tied = log.hash == fingerprint(state, log.position, stored["commands"])
    return log if tied and 0 <= log.position <= len(log.commands) else None
