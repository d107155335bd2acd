"""Everything that follows from a vault: its limits, the thrust line that is shown, and its piers."""

import math
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, NamedTuple

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Numbers
from statics_core.base.memo import Memo
from statics_core.base.numerals import brief
from statics_core.base.report import Finding, failure, sentences, warning
from statics_core.base.text import N_, _, joined, ngettext, paragraph
from statics_core.kit.subject import Part, Solved

from ..figures import COMMON_PARTS
from ..joints import ThrustLine
from ..limits import LimitLine
from ..pier.reports import about_fault
from ..pier.statics import PierFault, PierStatics
from .arch import Arch, ArchCollapse
from .mechanisms import hinges_to_dict
from .model import SIDES, VaultInputs
from .piers import piers_under, springing_width

# An arch's limits are costly, and stay the same while its thrust line is dragged.
_arches: Memo[Arch] = Memo(2)

PRESSURE_LINE = "pressure-line"
EXTREMES = "extremes"
_PARTS = (
    *COMMON_PARTS,
    Part(PRESSURE_LINE, N_("Pressure line"), shown=False),
    Part(EXTREMES, N_("Lines of least and greatest thrust"), shown=False),
)
_THICKENED = {
    "left": N_("The left pier is made as thick as its springing."),
    "right": N_("The right pier is made as thick as its springing."),
}
_UNSAFE = {
    ("left",): N_("Under this thrust line the left pier is unsafe."),
    ("right",): N_("Under this thrust line the right pier is unsafe."),
    ("left", "right"): N_("Under this thrust line each pier is unsafe."),
}
_FALLS = {
    "left": N_("Even under the least thrust the left pier fails."),
    "right": N_("Even under the least thrust the right pier fails."),
}


class ChosenLine(NamedTuple):
    """The one of a vault's many thrust lines that its results describe, and the `limit` if it is at one.

    What a line does to the piers is warned of only if it `is_drawn`.
    """

    line: ThrustLine
    limit: LimitLine | None = None
    is_drawn: bool = True

    @staticmethod
    def at_limit(limit: LimitLine) -> "ChosenLine | None":
        """The line at a limit; None if the masonry sets no such limit."""
        return ChosenLine(limit.in_ring, limit) if limit.is_bounded else None


