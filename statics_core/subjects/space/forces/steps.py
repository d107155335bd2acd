"""The constructions on forces in space, in words."""

from collections.abc import Iterator

import numpy as np

from statics_core.base.report import Owner
from statics_core.base.screws import length
from statics_core.base.text import joined
from statics_core.base.units import Units
from statics_core.kit.spatial import in_brackets
from statics_core.kit.steps import Step

from .null_system import Cross
from .resolving import Resolution
from .results import Reduction


def summary(solution: Reduction, units: Units) -> str:
    system, stated = solution.system, units.stated
    if solution.pitch is None:
        couple = f"The forces make a couple of {stated(length(system.moment), 'moment')}, which has no axis."
        return couple if solution.kind == "couple" else "The forces are in equilibrium."
    resultant = stated(length(system.vector), "force")
    through = f"{in_brackets(system.axis_near(np.zeros(3)))} {units.length}"
    if not solution.pitch:
        return f"The forces make a single force of {resultant}, through {through}."
    return (
        f"The forces make a {'right' if solution.pitch > 0 else 'left'}-handed wrench: R "
        f"= {resultant} along the "
        f"central axis through {through}, and M₀ = "
        f"{stated(abs(solution.pitch) * length(system.vector), 'moment')} "
        f"about it. The pitch is {stated(solution.pitch, 'length')}."
    )


def steps_of(solution: Reduction, units: Units) -> Iterator[Step]:
    choices, system, stated = solution.inputs.constructions, solution.system, units.stated
    tasks = {
        "central-axis": "Reduce the forces to one force and the least moment.",
        "force-cross": "Replace the forces by two, one of them on the chosen line.",
        "null-system": (
            "Find the null plane of A and the null point of ε, and replace the forces by one through "
            "A and one in ε."
        ),
        "components": "Replace the forces by components along the lines.",
    }
    yield Step("The task", tasks[choices.shown])
    yield Step(
        "Force polygon",
        "Lay off the forces head to tail in plan and elevation. The true length of R, the hypotenuse of its "
        f"plan and its difference in height, is {stated(length(system.vector), 'force')}.",
        ("polygon/load", "polygon/frame"),
    )
    if choices.shown == "central-axis":
        yield Step(
            "Moment",
            "In each view join the origin to both ends of every force. Twice the signed areas "
            "of these triangles "
            f"sum to the moment square to that view: M = {in_brackets(system.about(np.zeros(3)))} "
            f"{units.customary('moment')[0]}.",
        )
        yield Step(
            "Central axis",
            "Shift R by R × M / R², which cancels the part of M that is square to it. "
            f"{summary(solution, units)}",
        )
    elif choices.shown == "components":
        yield from _resolving(solution, solution.resolution, units) if solution.resolution else ()
    else:
        if choices.shown == "null-system" and choices.point:
            moment = stated(length(system.about(np.array(choices.point))), "moment")
            yield Step(
                "Null plane",
                f"The moment about A is {moment}. Square to it lies the null plane: there is no moment "
                "about any of its lines through A.",
                ("null-plane",),
            )
            null = solution.null_point
            place = (
                "at infinity, since R is parallel to ε"
                if null is None
                else f"E = {in_brackets(null)} {units.length}"
            )
            yield Step(
                "Null point",
                f"The point of ε whose null plane is ε itself is {place}. The force through "
                "A passes through it.",
                ("null-point",),
            )
        cross = solution.cross if choices.shown == "force-cross" else solution.point_cross
        yield from (
            _crossing(cross, choices.shown, units)
            if cross
            else [Step("No cross", solution.obstacles.get(choices.shown, summary(solution, units)))]
        )


def _crossing(cross: Cross, shown: str, units: Units) -> Iterator[Step]:
    rule = (
        "The force on the line is R·M over the system’s moment about that line"
        if shown == "force-cross"
        else "Split each force, where it pierces ε, towards A and within ε. The parts through A sum up"
    )
    yield Step(
        "First force",
        f"{rule}: K₁ = {units.stated(length(cross.first), 'force')}.",
        ("first", "polygon/component"),
    )
    if cross.second.vector.any():
        text = (
            f"K₂ = {units.stated(length(cross.second.vector), 'force')} closes the polygon, and the "
            "moment that is "
            "left places it. Every equivalent cross spans a tetrahedron of the same volume, |R·M|/6 = "
            f"{cross.volume:.5g}."
        )
    else:
        text = "No force is left" + (
            ", only a couple: the conjugate line is at infinity." if cross.second.moment.any() else "."
        )
    yield Step("Second force", text)


def _resolving(solution: Reduction, resolution: Resolution, units: Units) -> Iterator[Step]:
    if resolution.amounts is None or resolution.is_exceptional:
        yield Step("The lines", solution.about_resolution()[0].text)
        return
    found = [
        f"[{number}] {units.stated(amount, 'force')}" for number, amount in enumerate(resolution.amounts, 1)
    ]
    if tripod := resolution.tripod:
        (first, second), third = (index + 1 for index in tripod.pair), tripod.third + 1
        yield Step(
            "Traces",
            f"Join feet {first} and {second}. Join foot {third} to G, where the force meets the plane "
            "of the feet.",
            ("traces",),
        )
        yield Step(
            "Culmann’s line",
            f"Join their crossing X to the head. This line lies in the plane of legs {first} and "
            f"{second}, and in that of leg {third} and the force.",
            ("auxiliary",),
        )
        yield Step(
            "Components",
            f"In both views, resolve the force along that line and leg {third}, and the first part "
            f"along the other two: {joined(found)}.",
        )
        return
    for index, value in enumerate(found if len(found) == 6 else ()):
        motion = resolution.motion_without(index)
        way = (
            "Take moments about the axis that meets the other five lines"
            if resolution.axis_meeting(index)
            else "The other five lines are parallel to one plane, so sum the forces square to it"
            if motion and motion.pitch is None
            else (
                "No axis meets the other five lines, but they do no work in one screw motion. Equate the "
                "work in that"
            )
        )
        draws, erases = (f"components/{index}", f"moment-axis/{index}"), (f"moment-axis/{index - 1}",)
        yield Step(f"Line {index + 1}", f"{way}: {value}.", draws, [Owner("line", str(index + 1))], erases)
    yield Step(
        "Check", f"The components {joined(found)} close the polygon in both views.", erases=("moment-axis/5",)
    )
