"""Moving, copying, mirroring, turning, scaling, repeating and pasting: a few points give a similarity."""

import itertools
from dataclasses import replace
from typing import Any

import numpy as np

from statics_core.base.entry import parse_number, parse_quantity
from statics_core.base.errors import InputError
from statics_core.base.geometry import Box, Similarity, direction_of, unit
from statics_core.base.report import Owner
from statics_core.base.text import N_, Message, _, ngettext
from statics_core.document.annotations import KINDS
from statics_core.drawing.figure import Measure
from statics_core.drawing.plate import Plate
from statics_core.drawing.viewport import Viewport
from statics_core.kit.edits import Edit

from ..canvas.snapping import Snap
from ..workspace import Workspace
from .handler import Option, same_point_twice
from .markers import strokes
from .placing import PlacingHandler

_MOST_GHOSTS = 50
_MOST_COPIES = 10_000


class TransformHandler(PlacingHandler):
    """The base of the handlers that map the selection. They hand back to selecting when they have acted."""

    keeps_selection = True
    # One for each point.
    prompts: tuple[Message, ...]
    # The name of its command, with the place {selection}.
    command: Message

    def __init__(self, workspace: Workspace, copies: bool | None) -> None:
        """Set up the tool. `copies` is how its switch starts out; with None it always copies."""
        super().__init__(workspace)
        self._copying = Option(N_("Keep the original"), "switch", copies is not False)
        self.options = () if copies is None else (self._copying,)
        self.part: Any = None
        self._annotations: list[Owner] = []

    @property
    def is_offered(self) -> bool:
        annotations = self.workspace.document.annotations
        subject = self.workspace.view.subject
        return super().is_offered and bool(subject.modifying or annotations.notes or annotations.dimensions)

    def begin(self) -> None:
        selection = self.workspace.selection
        self._annotations = [owner for owner in selection if owner.kind in KINDS]
        subject = self.workspace.view.subject
        modifying = subject.modifying
        self.part = modifying.extract(self.workspace.document.subject, selection) if modifying else None
        leaves_some = modifying is None and len(self._annotations) < len(selection)
        if leaves_some or (self.part is None and not self._annotations):
            if modifying:
                raise InputError(_("Select something first. This tool works on the selection."))
            raise InputError(
                _("In this kind of drawing, the tool works only on notes and dimensions. Drag the rest.")
            )

    @property
    def prompt(self) -> str:
        return str(self.prompts[len(self.points)])

    @property
    def origin(self) -> complex | None:
        return self.points[0] if self.points else None

    def mappings(self, *points: complex) -> list[Similarity]:
        """The similarities that the points mean, one for each copy."""
        return [Similarity(points[0], points[1])]

    def place(self, target: Snap) -> None:
        if target.point == self.origin:
            raise same_point_twice()
        if len(self.points) + 1 < len(self.prompts):
            self.points.append(target.point)
        else:
            self.carry_out(self.mappings(*self.points, target.point))

    def carry_out(self, mappings: list[Similarity]) -> None:
        """Move the selection by the first mapping, or make a copy by each."""
        workspace = self.workspace
        part = self.part
        copying = bool(self._copying.value)
        inputs = workspace.document.subject
        selection = list(workspace.selection)
        warning = ""
        modifying = workspace.view.subject.modifying
        what = ngettext("{count} object", "{count} objects", len(self._annotations))
        if modifying and part is not None:
            what = modifying.describe(part)
            if copying:
                inputs, selection, warning = modifying.insert(inputs, part, mappings, self.units)
            else:
                inputs = modifying.transform(inputs, selection, mappings[0])
        document = workspace.view.with_subject(inputs)
        annotations = document.annotations
        for owner, mapping in itertools.product(self._annotations, mappings):
            item = workspace.document.annotations.get(owner).mapped(mapping)
            annotations = annotations.add(item) if copying else annotations.put(owner, item)
        workspace.apply(
            Edit(self.command(selection=what), replace(document, annotations=annotations)), selection
        )
        if warning:
            workspace.notices.post("import", warning)
        self.points = []
        self.finished = True

    def document_changed(self) -> None:
        self.points = []
        self.finished = True

    def overlay(self, measure: Measure, viewport: Viewport, window: Box) -> Plate:
        plate = super().overlay(measure, viewport, window)
        if self.aimed is None or len(self.points) + 1 < len(self.prompts) or self.aimed.point == self.origin:
            return plate
        try:
            mappings = self.mappings(*self.points, self.aimed.point)[:_MOST_GHOSTS]
        except InputError:
            return plate
        modifying = self.workspace.view.subject.modifying
        segments = (
            modifying.segments(self.part)
            if modifying and self.part is not None
            else np.empty((0, 2), dtype=complex)
        )
        return [
            *(strokes("ghost", viewport.to_paper(mapping(segments)), window) for mapping in mappings),
            *plate,
        ]


