"""Moving, copying, mirroring, turning, scaling, repeating and pasting: a few points give a similarity."""

import itertools
from dataclasses import replace
from typing import Any

import numpy as np

from statics_core.base.entry import parse_number, parse_quantity
from statics_core.base.errors import InputError
from statics_core.base.geometry import Box, Similarity, direction_of, unit
from statics_core.base.report import Owner
from statics_core.base.units import counted
from statics_core.document.annotations import KINDS
from statics_core.drawing.figure import Measure
from statics_core.drawing.plate import Plate
from statics_core.drawing.viewport import Viewport
from statics_core.kit.edits import Edit

from ..canvas.snapping import Snap
from ..workspace import Workspace
from .handler import Option
from .markers import strokes
from .placing import PlacingHandler

_MOST_GHOSTS = 50
_MOST_COPIES = 10_000


class TransformHandler(PlacingHandler):
    """`prompts` has one entry for each point. The tool hands back to selecting when it has acted."""

    keeps_selection = True
    verb = ""
    prompts: tuple[str, ...] = ()

    def __init__(self, workspace: Workspace, copies: bool | None) -> None:
        """With `copies` None the tool always copies; otherwise that is how its switch starts out."""
        super().__init__(workspace)
        self._copying = Option("Keep the original", "switch", copies is not False)
        self.options = () if copies is None else (self._copying,)
        self.part: Any = None
        self._annotations: list[Owner] = []

    @property
    def is_offered(self) -> bool:
        annotations, subject = self.workspace.document.annotations, self.workspace.view.subject
        return super().is_offered and bool(subject.modifying or annotations.notes or annotations.dimensions)

    def begin(self) -> None:
        selection = self.workspace.selection
        self._annotations = [owner for owner in selection if owner.kind in KINDS]
        subject = self.workspace.view.subject
        modifying = subject.modifying
        self.part = modifying.extract(self.workspace.document.subject, selection) if modifying else None
        leaves_some = modifying is None and len(self._annotations) < len(selection)
        if leaves_some or (self.part is None and not self._annotations):
            raise InputError(
                f"select something to {self.verb.lower()} first."
                if modifying
                else f"in a {subject.name} this is only for notes and dimensions; drag the rest."
            )

    @property
    def prompt(self) -> str:
        return f"{self.verb}: {self.prompts[len(self.points)]}"

    @property
    def origin(self) -> complex | None:
        return self.points[0] if self.points else None

    def mappings(self, *points: complex) -> list[Similarity]:
        return [Similarity(points[0], points[1])]

    def place(self, target: Snap) -> None:
        if target.point == self.origin:
            raise InputError("the points must differ.")
        if len(self.points) + 1 < len(self.prompts):
            self.points.append(target.point)
        else:
            self.carry_out(self.mappings(*self.points, target.point))

    def carry_out(self, mappings: list[Similarity]) -> None:
        workspace, part, copying = self.workspace, self.part, bool(self._copying.value)
        inputs, selection, warning = workspace.document.subject, list(workspace.selection), ""
        modifying, what = workspace.view.subject.modifying, counted(len(self._annotations), "object")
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
        workspace.apply(Edit(f"{self.verb} {what}", replace(document, annotations=annotations)), selection)
        if warning:
            workspace.notices.post("import", warning)
        self.points, self.finished = [], True

    def document_changed(self) -> None:
        self.points, self.finished = [], True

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
    prompts = ("click the point to take it by.", "click where that point goes, or type @dx,dy.")

    def __init__(self, workspace: Workspace, verb: str, copies: bool | None) -> None:
        super().__init__(workspace, copies)
        self.verb = verb

    def enter(self, text: str) -> None:
        """A relative point needs no point to take it by."""
        if not self.points and text.strip().startswith("@"):
            self.points, self.last_point = [0j], 0j
        super().enter(text)


class ArrayHandler(MoveHandler):
    prompts = (
        "click the point to take it by.",
        "click where that point goes in the first copy, or type @dx,dy.",
    )

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Array", None)
        self.count = Option("Copies", "number", 3)
        self.options = (self.count,)

    def mappings(self, *points: complex) -> list[Similarity]:
        (base, first), count = points, self.count.value
        if count % 1 or not 1 <= count <= _MOST_COPIES:
            raise InputError(f"the number of copies must be a whole number from 1 to {_MOST_COPIES:,}.")
        return [Similarity(base, base + number * (first - base)) for number in range(1, int(count) + 1)]


class MirrorHandler(TransformHandler):
    verb = "Mirror"
    prompts = (
        "click a point of the mirror line.",
        "click a second point of it; Shift holds it level or upright.",
    )

    def mappings(self, *points: complex) -> list[Similarity]:
        return [Similarity.mirror(*points)]


class RotateHandler(TransformHandler):
    verb = "Rotate"
    prompts = (
        "click the centre.",
        "type the angle, or click a point to turn.",
        "click where that point is to face, or type the angle.",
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
    verb = "Scale"
    prompts = (
        "click the point that stays.",
        "type the factor, or click a point to stretch.",
        "click how far that point goes, or type its new distance.",
    )

    def factor(self, ratio: complex) -> complex:
        return abs(ratio)

    def typed_factor(self, text: str) -> complex:
        if len(self.points) == 2:
            factor = parse_quantity(text, "length", self.units) / abs(self.points[1] - self.points[0])
        else:
            factor = parse_number(text)
        if factor <= 0:
            raise InputError("the factor must be more than zero.")
        return factor


class PasteHandler(TransformHandler):
    verb = "Paste"
    prompts = ("click where its leftmost point goes, or type the point.",)

    def begin(self) -> None:
        """The part has been handed over already."""

    def mappings(self, *points: complex) -> list[Similarity]:
        return [Similarity(complex(*min(self.workspace.view.subject.points(self.part).values())), points[0])]
