"""The layout plan: bars, joints, supports and loads, and what is wrong with them."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from ....drawing.figure import IF_NEARLY_CLEAR, Figure, Labels, Marks, Placing, Shape
from ....geometry import Box, sum_by, unit
from ....units import brief, percent
from ..case import Case
from ..slips import slips
from . import funicular, parts, symbols
from .bar_loads import bar_loads
from .field_labels import field_labels
from .notation import Notation, by_sign

# The swing of a mechanism, as shares of the truss's size and of a typical bar; the smaller counts.
_SWING = 0.05, 0.25


def layout_figure(case: Case, arrows: symbols.Arrows, notation: Notation) -> Figure:
    # An overloaded bar's label chooses its place first.
    utilisation = list(_utilisation(case))
    return Figure.of(
        [
            *_faults(case),
            *map(funicular.action_lines, case.drawn_funiculars.values()),
            *symbols.supports(case),
            *(
                field_labels(case, case.drawn_plan.fields)
                if case.drawn_plan and not notation.numbered
                else ()
            ),
            *bar_loads(case, notation),
            *_bars(case),
            *symbols.external_forces(case, arrows, notation),
            *(
                item
                for piece, drawn in case.drawn_funiculars.items()
                for item in funicular.polygon(piece, drawn)
            ),
            *_joints(case),
            *utilisation[:1],
            partial(_bar_labels, case, notation),
            *utilisation[1:],
            *_imposed(case, notation),
            *(
                item
                for piece, drawn in case.drawn_funiculars.items()
                for item in funicular.side_labels(piece, drawn)
            ),
        ]
    )


def _bars(case: Case) -> Iterator[Marks]:
    segments, names = case.truss.segments, case.truss.topology.bar_names
    if case.equilibrium is None or not case.is_loaded:
        yield Marks(Shape.LINES, "bar", segments, kind="bar", names=names)
        return
    for role, which in by_sign(case.equilibrium.forces):
        yield Marks(Shape.LINES, role, segments[which], kind="bar", names=names[which])


def _bar_labels(case: Case, notation: Notation) -> Iterator[Labels]:
    """Without forces a bar shows its name, which the findings refer to."""
    segments, names = case.truss.segments, case.truss.topology.bar_names
    if case.equilibrium is None or not case.is_loaded:
        yield Labels(Placing.ALONG, "faint-text", segments, names.item, kind="bar", names=names)
        return
    if notation.numbered:
        yield Labels(
            Placing.ON, "field-name", segments, names.item, kind="bar", names=names, part=parts.FIELDS
        )
    for role, which in by_sign(case.equilibrium.forces):
        values = Labels.writing(notation.bar_force, case.equilibrium.forces[which])
        yield Labels(
            Placing.ALONG,
            f"{role}-text",
            segments[which],
            values,
            kind="bar",
            names=names[which],
            part=parts.VALUES,
            most_ink=math.inf if role == "idle" else IF_NEARLY_CLEAR,
        )
    bracketed = Labels.writing("[{}]".format, names)
    yield Labels(
        Placing.ALONG, "bar-text", segments, bracketed, kind="bar", names=names, part=parts.BAR_NAMES
    )


def _utilisation(case: Case) -> Iterator[Labels]:
    if case.equilibrium is None or not case.is_loaded or not case.truss.topology.has_strengths:
        return
    used, truss = case.checks.utilisation, case.truss
    for placing, role, which, most_ink in (
        (Placing.ON, "warning-text", used > 1, math.inf),
        (Placing.ALONG, "faint-text", (used > 0) & (used <= 1), IF_NEARLY_CLEAR),
    ):
        text, names = Labels.writing(percent, used[which]), truss.topology.bar_names[which]
        yield Labels(
            placing,
            role,
            truss.segments[which],
            text,
            kind="bar",
            names=names,
            part=parts.UTILISATION,
            most_ink=most_ink,
        )


def _joints(case: Case) -> Iterator[Marks | Labels]:
    truss, names = case.truss, case.truss.topology.joint_names
    yield Marks(Shape.DOTS, "joint", truss.places, kind="joint", names=names)
    moving = case.statics.moving_joints
    yield Marks(Shape.DOTS, "moving-joint", truss.places[moving], kind="joint", names=names[moving])
    inward = sum_by(truss.topology.ends.ravel(), np.outer(truss.directions, [1, -1]).ravel(), len(names))
    yield Labels(
        Placing.AROUND,
        "joint-name",
        truss.places,
        names.item,
        towards=-unit(inward),
        kind="joint",
        names=names,
        part=parts.JOINT_NAMES,
    )


def _faults(case: Case) -> Iterator[Marks]:
    truss, statics = case.truss, case.statics
    yield Marks(Shape.LINES, "redundant", truss.segments[statics.redundant_bars], part=parts.REDUNDANTS)
    if case.equilibrium and truss.topology.has_strengths:
        yield Marks(
            Shape.LINES, "overloaded", truss.segments[case.checks.utilisation > 1], part=parts.UTILISATION
        )
    overlaps, contacts, near_joints = slips(truss)
    yield Marks(Shape.DOTS, "near-joint", truss.places[near_joints[:, 0]])
    yield Marks(Shape.LINES, "slip", truss.segments[np.concatenate([overlaps.ravel(), contacts[:, 1]])])
    if statics.mechanisms and len(truss.lengths):
        motion = case.motion[truss.topology.ends]
        amounts = np.abs(motion).max(axis=1)
        if amounts.max():
            swing = min(_SWING[0] * Box.around(truss.places).diagonal, _SWING[1] * truss.typical_length)
            ghost = Marks(
                Shape.LINES,
                "ghost",
                truss.segments,
                part=parts.MECHANISM,
                sway=motion * swing / amounts.max(),
            )
            yield ghost.rows(amounts > 1e-6 * amounts.max())


def _imposed(case: Case, notation: Notation) -> Iterator[Labels]:
    """Temperatures and settlements have no arrow, so they are written out."""
    if not case.loading.imposes_movement:
        return
    topology = case.truss.topology
    heated = [load for load in case.loads if load.member and load.temperature]
    bars = [topology.bar_index[load.member or ""] for load in heated]
    rises = [f"ΔT = {brief(load.temperature or 0.0)}°" for load in heated]
    yield Labels(Placing.ALONG, "warning-text", case.truss.segments[bars], rises.__getitem__)
    settled = np.flatnonzero(case.loading.settlements)
    shifts = [
        f"settles ({brief(shift.real)}, {brief(shift.imag)}) {notation.units.length}"
        for shift in case.loading.settlements[settled]
    ]
    yield Labels(Placing.AROUND, "warning-text", case.truss.places[settled], shifts.__getitem__)
