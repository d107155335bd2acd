"""A space truss in its views, and the force polygons of its joints."""

import math
from collections.abc import Callable, Collection, Iterator, Sequence

import numpy as np

from statics_core.base.geometry import Box, Flags, Indices, Numbers, chained
from statics_core.base.report import Owner
from statics_core.base.screws import along, length
from statics_core.drawing.figure import IF_NEARLY_CLEAR, Labels, Marks, Placing, Shape, names_of
from statics_core.drawing.sketch import Sketch
from statics_core.drawing.symbols import TRIANGLES
from statics_core.drawing.views import AXONOMETRIC, PLAN, SpaceSketch, Views
from statics_core.subjects.structure.figures.notation import by_sign
from statics_core.subjects.structure.model import parts

from .results import LOADS, SpaceCase
from .spatial import ArrowScale, Side, force_polygon

_FEW_JOINTS, _FEW_BARS, _FEW_ARROWS = 12, 24, 4
LIGHT = {"load": "point-load", "reaction": "movement"}
_PALE = {"tension": "far-tension", "compression": "far-compression"}
# Beyond so many, symbols are bare strokes: they would hide the bars, and take long to paint.
_MANY = 30
_SWING = 0.06
_SUPPORT_SIZE = 0.62
_CELL_GAP = 11 + 10j
Write = Callable[[float], str]


def faults(sketch: SpaceSketch, case: SpaceCase) -> None:
    frame, statics, views = case.frame, case.statics, sketch.views
    sketch.batch(Shape.LINES, "redundant", frame.segments[statics.redundant_bars], part=parts.REDUNDANTS)
    if case.equilibrium:
        sketch.batch(Shape.LINES, "overloaded", frame.segments[case.checks.utilisation > 1])
    motion = case.motion[frame.topology.ends]
    if largest := length(motion).max(initial=0.0):
        moves = length(motion).max(axis=1) > 1e-6 * largest
        sway = (
            np.concatenate([motion[moves] @ eye.axes for eye in views.eyes]) * _SWING * views.size / largest
        )
        sketch.sketch.add(
            [Marks(Shape.LINES, "ghost", views.of(frame.segments[moves]), part=parts.MECHANISM, sway=sway)]
        )


def supports(sketch: SpaceSketch, case: SpaceCase) -> None:
    """A pin is a triangle, or a square in the plan. Any other support is a short link along each line."""
    topology, places, views = case.frame.topology, case.frame.places, sketch.views
    pins = [name for name, lines in topology.reaction_lines.items() if len(lines) == 3]
    at = places[[topology.joint_index[name] for name in pins]]
    for eye in views.eyes:
        shape = (
            Box(-1.2 - 1.2j, 1.2 + 1.2j).corners()
            if eye.name == PLAN
            else -1j * _SUPPORT_SIZE * TRIANGLES[False]
        )
        if len(pins) > _MANY:
            strokes = np.tile(chained(np.append(shape, shape[0])) / 2, (len(pins), 1))
            feet = np.repeat(eye.of(at), 2 * len(shape)).reshape(-1, 2)
            sketch.sketch.add(
                [Marks(Shape.LINES, "ground", feet, strokes, "support", names_of(*pins).repeat(len(shape)))]
            )
            continue
        corners = np.repeat(eye.of(at)[:, None], len(shape), axis=1)
        sketch.sketch.add(
            [
                Marks(
                    Shape.POLYGONS,
                    "support",
                    corners,
                    np.broadcast_to(shape, corners.shape),
                    "support",
                    names_of(*pins),
                )
            ]
        )
    for name, lines in topology.reaction_lines.items():
        for eye in views.eyes if len(lines) < 3 else ():
            for way in (lines @ eye.axes).tolist():
                if abs(way) > 0.2:
                    foot, across = -4.5 * way, 1.1j * way / abs(way)
                    strokes = np.array([[0, foot], [foot - across, foot + across]])
                    sketch.sketch.symbol(
                        "spring", eye.of(places[topology.joint_index[name]]), strokes, Owner("support", name)
                    )


def bars(sketch: SpaceSketch, case: SpaceCase, solved: Flags, write: Write) -> None:
    """Only the bars that are `solved` show their force. In a dense axonometric the far ones are pale."""
    segments, names, eye = case.frame.segments, case.frame.topology.bar_names, sketch.views.eyes[-1]
    state = case.equilibrium if case.is_loaded else None
    forces = np.where(solved, state.forces, np.nan) if state else np.full(len(names), np.nan)
    nearness, is_dense = eye.nearness(segments.mean(axis=1) - sketch.views.centre), len(names) > _FEW_BARS
    is_far = (nearness < -0.05 * sketch.views.size) & (is_dense and eye.name == AXONOMETRIC)
    kinds = [("bar", np.isnan(forces)), *by_sign(forces, state.slack if state else None)]
    for role, which in kinds:
        sketch.batch(
            Shape.LINES,
            _PALE.get(role, "far-bar"),
            segments[which & is_far],
            "bar",
            names[which & is_far],
            eyes=slice(-1, None),
        )
    for role, which in kinds:
        sketch.batch(
            Shape.LINES, role, segments[which & is_far], "bar", names[which & is_far], eyes=slice(-1)
        )
        sketch.batch(Shape.LINES, role, segments[which & ~is_far], "bar", names[which & ~is_far])

    def values() -> Iterator[Labels]:
        """Of many equal forces, the nearest says its value."""
        is_said = np.ones(len(names), dtype=bool)
        if is_dense and state:
            order, is_said = np.argsort(-nearness), ~is_said
            is_said[
                order[
                    np.unique(
                        np.round(state.forces[order] / (np.abs(state.forces).max() or 1.0), 6),
                        return_index=True,
                    )[1]
                ]
            ] = True
            is_said &= ~is_far & (forces != 0)
        for role, which in kinds[1:]:
            rows = which & is_said
            yield Labels(
                Placing.ALONG,
                f"{role}-text",
                eye.of(segments[rows]),
                Labels.writing(write, forces[rows]),
                kind="bar",
                names=names[rows],
                part=parts.VALUES,
                most_ink=IF_NEARLY_CLEAR,
            )

    sketch.sketch.add(values())
    bracketed = Labels.writing("[{}]".format, names)
    sketch.texts(
        [eye], Placing.ALONG, "bar-text", segments, bracketed, kind="bar", names=names, part=parts.BAR_NAMES
    )


