"""A section with its constructions round it, and the strips' areas in the force plan."""

import math
from collections import defaultdict
from collections.abc import Set
from typing import Any

import numpy as np

from statics_core.base.geometry import Box, Vectors, as_vectors, dot
from statics_core.base.numerals import brief
from statics_core.base.units import Units
from statics_core.drawing.figure import Marks, Shape, names_of
from statics_core.drawing.rays import Pencil, laid_off, named_pole, pole_distance
from statics_core.drawing.sketch import Sketch

from .drawn import Culmann, Mohr, Nehls, Profile
from .exact import Properties
from .model import Section
from .regions import enclosing
from .results import AREA, AXES, CENTROID, ELLIPSE, KERN, MOHR, NEHLS, STRIPS, SolvedSection

PENCILS = {"x": Pencil("x"), "y": Pencil("y", "′", "second-funicular", "second-ray")}
_ASIDE, _LABEL_WIDTH = 9.0, 16.0
_SHARP = math.radians(10)
_MOST_EDGES = 60


def in_plan(units: Units) -> float:
    """The force plan has areas in their customary unit."""
    return 1 / units.customary("area")[1]


def layout(sketch: Sketch, solution: SolvedSection, units: Units, shown: Set[str]) -> None:
    exact, axis = solution.exact, solution.choices.axis
    _rings(sketch, solution.inputs)
    if solution.fault:
        sketch.dots("fault", solution.fault.at)
    if exact is None:
        return
    other, reached = "y" if axis == "x" else "x", 0.0
    if STRIPS in shown:
        sketch.stage = "strips"
        _strips(sketch, solution.mohr(axis), exact)
    if MOHR in shown:
        reached = _funicular(sketch, solution.mohr(axis), exact, units, with_area=True)
    if CENTROID in shown:
        _funicular(sketch, solution.mohr(other), exact, units, with_area=False)
    if NEHLS in shown:
        _nehls(sketch, solution.nehls(axis), exact, units, reached)
    if AREA in shown:
        _area(sketch, solution.culmann, exact, units)
    _inertia(sketch, exact, shown)


def _rings(sketch: Sketch, section: Section) -> None:
    """On a curve of many short edges only the real corners get a grip."""
    layers = defaultdict[tuple[int, bool, int], dict[str, Vectors]](dict)
    # A hole is painted over its part, and a part that lies in that hole over both.
    depths = [len(around) for around in enclosing([part.outline for part in section.parts])]
    grips, names = [], list[str]()
    for key, corners in section.rings.items():
        ring = as_vectors(corners)
        layers[depths[key.part], key.is_hole, len(ring)][key.name] = ring
        edges = np.roll(ring, -1) - ring
        is_corner = (np.abs(np.angle(edges / np.roll(edges, 1))) > _SHARP) | (len(ring) <= _MOST_EDGES)
        grips.append(ring[is_corner])
        names += (f"{key.name}/{index}" for index in np.flatnonzero(is_corner))
    for (_, is_hole, _), rings in sorted(layers.items()):
        role, shapes = "hole" if is_hole else "material", np.array(list(rings.values()))
        sketch.add([Marks(Shape.POLYGONS, role, shapes, kind="ring", names=names_of(*rings))], under=True)
    if names:
        sketch.add(
            [Marks(Shape.DOTS, "corner", np.concatenate(grips), kind="corner", names=names_of(*names))]
        )


def _placed(profile: Profile, points: Any) -> Any:
    return (points + profile.origin) * profile.across


def _extent(profile: Profile, exact: Properties) -> tuple[float, float]:
    """Of the section, along the strips, in the profile's own axes."""
    heights = (exact.box.corners() / profile.across).imag
    return float(heights.min()), float(heights.max())


def _strips(sketch: Sketch, mohr: Mohr, exact: Properties) -> None:
    if len(mohr.cuts) <= 66:
        low, high = _extent(mohr.profile, exact)
        sketch.lines("tie", _placed(mohr.profile, mohr.cuts[1:-1, None] + 1j * np.array([low, high])))


