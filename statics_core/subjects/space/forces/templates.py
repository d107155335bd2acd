"""Systems of forces in space to start from."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from statics_core.base.schema import changed
from statics_core.base.screws import SpacePoint, tidy_space_point
from statics_core.base.text import N_, Message
from statics_core.kit.subject import Parameter, Template

from .model import SpaceForce, SpaceForceChoices, SpaceForceInputs

# The numbers below are those for this size and this load.
_SIZE = Parameter("size", "length", 3, label=N_("Size"))
_LOAD = Parameter("load", "force", 10, label=N_("Load"))


def _scaled(
    size: float,
    load: float,
    forces: Sequence[tuple[SpacePoint, SpacePoint]],
    shown: str = "central-axis",
    **places: Any,
) -> SpaceForceInputs:
    """The system at another size and load. `places` are choices that are points, or lists of them."""

    def scaled(points: Any) -> Any:
        if np.ndim(points) == 1:
            return tidy_space_point(np.multiply(points, size / _SIZE.default))
        return [scaled(one) for one in points]

    choices = {"shown": shown} | {key: scaled(points) for key, points in places.items()}
    return SpaceForceInputs(
        tuple(
            SpaceForce(scaled(at), tidy_space_point(np.multiply(force, load / _LOAD.default)))
            for at, force in forces
        ),
        changed(SpaceForceChoices(), "constructions", **choices),
    )


def _template(name: str, title: Message, **shape: Any) -> Template:
    return Template(name, title, partial(_scaled, **shape), (_SIZE, _LOAD))


_SKEW = (((1, 0, 0), (0, 0, -10)), ((0, 2, 0), (6, 0, 0)), ((0, 0, 3), (0, 4, 0)))
_HEAD = (1.2, 0.9, 2.4)
TEMPLATES = (
    _template("wrench", N_("Wrench and central axis"), forces=_SKEW),
    _template(
        "force-cross", N_("Force cross"), forces=_SKEW, shown="force-cross", cross=((2.5, 1, 0), (1, 1.5, 3))
    ),
    _template(
        "null-system",
        N_("Null point and null plane"),
        forces=_SKEW,
        shown="null-system",
        point=(2, 1, 2.5),
        plane=((-1, -1, 0), (3.5, -0.5, 0), (1, 3.5, 0)),
    ),
    _template(
        "three-lines",
        N_("A force along three lines in space"),
        forces=((_HEAD, (2, 1, -10)),),
        shown="components",
        along=[(_HEAD, foot) for foot in ((0, 0.3, 0), (3, 0, 0), (1.8, 2.4, 0))],
    ),
    _template(
        "six-lines",
        N_("Forces along six lines"),
        forces=(((1.5, 1, 2), (1, 2, -10)), ((3, 0, 2), (-3, 0, 0))),
        shown="components",
        along=[
            ((0, 0, 2), (0, 0, 0)),
            ((0, 0, 2), (1.5, -0.5, 0)),
            ((0, 0, 2), (-0.5, 1.5, 0)),
            ((3, 0, 2), (3, 0, 0)),
            ((3, 0, 2), (3.5, 1.5, 0)),
            ((1.5, 2.5, 2), (1.5, 2.5, 0)),
        ],
    ),
)
