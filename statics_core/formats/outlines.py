"""From loose lines to a section: closed outlines are its parts, and those inside them are holes."""

from collections import defaultdict

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Box, Indices, Vectors
from statics_core.base.numerals import coordinates, general
from statics_core.base.progress import Progress, unwatched
from statics_core.base.rounding import tidy_point
from statics_core.base.text import _, ngettext, paragraph
from statics_core.base.units import Units
from statics_core.document.document import Document
from statics_core.subjects.section.model import SectionInputs, require_room, with_parts
from statics_core.subjects.section.regions import nested

from .line_ends import distinct_lines, joined_ends
from .line_work import LineWork

# Ends that miss by less than this share of the drawing's size are taken to meet.
_USUAL_TOLERANCE = 1e-5


def to_document(
    work: LineWork,
    units: Units,
    title: str = "",
    tolerance: float | None = None,
    progress: Progress = unwatched,
) -> tuple[Document, list[str]]:
    """Make a section of the lines, with notes on what was done.

    Lines are joined only at their ends, so an outline that crosses itself stays so, and is pointed out.
    """
    segments = work.checked_segments()
    if not Box.around(segments).diagonal:
        raise InputError(paragraph(_("There are no lines to make an outline of."), *work.notes))
    lengths = np.abs(segments[:, 1] - segments[:, 0])
    usual = min(
        _USUAL_TOLERANCE * Box.around(segments).diagonal,
        0.1 * float(np.median(lengths[lengths > 0])) if lengths.any() else 1.0,
    )
    places, ends, __ = joined_ends(segments, max(usual if tolerance is None else tolerance, 1e-12))
    progress(0.5)
    rings, loose, tips = _rings(places, distinct_lines(ends))
    if not rings:
        where = _("One ends at {point} without meeting another.", point=_written(tips[0])) if tips else ""
        raise InputError(
            paragraph(
                _("The lines make no closed outline."),
                where,
                _("Close the outline, or join ends within a larger tolerance."),
            )
        )
    require_room(sum(map(len, rings)))
    parts = nested([tuple(map(tidy_point, ring.tolist())) for ring in rings])
    section = with_parts(SectionInputs(), parts)
    holes = ngettext("{count} hole", "{count} holes", sum(len(part.holes) for part in parts))
    if len(parts) == 1:
        made = ngettext(
            "Made an outline of {count} corner with {holes}, in {unit}.",
            "Made an outline of {count} corners with {holes}, in {unit}.",
            len(parts[0].outline),
            holes=holes,
            unit=units.length,
        )
    else:
        made = ngettext(
            "Made a section of {count} separate part with {holes}, in {unit}.",
            "Made a section of {count} separate parts with {holes}, in {unit}.",
            len(parts),
            holes=holes,
            unit=units.length,
        )
    if loose:
        work.warn(
            ngettext(
                "{count} line had to be left out, since it closes no outline. It is at {point}.",
                "{count} lines had to be left out, since they close no outline. One is at {point}.",
                loose,
                point=_written(tips[0]),
            )
        )
    return Document(section, title, units), [made, *work.notes]


def _rings(places: Vectors, ends: Indices) -> tuple[list[Vectors], int, list[complex]]:
    """The closed runs, the number of lines in none, and points at which those end."""
    neighbours = defaultdict[int, set[int]](set)
    for start, end in ends.tolist():
        neighbours[start].add(end)
        neighbours[end].add(start)
    tips = [point for point, others in neighbours.items() if len(others) == 1]
    waiting = list(tips)
    while waiting:
        for other in neighbours.pop(point := waiting.pop(), ()):
            neighbours[other].discard(point)
            if len(neighbours[other]) == 1:
                waiting.append(other)
    if (fork := next((point for point, others in neighbours.items() if len(others) > 2), None)) is not None:
        raise InputError(
            _(
                "More than two lines meet at {point}, so the outline is not clear. Take only its layer.",
                point=_written(places.item(fork)),
            )
        )
    rings = []
    for first in list(neighbours):
        ring: list[int] = []
        point = first
        while neighbours[point]:
            ring.append(point)
            neighbours[point := neighbours[ring[-1]].pop()].discard(ring[-1])
        if ring:
            rings.append(places[ring])
    return rings, len(ends) - sum(map(len, rings)), places[tips].tolist()


def _written(point: complex) -> str:
    return coordinates(*(general(value, 12) for value in tidy_point(point)))
