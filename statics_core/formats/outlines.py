"""From loose lines to a section: closed outlines are its parts, and those inside them are holes."""

from collections import defaultdict

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Box, Indices, Vectors
from statics_core.base.progress import Progress, unwatched
from statics_core.base.rounding import tidy_point
from statics_core.base.units import Units, counted
from statics_core.document.document import Document
from statics_core.subjects.section.model import SectionInputs, require_room, with_parts
from statics_core.subjects.section.regions import nested

from .line_ends import distinct_lines, joined_ends
from .line_work import LineWork

# Ends that miss by less than this share of the drawing's size are taken to meet.
_HAIR = 1e-5


def to_document(
    work: LineWork,
    units: Units,
    title: str = "",
    tolerance: float | None = None,
    progress: Progress = unwatched,
) -> tuple[Document, list[str]]:
    """Lines are joined only at their ends, so an outline that crosses itself stays so, and is pointed out."""
    segments = work.checked_segments()
    if not Box.around(segments).diagonal:
        raise InputError(" ".join(["there are no lines to make an outline of.", *work.notes]))
    lengths = np.abs(segments[:, 1] - segments[:, 0])
    hair = min(
        _HAIR * Box.around(segments).diagonal,
        0.1 * float(np.median(lengths[lengths > 0])) if lengths.any() else 1.0,
    )
    places, ends, _ = joined_ends(segments, max(hair if tolerance is None else tolerance, 1e-12))
    progress(0.5)
    rings, loose, tips = _rings(places, distinct_lines(ends))
    if not rings:
        where = f"; one ends at {tuple(tidy_point(tips[0]))} without meeting another" if tips else ""
        raise InputError(
            f"the lines make no closed outline{where}. Close it, or join ends within a larger tolerance."
        )
    require_room(sum(map(len, rings)))
    parts = nested([tuple(map(tidy_point, ring.tolist())) for ring in rings])
    section, holes = (
        with_parts(SectionInputs(), parts),
        counted(sum(len(part.holes) for part in parts), "hole"),
    )
    if len(parts) == 1:
        made = (
            f"Made an outline of {counted(len(parts[0].outline), 'corner')} with {holes}, in {units.length}."
        )
    else:
        made = f"Made a section of {len(parts)} separate parts with {holes}, in {units.length}."
    if loose:
        work.warnings.append(
            f"{counted(loose, 'line')} had to be left out, for closing no outline; "
            f"one is at {tuple(tidy_point(tips[0]))}."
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
            waiting += [other] * (len(neighbours[other]) == 1)
    if (fork := next((point for point, others in neighbours.items() if len(others) > 2), None)) is not None:
        raise InputError(
            f"more than two lines meet at {tuple(tidy_point(places.item(fork)))}, so "
            "the outline is not clear. Take only its layer."
        )
    rings = []
    for first in list(neighbours):
        ring, point = [], first
        while neighbours[point]:
            ring.append(point)
            neighbours[point := neighbours[ring[-1]].pop()].discard(ring[-1])
        rings += [places[ring]] * bool(ring)
    return rings, len(ends) - sum(map(len, rings)), places[tips].tolist()
