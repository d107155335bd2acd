"""The primary truss: what is left when the redundant bars and reactions are released."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace
from scipy import linalg

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Numbers, Vectors, to_point
from statics_core.base.text import _, ngettext, paragraph

from ..analysis.statics import Statics
from ..analysis.truss import Truss
from ..model.choices import MOST_REDUNDANTS, Redundant
from ..model.structure import Load, Member, Structure
from ..results.truss_case import TrussCase
from .links import Links, rigid_supports

_MOST_JOINTS = 500
# A singular value below this share of the largest counts as zero.
_SINGULAR = 1e-10
# A link can be released if its part in the self-stress is this share of the greatest part of any link.
# The program's own proposal asks for more than the user's choice does.
_GOOD = 0.02
_USABLE = 1e-6


class PrimaryState(NamedTuple):
    """A load case of the primary truss, and its force in every link of the whole one."""

    case: TrussCase
    forces: Numbers


class SelfStress:
    """The states of self-stress of a truss without its slack bars, as a row for each link."""

    def __init__(self, links: Links) -> None:
        self._links = links
        if len(links.truss.places) > _MOST_JOINTS:
            raise CannotConstruct(
                _("Redundants are released in trusses of up to {most} joints.", most=_MOST_JOINTS)
            )
        acting = np.setdiff1d(np.arange(len(links)), links.case.require_equilibrium().slack)
        matrix = np.array([links.pull(link).view(float) for link in acting.tolist()]).T
        states = linalg.null_space(matrix, _SINGULAR)
        self.count = states.shape[1]
        if self.count > MOST_REDUNDANTS:
            raise CannotConstruct(
                ngettext(
                    "The truss has {count} redundant, and no more than {most} are drawn.",
                    "The truss has {count} redundants, and no more than {most} are drawn.",
                    self.count,
                    most=MOST_REDUNDANTS,
                )
            )
        self._rows = np.zeros((len(links), self.count))
        self._rows[acting] = states

    def released(self, wanted: Sequence[int]) -> list[int]:
        """Those of the wanted links that can be spared together, and as many more as it takes."""
        rows = self._rows
        chosen: list[int] = []
        rounds = [(wanted, _USABLE), *[(self._usual_order(), _GOOD)] * self.count]
        for order, least in rounds:
            for link in order:
                sizes = np.linalg.norm(rows, axis=1)
                if len(chosen) < self.count and sizes[link] > least * sizes.max():
                    chosen.append(link)
                    # Only the states in which this link carries nothing are left.
                    rows = rows - np.outer(rows @ rows[link], rows[link]) / sizes[link] ** 2
            if len(chosen) == self.count:
                break
        return chosen

    def _usual_order(self) -> list[int]:
        """The thrust and inner supports first, then the bars from the longest, which are the diagonals."""
        links = self._links
        truss = self._links.truss
        from_right = sorted(
            enumerate(links.restraints, links.bar_count), key=lambda one: -truss.places[one[1].joint].real
        )
        outer = {from_right[0][1].joint, from_right[-1][1].joint} if from_right else set()
        first = [link for link, one in from_right if one.component == "x" or one.joint not in outer]
        lengths = np.round(truss.lengths / truss.typical_length, 6)
        return [*first, *np.argsort(-lengths, kind="stable").tolist(), *(link for link, __ in from_right)]


class Primary:
    """The truss without its released links and its slack bars.

    Springs count as rigid in it, since the links carry their flexibility.
    """

    def __init__(self, structure: Structure, links: Links, released: Sequence[int]) -> None:
        self.links = links
        self.released = list(released)
        gone = {*released, *links.case.require_equilibrium().slack.tolist()}
        self._bars = [bar for bar in range(links.bar_count) if bar not in gone]
        names = links.truss.topology.bar_names[self._bars]
        members = {name: Member(structure.members[name].ends) for name in names}
        kept = [one for link, one in enumerate(links.restraints, links.bar_count) if link not in gone]
        self.structure = Structure(structure.joints, members, rigid_supports(links.truss, kept))
        self.statics = Statics(Truss.of(self.structure))

    def under(self, forces: Vectors) -> PrimaryState:
        """Its state under these forces at the joints."""
        links = self.links
        names = self.links.truss.topology.joint_names
        loads = tuple(
            Load(names[joint], to_point(forces[joint])) for joint in np.flatnonzero(forces).tolist()
        )
        case = TrussCase(
            "state", self.statics, replace(self.structure, cases={"state": loads}), links.case.clockwise
        )
        if case.equilibrium is None:
            raise CannotConstruct(paragraph(_("The primary truss gives way."), case.refusal or ""))
        found = np.zeros(len(links))
        found[self._bars] = case.equilibrium.forces
        found[links.bar_count :] = links.restraint_forces(case)
        found[self.released] = 0.0
        return PrimaryState(case, found)

    def pulled(self, link: int) -> PrimaryState:
        """Its state under a force of 1 in a released link."""
        state = self.under(self.links.pull(link))
        state.forces[link] = 1.0
        return state


def releasing(links: Links, chosen: Sequence[Redundant]) -> list[int]:
    """The links to release: the chosen ones as far as they will do, and then the program's own."""
    if not links.case.statics.redundants:
        return []
    return SelfStress(links).released([link for one in chosen if (link := links.find(one)) is not None])
