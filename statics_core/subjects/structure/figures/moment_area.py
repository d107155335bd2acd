"""A girder's funicular polygons in the layout plan, and their force plans."""

from typing import Literal

import numpy as np

from statics_core.base.geometry import Box, Indices, Numbers, Vectors, chained, unit
from statics_core.base.numerals import brief, subscript
from statics_core.base.polynomials import Piecewise
from statics_core.base.report import Owner
from statics_core.base.rounding import round_near
from statics_core.drawing.rays import Pencil, laid_off, pole_distance
from statics_core.drawing.sketch import Sketch, hatching
from statics_core.kit.layer import Scales
from statics_core.statics.strips import Strips

from ..plans.elastic_line import ElasticLine
from ..plans.girder import Girder, MomentArea
from .diagrams import Panel
from .notation import Notation

_CURVE_STEP = 0.02
_FIRST, _SECOND = Pencil("0"), Pencil("1", "", "second-funicular", "second-ray")
_MOST_NUMBERED = 8


def _graph(function: Piecewise, girder: Girder) -> tuple[Indices, Vectors]:
    pieces, places, heights = function.samples(_CURVE_STEP * girder.span)
    return pieces, (places + 1j * heights) * girder.across


def _between(girder: Girder, places: Numbers, one: Piecewise, other: Piecewise) -> Vectors:
    return np.asarray((places[:, None] + 1j * np.column_stack([one(places), other(places)])) * girder.across)


def _on_beam(girder: Girder, places: Numbers) -> Vectors:
    return np.asarray(np.interp(places, girder.stations, girder.chain.places))


def _tangents(
    sketch: Sketch, role: str, girder: Girder, strips: Strips, corners: Vectors, curve: Piecewise
) -> None:
    """Each strip's two sides touch the curve under its edges."""
    (low, high), middles = strips.extents[strips.is_spread].T, corners[strips.is_spread]
    touching = np.append(low + 1j * curve(low), high + 1j * curve(high, "left"))
    sketch.lines(role, np.column_stack([touching, np.tile(middles, 2)]) * girder.across)


def _closing_name(index: int, count: int) -> str:
    return "s" if count == 1 else "s" + subscript(str(index + 1))


def station_of(girder: Girder, bar: int, station: float) -> tuple[float, Literal["left", "right"]]:
    """A section's x, and the side of it on which its own beam lies."""
    beam, share = int(np.flatnonzero(girder.chain.bars == bar)[0]), station / girder.chain.truss.lengths[bar]
    share = share if girder.chain.senses[beam] > 0 else 1 - share
    low, high = girder.stations[beam : beam + 2].tolist()
    return (high, "left") if share > 1 - 1e-9 else (low + share * (high - low), "right")


def moment_area(area: MomentArea, section: tuple[int, float] | None, notation: Notation) -> Panel:
    girder, strips, across = area.girder, area.girder.strips, area.girder.across
    (pieces, curve), closing = _graph(area.curve, girder), _graph(area.closing, girder)[1]
    title, read = "Moment area, |M| = H·y", None
    if section:
        place, side = station_of(girder, *section)
        place = (
            _at_larger_side(area, place)
            if 0 < section[1] < girder.chain.truss.lengths[section[0]] * (1 - 1e-9)
            else place
        )
        read = (place + 1j * np.array([area.closing(place, side), area.bound(place, side)])) * across
        depth, distance = abs(read[1] - read[0]), abs(area.pole.real)
        title += (
            f" = {notation.amount(distance)} × {brief(depth)} {notation.units.length} "
            f"= {notation.stated('M', distance * depth)}"
        )

    def draw(sketch: Sketch) -> None:
        hinges = girder.stations[1:-1][
            girder.chain.hinges[:-1, 1] | girder.chain.hinges[1:, 0] | area.indirect[1:]
        ]
        supports = np.array([one.at for one in girder.supports])
        sketch.stage = "sides/lines"
        for places, function in (
            (np.append(strips.places[~strips.is_spread], hinges), area.curve),
            (supports, area.closing),
        ):
            sketch.leads("action-line", _on_beam(girder, places), (places + 1j * function(places)) * across)
        sketch.stage = "area"
        sketch.lines("hatch", _between(girder, hatching(*girder.stations[[0, -1]]), area.closing, area.bound))
        sketch.stage = "sides"
        _tangents(sketch, "tangent", girder, strips, area.corners, area.curve)
        _sides(sketch, area, pieces, curve)
        sketch.stage = "closing"
        if area.indirect.any():
            sketch.lines(
                "chord", chained((girder.stations + 1j * area.curve(girder.stations)) * across)[area.indirect]
            )
        _closing_lines(sketch, area, supports)
        sketch.dots("hinge-point", (hinges + 1j * area.curve(hinges)) * across)
        if read is not None:
            sketch.stage = "area"
            sketch.lines("ordinate", read, Owner("section", ""))
            sketch.beside("ordinate-text", "y", (read[0], read[1]))

    return Panel(title, np.concatenate([curve, closing, area.corners * across]), draw, "area")


