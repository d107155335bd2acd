"""Everything that follows from a cross-section."""

import cmath
import math
from functools import cached_property
from typing import Any

from statics_core.base.geometry import to_pairs, to_point
from statics_core.base.numerals import brief, coordinates
from statics_core.base.report import Finding, fault, note, sentences
from statics_core.base.rounding import tidy_point
from statics_core.base.style import Style
from statics_core.base.text import N_, _, ngettext, paragraph
from statics_core.kit.subject import Part, Solved

from .drawn import CulmannArea, MohrFunicular, NehlsFigures, WidthProfile
from .exact import SectionProperties
from .faults import fault_of
from .model import SectionInputs

# The parts of the figures.
STRIPS = "strips"
MOHR = "mohr"
CENTROID = "centroid"
NEHLS = "nehls"
AREA = "area"
AXES = "axes"
ELLIPSE = "ellipse"
KERN = "kern"
FIGURE_PARTS = (
    Part(STRIPS, N_("Strips")),
    Part(MOHR, N_("Mohr’s funicular")),
    Part(CENTROID, N_("Second funicular, for the centroid")),
    Part(NEHLS, N_("Nehls’s outlines"), shown=False),
    Part(AREA, N_("Culmann’s funicular for the area"), shown=False),
    Part(AXES, N_("Principal axes")),
    Part(ELLIPSE, N_("Ellipse of inertia")),
    Part(KERN, N_("Kern")),
)
# A pole that is nearer to the load line than this share of the area lies on it.
_ON_LOAD_LINE = 1e-4


class SolvedSection(Solved):
    """The result of `solve` for a section. It has no `exact` values while it is empty or has a `fault`."""

    def __init__(self, inputs: SectionInputs, _style: Style) -> None:
        self.inputs = inputs
        self.choices = inputs.constructions
        self.fault = fault_of(inputs.parts) if inputs.section.outline else None
        self.exact = SectionProperties(inputs.parts) if inputs.section.outline and not self.fault else None
        self._profiles: dict[str, WidthProfile] = {}
        self._funiculars: dict[str, MohrFunicular] = {}

    def profile(self, axis: str) -> WidthProfile:
        """The section's widths parallel to this axis."""
        assert self.exact is not None
        if axis not in self._profiles:
            self._profiles[axis] = WidthProfile(self.exact, axis)
        return self._profiles[axis]

    def mohr(self, axis: str) -> MohrFunicular:
        """The funicular of the strips parallel to this axis. The user's pole is for the chosen axis only."""
        if axis not in self._funiculars:
            pole = complex(*self.choices.pole) if self.choices.pole and axis == self.choices.axis else 0j
            is_usable = abs(pole.real) > _ON_LOAD_LINE * max(abs(pole), 1)
            self._funiculars[axis] = MohrFunicular(
                self.profile(axis), self.choices.strips, pole if is_usable else None
            )
        return self._funiculars[axis]

    def nehls(self, axis: str) -> NehlsFigures:
        return NehlsFigures(self.profile(axis), self.choices.strips)

    @cached_property
    def culmann(self) -> CulmannArea:
        assert self.exact is not None
        return CulmannArea(self.exact, self.choices.strips)

    @property
    def parts(self) -> tuple[Part, ...]:
        return FIGURE_PARTS

    def findings(self, cases: list[str]) -> list[Finding]:
        if self.fault:
            point = coordinates(*(brief(value, 6) for value in tidy_point(self.fault.at)))
            where = _("The place is {point}. There are no results until that is mended.", point=point)
            return [fault(self.fault.key, paragraph(self.fault.text, where))]
        if (count := len(self.inputs.parts)) == 1:
            return []
        text = ngettext(
            "The {count} part is taken to bend as one section, so it must be firmly connected.",
            "The {count} parts are taken to bend as one section, so they must be firmly connected.",
            count,
        )
        return [note("several-parts", text)]

    def to_dict(self, case: str | None = None) -> dict[str, Any]:
        self.require_view(case)
        said = sentences(self.findings([]))
        if (exact := self.exact) is None:
            return {
                "section": {"fault": str(self.fault.text), "at": list(to_point(self.fault.at))}
                if self.fault
                else {"area": 0.0},
                **said,
            }
        greatest, least, axis = exact.principal
        result = {
            "area": exact.area,
            "centroid": list(to_point(exact.centroid)),
            "Ixx": exact.about_x,  # untranslated
            "Iyy": exact.about_y,  # untranslated
            "Ixy": exact.product,  # untranslated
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
