"""Typed, frozen inputs, and a sentence for whatever does not fit them."""

import difflib
import math
import re
from collections.abc import Iterable, Iterator
from typing import Annotated, Any, NamedTuple, TypeVar, overload

import msgspec
from msgspec import inspect

from .errors import InputError
from .numerals import fixed, general, in_a_row
from .text import N_, Message, _, paragraph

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

_DIGEST_PATTERN = r"\A[0-9a-f]{64}\Z"
Digest = Annotated[str, msgspec.Meta(pattern=_DIGEST_PATTERN)]

# The keys and list positions that lead to a value. It may begin with a title, such as "Load at C".
Path = tuple[str | int, ...]
Value = TypeVar("Value")

_FILE_KEY = re.compile("[a-z_]+")
_LONGEST_SHOWN = 40
_MOST_ITEMS_SHOWN = 4


class Input(msgspec.Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """Base of everything that a document stores."""


class Rule(NamedTuple):
    """What a value must be. The sentence has the places {what} and {value}, and one for each limit."""

    key: str
    sentence: Message
    limits: dict[str, object] = {}

    def broken_by(self, what: str, value: str) -> str:
        return self.sentence(what=what, value=value, **self.limits)


class Unfit(InputError):
    """One value breaks a rule of its field. The message names the value by its path."""

    def __init__(self, message: str, rule: Rule) -> None:
        super().__init__(message)
        self.rule = rule

    def __reduce__(self) -> tuple[type["Unfit"], tuple[str, Rule]]:
        return Unfit, (str(self), self.rule)

    def said_of(self, label: str, typed: str) -> str:
        """The same complaint about a labelled field, and the text that was typed into it."""
        return self.rule.broken_by(_("“{title}”", title=label), typed)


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
        where = _Where.at(path)
        fault = next(_faults(plain, inspect.type_info(kind), where), None)
        if fault is None and isinstance(error.__cause__, InputError):
            fault = error.__cause__
        raise fault or InputError(
            _("{what} cannot be read: {cause}.", what=str(where), cause=error)
        ) from None


def flushed(plain: Any) -> Any:
    """JSON values in which every number that is too small to compute with is zero."""
    if type(plain) is dict:
        return {key: flushed(item) for key, item in plain.items()}
    if type(plain) is list:
        return list(map(flushed, plain))
    return 0.0 if type(plain) is float and 0 < abs(plain) < SMALLEST else plain


def to_plain(value: Any) -> Any:
    """An input as the dictionaries, lists and numbers that JSON holds."""
    return msgspec.json.decode(msgspec.json.encode(value))


def checked(value: Value, *path: str | int) -> Value:
    """An input made in code, held to the same rules as one read from a file."""
    return convert(msgspec.to_builtins(value, enc_hook=float), type(value), path)


def changed(value: Settings, path: str, /, **settings: Any) -> Settings:
    """Settings with other values, checked.

    One that equals its default is that default, and so is not stored.
    """
    defaults = msgspec.structs.asdict(type(value)())
    wanted = msgspec.structs.asdict(value) | settings
    differing = {key: setting for key, setting in wanted.items() if setting != defaults[key]}
    return checked(type(value)(**differing), path)


def place(path: Path) -> str:
    """A place in the file, as in `cases/dead/2/force`. List items count from 1."""
    return "/".join(str(step + 1) if isinstance(step, int) else step for step in path) or _("The document")


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A question that offers the known word nearest to a misspelt one; nothing if none is near."""
    by_case = {name.lower(): name for name in known}
    close = difflib.get_close_matches(word.lower(), by_case, n=1)
    return _("Did you mean “{word}”?", word=by_case[close[0]]) if close else ""


def shown(value: object) -> str:
    """A value from a file or a script, short enough to stand in a message."""
    if isinstance(value, list | tuple):
        items = [
            "[…]" if isinstance(item, list | tuple) else shown(item) for item in value[:_MOST_ITEMS_SHOWN]
        ]
        if len(value) > _MOST_ITEMS_SHOWN:
            items.append("…")
        return f"[{in_a_row(items)}]"
    if isinstance(value, dict):
        return "{…}"
    if isinstance(value, float):
        return "NaN" if math.isnan(value) else general(value, 15).replace("inf", "∞")
    text = msgspec.json.encode(value, enc_hook=repr).decode()
    if isinstance(value, int):
        text = text.replace("-", "−")
    return text if len(text) <= _LONGEST_SHOWN else text[: _LONGEST_SHOWN - 1] + "…"


class _Where(NamedTuple):
    """A value's place: a path in the file, or a path within a thing that has a title."""

    title: str
    path: Path

    @staticmethod
    def at(path: Path) -> "_Where":
        if path and isinstance(path[0], str) and not _FILE_KEY.fullmatch(path[0]):
            return _Where(path[0], path[1:])
        return _Where("", path)

    def inside(self, step: str | int) -> "_Where":
        # To the user, a titled point is one value and not a list.
        is_bare_title = self.title and not self.path
        return self if is_bare_title and isinstance(step, int) else _Where(self.title, (*self.path, step))

    def __str__(self) -> str:
        if not self.title:
            return place(self.path)
        if not self.path:
            return _("“{title}”", title=self.title)
        return _("{key} of “{title}”", key=place(self.path), title=self.title)


def _faults(value: Any, kind: inspect.Type, where: _Where) -> Iterator[InputError]:
    """Find what does not fit. msgspec has found it too, but leaves dictionary keys out of its messages."""
    is_list = isinstance(value, list | tuple)
    match kind:
        case inspect.UnionType():
            if value is not None:
                lists = [
                    one for one in kind.types if isinstance(one, inspect.TupleType | inspect.VarTupleType)
                ]
                yield from _faults(value, lists[0] if is_list and lists else kind.types[0], where)
        case inspect.StructType() if isinstance(value, dict):
            yield from _struct_faults(value, kind, where)
        case inspect.DictType() if isinstance(value, dict):
            for key, item in value.items():
                if rule := _broken_rule(key, kind.key_type):
                    name = _("A name in {what}", what=str(where))
                    yield Unfit(rule.broken_by(name, shown(key)), rule)
                yield from _faults(item, kind.value_type, where.inside(key))
        case inspect.VarTupleType() | inspect.ListType() if is_list:
            fewest, most = kind.min_length or 0, kind.max_length
            if most is not None and not fewest <= len(value) <= most:
                yield InputError(
                    _(
                        "{what} must have from {fewest} to {most} entries, not {count}.",
                        what=str(where),
                        fewest=fewest,
                        most=most,
                        count=len(value),
                    )
                )
            for index, item in enumerate(value):
                yield from _faults(item, kind.item_type, where.inside(index))
        case inspect.TupleType() if is_list and len(value) == len(kind.item_types):
            for index, (item, item_kind) in enumerate(zip(value, kind.item_types, strict=True)):
                yield from _faults(item, item_kind, where.inside(index))
        case _:
            if rule := _broken_rule(value, kind):
                # 3.0 is refused where 3 is wanted, so the message must tell them apart.
                looks_whole = rule.key == "whole" and isinstance(value, float) and value.is_integer()
                yield Unfit(
                    rule.broken_by(str(where), fixed(value, 1) if looks_whole else shown(value)), rule
                )


def _struct_faults(value: dict[str, Any], kind: inspect.StructType, where: _Where) -> Iterator[InputError]:
    fields = {field.encode_name: field for field in kind.fields}
    for key, item in value.items():
        if key in fields:
            yield from _faults(item, fields[key].type, where.inside(key))
        else:
            unknown = _("{what} has the unknown key {key}.", what=str(where), key=shown(key))
            yield InputError(paragraph(unknown, did_you_mean(str(key), fields)))
    for key, field in fields.items():
        if field.required and key not in value:
            yield InputError(_("{what} lacks the key {key}.", what=str(where), key=shown(key)))


def _broken_rule(value: object, kind: inspect.Type) -> Rule | None:
    """The rule that a single value breaks, if any. A list or record that comes here has the wrong shape."""
    match kind:
        case inspect.AnyType():
            return None
        case inspect.FloatType() | inspect.IntType():
            return _broken_number_rule(value, kind)
        case inspect.StrType():
            return _broken_text_rule(value, kind.pattern or "")
        case inspect.LiteralType():
            known: dict[str, object] = {"known": ", ".join(map(shown, kind.values))}
            choice = Rule("choice", N_("{what} must be one of {known}, not {value}."), known)
            return None if value in kind.values else choice
        case inspect.BoolType():
            flag = Rule("flag", N_("{what} must be true or false, not {value}."))
            return None if isinstance(value, bool) else flag
        case inspect.TupleType():
            match kind.item_types[0]:
                case inspect.StrType():
                    sentence = N_("{what} must be a list of {count} names, not {value}.")
                case inspect.TupleType():
                    sentence = N_("{what} must be a list of {count} points, not {value}.")
                case _:
                    sentence = N_("{what} must be a list of {count} numbers, not {value}.")
            return Rule("list", sentence, {"count": len(kind.item_types)})
        case inspect.VarTupleType() | inspect.ListType():
            return Rule("list", N_("{what} must be a list, not {value}."))
    return Rule("object", N_("{what} must be an object with keys, not {value}."))


def _broken_text_rule(value: object, pattern: str) -> Rule | None:
    if isinstance(value, str) and re.search(pattern, value):
        return None
    if pattern == _DIGEST_PATTERN:
        return Rule("digest", N_("{what} must be the SHA-256 of a picture, not {value}."))
    if isinstance(value, str) and not value.strip(" "):
        return Rule("empty", N_("{what} must not be empty."))
    return Rule("text", N_("{what} must be a short text on one line, not {value}."))


def _broken_number_rule(value: Any, kind: inspect.FloatType | inspect.IntType) -> Rule | None:
    is_whole = isinstance(kind, inspect.IntType)
    if is_whole and type(value) is not int:
        return Rule("whole", N_("{what} must be a whole number, not {value}."))
    if type(value) not in (int, float) or (type(value) is float and math.isnan(value)):
        return Rule("number", N_("{what} must be a number, not {value}."))
    low = next((limit for limit in (kind.ge, kind.gt) if limit is not None), -math.inf)
    high = next((limit for limit in (kind.le, kind.lt) if limit is not None), math.inf)
    if low <= value <= high and value not in (kind.gt, kind.lt):
        return None
    limits: dict[str, object] = {"low": general(low), "high": general(high)}
    if high >= LARGEST:
        # Limits this wide only keep the arithmetic sound, and would tell the user nothing.
        if value <= 0 < low <= 1 / LARGEST:
            return Rule("positive", N_("{what} must be greater than zero, not {value}."))
        if value < 0 == low:
            return Rule("not-negative", N_("{what} must be zero or more, not {value}."))
        if value < low and low > 1 / LARGEST:
            return Rule("range", N_("{what} must be at least {low}, not {value}."), limits)
        return Rule("size", N_("{what} must be of a sensible size, not {value}."))
    if is_whole:
        sentence = N_("{what} must be a whole number from {low} to {high}, not {value}.")
    elif kind.gt is not None and kind.lt is not None:
        sentence = N_("{what} must be greater than {low} and less than {high}, not {value}.")
    elif kind.gt is not None:
        sentence = N_("{what} must be greater than {low} and at most {high}, not {value}.")
    elif kind.lt is not None:
        sentence = N_("{what} must be at least {low} and less than {high}, not {value}.")
    else:
        sentence = N_("{what} must be a number from {low} to {high}, not {value}.")
    return Rule("range", sentence, limits)
