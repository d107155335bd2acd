"""A pier with what presses on it, and the force plan that carries the thrust down."""

import numpy as np

from ....drawing.sketch import Sketch
from ....geometry import Names, unit
from ....report import Owner
from ....units import Units, brief
from ..figures import FEW, rays, solid
from .standing import Standing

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
    height = pier.box.height
    acting = list(enumerate(pier.pier.backfills, 1))
    greatest = max((pier.intensity(one, pier.foot) for _, one in acting), default=0.0)
    for number, backfill in acting:
        owner, way = Owner("backfill", str(number)), -1 if backfill.side == "left" else 1
        heel = pier.box.high.real if way > 0 else pier.box.low.real
        face = pier.face(backfill.side, backfill.level)
        surface = (
            np.array([face[-1].real if len(face) else heel, heel + way * _SOIL * height])
            + 1j * backfill.level
        )
        if len(face):
            outline = np.array([*face, *surface, complex(surface[1].real, pier.foot)])
            solid(sketch, outline, role="fill" if backfill.repose else "water")
        sketch.lines("surface", surface, owner)
        angle = f", φ = {brief(backfill.repose)}°" * bool(backfill.repose)
        middle = complex(surface.mean() + way * 0.1 * height)
        text = f"{backfill.noun} {units.stated(backfill.unit_weight, 'unit weight')}{angle}"
        sketch.label("faint-text", text, middle, 1j, owner)
        if backfill.surcharge:
            text = f"under {units.stated(backfill.surcharge, 'pressure')}"
            sketch.label("faint-text", text, middle, -1j, owner)
        if backfill.level > pier.foot:
            levels = np.array([min(backfill.level, pier.top), pier.foot])
            edge = heel + 1j * levels
            tips = edge + way * _SIDE_PRESSURE * height * pier.intensity(backfill, levels) / greatest
            sketch.area("line-load", [*edge, *tips[::-1]], owner)
            shares = np.linspace(0.25, 1, 4)
            sketch.arrows(
                "line-arrow",
                np.column_stack([np.interp(shares, [0, 1], ends) for ends in (tips, edge)]),
                owner,
            )
            sketch.label(
                "load-text",
                units.stated(pier.intensity(backfill, pier.foot), "pressure"),
                tips.item(1),
                way - 1j,
                owner,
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
