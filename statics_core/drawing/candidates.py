"""The places that a label could take, each with a penalty for being less than ideal."""

from typing import Any, NamedTuple

import numpy as np

from statics_core.base.geometry import Flags, Numbers, Vectors, dot, unit

_WAYS = np.exp(1j * np.radians([135, 45, 225, 315, 90, 180, 0, 270, 112, 68, 158, 22, 202, 338, 248, 292]))
_RING_WAYS = np.tile(_WAYS, 5)
_RING_GAPS = np.repeat([0.9, 2.2, 5.0, 9.0, 14.0], len(_WAYS))
_RING_PENALTIES = np.repeat([0.0, 5.0, 22.0, 30.0, 40.0], len(_WAYS))
# The point of a label's box that faces its anchor, as shares of the box's half size.
_RING_EDGES = np.clip(1.5 * _RING_WAYS.real, -1, 1) + 1j * np.clip(1.5 * _RING_WAYS.imag, -1, 1)
_NEEDS_LEADER = 3.0
_DOUBT = 60.0

_SHARES = np.repeat([0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9], 2)
_SIDES = np.resize([1j, -1j], len(_SHARES))
_BESIDE_LINE = 0.65
_NUDGES = np.concatenate([[0], 0.5 * _WAYS[:8], _WAYS[:8]])
_LARGEST_NUDGE = 2.5


class Candidates(NamedTuple):
    """The places that a batch of labels could take: a row for each label and a column for each place.

    A place with a leader points at the anchor.
    """

    centres: Vectors
    alongs: Vectors
    penalties: Numbers
    has_leader: Flags
    anchors: Vectors


def around(anchors: Vectors, half_sizes: Vectors, towards: Vectors, crowded: bool) -> Candidates:
    """Places in rings round a point. In a crowd a leader would be of no help, so only near ones are tried."""
    tried = slice(8 if crowded else None)
    ways = _RING_WAYS[tried]
    gaps = _RING_GAPS[tried]
    edges = _RING_EDGES[tried]
    centres = anchors[:, None] + gaps * ways
    centres += half_sizes.real[:, None] * edges.real + 1j * (half_sizes.imag[:, None] * edges.imag)
    penalties = _RING_PENALTIES[tried] - 4 * dot(towards[:, None], ways)
    return Candidates(centres, np.ones_like(anchors), penalties, gaps > _NEEDS_LEADER, anchors)


def is_upside_down(alongs: Any) -> Any:
    return alongs.real + 1e-3 * alongs.imag < 0


def along(segments: Vectors, half_sizes: Vectors, towards: Vectors, level: bool) -> Candidates:
    """Places beside a line and, unless `level`, parallel to it, readable from below or from the right."""
    spans = segments[:, 1] - segments[:, 0]
    alongs = unit(spans)
    alongs = np.where(is_upside_down(alongs), -alongs, alongs)
    depths = half_sizes.imag
    if level:
        depths = half_sizes.real * np.abs(alongs.imag) + half_sizes.imag * np.abs(alongs.real)
    normals = alongs[:, None] * _SIDES
    centres = segments[:, :1] + _SHARES * spans[:, None] + normals * (depths[:, None] + _BESIDE_LINE)
    overhang = half_sizes.real[:, None] - np.minimum(_SHARES, 1 - _SHARES) * np.abs(spans)[:, None]
    penalties = 30 * np.abs(_SHARES - 0.5) + 8 * np.maximum(overhang, 0) + (_SIDES.imag < 0)
    penalties = penalties - 3 * dot(towards[:, None], normals)
    alongs = np.ones_like(alongs) if level else alongs
    return Candidates(centres, alongs, penalties, np.zeros(len(_SHARES), dtype=bool), segments[:, 0])


def on(segments: Vectors) -> Candidates:
    """Places that break the line, so that no doubt is left which of several close lines is meant."""
    shares = _SHARES[::2]
    centres = segments[:, :1] + shares * (segments[:, 1:] - segments[:, :1])
    no_leader = np.zeros(len(shares), dtype=bool)
    return Candidates(
        centres, np.ones(len(segments), dtype=complex), 10 * np.abs(shares - 0.5), no_leader, segments[:, 0]
    )


def doubts(options: Candidates, half_sizes: Vectors, dots: Vectors) -> Numbers:
    """A penalty for the places without a leader that are as near to another dot as to their own."""
    apart = np.abs(options.anchors[:, None] - dots)
    labels, others = np.nonzero(
        (apart > 0.05) & (apart < 2 * np.abs(half_sizes[:, None]) + 2 * _NEEDS_LEADER)
    )

    def distances(points: Vectors) -> Numbers:
        offsets = points[:, None] - options.centres[labels]
        half = half_sizes[labels, None]
        return np.hypot(
            np.maximum(np.abs(offsets.real) - half.real, 0), np.maximum(np.abs(offsets.imag) - half.imag, 0)
        )

    others_at = distances(dots[others])
    rows, places = np.nonzero(
        (others_at < distances(options.anchors[labels]) + 0.5) & (~options.has_leader | (others_at < 1))
    )
    penalties = np.zeros(options.centres.shape)
    penalties[labels[rows], places] = _DOUBT
    return penalties


def inside(anchors: Vectors, half_sizes: Vectors, rooms: Numbers, crowded: bool) -> Candidates:
    """Places on the anchor, or nudged within the free room; with too little room, outside on a leader."""
    play = rooms - half_sizes.imag
    centres = anchors[:, None] + np.clip(play, 0, _LARGEST_NUDGE)[:, None] * _NUDGES
    penalties = 3 * np.abs(_NUDGES) + np.where(play < -0.3 * half_sizes.imag, np.inf, 0.0)[:, None]
    no_leader = np.zeros(len(_NUDGES), dtype=bool)
    if crowded or play.min() > 0:
        return Candidates(centres, np.ones_like(anchors), penalties, no_leader, anchors)
    outside = around(anchors, half_sizes, np.zeros_like(anchors), crowded)
    far = outside.has_leader
    return Candidates(
        np.hstack([centres, outside.centres[:, far]]),
        outside.alongs,
        np.hstack([penalties, outside.penalties[:, far] + 30]),
        np.concatenate([no_leader, far[far]]),
        anchors,
    )
