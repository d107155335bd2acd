"""Marks that stand for the bridge's points and panels, made a batch at a time."""

from typing import Any

import numpy as np

from statics_core.base.geometry import Indices
from statics_core.drawing.figure import Marks, Shape, names_of


def numbered(
    role: str,
    starts: Any,
    ends: Any,
    kind: str,
    numbers: Indices,
    shape: Shape = Shape.LINES,
    offset: complex = 0j,
) -> Marks:
    segments = np.column_stack(np.broadcast_arrays(starts, ends)).astype(complex)
    return Marks(shape, role, segments, offset, kind, names_of(*map(str, numbers.tolist())))
