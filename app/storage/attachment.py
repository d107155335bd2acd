"""The file that a window's drawing belongs to, and whether someone else has it open or has changed it."""

import contextlib
import hashlib
from pathlib import Path

from PySide6.QtCore import QLockFile

from statics_core.base.errors import FileError
from statics_core.formats.files import read_bytes
from statics_core.formats.journal import Origin

from .recovery import lock_name, try_lock


def digest_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


class Attachment:
    """A window's hold on its file. `digest` is that of the content that it last read or wrote."""

    def __init__(self, path: Path, digest: str) -> None:
        self.path = path.absolute()
        self.digest = digest
        self._lock: QLockFile
        self._lock, self.open_elsewhere = try_lock(lock_name(path))
        self._last_look: object = None

    @property
    def origin(self) -> Origin:
        return Origin(str(self.path), self.digest)

    def release(self) -> None:
        self._lock.unlock()

    def was_touched(self) -> bool:
        """Whether the file's date or size differs from the last time that this was asked."""
        look = None
        with contextlib.suppress(OSError):
            status = self.path.stat()
            look = status.st_mtime_ns, status.st_size
        touched = look != self._last_look
        self._last_look = look
        return touched

    def foreign_content(self) -> bytes | None:
        """What the file holds, if that is not what this window knows of it."""
        try:
            content = read_bytes(self.path)
        except FileError:
            return None
        return None if digest_of(content) == self.digest else content
