"""One load case of a solved truss. Its forces are found at once, its constructions when asked for."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from ...errors import CannotCarry, CannotConstruct
from ...geometry import Box, Vectors, to_pairs, to_point
from ...memo import Memo
from ...units import listed
from .analysis.checks import BarChecks
from .analysis.loading import Loading
from .analysis.statics import Collapse, Equilibrium, Statics, takes_part
from .constructions.embedding import Embedding, embed
from .constructions.externals import Aims, Externals, aim
from .constructions.fields import find_fields
from .constructions.force_plan import ForcePlan
from .constructions.truss_funicular import ForcePolygon, TrussFunicular, construct, force_polygon
from .edits.loading import scaled_load
from .model import FunicularChoice, Load, Structure

Made = TypeVar("Made")
_combined: Memo[tuple[Load, ...]] = Memo(32)


def _loads_of(structure: Structure, name: str) -> tuple[Load, ...]:
    if name not in structure.combinations:
        return structure.cases.get(name, ())
    factors = structure.combinations[name].items()
    return tuple(scaled_load(load, factor) for case, factor in factors for load in structure.cases[case])


class Case:
    def __init__(self, name: str, statics: Statics, structure: Structure, clockwise: bool) -> None:
        self.name, self.statics, self.truss, self._clockwise = name, statics, statics.truss, clockwise
        self.loads = _combined.get(
            lambda: _loads_of(structure, name), structure.cases, structure.combinations.get(name), (name,)
        )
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
        moving = self.truss.topology.joint_names[takes_part(np.abs(self._outcome.motion))]
        if not len(moving):
            return "The truss is so close to a mechanism that no forces can be found that are in equilibrium."
        return f"The loads move {listed('joint', moving)}, and no bar or support resists that motion."

    def require_equilibrium(self) -> Equilibrium:
        if self.equilibrium is None:
            raise CannotCarry(f"Load case {self.name} cannot be carried. {self.refusal}")
        return self.equilibrium

    @cached_property
    def checks(self) -> BarChecks:
        return BarChecks(self.truss, self.require_equilibrium().forces)

    @cached_property
    def _embedding(self) -> Embedding | CannotConstruct:
        return _attempt(lambda: embed(self.truss.places, self.truss.topology.ends))

    @cached_property
    def aims(self) -> Aims:
        return aim(
            self.truss, self.externals, self._embedding if isinstance(self._embedding, Embedding) else None
        )

    @cached_property
    def plan_or_obstacle(self) -> ForcePlan | CannotConstruct:
        forces, embedding = self.require_equilibrium().forces, self._embedding
        if isinstance(embedding, CannotConstruct):
            return embedding
        return _attempt(
            lambda: ForcePlan(
                self.truss,
                forces,
                self.externals,
                find_fields(self.truss, embedding, self.externals, self.aims, self._clockwise),
            )
        )

    @property
    def plan(self) -> ForcePlan | None:
        return (
            self.plan_or_obstacle
            if self.equilibrium and isinstance(self.plan_or_obstacle, ForcePlan)
            else None
        )

    @property
    def is_loaded(self) -> bool:
        return bool(self.loading.imposes_movement or self.loading.forces.any())

    @cached_property
    def drawn_plan(self) -> ForcePlan | None:
        """The force plan, unless it is a mere point."""
        return self.plan if self.is_loaded and self.plan and self.plan.vectors.any() else None

    @cached_property
    def funiculars(self) -> dict[int, TrussFunicular]:
        """By the number of the separate truss, counted from the left."""
        if self.plan is None:
            return {}
        embedding, found = self.plan.fields.embedding, {}
        starts = embedding.outline.starts
        for piece, clockwise in enumerate(self.plan.fields.dual.rounds):
            layout = Box.around(
                embedding.split.vertices[embedding.outline.vertices[starts[piece] : starts[piece + 1]]]
            )
            if forces := force_polygon(self.plan, clockwise, layout):
                found[piece] = self._construct(forces, self.choice(piece))
        return found

    @property
    def drawn_funiculars(self) -> dict[int, TrussFunicular]:
        """Without loads, as under temperature alone, the polygon would show nothing."""
        return {piece: drawn for piece, drawn in self.funiculars.items() if drawn.forces.load_count}

    def choice(self, piece: int) -> FunicularChoice:
        return self._choices[piece] if piece < len(self._choices) else FunicularChoice()

    @property
    def pole_was_replaced(self) -> bool:
        return any(
            (wanted := self.choice(piece).pole) is not None
            and drawn.pole != drawn.forces.points[0] + complex(*wanted)
            for piece, drawn in self.funiculars.items()
        )

    @staticmethod
    def _construct(forces: ForcePolygon, choice: FunicularChoice) -> TrussFunicular:
        try:
            return construct(forces, choice)
        except CannotConstruct:
            return construct(forces, FunicularChoice())

    def to_dict(self) -> dict[str, Any]:
        if self.plan is None:
            return self.numbers()
        return self.numbers() | {
            "force_plan": self.plan.to_dict(),
            "funicular": self._funicular_dict(self.plan),
        }

    def numbers(self) -> dict[str, Any]:
        if self.equilibrium is None:
            return {"cannot_carry": self.refusal}
        topology, state = self.truss.topology, self.equilibrium
        reactions = zip(topology.supports, to_pairs(state.reactions), strict=True)
        forces = zip(topology.bar_names, state.forces.tolist(), strict=True)
        result: dict[str, Any] = {
            "members": {name: {"N": force} for name, force in forces},
            "reactions": {joint: {"force": force, "moment": 0.0} for joint, force in reactions},
        }
        for key in ("stress", "euler_load", "utilisation"):
            values = getattr(self.checks, key)
            for bar in np.flatnonzero(~np.isnan(values)).tolist():
                result["members"][topology.bar_names[bar]][key] = float(values[bar])
        if state.displacements is not None:
            moves = zip(topology.joint_names, to_pairs(state.displacements), strict=True)
            result["displacements"] = {joint: {"move": move, "rotation": 0.0} for joint, move in moves}
        return result

    def _funicular_dict(self, plan: ForcePlan) -> dict[str, Any]:
        """One polygon for all external forces, even where separate trusses are each drawn with their own."""
        drawn = next(iter(self.funiculars.values()), None)
        if len(self.funiculars) > 1:
            everything = np.concatenate(plan.fields.dual.rounds)
            forces = force_polygon(plan, everything, Box.around(self.truss.places), shared_line=False)
            drawn = construct(forces, FunicularChoice()) if forces else None
        if drawn is None:
            return {"pole": [1.0, 0.0], "start": [0.0, 0.0], "corners": []}
        joints = self.truss.topology.joint_names[self.externals.joints]
        return {
            "pole": list(to_point(drawn.pole)),
            "start": list(to_point(drawn.forces.points[0])),
            "corners": [
                {self.externals.kind(index): joints[index], "at": corner}
                for index, corner in zip(drawn.forces.externals, to_pairs(drawn.corners), strict=True)
            ],
        }


def _attempt(make: Callable[[], Made]) -> Made | CannotConstruct:
    try:
        return make()
    except CannotConstruct as obstacle:
        return obstacle
