"""The cable's row in the table of subjects, and its templates."""

from statics_core.base.rounding import round_near, tidy
from statics_core.base.schema import to_plain
from statics_core.base.text import N_, Message
from statics_core.base.units import Units
from statics_core.kit.subject import Parameter, Subject, Template

from .constructions import CONSTRUCTIONS
from .drawing import CableDrawing
from .editing import LOADS, TOOLS, points_of
from .model import Cable, CableInputs, CableLoad, read_cable
from .results import SolvedCable


def _hung(
    span: float,
    rise: float,
    sag: float,
    weight: float = 0.0,
    line: float = 0.0,
    load: float = 0.0,
    loads: int = 0,
) -> CableInputs:
    """A cable from the origin, with so many equal point `loads` at equal distances."""
    hung = tuple(CableLoad(tidy(span * number / (loads + 1)), load) for number in range(1, loads + 1))
    return CableInputs(Cable(((0.0, 0.0), (span, rise)), weight or None, line or None, hung, sag))


def _blank(units: Units) -> CableInputs:
    """A cable cannot be without ends, so a new drawing starts with one."""
    span = round_near(20 * Units().factor_to(units, "length"))
    weight = round_near(0.1 * Units().factor_to(units, "line load"))
    return _hung(span, 0.0, round_near(span / 6), weight)


def _template(name: str, title: Message, span: float, rise: float, sag: float, *loads: Parameter) -> Template:
    sizes = (
        Parameter("span", "length", span, label=N_("Span")),
        Parameter("rise", "length", rise, positive=False, label=N_("Rise")),
        Parameter("sag", "length", sag, label=N_("Sag")),
    )
    return Template(name, title, _hung, (*sizes, *loads))


def _point_loads(count: int) -> tuple[Parameter, Parameter]:
    return (
        Parameter("load", "force", 10, label=N_("Load")),
        Parameter("loads", "number", count, label=N_("Loads")),
    )


_WEIGHT = Parameter("weight", "line load", 0.5, label=N_("Weight"))
_LINE_LOAD = Parameter("line", "line load", 2, label=N_("Line load"))

CABLE = Subject(
    name="cable",
    title=N_("Cable"),
    page="cables.md",
    inputs=CableInputs,
    blank=_blank,
    read=read_cable,
    write=to_plain,
    solve=SolvedCable,
    drawing=CableDrawing,
    constructions=CONSTRUCTIONS,
    points=points_of,
    lists=(LOADS,),
    tools=TOOLS,
    templates=(
        _template("cable", N_("Cable with point loads"), 20, 2, 5, *_point_loads(4)),
        _template("parabola", N_("Cable under a deck"), 30, 0, 5, _LINE_LOAD),
        _template("catenary", N_("Catenary"), 20, 4, 7, _WEIGHT),
        _template("cableway", N_("Heavy cable with a load"), 40, 8, 7, _WEIGHT, *_point_loads(2)),
    ),
    hint=N_("Drag the cable, an end, the sag, the length or the pole. Press L to hang loads."),
)
