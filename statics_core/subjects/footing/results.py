"""What follows from a footing: whether it stands, and the answer of each method that has its data."""

from functools import cached_property, partial
from typing import Any

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import to_pairs, to_point
from statics_core.base.numerals import brief, percent
from statics_core.base.report import Finding, Severity, sentences
from statics_core.base.style import Style
from statics_core.base.text import joined
from statics_core.base.units import Units, listed
from statics_core.kit.edits import Edit
from statics_core.kit.interface import Construction
from statics_core.kit.subject import Part, Solved

from .answer import Answer, centres_of
from .bedding import bedded, half_space, matching_bed_modulus
from .loading import Loading
from .model import Founded, Method, Shown, changed_footing
from .rigid import CORNER_NAMES, PlanePressure, overturns, plane_pressure, reach
from .straight_line import straight_line

TITLES: dict[Shown, str] = {
    "kern": "Rigid footing and its kern",
    "straight-line": "Straight-line pressure",
    "springs": "Beam on a spring bed",
    "ohde": "Beam on the half-space, by Ohde",
    "bending-line": "Bending line from elastic weights",
}
METHODS: dict[Method, str] = {"straight-line": "Straight line", "springs": "Spring bed", "ohde": "Ohde"}
OTHERS, RAYS, CONTOURS = "other-methods", "rays", "contours"


class SolvedFooting(Solved):
    """The result of `solve` for a footing. `refusals` say why a method that has its data gives no answer."""

    def __init__(self, founded: Founded, _style: Style) -> None:
        self.founded, self.footing = founded, founded.footing
        footing, loading = self.footing, Loading(self.footing)
        self.loading, self.sides = loading, complex(footing.length, footing.width)
        self.rigid: PlanePressure | None = None
        self.answers: dict[Method, Answer] = {}
        self.refusals: dict[Method, str] = {}
        soil = half_space(footing, footing.soil_modulus) if footing.soil_modulus else None
        self.bed_modulus = footing.bed_modulus or (None if soil is None else matching_bed_modulus(soil))
        if (eccentricity := loading.eccentricity) is None or overturns(self.sides, eccentricity):
            return
        self.rigid = plane_pressure(self.sides, loading.weight, eccentricity)
        self.answers["straight-line"] = straight_line(footing, loading, eccentricity.real)
        springs = np.eye(footing.panels) / self.bed_modulus if self.bed_modulus else None
        methods: tuple[Method, Method] = "springs", "ohde"
        for method, ground in zip(methods, (springs, soil), strict=True):
            if ground is not None and not self._sinks:
                try:
                    self.answers[method] = bedded(footing, loading, eccentricity.real, ground)
                except CannotConstruct as error:
                    self.refusals[method] = str(error)

    @property
    def _least_usage(self) -> float:
        """Of the limit, by even pressure on the largest rectangle that is centred on the resultant."""
        if self.rigid is None or self.footing.limit is None:
            return 0.0
        shares = reach(self.sides, self.rigid.eccentricity)
        area = self.sides.real * (1 - shares.real) * self.sides.imag * (1 - shares.imag)
        return self.loading.weight / (area * self.footing.limit)

    @property
    def _sinks(self) -> bool:
        return self._least_usage > 1 + 1e-9

    @property
    def _excess(self) -> str:
        """Said if the plane pressure exceeds the limit."""
        rigid, limit = self.rigid, self.footing.limit
        if rigid is None or limit is None or rigid.greatest <= limit * (1 + 1e-9):
            return ""
        corners = [
            name
            for name, pressure in zip(CORNER_NAMES, rigid.corner_pressures, strict=True)
            if pressure >= rigid.greatest * (1 - 1e-9)
        ]
        return f"at {listed('corner', corners)} is {percent(rigid.greatest / limit)} of the limit"

    @cached_property
    def failure(self) -> str:
        """Why the footing cannot carry its loads; empty if it can."""
        eccentricity = self.loading.eccentricity
        if not self.loading.is_loaded:
            return ""
        if eccentricity is None:
            return "The footing cannot stand: its loads do not press it on the ground, which cannot pull."
        if self.rigid is None:
            shares = reach(self.sides, eccentricity)
            edge, side, share = (
                ("right end" if eccentricity.real > 0 else "left end", "length", shares.real)
                if shares.real >= shares.imag
                else ("far side" if eccentricity.imag > 0 else "near side", "width", shares.imag)
            )
            return (
                f"The footing overturns about its {edge}: the resultant lies {brief(share / 2, 3)} of the "
                f"{side} from the middle, and the base ends at 0.5."
            )
        if self._sinks:
            return (
                "The footing sinks in: with the load spread evenly round its resultant, the pressure is "
                f"still {percent(self._least_usage)} of the limit."
            )
        if self._excess and self.footing.stiffness is None:
            return f"The ground is overloaded: the pressure {self._excess}."
        return ""

    @property
    def parts(self) -> tuple[Part, ...]:
        if self.footing.construction == "kern":
            return (Part(CONTOURS, "Lines of equal pressure"),)
        return Part(OTHERS, "The other methods"), Part(RAYS, "Rays")

    @property
    def constructions(self) -> dict[str, Construction]:
        def showing(shown: Shown, founded: Founded, _units: Units) -> Edit:
            is_shown = founded.footing.construction == shown
            return Edit("", founded if is_shown else changed_footing(founded.footing, shown=shown))

        return {name: Construction(title, {}, partial(showing, name)) for name, title in TITLES.items()}

    def findings(self, cases: list[str]) -> list[Finding]:
        loading, warnings = self.loading, []
        if not loading.is_loaded:
            warnings.append("The footing has neither weight nor load.")
        if self._excess and not self.failure:
            warnings.append(
                f"The straight-line pressure {self._excess}; the footing relies on yielding soil."
            )
        if self.rigid and self.rigid.plane(np.zeros(1, dtype=complex))[0] < -1e-9 * self.rigid.greatest:
            warnings.append("The joint gapes beyond the middle of the base.")
        if loading.on_brackets:
            warnings.append(
                f"Beyond the footing, and taken to hang on a bracket: {listed('load', loading.on_brackets)}."
            )
        if loading.cut_short:
            warnings.append(
                f"Only what lies on the footing counts of {listed('line load', loading.cut_short)}."
            )
        for reason in dict.fromkeys(self.refusals.values()):
            methods = [METHODS[method] for method, own in self.refusals.items() if own == reason]
            warnings.append(f"{joined(methods)}: {reason}.")
        failures = [Finding(Severity.FAILURE, self.failure)] * bool(self.failure)
        return [*failures, *(Finding(Severity.WARNING, text) for text in warnings)]

    def to_dict(self, case: str | None = None) -> dict[str, Any]:
        self.require_view(case)
        footing, eccentricity = self.footing, self.loading.eccentricity
        result: dict[str, Any] = {
            "stands": not self.failure,
            "load": self.loading.weight,
            "eccentricity": None if eccentricity is None else list(to_point(eccentricity)),
        }
        if self.failure:
            result["cannot_carry"] = self.failure
        if rigid := self.rigid:
            result["rigid"] = {
                "in_kern": rigid.in_kern,
                "corner_pressures": rigid.corner_pressures.tolist(),
                "contact_share": rigid.contact_share,
                "neutral_line": to_pairs(rigid.neutral_line) or None,
            }
            result["x"] = (footing.left + centres_of(footing)).tolist()
        result |= {method.replace("-", "_"): answer.to_dict() for method, answer in self.answers.items()}
        if "springs" in result:
            result["springs"]["bed_modulus"] = self.bed_modulus
        return {"footing": result, **sentences(self.findings([]))}
