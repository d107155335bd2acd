"""A truss's equilibrium with its joints' places among the unknowns.

In force densities q = N/l it is bilinear, and so is every line of the force plan. An indeterminate truss
must be compatible as well, which brings in its displacements. Lengths are in typical bars, and forces in
the largest one.
"""

import math
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace
from scipy import sparse
from scipy.sparse.linalg import splu

from statics_core.base.errors import InputError
from statics_core.base.geometry import Indices, Names, Numbers, Vectors, cross, direction_of, dot, unit
from statics_core.base.text import _

from ..analysis.loading import Loading
from ..analysis.truss import Truss
from ..editing.frame import keeping_stations
from ..model.structure import Structure
from ..results.case import loads_of
from ..results.truss_case import TrussCase

MOST_BARS = 3000
# What it costs to change a force density, and how far an equation may give. Both keep the system regular.
_FREE = 1e-10
_GIVE = 1e-13


class FormState(NamedTuple):
    """One shape in the search: the unknowns, and the joints, bars and loads that they stand for."""

    unknowns: Numbers
    places: Vectors
    spans: Vectors
    densities: Numbers
    loads: Vectors

    @property
    def forces(self) -> Numbers:
        return self.densities * np.abs(self.spans)


def freedoms(structure: Structure, case: TrussCase) -> tuple[Vectors, Names]:
    """For each joint, up to two directions that it may move in, and a key for why it may not in others."""
    topology = case.truss.topology
    loads = case.loading.forces
    ways = np.tile([1, 1j], (len(loads), 1))
    reasons = np.full(len(loads), "", dtype=object)
    is_loaded = loads != 0
    ways[is_loaded] = np.outer(unit(loads[is_loaded]), [1, 0])
    reasons[is_loaded] = "load"
    for name, hold in structure.constructions.holds.items():
        if (joint := topology.joint_index.get(name)) is not None:
            line = 0j if hold.angle is None else direction_of(hold.angle)
            is_across = abs(cross(line, unit(loads[joint]))) > 1e-9
            ways[joint] = (0j if is_across else line, 0j)
            reasons[joint] = "lock" if hold.angle is None else "line"
    ways[topology.supported], reasons[topology.supported] = 0, "support"
    return ways, reasons


