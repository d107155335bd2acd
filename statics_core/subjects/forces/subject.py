"""The row of free forces in the table of subjects, and their templates."""

from collections.abc import Iterable
from functools import partial
from typing import Any

from statics_core.base.rounding import tidy_point
from statics_core.base.text import N_, Message
from statics_core.kit.subject import Parameter, Subject, Template

from .constructions import CONSTRUCTIONS
from .drawing import ForcesDrawing
from .editing import LISTS, MODIFYING, TOOLS
from .model import ForcesInputs, FreeForce, PolygonChoices, is_plane, points_of, read_forces, write_forces
from .results import SolvedForces

_PARAMETERS = (
    Parameter("span", "length", 10, label=N_("Span")),
    Parameter("load", "force", 10, label=N_("Load")),
)


def _system(
    span: float,
    load: float,
    forces: Iterable[tuple[complex, complex]],
    through: Iterable[complex] = (),
    along: Iterable[tuple[complex, complex]] = (),
) -> ForcesInputs:
    """Build a template's inputs. Its places are given in spans, and its forces in loads."""
    return ForcesInputs(
        tuple(FreeForce(tidy_point(at * span), tidy_point(force * load)) for at, force in forces),
        PolygonChoices(
            through=tuple(tidy_point(point * span) for point in through),
            along=tuple((tidy_point(start * span), tidy_point(end * span)) for start, end in along),
        ),
    )


def _template(name: str, title: Message, show: str = "", **shape: Any) -> Template:
    return Template(name, title, partial(_system, **shape), _PARAMETERS, show)


_OBLIQUE = ((0.1j, 0.6 - 1.5j), (0.3 + 0.2j, -2j), (0.65 + 0.15j, 0.3 - 1j), (1 + 0.1j, -0.8 - 1.6j))
_UPRIGHT = ((0.2 + 0.15j, -2j), (0.5 + 0.15j, -3j), (0.8 + 0.15j, -1j))
_TEMPLATES = (
    _template("resultant", N_("Resultant of forces"), forces=_OBLIQUE),
    _template(
        "couple",
        N_("Forces that make a couple"),
        forces=((0.1j, -2j), (0.5 + 0.3j, 1 - 1j), (1 + 0.1j, -1 + 3j)),
    ),
    _template(
        "two-lines",
        N_("A force along two lines"),
        "culmann",
        forces=((0.5 + 0.4j, -2j),),
        along=((0.5 + 0.4j, 0.1), (0.5 + 0.4j, 1.2)),
    ),
    _template(
        "culmann",
        N_("Three lines, by Culmann"),
        "culmann",
        forces=((0.25 + 0.6j, 0.5 - 2j),),
        along=((0, 1), (0.5 + 0.35j, 1.1 + 0.5j), (0.62 + 0.38j, 1 + 0.05j)),
    ),
    _template("polar-axis", N_("Second pole and polar axis"), "polar-axis", forces=_UPRIGHT),
    _template("two-points", N_("Funicular through two points"), forces=_UPRIGHT, through=(-0.35j, 1 - 0.25j)),
    _template(
        "three-points",
        N_("Funicular through three points"),
        forces=_UPRIGHT,
        through=(-0.35j, 0.4 - 0.6j, 1 - 0.25j),
    ),
)

FORCES = Subject(
    name="system of forces",  # untranslated
    title=N_("System of forces"),
    page="forces.md",
    inputs=ForcesInputs,
    blank=lambda _units: ForcesInputs(),
    read=read_forces,
    write=write_forces,
    solve=SolvedForces,
    drawing=ForcesDrawing,
    constructions=CONSTRUCTIONS,
    points=points_of,
    lists=LISTS,
    tools=TOOLS,
    templates=_TEMPLATES,
    hint=N_("Drag a force, its tail or a pole. Press L to place forces."),
    claims=is_plane,
    modifying=MODIFYING,
)