def _at_larger_side(area: MomentArea, place: float) -> float:
    """Under a couple the ordinate jumps; the larger one is read."""
    beside = place + 1e-11 * area.girder.span * np.array([1, -1])
    return float(beside[np.abs(area.ordinates(beside)).argmax()])


def _sides(sketch: Sketch, area: MomentArea, pieces: Indices, curve: Vectors) -> None:
    strips, knots, segments = area.girder.strips, area.curve.knots, chained(curve)
    within = np.diff(pieces) == 0
    is_straight = within & ~area.curve.coefficients[pieces[:-1], 2:].any(axis=1)
    sketch.lines("funicular", segments[~is_straight & (np.abs(np.diff(curve)) > 1e-9 * area.girder.span)])
    rays, named = np.searchsorted(strips.places, knots[pieces[:-1]], "right"), set[int]()
    for segment in np.flatnonzero(is_straight).tolist():
        ray = int(rays[segment])
        _FIRST.side(sketch, ray, tuple(segments[segment].tolist()), _is_numbered(strips) and ray not in named)
        named.add(ray)


def _is_numbered(strips: Strips) -> bool:
    return len(strips.places) <= _MOST_NUMBERED and not strips.is_spread.any()


def _closing_lines(sketch: Sketch, area: MomentArea, supports: Numbers) -> None:
    """Beyond the outer supports it is the end sides, drawn back, that bound the area."""
    girder, closing = area.girder, area.closing
    places = np.concatenate([girder.stations[:1], supports, girder.stations[-1:]])
    starts = (places[:-1] + 1j * closing(places[:-1])) * girder.across
    ends = (places[1:] + 1j * closing(places[1:], "left")) * girder.across
    for index, segment in enumerate(zip(starts.tolist(), ends.tolist(), strict=True)):
        if 0 < index < len(supports):
            owner = _FIRST.owner(f"s{index}")
            sketch.lines("closing-line", segment, owner)
            sketch.numeral(_closing_name(index - 1, len(supports) - 1), segment, owner)
        elif places[index] < places[index + 1]:
            sketch.lines("closing-line", segment, _FIRST.owner(len(girder.strips.places) if index else 0))


def force_plan(sketch: Sketch, area: MomentArea, notation: Notation, with_rays: bool) -> Vectors:
    """Returns its extent."""
    girder, strips, across = area.girder, area.girder.strips, area.girder.across
    points, dividers, pole = strips.points * across, area.dividers * across, area.pole * across
    given = {one.at: one for one in girder.given if one.force}
    loads = [
        None if spread else given.get(place)
        for place, spread in zip(strips.places.tolist(), strips.is_spread, strict=True)
    ]
    texts = [notation.amount(weight) if len(loads) <= 2 * _MOST_NUMBERED else "" for weight in strips.weights]
    if with_rays:
        sketch.stage = "rays"
        _FIRST.rays(sketch, pole, points, _is_numbered(strips))
        sketch.stage = "dividers"
        for index, divider in enumerate(dividers[1:-1].tolist()):
            sketch.lines("closing-line", (pole, divider), _FIRST.owner(f"s{index + 1}"))
            sketch.numeral(
                _closing_name(index, len(dividers) - 2), (pole, divider), _FIRST.owner(f"s{index + 1}"), True
            )
        _cross_girder_rays(sketch, area)
    sketch.stage = "forces"
    laid_off(
        sketch,
        np.append(points, dividers[-2::-1]),
        [*(one.role if one else "load" for one in loads), *["reaction"] * len(girder.supports)],
        [*(one.owner if one else None for one in loads), *(one.owner for one in girder.supports[::-1])],
        [*texts, *map(notation.amount, area.reactions[::-1])],
    )
    sketch.stage = "rays"
    _FIRST.pole(sketch, pole, points)
    whole = np.append(points, dividers)
    pole_distance(sketch, pole, whole, -1j * across, f"H = {notation.amount(area.pole.real)}")
    return np.append(whole, pole)


