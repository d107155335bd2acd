"""The primary truss: what is left when the redundant bars and reactions are released."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace
from scipy import linalg

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Numbers, Vectors, to_point

from ..analysis.statics import Statics
from ..analysis.truss import Truss
from ..model.choices import MOST_REDUNDANTS, Redundant
from ..model.structure import Load, Member, Structure
from ..results.truss_case import TrussCase
from .links import Links, rigid_supports

_MOST_JOINTS = 500
# Shares of the link that takes the greatest part in the self-stress that is left.
_GOOD, _USABLE = 0.02, 1e-6


class State(NamedTuple):
    """A load case of the primary truss, and its force in every link of the whole one."""

    case: TrussCase
    forces: Numbers


class SelfStress:
    """The states of self-stress of a truss without its slack bars, as a row for each link."""

    def __init__(self, links: Links) -> None:
        self._links, slack = links, links.case.require_equilibrium().slack
        if len(links.truss.places) > _MOST_JOINTS:
            raise CannotConstruct(f"redundants are released in trusses of up to {_MOST_JOINTS} joints")
        acting = np.setdiff1d(np.arange(len(links)), slack)
        matrix = np.array([links.pull(link).view(float) for link in acting.tolist()]).T
        states = linalg.null_space(matrix, 1e-10)
        self.count = states.shape[1]
        if self.count > MOST_REDUNDANTS:
            raise CannotConstruct(f"it has {self.count} redundants, and up to {MOST_REDUNDANTS} are drawn")
        self._rows = np.zeros((len(links), self.count))
        self._rows[acting] = states

    def released(self, wanted: Sequence[int]) -> list[int]:
        """Those of the wanted links that can be spared together, and as many more as it takes."""
        rows, chosen = self._rows, list[int]()
        for order, least in ((wanted, _USABLE), *[(self._usual_order(), _GOOD)] * self.count):
            for link in order:
                sizes = np.linalg.norm(rows, axis=1)
                if len(chosen) < self.count and sizes[link] > least * sizes.max():
                    chosen.append(link)
                    rows = rows - np.outer(rows @ rows[link], rows[link]) / sizes[link] ** 2
            if len(chosen) == self.count:
                break
        return chosen

    def _usual_order(self) -> list[int]:
        """The thrust, inner supports, then the bars from the longest, which are the diagonals."""
        links, truss = self._links, self._links.truss
        held = sorted(
            enumerate(links.restraints, links.bar_count), key=lambda one: -truss.places[one[1].joint].real
        )
        outer = {held[0][1].joint, held[-1][1].joint} if held else set()
        first = [link for link, one in held if one.component == "x" or one.joint not in outer]
        lengths = np.round(truss.lengths / truss.typical_length, 6)
        return [*first, *np.argsort(-lengths, kind="stable").tolist(), *(link for link, _ in held)]


class Primary:
    """Slack bars are left out as well. Springs count as rigid, since the links carry their flexibility."""

    def __init__(self, structure: Structure, links: Links, released: Sequence[int]) -> None:
        self.links, self.released, topology = links, list(released), links.truss.topology
        gone = {*released, *links.case.require_equilibrium().slack.tolist()}
        self._bars = [bar for bar in range(links.bar_count) if bar not in gone]
        kept = [one for link, one in enumerate(links.restraints, links.bar_count) if link not in gone]
        supports = rigid_supports(links.truss, kept)
        members = {name: Member(structure.members[name].ends) for name in topology.bar_names[self._bars]}
        self.structure = Structure(structure.joints, members, supports)
        self.statics = Statics(Truss.of(self.structure))

    def under(self, forces: Vectors) -> State:
        links, names = self.links, self.links.truss.topology.joint_names
        loads = tuple(
            Load(names[joint], to_point(forces[joint])) for joint in np.flatnonzero(forces).tolist()
        )
        case = TrussCase(
            "state", self.statics, replace(self.structure, cases={"state": loads}), links.case.clockwise
        )
        if case.equilibrium is None:
            raise CannotConstruct(f"the primary truss gives way. {case.refusal}".rstrip("."))
        found = np.zeros(len(links))
        found[self._bars] = case.equilibrium.forces
        found[links.bar_count :] = links.restraint_forces(case)
        found[self.released] = 0.0
        return State(case, found)

    def pulled(self, link: int) -> State:
        """Under a force of 1 in a released link."""
        state = self.under(self.links.pull(link))
        state.forces[link] = 1.0
        return state


def releasing(links: Links, chosen: Sequence[Redundant]) -> list[int]:
    """The links to release: the chosen ones as far as they will do, and the program's proposal for the
    rest."""
    if not links.case.statics.redundants:
        return []
    return SelfStress(links).released([link for one in chosen if (link := links.find(one)) is not None])
