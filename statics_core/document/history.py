"""The command log. A command is data: its name and what it changed in the document's JSON form."""

import hashlib
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import msgspec

from statics_core.base.errors import InputError
from statics_core.base.schema import Input
from statics_core.base.text import _

StoredForm = dict[str, Any]
Run = dict[str, Any] | list[Any]
_PLACE = re.compile(r'"at": \d+(?=, "before")')
_ACCENTS = re.compile(r"[^\x00-\x7e]+")


class Splice(Input, frozen=True):
    """One change: in the object or list at `path`, the items `before`, from position `at`, became `after`.

    Objects are treated as ordered, so undoing a deletion puts the item back in its old place.
    """

    path: tuple[str, ...]
    at: int
    before: Run
    after: Run


class Command(Input, frozen=True):
    """One entry of the undo list. Its name is kept in the language in which it was recorded."""

    name: str
    changes: tuple[Splice, ...]


@dataclass(frozen=True)
class History:
    """All commands, how many of them are in effect, and the state that those lead to."""

    state: StoredForm = field(default_factory=dict)
    commands: tuple[Command, ...] = ()
    position: int = 0

    def record(self, name: str, state: StoredForm) -> "History":
        """The log with one more command; what had been undone is dropped. No change makes no command."""
        changes = tuple(_differences(self.state, state, ()))
        if not changes:
            return self
        return History(
            state, (*self.commands[: self.position], Command(str(name), changes)), self.position + 1
        )

    def jump(self, position: int) -> "History":
        """The log with this many commands in effect, reached by undoing or redoing those between."""
        state = self.state
        for command in reversed(self.commands[position : self.position]):
            for change in reversed(command.changes):
                state = _spliced(state, change.path, change.at, change.after, change.before)
        for command in self.commands[self.position : position]:
            for change in command.changes:
                state = _spliced(state, change.path, change.at, change.before, change.after)
        return History(state, self.commands, position)


def fingerprint(*values: Any) -> str:
    """A hash of JSON values that depends on their order but not on spacing or on 3 against 3.0."""
    return _digest(_canonical(msgspec.json.encode(values)))


def has_fingerprint(expected: str, state: StoredForm, position: int, commands: msgspec.Raw) -> bool:
    """Whether a stored log still belongs to the state beside it.

    Commands as Seileck wrote them are mostly canonical but for their spacing, their accents and each `at`.
    Trying that first spares a long log from being parsed again.
    """
    written = _PLACE.sub(r"\g<0>.0", msgspec.json.format(commands, indent=0).decode())
    written = written if written.isascii() else _ACCENTS.sub(lambda run: json.dumps(run[0])[1:-1], written)
    head = _canonical(msgspec.json.encode([state, position])).removesuffix("]")
    return expected == _digest(f"{head}, {written}]") or expected == fingerprint(state, position, commands)


def _canonical(text: bytes) -> str:
    return json.dumps(json.loads(text, parse_int=float), check_circular=False)


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def _differences(old: Any, new: Any, path: tuple[str, ...]) -> Iterator[Splice]:
    """The splices that turn one object or list into another."""
    if isinstance(old, list):
        yield from _list_difference(old, new, path)
        return
    if path and old == new and list(old) == list(new):
        return
    shared = [key for key in new if key in old]
    if shared != [key for key in old if key in new]:
        yield Splice(path, 0, old, new)
        return
    old_keys, new_keys = list(old), list(new)
    old_at = new_at = 0
    for key in [*shared, None]:
        old_end = len(old_keys) if key is None else old_keys.index(key, old_at)
        new_end = len(new_keys) if key is None else new_keys.index(key, new_at)
        if old_end > old_at or new_end > new_at:
            removed = {name: old[name] for name in old_keys[old_at:old_end]}
            yield Splice(path, new_at, removed, {name: new[name] for name in new_keys[new_at:new_end]})
        if key is not None and _is_table(old[key], new[key], path):
            yield from _differences(old[key], new[key], (*path, key))
        elif key is not None and old[key] != new[key]:
            yield Splice(path, new_end, {key: old[key]}, {key: new[key]})
        old_at, new_at = old_end + 1, new_end + 1


def _is_table(old: Any, new: Any, path: tuple[str, ...]) -> bool:
    """Whether a value is worth comparing item by item: a top-level object, or a changed list of objects."""
    if isinstance(old, dict):
        return isinstance(new, dict) and not path
    return (
        isinstance(old, list)
        and isinstance(new, list)
        and old != new
        and any(isinstance(item, dict) for item in old)
    )


def _list_difference(old: list[Any], new: list[Any], path: tuple[str, ...]) -> Iterator[Splice]:
    """One splice for all that lies between the common start and the common end of two lists."""
    shorter = min(len(old), len(new))
    head = next((index for index in range(shorter) if old[index] != new[index]), shorter)
    tail = next((back for back in range(shorter - head) if old[~back] != new[~back]), shorter - head)
    yield Splice(path, head, old[head : len(old) - tail], new[head : len(new) - tail])


def _spliced(table: Any, path: tuple[str, ...], at: int, expected: Run, replacement: Run) -> Any:
    """A copy of the table with one run replaced. What did not change is shared, never modified."""
    if path:
        if isinstance(table, dict) and path[0] in table:
            return {**table, path[0]: _spliced(table[path[0]], path[1:], at, expected, replacement)}
    elif isinstance(table, dict) and isinstance(expected, dict) and isinstance(replacement, dict):
        if list(expected) == list(replacement) and all(table.get(key) == expected[key] for key in expected):
            return {**table, **replacement}
        items = list(table.items())
        if items[at : at + len(expected)] == list(expected.items()):
            return dict([*items[:at], *replacement.items(), *items[at + len(expected) :]])
    elif isinstance(table, list) and table[at : at + len(expected)] == expected:
        return [*table[:at], *replacement, *table[at + len(expected) :]]
    raise InputError(_("The stored history does not match the drawing, so this step cannot be taken."))
