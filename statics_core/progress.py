"""Long work reports how far it is, and is stopped through the same call."""

from collections.abc import Callable

# Called with the share that is done. It raises Cancelled to stop the work.
Progress = Callable[[float], None]


def unwatched(_share: float) -> None:
    """For work that nobody watches."""


def part_of(progress: Progress, start: float, end: float) -> Progress:
    return lambda share: progress(start + share * (end - start))
