"""The structure itself as a layer: its members, supports and loads in one load case."""

from abc import abstractmethod
from collections.abc import Collection, Iterable
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.geometry import Vectors
from statics_core.base.numerals import brief
from statics_core.base.report import Finding, Owner, Table, note
from statics_core.base.rounding import round_up
from statics_core.base.text import N_, _, ngettext, paragraph
from statics_core.drawing.figure import Measure
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import entry
from statics_core.kit.inspector import Group, Property
from statics_core.kit.layer import Drawing, Scales, Setting, Skeleton
from statics_core.kit.reports import Report

from .analysis.loading import bar_weights
from .editing import frame, loading
from .editing.moving import remove_moving
from .figures import applied, moving
from .figures.deflection import magnification
from .figures.layout import layout_figure
from .figures.members import members
from .figures.notation import Notation
from .figures.states import faults, imposed, imposed_note
from .figures.supports import supports, symbol_ways
from .figures.symbols import Arrows, load_reference
from .model import parts
from .model.structure import Structure
from .pointing import descriptions, dragging, inspection
from .pointing.beam_dragging import drag_applied, drag_joint_load, drag_train
from .pointing.inspection.context import Context
from .reports import tables
from .results.case import Case
from .results.frame_case import FrameCase
from .results.solution import Solution
from .results.truss_case import TrussCase

_MOVED_WITH_JOINTS = ("joint", "bar", "support", "load")


def _names(selection: Iterable[Owner], kind: str) -> list[str]:
    return [owner.name for owner in selection if owner.kind == kind]


