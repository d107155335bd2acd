"""The marks of a space truss in its views: bars, joints, supports, loads and reactions."""

import math

import numpy as np

from statics_core.base.geometry import Box, Flags, Indices, Names, Numbers, chained
from statics_core.base.report import Owner
from statics_core.base.screws import along, length
from statics_core.drawing.figure import IF_NEARLY_CLEAR, LabelPosition, Labels, Marks, Shape, names_of
from statics_core.drawing.symbols import TRIANGLES
from statics_core.drawing.views import AXONOMETRIC, PLAN, Eye, SpaceSketch
from statics_core.kit.reports import Writer
from statics_core.kit.spatial import ArrowScale
from statics_core.subjects.structure.figures.notation import by_sign
from statics_core.subjects.structure.model import parts

from .results import LOADS, SpaceCase

_FEW_JOINTS = 12
_FEW_BARS = 24
_FEW_ARROWS = 4
# Beyond so many, symbols are bare strokes: they would hide the bars, and take long to paint.
_MANY = 30
# The lighter pens for a crowd of arrows, and the paler ones for the far bars.
LIGHT = {"load": "point-load", "reaction": "movement"}
_PALE = {"tension": "far-tension", "compression": "far-compression"}
# Shares of the views' size.
_SWING = 0.06
_FAR_BEHIND = 0.05
_ARROW_GAP = 0.012
_SUPPORT_SIZE = 0.62
# The share of the largest motion below which a bar stands still.
_STILL = 1e-6
# Forces that agree in so many decimals of the largest are labelled once.
_EQUAL_DECIMALS = 6


def is_crowd(forces: Numbers) -> bool:
    """Whether so many joints have one of these forces that the arrows should be small and light."""
    return bool(forces.any(axis=1).sum() > _FEW_ARROWS)


def _one_of_each(values: Numbers) -> Indices:
    """For each distinct value, from the least up, the index at which it first stands."""
    largest = np.abs(values).max(initial=0.0) or 1.0
    return np.unique(np.round(values / largest, _EQUAL_DECIMALS), return_index=True)[1]


def faults(sketch: SpaceSketch, case: SpaceCase) -> None:
    """Mark the redundant and the overloaded bars, and let a mechanism swing."""
    frame = case.frame
    statics = case.statics
    views = sketch.views
    sketch.batch(Shape.LINES, "redundant", frame.segments[statics.redundant_bars], part=parts.REDUNDANTS)
    if case.equilibrium:
        sketch.batch(Shape.LINES, "overloaded", frame.segments[case.checks.utilisation > 1])
    motion = case.motion[frame.topology.ends]
    if largest := length(motion).max(initial=0.0):
        moves = length(motion).max(axis=1) > _STILL * largest
        sway = (
            np.concatenate([motion[moves] @ eye.axes for eye in views.eyes]) * _SWING * views.size / largest
        )
        sketch.sketch.add(
            [Marks(Shape.LINES, "ghost", views.of(frame.segments[moves]), part=parts.MECHANISM, sway=sway)]
        )


def supports(sketch: SpaceSketch, case: SpaceCase) -> None:
    """Draw a pin as a triangle, or a square in the plan, and any other support as a link along each line."""
    topology = case.frame.topology
    places = case.frame.places
    pins = [name for name, lines in topology.reaction_lines.items() if len(lines) == 3]
    at = places[[topology.joint_index[name] for name in pins]]
    sketch.sketch.add(_pins(eye, at, names_of(*pins)) for eye in sketch.views.eyes)
    for name, lines in topology.reaction_lines.items():
        if len(lines) < 3:
            _links(sketch, places[topology.joint_index[name]], lines, Owner("support", name))


def _pins(eye: Eye, at: Numbers, names: Names) -> Marks:
    square = Box(-1.2 - 1.2j, 1.2 + 1.2j).corners()
    shape = square if eye.name == PLAN else -1j * _SUPPORT_SIZE * TRIANGLES[False]
    if len(names) > _MANY:
        strokes = np.tile(chained(np.append(shape, shape[0])) / 2, (len(names), 1))
        feet = np.repeat(eye.of(at), 2 * len(shape)).reshape(-1, 2)
        return Marks(Shape.LINES, "ground", feet, strokes, "support", names.repeat(len(shape)))
    corners = np.repeat(eye.of(at)[:, None], len(shape), axis=1)
    return Marks(Shape.POLYGONS, "support", corners, np.broadcast_to(shape, corners.shape), "support", names)


def _links(sketch: SpaceSketch, at: Numbers, lines: Numbers, owner: Owner) -> None:
    """A link that is seen nearly end on is left out."""
    for eye in sketch.views.eyes:
        for way in (lines @ eye.axes).tolist():
            if abs(way) > 0.2:
                foot = -4.5 * way
                across = 1.1j * way / abs(way)
                strokes = np.array([[0, foot], [foot - across, foot + across]])
                sketch.sketch.symbol("spring", eye.of(at), strokes, owner)