def _funicular(sketch: Sketch, mohr: Mohr, exact: Properties, units: Units, with_area: bool) -> float:
    """Beside or under the section. Returns how far it reaches from it."""
    profile, pencil, (low, high) = mohr.profile, PENCILS[mohr.profile.axis], _extent(mohr.profile, exact)
    _, places, heights = mohr.curve.samples(0.04 * (profile.high - profile.low))
    curve = places + 1j * heights
    if len(curve) > 80:
        curve = (places := np.linspace(profile.low, profile.high, 60)) + 1j * mohr.curve(places)
    chain, whole = np.concatenate([curve[:1], mohr.corners, curve[-1:]]), np.append(curve, mohr.meeting)
    down, is_few = -1j * profile.across, len(mohr.corners) <= 16
    sketch.shift, sketch.offset = down * (whole.imag.max() - low), down * _ASIDE
    sketch.stage = f"rays/{profile.axis}"
    if is_few:
        sketch.leads(
            "action-line", _placed(profile, mohr.corners.real + 1j * low), _placed(profile, mohr.corners)
        )
    if with_area:
        sketch.stage = "enclosed"
        sketch.area("diagram-wash", _placed(profile, np.append(mohr.corners, mohr.meeting)))
        sketch.path("now", _placed(profile, curve))
        text = f"F₁ = {units.stated(mohr.enclosed, 'area')}"
        meeting = _placed(profile, mohr.meeting)
        sketch.label("funicular-text", text, meeting, down)
        sketch.area("note-box", [meeting] * 3, offset=_LABEL_WIDTH * down.real)
    sketch.stage = f"sides/{profile.axis}"
    if is_few:
        pencil.sides(sketch, _placed(profile, chain), numbered=False)
    else:
        sketch.path(pencil.side_role, _placed(profile, chain))
    sketch.stage = f"axis/{profile.axis}"
    sketch.lines(
        pencil.ray_role,
        _placed(profile, np.array([[mohr.corners[0], mohr.meeting], [mohr.corners[-1], mohr.meeting]])),
    )
    sketch.leads(
        "auxiliary",
        _placed(profile, np.array([mohr.meeting.real + 1j * high])),
        _placed(profile, np.array([mohr.meeting])),
    )
    sketch.dots("hinge-point", _placed(profile, mohr.meeting))
    sketch.shift = sketch.offset = 0j
    return float(np.ptp(whole.imag))


def _nehls(sketch: Sketch, nehls: Nehls, exact: Properties, units: Units, reached: float) -> None:
    profile, down = nehls.profile, -1j * nehls.profile.across
    low, widest = _extent(profile, exact)[0], float(nehls.widths[0].max())
    sketch.shift, sketch.offset = down * (reached - low), down * (_ASIDE + 22 * bool(reached))
    for index, (role, name, area) in enumerate(
        (
            ("strip-outline", "F", nehls.area),
            ("diagram", "F′", nehls.once),
            ("opposite-diagram", "F″", nehls.twice),
        )
    ):
        sketch.stage = f"nehls/{index}"
        sketch.area(role, _placed(profile, nehls.outline(index)))
        level = profile.low + (0.15 + 0.15 * index) * nehls.reach
        at = _placed(profile, level - 1j * np.interp(level, nehls.levels, nehls.widths[index]))
        sketch.label(
            ("text", "diagram-text", "resultant-text")[index],
            f"{name} = {units.stated(area, 'area')}",
            at,
            down,
        )
    sketch.stage = "nehls/0"
    sketch.lines(
        "axis", _placed(profile, np.array([profile.low, profile.high])[:, None] - 1j * np.array([0, widest]))
    )
    # The shrinking of one width: projected on the parallel, and joined to the foot of the straight edge.
    row = int(np.argmin(np.abs(nehls.levels - profile.low - 0.7 * nehls.reach)))
    for index, widths in enumerate(nehls.widths[:2], 1):
        sketch.stage = f"nehls/{index}"
        tip = profile.high - 1j * widths[row]
        sketch.lines(
            "lead",
            _placed(profile, np.array([[nehls.levels[row] - 1j * widths[row], tip], [tip, profile.low]])),
        )
    sketch.stage = "nehls/1"
    ends = _placed(profile, np.array([profile.low, profile.high]) - 1j * widest).tolist()
    sketch.dimension(f"a = {units.stated(nehls.reach, 'length')}", tuple(ends), 4 * down)
    sketch.shift = sketch.offset = 0j


