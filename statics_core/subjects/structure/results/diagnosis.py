"""What is said of a framework's stability, alike in the plane and in space."""

from typing import Any, NamedTuple

import numpy as np

from statics_core.base.geometry import Names, Numbers
from statics_core.base.numerals import brief
from statics_core.base.report import Finding, note, warning
from statics_core.base.text import N_, _, joined, ngettext, paragraph
from statics_core.statics.system import Equations, takes_part

from ..analysis.statics import Statics

DOUBLED = N_("Bars {first} and {second} lie on top of each other and share their force.")
NEARLY_MEETING = N_("Joints {first} and {second} nearly meet but are not joined.")
# A force of this many times the whole load shows that a short truss is close to a mechanism.
_FAR_GREATER = 20


class Diagnosis(NamedTuple):
    """Whether a framework can move, and whether it has members to spare.

    `moving` and `redundant` name the joints and members that take part in a motion or a self-stress.
    """

    system: Equations
    moving: Names
    redundant: Names
    has_supports: bool
    has_beams: bool = False

    def to_dict(self) -> dict[str, Any]:
        redundants = self.system.redundants
        mechanisms = self.system.mechanisms
        return {
            "redundants": redundants,
            "mechanisms": mechanisms,
            **({"moving_joints": list(self.moving)} if mechanisms else {}),
            **({"redundant_members": list(self.redundant)} if redundants else {}),
        }

    def stability(self) -> list[Finding]:
        """Say that it is determinate, or warn that it can move."""
        redundants = self.system.redundants
        mechanisms = self.system.mechanisms
        if not mechanisms:
            # Beams may still buckle, which is said for each load case.
            text = _("Statically determinate.") if self.has_beams else _("Stable and statically determinate.")
            return [] if redundants else [note("determinate", text)]
        moving = ngettext(
            "Joint {joints} can move.",
            "Joints {joints} can move.",
            len(self.moving),
            joints=joined(self.moving),
        )
        if redundants >= mechanisms:
            exceptional = ngettext(
                "Exceptional ({count} mechanism): members and supports are enough by count, but badly "
                "placed.",
                "Exceptional ({count} mechanisms): members and supports are enough by count, but badly "
                "placed.",
                mechanisms,
            )
            return [warning("exceptional", paragraph(exceptional, moving))]
        unstable = ngettext("Unstable ({count} mechanism).", "Unstable ({count} mechanisms).", mechanisms)
        advice = _("Add members or supports.") if self.has_supports else _("It has no supports yet.")
        return [warning("unstable", paragraph(unstable, moving, advice))]

    def redundancy(self, about_stiffness: str) -> Finding:
        """Say how far it is indeterminate and where, and then what is assumed of its stiffness."""
        degree = ngettext(
            "Statically indeterminate, with {count} redundant.",
            "Statically indeterminate, with {count} redundants.",
            self.system.redundants,
        )
        where = _("Only the springs take part.")
        if len(self.redundant):
            where = ngettext(
                "Member {members} takes part.",
                "Members {members} take part.",
                len(self.redundant),
                members=joined(self.redundant),
            )
        return note("indeterminate", paragraph(degree, where, about_stiffness))

    def refusal(self, pushing: Names, joints: Names, movements: Numbers) -> str:
        """Why loads cannot be carried. `movements` says how far they would move each of the `joints`."""
        if len(pushing):
            return ngettext(
                "It needs a push from bar {bars}, which can only pull.",
                "It needs a push from bars {bars}, which can only pull.",
                len(pushing),
                bars=joined(pushing),
            )
        if len(moving := joints[takes_part(movements)]):
            return ngettext(
                "The loads move joint {joints}, and no member or support resists that motion.",
                "The loads move joints {joints}, and no member or support resists that motion.",
                len(moving),
                joints=joined(moving),
            )
        return _(
            "The structure is so close to a mechanism that no forces can be found that are in equilibrium."
        )

    def unstable_equilibrium_warnings(self, case: str) -> list[Finding]:
        """Warn if a mechanism balances this case only because the loads do no work on it."""
        if not self.system.mechanisms:
            return []
        text = _(
            "Load case {case} is in equilibrium only because it does no work on that motion; the least "
            "change could upset it.",
            case=case,
        )
        return [warning("unstable-equilibrium", text)]

    def near_mechanism_warnings(
        self, case: str, forces: Numbers, total_load: float, panels: float
    ) -> list[Finding]:
        """Warn if a bar force is far greater than the total load.

        A long girder has large chord forces by right, in proportion to its number of panels.
        """
        if (ratio := np.abs(forces).max() / total_load) <= max(_FAR_GREATER, panels):
            return []
        text = _(
            "In load case {case} a member carries {ratio} times the whole load: the structure is close to an "
            "exceptional one, and its forces depend sharply on its shape.",
            case=case,
            ratio=brief(ratio, 3),
        )
        return [warning("near-mechanism", text)]


def weightless_warnings(case: str, members: Names) -> list[Finding]:
    """Warn that the self-weight leaves out these members."""
    if not len(members):
        return []
    text = ngettext(
        "The self-weight in {case} leaves out member {members}, which has no section or no material.",
        "The self-weight in {case} leaves out members {members}, which have no section or no material.",
        len(members),
        case=case,
        members=joined(members),
    )
    return [warning("weightless", text)]


def cannot_be_carried(case: str, refusal: str | None) -> str:
    return paragraph(_("Load case {case} cannot be carried.", case=case), refusal or "")


def slack_bars(case: str, bars: Names) -> list[Finding]:
    if not len(bars):
        return []
    text = ngettext(
        "In load case {case}, bar {bars} is slack.",
        "In load case {case}, bars {bars} are slack.",
        len(bars),
        case=case,
        bars=joined(bars),
    )
    return [note("slack", text)]


def diagnose(statics: Statics) -> Diagnosis:
    """The diagnosis of a structure in the plane."""
    topology = statics.truss.topology
    moving = topology.joint_names[statics.moving_joints]
    redundant = topology.bar_names[statics.redundant_bars]
    return Diagnosis(statics, moving, redundant, bool(topology.supports), topology.has_beams)
