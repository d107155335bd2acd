"""Free forces in the layout plan and in the force plan."""

from collections.abc import Set

import numpy as np

from statics_core.base.geometry import Box, cross, dot, intersect, unit
from statics_core.base.report import Owner
from statics_core.base.units import Units
from statics_core.drawing.rays import Pencil, laid_off
from statics_core.drawing.sketch import Sketch, across
from statics_core.drawing.symbols import arrow_ray, couple, push
from statics_core.statics.funicular import load_line

from .model import points_of
from .polygons import Polygon
from .results import FUNICULAR, RAYS, RESULTANT, TRIAL, Composition, Second

FIRST, SECOND = Pencil("1"), Pencil("2", "′", "second-funicular", "second-ray")
POINT_NAMES = {1: "A", 2: "AB", 3: "ACB"}
# Multiples of the drawing's size. What lies further out is not drawn, or it would dwarf the rest.
_REACH = 1.2


def layout(sketch: Sketch, solution: Composition, units: Units, shown: Set[str], reference: float) -> None:
    inputs, polygon, second = solution.inputs, solution.polygon, solution.second
    own = np.array([complex(*point) for point in points_of(inputs).values()], dtype=complex)
    drawn = [one for one in (polygon, second and second.polygon) if one and FUNICULAR in shown]
    box = Box.around(np.concatenate([own, *(np.append(one.corners, one.start) for one in drawn)]))
    near = box.grown(_REACH * (box.diagonal or 1.0))
    for one in drawn:
        sketch.stage = "rays" if one is polygon else "second-rays"
        sketch.lines("action-line", np.column_stack([one.system.lines.points, one.corners]))
    if polygon and FUNICULAR in shown:
        sketch.stage = "sides"
        FIRST.sides(sketch, np.concatenate([[polygon.start], polygon.corners, [polygon.end]]))
        sketch.stage = "sides/0"
        sketch.dots("handle", polygon.start, Owner("start", "1"))
        if second:
            _second(sketch, solution, polygon, second, box.grown(0.3 * box.diagonal), TRIAL in shown)
    if polygon and RESULTANT in shown:
        sketch.stage = "resultant"
        _resultant(sketch, solution, polygon, units, near, FUNICULAR in shown)
    _lines(sketch, solution, units, near)
    sketch.stage = ""
    for index, force in enumerate(inputs.forces):
        at, vector, number = complex(*force.at), complex(*force.force), str(index + 1)
        ray = arrow_ray(vector, reference)
        push(
            sketch,
            "load",
            at,
            ray,
            f"{inputs.name(index)} = {units.stated(abs(vector), 'force')}",
            Owner("force", number),
        )
        sketch.dots("joint", at, Owner("force", number))
        sketch.dots("load-grip", at, Owner("load-grip", number), ray)
    for index, point in enumerate(solution.choices.through):
        sketch.dots("grip", complex(*point), Owner("through", str(index + 1)))
        sketch.label("joint-name", POINT_NAMES[len(solution.choices.through)][index], complex(*point))


def _resultant(
    sketch: Sketch, solution: Composition, polygon: Polygon, units: Units, near: Box, with_sides: bool
) -> None:
    first, last = polygon.corners[[0, -1]].tolist()
    if action := solution.action:
        middle, way = complex(solution.system.lines.points.mean()), complex(unit(action.along))
        level = action.point + way * dot(middle - action.point, way)
        at = action.point if near.contains(action.point) and with_sides else level
        if with_sides and at == action.point:
            sketch.lines("lead", [(first, at), (last, at)])
        sketch.lines(
            "auxiliary",
            [(level, at)],
            Owner("resultant", ""),
            way * np.array([-3, 0]) * np.sign(dot(at - level, way)),
        )
        sketch.arrows("resultant", [at, at], Owner("resultant", ""), way * np.array([0, 15.0]))
        sketch.label(
            "resultant-text",
            f"R = {units.stated(abs(action.along), 'force')}",
            at,
            way,
            Owner("resultant", ""),
            15 * way,
        )
    elif with_sides:
        way = complex(unit(polygon.side(0).along))
        foot = first + way * dot(last - first, way)
        sketch.lines("lead", (first, foot))
        if solution.couple:
            sketch.dimension(
                f"a = {units.stated(abs(last - foot), 'length')}", (foot, last), 0j, "resultant-text"
            )
    if solution.couple:
        middle = complex(solution.system.lines.points.mean())
        couple(
            sketch,
            "resultant",
            middle,
            solution.couple,
            f"M = {units.stated(abs(solution.couple), 'moment')}",
            Owner("resultant", ""),
        )


