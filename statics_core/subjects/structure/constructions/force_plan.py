"""The force plan of a truss with its funicular polygon, and the views that only show or hide parts of it."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from functools import cached_property, partial

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.geometry import Vectors
from statics_core.base.report import Finding, Owner, Remedy, note, warning
from statics_core.base.text import N_, _, joined, ngettext, paragraph
from statics_core.drawing.figure import Figure, Measure
from statics_core.drawing.keys import LegendEntry
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import Construction, Proposal, Working
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.inspector import Group
from statics_core.kit.layer import Chart, Spotlight
from statics_core.kit.reports import Report
from statics_core.kit.steps import Figures, Playback, Step
from statics_core.kit.tools import Menu

from ..drawing import StructureDrawing, TrussDrawing, is_truss
from ..editing import loading
from ..editing.moving import with_influence
from ..figures import links
from ..figures.bar_loads import load_note
from ..figures.deflection import deflected, largest_movement
from ..figures.field_labels import field_at
from ..figures.holds import holds_and_goals
from ..figures.layout import layout_figure
from ..figures.moving import influence_chart, with_train
from ..figures.reciprocal import Reciprocal
from ..forming.dragging import PointDrag
from ..forming.goals import goals_in_words, missed_goals
from ..forming.operations import is_chain, meet_goals
from ..methods.stiffness import Elastic, elastic
from ..model import parts
from ..model.structure import Structure
from ..pointing import dragging
from ..pointing.descriptions import why_no_force_plan
from ..reports import tables
from ..reports.wording import Wording
from .cremona import Cremona


class ForcePlanWorking(Working[TrussDrawing]):
    """The truss with its forces, and Cremona's force plan beside it.

    Both plans are made in whole batches, since a truss may have a hundred thousand bars.
    """

    def __init__(self, drawing: TrussDrawing) -> None:
        super().__init__(drawing)
        self._structure = drawing.structure
        self._case = drawing.loaded
        self._shows_shape = parts.DEFLECTED in drawing.setting.shown

    @cached_property
    def _reciprocal(self) -> Reciprocal | None:
        plan = self._case.drawn_plan
        return Reciprocal(self._case, plan, self.drawing.notation) if plan else None

    @cached_property
    def _elastic(self) -> Elastic:
        return elastic(self._structure, self._case, self.drawing.units)

    @property
    def _moves(self) -> Vectors | None:
        """The displacements, while the deflected shape is shown."""
        state = self._elastic.case.equilibrium if self._shows_shape and self._case.is_loaded else None
        return state.displacements if state else None

    def draw(self, canvas: Canvas) -> None:
        drawing = self.drawing
        case = self._case
        choices = self._structure.constructions
        layout = layout_figure(case, drawing.arrows, drawing.notation)
        if choices.holds or choices.goals:
            layout = layout.over(Figure.of(holds_and_goals(choices, case)))
        if (moves := self._moves) is not None:
            sketch = Sketch()
            deflected(sketch, case, moves, drawing.magnification(moves))
            layout = layout.over(sketch.figure())
        if case.train:
            layout = with_train(layout, case.train, drawing.notation, drawing.setting.shown, drawing.scales)
        canvas.put("length", layout)
        canvas.put("force", self._reciprocal.figure() if self._reciprocal else Figure())

    @cached_property
    def _cremona(self) -> Cremona:
        drawing = self.drawing
        drawing.require_forces()
        if self._reciprocal is None:
            raise CannotConstruct(paragraph(_("There are no steps."), self.placeholder("force") or ""))
        words = Wording(self._case, drawing.notation)
        return Cremona(
            self._structure, self._case, words, drawing.arrows, self._reciprocal, drawing.setting.shown
        )

    def steps(self) -> Iterable[Step]:
        return self._cremona.steps

    @cached_property
    def playback(self) -> Playback:
        """Each step is drawn from the forces that are known by then, and not from stages."""
        steps = self._cremona.steps
        drawing = self.drawing
        whole: Figures = {
            **self.figures(None),
            "length": layout_figure(self._case, drawing.arrows, drawing.notation),
        }
        return Playback(
            steps,
            partial(self._cremona.figures, whole=whole),
            tables.asked(self._case, drawing.notation),
            frozenset({parts.RAYS, parts.POLE, parts.CLOSING_LINE}),
        )

    def report(self) -> Report:
        report = self.drawing.report(self._notes())
        findings = [*self._missed_goals(), *report.findings]
        if goals := goals_in_words(self._structure, self._case.name, self.drawing.units):
            findings.append(note("goals", goals))
        if self._case.equilibrium is None and is_chain(self._case):
            remedy = self._reshaping("find-form", _("Find the form for the loads"))
            findings.append(note("chain", _("A chain carries only loads that fit its shape."), remedy))
        return replace(report, findings=findings, convention=self.drawing.convention)

    def _reshaping(self, key: str, title: str) -> Remedy:
        return Remedy(key, title, partial(meet_goals, self._structure, self._case, title))

    def _missed_goals(self) -> list[Finding]:
        if not (missed := list(missed_goals(self._structure, self._case))):
            return []
        text = ngettext(
            "The goal is not met in bar {bars}.",
            "The goal is not met in bars {bars}.",
            len(missed),
            bars=joined(missed, 6),
        )
        return [warning("goal-missed", text, self._reshaping("meet-goals", _("Meet the goals")))]

    def _notes(self) -> list[Finding]:
        case = self._case
        units = self.drawing.units
        notes = []
        if (moves := self._moves) is not None:
            notes.append(note("largest-movement", largest_movement(case.truss, moves, self.drawing.notation)))
            notes.append(note("assumed-stiffness", self._elastic.assumption))
        elif self._shows_shape and case.is_loaded and case.equilibrium:
            notes.append(
                note(
                    "no-shape", _("There is no deflected shape: the truss can move without stretching a bar.")
                )
            )
        if case.load_path:
            text = _(
                "The bar forces times the bars’ lengths add up to {sum}, a measure of the material needed.",
                sum=units.stated(case.load_path, "moment"),
            )
            notes.append(note("load-path", text))
        if (plan := case.drawn_plan) and len(plan.fields.dual.sources) != len(plan.vectors):
            text = _(
                "A bar that is crossed, or a force led out from an inner joint, has a line in the force plan "
                "for each piece."
            )
            notes.append(note("pieces", text))
        return [*notes, note("bar-loads", load_note(case, units))]

    def placeholder(self, measure: Measure) -> str | None:
        case = self._case
        if measure == "length":
            return None
        if case.equilibrium is None:
            return _("No force plan: the truss cannot carry these loads. The dashed lines show how it moves.")
        return why_no_force_plan(case)

    def legend(self) -> list[LegendEntry]:
        gives_reactions = any(drawn.has_closing_line for drawn in self._case.funiculars.values())
        return [] if gives_reactions else [LegendEntry("closing-line", str(parts.CHECKING_LINE))]

    def chart(self, selection: Collection[Owner]) -> Chart | None:
        return influence_chart(self._case.train, self.drawing.notation) if self._case.train else None

    def owner_at(self, point: complex, reach: float) -> Owner | None:
        plan = self._case.drawn_plan
        if plan is None or (field := field_at(plan.fields, point, reach)) is None:
            return None
        return Owner("field", plan.fields.names[field])

    def spotlight(self, owner: Owner) -> Spotlight:
        return links.spotlight(self._case, self._reciprocal, owner)

    def can_select(self, owner: Owner) -> bool | None:
        return int(owner.name) in self._case.funiculars if owner.kind in ("pole", "start") else None

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        if selection or not self._shows_shape:
            return []
        return [Group(_("Deflected shape"), [self.drawing.magnification_row()])]

    @property
    def reset_pole(self) -> Callable[[], Structure] | None:
        was_moved = self._case.name in self._structure.constructions.funicular
        return partial(loading.reset_funicular, self._structure, self._case.name) if was_moved else None

    def drag(self, grab: Grab) -> Drag | None:
        structure = self._structure
        case = self._case
        (kind, name) = grab.owner
        if kind == "point":
            if self._reciprocal is None or case.train:
                raise InputError(
                    _("The force plan reshapes the truss only in a load case that stands still.")
                )
            return PointDrag(structure, case, name, self._reciprocal.points, grab.scale).drag
        if kind == "pole" and self._reciprocal:
            return dragging.drag_pole(
                structure, case, int(name), self._reciprocal.shifts[int(name)], grab.scale
            )
        if grab.measure == "length" and kind in ("start", "ray"):
            return dragging.drag_start(structure, case, int(name.partition("/")[0]))
        if grab.measure == "force":
            raise InputError(
                _(
                    "This follows from the rest. Drag a joint or a load in the layout plan, or a pole "
                    "or a point here."
                )
            )
        return None


def propose_path(drawing: StructureDrawing) -> Proposal:
    """An influence line needs a path for its load, and is seen in the load case of that."""
    edit = with_influence(drawing.structure, drawing.units)
    return Proposal(edit.result, edit.case)


_view = partial(Construction[TrussDrawing], work_out=ForcePlanWorking, offered=is_truss, is_stored=False)
_FUNICULAR = (parts.FUNICULAR, parts.CLOSING_LINE, parts.RAYS, parts.POLE)
_BAR_FORCES = (parts.BAR_FORCES, parts.FIELDS, parts.VALUES)

FORCE_PLAN = _view(
    "force-plan", N_("Force plan"), parts=dict.fromkeys(_BAR_FORCES, True) | {parts.DEFLECTED: False}
)
FUNICULAR = _view(
    "funicular",
    N_("Funicular polygon alone"),
    parts=dict.fromkeys(_BAR_FORCES, False) | dict.fromkeys((parts.REACTIONS, *_FUNICULAR), True),
    menu=None,
)
DEFLECTION = _view(
    "deflection",
    N_("Deflected shape"),
    parts={parts.DEFLECTED: True} | dict.fromkeys(_FUNICULAR, False),
    menu=Menu.DIAGRAMS,
)
INFLUENCE = _view(
    "influence", N_("Influence line"), propose=propose_path, parts={parts.INFLUENCE: True}, menu=Menu.DIAGRAMS
)
