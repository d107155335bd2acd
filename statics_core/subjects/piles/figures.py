"""The marks of a pile group: its cap, piles and loads, and the sides of its force polygon."""

import numpy as np
import shapely

from statics_core.base.geometry import Names, Numbers, Vectors, as_vectors, chained
from statics_core.base.numerals import brief
from statics_core.base.report import Owner
from statics_core.base.rounding import round_down
from statics_core.base.screws import Screw, crossed, length
from statics_core.base.units import Units
from statics_core.drawing.figure import IF_NEARLY_CLEAR, LabelPosition, Labels, Marks, Shape, names_of
from statics_core.drawing.symbols import SPRING, couple
from statics_core.drawing.views import ELEVATION, PLAN, SpaceSketch
from statics_core.kit.reports import Writer
from statics_core.kit.spatial import ArrowScale, PolygonSide

from .cap import Cap
from .editing import LOAD_LIST, PILE_LIST
from .results import MOVED, VALUES

# Shares of the drawing's size.
_OVERHANG = 0.06
_THICKNESS = 0.07
_SWING = 0.05
_FARTHEST_POLE = 1.2
# A movement too small to enlarge.
_AT_REST = 1e-200
_FEW_PILES = 24
_CORNERS = np.array([[1, 1, 0], [1, -1, 0], [-1, -1, 0], [-1, 1, 0]])


def _outline(images: Vectors) -> Vectors:
    hull = shapely.convex_hull(shapely.multipoints(np.column_stack([images.real, images.imag])))
    return as_vectors(shapely.get_coordinates(hull))


def cap_corners(cap: Cap, size: float) -> Numbers:
    """The corners of a slab on the heads, which stands for the cap in the drawing."""
    under = (cap.heads[:, None] + _OVERHANG * size * _CORNERS).reshape(-1, 3)
    return np.vstack(
        [under, np.column_stack([under[:, :2], np.full(len(under), under[:, 2].max() + _THICKNESS * size)])]
    )


def slab(sketch: SpaceSketch, corners: Numbers) -> None:
    for eye in sketch.views.eyes:
        sketch.sketch.area("stone", _outline(eye.of(corners))[:-1])


def _movements(motion: Screw, points: Numbers) -> Numbers:
    return motion.moment + crossed(motion.vector, points - motion.at)


def enlargement(motion: Screw, corners: Numbers, size: float) -> float:
    """The round factor by which the cap's movement is drawn enlarged."""
    largest = length(_movements(motion, corners)).max()
    return round_down(_SWING * size / largest) if largest > _AT_REST else 1.0


def moved_cap(sketch: SpaceSketch, motion: Screw, corners: Numbers, factor: float) -> None:
    shifted = corners + factor * _movements(motion, corners)
    outlines = [chained(_outline(eye.of(shifted))) for eye in sketch.views.eyes]
    sketch.sketch.add([Marks(Shape.LINES, "ghost", np.concatenate(outlines), part=MOVED)])


def pole(sketch: SpaceSketch, cap: Cap, motion: Screw) -> None:
    """The cap's pole or, in space, the axis of its screw motion, if that is near."""
    views = sketch.views
    if motion.pitch is None:
        return
    at = motion.axis_near(cap.centre)
    if length(at - views.centre) > _FARTHEST_POLE * views.size:
        return
    if views.eyes[0].name:
        sketch.endless("polar-axis", at, motion.vector)
        return
    sketch.lines("tie", [[at, head] for head in cap.heads[:_FEW_PILES]])
    sketch.dots("fixed-point", at)
    sketch.name("warning-text", "O", at)


def piles(sketch: SpaceSketch, cap: Cap, toes: Numbers, forces: Numbers | None, write: Writer) -> None:
    """The piles with their numbers, and with their forces if those are given."""
    segments = np.stack([cap.heads, toes], axis=1)
    names = names_of(*map(str, range(1, len(toes) + 1)))
    if forces is None:
        by_role = [("bar", np.ones(len(toes), dtype=bool))]
    else:
        by_role = [("compression", forces > 0), ("tension", forces < 0), ("idle", forces == 0)]
    for role, which in by_role:
        sketch.batch(Shape.LINES, role, segments[which], "pile", names[which])
    sketch.batch(Shape.DOTS, "joint", cap.heads, "head", names)
    sketch.batch(Shape.DOTS, "load-grip", toes, "toe", names)
    _pile_names(sketch, cap.heads, toes, names)
    if forces is not None:
        for role, which in by_role:
            sketch.texts(
                sketch.views.eyes[-1:],
                LabelPosition.ALONG,
                f"{role}-text",
                segments[which],
                Labels.writing(write, forces[which]),
                kind="pile",
                names=names[which],
                part=VALUES,
                most_ink=IF_NEARLY_CLEAR,
            )
    is_flat = not sketch.views.eyes[0].name
    if is_flat and len(toes) <= _FEW_PILES:
        _lateral_springs(sketch, cap)


def _pile_names(sketch: SpaceSketch, heads: Numbers, toes: Numbers, names: Names) -> None:
    for eye in sketch.views.eyes:
        at, towards = (heads, 0j) if eye.name == PLAN else (toes, -1j)
        if eye.name != ELEVATION:
            sketch.texts(
                [eye],
                LabelPosition.AROUND,
                "joint-name",
                at,
                names.item,
                kind="pile",
                names=names,
                towards=towards,
                most_ink=2 * IF_NEARLY_CLEAR,
            )


def _lateral_springs(sketch: SpaceSketch, cap: Cap) -> None:
    eye = sketch.views.eyes[0]
    for index in cap.held.tolist():
        way = complex(cap.ways[index] @ eye.axes)
        strokes = way * (2.5 + 0.62j * SPRING)
        sketch.sketch.symbol("spring", eye.of(cap.heads[index]), strokes, PILE_LIST.owner(index))


def loads(sketch: SpaceSketch, cap: Cap, scale: ArrowScale, units: Units) -> None:
    eye = sketch.views.eyes[-1]
    for index, (at, force, moment) in enumerate(
        zip(cap.load_points, cap.load_forces, cap.couples, strict=True)
    ):
        owner = LOAD_LIST.owner(index)
        sketch.dots("joint", at, owner)
        if force.any():
            tail = at - scale.of(force)
            sketch.arrows("load", [tail, at], owner)
            sketch.dots("load-grip", tail, Owner("load-grip", owner.name))
            sketch.label("load-text", units.stated(length(force), "force"), tail, -force, owner)
        if moment.any():
            text = units.stated(length(moment), "moment")
            couple(sketch.sketch, "load", eye.of(at), float(eye.nearness(moment)), text, owner, -1)


def load_sides(cap: Cap) -> list[PolygonSide]:
    """The loads, for the force polygon."""
    return [
        PolygonSide(force, "load", LOAD_LIST.owner(index), brief(length(force)))
        for index, force in enumerate(cap.load_forces)
    ]


def pile_sides(cap: Cap, forces: Numbers, shear: Numbers, write: Writer) -> list[PolygonSide]:
    """What the piles take of the loads: each one's force along it, and the sum of their lateral forces."""
    sides = [
        PolygonSide(
            force * way,
            "compression-arrow" if force > 0 else "tension-arrow",
            PILE_LIST.owner(index),
            f"[{index + 1}] {write(force)}",
        )
        for index, (force, way) in enumerate(zip(forces.tolist(), cap.ways, strict=True))
    ]
    sides.append(PolygonSide(shear, "component", None, f"ΣQ {write(length(shear))}"))
    return [side for side in sides if side.force.any()]
