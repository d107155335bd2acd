"""Everything that follows from a structure."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Point, cross, to_point
from statics_core.base.memo import Memo
from statics_core.base.report import Finding, sentences
from statics_core.base.style import Style
from statics_core.base.text import _, paragraph
from statics_core.kit.subject import Part, Solved

from ..analysis.loading import bar_weights
from ..analysis.spans import ACTIONS
from ..analysis.statics import Statics
from ..analysis.truss import Truss
from ..model import parts
from ..model.choices import TrainChoice
from ..model.structure import Structure, moving_case
from ..plans.force_plan import ForcePlan
from . import coverage, findings
from .buckling_findings import buckling_cases
from .case import Case
from .diagnosis import diagnose
from .extremes import Extremes
from .frame_case import FrameCase
from .train import Collect, Train
from .truss_case import TrussCase

_factorised: Memo[Statics] = Memo(1)


class Solution(Solved):
    """The results of `solve`. Where a method takes a load case, None means the first.

    Public are `redundants`, `mechanisms`, `moving_joints`, `cases`, `forces`, `reactions`, `force_plan`
    and `to_dict`.
    """

    def __init__(self, structure: Structure, style: Style) -> None:
        self.structure = structure
        self._clockwise = style.going_round == "clockwise"
        # While only loads or the train are dragged, the factorisation is kept.
        self._statics = _factorised.get(
            lambda: Statics(Truss.of(structure)), structure.joints, structure.members, structure.supports
        )
        self._cases: dict[str, Case] = {}

    @property
    def redundants(self) -> int:
        """The number of independent states of self-stress."""
        return self._statics.redundants

    @property
    def mechanisms(self) -> int:
        """The number of independent ways to move without stretching a bar."""
        return self._statics.mechanisms

    @property
    def moving_joints(self) -> list[str]:
        return list(self._statics.truss.topology.joint_names[self._statics.moving_joints])

    @property
    def cases(self) -> list[str]:
        """The load cases, then the combinations."""
        return [*self.structure.cases, *self.structure.combinations]

    @cached_property
    def extremes(self) -> Extremes:
        """Each member's extremes over the combinations or, if there are none, over the load cases."""
        return Extremes(self.governing, len(self.structure.members))

    @property
    def governing(self) -> list[Case]:
        """The load cases that the extremes are taken over."""
        return [self.load_case(name) for name in coverage.governing_cases(self.structure)]

    @property
    def left_out_of_extremes(self) -> list[Finding]:
        return coverage.left_out_of_extremes(self.structure, self.structure.moving is not None)

    def forces(self, case: str | None = None) -> dict[str, float]:
        """Each bar's force, and each beam's mean normal force; tension is positive.

        Raises CannotCarry if there is no equilibrium.
        """
        forces = self.load_case(case).require_equilibrium().forces
        return dict(zip(self.structure.members, forces.tolist(), strict=True))

    def reactions(self, case: str | None = None) -> dict[str, Point]:
        """The force of each support on the structure. Raises CannotCarry if there is no equilibrium."""
        reactions = self.load_case(case).require_equilibrium().reactions
        return dict(zip(self._statics.truss.topology.supports, map(to_point, reactions), strict=True))

    def force_plan(self, case: str | None = None) -> ForcePlan:
        """The reciprocal figure. Raises CannotCarry if there is no equilibrium."""
        loaded = self.load_case(case)
        if not isinstance(loaded, TrussCase):
            raise CannotConstruct(
                _("There is no force plan: only a truss has one, and this structure has beams.")
            )
        plan = loaded.plan_or_obstacle
        if isinstance(plan, CannotConstruct):
            raise CannotConstruct(paragraph(_("There is no force plan."), str(plan)))
        return plan

    def to_dict(self, case: str | None = None) -> dict[str, Any]:
        """What `seileck solve --json` prints: all load cases, or only the one that is named."""
        return self._plain(case, dict)

    def to_print(self, case: str | None = None) -> dict[str, Any]:
        return self._plain(case, iter)

    def _plain(self, case: str | None, collect: Collect) -> dict[str, Any]:
        self.require_view(case)
        names = self.cases if case is None else [case]
        result = diagnose(self._statics).to_dict()
        result["cases"] = {name: self.load_case(name).to_dict() for name in names}
        if len(names) > 1:
            result["extremes"] = {
                bar: self.extremes.of_bar(index) for index, bar in enumerate(self.structure.members)
            }
            for beam, name in enumerate(
                self._statics.truss.topology.bar_names[self._statics.truss.topology.is_beam]
            ):
                for action in ACTIONS[1:]:
                    extremes = self.extremes.of_beam(beam, action)
                    result["extremes"][name][action] = [
                        {"value": value, "case": case} for value, case in extremes
                    ]
        if self.train:
            result["envelope"] = self.train.to_dict(collect)
        weights = bar_weights(self._statics.truss)
        if len(weights) and not np.isnan(weights).any():
            result["weight"] = float(weights.sum())
        return result | sentences(self.findings(self.views if case is None else names))

    def findings(self, cases: list[str]) -> list[Finding]:
        found = findings.about_structure(self._statics, self.structure)
        for case in map(self.load_case, cases):
            about_train = findings.about_train(case.train) if case.train else []
            found += (
                about_train
                if case.train and case.train.refusal
                else [*findings.about_case(case), *about_train]
            )
        return [*found, *self.left_out_of_extremes] if len(cases) > 1 else found

    def findings_elsewhere(self, cases: Sequence[str]) -> list[Finding]:
        topology = self._statics.truss.topology
        if not (topology.has_strengths or (topology.has_beams and topology.stiffness_known)):
            return self.left_out_of_extremes
        others = [case for case in self.governing if case.name not in cases]
        return [
            *coverage.overloaded_cases(others),
            *buckling_cases(others),
            *self.left_out_of_extremes,
        ]

    @property
    def views(self) -> list[str]:
        return [*filter(None, [moving_case(self.structure)]), *self.cases]

    @property
    def parts(self) -> tuple[Part, ...]:
        truss = self._statics.truss
        ways = truss.directions[truss.topology.is_beam]
        own = (
            parts.frame_parts(bool(np.abs(cross(ways, ways[0])).max() < 1e-6))
            if len(ways)
            else parts.TRUSS_PARTS
        )
        return (*own, *parts.MOVING_PARTS) if self.structure.moving else own

    @cached_property
    def train(self) -> Train | None:
        if self.structure.moving is None:
            return None
        name = (self.structure.constructions.train or TrainChoice()).permanent
        state = self.load_case(name).equilibrium if name in self.cases else None
        return Train(
            self._statics,
            self.structure,
            self.structure.moving,
            (name, state, self.load_case(name).loads) if name and state else None,
        )

    def load_case(self, name: str | None) -> Case:
        """One solved load case. A structure without any has one that is nameless and empty."""
        self.require_view(name)
        name = next(iter(self.cases or self.views), "") if name is None else name
        if name not in self._cases:
            kind = FrameCase if self._statics.truss.topology.has_beams else TrussCase
            train = self.train if name == moving_case(self.structure) else None
            self._cases[name] = kind(name, self._statics, self.structure, self._clockwise, train)
        return self._cases[name]
