"""How the bars, joints and forces of a truss are named, and the sentences that several methods share."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from statics_core.base.geometry import angle_of
from statics_core.base.numerals import brief, subscript, trimmed
from statics_core.base.report import Owner
from statics_core.base.text import _, joined, ngettext, paragraph

from ..figures.notation import Notation
from ..methods.ritter import FreeBody, Lever
from ..results.case import Case

# An equation with more terms than this sums up the last ones.
_MOST_TERMS = 7
_MOST_REACTIONS = 8
# A point this near to a joint is that joint, as a share of a typical bar's length.
_AT_JOINT = 1e-6


def added(value: float, text: str) -> str:
    """A later term of a sum: the sign of this value, and then the text of its size."""
    return f"− {text}" if value < 0 else f"+ {text}"


@dataclass(frozen=True)
class Wording:
    """The words for one load case. Bars, joints and external forces are given by their indices.

    The first methods give names, amounts, lists and formulas, which may fill a place in a message. Those
    from `state` on give whole sentences, which are set beside others with `paragraph`.
    """

    case: Case
    notation: Notation

    def joint(self, joint: int) -> str:
        return str(self.case.truss.topology.joint_names[joint])

    def joints(self, joints: Iterable[int], most: int = 8) -> str:
        return joined(map(self.joint, joints), most)

    def joint_at(self, point: complex) -> str:
        """The name of the joint there, or nothing if there is none."""
        gaps = np.abs(self.case.truss.places - point)
        is_at_joint = gaps.min() < _AT_JOINT * self.case.truss.typical_length
        return self.joint(int(gaps.argmin())) if is_at_joint else ""

    def joint_of(self, external: int) -> str:
        """The name of the joint at which a load or a reaction acts."""
        return self.joint(self.case.externals.joints[external])

    def is_load(self, external: int) -> bool:
        """Whether this external force is a load, and not a reaction."""
        return bool(external < self.case.externals.load_count)

    def name(self, bar: int) -> str:
        """The name under which a bar is stored."""
        return str(self.case.truss.topology.bar_names[bar])

    def owners(self, bars: Iterable[int]) -> list[Owner]:
        return [Owner("bar", self.name(bar)) for bar in bars]

    def label(self, bar: int) -> str:
        """What follows the word "bar" in a sentence: "3" if the layout plan numbers them, or else "A–C"."""
        if self.notation.numbered:
            return self.name(bar)
        return "–".join(map(self.joint, self.case.truss.topology.ends[bar]))

    def labels(self, bars: Iterable[int], most: int = 8) -> str:
        return joined(map(self.label, bars), most)

    def symbol(self, bar: int, letter: str = "N") -> str:
        return letter + subscript(self.name(bar))

    def signed(self, force: float) -> str:
        """A bar force with its sign and its unit."""
        return f"{trimmed(self.notation.bar_force(force))} {self.notation.units.force}"

    def result(self, bar: int, force: float) -> str:
        """A bar's force as an equation, as in "N₃ = +10 kN"."""
        return f"{self.symbol(bar)} = {self.signed(force)}"

    def amounts(self, externals: Iterable[int]) -> list[str]:
        """The items of a list of external forces, as in "10 kN at C"."""
        forces = self.case.externals.forces
        return [
            _("{force} at {joint}", force=self.notation.amount(forces[one]), joint=self.joint_of(one))
            for one in externals
        ]

    def centre(self, lever: Lever) -> str:
        """The name of the point about which moments are taken, if they are."""
        if lever.point is None:
            return ""
        return self.joint_at(lever.point) or self.symbol(lever.bar, "O")

    def equation(self, bar: int, arm: float, terms: Sequence[tuple[float, float]]) -> str:
        """The formula N·arm + Σ size·own arm = 0, with a pair of `terms` for each known force."""
        written = [added(own_arm, _product(size, abs(own_arm))) for size, own_arm in terms]
        if len(written) > _MOST_TERMS:
            rest = sum(size * own_arm for size, own_arm in terms[_MOST_TERMS - 1 :])
            written[_MOST_TERMS - 1 :] = [added(rest, _("{sum} (the other forces)", sum=brief(abs(rest))))]
        unknown = f"{self.symbol(bar)}·{brief(abs(arm))}"
        return " ".join([f"−{unknown}" if arm < 0 else unknown, *written, "= 0"])

    def state(self, bar: int, force: float) -> str:
        """Say whether a bar is in tension or in compression, and by how much."""
        label = self.label(bar)
        result = self.result(bar, force)
        if force > 0:
            return _("Bar {bar} is in tension: {result}.", bar=label, result=result)
        if force < 0:
            return _("Bar {bar} is in compression: {result}.", bar=label, result=result)
        return _("Bar {bar} carries no force: {result}.", bar=label, result=result)

    @property
    def reactions(self) -> str:
        """Say how large each reaction is, and which way it acts."""
        externals = self.case.externals
        reactions = range(externals.load_count, len(externals.joints))
        if len(reactions) <= _MOST_REACTIONS:
            return paragraph(*map(self._reaction, reactions))
        named = reactions[: _MOST_REACTIONS - 1]
        rest = ngettext(
            "There is {count} more reaction.",
            "There are {count} more reactions.",
            len(reactions) - len(named),
        )
        return paragraph(*map(self._reaction, named), rest)

    def _reaction(self, external: int) -> str:
        force = self.case.externals.forces.item(external)
        places = {"joint": self.joint_of(external), "force": self.notation.amount(force)}
        if not force:
            return _("The reaction at {joint} is {force}.", **places)
        angle = round(angle_of(force)) % 360
        if angle == 90:
            return _("The reaction at {joint} is {force} upwards.", **places)
        if angle == 270:
            return _("The reaction at {joint} is {force} downwards.", **places)
        if angle == 0:
            return _("The reaction at {joint} is {force} to the right.", **places)
        if angle == 180:
            return _("The reaction at {joint} is {force} to the left.", **places)
        return _("The reaction at {joint} is {force} in the direction {angle}°.", angle=angle, **places)

    def ritter(self, body: FreeBody, lever: Lever) -> str:
        """State the one equation that gives a cut bar's force, and its solution."""
        others = [bar for bar in body.unknown if bar != lever.bar]
        places = {
            "equation": self.equation(lever.bar, lever.arm, lever.terms),
            "result": self.result(lever.bar, lever.force),
        }
        if lever.point is not None:
            return _("Moments about {point}: {equation}, so {result}.", point=self.centre(lever), **places)
        if not others:
            return _("Forces along bar {bar}: {equation}, so {result}.", bar=self.label(lever.bar), **places)
        return ngettext(
            "Forces at right angles to bar {bars}: {equation}, so {result}.",
            "Forces at right angles to bars {bars}: {equation}, so {result}.",
            len(others),
            bars=self.labels(others),
            **places,
        )


def _product(size: float, arm: float) -> str:
    return brief(size) if brief(arm) == "1" else f"{brief(size)}·{brief(arm)}"
