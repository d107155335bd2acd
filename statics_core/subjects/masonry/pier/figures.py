"""A pier with what presses on it, and the force plan that carries the thrust down."""

from collections import defaultdict

import numpy as np

from statics_core.base.geometry import Names, Numbers, unit
from statics_core.base.numerals import brief
from statics_core.base.report import Owner
from statics_core.base.units import Units
from statics_core.drawing.sketch import Sketch

from ..figures import FEW, rays, solid
from .standing import Standing
from .strata import Stratum

# Shares of the pier's height.
_BASE_PRESSURE, _SIDE_PRESSURE, _SOIL = 0.13, 0.22, 0.42


def base_pressure(sketch: Sketch, pier: Standing, units: Units) -> None:
    """It hangs under the base."""
    line, (left, right) = pier.line, (pier.joints.inner.item(-1), pier.joints.outer.item(-1))
    if not (greatest := float(np.nan_to_num(line.pressures[-1]))):
        return
    near, far = (right, left) if line.eccentricities[-1] > 0 else (left, right)
    end = near + unit(far - near) * line.bearing_depths[-1]
    least = max(2 * line.normal[-1] / (line.joints.depths[-1] * pier.pier.width) - greatest, 0.0) * (
        not line.opens[-1]
    )
    down = -1j * _BASE_PRESSURE * pier.box.height
    sketch.area("diagram", [near, near + down, end + down * least / greatest, end], offset=-2j)
    sketch.label("diagram-text", units.stated(greatest, "pressure"), near + down, -1j, offset=-2j)


def backfills(sketch: Sketch, pier: Standing, units: Units) -> None:
    """Each with its pressure on the wall. That of water stands outside that of the earth."""
    greatest = defaultdict[tuple[str, bool], float](float)
    for stratum in pier.strata:
        key, levels = (stratum.backfill.side, bool(stratum.backfill.repose)), _pressed_levels(pier, stratum)
        if len(levels) > 1:
            greatest[key] = max(greatest[key], stratum.pressure(levels[0]))
    widest = max(greatest[side, True] + greatest[side, False] for side in ("left", "right"))
    scale = _SIDE_PRESSURE * pier.box.height / (widest or 1.0)
    for number, stratum in enumerate(pier.strata, 1):
        backfill, owner = stratum.backfill, Owner("backfill", str(number))
        way, heel = (-1, pier.box.low.real) if backfill.side == "left" else (1, pier.box.high.real)
        _body(sketch, pier, stratum, heel + way * _SOIL * pier.box.height, owner, units)
        if len(levels := _pressed_levels(pier, stratum)) < 2:
            continue
        aside = 0.0 if backfill.repose else way * scale * greatest[backfill.side, True]
        edge = heel + aside + 1j * levels
        tips = edge + way * scale * stratum.pressure(levels)
        sketch.area("line-load", [edge[0], edge[-1], *tips[::-1]], owner)
        heights = np.linspace(levels[0], levels[-1], 5)[:-1]
        arrows = np.column_stack([np.interp(heights, levels, ends) for ends in (tips, edge)])
        sketch.arrows("line-arrow", arrows, owner)
        text = units.stated(stratum.pressure(levels[0]), "pressure")
        is_hemmed_in = backfill.repose and greatest[backfill.side, False] and levels[0] == pier.foot
        sketch.label("load-text", text, tips.item(0), -1j if is_hemmed_in else way - 1j, owner)


def _pressed_levels(pier: Standing, stratum: Stratum) -> Numbers:
    return stratum.levels_between(pier.foot, pier.top)


def _body(sketch: Sketch, pier: Standing, stratum: Stratum, far: float, owner: Owner, units: Units) -> None:
    """The earth or water itself, from the wall out to x = `far`, with its surface and what it weighs."""
    backfill, way = stratum.backfill, -1 if stratum.backfill.side == "left" else 1
    face, heel = (
        pier.face(backfill.side, backfill.level),
        pier.box.high.real if way > 0 else pier.box.low.real,
    )
    surface = np.array([face[-1].real if len(face) else heel, far]) + 1j * backfill.level
    if len(face):
        outline = np.array([*face, *surface, complex(far, pier.foot)])
        solid(sketch, outline, role="fill" if backfill.repose else "water")
    sketch.lines("surface", surface, owner)
    middle = complex(surface.mean() + way * 0.1 * pier.box.height)
    text = f"{backfill.noun} {units.stated(backfill.unit_weight, 'unit weight')}"
    if backfill.repose:
        text += f", φ = {brief(backfill.repose)}°"
    sketch.label("faint-text", text, middle, 1j, owner)
    if backfill.surcharge:
        sketch.label(
            "faint-text", f"under {units.stated(backfill.surcharge, 'pressure')}", middle, -1j, owner
        )


def pier_plan(sketch: Sketch, pier: Standing, names: Names, units: Units) -> None:
    """Course by course: first what presses on it, and then its weight."""
    points, before = [0j], dict[Owner, complex]()
    for index, above in enumerate(pier.above):
        sketch.stage = f"course/{index}"
        for owner, push in above.items():
            if step := push.force - before.get(owner, 0j):
                ends = points[-1], points[-1] + step
                sketch.arrows("load", ends, None if owner.kind == "weight" else owner)
                if owner.kind == "pier-load" or (owner.kind == "weight" and len(pier.above) <= FEW // 2):
                    sketch.numeral(brief(abs(step)), ends, None, role="load-text")
                points.append(ends[1])
            before[owner] = push.force
        rays(sketch, 0j, pier.line.forces[[index]], names[[index]])
    sketch.stage, total = "base", pier.line.forces.item(-1)
    sketch.arrows("reaction", [total, 0j], offset=-1.2 if total.real >= 0 else 1.2)
    sketch.beside(
        "reaction-text", f"R = {units.stated(abs(total), 'force')}", (0j, total), -1 if total.real >= 0 else 1
    )
    sketch.stage = "course/0"
    sketch.dots("point", 0j)
    sketch.label("pole-name", "O", 0j, 1j)
