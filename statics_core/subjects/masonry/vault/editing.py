"""The edits of a vault, and the tools that make them."""

from collections.abc import Sequence
from typing import Any, cast

from msgspec.structs import replace

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.rounding import tidy, tidy_point
from statics_core.kit.edits import Edit
from statics_core.kit.entries import replaced
from statics_core.kit.tools import (
    FORCE_VALUES,
    Gesture,
    Operation,
    Placed,
    Request,
    Tool,
    Value,
    arrow_ghost,
    force_of,
)

from .model import Abutment, Fill, Through, Vaulting, VaultLoad, changed_vault, with_joints
from .results import SolvedVault
from .shapes import fitted_to_load, ring_on
from .weights import Weights

FACES = "intrados", "extrados"


def with_point(vaulting: Vaulting, face: str, joint: int, point: complex) -> Vaulting:
    return changed_vault(
        vaulting, **{face: replaced(getattr(vaulting.vault, face), joint, tidy_point(point))}
    )


def with_load(vaulting: Vaulting, index: int, **values: Any) -> Vaulting:
    loads = vaulting.vault.loads
    return changed_vault(vaulting, loads=replaced(loads, index, replace(loads[index], **values)))


def with_pier(vaulting: Vaulting, side: int, **values: float) -> Vaulting:
    piers = vaulting.vault.piers
    return changed_vault(
        vaulting, piers=replaced(piers, side, replace(cast(Abutment, piers[side]), **values))
    )


def with_fill(vaulting: Vaulting, level: float | None, unit_weight: float | None = None) -> Vaulting:
    """A top that slopes keeps its shape."""
    vault = vaulting.vault
    if level is None:
        return changed_vault(vaulting, fill=None)
    old = vault.fill or Fill(((0.0, level),), vault.unit_weight)
    rise = level - max(y for _, y in old.top)
    top = tuple((x, tidy(y + rise)) for x, y in old.top)
    return changed_vault(vaulting, fill=Fill(top, old.unit_weight if unit_weight is None else unit_weight))


def led_through(solution: SolvedVault, points: Sequence[Through]) -> Vaulting:
    led = changed_vault(solution.vaulting, through=tuple(points), shown="thrust-line")
    try:
        solution.arch.family.through([point.joint for point in points], [point.share for point in points])
    except CannotConstruct as obstacle:
        raise InputError(f"{obstacle}.") from None
    return led


def _draw(placed: Placed) -> Edit:
    return Edit(
        "Draw the arch",
        with_joints(changed_vault(placed.inputs, through=None), *ring_on(placed.points, *placed.values)),
    )


def _adding(placed: Placed, load: VaultLoad) -> Edit:
    return Edit("Add load", changed_vault(placed.inputs, loads=(*placed.inputs.vault.loads, load)))


def _load(placed: Placed) -> Edit:
    if not Weights(placed.inputs.vault).carries(placed.point.real):
        raise InputError("that is beside the vault; click over it.")
    return _adding(placed, VaultLoad(tidy(placed.point.real), tidy_point(force_of(placed))))


def _line_load(placed: Placed) -> Edit:
    start, end = sorted(tidy(point.real) for point in placed.points)
    return _adding(placed, VaultLoad(line=placed.values[0], start=start, end=end))


def _fit(request: Request) -> Edit:
    return Edit("Fit the arch to its load", fitted_to_load(request.inputs, request.progress))


PLACEMENTS = (
    Tool(
        "arcs",
        Gesture.CHAIN,
        (
            "Arch: click one springing of the intrados. It takes the place of the old one.",
            "Arch: click on; every two more points make an arc. Esc ends it.",
        ),
        _draw,
        (Value("Thickness", "length", 0.6), Value("Voussoirs", "number", 16.0)),
    ),
    Tool(
        "load",
        Gesture.AIMED,
        ("Load: click over the vault, or drag from there to aim it.",),
        _load,
        FORCE_VALUES,
        ghost=arrow_ghost,
        turn=180,
    ),
    Tool(
        "line-load",
        Gesture.SPAN,
        ("Line load, per level length: click where it starts.", "Line load: click where it ends."),
        _line_load,
        (Value("Load", "line load", 5.0),),
    ),
    Tool(
        "fill",
        Gesture.POINT,
        ("Fill: click at the level of its top.",),
        lambda placed: Edit(
            "Fill the haunches", with_fill(placed.inputs, tidy(placed.point.imag), placed.values[0])
        ),
        (Value("Weight", "unit weight", 18.0),),
    ),
)
OPERATIONS = (Operation("fit-to-load", "Fit the arch to its load", _fit),)
