"""The rows of the inspector, and how a record's declared fields become rows."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from statics_core.base.errors import InputError
from statics_core.base.fields import Declaration, declarations
from statics_core.base.schema import Input
from statics_core.base.text import _
from statics_core.base.units import Quantity

from .edits import Edit


@dataclass(frozen=True)
class Property:
    """One row of the inspector. It is read-only without `change`.

    With `choices`, which give a label for each key, the value is one of those keys. An `optional` row takes
    None for an empty entry. `renames` lists the kinds of owner whose name this is, so that the selection
    can follow. A row that `varies` stands for several objects that differ in it.
    """

    label: str
    value: str | float | None
    change: Callable[[Any], Edit] | None = None
    quantity: Quantity = "text"
    choices: Mapping[str, str] = field(default_factory=dict)
    optional: bool = False
    renames: tuple[str, ...] = ()
    varies: bool = False
    hint: str = ""


class Group(NamedTuple):
    """Rows of the inspector under one heading."""

    title: str
    properties: Sequence[Property]


def field_rows(
    records: Sequence[Input], change: Callable[..., Any], *names: str, required: bool = False
) -> list[Property]:
    """The rows for the named fields of these records, or else for every field that has a label.

    The records are edited together. `change` takes the new value under the field's name, and gives the new
    inputs. A `required` row cannot be emptied, even though a file may leave its field out.
    """
    declared = declarations(type(records[0]))
    wanted = [declared[name] for name in names] or [one for one in declared.values() if one.field.label]
    rows = [_row(one, {getattr(record, one.name) for record in records}, change) for one in wanted]
    return [replace(row, optional=False, hint="") for row in rows] if required else rows


def own_fields(record: type[Input]) -> list[str]:
    """The names of the labelled fields that a record does not inherit."""
    return [
        name
        for name, one in declarations(record).items()
        if one.field.label and name in record.__annotations__
    ]


def _row(declared: Declaration, values: set[Any], change: Callable[..., Any]) -> Property:
    label = str(declared.field.label)
    choices = declared.field.choices
    by_key = {str(value): value for value in choices}

    def edit(value: Any) -> Edit:
        if choices:
            value = by_key[value]
        elif declared.is_whole and value is not None:
            if value % 1:
                raise InputError(_("“{field}” must be a whole number.", field=label))
            value = int(value)
        return Edit(_("Change “{field}”", field=label), change(**{declared.name: value}))

    common = next(iter(values)) if len(values) == 1 else None
    measures = declared.field.measures
    return Property(
        label,
        str(common) if choices and len(values) == 1 else common,
        edit,
        measures if isinstance(measures, str) else "text",
        {str(value): str(title) for value, title in choices.items()},
        optional=declared.is_optional and not choices,
        varies=len(values) > 1,
        hint=str(declared.field.hint or (_("none") if declared.is_optional else "")),
    )
