"""What is wrong with a structure, and what is imposed on it, marked in its layout plan."""

from collections.abc import Iterator

import numpy as np

from ....drawing.figure import Labels, Marks, Placing, Shape
from ....geometry import Box
from ....units import brief
from .. import parts
from ..case import Case
from ..slips import slips
from .notation import Notation

# The swing of a mechanism, as shares of the truss's size and of a typical bar; the smaller counts.
_SWING = 0.05, 0.25


def faults(case: Case) -> Iterator[Marks]:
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


def imposed(case: Case, notation: Notation) -> Iterator[Labels]:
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
