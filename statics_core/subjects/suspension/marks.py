"""Marks that stand for the bridge's points and panels, made a batch at a time."""

import numpy as np
from numpy.typing import ArrayLike

from statics_core.base.geometry import Indices
from statics_core.drawing.figure import Marks, Shape, names_of


def numbered(
    role: str,
    starts: ArrayLike,
    ends: ArrayLike,
    kind: str,
    numbers: Indices,
    shape: Shape = Shape.LINES,
    offset: complex = 0j,
) -> Marks:
    """Segments from the starts to the ends, owned by the things of this kind that have these numbers."""
    segments = np.column_stack(np.broadcast_arrays(starts, ends)).astype(complex)
    return Marks(shape, role, segments, offset, kind, names_of(*map(str, numbers.tolist())))
