"""One load case of a solved structure, as the window, the sheet and the terminal see it."""

from collections.abc import Callable, Collection, Iterable
from functools import cached_property, partial
from typing import Any

import numpy as np

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.numerals import brief
from statics_core.base.report import Finding, Owner, Severity, Table
from statics_core.drawing.figure import Measure
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import entry, numbers_of
from statics_core.kit.inspector import Group, Property
from statics_core.kit.interface import Presentation
from statics_core.kit.layer import Chart, Scales, Setting, Skeleton

from .analysis.loading import bar_weights
from .editing import frame, loading
from .editing.moving import remove_moving
from .figures.applied import is_applied
from .figures.deflection import magnification
from .figures.moving import influence_chart
from .figures.notation import Notation
from .figures.states import imposed_note
from .model.structure import Structure
from .pointing import descriptions, dragging, inspection
from .pointing.beam_dragging import drag_applied, drag_train
from .pointing.inspection.context import Context
from .reports import tables
from .results.solution import Solution

_FOLLOWS = "this follows from the rest. Drag a joint or a load in the layout, or a pole or a point here."


class StructurePresentation(Presentation):
    """What trusses and frames have in common."""

    def __init__(self, solution: Solution, setting: Setting, before: Presentation | None) -> None:
        self._solution, self._structure, self._setting = solution, solution.structure, setting
        self._case = solution.load_case(setting.case or next(iter(solution.views), None))
        self.case, self._notation = self._case.name, Notation.of(self._case, setting.units, setting.style)
        self._scales: Scales = before.scales if before else Scales(None)  # type: ignore[attr-defined]

    def _require_forces(self) -> None:
        if self._case.equilibrium is None:
            raise CannotConstruct(f"there are no steps: the loads cannot be carried. {self._case.refusal}")
        if not self._case.is_loaded:
            raise CannotConstruct("there are no steps yet: the structure needs supports and a load.")

    def _magnification(self, moves: Any) -> float:
        largest = float(np.abs(moves).max(initial=0.0))
        return magnification(
            self._case.truss, largest, self._structure.constructions.magnification, self._scales
        )

    def _magnifying(self) -> Property:
        def edit(times: float | None) -> Structure:
            if times is not None and not 1e-6 <= times <= 1e9:
                raise InputError(
                    "the magnification must be from 1e-6 to 1e9; leave it empty to have it chosen."
                )
            return frame.choosing(self._structure, magnification=times)

        chosen = [self._structure.constructions.magnification]
        return entry(
            "Magnified ×", chosen, "Set the magnification", edit, "number", optional=True, hint="to suit"
        )

    def _notes(self) -> list[str]:
        return []

    def placeholder(self, measure: Measure) -> str:
        return "Press B and click to draw bars, or E for beams; or type their coordinates."

    @cached_property
    def findings(self) -> list[Finding]:
        notes = (
            self._combination_note(),
            *self._notes(),
            imposed_note(self._case, self._notation.units),
            self._weight_note(),
        )
        found = self._solution.findings([self.case] if self.case else [])
        return [*found, *(Finding(Severity.NOTE, note) for note in notes if note)]

    @property
    def chart(self) -> Chart | None:
        return influence_chart(self._case.train, self._notation) if self._case.train else None

    @property
    def everything(self) -> list[Owner]:
        tables: dict[str, Iterable[str]] = {"joint": self._structure.joints, "bar": self._structure.members}
        return [Owner(kind, name) for kind, names in tables.items() for name in names]

    @property
    def reset_pole(self) -> Callable[[], Structure] | None:
        was_moved = self.case in self._structure.constructions.funicular
        return partial(loading.reset_funicular, self._structure, self.case) if was_moved else None

    def drag(self, grab: Grab) -> Drag:
        structure, case, (kind, name) = self._structure, self._case, grab.owner
        if grab.measure == "force":
            raise InputError(_FOLLOWS)
        if kind in ("train", "path") and case.train:
            return drag_train(structure, case.train, grab.scale)
        if kind in ("applied-load", "load-grip"):
            return drag_applied(structure, case, name, self._scales, grab.scale)
        if kind not in ("joint", "bar", "bar-load", "support", "load"):
            raise InputError(_FOLLOWS)
        return dragging.drag_joints(
            structure, Owner("bar", name) if kind == "bar-load" else grab.owner, grab.selection
        )

    @cached_property
    def tables(self) -> list[Table]:
        return tables.tables(self._case, self._notation)

    def _combination_note(self) -> str:
        factors = self._structure.combinations.get(self.case)
        terms = " + ".join(f"{brief(factor)} × {case}" for case, factor in (factors or {}).items())
        return (
            ""
            if factors is None
            else f"{self.case} = {terms or 'nothing yet; give factors in the inspector'}."
        )

    def _weight_note(self) -> str:
        weights = bar_weights(self._case.truss)
        known = int(np.count_nonzero(~np.isnan(weights)))
        bars = (
            f"The {self._case.truss.topology.noun} weighs"
            if known == len(weights)
            else f"{known} of the {len(weights)} bars weigh"
        )
        return f"{bars} {self._notation.units.stated(float(np.nansum(weights)), 'force')}." if known else ""

    @cached_property
    def summaries(self) -> list[Table]:
        return tables.extremes(self._solution, self._case, self._notation)

    @property
    def skeleton(self) -> Skeleton:
        truss = self._case.truss
        return Skeleton(truss.topology.joint_names, truss.places, truss.topology.ends)

    def describe(self, owner: Owner) -> str:
        return descriptions.describe(self._case, self._notation, owner)

    @cached_property
    def _loaded_bars(self) -> set[str | None]:
        return {load.member for load in self._case.loads}

    def can_select(self, owner: Owner) -> bool:
        kind, name = owner
        topology = self._case.truss.topology
        if kind == "load":
            return topology.joint_index.get(name, -1) in self._case.loading.loaded
        if kind == "bar-load":
            return name in self._loaded_bars
        if kind == "applied-load":
            return (
                not self._case.train
                and int(name) <= len(self._case.loads)
                and is_applied(self._case.loads[int(name) - 1])
            )
        if kind in ("train", "path"):
            return self._case.train is not None
        tables: dict[str, Collection[str]] = {
            "joint": topology.joint_index,
            "bar": topology.bar_index,
            "support": topology.supports,
        }
        return name in tables.get(kind, ())

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return inspection.inspect(Context(self._structure, self._case, self._notation), selection)

    def delete(self, selection: Collection[Owner]) -> Structure:
        joints, bars, supports, loads, bar_loads = (
            [name for own, name in selection if own == kind]
            for kind in ("joint", "bar", "support", "load", "bar-load")
        )
        structure = self._structure
        loads, bar_loads = list(set(loads) - set(joints)), list(set(bar_loads) - set(bars))
        if applied := numbers_of(selection, "applied-load"):
            structure = loading.changing_loads(structure, self.case, dict.fromkeys(applied))
        if any(owner.kind in ("train", "path") for owner in selection):
            return frame.remove(remove_moving(structure), joints=joints, bars=bars, supports=supports)
        if loads or bar_loads:
            structure = loading.remove_loads(
                loading.remove_forces(structure, self.case, loads), self.case, (), bar_loads
            )
            if structure == self._structure and not (joints or bars or supports):
                raise InputError(
                    "that load comes from loads along the bars or their weight; take those away instead."
                )
        return frame.remove(structure, joints=joints, bars=bars, supports=supports)
