"""How bars, forces and equations are named in sentences."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from statics_core.base.geometry import angle_of
from statics_core.base.numerals import brief, subscript, trimmed
from statics_core.base.text import joined

from ..figures.notation import Notation
from ..methods.ritter import FreeBody, Lever
from ..results.case import Case

_MOST_TERMS = 7
SENSES = ("no force", "tension", "compression")


def _way(reaction: complex) -> str:
    """Nothing, if it acts upwards."""
    angle = round(angle_of(reaction)) % 360 if reaction else 90
    return {90: "", 270: " downwards", 0: " to the right", 180: " to the left"}.get(
        angle, f" in the direction {angle:g}°"
    )


@dataclass(frozen=True)
class Wording:
    case: Case
    notation: Notation

    def joint(self, joint: int) -> str:
        return str(self.case.truss.topology.joint_names[joint])

    def name(self, bar: int) -> str:
        return str(self.case.truss.topology.bar_names[bar])

    def bar(self, bar: int) -> str:
        """By what the layout plan shows: its number, or else its joints."""
        ends = self.case.truss.topology.ends[bar]
        return f"bar {self.name(bar)}" if self.notation.numbered else "–".join(map(self.joint, ends))

    def bars(self, bars: Iterable[int], most: int = 8) -> str:
        bars = list(bars)
        if self.notation.numbered and len(bars) > 1:
            return f"bars {joined(map(self.name, bars), most)}"
        return joined(map(self.bar, bars), most)

    def symbol(self, bar: int, letter: str = "N") -> str:
        return letter + subscript(self.name(bar))

    def signed(self, force: float) -> str:
        return f"{trimmed(self.notation.bar_force(force))} {self.notation.units.force}"

    def verdict(self, force: float) -> str:
        return f"{self.signed(force)}, {SENSES[int(np.sign(force))]}"

    def external(self, index: int) -> str:
        externals = self.case.externals
        return f"the {externals.kind(index)} at {self.joint(externals.joints[index])}"

    def amounts(self, indices: Iterable[int]) -> list[str]:
        externals = self.case.externals
        return [
            f"{self.notation.amount(externals.forces[one])} at {self.joint(externals.joints[one])}"
            for one in indices
        ]

    @property
    def reactions(self) -> str:
        externals = self.case.externals
        reactions = range(externals.load_count, len(externals.joints))
        said = zip(self.amounts(reactions), externals.forces[externals.load_count :].tolist(), strict=True)
        return joined((amount + _way(force) for amount, force in said), 8)

    def joint_at(self, point: complex) -> str:
        """The name of the joint there, if there is one."""
        gaps = np.abs(self.case.truss.places - point)
        return self.joint(int(gaps.argmin())) if gaps.min() < 1e-6 * self.case.truss.typical_length else ""

    def centre(self, lever: Lever) -> str:
        return "" if lever.point is None else self.joint_at(lever.point) or self.symbol(lever.bar, "O")

    def equation(self, bar: int, arm: float, terms: Sequence[tuple[float, float]], force: float) -> str:
        said = [
            f"{'−' if lever < 0 else '+'} {brief(size)}·{brief(abs(lever))}".removesuffix("·1")
            for size, lever in terms
        ]
        if len(said) > _MOST_TERMS:
            rest = sum(size * lever for size, lever in terms[_MOST_TERMS - 1 :])
            said[_MOST_TERMS - 1 :] = [f"{'−' if rest < 0 else '+'} {brief(abs(rest))} (the other forces)"]
        left = " ".join([f"{'−' * (arm < 0)}{self.symbol(bar)}·{brief(abs(arm))}", *said])
        return f"{left} = 0, so {self.symbol(bar)} = {self.signed(force)}"

    def ritter(self, body: FreeBody, lever: Lever) -> str:
        others = [bar for bar in body.unknown if bar != lever.bar]
        if lever.point is not None:
            heading = f"Moments about {self.centre(lever)}"
        else:
            heading = (
                f"Forces square to {self.bars(others)}" if others else f"Forces along {self.bar(lever.bar)}"
            )
        return f"{heading}: {self.equation(lever.bar, lever.arm, lever.terms, lever.force)}"
