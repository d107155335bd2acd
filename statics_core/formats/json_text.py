"""JSON as text: a reader that refuses duplicate keys, and a writer that puts one object on each line."""

import json
from collections.abc import Iterator
from typing import Any

import msgspec

from statics_core.base.errors import InputError
from statics_core.base.schema import Path, place, shown
from statics_core.base.text import _

_LARGE = 10_000
_on_one_line = json.JSONEncoder(ensure_ascii=False, allow_nan=False, check_circular=False).encode


class _Doubled(dict[str, Any]):
    """An object in which `key` stands twice."""

    key = ""


def parse(text: str) -> Any:
    """The value of a JSON text, or an InputError that names the place and the cause."""
    doubled: list[_Doubled] = []

    def make_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        result = dict(pairs)
        if len(result) == len(pairs):
            return result
        seen: set[str] = set()
        doubled.append(_Doubled(result))
        for key, __ in pairs:
            if key in seen:
                doubled[-1].key = key
            seen.add(key)
        return doubled[-1]

    try:
        value = json.loads(text, object_pairs_hook=make_object)
        if doubled:
            _refuse_doubled(value, ())
        if "\\ud" in text.lower():
            json.dumps(value, ensure_ascii=False).encode()
    except json.JSONDecodeError as error:
        raise InputError(_syntax_fault(text, error)) from None
    except UnicodeEncodeError:
        raise InputError(_("A text holds half of a \\u surrogate pair, which is no character.")) from None
    except RecursionError:
        raise InputError(_("The file is nested too deeply to be a Seileck document.")) from None
    except InputError:
        raise
    except ValueError:
        raise InputError(_("The file holds a number with too many digits.")) from None
    return value


def parse_without(text: str, key: str) -> tuple[Any, bytes]:
    """The object, and the text of one of its values. If that is large, the object has null in its place."""
    try:
        aside = bytes(msgspec.json.decode(text, type=dict[str, msgspec.Raw]).get(key, b""))
    except (ValueError, RecursionError):
        aside = b""
    is_large = len(aside) > _LARGE and aside.startswith(b"{")
    return parse(text.replace(aside.decode(), "null", 1) if is_large else text), aside


def _syntax_fault(text: str, error: json.JSONDecodeError) -> str:
    """Say why a text is not JSON."""
    if not text.strip():
        return _("The file is empty.")
    if not text.lstrip().startswith("{"):
        return _("This is not a Seileck document: it does not begin with “{brace}”.", brace="{")
    has_extra_data = error.msg == "Extra data"  # untranslated: the parser's own words
    if not text[error.pos :].strip() or (not has_extra_data and not text.rstrip().endswith("}")):
        return _(
            "The file is cut off at line {line}, column {column}.", line=error.lineno, column=error.colno
        )
    cause = error.msg.removesuffix(" at").lower()
    return _(
        "Line {line}, column {column} is not valid JSON: {cause}.",
        line=error.lineno,
        column=error.colno,
        cause=cause,
    )


def _refuse_doubled(value: Any, path: Path) -> None:
    if isinstance(value, _Doubled):
        if not path:
            raise InputError(
                _("The document has the name {name} twice. Rename one of them.", name=shown(value.key))
            )
        raise InputError(
            _(
                "The entry {place} has the name {name} twice. Rename one of them.",
                place=place(path),
                name=shown(value.key),
            )
        )
    if isinstance(value, dict | list):
        for step, item in value.items() if isinstance(value, dict) else enumerate(value):
            _refuse_doubled(item, (*path, step))


def dump(value: Any, depth: int = 0) -> str:
    """A value as JSON text, with each joint, member or load on a line of its own."""
    if not _is_table(value, depth):
        return _on_one_line(value)
    indent = "  " * (depth + 1)
    if isinstance(value, dict):
        lines = [f"{indent}{dump(key)}: {dump(item, depth + 1)}" for key, item in value.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent[2:]}}}"
    return "[\n" + ",\n".join(indent + dump(item, depth + 1) for item in value) + f"\n{indent[2:]}]"


def _is_table(value: Any, depth: int) -> bool:
    """Whether a value is written with a line for each of its items."""
    if isinstance(value, dict):
        return depth < 2 and any(isinstance(item, dict | list) for item in value.values())
    return isinstance(value, list) and depth == 2 and any(isinstance(item, dict) for item in value)


def in_pieces(value: Any, depth: int = 3) -> Iterator[str]:
    """The text that `json.dumps` gives, in pieces, so that a large result is never in memory twice.

    Down to this `depth`, an iterator of keys and values may stand for an object.
    """
    if not isinstance(value, Iterator) and not (depth > 0 and isinstance(value, dict)):
        yield json.dumps(value, allow_nan=False)
        return
    is_lazy = isinstance(value, Iterator)
    yield "{"
    for index, (key, item) in enumerate(value if isinstance(value, Iterator) else value.items()):
        yield f"{', ' if index else ''}{json.dumps(str(key))}: "
        yield from in_pieces(item, 0 if is_lazy else depth - 1)
    yield "}"
