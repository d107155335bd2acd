"""Drawing, dragging, inspecting and transforming a section's outline and holes."""

from collections.abc import Callable, Collection, Iterable, Sequence, Set
from functools import partial
from typing import cast

import numpy as np
import shapely

from ...errors import InputError
from ...geometry import Box, Similarity, Vectors, as_vectors, direction_of, dot, nearest_on_segment
from ...report import Owner
from ...units import Units, brief, counted, tidy_point
from ..drafting import Changed, Gesture, Modifying, Placed, Placement
from ..entries import entry, on_steps, point_entries, replaced
from ..interface import Drag, Edit, Group, Property
from .model import (
    MOST_CORNERS,
    MOST_STRIPS,
    Ring,
    Section,
    choosing,
    points_of,
    ring_name,
    with_rings,
)
from .solution import SolvedSection

_CIRCLE = np.array([direction_of(2 * step) for step in range(180)])


def _chosen(section: Section, selection: Collection[Owner]) -> set[tuple[int, int]]:
    """The selected corners, and all corners of the selected rings."""
    corners = {
        (int(ring), int(index))
        for kind, name in selection
        if kind == "corner"
        for ring, index in [name.split("/")]
    }
    return corners | {
        (int(name), index)
        for kind, name in selection
        if kind == "ring"
        for index in range(len(section.rings[int(name)]))
    }


def _moved(section: Section, corners: Set[tuple[int, int]], move: Callable[[complex], complex]) -> Section:
    return with_rings(
        section,
        (
            [
                tidy_point(move(complex(*corner))) if (number, index) in corners else corner
                for index, corner in enumerate(ring)
            ]
            for number, ring in enumerate(section.rings)
        ),
    )


def transform(section: Section, selection: Collection[Owner], mapping: Similarity) -> Section:
    """The holes go with their outline."""
    whole = [Owner("ring", str(number)) for number in range(len(section.rings))]
    return _moved(section, _chosen(section, whole if Owner("ring", "0") in selection else selection), mapping)


def remove(section: Section, selection: Collection[Owner]) -> Section:
    gone = _chosen(section, selection)
    outline, *holes = (
        [corner for index, corner in enumerate(ring) if (number, index) not in gone]
        for number, ring in enumerate(section.rings)
    )
    return with_rings(section, [outline, *filter(None, holes)])


def _extract(section: Section, selection: Collection[Owner]) -> Section | None:
    numbers = {ring for ring, _ in _chosen(section, selection)}
    if Owner("ring", "0") in selection:
        return Section(section.section)
    return (
        with_rings(Section(), [(), *(section.rings[number] for number in sorted(numbers) if number)])
        if numbers
        else None
    )


def _insert(section: Section, part: Section, mappings: Sequence[Similarity], _units: Units) -> Changed:
    """A copy of an outline joins the one that is there, if they touch; so half a section can be mirrored."""
    outline, holes = section.section.outline, list(section.section.holes)
    if not points_of(part):
        raise InputError("select the outline or a hole by one of its edges first.")
    if len(mappings) * len(points_of(part)) > MOST_CORNERS:
        raise InputError(f"the section would have more than {MOST_CORNERS:,} corners, which is the limit.")
    for mapping in mappings:
        copied, *more = (
            tuple(tidy_point(mapping(complex(*corner))) for corner in ring) for ring in part.rings
        )
        outline, *enclosed = _united(outline, copied) if outline and copied else [outline or copied]
        holes += [*enclosed, *more]
    grown = with_rings(section, [outline, *holes])
    return Changed(
        grown, [Owner("ring", str(number)) for number in range(len(section.rings), len(grown.rings))]
    )


def _united(first: Ring, second: Ring) -> list[Ring]:
    parts = [shapely.Polygon(ring) for ring in (first, second)]
    both = shapely.union_all(parts) if all(part.is_valid for part in parts) else None
    if not isinstance(both, shapely.Polygon):
        raise InputError("a section has one outline, so the copy must share an edge with it or overlap it.")
    both = cast(shapely.Polygon, both.simplify(0))
    return [tuple((x, y) for x, y in ring.coords[:-1]) for ring in (both.exterior, *both.interiors)]


def edges_of(section: Section) -> Vectors:
    return np.vstack([np.column_stack([ring, np.roll(ring, -1)]) for ring in map(as_vectors, section.rings)])


MODIFYING = Modifying(
    _extract,
    _insert,
    transform,
    edges_of,
    lambda part: (
        "the section"
        if part.section.outline
        else counted(len(part.section.holes), "hole")
        if part.section.holes
        else "corners"
    ),
)


