"""Everything that follows from a system of forces in space."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Numbers
from statics_core.base.numerals import brief
from statics_core.base.report import Finding, sentences, warning
from statics_core.base.screws import ALIKE, Screw, as_space_points, length, spread
from statics_core.base.style import Style
from statics_core.base.text import _, paragraph
from statics_core.kit.spatial import VIEW_PARTS
from statics_core.kit.subject import Part, Solved

from .model import SpaceForceInputs
from .null_system import ForceCross, cross_of_point_and_plane, cross_on_line, null_point
from .resolving import SpaceResolution

# A component above this multiple of all the forces together is warned of.
_LARGE_COMPONENT = 20


class SoughtCross(NamedTuple):
    """A force cross, or the `obstacle` to it. It has neither if none is asked for or needed."""

    cross: ForceCross | None = None
    obstacle: str = ""

    @property
    def warnings(self) -> list[Finding]:
        return [warning("no-cross", self.obstacle)] if self.obstacle else []


def _plain(value: Numbers | float | None) -> Any:
    return None if value is None else (np.asarray(value) + 0.0).tolist()


def _plain_cross(cross: ForceCross) -> dict[str, Any]:
    first = {"force": _plain(cross.first), "at": _plain(cross.through)}
    if not cross.second.vector.any():
        return {"first": first, "second": {"couple": _plain(cross.second.moment)}}
    second = {"force": _plain(cross.second.vector), "at": _plain(cross.second.axis_near(np.zeros(3)))}
    return {"first": first, "second": second, "volume": cross.volume}


class SolvedSpaceForces(Solved):
    """The result of `solve` for forces in space. It answers every choice, whichever construction is shown."""

    def __init__(self, inputs: SpaceForceInputs, _style: Style) -> None:
        self.inputs = inputs
        self.points = as_space_points([force.at for force in inputs.forces])
        self.forces = as_space_points([force.force for force in inputs.forces])
        self.system = system = Screw.of_forces(self.points, self.forces)
        self.size = size = spread(self.points)[1]
        self._scale = float(length(self.forces).sum())
        self.pitch = system.pitch
        if self.pitch is None:
            self.kind = "couple" if system.moment.any() else "equilibrium"
        elif abs(self.pitch) > ALIKE * size:
            self.kind = "wrench"
        else:
            self.kind = "force"
            self.pitch = 0.0

        choices = inputs.constructions
        self.on_line = self.of_point_and_plane = SoughtCross()
        if choices.cross:
            self.on_line = self._sought(cross_on_line, system, as_space_points(choices.cross), size)
        if choices.point and choices.plane:
            given = np.array(choices.point), as_space_points(choices.plane)
            self.of_point_and_plane = self._sought(cross_of_point_and_plane, system, *given, size)
        self.null_point = null_point(system, as_space_points(choices.plane)) if choices.plane else None
        lines = np.array(choices.along, dtype=float)
        self.resolution = SpaceResolution(system, lines, self._scale) if choices.along else None

    def _sought(self, find: Callable[..., ForceCross], *given: object) -> SoughtCross:
        if self.kind == "equilibrium":
            return SoughtCross()
        try:
            return SoughtCross(find(*given))
        except CannotConstruct as obstacle:
            return SoughtCross(obstacle=str(obstacle))

    @property
    def parts(self) -> tuple[Part, ...]:
        return VIEW_PARTS

    def resolution_warnings(self) -> list[Finding]:
        """Warn if the lines cannot take the system, or are in or near an exceptional position."""
        if (resolution := self.resolution) is None:
            return []
        if resolution.is_exceptional and (position := resolution.position):
            if resolution.amounts is None:
                outcome = _("They cannot take this system.")
            else:
                outcome = _("They take this system all the same, in many ways. The least forces are shown.")
            return [warning("exceptional", paragraph(position.explained(), outcome))]
        if resolution.amounts is None:
            every = list(range(len(resolution.lines)))
            if len(every) > 1 and resolution.meeting_point(every) is not None:
                cause = _("The lines meet in one point, and take only forces through it.")
            else:
                cause = _("These lines cannot take the system.")
            return [
                warning(
                    "too-few-lines", paragraph(cause, _("Six lines take any system; press B to add one."))
                )
            ]
        if (ratio := np.abs(resolution.amounts).max() / (self._scale or 1.0)) > _LARGE_COMPONENT:
            text = _(
                "A component is {ratio} times all the forces together: the lines are close to an "
                "exceptional position.",
                ratio=brief(ratio, 3),
            )
            return [warning("nearly-exceptional", text)]
        return []

    def findings(self, cases: list[str]) -> list[Finding]:
        return [*self.on_line.warnings, *self.of_point_and_plane.warnings, *self.resolution_warnings()]

    def to_dict(self, case: str | None = None) -> dict[str, Any]:
        self.require_view(case)
        system = self.system
        choices = self.inputs.constructions
        origin = np.zeros(3)
        result = {
            "resultant": _plain(system.vector),
            "moment": _plain(system.about(origin)),
            "pitch": _plain(self.pitch),
            "kind": self.kind,
        }
        if self.pitch is not None:
            result["at"] = _plain(system.axis_near(origin))
        if self.on_line.cross:
            result["cross"] = _plain_cross(self.on_line.cross)
        if choices.point:
            result["null_plane_normal"] = _plain(system.about(np.array(choices.point)))
        if choices.plane:
            result["null_point"] = _plain(self.null_point)
        if self.of_point_and_plane.cross:
            result["point_and_plane_cross"] = _plain_cross(self.of_point_and_plane.cross)
        if self.resolution:
            position = self.resolution.position
            result["components"] = _plain(self.resolution.amounts)
            result["exceptional"] = position.to_json() if position else None
        return {"forces": result, **sentences(self.findings([]))}
