"""The errors that Seileck raises on purpose. Each message is a sentence for the user."""

import contextlib
from collections.abc import Iterator

from .text import Filled, _, places_of


class SeileckError(Exception):
    """Base of every error that has a message fit for the user."""


class InputError(SeileckError, ValueError):
    """A file, an edit or a typed value is not acceptable."""


class FileError(SeileckError):
    """A file could not be read or written."""


class Cancelled(SeileckError):
    """The user stopped a long piece of work."""


class CannotCarry(SeileckError):
    """Forces were asked for in a load case that has no equilibrium."""


class CannotConstruct(SeileckError):
    """The forces exist, but this construction of them does not."""


class SolverFailed(SeileckError):
    """A numerical method gave no answer. That says nothing about whether the structure stands."""


@contextlib.contextmanager
def about(subject: object) -> Iterator[None]:
    """Put the name of the file or value before any complaint about it."""
    try:
        yield
    except (InputError, CannotConstruct) as error:
        message = Filled(_("{subject}: {message}", subject=str(subject), message=str(error)))
        message.places = places_of(error)
        raise (InputError if isinstance(error, InputError) else CannotConstruct)(message) from None
