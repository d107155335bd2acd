"""Bars for a curved line: the chords between the joints that lie on it."""

from typing import NamedTuple

import numpy as np

from statics_core.base.geometry import Indices, Numbers, first_in_group
from statics_core.base.screws import length

from .line_ends import contacts

# How far a curve's pieces may lie from it, as a share of its length, with a margin.
_SAGITTA = 2e-4


class Chords(NamedTuple):
    """The chords (n, 2, 3), how many curves they stand for, and how many curves gave none."""

    segments: Numbers
    replaced: int
    unused: int


def chords_of(pieces: Numbers, curves: Indices, joints: Numbers, tolerance: float) -> Chords:
    """Replace curves by the chords between the joints that lie on them.

    `curves` has the number of each piece's curve, and `joints` are where straight lines end.

    A curve is a member if a joint lies on its way, or if both its ends are held. Any other is a symbol.
    """
    _, firsts, curves = np.unique(curves, return_index=True, return_inverse=True)
    lasts = np.append(firsts[1:], len(pieces)) - 1
    tips = np.stack([pieces[firsts, 0], pieces[lasts, 1]], axis=1)
    stations = np.append(0.0, np.cumsum(length(pieces[:, 1] - pieces[:, 0])))
    reaches = tolerance + _SAGITTA * (stations[lasts + 1] - stations[firsts])

    met = contacts(joints, pieces, reaches[curves], whole=True)
    pairs = np.unique(curves[met.lines] * len(joints) + met.points, return_inverse=True)[1]
    nearest = first_in_group(pairs, met.gaps)
    piece = met.lines[nearest]
    points = joints[met.points[nearest]]
    curve = curves[piece]
    station = stations[piece] + length(met.feet[nearest] - pieces[piece, 0])
    at_tip = length(tips[curve] - points[:, None]) <= reaches[curve, None]
    is_inner = ~at_tip.any(axis=1)

    held = np.zeros((len(tips), 2), dtype=bool)
    np.logical_or.at(held, curve, at_tip)
    held |= _meets_another(tips, np.unique(curve), tolerance)
    members = np.union1d(curve[is_inner], np.flatnonzero(held.all(axis=1)))

    owners = np.concatenate([members, curve[is_inner], members])
    corners = np.concatenate([tips[members, 0], points[is_inner], tips[members, 1]])
    order = np.lexsort(
        (np.concatenate([members * 0 - np.inf, station[is_inner], members * 0 + np.inf]), owners)
    )
    chords = np.stack([corners[order][:-1], corners[order][1:]], axis=1)[np.diff(owners[order]) == 0]
    return Chords(chords, len(members), len(tips) - len(members))


def _meets_another(tips: Numbers, touched: Indices, tolerance: float) -> np.ndarray:
    """For both ends of each curve that has a joint on it, whether another such curve ends there too."""
    from scipy.spatial import KDTree

    meets = np.zeros((len(tips), 2), dtype=bool)
    ends = tips[touched].reshape(-1, 3)
    if len(ends):
        meets[touched] = np.asarray(KDTree(ends).query(ends, 2)[0])[:, 1].reshape(-1, 2) <= tolerance
    return meets
