"""One load case of a truss: its force plan and funicular polygon, made when they are asked for."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Box, to_pairs, to_point
from statics_core.base.rounding import round_near

from ..model.choices import FunicularChoice
from ..plans.embedding import Embedding, embed
from ..plans.externals import ArrowAims, aim
from ..plans.fields import find_fields
from ..plans.force_plan import ForcePlan
from ..plans.truss_funicular import ForcePolygon, TrussFunicular, construct, force_polygon
from .case import Case

Made = TypeVar("Made")


class TrussCase(Case):
    """A load case of a structure that has only bars."""

    @cached_property
    def _embedding(self) -> Embedding | CannotConstruct:
        return _attempt(lambda: embed(self.truss.places, self.truss.topology.ends))

    @cached_property
    def aims(self) -> ArrowAims:
        return aim(
            self.truss, self.externals, self._embedding if isinstance(self._embedding, Embedding) else None
        )

    @cached_property
    def plan_or_obstacle(self) -> ForcePlan | CannotConstruct:
        forces = self.require_equilibrium().forces
        embedding = self._embedding
        if isinstance(embedding, CannotConstruct):
            return embedding
        return _attempt(
            lambda: ForcePlan(
                self.truss,
                forces,
                self.externals,
                find_fields(self.truss, embedding, self.externals, self.aims, self.clockwise),
            )
        )

    @property
    def plan(self) -> ForcePlan | None:
        return (
            self.plan_or_obstacle
            if self.equilibrium and isinstance(self.plan_or_obstacle, ForcePlan)
            else None
        )

    @cached_property
    def drawn_plan(self) -> ForcePlan | None:
        """The force plan, unless it is a mere point."""
        return self.plan if self.is_loaded and self.plan and self.plan.vectors.any() else None

    @cached_property
    def funiculars(self) -> dict[int, TrussFunicular]:
        """The funicular polygon of each separate truss, by its number from the left."""
        if self.plan is None:
            return {}
        embedding = self.plan.fields.embedding
        found = {}
        starts = embedding.outline.starts
        for piece, clockwise in enumerate(self.plan.fields.dual.rounds):
            layout = Box.around(
                embedding.split.vertices[embedding.outline.vertices[starts[piece] : starts[piece + 1]]]
            )
            if forces := force_polygon(self.plan, clockwise, layout):
                found[piece] = self._construct(forces, self._under_train(forces, self.choice(piece)))
        return found

    @property
    def drawn_funiculars(self) -> dict[int, TrussFunicular]:
        """The polygons that are worth drawing. Without loads, as under warming alone, one shows nothing."""
        return {piece: drawn for piece, drawn in self.funiculars.items() if drawn.forces.load_count}

    @property
    def pole_was_replaced(self) -> bool:
        return any(
            (wanted := self.choice(piece).pole) is not None
            and drawn.pole != drawn.forces.points[0] + complex(*wanted)
            for piece, drawn in self.funiculars.items()
        )

    def _under_train(self, forces: ForcePolygon, choice: FunicularChoice) -> FunicularChoice:
        """Choose a pole that stays put as the train moves, so that it is the closing line that shifts."""
        if self.train is None or not self.train.weight or choice.pole is not None or not forces.parallel:
            return choice
        middle = (forces.points[forces.load_count] - forces.points[0]) / 2
        return replace(choice, pole=to_point(middle + forces.sense * round_near(1.2 * self.train.weight)))

    @staticmethod
    def _construct(forces: ForcePolygon, choice: FunicularChoice) -> TrussFunicular:
        try:
            return construct(forces, choice)
        except CannotConstruct:
            return construct(forces, FunicularChoice())

    @property
    def load_path(self) -> float:
        return float(np.abs(self.equilibrium.forces) @ self.truss.lengths) if self.equilibrium else 0.0

    def to_dict(self) -> dict[str, Any]:
        numbers = self.numbers() | ({"load_path": self.load_path} if self.equilibrium else {})
        if self.plan is None:
            return numbers
        return numbers | {
            "force_plan": self.plan.to_dict(),
            "funicular": self._funicular_dict(self.plan),
        }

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
