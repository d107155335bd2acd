"""Typed, frozen inputs, and a sentence for whatever does not fit them."""

import difflib
import math
import re
from collections.abc import Iterable, Iterator
from typing import Annotated, Any, TypeVar, overload

import msgspec
from msgspec import inspect

from .errors import InputError
from .text import _

LARGEST = 1e15
# Products of smaller numbers would underflow to zero, and then be divided by.
SMALLEST = 1e-60
Number = Annotated[float, msgspec.Meta(ge=-LARGEST, le=LARGEST)]
Positive = Annotated[float, msgspec.Meta(ge=1 / LARGEST, le=LARGEST)]
Amount = Annotated[float, msgspec.Meta(ge=0, le=LARGEST)]
Pair = tuple[Number, Number]
Triple = tuple[Number, Number, Number]
Name = Annotated[str, msgspec.Meta(pattern=r"\A(?!\s*\Z)[^\x00-\x1f\x7f]{1,80}\Z")]
Text = Annotated[str, msgspec.Meta(pattern=r"\A[^\x00-\x1f\x7f]{0,400}\Z")]

Digest = Annotated[str, msgspec.Meta(pattern=r"\A[0-9a-f]{64}\Z")]

_PLAINLY = {
    f"a number from {1 / LARGEST:g} to {LARGEST:g}": "more than zero, and of a sensible size",
    f"a number from 0 to {LARGEST:g}": "zero or more, and of a sensible size",
}

Path = tuple[str | int, ...]
Value = TypeVar("Value")


