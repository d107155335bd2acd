"""The footing from the side, with its loads."""

import numpy as np

from statics_core.base.geometry import as_vectors
from statics_core.base.report import Owner
from statics_core.base.units import Units
from statics_core.drawing.sketch import Sketch
from statics_core.drawing.symbols import BAND_HEIGHT, arrow_ray, band, couple, push

from .model import Footing, corners_of

_HALF_COLUMN = 1.2


def side_view(sketch: Sketch, footing: Footing, units: Units, reference: float) -> None:
    corners = corners_of(footing)
    outline = as_vectors(list(corners.values()))
    if footing.thickness:
        sketch.area("material", outline)
    else:
        sketch.lines("beam", outline)
    for name, corner in zip(corners, outline.tolist(), strict=True):
        sketch.dots("corner", corner, Owner("corner", name))
    _line_loads(sketch, footing, units)
    for number, load in enumerate(footing.loads, 1):
        at, force, owner = complex(*load.at), complex(*load.force), Owner("column", str(number))
        foot = complex(min(max(at.real, footing.left), footing.right), footing.top)
        if footing.height_of(load) > 0:
            sides = _HALF_COLUMN * np.array([-1, 1, 1, -1])
            sketch.area("material", at.real + 1j * np.repeat([footing.top, at.imag], 2), owner, sides)
        if abs(foot.real - at.real) > 1e-9 * footing.length:
            sketch.lines("bar", [foot, complex(at.real, foot.imag)], owner)
        if force:
            ray = arrow_ray(force, reference)
            push(sketch, "load", at, ray, units.stated(abs(force), "force"), owner)
            sketch.dots("load-grip", at, Owner("load-grip", str(number)), ray)
        if load.moment:
            couple(sketch, "load", at, load.moment, units.stated(abs(load.moment), "moment"), owner)
        if not force:
            sketch.dots("point", at, owner)


def _line_loads(sketch: Sketch, footing: Footing, units: Units) -> None:
    """One that overlaps an earlier one lies on top of it."""
    greatest, tiers = max((abs(line.load) for line in footing.line_loads), default=0.0) or 1.0, list[int]()
    for number, line in enumerate(footing.line_loads, 1):
        (start, end), owner = line.between, Owner("line-load", str(number))
        under = {
            tier
            for tier, other in zip(tiers, footing.line_loads, strict=False)
            if other.between[0] < end and start < other.between[1]
        }
        tiers.append(min(set(range(number)) - under))
        height = max(abs(line.load), 0.45 * greatest) * (1 if line.load >= 0 else -1)
        lift = 1j * BAND_HEIGHT * (tiers[-1] + max(-height, 0.0) / greatest)
        ends, share = (complex(start, footing.top), complex(end, footing.top)), (end - start) / footing.length
        edge = band(sketch, ends, (-1j * height, -1j * height), greatest, min(share, 1.0), owner, lift)
        top = 1j * max(edge[0].imag, lift.imag)
        sketch.beside("load-text", units.stated(abs(line.load), "line load"), ends, 1j, owner, top)
        for kind, point in zip(("line-start", "line-end"), ends, strict=True):
            sketch.dots("load-grip", point, Owner(kind, str(number)), top)


def limit_line(sketch: Sketch, start: complex, length: float, columns: list[float], text: str) -> None:
    """It is named in the widest bay, clear of the columns' lines of action."""
    owner, stops = Owner("limit", ""), np.sort([0.0, *columns, length])
    bay = int(np.diff(stops).argmax())
    sketch.lines("cut", [start, start + length], owner, np.array([-2.0, 2.0]))
    sketch.beside("warning-text", f"limit {text}", (start + stops[bay], start + stops[bay + 1]), -1j, owner)
