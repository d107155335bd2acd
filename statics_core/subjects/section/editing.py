"""The tools that draw a section's outlines and holes."""

from collections.abc import Iterable

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Box, as_vectors, direction_of, nearest_on_segment
from statics_core.base.rounding import tidy_point
from statics_core.base.text import N_, _
from statics_core.kit import buttons
from statics_core.kit.edits import Edit
from statics_core.kit.tools import Bar, Button, FinishedGesture, Gesture, Menu, Tool

from .model import Ring, SectionInputs, SectionPart, part_of_rings, with_parts
from .regions import covered_parts, with_holes

# A circle is drawn as a polygon of 180 sides.
_CIRCLE = np.array([direction_of(2 * step) for step in range(180)])
# A click within this share of a ring's size is on its edge.
_ON_EDGE = 1e-4


def _ring_of(corners: Iterable[complex]) -> Ring:
    ring = part_of_rings([[tidy_point(corner) for corner in corners]]).outline
    if len(set(ring)) < 3:
        raise InputError(_("An outline or a hole needs at least three different corners."))
    return ring


def _add_hole(section: SectionInputs, ring: Ring) -> Edit:
    if not section.section.outline:
        raise InputError(_("A hole needs an outline round it. Draw that first."))
    return Edit(_("Draw a hole"), with_parts(section, with_holes(section.parts, [ring])))


def _add_outline(section: SectionInputs, ring: Ring) -> Edit:
    """Add an outline as a further part, or in place of the parts that it is drawn over."""
    parts = section.parts
    if not section.section.outline:
        return Edit(_("Draw the outline"), with_parts(section, [SectionPart(ring, section.section.holes)]))
    if not (covered := covered_parts(parts, ring)):
        return Edit(_("Draw a part"), with_parts(section, [*parts, SectionPart(ring)]))
    kept = [part for index, part in enumerate(parts) if index not in covered]
    kept.insert(
        covered[0], SectionPart(ring, tuple(hole for index in covered for hole in parts[index].holes))
    )
    remark = _("This replaced the outline that it was drawn over. Ctrl+Z brings the old one back.")
    return Edit(_("Draw the outline"), with_parts(section, kept), remark=remark)


def _circle(placed: FinishedGesture) -> Edit:
    section = placed.inputs
    centre, rim = placed.points
    ring = _ring_of(centre + abs(rim - centre) * _CIRCLE)
    return _add_hole(section, ring) if covered_parts(section.parts, ring) else _add_outline(section, ring)


def _split(placed: FinishedGesture) -> Edit:
    """Give the edge under the pointer a corner there."""
    section = placed.inputs
    point = placed.point
    if placed.joint:
        raise InputError(_("There is a corner there already."))
    for key, corners in section.rings.items():
        ring = as_vectors(corners)
        misses = np.abs(nearest_on_segment(point, ring, np.roll(ring, -1)) - point)
        if misses.min() <= _ON_EDGE * Box.around(ring).diagonal:
            index = int(misses.argmin()) + 1
            parts = list(section.parts)
            rings = list(parts[key.part].rings)
            rings[key.ring] = (*corners[:index], tidy_point(point), *corners[index:])
            parts[key.part] = part_of_rings(rings)
            return Edit(_("Add a corner"), with_parts(section, parts))
    raise InputError(_("There is no edge at that point."))


TOOLS = (
    Tool(
        buttons.OUTLINE,
        Gesture.LOOP,
        (
            N_("Outline: click its first corner, or type x,y and Enter."),
            N_(
                "Outline: click the next corner. The first corner or Esc closes it; Ctrl+Z takes a corner "
                "back."
            ),
        ),
        lambda placed: _add_outline(placed.inputs, _ring_of(placed.points)),
    ),
    Tool(
        Button("hole", N_("&Hole"), "H", Menu.DRAW, Bar.TOP, N_("Hole")),
        Gesture.LOOP,
        (
            N_("Hole: click its first corner, or type x,y and Enter."),
            N_("Hole: click the next corner. The first corner or Esc closes it; Ctrl+Z takes a corner back."),
        ),
        lambda placed: _add_hole(placed.inputs, _ring_of(placed.points)),
    ),
    Tool(
        Button("circle", N_("C&ircle"), "Q", Menu.DRAW, Bar.TOP, N_("Circle")),
        Gesture.SPAN,
        (
            N_("Circle: click its centre. It is a hole where there is material, and an outline elsewhere."),
            N_("Circle: click a point of it, or type its radius."),
        ),
        _circle,
    ),
    Tool(buttons.SPLIT, Gesture.POINT, (N_("Split: click where an edge is to get a corner."),), _split),
)
