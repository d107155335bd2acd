"""Placing, dragging, inspecting and transforming free forces."""

from collections.abc import Callable, Collection, Iterable, Sequence
from functools import partial
from typing import Any

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.geometry import Point, Similarity, Vectors, dot, unit
from statics_core.base.report import Owner
from statics_core.base.rounding import tidy_point
from statics_core.base.units import Units, counted
from statics_core.drawing.figure import Measure
from statics_core.drawing.symbols import arrow_ray
from statics_core.kit.edits import Drag, Edit
from statics_core.kit.entries import (
    dragged_force,
    entry,
    force_entries,
    numbers_of,
    on_steps,
    point_entries,
    replaced,
)
from statics_core.kit.inspector import Group
from statics_core.kit.tools import (
    FORCE_VALUES,
    Changed,
    Gesture,
    Modifying,
    Placed,
    Tool,
    arrow_ghost,
    force_of,
)

from .figures import POINT_NAMES
from .model import Choices, Force, FreeForces, choosing, points_of, valid, with_forces
from .polygons import Polygon, System
from .results import Composition


def _change(inputs: FreeForces, indices: Sequence[int], key: str, values: Iterable[Any]) -> FreeForces:
    new = dict(zip(indices, values, strict=True))
    return with_forces(
        inputs,
        (
            replace(force, **{key: new[index]}) if index in new else force
            for index, force in enumerate(inputs.forces)
        ),
    )


def _with_pole(solution: Composition, name: str, pole: complex) -> FreeForces:
    """The first polygon's start is pinned too, so that it swings about that instead of sliding."""
    assert solution.polygon is not None
    if name == "2" and len(solution.choices.through) == 3:
        raise InputError("three points settle this pole; drag one of them, or delete one.")
    try:
        Polygon.of(solution.system, pole, 0j)
    except CannotConstruct:
        raise InputError(
            "the pole cannot lie on the line of a force: a side would never meet that force."
        ) from None
    if name == "2":
        return choosing(solution.inputs, second_pole=tidy_point(pole))
    return choosing(solution.inputs, pole=tidy_point(pole), start=tidy_point(solution.polygon.start))


def _pole(solution: Composition, name: str) -> complex:
    polygon = solution.second.polygon if name == "2" and solution.second else solution.polygon
    assert polygon is not None
    return polygon.pole


def _with_line_end(inputs: FreeForces, index: int, end: int, point: complex) -> FreeForces:
    along = inputs.constructions.along
    return choosing(inputs, along=replaced(along, index, replaced(along[index], end, tidy_point(point))))


def transform(inputs: FreeForces, selection: Collection[Owner], mapping: Similarity) -> FreeForces:
    """Free forces turn and mirror with the drawing; their size stays."""

    def point(place: Point) -> Point:
        return tidy_point(mapping(complex(*place)))

    def force(one: Force) -> Force:
        vector = complex(*one.force)
        turned = (vector.conjugate() if mapping.mirrors else vector) * unit(mapping.factor)
        return replace(one, at=point(one.at), force=tidy_point(turned))

    def mapped(items: tuple[Any, ...], kind: str, change: Callable[[Any], Any]) -> tuple[Any, ...]:
        chosen = numbers_of(selection, kind)
        return tuple(change(item) if index in chosen else item for index, item in enumerate(items))

    choices = inputs.constructions
    return choosing(
        with_forces(inputs, mapped(inputs.forces, "force", force)),
        through=mapped(choices.through, "through", point),
        along=mapped(choices.along, "line", lambda line: tuple(map(point, line))),
    )


def _extract(inputs: FreeForces, selection: Collection[Owner]) -> FreeForces | None:
    forces = tuple(inputs.forces[index] for index in numbers_of(selection, "force"))
    along = tuple(inputs.constructions.along[index] for index in numbers_of(selection, "line"))
    return (
        FreeForces(forces, Choices(along=along))
        if forces or along or numbers_of(selection, "through")
        else None
    )


