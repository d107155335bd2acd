"""How far an exceptional truss sags before it carries loads that drive its motion.

By hand: as it moves by f, a bar that turns by ψ·f must grow by ψ²·l·f²/2. That misfit causes forces in
proportion to f², and virtual work gives f. Exactly: Newton's method on the potential energy, with no angle
taken as small.
"""

import contextlib
from collections.abc import Iterator
from dataclasses import replace as with_fields
from functools import cached_property

import numpy as np
from msgspec.structs import replace
from scipy import sparse
from scipy.sparse.linalg import splu

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Numbers, Vectors, dot, to_point

from ..analysis.statics import Statics
from ..analysis.truss import Truss
from ..model.structure import Load, Member, Structure
from ..results.truss_case import TrussCase
from .links import Links, rigid_supports

_MOST_STEPS, _MOST_HALVINGS = 200, 40
_BALANCED = 1e-9
# The sine of a bar's rotation beyond which the truss does not sag, but swings into another shape.
_SWUNG = 0.7
_FREE_TO_SWING = "its motion stretches no bar, however far it goes, so this is an ordinary mechanism"


class _Deformed:
    """The exact statics of the truss with its joints moved. A spring is a bar of endless length."""

    def __init__(self, case: TrussCase) -> None:
        truss, statics, settlements = case.truss, case.statics, case.loading.settlements
        across = with_fields(truss, directions=1j * truss.directions)
        springs = statics.unknown_count - len(truss.lengths)
        entries = across.equilibrium_matrix.tocoo()
        self.along = statics.matrix
        self.across = sparse.csc_array((entries.data, (entries.row, entries.col)), shape=self.along.shape)
        self.lengths = np.append(truss.lengths, np.full(springs, 1e15 * truss.typical_length))
        self.settled = np.pad(truss.stretches(settlements) + 1j * across.stretches(settlements), (0, springs))
        self.extensions = np.pad(case.loading.extensions, (0, springs))
        loads = truss.along_freedoms(case.loading.forces)
        self.loads = np.pad(loads, (0, self.along.shape[0] - len(loads)))
        self._stiffnesses, self._ties = 1 / statics.flexibilities, truss.topology.ties

    def state(self, movements: Numbers) -> tuple[Numbers, Vectors]:
        """The forces, and each bar as a vector in its own axes."""
        gains = self.along.T @ movements + 1j * (self.across.T @ movements) + self.settled
        spans = self.lengths + gains
        stretches = (2 * self.lengths * gains.real + np.abs(gains) ** 2) / (np.abs(spans) + self.lengths)
        forces = (stretches - self.extensions) * self._stiffnesses
        forces[self._ties] = np.maximum(forces[self._ties], 0.0)
        return forces, spans

    def _energy(self, movements: Numbers) -> float:
        return float(self.state(movements)[0] ** 2 @ (0.5 / self._stiffnesses) - self.loads @ movements)

    def _unbalanced(self, movements: Numbers) -> Numbers:
        forces, spans = self.state(movements)
        pulls = forces * spans / np.abs(spans)
        return np.asarray(self.loads - self.along @ pulls.real - self.across @ pulls.imag)

    def _steps(self, movements: Numbers, unbalanced: Numbers) -> Iterator[Numbers]:
        """Newton's step, and then one that always leads downhill."""
        forces, spans = self.state(movements)
        ways, stiffnesses = spans / np.abs(spans), self._stiffnesses.copy()
        stiffnesses[self._ties] *= forces[self._ties] > 0
        along = self.along * ways.real + self.across * ways.imag
        across = self.across * ways.real - self.along * ways.imag
        elastic = (along * stiffnesses) @ along.T + 1e-13 * self._stiffnesses.min() * sparse.eye_array(
            len(movements)
        )
        for pulls in (forces, np.abs(forces)):
            with contextlib.suppress(RuntimeError):
                yield splu(sparse.csc_array(elastic + (across * (pulls / np.abs(spans))) @ across.T)).solve(
                    unbalanced
                )

    def at_rest(self, movements: Numbers) -> Numbers:
        for _ in range(_MOST_STEPS):
            unbalanced = self._unbalanced(movements)
            left = np.abs(unbalanced).max() / max(
                np.abs(self.state(movements)[0]).max(), np.abs(self.loads).max()
            )
            step = next((one for one in self._steps(movements, unbalanced) if one @ unbalanced >= 0), None)
            if step is None:
                break
            if left < _BALANCED:
                return movements + step
            energy = self._energy(movements)
            trials = (movements + step / 2**halvings for halvings in range(_MOST_HALVINGS))
            movements = next(
                (one for one in trials if self._energy(one) <= energy + 1e-12 * abs(energy)), movements
            )
        raise CannotConstruct("no shape was found in which it is in equilibrium")


