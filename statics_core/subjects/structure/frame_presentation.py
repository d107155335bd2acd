"""A structure with beams: its funicular polygon or pressure line, and its diagrams."""

from collections.abc import Collection, Iterator
from functools import cached_property, partial
from typing import cast

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Vectors
from statics_core.base.report import Finding, Owner, Severity
from statics_core.drawing.figure import Figure, Measure
from statics_core.drawing.keys import LegendEntry
from statics_core.drawing.sketch import Sketch
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.inspector import Group
from statics_core.kit.interface import Presentation
from statics_core.kit.layer import Setting
from statics_core.kit.steps import Figures, Playback, Step, revealing

from . import frame_steps
from .analysis.spans import Action
from .figures import applied, moment_area, moving, pressure
from .figures.diagrams import Panel, deflected_shape, diagram, stack, tile
from .figures.members import members, section_mark
from .figures.states import faults, imposed
from .figures.supports import seats, supports
from .model import parts
from .plans.elastic_line import ElasticLine
from .plans.girder import Girder, MomentArea
from .pointing.beam_dragging import drag_girder_pole, drag_joint_load, drag_section
from .presentation import StructurePresentation
from .reports import tables
from .results.assumptions import lacking_stiffness
from .results.frame_case import FrameCase
from .results.solution import Solution

_DIAGRAMS: dict[str, Action] = {parts.SHEAR: "V", parts.MOMENT: "M", parts.NORMAL: "N"}


