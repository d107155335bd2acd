"""Leading the thrust line by hand. Whichever line was shown, it is then the one through three points."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.rounding import tidy
from statics_core.base.text import N_, _
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import on_steps

from ..model import FARTHEST_SHARE, THROUGH_POINTS, ThroughPoint, VaultInputs, changed_vault
from ..results import SolvedVault

ABOUT_POLE = N_("The pole. Drag it, and the thrust line swings about its middle point.")


def three_points(results: SolvedVault) -> tuple[ThroughPoint, ...]:
    """The user's points, or else those of the line that is shown at springings and crown.

    There are none without a line, or with only two joints.
    """
    line = results.line
    count = len(results.vault.intrados)
    if results.vault.through or line is None or count < 3:
        return results.vault.through or ()
    shares = np.nan_to_num(0.5 + line.eccentricities / line.joints.depths, nan=0.5)
    shares = np.clip(shares, -FARTHEST_SHARE, FARTHEST_SHARE)
    joints = 0, results.arch.crown, count - 1
    return tuple(ThroughPoint(joint, round(shares.item(joint), 12)) for joint in joints)


def led_through(results: SolvedVault, points: Sequence[ThroughPoint]) -> VaultInputs:
    """The inputs that show the line through these points. Raises InputError if there is none."""
    led = changed_vault(results.inputs, through=tuple(points), shown=THROUGH_POINTS)
    try:
        results.arch.family.through([point.joint for point in points], [point.share for point in points])
    except CannotConstruct as obstacle:
        raise InputError(str(obstacle)) from None
    return led


def drag_pole(results: SolvedVault, grab: Grab) -> Drag | None:
    """The drag of the pole, in which the line swings about its middle point. None for anything else."""
    line = results.line
    points = three_points(results)
    if grab.owner.kind != "pole" or line is None or not points:
        return None
    family = results.arch.family
    middle = points[1]

    def move(to: complex, rounded: bool) -> VaultInputs:
        force = on_steps(-to, grab.scale, rounded) / results.arch.weights.total
        # The couple at the middle joint is linear in the third unknown, so two trials give that.
        first, second = (family.line(np.array([force.real, force.imag, couple])) for couple in (0.0, 1.0))
        wanted = -(middle.share - 0.5) * line.joints.depths[middle.joint] * first.normal[middle.joint]
        couple = (wanted - first.couples[middle.joint]) / (second.couples - first.couples)[middle.joint]
        led = family.line(np.array([force.real, force.imag, couple]))
        shares = 0.5 + led.eccentricities / led.joints.depths
        if not (np.abs(shares[[point.joint for point in points]]) < FARTHEST_SHARE).all():
            raise InputError(_("With the pole there, the line would miss the springings by far."))
        return led_through(
            results, [ThroughPoint(point.joint, tidy(shares[point.joint])) for point in points]
        )

    return Drag(_("Move pole"), complex(-line.forces[0]), move)


def reset_pole(inputs: VaultInputs) -> Callable[[], VaultInputs] | None:
    """The edit that leaves the line to the program again, if the user has led it."""
    return partial(changed_vault, inputs, through=None) if inputs.vault.through else None
