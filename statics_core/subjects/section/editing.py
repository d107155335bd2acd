"""Drawing, dragging and inspecting a section's outlines and holes."""

from collections.abc import Callable, Collection, Iterable
from functools import partial

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Box, Similarity, as_vectors, direction_of, dot, nearest_on_segment
from statics_core.base.numerals import brief
from statics_core.base.report import Owner
from statics_core.base.rounding import tidy_point
from statics_core.base.units import counted
from statics_core.kit.edits import Drag, Edit
from statics_core.kit.entries import entry, on_steps, point_entries, replaced
from statics_core.kit.inspector import Group, Property
from statics_core.kit.tools import Gesture, Placed, Tool

from .model import (
    MOST_STRIPS,
    Ring,
    RingKey,
    Section,
    SectionPart,
    choosing,
    part_of_rings,
    points_of,
    with_parts,
)
from .modifying import chosen_corners, selected_rings, transform, with_moved_corners
from .regions import covered_parts, with_holes
from .results import SolvedSection

_CIRCLE = np.array([direction_of(2 * step) for step in range(180)])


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
    carried = frozenset(f"{key.name}/{index}" for key, index in chosen_corners(section, moved))
    title = "corner" if kind == "corner" else RingKey.named(name).in_words(len(section.parts))
    return Drag(f"Move {title}", grip, lambda to, _: transform(section, moved, Similarity(grip, to)), carried)


def inspect_section(solution: SolvedSection, selection: Collection[Owner]) -> list[Group]:
    section, choices = solution.inputs, solution.choices
    if corners := chosen_corners(section, selection):
        rings = section.rings
        places = np.array([complex(*rings[key][index]) for key, index in corners])
        if any(owner.kind == "ring" for owner in selection):
            return [_rings_group(section, selection, Box.around(places))]

        def align(part: complex, value: float) -> Section:
            return with_moved_corners(
                section, corners, lambda point: point + part * (value - dot(point, part))
            )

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
    keys = selected_rings(selection)
    # Holes go with their outline, so they need no mention beside it.
    named = [key for key in keys if not key.is_hole] or list(keys)
    if len(named) == 1:
        title = named[0].in_words(len(section.parts))
    else:
        title = counted(len(named), "hole" if named[0].is_hole else "part")

    def centre(to: complex) -> Section:
        return transform(section, selection, Similarity(box.centre, to))

    return Group(
        title.capitalize(),
        [
            *point_entries(box.centre, f"Move {title}", centre, name="Middle"),
            Property("Size", f"{brief(box.width, 6)} by {brief(box.height, 6)}"),
        ],
    )


def _ring_of(corners: Iterable[complex]) -> Ring:
    ring = part_of_rings([[tidy_point(corner) for corner in corners]]).outline
    if len(set(ring)) < 3:
        raise InputError("an outline or a hole needs at least three different corners.")
    return ring


def _add_hole(section: Section, ring: Ring) -> Edit:
    if not section.section.outline:
        raise InputError("a hole needs an outline round it; draw that first.")
    return Edit("Draw a hole", with_parts(section, with_holes(section.parts, [ring])))


def _add_outline(section: Section, ring: Ring) -> Edit:
    """It is a further part if it stands clear of the others, and replaces those that it is drawn over."""
    parts = section.parts
    if not section.section.outline:
        return Edit("Draw the outline", with_parts(section, [SectionPart(ring, section.section.holes)]))
    if not (covered := covered_parts(parts, ring)):
        return Edit("Draw a part", with_parts(section, [*parts, SectionPart(ring)]))
    kept = [part for index, part in enumerate(parts) if index not in covered]
    kept.insert(
        covered[0], SectionPart(ring, tuple(hole for index in covered for hole in parts[index].holes))
    )
    remark = "This replaced the outline that it was drawn over; Ctrl+Z brings the old one back."
    return Edit("Draw the outline", with_parts(section, kept), remark=remark)


def _circle(placed: Placed) -> Edit:
    section, (centre, rim) = placed.inputs, placed.points
    ring = _ring_of(centre + abs(rim - centre) * _CIRCLE)
    return _add_hole(section, ring) if covered_parts(section.parts, ring) else _add_outline(section, ring)


def _split(placed: Placed) -> Edit:
    section, point = placed.inputs, placed.point
    if placed.joint:
        raise InputError("there is a corner there already.")
    for key, corners in section.rings.items():
        ring = as_vectors(corners)
        misses = np.abs(nearest_on_segment(point, ring, np.roll(ring, -1)) - point)
        if misses.min() <= 1e-4 * Box.around(ring).diagonal:
            index = int(misses.argmin()) + 1
            longer = (*corners[:index], tidy_point(point), *corners[index:])
            part = part_of_rings(replaced(section.parts[key.part].rings, key.ring, longer))
            return Edit("Add a corner", with_parts(section, replaced(section.parts, key.part, part)))
    raise InputError("there is no edge at that point.")


def _loop(tool: str, add: Callable[[Section, Ring], Edit]) -> Tool:
    title = tool.capitalize()
    prompts = (
        f"{title}: click its first corner, or type x,y and Enter.",
        f"{title}: click the next corner. The first corner or Esc closes it; Ctrl+Z takes a corner back.",
    )
    return Tool(tool, Gesture.LOOP, prompts, lambda placed: add(placed.inputs, _ring_of(placed.points)))


PLACEMENTS = (
    _loop("outline", _add_outline),
    _loop("hole", _add_hole),
    Tool(
        "circle",
        Gesture.SPAN,
        (
            "Circle: click its centre. It is a hole where there is material, and an outline elsewhere.",
            "Circle: click a point of it, or type its radius.",
        ),
        _circle,
    ),
    Tool("split", Gesture.POINT, ("Split: click where an edge is to get a corner.",), _split),
)
