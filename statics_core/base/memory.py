"""Running out of memory, told as a sentence whichever library it happened in."""

import contextlib
import errno
import traceback
from collections.abc import Iterator

import numpy as np
from scipy.linalg import blas

from .errors import SeileckError
from .text import _

# These libraries raise an error of their own, which only its text tells apart: GEOS, SuperLU, the loader of
# shared libraries, and Python's threads.
_WORDS_OF_SHORTAGE = (
    "bad_alloc",
    "bad allocation",  # untranslated
    "malloc fail",  # untranslated
    "failed to map segment",  # untranslated
    "start new thread",  # untranslated
)


class OutOfMemory(SeileckError):
    """A piece of work needed more memory than there was."""

    def __init__(self) -> None:
        super().__init__(
            _("There is not enough memory for this. Close other programs, or try a smaller drawing.")
        )


def reserve_workspace() -> None:
    """Have numpy's and scipy's copies of OpenBLAS take their working memory while there still is some.

    Each takes it at its first use, and if there is none by then, it tries for ever or ends the process.
    """
    np.linalg.solve(np.eye(2), np.ones(2))
    blas.dtrsv(np.eye(2), np.ones(2))


def is_shortage(error: BaseException) -> bool:
    """Whether this error means that memory ran out."""
    if isinstance(error, SeileckError):
        return isinstance(error, OutOfMemory)
    if isinstance(error, OSError):
        return error.errno == errno.ENOMEM
    return isinstance(error, MemoryError) or any(words in str(error).lower() for words in _WORDS_OF_SHORTAGE)


@contextlib.contextmanager
def shortage_reported() -> Iterator[None]:
    """Turn a lack of memory into an error that has a message for the user."""
    try:
        yield
    except Exception as error:
        if not is_shortage(error):
            raise
        # The unfinished work hangs on the traceback, and the message needs some room too.
        traceback.clear_frames(error.__traceback__)
        raise OutOfMemory from None
