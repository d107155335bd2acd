"""One load case of a solved structure, and its forces."""

from functools import cached_property
from typing import Any

import numpy as np

from statics_core.base.errors import CannotCarry
from statics_core.base.geometry import Numbers, Vectors, to_pairs
from statics_core.base.memo import Memo
from statics_core.base.text import joined, ngettext

from ..analysis.checks import BarChecks
from ..analysis.loading import Loading
from ..analysis.statics import Collapse, Equilibrium, Statics
from ..editing.loading import scaled_load
from ..model.choices import FunicularChoice
from ..model.structure import Load, Structure
from ..plans.externals import Externals
from .diagnosis import cannot_be_carried, diagnose
from .train import Train

_combined: Memo[tuple[Load, ...]] = Memo(32)


def loads_of(structure: Structure, name: str) -> tuple[Load, ...]:
    """The loads of a load case or, each times its factor, those of a combination."""
    if name not in structure.combinations:
        return structure.cases.get(name, ())
    factors = structure.combinations[name]

    def combine() -> tuple[Load, ...]:
        return tuple(
            scaled_load(load, factor) for case, factor in factors.items() for load in structure.cases[case]
        )

    return _combined.get(combine, structure.cases, factors, (name,))


class Case:
    """The loads of one case or combination, and the forces that they cause.

    `train` is given where the loads are those of the moving load at one position.
    """

    def __init__(
        self, name: str, statics: Statics, structure: Structure, clockwise: bool, train: Train | None = None
    ) -> None:
        self.name = name
        self.statics = statics
        self.truss = statics.truss
        self.clockwise = clockwise
        self.train = train
        self.loads = train.loads if train else loads_of(structure, name)
        self.spacing = structure.spacing or 1.0
        self._choices = structure.constructions.funicular.get(name, ())
        self.loading = Loading(self.truss, self.loads, self.spacing)
        self._outcome = statics.carry(self.loading)
        self.equilibrium = self._outcome if isinstance(self._outcome, Equilibrium) else None
        self.externals = Externals.of(
            self.truss, self.loading, self.equilibrium.reactions if self.equilibrium else None
        )

    @property
    def motion(self) -> Vectors:
        """How the structure gives way to these loads or, if it carries them, how it could move."""
        if isinstance(self._outcome, Collapse) and self._outcome.motion.any():
            return self._outcome.motion
        return self.statics.motion

    @cached_property
    def refusal(self) -> str | None:
        """Why there is no equilibrium."""
        if not isinstance(self._outcome, Collapse):
            return None
        topology = self.truss.topology
        if self._outcome.spinning:
            joints = topology.joint_names[list(self._outcome.spinning)]
            return ngettext(
                "A moment acts on joint {joints}, where every member is hinged, so nothing resists it.",
                "Moments act on joints {joints}, where every member is hinged, so nothing resists them.",
                len(joints),
                joints=joined(joints),
            )
        pushing = topology.bar_names[list(self._outcome.pushing)]
        movements = np.abs(self._outcome.motion)
        return diagnose(self.statics).refusal(pushing, topology.joint_names, movements)

    def require_equilibrium(self) -> Equilibrium:
        if self.equilibrium is None:
            raise CannotCarry(cannot_be_carried(self.name, self.refusal))
        return self.equilibrium

    @cached_property
    def checks(self) -> BarChecks:
        return BarChecks(
            self.truss.topology.sections,
            self.truss.lengths,
            self.require_equilibrium().forces,
            self.truss.topology.is_beam,
        )

    @property
    def normal_range(self) -> Numbers:
        """Each member's least and greatest normal force."""
        state = self.require_equilibrium()
        ranges = np.column_stack([state.forces, state.forces])
        if state.internal:
            ranges[state.internal.spans.beams] = state.internal.ranges["N"].values
        return ranges

    def to_dict(self) -> dict[str, Any]:
        return self.numbers()

    @property
    def is_loaded(self) -> bool:
        given = self.loading.given
        bends = self.truss.topology.has_beams and given.on_bars
        return bool(
            self.loading.imposes_movement or self.loading.forces.any() or given.moments.any() or bends
        )

    def choice(self, piece: int) -> FunicularChoice:
        """The pole and the start that the user chose for the funicular polygon of one separate truss."""
        return self._choices[piece] if piece < len(self._choices) else FunicularChoice()

    def numbers(self) -> dict[str, Any]:
        """The forces and displacements as JSON, without any construction."""
        if self.equilibrium is None:
            return {"cannot_carry": self.refusal}
        topology = self.truss.topology
        state = self.equilibrium
        reactions = zip(
            topology.supports, to_pairs(state.reactions), state.reaction_moments.tolist(), strict=True
        )
        result: dict[str, Any] = {
            "members": self.checks.members(topology.bar_names),
            "reactions": {joint: {"force": force, "moment": moment} for joint, force, moment in reactions},
        }
        if len(topology.ties):
            result["slack"] = list(topology.bar_names[state.slack])
        if state.displacements is not None:
            turns = state.rotations.astype(object)
            turns[topology.has_no_rotation] = None
            moves = zip(topology.joint_names, to_pairs(state.displacements), turns, strict=True)
            result["displacements"] = {joint: {"move": move, "rotation": turn} for joint, move, turn in moves}
        return result
