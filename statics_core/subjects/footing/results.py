"""What follows from a footing: whether it stands, and the answer of each method that has its data."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Numbers, to_pairs, to_point
from statics_core.base.numerals import brief, percent
from statics_core.base.report import Finding, failure, sentences, warning
from statics_core.base.style import Style
from statics_core.base.text import N_, Message, _, joined, ngettext, paragraph
from statics_core.kit.subject import Part, Solved

from .answer import BeamAnswer, centres_of
from .bedding import bedded, half_space, matching_bed_modulus
from .loading import FootingLoads
from .model import FootingInputs, Method
from .rigid import CORNER_NAMES, ROUNDING, PlanePressure, overturns, plane_pressure, reach
from .straight_line import straight_line

METHOD_NAMES: dict[Method, Message] = {
    "straight-line": N_("Straight line"),
    "springs": N_("Spring bed"),
    "ohde": N_("Ohde"),
}
# The parts of the figures.
OTHERS = "other-methods"
RAYS = "rays"
CONTOURS = "contours"


class SolvedFooting(Solved):
    """The result of `solve` for a footing.

    `rigid` is None if the footing lifts off or overturns. `refusals` say why a method that has its data is
    not among the `answers`.
    """

    def __init__(self, inputs: FootingInputs, _style: Style) -> None:
        self.inputs = inputs
        self.footing = footing = inputs.footing
        self.loading = loading = FootingLoads(footing)
        self.sides = complex(footing.length, footing.width)
        self.rigid: PlanePressure | None = None
        self.answers: dict[Method, BeamAnswer] = {}
        self.refusals: dict[Method, str] = {}
        soil = half_space(footing, footing.soil_modulus) if footing.soil_modulus else None
        self.bed_modulus = footing.bed_modulus or (None if soil is None else matching_bed_modulus(soil))
        if (eccentricity := loading.eccentricity) is None or overturns(self.sides, eccentricity):
            return
        self.rigid = plane_pressure(self.sides, loading.weight, eccentricity)
        self.answers["straight-line"] = straight_line(footing, loading, eccentricity.real)
        if self._sinks:
            return
        if self.bed_modulus:
            self._solve_on("springs", np.eye(footing.panels) / self.bed_modulus, eccentricity.real)
        if soil is not None:
            self._solve_on("ohde", soil, eccentricity.real)

    def _solve_on(self, method: Method, soil: Numbers, eccentricity: float) -> None:
        try:
            self.answers[method] = bedded(self.footing, self.loading, eccentricity, soil)
        except CannotConstruct as error:
            self.refusals[method] = str(error)

    @property
    def _least_usage(self) -> float:
        """The share of the limit that even pressure takes, on the largest rectangle round the resultant."""
        if self.rigid is None or self.footing.limit is None:
            return 0.0
        shares = reach(self.sides, self.rigid.eccentricity)
        area = self.sides.real * (1 - shares.real) * self.sides.imag * (1 - shares.imag)
        return self.loading.weight / (area * self.footing.limit)

    @property
    def _sinks(self) -> bool:
        return self._least_usage > 1 + ROUNDING

    def _about_excess(self) -> str:
        """Say where the plane pressure exceeds the limit; nothing if it does not."""
        rigid = self.rigid
        limit = self.footing.limit
        if rigid is None or limit is None or rigid.greatest <= limit * (1 + ROUNDING):
            return ""
        corners = [
            name
            for name, pressure in zip(CORNER_NAMES, rigid.corner_pressures, strict=True)
            if pressure >= rigid.greatest * (1 - ROUNDING)
        ]
        return ngettext(
            "The straight-line pressure at corner {corners} is {usage} of the limit.",
            "The straight-line pressure at corners {corners} is {usage} of the limit.",
            len(corners),
            corners=joined(corners),
            usage=percent(rigid.greatest / limit),
        )

    def _about_overturning(self, eccentricity: complex) -> str:
        shares = reach(self.sides, eccentricity)
        if shares.real >= shares.imag:
            return paragraph(
                _("The footing overturns about its right end.")
                if eccentricity.real > 0
                else _("The footing overturns about its left end."),
                _(
                    "The resultant lies {along} of the length from the middle, and the base ends at {half}.",
                    along=brief(shares.real / 2, 3),
                    half=0.5,
                ),
            )
        return paragraph(
            _("The footing overturns about its far side.")
            if eccentricity.imag > 0
            else _("The footing overturns about its near side."),
            _(
                "The resultant lies {across} of the width from the middle, and the base ends at {half}.",
                across=brief(shares.imag / 2, 3),
                half=0.5,
            ),
        )

    @cached_property
    def failure(self) -> Finding | None:
        """Why the footing cannot carry its loads; None if it can."""
        if not self.loading.is_loaded:
            return None
        if (eccentricity := self.loading.eccentricity) is None:
            text = _("The footing cannot stand: its loads do not press it down, and the soil cannot pull.")
            return failure("not-pressed", text)
        if self.rigid is None:
            return failure("overturns", self._about_overturning(eccentricity))
        if self._sinks:
            text = _(
                "The footing sinks in: with the load spread evenly round its resultant, the pressure is "
                "still {usage} of the limit.",
                usage=percent(self._least_usage),
            )
            return failure("sinks", text)
        if self.footing.stiffness is None and (excess := self._about_excess()):
            return failure("overloaded", paragraph(_("The soil is overloaded."), excess))
        return None

    @property
    def parts(self) -> tuple[Part, ...]:
        if self.footing.shows_plan:
            return (Part(CONTOURS, N_("Lines of equal pressure")),)
        return Part(OTHERS, N_("The other methods")), Part(RAYS, N_("Rays"))

    def findings(self, cases: list[str]) -> list[Finding]:
        found = [self.failure] if self.failure else []
        if not self.loading.is_loaded:
            found.append(warning("unloaded", _("The footing has neither weight nor load.")))
        if not self.failure and (excess := self._about_excess()):
            text = paragraph(excess, _("The footing stands only because the soil yields there."))
            found.append(warning("relies-on-yielding", text))
        if self.rigid and self.rigid.plane(np.zeros(1, dtype=complex))[0] < -ROUNDING * self.rigid.greatest:
            found.append(warning("gapes-beyond-middle", _("The base lifts off the soil beyond its middle.")))
        return [*found, *self._about_stray_loads(), *self._about_refusals()]

    def _about_stray_loads(self) -> Iterator[Finding]:
        if names := self.loading.on_brackets:
            text = ngettext(
                "Load {loads} lies beyond the footing, and is taken to hang on a bracket.",
                "Loads {loads} lie beyond the footing, and are taken to hang on brackets.",
                len(names),
                loads=joined(names),
            )
            yield warning("on-bracket", text)
        if names := self.loading.cut_short:
            text = ngettext(
                "Line load {loads} reaches beyond the footing. Only the part on the footing counts.",
                "Line loads {loads} reach beyond the footing. Only the parts on the footing count.",
                len(names),
                loads=joined(names),
            )
            yield warning("cut-short", text)

    def _about_refusals(self) -> Iterator[Finding]:
        """One warning for each reason, with all the methods that it stops."""
        for reason in dict.fromkeys(self.refusals.values()):
            names = [str(METHOD_NAMES[method]) for method, own in self.refusals.items() if own == reason]
            text = ngettext(
                "This method gives no answer: {methods}.",
                "These methods give no answer: {methods}.",
                len(names),
                methods=joined(names),
            )
            yield warning("no-answer", paragraph(text, reason))

    def to_dict(self, case: str | None = None) -> dict[str, Any]:
        self.require_view(case)
        eccentricity = self.loading.eccentricity
        result: dict[str, Any] = {
            "stands": not self.failure,
            "load": self.loading.weight,
            "eccentricity": None if eccentricity is None else list(to_point(eccentricity)),
        }
        if self.failure:
            result["cannot_carry"] = str(self.failure.text)
        if rigid := self.rigid:
            result["rigid"] = {
                "in_kern": rigid.in_kern,
                "corner_pressures": rigid.corner_pressures.tolist(),
                "contact_share": rigid.contact_share,
                "neutral_line": to_pairs(rigid.neutral_line) or None,
            }
            result["x"] = (self.footing.left + centres_of(self.footing)).tolist()
        result |= {method.replace("-", "_"): answer.to_dict() for method, answer in self.answers.items()}
        if "springs" in result:
            result["springs"]["bed_modulus"] = self.bed_modulus
        return {"footing": result, **sentences(self.findings([]))}
