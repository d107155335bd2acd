"""The dome's row in the table of subjects, and its templates."""

import cmath
import math

from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy_point
from statics_core.base.schema import to_plain
from statics_core.base.text import N_, _
from statics_core.base.units import Units, rounded_default
from statics_core.kit.subject import Parameter, Subject, Template

from ..stone import UNIT_WEIGHT, WEIGHT
from .constructions import CONSTRUCTIONS
from .drawing import DomeDrawing
from .editing import DRAW_PROFILE, PROFILE, points_of
from .model import Dome, DomeInputs, read_dome
from .results import SolvedDome


def _arc(
    span: float,
    rise: float,
    thickness: float,
    pieces: int,
    weight: float,
    oculus: float = 0.0,
    lantern: float = 0.0,
) -> DomeInputs:
    """A segment of a sphere or, if it is higher than that, pointed and upright at the base."""
    half = span / 2
    if not 0 <= oculus < 0.9 * span or lantern < 0:
        raise InputError(_("The oculus must be narrower than the span, and the lantern cannot be negative."))
    radius = (half**2 + rise**2) / (2 * min(rise, half))
    centre = complex(half - radius) if rise > half else 1j * (rise - radius)
    top, base = math.acos((oculus / 2 - centre.real) / radius), cmath.phase(half - centre)
    points = [centre + cmath.rect(radius, angle) for angle in (top, (top + base) / 2)]
    profile = (tidy_point(complex(oculus / 2, points[0].imag)), tidy_point(points[1]), (half, 0.0))
    return DomeInputs(Dome(profile, thickness, pieces=pieces, lantern=lantern, unit_weight=weight))


def _blank(units: Units) -> DomeInputs:
    span = rounded_default(20.0, "length", units)
    return _arc(span, span / 2, span / 12.5, 8, rounded_default(UNIT_WEIGHT, "unit weight", units))


def _parameters(span: float, rise: float, thickness: float, *more: Parameter) -> tuple[Parameter, ...]:
    return (
        Parameter("span", "length", span, label=N_("Span")),
        Parameter("rise", "length", rise, label=N_("Rise")),
        Parameter("thickness", "length", thickness, label=N_("Thickness")),
        *more,
        WEIGHT,
    )


_PIECES = Parameter("pieces", "number", 8, label=N_("Pieces"))
_OCULUS = Parameter("oculus", "length", 4, positive=False, label=N_("Oculus"))
_LANTERN = Parameter("lantern", "force", 1000, positive=False, label=N_("Lantern"))

DOME = Subject(
    name="dome",
    title=N_("Dome"),
    page="domes.md",
    inputs=DomeInputs,
    blank=_blank,
    read=read_dome,
    write=to_plain,
    solve=SolvedDome,
    drawing=DomeDrawing,
    constructions=CONSTRUCTIONS,
    shown_at=("dome", "shown"),
    points=points_of,
    lists=(PROFILE,),
    tools=(DRAW_PROFILE,),
    templates=(
        Template("dome", N_("Hemispherical dome"), _arc, _parameters(20, 10, 1.5, _PIECES)),
        Template(
            "lantern-dome",
            N_("Pointed dome with a lantern"),
            _arc,
            _parameters(20, 14, 1.6, _OCULUS, _PIECES, _LANTERN),
        ),
    ),
    hint=N_("Drag a point of the profile. Press B to draw another."),
)
