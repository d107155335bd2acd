"""The edits of forces, of points to pass through and of lines to resolve along, and the tools for them."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any, TypeVar

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.geometry import Point, Similarity, Vectors, dot, unit
from statics_core.base.report import Owner
from statics_core.base.rounding import tidy_point
from statics_core.base.text import N_, _, ngettext
from statics_core.base.units import Units
from statics_core.kit import buttons
from statics_core.kit.edits import Edit
from statics_core.kit.numbered import NumberedList
from statics_core.kit.tools import (
    FORCE_VALUES,
    Changed,
    FinishedGesture,
    Gesture,
    Modifying,
    Tool,
    arrow_ghost,
    force_of,
)

from .model import ForcesInputs, FreeForce, PolygonChoices, choosing, valid, with_forces
from .polygons import PlaneForces

Item = TypeVar("Item")

FORCE_LIST: NumberedList[ForcesInputs, FreeForce] = NumberedList(
    "force", lambda inputs: inputs.forces, with_forces, grips=("load-grip",)
)
POINTS: NumberedList[ForcesInputs, Point] = NumberedList(
    "through",
    lambda inputs: inputs.constructions.through,
    lambda inputs, points: choosing(inputs, through=points),
)
LINES: NumberedList[ForcesInputs, tuple[Point, Point]] = NumberedList(
    "line",
    lambda inputs: inputs.constructions.along,
    lambda inputs, lines: choosing(inputs, along=lines),
    grips=("line-end",),
)
LISTS: tuple[NumberedList[ForcesInputs, Any], ...] = (FORCE_LIST, POINTS, LINES)
# The length of a force in the preview of a move, as a share of the drawing's size.
_PREVIEW_ARROW = 0.15


def all_owners(inputs: ForcesInputs) -> list[Owner]:
    return [owner for numbered in LISTS for owner in numbered.owners(inputs)]


def change_force(inputs: ForcesInputs, index: int, **values: Point | str) -> ForcesInputs:
    return FORCE_LIST.replacing(inputs, index, replace(inputs.forces[index], **values))


def set_vectors(inputs: ForcesInputs, vectors: Mapping[int, complex]) -> ForcesInputs:
    """Give the forces with these indices another size and direction."""
    forces = list(inputs.forces)
    for index, vector in vectors.items():
        forces[index] = replace(forces[index], force=tidy_point(vector))
    return with_forces(inputs, forces)


def reorder_force(inputs: ForcesInputs, index: int, number: float) -> ForcesInputs:
    """Move a force to another place on the load line, counted from 1."""
    forces = list(inputs.forces)
    if number % 1 or not 1 <= number <= len(forces):
        raise InputError(
            _("A force’s place in the order must be a whole number from 1 to {last}.", last=len(forces))
        )
    forces.insert(int(number) - 1, forces.pop(index))
    return with_forces(inputs, forces)


def move_point(inputs: ForcesInputs, index: int, to: complex) -> ForcesInputs:
    return POINTS.replacing(inputs, index, tidy_point(to))


def move_line_end(inputs: ForcesInputs, index: int, end: int, to: complex) -> ForcesInputs:
    first, second = inputs.constructions.along[index]
    return LINES.replacing(inputs, index, (first, tidy_point(to)) if end else (tidy_point(to), second))


def transform(inputs: ForcesInputs, selection: Collection[Owner], mapping: Similarity) -> ForcesInputs:
    """Move, turn, mirror or scale the selection. Forces turn with the drawing, but keep their size."""

    def point(place: Point) -> Point:
        return tidy_point(mapping(complex(*place)))

    def force(one: FreeForce) -> FreeForce:
        vector = complex(*one.force)
        turned = (vector.conjugate() if mapping.mirrors else vector) * unit(mapping.factor)
        return replace(one, at=point(one.at), force=tidy_point(turned))

    def mapped(
        numbered: NumberedList[ForcesInputs, Item], change: Callable[[Item], Item]
    ) -> tuple[Item, ...]:
        chosen = set(numbered.chosen(selection))
        return tuple(
            change(item) if index in chosen else item for index, item in enumerate(numbered.items(inputs))
        )

    return choosing(
        with_forces(inputs, mapped(FORCE_LIST, force)),
        through=mapped(POINTS, point),
        along=mapped(LINES, lambda line: (point(line[0]), point(line[1]))),
    )


def _extract(inputs: ForcesInputs, selection: Collection[Owner]) -> ForcesInputs | None:
    """The selected forces and lines. Points to pass through can be moved, but are not copied."""
    forces = tuple(inputs.forces[index] for index in FORCE_LIST.chosen(selection))
    along = tuple(inputs.constructions.along[index] for index in LINES.chosen(selection))
    if forces or along or POINTS.chosen(selection):
        return ForcesInputs(forces, PolygonChoices(along=along))
    return None


def _insert(
    inputs: ForcesInputs, part: ForcesInputs, mappings: Sequence[Similarity], _units: Units
) -> Changed:
    # Too many forces are refused before all the copies are made.
    valid(replace(inputs, forces=inputs.forces + part.forces * len(mappings)))
    whole = all_owners(part)
    copies = [transform(part, whole, mapping) for mapping in mappings]
    grown = FORCE_LIST.adding(inputs, *(replace(force, name="") for copy in copies for force in copy.forces))
    grown = LINES.adding(grown, *(line for copy in copies for line in copy.constructions.along))
    return Changed(grown, FORCE_LIST.owners(grown)[len(inputs.forces) :])


def _segments(part: ForcesInputs) -> Vectors:
    system = PlaneForces.of(part.forces)
    tails = system.lines.points - _PREVIEW_ARROW * system.size * system.lines.directions
    lines = np.array([[complex(*end) for end in line] for line in part.constructions.along], dtype=complex)
    return np.vstack([np.column_stack([tails, system.lines.points]), lines.reshape(-1, 2)])


def _describe(part: ForcesInputs) -> str:
    return (
        ngettext("{count} force", "{count} forces", len(part.forces)) if part.forces else _("lines or points")
    )


MODIFYING = Modifying(_extract, _insert, transform, _segments, _describe)


def _place_force(placed: FinishedGesture) -> Edit:
    force = FreeForce(tidy_point(placed.point), tidy_point(force_of(placed)))
    grown = FORCE_LIST.adding(placed.inputs, force)
    return Edit(_("Place {force}", force=grown.name(len(grown.forces) - 1)), grown)


def _place_line(placed: FinishedGesture) -> Edit:
    start, end = map(tidy_point, placed.points)
    return Edit(_("Draw a line to resolve along"), LINES.adding(placed.inputs, (start, end)))


def _place_point(placed: FinishedGesture) -> Edit:
    """Add a point to pass through. The points take the order of the forces, whichever is clicked first."""
    inputs = placed.inputs
    onward = complex(*inputs.forces[-1].at) - complex(*inputs.forces[0].at) if inputs.forces else 0j
    points = sorted(
        [*inputs.constructions.through, tidy_point(placed.point)],
        key=lambda point: dot(complex(*point), onward or 1),
    )
    return Edit(_("Place a point to pass through"), POINTS.store(inputs, tuple(points)))


TOOLS = (
    Tool(
        buttons.LOAD,
        Gesture.AIMED,
        (N_("Force: click a point of its line, or drag from there the way it acts."),),
        _place_force,
        FORCE_VALUES,
        ghost=arrow_ghost,
    ),
    Tool(
        buttons.RESOLVE,
        Gesture.SPAN,
        (
            N_("Resolve: click a point of a line. The resultant is resolved along two or three."),
            N_("Resolve: click a second point of the line."),
        ),
        _place_line,
    ),
    Tool(
        buttons.THROUGH,
        Gesture.POINT,
        (N_("Through: click up to three points that a funicular polygon is to pass."),),
        _place_point,
    ),
)
