"""What the vault's constructions draw alike: weights, the pressure line, a mechanism and the force plan."""

from collections.abc import Mapping

import numpy as np

from statics_core.base.geometry import Box, Names, Vectors, chained, cross
from statics_core.base.report import Owner
from statics_core.base.text import _
from statics_core.base.units import Units
from statics_core.drawing.figure import Marks, Shape
from statics_core.drawing.rays import Pencil, pole_distance
from statics_core.drawing.sketch import Sketch

from ...figures import FEW, load_line, names_from, rays
from ...joints import ThrustLine
from ...limits import LimitLine
from ...pier.statics import PierStatics
from ..piers import BEDS, OUTWARD, SPRINGING, owner_of
from ..weights import Weights

# In half depths of a joint. A line is not drawn on from a point that is further from the middle.
NEAR = 3
# How far a mechanism moves, as a share of the vault's size.
_SWING = 0.035


def weight_lines(layout: Sketch, weights: Weights) -> None:
    """Mark where the weight of each voussoir and its fill acts, unless there are many."""
    acts = weights.forces.imag < 0
    if len(acts) <= FEW:
        arms = weights.centres - weights.origin
        across = (weights.moments + arms.imag * weights.forces.real)[acts] / weights.forces.imag[acts]
        places = weights.origin + across + 1j * arms.imag[acts]
        layout.arrows("line-arrow", np.column_stack([places, places]), offset=np.array([1.8j, -1.8j]))


def pressure_line(layout: Sketch, line: ThrustLine) -> None:
    """Draw the funicular polygon itself: from each joint to where its force meets the next load."""
    turns = cross(line.forces[:-1], line.forces[1:])
    has_corner = np.abs(turns) > 1e-9 * np.abs(line.forces[1:]) ** 2
    near = (line.usage[:-1] < NEAR) & (line.usage[1:] < NEAR) & has_corner
    starts, ends = line.points[:-1][near], line.points[1:][near]
    corners = starts + line.forces[:-1][near] * cross(ends - starts, line.forces[1:][near]) / turns[near]
    kept = np.abs(corners - starts) < 3 * (np.abs(ends - starts) + line.joints.depths[1:][near])
    layout.lines(
        "tangent", np.concatenate([np.column_stack([side, corners])[kept] for side in (starts, ends)])
    )


def hinges(layout: Sketch, limit: LimitLine) -> None:
    joints = limit.line.joints
    for hinge in limit.hinges:
        layout.dots(
            "wrong-point", joints.at(float(hinge.is_outer))[hinge.joint], owner_of(limit, hinge.joint)
        )


def mechanism(layout: Sketch, limit: LimitLine) -> None:
    """Draw the outlines of the stones that move, swinging the way they would fall."""
    joints = limit.line.joints
    stones = np.arange(len(joints.inner) - 1)
    breaks = np.array([*(hinge.joint for hinge in limit.hinges), *limit.sliding], dtype=np.intp)
    across = np.column_stack([joints.inner, joints.outer])
    after, before = breaks[breaks < len(stones)], breaks[breaks > 0]
    segments = np.concatenate([chained(joints.inner), chained(joints.outer), across[after], across[before]])
    moves = limit.moves(np.concatenate([stones, stones, after, before - 1])[:, None], segments)
    if largest := np.abs(moves).max():
        sway = moves * _SWING * Box.around(joints.outline).diagonal / largest
        is_moving = np.abs(moves).max(axis=1) > 1e-6 * largest
        layout.add([Marks(Shape.LINES, "ghost", segments, sway=sway).rows(is_moving)])


def force_plan(
    plan: Sketch,
    forces: Vectors,
    names: Names,
    units: Units,
    piers: Mapping[str, PierStatics],
    can_move: bool,
) -> None:
    """Draw the load line from zero, and the `forces` on the joints as rays from the pole to it."""
    pole = complex(-forces[0])
    points = forces + pole
    plan.stage = "loads"
    load_line(plan, points, f"Σ = {units.stated(abs(points[-1]), 'force')}")
    plan.stage = "piers"
    with_piers = points
    for side, pier in piers.items():
        outward = OUTWARD[side]
        own = pole + outward * np.append(outward * forces[SPRINGING[side]], pier.line.forces)
        load_line(
            plan, own[::outward], _("Pier {weight}", weight=units.stated(abs(own[-1] - own[0]), "force"))
        )
        rays(plan, pole, own[1:], names_from(1, len(own) - 1), BEDS[side])
        with_piers = np.append(with_piers, own)
    plan.stage = "pole"
    rays(plan, pole, points, names)
    for ends, end, way in (((pole, points.item(0)), 0, 1j), ((points.item(-1), pole), -1, -1j)):
        springing = Owner("joint", names[end])
        plan.arrows("reaction", ends, springing)
        plan.beside("reaction-text", units.stated(abs(forces[end]), "force"), ends, way, springing)
    Pencil(name="").pole(plan, pole, points, can_move)
    if np.ptp(points.real) <= 1e-9 * abs(pole):
        pole_distance(plan, pole, with_piers, -1j, f"H = {units.stated(forces[0].real, 'force')}")
