"""Slips of drafting: bars on top of each other, and joints that touch a bar or nearly meet."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Indices
from statics_core.base.proximity import near_pairs

from ..analysis.truss import Truss
from ..plans.crossings import overlapping, touching

# Share of a typical bar's length.
_NEARLY = 0.01


class Slips(NamedTuple):
    """Slips in drafting, as pairs (bar, bar), (joint, bar) and (joint, joint).

    Each fault is in one of them only.
    """

    overlaps: Indices
    contacts: Indices
    near_joints: Indices


@lru_cache(maxsize=1)
def slips(truss: Truss) -> Slips:
    places = truss.places
    ends = truss.topology.ends
    none = np.empty((0, 2), dtype=np.intp)
    if not len(ends):
        return Slips(none, none, none)
    near = near_pairs(places, _NEARLY * truss.typical_length)
    if len(near):
        # A short bar between them is there on purpose.
        keys = np.array([len(places), 1])
        near = near[~np.isin(near @ keys, np.sort(ends, axis=1) @ keys)]
    try:
        overlaps, contacts = overlapping(places, ends), touching(places, ends)
    except CannotConstruct:
        return Slips(none, none, near)
    if len(contacts):
        contacts = contacts[~np.isin(contacts[:, 1], overlaps) & ~np.isin(contacts[:, 0], near)]
    return Slips(overlaps, contacts, near)
