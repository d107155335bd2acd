"""A pile group with its cap and loads, its force polygon, and its load–settlement curve."""

from collections.abc import Callable

import numpy as np
import shapely

from statics_core.base.geometry import Numbers, Vectors, as_vectors, chained
from statics_core.base.numerals import brief
from statics_core.base.report import Owner
from statics_core.base.rounding import round_down, round_up
from statics_core.base.screws import Screw, crossed, length
from statics_core.base.units import Units
from statics_core.drawing.figure import IF_NEARLY_CLEAR, Labels, Marks, Placing, Shape, names_of
from statics_core.drawing.sketch import Sketch
from statics_core.drawing.symbols import SPRING, couple
from statics_core.drawing.views import ELEVATION, PLAN, SpaceSketch
from statics_core.kit.spatial import ArrowScale, Side

from .cap import Cap
from .results import MOVED, VALUES, SolvedPiles

_OVERHANG, _THICKNESS, _SWING = 0.06, 0.07, 0.05
_FEW = 24
_WIDTH, _LONGEST_TAIL = 1.5, 6
_CORNERS = np.array([[1, 1, 0], [1, -1, 0], [-1, -1, 0], [-1, 1, 0]])


def _outline(images: Vectors) -> Vectors:
    hull = shapely.convex_hull(shapely.multipoints(np.column_stack([images.real, images.imag])))
    return as_vectors(shapely.get_coordinates(hull))


def cap_corners(cap: Cap, size: float) -> Numbers:
    """The cap is only drawn: a slab on the heads."""
    under = (cap.heads[:, None] + _OVERHANG * size * _CORNERS).reshape(-1, 3)
    return np.vstack(
        [under, np.column_stack([under[:, :2], np.full(len(under), under[:, 2].max() + _THICKNESS * size)])]
    )


def slab(sketch: SpaceSketch, corners: Numbers) -> None:
    for eye in sketch.views.eyes:
        sketch.sketch.area("stone", _outline(eye.of(corners))[:-1])


def enlargement(motion: Screw, corners: Numbers, size: float) -> float:
    largest = length(motion.moment + crossed(motion.vector, corners - motion.at)).max()
    return round_down(_SWING * size / largest) if largest > 1e-200 else 1.0


def moved(sketch: SpaceSketch, motion: Screw, corners: Numbers, factor: float) -> None:
    shifted = corners + factor * (motion.moment + crossed(motion.vector, corners - motion.at))
    outlines = [chained(_outline(eye.of(shifted))) for eye in sketch.views.eyes]
    sketch.sketch.add([Marks(Shape.LINES, "ghost", np.concatenate(outlines), part=MOVED)])


def pole(sketch: SpaceSketch, cap: Cap, motion: Screw) -> None:
    """The cap's pole or, in space, the axis of its screw motion, if that is near."""
    views = sketch.views
    if motion.pitch is None or length((at := motion.axis_near(cap.centre)) - views.centre) > 1.2 * views.size:
        return
    if views.eyes[0].name:
        sketch.endless("polar-axis", at, motion.vector)
        return
    sketch.lines("tie", [[at, head] for head in cap.heads[:_FEW]])
    sketch.dots("fixed-point", at)
    sketch.name("warning-text", "O", at)


def piles(
    sketch: SpaceSketch, cap: Cap, toes: Numbers, forces: Numbers | None, write: Callable[[float], str]
) -> None:
    segments, names = np.stack([cap.heads, toes], axis=1), names_of(*map(str, range(1, len(toes) + 1)))
    eyes = sketch.views.eyes
    kinds = (
        [("bar", np.ones(len(toes), dtype=bool))]
        if forces is None
        else [("compression", forces > 0), ("tension", forces < 0), ("idle", forces == 0)]
    )
    for role, which in kinds:
        sketch.batch(Shape.LINES, role, segments[which], "pile", names[which])
    for role, kind, points in (("joint", "head", cap.heads), ("load-grip", "toe", toes)):
        sketch.batch(Shape.DOTS, role, points, kind, names)
    for eye in eyes:
        at, towards = (cap.heads, 0j) if eye.name == PLAN else (toes, -1j)
        if eye.name != ELEVATION:
            sketch.texts(
                [eye],
                Placing.AROUND,
                "joint-name",
                at,
                names.item,
                kind="pile",
                names=names,
                towards=towards,
                most_ink=2 * IF_NEARLY_CLEAR,
            )
    if forces is not None:
        for role, which in kinds:
            values = Labels.writing(write, forces[which])
            sketch.texts(
                eyes[-1:],
                Placing.ALONG,
                f"{role}-text",
                segments[which],
                values,
                kind="pile",
                names=names[which],
                part=VALUES,
                most_ink=IF_NEARLY_CLEAR,
            )
    for index in cap.held.tolist() if len(toes) <= _FEW and not eyes[0].name else ():
        way = complex(cap.ways[index] @ eyes[0].axes)
        sketch.sketch.symbol(
            "spring", eyes[0].of(cap.heads[index]), way * (2.5 + 0.62j * SPRING), Owner("pile", names[index])
        )


