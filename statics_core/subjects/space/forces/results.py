"""Everything that follows from a system of forces in space."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.numerals import brief
from statics_core.base.report import Finding, Severity, sentences
from statics_core.base.rounding import round_down
from statics_core.base.screws import ALIKE, Screw, as_spots, length, spread, tidy_spot
from statics_core.base.style import Style
from statics_core.base.units import Units
from statics_core.kit.edits import Edit
from statics_core.kit.interface import Construction
from statics_core.kit.spatial import VIEW_PARTS
from statics_core.kit.subject import Part, Solved

from .model import TITLES, SpaceForces, choosing
from .null_system import Cross, cross_of_point_and_plane, cross_on_line, null_point
from .resolving import Resolution

_DWARFING = 20


def _plain(vector: Any) -> Any:
    return None if vector is None else (np.asarray(vector) + 0.0).tolist()


class Reduction(Solved):
    """The result of `solve` for forces in space. `obstacles` says why a construction cannot be drawn."""

    def __init__(self, inputs: SpaceForces, _style: Style) -> None:
        self.inputs, choices = inputs, inputs.constructions
        self.points, self.forces = (
            as_spots([getattr(one, key) for one in inputs.forces]) for key in ("at", "force")
        )
        self.system, self.size = Screw.of_forces(self.points, self.forces), spread(self.points)[1]
        self.scale, self.obstacles = float(length(self.forces).sum()), dict[str, str]()
        self.pitch = self.system.pitch
        if self.pitch is None:
            self.kind = "couple" if self.system.moment.any() else "equilibrium"
        else:
            self.pitch *= abs(self.pitch) > ALIKE * self.size
            self.kind = "wrench" if self.pitch else "force"
        self.cross = self.point_cross = self.resolution = None
        if choices.cross:
            self.cross = self._attempt(
                "force-cross", partial(cross_on_line, self.system, as_spots(choices.cross), self.size)
            )
        if choices.point and choices.plane:
            given = np.array(choices.point), as_spots(choices.plane)
            self.point_cross = self._attempt(
                "null-system", partial(cross_of_point_and_plane, self.system, *given, self.size)
            )
        self.null_point = null_point(self.system, as_spots(choices.plane)) if choices.plane else None
        if choices.along:
            self.resolution = Resolution(self.system, np.array(choices.along, dtype=float), self.scale)

    def _attempt(self, construction: str, make: Callable[[], Cross]) -> Cross | None:
        try:
            return make() if self.kind != "equilibrium" else None
        except CannotConstruct as obstacle:
            self.obstacles[construction] = f"No force cross: {obstacle}."
            return None

    @property
    def parts(self) -> tuple[Part, ...]:
        return VIEW_PARTS

    @property
    def constructions(self) -> dict[str, Construction]:
        return {name: Construction(title, {}, partial(self.showing, name)) for name, title in TITLES.items()}

    def showing(self, name: str, inputs: SpaceForces, _units: Units) -> Edit:
        """With any choice that the construction still lacks."""
        choices, step = inputs.constructions, round_down(self.size / 10)

        def near(*shares: float) -> tuple[float, float, float]:
            return tidy_spot(np.round((self.system.at + self.size * np.array(shares)) / step) * step)

        corners = near(-0.6, -0.5, -0.5), near(0.6, -0.5, -0.5), near(0, 0.7, -0.5)
        lacking: dict[str, Any] = {}
        if name == "force-cross":
            lacking = {"cross": choices.cross or (near(0.5, -0.3, -0.4), near(0.4, 0.3, 0.5))}
        elif name == "null-system":
            lacking = {"point": choices.point or near(-0.3, -0.2, 0.5), "plane": choices.plane or corners}
        elif name == "components" and not choices.along:
            tops = near(-0.2, -0.2, 0.3), near(0.2, -0.2, 0.3), near(0, 0.3, 0.3)
            lacking = {
                "along": tuple((tops[index], corners[index - back]) for index in range(3) for back in (0, 1))
            }
        return Edit("", choosing(inputs, shown=name, **lacking))

    def about_resolution(self) -> list[Finding]:
        if (resolution := self.resolution) is None:
            return []
        said, count = [], len(resolution.lines)
        if resolution.is_exceptional:
            outcome = (
                "They cannot take this system."
                if resolution.amounts is None
                else "They take this system all the same, in many ways; the least forces are shown."
            )
            said.append(f"Exceptional position: {resolution.position}. {outcome}")
        elif resolution.amounts is None:
            meets = count > 1 and resolution.meeting_point(list(range(count))) is not None
            cause = (
                "The lines meet in one point, and take only forces through it"
                if meets
                else "These lines cannot take the system"
            )
            said.append(f"{cause}. Six lines take any system; press B to add one.")
        elif (ratio := np.abs(resolution.amounts).max() / (self.scale or 1.0)) > _DWARFING:
            said.append(
                f"A component is {brief(ratio, 3)} times all the forces together: the lines are close "
                "to an exceptional position."
            )
        return [Finding(Severity.WARNING, text) for text in said]

    def findings(self, cases: list[str]) -> list[Finding]:
        return [
            *(Finding(Severity.WARNING, text) for text in self.obstacles.values()),
            *self.about_resolution(),
        ]

    def _cross(self, cross: Cross) -> dict[str, Any]:
        second, first = cross.second, {"force": _plain(cross.first), "at": _plain(cross.through)}
        if not second.vector.any():
            return {"first": first, "second": {"couple": _plain(second.moment)}}
        return {
            "first": first,
            "second": {"force": _plain(second.vector), "at": _plain(second.axis_near(np.zeros(3)))},
            "volume": cross.volume,
        }

    def to_dict(self, case: str | None = None) -> dict[str, Any]:
        self.require_view(case)
        system, choices, origin = self.system, self.inputs.constructions, np.zeros(3)
        result = {
            "resultant": _plain(system.vector),
            "moment": _plain(system.about(origin)),
            "pitch": _plain(self.pitch),
            "kind": self.kind,
        }
        if self.pitch is not None:
            result["at"] = _plain(system.axis_near(origin))
        if self.cross:
            result["cross"] = self._cross(self.cross)
        if choices.point:
            result["null_plane_normal"] = _plain(system.about(np.array(choices.point)))
        if choices.plane:
            result["null_point"] = _plain(self.null_point)
        if self.point_cross:
            result["point_and_plane_cross"] = self._cross(self.point_cross)
        if self.resolution:
            result |= {
                "components": _plain(self.resolution.amounts),
                "exceptional": self.resolution.position or None,
            }
        return {"forces": result, **sentences(self.findings([]))}