def _insert(inputs: FreeForces, part: FreeForces, mappings: Sequence[Similarity], _units: Units) -> Changed:
    count = len(inputs.forces)
    whole = [
        Owner(kind, str(number + 1)) for kind in ("force", "line") for number in range(len(part.forces) + 3)
    ]
    valid(replace(inputs, forces=inputs.forces + part.forces * len(mappings)))
    copies = [transform(part, whole, mapping) for mapping in mappings]
    grown = with_forces(
        inputs, [*inputs.forces, *(replace(force, name="") for copy in copies for force in copy.forces)]
    )
    grown = choosing(
        grown,
        along=(*inputs.constructions.along, *(line for copy in copies for line in copy.constructions.along)),
    )
    return Changed(grown, [Owner("force", str(number + 1)) for number in range(count, len(grown.forces))])


def _segments(part: FreeForces) -> Vectors:
    system = System.of(part.forces)
    tails = system.lines.points - 0.15 * system.size * system.lines.directions
    lines = np.array([[complex(*end) for end in line] for line in part.constructions.along], dtype=complex)
    return np.vstack([np.column_stack([tails, system.lines.points]), lines.reshape(-1, 2)])


MODIFYING = Modifying(
    _extract,
    _insert,
    transform,
    _segments,
    lambda part: counted(len(part.forces), "force") if part.forces else "lines or points",
)


def drag_forces(
    solution: Composition,
    owner: Owner,
    selection: Collection[Owner],
    measure: Measure,
    scale: float,
    reference: float,
) -> Drag:
    inputs, (kind, name), places = solution.inputs, owner, points_of(solution.inputs)
    if kind == "pole":
        return Drag(
            "Move pole",
            _pole(solution, name),
            lambda to, rounded: _with_pole(solution, name, on_steps(to, scale, rounded)),
        )
    if kind == "load-grip" or (kind == "force" and measure == "force"):
        index = int(name) - 1
        at, force = (complex(*pair) for pair in (inputs.forces[index].at, inputs.forces[index].force))
        ray = arrow_ray(force, reference)

        def resize(to: complex, rounded: bool) -> FreeForces:
            new = (
                on_steps(to, scale, rounded)
                if measure == "force"
                else dragged_force(force, ray, (to - at) * scale, reference, rounded)
            )
            return _change(inputs, [index], "force", [tidy_point(new)])

        return Drag(f"Change {inputs.name(index)}", force if measure == "force" else at + ray / scale, resize)
    if measure == "length" and kind in ("start", "ray") and solution.polygon and not name.startswith("2"):
        return Drag(
            "Move funicular polygon",
            solution.polygon.start,
            lambda to, _: choosing(inputs, start=tidy_point(to)),
            frozenset(),
        )
    if kind == "line-end":
        number, end = map(int, name.split("/"))
        return Drag(
            "Turn line",
            complex(*places[f"line/{name}"]),
            lambda to, _: _with_line_end(inputs, number - 1, end, to),
            frozenset([f"line/{name}"]),
        )
    if measure == "force" or kind not in ("force", "through", "line"):
        raise InputError("this follows from the forces and the poles; drag those.")
    moved = list(selection) if owner in selection else [owner]
    carried = frozenset(key for key in places if Owner(*key.split("/")[:2]) in moved)
    grip = complex(*places.get(f"{kind}/{name}") or places[f"{kind}/{name}/0"])
    title = inputs.name(int(name) - 1) if kind == "force" else kind.replace("through", "point")
    return Drag(
        f"Move {title if len(moved) == 1 else counted(len(moved), 'object')}",
        grip,
        lambda to, _: transform(inputs, moved, Similarity(grip, to)),
        carried,
    )


