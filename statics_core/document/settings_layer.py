"""The inspector's groups for what every document has, whatever its subject."""

from collections.abc import Collection
from typing import get_args

from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.report import Owner
from statics_core.base.text import _
from statics_core.base.units import ForceUnit, LengthUnit
from statics_core.kit.edits import Edit
from statics_core.kit.entries import entry, point_entries
from statics_core.kit.inspector import Group, Property
from statics_core.kit.layer import Layer

from .annotations import Underlay
from .document import Document, convert_units, set_style, set_title, set_underlay

_AUTOMATIC = "automatic"


class SettingsLayer(Layer):
    """The paper under everything: the drawing's title and units, and a picture that is traced over."""

    def __init__(self, document: Document) -> None:
        self._document = document

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        if selection:
            return []
        underlay = self._document.annotations.underlay
        return [self._drawing(), self._picture(underlay)] if underlay else [self._drawing()]

    def _drawing(self) -> Group:
        document = self._document
        units = document.units
        decimals = document.style.decimals

        def convert(length: str, force: str) -> Edit:
            name = _("Convert to {length} and {force}", length=length, force=force)
            return Edit(name, convert_units(document, length, force))

        def set_decimals(choice: str) -> Edit:
            return Edit(
                _("Set decimals"), set_style(document, decimals=None if choice == _AUTOMATIC else int(choice))
            )

        rows = [
            Property(
                _("Title"), document.title, lambda title: Edit(_("Set title"), set_title(document, title))
            ),
            Property(
                _("Length"),
                units.length,
                lambda unit: convert(unit, units.force),
                choices={unit: unit for unit in get_args(LengthUnit)},
            ),
            Property(
                _("Force"),
                units.force,
                lambda unit: convert(units.length, unit),
                choices={unit: unit for unit in get_args(ForceUnit)},
            ),
            Property(
                _("Decimals"),
                _AUTOMATIC if decimals is None else str(decimals),
                set_decimals,
                choices={_AUTOMATIC: _("to suit")} | {digit: digit for digit in "0123456789"},
            ),
        ]
        return Group(_("Drawing"), rows)

    def _picture(self, underlay: Underlay) -> Group:
        document = self._document
        corner = complex(*underlay.at)
        command = _("Adjust the picture")

        def move(to: complex) -> Document:
            return set_underlay(document, replace(underlay, at=(to.real, to.imag)))

        def widen(width: float) -> Document:
            if width <= 0:
                raise InputError(_("The width of the picture must be greater than zero."))
            return set_underlay(document, underlay.scaled(corner, width / underlay.width, corner))

        def turn(angle: float) -> Document:
            return set_underlay(document, replace(underlay, angle=angle))

        rows = [
            *point_entries(corner, command, move),
            entry(_("Width"), [underlay.width], command, widen, "length"),
            entry(_("Angle"), [underlay.angle], command, turn, "angle"),
        ]
        return Group(_("Picture"), rows)
