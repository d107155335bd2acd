"""The row of free forces in the table of subjects, and their templates."""

from collections.abc import Iterable
from functools import partial
from typing import Any

from statics_core.base.rounding import tidy_point
from statics_core.base.units import converter
from statics_core.kit.subject import Parameter, Subject, Template

from .editing import MODIFYING, PLACEMENTS
from .model import Choices, Force, FreeForces, is_plane, points_of, read_forces, write_forces
from .presentation import ForcesPresentation
from .results import Composition


def _system(
    span: float,
    load: float,
    forces: Iterable[tuple[complex, complex]],
    through: Iterable[complex] = (),
    along: Iterable[tuple[complex, complex]] = (),
) -> FreeForces:
    """Places are in spans, and forces in loads."""
    return FreeForces(
        tuple(Force(tidy_point(at * span), tidy_point(force * load)) for at, force in forces),
        Choices(
            through=tuple(tidy_point(point * span) for point in through),
            along=tuple((tidy_point(start * span), tidy_point(end * span)) for start, end in along),
        ),
    )


def _template(name: str, title: str, show: str = "", **shape: Any) -> Template:
    return Template(
        name,
        title,
        partial(_system, **shape),
        (Parameter("span", "length", 10), Parameter("load", "force", 10)),
        show,
    )


_OBLIQUE = ((0.1j, 0.6 - 1.5j), (0.3 + 0.2j, -2j), (0.65 + 0.15j, 0.3 - 1j), (1 + 0.1j, -0.8 - 1.6j))
_UPRIGHT = ((0.2 + 0.15j, -2j), (0.5 + 0.15j, -3j), (0.8 + 0.15j, -1j))
_TEMPLATES = (
    _template("resultant", "Resultant of forces", forces=_OBLIQUE),
    _template(
        "couple", "Forces that make a couple", forces=((0.1j, -2j), (0.5 + 0.3j, 1 - 1j), (1 + 0.1j, -1 + 3j))
    ),
    _template(
        "two-lines",
        "A force along two lines",
        "culmann",
        forces=((0.5 + 0.4j, -2j),),
        along=((0.5 + 0.4j, 0.1), (0.5 + 0.4j, 1.2)),
    ),
    _template(
        "culmann",
        "Three lines, by Culmann",
        "culmann",
        forces=((0.25 + 0.6j, 0.5 - 2j),),
        along=((0, 1), (0.5 + 0.35j, 1.1 + 0.5j), (0.62 + 0.38j, 1 + 0.05j)),
    ),
    _template("polar-axis", "Second pole and polar axis", "polar-axis", forces=_UPRIGHT),
    _template("two-points", "Funicular through two points", forces=_UPRIGHT, through=(-0.35j, 1 - 0.25j)),
    _template(
        "three-points",
        "Funicular through three points",
        forces=_UPRIGHT,
        through=(-0.35j, 0.4 - 0.6j, 1 - 0.25j),
    ),
)

FORCES = Subject(
    name="system of forces",
    inputs=FreeForces,
    blank=lambda _: FreeForces(),
    read=read_forces,
    write=write_forces,
    solve=Composition,
    present=ForcesPresentation,
    in_units=converter(
        at="length",
        start="length",
        through="length",
        along="length",
        force="force",
        pole="force",
        second_pole="force",
    ),
    points=points_of,
    templates=_TEMPLATES,
    tools=PLACEMENTS,
    hint="Drag a force, its tail or a pole. Press L to place forces.",
    claims=is_plane,
    modifying=MODIFYING,
)