def inspect_forces(solution: Composition, selection: Collection[Owner]) -> list[Group]:
    inputs, choices, groups = solution.inputs, solution.choices, []
    if indices := numbers_of(selection, "force"):
        groups.append(_forces_group(inputs, indices))
    for index in numbers_of(selection, "through"):

        def move(to: complex, index: int = index) -> FreeForces:
            return choosing(inputs, through=replaced(choices.through, index, tidy_point(to)))

        title = f"Point {POINT_NAMES[len(choices.through)][index]}"
        groups.append(Group(title, point_entries(complex(*choices.through[index]), "Move point", move)))
    for index in numbers_of(selection, "line"):
        ends = [
            point_entries(
                complex(*choices.along[index][end]),
                "Turn line",
                partial(_with_line_end, inputs, index, end),
                name=name,
            )
            for end, name in enumerate(("From", "To"))
        ]
        groups.append(Group(f"Line S{index + 1}", [*ends[0], *ends[1]]))
    if groups or solution.polygon is None:
        return groups
    for name in ("1", "2") if solution.second else ("1",):
        entries = point_entries(
            _pole(solution, name), "Move pole", partial(_with_pole, solution, name), "force", "Pole"
        )
        if name == "1":
            entries += point_entries(
                solution.polygon.start,
                "Move funicular polygon",
                lambda to: choosing(inputs, start=tidy_point(to)),
                name="Start",
            )
        groups.append(Group(f"Pole O{'′' * (name == '2')}, from the start of the load line", entries))
    return groups


def _forces_group(inputs: FreeForces, indices: list[int]) -> Group:
    called = inputs.name(indices[0]) if len(indices) == 1 else counted(len(indices), "force")
    vectors = [complex(*inputs.forces[index].force) for index in indices]
    sizes = force_entries(
        vectors, f"Change {called}", lambda new: _change(inputs, indices, "force", map(tidy_point, new))
    )
    if len(indices) > 1:
        return Group(called, sizes)
    force = inputs.forces[indices[0]]

    def reorder(number: float) -> FreeForces:
        if number % 1 or not 1 <= number <= len(inputs.forces):
            raise InputError(f"its place in the order must be a whole number from 1 to {len(inputs.forces)}.")
        others = [one for index, one in enumerate(inputs.forces) if index != indices[0]]
        others.insert(int(number) - 1, force)
        return with_forces(inputs, others)

    return Group(
        f"Force {called}",
        [
            entry(
                "Name", [called], f"Rename {called}", lambda name: _change(inputs, indices, "name", [name])
            ),
            *point_entries(
                complex(*force.at),
                f"Move {called}",
                lambda to: _change(inputs, indices, "at", [tidy_point(to)]),
            ),
            *sizes,
            entry("Order", [indices[0] + 1], f"Reorder {called}", reorder, "number"),
        ],
    )


def _place_force(placed: Placed) -> Edit:
    grown = with_forces(
        placed.inputs, [*placed.inputs.forces, Force(tidy_point(placed.point), tidy_point(force_of(placed)))]
    )
    return Edit(f"Place {grown.name(len(grown.forces) - 1)}", grown)


def _place_line(placed: Placed) -> Edit:
    line = tuple(map(tidy_point, placed.points))
    return Edit(
        "Draw a line to resolve along",
        choosing(placed.inputs, along=(*placed.inputs.constructions.along, line)),
    )


def _place_point(placed: Placed) -> Edit:
    """The points are put in the order of the forces, whichever is clicked first."""
    inputs = placed.inputs
    onward = complex(*inputs.forces[-1].at) - complex(*inputs.forces[0].at) if inputs.forces else 0j
    points = sorted(
        [*inputs.constructions.through, tidy_point(placed.point)],
        key=lambda point: dot(complex(*point), onward or 1),
    )
    return Edit("Place a point to pass through", choosing(inputs, through=tuple(points)))


PLACEMENTS = (
    Tool(
        "load",
        Gesture.AIMED,
        ("Force: click a point of its line, or drag from there the way it acts.",),
        _place_force,
        FORCE_VALUES,
        ghost=arrow_ghost,
    ),
    Tool(
        "resolve",
        Gesture.SPAN,
        (
            "Resolve: click a point of a line. The resultant is resolved along two or three.",
            "Resolve: click a second point of the line.",
        ),
        _place_line,
    ),
    Tool(
        "through",
        Gesture.POINT,
        ("Through: click up to three points that a funicular polygon is to pass.",),
        _place_point,
    ),
)
