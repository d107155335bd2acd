"""Long work reports how far it is, and is stopped through the same call."""

import contextlib
from collections.abc import Callable, Iterator, Sequence
from contextvars import ContextVar
from typing import TypeVar

# Called with the share that is done. It raises Cancelled to stop the work.
Progress = Callable[[float], None]
Item = TypeVar("Item")
Result = TypeVar("Result")


def unwatched(_share: float) -> None:
    """Ignore the progress of work that nobody watches."""


def part_of(progress: Progress, start: float, end: float) -> Progress:
    """The progress of a task that takes the whole work from one share to another."""
    return lambda share: progress(start + share * (end - start))


_watcher: ContextVar[Progress] = ContextVar("watcher", default=unwatched)


@contextlib.contextmanager
def watching(progress: Progress) -> Iterator[None]:
    """Hear from long work that nobody calls by name, such as a result that is found on its first use."""
    before = _watcher.set(progress)
    try:
        yield
    finally:
        _watcher.reset(before)


def with_progress(items: Sequence[Item]) -> Iterator[Item]:
    """The items of a long piece of work. Whoever is watching is told how far it is."""
    for done, item in enumerate(items):
        _watcher.get()(done / len(items))
        yield item
    _watcher.get()(1.0)


class TakesLong(Exception):
    """Work that was begun where nobody can watch it has turned out to be long."""


def at_once(work: Callable[[], Result]) -> Result:
    """Do the work here, but raise TakesLong as soon as it starts to report progress."""

    def give_up(_share: float) -> None:
        raise TakesLong

    with watching(give_up):
        return work()