def joints(sketch: SpaceSketch, case: SpaceCase, chosen: int | None) -> None:
    """Of many joints the plan names those that it can, and the axonometric the chosen one."""
    places, names, moving = case.frame.places, case.frame.topology.joint_names, case.statics.moving_joints
    sketch.projectors(places[: _FEW_JOINTS * (len(places) <= _FEW_JOINTS)], standing=False)
    sketch.batch(Shape.DOTS, "joint", places, "joint", names)
    sketch.batch(Shape.DOTS, "moving-joint", places[moving], "joint", names[moving])
    eyes = sketch.views.eyes if len(names) <= _FEW_JOINTS else sketch.views.eyes[:1]
    if chosen is not None and len(eyes) < len(sketch.views.eyes):
        sketch.label("joint-name", names[chosen], places[chosen], owner=Owner("joint", names[chosen]))
    for eye in eyes:
        outward = (places - sketch.views.centre) @ eye.axes
        towards = outward / np.maximum(np.abs(outward), 1e-300)
        sketch.texts(
            [eye],
            Placing.AROUND,
            "joint-name",
            places,
            names.item,
            kind="joint",
            names=names,
            part=parts.JOINT_NAMES,
            towards=towards,
            most_ink=math.inf if len(names) <= 3 * _FEW_JOINTS else IF_NEARLY_CLEAR,
            leaders=len(names) <= _FEW_JOINTS,
        )


def external_forces(
    sketch: SpaceSketch, case: SpaceCase, role: str, forces: Numbers, scale: ArrowScale, write: Write
) -> None:
    """Of many forces, only the largest say their size."""
    acting = np.flatnonzero(forces.any(axis=1))
    at = case.frame.places[acting]
    names = case.frame.topology.joint_names[acting]
    sizes = length(forces[acting])
    kind, part = ("load", LOADS) if role == "load" else ("support", parts.REACTIONS)
    gap = 0.012 * sketch.views.size * along(forces[acting])
    tails = at - scale.of(forces[acting])
    is_crowd = len(acting) > _FEW_ARROWS
    sketch.batch(
        Shape.ARROWS if len(acting) <= _MANY else Shape.LINES,
        LIGHT[role] if is_crowd else role,
        np.stack([tails, at - gap], axis=1),
        kind,
        names,
        part,
    )
    said: Indices = np.arange(len(acting))
    if is_crowd:
        said = np.unique(np.round(sizes / sizes.max(), 6), return_index=True)[1][-2:]
    text = Labels.writing(write, sizes[said])
    sketch.texts(
        sketch.views.eyes[-1:],
        Placing.AROUND,
        f"{role}-text",
        tails[said],
        text,
        kind=kind,
        names=names[said],
        part=part,
        towards=1j if role == "load" else -1j,
        leaders=False,
    )


def sides_at(case: SpaceCase, joint: int, write: Write, last: Collection[int] = ()) -> list[Side]:
    """The load, the bars with those named `last` at the end, and the reaction."""
    state, topology = case.require_equilibrium(), case.frame.topology
    name, load, reaction = topology.joint_names[joint], case.loading.forces[joint], state.reactions[joint]
    own = np.array(sorted(topology.bars_at[joint].tolist(), key=lambda bar: bar in last), dtype=np.intp)
    sides = [Side(load, "load", Owner("load", name), write(length(load)).lstrip("+"))]
    for bar, way in zip(own.tolist(), case.frame.away_from(joint, own), strict=True):
        force, called = state.forces[bar], topology.bar_names[bar]
        role = "tension-arrow" if force > 0 else "compression-arrow"
        sides.append(Side(force * way, role, Owner("bar", called), f"[{called}] {write(force)}"))
    sides.append(Side(reaction, "reaction", Owner("support", name), write(length(reaction)).lstrip("+")))
    return [side for side in sides if side.force.any()]


def polygons(sketch: Sketch, titled: Sequence[tuple[str, list[Side]]]) -> None:
    """Side by side, in rows."""
    boxes = []
    for _, sides in titled:
        points = np.cumsum([np.zeros(3), *(side.force for side in sides)], axis=0)
        boxes.append(Box.around(Views.pair(points).of(points)))
    width, height = (
        sum(sizes) / len(boxes) for sizes in zip(*((box.width, box.height) for box in boxes), strict=True)
    )
    columns = max(1, min(round(math.sqrt(1.3 * len(boxes) * (height + width / 3) / (width + height / 3))), 8))
    top = 0.0
    for row, first in enumerate(range(0, len(boxes), columns)):
        left = 0.0
        for column, box in enumerate(boxes[first : first + columns]):
            title, sides = titled[first + column]
            sketch.shift = complex(left - box.low.real, top - box.high.imag)
            sketch.offset = complex(column * _CELL_GAP.real, -row * _CELL_GAP.imag)
            force_polygon(sketch, sides, title=title, plan_title="")
            left += box.width
        top -= max(box.height for box in boxes[first : first + columns])
