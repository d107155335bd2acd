"""Everything that follows from a space truss."""

from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from typing import Any

import numpy as np

from statics_core.base.errors import CannotCarry
from statics_core.base.geometry import Indices, Names, Numbers
from statics_core.base.memo import Memo
from statics_core.base.report import Finding, failure, sentences, warning
from statics_core.base.screws import SpacePoint, length, spread
from statics_core.base.style import Style
from statics_core.base.text import N_, _
from statics_core.kit.spatial import VIEW_PARTS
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

from .arrays import SpaceFrame, SpaceLoading
from .model import SpaceTruss
from .statics import SpaceCollapse, SpaceEquilibrium, SpaceStatics

LOADS = "loads"
_PARTS = (
    *VIEW_PARTS,
    Part(parts.JOINT_NAMES, N_("Joint names")),
    Part(parts.BAR_NAMES, N_("Bar names"), shown=False),
    Part(parts.VALUES, N_("Values of the bar forces")),
    Part(LOADS, N_("Loads")),
    Part(parts.REACTIONS, N_("Reactions")),
    Part(parts.MECHANISM, N_("Motion of a mechanism")),
    Part(parts.REDUNDANTS, N_("Redundant bars")),
)
# Joints nearly meet if they share a cell of this share of the truss's size. The grid of cells is shifted so
# that round coordinates lie on none of its planes.
_NEARLY_MEETING = 1e-5
_GRID_SHIFT = 0.123
_MOST_SLIPS_NAMED = 3


def _equal_rows(rows: Numbers | Indices, names: Names) -> Iterator[tuple[str, str]]:
    """The names of the first few pairs of rows that are equal."""
    order = np.lexsort(rows.T)
    for index in np.flatnonzero(~np.diff(rows[order], axis=0).any(axis=1))[:_MOST_SLIPS_NAMED]:
        yield names[order[index]], names[order[index + 1]]


def _diagnose(statics: SpaceStatics) -> Diagnosis:
    topology = statics.frame.topology
    moving = topology.joint_names[statics.moving_joints]
    redundant = topology.bar_names[statics.redundant_bars]
    return Diagnosis(statics, moving, redundant, bool(len(topology.supported)))


class SpaceCase:
    """One load case or combination, solved. It has an `equilibrium` if the truss carries it."""

    def __init__(self, name: str, statics: SpaceStatics, truss: SpaceTruss) -> None:
        self.name = name
        self.statics = statics
        self.frame = statics.frame
        factors = truss.combinations.get(name, {name: 1.0})
        loads = ((load, factor) for case, factor in factors.items() for load in truss.cases.get(case, ()))
        self.loading = SpaceLoading(self.frame, loads)
        self.is_loaded = self.loading.imposes_movement or bool(self.loading.forces.any())
        self._outcome = statics.carry(self.loading)
        self.equilibrium = self._outcome if isinstance(self._outcome, SpaceEquilibrium) else None

    @property
    def loaded_state(self) -> SpaceEquilibrium | None:
        """The equilibrium, if there are loads and they are carried. Only then are forces shown."""
        return self.equilibrium if self.is_loaded else None

    @property
    def motion(self) -> Numbers:
        """How the truss gives way to these loads or, if it carries them, how it could move."""
        if isinstance(self._outcome, SpaceCollapse) and self._outcome.motion.any():
            return self._outcome.motion
        return self.statics.motion

    @property
    def refusal(self) -> str:
        """Why the loads cannot be carried; empty if they are."""
        if not isinstance(self._outcome, SpaceCollapse):
            return ""
        topology = self.frame.topology
        pushing = topology.bar_names[list(self._outcome.pushing)]
        movements = length(self._outcome.motion)
        return _diagnose(self.statics).refusal(pushing, topology.joint_names, movements)

    def require_equilibrium(self) -> SpaceEquilibrium:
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
            yield failure("cannot-carry", cannot_be_carried(self.name, self.refusal))
            return
        yield from self._warnings(state)
        yield from slack_bars(self.name, self.frame.topology.bar_names[state.slack])

    def _warnings(self, state: SpaceEquilibrium) -> Iterator[Finding]:
        frame = self.frame
        loading = self.loading
        names = frame.topology.bar_names
        diagnosis = _diagnose(self.statics)
        total = float(length(loading.forces).sum())
        if total:
            yield from diagnosis.unstable_equilibrium_warnings(self.name)
        needs_stiffness = self.statics.redundants and (
            loading.imposes_movement or len(frame.topology.springs)
        )
        if needs_stiffness and frame.topology.stiffness_missing.any():
            text = _(
                "The forces of load case {case} depend on the real stiffness. Give every bar E and A.",
                case=self.name,
            )
            yield warning("needs-stiffness", text)
        if total and len(names) and not loading.imposes_movement:
            panels = spread(frame.places)[1] / float(np.median(frame.lengths))
            yield from diagnosis.near_mechanism_warnings(self.name, state.forces, total, panels)
        if loading.self_weight:
            yield from weightless_warnings(self.name, names[np.isnan(frame.weights)])
        for text in overload_warnings(self.name, self.checks.utilisation, names):
            yield warning("overloaded", text)
        for text in self.checks.buckling_warnings(self.name, names):
            yield warning("buckling-unchecked", text)


