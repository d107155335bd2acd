"""Beams that form one unbranched line, and all that acts on them, in order along it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from statics_core.base.geometry import Box, Flags, Indices, Numbers, Vectors, sum_by, to_point
from statics_core.base.polynomials import Piecewise
from statics_core.base.report import Owner

from ..analysis.loading import Loading
from ..analysis.statics import Equilibrium
from ..analysis.truss import Truss


class Acting(NamedTuple):
    """A force or couple at one place of an axis. `role` is "load", "reaction" or "bar-force"."""

    at: float
    force: complex
    moment: float
    role: str
    owner: Owner | None


@dataclass(frozen=True, eq=False)
class Chain:
    """Beams that follow one another in one line. `senses` is −1 for the beams drawn the other way."""

    truss: Truss
    joints: Indices
    bars: Indices
    senses: Numbers

    @staticmethod
    def of(truss: Truss, beams: Flags | None = None) -> "Chain | None":
        """The chain of these beams or of all, from the left; None if they branch, close or lie apart."""
        topology = truss.topology
        leaving = defaultdict(list)
        for bar in np.flatnonzero(topology.is_beam if beams is None else beams).tolist():
            for end, joint in enumerate(topology.ends[bar].tolist()):
                leaving[joint].append((bar, end))
        tips = [joint for joint, bars in leaving.items() if len(bars) == 1]
        if len(tips) != 2 or any(len(bars) > 2 for bars in leaving.values()):
            return None
        joints = [min(tips, key=lambda joint: to_point(truss.places.item(joint)))]
        bars = [-1]
        senses = []
        while onward := [(bar, end) for bar, end in leaving[joints[-1]] if bar != bars[-1]]:
            bar, end = onward[0]
            joints.append(int(topology.ends[bar, 1 - end]))
            bars.append(bar)
            senses.append(1.0 - 2 * end)
        return (
            Chain(truss, np.array(joints), np.array(bars[1:]), np.array(senses))
            if len(joints) == len(leaving)
            else None
        )

    def backwards(self) -> "Chain":
        return Chain(self.truss, self.joints[::-1], self.bars[::-1], -self.senses[::-1])

    @cached_property
    def places(self) -> Vectors:
        return self.truss.places[self.joints]

    @cached_property
    def size(self) -> float:
        return Box.around(self.places).diagonal

    @cached_property
    def is_straight(self) -> bool:
        ways = self.truss.directions[self.bars] * self.senses
        return bool(np.abs(ways - ways[0]).max() < 1e-6)

    @cached_property
    def hinges(self) -> Flags:
        """For each beam, whether it is hinged where the chain enters it and where it leaves."""
        hinged = ~self.truss.topology.rigid[self.bars]
        return np.where(self.senses[:, None] > 0, hinged, hinged[:, ::-1])

    def extents(self, stations: Numbers) -> Numbers:
        """Where each bar's two ends lie on an axis that has the chain's joints at these stations."""
        extents = np.full((len(self.truss.lengths), 2), np.nan)
        pairs = np.column_stack([stations[:-1], stations[1:]])
        extents[self.bars] = np.where(self.senses[:, None] > 0, pairs, pairs[:, ::-1])
        return extents

    def acting(
        self, loading: Loading, state: Equilibrium, stations: Numbers, direct: Flags
    ) -> tuple[Piecewise, list[Acting]]:
        """The load per length of the axis, and the rest.

        Loads on any but the `direct` members go to the joints.
        """
        truss = self.truss
        topology = self.truss.topology
        extents = self.extents(stations)
        own = loading.on_members.on(direct)
        forces = loading.given.direct + loading.on_members.on(~direct).to_joints(truss)
        pulls = truss.pull_on_joints(state.forces * ~topology.is_beam)
        held = dict(
            zip(
                topology.supported.tolist(),
                zip(state.reactions, state.reaction_moments, strict=True),
                strict=True,
            )
        )
        found = []
        for joint, at in zip(self.joints.tolist(), stations.tolist(), strict=True):
            name = topology.joint_names[joint]
            if joint in held:
                found.append(
                    Acting(
                        at, complex(held[joint][0]), float(held[joint][1]), "reaction", Owner("support", name)
                    )
                )
            if pulls[joint]:
                found.append(Acting(at, complex(pulls[joint]), 0.0, "bar-force", None))
            if forces[joint] or loading.given.moments[joint]:
                moment = float(loading.given.moments[joint])
                found.append(Acting(at, complex(forces[joint]), moment, "load", Owner("load", name)))
        places = own.places(truss, extents, own.points["bar"], own.points["at"]).tolist()
        for at, (_, _, force, moment, number) in zip(places, own.points.tolist(), strict=True):
            found.append(Acting(at, force, moment, "load", Owner("applied-load", str(number))))
        # The last reaction closes the force polygon, even if a load stands on it.
        found.sort(key=lambda one: (one.at, one.role == "reaction" and one.at == stations[-1]))
        return own.along(truss, extents, np.empty(0))[0], found


def per_knot(knots: Numbers, acting: Sequence[Acting]) -> tuple[Vectors, Numbers]:
    where = np.searchsorted(knots, [one.at for one in acting])
    forces = sum_by(where, np.array([one.force for one in acting], dtype=complex), len(knots))
    return forces, np.bincount(where, [one.moment for one in acting], len(knots)).astype(float)
