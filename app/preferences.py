"""What is remembered from one start to the next, and the folders that it is kept in."""

import contextlib
import os
from pathlib import Path
from typing import Any

import msgspec
from PySide6.QtCore import QObject, QStandardPaths, Signal

from statics_core.base.errors import FileError
from statics_core.base.style import Style
from statics_core.base.units import Units
from statics_core.formats.files import write_atomically

_MOST_RECENT = 8


def own_folder(location: QStandardPaths.StandardLocation) -> Path:
    return Path(os.environ.get("SEILECK_HOME") or Path(QStandardPaths.writableLocation(location), "seileck"))


class Remembered(msgspec.Struct, frozen=True):
    """The preferences as they are stored. `style` and `units` are those that a new drawing starts with."""

    dark: bool = False
    style: Style = Style()
    units: Units = Units()
    snaps_off: frozenset[str] = frozenset()
    recent: tuple[str, ...] = ()
    scrolling_pans: bool = False


class Preferences(QObject):
    """The remembered `values`, kept in step with their file."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._path = own_folder(QStandardPaths.StandardLocation.GenericConfigLocation) / "preferences.json"
        self.values = self._stored(Remembered())

    def _stored(self, fallback: Remembered) -> Remembered:
        try:
            return msgspec.json.decode(self._path.read_bytes(), type=Remembered)
        except (OSError, ValueError):
            return fallback

    def remember(self, **values: Any) -> None:
        """Change some values and store them. What another Seileck has stored meanwhile is kept.

        If nothing can be stored, work goes on without.
        """
        self.values = msgspec.structs.replace(self.values, **values)
        with contextlib.suppress(OSError, FileError):
            self._path.parent.mkdir(parents=True, exist_ok=True)
            stored = msgspec.structs.replace(self._stored(self.values), **values)
            write_atomically(self._path, msgspec.json.format(msgspec.json.encode(stored)))
        self.changed.emit()

    def remember_file(self, path: Path) -> None:
        # A name that is not valid Unicode cannot be written as JSON.
        if str(path).isprintable():
            known = dict.fromkeys([str(path), *self._stored(self.values).recent])
            self.remember(recent=tuple(known)[:_MOST_RECENT])