_factorised: Memo[SpaceStatics] = Memo(1)
_carried: Memo[SpaceCase] = Memo(4)


class SolvedTruss(Solved):
    """The result of `solve` for a space truss. It has what is public in `Solution`, but for `force_plan`."""

    def __init__(self, truss: SpaceTruss, _style: Style) -> None:
        self.truss = truss
        self._cases: dict[str, SpaceCase] = {}
        self.statics = _factorised.get(
            lambda: SpaceStatics(SpaceFrame(truss)), truss.joints, truss.members, truss.supports
        )
        self.redundants = self.statics.redundants
        self.mechanisms = self.statics.mechanisms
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
        """The solved load case of this name, or the first one."""
        self.require_view(name)
        truss = self.truss
        if name is None:
            name = next(iter(self.cases), "")
        if name not in self._cases:
            make = partial(SpaceCase, name, self.statics, truss)
            self._cases[name] = _carried.get(make, self.statics, truss.cases, truss.combinations, (name,))
        return self._cases[name]

    def forces(self, case: str | None = None) -> dict[str, float]:
        forces = self.load_case(case).require_equilibrium().forces
        return dict(zip(self.truss.members, forces.tolist(), strict=True))

    def reactions(self, case: str | None = None) -> dict[str, SpacePoint]:
        reactions = self.load_case(case).require_equilibrium().reactions[self._topology.supported]
        return dict(zip(self._topology.reaction_lines, map(tuple, reactions.tolist()), strict=True))

    @property
    def governing(self) -> list[SpaceCase]:
        """The load cases that the extremes are taken over."""
        return [self.load_case(name) for name in coverage.governing_cases(self.truss)]

    @cached_property
    def extremes(self) -> list[dict[str, Any]]:
        """Each bar's greatest tension and compression, with the case in which it has them."""
        carried = {case.name: case.equilibrium.forces for case in self.governing if case.equilibrium}
        names = list(carried)
        # The row of zeros wins where a bar has no force of that sign.
        forces = np.array([*carried.values(), np.zeros(len(self.truss.members))])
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

    def findings(self, cases: list[str]) -> list[Finding]:
        if not self.truss.joints:
            return []
        found = [*self._about_truss(), *(one for case in cases for one in self.load_case(case).findings())]
        return [*found, *coverage.left_out_of_extremes(self.truss)] if len(cases) > 1 else found

    def findings_elsewhere(self, cases: Sequence[str]) -> list[Finding]:
        others = [case for case in self.governing if case.name not in cases]
        return [*coverage.overloaded_cases(others), *coverage.left_out_of_extremes(self.truss)]

    def _about_truss(self) -> Iterator[Finding]:
        """What holds whatever the loads: its stability, its redundants, and slips in the drawing."""
        topology = self._topology
        diagnosis = _diagnose(self.statics)
        yield from diagnosis.stability()
        if self.redundants:
            yield diagnosis.redundancy(self._about_stiffness())
        for first, second in _equal_rows(np.sort(topology.ends, axis=1), topology.bar_names):
            yield warning("doubled", DOUBLED(first=first, second=second))
        places = self.statics.frame.places
        centre, size = spread(places)
        cells = np.round((places - centre) / (_NEARLY_MEETING * size) + _GRID_SHIFT)
        for first, second in _equal_rows(cells, topology.joint_names):
            yield warning("nearly-meeting", NEARLY_MEETING(first=first, second=second))

    def _about_stiffness(self) -> str:
        missing = self._topology.stiffness_missing
        if missing.all():
            return _("All bars are assumed equally stiff (the same EA).")
        if missing.any():
            return _("Where E or A is missing, the mean of the rest is assumed.")
        return _("The forces follow from the given E and A.")

    def to_dict(self, case: str | None = None) -> dict[str, Any]:
        self.require_view(case)
        names = self.cases if case is None else [case]
        result = _diagnose(self.statics).to_dict()
        result["cases"] = {name: self.load_case(name).to_dict() for name in names}
        if len(names) > 1:
            result["extremes"] = dict(zip(self.truss.members, self.extremes, strict=True))
        return result | sentences(self.findings(names))