def _second(
    sketch: Sketch, solution: Composition, first: Polygon, second: Second, near: Box, with_trial: bool
) -> None:
    polygon = second.polygon
    end = second.passes[-1][0] if len(second.passes) > 1 else polygon.end
    chain = np.concatenate([[polygon.start], polygon.corners, [end]])
    sketch.stage = "second-sides"
    SECOND.sides(sketch, chain)
    sketch.lines("second-ray", [(point, chain[side]) for point, side in second.passes])
    if with_trial and second.closings:
        for index, found in enumerate(second.closings):
            sketch.stage = f"closing/{index}"
            sketch.lines("closing-line", found.cuts, FIRST.owner(f"s{index}"))
            for cut, (point, side) in zip(found.cuts, second.passes[index:], strict=False):
                sketch.lines("action-line", (point, cut))
                sketch.lines("lead", (first.side(side).point, cut))
    if axis := solution.axis:
        sketch.stage = "axis"
        meetings = [(index, intersect(*first.side(index), *axis)) for index in range(min(len(chain) - 1, 12))]
        seen = [(index, at) for index, at in meetings if at is not None and near.contains(at)]
        if not second.closings:
            sketch.lines(
                "lead", [(one.side(index).point, at) for index, at in seen for one in (first, polygon)]
            )
            sketch.dots("hinge-point", [at for _, at in seen])
        box = Box.around(
            np.concatenate([first.corners, chain, [at for _, at in seen if not second.closings]])
        )
        for ends in across(box.grown(0.05 * box.diagonal), *axis).tolist():
            sketch.lines("polar-axis", ends, Owner("axis", ""))
            sketch.beside("diagram-text", "polar axis", tuple(ends), owner=Owner("axis", ""))


def _lines(sketch: Sketch, solution: Composition, units: Units, near: Box) -> None:
    components = solution.components
    meetings = [at for at in components.meetings if near.contains(at)] if components else []
    for number, line in enumerate(solution.lines, 1):
        ends = (line.point, line.point + line.along)
        owner = Owner("line", str(number))
        way = complex(unit(line.along))
        sketch.stage = ""
        sketch.lines("given-line", ends, owner)
        for end, at in enumerate(ends):
            sketch.dots("line-grip", at, Owner("line-end", f"{number}/{end}"))
        if sketch.staged:
            sketch.label("component-text", f"S{number}", ends[1], way, owner)
        sketch.stage = "culmann"
        sketch.lines(
            "lead",
            [(line.point, at) for at in meetings if abs(cross(at - line.point, way)) < 1e-9 * near.diagonal],
        )
        sketch.stage = "components"
        force, middle = components.forces[number - 1] if components else 0j, line.point + line.along / 2
        text = f"S{number} = {units.stated(abs(force), 'force')}" if components else f"S{number}"
        sketch.beside("component-text", text, ends, owner=owner)
        if force:
            sketch.arrows("component", [middle, middle], owner, unit(force) * np.array([-5, 5]))
    sketch.stage = "culmann"
    sketch.dots("point", meetings)
    if components and components.auxiliary and solution.action and len(meetings) == len(components.meetings):
        start, along = components.auxiliary
        ends = (start, meetings[1]) if len(meetings) > 1 else (start - along / 2, start + along / 2)
        sketch.lines("culmann", ends, Owner("culmann", ""))
        sketch.beside("resultant-text", "Culmann’s line", ends, owner=Owner("culmann", ""))
        way = complex(unit(solution.action.along))
        sketch.lines(
            "auxiliary", (start, start + way * dot(solution.system.lines.points.mean() - start, way))
        )


def force_plan(sketch: Sketch, solution: Composition, units: Units, shown: Set[str]) -> None:
    system, polygon, second = solution.system, solution.polygon, solution.second
    if polygon is None:
        return
    points, numbers = system.points, system.numbers.tolist()
    for pencil, one in ((FIRST, polygon), (SECOND, second and second.polygon)):
        sketch.stage = "rays" if pencil is FIRST else "second-rays"
        if one and FUNICULAR in shown:
            if RAYS in shown:
                pencil.rays(sketch, one.pole, points)
            pencil.pole(
                sketch, one.pole, points, can_move=pencil is FIRST or len(solution.choices.through) < 3
            )
    if second and FUNICULAR in shown:
        sketch.stage = "axis"
        sketch.lines("polar-axis", (polygon.pole, second.polygon.pole), Owner("axis", ""))
        for index, found in enumerate(second.closings if TRIAL in shown else ()):
            sketch.stage = f"closing/{index}"
            sketch.lines("closing-line", (polygon.pole, found.poles.point), FIRST.owner(f"s{index}"))
            sketch.lines("second-closing-line", (found.poles.point, second.polygon.pole))
    sketch.stage = "forces"
    laid_off(
        sketch,
        points,
        ["load"] * len(numbers),
        [Owner("force", str(number + 1)) for number in numbers],
        list(map(solution.inputs.name, numbers)),
    )
    if system.resultant and RESULTANT in shown:
        sketch.stage = "size"
        aside = (
            2.2j
            * unit(system.resultant)
            * -np.sign(cross(system.resultant, polygon.pole))
            * (np.abs(cross(unit(system.resultant), points)).max() < 1e-6 * abs(system.resultant))
        )
        ends = 0j, system.resultant
        sketch.arrows("resultant", ends, Owner("resultant", ""), aside)
        sketch.beside(
            "resultant-text",
            f"R = {units.stated(abs(system.resultant), 'force')}",
            ends,
            complex(unit(aside)),
            Owner("resultant", ""),
            aside,
        )
    if components := solution.components:
        sketch.stage = "components"
        corners = load_line(np.array([components.forces[index] for index in components.order], dtype=complex))
        owners = [Owner("line", str(index + 1)) for index in components.order]
        texts = [
            f"S{index + 1} = {units.stated(abs(components.forces[index]), 'force')}"
            for index in components.order
        ]
        laid_off(sketch, corners, ["component"] * len(owners), owners, texts)
        if components.auxiliary:
            sketch.lines("culmann", corners[[1, 3]], Owner("culmann", ""))
