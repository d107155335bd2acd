"""The suspension bridge's row in the table of subjects, and its templates."""

from typing import Any

from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy
from statics_core.base.schema import to_plain
from statics_core.base.units import Quantity, Units, converter, rounded_default
from statics_core.kit.subject import Parameter, Subject, Template

from .checks import read_bridge
from .editing import PLACEMENTS, points_of
from .model import Bridge, LineLoad, PointLoad, Suspended
from .presentation import BridgePresentation
from .results import THEORIES, SolvedBridge


def _three_spans(
    span: float,
    side: float,
    sag: float,
    height: float,
    panels: int,
    dead: float,
    live: float,
    stiffness: float,
    modulus: float,
    area: float,
    temperature: float = 0.0,
) -> Suspended:
    """The live load covers the left half of the main span."""
    if side < 0:
        raise InputError("the side spans cannot be negative; 0 leaves a single span.")
    towers = (side, height), (tidy(side + span), height)
    cable = ((0.0, 0.0), *towers, (tidy(span + 2 * side), 0.0)) if side else towers
    lines = (LineLoad((side, tidy(side + span / 2)), live),) if live else ()
    return Suspended(
        Bridge(
            cable, sag, dead, stiffness, tidy(modulus * area), panels, lines=lines, temperature=temperature
        )
    )


def _backstayed(load: float, **values: Any) -> Suspended:
    bridge = _three_spans(live=0.0, **values).suspension_bridge
    loads = (PointLoad(tidy(values["side"] + values["span"] / 4), load),) if load else ()
    return Suspended(replace(bridge, backstays=bridge.is_anchored, loads=loads))


def _blank(units: Units) -> Suspended:
    side = rounded_default(100.0, "length", units)
    dead, stiffness = (
        rounded_default(100.0, "line load", units),
        rounded_default(1e8, "bending stiffness", units),
    )
    sizes = 3 * side, side, tidy(0.3 * side), tidy(0.35 * side)
    return _three_spans(*sizes, 12, dead, 0.0, stiffness, rounded_default(1.3e7, "force", units), 1.0)


_QUANTITIES: dict[str, Quantity] = {
    "panels": "number",
    "dead": "line load",
    "live": "line load",
    "load": "force",
    "stiffness": "bending stiffness",
    "modulus": "stress",
    "area": "area",
    "temperature": "temperature",
}


def _parameters(**defaults: float) -> tuple[Parameter, ...]:
    return tuple(
        Parameter(
            name, _QUANTITIES.get(name, "length"), value, name not in ("side", "live", "load", "temperature")
        )
        for name, value in defaults.items()
    )


SUSPENSION_BRIDGE = Subject(
    name="suspension bridge",
    inputs=Suspended,
    blank=_blank,
    read=read_bridge,
    write=to_plain,
    solve=SolvedBridge,
    present=BridgePresentation,
    in_units=converter(
        cable="length",
        sag="length",
        dead="line load",
        EI="bending stiffness",
        EA="force",
        hanger_EA="force",
        at="length",
        force="force",
        over="length",
        line="line load",
    ),
    points=points_of,
    templates=(
        Template(
            "suspension-bridge",
            "Suspension bridge of three spans",
            _three_spans,
            _parameters(
                span=300, side=100, sag=30, height=35, panels=12, dead=100, live=30,
                stiffness=1e8, modulus=2e8, area=0.065, temperature=0,
            ),
        ),
        Template(
            "suspension-footbridge",
            "Suspension footbridge with backstays",
            _backstayed,
            _parameters(
                span=80, side=20, sag=9, height=11, panels=16, dead=8, load=50,
                stiffness=2e5, modulus=1.6e8, area=0.003, temperature=0,
            ),
        ),
    ),
    tools=PLACEMENTS,
    titles=dict(THEORIES.items()),
    hint="Drag a load, a tower, the sag or the temperature. Press Q or L for live loads, H for hinges.",
    blank_width=600_000,
)  # fmt: skip
