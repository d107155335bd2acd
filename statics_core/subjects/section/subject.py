"""The section's row in the table of subjects, and its templates."""

from collections.abc import Callable, Iterable

from statics_core.base.errors import InputError
from statics_core.base.geometry import Box
from statics_core.base.rounding import tidy_point
from statics_core.base.text import N_, Message, _
from statics_core.kit.subject import Parameter, Subject, Template

from .constructions import CONSTRUCTIONS
from .drawing import SectionDrawing
from .editing import TOOLS
from .model import SectionInputs, part_of_rings, points_of, read_section, with_parts, write_section
from .modifying import MODIFYING
from .results import SolvedSection


def _section(*rings: Iterable[complex]) -> SectionInputs:
    return with_parts(
        SectionInputs(), [part_of_rings([tidy_point(corner) for corner in ring] for ring in rings)]
    )


def _symmetric(*right_half: complex) -> list[complex]:
    """An outline that is symmetric about x = 0."""
    return [*right_half, *(-corner.conjugate() for corner in reversed(right_half))]


def _require_thin(width: float, depth: float, thickness: float) -> None:
    if 2 * thickness >= min(width, depth):
        raise InputError(_("The thickness must be less than half the width and half the depth."))


def _tee(width: float, depth: float, thickness: float) -> SectionInputs:
    _require_thin(width, depth, thickness)
    under = 1j * (depth - thickness)
    return _section(
        _symmetric(thickness / 2, thickness / 2 + under, width / 2 + under, complex(width / 2, depth))
    )


def _girder(width: float, depth: float, thickness: float) -> SectionInputs:
    _require_thin(width, depth, thickness)
    levels = [
        (width, 0),
        (width, thickness),
        (thickness, thickness),
        (thickness, depth - thickness),
        (width, depth - thickness),
        (width, depth),
    ]
    return _section(_symmetric(*(complex(across / 2, level) for across, level in levels)))


def _angle(width: float, depth: float, thickness: float) -> SectionInputs:
    _require_thin(width, depth, thickness)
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


def _box(width: float, depth: float, thickness: float) -> SectionInputs:
    _require_thin(width, depth, thickness)
    outside = Box(0j, complex(width, depth))
    return _section(outside.corners().tolist(), outside.grown(-thickness).corners().tolist())


def _template(
    name: str, title: Message, build: Callable[..., SectionInputs], width: float, depth: float
) -> Template:
    parameters = (
        Parameter("width", "length", width, label=N_("Width")),
        Parameter("depth", "length", depth, label=N_("Depth")),
        Parameter("thickness", "length", 0.02, label=N_("Thickness")),
    )
    return Template(name, title, build, parameters, small=True)


SECTION = Subject(
    name="section",
    title=N_("Section"),
    page="sections.md",
    inputs=SectionInputs,
    blank=lambda _units: SectionInputs(),
    read=read_section,
    write=write_section,
    solve=SolvedSection,
    drawing=SectionDrawing,
    constructions=CONSTRUCTIONS,
    points=points_of,
    templates=(
        _template("t-section", N_("T section"), _tee, 0.12, 0.12),
        _template("i-section", N_("I section"), _girder, 0.15, 0.25),
        _template("angle-section", N_("Unequal angle"), _angle, 0.1, 0.15),
        _template("box-section", N_("Box section"), _box, 0.14, 0.2),
    ),
    tools=TOOLS,
    hint=N_("Drag a corner, an edge or the pole. Press B to draw an outline, H for a hole."),
    modifying=MODIFYING,
    plan_quantity="area",
    blank_width=300,
)
