"""Pins, rollers, fixed ends, guided supports and springs."""

from collections.abc import Iterator

import numpy as np

from statics_core.base.geometry import Flags, Vectors, direction_of, dot, unit
from statics_core.drawing.figure import Marks, Shape
from statics_core.drawing.symbols import BLOCK, COIL, GROUND, SPRING, TRIANGLES, WALL

from ..analysis.truss import Truss


def is_clamp(truss: Truss) -> Flags:
    """For each support, whether it holds a beam's rotation. One that holds only bars is a pin or a roller."""
    topology = truss.topology
    return np.asarray(
        topology.clamped[topology.supported] & np.isin(topology.supported, topology.ends[topology.is_beam])
    )


def leaving(truss: Truss, joint: int) -> Vectors:
    bars, far = np.nonzero(truss.topology.ends == joint)
    return np.asarray(truss.directions[bars] * (1 - 2 * far))


def symbol_ways(truss: Truss) -> Vectors:
    """The way from each support of a frame to its symbol: down, unless turned or a member is in the way."""
    ways = []
    for joint, held, clamps in zip(
        truss.topology.supported.tolist(), truss.topology.supports.values(), is_clamp(truss), strict=True
    ):
        way = -direction_of(held.line_angle)
        members = leaving(truss, joint)
        if clamps and not held.slides and held.angle is None:
            way = complex(-unit(np.round(members.sum(), 6))) or way
        elif dot(members, way).max(initial=0.0) > 0.8:
            way = -way
        ways.append(way)
    return np.array(ways, dtype=complex)


def supports(truss: Truss, ways: Vectors) -> Iterator[Marks]:
    topology = truss.topology
    places = truss.places[topology.supported]
    names = topology.joint_names[topology.supported]
    slides = np.array([held.slides for held in topology.supports.values()], dtype=bool)
    stands = np.array([held.kind != "free" for held in topology.supports.values()], dtype=bool)
    clamps = is_clamp(truss)
    walls = clamps & ~slides
    plain = stands & ~walls
    triangles = np.where(slides[:, None], TRIANGLES[True], TRIANGLES[False])
    for which, corners in ((plain & ~clamps, triangles), (plain & clamps, BLOCK)):
        offsets = (ways[:, None] * corners)[which]
        at = np.outer(places[which], np.ones(offsets.shape[1]))
        yield Marks(Shape.POLYGONS, "support", at, offsets, "support", names[which])
    springs = topology.springs
    sprung = np.array([topology.joint_names[joint] for joint in springs["joint"]], dtype=object)
    turns = springs["direction"] == 0
    inward = np.array([leaving(truss, joint).sum() for joint in springs["joint"]], dtype=complex)
    behind = springs["direction"] * np.where(dot(inward, springs["direction"]) < -0.5, 1, -1)
    for role, strokes, at, turned, owners in (
        ("ground", GROUND, places[plain], ways[plain], names[plain]),
        ("ground", WALL[1:], places[walls], ways[walls], names[walls]),
        ("bar", WALL[:1], places[walls], ways[walls], names[walls]),
        ("spring", SPRING, truss.places[springs["joint"][~turns]], behind[~turns], sprung[~turns]),
        ("spring", COIL, truss.places[springs["joint"][turns]], np.ones(turns.sum()), sprung[turns]),
    ):
        if len(at):
            offsets = (turned[:, None, None] * strokes).reshape(-1, 2)
            yield Marks(
                Shape.LINES,
                role,
                np.repeat(at, strokes.size).reshape(-1, 2),
                offsets,
                "support",
                np.repeat(owners, len(strokes)),
            )
