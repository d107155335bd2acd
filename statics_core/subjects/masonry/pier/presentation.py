"""A pier as the window, the sheet and the terminal see it."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.geometry import Point
from statics_core.base.numerals import brief
from statics_core.base.report import Column, Finding, Owner, Severity, Table, sentences
from statics_core.base.rounding import round_up
from statics_core.base.style import Style
from statics_core.base.text import joined
from statics_core.base.units import Quantity, Units, listed
from statics_core.drawing.figure import Measure
from statics_core.drawing.sketch import Sketch
from statics_core.drawing.symbols import arrow_ray, push
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.entries import without_numbered
from statics_core.kit.inspector import Group
from statics_core.kit.interface import Construction, Presentation
from statics_core.kit.layer import Setting, Skeleton
from statics_core.kit.steps import Step
from statics_core.kit.subject import Part, Solved

from ..figures import COMMON_PARTS, RAYS, ground, jointed, names_from, solid, thrust_line
from ..presentation import MasonryPresentation
from .editing import drag_pier, inspect_pier
from .figures import backfills, base_pressure, pier_plan
from .model import Footed, changed_pier
from .standing import CRITERIA, Standing

_MOST_SINGLE_COURSES = 10


class SolvedPier(Solved):
    """The result of `solve` for a pier."""

    def __init__(self, footed: Footed, _style: Style) -> None:
        self.footed, self.standing = footed, Standing(footed.pier)

    @property
    def parts(self) -> tuple[Part, ...]:
        return COMMON_PARTS

    @property
    def constructions(self) -> dict[str, Construction]:
        return {"thrust-line": Construction("Thrust line", {RAYS: True})}

    def findings(self, cases: list[str]) -> list[Finding]:
        standing = self.standing
        falls = [Finding(Severity.FAILURE, f"The pier cannot stand: it {joined(standing.falls)}.")] * bool(
            standing.falls
        )
        warnings = [f"The pier {fault}." for fault in standing.overloads]
        if strays := standing.strays:
            warnings.append(f"Outside the pier, and taken to hang on a bracket: {listed('load', strays)}.")
        if any(stratum.floats for stratum in standing.strata):
            warnings.append("The earth is lighter than the water, so it is taken to weigh nothing under it.")
        return [
            *falls,
            *(Finding(Severity.WARNING, text) for text in warnings),
            *(Finding(Severity.NOTE, text) for text in _assumptions(standing)),
        ]

    def to_dict(self, case: str | None = None) -> dict[str, Any]:
        self.require_view(case)
        return {"pier": self.standing.to_dict(), **sentences(self.findings([]))}


def _has_water(pier: Standing) -> bool:
    return any(not backfill.repose and backfill.level > pier.foot for backfill in pier.pier.backfills)


def _assumptions(pier: Standing) -> Iterator[str]:
    """How earth and water are taken, and what the results leave out."""
    acting = [stratum for stratum in pier.strata if stratum.backfill.level > pier.foot]
    if _has_water(pier):
        yield "Uplift under the base and in the joints is left out. It would make the wall less safe."
    submerged = [stratum for stratum in acting if stratum.is_submerged]
    if any(stratum.backfill.saturated_weight is None for stratum in submerged):
        yield "Under water the earth weighs its own weight less the water’s, as it has no saturated weight."
    elif submerged:
        yield "Under water the earth weighs its saturated weight less the water’s."
    if any(stratum.bottom > pier.foot for stratum in acting):
        yield "Two earths or two liquids on one side are layers: the upper ends where the lower begins."
    if any(stratum.backfill.repose for stratum in acting):
        yield "The earth’s pressure is active. Wall friction, cohesion and passive pressure are left out."


def points_of(footed: Footed) -> dict[str, Point]:
    return {str(number): corner for number, corner in enumerate(footed.pier.outline, 1)}


def pier_rows(pier: Standing) -> list[tuple[str, float | str | None, Quantity]]:
    rows: list[tuple[str, float | str | None, Quantity]] = [
        ("Safety, overturning", pier.overturning, "number"),
        ("Safety, sliding", pier.sliding, "number"),
        ("Base pressure", float(pier.line.pressures[-1]), "pressure"),
        ("Base as drawn", float(pier.joints.depths[-1]), "length"),
    ]
    return rows + [(f"Base for {CRITERIA[name]}", width, "length") for name, width in pier.needed.items()]


def pier_summary(pier: Standing, units: Units) -> str:
    line, needed = pier.line, pier.needed
    if not np.isfinite(line.pressures[-1]):
        state = f"The force {'misses' if line.leaves[-1] else 'passes through the edge of'} the base."
    else:
        gapes = "opens" if line.opens[-1] else "is pressed all over"
        state = f"The base {gapes}, with up to {units.stated(line.pressures[-1], 'pressure')}."
    widths = [
        f"{units.stated(width, 'length')} for {CRITERIA[name]}" for name, width in needed.items() if width
    ]
    lacking = [CRITERIA[name] for name, width in needed.items() if width is None]
    return (
        state
        + f" It needs a width of {joined(widths)}." * bool(widths)
        + f" No width will do for {joined(lacking)}." * bool(lacking)
    )


class PierPresentation(MasonryPresentation):
    convention = (
        "Compression is positive. The eccentricity e is to the right of the joint’s middle; σ is the edge "
        "pressure without tension."
    )
    about = {
        "corner": "A corner of the pier. Drag it.",
        "pier-load": "A load. Drag it, or click it and use the inspector.",
        "load-grip": "Drag this to change the load’s size and direction.",
        "backfill": "Earth or water. Drag it up or down, or click it and use the inspector.",
    }

    def __init__(self, solution: SolvedPier, setting: Setting, before: Presentation | None) -> None:
        super().__init__(setting, before)
        self._solution = solution
        self._footed = solution.footed
        self._pier = solution.footed.pier
        self._standing = solution.standing
        self._names = names_from(1, len(self._standing.levels))
        largest = max((abs(complex(*load.force)) for load in self._pier.loads), default=0.0)
        self._reference = self._scales.held("load", lambda: round_up(largest or 1.0))

    def _draw(self, layout: Sketch, plan: Sketch) -> None:
        pier, units = self._standing, self._units
        backfills(layout, pier, units)
        solid(layout, pier.corners)
        jointed(layout, pier.joints, self._names)
        for number, corner in enumerate(pier.corners.tolist(), 1):
            layout.dots("corner", corner, Owner("corner", str(number)))
        for number, load in enumerate(self._pier.loads, 1):
            at, force = complex(*load.at), complex(*load.force)
            ray = arrow_ray(force, self._reference)
            push(layout, "load", at, ray, units.stated(abs(force), "force"), Owner("pier-load", str(number)))
            layout.dots("load-grip", at, Owner("load-grip", str(number)), ray)
        ground(layout, pier.joints.inner.item(-1), pier.joints.outer.item(-1))
        if pier.line.forces.any():
            thrust_line(
                layout, pier.line, self._pier, [f"course/{index}" for index in range(len(self._names))]
            )
            layout.stage = "base"
            base_pressure(layout, pier, units)
            pier_plan(plan, pier, self._names, units)

    def _steps(self) -> Iterator[Step]:
        line, names = self._standing.line, self._names
        if not line.forces.any():
            raise CannotConstruct("there are no steps: the pier has neither weight nor load.")
        yield Step("The task", "Carry the forces down to the ground, and check every bed joint.")
        for index, name in enumerate(names[:_MOST_SINGLE_COURSES]):
            text = (
                "Add what acts on this course, and its weight, in the force plan. The ray from O is the "
                "force on the joint; its line of action cuts the joint here."
            )
            yield Step(
                f"Joint {name}",
                f"{text} {self._about_joint(line, index, f'Joint {name}')}",
                (f"course/{index}",),
                [Owner("joint", name)],
            )
        if len(names) > _MOST_SINGLE_COURSES:
            yield Step("The other courses", "Go on in the same way down to the ground.", ("course",))
        yield Step("The base", " ".join(finding.text for finding in self.findings), ("base",))

    @cached_property
    def tables(self) -> list[Table]:
        base = self._values("Base", pier_rows(self._standing))
        if _has_water(self._standing):
            base = replace(base, caption="Base, with no uplift")
        tables = [self._joint_table(self._standing.line, self._names), base]
        return [*tables, self._backfill_table()] if self._pier.backfills else tables

    def _backfill_table(self) -> Table:
        units, pushes, strata = self._units, self._standing.above[-1], self._standing.strata
        names, (unit, size) = list(names_from(1, len(strata))), units.customary("unit weight")
        owners = (Owner("backfill", name) for name in names)
        thrusts = [abs(pushes[owner].force.real) if owner in pushes else 0.0 for owner in owners]
        force = self._writer(thrusts)
        rows = [
            (
                f"{stratum.backfill.noun.capitalize()}, {stratum.backfill.side}",
                brief(stratum.backfill.unit_weight / size),
                brief(stratum.saturated_weight / size) if stratum.is_submerged else "–",
                force(thrust),
            )
            for stratum, thrust in zip(strata, thrusts, strict=True)
        ]
        columns = [
            Column(""),
            Column("Weight", unit, True),
            Column("Saturated", unit, True),
            Column("Thrust", units.force, True),
        ]
        return Table.of("Backfill", columns, rows, "backfill", names, "Earth and water")

    @property
    def results(self) -> dict[str, Any]:
        return {"shown": "thrust-line"}

    @cached_property
    def findings(self) -> list[Finding]:
        found = [
            Finding(Severity.NOTE, pier_summary(self._standing, self._units)),
            *self._solution.findings([]),
        ]
        return sorted(found, key=lambda finding: -finding.severity)

    @property
    def skeleton(self) -> Skeleton:
        count = len(self._pier.outline)
        return Skeleton.of(points_of(self._footed), ((index, (index + 1) % count) for index in range(count)))

    @property
    def everything(self) -> list[Owner]:
        return [
            Owner(kind, str(index + 1))
            for kind, count in self._counts.items()
            if kind != "corner"
            for index in range(count)
        ]

    @property
    def _counts(self) -> dict[str, int]:
        pier = self._pier
        return {"corner": len(pier.outline), "pier-load": len(pier.loads), "backfill": len(pier.backfills)}

    def placeholder(self, measure: Measure) -> str:
        return "The force plan appears here once the pier has a weight or a load."

    def describe(self, owner: Owner) -> str:
        if owner.kind == "joint":
            return self._about_joint(self._standing.line, int(owner.name) - 1, f"Joint {owner.name}")
        return super().describe(owner)

    def can_select(self, owner: Owner) -> bool:
        return owner.kind in self._counts and int(owner.name) <= self._counts[owner.kind]

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return inspect_pier(self._footed, selection)

    def delete(self, selection: Collection[Owner]) -> Footed:
        pier = self._pier
        return changed_pier(
            self._footed,
            outline=without_numbered(pier.outline, selection, "corner"),
            loads=without_numbered(pier.loads, selection, "pier-load"),
            backfills=without_numbered(pier.backfills, selection, "backfill"),
        )

    def drag(self, grab: Grab) -> Drag:
        if grab.measure == "force":
            raise InputError("the force plan follows from the pier and its loads; drag those.")
        return drag_pier(self._footed, grab.owner, grab.scale, self._reference)
