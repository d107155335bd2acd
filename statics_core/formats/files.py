"""Reading and replacing files, with errors that name the file and the cause."""

import contextlib
import errno
import itertools
import os
import secrets
import stat
from pathlib import Path

from statics_core.base.errors import FileError
from statics_core.base.text import N_, _

LARGEST_FILE = 100 * 2**20
# The system words its errors in English, whatever the language in use, so the usual ones are translated here.
_CAUSES = {
    errno.EACCES: N_("permission denied"),
    errno.EISDIR: N_("is a directory"),
    errno.ENAMETOOLONG: N_("file name too long"),
    errno.ENOENT: N_("no such file or directory"),
    errno.ENOSPC: N_("no space left on device"),
    errno.ENOTDIR: N_("not a directory"),
    errno.EROFS: N_("read-only file system"),
}


def read_bytes(path: Path) -> bytes:
    """A file's content, unless it is larger than the limit."""
    try:
        with path.open("rb") as file:
            too_large = os.fstat(file.fileno()).st_size > LARGEST_FILE
            content = b"" if too_large else file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise FileError(_("{file} cannot be read: {cause}.", file=path, cause=cause_of(error))) from None
    if too_large or len(content) > LARGEST_FILE:
        raise FileError(
            _("{file} is larger than the limit of {limit} MB.", file=path, limit=LARGEST_FILE >> 20)
        )
    return content


def write_atomically(path: Path, content: bytes) -> None:
    """Replace the file in one step: after any failure the old one is still whole."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".{target.name[:100]}.{secrets.token_hex(4)}.tmp"
    try:
        if target.exists() and not target.is_file():
            raise FileError(_("{file} cannot be written: it is not a plain file.", file=path))
        # Renaming would replace a read-only file without complaint.
        if target.exists() and not target.stat().st_mode & stat.S_IWUSR:
            raise FileError(
                _("{file} cannot be written: the file is read-only. Save under another name.", file=path)
            )
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            with contextlib.suppress(OSError):
                draft.chmod(stat.S_IMODE(target.stat().st_mode))
        draft.replace(target)
    except OSError as error:
        raise FileError(
            _("{file} cannot be written: {cause}. Nothing was changed.", file=path, cause=cause_of(error))
        ) from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def replace_keeping(path: Path, content: bytes, old: bytes) -> Path:
    """Replace a file, and give the free name beside it under which its `old` content is kept."""
    names = (
        path.with_stem(_("{name} (replaced {number})", name=path.stem, number=str(number)))
        for number in itertools.count(1)
    )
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
    """The system's own words for what went wrong, to stand after a colon."""
    if error.errno in _CAUSES:
        return _CAUSES[error.errno]()
    return (error.strerror or str(error)).lower()
