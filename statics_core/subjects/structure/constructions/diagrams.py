"""The diagrams of N, V and M of a structure with beams, its deflected shape, and its influence line.

This is all that a frame gets whose beams branch. The moment area and the pressure line add to it.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from statics_core.base.geometry import Vectors
from statics_core.base.polynomials import Piecewise
from statics_core.base.report import Finding, Owner, Table, note, warning
from statics_core.base.text import N_, Message, _, joined, paragraph
from statics_core.drawing.figure import Measure
from statics_core.drawing.rays import laid_off
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import PlanShares, Working
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.inspector import Group
from statics_core.kit.layer import Chart
from statics_core.kit.reports import Report
from statics_core.kit.steps import Step
from statics_core.statics.funicular import load_line

from ..analysis.spans import Action, InternalForces
from ..drawing import FrameDrawing
from ..editing.loading import reset_funicular
from ..figures import moving
from ..figures.diagrams import TITLES, Panel, deflected_shape, diagram, stack, tile
from ..figures.members import section_mark
from ..figures.notation import Notation
from ..figures.states import faults
from ..figures.supports import supports, symbol_ways
from ..model import parts
from ..model.structure import Structure
from ..plans.pressure_line import Laid
from ..pointing.beam_dragging import drag_section
from ..reports import tables
from ..results.assumptions import lacking_stiffness
from ..results.frame_case import FrameCase
from ..results.train import Train

# For each part of the figures that is a diagram, what it shows.
DIAGRAMS: dict[str, Action] = {parts.SHEAR: "V", parts.MOMENT: "M", parts.NORMAL: "N"}
_READINGS: dict[Action, Message] = {
    "V": N_("The shear is the sum of the forces before a section, square to the beam."),
    "M": N_("The moments are set off from the axis, on the stretched side."),
    "N": N_("The normal force is the sum of the forces before a section, along the beam."),
}
# A share of a beam's length. What is less than this is rounding error.
_ROUNDING = 1e-9
_MOST_REACTIONS_NAMED = 8


class DiagramsWorking(Working[FrameDrawing]):
    """The structure, and a copy of it for each diagram. The reactions are calculated.

    A subclass adds a funicular polygon through the methods that have "polygon" in their names.
    """

    about = {"section": N_("The section that is read off. Drag it along the beams.")}
    roles = {"now": N_("Under the load as it stands")}

    def __init__(self, drawing: FrameDrawing) -> None:
        super().__init__(drawing)
        self.case = drawing.loaded
        self.notation = drawing.notation
        self.shown = drawing.setting.shown
        self.shows_polygon = parts.FUNICULAR in self.shown
        self.shows_deflection = parts.ELASTIC_LINE in self.shown and not self.case.train
        copies = len(self.shown & {*DIAGRAMS, parts.ELASTIC_LINE})
        if copies > 1 and self.case.equilibrium and self.case.chain is None:
            self.plans = PlanShares(leading="length", needs_width=True)

    @cached_property
    def section(self) -> tuple[int, float] | None:
        """The beam and the station at which the moment is read off, unless that is hidden."""
        if parts.SECTION not in self.shown:
            return None
        return self.case.section(self.drawing.structure.constructions.probe)

    def draw(self, canvas: Canvas) -> None:
        self._draw_layout(canvas.layout)
        self.draw_force_polygon(canvas.plan)

    def _draw_layout(self, sketch: Sketch) -> None:
        case = self.case
        truss = self.case.truss
        ways = symbol_ways(truss)
        highlights = moving.highlights(case.train, self.shown) if case.train else []
        sketch.add([*faults(case), *highlights, *supports(truss, ways)], under=True)
        self.drawing.paint_members(sketch, ways)
        extent = self.draw_polygon_over_structure(sketch) if self.shows_polygon else truss.places
        if self.section:
            sketch.stage = "area"
            section_mark(sketch, truss, *self.section)
        panels = [panel for panel in self._panels() if panel]
        is_level = np.ptp(truss.places.imag) < _ROUNDING * truss.typical_length
        if case.girder or is_level or case.train:
            stack(sketch, extent, panels, -1j * case.girder.across if case.girder else -1j)
        elif panels:
            tile(sketch, extent, panels)

    def _panels(self) -> Iterator[Panel | None]:
        case = self.case
        train = self.case.train
        notation = self.notation
        scales = self.drawing.scales
        if train and parts.INFLUENCE in self.shown:
            yield moving.influence_panel(train, notation, scales)
        envelope = train.total if train and parts.ENVELOPE in self.shown else None
        if train and envelope:
            for action in self._wanted_actions:
                yield moving.envelope_panel(
                    envelope, action, notation, scales, case.internal, train.permanent
                )
        if self.shows_polygon:
            yield self.polygon_panel()
        if case.internal and not envelope:
            for action in self._wanted_actions:
                if not case.internal.vanishes(action):
                    yield diagram(case.internal, action, notation, scales, parts.VALUES in self.shown)
        if self.shows_deflection:
            yield self.deflection_panel()

    @property
    def _wanted_actions(self) -> list[Action]:
        return [action for part, action in DIAGRAMS.items() if part in self.shown]

    def draw_polygon_over_structure(self, sketch: Sketch) -> Vectors:
        """Draw a polygon that lies on the structure itself. Returns the points that the two take up."""
        return self.case.truss.places

    def polygon_panel(self) -> Panel | None:
        """A polygon that stands among the diagrams."""
        return None

    def draw_force_polygon(self, sketch: Sketch) -> None:
        """Draw the force plan."""
        if self.case.internal:
            _draw_external_forces(sketch, self.case, self.notation)

    def polygon_steps(self) -> Iterator[Step]:
        """The steps that find the reactions while the funicular polygon is shown."""
        yield self._calculated_reactions()

    def polygon_notes(self) -> list[Finding]:
        if self.case.chain is not None:
            return []
        text = _("The beams branch or lie apart, so no one funicular polygon belongs to them.")
        return [note("no-polygon", text)]

    @property
    def constructs_deflection(self) -> bool:
        """Whether the elastic line is drawn as a funicular polygon, and not from the algebra."""
        return False

    def deflection_panel(self) -> Panel | None:
        return deflected_shape(self.case, self.notation, self.drawing.magnification)

    def deflection_steps(self) -> Iterator[Step]:
        if self.case.deflection:
            text = _(
                "Each member curves by M/EI, and the joints stay rigid. The shape is calculated, and drawn "
                "magnified."
            )
            yield Step(_("Deflected shape"), text, ("deflection",))

    def deflection_notes(self) -> list[Finding]:
        return []

    def steps(self) -> Iterator[Step]:
        self.drawing.require_forces()
        internal = self.case.internal
        train = self.case.train
        yield Step(_("The task"), self._task())
        if train and train.influence_line:
            yield from _influence_steps(train, self.notation)
        if self.shows_polygon:
            yield from self.polygon_steps()
        else:
            yield self._calculated_reactions()
        if train:
            text = _("Doing the same for every section, and for both extremes, gives the envelope.")
            yield Step(_("The moving load"), text)
            return
        for action in self._wanted_actions:
            if internal and not internal.vanishes(action):
                yield _diagram_step(internal, action, self.notation)
        if self.shows_deflection:
            yield from self.deflection_steps()

    def _task(self) -> str:
        train = self.case.train
        if train and train.influence_line:
            target = moving.target_name(train, self.notation)
            if train.extreme == "least":
                return _(
                    "Find the least value of {quantity} that the moving load can cause.", quantity=target
                )
            return _("Find the greatest value of {quantity} that the moving load can cause.", quantity=target)
        if self.constructs_deflection:
            return _("Find the reactions, the moments and the elastic line.")
        return _("Find the reactions and the moments.")

    def _calculated_reactions(self) -> Step:
        text = _(
            "The reactions are calculated: {reactions}. With the loads they close a polygon.",
            reactions=self.listed_reactions(),
        )
        return Step(_("Reactions"), text, ("forces", "reactions"))

    def listed_reactions(self) -> str:
        """List the reactions, as in "20 kN at A and 30 kN with 12 kN·m at B"."""
        state = self.case.require_equilibrium()
        notation = self.notation
        items = []
        for joint, reaction, moment in zip(
            self.case.truss.topology.supports,
            state.reactions.tolist(),
            state.reaction_moments.tolist(),
            strict=True,
        ):
            force = notation.amount(reaction)
            if moment:
                clamping = notation.stated("M", abs(moment))
                items.append(_("{force} with {moment} at {joint}", force=force, moment=clamping, joint=joint))
            else:
                items.append(_("{force} at {joint}", force=force, joint=joint))
        return joined(items, _MOST_REACTIONS_NAMED)

    def asked(self) -> Sequence[Table]:
        return tables.asked(self.case, self.notation)

    def report(self) -> Report:
        report = self.drawing.report(self._notes())
        findings = [*report.findings, *self._missing_elastic_line()]
        return replace(report, findings=findings, convention=self.drawing.convention)

    def _notes(self) -> list[Finding]:
        case = self.case
        if case.internal is None:
            return []
        notes = [*(self.polygon_notes() if self.shows_polygon else ()), *self.deflection_notes()]
        if case.train:
            return notes
        notes.append(note("largest-moment", largest_moment(case, self.notation)))
        if case.deflection:
            notes.append(
                note("largest-deflection", _largest_deflection(case, case.deflection, self.notation))
            )
        return notes

    def _missing_elastic_line(self) -> list[Finding]:
        case = self.case
        topology = self.case.truss.topology
        if parts.ELASTIC_LINE not in self.shown or not case.internal or case.deflection:
            return []
        if case.statics.mechanisms or topology.stiffness_known:
            text = _("There is no elastic line, since the structure can move freely.")
        else:
            text = paragraph(
                _("There is no elastic line, since the stiffness is not known."),
                lacking_stiffness(topology),
                _("A material and a section will also do."),
            )
        return [warning("no-elastic-line", text)]

    def placeholder(self, measure: Measure) -> str | None:
        if measure == "length":
            return None
        if self.case.equilibrium is None:
            return _(
                "No force plan: the structure cannot carry these loads. The dashed lines show how it moves."
            )
        if self.case.train:
            return _("No axle stands on the structure. Drag the train onto it.")
        if self.case.is_loaded:
            return _("This load case has no forces to lay off.")
        return _("The force plan appears here once the beams have supports and a load.")

    def chart(self, selection: Collection[Owner]) -> Chart | None:
        return moving.influence_chart(self.case.train, self.notation) if self.case.train else None

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        if selection or not self.shows_deflection or self.constructs_deflection:
            return []
        return [Group(_("Deflected shape"), [self.drawing.magnification_row()])]

    def can_select(self, owner: Owner) -> bool | None:
        return bool(self.section) if owner.kind == "section" else None

    def drag(self, grab: Grab) -> Drag | None:
        if grab.owner.kind == "section" and self.section:
            return drag_section(self.drawing.structure, self.case.truss, *self.section, grab.scale)
        return None

    @property
    def reset_pole(self) -> Callable[[], Structure] | None:
        structure = self.drawing.structure
        was_moved = self.case.name in structure.constructions.funicular
        return partial(reset_funicular, structure, self.case.name) if was_moved else None


def largest_moment(case: FrameCase, notation: Notation) -> str:
    """Say how great the largest moment is, and where. Nothing, if no beam is bent."""
    if case.internal is None or case.internal.vanishes("M"):
        return ""
    bar, station, moment = case.largest(case.internal.diagrams["M"])
    return _placed(
        N_("Largest moment: {value}, in beam {beam} at {joint}."),
        N_("Largest moment: {value}, in beam {beam}, {distance} from {joint}."),
        notation.stated("M", moment),
        case,
        (bar, station),
        notation,
    )


def _largest_deflection(case: FrameCase, deflection: Piecewise, notation: Notation) -> str:
    bar, station, largest = case.largest(deflection)
    return _placed(
        N_("Largest deflection: {value}, in beam {beam} at {joint}."),
        N_("Largest deflection: {value}, in beam {beam}, {distance} from {joint}."),
        notation.units.stated(abs(largest), "movement"),
        case,
        (bar, station),
        notation,
    )


def _placed(
    at_joint: Message,
    within_beam: Message,
    value: str,
    case: FrameCase,
    section: tuple[int, float],
    notation: Notation,
) -> str:
    """Whichever of the two messages suits the section at which a value occurs."""
    (bar, station) = section
    topology = case.truss.topology
    start, end = topology.joint_names[topology.ends[bar]]
    share = station / case.truss.lengths[bar]
    if _ROUNDING < share < 1 - _ROUNDING:
        distance = notation.units.stated(round(station, 9), "length")
        return within_beam(value=value, beam=topology.bar_names[bar], distance=distance, joint=start)
    return at_joint(value=value, beam=topology.bar_names[bar], joint=end if share > 0.5 else start)


def _diagram_step(internal: InternalForces, action: Action, notation: Notation) -> Step:
    values = internal.ranges[action].values
    extremes = _(
        "Here {symbol} runs from {least} to {greatest}.",
        symbol=action,
        least=notation.action(action, values.min()),
        greatest=notation.stated(action, values.max()),
    )
    return Step(TITLES[action](), paragraph(_READINGS[action](), extremes), (f"diagram/{action}",))


def _influence_steps(train: Train, notation: Notation) -> Iterator[Step]:
    text = _(
        "Draw the influence line. Under each place of a load of 1, it shows the value of {quantity} that "
        "this load causes.",
        quantity=moving.target_name(train, notation),
    )
    yield Step(_("Influence line"), text, ("influence",))
    sentences = []
    if train.moving.line:
        sentences.append(
            _("Put the line load wherever the influence line is negative, and nowhere else.")
            if train.extreme == "least"
            else _("Put the line load wherever the influence line is positive, and nowhere else.")
        )
        sentences.append(_("It counts with the area A under it."))
    if train.weight:
        sentences.append(_("Each axle counts with the ordinate η under it."))
    effect = notation.stated(train.target.quantity, train.effect)
    sentences.append(_("As the load stands, that gives {effect}.", effect=effect))
    title = _("The worst pattern") if train.moving.line else _("The train")
    yield Step(title, paragraph(*sentences), ("pattern",))


def _draw_external_forces(sketch: Sketch, case: FrameCase, notation: Notation) -> None:
    """Lay off all loads, and then all reactions. That this polygon closes is a check."""
    topology = case.truss.topology
    loads = case.loading.on_members
    direct = case.loading.given.direct
    totals = (loads.lines["end"] - loads.lines["start"]) * (loads.lines["first"] + loads.lines["last"]) / 2
    laid = [
        Laid(direct[joint], "load", Owner("load", topology.joint_names[joint]))
        for joint in np.flatnonzero(direct)
    ]
    for forces, numbers in ((loads.points["force"], loads.points["number"]), (totals, loads.lines["number"])):
        laid += [
            Laid(force, "load", Owner("applied-load", str(number)) if number else None)
            for force, number in zip(forces, numbers, strict=True)
        ]
    reactions = zip(topology.supports, case.require_equilibrium().reactions, strict=True)
    laid += [Laid(force, "reaction", Owner("support", joint)) for joint, force in reversed(list(reactions))]
    if any(one.force for one in laid):
        sketch.stage = "forces"
        vectors, roles, owners = zip(*laid, strict=True)
        points = load_line(np.array(vectors, dtype=complex))
        laid_off(sketch, points, roles, owners, list(map(notation.amount, vectors)))
