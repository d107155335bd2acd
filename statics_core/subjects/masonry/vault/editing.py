"""The edits of a vault's ring, its loads, its fill and its piers, and the tools that make them."""

from collections.abc import Collection

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.geometry import Point
from statics_core.base.rounding import round_near, tidy, tidy_point
from statics_core.base.text import N_, _
from statics_core.kit import buttons
from statics_core.kit.edits import Edit
from statics_core.kit.numbered import NumberedList
from statics_core.kit.tools import (
    FORCE_VALUES,
    FinishedGesture,
    Gesture,
    Operation,
    Request,
    Tool,
    Value,
    arrow_ghost,
    force_of,
)

from .model import FACES, SIDES, Abutment, Fill, VaultInputs, VaultLoad, changed_vault, with_joints
from .shapes import fitted_to_load, ring_on
from .weights import Weights

LOADS: NumberedList[VaultInputs, VaultLoad] = NumberedList(
    "vault-load",
    lambda inputs: inputs.vault.loads,
    lambda inputs, loads: changed_vault(inputs, loads=loads),
    grips=("load-grip",),
)


def points_of(inputs: VaultInputs) -> dict[str, Point]:
    return {
        f"{face} {joint}": point for face in FACES for joint, point in enumerate(getattr(inputs.vault, face))
    }


def move_corner(inputs: VaultInputs, face: str, joint: int, to: complex) -> VaultInputs:
    """Move the end of a joint that lies on the intrados, or on the extrados."""
    points = list(getattr(inputs.vault, face))
    points[joint] = tidy_point(to)
    return changed_vault(inputs, **{face: tuple(points)})


def without_joints(inputs: VaultInputs, gone: Collection[int]) -> VaultInputs:
    joints = inputs.vault.joints
    return with_joints(inputs, np.delete(joints.inner, list(gone)), np.delete(joints.outer, list(gone)))


def change_load(inputs: VaultInputs, index: int, **values: float | Point | None) -> VaultInputs:
    return LOADS.replacing(inputs, index, replace(inputs.vault.loads[index], **values))


def change_pier(inputs: VaultInputs, side: str, **values: float) -> VaultInputs:
    piers = zip(SIDES, inputs.vault.piers, strict=True)
    return changed_vault(
        inputs, piers=tuple(replace(pier, **values) if pier and own == side else pier for own, pier in piers)
    )


def stand_on_piers(inputs: VaultInputs, sides: Collection[str]) -> VaultInputs:
    """Give the vault piers on just these sides. A new one is like the other, or else suits the span."""
    vault = inputs.vault
    span = abs(vault.extrados[-1][0] - vault.extrados[0][0])
    new = next(filter(None, vault.piers), None) or Abutment(round_near(span / 4), round_near(span / 3))
    piers = zip(SIDES, vault.piers, strict=True)
    return changed_vault(
        inputs, piers=tuple((pier or new) if side in sides else None for side, pier in piers)
    )


def fill_up_to(inputs: VaultInputs, level: float | None, unit_weight: float | None = None) -> VaultInputs:
    """Raise or lower the fill to a level; None takes it away. A top that slopes keeps its shape."""
    if level is None:
        return changed_vault(inputs, fill=None)
    old = inputs.vault.fill or Fill(((0.0, level),), inputs.vault.unit_weight)
    rise = level - old.level
    top = tuple((x, tidy(y + rise)) for x, y in old.top)
    return changed_vault(inputs, fill=Fill(top, old.unit_weight if unit_weight is None else unit_weight))


def _draw_arch(placed: FinishedGesture) -> Edit:
    ring = ring_on(placed.points, *placed.values)
    return Edit(_("Draw the arch"), with_joints(changed_vault(placed.inputs, through=None), *ring))


def _add_load(placed: FinishedGesture) -> Edit:
    if not Weights(placed.inputs.vault).carries(placed.point.real):
        raise InputError(_("That is beside the vault. Click over it."))
    load = VaultLoad(tidy(placed.point.real), tidy_point(force_of(placed)))
    return Edit(_("Add load"), LOADS.adding(placed.inputs, load))


def _add_line_load(placed: FinishedGesture) -> Edit:
    start, end = sorted(tidy(point.real) for point in placed.points)
    load = VaultLoad(line=placed.values[0], start=start, end=end)
    return Edit(_("Add load"), LOADS.adding(placed.inputs, load))


def _fill(placed: FinishedGesture) -> Edit:
    return Edit(_("Fill the haunches"), fill_up_to(placed.inputs, tidy(placed.point.imag), placed.values[0]))


def _fit(request: Request) -> Edit:
    return Edit(_("Fit the arch to its load"), fitted_to_load(request.inputs, request.progress))


TOOLS = (
    Tool(
        buttons.ARCS,
        Gesture.CHAIN,
        (
            N_("Arch: click one springing of the intrados. It takes the place of the old one."),
            N_("Arch: click on; every two more points make an arc. Esc ends it."),
        ),
        _draw_arch,
        (Value(N_("Thickness"), "length", 0.6), Value(N_("Voussoirs"), "number", 16.0)),
    ),
    Tool(
        buttons.LOAD,
        Gesture.AIMED,
        (N_("Load: click over the vault, or drag from there to aim it."),),
        _add_load,
        FORCE_VALUES,
        ghost=arrow_ghost,
        turn=180,
    ),
    Tool(
        buttons.LINE_LOAD,
        Gesture.SPAN,
        (
            N_("Line load, per horizontal length: click where it starts."),
            N_("Line load: click where it ends."),
        ),
        _add_line_load,
        (Value(N_("Load"), "line load", 5.0),),
    ),
    Tool(
        buttons.FILL,
        Gesture.POINT,
        (N_("Fill: click at the level of its top."),),
        _fill,
        (Value(N_("Weight"), "unit weight", 18.0),),
    ),
)
FIT_TO_LOAD = Operation("fit-to-load", N_("Fit the arch to its load"), _fit)
