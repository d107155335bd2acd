"""Everything that follows from a vault: its limits, the thrust line that is shown, and its piers."""

import math
from collections.abc import Iterable
from functools import cached_property, partial
from typing import Any

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Numbers
from statics_core.base.memo import Memo
from statics_core.base.numerals import brief
from statics_core.base.report import Finding, Severity, sentences
from statics_core.base.style import Style
from statics_core.base.text import joined
from statics_core.base.units import Units, listed
from statics_core.kit.edits import Edit
from statics_core.kit.interface import Construction
from statics_core.kit.subject import Part, Solved

from ..figures import COMMON_PARTS
from ..joints import ThrustLine
from ..limits import Limit
from ..pier.standing import Standing
from .arch import Arch, Collapse
from .model import Shown, Through, Vaulting, changed_vault
from .needed import NeededLoad
from .piers import SIDES, owner_of, piers_under, skewback

_arches: Memo[Arch] = Memo(2)
PRESSURE_LINE, EXTREMES = "pressure-line", "extremes"
_PARTS = (
    *COMMON_PARTS,
    Part(PRESSURE_LINE, "Pressure line", shown=False),
    Part(EXTREMES, "Lines of least and greatest thrust", shown=False),
)
VAULT_TITLES: dict[Shown, str] = {
    "thrust-line": "Thrust line through three points",
    "least-thrust": "Least thrust",
    "greatest-thrust": "Greatest thrust",
    "elastic-line": "Winkler’s elastic line",
    "collapse": "Collapse under a travelling load",
    "needed-load": "The load that this arch needs",
}


def _in_words(limit: Limit, rows: Iterable[int]) -> str:
    owners = [owner_of(limit, row) for row in rows]
    joints = [name for kind, name in owners if kind == "joint"]
    piers = [f"the {side} pier" for side in SIDES if f"{side}-bed" in dict(owners)]
    return " and ".join([*[listed("joint", joints, 5)] * bool(joints), *piers])


def hinges_in_words(limit: Limit) -> str:
    said = [
        f"the {face} at {_in_words(limit, rows)}"
        for face, outer in (("extrados", True), ("intrados", False))
        if (rows := [hinge.joint for hinge in limit.hinges if hinge.is_outer == outer])
    ]
    touches = [f"touches {', and '.join(said)}"] * bool(said)
    return "; it ".join([*touches, *[f"slides in {_in_words(limit, limit.sliding)}"] * bool(limit.sliding)])


def _hinges(limit: Limit) -> list[dict[str, Any]]:
    owners = (owner_of(limit, hinge.joint) for hinge in limit.hinges)
    return [
        {"joint": int(name), "face": "extrados" if hinge.is_outer else "intrados"}
        | ({} if kind == "joint" else {"pier": kind.removesuffix("-bed")})
        for hinge, (kind, name) in zip(limit.hinges, owners, strict=True)
    ]


