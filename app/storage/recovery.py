"""Journalling each command as it is made, and finding the journals that a crash left behind."""

import contextlib
import hashlib
import os
import secrets
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QLockFile, QStandardPaths

from statics_core.base.errors import FileError
from statics_core.base.text import _, paragraph
from statics_core.formats import journal
from statics_core.formats.files import cause_of
from statics_core.formats.journal import Journal, Origin

from ..preferences import own_folder
from ..workspace import Workspace


def folder() -> Path:
    """The folder of the journals and the locks."""
    path = own_folder(QStandardPaths.StandardLocation.GenericDataLocation) / "unsaved"
    with contextlib.suppress(OSError):
        path.mkdir(parents=True, exist_ok=True)
    return path


def try_lock(name: str) -> tuple[QLockFile, bool]:
    """The lock, and whether a living program holds it. That of a dead one is taken over."""
    lock = QLockFile(str(folder() / f"{name}.lock"))
    lock.setStaleLockTime(0)
    return lock, not lock.tryLock(0) and lock.error() == QLockFile.LockError.LockFailedError


def lock_name(path: Path) -> str:
    return hashlib.sha256(os.fsencode(os.path.normcase(path.resolve()))).hexdigest()[:32]


class Orphan(NamedTuple):
    """A journal that no window is writing, and the file that its work belongs to."""

    path: Path
    origin: Origin

    def belongs_to(self, file: Path) -> bool:
        return bool(self.origin.path and Path(self.origin.path).resolve() == file.resolve())


def orphans() -> list[Orphan]:
    """The journals that no window is writing, the newest first."""
    found = []
    for path in folder().glob("*.journal"):
        lock, in_use = try_lock(path.stem)
        with contextlib.suppress(OSError):
            if not in_use and (origin := journal.origin_of(path)):
                found.append((path.stat().st_mtime, Orphan(path, origin)))
        lock.unlock()
    return [orphan for __, orphan in sorted(found, key=lambda entry: -entry[0])]


class Recorder:
    """Keeps the journal of one window."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._journal: Journal | None = None
        self._lock: QLockFile | None = None
        self._origin = Origin()
        self._recorded = workspace.document.history
        workspace.opened.connect(lambda: self.begin(Origin()))
        workspace.committed.connect(self._follow)

    def begin(self, origin: Origin, adopted: Path | None = None) -> None:
        """Start recording changes as unsaved work on this origin, and discard the old journal."""
        self.end()
        self._origin = origin
        self._recorded = self._workspace.document.history
        if adopted:
            self._open(adopted)

    def end(self) -> None:
        if self._journal and self._lock:
            with contextlib.suppress(OSError):
                self._journal.path.unlink()
            self._lock.unlock()
        self._journal = self._lock = None

    def _open(self, path: Path) -> Journal:
        self._lock, __ = try_lock(path.stem)
        self._journal = Journal(path, self._origin)
        return self._journal

    def _follow(self) -> None:
        if self._workspace.document.history is not self._recorded:
            self.write()

    def write(self) -> None:
        document = self._workspace.document
        notices = self._workspace.notices
        self._recorded = document.history
        try:
            (self._journal or self._open(folder() / f"{secrets.token_hex(8)}.journal")).write(document)
        except FileError as error:
            notices.post("journal", _unprotected(error))
        else:
            notices.withdraw("journal")


def _unprotected(error: FileError) -> str:
    """The warning that the journal cannot be written, with the system's reason if it gave one."""
    risk = _("Unsaved work would not survive a crash, because {folder} cannot be written.", folder=folder())
    refusal = error.__context__
    cause = _("The system says: “{cause}”.", cause=cause_of(refusal)) if isinstance(refusal, OSError) else ""
    return paragraph(risk, cause, _("Save often."))
