"""The section's row in the table of subjects, and its templates."""

from collections.abc import Callable, Iterable

from statics_core.base.errors import InputError
from statics_core.base.geometry import Box
from statics_core.base.rounding import tidy_point
from statics_core.base.units import converter
from statics_core.kit.subject import Parameter, Subject, Template

from .editing import PLACEMENTS
from .model import Section, part_of_rings, points_of, read_section, with_parts, write_section
from .modifying import MODIFYING
from .presentation import SectionPresentation
from .results import CONSTRUCTIONS, SolvedSection


def _section(*rings: Iterable[complex]) -> Section:
    return with_parts(Section(), [part_of_rings([tidy_point(corner) for corner in ring] for ring in rings)])


def _symmetric(*right_half: complex) -> list[complex]:
    return [*right_half, *(-corner.conjugate() for corner in reversed(right_half))]


def _fitting(width: float, depth: float, thickness: float) -> None:
    if 2 * thickness >= min(width, depth):
        raise InputError("the thickness must be less than half the width and half the depth.")


def _tee(width: float, depth: float, thickness: float) -> Section:
    _fitting(width, depth, thickness)
    under = 1j * (depth - thickness)
    return _section(
        _symmetric(thickness / 2, thickness / 2 + under, width / 2 + under, complex(width / 2, depth))
    )


def _girder(width: float, depth: float, thickness: float) -> Section:
    _fitting(width, depth, thickness)
    levels = [
        (width, 0),
        (width, thickness),
        (thickness, thickness),
        (thickness, depth - thickness),
        (width, depth - thickness),
        (width, depth),
    ]
    return _section(_symmetric(*(complex(across / 2, level) for across, level in levels)))


def _angle(width: float, depth: float, thickness: float) -> Section:
    _fitting(width, depth, thickness)
    return _section(
        [
            0,
            width,
            complex(width, thickness),
            complex(thickness, thickness),
            complex(thickness, depth),
            1j * depth,
        ]
    )


def _box(width: float, depth: float, thickness: float) -> Section:
    _fitting(width, depth, thickness)
    outside = Box(0j, complex(width, depth))
    return _section(outside.corners().tolist(), outside.grown(-thickness).corners().tolist())


def _template(name: str, title: str, build: Callable[..., Section], *sizes: float) -> Template:
    parameters = (
        Parameter(key, "length", size)
        for key, size in zip(("width", "depth", "thickness"), sizes, strict=True)
    )
    return Template(name, title, build, tuple(parameters), small=True)


SECTION = Subject(
    name="section",
    inputs=Section,
    blank=lambda _: Section(),
    read=read_section,
    write=write_section,
    solve=SolvedSection,
    present=SectionPresentation,
    in_units=converter(outline="length", holes="length"),
    points=points_of,
    templates=(
        _template("t-section", "T section", _tee, 0.12, 0.12, 0.02),
        _template("i-section", "I section", _girder, 0.15, 0.25, 0.02),
        _template("angle-section", "Unequal angle", _angle, 0.1, 0.15, 0.02),
        _template("box-section", "Box section", _box, 0.14, 0.2, 0.02),
    ),
    tools=PLACEMENTS,
    titles={name: construction.title for name, construction in CONSTRUCTIONS.items()},
    hint="Drag a corner, an edge or the pole. Press B to draw an outline, H for a hole.",
    modifying=MODIFYING,
    plan_quantity="area",
    blank_width=300,
)
