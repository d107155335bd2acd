"""The dome's row in the table of subjects, and its templates."""

import cmath
import math

from ....errors import InputError
from ....schema import to_plain
from ....units import Units, converter, tidy_point, usual
from ...interface import Parameter, Subject, Template
from ..stone import MATERIAL, QUANTITIES, UNIT_WEIGHT
from .editing import PLACEMENTS, points_of
from .model import Dome, Domed, read_dome
from .presentation import DomePresentation
from .solution import DOME_TITLES, SolvedDome


def _arc(
    span: float,
    rise: float,
    thickness: float,
    pieces: int,
    weight: float,
    oculus: float = 0.0,
    lantern: float = 0.0,
) -> Domed:
    """A segment of a sphere or, if it is higher than that, pointed and upright at the base."""
    half = span / 2
    if not 0 <= oculus < 0.9 * span or lantern < 0:
        raise InputError("the oculus must be narrower than the span, and the lantern cannot be negative.")
    radius = (half**2 + rise**2) / (2 * min(rise, half))
    centre = complex(half - radius) if rise > half else 1j * (rise - radius)
    top, base = math.acos((oculus / 2 - centre.real) / radius), cmath.phase(half - centre)
    points = [centre + cmath.rect(radius, angle) for angle in (top, (top + base) / 2)]
    profile = (tidy_point(complex(oculus / 2, points[0].imag)), tidy_point(points[1]), (half, 0.0))
    return Domed(Dome(profile, thickness, pieces=pieces, lantern=lantern, unit_weight=weight))


def _blank(units: Units) -> Domed:
    span = usual(20.0, "length", units)
    return _arc(span, span / 2, span / 12.5, 8, usual(UNIT_WEIGHT, "unit weight", units))


def _template(name: str, title: str, *more: Parameter, **lengths: float) -> Template:
    sizes = (Parameter(key, "length", size, key != "oculus") for key, size in lengths.items())
    return Template(name, title, _arc, (*sizes, Parameter("pieces", "number", 8), *more, MATERIAL[0]))


DOME = Subject(
    name="dome",
    inputs=Domed,
    blank=_blank,
    read=read_dome,
    write=to_plain,
    solve=SolvedDome,
    present=DomePresentation,
    in_units=converter(
        **QUANTITIES,
        profile="length",
        thickness="length",
        base_thickness="length",
        load="pressure",
        lantern="force",
    ),
    points=points_of,
    templates=(
        _template("dome", "Hemispherical dome", span=20, rise=10, thickness=1.5),
        _template(
            "lantern-dome",
            "Pointed dome with a lantern",
            Parameter("lantern", "force", 1000, False),
            span=20,
            rise=14,
            thickness=1.6,
            oculus=4,
        ),
    ),
    placements=PLACEMENTS,
    titles=dict(DOME_TITLES.items()),
    hint="Drag a point of the profile. Press B to draw another.",
)
