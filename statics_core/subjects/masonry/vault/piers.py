"""A vault's piers. With the ring they make one chain of joints, from the left base to the right."""

import numpy as np

from statics_core.base.geometry import Numbers, Vectors, cross
from statics_core.base.report import Owner
from statics_core.base.rounding import tidy_point

from ..joints import Joints, ThrustLine
from ..limits import LimitLine, LineFamily
from ..pier.model import Pier
from ..pier.statics import PierForce, PierStatics
from .model import SIDES, Abutment, Vault

# For each side, the index of its springing among the joints, and the way outwards in x.
SPRINGING = {"left": 0, "right": -1}
OUTWARD = {"left": -1, "right": 1}
# The kind of owner of each pier's bed joints.
BEDS = {"left": "left-bed", "right": "right-bed"}


def springing_width(vault: Vault, side: str) -> float:
    """How wide the springing joint is in plan; no pier is thinner."""
    end = SPRINGING[side]
    return abs(vault.extrados[end][0] - vault.intrados[end][0])


def _pier_under(vault: Vault, side: str, abutment: Abutment, line: ThrustLine | None) -> PierStatics:
    end = SPRINGING[side]
    outward = OUTWARD[side]
    inner, outer = complex(*vault.intrados[end]), complex(*vault.extrados[end])
    face = inner.real if (outer - inner).real * outward >= 0 else outer.real
    back = face + outward * max(abutment.thickness, springing_width(vault, side))
    foot = min(inner.imag - abutment.height, outer.imag - 0.01 * abutment.height)
    top = max(outer.imag, inner.imag + abutment.above)
    corners = [face + 1j * foot, back + 1j * foot, back + 1j * top, outer.real + 1j * top, outer, inner]
    pier = Pier(
        tuple(dict.fromkeys(map(tidy_point, corners))),
        vault.width,
        bearing=vault.bearing,
        unit_weight=vault.unit_weight,
        friction=vault.friction,
        strength=vault.strength,
    )
    force, couple = (line.forces.item(end), line.couples.item(end)) if line else (0j, 0.0)
    thrust = PierForce((inner + outer) / 2, outward * force, outward * couple)
    return PierStatics(pier, [thrust], min(inner.imag, outer.imag))


def piers_under(vault: Vault, line: ThrustLine | None = None) -> dict[str, PierStatics]:
    """The vault's piers by their sides, under a line's thrust. Without a line they carry only themselves."""
    return {
        side: _pier_under(vault, side, abutment, line)
        for side, abutment in zip(SIDES, vault.piers, strict=True)
        if abutment
    }


def on_piers(ring: LineFamily, piers: dict[str, PierStatics]) -> LineFamily:
    """Carry the ring's thrust lines on through its piers.

    The left pier is passed upwards, so there what acts on the stone after a joint is turned round.
    """
    parts: list[tuple[Joints, Vectors, Numbers]] = [(ring.joints, ring.forces, ring.couples)]
    for side, pier in piers.items():
        end = SPRINGING[side]
        outward = OUTWARD[side]
        arms = ring.joints.middles[end] - pier.joints.middles
        forces = np.tile(ring.forces[end], (len(arms), 1))
        couples = ring.couples[end] + cross(arms[:, None], forces)
        forces[:, -1] += outward * pier.line.forces
        couples[:, -1] += outward * pier.line.couples
        if side == "right":
            parts.append((pier.joints, forces, couples))
        else:
            upwards = Joints(pier.joints.outer[::-1], pier.joints.inner[::-1], pier.joints.widths)
            parts.insert(0, (upwards, forces[::-1], couples[::-1]))
    inner = np.concatenate([part[0].inner for part in parts])
    outer = np.concatenate([part[0].outer for part in parts])
    left_beds, right_beds = (len(piers[side].levels) if side in piers else 0 for side in SIDES)
    return LineFamily(
        Joints(inner, outer, ring.joints.widths),
        np.concatenate([part[1] for part in parts]),
        np.concatenate([part[2] for part in parts]),
        ring.friction,
        (left_beds, right_beds),
    )


def side_of(owner: Owner) -> str | None:
    """The side of the pier whose bed joint an owner is; None for anything else."""
    return next((side for side in SIDES if owner.kind == BEDS[side]), None)


def owner_of(limit: LimitLine, row: int) -> Owner:
    """What a joint of the chain stands for. A pier's bed joints count from 1 at its top."""
    left, right = limit.beds
    after = len(limit.slips) - right
    if row < left:
        return Owner(BEDS["left"], str(left - row))
    return Owner("joint", str(row - left)) if row < after else Owner(BEDS["right"], str(row - after + 1))
