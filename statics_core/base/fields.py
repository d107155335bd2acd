"""A stored field says what it measures and what it is called. Conversion and the inspector follow from that.

thickness: Annotated[Positive, Field("length", N_("Thickness"))]
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, TypeVar, Union, get_args, get_origin, get_type_hints

from msgspec.structs import replace

from .rounding import tidy
from .schema import Input, Number, Pair, Positive, checked
from .text import Message
from .units import DIMENSIONS, Quantity, Units

Record = TypeVar("Record", bound=Input)
Measures = Quantity | tuple[Quantity, ...]


@dataclass(frozen=True, eq=False)
class Field:
    """What all numbers in a field measure, unless one further inside says otherwise.

    A tuple of quantities has one for each position of a list. None leaves it to the field that holds the
    record, as a point may lie in either plan. A field with a `label` gets a row in the inspector, where the
    `hint` stands while it is empty, and `choices` name the values that it may take.
    """

    measures: Measures | None = "text"
    label: Message | None = None
    hint: Message | None = None
    choices: Mapping[Any, Message] = field(default_factory=dict)


Length = Annotated[Number, Field("length")]
Size = Annotated[Positive, Field("length")]
Place = Annotated[Pair, Field("length")]
Force = Annotated[Pair, Field("force")]
Angle = Annotated[Number, Field("angle")]
Factor = Annotated[Number, Field("number")]


@dataclass(frozen=True)
class Declaration:
    """One field of a record, as its type declares it."""

    name: str
    field: Field
    is_optional: bool
    is_whole: bool


@cache
def _types(record: type) -> dict[str, Any]:
    return get_type_hints(record, include_extras=True)


@cache
def _unwrapped(kind: Any) -> tuple[tuple[Any, Field | None], ...]:
    """The plain types that a value of this type may have, each with the outermost Field that applies."""
    if get_origin(kind) is Annotated:
        inner, *marks = get_args(kind)
        own = next((mark for mark in reversed(marks) if isinstance(mark, Field)), None)
        return tuple((plain, own or declared) for plain, declared in _unwrapped(inner))
    if get_origin(kind) in (Union, UnionType):
        return tuple(one for arm in get_args(kind) for one in _unwrapped(arm))
    return ((kind, None),)


@cache
def declarations(record: type[Input]) -> dict[str, Declaration]:
    """The fields of a record that carry a Field, by name and in their order."""
    found = {}
    for name in record.__struct_fields__:
        arms = _unwrapped(_types(record)[name])
        plain = [kind for kind, __ in arms]
        if own := next((declared for __, declared in arms if declared), None):
            found[name] = Declaration(name, own, NoneType in plain, int in plain)
    return found


def undeclared_numbers(kind: Any, where: str = "", measures: Measures | None = None) -> Iterator[str]:
    """The places in a type at which a number does not say what it measures."""
    for plain, own in _unwrapped(kind):
        known = (own.measures if own else None) or measures
        if plain in (float, int) and known in (None, "text"):
            yield where
        elif isinstance(plain, type) and issubclass(plain, Input):
            for name in plain.__struct_fields__:
                inner = _types(plain)[name]
                yield from undeclared_numbers(inner, f"{plain.__name__}.{name}", _inherited(inner, known))
        elif get_origin(plain) in (tuple, dict):
            for item in get_args(plain):
                yield from undeclared_numbers(item, where, known)


def _inherited(kind: Any, measures: Measures | None) -> Measures | None:
    """A record's own field takes a quantity from outside only if it asks for that."""
    return measures if any(own and own.measures is None for __, own in _unwrapped(kind)) else None


def converted(record: Record, old: Units, new: Units) -> Record:
    """The same inputs in other units."""
    factors = {quantity: old.factor_to(new, quantity) for quantity in DIMENSIONS}
    result: Record = _converted(record, type(record), None, factors)
    return checked(result)


def _converted(value: Any, kind: Any, measures: Measures | None, factors: Mapping[Quantity, float]) -> Any:
    if not value or isinstance(value, str | bool):
        return value
    plain, own = _arm_for(value, kind)
    measures = (own.measures if own else None) or measures
    if isinstance(value, Input):
        changes = {
            name: _converted(getattr(value, name), inner, _inherited(inner, measures), factors)
            for name, inner in _types(type(value)).items()
        }
        return replace(value, **changes)
    if isinstance(value, dict):
        return {key: _converted(item, get_args(plain)[1], measures, factors) for key, item in value.items()}
    if isinstance(value, tuple):
        kinds = get_args(plain)
        return tuple(
            _converted(
                item,
                kinds[0] if kinds[-1] is ... else kinds[index],
                measures[index] if isinstance(measures, tuple) else measures,
                factors,
            )
            for index, item in enumerate(value)
        )
    return tidy(value * factors[measures]) if isinstance(measures, str) and measures in factors else value


def _arm_for(value: Any, kind: Any) -> tuple[Any, Field | None]:
    """Which of the types that a field allows this value has."""
    arms = _unwrapped(kind)
    return next((arm for arm in arms if isinstance(value, _class_of(arm[0]))), arms[0])


def _class_of(plain: Any) -> type | tuple[type, ...]:
    origin = get_origin(plain) or plain
    return (int, float) if origin is float else origin if isinstance(origin, type) else NoneType