class SolvedVault(Solved):
    """The result of `solve` for a vault.

    `choose_line` picks the thrust line of a loaded vault. Where it has none, the usual one is taken.
    """

    def __init__(
        self, inputs: VaultInputs, choose_line: Callable[["SolvedVault"], ChosenLine | None]
    ) -> None:
        self.inputs = inputs
        self.vault = vault = inputs.vault
        self._choose_line = choose_line
        others = (vault.unit_weight, vault.width, vault.friction, vault.fill, vault.loads, vault.piers)
        self.arch = _arches.get(lambda: Arch(vault), vault.intrados, vault.extrados, others)

    @property
    def stands(self) -> bool:
        return self.arch.extremes is not None

    @cached_property
    def collapse(self) -> ArchCollapse | None:
        """The collapse under the travelling load, where the user has put that or else at its worst place."""
        place = self.vault.travelling
        if place is None or not self.arch.weights.carries(place):
            return self.arch.worst
        return self.arch.collapse_at(place) if self.stands else None

    @cached_property
    def led(self) -> Numbers | CannotConstruct:
        """The unknowns of the line through the user's three points, or why there is none."""
        if (points := self.vault.through) is None:
            return self.arch.default_unknowns
        try:
            return self.arch.family.through([one.joint for one in points], [one.share for one in points])
        except CannotConstruct as obstacle:
            return obstacle

    @property
    def led_line(self) -> ChosenLine:
        """The line through the user's three points or, without those, the program's own."""
        unknowns = self.arch.default_unknowns if isinstance(self.led, CannotConstruct) else self.led
        return ChosenLine(self.arch.family.line(unknowns))

    @property
    def usual_line(self) -> ChosenLine:
        """The led line of an arch that stands, and the best there is of one that falls."""
        if self.stands:
            return self.led_line
        best = self.arch.too_much_for_piers or self.arch.safest[1]
        return ChosenLine(best.in_ring, best)

    @cached_property
    def _chosen(self) -> ChosenLine | None:
        return (self._choose_line(self) or self.usual_line) if self.arch.weights.total else None

    @property
    def line(self) -> ThrustLine | None:
        """The thrust line that is shown; None if the vault has neither weight nor load."""
        return self._chosen.line if self._chosen else None

    @property
    def limit(self) -> LimitLine | None:
        """The limit that this line is at, if it is at one."""
        return self._chosen.limit if self._chosen else None

    @cached_property
    def piers(self) -> dict[str, PierStatics]:
        """The piers by their sides, under the thrust of this line."""
        return piers_under(self.vault, self.line) if self.line else {}

    @property
    def parts(self) -> tuple[Part, ...]:
        return _PARTS

    def findings(self, cases: list[str]) -> list[Finding]:
        found = []
        if missing := [str(index + 1) for index in self.arch.weights.missing]:
            text = ngettext(
                "Load {loads} lies beside the vault, and is left out.",
                "Loads {loads} lie beside the vault, and are left out.",
                len(missing),
                loads=joined(missing),
            )
            found.append(warning("load-beside", text))
        if self._chosen is None:
            return [*found, warning("unloaded", _("The vault has neither weight nor load."))]
        if not self.stands:
            found.append(failure("cannot-stand", paragraph(_("The arch cannot stand."), self.refusal)))
        for side, abutment in zip(SIDES, self.vault.piers, strict=True):
            if abutment and abutment.thickness < springing_width(self.vault, side) * (1 - 1e-9):
                found.append(warning("pier-thickened", _THICKENED[side]()))
        if self.stands and self._chosen.is_drawn:
            found += self._pier_warnings()
        return found

    def _pier_warnings(self) -> Iterator[Finding]:
        """Warn of piers that fall or are overloaded. Another thrust line may spare them, so none fails."""
        sides: dict[PierFault, tuple[str, ...]] = {}
        for side, pier in self.piers.items():
            for fault in (*pier.falls, *pier.overloads):
                sides[fault] = (*sides.get(fault, ()), side)
        for fault, which in sides.items():
            yield warning(f"pier-{fault.key}", paragraph(_UNSAFE[which](), about_fault(fault)))

    @property
    def refusal(self) -> str:
        """Why an arch that cannot stand does not."""
        if least := self.arch.too_much_for_piers:
            piers = piers_under(self.vault, least.in_ring)
            falls = (
                paragraph(_FALLS[side](), *map(about_fault, pier.falls))
                for side, pier in piers.items()
                if pier.falls
            )
            return paragraph(_("Its piers give way under every thrust line."), *falls)
        share, limit = self.arch.safest
        if share <= 1:
            return _(
                "Every thrust line that fits leans on some joint by more than the friction angle of "
                "{angle}°, so it slides.",
                angle=float(self.vault.friction or 0.0),
            )
        if not math.isfinite(share):
            return _("No thrust line presses on all its joints.")
        opens = ngettext(
            "No thrust line fits, and the arch opens at joint {joints}.",
            "No thrust line fits, and the arch opens at joints {joints}.",
            len(limit.hinges),
            joints=joined((str(hinge.joint) for hinge in limit.hinges), 6),
        )
        factor = brief(math.ceil(100 * share) / 100, 3)
        return paragraph(
            opens, _("Under these loads it would have to be {factor} times as thick.", factor=factor)
        )

    def to_dict(self, case: str | None = None) -> dict[str, Any]:
        self.require_view(case)
        arch = self.arch
        result: dict[str, Any] = {
            "stands": self.stands,
            "weight": float(-arch.weights.forces.imag.sum()) + 0.0,
        }
        if line := self.line:
            result |= self._limits_to_dict()
            result["thrust_line"] = {"thrust": arch.thrust(line), "joints": line.to_dict()}
        else:
            result |= {"min_thrust": 0.0, "max_thrust": None}
        if self.piers:
            result["piers"] = {side: pier.to_dict() for side, pier in self.piers.items()}
        return {"vault": result, **sentences(self.findings([]))}

    def _limits_to_dict(self) -> dict[str, Any]:
        arch = self.arch
        result: dict[str, Any] = {} if arch.too_much_for_piers else {"safety_factor": arch.safety}
        if arch.extremes is None:
            share, limit = arch.safest
            return result | {
                "cannot_stand": self.refusal,
                "opens": hinges_to_dict(limit) if share > 1 else [],
            }
        for key, thrust, limit in zip(
            ("min", "max"), arch.thrusts(arch.extremes), arch.extremes, strict=True
        ):
            result[f"{key}_thrust"] = thrust
            result[f"{key}_hinges"] = hinges_to_dict(limit) if limit.is_bounded else []
        result["middle_third"] = arch.middle_third and arch.thrusts(arch.middle_third)
        result["elastic_thrust"], result["winkler_thrust"] = arch.elastic_thrusts
        result["collapse"] = None
        if (worst := arch.worst) and math.isfinite(worst.load):
            result["collapse"] = {"at": worst.at, "load": worst.load, "hinges": hinges_to_dict(worst.limit)}
        return result