class StructureDrawing(Drawing[Solution]):
    """What trusses and frames have in common. `loaded` is the load case that is looked at."""

    roles = parts.ROLES
    deletions = {
        "joint": N_("Delete joint {name}"),
        "bar": N_("Delete bar {name}"),
        "support": N_("Delete support at {name}"),
        "load": N_("Delete load at {name}"),
        "bar-load": N_("Delete the loads on bar {name}"),
        "applied-load": N_("Delete load {name}"),
        "train": N_("Delete the moving load"),
        "path": N_("Delete the moving load"),
    }

    def __init__(self, results: Solution, setting: Setting, scales: Scales, loaded: Case) -> None:
        super().__init__(results, setting, scales)
        self.structure = results.structure
        self.loaded = loaded
        self.case = loaded.name
        self.notation = Notation.of(loaded, setting.units, setting.style)

    @property
    def skeleton(self) -> Skeleton:
        truss = self.loaded.truss
        return Skeleton(truss.topology.joint_names, truss.places, truss.topology.ends)

    @property
    @abstractmethod
    def convention(self) -> str:
        """How the figures are to be read, for the printed sheet."""

    def require_forces(self) -> None:
        """Raise CannotConstruct unless there are forces whose finding could be shown in steps."""
        if self.loaded.equilibrium is None:
            cause = _("There are no steps: the loads cannot be carried.")
            raise CannotConstruct(paragraph(cause, self.loaded.refusal or ""))
        if not self.loaded.is_loaded:
            raise CannotConstruct(_("There are no steps yet: the structure needs supports and a load."))

    def magnification(self, moves: ArrayLike) -> float:
        """By how much these displacements are drawn too large."""
        largest = float(np.abs(moves).max(initial=0.0))
        return magnification(
            self.loaded.truss, largest, self.structure.constructions.magnification, self.scales
        )

    def magnification_row(self) -> Property:
        structure = self.structure

        def magnify(magnification: float | None) -> Structure:
            if magnification is not None and not 1e-6 <= magnification <= 1e9:
                raise InputError(
                    _("The magnification must be from 1e-6 to 1e9. Leave it empty to have it chosen.")
                )
            return frame.choosing(structure, magnification=magnification)

        chosen = [structure.constructions.magnification]
        command = _("Set the magnification")
        return entry(_("Magnified ×"), chosen, command, magnify, "number", optional=True, hint=_("to suit"))

    @cached_property
    def tables(self) -> list[Table]:
        return tables.tables(self.loaded, self.notation)

    @property
    def findings(self) -> list[Finding]:
        """What the solver has to say of the structure and of this load case."""
        return self.results.findings([self.case] if self.case else [])

    def report(self, notes: Iterable[Finding] = ()) -> Report:
        """The usual tables and findings. A construction's own `notes` follow the sum of a combination."""
        said = [
            note("combination", self._about_combination()),
            *notes,
            note("imposed", imposed_note(self.loaded, self.units)),
            note("weight", self._about_weight()),
        ]
        return Report(
            self.tables,
            [*self.findings, *(one for one in said if one.text)],
            summaries=tables.extremes(self.results, self.loaded, self.notation),
        )

    def _about_combination(self) -> str:
        if (factors := self.structure.combinations.get(self.case)) is None:
            return ""
        if not factors:
            return _("{case} has no load cases yet. Give them factors in the inspector.", case=self.case)
        return f"{self.case} = {' + '.join(f'{brief(factor)} × {case}' for case, factor in factors.items())}."

    def _about_weight(self) -> str:
        weights = bar_weights(self.loaded.truss)
        known = int(np.count_nonzero(~np.isnan(weights)))
        weight = self.units.stated(float(np.nansum(weights)), "force")
        if not known:
            return ""
        if known == len(weights):
            return _("The structure weighs {weight}.", weight=weight)
        return ngettext(
            "{count} of the {members} members weighs {weight}.",
            "{count} of the {members} members weigh {weight}.",
            known,
            members=len(weights),
            weight=weight,
        )

    def placeholder(self, measure: Measure) -> str:
        return _("Press B and click to draw bars, or E for beams; or type their coordinates.")

    def describe(self, owner: Owner) -> str:
        return descriptions.describe(self.loaded, self.notation, owner)

    @cached_property
    def _loaded_bars(self) -> set[str | None]:
        return {load.member for load in self.loaded.loads}

    def _has_load_at(self, joint: int) -> bool:
        return joint in self.loaded.loading.loaded

    def can_select(self, owner: Owner) -> bool:
        kind, name = owner
        case = self.loaded
        topology = self.loaded.truss.topology
        if kind == "load":
            return name in topology.joint_index and self._has_load_at(topology.joint_index[name])
        if kind == "applied-load":
            return (
                not case.train
                and int(name) <= len(case.loads)
                and applied.is_applied(case.loads[int(name) - 1])
            )
        if kind in ("train", "path"):
            return case.train is not None
        if kind == "bar-load":
            return name in self._loaded_bars
        known: dict[str, Collection[str]] = {
            "joint": topology.joint_index,
            "bar": topology.bar_index,
            "support": topology.supports,
        }
        return name in known.get(kind, ())

    def everything(self) -> list[Owner]:
        joints = (Owner("joint", name) for name in self.structure.joints)
        return [*joints, *(Owner("bar", name) for name in self.structure.members)]

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return inspection.inspect(Context(self.structure, self.loaded, self.notation), selection)

    def drag(self, grab: Grab) -> Drag:
        structure = self.structure
        case = self.loaded
        (kind, name) = grab.owner
        if grab.measure == "length":
            if kind in ("train", "path") and case.train:
                return drag_train(structure, case.train, grab.scale)
            if kind in ("applied-load", "load-grip"):
                return drag_applied(structure, case, name, self.scales, grab.scale)
            if kind == "bar-load":
                return dragging.drag_joints(structure, Owner("bar", name), grab.selection)
            if kind in _MOVED_WITH_JOINTS:
                return dragging.drag_joints(structure, grab.owner, grab.selection)
        raise InputError(_("This follows from the rest. Drag a joint or a load in the layout plan."))

    def delete(self, selection: Collection[Owner]) -> Structure:
        joints, bars, held = (_names(selection, kind) for kind in ("joint", "bar", "support"))
        structure = self.structure
        if indices := [int(number) - 1 for number in _names(selection, "applied-load")]:
            structure = loading.changing_loads(structure, self.case, dict.fromkeys(indices))
        if any(owner.kind in ("train", "path") for owner in selection):
            return frame.remove(remove_moving(structure), joints=joints, bars=bars, supports=held)
        unloaded = set(_names(selection, "load")) - set(joints)
        relieved = set(_names(selection, "bar-load")) - set(bars)
        if unloaded or relieved:
            structure = loading.remove_forces(structure, self.case, unloaded)
            structure = loading.remove_loads(structure, self.case, (), relieved)
            if structure == self.structure and not (joints or bars or held):
                raise InputError(
                    _(
                        "That load comes from loads along the bars, or from their weight. Take "
                        "those away instead."
                    )
                )
        return frame.remove(structure, joints=joints, bars=bars, supports=held)


