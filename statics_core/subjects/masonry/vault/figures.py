"""A vault with its fill and loads, its mechanism, and its force plan."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from statics_core.base.geometry import Box, Names, Vectors, chained, cross
from statics_core.base.report import Owner
from statics_core.base.rounding import round_up
from statics_core.base.units import Units
from statics_core.drawing.figure import Marks, Shape
from statics_core.drawing.rays import pole_distance
from statics_core.drawing.sketch import Sketch
from statics_core.drawing.symbols import arrow_ray, band, push
from statics_core.kit.layer import Scales

from ..figures import FEW, load_line, names_from, rays, solid, some
from ..joints import Joints, ThrustLine
from ..limits import Limit
from ..pier.standing import Standing
from .model import Vault
from .needed import NeededLoad
from .piers import owner_of
from .weights import Weights

# Shares of the vault's size.
_SWING, _NEEDED = 0.035, 0.45
# In millimetres.
_CROWN_ARROW, _BESIDE_SUM = 14j, 7.0


def fill_and_loads(sketch: Sketch, vault: Vault, weights: Weights, units: Units, scales: Scales) -> None:
    backs = weights.backs
    if vault.fill:
        under, heights = weights.fill_heights(vault.fill)
        edges, top = under.real, under + 1j * heights
        solid(sketch, np.append(under, top[::-1]), role="fill")
        across, up = np.array(vault.fill.top).T
        knots = np.union1d(edges[[0, -1]], across[(across > edges[0]) & (across < edges[-1])])
        sketch.lines("surface", chained(knots + 1j * np.interp(knots, across, up)), Owner("fill", ""))
    forces = [abs(complex(*load.force)) for load in vault.loads if load.force]
    reference = scales.held("force", lambda: round_up(max(forces, default=0.0) or 1.0))
    line_reference = scales.held(
        "line", lambda: max((abs(load.line or 0.0) for load in vault.loads), default=0.0) or 1.0
    )
    lift = 0.5j
    for number, load in enumerate(vault.loads, 1):
        owner = Owner("vault-load", str(number))
        if load.line is not None and (reach := weights.reach(load))[0] < reach[1]:
            level = (
                1j
                * surface(
                    vault,
                    weights,
                    np.append(reach, backs.real[(backs.real > reach[0]) & (backs.real < reach[1])]),
                ).imag.max()
            )
            ends, share = (reach[0] + level, reach[1] + level), (reach[1] - reach[0]) / np.ptp(backs.real)
            edge = band(sketch, ends, (-1j * load.line, -1j * load.line), line_reference, share, owner, lift)
            sketch.label(
                "load-text",
                units.stated(load.line, "line load"),
                0.7 * ends[0] + 0.3 * ends[1],
                1j,
                owner,
                edge[0],
            )
            lift = 1j * (max(edge[0].imag, lift.imag) + 0.8)
        elif load.force:
            force = complex(*load.force)
            at = complex(weights.back_at(load.at) if force.real else surface(vault, weights, load.at))
            push(
                sketch,
                "load",
                at,
                ray := arrow_ray(force, reference),
                units.stated(abs(force), "force"),
                owner,
            )
            sketch.dots("load-grip", at, Owner("load-grip", str(number)), ray)


def surface(vault: Vault, weights: Weights, places: Any) -> Any:
    """The top of the fill or, where there is none, the extrados."""
    backs = weights.back_at(places)
    return (
        places + 1j * np.maximum(backs.imag, np.interp(places, *np.array(vault.fill.top).T))
        if vault.fill
        else backs
    )


def pressure_line(sketch: Sketch, line: ThrustLine) -> None:
    """The funicular polygon itself: from each joint to where its force meets the next voussoir's load."""
    turns = cross(line.forces[:-1], line.forces[1:])
    near = (
        (line.usage[:-1] < 3) & (line.usage[1:] < 3) & (np.abs(turns) > 1e-9 * np.abs(line.forces[1:]) ** 2)
    )
    starts, ends = line.points[:-1][near], line.points[1:][near]
    corners = starts + line.forces[:-1][near] * cross(ends - starts, line.forces[1:][near]) / turns[near]
    kept = np.abs(corners - starts) < 3 * (np.abs(ends - starts) + line.joints.depths[1:][near])
    sketch.lines(
        "tangent", np.concatenate([np.column_stack([side, corners])[kept] for side in (starts, ends)])
    )


