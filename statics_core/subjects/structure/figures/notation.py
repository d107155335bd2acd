"""How the numbers of one load case are written, the same in figures, tables and sentences."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from statics_core.base.geometry import Flags, Indices, Numbers, angle_of
from statics_core.base.numerals import brief, coordinates, decimals_for, fixed, in_a_row, signed, trimmed
from statics_core.base.style import Style
from statics_core.base.text import _, joined
from statics_core.base.units import Units

from ..results.case import Case


@dataclass(frozen=True)
class Notation:
    """The decimals of one load case. `numbered` bars go by their numbers, and not by Bow's letters."""

    units: Units
    numbered: bool
    force_decimals: int
    length_decimals: int
    moment_decimals: int

    @staticmethod
    def of(case: Case, units: Units, style: Style) -> "Notation":
        numbered = style.notation == "numbered"
        if style.decimals is not None:
            return Notation(units, numbered, style.decimals, style.decimals, style.decimals)
        bar_forces = case.equilibrium.forces if case.equilibrium else ()
        largest = max(np.abs(bar_forces).max(initial=0.0), np.abs(case.externals.forces).max(initial=0.0))
        if internal := case.equilibrium and case.equilibrium.internal:
            largest = max(largest, abs(internal.diagrams["V"].largest[1]))
        if case.train:
            largest = max(largest, case.train.weight)
        force_decimals = decimals_for(largest, 3 if largest < 10 else 4)
        longest = case.truss.lengths.max(initial=0.0)
        bending = abs(internal.diagrams["M"].largest[1]) if internal else 0.0
        moment_decimals = decimals_for(max(bending, largest * longest / 10))
        return Notation(units, numbered, force_decimals, decimals_for(longest), moment_decimals)

    def force(self, value: float) -> str:
        return fixed(value, self.force_decimals)

    def bar_force(self, value: float) -> str:
        return signed(value, self.force_decimals)

    def amount(self, force: complex) -> str:
        """An external force, without trailing zeros and with its unit."""
        return self.stated("N", abs(force))

    def force_at_angle(self, force: complex) -> str:
        return (
            _("{force} at {angle}°", force=self.amount(force), angle=angle_of(force))
            if force
            else self.amount(0j)
        )

    def moment(self, value: float) -> str:
        return fixed(value, self.moment_decimals)

    def action(self, action: str, value: float) -> str:
        return self.moment(value) if action == "M" else self.force(value)

    def unit_of(self, action: str) -> str:
        return self.units.customary("moment" if action == "M" else "force")[0]

    def stated(self, action: str, value: float) -> str:
        """A force or a moment without trailing zeros, and with its unit."""
        return f"{trimmed(self.action(action, value))} {self.unit_of(action)}"

    def length(self, value: float) -> str:
        return fixed(value, self.length_decimals)

    @property
    def movement_unit(self) -> str:
        return self.units.customary("movement")[0]

    def movements(self, among: Any, with_sign: bool = False) -> Callable[[float], str]:
        """Writes displacements without their unit, all to the same decimals."""
        size = self.units.customary("movement")[1]
        largest = float(np.abs(among).max(initial=0.0))
        write = signed if with_sign else fixed
        decimals = decimals_for(largest / size)
        return lambda amount: write(amount / size if abs(amount) > 1e-10 * largest else 0.0, decimals)

    def point(self, point: complex) -> str:
        return coordinates(trimmed(self.length(point.real)), trimmed(self.length(point.imag)))


def by_sign(forces: Numbers, slack: Indices | None = None) -> list[tuple[str, Flags]]:
    """The role of each kind of bar force, with the bars that have it. Thin lines come last, to lie on top."""
    is_slack = np.zeros(len(forces), dtype=bool)
    if slack is not None:
        is_slack[slack] = forces[slack] == 0
    return [
        ("compression", forces < 0),
        ("tension", forces > 0),
        ("idle", (forces == 0) & ~is_slack),
        ("slack", is_slack),
    ]


def in_words(move: complex, units: Units) -> str:
    """A displacement by its two components, as in "3 mm down and 1 mm to the left"."""
    across, up = (units.stated(abs(part), "movement") for part in (move.real, move.imag))
    said = []
    noise = 1e-6 * abs(move)
    if abs(move.imag) > noise:
        said.append(_("{distance} up", distance=up) if move.imag > 0 else _("{distance} down", distance=up))
    if abs(move.real) > noise:
        said.append(
            _("{distance} to the right", distance=across)
            if move.real > 0
            else _("{distance} to the left", distance=across)
        )
    return joined(said)


def with_arrows(move: complex, units: Units) -> str:
    """A displacement by its two components, as in "↓3, ←1 mm"."""
    unit, size = units.customary("movement")
    parts = ((move.imag, "↓↑"), (move.real, "←→"))
    return f"{in_a_row(arrows[part > 0] + brief(abs(part) / size) for part, arrows in parts if part)} {unit}"
