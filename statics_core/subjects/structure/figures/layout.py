"""The layout plan of a truss: bars, joints, supports and loads, and what is wrong with them."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from statics_core.base.geometry import Flags, sum_by, unit
from statics_core.base.numerals import percent
from statics_core.drawing.figure import IF_NEARLY_CLEAR, Figure, LabelPosition, Labels, Marks, Shape
from statics_core.drawing.sketch import Sketch

from ..model import parts
from ..results.case import Case
from ..results.truss_case import TrussCase
from . import funicular, symbols
from .applied import applied_moments
from .bar_loads import bar_loads
from .field_labels import field_labels
from .notation import Notation, by_sign
from .states import faults, imposed
from .supports import supports


def layout_figure(
    case: TrussCase, arrows: symbols.Arrows, notation: Notation, solved: Flags | None = None
) -> Figure:
    """Draw the truss. Only the bars that are `solved` show their force; without that, all do."""
    solved = np.ones(len(case.truss.lengths), dtype=bool) if solved is None else solved
    # An overloaded bar's label chooses its place first.
    utilisation = list(_utilisation(case))
    return Figure.of(
        [
            *faults(case),
            *map(funicular.action_lines, case.drawn_funiculars.values()),
            *supports(case.truss, np.exp(1j * case.aims.symbols)),
            *(
                field_labels(case, case.drawn_plan.fields)
                if case.drawn_plan and not notation.numbered
                else ()
            ),
            *bar_loads(case, notation),
            *_bars(case, solved),
            *symbols.external_forces(case, arrows, notation),
            *(
                item
                for piece, drawn in case.drawn_funiculars.items()
                for item in funicular.polygon(piece, drawn)
            ),
            *_joints(case),
            *utilisation[:1],
            partial(_bar_labels, case, notation, solved),
            *utilisation[1:],
            *imposed(case, notation),
            *_moments(case, notation),
            *(
                item
                for piece, drawn in case.drawn_funiculars.items()
                for item in funicular.side_labels(piece, drawn)
            ),
        ]
    )


def _bars(case: TrussCase, solved: Flags) -> Iterator[Marks]:
    segments = case.truss.segments
    names = case.truss.topology.bar_names
    if case.equilibrium is None or not case.is_loaded:
        yield Marks(Shape.LINES, "bar", segments, kind="bar", names=names)
        return
    yield Marks(Shape.LINES, "bar", segments[~solved], kind="bar", names=names[~solved])
    for role, which in by_sign(np.where(solved, case.equilibrium.forces, np.nan), case.equilibrium.slack):
        yield Marks(Shape.LINES, role, segments[which], kind="bar", names=names[which])


def _bar_labels(case: TrussCase, notation: Notation, solved: Flags) -> Iterator[Labels]:
    """Write each bar's force. Without forces it shows its name, which the findings refer to."""
    segments = case.truss.segments
    names = case.truss.topology.bar_names
    if case.equilibrium is None or not case.is_loaded:
        yield Labels(LabelPosition.ALONG, "faint-text", segments, names.item, kind="bar", names=names)
        return
    if notation.numbered:
        yield Labels(
            LabelPosition.ON, "field-name", segments, names.item, kind="bar", names=names, part=parts.FIELDS
        )
    for role, which in by_sign(np.where(solved, case.equilibrium.forces, np.nan), case.equilibrium.slack):
        values = Labels.writing(notation.bar_force, case.equilibrium.forces[which])
        yield Labels(
            LabelPosition.ALONG,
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
        LabelPosition.ALONG, "bar-text", segments, bracketed, kind="bar", names=names, part=parts.BAR_NAMES
    )


def _utilisation(case: TrussCase) -> Iterator[Labels]:
    if case.equilibrium is None or not case.is_loaded or not case.truss.topology.has_strengths:
        return
    used = case.checks.utilisation
    truss = case.truss
    for placing, role, which, most_ink in (
        (LabelPosition.ALONG, "warning-text", used > 1, math.inf),
        (LabelPosition.ALONG, "faint-text", (used > 0) & (used <= 1), IF_NEARLY_CLEAR),
    ):
        text = Labels.writing(percent, used[which])
        names = truss.topology.bar_names[which]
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


def _joints(case: TrussCase) -> Iterator[Marks | Labels]:
    truss = case.truss
    names = case.truss.topology.joint_names
    yield Marks(Shape.DOTS, "joint", truss.places, kind="joint", names=names)
    moving = case.statics.moving_joints
    yield Marks(Shape.DOTS, "moving-joint", truss.places[moving], kind="joint", names=names[moving])
    inward = sum_by(truss.topology.ends.ravel(), np.outer(truss.directions, [1, -1]).ravel(), len(names))
    yield Labels(
        LabelPosition.AROUND,
        "joint-name",
        truss.places,
        names.item,
        towards=-unit(inward),
        kind="joint",
        names=names,
        part=parts.JOINT_NAMES,
    )


def _moments(case: Case, notation: Notation) -> list[Marks | Labels]:
    given = case.loading.given
    sketch = Sketch()
    if given.moments.any() or given.points["moment"].any():
        applied_moments(sketch, case, notation)
    figure = sketch.figure()
    return [*figure.marks, *figure.labels]
