"""Rings of voussoirs on a curve, changes to a whole ring, and the ring that suits its load."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from statics_core.base.errors import CannotConstruct, InputError, SolverFailed
from statics_core.base.geometry import Box, Vectors, unit
from statics_core.base.progress import Progress, unwatched
from statics_core.base.text import _, paragraph

from ..profile import ArcChain
from ..stone import MOST_JOINTS
from .arch import Arch
from .model import VaultInputs, changed_vault, with_joints
from .weights import Weights

_MOST_ROUNDS = 300
# A few units in the last place of a stored coordinate, as a share of it.
_STORED = 5e-13


def _voussoir_count(count: float) -> int:
    if not 1 <= count < MOST_JOINTS or count % 1:
        raise InputError(
            _("The number of voussoirs must be a whole number from 1 to {most}.", most=MOST_JOINTS - 1)
        )
    return int(count)


def ring_on(points: Sequence[complex], thickness: float, count: float) -> tuple[Vectors, Vectors]:
    """The intrados through these points, three to an arc, and the extrados over it."""
    if thickness <= 0:
        raise InputError(_("The thickness must be more than zero."))
    profile = ArcChain(points if points[0].real <= points[-1].real else points[::-1])
    stations = profile.divided(_voussoir_count(count))
    inner = profile.points(stations)
    inner[[0, -1]] = sorted([points[0], points[-1]], key=lambda point: point.real)
    return inner, inner + thickness * profile.across(stations)


def segmental(span: float, rise: float) -> list[complex]:
    """The points of an intrados of one arc."""
    if 2 * rise > span * (1 + 1e-9):
        raise InputError(_("A segmental arch rises by at most half its span."))
    return [complex(-span / 2), 1j * rise, complex(span / 2)]


def pointed(span: float, rise: float) -> list[complex]:
    """The points of an intrados of two arcs that start upright."""
    if 2 * rise <= span:
        raise InputError(_("A pointed arch rises by more than half its span."))
    radius = (rise**2 + span**2 / 4) / span
    haunch = radius - span / 2 - radius * cmath.exp(-0.5j * math.asin(min(rise / radius, 1.0)))
    return _mirrored([complex(-span / 2), haunch, 1j * rise])


def basket(span: float, rise: float) -> list[complex]:
    """The points of an intrados of three arcs of 60° each."""
    side = (rise - span / 2 * (2 - math.sqrt(3))) / (math.sqrt(3) - 1)
    if not 0.02 * span < side < span / 2:
        raise InputError(_("A basket arch of three arcs rises by between 0.15 and 0.5 of its span."))
    return _mirrored(
        [*(side - span / 2 - side * cmath.exp(-1j * math.radians(angle)) for angle in (0, 30, 60)), 1j * rise]
    )


def _mirrored(half: list[complex]) -> list[complex]:
    return [*half, *(-point.conjugate() for point in half[-2::-1])]


def _smoothed(face: Vectors) -> ArcChain:
    """Put an arc on every chord, with the gentler of the curvatures at its ends, so a kink stays one."""
    chords = np.diff(face)
    if not chords.all():
        raise InputError(_("Two joints meet on a face, so the ring cannot be divided afresh."))
    at_corners = 2 * np.sin(np.angle(chords[1:] / chords[:-1])) / np.abs(chords[1:] + chords[:-1])
    padded = np.pad(at_corners, 1, "edge") if len(at_corners) else np.zeros(2)
    curvatures = np.where(np.abs(padded[:-1]) < np.abs(padded[1:]), padded[:-1], padded[1:])
    halves = np.arcsin(np.clip(curvatures * np.abs(chords) / 2, -1, 1))
    middles = face[:-1] + chords / 2 * (1 - 1j * np.tan(halves / 2))
    return ArcChain([*np.column_stack([face[:-1], middles]).ravel().tolist(), face.item(-1)])


def recut(inputs: VaultInputs, count: float) -> VaultInputs:
    """Divide the ring into another number of voussoirs. Its faces are taken to be arcs."""
    faces = [_smoothed(face) for face in inputs.vault.joints[:2]]
    stations = faces[0].divided(_voussoir_count(count))
    inner, outer = (face.points(np.interp(stations, faces[0].knots, face.knots)) for face in faces)
    return with_joints(inputs, inner, outer)


def thickened(inputs: VaultInputs, factor: float) -> VaultInputs:
    """Make every joint deeper by a factor. The intrados stays."""
    if factor <= 0:
        raise InputError(_("The thickness must be more than zero."))
    joints = inputs.vault.joints
    return with_joints(inputs, joints.inner, joints.at(factor))


def stretched(inputs: VaultInputs, across: float, up: float) -> VaultInputs:
    """Stretch the intrados about the middle of its springing line; the joints keep their depths."""
    if min(across, up) <= 0:
        raise InputError(_("Span and rise must be more than zero."))
    joints = inputs.vault.joints
    centre = joints.inner[[0, -1]].mean()
    ways = joints.ways
    inner = centre + across * (joints.inner - centre).real + 1j * up * (joints.inner - centre).imag
    return with_joints(inputs, inner, inner + joints.depths * unit(up * ways.real + 1j * across * ways.imag))


def fitted_to_load(inputs: VaultInputs, progress: Progress = unwatched) -> VaultInputs:
    """Reshape the ring so that its axis is its thrust line.

    The axis moves towards the thrust line through the middles of springings and crown; then the arch is
    weighed afresh, until it stays. Every joint keeps its depth, and is laid square to its force.
    """
    arch = Arch(inputs.vault)
    shaped = changed_vault(inputs, through=None)
    depths = arch.joints.depths
    held = [0, arch.crown, len(depths) - 1]
    if not arch.weights.total or len(depths) < 3:
        raise InputError(_("The arch needs a weight or a load, and at least two voussoirs."))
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
            raise InputError(
                paragraph(_("The axis cannot keep its springings and its crown."), str(obstacle))
            ) from None
        except InputError:
            break
    else:
        raise SolverFailed(
            _("The arch’s shape did not settle, so it is left as it was. Try fewer voussoirs.")
        )
    raise InputError(
        _(
            "No ring of this thickness follows these loads: its voussoirs would overlap. Use fewer, or "
            "spread the point loads."
        )
    )
