"""How a snap shows: a marker with its name, and the guide lines that led to it."""

import numpy as np

from statics_core.base.geometry import Box
from statics_core.base.text import N_
from statics_core.drawing.plate import Plate, Strokes, Text, write
from statics_core.drawing.viewport import Viewport

from ..canvas.snapping import ON_BAR, ON_LINE, Snap


def _closed(*corners: complex) -> list[tuple[complex, complex]]:
    return list(zip(corners, [*corners[1:], corners[0]], strict=True))


_PLUS = [(-1, 1), (-1j, 1j)]
_MARKERS = {
    kind: 1.5 * np.array(strokes, dtype=complex)
    for kind, strokes in {
        "joint": _closed(1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j),
        "intersection": [(-1 - 1j, 1 + 1j), (-1 + 1j, 1 - 1j)],
        "midpoint": _closed(1.2j, -1.1 - 0.7j, 1.1 - 0.7j),
        "perpendicular": [(-1 + 1j, -1 - 1j), (-1 - 1j, 1 - 1j), (-1, 0), (0, -1j)],
        ON_BAR: _closed(-1 + 1j, 1 + 1j, -1 - 1j, 1 - 1j),
        ON_LINE: _closed(-1 + 1j, 1 + 1j, -1 - 1j, 1 - 1j),
        "parallel": [(-1.1 - 0.8j, 0.1 + 0.8j), (-0.1 - 0.8j, 1.1 + 0.8j)],
        "angle": _PLUS,
        "aligned": _PLUS,
        "grid": _closed(0.6, 0.6j, -0.6, -0.6j),
    }.items()
}
# Joints and the grid need no name.
_NAMES = {
    "intersection": N_("intersection"),
    "midpoint": N_("midpoint"),
    "perpendicular": N_("perpendicular"),
    ON_BAR: N_("on bar"),
    ON_LINE: N_("on line"),
    "parallel": N_("parallel"),
    "angle": N_("angle"),
    "aligned": N_("aligned"),
}


def strokes(role: str, segments: np.ndarray, window: Box) -> Strokes:
    return Strokes(role, window.clip(segments.reshape(-1, 2))[1])


def beside(role: str, text: str, at: complex, row: int, window: Box) -> Text:
    """Text by the pointer, kept inside the window."""
    label = write(role, text, at + complex(3.5, -3.5 - 3.2 * row))
    box = Box.around(label.corners()).pushed_into(window.grown(-0.5))
    return label._replace(centre=box.centre, masked=True)


def marker(snap: Snap | None, viewport: Viewport, window: Box, row: int = 0) -> Plate:
    if snap is None or not snap.kind:
        return []
    at = viewport.to_paper(snap.point)
    plate: Plate = [
        strokes("guide", viewport.to_paper(np.array(snap.guides, dtype=complex)), window),
        Strokes("snap", at + _MARKERS[snap.kind]),
    ]
    if name := _NAMES.get(snap.kind):
        plate.append(beside("snap-text", str(name), at, row, window))
    return plate
