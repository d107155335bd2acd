"""What beams and springs add to a truss: turning joints, and unknowns besides the normal forces.

A beam's end moments are split into modes that do no work on each other: a uniform moment and a shear,
which vanishes at the elastic centre, or with one hinge a single triangle. Flexibility stays diagonal, and the
solvers of the truss serve unchanged.
Moments are divided by a typical length, the `arm`, so that the equilibrium matrix has no dimension.
"""

from functools import cached_property

import numpy as np
from scipy import sparse

from statics_core.base.geometry import Indices, Numbers, Vectors, dot, sum_by

from . import haunches
from .truss import Truss

# I/(A·arm²) of a member that counts as not stretching.
_INEXTENSIBLE = 1e-8


def stiffnesses(truss: Truss) -> tuple[Numbers, Numbers]:
    """EA and EI of each member.

    A missing E or I is the mean of the rest. A beam without A does not stretch.
    """
    topology = truss.topology
    sections = truss.topology.sections
    if not topology.has_beams:
        return topology.axial_stiffness, topology.axial_stiffness
    modulus = np.nan_to_num(sections.modulus, nan=topology.assumed_stiffness[0])
    area = np.nan_to_num(sections.area, nan=topology.assumed_stiffness[1])
    given = np.where(topology.is_beam, sections.second_moment, np.nan)
    slenderness = _INEXTENSIBLE * truss.typical_length**2
    if np.isnan(given).all():
        return modulus * area, modulus * topology.assumed_stiffness[1] * slenderness
    second_moment = np.nan_to_num(given, nan=float(np.nanmean(given)))
    lacking = np.isnan(sections.area)
    # Even a very slender member must not stretch under what the stiffest one hands to it.
    firm = np.maximum(second_moment, second_moment.max() / 100) / slenderness
    area = np.where(lacking & (topology.is_beam | lacking.all()), firm, area)
    return modulus * area, modulus * second_moment


class Bending:
    """The further columns of the equilibrium matrix: the beams' modes, then the springs.

    Each has two `joints`, with the `forces` and `moments` that it needs there from outside.
    """

    def __init__(self, truss: Truss, rigidities: Numbers) -> None:
        topology = truss.topology
        self._truss = truss
        self.arm = truss.typical_length or 1.0
        both = np.flatnonzero(topology.rigid.all(axis=1))
        one = np.flatnonzero(topology.rigid.sum(axis=1) == 1)
        self.bars: Indices = np.concatenate([both, both, one])
        softness = np.tile([1, 1 / 2, 1 / 3], (len(truss.lengths), 1))
        for bar, own in topology.haunches.items():
            softness[bar] = haunches.integrals(own)
        centres = softness[both, 1:2] / softness[both, :1]
        shapes = np.concatenate([np.ones((len(both), 2)), [0, 2] - 2 * centres, topology.rigid[one]])
        lengths = truss.lengths[self.bars]
        arms = np.where(shapes[:, 0] == shapes[:, 1], self.arm, np.minimum(lengths, self.arm))
        self.end_moments: Numbers = shapes * arms[:, None]
        first, last = self.end_moments.T
        shears = 1j * truss.directions[self.bars] * (last - first) / lengths

        squares = np.column_stack([first**2, 2 * first * (last - first), (last - first) ** 2])

        springs = topology.springs
        turns = springs["direction"] == 0
        self.joints: Indices = np.concatenate([topology.ends[self.bars], np.outer(springs["joint"], [1, 1])])
        self.forces: Vectors = np.concatenate(
            [np.outer(shears, [1, -1]), np.outer(springs["direction"], [1, 0])]
        )
        self.moments: Numbers = np.concatenate([self.end_moments * [-1, 1], np.outer(turns, [self.arm, 0])])
        self.flexibilities: Numbers = np.concatenate(
            [
                lengths * (squares * softness[self.bars]).sum(axis=1) / rigidities[self.bars],
                np.where(turns, self.arm**2, 1.0) / springs["stiffness"],
            ]
        )

    def equilibrium_matrix(self) -> sparse.csc_array:
        """The truss's matrix, with rows for the turning joints and columns for the modes and springs."""
        truss = self._truss
        topology = self._truss.topology
        bars, moves = len(truss.lengths), len(topology.freedom_joint)
        turning = np.full(len(truss.places), -1)
        turning[topology.turning] = moves + np.arange(len(topology.turning))
        rows = np.dstack([topology.freedom_numbers[self.joints], turning[self.joints]])
        along = dot(self.forces[..., None], topology.freedom_directions[self.joints])
        values = np.dstack([along, self.moments / self.arm])
        kept = np.nonzero((rows >= 0) & (values != 0))
        entries = np.concatenate([truss.matrix_entries, values[kept]])
        places = (
            np.concatenate([topology.entry_row, rows[kept]]),
            np.concatenate([topology.entry_bar, bars + kept[0]]),
        )
        return sparse.csc_array(
            (entries, places), shape=(moves + len(topology.turning), bars + len(self.joints))
        )

    def on_joints(self, amounts: Numbers) -> tuple[Vectors, Numbers]:
        """The forces and moments that the first of the columns, in these amounts, exert on the joints."""
        count = len(self._truss.places)
        used = slice(len(amounts))
        joints = self.joints[used].ravel()
        return (
            -sum_by(joints, (self.forces[used] * amounts[:, None]).ravel(), count),
            -np.bincount(joints, (self.moments[used] * amounts[:, None]).ravel(), count).astype(float),
        )

    def misfits(self, turns: Numbers, settlements: Vectors, support_turns: Numbers) -> Numbers:
        """What keeps each column from fitting. `turns` are each bar's end rotations under its own loads.

        A spring's foot settles and turns with its joint.
        """
        modes = slice(len(self.bars))
        misfits = np.zeros(len(self.joints))
        ends = self.joints[modes]
        settled = dot(self.forces[modes], settlements[ends]) + self.moments[modes] * support_turns[ends]
        misfits[modes] = (self.end_moments * turns[self.bars] - settled).sum(axis=1)
        return misfits

    def to_end_moments(self, bars: Indices) -> sparse.csr_array:
        """Turns the unknowns into moments, with a row for each end of these bars."""
        rows: Indices = np.column_stack([2 * bars, 2 * bars + 1]).ravel()
        return sparse.csr_array(self._to_all_end_moments[rows])

    @cached_property
    def _to_all_end_moments(self) -> sparse.csr_array:
        bars = len(self._truss.lengths)
        modes = np.arange(len(self.bars))
        places = (2 * self.bars[:, None] + [0, 1]).ravel(), np.repeat(bars + modes, 2)
        return sparse.csr_array((self.end_moments.ravel(), places), (2 * bars, bars + len(self.joints)))

    def at_ends(self, amounts: Numbers) -> Numbers:
        """The moments at both ends of every bar."""
        moments = np.zeros((len(self._truss.lengths), 2))
        np.add.at(moments, self.bars, self.end_moments * amounts[: len(self.bars), None])
        return moments
