"""Supports, and the arrows of loads and reactions in the layout plan. Sizes are paper millimetres."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from statics_core.base.geometry import Vectors, dot
from statics_core.base.rounding import round_up
from statics_core.drawing.figure import LabelPosition, Labels, Marks, Shape
from statics_core.drawing.symbols import ARROW_GROWTH, OFF_POINT, SHORTEST_ARROW

from ..model import parts
from ..results.case import Case
from ..results.truss_case import TrussCase
from .notation import Notation

_LONGEST_REACTION = 11.0

_BEYOND_SUPPORT = 6.0


def load_reference(case: Case) -> float:
    """The load whose arrow has the full length."""
    return round_up(float(np.abs(case.loading.forces).max(initial=0.0)) or 1.0)


@dataclass(frozen=True)
class Arrows:
    """Offsets from each external force's joint: the `base` of its ray, and the arrow's two ends."""

    base: Vectors
    near: Vectors
    far: Vectors
    pushes: np.ndarray

    @staticmethod
    def of(case: TrussCase, reference: float) -> "Arrows":
        aims = case.aims
        forces = case.externals.forces
        loads = case.externals.load_count
        rays = np.exp(1j * aims.arrows)
        base = np.where(aims.aside, _BEYOND_SUPPORT * np.exp(1j * aims.dividers), 0)
        gaps = np.where(aims.aside, 0.0, OFF_POINT)
        gaps[loads:][~aims.aside[loads:] & (dot(rays[loads:], np.exp(1j * aims.symbols)) > 0.6)] = (
            _BEYOND_SUPPORT
        )
        lengths = SHORTEST_ARROW + ARROW_GROWTH * np.abs(forces) / reference
        lengths[loads:] = np.minimum(lengths[loads:], _LONGEST_REACTION)
        return Arrows(base, base + gaps * rays, base + (gaps + lengths) * rays, dot(forces, rays) <= 0)


def external_forces(case: TrussCase, arrows: Arrows, notation: Notation) -> Iterator[Marks | Labels]:
    externals = case.externals
    places = case.truss.places[externals.joints]
    names = case.truss.topology.joint_names[externals.joints]
    at = np.column_stack([places, places])
    ends = np.column_stack([arrows.near, arrows.far])
    ends[arrows.pushes] = ends[arrows.pushes, ::-1]
    is_load = np.arange(len(places)) < externals.load_count
    acts = externals.forces != 0
    yield Marks(Shape.LINES, "lead", at, ends, "load", names).rows(is_load & ~acts)
    for role, kind, part, which in (
        ("load", "load", "", is_load & acts),
        ("reaction", "support", parts.REACTIONS, ~is_load & acts),
    ):
        aside = which & case.aims.aside
        if aside.any():
            yield Marks(Shape.LINES, "lead", at[aside], np.outer(arrows.base[aside], [0, 1]), part=part)
        yield Marks(Shape.ARROWS, role, at[which], ends[which], kind, names[which], part)
        yield Labels(
            LabelPosition.AROUND,
            f"{role}-text",
            places[which],
            Labels.writing(notation.amount, externals.forces[which]),
            arrows.far[which],
            np.exp(1j * case.aims.arrows[which]),
            kind=kind,
            names=names[which],
            part=part,
        )
