"""A truss with its force plan."""

from collections.abc import Collection
from functools import cached_property, partial

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.geometry import Vectors
from statics_core.base.report import Finding, Owner, Severity
from statics_core.base.rounding import round_up
from statics_core.base.units import listed
from statics_core.drawing.figure import Figure, Measure
from statics_core.drawing.keys import LegendEntry
from statics_core.drawing.sketch import Sketch
from statics_core.kit.edits import Drag, Edit, Grab
from statics_core.kit.inspector import Group
from statics_core.kit.interface import Presentation
from statics_core.kit.layer import Setting, Spotlight
from statics_core.kit.steps import Playback

from .constructions.cremona import Cremona
from .figures import links
from .figures.bar_loads import load_note
from .figures.deflection import deflected, largest_movement
from .figures.field_labels import field_at
from .figures.holds import holds_and_goals
from .figures.layout import layout_figure
from .figures.moving import with_train
from .figures.reciprocal import Reciprocal
from .figures.symbols import Arrows, load_reference
from .forming.dragging import PointDrag
from .forming.goals import goals_in_words, missed_goals
from .forming.operations import FIND_FORM, MEET, is_chain, meet_goals
from .methods.stiffness import Elastic, elastic
from .model import parts
from .pointing import dragging
from .pointing.beam_dragging import drag_train
from .presentation import StructurePresentation
from .reports import tables
from .reports.wording import Wording
from .results.solution import Solution
from .results.truss_case import TrussCase


class TrussPresentation(StructurePresentation):
    _case: TrussCase

    def __init__(self, solution: Solution, setting: Setting, before: Presentation | None) -> None:
        super().__init__(solution, setting, before)
        self.convention = (
            self.convention or f"Forces are taken {setting.style.going_round} round the truss and each joint."
        )
        train = self._case.train
        self._reference = self._scales.held(
            "load", lambda: round_up(train.weight or 1.0) if train else load_reference(self._case)
        )

    @cached_property
    def _arrows(self) -> Arrows:
        return Arrows.of(self._case, self._reference)

    @cached_property
    def _reciprocal(self) -> Reciprocal | None:
        plan = self._case.drawn_plan
        return Reciprocal(self._case, plan, self._notation) if plan else None

    @cached_property
    def _elastic(self) -> Elastic:
        return elastic(self._structure, self._case, self._setting.units)

    @property
    def _moves(self) -> Vectors | None:
        """Only while the deflected shape is shown."""
        state = self._elastic.case.equilibrium if self._shows_shape and self._case.is_loaded else None
        return state.displacements if state else None

    @property
    def _shows_shape(self) -> bool:
        return parts.DEFLECTED in self._setting.shown

    @cached_property
    def figures(self) -> dict[Measure, Figure]:
        layout = layout_figure(self._case, self._arrows, self._notation)
        if (choices := self._structure.constructions).holds or choices.goals:
            layout = layout.over(Figure.of(holds_and_goals(choices, self._case)))
        if (moves := self._moves) is not None:
            sketch = Sketch()
            deflected(sketch, self._case, moves, self._magnification(moves))
            layout = layout.over(sketch.figure())
        if self._case.train:
            layout = with_train(layout, self._case.train, self._notation, self._setting.shown, self._scales)
        return {
            "length": layout,
            "force": self._reciprocal.figure() if self._reciprocal else Figure(),
        }

    @cached_property
    def playback(self) -> Playback:
        self._require_forces()
        if self._reciprocal is None:
            raise CannotConstruct(f"there are no steps. {self.placeholder('force')}")
        case, words = self._case, Wording(self._case, self._notation)
        cremona = Cremona(self._structure, case, words, self._arrows, self._reciprocal, self._setting.shown)
        whole = {**self.figures, "length": layout_figure(case, self._arrows, self._notation)}
        return Playback(
            cremona.steps,
            partial(cremona.figures, whole=whole),
            tables.asked(case, self._notation),
            frozenset({parts.RAYS, parts.POLE, parts.CLOSING_LINE}),
        )

    def _load_path_note(self) -> str:
        path = self._case.load_path
        return f"Load path Σ|N|·l = {self._notation.units.stated(path, 'moment')}." if path else ""

    @cached_property
    def findings(self) -> list[Finding]:
        found, missed = super().findings, missed_goals(self._structure, self._case)
        text = f"The goal is not met in {listed('bar', missed, 6)}."
        goals = goals_in_words(self._structure, self._case.name, self._notation.units)
        advice = Finding(Severity.NOTE, "A chain carries only loads that fit its shape.", FIND_FORM)
        return [
            *[Finding(Severity.WARNING, text, MEET)] * bool(missed),
            *found,
            *[Finding(Severity.NOTE, goals)] * bool(goals),
            *[advice] * (self._case.equilibrium is None and is_chain(self._case)),
        ]

    def cure(self, name: str) -> Edit:
        is_own = name in (MEET, FIND_FORM)
        return meet_goals(self._structure, self._case, name) if is_own else super().cure(name)

    def _drag_point(self, name: str, scale: float) -> Drag:
        if self._reciprocal is None or self._case.train:
            raise InputError("the force plan reshapes the truss only in a load case that stands still.")
        return PointDrag(self._structure, self._case, name, self._reciprocal.points, scale).drag

    def _pieces_note(self) -> str:
        plan = self._case.drawn_plan
        if plan is None or len(plan.fields.dual.sources) == len(plan.vectors):
            return ""
        return (
            "A bar that is crossed, or a force led out from an inner joint, has "
            "a line in the force plan for each piece."
        )

    def placeholder(self, measure: Measure) -> str:
        case = self._case
        if measure == "length":
            return super().placeholder(measure)
        if case.equilibrium is None:
            return "No force plan: the truss cannot carry these loads. The dashed lines show how it moves."
        if isinstance(case.plan_or_obstacle, CannotConstruct):
            return f"No force plan: {case.plan_or_obstacle}."
        if case.train:
            return "No axle stands on the truss. Drag the train onto it."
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

    def _notes(self) -> list[str]:
        notes = [self._load_path_note(), self._pieces_note(), load_note(self._case, self._notation.units)]
        if (moves := self._moves) is not None:
            return [
                largest_movement(self._case.truss, moves, self._notation),
                self._elastic.assumption,
                *notes,
            ]
        is_loose = self._shows_shape and self._case.is_loaded and self._case.equilibrium
        return [
            "There is no deflected shape: the truss can move without stretching a bar." * bool(is_loose),
            *notes,
        ]

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        own = [Group("Deflected shape", [self._magnifying()])] if self._shows_shape and not selection else []
        return [*own, *super().inspect(selection)]

    def can_select(self, owner: Owner) -> bool:
        return (
            int(owner.name) in self._case.funiculars
            if owner.kind in ("pole", "start")
            else super().can_select(owner)
        )

    def drag(self, grab: Grab) -> Drag:
        structure, case, (kind, name) = self._structure, self._case, grab.owner
        if kind == "point":
            return self._drag_point(name, grab.scale)
        if kind == "pole" and self._reciprocal:
            return dragging.drag_pole(
                structure, case, int(name), self._reciprocal.shifts[int(name)], grab.scale
            )
        if grab.measure == "length" and kind in ("start", "ray"):
            return dragging.drag_start(structure, case, int(name.partition("/")[0]))
        if grab.measure == "length" and kind == "load":
            if case.train:
                return drag_train(structure, case.train, grab.scale)
            return dragging.drag_load(structure, case, name, self._arrows, self._reference, grab.scale)
        return super().drag(grab)
