"""The inspector's groups for what every document has, whatever its subject."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, get_args

import msgspec

from .annotations import Dimension, Direction, Note, Underlay
from .document import Document, convert_units, set_style, set_title, set_underlay
from .errors import InputError
from .report import Owner
from .subjects.interface import Edit, Group, Property
from .units import ForceUnit, LengthUnit, Quantity

_SUITED = "to suit"


def of_drawing(document: Document) -> list[Group]:
    units, decimals = document.units, document.style.decimals

    def convert(length: str, force: str) -> Edit:
        return Edit(f"Convert to {length} and {force}", convert_units(document, length, force))

    def set_decimals(choice: str) -> Edit:
        return Edit("Set decimals", set_style(document, decimals=None if choice == _SUITED else int(choice)))

    properties = [
        Property("Title", document.title, lambda title: Edit("Set title", set_title(document, title))),
        Property(
            "Length", units.length, lambda unit: convert(unit, units.force), choices=get_args(LengthUnit)
        ),
        Property("Force", units.force, lambda unit: convert(units.length, unit), choices=get_args(ForceUnit)),
        Property(
            "Decimals",
            _SUITED if decimals is None else str(decimals),
            set_decimals,
            choices=(_SUITED, *"0123456789"),
        ),
    ]
    return [Group("Drawing", properties)]


def of_underlay(document: Document, underlay: Underlay) -> Group:
    corner = complex(*underlay.at)

    def entry(label: str, value: float, quantity: Quantity, changed: Callable[[float], Underlay]) -> Property:
        return Property(
            label,
            value,
            lambda typed: Edit("Adjust the picture", set_underlay(document, changed(typed))),
            quantity,
        )

    def widened(width: float) -> Underlay:
        if width <= 0:
            raise InputError("the picture's width must be more than zero.")
        return underlay.scaled(corner, width / underlay.width, corner)

    return Group(
        "Picture",
        [
            entry(
                "x", corner.real, "length", lambda x: msgspec.structs.replace(underlay, at=(x, corner.imag))
            ),
            entry(
                "y", corner.imag, "length", lambda y: msgspec.structs.replace(underlay, at=(corner.real, y))
            ),
            entry("Width", underlay.width, "length", widened),
            entry(
                "Angle", underlay.angle, "angle", lambda angle: msgspec.structs.replace(underlay, angle=angle)
            ),
        ],
    )


def of_annotation(document: Document, owner: Owner) -> Group:
    item: Note | Dimension = document.annotations.get(owner)

    def change(**values: Any) -> Edit:
        annotations = document.annotations.put(owner, msgspec.structs.replace(item, **values))
        return Edit(f"Change {owner.kind}", replace(document, annotations=annotations))

    if isinstance(item, Dimension):
        properties = [
            Property(
                "Direction",
                item.direction,
                lambda value: change(direction=value),
                choices=get_args(Direction),
            ),
            Property("Offset", item.offset, lambda value: change(offset=value), "length"),
        ]
    else:
        x, y = item.at
        properties = [
            Property("Text", item.text, lambda text: change(text=text)),
            Property("x", x, lambda value: change(at=(value, y)), "length"),
            Property("y", y, lambda value: change(at=(x, value)), "length"),
        ]
    return Group(owner.kind.capitalize(), properties)
