"""Reading and replacing files, with errors that name the file and the cause."""

import contextlib
import itertools
import os
import secrets
import stat
from pathlib import Path

from statics_core.base.errors import FileError

LARGEST_FILE = 100 * 2**20


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            too_large = os.fstat(file.fileno()).st_size > LARGEST_FILE
            content = b"" if too_large else file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise FileError(f"{path}: cannot be read: {cause_of(error)}.") from None
    if too_large or len(content) > LARGEST_FILE:
        raise FileError(f"{path}: the file is larger than the limit of {LARGEST_FILE >> 20} MB.")
    return content


def write_atomically(path: Path, content: bytes) -> None:
    """Replace the file in one step: after any failure the old one is still whole."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".{target.name[:100]}.{secrets.token_hex(4)}.tmp"
    try:
        if target.exists() and not target.is_file():
            raise FileError(f"{path}: cannot be written: it is not a plain file.")
        # Renaming would replace a read-only file without complaint.
        if target.exists() and not target.stat().st_mode & stat.S_IWUSR:
            raise FileError(f"{path}: cannot be written: the file is read-only. Save under another name.")
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            with contextlib.suppress(OSError):
                draft.chmod(stat.S_IMODE(target.stat().st_mode))
        draft.replace(target)
    except OSError as error:
        raise FileError(f"{path}: cannot be written: {cause_of(error)}. Nothing was changed.") from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def replace_keeping(path: Path, content: bytes, old: bytes) -> Path:
    """Replace a file, and give the free name beside it under which its `old` content is kept."""
    names = (path.with_stem(f"{path.stem} (replaced {number})") for number in itertools.count(1))
    aside = next(name for name in names if not exists(name))
    write_atomically(aside, old)
    try:
        write_atomically(path, content)
    except (FileError, MemoryError):
        # The file is still whole, so it needs no copy.
        with contextlib.suppress(OSError):
            aside.unlink()
        raise
    return aside


def exists(path: Path) -> bool:
    """Whether a file can be found. `Path.exists` raises if its folder is closed or its name too long."""
    return os.path.exists(path)  # noqa: PTH110


def is_plain_file(path: Path) -> bool:
    """Whether a file can be found, and is neither a folder nor a device."""
    return os.path.isfile(path)  # noqa: PTH113


def is_same_file(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except OSError:
        return False


def cause_of(error: OSError) -> str:
    return (error.strerror or str(error)).lower()