def weight_lines(sketch: Sketch, weights: Weights) -> None:
    """Where the weight of each voussoir and its fill acts."""
    acts = weights.forces.imag < 0
    if len(acts) <= FEW:
        arms = weights.centres - weights.origin
        across = (weights.moments + arms.imag * weights.forces.real)[acts] / weights.forces.imag[acts]
        places = weights.origin + across + 1j * arms.imag[acts]
        sketch.arrows("line-arrow", np.column_stack([places, places]), offset=np.array([1.8j, -1.8j]))


def mechanism(sketch: Sketch, limit: Limit, is_moving: bool) -> None:
    for hinge in limit.hinges:
        sketch.dots(
            "wrong-point",
            limit.line.joints.at(float(hinge.is_outer))[hinge.joint],
            owner_of(limit, hinge.joint),
        )
    if not is_moving:
        return
    joints = limit.line.joints
    stones = np.arange(len(joints.inner) - 1)
    breaks = np.array([*(hinge.joint for hinge in limit.hinges), *limit.sliding], dtype=np.intp)
    across = np.column_stack([joints.inner, joints.outer])
    after, before = breaks[breaks < len(stones)], breaks[breaks > 0]
    segments = np.concatenate([chained(joints.inner), chained(joints.outer), across[after], across[before]])
    moves = limit.moves(np.concatenate([stones, stones, after, before - 1])[:, None], segments)
    if largest := np.abs(moves).max():
        sway = moves * _SWING * Box.around(joints.outline).diagonal / largest
        sketch.add(
            [
                Marks(Shape.LINES, "ghost", segments, sway=sway).rows(
                    np.abs(moves).max(axis=1) > 1e-6 * largest
                )
            ]
        )


def needed_load(sketch: Sketch, needed: NeededLoad, joints: Joints, units: Units) -> None:
    """The top of the load, cut off where it soars near an upright springing, and the load on the crown."""
    feet, tops, box = needed.feet, needed.tops, Box.around(joints.outline)
    limit = max(box.high.imag, needed.level) + _NEEDED * box.diagonal
    room, is_finite = Box(box.low - 1j * box.height, complex(box.high.real, limit)), np.isfinite(tops)
    sketch.stage = "heights"
    sketch.lines("auxiliary", room.clip(chained(tops)[is_finite[:-1] & is_finite[1:]])[1])
    rows = np.intersect1d(some(len(feet), FEW), np.flatnonzero(is_finite))
    sketch.lines("tie", room.clip(np.column_stack([feet, tops])[rows])[1])
    shown = rows[room.contains(tops[rows])]
    for row in sorted({*shown[:1].tolist(), needed.kept}):
        text = f"z = {units.stated(needed.heights[row], 'length')}"
        sketch.label("warning-text", text, tops.item(row), -1 + 1j if needed.is_pointed else 1j)
    crown = complex(joints.middles[list(needed.apex)].real.mean(), needed.level)
    for end in needed.abutments:
        sketch.lines("tie", [(crown, end.at), (end.at, end.at - 1j * end.height)])
        sketch.dots("point", end.at)
        sketch.label("joint-name", "A", end.at, -1 if end.side == "left" else 1)
    if needed.is_pointed:
        sketch.stage = "crown"
        at = complex(crown.real, max(needed.level, box.high.imag))
        push(sketch, "resultant", at, _CROWN_ARROW, f"P = {units.stated(needed.crown_load, 'force')}", None)


def needed_plan(sketch: Sketch, needed: NeededLoad, names: Names, units: Units) -> None:
    joints, forces = needed.rays
    vault_plan(sketch, forces, names[joints], units, False, {})
    if needed.is_pointed:
        sketch.stage = "crown"
        start, end = (forces[needed.crown_step :][:2] - forces[0]).tolist()
        sketch.arrows("resultant", (start, end), offset=_BESIDE_SUM)
        text = f"P = {units.stated(needed.crown_load, 'force')}"
        sketch.beside("resultant-text", text, (start, end), 1, offset=_BESIDE_SUM)