def _area(sketch: Sketch, culmann: Culmann, exact: Properties, units: Units) -> None:
    """The rises are lengths, so their load line and pole stand in the layout plan, level with the section."""
    box, corners, pencil = exact.box, culmann.corners, Pencil("area")
    sketch.stage = "rises"
    sketch.dots("hinge-point", culmann.middles)
    sketch.offset = -_ASIDE
    sketch.lines(
        "load-arc",
        [(culmann.points.imag.min() * 1j + box.low.real, culmann.points.imag.max() * 1j + box.low.real)],
    )
    pencil.rays(sketch, culmann.pole, culmann.points[:-1], numbered=False)
    named_pole(sketch, culmann.pole, -1)
    pole_distance(
        sketch, culmann.pole, culmann.points, -1j, f"H = {units.stated(culmann.distance, 'length')}"
    )
    sketch.shift, sketch.offset = 1j * (box.low.imag - corners.imag.max()), -1j * _ASIDE
    sketch.stage = "area"
    first, last = box.high.real + 1j * corners[[0, -1]].imag
    sketch.leads("action-line", culmann.middles[:40], corners[:40])
    pencil.sides(sketch, np.concatenate([[first], corners, [last]]), numbered=False)
    sketch.dimension(f"y = {units.stated(culmann.gap, 'length')}", (first, last), 4)
    sketch.lines("tie", [(first, first), (last, last)], offset=np.array([0, 5]))
    sketch.shift = sketch.offset = 0j


def _inertia(sketch: Sketch, exact: Properties, shown: Set[str]) -> None:
    if KERN in shown:
        sketch.stage = "kern"
        sketch.area("kern", exact.kern)
    sketch.stage = "axes"
    if ELLIPSE in shown:
        sketch.path("ellipse", exact.ellipse(40))
    for number, way in enumerate(exact.principal[2] * np.array([1, 1j]) if AXES in shown else (), 1):
        reach = dot(exact.corners - exact.centroid, way)
        ends = exact.centroid + way * np.array([reach.min(), reach.max()])
        sketch.lines("principal-axis", ends, offset=way * np.array([-3, 3]))
        sketch.label("joint-name", str(number), ends.item(0), -way, offset=-3 * way)
    sketch.stage = "centroid"
    sketch.dots("rigid-joint", exact.centroid)
    sketch.label("joint-name", "S", exact.centroid, 1 + 1j)


def force_plan(sketch: Sketch, solution: SolvedSection, units: Units, shown: Set[str]) -> None:
    axis = solution.choices.axis
    wanted = [
        one
        for one, part in ((axis, MOHR), ("y" if axis == "x" else "x", CENTROID))
        if part in shown and solution.exact
    ]
    lowest = 0.0
    for index, one in enumerate(wanted):
        mohr, pencil = solution.mohr(one), PENCILS[one]
        factor = mohr.profile.across * in_plan(units)
        points, pole, count = mohr.strips.points * factor, mohr.pole * factor, len(mohr.corners)
        box = Box.around(np.append(points, pole))
        sketch.shift, sketch.offset = complex(-box.low.real, lowest - box.high.imag) * index, -20j * index
        lowest = box.low.imag
        sketch.stage = f"rays/{one}"
        pencil.rays(sketch, pole, points if count <= 64 else points[[0, -1]], numbered=False)
        sketch.stage = f"forces/{one}"
        if count <= 64:
            texts = [
                brief(weight * in_plan(units), 3) if count <= 12 else "" for weight in mohr.strips.weights
            ]
            laid_off(sketch, points, ["load"] * count, [None] * count, texts)
        else:
            laid_off(sketch, points[[0, -1]], ["load"], [None], [units.stated(mohr.area, "area")])
        sketch.stage = f"rays/{one}"
        pencil.pole(sketch, pole, points, can_move=one == axis)
        pole_distance(
            sketch,
            pole,
            points,
            -1j * mohr.profile.across,
            f"H = {units.stated(abs(mohr.pole.real), 'area')}",
        )
