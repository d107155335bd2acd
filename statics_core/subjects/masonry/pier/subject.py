"""The pier's row in the table of subjects, and its templates."""

from msgspec.structs import replace

from statics_core.base.rounding import tidy, tidy_point
from statics_core.base.schema import to_plain
from statics_core.base.units import Units, converter, rounded_default
from statics_core.kit.subject import Parameter, Subject, Template

from ..stone import FRICTION, MATERIAL, QUANTITIES, UNIT_WEIGHT
from .editing import OPERATIONS, PLACEMENTS, equal_strength
from .model import Backfill, Footed, Pier, PierLoad, read_pier
from .presentation import PierPresentation, SolvedPier, points_of


def _block(thickness: float, height: float, weight: float, batter: float = 0.0) -> Pier:
    outline = (0j, complex(thickness + batter), complex(thickness, height), 1j * height)
    return Pier(tuple(map(tidy_point, outline)), unit_weight=weight, friction=FRICTION)


def _abutment(
    thickness: float, height: float, thrust: float, load: float, weight: float, width: float
) -> Footed:
    loads = (PierLoad((0.0, tidy(0.8 * height)), (thrust, -load)),)
    return Footed(replace(_block(thickness, height, weight), loads=loads, width=width, courses=5))


def _retaining(
    thickness: float, batter: float, height: float, weight: float, earth: float, repose: float, width: float
) -> Footed:
    backfills = (Backfill("left", height, earth, repose),)
    return Footed(replace(_block(thickness, height, weight, batter), backfills=backfills, width=width))


def _equally_strong(height: float, load: float, stress: float, weight: float, width: float) -> Footed:
    loads = (PierLoad((0.0, height), (0.0, -load)),)
    return equal_strength(replace(_block(1.0, height, weight), loads=loads, width=width), stress, 0)


def _blank(units: Units) -> Footed:
    pier = _block(
        rounded_default(2.0, "length", units),
        rounded_default(5.0, "length", units),
        rounded_default(UNIT_WEIGHT, "unit weight", units),
    )
    return Footed(replace(pier, width=rounded_default(1.0, "length", units)))


def _length(name: str, default: float, positive: bool = True) -> Parameter:
    return Parameter(name, "length", default, positive)


PIER = Subject(
    name="pier",
    inputs=Footed,
    blank=_blank,
    read=read_pier,
    write=to_plain,
    solve=SolvedPier,
    present=PierPresentation,
    in_units=converter(
        **QUANTITIES,
        outline="length",
        at="length",
        level="length",
        force="force",
        surcharge="pressure",
        saturated_weight="unit weight",
        bearing="pressure",
    ),
    points=points_of,
    templates=(
        Template(
            "pier",
            "Pier under an arch’s thrust",
            _abutment,
            (
                _length("thickness", 3),
                _length("height", 5),
                Parameter("thrust", "force", 200, False),
                Parameter("load", "force", 200, False),
                *MATERIAL,
            ),
        ),
        Template(
            "retaining-wall",
            "Retaining wall",
            _retaining,
            (
                _length("thickness", 1.8),
                _length("batter", 0.6, False),
                _length("height", 6),
                *MATERIAL,
                Parameter("earth", "unit weight", 18),
                Parameter("repose", "angle", 30, False),
            ),
        ),
        Template(
            "equal-strength-pier",
            "Pier of equal strength",
            _equally_strong,
            (
                _length("height", 30),
                Parameter("load", "force", 5000),
                Parameter("stress", "stress", 1000),
                *MATERIAL,
            ),
        ),
    ),
    tools=PLACEMENTS,
    operations=OPERATIONS,
    hint="Drag a corner or a load. Press B to draw the outline, L for loads, W for earth or water.",
)
