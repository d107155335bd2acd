"""Remembering the last few results, so that a drag redoes only what it changed."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar
from weakref import WeakSet

import numpy as np

Value = TypeVar("Value")
_ALL: WeakSet["Memo[Any]"] = WeakSet()


class Memo(Generic[Value]):
    """A small cache of values by key. Arrays and tuples in a key are compared by content, all else by
    identity.
    """

    def __init__(self, size: int = 4) -> None:
        self._size = size
        self._entries: list[tuple[tuple[Any, ...], Value]] = []
        _ALL.add(self)

    def find(self, *key: Any) -> Value | None:
        for known, value in self._entries:
            if all(map(_same, known, key)):
                return value
        return None

    def keep(self, value: Value, *key: Any) -> Value:
        others = [entry for entry in self._entries if not all(map(_same, entry[0], key))]
        self._entries = [(key, value), *others[: self._size - 1]]
        return value

    def get(self, make: Callable[[], Value], *key: Any) -> Value:
        """The value that is kept under this key, or else a newly made one."""
        value = self.find(*key)
        return self.keep(make(), *key) if value is None else value

    def clear(self) -> None:
        self._entries = []


def forget_all() -> None:
    """Empty every cache."""
    for memo in _ALL:
        memo.clear()


def _same(first: Any, second: Any) -> bool:
    if first is second:
        return True
    if isinstance(first, np.ndarray):
        return first.shape == second.shape and bool(first.tobytes() == second.tobytes())
    return isinstance(first, tuple | int) and bool(first == second)
