"""The vault's row in the table of subjects, and its templates."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

from statics_core.base.geometry import Vectors
from statics_core.base.rounding import tidy, tidy_point
from statics_core.base.schema import to_plain
from statics_core.base.style import Style
from statics_core.base.text import N_, Message
from statics_core.base.units import Units, rounded_default
from statics_core.kit.subject import Parameter, Subject, Template

from ..stone import FRICTION, MATERIAL, UNIT_WEIGHT
from .constructions import CONSTRUCTIONS
from .drawing import VaultDrawing
from .editing import FIT_TO_LOAD, LOADS, TOOLS, points_of
from .model import Abutment, Fill, Vault, VaultInputs, changed_vault, read_vault
from .results import SolvedVault
from .shapes import basket, fitted_to_load, pointed, ring_on, segmental

_LENGTHS = {
    "span": N_("Span"),
    "rise": N_("Rise"),
    "thickness": N_("Thickness"),
    "cover": N_("Cover"),
    "height": N_("Height"),
    "pier": N_("Pier"),
}


def _solve(inputs: VaultInputs, _style: Style) -> SolvedVault:
    """The results include the thrust line that is shown, which the construction chooses."""
    shown = next((one for one in CONSTRUCTIONS if one.name == inputs.vault.shown), CONSTRUCTIONS[0])
    return SolvedVault(inputs, shown.choose_line)


def _vault(inner: Vectors, outer: Vectors, weight: float, width: float) -> VaultInputs:
    intrados, extrados = (tuple(map(tidy_point, face.tolist())) for face in (inner, outer))
    return VaultInputs(Vault(intrados, extrados, width, unit_weight=weight, friction=FRICTION))


def _arch(
    form: Callable[[float, float], list[complex]],
    span: float,
    thickness: float,
    voussoirs: int,
    weight: float,
    width: float,
    rise: float | None = None,
) -> VaultInputs:
    """A bare ring on an intrados of this `form`. Without a `rise` it is as high as a semicircle."""
    return _vault(*ring_on(form(span, rise or span / 2), thickness, voussoirs), weight, width)


def _flat(span: float, thickness: float, voussoirs: int, weight: float, width: float) -> VaultInputs:
    """A flat arch, whose joints fan out from the apex of an equilateral triangle under it."""
    inner, _outer = ring_on([complex(-span / 2), complex(span / 2)], thickness, voussoirs)
    return _vault(inner, inner * (1 + thickness / (span * math.sqrt(3) / 2)) + 1j * thickness, weight, width)


def _filled(cover: float, slope: float = 0.0, **ring: Any) -> VaultInputs:
    """A filled arch. The top of its fill lies `cover` above the crown, and falls away by the `slope`."""
    inputs = _arch(segmental, **ring)
    span = ring["span"]
    level = ring["rise"] + ring["thickness"] + cover
    top = tuple(
        tidy_point(complex(x, level - abs(x) * math.tan(math.radians(slope)))) for x in (-span, 0, span)
    )
    return changed_vault(inputs, fill=Fill(top if slope else top[1:2], ring["weight"]))


def _bridge(height: float, pier: float, **values: Any) -> VaultInputs:
    abutment = Abutment(pier, height, tidy(values["rise"] + values["thickness"] + values["cover"]))
    return changed_vault(_filled(**values), piers=(abutment, abutment))


def _blank(units: Units) -> VaultInputs:
    span = rounded_default(8.0, "length", units)
    return _arch(
        segmental,
        span,
        span / 10,
        12,
        rounded_default(UNIT_WEIGHT, "unit weight", units),
        rounded_default(1.0, "length", units),
        span / 4,
    )


def _template(
    name: str,
    title: Message,
    build: Callable[..., VaultInputs],
    voussoirs: int,
    *more: Parameter,
    **lengths: float,
) -> Template:
    sizes = (Parameter(key, "length", size, label=_LENGTHS[key]) for key, size in lengths.items())
    return Template(
        name,
        title,
        build,
        (*sizes, Parameter("voussoirs", "number", voussoirs, label=N_("Voussoirs")), *more, *MATERIAL),
    )


VAULT = Subject(
    name="vault",
    title=N_("Vault"),
    page="vaults.md",
    inputs=VaultInputs,
    blank=_blank,
    read=read_vault,
    write=to_plain,
    solve=_solve,
    drawing=VaultDrawing,
    constructions=CONSTRUCTIONS,
    shown_at=("vault", "shown"),
    points=points_of,
    lists=(LOADS,),
    tools=TOOLS,
    operations=(FIT_TO_LOAD,),
    templates=(
        _template(
            "semicircular-arch", N_("Semicircular arch"), partial(_arch, segmental), 12, span=9, thickness=1
        ),
        _template(
            "segmental-arch",
            N_("Segmental arch"),
            partial(_arch, segmental),
            12,
            span=10,
            rise=2.5,
            thickness=0.8,
        ),
        _template(
            "pointed-arch", N_("Pointed arch"), partial(_arch, pointed), 14, span=8, rise=6, thickness=0.8
        ),
        _template(
            "basket-arch", N_("Basket arch"), partial(_arch, basket), 18, span=10, rise=3.5, thickness=1
        ),
        _template("flat-arch", N_("Flat arch"), _flat, 9, span=3, thickness=0.5),
        _template(
            "filled-arch",
            N_("Filled arch, shaped to its load"),
            lambda **values: fitted_to_load(_filled(**values)),
            20,
            Parameter("slope", "angle", 0, positive=False, label=N_("Slope")),
            span=20,
            rise=5,
            thickness=0.8,
            cover=0.5,
        ),
        _template(
            "arch-on-piers",
            N_("Arch on piers"),
            _bridge,
            12,
            span=12,
            rise=3,
            thickness=0.9,
            cover=0.3,
            height=4,
            pier=3.5,
        ),
    ),
    hint=N_(
        "Drag the thrust line’s three points or the pole. Press B to draw an arch, L for loads, W for fill."
    ),
)
