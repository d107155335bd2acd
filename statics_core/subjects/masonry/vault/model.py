"""A vault as the document stores it. Its joints are numbered from 0, from left to right."""

from typing import Annotated, Any

import msgspec
import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.fields import Field, Force, Place
from statics_core.base.geometry import Box, Vectors, as_vectors, cross
from statics_core.base.rounding import tidy_point
from statics_core.base.schema import Amount, Input, Name, Number, Positive, checked, convert
from statics_core.base.text import N_, _

from ..joints import Joints
from ..stone import MOST_JOINTS, MOST_LOADS, GroundPressure, Stone, Width

FACES = ("intrados", "extrados")
SIDES = ("left", "right")
# The name of the main construction.
THROUGH_POINTS = "thrust-line"
# The furthest that a point of the thrust line may lie from the intrados, in depths of its joint.
FARTHEST_SHARE = 10


class Fill(Input, frozen=True):
    """Earth or rubble over the ring, which has weight but no strength.

    It reaches up to the line `top`, and goes on level beyond the ends of that.
    """

    top: tuple[Place, ...]
    unit_weight: Annotated[Amount, Field("unit weight", N_("Fill"))]

    @property
    def level(self) -> float:
        """The height of its highest point."""
        return max(y for __, y in self.top)


class VaultLoad(Input, frozen=True):
    """A `force` on the extrados where x is `at`, or a downward `line` load per horizontal length."""

    at: Annotated[Number | None, Field("length", N_("At x"))] = None
    force: Force | None = None
    line: Annotated[Number | None, Field("line load", N_("Load"))] = None
    start: Annotated[Number | None, Field("length", N_("From x"))] = msgspec.field(default=None, name="from")
    end: Annotated[Number | None, Field("length", N_("To x"))] = msgspec.field(default=None, name="to")


class Abutment(Input, frozen=True):
    """A pier under a vault. It reaches `height` below the springing, and at its back `above` that."""

    thickness: Annotated[Positive, Field("length", N_("Thickness"))]
    height: Annotated[Positive, Field("length", N_("Height"))]
    above: Annotated[Amount, Field("length", N_("Above"))] = 0.0


class ThroughPoint(Input, frozen=True):
    """A point of the thrust line. Its `share` of the joint is 0 at the intrados and 1 at the extrados."""

    joint: Annotated[int, msgspec.Meta(ge=0), Field("number", N_("At joint"))]
    share: Annotated[float, msgspec.Meta(ge=-FARTHEST_SHARE, le=FARTHEST_SHARE), Field("number", N_("Share"))]


class Vault(Stone, frozen=True):
    """A ring of voussoirs, given by the two ends of each joint, with its fill, its loads and its piers.

    `travelling` is the x of the load that brings it down; None stands for the worst place.
    """

    intrados: tuple[Place, ...]
    extrados: tuple[Place, ...]
    width: Width = 1.0
    fill: Fill | None = None
    loads: tuple[VaultLoad, ...] = ()
    piers: tuple[Abutment | None, Abutment | None] = (None, None)
    bearing: GroundPressure = None
    through: tuple[ThroughPoint, ThroughPoint, ThroughPoint] | None = None
    travelling: Annotated[Number | None, Field("length", N_("At x"), N_("worst"))] = None
    shown: Name = THROUGH_POINTS

    @property
    def joints(self) -> Joints:
        return Joints(as_vectors(self.intrados), as_vectors(self.extrados), self.width)


class VaultInputs(Input, frozen=True):
    """The keys that a document with a vault has."""

    vault: Vault


def read_vault(plain: dict[str, Any]) -> VaultInputs:
    """Read a vault from a file. One that is listed from right to left is turned round."""
    vault = convert(plain, VaultInputs).vault
    if vault.intrados and vault.intrados[-1][0] < vault.intrados[0][0] and not vault.through:
        vault = replace(vault, intrados=vault.intrados[::-1], extrados=vault.extrados[::-1])
    if vault.shown == THROUGH_POINTS:
        # Only the default itself is left out of a file, and not a text that equals it.
        vault = replace(vault, shown=THROUGH_POINTS)
    return valid(vault)


