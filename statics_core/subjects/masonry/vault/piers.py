"""A vault's piers. With the ring they make one chain of joints, from the left base to the right."""

import numpy as np

from statics_core.base.geometry import Numbers, Vectors, cross
from statics_core.base.report import Owner
from statics_core.base.rounding import tidy_point

from ..joints import Joints, ThrustLine
from ..limits import Family, Limit
from ..pier.model import Pier
from ..pier.standing import Push, Standing
from .model import Abutment, Vault

SIDES = "left", "right"


def skewback(vault: Vault, side: str) -> float:
    """How wide the springing joint is; no pier is thinner."""
    end = -SIDES.index(side)
    return abs(vault.extrados[end][0] - vault.intrados[end][0])


def _standing(vault: Vault, side: str, abutment: Abutment, force: complex, couple: float) -> Standing:
    end, outward = -SIDES.index(side), 2 * SIDES.index(side) - 1
    inner, outer = complex(*vault.intrados[end]), complex(*vault.extrados[end])
    face = inner.real if (outer - inner).real * outward >= 0 else outer.real
    back = face + outward * max(abutment.thickness, skewback(vault, side))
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
    thrust = Push((inner + outer) / 2, outward * force, outward * couple)
    return Standing(pier, [thrust], min(inner.imag, outer.imag))


def piers_under(vault: Vault, line: ThrustLine | None = None) -> dict[str, Standing]:
    """Without a line they carry only themselves."""
    return {
        side: _standing(
            vault, side, abutment, *((line.forces.item(end), line.couples.item(end)) if line else (0j, 0.0))
        )
        for side, end, abutment in zip(SIDES, (0, -1), vault.piers, strict=True)
        if abutment
    }


def on_piers(ring: Family, piers: dict[str, Standing]) -> Family:
    """The left pier is passed upwards, so what acts on the stone after a joint is turned round."""
    parts: list[tuple[Joints, Vectors, Numbers]] = [(ring.joints, ring.forces, ring.couples)]
    for side, pier in piers.items():
        end, way, (left, right, _) = -SIDES.index(side), 2 * SIDES.index(side) - 1, pier.joints
        arms = ring.joints.middles[end] - pier.joints.middles
        forces = np.tile(ring.forces[end], (len(arms), 1))
        couples = ring.couples[end] + cross(arms[:, None], forces)
        forces[:, -1] += way * pier.line.forces
        couples[:, -1] += way * pier.line.couples
        joints = Joints(left, right, 0) if end else Joints(right[::-1], left[::-1], 0)
        parts.insert(len(parts) if end else 0, (joints, forces[::way], couples[::way]))
    faces = (np.concatenate([part[0][face] for part in parts]) for face in (0, 1))
    left_beds, right_beds = (len(piers[side].levels) if side in piers else 0 for side in SIDES)
    return Family(
        Joints(next(faces), next(faces), ring.joints.widths),
        np.concatenate([part[1] for part in parts]),
        np.concatenate([part[2] for part in parts]),
        ring.friction,
        (left_beds, right_beds),
    )


def owner_of(limit: Limit, row: int) -> Owner:
    """Of a joint in the chain. A pier's bed joints count from 1 at its top."""
    left, right = limit.beds
    after = len(limit.slips) - right
    if row < left:
        return Owner("left-bed", str(left - row))
    return Owner("joint", str(row - left)) if row < after else Owner("right-bed", str(row - after + 1))
