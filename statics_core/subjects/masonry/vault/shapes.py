"""Rings of voussoirs on a curve, changes to a whole ring, and the ring that suits its load."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from statics_core.base.errors import CannotConstruct, InputError, SolverFailed
from statics_core.base.geometry import Box, Vectors, unit
from statics_core.base.progress import Progress, unwatched

from ..profile import Profile
from ..stone import MOST_JOINTS
from .arch import Arch
from .model import Vaulting, changed_vault, with_joints
from .weights import Weights

_MOST_ROUNDS = 300
# A few units in the last place of a stored coordinate, as a share of it.
_STORED = 5e-13


def _counted(count: float) -> int:
    if not 1 <= count < MOST_JOINTS or count % 1:
        raise InputError(f"the number of voussoirs must be a whole number from 1 to {MOST_JOINTS - 1:,}.")
    return int(count)


def ring_on(points: Sequence[complex], thickness: float, count: float) -> tuple[Vectors, Vectors]:
    """The intrados through these points, three to an arc, and the extrados over it."""
    if thickness <= 0:
        raise InputError("the thickness must be more than zero.")
    profile = Profile(points if points[0].real <= points[-1].real else points[::-1])
    stations = profile.divided(_counted(count))
    inner = profile.points(stations)
    inner[[0, -1]] = sorted([points[0], points[-1]], key=lambda point: point.real)
    return inner, inner + thickness * profile.across(stations)


def pointed(span: float, rise: float) -> list[complex]:
    """Two arcs that start upright."""
    if 2 * rise <= span:
        raise InputError("a pointed arch rises by more than half its span.")
    radius = (rise**2 + span**2 / 4) / span
    haunch = radius - span / 2 - radius * cmath.exp(-0.5j * math.asin(min(rise / radius, 1.0)))
    return _mirrored([complex(-span / 2), haunch, 1j * rise])


def basket(span: float, rise: float) -> list[complex]:
    """Three arcs of 60° each."""
    side = (rise - span / 2 * (2 - math.sqrt(3))) / (math.sqrt(3) - 1)
    if not 0.02 * span < side < span / 2:
        raise InputError("a basket arch of three arcs rises by between 0.15 and 0.5 of its span.")
    return _mirrored(
        [*(side - span / 2 - side * cmath.exp(-1j * math.radians(angle)) for angle in (0, 30, 60)), 1j * rise]
    )


def _mirrored(half: list[complex]) -> list[complex]:
    return [*half, *(-point.conjugate() for point in half[-2::-1])]


def _through(face: Vectors) -> Profile:
    """An arc on every chord. It takes the gentler of the curvatures at its ends, so a kink stays one."""
    chords = np.diff(face)
    if not chords.all():
        raise InputError("two joints meet on a face, so the ring cannot be divided afresh.")
    at_corners = 2 * np.sin(np.angle(chords[1:] / chords[:-1])) / np.abs(chords[1:] + chords[:-1])
    padded = np.pad(at_corners, 1, "edge") if len(at_corners) else np.zeros(2)
    curvatures = np.where(np.abs(padded[:-1]) < np.abs(padded[1:]), padded[:-1], padded[1:])
    halves = np.arcsin(np.clip(curvatures * np.abs(chords) / 2, -1, 1))
    middles = face[:-1] + chords / 2 * (1 - 1j * np.tan(halves / 2))
    return Profile([*np.column_stack([face[:-1], middles]).ravel().tolist(), face.item(-1)])


def recut(vaulting: Vaulting, count: float) -> Vaulting:
    """The same faces, taken as arcs, with other joints."""
    faces = [_through(face) for face in vaulting.vault.joints[:2]]
    stations = faces[0].divided(_counted(count))
    inner, outer = (face.points(np.interp(stations, faces[0].knots, face.knots)) for face in faces)
    return with_joints(vaulting, inner, outer)


def thickened(vaulting: Vaulting, factor: float) -> Vaulting:
    """The intrados stays."""
    if factor <= 0:
        raise InputError("the thickness must be more than zero.")
    joints = vaulting.vault.joints
    return with_joints(vaulting, joints.inner, joints.at(factor))


def stretched(vaulting: Vaulting, across: float, up: float) -> Vaulting:
    """The intrados is stretched about the middle of its springing line; the joints keep their depths."""
    if min(across, up) <= 0:
        raise InputError("span and rise must be more than zero.")
    joints = vaulting.vault.joints
    centre, ways = joints.inner[[0, -1]].mean(), joints.ways
    inner = centre + across * (joints.inner - centre).real + 1j * up * (joints.inner - centre).imag
    return with_joints(
        vaulting, inner, inner + joints.depths * unit(up * ways.real + 1j * across * ways.imag)
    )


def fitted_to_load(vaulting: Vaulting, progress: Progress = unwatched) -> Vaulting:
    """The axis becomes the thrust line through the middles of springings and crown; then the arch is
    weighed afresh, until it stays. Every joint keeps its depth, and is laid square to its force."""
    arch, shaped = Arch(vaulting.vault), changed_vault(vaulting, through=None)
    held, depths = [0, arch.crown, len(arch.joints.inner) - 1], arch.joints.depths
    if not arch.weights.total or len(depths) < 3:
        raise InputError("the arch needs a weight or a load, and at least two voussoirs.")
    # Far from the origin, the stored coordinates have too few decimals for the usual tolerances.
    rounding = _STORED * float(np.abs(arch.joints.outline).max())
    offset = max(5e-12 * Box.around(arch.joints.middles).diagonal, rounding)
    angle = max(1e-6, math.degrees(rounding / depths.min()))
    for round_ in range(_MOST_ROUNDS):
        progress(round_ / _MOST_ROUNDS)
        family = Weights(shaped.vault).family(None)
        try:
            line = family.line(family.through(held, [0.5] * 3))
            if not np.isfinite(line.usage).all():
                break
            middles = (line.points + line.joints.middles) / 2
            across = depths * unit(line.joints.ways + 1j * unit(line.forces))
            if np.abs(line.eccentricities).max() < offset and line.angles.max() < angle:
                return shaped
            shaped = with_joints(shaped, middles - across / 2, middles + across / 2)
        except CannotConstruct as obstacle:
            raise InputError(f"springings and crown cannot be held: {obstacle}.") from None
        except InputError:
            break
    else:
        raise SolverFailed("the arch’s shape did not settle, so it is left as it was. Try fewer voussoirs.")
    raise InputError(
        "no ring of this thickness follows these loads: its voussoirs would overlap. Use fewer, or spread "
        "the point loads."
    )
