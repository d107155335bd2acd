"""The footing's row in the table of subjects, and its templates."""

from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy
from statics_core.base.schema import to_plain
from statics_core.base.units import Units, converter, rounded_default
from statics_core.kit.interface import Presentation
from statics_core.kit.layer import Setting
from statics_core.kit.subject import Parameter, Subject, Template

from .beam_presentation import SOIL_MODULUS, BeamPresentation
from .bending_presentation import BendingPresentation
from .editing import OPERATIONS, PLACEMENTS
from .kern_presentation import KernPresentation
from .model import MOST_LOADS, ColumnLoad, Footing, Founded, LineLoad, points_of, read_footing, valid
from .presentation import FootingPresentation
from .results import TITLES, SolvedFooting

_CONCRETE = 25.0
_LOOKS: dict[str, type[FootingPresentation]] = {"kern": KernPresentation, "bending-line": BendingPresentation}
_converted = converter(
    length="length",
    width="length",
    thickness="length",
    start="length",
    at="length",
    across="length",
    between="length",
    force="force",
    pole_distance="force",
    moment="moment",
    load="line load",
    unit_weight="unit weight",
    stiffness="bending stiffness",
    soil_modulus="pressure",
    bed_modulus="bed modulus",
    limit="pressure",
)


def _present(solution: SolvedFooting, setting: Setting, before: Presentation | None) -> Presentation:
    return _LOOKS.get(solution.footing.construction, BeamPresentation)(solution, setting, before)


def _pad(
    length: float,
    width: float,
    thickness: float,
    load: float,
    thrust: float,
    along: float,
    across: float,
    weight: float,
) -> Founded:
    column = ColumnLoad((tidy(length / 2 + along), tidy(1.6 * thickness)), (thrust, -load), across=across)
    return Founded(Footing(length, width, thickness, unit_weight=weight, loads=(column,)))


def _beam(
    length: float, width: float, load: float, extra: float, stiffness: float, soil: float, panels: int
) -> Founded:
    top = tidy(length / 15)
    loads = tuple(
        ColumnLoad((tidy(share * length), top), (0.0, -size))
        for share, size in ((0.25, load + extra), (0.75, load))
    )
    return Founded(
        Footing(length, width, top, stiffness=stiffness, soil_modulus=soil, panels=panels, loads=loads)
    )


def _strip(
    length: float,
    width: float,
    thickness: float,
    columns: int,
    load: float,
    wall: float,
    weight: float,
    stiffness: float,
    soil: float,
    limit: float,
    panels: int,
) -> Founded:
    if columns > MOST_LOADS:
        raise InputError(f"a footing may have up to {MOST_LOADS} columns.")
    places = (tidy((index + 0.5) * length / columns) for index in range(columns))
    return Founded(
        Footing(
            length,
            width,
            thickness,
            unit_weight=weight,
            stiffness=stiffness,
            soil_modulus=soil,
            limit=limit,
            panels=panels,
            loads=tuple(ColumnLoad((x, thickness), (0.0, -load)) for x in places),
            line_loads=(LineLoad((0.0, tidy(length / 2)), wall),) * bool(wall),
        )
    )


def _blank(units: Units) -> Founded:
    length, width, thickness = (rounded_default(size, "length", units) for size in (4.0, 2.0, 0.5))
    return Founded(
        Footing(length, width, thickness, unit_weight=rounded_default(_CONCRETE, "unit weight", units))
    )


def _lengths(**defaults: float) -> list[Parameter]:
    return [
        Parameter(name, "length", size, name not in ("along", "across")) for name, size in defaults.items()
    ]


_WEIGHT = Parameter("weight", "unit weight", _CONCRETE, False)
_SOIL = Parameter("soil", "pressure", SOIL_MODULUS)

FOOTING = Subject(
    name="footing",
    inputs=Founded,
    blank=_blank,
    read=read_footing,
    write=to_plain,
    solve=SolvedFooting,
    present=_present,
    in_units=lambda founded, old, new: valid(_converted(founded, old, new).footing),
    points=points_of,
    templates=(
        Template(
            "pad-footing",
            "Pad footing with a gaping joint",
            _pad,
            (
                *_lengths(length=3, width=2, thickness=0.5),
                Parameter("load", "force", 500),
                Parameter("thrust", "force", 200, False),
                *_lengths(along=0.25, across=0.35),
                _WEIGHT,
            ),
        ),
        Template(
            "foundation-beam",
            "Foundation beam under two columns",
            _beam,
            (
                *_lengths(length=6, width=2),
                Parameter("load", "force", 500),
                Parameter("extra", "force", 200, False),
                Parameter("stiffness", "bending stiffness", 200_000),
                _SOIL,
                Parameter("panels", "number", 18),
            ),
        ),
        Template(
            "strip-footing",
            "Strip footing on soil that yields",
            _strip,
            (
                *_lengths(length=12, width=1.5, thickness=0.6),
                Parameter("columns", "number", 3),
                Parameter("load", "force", 1000),
                Parameter("wall", "line load", 40, False),
                _WEIGHT,
                Parameter("stiffness", "bending stiffness", 800_000),
                _SOIL,
                Parameter("limit", "pressure", 260),
                Parameter("panels", "number", 27),
            ),
        ),
    ),
    tools=PLACEMENTS,
    operations=OPERATIONS,
    titles=dict(TITLES.items()),
    hint="Drag a corner or a load. B draws the footing, L a load, Q a line load and N a moment.",
)