class Input(msgspec.Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """Base of everything that a document stores."""


class Unfit(InputError):
    """One value is not of its kind. `wanted` says what it must be, without its place in the file."""

    def __init__(self, message: str, wanted: str = "") -> None:
        super().__init__(message)
        self.wanted = wanted


Settings = TypeVar("Settings", bound=Input)


@overload
def convert(plain: Any, kind: type[Value], path: Path = ()) -> Value: ...
@overload
def convert(plain: Any, kind: Any, path: Path = ()) -> Any: ...
def convert(plain: Any, kind: Any, path: Path = ()) -> Any:
    """JSON values as a typed input, or an InputError that names the place."""
    try:
        return msgspec.convert(plain, kind)
    except (msgspec.ValidationError, OverflowError) as error:
        fault = next(_faults(plain, inspect.type_info(kind), path), f"{place(path)}: {error}.")
        raise (fault if isinstance(fault, Unfit) else InputError(fault)) from None


def flushed(plain: Any) -> Any:
    """JSON values in which every number that is too small to compute with is zero."""
    if type(plain) is dict:
        return {key: flushed(item) for key, item in plain.items()}
    if type(plain) is list:
        return list(map(flushed, plain))
    return 0.0 if type(plain) is float and 0 < abs(plain) < SMALLEST else plain


def to_plain(value: Any) -> Any:
    return msgspec.json.decode(msgspec.json.encode(value))


def checked(value: Value, *path: str | int) -> Value:
    """An input made in code, held to the same rules as one read from a file."""
    return convert(msgspec.to_builtins(value, enc_hook=float), type(value), path)


def changed(value: Settings, path: str, /, **settings: Any) -> Settings:
    """Settings with other values, checked.

    One that equals its default is that default, and so is not stored.
    """
    defaults, wanted = msgspec.structs.asdict(type(value)()), msgspec.structs.asdict(value) | settings
    return checked(
        type(value)(**{key: setting for key, setting in wanted.items() if setting != defaults[key]}), path
    )


def place(path: Path) -> str:
    """A place in the file, as in `cases/dead/2/force`. List items count from 1."""
    return "/".join(str(step + 1) if isinstance(step, int) else step for step in path) or "the document"


def suggestion(word: str, known: Iterable[str]) -> str:
    by_case = {name.lower(): name for name in known}
    close = difflib.get_close_matches(word.lower(), by_case, n=1)
    return f' (did you mean "{by_case[close[0]]}"?)' if close else ""


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A question that offers the known word nearest to a misspelt one; nothing if none is near."""
    by_case = {name.lower(): name for name in known}
    close = difflib.get_close_matches(word.lower(), by_case, n=1)
    return _("Did you mean “{word}”?", word=by_case[close[0]]) if close else ""


def shown(value: Any) -> str:
    if isinstance(value, dict):
        return "an object"
    if isinstance(value, list | tuple):
        return f"a list of {len(value)}"
    if isinstance(value, float) and not math.isfinite(value):
        return "NaN" if math.isnan(value) else "infinity"
    text = msgspec.json.encode(value).decode()
    return text if len(text) <= 40 else text[:39] + "…"


def _faults(value: Any, kind: inspect.Type, path: Path) -> Iterator[str | Unfit]:
    """msgspec leaves dictionary keys out of its messages, so the fault is looked for again here."""
    match kind:
        case inspect.UnionType():
            if value is not None:
                lists = [
                    one
                    for one in kind.types
                    if isinstance(one, inspect.TupleType | inspect.VarTupleType)
                    and isinstance(value, list | tuple)
                ]
                yield from _faults(value, (*lists, *kind.types)[0], path)
        case inspect.StructType() if isinstance(value, dict):
            yield from _struct_faults(value, kind, path)
        case inspect.DictType() if isinstance(value, dict):
            for key, item in value.items():
                if not _fits(key, kind.key_type):
                    yield f"{place(path)} has the name {shown(key)}, which must be {_wanted(kind.key_type)}."
                yield from _faults(item, kind.value_type, (*path, key))
        case inspect.VarTupleType() | inspect.ListType() if isinstance(value, list | tuple):
            fewest, most = kind.min_length or 0, kind.max_length
            if most is not None and not fewest <= len(value) <= most:
                yield f"{place(path)} must have from {fewest} to {most} entries, not {len(value)}."
            for index, item in enumerate(value):
                yield from _faults(item, kind.item_type, (*path, index))
        case inspect.TupleType() if isinstance(value, list | tuple) and len(value) == len(kind.item_types):
            for index, (item, item_kind) in enumerate(zip(value, kind.item_types, strict=True)):
                if isinstance(item_kind, inspect.TupleType):
                    yield from _faults(item, item_kind, (*path, index))
                elif not _fits(item, item_kind):
                    yield f"{place(path)} holds {shown(item)} where {_wanted(item_kind)} belongs."
        case _:
            if not _fits(value, kind):
                wanted = _wanted(kind)
                yield Unfit(
                    f"{place(path)} must be {wanted}, not {shown(value)}.", _PLAINLY.get(wanted, wanted)
                )


def _struct_faults(value: dict[str, Any], kind: inspect.StructType, path: Path) -> Iterator[str | Unfit]:
    fields = {field.encode_name: field for field in kind.fields}
    for key, item in value.items():
        if key in fields:
            yield from _faults(item, fields[key].type, (*path, key))
        else:
            yield f"{place(path)} has the unknown key {shown(key)}{suggestion(key, fields)}."
    for key, field in fields.items():
        if field.required and key not in value:
            yield f'{place(path)} lacks the key "{key}".'


def _fits(value: Any, kind: inspect.Type) -> bool:
    match kind:
        case inspect.FloatType() | inspect.IntType():
            allowed = (int, float) if isinstance(kind, inspect.FloatType) else (int,)
            low = -math.inf if kind.ge is None else kind.ge
            high = math.inf if kind.le is None else kind.le
            return type(value) in allowed and bool(low <= value <= high)
        case inspect.StrType():
            return isinstance(value, str) and bool(re.search(kind.pattern or "", value))
        case inspect.LiteralType():
            return value in kind.values
        case inspect.BoolType():
            return isinstance(value, bool)
    return isinstance(kind, inspect.AnyType)


def _wanted(kind: inspect.Type) -> str:
    match kind:
        case inspect.FloatType() | inspect.IntType():
            noun = "a number" if isinstance(kind, inspect.FloatType) else "a whole number"
            if kind.ge is None or kind.le is None:
                return noun
            return f"{noun} from {kind.ge:g} to {kind.le:g}"
        case inspect.StrType():
            return "a short text on one line"
        case inspect.LiteralType():
            return "one of " + ", ".join(map(shown, kind.values))
        case inspect.BoolType():
            return "true or false"
        case inspect.TupleType():
            items = {inspect.StrType: "names", inspect.TupleType: "points"}.get(
                type(kind.item_types[0]), "numbers"
            )
            return f"a list of {len(kind.item_types)} {items}"
        case inspect.VarTupleType() | inspect.ListType():
            return "a list"
    return "an object"
