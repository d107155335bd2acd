"""The vault's row in the table of subjects, and its templates."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

from statics_core.base.errors import InputError
from statics_core.base.geometry import Vectors
from statics_core.base.rounding import tidy, tidy_point
from statics_core.base.schema import to_plain
from statics_core.base.units import Quantity, Units, converter, rounded_default
from statics_core.kit.subject import Parameter, Subject, Template

from ..stone import FRICTION, MATERIAL, QUANTITIES, UNIT_WEIGHT
from .editing import OPERATIONS, PLACEMENTS
from .model import Abutment, Fill, Vault, Vaulting, changed_vault, read_vault
from .presentation import VaultPresentation, points_of
from .results import VAULT_TITLES, SolvedVault
from .shapes import basket, fitted_to_load, pointed, ring_on

_LENGTHS: dict[str, Quantity] = dict.fromkeys(
    ("intrados", "extrados", "top", "at", "start", "end", "thickness", "height", "above", "travelling"),
    "length",
)


def _vault(inner: Vectors, outer: Vectors, weight: float, width: float) -> Vaulting:
    intrados, extrados = (tuple(map(tidy_point, face.tolist())) for face in (inner, outer))
    return Vaulting(Vault(intrados, extrados, width, unit_weight=weight, friction=FRICTION))


def _segment(span: float, rise: float) -> list[complex]:
    if 2 * rise > span * (1 + 1e-9):
        raise InputError("a segmental arch rises by at most half its span.")
    return [complex(-span / 2), 1j * rise, complex(span / 2)]


def _arch(
    form: Callable[[float, float], list[complex]],
    span: float,
    thickness: float,
    voussoirs: int,
    weight: float,
    width: float,
    rise: float | None = None,
) -> Vaulting:
    return _vault(*ring_on(form(span, rise or span / 2), thickness, voussoirs), weight, width)


def _flat(span: float, thickness: float, voussoirs: int, weight: float, width: float) -> Vaulting:
    """Its joints fan out from the apex of an equilateral triangle under it."""
    inner, _ = ring_on([complex(-span / 2), complex(span / 2)], thickness, voussoirs)
    return _vault(inner, inner * (1 + thickness / (span * math.sqrt(3) / 2)) + 1j * thickness, weight, width)


def _filled(cover: float, slope: float = 0.0, **ring: Any) -> Vaulting:
    """The top of the fill lies `cover` above the crown, and falls away from it by the `slope`."""
    vaulting = _arch(_segment, **ring)
    span, level = ring["span"], ring["rise"] + ring["thickness"] + cover
    top = tuple(
        tidy_point(complex(x, level - abs(x) * math.tan(math.radians(slope)))) for x in (-span, 0, span)
    )
    return changed_vault(vaulting, fill=Fill(top if slope else top[1:2], ring["weight"]))


def _bridge(height: float, pier: float, **values: Any) -> Vaulting:
    abutment = Abutment(pier, height, tidy(values["rise"] + values["thickness"] + values["cover"]))
    return changed_vault(_filled(**values), piers=(abutment, abutment))


def _blank(units: Units) -> Vaulting:
    span = rounded_default(8.0, "length", units)
    return _arch(
        _segment,
        span,
        span / 10,
        12,
        rounded_default(UNIT_WEIGHT, "unit weight", units),
        rounded_default(1.0, "length", units),
        span / 4,
    )


def _template(
    name: str, title: str, build: Callable[..., Vaulting], voussoirs: int, *more: Parameter, **lengths: float
) -> Template:
    sizes = (Parameter(key, "length", size) for key, size in lengths.items())
    return Template(
        name, title, build, (*sizes, Parameter("voussoirs", "number", voussoirs), *more, *MATERIAL)
    )


VAULT = Subject(
    name="vault",
    inputs=Vaulting,
    blank=_blank,
    read=read_vault,
    write=to_plain,
    solve=SolvedVault,
    present=VaultPresentation,
    in_units=converter(
        **QUANTITIES,
        **_LENGTHS,
        force="force",
        line="line load",
        bearing="pressure",
    ),
    points=points_of,
    templates=(
        _template(
            "semicircular-arch", "Semicircular arch", partial(_arch, _segment), 12, span=9, thickness=1
        ),
        _template(
            "segmental-arch", "Segmental arch", partial(_arch, _segment), 12, span=10, rise=2.5, thickness=0.8
        ),
        _template("pointed-arch", "Pointed arch", partial(_arch, pointed), 14, span=8, rise=6, thickness=0.8),
        _template("basket-arch", "Basket arch", partial(_arch, basket), 18, span=10, rise=3.5, thickness=1),
        _template("flat-arch", "Flat arch", _flat, 9, span=3, thickness=0.5),
        _template(
            "filled-arch",
            "Filled arch, shaped to its load",
            lambda **values: fitted_to_load(_filled(**values)),
            20,
            Parameter("slope", "angle", 0, False),
            span=20,
            rise=5,
            thickness=0.8,
            cover=0.5,
        ),
        _template(
            "arch-on-piers",
            "Arch on piers",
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
    tools=PLACEMENTS,
    operations=OPERATIONS,
    titles=dict(VAULT_TITLES.items()),
    hint="Drag the thrust line’s three points or the pole. Press B to draw an arch, L for loads, W for fill.",
)
