"""From loose lines to a vault: its outline, or its two faces, with or without joints between them."""

import itertools
import math
from typing import Any

import numpy as np
import shapely

from statics_core.base.errors import InputError
from statics_core.base.geometry import Box, Vectors, as_vectors, cross, dot, unit
from statics_core.base.progress import Progress, unwatched
from statics_core.base.rounding import tidy_point
from statics_core.base.schema import checked
from statics_core.base.text import _, ngettext, paragraph
from statics_core.base.units import Units, rounded_default
from statics_core.document.document import Document
from statics_core.subjects.masonry.stone import UNIT_WEIGHT
from statics_core.subjects.masonry.vault.model import Vault, VaultInputs, changed_vault, valid, with_joints

from .line_ends import distinct_lines, joined_ends
from .line_work import LineWork

# Ends that miss by less than this share of the drawing's size are taken to meet.
_USUAL_TOLERANCE = 1e-5
_VOUSSOIRS = 24
# A survey with more points on a face than this is a scan, whose points are too dense to be joints.
_MOST_PAIRS = 200
# Degrees. A bend of more than this is a corner, not part of a curve.
_CORNER = 25.0


class ThicknessWanted(InputError):
    """The lines give only one face of an arch, and no thickness was given with them."""


def to_document(
    work: LineWork,
    units: Units,
    title: str = "",
    tolerance: float | None = None,
    progress: Progress = unwatched,
    thickness: float | None = None,
) -> tuple[Document, list[str]]:
    """Make a vault of the lines, with notes on what was done.

    With a `thickness`, one line is enough: it is the intrados.
    """
    segments = work.checked_segments()
    if not (size := Box.around(segments).diagonal):
        raise InputError(paragraph(_("There are no lines to make an arch of."), *work.notes))
    if thickness is not None and thickness <= 0:
        raise InputError(_("The thickness must be greater than zero."))
    if work.is_survey:
        faces = work.runs
    else:
        places, ends, __ = joined_ends(
            segments, max(_USUAL_TOLERANCE * size if tolerance is None else tolerance, 1e-12)
        )
        ends = distinct_lines(ends)
        # A line that joins nothing at either end is a joint or a centre line, and no part of a face.
        segments = places[ends]
        is_joined = (np.bincount(ends.ravel())[ends] > 1).any(axis=1)
        faces = _faces(segments[is_joined] if is_joined.any() else segments, work)
    progress(0.4)
    faces = [face if face[0].real < face[-1].real else face[::-1] for face in faces]
    if len(faces) == 1:
        if thickness is None:
            raise ThicknessWanted(
                _(
                    "An arch needs a closed outline, or two lines: its intrados and its extrados. With the "
                    "intrados alone, give its thickness."
                )
            )
        faces.append(_extrados_over(faces[0], thickness))
        work.notes.append(_("Took the one line as the intrados."))
    elif thickness is not None:
        work.warn(_("The thickness was not used, since both faces are given."))
    inner, outer = sorted(faces, key=_height)
    if len(joints := _drawn_joints(segments, inner, outer)) > 2 and not work.is_survey:
        note = ngettext(
            "Made an arch of {count} voussoir as drawn, in {unit}.",
            "Made an arch of {count} voussoirs as drawn, in {unit}.",
            len(joints) - 1,
            unit=units.length,
        )
    elif work.is_survey and len(inner) == len(outer) <= _MOST_PAIRS:
        joints = _joints_through(inner, outer)
        note = ngettext(
            "Made an arch of {count} voussoir with a joint at each point, in {unit}.",
            "Made an arch of {count} voussoirs with a joint at each point, in {unit}.",
            len(joints) - 1,
            unit=units.length,
        )
    else:
        joints = _even_joints(inner, outer)
        note = ngettext(
            "Made an arch of {count} voussoir of equal length, in {unit}.",
            "Made an arch of {count} voussoirs of equal length, in {unit}.",
            len(joints) - 1,
            unit=units.length,
        )
    if (depths := np.abs(np.diff(joints))).max() > 3 * depths.min():
        work.warn(
            _(
                "The ring is more than three times as deep at one joint as at another. If this is a wall "
                "with an opening, draw the ring alone and add the wall as fill."
            )
        )
    intrados, extrados = (tuple(map(tidy_point, face.tolist())) for face in joints.T)
    weight = rounded_default(UNIT_WEIGHT, "unit weight", units)
    width = rounded_default(1.0, "length", units)
    vault = valid(checked(Vault(intrados, extrados, width, unit_weight=weight)))
    return Document(vault, title, units), [note, *work.notes]


def assumptions(inputs: VaultInputs, units: Units) -> str:
    """A sentence on the width and the weight that an imported arch is given, since its lines have neither."""
    vault = inputs.vault
    return _(
        "The arch is taken to be {width} wide and to weigh {weight}.",
        width=units.stated(vault.width, "length"),
        weight=units.stated(vault.unit_weight, "unit weight"),
    )


def in_place_of(old: VaultInputs, imported: VaultInputs) -> tuple[VaultInputs, list[str]]:
    """The old vault with the imported ring. Fill and loads stay only if that stands where the old one did."""
    ring = imported.vault.joints
    notes = []
    if not Box.around(ring.outline).within(Box.around(old.vault.joints.outline)):
        if old.vault.fill or old.vault.loads:
            notes.append(_("Removed the fill and the loads, since the new arch stands elsewhere."))
        old = changed_vault(old, fill=None, loads=(), travelling=None)
    return with_joints(changed_vault(old, through=None), ring.inner, ring.outer), notes


def _points(geometry: Any) -> Vectors:
    return as_vectors(shapely.get_coordinates(geometry))