class MoveHandler(TransformHandler):
    """Shifts the selection from one point to another."""

    command = N_("Move: {selection}")
    prompts = (
        N_("Move: click the point to take it by."),
        N_("Move: click where that point goes, or type @dx,dy."),
    )

    def enter(self, text: str) -> None:
        """A relative point needs no point to take it by."""
        if not self.points and text.strip().startswith("@"):
            self.points = [0j]
            self.last_point = 0j
        super().enter(text)


class CopyHandler(MoveHandler):
    """Shifts a copy of the selection."""

    command = N_("Copy: {selection}")
    prompts = (
        N_("Copy: click the point to take it by."),
        N_("Copy: click where that point goes, or type @dx,dy."),
    )


class ArrayHandler(MoveHandler):
    """Repeats the selection at equal steps."""

    command = N_("Array: {selection}")
    prompts = (
        N_("Array: click the point to take it by."),
        N_("Array: click where that point goes in the first copy, or type @dx,dy."),
    )

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, copies=None)
        self.count = Option(N_("Copies"), "number", 3)
        self.options = (self.count,)

    def mappings(self, *points: complex) -> list[Similarity]:
        base, first = points
        count = self.count.value
        if count % 1 or not 1 <= count <= _MOST_COPIES:
            raise InputError(
                _("The number of copies must be a whole number from 1 to {most}.", most=_MOST_COPIES)
            )
        return [Similarity(base, base + number * (first - base)) for number in range(1, int(count) + 1)]


class MirrorHandler(TransformHandler):
    """Mirrors the selection about a line through two points."""

    command = N_("Mirror: {selection}")
    prompts = (
        N_("Mirror: click a point of the mirror line."),
        N_("Mirror: click a second point of the line. Shift holds it level or upright."),
    )

    def mappings(self, *points: complex) -> list[Similarity]:
        return [Similarity.mirror(*points)]


class RotateHandler(TransformHandler):
    """Turns the selection about a centre, by a typed angle or from one point to another."""

    command = N_("Rotate: {selection}")
    prompts = (
        N_("Rotate: click the centre."),
        N_("Rotate: type the angle, or click a point to turn."),
        N_("Rotate: click where that point is to face, or type the angle."),
    )

    def factor(self, ratio: complex) -> complex:
        return complex(unit(ratio))

    def typed_factor(self, text: str) -> complex:
        return direction_of(parse_quantity(text, "angle", self.units))

    def mappings(self, *points: complex) -> list[Similarity]:
        centre, before, after = points
        return [Similarity(centre, centre, self.factor((after - centre) / (before - centre)))]

    def enter_value(self, text: str) -> None:
        if self.origin is None:
            super().enter_value(text)
        else:
            self.carry_out([Similarity(self.origin, self.origin, self.typed_factor(text))])


class ScaleHandler(RotateHandler):
    """Scales the selection about a centre, by a typed factor or from one point to another."""

    command = N_("Scale: {selection}")
    prompts = (
        N_("Scale: click the point that stays."),
        N_("Scale: type the factor, or click a point to stretch."),
        N_("Scale: click how far that point goes, or type its new distance."),
    )

    def factor(self, ratio: complex) -> complex:
        return abs(ratio)

    def typed_factor(self, text: str) -> complex:
        if len(self.points) == 2:
            factor = parse_quantity(text, "length", self.units) / abs(self.points[1] - self.points[0])
        else:
            factor = parse_number(text)
        if factor <= 0:
            raise InputError(_("The factor must be greater than zero."))
        return factor


class PasteHandler(TransformHandler):
    """Places a part from the clipboard."""

    command = N_("Paste: {selection}")
    prompts = (N_("Paste: click where its leftmost point goes, or type the point."),)

    def begin(self) -> None:
        """Nothing need be selected: the window has set `part` already."""

    def mappings(self, *points: complex) -> list[Similarity]:
        return [Similarity(complex(*min(self.workspace.view.subject.points(self.part).values())), points[0])]
