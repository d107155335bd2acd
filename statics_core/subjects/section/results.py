"""Everything that follows from a cross-section."""

import cmath
import math
from functools import cached_property
from typing import Any

from statics_core.base.geometry import to_pairs, to_point
from statics_core.base.numerals import brief
from statics_core.base.report import Finding, Severity, sentences
from statics_core.base.rounding import tidy_point
from statics_core.base.style import Style
from statics_core.kit.interface import Construction
from statics_core.kit.subject import Part, Solved

from .drawn import Culmann, Mohr, Nehls, Profile
from .exact import Properties
from .faults import fault_of
from .model import Section

MOHR, CENTROID, NEHLS, AREA = "mohr", "centroid", "nehls", "area"
STRIPS, AXES, ELLIPSE, KERN = "strips", "axes", "ellipse", "kern"
_PARTS = (
    Part(STRIPS, "Strips"),
    Part(MOHR, "Mohr’s funicular"),
    Part(CENTROID, "Second funicular, for the centroid"),
    Part(NEHLS, "Nehls’s outlines", shown=False),
    Part(AREA, "Culmann’s funicular for the area", shown=False),
    Part(AXES, "Principal axes"),
    Part(ELLIPSE, "Ellipse of inertia"),
    Part(KERN, "Kern"),
)


def _only(title: str, *keys: str) -> Construction:
    return Construction(title, {part.key: part.key in keys for part in _PARTS})


CONSTRUCTIONS = {
    "funicular": _only("Centroid and Mohr’s second moment", STRIPS, MOHR, CENTROID, AXES, ELLIPSE, KERN),
    "nehls": _only("Nehls’s second moment", STRIPS, NEHLS),
    "area": _only("Culmann’s area", AREA),
    "kern": _only("Axes, ellipse and kern alone", AXES, ELLIPSE, KERN),
}


class SolvedSection(Solved):
    """The result of `solve` for a section. It has no `exact` values while it is empty or has a `fault`."""

    def __init__(self, inputs: Section, _style: Style) -> None:
        self.inputs, self.choices = inputs, inputs.constructions
        self.fault = fault_of(inputs.parts) if inputs.section.outline else None
        self.exact = Properties(inputs.parts) if inputs.section.outline and not self.fault else None
        self._profiles: dict[str, Profile] = {}
        self._funiculars: dict[str, Mohr] = {}

    def profile(self, axis: str) -> Profile:
        assert self.exact is not None
        if axis not in self._profiles:
            self._profiles[axis] = Profile(self.exact, axis)
        return self._profiles[axis]

    def mohr(self, axis: str) -> Mohr:
        """The chosen pole is that of the chosen axis. One on the load line is no pole."""
        if axis not in self._funiculars:
            pole = complex(*self.choices.pole) if self.choices.pole and axis == self.choices.axis else 0j
            self._funiculars[axis] = Mohr(
                self.profile(axis),
                self.choices.strips,
                pole if abs(pole.real) > 1e-4 * max(abs(pole), 1) else None,
            )
        return self._funiculars[axis]

    def nehls(self, axis: str) -> Nehls:
        return Nehls(self.profile(axis), self.choices.strips)

    @cached_property
    def culmann(self) -> Culmann:
        assert self.exact is not None
        return Culmann(self.exact, self.choices.strips)

    @property
    def parts(self) -> tuple[Part, ...]:
        return _PARTS

    @property
    def constructions(self) -> dict[str, Construction]:
        return CONSTRUCTIONS

    def findings(self, cases: list[str]) -> list[Finding]:
        if self.fault is None:
            if (count := len(self.inputs.parts)) == 1:
                return []
            text = f"The {count} parts are taken to bend as one section, so they must be firmly connected."
            return [Finding(Severity.NOTE, text)]
        x, y = (brief(part, 6) for part in tidy_point(self.fault.at))
        return [
            Finding(
                Severity.FAULT,
                f"{self.fault.text}, at ({x}, {y}). There are no results until that is mended.",
            )
        ]

    def to_dict(self, case: str | None = None) -> dict[str, Any]:
        self.require_view(case)
        said = sentences(self.findings([]))
        if (exact := self.exact) is None:
            return {
                "section": {"fault": self.fault.text, "at": list(to_point(self.fault.at))}
                if self.fault
                else {"area": 0.0},
                **said,
            }
        greatest, least, axis = exact.principal
        result = {
            "area": exact.area,
            "centroid": list(to_point(exact.centroid)),
            "Ixx": exact.about_x,
            "Iyy": exact.about_y,
            "Ixy": exact.product,
            "principal": {"I1": greatest, "I2": least, "angle": math.degrees(cmath.phase(axis)) + 0.0},
            "radii": [math.sqrt(max(moment, 0) / exact.area) for moment in (greatest, least)],
            "kern": to_pairs(exact.kern),
            "drawn": {
                "strips": self.choices.strips,
                "area": self.culmann.area,
                "centroid": [self.mohr(axis).centroid for axis in "yx"],
                "mohr": {
                    f"I{axis}{axis}": (one := self.mohr(axis)).second_moment(one.enclosed) for axis in "xy"
                },
                "nehls": {f"I{axis}{axis}": self.nehls(axis).second_moment for axis in "xy"},
            },
        }
        return {"section": result, **said}
