"""One load case of a solved truss, as the window, the sheet and the terminal see it."""

from collections.abc import Collection
from functools import cached_property

from ...drawing.figure import Figure, Measure
from ...drawing.keys import LegendEntry
from ...errors import CannotConstruct, InputError
from ...report import Finding, Owner, Table
from ...units import Units, counted
from ..interface import Drag, Edit, Group, Presentation, Skeleton, Spotlight
from . import descriptions, dragging, edits, tables
from .figures import links, parts
from .figures.field_labels import field_at
from .figures.layout import layout_figure
from .figures.notation import Notation
from .figures.reciprocal import Reciprocal
from .figures.symbols import Arrows, load_reference
from .model import Structure
from .properties import Inspection
from .solution import Solution

_FOLLOWS = "the force plan follows from the layout. Drag a joint or a load there, or the pole here."


class TrussPresentation:
    """`before` is the presentation at the start of a drag: load arrows keep its scale until the drag ends."""

    def __init__(
        self, solution: Solution, units: Units, case: str | None, before: Presentation | None
    ) -> None:
        self._solution, self._structure = solution, solution.structure
        self._case = solution.load_case(case)
        self._notation = Notation.of(self._case, units)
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
        return self._solution.findings([self.case] if self.case else [])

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

    def can_select(self, owner: Owner) -> bool:
        kind, name = owner
        topology = self._case.truss.topology
        if kind == "load":
            return topology.joint_index.get(name, -1) in self._case.loading.loaded
        if kind in ("pole", "start"):
            return int(name) in self._case.funiculars
        tables: dict[str, Collection[str]] = {
            "joint": topology.joint_index,
            "bar": topology.bar_index,
            "support": topology.supports,
        }
        return name in tables.get(kind, ())

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return Inspection(self._structure, self._case, self._notation).groups(selection)

    def delete(self, selection: Collection[Owner]) -> Edit:
        named = {
            kind: [name for own, name in selection if own == kind]
            for kind in ("joint", "bar", "support", "load")
        }
        doomed = [owner for owner in selection if owner.kind in named]
        if not doomed:
            raise InputError("select the joints, bars, supports or loads to delete first.")
        structure: Structure = self._structure
        if named["load"]:
            structure = edits.remove_loads(structure, self.case, named["load"])
        structure = edits.remove(
            structure, joints=named["joint"], bars=named["bar"], supports=named["support"]
        )
        kind, name = doomed[0]
        one = f"{kind} {name}" if kind in ("joint", "bar") else f"{kind} at {name}"
        return Edit(f"Delete {one if len(doomed) == 1 else counted(len(doomed), 'object')}", structure)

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
        return dragging.drag_joints(structure, owner, selection)
