"""What is said of a framework's stability, alike in the plane and in space."""

from typing import Any, NamedTuple

import numpy as np

from statics_core.base.geometry import Names, Numbers
from statics_core.base.numerals import brief
from statics_core.base.report import Finding, Severity
from statics_core.base.units import counted, listed
from statics_core.statics.system import System, takes_part

from ..analysis.statics import Statics

DOUBLED = "Bars {} and {} lie on top of each other and share their force."
NEARLY_MEETING = "Joints {} and {} nearly meet but are not joined."
_DWARFING = 20


class Diagnosis(NamedTuple):
    """`moving` and `redundant` name the joints and members that take part in a motion or a self-stress."""

    system: System
    moving: Names
    redundant: Names
    has_supports: bool
    noun: str = "truss"
    member_noun: str = "bar"

    def to_dict(self) -> dict[str, Any]:
        redundants, mechanisms = self.system.redundants, self.system.mechanisms
        return {
            "redundants": redundants,
            "mechanisms": mechanisms,
            **({"moving_joints": list(self.moving)} if mechanisms else {}),
            **({"redundant_members": list(self.redundant)} if redundants else {}),
        }

    def stability(self) -> list[Finding]:
        redundants, mechanisms = self.system.redundants, self.system.mechanisms
        if not mechanisms:
            # Beams may still buckle, which is said for each load case.
            text = "Stable and statically determinate." if self.noun == "truss" else "Statically determinate."
            return [] if redundants else [Finding(Severity.NOTE, text)]
        moving, motions = listed("joint", self.moving), counted(mechanisms, "mechanism")
        if redundants >= mechanisms:
            text = (
                f"Exceptional {self.noun} ({motions}): {self.member_noun}s and supports "
                f"are enough by count, yet {moving} can move."
            )
        else:
            cure = f"Add {self.member_noun}s or supports." if self.has_supports else "It has no supports yet."
            text = f"Unstable ({motions}): {moving} can move. {cure}"
        return [Finding(Severity.WARNING, text)]

    def redundancy(self, about_stiffness: str) -> Finding:
        where = listed(self.member_noun, self.redundant) if len(self.redundant) else "the springs"
        count = counted(self.system.redundants, "redundant")
        return Finding(Severity.NOTE, f"Statically indeterminate, with {count} in {where}. {about_stiffness}")

    def refusal(self, pushing: Names, joints: Names, movements: Numbers) -> str:
        """Why loads cannot be carried. `movements` says how far they would move each of the `joints`."""
        if len(pushing):
            return f"It needs a push from {listed('bar', pushing)}, which can only pull."
        if len(moving := joints[takes_part(movements)]):
            return (
                f"The loads move {listed('joint', moving)}, and no {self.member_noun} or support resists "
                "that motion."
            )
        return (
            f"The {self.noun} is so close to a mechanism that no forces can be found that are in equilibrium."
        )

    def by_chance(self, case: str) -> list[str]:
        """Of a loaded case that is carried."""
        return [
            f"Load case {case} is in equilibrium only because it does no work on that motion; "
            "the least change could upset it."
        ] * bool(self.system.mechanisms)

    def dwarfing(self, case: str, forces: Numbers, total_load: float, panels: float) -> list[str]:
        """A long girder has large chord forces by right, in proportion to its number of panels."""
        if (ratio := np.abs(forces).max() / total_load) <= max(_DWARFING, panels):
            return []
        return [
            f"In load case {case} a {self.member_noun} carries {brief(ratio, 3)} times the whole load: the "
            f"{self.noun} is close to an exceptional one, and its forces depend sharply on its shape."
        ]

    def weightless(self, case: str, members: Names) -> list[str]:
        lacking = listed(self.member_noun, members) if len(members) else ""
        return [f"The self-weight in {case} leaves out {lacking}, for want of a section or material."] * bool(
            lacking
        )


def cannot_be_carried(case: str, refusal: str | None) -> str:
    return f"Load case {case} cannot be carried. {refusal}"


def slack_bars(case: str, bars: Names) -> list[Finding]:
    if not len(bars):
        return []
    text = f"In load case {case}, {listed('bar', bars)} {'are' if len(bars) > 1 else 'is'} slack."
    return [Finding(Severity.NOTE, text)]


def diagnose(statics: Statics) -> Diagnosis:
    """In the plane."""
    topology = statics.truss.topology
    moving = topology.joint_names[statics.moving_joints]
    redundant = topology.bar_names[statics.redundant_bars]
    return Diagnosis(statics, moving, redundant, bool(topology.supports), topology.noun, topology.member_noun)