class SolvedVault(Solved):
    """The result of `solve` for a vault."""

    def __init__(self, vaulting: Vaulting, _style: Style) -> None:
        self.vaulting, self.vault = vaulting, vaulting.vault
        vault = self.vault
        key = (
            vault.intrados,
            vault.extrados,
            (vault.unit_weight, vault.width, vault.friction, vault.fill, vault.loads, vault.piers),
        )
        self.arch = _arches.get(lambda: Arch(vault), *key)

    @property
    def stands(self) -> bool:
        return self.arch.extremes is not None

    @cached_property
    def collapse(self) -> Collapse | None:
        place = self.vault.travelling
        if place is None or not self.arch.weights.carries(place):
            return self.arch.worst
        return self.arch.collapse_at(place) if self.stands else None

    @cached_property
    def limit(self) -> Limit | None:
        """Where the line that is shown is an extreme one. Of an arch that falls it is the best there is."""
        arch, shown = self.arch, self.vault.shown
        if arch.extremes is None:
            return None if self.vault.through and shown == "thrust-line" else arch.too_much or arch.safest[1]
        if shown in ("least-thrust", "greatest-thrust"):
            limit = arch.extremes[shown == "greatest-thrust"]
            return limit if limit.is_bounded else None
        return (
            collapse.limit
            if shown == "collapse" and (collapse := self.collapse) and collapse.limit.is_bounded
            else None
        )

    @cached_property
    def led(self) -> Numbers | CannotConstruct:
        """The unknowns of the line through the three points."""
        if (through := self.vault.through) is None:
            return self.arch.usual
        try:
            return self.arch.family.through(
                [point.joint for point in through], [point.share for point in through]
            )
        except CannotConstruct as obstacle:
            return obstacle

    @cached_property
    def line(self) -> ThrustLine | None:
        family = self.arch.family
        if not self.arch.weights.total:
            return None
        if self.limit:
            return self.limit.in_ring
        if self.vault.shown == "elastic-line":
            return family.line(family.elastic(with_shortening=True))
        return family.line(self.arch.usual if isinstance(self.led, CannotConstruct) else self.led)

    @cached_property
    def needed(self) -> NeededLoad | CannotConstruct | None:
        """The load that the arch needs while that is shown, or why there is none."""
        if self.vault.shown != "needed-load" or not self.line:
            return None
        try:
            return NeededLoad(self.arch, self.vault)
        except CannotConstruct as obstacle:
            return obstacle

    @property
    def through(self) -> tuple[Through, ...]:
        """The chosen points, or else those of the line that is shown at springings and crown."""
        count, line = len(self.vault.intrados), self.line
        if self.vault.through or line is None or count < 3:
            return self.vault.through or ()
        shares = np.clip(np.nan_to_num(0.5 + line.eccentricities / line.joints.depths, nan=0.5), -10, 10)
        return tuple(
            Through(joint, round(shares.item(joint), 12)) for joint in (0, self.arch.crown, count - 1)
        )

    @cached_property
    def piers(self) -> dict[str, Standing]:
        return piers_under(self.vault, self.line) if self.line else {}

    @property
    def parts(self) -> tuple[Part, ...]:
        return _PARTS

    @property
    def constructions(self) -> dict[str, Construction]:
        def showing(shown: Shown, vaulting: Vaulting, _units: Units) -> Edit:
            return Edit("", changed_vault(vaulting, shown=shown))

        return {name: Construction(title, {}, partial(showing, name)) for name, title in VAULT_TITLES.items()}

    def findings(self, cases: list[str]) -> list[Finding]:
        arch, found = self.arch, []
        if missing := arch.weights.missing:
            found.append(
                Finding(
                    Severity.WARNING,
                    "Beside the vault, and left out: "
                    f"{listed('load', (str(index + 1) for index in missing))}.",
                )
            )
        if not arch.weights.total:
            return [*found, Finding(Severity.WARNING, "The vault has neither weight nor load.")]
        if not self.stands:
            found.append(Finding(Severity.FAILURE, f"The arch cannot stand: {self.refusal}"))
        for side, abutment in zip(SIDES, self.vault.piers, strict=True):
            if abutment and abutment.thickness < skewback(self.vault, side) * (1 - 1e-9):
                found.append(Finding(Severity.WARNING, f"The {side} pier is made as thick as its springing."))
        shows_line = self.stands and not isinstance(self.needed, NeededLoad)
        faults = {side: pier.faults for side, pier in self.piers.items() if shows_line}
        for fault in dict.fromkeys(fault for own in faults.values() for fault in own):
            first, *others = (side for side, own in faults.items() if fault in own)
            # Another thrust line may spare the pier, so this one does not condemn it.
            which = "each" if others else f"the {first}"
            found.append(Finding(Severity.WARNING, f"Under this thrust line {which} pier {fault}."))
        return found

    @property
    def refusal(self) -> str:
        if least := self.arch.too_much:
            piers = piers_under(self.vault, least.in_ring)
            falls = (f"the {side} pier {joined(pier.falls)}" for side, pier in piers.items() if pier.falls)
            return f"its piers give way under every thrust line. Under the least, {'; '.join(falls)}."
        share, limit = self.arch.safest
        if share <= 1:
            return (
                "every thrust line that fits leans on some joint by more than the friction angle of "
                f"{brief(self.vault.friction or 0.0)}°, so it slides."
            )
        if not math.isfinite(share):
            return "no thrust line presses on all its joints."
        joints = listed("joint", (str(hinge.joint) for hinge in limit.hinges), 6)
        return (
            f"no thrust line fits, and it opens at {joints}. Under these loads it would have to be "
            f"{brief(math.ceil(100 * share) / 100, 3)} times as thick."
        )

    def to_dict(self, case: str | None = None) -> dict[str, Any]:
        self.require_view(case)
        arch, line = self.arch, self.line
        result: dict[str, Any] = {
            "stands": self.stands,
            "weight": float(-arch.weights.forces.imag.sum()) + 0.0,
        }
        if line and not arch.too_much:
            result["safety_factor"] = arch.safety
        if arch.extremes and line:
            for key, thrust, limit in zip(
                ("min", "max"), arch.thrusts(arch.extremes), arch.extremes, strict=True
            ):
                result |= {
                    f"{key}_thrust": thrust,
                    f"{key}_hinges": _hinges(limit) if limit.is_bounded else [],
                }
            result["middle_third"] = arch.middle_third and arch.thrusts(arch.middle_third)
            result["elastic_thrust"], result["winkler_thrust"] = self.elastic_thrusts
            worst = arch.worst
            result["collapse"] = (
                {"at": worst.at, "load": worst.load, "hinges": _hinges(worst.limit)}
                if worst and math.isfinite(worst.load)
                else None
            )
        elif line:
            result |= {
                "cannot_stand": self.refusal,
                "opens": _hinges(arch.safest[1]) if arch.safest[0] > 1 else [],
            }
        else:
            result |= {"min_thrust": 0.0, "max_thrust": None}
        if line:
            result["thrust_line"] = {"thrust": arch.thrust(line), "joints": line.to_dict()}
        if self.piers:
            result["piers"] = {side: pier.to_dict() for side, pier in self.piers.items()}
        return {"vault": result, **sentences(self.findings([]))}

    @property
    def elastic_thrusts(self) -> list[float]:
        """From the whole strain energy, and by Winkler from bending alone."""
        family = self.arch.family
        return [self.arch.thrust(family.line(family.elastic(whole))) for whole in (True, False)]