def _line(points: Vectors) -> Any:
    return shapely.linestrings(np.stack([points.real, points.imag], axis=-1))


def _height(face: Vectors) -> float:
    """The height of a face at its middle."""
    return float(_points(shapely.line_interpolate_point(_line(face), 0.5, normalized=True))[0].imag)


def _faces(segments: Vectors, work: LineWork) -> list[Vectors]:
    """The longer sides of the largest closed outline or, if there is none, one or two long open lines."""
    lines = shapely.multilinestrings(_line(segments))
    # A union cuts the lines at their crossings. `shapely.node` may never finish where they nearly overlap.
    pieces = shapely.get_parts(shapely.union_all(lines))
    areas = shapely.get_parts(shapely.union_all(shapely.get_parts(shapely.polygonize(pieces))))
    areas = areas[shapely.area(areas) > 0]
    largest = areas[shapely.area(areas).argmax()] if len(areas) else None
    if largest is not None and Box.around(_points(largest)).width > 0.5 * Box.around(segments).width:
        if len(areas) > 1:
            work.warn(
                ngettext(
                    "{count} closed outline beside the largest had to be left out.",
                    "{count} closed outlines beside the largest had to be left out.",
                    len(areas) - 1,
                )
            )
        return _split(_points(largest.exterior)[:-1])
    if len(areas) > 1 and shapely.area(areas).min() > 0.3 * shapely.area(areas).max():
        raise InputError(
            ngettext(
                "There is {count} closed outline. Import one arch at a time, by its layer.",
                "There are {count} closed outlines. Import one arch at a time, by its layer.",
                len(areas),
            )
        )
    runs = sorted(shapely.get_parts(shapely.line_merge(lines)), key=lambda run: -run.length)
    if not runs:
        raise InputError(_("Every line is shorter than the tolerance. Choose a smaller one."))
    return [_points(run) for run in runs[:2] if run.length >= 0.3 * runs[0].length]


def _split(ring: Vectors) -> list[Vectors]:
    """Cut a closed outline into its two faces, at the springing joints.

    Those are short sides between two convex corners, as far apart along the span as can be found.
    """
    ring = ring if cross(ring - ring[0], np.roll(ring, -1) - ring[0]).sum() > 0 else ring[::-1]
    sides = np.roll(ring, -1) - ring
    bends = np.angle(sides / np.roll(sides, 1), deg=True)
    stations = np.append(0.0, np.cumsum(np.abs(sides)))
    corners = np.flatnonzero(bends > _CORNER).tolist()
    ends = [
        (start, end)
        for start, end in zip(corners, np.roll(corners, -1).tolist(), strict=True)
        if (stations[end] - stations[start]) % stations[-1] <= 1.001 * abs(ring[end] - ring[start])
    ]
    ends = sorted(
        ends,
        key=lambda end: (
            -(bends[end[0]] + bends[end[1]]) + 1e-3 * abs(ring[end[1]] - ring[end[0]]) / stations[-1]
        ),
    )[:8]
    pairs = [(one, other) for one, other in itertools.combinations(ends, 2) if len({*one, *other}) == 4]
    if not pairs:
        raise InputError(_("The outline has no two straight ends that could be the springing joints."))
    one, other = max(
        pairs, key=lambda pair: abs(ring[list(pair[0])].mean().real - ring[list(pair[1])].mean().real)
    )
    return [
        np.roll(ring, -start)[: (end - start) % len(ring) + 1]
        for start, end in ((one[1], other[0]), (other[1], one[0]))
    ]


def _drawn_joints(segments: Vectors, inner: Vectors, outer: Vectors) -> Vectors:
    """The joints that are drawn as lines from one face to the other, with both springings, in order."""
    lines = _line(segments)
    lengths = np.abs(np.diff(segments)).ravel()
    links = [_points(shapely.shortest_line(_line(face), lines)).reshape(-1, 2) for face in (inner, outer)]
    gaps = np.maximum(*(np.abs(np.diff(link)).ravel() for link in links))
    joints = np.column_stack([link[:, 0] for link in links])
    feet = shapely.points(joints[:, 0].real, joints[:, 0].imag)
    stations = shapely.line_locate_point(_line(inner), feet, normalized=True)
    is_across = (gaps < 0.05 * lengths) & (np.abs(np.diff(joints)).ravel() > 0.6 * lengths)
    across = np.flatnonzero(is_across & (np.abs(stations - 0.5) < 0.5 - 1e-4))
    across = across[np.unique(stations[across].round(5), return_index=True)[1]]
    return np.concatenate([[[inner[0], outer[0]]], joints[across], [[inner[-1], outer[-1]]]])


def _even_joints(inner: Vectors, outer: Vectors) -> Vectors:
    """Joints that divide both faces into equal lengths."""
    shares = np.linspace(0, 1, _VOUSSOIRS + 1)
    return np.column_stack(
        [
            _points(shapely.line_interpolate_point(_line(face), shares, normalized=True))
            for face in (inner, outer)
        ]
    )


def _extrados_over(inner: Vectors, thickness: float) -> Vectors:
    """The line that keeps this distance above a face that runs from left to right."""
    normals = 1j * unit(np.diff(inner))
    before, after = np.append(normals[0], normals), np.append(normals, normals[-1])
    return np.asarray(inner + thickness * (before + after) / np.maximum(1 + dot(before, after), 0.5))


def _joints_through(inner: Vectors, outer: Vectors) -> Vectors:
    """A joint through each pair of points, and as many evenly between them as make a usual ring."""
    between = math.ceil(_VOUSSOIRS / (len(inner) - 1))
    stations = np.arange(between * (len(inner) - 1) + 1) / between
    return np.column_stack([np.interp(stations, np.arange(len(face)), face) for face in (inner, outer)])
