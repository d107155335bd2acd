"""The pier's row in the table of subjects, and its templates."""

from msgspec.structs import replace

from statics_core.base.rounding import tidy, tidy_point
from statics_core.base.schema import to_plain
from statics_core.base.text import N_
from statics_core.base.units import Units, rounded_default
from statics_core.kit.subject import Parameter, Subject, Template

from ..stone import FRICTION, MATERIAL, UNIT_WEIGHT
from .constructions import CONSTRUCTIONS
from .drawing import PierDrawing
from .editing import LISTS, TOOLS, points_of
from .equal_strength import EQUAL_STRENGTH, equal_strength
from .model import Backfill, Pier, PierInputs, PierLoad, read_pier
from .results import SolvedPier


def _block(thickness: float, height: float, weight: float, batter: float = 0.0) -> Pier:
    """A pier with an upright left face. Its foot is wider than its head by the `batter`."""
    outline = (0j, complex(thickness + batter), complex(thickness, height), 1j * height)
    return Pier(tuple(map(tidy_point, outline)), unit_weight=weight, friction=FRICTION)


def _abutment(
    thickness: float, height: float, thrust: float, load: float, weight: float, width: float
) -> PierInputs:
    loads = (PierLoad((0.0, tidy(0.8 * height)), (thrust, -load)),)
    return PierInputs(replace(_block(thickness, height, weight), loads=loads, width=width, courses=5))


def _retaining(
    thickness: float, batter: float, height: float, weight: float, earth: float, repose: float, width: float
) -> PierInputs:
    backfills = (Backfill("left", height, earth, repose),)
    return PierInputs(replace(_block(thickness, height, weight, batter), backfills=backfills, width=width))


def _equally_strong(height: float, load: float, stress: float, weight: float, width: float) -> PierInputs:
    loads = (PierLoad((0.0, height), (0.0, -load)),)
    return equal_strength(replace(_block(1.0, height, weight), loads=loads, width=width), stress, 0)


def _blank(units: Units) -> PierInputs:
    pier = _block(
        rounded_default(2.0, "length", units),
        rounded_default(5.0, "length", units),
        rounded_default(UNIT_WEIGHT, "unit weight", units),
    )
    return PierInputs(replace(pier, width=rounded_default(1.0, "length", units)))


def _thickness(default: float) -> Parameter:
    return Parameter("thickness", "length", default, label=N_("Thickness"))


def _height(default: float) -> Parameter:
    return Parameter("height", "length", default, label=N_("Height"))


_TEMPLATES = (
    Template(
        "pier",
        N_("Pier under an arch’s thrust"),
        _abutment,
        (
            _thickness(3),
            _height(5),
            Parameter("thrust", "force", 200, positive=False, label=N_("Thrust")),
            Parameter("load", "force", 200, positive=False, label=N_("Load")),
            *MATERIAL,
        ),
    ),
    Template(
        "retaining-wall",
        N_("Retaining wall"),
        _retaining,
        (
            _thickness(1.8),
            Parameter("batter", "length", 0.6, positive=False, label=N_("Batter")),
            _height(6),
            *MATERIAL,
            Parameter("earth", "unit weight", 18, label=N_("Earth")),
            Parameter("repose", "angle", 30, positive=False, label=N_("Friction")),
        ),
    ),
    Template(
        "equal-strength-pier",
        N_("Pier of equal strength"),
        _equally_strong,
        (
            _height(30),
            Parameter("load", "force", 5000, label=N_("Load")),
            Parameter("stress", "stress", 1000, label=N_("Stress")),
            *MATERIAL,
        ),
    ),
)

PIER = Subject(
    name="pier",
    title=N_("Pier"),
    page="piers.md",
    inputs=PierInputs,
    blank=_blank,
    read=read_pier,
    write=to_plain,
    solve=SolvedPier,
    drawing=PierDrawing,
    constructions=CONSTRUCTIONS,
    points=points_of,
    lists=LISTS,
    tools=TOOLS,
    operations=(EQUAL_STRENGTH,),
    templates=_TEMPLATES,
    hint=N_("Drag a corner or a load. Press B to draw the outline, L for loads, W for earth or water."),
)
