"""Masonry with its joints, a thrust line through it, and the rays of that line's force plan."""

from collections.abc import Sequence

import numpy as np

from statics_core.base.geometry import Indices, Names, Vectors, chained
from statics_core.base.report import Owner
from statics_core.base.rounding import round_up
from statics_core.base.text import N_
from statics_core.drawing.figure import IF_CLEAR, LabelPosition, Labels, Marks, Shape, names_of
from statics_core.drawing.rays import ray_batch
from statics_core.drawing.sketch import Sketch
from statics_core.kit.subject import Part

from .joints import Joints, ThrustLine
from .stone import Stone

MIDDLE_THIRD = "middle-third"
JOINT_NAMES = "joint-names"
RAYS = "rays"
COMMON_PARTS = (
    Part(MIDDLE_THIRD, N_("Middle third")),
    Part(JOINT_NAMES, N_("Joint numbers")),
    Part(RAYS, N_("Rays")),
)
# Beyond this many joints they are drawn without dots, and only some are numbered.
FEW = 24
# In half depths of its joint. A point further off is not drawn.
_FAR = 8.0


def names_from(first: int, count: int) -> Names:
    """The names of so many joints, counted from the first."""
    return names_of(*map(str, range(first, first + count)))


def some(count: int, most: int = FEW // 2) -> Indices:
    """Choose about `most` of so many rows, evenly and at round numbers."""
    return np.arange(0, count, int(round_up(max(count - 1, 1) / most)) if count - 1 > most else 1)


def jointed(sketch: Sketch, joints: Joints, names: Names, kind: str = "joint", numbered: bool = True) -> None:
    """Draw the joints, with the limits of the middle third and some of their numbers."""
    thirds = np.concatenate([chained(joints.at(share)) for share in (1 / 3, 2 / 3)])
    ends = np.column_stack([joints.inner, joints.outer])
    rows = some(len(names)) if numbered else np.arange(0)
    batches: list[Marks | Labels] = [
        Marks(Shape.LINES, "stone-joint", ends, kind=kind, names=names),
        Marks(Shape.LINES, "third", thirds, part=MIDDLE_THIRD),
        Labels(
            LabelPosition.AROUND,
            "faint-text",
            joints.inner[rows],
            names[rows].item,
            towards=-joints.ways[rows],
            kind=kind,
            names=names[rows],
            part=JOINT_NAMES,
            most_ink=IF_CLEAR,
        ),
    ]
    sketch.add(batches, under=True)


def solid(sketch: Sketch, outline: Vectors, owner: Owner | None = None, role: str = "stone") -> None:
    """Fill an outline, under all else that is drawn."""
    kind, names = (owner.kind, names_of(owner.name)) if owner else ("", None)
    sketch.add([Marks(Shape.POLYGONS, role, outline[None], kind=kind, names=names)], under=True)


def visible(line: ThrustLine) -> Vectors:
    """The pieces of the line that lie near the masonry."""
    near = line.usage < _FAR
    return chained(np.where(near, line.points, 0))[near[:-1] & near[1:]]


def thrust_line(sketch: Sketch, line: ThrustLine, stone: Stone, stages: Sequence[str] = ()) -> None:
    """Draw a thrust line, and mark the joints that gape or fail under it.

    With `stages`, one for each joint, a playback draws it piece by piece.
    """
    joints = line.joints
    fails = line.leaves | line.slides(stone) | line.is_crushed(stone)
    near = line.usage < _FAR
    # A joint gapes from the face that the force is further from.
    starts = np.where(np.nan_to_num(line.eccentricities) > 0, 0.0, 1.0)
    ends = starts + (1 - 2 * starts) * (1 - line.bearing_depths / joints.depths)
    rows = np.arange(len(fails))
    pieces = chained(np.where(near, line.points, 0))
    for row in rows.tolist() if stages and sketch.staged else [None]:
        own = rows == row if row is not None else rows >= 0
        if row is not None:
            sketch.stage = stages[row]
        sketch.lines("thrust-line", pieces[near[:-1] & near[1:] & own[1:]])
        sketch.dots("hinge-point", line.points[near & own & (len(fails) <= FEW + 1)])
        sketch.lines(
            "gaping", np.column_stack([joints.at(starts), joints.at(ends)])[line.opens & ~fails & own]
        )
        sketch.lines("failing", np.column_stack([joints.inner, joints.outer])[fails & own])


def rays(sketch: Sketch, pole: complex, points: Vectors, names: Names, kind: str = "joint") -> None:
    """Draw the rays, each for the joint whose force it is. Of many, only some are drawn."""
    rows = np.union1d(some(len(points), 2 * FEW), [len(points) - 1])
    sketch.add([ray_batch("ray", pole, points[rows], kind, names[rows], RAYS)], under=True)


def load_line(sketch: Sketch, points: Vectors, text: str) -> None:
    """Draw forces head to tail. Many small ones are drawn without their heads."""
    steps = chained(points)[np.abs(np.diff(points)) > 0]
    if len(steps) > FEW:
        sketch.lines("load-arc", steps)
    sketch.arrows("load", steps[-1:] if len(steps) > FEW else steps)
    if text:
        sketch.beside("load-text", text, (points.item(0), points.item(-1)), 1)


def ground(sketch: Sketch, left: complex, right: complex) -> None:
    """Draw the hatched ground under a base."""
    sketch.lines("ground", [left, right], offset=np.array([-3.0, 3.0]))
    places = np.linspace(left, right, 7)
    sketch.lines("ground", np.column_stack([places, places]), offset=np.array([0, -1.1 - 1.1j]))
