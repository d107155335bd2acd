"""Everything that follows from a space truss."""

from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from typing import Any

import numpy as np

from statics_core.base.errors import CannotCarry
from statics_core.base.geometry import Numbers
from statics_core.base.memo import Memo
from statics_core.base.report import Finding, Severity, sentences
from statics_core.base.screws import Spot, length, spread
from statics_core.base.style import Style
from statics_core.base.units import Units
from statics_core.kit.edits import Edit
from statics_core.kit.interface import Construction
from statics_core.kit.subject import Part, Solved
from statics_core.subjects.structure.analysis.checks import BarChecks, overload_warnings
from statics_core.subjects.structure.model import parts
from statics_core.subjects.structure.results import coverage
from statics_core.subjects.structure.results.diagnosis import (
    DOUBLED,
    NEARLY_MEETING,
    Diagnosis,
    cannot_be_carried,
    slack_bars,
    weightless_warnings,
)

from .edits import choosing
from .frame import Frame, Loading
from .model import TITLES, SpaceTruss
from .spatial import VIEW_PARTS
from .statics import Collapse, Equilibrium, SpaceStatics

LOADS = "loads"
_PARTS = (
    *VIEW_PARTS,
    Part(parts.JOINT_NAMES, "Joint names"),
    Part(parts.BAR_NAMES, "Bar names", shown=False),
    Part(parts.VALUES, "Values of the bar forces"),
    Part(LOADS, "Loads"),
    Part(parts.REACTIONS, "Reactions"),
    Part(parts.MECHANISM, "Motion of a mechanism"),
    Part(parts.REDUNDANTS, "Redundant bars"),
)


def _diagnose(statics: SpaceStatics) -> Diagnosis:
    topology = statics.frame.topology
    moving = topology.joint_names[statics.moving_joints]
    redundant = topology.bar_names[statics.redundant_bars]
    return Diagnosis(statics, moving, redundant, bool(len(topology.supported)))


class SpaceCase:
    def __init__(self, name: str, statics: SpaceStatics, truss: SpaceTruss) -> None:
        self.name, self.statics, self.frame = name, statics, statics.frame
        factors = truss.combinations.get(name, {name: 1.0})
        loads = ((load, factor) for case, factor in factors.items() for load in truss.cases.get(case, ()))
        self.loading = Loading(self.frame, loads)
        self.is_loaded = self.loading.imposes_movement or bool(self.loading.forces.any())
        self._outcome = statics.carry(self.loading)
        self.equilibrium = self._outcome if isinstance(self._outcome, Equilibrium) else None

    @property
    def motion(self) -> Numbers:
        """How the truss gives way to these loads or, if it carries them, how it could move."""
        if isinstance(self._outcome, Collapse) and self._outcome.motion.any():
            return self._outcome.motion
        return self.statics.motion

    @property
    def refusal(self) -> str:
        if not isinstance(self._outcome, Collapse):
            return ""
        topology = self.frame.topology
        pushing, movements = topology.bar_names[list(self._outcome.pushing)], length(self._outcome.motion)
        return _diagnose(self.statics).refusal(pushing, topology.joint_names, movements)

    def require_equilibrium(self) -> Equilibrium:
        if self.equilibrium is None:
            raise CannotCarry(cannot_be_carried(self.name, self.refusal))
        return self.equilibrium

    @cached_property
    def checks(self) -> BarChecks:
        return BarChecks(self.frame.topology.sections, self.frame.lengths, self.require_equilibrium().forces)

    def to_dict(self) -> dict[str, Any]:
        if (state := self.equilibrium) is None:
            return {"cannot_carry": self.refusal}
        topology = self.frame.topology
        reactions = zip(
            topology.reaction_lines, (state.reactions[topology.supported] + 0.0).tolist(), strict=True
        )
        result: dict[str, Any] = {
            "members": self.checks.members(topology.bar_names),
            "reactions": {joint: {"force": force} for joint, force in reactions},
        }
        if len(topology.ties):
            result["slack"] = list(topology.bar_names[state.slack])
        if state.displacements is not None:
            moves = zip(topology.joint_names, (state.displacements + 0.0).tolist(), strict=True)
            result["displacements"] = {joint: {"move": move} for joint, move in moves}
        return result

    def findings(self) -> Iterator[Finding]:
        if (state := self.equilibrium) is None:
            yield Finding(Severity.FAILURE, cannot_be_carried(self.name, self.refusal))
            return
        yield from (Finding(Severity.WARNING, text) for text in self._warnings(state))
        yield from slack_bars(self.name, self.frame.topology.bar_names[state.slack])

    def _warnings(self, state: Equilibrium) -> Iterator[str]:
        frame, loading, names = self.frame, self.loading, self.frame.topology.bar_names
        diagnosis, total = _diagnose(self.statics), float(length(loading.forces).sum())
        if total:
            yield from (one.text for one in diagnosis.unstable_equilibrium_warnings(self.name))
        depends = self.statics.redundants and (loading.imposes_movement or len(frame.topology.springs))
        if depends and frame.topology.stiffness_missing.any():
            yield f"The forces of load case {self.name} depend on the real stiffness; give every bar E and A."
        if total and len(names) and not loading.imposes_movement:
            panels = spread(frame.places)[1] / float(np.median(frame.lengths))
            yield from (
                one.text for one in diagnosis.near_mechanism_warnings(self.name, state.forces, total, panels)
            )
        if loading.self_weight:
            yield from (one.text for one in weightless_warnings(self.name, names[np.isnan(frame.weights)]))
        yield from overload_warnings(self.name, self.checks.utilisation, names)
        yield from self.checks.buckling_warnings(self.name, names)


