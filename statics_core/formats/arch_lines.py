"""From loose lines to a vault: its outline, or its two faces, with or without joints between them."""

import itertools
from typing import Any

import numpy as np
import shapely

from ..document import Document
from ..errors import InputError
from ..geometry import Box, Vectors, as_vectors, cross
from ..progress import Progress, unwatched
from ..schema import checked
from ..subjects.masonry.stone import UNIT_WEIGHT
from ..subjects.masonry.vault.model import Vault, valid
from ..units import Units, counted, tidy_point, usual
from .line_work import LineWork, distinct_lines, joined_ends

_HAIR = 1e-5
_VOUSSOIRS = 24
# Degrees. A bend of more than this is a corner, not part of a curve.
_CORNER = 25.0


def to_document(
    work: LineWork,
    units: Units,
    title: str = "",
    tolerance: float | None = None,
    progress: Progress = unwatched,
) -> tuple[Document, list[str]]:
    segments = work.checked_segments()
    if not (size := Box.around(segments).diagonal):
        raise InputError(" ".join(["there are no lines to make an arch of.", *work.notes]))
    places, ends, _ = joined_ends(segments, max(_HAIR * size if tolerance is None else tolerance, 1e-12))
    ends = distinct_lines(ends)
    # A line that joins nothing at either end is a joint or a centre line, and no part of a face.
    segments, is_joined = places[ends], (np.bincount(ends.ravel())[ends] > 1).any(axis=1)
    progress(0.4)
    faces = _faces(segments[is_joined] if is_joined.any() else segments, work)
    inner, outer = sorted(
        (face if face[0].real < face[-1].real else face[::-1] for face in faces), key=_height
    )
    joints = _drawn_joints(segments, inner, outer)
    how = "as drawn" if len(joints) > 2 else "of equal length"
    joints = joints if len(joints) > 2 else _even_joints(inner, outer)
    if (depths := np.abs(np.diff(joints))).max() > 3 * depths.min():
        work.warnings.append(
            "The ring is more than three times as deep at one joint as at another. If this is a wall with an "
            "opening, draw the ring alone and add the wall as fill."
        )
    intrados, extrados = (tuple(map(tidy_point, face.tolist())) for face in joints.T)
    weight, width = usual(UNIT_WEIGHT, "unit weight", units), usual(1.0, "length", units)
    note = (
        f"Made an arch of {counted(len(joints) - 1, 'voussoir')} {how}, in {units.length}. It is taken to be "
        f"{units.stated(width, 'length')} wide and to weigh {units.stated(weight, 'unit weight')}."
    )
    return Document(valid(checked(Vault(intrados, extrados, width, unit_weight=weight))), title, units), [
        note,
        *work.notes,
    ]


def _points(geometry: Any) -> Vectors:
    return as_vectors(shapely.get_coordinates(geometry))


def _line(points: Vectors) -> Any:
    return shapely.linestrings(np.stack([points.real, points.imag], axis=-1))


def _height(face: Vectors) -> float:
    return float(_points(shapely.line_interpolate_point(_line(face), 0.5, normalized=True))[0].imag)


def _faces(segments: Vectors, work: LineWork) -> list[Vectors]:
    """The longer sides of the largest closed outline or, if there is none, the two longest open lines."""
    lines = shapely.multilinestrings(_line(segments))
    areas = shapely.get_parts(
        shapely.union_all(shapely.get_parts(shapely.polygonize(shapely.get_parts(shapely.node(lines)))))
    )
    areas = areas[shapely.area(areas) > 0]
    largest = areas[shapely.area(areas).argmax()] if len(areas) else None
    if largest is not None and Box.around(_points(largest)).width > 0.5 * Box.around(segments).width:
        if len(areas) > 1:
            work.warnings.append(
                f"{counted(len(areas) - 1, 'closed outline')} beside the largest had to be left out."
            )
        return _split(_points(largest.exterior)[:-1])
    if len(areas) > 1 and shapely.area(areas).min() > 0.3 * shapely.area(areas).max():
        raise InputError(f"there are {len(areas)} closed outlines; import one arch at a time, by its layer.")
    runs = sorted(shapely.get_parts(shapely.line_merge(lines)), key=lambda run: -run.length)
    if len(runs) < 2 or runs[1].length < 0.3 * runs[0].length:
        raise InputError("an arch needs a closed outline, or two lines: its intrados and its extrados.")
    return [_points(run) for run in runs[:2]]


def _split(ring: Vectors) -> list[Vectors]:
    """The springing joints are the sides between two convex corners that part the ring most evenly."""
    ring = ring if cross(ring - ring[0], np.roll(ring, -1) - ring[0]).sum() > 0 else ring[::-1]
    sides = np.roll(ring, -1) - ring
    bends, stations = np.angle(sides / np.roll(sides, 1), deg=True), np.append(0.0, np.cumsum(np.abs(sides)))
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
        raise InputError("the outline has no two straight ends that could be the springing joints.")
    one, other = max(
        pairs, key=lambda pair: abs(ring[list(pair[0])].mean().real - ring[list(pair[1])].mean().real)
    )
    return [
        np.roll(ring, -start)[: (end - start) % len(ring) + 1]
        for start, end in ((one[1], other[0]), (other[1], one[0]))
    ]


def _drawn_joints(segments: Vectors, inner: Vectors, outer: Vectors) -> Vectors:
    """Where lines lead from one face to the other, give or take a little; with both springings, in order."""
    lines, lengths = _line(segments), np.abs(np.diff(segments)).ravel()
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
    shares = np.linspace(0, 1, _VOUSSOIRS + 1)
    return np.column_stack(
        [
            _points(shapely.line_interpolate_point(_line(face), shares, normalized=True))
            for face in (inner, outer)
        ]
    )
