"""A vault as the document stores it. Its joints are numbered from 0, from left to right."""

from typing import Annotated, Any, Literal

import msgspec
import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.geometry import Box, Vectors, as_vectors, cross
from statics_core.base.rounding import tidy_point
from statics_core.base.schema import Amount, Input, Number, Pair, Positive, checked, convert, place

from ..joints import Joints
from ..stone import MOST_JOINTS, MOST_LOADS, Stone

Shown = Literal["thrust-line", "least-thrust", "greatest-thrust", "elastic-line", "collapse", "needed-load"]


class Fill(Input, frozen=True):
    """It reaches up to the line `top`, and goes on level beyond its ends. It has weight, but no strength."""

    top: tuple[Pair, ...]
    unit_weight: Amount


class VaultLoad(Input, frozen=True):
    """A `force` on the extrados where x is `at`, or a downward `line` load per level length."""

    at: Number | None = None
    force: Pair | None = None
    line: Number | None = None
    start: Number | None = msgspec.field(default=None, name="from")
    end: Number | None = msgspec.field(default=None, name="to")


class Abutment(Input, frozen=True):
    """It reaches `height` down from the springing, and behind the arch `above` it."""

    thickness: Positive
    height: Positive
    above: Amount = 0.0


class Through(Input, frozen=True):
    """A point of the thrust line. Its `share` of the joint is 0 at the intrados and 1 at the extrados."""

    joint: Annotated[int, msgspec.Meta(ge=0)]
    share: Annotated[float, msgspec.Meta(ge=-10, le=10)]


class Vault(Stone, frozen=True):
    """`travelling` is the x of the load that brings it down; None stands for the worst place."""

    intrados: tuple[Pair, ...]
    extrados: tuple[Pair, ...]
    width: Positive = 1.0
    fill: Fill | None = None
    loads: tuple[VaultLoad, ...] = ()
    piers: tuple[Abutment | None, Abutment | None] = (None, None)
    bearing: Positive | None = None
    through: tuple[Through, Through, Through] | None = None
    travelling: Number | None = None
    shown: Shown = "thrust-line"

    @property
    def joints(self) -> Joints:
        return Joints(as_vectors(self.intrados), as_vectors(self.extrados), self.width)


class Vaulting(Input, frozen=True):
    vault: Vault


def read_vault(plain: dict[str, Any]) -> Vaulting:
    vault = convert(plain, Vaulting).vault
    if vault.intrados and vault.intrados[-1][0] < vault.intrados[0][0] and not vault.through:
        vault = replace(vault, intrados=vault.intrados[::-1], extrados=vault.extrados[::-1])
    return valid(vault)


def valid(vault: Vault) -> Vaulting:
    count = len(vault.intrados)
    if count != len(vault.extrados):
        raise InputError(
            f"the intrados has {count} points and the extrados {len(vault.extrados)}, but each joint needs "
            "one of either."
        )
    if not 2 <= count <= MOST_JOINTS:
        raise InputError(f"a vault needs from 2 to {MOST_JOINTS:,} joints.")
    _check_shape(vault.joints)
    if len(vault.loads) > MOST_LOADS:
        raise InputError(f"a vault may have up to {MOST_LOADS} loads.")
    for index, load in enumerate(vault.loads):
        given = {key for key in load.__struct_fields__ if getattr(load, key) is not None}
        where = place(("vault", "loads", index))
        if given != {"at", "force"} and not {"line"} <= given <= {"line", "start", "end"}:
            raise InputError(f"{where} must have the keys at and force, or line with optional from and to.")
        if load.start is not None and load.end is not None and load.start >= load.end:
            raise InputError(f"{where} must run from left to right.")
    if vault.fill and (not vault.fill.top or (np.diff([x for x, _ in vault.fill.top]) <= 0).any()):
        raise InputError("the top of the fill needs at least one point, and must run from left to right.")
    if vault.through and not vault.through[0].joint < vault.through[1].joint < vault.through[2].joint < count:
        raise InputError(
            f"the thrust line’s three points must lie on three joints from 0 to {count - 1}, in order."
        )
    return Vaulting(vault)


def _check_shape(joints: Joints) -> None:
    size = Box.around(joints.outline).diagonal
    for joint in np.flatnonzero(joints.depths <= max(1e-7 * size, 1e-9))[:1].tolist():
        raise InputError(f"joint {joint} has no depth: its ends on the intrados and the extrados coincide.")
    if joints.middles[-1].real - joints.middles[0].real <= 1e-6 * size:
        raise InputError("the vault needs a span, with its joints listed from left to right.")
    inner, outer, _ = joints
    onward = np.array(
        [
            cross(faces[1:] - faces[:-1], across)
            for faces in (inner, outer)
            for across in ((outer - inner)[1:], (outer - inner)[:-1])
        ]
    )
    if (onward <= 0).all():
        raise InputError("the extrados lies under the intrados; exchange them.")
    for stone in np.flatnonzero((onward < -1e-12 * size**2).any(axis=0) | (onward.sum(axis=0) <= 0))[
        :1
    ].tolist():
        raise InputError(f"joints {stone} and {stone + 1} cross, coincide or are out of order.")


def changed_vault(vaulting: Vaulting, **values: Any) -> Vaulting:
    return valid(checked(replace(vaulting.vault, **values), "vault"))


def with_joints(vaulting: Vaulting, inner: Vectors, outer: Vectors) -> Vaulting:
    """The thrust line's points stay only with the joints that they lie on."""
    intrados, extrados = (tuple(map(tidy_point, face.tolist())) for face in (inner, outer))
    through = vaulting.vault.through if len(inner) == len(vaulting.vault.intrados) else None
    return changed_vault(vaulting, intrados=intrados, extrados=extrados, through=through)
