"""Everything that follows from a structure."""

from functools import cached_property
from typing import Any

import numpy as np

from ...errors import CannotConstruct, InputError
from ...geometry import Point, to_point
from ...report import Finding, Severity
from ...schema import suggestion
from ...style import Style
from . import findings
from .analysis.loading import bar_weights
from .analysis.statics import Statics
from .analysis.truss import Truss
from .case import Case
from .constructions.force_plan import ForcePlan
from .extremes import Extremes
from .model import Structure


class Solution:
    """The results of `solve`. Where a method takes a load case, None means the first.

    Public are `redundants`, `mechanisms`, `moving_joints`, `cases`, `forces`, `reactions`, `force_plan`
    and `to_dict`.
    """

    def __init__(self, structure: Structure, style: Style) -> None:
        self.structure, self._clockwise = structure, style.going_round == "clockwise"
        self._statics = Statics(Truss.of(structure))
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
        """Over the combinations or, if there are none, over the load cases."""
        names = self.structure.combinations or self.structure.cases
        return Extremes([self.load_case(name) for name in names], len(self.structure.members))

    def forces(self, case: str | None = None) -> dict[str, float]:
        """Each bar's force, tension positive. Raises CannotCarry if there is no equilibrium."""
        forces = self.load_case(case).require_equilibrium().forces
        return dict(zip(self.structure.members, forces.tolist(), strict=True))

    def reactions(self, case: str | None = None) -> dict[str, Point]:
        """The force of each support on the structure. Raises CannotCarry if there is no equilibrium."""
        reactions = self.load_case(case).require_equilibrium().reactions
        return dict(zip(self._statics.truss.topology.supports, map(to_point, reactions), strict=True))

    def force_plan(self, case: str | None = None) -> ForcePlan:
        """The reciprocal figure. Raises CannotCarry if there is no equilibrium."""
        plan = self.load_case(case).plan_or_obstacle
        if isinstance(plan, CannotConstruct):
            raise CannotConstruct(f"There is no force plan: {plan}.")
        return plan

    def to_dict(self, case: str | None = None) -> dict[str, Any]:
        """What `seileck solve --json` prints: all load cases, or only the one that is named."""
        names = self.cases if case is None else [case]
        result: dict[str, Any] = {"redundants": self.redundants, "mechanisms": self.mechanisms}
        if self.mechanisms:
            result["moving_joints"] = self.moving_joints
        if self.redundants:
            result["redundant_members"] = list(
                self._statics.truss.topology.bar_names[self._statics.redundant_bars]
            )
        result["cases"] = {name: self.load_case(name).to_dict() for name in names}
        if len(names) > 1:
            result["extremes"] = {
                bar: self.extremes.of_bar(index) for index, bar in enumerate(self.structure.members)
            }
        weights = bar_weights(self._statics.truss)
        if len(weights) and not np.isnan(weights).any():
            result["weight"] = float(weights.sum())
        found = self.findings(names)
        for key, severity in (("notes", Severity.NOTE), ("warnings", Severity.WARNING)):
            result[key] = [finding.text for finding in found if finding.severity is severity]
        return result

    def findings(self, cases: list[str]) -> list[Finding]:
        about_cases = (finding for name in cases for finding in findings.about_case(self.load_case(name)))
        return [*findings.about_structure(self._statics), *about_cases]

    def load_case(self, name: str | None) -> Case:
        """A structure without load cases has one that is nameless and empty."""
        loads = self.cases
        if name is None:
            name = next(iter(loads), "")
        elif name not in loads:
            known = f"; there are: {', '.join(loads)}" if loads else ""
            raise InputError(f'there is no load case "{name}"{suggestion(name, loads) or known}.')
        if name not in self._cases:
            self._cases[name] = Case(name, self._statics, self.structure, self._clockwise)
        return self._cases[name]