def vault_plan(
    sketch: Sketch, forces: Vectors, names: Names, units: Units, can_move: bool, piers: Mapping[str, Standing]
) -> None:
    """The load line starts at zero; each ray leads from the pole to it."""
    points, pole = forces - forces[0], complex(-forces[0])
    sketch.stage = "loads"
    load_line(sketch, points, f"Σ = {units.stated(abs(points[-1]), 'force')}")
    sketch.stage, lowest = "piers", points
    for side, pier in piers.items():
        sense = 1 if side == "right" else -1
        own = pole + sense * np.append(sense * forces[-1 if sense > 0 else 0], pier.line.forces)
        load_line(sketch, own[::sense], f"Pier {units.stated(abs(own[-1] - own[0]), 'force')}")
        rays(sketch, pole, own[1:], names_from(1, len(own) - 1), f"{side}-bed")
        lowest = np.append(lowest, own)
    sketch.stage = "pole"
    rays(sketch, pole, points, names)
    for ends, end, way in (((pole, points.item(0)), 0, 1j), ((points.item(-1), pole), -1, -1j)):
        sketch.arrows("reaction", ends, Owner("joint", names[end]))
        sketch.beside(
            "reaction-text", units.stated(abs(forces[end]), "force"), ends, way, Owner("joint", names[end])
        )
    owner = Owner("pole", "")
    sketch.dots("handle" if can_move else "point", pole, owner)
    sketch.label("pole-name", "O", pole, -1, owner)
    if np.ptp(points.real) <= 1e-9 * abs(pole):
        pole_distance(sketch, pole, lowest, -1j, f"H = {units.stated(forces[0].real, 'force')}")


class Trial(NamedTuple):
    """A funicular polygon under the vault for any pole, and its cuts with the three points' verticals."""

    pole: complex
    corners: Vectors
    cuts: Vectors
    dividers: Vectors

    @staticmethod
    def of(weights: Weights, line: ThrustLine, held: Sequence[int]) -> "Trial | None":
        """Only for weights, which are upright."""
        forces, box = weights.forces, Box.around(line.joints.outline)
        if (
            forces.real.any()
            or (forces.imag >= 0).any()
            or len(held) < 3
            or not np.isfinite(line.usage[list(held)]).all()
        ):
            return None
        points = np.append(0.0, np.cumsum(forces))
        pole = complex(0.9 * abs(points[-1]), 0.4 * points[-1].imag)
        places = weights.origin.real + weights.moments / forces.imag
        slopes = (points - pole).imag / (points - pole).real
        heights = np.append(0.0, np.cumsum(slopes[1:-1] * np.diff(places)))
        across, sides = line.points[list(held)].real, np.array(held)
        corners = np.minimum(sides, len(places) - 1)
        cuts = across + 1j * (heights[corners] + slopes[sides] * (across - places[corners]))
        if (np.diff(across) <= 0).any():
            return None
        drawn = np.concatenate([cuts[:1], (places + 1j * heights)[sides[0] : sides[-1]], cuts[-1:]])
        drop = 1j * (box.low.imag - 0.12 * box.diagonal - drawn.imag.max())
        dividers = 1j * (pole.imag - pole.real * np.diff(cuts).imag / np.diff(across))
        return Trial(pole, drawn + drop, cuts + drop, dividers)

    def draw(self, layout: Sketch, plan: Sketch, line: ThrustLine, held: Sequence[int]) -> None:
        points, through = line.forces - line.forces[0], line.points[list(held)]
        layout.stage = plan.stage = "trial"
        layout.path("second-funicular", self.corners)
        plan.lines(
            "second-ray",
            np.column_stack([np.full(len(points), self.pole), points])[some(len(points), 2 * FEW)],
        )
        plan.dots("point", self.pole)
        plan.label("pole-name", "O′", self.pole, 1)
        layout.stage = plan.stage = "chords"
        layout.lines("action-line", np.column_stack([through, self.cuts]))
        layout.lines("closing-line", np.concatenate([chained(self.cuts), chained(through)]))
        plan.lines(
            "closing-line",
            [(pole, divider) for divider in self.dividers.tolist() for pole in (self.pole, -line.forces[0])],
        )
