"""The row of forces in space in the table of subjects, and their templates."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from statics_core.base.geometry import Point
from statics_core.base.schema import convert
from statics_core.base.screws import as_spots, tidy_spot
from statics_core.base.units import converter
from statics_core.kit.spatial import blank_viewing, plan_and_elevation
from statics_core.kit.subject import Parameter, Subject, Template

from .editing import PLACEMENTS, handles
from .model import TITLES, Choices, Force, SpaceForces, read_forces, write_forces
from .presentation import ForcesPresentation, views_of
from .results import Reduction


def _system(
    size: float, load: float, forces: Sequence[Any], shown: str = "central-axis", **places: Any
) -> SpaceForces:
    """Places are in thirds of the size, and forces in tenths of the load."""

    def scaled(points: Any) -> Any:
        return (
            tidy_spot(np.multiply(points, size / 3))
            if np.ndim(points) == 1
            else [scaled(one) for one in points]
        )

    choices = convert({"shown": shown} | {key: scaled(points) for key, points in places.items()}, Choices)
    return SpaceForces(
        tuple(Force(scaled(at), tidy_spot(np.multiply(force, load / 10))) for at, force in forces), choices
    )


def _template(name: str, title: str, **shape: Any) -> Template:
    return Template(
        name,
        title,
        partial(_system, **shape),
        (Parameter("size", "length", 3), Parameter("load", "force", 10)),
    )


def _points(system: SpaceForces) -> dict[str, Point]:
    named = handles(system)
    return plan_and_elevation(
        map("/".join, named), as_spots(list(named.values())), views_of(system, system.constructions.view)
    )


_SKEW = (((1, 0, 0), (0, 0, -10)), ((0, 2, 0), (6, 0, 0)), ((0, 0, 3), (0, 4, 0)))
_HEAD, _DECK = (1.2, 0.9, 2.4), ((0, 0, 2), (3, 0, 2), (1.5, 2.5, 2))
_TEMPLATES = (
    _template("wrench", "Wrench and central axis", forces=_SKEW),
    _template(
        "force-cross", "Force cross", forces=_SKEW, shown="force-cross", cross=((2.5, 1, 0), (1, 1.5, 3))
    ),
    _template(
        "null-system",
        "Null point and null plane",
        forces=_SKEW,
        shown="null-system",
        point=(2, 1, 2.5),
        plane=((-1, -1, 0), (3.5, -0.5, 0), (1, 3.5, 0)),
    ),
    _template(
        "three-lines",
        "A force along three lines in space",
        forces=((_HEAD, (2, 1, -10)),),
        shown="components",
        along=[(_HEAD, foot) for foot in ((0, 0.3, 0), (3, 0, 0), (1.8, 2.4, 0))],
    ),
    _template(
        "six-lines",
        "Forces along six lines",
        forces=(((1.5, 1, 2), (1, 2, -10)), ((3, 0, 2), (-3, 0, 0))),
        shown="components",
        along=[
            (_DECK[top], foot)
            for top, foot in (
                (0, (0, 0, 0)),
                (0, (1.5, -0.5, 0)),
                (0, (-0.5, 1.5, 0)),
                (1, (3, 0, 0)),
                (1, (3.5, 1.5, 0)),
                (2, (1.5, 2.5, 0)),
            )
        ],
    ),
)

SPACE_FORCES = Subject(
    name="system of forces in space",
    inputs=SpaceForces,
    blank=lambda units: SpaceForces(constructions=Choices(view=blank_viewing(units))),
    read=read_forces,
    write=write_forces,
    solve=Reduction,
    present=ForcesPresentation,
    in_units=converter(
        at="length",
        cross="length",
        point="length",
        plane="length",
        along="length",
        room="length",
        force="force",
    ),
    points=_points,
    templates=_TEMPLATES,
    tools=PLACEMENTS,
    titles=dict(TITLES.items()),
    hint=(
        "Drag a force or a grip in plan or elevation, or the axonometric view to turn it. Press L "
        "to place forces."
    ),
)