class TrussDrawing(StructureDrawing):
    """A structure of bars alone."""

    loaded: TrussCase

    def __init__(self, results: Solution, setting: Setting, scales: Scales, loaded: TrussCase) -> None:
        super().__init__(results, setting, scales, loaded)
        train = loaded.train
        # The load whose arrow has the full length.
        self.reference = scales.held(
            "load", lambda: round_up(train.weight or 1.0) if train else load_reference(loaded)
        )

    @cached_property
    def arrows(self) -> Arrows:
        return Arrows.of(self.loaded, self.reference)

    @property
    def convention(self) -> str:
        if self.setting.style.going_round == "clockwise":
            return _("Forces are taken clockwise round the truss and each joint.")
        return _("Forces are taken counter-clockwise round the truss and each joint.")

    def paint(self, canvas: Canvas) -> None:
        canvas.put("length", layout_figure(self.loaded, self.arrows, self.notation))

    def drag(self, grab: Grab) -> Drag:
        if grab.measure != "length" or grab.owner.kind != "load":
            return super().drag(grab)
        if train := self.loaded.train:
            return drag_train(self.structure, train, grab.scale)
        return dragging.drag_load(
            self.structure, self.loaded, grab.owner.name, self.arrows, self.reference, grab.scale
        )


class FrameDrawing(StructureDrawing):
    """A structure with beams."""

    loaded: FrameCase

    @property
    def convention(self) -> str:
        return _(
            "Moments are drawn on the stretched side. M is positive if that is the right, "
            "walking from a beam’s first end; V = dM/ds."
        )

    def paint(self, canvas: Canvas) -> None:
        """Draw the bare frame. Its reactions are left out, since a construction may have to find them."""
        ways = symbol_ways(self.loaded.truss)
        canvas.layout.add([*faults(self.loaded), *supports(self.loaded.truss, ways)], under=True)
        self.paint_members(canvas.layout, ways, with_reactions=False)

    def paint_members(self, sketch: Sketch, ways: Vectors, with_reactions: bool = True) -> None:
        """Draw the members with their loads. `ways` lead from each supported joint to its symbol."""
        case = self.loaded
        notation = self.notation
        shown = self.setting.shown
        if case.train:
            moving.axles(sketch, case.train, notation)
        else:
            applied.applied_loads(sketch, case, notation, self.scales)
        if case.equilibrium and with_reactions and parts.REACTIONS in shown:
            sketch.stage = "reactions"
            applied.reactions(sketch, case, notation, ways)
        sketch.stage = ""
        members(sketch, case, notation, shown)
        sketch.add(imposed(case, notation))

    def _has_load_at(self, joint: int) -> bool:
        return bool(self.loaded.loading.given.direct[joint])

    def drag(self, grab: Grab) -> Drag:
        if grab.measure == "length" and grab.owner.kind == "load":
            return drag_joint_load(self.structure, self.loaded, grab.owner.name, self.scales, grab.scale)
        return super().drag(grab)


def drawing_of(results: Solution, setting: Setting, scales: Scales) -> StructureDrawing:
    """The layer of a truss or of a frame, whichever this is."""
    loaded = results.load_case(setting.case or next(iter(results.views), None))
    if isinstance(loaded, TrussCase):
        return TrussDrawing(results, setting, scales, loaded)
    return FrameDrawing(results, setting, scales, loaded)


def is_truss(drawing: StructureDrawing) -> bool:
    return isinstance(drawing, TrussDrawing)


def is_frame(drawing: StructureDrawing) -> bool:
    return isinstance(drawing, FrameDrawing)
