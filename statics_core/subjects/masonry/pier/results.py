"""What follows from a pier."""

from collections.abc import Iterator
from typing import Any

from statics_core.base.report import Finding, failure, note, sentences, warning
from statics_core.base.style import Style
from statics_core.base.text import _, joined, ngettext, paragraph
from statics_core.kit.subject import Part, Solved

from ..figures import COMMON_PARTS
from .model import PierInputs
from .reports import about_fault
from .statics import PierStatics


class SolvedPier(Solved):
    """The result of `solve` for a pier."""

    def __init__(self, inputs: PierInputs, _style: Style) -> None:
        self.inputs = inputs
        self.pier = inputs.pier
        self.statics = PierStatics(inputs.pier)

    @property
    def parts(self) -> tuple[Part, ...]:
        return COMMON_PARTS

    def findings(self, cases: list[str]) -> list[Finding]:
        return [*self._troubles(), *self._assumptions()]

    def _troubles(self) -> Iterator[Finding]:
        statics = self.statics
        if falls := statics.falls:
            yield failure("cannot-stand", paragraph(_("The pier cannot stand."), *map(about_fault, falls)))
        for fault in statics.overloads:
            yield warning(fault.key, paragraph(_("The pier is overloaded."), about_fault(fault)))
        if strays := statics.stray_loads:
            text = ngettext(
                "Load {loads} lies outside the pier, and is taken to hang on a bracket.",
                "Loads {loads} lie outside the pier, and are taken to hang on brackets.",
                len(strays),
                loads=joined(strays),
            )
            yield warning("load-outside", text)
        if any(stratum.floats for stratum in statics.strata):
            text = _("The earth is lighter than the water, so it is taken to weigh nothing under it.")
            yield warning("earth-floats", text)

    def _assumptions(self) -> Iterator[Finding]:
        """Say how earth and water are taken, and what the results leave out."""
        statics = self.statics
        acting = [stratum for stratum in statics.strata if stratum.backfill.level > statics.foot]
        if statics.stands_in_water:
            text = _("Uplift under the base and in the joints is left out. It would make the wall less safe.")
            yield note("no-uplift", text)
        submerged = [stratum for stratum in acting if stratum.is_submerged]
        if any(stratum.backfill.saturated_weight is None for stratum in submerged):
            text = _(
                "Under water the earth weighs its own weight less the water’s, as no wet (saturated) weight "
                "is given."
            )
            yield note("buoyancy", text)
        elif submerged:
            yield note(
                "buoyancy", _("Under water the earth weighs its wet (saturated) weight less the water’s.")
            )
        if any(stratum.bottom > statics.foot for stratum in acting):
            text = _(
                "Two earths or two liquids on one side are layers: the upper ends where the lower begins."
            )
            yield note("layers", text)
        if any(stratum.backfill.is_earth for stratum in acting):
            text = _(
                "The earth’s pressure is active. Wall friction, cohesion and passive pressure are left out."
            )
            yield note("active-pressure", text)

    def to_dict(self, case: str | None = None) -> dict[str, Any]:
        self.require_view(case)
        return {"pier": self.statics.to_dict(), **sentences(self.findings([]))}
