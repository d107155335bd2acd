"""The supports of a continuous beam, and how springs and columns resist their turning.

Whatever hangs on a support is solved by itself, once under a moment of 1 and once under its own loads.
"""

import math
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Flags, Indices, Numbers, to_point
from statics_core.base.polynomials import Piecewise
from statics_core.base.text import _

from ..analysis.bending import stiffnesses
from ..analysis.loading import Loading
from ..analysis.statics import Equilibrium, Statics
from ..analysis.truss import Truss
from ..model.structure import Load, Springs, Structure, Support
from ..plans.chain import Chain
from ..results.case import Case

# The sine of the steepest slope that counts as level.
_LEVEL = 1e-7
# A share of a length, a direction or a stiffness. What is less than this is rounding error.
_ROUNDING = 1e-9


class Bearing(NamedTuple):
    """A support of a continuous beam, together with whatever hangs on it.

    `give` is e, its rotation under a moment of 1. `moment` acts on it, counter-clockwise, while it is held.
    `imposed` is the turn that a fixed end is given.
    """

    joint: int
    station: float
    give: float
    moment: float
    sinking: float
    imposed: float = 0.0

    @property
    def is_free(self) -> bool:
        """Whether nothing resists its turning."""
        return math.isinf(self.give)

    @property
    def turn(self) -> float:
        """How far it would turn without the beam."""
        return 0.0 if self.is_free else self.give * self.moment + self.imposed


def _groups(truss: Truss, bars: Flags) -> Indices:
    """For each joint, a number that it shares with all that these bars join it to."""
    graph = sparse.csr_array(
        (np.ones(bars.sum()), tuple(truss.topology.ends[bars].T)), (len(truss.places),) * 2
    )
    return np.asarray(connected_components(graph, directed=False)[1], dtype=np.intp)


def level_beams(truss: Truss) -> Flags:
    """For each member, whether it is a level beam."""
    return truss.topology.is_beam & (np.abs(truss.directions.imag) < _LEVEL)


def sideways_held(truss: Truss, chain: Chain) -> Flags:
    """For each joint of a level beam, whether a support keeps it from moving along the beam."""
    return np.asarray((np.abs(truss.topology.freedom_directions[chain.joints].real) < _ROUNDING).all(axis=1))


def level_run(truss: Truss) -> Chain:
    """The longest line of level beams."""
    is_level = level_beams(truss)
    if not is_level.any():
        raise CannotConstruct(_("The method is for a level beam, and there is none."))
    runs = _groups(truss, is_level)[truss.topology.ends[:, 0]]
    longest = np.bincount(runs, np.where(is_level, truss.lengths, 0.0)).argmax()
    chain = Chain.of(truss, is_level & (runs == longest))
    if chain is None or not chain.is_straight:
        raise CannotConstruct(_("Some of the level beams lie on top of each other."))
    return chain


def _bearing_joints(truss: Truss, chain: Chain) -> tuple[Indices, Flags]:
    """The places in the chain of the joints that bear it, and whether each has a support of its own."""
    topology = truss.topology
    names = truss.topology.joint_names[chain.joints]
    groups = _groups(truss, ~np.isin(np.arange(len(truss.lengths)), chain.bars))
    own = groups[chain.joints]
    if len(tied := names[own == np.bincount(own).argmax()]) > 1:
        raise CannotConstruct(
            _(
                "Other members join {first} and {second}, so this is no continuous beam on separate "
                "supports.",
                first=tied[0],
                second=tied[1],
            )
        )
    directions = topology.freedom_directions[chain.joints]
    stands = (np.abs(directions.imag) < 1 - _ROUNDING).all(axis=1)
    bears = stands | np.isin(own, groups[np.setdiff1d(topology.supported, chain.joints)])
    for joint, way, _stiffness in topology.springs.tolist():
        at = np.flatnonzero(chain.joints == joint)
        if len(at) and not (way == 1 or (stands if way else bears)[at[0]]):
            raise CannotConstruct(
                _(
                    "The support at {joint} is a spring that sinks, and the method needs firm ones.",
                    joint=names[at[0]],
                )
            )
    if len(guided := names[topology.clamped[chain.joints] & ~stands]):
        raise CannotConstruct(
            _("The support at {joint} slides up and down, and the method needs firm ones.", joint=guided[0])
        )
    if bears.sum() < 2:
        raise CannotConstruct(_("The beam needs at least two supports."))
    return np.flatnonzero(bears), stands[bears]


def _head_shifts(case: Case, chain: Chain, heads: Indices) -> Numbers:
    """How far the beam's warming moves each support sideways, if the beam does not sway."""
    grown = np.append(0.0, np.cumsum(case.loading.extensions[chain.bars]))
    anchors = np.flatnonzero(sideways_held(case.truss, chain))
    if not len(anchors):
        return np.asarray(grown[heads] - grown[heads].mean())
    settled = case.loading.settlements[chain.joints].real
    return np.asarray((grown + np.interp(np.arange(len(grown)), anchors, (settled - grown)[anchors]))[heads])