_factorised: Memo[SpaceStatics] = Memo(1)
_carried: Memo[SpaceCase] = Memo(4)


def _showing(name: str, truss: SpaceTruss, _units: Units) -> Edit:
    return Edit("", choosing(truss, shown=name))


class SolvedTruss(Solved):
    """The result of `solve` for a space truss. It has what is public in `Solution`, but for `force_plan`."""

    def __init__(self, truss: SpaceTruss, _style: Style) -> None:
        self.truss, self._cases = truss, dict[str, SpaceCase]()
        self.statics = _factorised.get(
            lambda: SpaceStatics(Frame(truss)), truss.joints, truss.members, truss.supports
        )
        self.redundants, self.mechanisms = self.statics.redundants, self.statics.mechanisms
        self._topology = self.statics.frame.topology

    @property
    def moving_joints(self) -> list[str]:
        return list(self._topology.joint_names[self.statics.moving_joints])

    @property
    def cases(self) -> list[str]:
        return [*self.truss.cases, *self.truss.combinations]

    @property
    def views(self) -> list[str]:
        return self.cases

    def load_case(self, name: str | None) -> SpaceCase:
        self.require_view(name)
        name, truss = next(iter(self.cases), "") if name is None else name, self.truss
        if name not in self._cases:
            make = partial(SpaceCase, name, self.statics, truss)
            self._cases[name] = _carried.get(make, self.statics, truss.cases, truss.combinations, (name,))
        return self._cases[name]

    def forces(self, case: str | None = None) -> dict[str, float]:
        forces = self.load_case(case).require_equilibrium().forces
        return dict(zip(self.truss.members, forces.tolist(), strict=True))

    def reactions(self, case: str | None = None) -> dict[str, Spot]:
        reactions = self.load_case(case).require_equilibrium().reactions[self._topology.supported]
        return dict(zip(self._topology.reaction_lines, map(tuple, reactions.tolist()), strict=True))

    @property
    def governing(self) -> list[SpaceCase]:
        return [self.load_case(name) for name in coverage.governing_cases(self.truss)]

    @cached_property
    def extremes(self) -> list[dict[str, Any]]:
        """For each bar, over the combinations or, if there are none, over the load cases."""
        carried = {case.name: case.equilibrium.forces for case in self.governing if case.equilibrium}
        forces, names = np.array([*carried.values(), np.zeros(len(self.truss.members))]), list(carried)
        return [
            {
                key: {"N": own[case], "case": names[case]} if own[case] else None
                for key, case in (("tension", greatest), ("compression", least))
            }
            for own, greatest, least in zip(
                forces.T.tolist(), forces.argmax(axis=0), forces.argmin(axis=0), strict=True
            )
        ]

    @property
    def parts(self) -> tuple[Part, ...]:
        return _PARTS

    @property
    def constructions(self) -> dict[str, Construction]:
        return {name: Construction(title, {}, partial(_showing, name)) for name, title in TITLES.items()}

    def findings(self, cases: list[str]) -> list[Finding]:
        if not self.truss.joints:
            return []
        found = [*self._about_truss(), *(one for case in cases for one in self.load_case(case).findings())]
        return [*found, *coverage.left_out_of_extremes(self.truss)] if len(cases) > 1 else found

    def findings_elsewhere(self, cases: Sequence[str]) -> list[Finding]:
        others = [case for case in self.governing if case.name not in cases]
        return [*coverage.overloaded_cases(others), *coverage.left_out_of_extremes(self.truss)]

    def _about_truss(self) -> Iterator[Finding]:
        topology, diagnosis = self._topology, _diagnose(self.statics)
        yield from diagnosis.stability()
        if self.redundants:
            missing = topology.stiffness_missing
            stiffness = (
                "All bars are assumed equally stiff (the same EA)."
                if missing.all()
                else "Where E or A is missing, the mean of the rest is assumed."
                if missing.any()
                else "The forces follow from the given E and A."
            )
            yield diagnosis.redundancy(stiffness)
        for rows, names, sentence in (
            (np.sort(topology.ends, axis=1), topology.bar_names, DOUBLED),
            (self._cells, topology.joint_names, NEARLY_MEETING),
        ):
            order = np.lexsort(rows.T)
            for index in np.flatnonzero(~np.diff(rows[order], axis=0).any(axis=1))[:3]:
                yield Finding(
                    Severity.WARNING, sentence(first=names[order[index]], second=names[order[index + 1]])
                )

    @property
    def _cells(self) -> Numbers:
        places = self.statics.frame.places
        centre, size = spread(places)
        return np.round((places - centre) / (1e-5 * size) + 0.123)

    def to_dict(self, case: str | None = None) -> dict[str, Any]:
        self.require_view(case)
        names = self.cases if case is None else [case]
        result = _diagnose(self.statics).to_dict()
        result["cases"] = {name: self.load_case(name).to_dict() for name in names}
        if len(names) > 1:
            result["extremes"] = dict(zip(self.truss.members, self.extremes, strict=True))
        return result | sentences(self.findings(names))
