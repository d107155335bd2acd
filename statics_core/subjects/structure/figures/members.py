"""The bars, beams, joints and hinges of a frame."""

from collections.abc import Set

import numpy as np

from statics_core.base.geometry import Box, sum_by, unit
from statics_core.base.report import Owner
from statics_core.drawing.figure import LabelPosition, Labels, Marks, Shape
from statics_core.drawing.sketch import STAGE, Sketch

from ..analysis.truss import Truss
from ..model import parts
from ..results.case import Case
from .applied import STRINGER, point_on, upper_side
from .notation import Notation, by_sign

# Millimetres.
_HINGE_ASIDE = 1.9
_CUT = 3.6
_HAUNCH = 1.4


def members(sketch: Sketch, case: Case, notation: Notation, shown: Set[str]) -> None:
    """Draw the members and joints with their names. The forces of bars are part of the answer."""
    truss = case.truss
    topology = case.truss.topology
    segments = truss.segments
    names = topology.bar_names
    beams = topology.is_beam
    batches: list[Marks | Labels] = [
        Marks(Shape.LINES, "beam", segments[beams], kind="bar", names=names[beams])
    ]
    state = case.equilibrium if case.is_loaded else None
    answer = f"{STAGE}bars" if sketch.staged and state else ""
    if answer:
        batches.append(Marks(Shape.LINES, "bar", segments[~beams]))
    for role, which in by_sign(state.forces, state.slack) if state else [("bar", ~beams)]:
        which = which & ~beams
        batches.append(Marks(Shape.LINES, role, segments[which], kind="bar", names=names[which], part=answer))
        if state and parts.VALUES in shown:
            values = Labels.writing(notation.bar_force, state.forces[which])
            batches.append(
                Labels(
                    LabelPosition.ALONG,
                    f"{role}-text",
                    segments[which],
                    values,
                    kind="bar",
                    names=names[which],
                    part=answer,
                )
            )
    _stringers(sketch, truss)
    _haunches(sketch, truss)
    if (truss.directions[beams].real < 1e-9).any():
        _fibres(sketch, truss)
    batches += _joints(case)
    if parts.JOINT_NAMES in shown:
        inward = sum_by(topology.ends.ravel(), np.outer(truss.directions, [1, -1]).ravel(), len(truss.places))
        joints = topology.joint_names
        batches.append(
            Labels(
                LabelPosition.AROUND,
                "joint-name",
                truss.places,
                joints.item,
                towards=-unit(inward),
                kind="joint",
                names=joints,
            )
        )
    if parts.BAR_NAMES in shown or state is None:
        bracketed = Labels.writing("[{}]".format, names)
        batches.append(
            Labels(
                LabelPosition.ALONG,
                "bar-text",
                segments,
                bracketed,
                kind="bar",
                names=names,
                part=parts.BAR_NAMES if state else "",
            )
        )
    sketch.add(batches)


def _joints(case: Case) -> list[Marks]:
    """The joints. One that passes no moment is a ring, and a single hinged end has a ring beside it."""
    truss = case.truss
    topology = case.truss.topology
    count = len(truss.places)
    names = topology.joint_names
    rigid, beams = (
        np.bincount(ends.ravel(), minlength=count)
        for ends in (topology.ends[topology.rigid], topology.ends[topology.is_beam])
    )
    resists = topology.clamped.copy()
    resists[topology.springs["joint"][topology.springs["direction"] == 0]] = True
    is_ring = (rigid + resists <= 1) & (rigid < beams)
    bars, ends = np.nonzero(~topology.rigid & topology.is_beam[:, None] & ~is_ring[topology.ends])
    aside = topology.ends[bars, ends]
    return [
        *(
            Marks(Shape.DOTS, role, truss.places[which], kind="joint", names=names[which])
            for role, which in (
                ("joint", beams == 0),
                ("rigid-joint", (beams > 0) & ~is_ring),
                ("hinge", is_ring),
                ("moving-joint", case.statics.moving_joints),
            )
        ),
        Marks(
            Shape.DOTS,
            "hinge",
            truss.places[aside],
            _HINGE_ASIDE * truss.directions[bars] * (1 - 2 * ends),
            "joint",
            names[aside],
        ),
    ]


def _fibres(sketch: Sketch, truss: Truss) -> None:
    """Mark the side that a positive M stretches. That is needed unless all beams run from left to right."""
    beams = truss.topology.is_beam
    inner = truss.segments[beams] @ np.array([[0.9, 0.1], [0.1, 0.9]])
    sketch.lines("fibre", inner, offset=-1.2j * truss.directions[beams, None])


def _haunches(sketch: Sketch, truss: Truss) -> None:
    """Draw the haunches in their true length. Their depth is only a symbol."""
    for bar, own in truss.topology.haunches.items():
        owner = Owner("bar", truss.topology.bar_names[bar])
        down = -upper_side(truss, bar)
        for haunch, (near, far) in zip(own, (truss.segments[bar], truss.segments[bar, ::-1]), strict=True):
            if haunch:
                end = near + (far - near) * min(haunch.share, 1.0)
                # A haunch that runs on past the other end still has this share of its depth there.
                left = max(1 - 1 / haunch.share, 0.0)
                depths = down * min(_HAUNCH * haunch.deepening, 2.5 * _HAUNCH) * np.array([0, 1, left, 0])
                sketch.area("haunch", [near, near, end, end], owner, depths)


def _stringers(sketch: Sketch, truss: Truss) -> None:
    """Draw the stringer and the two cross girders of each beam that gets its loads through them."""
    for bar in np.flatnonzero(truss.topology.indirect).tolist():
        up = upper_side(truss, bar)
        way = truss.directions[bar]
        owner = Owner("bar", truss.topology.bar_names[bar])
        sketch.lines("stringer", truss.segments[bar], owner, STRINGER * up + way * np.array([0.3, -0.3]))
        for end in truss.segments[bar].tolist():
            sketch.area(
                "cross-girder", [end] * 4, owner, up / 1j * Box(-0.8, 0.8 + 1j * (STRINGER - 0.2)).corners()
            )


def section_mark(sketch: Sketch, truss: Truss, bar: int, station: float) -> None:
    """Draw the grip by which the section that is read off can be dragged."""
    at = point_on(truss, bar, station)
    down = -upper_side(truss, bar)
    owner = Owner("section", "")
    sketch.lines("ordinate", [at, at], owner, down * np.array([0.8, _CUT]))
    sketch.dots("grip", at, owner, down * _CUT)