def _hanging_on(structure: Structure, case: Case, others: Flags, heads: dict[str, Support]) -> Structure:
    """A structure of these members alone, with every stiffness written out as the whole one takes it."""
    truss = case.truss
    topology = case.truss.topology
    axial, bending = stiffnesses(truss)
    members = {}
    for bar in np.flatnonzero(others).tolist():
        member = structure.members[name := topology.bar_names[bar]]
        weight = member.unit_weight * member.area / axial[bar] if member.unit_weight and member.area else None
        members[name] = replace(
            member, modulus=1.0, area=axial[bar], second_moment=bending[bar], unit_weight=weight
        )
    used = {*heads, *(end for member in members.values() for end in member.ends)}
    joints = {name: place for name, place in structure.joints.items() if name in used}
    return Structure(
        joints, members, {joint: held for joint, held in structure.supports.items() if joint in used} | heads
    )


def bearings(
    structure: Structure, case: Case, chain: Chain, factor: float, exact: Piecewise
) -> list[Bearing]:
    """The bearings of a level beam, from left to right. Raises CannotConstruct unless they are firm.

    `factor` is what rotations are multiplied by, and `exact` is the beam's moment by the matrix method.
    """
    truss = case.truss
    topology = case.truss.topology
    stations = (chain.places - chain.places[0]).real
    heads, stands = _bearing_joints(truss, chain)
    joints = chain.joints[heads]
    hinges = chain.hinges[heads[0] : heads[-1]].ravel()
    if hinges[1:-1].any():
        joint = chain.joints[heads[0] + 1 + hinges[1:-1].argmax() // 2]
        raise CannotConstruct(
            _("The beam has a hinge at {joint}, so it is not continuous.", joint=topology.joint_names[joint])
        )
    others = ~np.isin(np.arange(len(truss.lengths)), chain.bars[heads[0] : heads[-1]])
    groups = _groups(truss, others)
    others &= np.isin(groups[topology.ends[:, 0]], groups[joints])

    names = topology.joint_names[joints].tolist()
    # A spring of known stiffness keeps a support that resists nothing from spinning.
    spring = factor / truss.typical_length
    held = {
        name: Support("pin" if own else "roller", 0.0, Springs(rotation=spring))
        for name, own in zip(names, stands.tolist(), strict=True)
    }
    part = _hanging_on(structure, case, others, held)
    statics = Statics(Truss.of(part))
    rows = [statics.truss.topology.joint_index[name] for name in names]

    def under(loads: list[Load]) -> tuple[Numbers, Numbers]:
        """How far each bearing turns and sinks under these loads."""
        state = statics.carry(Loading(statics.truss, tuple(loads), case.spacing))
        if not isinstance(state, Equilibrium) or state.displacements is None:
            raise CannotConstruct(_("The members that the beam rests on would not stand without it."))
        return state.rotations[rows], -state.displacements[rows].imag

    shifts = _head_shifts(case, chain, heads) + 1j * stands * case.loading.settlements[joints].imag
    feet = part.supports.keys() - held.keys()
    loads = [
        *(
            load
            for load in case.loads
            if load.member in part.members
            or load.joint in part.joints
            or load.support in feet
            or load.self_weight
        ),
        *(Load(support=name, settlement=to_point(shift)) for name, shift in zip(names, shifts, strict=True)),
        *_couples_at_ends(structure, case, chain.bars[heads[0] : heads[-1]], names),
    ]
    # The columns are taken not to shorten under what stands on them.
    loads = [Load(load.joint, moment=load.moment or 0.0) if load.joint in held else load for load in loads]
    turns, sinkings = under(loads)
    unit_turns = under([Load(name, moment=1.0) for name in names])[0]
    found = []
    for index, (name, joint, station) in enumerate(
        zip(names, joints.tolist(), stations[heads].tolist(), strict=True)
    ):
        own = (structure.supports.get(name, Support("free")).springs or Springs()).rotation or 0.0
        of_members = 1 / unit_turns[index] - spring
        stiffness = own + of_members if of_members > _ROUNDING * spring else own
        give = factor / stiffness if stiffness else math.inf
        moment = turns[index] / unit_turns[index]
        imposed = case.loading.turns.item(joint)
        # The foot of a spring that is turned twists the support as a moment would.
        moment += own * imposed
        is_first = index == 0
        is_last = index == len(names) - 1
        if (is_first and hinges[0]) or (is_last and hinges[-1]):
            give = math.inf
            moment = float(-exact(station) if is_first else exact(station, "left"))
        elif topology.clamped[joint]:
            give = 0.0
        turn = 0.0 if give else factor * imposed
        found.append(Bearing(joint, station, float(give), float(moment), float(sinkings[index]), turn))
    return found


def _couples_at_ends(structure: Structure, case: Case, bars: Indices, joints: list[str]) -> list[Load]:
    """The couples on the very ends of spans, as loads on the supports that they act on."""
    truss = case.truss
    points = case.loading.on_members.points
    is_direct = np.isin(points["bar"], bars) & ~truss.topology.indirect[points["bar"]]
    found = []
    for bar, at, _force, moment, _number in points[is_direct].tolist():
        share = at / truss.lengths[bar]
        ends = structure.members[truss.topology.bar_names[bar]].ends
        if not _ROUNDING <= share <= 1 - _ROUNDING and (joint := ends[round(share)]) in joints:
            found.append(Load(joint, moment=moment))
    return found