def valid(vault: Vault) -> VaultInputs:
    """The inputs of this vault, if its joints make a ring and all else fits that."""
    count = len(vault.intrados)
    if count != len(vault.extrados):
        raise InputError(
            _(
                "Each joint needs one point of the intrados and one of the extrados, but the intrados has "
                "{inner} and the extrados {outer}.",
                inner=count,
                outer=len(vault.extrados),
            )
        )
    if not 2 <= count <= MOST_JOINTS:
        raise InputError(_("A vault needs from 2 to {most} joints.", most=MOST_JOINTS))
    _check_shape(vault.joints)
    if len(vault.loads) > MOST_LOADS:
        raise InputError(_("A vault may have up to {most} loads.", most=MOST_LOADS))
    for number, load in enumerate(vault.loads, 1):
        _check_load(load, number)
    if vault.fill and (not vault.fill.top or (np.diff([x for x, __ in vault.fill.top]) <= 0).any()):
        raise InputError(_("The top of the fill needs at least one point, and must run from left to right."))
    if vault.through and not vault.through[0].joint < vault.through[1].joint < vault.through[2].joint < count:
        raise InputError(
            _(
                "The thrust line’s three points must lie on three joints from 0 to {last}, in order.",
                last=count - 1,
            )
        )
    return VaultInputs(vault)


def _check_load(load: VaultLoad, number: int) -> None:
    given = {key for key in load.__struct_fields__ if getattr(load, key) is not None}
    if given != {"at", "force"} and not {"line"} <= given <= {"line", "start", "end"}:
        raise InputError(
            _(
                "Load {number} must have the keys “at” and “force”, or else “line” and, if it covers only a "
                "part of the span, “from” and “to”.",
                number=number,
            )
        )
    if load.start is not None and load.end is not None and load.start >= load.end:
        raise InputError(_("Load {number} must run from left to right.", number=number))


def _check_shape(joints: Joints) -> None:
    size = Box.around(joints.outline).diagonal
    if len(thin := np.flatnonzero(joints.depths <= max(1e-7 * size, 1e-9))):
        raise InputError(
            _(
                "Joint {joint} has no depth: its ends on the intrados and the extrados coincide.",
                joint=thin[0],
            )
        )
    if joints.middles[-1].real - joints.middles[0].real <= 1e-6 * size:
        raise InputError(_("The vault needs a span, with its joints listed from left to right."))
    # How each voussoir turns at its four corners. In a sound one no turn is negative.
    across = joints.outer - joints.inner
    turns = np.array(
        [
            cross(np.diff(face), ends)
            for face in (joints.inner, joints.outer)
            for ends in (across[1:], across[:-1])
        ]
    )
    if (turns <= 0).all():
        raise InputError(_("The extrados lies under the intrados. Exchange them."))
    if len(twisted := np.flatnonzero((turns < -1e-12 * size**2).any(axis=0) | (turns.sum(axis=0) <= 0))):
        raise InputError(
            _(
                "Joints {first} and {second} cross, coincide or are out of order.",
                first=twisted[0],
                second=twisted[0] + 1,
            )
        )


def changed_vault(inputs: VaultInputs, **values: object) -> VaultInputs:
    return valid(checked(replace(inputs.vault, **values), "vault"))


def with_joints(inputs: VaultInputs, inner: Vectors, outer: Vectors) -> VaultInputs:
    """The vault with other joints. The thrust line keeps its points only if their number is the same."""
    intrados, extrados = (tuple(map(tidy_point, face.tolist())) for face in (inner, outer))
    through = inputs.vault.through if len(inner) == len(inputs.vault.intrados) else None
    return changed_vault(inputs, intrados=intrados, extrados=extrados, through=through)