def _cross_girder_rays(sketch: Sketch, area: MomentArea) -> None:
    """Parallels to the chords divide the load line into the loads of the cross girders."""
    girder, pole = area.girder, area.pole
    slopes = (np.diff(area.curve(girder.stations)) / np.diff(girder.stations))[area.indirect]
    ends = 1j * (pole.imag - slopes * pole.real)
    sketch.lines("chord-ray", np.column_stack([np.full(len(ends), pole), ends]) * girder.across)


def elastic_line(line: ElasticLine, notation: Notation) -> Panel:
    girder, across = line.girder, line.girder.across
    curve, closing = _graph(line.curve, girder)[1], _graph(line.closing, girder)[1]
    corners, (place, largest) = line.loads.polygon(line.strips, line.pole), line.deflection.largest

    def draw(sketch: Sketch) -> None:
        centroids = line.strips.places
        sketch.lines(
            "action-line", np.column_stack([centroids + 1j * line.closing(centroids), corners]) * across
        )
        _tangents(sketch, "second-ray", girder, line.strips, corners, line.curve)
        sketch.path("second-funicular", curve)
        sketch.stage = "deflection"
        sketch.path("second-closing-line", closing)
        (read,) = _between(girder, np.array([place]), line.closing, line.curve)
        sketch.lines("ordinate", read)
        text = f"w = {notation.units.stated(abs(largest), 'length')}"
        sketch.label("ordinate-text", text, read[1], complex(unit(read[1] - read[0])))

    title = f"Elastic line, deflections × {brief(line.magnification)}"
    return Panel(title, np.concatenate([curve, closing, corners * across]), draw, "elastic")


def second_force_plan(
    sketch: Sketch, line: ElasticLine, first: Vectors, notation: Notation, scales: Scales
) -> None:
    """The moment areas have a scale of their own, stated against that of the forces."""
    units, across, above = notation.units, line.girder.across, Box.around(first)
    extent = Box.around(np.append(line.strips.points, line.pole)).diagonal
    per_force = scales.held("areas", lambda: round_near(extent / above.diagonal))
    points, pole = line.strips.points * across / per_force, line.pole * across / per_force
    box = Box.around(np.append(points, pole))
    sketch.shift, sketch.offset = complex(above.low.real - box.low.real, above.low.imag - box.high.imag), -22j
    heading = f"Moment areas as loads, 1 {units.force} = {brief(per_force)} {units.length}²"
    sketch.stage = "second-rays"
    _SECOND.rays(sketch, pole, points, numbered=False)
    sketch.stage = "second-forces"
    sketch.caption(heading, complex(box.low.real, box.high.imag), 4j)
    count = len(line.strips.weights)
    laid_off(sketch, points, ["load"] * count, [None] * count, [""] * count)
    sketch.stage = "second-rays"
    sketch.dots("point", pole)
    sketch.label("pole-name", "O₂", pole, across)
    text = f"H₂/{brief(line.magnification)} = {brief(line.pole.real)} {units.length}²"
    pole_distance(sketch, pole, points, -1j * across, text)


def mohr_reading(line: ElasticLine, notation: Notation) -> str:
    units = notation.units
    stepped = ", with the moment areas of the weaker parts multiplied by EI₀/EI" * line.is_stepped
    rigidity = f"EI{'₀' * line.is_stepped} = {brief(line.rigidity)} {units.force}·{units.length}²"
    return (
        f"Mohr’s pole distance is H₂ = EI{'₀' * line.is_stepped}/H = "
        f"{brief(line.true_distance)} {units.length}² for {rigidity}{stepped}."
    )
