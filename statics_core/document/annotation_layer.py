"""Notes and dimensions as a layer of the layout plan."""

from collections.abc import Collection
from typing import Any

from msgspec.structs import replace

from statics_core.base.report import Owner
from statics_core.base.rounding import tidy_point
from statics_core.base.style import Style
from statics_core.base.text import N_, _
from statics_core.base.units import Units
from statics_core.drawing.figure import Figure
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import point_entries
from statics_core.kit.inspector import Group, field_rows
from statics_core.kit.layer import Layer
from statics_core.kit.steps import Figures

from .annotations import KINDS, Annotations, Note


class AnnotationLayer(Layer):
    """The user's notes and dimensions, on top of the drawing."""

    about = {
        "note": N_("A note. Drag it, or click it and use the inspector."),
        "dimension": N_("A dimension. Drag it, or click it and use the inspector."),
    }
    deletions = {"note": N_("Delete note"), "dimension": N_("Delete dimension")}
    private_kinds = KINDS

    def __init__(self, annotations: Annotations, units: Units, style: Style) -> None:
        self._annotations = annotations
        self._units = units
        self._decimals = style.decimals

    def figures(self, step: int | None) -> Figures:
        return {"length": Figure.of(self._annotations.figure(self._units, self._decimals))}

    def can_select(self, owner: Owner) -> bool | None:
        return self._annotations.get(owner) is not None if owner.kind in KINDS else None

    def everything(self) -> list[Owner]:
        return [
            Owner(kind, name) for kind, table in KINDS.items() for name in getattr(self._annotations, table)
        ]

    def _changed(self, owner: Owner, **values: Any) -> Annotations:
        return self._annotations.put(owner, replace(self._annotations.get(owner), **values))

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        """The inspector's rows for an annotation, provided that nothing else is selected."""
        if not selection or any(owner.kind not in KINDS for owner in selection):
            return []
        owner = next(iter(selection))
        item = self._annotations.get(owner)
        rows = field_rows([item], lambda **values: self._changed(owner, **values))
        if not isinstance(item, Note):
            return [Group(_("Dimension"), rows[::-1])]
        place = point_entries(
            complex(*item.at), _("Move note"), lambda to: self._changed(owner, at=(to.real, to.imag))
        )
        return [Group(_("Note"), [*rows, *place])]

    def drag(self, grab: Grab) -> Drag | None:
        if (owner := grab.owner).kind not in KINDS:
            return None
        item = self._annotations.get(owner)
        if isinstance(item, Note):
            return Drag(
                _("Move note"), complex(*item.at), lambda to, __: self._changed(owner, at=tidy_point(to))
            )
        return Drag(
            _("Move dimension"), item.line[0], lambda to, __: self._annotations.put(owner, item.through(to))
        )

    def delete(self, selection: Collection[Owner]) -> Annotations | None:
        own = {owner for owner in selection if owner.kind in KINDS}
        return self._annotations.without(own) if own else None