def drag_section(
    solution: SolvedSection, owner: Owner, selection: Collection[Owner], scale: float, per_area: float
) -> Drag:
    section, (kind, name) = solution.inputs, owner
    if kind == "pole" and name == solution.choices.axis:
        mohr = solution.mohr(name)
        factor = mohr.profile.across * per_area

        def move_pole(to: complex, rounded: bool) -> Section:
            pole = (on_steps(to, scale, rounded) / factor + 0.5j * mohr.area) / mohr.area
            if abs(pole.real) < 0.02:
                raise InputError("the pole cannot lie on the load line: no side would meet a force.")
            return choosing(section, pole=tidy_point(pole))

        return Drag("Move pole", mohr.pole * factor, move_pole)
    if kind not in ("corner", "ring"):
        raise InputError(
            "this follows from the section. Drag a corner, an edge or the pole O of Mohr’s funicular."
        )
    moved = list(selection) if owner in selection else [owner]
    grip = complex(*points_of(section)[name if kind == "corner" else f"{name}/0"])
    carried = frozenset(
        points_of(section)
        if Owner("ring", "0") in moved
        else (f"{ring}/{index}" for ring, index in _chosen(section, moved))
    )
    title = "corner" if kind == "corner" else ring_name(int(name))
    return Drag(f"Move {title}", grip, lambda to, _: transform(section, moved, Similarity(grip, to)), carried)


def inspect_section(solution: SolvedSection, selection: Collection[Owner]) -> list[Group]:
    section, choices = solution.inputs, solution.choices
    if corners := _chosen(section, selection):
        places = np.array([complex(*section.rings[ring][index]) for ring, index in corners])
        if any(owner.kind == "ring" for owner in selection):
            return [_rings_group(section, selection, Box.around(places))]

        def align(part: complex, value: float) -> Section:
            return _moved(section, corners, lambda point: point + part * (value - dot(point, part)))

        entries = [
            entry(label, dot(places, part).tolist(), "Move corner", partial(align, part), "length")
            for label, part in (("x", 1), ("y", 1j))
        ]
        return [Group("Corner" if len(corners) == 1 else counted(len(corners), "corner"), entries)]

    def cut(count: float) -> Section:
        if count % 1 or not 1 <= count <= MOST_STRIPS:
            raise InputError(f"the number of strips must be a whole number from 1 to {MOST_STRIPS}.")
        return choosing(section, strips=int(count))

    return [
        Group(
            "Strips",
            [
                entry("Number", [choices.strips], "Change the strips", cut, "number"),
                entry(
                    "Parallel to",
                    [choices.axis],
                    "Turn the strips",
                    lambda axis: choosing(section, axis=axis),
                    choices=("x", "y"),
                ),
            ],
        )
    ]


def _rings_group(section: Section, selection: Collection[Owner], box: Box) -> Group:
    numbers = sorted(int(name) for kind, name in selection if kind == "ring")
    title = ring_name(numbers[0]) if len(numbers) == 1 or not numbers[0] else counted(len(numbers), "hole")

    def centre(to: complex) -> Section:
        return transform(section, selection, Similarity(box.centre, to))

    return Group(
        title.capitalize(),
        [
            *point_entries(box.centre, f"Move {title}", centre, name="Middle"),
            Property("Size", f"{brief(box.width, 6)} by {brief(box.height, 6)}"),
        ],
    )


def _add_ring(placed: Placed, corners: Iterable[complex], is_hole: bool) -> Edit:
    section, ring = placed.inputs, [tidy_point(corner) for corner in corners]
    if is_hole and not section.section.outline:
        raise InputError("a hole needs an outline round it; draw that first.")
    if is_hole:
        return Edit("Draw a hole", with_rings(section, [*section.rings, ring]))
    remark = "This replaced the outline; Ctrl+Z brings the old one back." * bool(section.section.outline)
    return Edit("Draw the outline", with_rings(section, [ring, *section.section.holes]), remark=remark)


def _circle(placed: Placed) -> Edit:
    centre, rim = placed.points
    return _add_ring(placed, centre + abs(rim - centre) * _CIRCLE, bool(placed.inputs.section.outline))


def _split(placed: Placed) -> Edit:
    section, point = placed.inputs, placed.point
    if placed.joint:
        raise InputError("there is a corner there already.")
    for number, ring in enumerate(map(as_vectors, section.rings)):
        misses = np.abs(nearest_on_segment(point, ring, np.roll(ring, -1)) - point)
        if len(ring) and misses.min() <= 1e-4 * Box.around(ring).diagonal:
            index, corners = int(misses.argmin()) + 1, section.rings[number]
            return Edit(
                "Add a corner",
                with_rings(
                    section,
                    replaced(section.rings, number, (*corners[:index], tidy_point(point), *corners[index:])),
                ),
            )
    raise InputError("there is no edge at that point.")


def _loop(tool: str, is_hole: bool) -> Placement:
    title = tool.capitalize()
    prompts = (
        f"{title}: click its first corner, or type x,y and Enter.",
        f"{title}: click the next corner. The first corner or Esc closes it; Ctrl+Z takes a corner back.",
    )
    return Placement(tool, Gesture.LOOP, prompts, lambda placed: _add_ring(placed, placed.points, is_hole))


PLACEMENTS = (
    _loop("outline", False),
    _loop("hole", True),
    Placement(
        "circle",
        Gesture.SPAN,
        (
            "Circle: click its centre. It is the outline, or a hole if there is one.",
            "Circle: click a point of it, or type its radius.",
        ),
        _circle,
    ),
    Placement("split", Gesture.POINT, ("Split: click where an edge is to get a corner.",), _split),
)
