"""The suspension bridge's row in the table of subjects, and its templates."""

import dataclasses
from typing import Any

from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.rounding import tidy
from statics_core.base.schema import to_plain
from statics_core.base.text import N_, _
from statics_core.base.units import Units, rounded_default
from statics_core.kit.subject import Parameter, Subject, Template

from .checks import read_bridge
from .constructions import CONSTRUCTIONS
from .drawing import BridgeDrawing
from .editing import LINE_LOADS, LOADS, TOOLS, points_of
from .model import Bridge, BridgeInputs, DeckLineLoad, DeckLoad
from .results import SolvedBridge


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
) -> BridgeInputs:
    """A bridge with a live load on the left half of its main span."""
    if side < 0:
        raise InputError(_("The side spans cannot be negative. With 0 there is a single span."))
    towers = (side, height), (tidy(side + span), height)
    cable = ((0.0, 0.0), *towers, (tidy(span + 2 * side), 0.0)) if side else towers
    lines = (DeckLineLoad((side, tidy(side + span / 2)), live),) if live else ()
    return BridgeInputs(
        Bridge(
            cable, sag, dead, stiffness, tidy(modulus * area), panels, lines=lines, temperature=temperature
        )
    )


def _backstayed(load: float, **values: Any) -> BridgeInputs:
    """A bridge with straight backstays, and one live load at the quarter point."""
    bridge = _three_spans(live=0.0, **values).suspension_bridge
    loads = (DeckLoad(tidy(values["side"] + values["span"] / 4), load),) if load else ()
    return BridgeInputs(replace(bridge, backstays=bridge.is_anchored, loads=loads))


def _blank(units: Units) -> BridgeInputs:
    side = rounded_default(100.0, "length", units)
    dead = rounded_default(100.0, "line load", units)
    stiffness = rounded_default(1e8, "bending stiffness", units)
    sizes = 3 * side, side, tidy(0.3 * side), tidy(0.35 * side)
    return _three_spans(*sizes, 12, dead, 0.0, stiffness, rounded_default(1.3e7, "force", units), 1.0)


# The templates' parameters, to which each template gives its own defaults.
_PARAMETERS = (
    Parameter("span", "length", 0, label=N_("Span")),
    Parameter("side", "length", 0, positive=False, label=N_("Side spans")),
    Parameter("sag", "length", 0, label=N_("Sag")),
    Parameter("height", "length", 0, label=N_("Height")),
    Parameter("panels", "number", 0, label=N_("Panels")),
    Parameter("dead", "line load", 0, label=N_("Dead load")),
    Parameter("live", "line load", 0, positive=False, label=N_("Live load")),
    Parameter("load", "force", 0, positive=False, label=N_("Load")),
    Parameter("stiffness", "bending stiffness", 0, label=N_("EI")),
    Parameter("modulus", "stress", 0, label=N_("Cable E")),
    Parameter("area", "area", 0, label=N_("Cable area")),
    Parameter("temperature", "temperature", 0, positive=False, label=N_("Warming")),
)


def _parameters(**defaults: float) -> tuple[Parameter, ...]:
    return tuple(
        dataclasses.replace(one, default=defaults[one.name]) for one in _PARAMETERS if one.name in defaults
    )


SUSPENSION_BRIDGE = Subject(
    name="suspension bridge",  # untranslated
    title=N_("Suspension bridge"),
    page="suspension-bridges.md",
    inputs=BridgeInputs,
    blank=_blank,
    read=read_bridge,
    write=to_plain,
    solve=SolvedBridge,
    drawing=BridgeDrawing,
    constructions=CONSTRUCTIONS,
    shown_at=("suspension_bridge", "theory"),
    points=points_of,
    lists=(LOADS, LINE_LOADS),
    tools=TOOLS,
    templates=(
        Template(
            "suspension-bridge",
            N_("Suspension bridge of three spans"),
            _three_spans,
            _parameters(
                span=300, side=100, sag=30, height=35, panels=12, dead=100, live=30,
                stiffness=1e8, modulus=2e8, area=0.065, temperature=0,
            ),
        ),
        Template(
            "suspension-footbridge",
            N_("Suspension footbridge with backstays"),
            _backstayed,
            _parameters(
                span=80, side=20, sag=9, height=11, panels=16, dead=8, load=50,
                stiffness=2e5, modulus=1.6e8, area=0.003, temperature=0,
            ),
        ),
    ),
    hint=N_("Drag a load, a tower, the sag or the temperature. Press Q or L for live loads, H for hinges."),
    blank_width=600_000,
)  # fmt: skip
