"""The footing's row in the table of subjects, and its templates."""

from typing import Any

from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy
from statics_core.base.text import N_, _
from statics_core.base.units import Units, rounded_default
from statics_core.kit.construction import Construction
from statics_core.kit.subject import Parameter, Subject, Template

from .constructions import CONSTRUCTIONS
from .constructions.beam import MEDIUM_SOIL
from .drawing import FootingDrawing
from .editing import CENTRE, LINE_LOADS, LOADS, TOOLS
from .model import (
    MOST_LOADS,
    ColumnLoad,
    Footing,
    FootingInputs,
    FootingLineLoad,
    points_of,
    read_footing,
    write_footing,
)
from .results import SolvedFooting

# Its unit weight in kN/m³.
_CONCRETE = 25.0


class FootingSubject(Subject):
    """The footing as a subject. Until the user chooses, the soil's data decide the construction shown."""

    def shown_in(self, inputs: FootingInputs) -> str:
        return inputs.footing.construction

    def showing(self, inputs: FootingInputs, construction: Construction[Any]) -> Any:
        return inputs if self.shown_in(inputs) == construction.name else super().showing(inputs, construction)


def _pad(
    length: float,
    width: float,
    thickness: float,
    load: float,
    thrust: float,
    along: float,
    across: float,
    weight: float,
) -> FootingInputs:
    """A rigid footing under one column, which stands off its middle and is pushed sideways."""
    column = ColumnLoad((tidy(length / 2 + along), tidy(1.6 * thickness)), (thrust, -load), across=across)
    return FootingInputs(Footing(length, width, thickness, unit_weight=weight, loads=(column,)))


def _beam(
    length: float, width: float, load: float, extra: float, stiffness: float, soil: float, panels: int
) -> FootingInputs:
    """A weightless beam with a column at each quarter point. The left one carries the `extra` load too."""
    top = tidy(length / 15)
    loads = tuple(
        ColumnLoad((tidy(share * length), top), (0.0, -size))
        for share, size in ((0.25, load + extra), (0.75, load))
    )
    return FootingInputs(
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
) -> FootingInputs:
    """A long footing under evenly spaced columns, with a wall on its left half."""
    if columns > MOST_LOADS:
        raise InputError(_("A footing may have up to {most} columns.", most=MOST_LOADS))
    places = (tidy((index + 0.5) * length / columns) for index in range(columns))
    return FootingInputs(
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
            line_loads=(FootingLineLoad((0.0, tidy(length / 2)), wall),) if wall else (),
        )
    )


def _blank(units: Units) -> FootingInputs:
    length, width, thickness = (rounded_default(size, "length", units) for size in (4.0, 2.0, 0.5))
    return FootingInputs(
        Footing(length, width, thickness, unit_weight=rounded_default(_CONCRETE, "unit weight", units))
    )


def _sizes(length: float, width: float) -> tuple[Parameter, Parameter]:
    return (
        Parameter("length", "length", length, label=N_("Length")),
        Parameter("width", "length", width, label=N_("Width")),
    )


_WEIGHT = Parameter("weight", "unit weight", _CONCRETE, positive=False, label=N_("Weight"))
_SOIL = Parameter("soil", "pressure", MEDIUM_SOIL, label=N_("Soil E*"))
_TEMPLATES = (
    Template(
        "pad-footing",
        N_("Pad footing with a gaping joint"),
        _pad,
        (
            *_sizes(3, 2),
            Parameter("thickness", "length", 0.5, label=N_("Thickness")),
            Parameter("load", "force", 500, label=N_("Load")),
            Parameter("thrust", "force", 200, positive=False, label=N_("Thrust")),
            Parameter("along", "length", 0.25, positive=False, label=N_("Along")),
            Parameter("across", "length", 0.35, positive=False, label=N_("Across")),
            _WEIGHT,
        ),
    ),
    Template(
        "foundation-beam",
        N_("Foundation beam under two columns"),
        _beam,
        (
            *_sizes(6, 2),
            Parameter("load", "force", 500, label=N_("Load")),
            Parameter("extra", "force", 200, positive=False, label=N_("Extra load")),
            Parameter("stiffness", "bending stiffness", 200_000, label=N_("EI")),
            _SOIL,
            Parameter("panels", "number", 18, label=N_("Panels")),
        ),
    ),
    Template(
        "strip-footing",
        N_("Strip footing on soil that yields"),
        _strip,
        (
            *_sizes(12, 1.5),
            Parameter("thickness", "length", 0.6, label=N_("Thickness")),
            Parameter("columns", "number", 3, label=N_("Columns")),
            Parameter("load", "force", 1000, label=N_("Load")),
            Parameter("wall", "line load", 40, positive=False, label=N_("Wall")),
            _WEIGHT,
            Parameter("stiffness", "bending stiffness", 800_000, label=N_("EI")),
            _SOIL,
            Parameter("limit", "pressure", 260, label=N_("Limit")),
            Parameter("panels", "number", 27, label=N_("Panels")),
        ),
    ),
)

FOOTING = FootingSubject(
    name="footing",
    title=N_("Footing"),
    page="footings.md",
    inputs=FootingInputs,
    blank=_blank,
    read=read_footing,
    write=write_footing,
    solve=SolvedFooting,
    drawing=FootingDrawing,
    constructions=CONSTRUCTIONS,
    shown_at=("footing", "shown"),
    points=points_of,
    lists=(LOADS, LINE_LOADS),
    tools=TOOLS,
    operations=(CENTRE,),
    templates=_TEMPLATES,
    hint=N_("Drag a corner or a load. B draws the footing, L a load, Q a line load and N a moment."),
)
