"""The cable's row in the table of subjects, and its templates."""

from statics_core.base.rounding import round_near, tidy
from statics_core.base.schema import to_plain
from statics_core.base.units import Units, converter
from statics_core.kit.subject import Parameter, Subject, Template

from .editing import PLACEMENTS
from .model import Cable, CableLoad, Hanging, read_cable
from .presentation import CablePresentation, points_of
from .results import HungCable


def _hung(
    span: float,
    rise: float,
    sag: float,
    weight: float = 0.0,
    line: float = 0.0,
    load: float = 0.0,
    loads: int = 0,
) -> Hanging:
    hung = tuple(CableLoad(tidy(span * number / (loads + 1)), load) for number in range(1, loads + 1))
    return Hanging(Cable(((0.0, 0.0), (span, rise)), weight or None, line or None, hung, sag))


def _blank(units: Units) -> Hanging:
    """A cable cannot be without ends, so a new drawing starts with one."""
    span = round_near(20 * Units().factor_to(units, "length"))
    return _hung(
        span, 0.0, round_near(span / 6), weight=round_near(0.1 * Units().factor_to(units, "line load"))
    )


def _template(name: str, title: str, span: float, rise: float, sag: float, *loads: Parameter) -> Template:
    sizes = (
        Parameter("span", "length", span),
        Parameter("rise", "length", rise, positive=False),
        Parameter("sag", "length", sag),
    )
    return Template(name, title, _hung, (*sizes, *loads))


_WEIGHT, _LINE = Parameter("weight", "line load", 0.5), Parameter("line", "line load", 2)
_LOADS = Parameter("load", "force", 10), Parameter("loads", "number", 4)

CABLE = Subject(
    name="cable",
    inputs=Hanging,
    blank=_blank,
    read=read_cable,
    write=to_plain,
    solve=HungCable,
    present=CablePresentation,
    in_units=converter(
        ends="length",
        at="length",
        start="length",
        end="length",
        sag="length",
        length="length",
        through="length",
        weight="line load",
        line="line load",
        force="force",
        thrust="force",
        modulus="stress",
        area="area",
    ),
    points=points_of,
    templates=(
        _template("cable", "Cable with point loads", 20, 2, 5, *_LOADS),
        _template("parabola", "Cable under a deck", 30, 0, 5, _LINE),
        _template("catenary", "Catenary", 20, 4, 7, _WEIGHT),
        _template(
            "cableway",
            "Heavy cable with a load",
            40,
            8,
            7,
            _WEIGHT,
            _LOADS[0],
            Parameter("loads", "number", 2),
        ),
    ),
    tools=PLACEMENTS,
    hint="Drag the cable, an end, the sag, the length or the pole. Press L to hang loads.",
)