def loads(sketch: SpaceSketch, cap: Cap, scale: ArrowScale, units: Units) -> None:
    for number, (at, force, moment) in enumerate(
        zip(cap.load_points, cap.load_forces, cap.couples, strict=True), 1
    ):
        owner, tail, eye = Owner("cap-load", str(number)), at - scale.of(force), sketch.views.eyes[-1]
        sketch.dots("joint", at, owner)
        if force.any():
            sketch.arrows("load", [tail, at], owner)
            sketch.dots("load-grip", tail, Owner("load-grip", owner.name))
            sketch.label("load-text", units.stated(length(force), "force"), tail, -force, owner)
        if moment.any():
            couple(
                sketch.sketch,
                "load",
                eye.of(at),
                float(eye.nearness(moment)),
                units.stated(length(moment), "moment"),
                owner,
                -1,
            )


def sides(
    solution: SolvedPiles, forces: Numbers, shears: Numbers, write: Callable[[float], str]
) -> tuple[list[Side], list[Side]]:
    """The loads, and what the piles take of them."""
    cap, taken = solution.cap, []
    given = [
        Side(force, "load", Owner("cap-load", str(number)), brief(length(force)))
        for number, force in enumerate(cap.load_forces, 1)
    ]
    for number, (force, way) in enumerate(zip(forces.tolist(), cap.ways, strict=True), 1):
        taken.append(
            Side(
                force * way,
                "compression-arrow" if force > 0 else "tension-arrow",
                Owner("pile", str(number)),
                f"[{number}] {write(force)}",
            )
        )
    if shears.any():
        taken.append(Side(shears.sum(axis=0), "component", None, f"ΣQ {write(length(shears.sum(axis=0)))}"))
    return given, [side for side in taken if side.force.any()]


def load_curve(sketch: Sketch, solution: SolvedPiles, units: Units) -> None:
    """Loads are to the scale of forces. A couple is drawn as two forces, the size of the group apart."""
    load, curve, limit = solution.cap.as_load(solution.cap.load), solution.curve, solution.limit.factor
    # The last thousandths of the load can take so much movement that the rest would be squeezed out of sight.
    curve = curve[(curve[:, 1] <= _LONGEST_TAIL * curve[2 * len(curve) // 3, 1]) | (curve[:, 0] <= 1)]
    is_force = bool(load.vector.any())
    amount = length(load.vector if is_force else load.moment)
    drawn = length(load.vector if is_force else solution.cap.load)
    unit, size = units.customary("movement") if is_force else ("mrad", 1e-3)
    top, moves = (limit if np.isfinite(limit) else curve[-1, 0]), curve[:, 1] / size
    steps = round_up(max(moves[-1], 1e-300) / 5), round_up(top * amount / 6)
    ticks = [
        np.arange(int(np.ceil(end / step - 1e-9)) + 1) * step
        for end, step in zip((moves[-1], top * amount), steps, strict=True)
    ]
    height = ticks[1][-1] * drawn / amount
    across = _WIDTH * height / ticks[0][-1]
    sketch.stage = "axes"
    for tick in ticks[0].tolist():
        sketch.lines("hairline", [tick * across, tick * across + 1j * height])
        sketch.label("faint-text", brief(tick), tick * across, -1j)
    for tick in ticks[1].tolist():
        sketch.lines("hairline", 1j * tick * drawn / amount + np.array([0, _WIDTH * height]))
        sketch.label("faint-text", brief(tick), 1j * tick * drawn / amount, -1, offset=-0.5)
    sketch.path("axis", [1j * height, 0, _WIDTH * height])
    sketch.area("note-box", [0] * 4, offset=np.array([-9, -9, 0, 0]))
    sketch.caption(
        f"Load [{units.customary('force' if is_force else 'moment')[0]}]", 1j * height, 3.5j, "text"
    )
    sketch.caption(f"{'Movement along the load' if is_force else 'Turn'} [{unit}]", 0j, -8j, "text")
    sketch.stage = "curve"
    points = moves * across + 1j * curve[:, 0] * drawn
    sketch.path("funicular", points)
    for point, move in zip(points[curve[:, 0] == 1].tolist(), moves[curve[:, 0] == 1].tolist(), strict=True):
        sketch.dots("fixed-point", point)
        sketch.label("warning-text", f"This load: {brief(move, 3)} {unit}", point, 1 - 1j)
    if np.isfinite(limit):
        sketch.stage, ends = "limit", (1j * limit * drawn, 1j * limit * drawn + _WIDTH * height)
        sketch.lines("culmann", ends)
        sketch.label("warning-text", f"Failure at {brief(limit * amount)}", ends[0] + 0.25 * height, 1j)
