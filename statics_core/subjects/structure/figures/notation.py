"""How the numbers of one load case are written, the same in figures, tables and sentences."""

from dataclasses import dataclass

import numpy as np

from ....geometry import Flags, Numbers, angle_of
from ....style import Style
from ....units import Units, brief, decimals_for, fixed, signed
from ..case import Case


@dataclass(frozen=True)
class Notation:
    units: Units
    numbered: bool
    force_decimals: int
    length_decimals: int

    @staticmethod
    def of(case: Case, units: Units, style: Style) -> "Notation":
        numbered = style.notation == "numbered"
        if style.decimals is not None:
            return Notation(units, numbered, style.decimals, style.decimals)
        bar_forces = case.equilibrium.forces if case.equilibrium else ()
        largest = max(np.abs(bar_forces).max(initial=0.0), np.abs(case.externals.forces).max(initial=0.0))
        force_decimals = decimals_for(largest, 3 if largest < 10 else 4)
        return Notation(units, numbered, force_decimals, decimals_for(case.truss.lengths.max(initial=0.0)))

    def force(self, value: float) -> str:
        return fixed(value, self.force_decimals)

    def bar_force(self, value: float) -> str:
        return signed(value, self.force_decimals)

    def amount(self, force: complex) -> str:
        """An external force, without trailing zeros and with its unit."""
        text = self.force(abs(force))
        return f"{text.rstrip('0').rstrip('.') if '.' in text else text} {self.units.force}"

    def force_at_angle(self, force: complex) -> str:
        return f"{self.amount(force)} at {brief(angle_of(force))}°" if force else "zero"

    def length(self, value: float) -> str:
        return fixed(value, self.length_decimals)


def by_sign(forces: Numbers) -> list[tuple[str, Flags]]:
    """The role of each kind of bar force, with the bars that have it. Thin lines come last, to lie on top."""
    return [("compression", forces < 0), ("tension", forces > 0), ("idle", forces == 0)]
