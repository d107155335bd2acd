"""The section itself as a layer: its outlines, holes and corners."""

import itertools
import math
from collections import defaultdict
from collections.abc import Collection
from functools import cached_property

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Similarity, Vectors, as_vectors
from statics_core.base.numerals import brief, coordinates
from statics_core.base.report import Owner
from statics_core.base.text import N_, _, paragraph
from statics_core.drawing.figure import Marks, Measure, Shape, names_of
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.inspector import Group
from statics_core.kit.layer import Drawing, Scales, Setting, Skeleton
from statics_core.kit.reports import Report

from .inspection import MOVE_RING, inspect_section
from .model import RingKey, RingWording, SectionInputs, points_of
from .modifying import chosen_corners, remove, transform
from .regions import enclosing
from .results import SolvedSection

# A ring with more edges than this has grips only where it turns sharply.
_MOST_EDGES = 60
_SHARP = math.radians(10)
_ABOUT_RING = RingWording(
    N_("The outline."), N_("Hole {hole}."), N_("Part {part}."), N_("Hole {hole} of part {part}.")
)


class SectionDrawing(Drawing[SolvedSection]):
    """The bare section with its outlines and holes, to be selected, inspected and dragged."""

    roles = {"fault": N_("Fault")}
    deletions = {"corner": N_("Delete corner"), "ring": N_("Delete outline or hole")}

    def __init__(self, results: SolvedSection, setting: Setting, scales: Scales) -> None:
        super().__init__(results, setting, scales)
        self._section = results.inputs
        self._rings = results.inputs.rings

    @property
    def skeleton(self) -> Skeleton:
        return self._skeleton

    @cached_property
    def _skeleton(self) -> Skeleton:
        counts = list(map(len, self._rings.values()))
        firsts = itertools.accumulate(counts, initial=0)
        edges = (
            (first + index, first + (index + 1) % count)
            for first, count in zip(firsts, counts, strict=False)
            for index in range(count)
        )
        return Skeleton.of(points_of(self._section), edges)

    def paint(self, canvas: Canvas) -> None:
        _draw_rings(canvas.layout, self._section)
        if self.results.fault:
            canvas.layout.dots("fault", self.results.fault.at)

    def report(self) -> Report:
        return Report([], self.results.findings([]))

    def placeholder(self, measure: Measure) -> str:
        if measure == "length":
            return _("Press B and click the corners of the outline, or import it from a DXF file.")
        if self.results.exact:
            return _("This construction needs no force plan.")
        if self.results.fault:
            return _("There is no force plan while the section is faulty.")
        return _("The strips’ areas are laid off here as forces.")

    def describe(self, owner: Owner) -> str | None:
        if owner.kind == "corner":
            return _(
                "Corner at {point} {unit}. Drag it, or click it and use the inspector.",
                point=coordinates(*(brief(value, 6) for value in points_of(self._section)[owner.name])),
                unit=self.units.length,
            )
        if owner.kind == "ring":
            name = _ABOUT_RING.about(RingKey.named(owner.name), len(self._section.parts))
            return paragraph(name, _("Drag it, or press X to give an edge a corner."))
        return None

    def everything(self) -> list[Owner]:
        return [Owner("ring", key.name) for key in self._rings]

    def can_select(self, owner: Owner) -> bool:
        if owner.kind not in ("ring", "corner"):
            return False
        ring, _slash, index = owner.name.partition("/")
        return int(index or 0) < len(self._rings.get(RingKey.named(ring), ()))

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return [inspect_section(self._section, selection)]

    def delete(self, selection: Collection[Owner]) -> SectionInputs:
        return remove(self._section, selection)

    def drag(self, grab: Grab) -> Drag:
        section = self._section
        kind, name = grab.owner
        if kind == "corner":
            command = _("Move corner")
            grip = complex(*points_of(section)[name])
        elif kind == "ring":
            command = MOVE_RING.about(RingKey.named(name), len(section.parts))
            grip = complex(*self._rings[RingKey.named(name)][0])
        else:
            raise InputError(
                _("This follows from the section. Drag a corner, an edge or the pole O of Mohr’s funicular.")
            )
        moved = list(grab.selection) if grab.owner in grab.selection else [grab.owner]
        carried = frozenset(f"{key.name}/{index}" for key, index in chosen_corners(section, moved))
        return Drag(
            command, grip, lambda to, _rounded: transform(section, moved, Similarity(grip, to)), carried
        )


def _draw_rings(sketch: Sketch, section: SectionInputs) -> None:
    """Draw the outlines and holes in batches, with a grip at each real corner."""
    layers = defaultdict[tuple[int, bool, int], dict[str, Vectors]](dict)
    # A hole is painted over its part, and a part that lies in that hole over both.
    depths = [len(around) for around in enclosing([part.outline for part in section.parts])]
    grips = []
    names: list[str] = []
    for key, corners in section.rings.items():
        ring = as_vectors(corners)
        layers[depths[key.part], key.is_hole, len(ring)][key.name] = ring
        edges = np.roll(ring, -1) - ring
        is_corner = (np.abs(np.angle(edges / np.roll(edges, 1))) > _SHARP) | (len(ring) <= _MOST_EDGES)
        grips.append(ring[is_corner])
        names += (f"{key.name}/{index}" for index in np.flatnonzero(is_corner))
    for (_depth, is_hole, _count), rings in sorted(layers.items()):
        role = "hole" if is_hole else "material"
        shapes = np.array(list(rings.values()))
        sketch.add([Marks(Shape.POLYGONS, role, shapes, kind="ring", names=names_of(*rings))], under=True)
    if names:
        sketch.add(
            [Marks(Shape.DOTS, "corner", np.concatenate(grips), kind="corner", names=names_of(*names))]
        )
