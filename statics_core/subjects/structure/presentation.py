"""One load case of a solved truss, as the window, the sheet and the terminal see it."""

from collections.abc import Collection
from functools import cached_property

import numpy as np

from ...drawing.figure import Figure, Measure
from ...drawing.keys import LegendEntry
from ...errors import CannotConstruct, InputError
from ...report import Finding, Owner, Severity, Table
from ...style import Style
from ...units import Units, brief
from ..interface import Drag, Edit, Group, Presentation, Skeleton, Spotlight
from . import descriptions, dragging, findings, inspection, tables
from .analysis.loading import bar_weights
from .edits import frame, joining, loading
from .figures import links, parts
from .figures.bar_loads import load_note
from .figures.field_labels import field_at
from .figures.layout import layout_figure
from .figures.notation import Notation
from .figures.reciprocal import Reciprocal
from .figures.symbols import Arrows, load_reference
from .inspection.context import Context
from .model import Structure
from .slips import slips
from .solution import Solution

_FOLLOWS = "the force plan follows from the layout. Drag a joint or a load there, or the pole here."


class TrussPresentation:
    """`before` is the presentation at the start of a drag: load arrows keep its scale until the drag ends."""

    def __init__(
        self, solution: Solution, units: Units, style: Style, case: str | None, before: Presentation | None
    ) -> None:
        self._solution, self._structure = solution, solution.structure
        self._case = solution.load_case(case)
        self._notation = Notation.of(self._case, units, style)
        self._reference: float = (
            before._reference if isinstance(before, TrussPresentation) else load_reference(self._case)
        )

    @property
    def case(self) -> str:
        return self._case.name

    @cached_property
    def _arrows(self) -> Arrows:
        return Arrows.of(self._case, self._reference)

    @cached_property
    def _reciprocal(self) -> Reciprocal | None:
        plan = self._case.drawn_plan
        return Reciprocal(self._case, plan, self._notation) if plan else None

    @cached_property
    def figures(self) -> dict[Measure, Figure]:
        return {
            "length": layout_figure(self._case, self._arrows, self._notation),
            "force": self._reciprocal.figure() if self._reciprocal else Figure(),
        }

    @cached_property
    def tables(self) -> list[Table]:
        return tables.tables(self._case, self._notation)

    @cached_property
    def findings(self) -> list[Finding]:
        notes = (
            self._combination_note(),
            self._pieces_note(),
            load_note(self._case, self._notation.units),
            self._weight_note(),
        )
        found = self._solution.findings([self.case] if self.case else [])
        return [*found, *(Finding(Severity.NOTE, note) for note in notes if note)]

    def _combination_note(self) -> str:
        factors = self._structure.combinations.get(self.case)
        terms = " + ".join(f"{brief(factor)} × {case}" for case, factor in (factors or {}).items())
        return (
            ""
            if factors is None
            else f"{self.case} = {terms or 'nothing yet; give factors in the inspector'}."
        )

    def _pieces_note(self) -> str:
        plan = self._case.drawn_plan
        if plan is None or len(plan.fields.dual.sources) == len(plan.vectors):
            return ""
        return (
            "A bar that is crossed, or a force led out from an inner joint, has "
            "a line in the force plan for each piece."
        )

    def _weight_note(self) -> str:
        weights = bar_weights(self._case.truss)
        known = int(np.count_nonzero(~np.isnan(weights)))
        bars = "The truss weighs" if known == len(weights) else f"{known} of the {len(weights)} bars weigh"
        return f"{bars} {self._notation.units.stated(float(np.nansum(weights)), 'force')}." if known else ""

    @cached_property
    def summaries(self) -> list[Table]:
        return tables.extremes(self._solution, self._case, self._notation)

    def cure(self, name: str) -> Edit:
        names, found = self._case.truss.topology.joint_names, slips(self._case.truss)
        if name == findings.MERGE:
            into: dict[str, str] = {}
            for first, second in names[found.near_joints]:
                into.setdefault(second, into.get(first, first))
            return Edit("Merge joints that nearly meet", joining.merge_joints(self._structure, into))
        bars = self._case.truss.topology.bar_names[
            found.contacts[:, 1] if name == findings.JOIN else found.overlaps.ravel()
        ]
        command = "Join joints to the bars they lie on" if name == findings.JOIN else "Remove doubled bars"
        return Edit(command, joining.join_contacts(joining.weld(self._structure, names), bars))

    @property
    def skeleton(self) -> Skeleton:
        truss = self._case.truss
        return Skeleton(truss.topology.joint_names, truss.places, truss.topology.ends)

    def placeholder(self, measure: Measure) -> str:
        case = self._case
        if measure == "length":
            return "Press B and click to draw bars, or type their coordinates."
        if case.equilibrium is None:
            return "No force plan: the truss cannot carry these loads. The dashed lines show how it moves."
        if isinstance(case.plan_or_obstacle, CannotConstruct):
            return f"No force plan: {case.plan_or_obstacle}."
        if case.is_loaded:
            return "This load case causes no forces."
        return "The force plan appears here once the truss has supports and a load."

    def legend(self) -> list[LegendEntry]:
        return parts.legend(any(drawn.has_closing_line for drawn in self._case.funiculars.values()))

    def owner_at(self, point: complex, reach: float) -> Owner | None:
        plan = self._case.drawn_plan
        if plan is None or (field := field_at(plan.fields, point, reach)) is None:
            return None
        return Owner("field", plan.fields.names[field])

    def spotlight(self, owner: Owner) -> Spotlight:
        return links.spotlight(self._case, self._reciprocal, owner)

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
        if kind in ("pole", "start"):
            return int(name) in self._case.funiculars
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
        if loads or bar_loads:
            structure = loading.remove_loads(structure, self.case, loads, bar_loads)
            if structure == self._structure and not (joints or bars or supports):
                raise InputError(
                    "that load comes from loads along the bars or their weight; take those away instead."
                )
        return frame.remove(structure, joints=joints, bars=bars, supports=supports)

    def drag(self, owner: Owner, selection: Collection[Owner], measure: Measure, scale: float) -> Drag:
        structure, case, (kind, name) = self._structure, self._case, owner
        if kind == "pole" and self._reciprocal:
            return dragging.drag_pole(structure, case, int(name), self._reciprocal.shifts[int(name)], scale)
        if measure == "force":
            raise InputError(_FOLLOWS)
        if kind in ("start", "ray"):
            return dragging.drag_start(structure, case, int(name.partition("/")[0]))
        if kind == "load":
            return dragging.drag_load(structure, case, name, self._arrows, self._reference, scale)
        if kind == "bar-load":
            owner = Owner("bar", name)
        return dragging.drag_joints(structure, owner, selection)
