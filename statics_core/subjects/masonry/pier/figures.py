"""The earth and water beside a pier, with their pressure on it, and its own pressure on the ground."""

from collections import defaultdict

import numpy as np
import shapely

from statics_core.base.geometry import Vectors, to_pairs, unit
from statics_core.base.report import Owner
from statics_core.base.text import _
from statics_core.base.units import Units
from statics_core.drawing.sketch import Sketch

from ..figures import solid
from .editing import BACKFILLS
from .model import Backfill
from .statics import PierStatics

# Shares of the pier's height: the greatest pressure under it and beside it, and how far a backfill is drawn.
_BASE_PRESSURE = 0.13
_SIDE_PRESSURE = 0.22
_BACKFILL_REACH = 0.42


def base_pressure(sketch: Sketch, pier: PierStatics, units: Units) -> None:
    """Draw the pressure on the ground as a diagram that hangs under the base."""
    line = pier.line
    if not (greatest := float(np.nan_to_num(line.pressures[-1]))):
        return
    left, right = pier.joints.inner.item(-1), pier.joints.outer.item(-1)
    near, far = (right, left) if line.eccentricities[-1] > 0 else (left, right)
    end = near + unit(far - near) * line.bearing_depths[-1]
    mean = line.normal[-1] / (line.joints.depths[-1] * pier.pier.width)
    least = 0.0 if line.opens[-1] else max(2 * mean - greatest, 0.0)
    down = -1j * _BASE_PRESSURE * pier.box.height
    sketch.area("diagram", [near, near + down, end + down * least / greatest, end], offset=-2j)
    sketch.label("diagram-text", units.stated(greatest, "pressure"), near + down, -1j, offset=-2j)


def backfills(sketch: Sketch, pier: PierStatics, units: Units) -> None:
    """Draw each backfill with its pressure on the wall. That of water stands outside that of the earth."""
    pressed = [stratum.levels_between(pier.foot, pier.top) for stratum in pier.strata]
    # The greatest pressure on each side.
    of_earth, of_water = defaultdict[str, float](float), defaultdict[str, float](float)
    for stratum, levels in zip(pier.strata, pressed, strict=True):
        if len(levels) > 1:
            greatest = of_earth if stratum.backfill.is_earth else of_water
            side = stratum.backfill.side
            greatest[side] = max(greatest[side], stratum.pressure(levels[0]))
    widest = max(of_earth[side] + of_water[side] for side in ("left", "right"))
    scale = _SIDE_PRESSURE * pier.box.height / (widest or 1.0)
    for index, (stratum, levels) in enumerate(zip(pier.strata, pressed, strict=True)):
        backfill = stratum.backfill
        way = stratum.backfill.outward
        owner = BACKFILLS.owner(index)
        _draw_body(sketch, pier, backfill, owner, units)
        if len(levels) < 2:
            continue
        aside = 0.0 if backfill.is_earth else way * scale * of_earth[backfill.side]
        edge = _heel(pier, backfill) + aside + 1j * levels
        tips = edge + way * scale * stratum.pressure(levels)
        sketch.area("line-load", [edge[0], edge[-1], *tips[::-1]], owner)
        heights = np.linspace(levels[0], levels[-1], 5)[:-1]
        arrows = np.column_stack([np.interp(heights, levels, ends) for ends in (tips, edge)])
        sketch.arrows("line-arrow", arrows, owner)
        text = units.stated(stratum.pressure(levels[0]), "pressure")
        is_hemmed_in = backfill.is_earth and of_water[backfill.side] and levels[0] == pier.foot
        sketch.label("load-text", text, tips.item(0), -1j if is_hemmed_in else way - 1j, owner)


def backfill_at(pier: PierStatics, point: complex) -> Owner | None:
    """The layer whose fill is drawn at a point. In groundwater that is the earth."""
    found = [
        index
        for index, stratum in enumerate(pier.strata)
        if stratum.bottom <= point.imag < stratum.backfill.level
        and len(outline := _body(pier, stratum.backfill))
        and shapely.intersects_xy(shapely.Polygon(to_pairs(outline)), point.real, point.imag)
    ]
    earths = [index for index in found if pier.strata[index].backfill.is_earth]
    return BACKFILLS.owner((earths or found)[0]) if found else None


def _heel(pier: PierStatics, backfill: Backfill) -> float:
    """The x of the pier's furthest point on the side of a backfill."""
    return pier.box.high.real if backfill.outward > 0 else pier.box.low.real


def _far_edge(pier: PierStatics, backfill: Backfill) -> float:
    return _heel(pier, backfill) + backfill.outward * _BACKFILL_REACH * pier.box.height


def _body(pier: PierStatics, backfill: Backfill) -> Vectors:
    """The outline of a backfill: up the wall, along its surface and down. Empty if it is below the foot."""
    if not len(face := pier.face(backfill.side, backfill.level)):
        return face
    far = _far_edge(pier, backfill)
    level = backfill.level
    return np.array([*face, complex(face[-1].real, level), complex(far, level), complex(far, pier.foot)])


def _draw_body(sketch: Sketch, pier: PierStatics, backfill: Backfill, owner: Owner, units: Units) -> None:
    """Draw the earth or water itself, with its surface and what it weighs."""
    if len(outline := _body(pier, backfill)):
        solid(sketch, outline, role="fill" if backfill.is_earth else "water")
        surface = outline[-3:-1]
    else:
        surface = np.array([_heel(pier, backfill), _far_edge(pier, backfill)]) + 1j * backfill.level
    sketch.lines("surface", surface, owner)
    middle = complex(surface.mean() + backfill.outward * 0.1 * pier.box.height)
    weight = units.stated(backfill.unit_weight, "unit weight")
    if backfill.is_earth:
        text = _("earth {weight}, φ = {angle}°", weight=weight, angle=float(backfill.repose))
    else:
        text = _("water {weight}", weight=weight)
    sketch.label("faint-text", text, middle, 1j, owner)
    if backfill.surcharge:
        text = _("{pressure} on top", pressure=units.stated(backfill.surcharge, "pressure"))
        sketch.label("faint-text", text, middle, -1j, owner)
