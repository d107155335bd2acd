"""The footing from the side, with its loads."""

import numpy as np

from statics_core.base.geometry import as_vectors, unit
from statics_core.base.report import Owner
from statics_core.base.units import Units
from statics_core.drawing.sketch import Sketch
from statics_core.drawing.symbols import BAND_HEIGHT, arrow_ray, band, couple, push

from .loading import FootingLoads
from .model import Footing, corners_of

RESULTANT = Owner("resultant", "")
# Millimetres on the paper.
_HALF_COLUMN = 1.2
_RESULTANT_ARROW = 11.0
# A load further than this share of the length beyond an end gets a bracket.
_OVERHANG = 1e-9


def side_view(sketch: Sketch, footing: Footing, units: Units, reference: float) -> None:
    """Draw the footing and its loads. `reference` is the force that the arrows are scaled to."""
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
        at = complex(*load.at)
        force = complex(*load.force)
        owner = Owner("column", str(number))
        foot = complex(min(max(at.real, footing.left), footing.right), footing.top)
        if footing.height_of(load) > 0:
            sides = _HALF_COLUMN * np.array([-1, 1, 1, -1])
            sketch.area("material", at.real + 1j * np.repeat([footing.top, at.imag], 2), owner, sides)
        if abs(foot.real - at.real) > _OVERHANG * footing.length:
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
    """Draw the line loads. One that overlaps an earlier one lies on top of it."""
    greatest = max((abs(line.load) for line in footing.line_loads), default=0.0) or 1.0
    tiers: list[int] = []
    for number, line in enumerate(footing.line_loads, 1):
        start, end = line.between
        owner = Owner("line-load", str(number))
        under = {
            tier
            for tier, other in zip(tiers, footing.line_loads, strict=False)
            if other.between[0] < end and start < other.between[1]
        }
        tiers.append(min(set(range(number)) - under))
        height = max(abs(line.load), 0.45 * greatest) * (1 if line.load >= 0 else -1)
        lift = 1j * BAND_HEIGHT * (tiers[-1] + max(-height, 0.0) / greatest)
        ends = complex(start, footing.top), complex(end, footing.top)
        share = (end - start) / footing.length
        edge = band(sketch, ends, (-1j * height, -1j * height), greatest, min(share, 1.0), owner, lift)
        top = 1j * max(edge[0].imag, lift.imag)
        sketch.beside("load-text", units.stated(abs(line.load), "line load"), ends, 1j, owner, top)
        for kind, point in zip(("line-start", "line-end"), ends, strict=True):
            sketch.dots("load-grip", point, Owner(kind, str(number)), top)


def is_near(footing: Footing, point: complex) -> bool:
    """Whether a point, measured from the middle, is worth drawing. One further off would shrink the rest."""
    return abs(point) <= 1.5 * footing.size


def side_resultant(sketch: Sketch, footing: Footing, loading: FootingLoads) -> None:
    """Draw the resultant where it meets the base, and the ends of the kern, about the middle of the base."""
    if (eccentricity := loading.eccentricity) is None or not is_near(footing, eccentricity):
        return
    sketch.stage = "resultant"
    at = complex(eccentricity.real)
    back = complex(unit(complex(-loading.level, loading.weight)))
    sketch.arrows("resultant", [at, at], RESULTANT, np.array([_RESULTANT_ARROW * back, 0]))
    sketch.label("resultant-text", "R", at, 1, RESULTANT, 0.6 * _RESULTANT_ARROW * back)
    sketch.stage = "kern"
    sketch.dots("fixed-point", footing.length / 6 * np.array([-1, 1]), Owner("kern", ""))
