"""The inspector's rows for a section's parts, holes and corners, and for its strips."""

from collections.abc import Collection, Set
from functools import partial

import numpy as np

from statics_core.base.geometry import Box, Similarity, Vectors, dot
from statics_core.base.numerals import brief
from statics_core.base.report import Owner
from statics_core.base.text import N_, _, ngettext
from statics_core.kit.entries import entry, point_entries
from statics_core.kit.inspector import Group, Property, field_rows

from .model import RingWording, SectionInputs, choosing
from .modifying import CornerKey, chosen_corners, selected_rings, transform, with_moved_corners

_TITLES = RingWording(
    N_("The outline"), N_("Hole {hole}"), N_("Part {part}"), N_("Hole {hole} of part {part}")
)
MOVE_RING = RingWording(
    N_("Move the outline"),
    N_("Move hole {hole}"),
    N_("Move part {part}"),
    N_("Move hole {hole} of part {part}"),
)


def inspect_section(section: SectionInputs, selection: Collection[Owner]) -> Group:
    """The group for the selected rings or corners, or else for the strips."""
    if not (corners := chosen_corners(section, selection)):
        return Group(_("Strips"), field_rows([section.constructions], partial(choosing, section)))
    rings = section.rings
    places = np.array([complex(*rings[key][index]) for key, index in corners])
    if selected_rings(selection):
        return _rings_group(section, selection, Box.around(places))
    return _corners_group(section, corners, places)


def _corners_group(section: SectionInputs, corners: Set[CornerKey], places: Vectors) -> Group:
    def align(axis: complex, value: float) -> SectionInputs:
        return with_moved_corners(section, corners, lambda point: point + axis * (value - dot(point, axis)))

    rows = [
        entry(label, dot(places, axis).tolist(), _("Move corner"), partial(align, axis), "length")
        for label, axis in (("x", 1), ("y", 1j))
    ]
    if len(corners) == 1:
        return Group(_("Corner"), rows)
    return Group(ngettext("{count} corner", "{count} corners", len(corners)), rows)


def _rings_group(section: SectionInputs, selection: Collection[Owner], box: Box) -> Group:
    keys = selected_rings(selection)
    # Holes go with their outline, so they need no mention beside it.
    named = [key for key in keys if not key.is_hole] or list(keys)
    if len(named) == 1:
        title = _TITLES.about(named[0], len(section.parts))
        command = MOVE_RING.about(named[0], len(section.parts))
    elif named[0].is_hole:
        title = ngettext("{count} hole", "{count} holes", len(named))
        command = ngettext("Move {count} hole", "Move {count} holes", len(named))
    else:
        title = ngettext("{count} part", "{count} parts", len(named))
        command = ngettext("Move {count} part", "Move {count} parts", len(named))

    def centre(to: complex) -> SectionInputs:
        return transform(section, selection, Similarity(box.centre, to))

    size = _("{width} by {height}", width=brief(box.width, 6), height=brief(box.height, 6))
    return Group(
        title, [*point_entries(box.centre, command, centre, name=_("Middle")), Property(_("Size"), size)]
    )