class FramePresentation(StructurePresentation):
    _case: FrameCase
    convention = (
        "Moments are drawn on the stretched side. M is positive if that is the right, "
        "walking from a beam’s first end; V = dM/ds."
    )

    def __init__(self, solution: Solution, setting: Setting, before: Presentation | None) -> None:
        super().__init__(solution, setting, before)
        copies = len(setting.shown & {*_DIAGRAMS, parts.ELASTIC_LINE})
        self.needs_width = bool(copies > 1 and self._case.equilibrium and self._case.chain is None)
        if self.needs_width:
            self.leading = "length"

    @cached_property
    def _area(self) -> MomentArea | None:
        """A pole that the program chose stays put during a drag, so that the polygon is seen to change."""
        case = self._case
        if case.train or case.choice(0).pole or not case.is_bent:
            return case.moment_area
        girder = cast(Girder, case.girder)
        return girder.closed(self._scales.held("pole", lambda: case.pole(girder)))

    @cached_property
    def _section(self) -> tuple[int, float] | None:
        is_wanted = parts.SECTION in self._setting.shown
        return self._case.section(self._structure.constructions.probe) if is_wanted else None

    @cached_property
    def _elastic_line(self) -> ElasticLine | None:
        case = self._case
        if self._area is None or case.train or parts.ELASTIC_LINE not in self._setting.shown:
            return None
        if case.loading.curvatures.any() or parts.FUNICULAR not in self._setting.shown:
            return None
        build = partial(ElasticLine.of, self._area, case.statics, case.require_equilibrium())
        line = build(self._scales.known("magnification"))
        if line:
            self._scales.held("magnification", lambda: line.magnification)
        return line

    @cached_property
    def figures(self) -> dict[Measure, Figure]:
        return {"length": self._layout(Sketch()), "force": self._force_plan(Sketch())}

    @cached_property
    def playback(self) -> Playback:
        self._require_forces()
        whole: Figures = {"length": self._layout(Sketch(True)), "force": self._force_plan(Sketch(True))}
        return revealing(list(self._main_steps()), whole, tables.asked(self._case, self._notation))

    def _main_steps(self) -> Iterator[Step]:
        case, notation, shown = self._case, self._notation, self._setting.shown
        wanted = (
            "the reactions, the moments and the elastic line"
            if self._elastic_line
            else "the reactions and the moments"
        )
        if (train := case.train) and train.influence_line:
            wanted = (
                f"the {train.extreme} {moving.target_name(train, notation)} that the moving load can cause"
            )
        yield Step("The task", f"Find {wanted}.")
        if train and train.influence_line:
            yield from frame_steps.influence_steps(train, notation)
        if self._area and parts.FUNICULAR in shown:
            yield from frame_steps.girder_steps(case, self._area, notation, self._largest_moment)
        elif case.pressure_line and parts.FUNICULAR in shown:
            reading = pressure.reading(case.pressure_line, self._section, notation)
            yield from frame_steps.pressure_steps(case, case.pressure_line, notation, reading)
        else:
            yield from frame_steps.plain_steps(case, notation)
        for part, action in _DIAGRAMS.items():
            if case.internal and not case.train and part in shown and not case.internal.vanishes(action):
                yield frame_steps.diagram_step(case.internal, action, notation)
        if self._elastic_line:
            yield from frame_steps.elastic_steps(self._elastic_line, notation)
        elif parts.ELASTIC_LINE in shown and case.deflection and not case.train:
            text = (
                "Each member curves by M/EI, and the joints stay rigid. The shape is computed, and drawn "
                "magnified."
            )
            yield Step("Deflected shape", text, ("deflection",))
        if case.train:
            yield Step(
                "The moving load", "The same for every section and for both extremes gives the envelope."
            )

    def _draw_structure(self, sketch: Sketch, ways: Vectors, with_reactions: bool = True) -> None:
        case, notation, shown = self._case, self._notation, self._setting.shown
        if case.train:
            moving.axles(sketch, case.train, notation)
        else:
            applied.applied_loads(sketch, case, notation, self._scales)
        if case.equilibrium and with_reactions and parts.REACTIONS in shown:
            sketch.stage = "reactions"
            applied.reactions(sketch, case, notation, ways)
        sketch.stage = ""
        members(sketch, case, notation, shown)
        sketch.add(imposed(case, notation))

    def _layout(self, sketch: Sketch) -> Figure:
        case, notation, shown = self._case, self._notation, self._setting.shown
        ways, main = seats(case.truss), case.truss.places
        self._draw_structure(sketch, ways)
        if case.pressure_line and parts.FUNICULAR in shown:
            drawn = pressure.pressure_line(sketch, case.pressure_line, self._section, notation)
            main = (
                self._scales.held("extent", lambda: np.append(main, drawn))
                if case.train
                else np.append(main, drawn)
            )
        if self._section:
            sketch.stage = "area"
            section_mark(sketch, case.truss, *self._section)
        panels = list(filter(None, self._panels()))
        is_level = np.ptp(case.truss.places.imag) < 1e-9 * case.truss.typical_length
        if case.girder or is_level or case.train:
            stack(sketch, main, panels, -1j * case.girder.across if case.girder else -1j)
        elif panels:
            tile(sketch, main, panels)
        figure, under = sketch.figure(), moving.highlights(case.train, shown) if case.train else []
        return Figure.of([*faults(case), *under, *supports(case.truss, ways), *figure.marks, *figure.labels])

    def _panels(self) -> Iterator[Panel | None]:
        case, notation, shown, scales = self._case, self._notation, self._setting.shown, self._scales
        if case.train and parts.INFLUENCE in shown:
            yield moving.influence_panel(case.train, notation, scales)
        envelope = case.train.total if case.train and parts.ENVELOPE in shown else None
        for part, action in _DIAGRAMS.items() if envelope else ():
            if case.train and envelope and part in shown:
                yield moving.envelope_panel(
                    envelope, action, notation, scales, case.internal, case.train.permanent
                )
        if self._area and parts.FUNICULAR in shown:
            yield moment_area.moment_area(self._area, self._section, notation)
        for part, action in _DIAGRAMS.items():
            if case.internal and not envelope and part in shown and not case.internal.vanishes(action):
                yield diagram(case.internal, action, notation, scales, parts.VALUES in shown)
        if self._elastic_line:
            yield moment_area.elastic_line(self._elastic_line, notation)
        elif parts.ELASTIC_LINE in shown and not case.train:
            yield deflected_shape(case, notation, self._magnification)

    def _force_plan(self, sketch: Sketch) -> Figure:
        case, notation, with_rays = self._case, self._notation, parts.RAYS in self._setting.shown
        if self._area:
            extent = moment_area.force_plan(sketch, self._area, notation, with_rays)
            if self._elastic_line:
                moment_area.second_force_plan(sketch, self._elastic_line, extent, notation, self._scales)
        elif case.pressure_line:
            pressure.pressure_plan(sketch, case.pressure_line, notation, with_rays)
        elif case.internal:
            pressure.external_polygon(sketch, case, notation)
        return sketch.figure()

    def _notes(self) -> list[str]:
        case, notation, notes = self._case, self._notation, []
        if case.internal is None:
            return []
        if self._area:
            if not self._area.girder.is_whole:
                notes.append("The funicular polygon takes the parts of the forces square to the beam.")
            if not self._area.is_constructed:
                notes.append("The closing lines are drawn from the computed reactions.")
        elif line := case.pressure_line:
            notes.append(
                "The pressure line is the funicular polygon through the three hinges."
                if line.is_constructed
                else "The pressure line starts from the computed reactions."
            )
            notes.append(pressure.reading(line, self._section, notation))
        elif case.chain is None:
            notes.append("The beams branch or lie apart, so no one funicular polygon belongs to them.")
        notes *= parts.FUNICULAR in self._setting.shown
        if self._elastic_line:
            notes.append(moment_area.mohr_reading(self._elastic_line, notation))
        if case.train:
            return notes
        notes.append(self._largest_moment)
        if case.deflection:
            bar, station, deflection = case.largest(case.deflection)
            notes.append(
                f"Largest deflection {notation.units.stated(abs(deflection), 'movement')}, "
                f"{self._where(bar, station)}."
            )
        return notes

    @property
    def _largest_moment(self) -> str:
        internal = self._case.internal
        if internal is None or internal.vanishes("M"):
            return ""
        bar, station, moment = self._case.largest(internal.diagrams["M"])
        return f"Largest moment {self._notation.stated('M', moment)}, {self._where(bar, station)}."

    def _where(self, bar: int, station: float) -> str:
        topology = self._case.truss.topology
        start, end = topology.joint_names[topology.ends[bar]]
        if not 1e-9 < (share := station / self._case.truss.lengths[bar]) < 1 - 1e-9:
            return f"in beam {topology.bar_names[bar]} at {end if share > 0.5 else start}"
        return (
            f"in beam {topology.bar_names[bar]}, {self._notation.units.stated(round(station, 9), 'length')} "
            f"from {start}"
        )

    @cached_property
    def findings(self) -> list[Finding]:
        case, found = self._case, super().findings
        if parts.ELASTIC_LINE in self._setting.shown and case.internal and not case.deflection:
            cause = (
                "the structure can move freely"
                if case.statics.mechanisms or case.truss.topology.stiffness_known
                else f"give {lacking_stiffness(case.truss.topology)}, or a material and a section"
            )
            return [*found, Finding(Severity.WARNING, f"There is no elastic line: {cause}.")]
        return found

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        is_computed = parts.ELASTIC_LINE in self._setting.shown and not (
            self._elastic_line or self._case.train
        )
        own = [Group("Deflected shape", [self._magnifying()])] * (
            is_computed and not selection and not self.results
        )
        return [*own, *super().inspect(selection)]

    def placeholder(self, measure: Measure) -> str:
        if self._case.equilibrium is None:
            return (
                "No force plan: the structure cannot carry these loads. The dashed lines show how it moves."
            )
        if self._case.train:
            return "No axle stands on the structure. Drag the train onto it."
        return (
            "This load case has no forces to lay off."
            if self._case.is_loaded
            else "The force plan appears here once the beams have supports and a load."
        )

    def legend(self) -> list[LegendEntry]:
        entries = parts.legend(
            self._area is None or self._area.is_constructed,
            "Pressure line" if self._case.pressure_line else "Funicular polygon",
        )
        return [
            *entries,
            LegendEntry("chord", "Between cross girders"),
            LegendEntry("now", "Under the load as it stands"),
        ]

    def can_select(self, owner: Owner) -> bool:
        if owner.kind == "load":
            joint = self._case.truss.topology.joint_index.get(owner.name)
            return joint is not None and bool(self._case.loading.given.direct[joint])
        if owner.kind in ("pole", "section"):
            return bool(self._area if owner.kind == "pole" else self._section)
        return super().can_select(owner)

    def drag(self, grab: Grab) -> Drag:
        structure, case, (kind, name) = self._structure, self._case, grab.owner
        if kind == "pole" and self._area:
            return drag_girder_pole(structure, case, self._area, grab.scale)
        if kind == "thrust" or (kind == "ray" and grab.measure == "length"):
            raise InputError(
                "this follows from the loads and the pole; drag those."
                if self._area
                else "the pressure line follows from the structure and its loads; drag those."
            )
        if kind == "section" and self._section:
            return drag_section(structure, case.truss, *self._section, grab.scale)
        if kind == "load" and grab.measure == "length":
            return drag_joint_load(structure, case, name, self._scales, grab.scale)
        return super().drag(grab)