class FiniteSag:
    """`motion` moves the `joint` by 1. The loads do `work` on it, which equals `linear`·f + `cubic`·f³.

    `sag` and `forces` are by hand, and `exact_sag` is measured in the same direction.
    """

    def __init__(self, structure: Structure, case: TrussCase) -> None:
        statics, truss = case.statics, case.truss
        if not len(truss.lengths) or not statics.mechanisms:
            raise CannotConstruct("this truss is not exceptional: it cannot move without stretching a bar")
        if case.equilibrium:
            raise CannotConstruct("these loads do no work on its motion, so it carries them as it is drawn")
        self._structure, self._case, self._deformed = structure, case, _Deformed(case)
        driving = statics.rank.onto_motions(self._deformed.loads)
        if not statics.redundants or not np.abs(driving).max() > 1e-8 * np.abs(self._deformed.loads).max():
            raise CannotConstruct(_FREE_TO_SWING)
        movements = self._deformed.at_rest(self._by_hand(driving))
        forces, spans = self._deformed.state(movements)
        if np.abs(np.angle(spans)).max() > np.arcsin(_SWUNG):
            raise CannotConstruct("it does not sag, but swings into quite another shape")
        # Where there are several motions, the exact shape says in which blend.
        self._by_hand(statics.rank.onto_motions(movements) if statics.mechanisms > 1 else driving)
        self.exact_forces: Numbers = forces[: len(truss.lengths)]
        self.moves: Vectors = truss.at_joints(movements) + case.loading.settlements
        self.exact_sag = float(dot(self.moves[self.joint], self.motion[self.joint]))

    def _by_hand(self, shape: Numbers) -> Numbers:
        """Gives the movements of all joints."""
        truss, statics, deformed = self._case.truss, self._case.statics, self._deformed
        sizes, none = np.abs(truss.at_joints(shape)), np.zeros_like(shape)
        self.joint, shape = int(np.argmax(sizes >= sizes.max() * (1 - 1e-9))), shape / sizes.max()
        self.motion: Vectors = truss.at_joints(shape)
        turns = deformed.across.T @ shape / deformed.lengths
        growths = turns**2 * deformed.lengths
        stretched, drawn_in = statics.solver.solve(none, -growths / 2)
        misfits = deformed.extensions - deformed.settled.real
        prestress = statics.solver.solve(none, misfits)[0]
        self.work, self.cubic, self.linear = (
            float(part) for part in (deformed.loads @ shape, stretched @ growths, prestress @ growths)
        )
        if self.cubic <= 1e-12 * float(growths**2 @ (1 / statics.flexibilities)) / (
            statics.flexibilities.max() / statics.flexibilities.min()
        ):
            raise CannotConstruct(_FREE_TO_SWING)
        roots = np.roots([self.cubic, 0.0, self.linear, -self.work])
        self.sag = float(roots.real[np.abs(roots.imag) <= 1e-9 * np.abs(roots)].max())
        pulls = prestress + stretched * self.sag**2
        rest = deformed.loads - deformed.across @ (pulls * turns * self.sag)
        carried, moved = statics.solver.solve(rest - statics.rank.onto_motions(rest), misfits)
        bars = len(truss.lengths)
        self.turns: Numbers = turns[:bars]
        forces = (stretched * self.sag**2 + carried)[:bars]
        self.forces: Numbers = np.where(np.abs(forces) > 1e-9 * np.abs(forces).max(), forces, 0.0)
        moved = moved + drawn_in * self.sag**2
        return np.asarray(shape * self.sag + moved - statics.rank.onto_motions(moved))

    @cached_property
    def sagged(self) -> TrussCase:
        """The truss in its new shape, each bar just so much too short that it has its exact force there."""
        case, names = self._case, self._case.truss.topology.joint_names
        members = {name: Member(member.ends) for name, member in self._structure.members.items()}
        joints = dict(zip(names, map(to_point, case.truss.places + self.moves), strict=True))
        shape = Structure(joints, members, rigid_supports(case.truss, Links(case).restraints))
        truss, forces = Truss.of(shape), case.loading.forces
        misfits = (-self.exact_forces * truss.lengths).tolist()
        loads = (
            *(Load(names[joint], to_point(forces[joint])) for joint in case.loading.loaded.tolist()),
            *(Load(member=name, misfit=misfit) for name, misfit in zip(members, misfits, strict=True)),
        )
        return TrussCase("sagged", Statics(truss), replace(shape, cases={"sagged": loads}), case.clockwise)
