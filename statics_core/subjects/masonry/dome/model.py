"""A dome as the document stores it. Its axis is the line x = 0."""

from typing import Annotated, Any

import msgspec
import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.fields import Field, Place
from statics_core.base.schema import LARGEST, Amount, Input, Name, Positive, checked, convert
from statics_core.base.text import N_, _

from ..profile import ArcChain
from ..stone import MOST_JOINTS, Stone

MOST_PIECES = 200


class Dome(Stone, frozen=True):
    """A shell of revolution. Its `profile` is the middle line from the top down, three points to an arc.

    The thickness changes evenly to that at the base. `load` is per area of the middle surface, and the
    `lantern` stands on top.
    """

    profile: tuple[Place, ...]
    thickness: Annotated[Positive, Field("length", N_("Thickness"))]
    base_thickness: Annotated[Positive | None, Field("length", N_("At the base"))] = None
    pieces: Annotated[int, msgspec.Meta(ge=2, le=MOST_PIECES), Field("number", N_("Pieces"))] = 8
    load: Annotated[Amount, Field("pressure", N_("Load"))] = 0.0
    lantern: Annotated[Amount, Field("force", N_("Lantern"))] = 0.0
    shown: Name = "cracked"

    @property
    def meridian(self) -> ArcChain:
        return ArcChain([complex(*point) for point in self.profile])


class DomeInputs(Input, frozen=True):
    """The keys that a document with a dome has."""

    dome: Dome


def read_dome(plain: dict[str, Any]) -> DomeInputs:
    return valid(convert(plain, DomeInputs).dome)


def valid(dome: Dome) -> DomeInputs:
    """The inputs of this dome, if it has a shape that can be computed with."""
    if not 2 <= len(dome.profile) <= MOST_JOINTS:
        raise InputError(_("The profile of a dome needs from 2 to {most} points.", most=MOST_JOINTS))
    meridian = dome.meridian
    points = meridian.points(np.union1d(meridian.knots, np.linspace(0, meridian.length, 400)))
    size = float(np.abs(points).max())
    if meridian.length < 1 / LARGEST or min(dome.thickness, dome.base_thickness or size) < 1e-12 * size:
        raise InputError(_("The dome is too small or too thin to compute with."))
    if dome.profile[0][0] < 0 or points.real[1:].min() <= 0:
        raise InputError(_("The profile must keep to the right of the axis, x = 0."))
    if (np.diff(points.imag) >= 0).any():
        raise InputError(
            _("The profile must fall all the way from its first point, the crown or the oculus.")
        )
    if dome.lantern and not dome.profile[0][0]:
        raise InputError(_("A lantern stands on the ring of an oculus, so the crown must lie off the axis."))
    return DomeInputs(dome)


def changed_dome(inputs: DomeInputs, **values: object) -> DomeInputs:
    return valid(checked(replace(inputs.dome, **values), "dome"))
