"""The steps in which a cable is drawn."""

from collections.abc import Iterator

import numpy as np

from statics_core.base.report import Owner
from statics_core.base.units import Units
from statics_core.kit.steps import Step, load_line_step, side_steps

from .figures import PENCIL, is_polygon, plan_points
from .results import HungCable
from .shape import Curve


def steps_of(solution: HungCable, shape: Curve, units: Units) -> Iterator[Step]:
    cable, points = solution.cable, plan_points(solution, shape)[2]
    given = {
        "sag": f"its sag of {units.stated(solution.sag(shape), 'length')}",
        "length": f"its length of {units.stated(shape.length, 'length')}",
        "thrust": f"its thrust of {units.stated(shape.thrust, 'force')}",
        "through": "the point that it passes",
    }[cable.condition]
    yield Step("The task", f"Find the shape of the cable and its reactions from its loads and {given}.")
    loads = [units.stated(load, "force") for load in np.abs(np.diff(points)).tolist()]
    order = "from the first end" if is_polygon(shape) else "cut into strips, from the first end"
    yield load_line_step(loads, order, "forces/load")
    how = {
        "thrust": "the given thrust is its distance,",
        "length": "the length fixes its distance, found by trial, as",
    }.get(cable.condition, "its distance is the simple beam’s moment divided by the depth under the chord,")
    text = (
        "The pole lies on the parallel to the chord through "
        "the point that divides a simple beam’s reactions; "
        f"{how} H = {units.stated(shape.thrust, 'force')}."
    )
    yield Step("Pole and rays", text, ("rays",))
    if is_polygon(shape):
        ends = [
            *(f"the line of load {number} ({load})" for number, load in enumerate(loads, 1)),
            "the second end, which checks the pole",
        ]
        yield from side_steps("cable", "at the first end", dict(enumerate(ends)), PENCIL.owner)
    else:
        text = "From the first end draw a side parallel to each ray, from one strip’s centroid to the next."
        yield Step("Tangents", text, ("tangents",))
        yield Step("The cable", "The cable touches these sides under the edges of the strips.", ("cable",))
    first, second = (units.stated(abs(force), "force") for force in solution.reactions(shape))
    text = f"The first ray and the last are the cable’s pull at its ends: {first} and {second}."
    yield Step("Reactions", text, ("forces/reaction",), [Owner("end", "1"), Owner("end", "2")])
