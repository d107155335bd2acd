"""A dome as the document stores it. Its axis is the line x = 0."""

from typing import Annotated, Any, Literal

import msgspec
import numpy as np
from msgspec.structs import replace

from ....errors import InputError
from ....schema import LARGEST, Amount, Input, Pair, Positive, checked, convert
from ..profile import Profile
from ..stone import MOST_JOINTS, Stone

Shown = Literal["cracked", "hoops", "least-thrust"]
MOST_PIECES = 200


class Dome(Stone, frozen=True):
    """`profile` is the middle line from the top down, three points to an arc. The thickness changes evenly
    to that at the base. `load` is per area of the middle surface, and the `lantern` stands on top."""

    profile: tuple[Pair, ...]
    thickness: Positive
    base_thickness: Positive | None = None
    pieces: Annotated[int, msgspec.Meta(ge=2, le=MOST_PIECES)] = 8
    load: Amount = 0.0
    lantern: Amount = 0.0
    shown: Shown = "cracked"

    @property
    def meridian(self) -> Profile:
        return Profile([complex(*point) for point in self.profile])


class Domed(Input, frozen=True):
    dome: Dome


def read_dome(plain: dict[str, Any]) -> Domed:
    return valid(convert(plain, Domed).dome)


def valid(dome: Dome) -> Domed:
    if not 2 <= len(dome.profile) <= MOST_JOINTS:
        raise InputError(f"a dome cannot do without a profile of 2 to {MOST_JOINTS:,} points.")
    meridian = dome.meridian
    points = meridian.points(np.union1d(meridian.knots, np.linspace(0, meridian.length, 400)))
    size = float(np.abs(points).max())
    if meridian.length < 1 / LARGEST or min(dome.thickness, dome.base_thickness or size) < 1e-12 * size:
        raise InputError("the dome is too small or too thin to compute with.")
    if dome.profile[0][0] < 0 or points.real[1:].min() <= 0:
        raise InputError("the profile must keep to the right of the axis, x = 0.")
    if (np.diff(points.imag) >= 0).any():
        raise InputError("the profile must fall all the way from its first point, the crown or the oculus.")
    if dome.lantern and not dome.profile[0][0]:
        raise InputError("a lantern stands on the ring of an oculus, so the crown must lie off the axis.")
    return Domed(dome)


def changed_dome(domed: Domed, **values: Any) -> Domed:
    return valid(checked(replace(domed.dome, **values), "dome"))
