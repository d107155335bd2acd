"""The errors that Seileck raises on purpose. Each message is a sentence for the user."""


class SeileckError(Exception):
    """Base of every error that has a message fit for the user."""


class InputError(SeileckError, ValueError):
    """A file, an edit or a typed value is not acceptable."""


class FileError(SeileckError):
    """A file could not be read or written."""


class CannotCarry(SeileckError):
    """Forces were asked for in a load case that has no equilibrium."""


class CannotConstruct(SeileckError):
    """The forces exist, but this construction of them does not."""
