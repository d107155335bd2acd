"""A sketch check of the bars: stress, and Euler buckling over the bar's length.

It follows no design code, and has no safety factors.
"""

from collections.abc import Iterator

import numpy as np

from statics_core.base.geometry import Flags, Names, Numbers
from statics_core.base.numerals import percent
from statics_core.base.text import joined, ngettext

from .truss import Sections


def euler_loads(sections: Sections, lengths: Numbers) -> Numbers:
    """The load under which each member would buckle between pins. NaN where E or I is not given."""
    return np.pi**2 * sections.modulus * sections.second_moment / lengths**2


def overload_warnings(case: str, utilisation: Numbers, names: Names) -> list[str]:
    """Warn of the bars whose utilisation is over 100 % in a load case."""
    if not (overloaded := utilisation > 1).any():
        return []
    warning = ngettext(
        "In {case} the sketch check is over 100 % in bar {bars}, up to {most}.",
        "In {case} the sketch check is over 100 % in bars {bars}, up to {most}.",
        int(overloaded.sum()),
        case=case,
        bars=joined(names[overloaded]),
        most=percent(np.nanmax(utilisation)),
    )
    return [warning]


class BarChecks:
    """The stress, the Euler load and the utilisation of each bar in one load case.

    They are NaN wherever the section or the material lacks what is needed, and for `beams`.
    """

    def __init__(
        self, sections: Sections, lengths: Numbers, forces: Numbers, beams: Flags | bool = False
    ) -> None:
        self._forces = forces
        self.stress: Numbers = np.where(beams, np.nan, forces / sections.area)
        self.euler_load: Numbers = np.where(beams, np.nan, euler_loads(sections, lengths))
        of_strength = np.abs(self.stress) / sections.strength
        of_buckling = np.maximum(-forces, 0.0) / self.euler_load
        self.utilisation: Numbers = np.where(np.isnan(of_strength), np.nan, np.fmax(of_strength, of_buckling))
        self._buckling_unknown: Flags = (forces < 0) & np.isnan(of_buckling) & ~np.isnan(of_strength)

    def members(self, names: Names) -> dict[str, dict[str, float]]:
        """Each bar's force and checks, as they stand in a result's JSON."""
        members = {name: {"N": force} for name, force in zip(names, self._forces.tolist(), strict=True)}
        for key in ("stress", "euler_load", "utilisation"):
            values = getattr(self, key)
            for bar in np.flatnonzero(~np.isnan(values)).tolist():
                members[names[bar]][key] = float(values[bar])
        return members

    def buckling_warnings(self, case: str, names: Names) -> Iterator[str]:
        """Warn of the compressed bars whose buckling cannot be checked."""
        if self._buckling_unknown.any():
            yield ngettext(
                "In {case} the sketch check leaves out the buckling of bar {bars}, which lacks E or I.",
                "In {case} the sketch check leaves out the buckling of bars {bars}, which lack E or I.",
                int(self._buckling_unknown.sum()),
                case=case,
                bars=joined(names[self._buckling_unknown]),
            )