def bars(sketch: SpaceSketch, case: SpaceCase, solved: Flags, write: Writer) -> None:
    """Draw the bars, the `solved` ones with their force. In a dense axonometric the far ones are pale."""
    segments = case.frame.segments
    names = case.frame.topology.bar_names
    eye = sketch.views.eyes[-1]
    state = case.loaded_state
    forces = np.where(solved, state.forces, np.nan) if state else np.full(len(names), np.nan)
    nearness = eye.nearness(segments.mean(axis=1) - sketch.views.centre)
    is_dense = len(names) > _FEW_BARS
    is_far = (nearness < -_FAR_BEHIND * sketch.views.size) & (is_dense and eye.name == AXONOMETRIC)
    signs = by_sign(forces, state.slack if state else None)
    by_role = [("bar", np.isnan(forces)), *signs]

    def draw(role: str, which: Flags, eyes: slice) -> None:
        sketch.batch(Shape.LINES, role, segments[which], "bar", names[which], eyes=eyes)

    for role, which in by_role:
        draw(_PALE.get(role, "far-bar"), which & is_far, slice(-1, None))
    for role, which in by_role:
        draw(role, which & is_far, slice(-1))
        draw(role, which & ~is_far, slice(None))

    is_labelled = np.ones(len(names), dtype=bool)
    if is_dense and state:
        # Of many equal forces, only the nearest says its value.
        nearest_first = np.argsort(-nearness)
        is_labelled[:] = False
        is_labelled[nearest_first[_one_of_each(state.forces[nearest_first])]] = True
        is_labelled &= ~is_far & (forces != 0)
    for role, which in signs:
        rows = which & is_labelled
        values = Labels(
            LabelPosition.ALONG,
            f"{role}-text",
            eye.of(segments[rows]),
            Labels.writing(write, forces[rows]),
            kind="bar",
            names=names[rows],
            part=parts.VALUES,
            most_ink=IF_NEARLY_CLEAR,
        )
        sketch.sketch.add([values])
    bracketed = Labels.writing("[{}]".format, names)
    sketch.texts(
        [eye],
        LabelPosition.ALONG,
        "bar-text",
        segments,
        bracketed,
        kind="bar",
        names=names,
        part=parts.BAR_NAMES,
    )


def joints(sketch: SpaceSketch, case: SpaceCase, chosen: int | None) -> None:
    """Draw the joints. Of many, the plan names those that it can, and the axonometric the chosen one."""
    places = case.frame.places
    names = case.frame.topology.joint_names
    moving = case.statics.moving_joints
    are_few = len(names) <= _FEW_JOINTS
    if are_few:
        sketch.projectors(places, standing=False)
    sketch.batch(Shape.DOTS, "joint", places, "joint", names)
    sketch.batch(Shape.DOTS, "moving-joint", places[moving], "joint", names[moving])
    eyes = sketch.views.eyes if are_few else sketch.views.eyes[:1]
    if chosen is not None and len(eyes) < len(sketch.views.eyes):
        sketch.label("joint-name", names[chosen], places[chosen], owner=Owner("joint", names[chosen]))
    for eye in eyes:
        outward = (places - sketch.views.centre) @ eye.axes
        towards = outward / np.maximum(np.abs(outward), 1e-300)
        sketch.texts(
            [eye],
            LabelPosition.AROUND,
            "joint-name",
            places,
            names.item,
            kind="joint",
            names=names,
            part=parts.JOINT_NAMES,
            towards=towards,
            most_ink=math.inf if len(names) <= 3 * _FEW_JOINTS else IF_NEARLY_CLEAR,
            leaders=are_few,
        )


def external_forces(
    sketch: SpaceSketch, case: SpaceCase, role: str, forces: Numbers, scale: ArrowScale, write: Writer
) -> None:
    """Draw the loads or the reactions. Of many, only the two largest sizes are written."""
    acting = np.flatnonzero(forces.any(axis=1))
    at = case.frame.places[acting]
    names = case.frame.topology.joint_names[acting]
    sizes = length(forces[acting])
    kind, part = ("load", LOADS) if role == "load" else ("support", parts.REACTIONS)
    gap = _ARROW_GAP * sketch.views.size * along(forces[acting])
    tails = at - scale.of(forces[acting])
    sketch.batch(
        Shape.ARROWS if len(acting) <= _MANY else Shape.LINES,
        LIGHT[role] if is_crowd(forces) else role,
        np.stack([tails, at - gap], axis=1),
        kind,
        names,
        part,
    )
    said = _one_of_each(sizes)[-2:] if is_crowd(forces) else np.arange(len(acting))
    text = Labels.writing(write, sizes[said])
    sketch.texts(
        sketch.views.eyes[-1:],
        LabelPosition.AROUND,
        f"{role}-text",
        tails[said],
        text,
        kind=kind,
        names=names[said],
        part=part,
        towards=1j if role == "load" else -1j,
        leaders=False,
    )