class FormEquations:
    """The equations that a truss of any shape must meet to carry one load case.

    The unknowns are the joints' shifts, then the force densities, then any displacements.
    """

    def __init__(self, structure: Structure, case: TrussCase) -> None:
        truss = case.truss
        topology = case.truss.topology
        if not 0 < len(truss.lengths) <= MOST_BARS or len(topology.springs):
            raise InputError(
                _(
                    "Form finding is for trusses of up to {most} bars on supports without springs.",
                    most=MOST_BARS,
                )
            )
        if not case.loading.forces.any():
            raise InputError(_("Form finding needs a load case with forces."))
        self.structure = structure
        self.case = case
        self.ends = topology.ends
        state = case.equilibrium
        forces = state.forces if state else self._least_squares()
        self.length = truss.typical_length
        self.force = float(max(np.abs(forces).max(), np.abs(case.loading.forces).max()))
        self.ways, self.reasons = freedoms(structure, case)
        self._origin = (truss.places - truss.places[0]) / self.length
        self.shifts = int(np.count_nonzero(self.ways))
        self.bars = len(forces)
        self._numbers = np.where(self.ways != 0, np.cumsum(self.ways != 0).reshape(-1, 2) - 1, 0)
        self._slack = state.slack if state else np.empty(0, dtype=np.intp)
        self._rows = len(topology.freedom_joint)
        self._is_elastic = bool(case.statics.redundants)
        flexibilities = case.statics.flexibilities * self.length / truss.lengths
        self._movement = float(flexibilities.max()) * self.force
        self._softness = flexibilities / flexibilities.max()
        moves = self._displacements(forces) if self._is_elastic else np.empty(0)
        densities = forces / self.force * self.length / truss.lengths
        self.start = self.state(np.concatenate([np.zeros(self.shifts), densities, moves]))
        self.count = len(self.start.unknowns)

    def _least_squares(self) -> Numbers:
        """Bar forces to start from, where the drawn shape cannot carry its loads."""
        statics = self.case.statics
        loads = self.case.truss.along_freedoms(self.case.loading.forces)
        return statics.solver.solve(
            loads - statics.rank.onto_motions(loads), np.zeros(statics.unknown_count)
        )[0]

    def _displacements(self, forces: Numbers) -> Numbers:
        statics = self.case.statics
        loading = self.case.loading
        misfits = loading.extensions - self.case.truss.stretches(loading.settlements)
        return statics.solver.solve(statics.matrix @ forces, misfits)[1] / self._movement

    def _shifted(self, unknowns: Numbers) -> Vectors:
        return np.asarray((self.ways * np.append(unknowns[: self.shifts], 0.0)[self._numbers]).sum(axis=1))

    def structure_at(self, unknowns: Numbers) -> Structure:
        """The structure in the shape that these unknowns give. Only the joints that move are written anew."""
        truss = self.case.truss
        shifts = self._shifted(unknowns)
        moved = np.flatnonzero(np.abs(shifts) > 1e-13)
        places = truss.places[moved] + shifts[moved] * self.length
        decimals = 13 - math.floor(math.log10(np.abs(truss.places).max() + self.length))
        points = map(tuple, (np.round(places.view(float), decimals) + 0.0).reshape(-1, 2).tolist())
        joints = self.structure.joints | dict(
            zip(truss.topology.joint_names[moved].tolist(), points, strict=True)
        )
        return keeping_stations(self.structure, replace(self.structure, joints=joints))

    def state(self, unknowns: Numbers) -> FormState:
        """What the unknowns stand for.

        Loads along bars are worked out afresh; their change is left out of the derivatives.
        """
        case = self.case
        places = self._origin + self._shifted(unknowns)
        spans = places[self.ends[:, 1]] - places[self.ends[:, 0]]
        loads = case.loading.forces
        if case.loading.given.on_bars and unknowns[: self.shifts].any():
            moved = self.structure_at(unknowns)
            loads = Loading(Truss.of(moved), loads_of(moved, case.name), case.spacing).forces
        return FormState(
            unknowns, places, spans, unknowns[self.shifts : self.shifts + self.bars], loads / self.force
        )

    def by_shifts(self, rows: Indices, bars: Indices, gradients: Vectors) -> tuple[Indices, Indices, Numbers]:
        """The matrix entries for terms that have these gradients against these bars' spans."""
        ends = self.ends[bars]
        values = dot(gradients[:, None, None], self.ways[ends]) * np.array([[-1], [1]])
        return np.repeat(rows, 4), self._numbers[ends].ravel(), values.ravel()

    def matrix(self, count: int, *entries: tuple[Indices, Indices, Numbers]) -> sparse.coo_array:
        """A matrix of `count` rows against the unknowns, from groups of rows, columns and values."""
        rows, columns, values = map(np.concatenate, zip(*entries, strict=True))
        kept = values != 0
        return sparse.coo_array((values[kept], (rows[kept], columns[kept])), shape=(count, self.count))

    def _stretching(self, state: FormState) -> tuple[Numbers, Vectors, Numbers]:
        """What is left of each bar's compatibility, and its gradients against the span and the density."""
        truss = self.case.truss
        loading = self.case.loading
        lengths = np.abs(state.spans)
        moves = (
            truss.at_joints(state.unknowns[self.shifts + self.bars :]) + loading.settlements / self._movement
        )
        gains = moves[self.ends[:, 1]] - moves[self.ends[:, 0]]
        strains = loading.given.strains * self.length / self._movement
        misfits = loading.given.misfits / self._movement
        by_density = -self._softness * lengths**3
        left = (
            dot(state.spans, gains) + by_density * state.densities - lengths * (strains * lengths + misfits)
        )
        by_span = gains - state.spans * (
            3 * self._softness * state.densities * lengths + 2 * strains + misfits / lengths
        )
        left[self._slack], by_span[self._slack], by_density[self._slack] = state.densities[self._slack], 0, 1
        return left, by_span, by_density

    def linearised(self, state: FormState) -> tuple[Numbers, sparse.coo_array]:
        """What is left over in each equation, and the derivatives of that."""
        topology = self.case.truss.topology
        bars = np.arange(self.bars)
        rows = topology.entry_row.astype(np.intp)
        owners = topology.entry_bar
        ways = topology.entry_direction
        cosines = dot(state.spans[owners], ways)
        left = np.bincount(
            rows, cosines * state.densities[owners], self._rows
        ) - self.case.truss.along_freedoms(state.loads)
        entries = [
            self.by_shifts(rows, owners, ways * state.densities[owners]),
            (rows, self.shifts + owners, cosines),
        ]
        if self._is_elastic:
            gaps, by_span, by_density = self._stretching(state)
            left = np.append(left, gaps)
            entries += [
                self.by_shifts(self._rows + bars, bars, by_span),
                (self._rows + bars, self.shifts + bars, by_density),
                (
                    self._rows + owners,
                    self.shifts + self.bars + rows,
                    cosines * ~np.isin(owners, self._slack),
                ),
            ]
        return left, self.matrix(len(left), *entries)

    def parting(self, multipliers: Numbers) -> Vectors:
        """How each bar's end moves from its start, if the multipliers are taken as displacements."""
        moves = self.case.truss.at_joints(multipliers[: self._rows])
        return np.asarray(moves[self.ends[:, 1]] - moves[self.ends[:, 0]])

    def resisting(self, state: FormState, multipliers: Numbers) -> Vectors:
        """The gradient, against each bar's span, of the equations times these multipliers."""
        gradients = state.densities * self.parting(multipliers)
        return np.asarray(
            gradients + multipliers[self._rows :] * self._stretching(state)[1]
            if self._is_elastic
            else gradients
        )

    def least_changes(self, derivatives: sparse.coo_array, pulls: Numbers, gaps: Numbers) -> Numbers:
        """For each column, the step that follows its pull and closes its gaps with the least shifts.

        The multipliers stand under the step.
        """
        count = self.count
        size = self.count + derivatives.shape[0]
        diagonal = np.full(size, -_GIVE)
        everything = np.arange(size)
        diagonal[: self.shifts], diagonal[self.shifts : count] = 1.0, _FREE
        rows, columns = derivatives.row + count, derivatives.col
        places = np.concatenate([everything, rows, columns]), np.concatenate([everything, columns, rows])
        system = sparse.csc_array(
            (np.concatenate([diagonal, derivatives.data, derivatives.data]), places), shape=(size, size)
        )
        return splu(system).solve(np.vstack([pulls, -gaps]))
