"""A section as the window, the sheet and the terminal see it."""

import cmath
import itertools
import math
from collections.abc import Callable, Collection, Iterator
from functools import cached_property, partial

from statics_core.base.errors import CannotConstruct
from statics_core.base.numerals import brief, fixed
from statics_core.base.report import Column, Finding, Owner, Severity, Table
from statics_core.base.units import Quantity, counted
from statics_core.drawing.figure import Measure
from statics_core.drawing.keys import LegendEntry
from statics_core.drawing.sketch import Sketch
from statics_core.kit.edits import Drag, Grab
from statics_core.kit.inspector import Group
from statics_core.kit.interface import Presentation
from statics_core.kit.layer import Setting, Skeleton
from statics_core.kit.sketched import SketchedPresentation
from statics_core.kit.steps import Step

from . import figures
from .drawn import Mohr, Nehls
from .editing import drag_section, inspect_section
from .figures import PENCILS
from .model import RingKey, Section, choosing, points_of
from .modifying import remove
from .results import AREA, MOHR, NEHLS, SolvedSection
from .steps import steps_of

_FINER = (2, 4, 8, 16, 32, 64)


class SectionPresentation(SketchedPresentation):
    convention = (
        "Second moments are about the centroid S: Ixx = ∫y² dA, Ixy = ∫xy dA. Axis 1 has the greatest."
    )

    def __init__(self, solution: SolvedSection, setting: Setting, before: Presentation | None) -> None:
        super().__init__(setting, before)
        self._solution, self._section = solution, solution.inputs
        self._rings = solution.inputs.rings

    def _draw(self, layout: Sketch, plan: Sketch) -> None:
        figures.layout(layout, self._solution, self._units, self._setting.shown)
        figures.force_plan(plan, self._solution, self._units, self._setting.shown)

    def _steps(self) -> Iterator[Step]:
        if (exact := self._solution.exact) is None:
            raise CannotConstruct("there are no steps yet: the section needs a sound outline.")
        return steps_of(self._solution, exact, self._units, self._setting.shown)

    def _number(self, value: float, quantity: Quantity, like: float) -> str:
        return self._writer([like], self._units.customary(quantity)[1], 5)(value)

    def _row(self, name: str, quantity: Quantity, like: float, *values: float | None) -> tuple[str, ...]:
        return f"{name} [{self._units.customary(quantity)[0]}]", *(
            "–" if value is None else self._number(value, quantity, like) for value in values
        )

    @cached_property
    def tables(self) -> list[Table]:
        solution, exact = self._solution, self._solution.exact
        columns = [Column(""), *(Column(title, numeric=True) for title in ("Exact", "Funicular", "Nehls"))]
        caption = f"Exact, and drawn with {counted(solution.choices.strips, 'strip')}"
        if exact is None:
            return [Table.of("Section", columns, [], caption=caption)]
        mohr = {axis: solution.mohr(axis) for axis in "xy"}
        nehls = {axis: solution.nehls(axis) for axis in "xy"}
        size, (greatest, least, way) = exact.box.diagonal, exact.principal
        seconds = {"x": exact.about_x, "y": exact.about_y}
        rows = [
            self._row("Area", "area", exact.area, exact.area, solution.culmann.area, None),
            self._row("S x", "length", size, exact.centroid.real, mohr["y"].centroid, nehls["y"].centroid),
            self._row("S y", "length", size, exact.centroid.imag, mohr["x"].centroid, nehls["x"].centroid),
            *(
                self._row(
                    f"I{axis}{axis}",
                    "second moment",
                    value,
                    value,
                    mohr[axis].second_moment(mohr[axis].enclosed),
                    nehls[axis].second_moment,
                )
                for axis, value in seconds.items()
            ),
            self._row("Ixy", "second moment", least, exact.product, None, None),
        ]
        principal = [
            self._row("I₁", "second moment", greatest, greatest),
            self._row("I₂", "second moment", least, least),
            self._row("Axis 1", "angle", 100, math.degrees(cmath.phase(way))),
            *(
                self._row(name, "length", size, math.sqrt(max(moment, 0) / exact.area))
                for name, moment in (("i₁", greatest), ("i₂", least))
            ),
        ]
        return [
            Table.of("Section", columns, rows, caption=caption),
            self._convergence(seconds[solution.choices.axis]),
            Table.of(
                "Axes", [Column(""), Column("Exact", numeric=True)], principal, caption="Principal axes"
            ),
        ]

    def _convergence(self, exact: float) -> Table:
        axis = self._solution.choices.axis
        profile = self._solution.profile(axis)

        def row(index: int) -> tuple[str, ...]:
            if index == len(_FINER):
                mohr = self._solution.mohr(axis)
                return (
                    "curve",
                    self._number(mohr.second_moment(mohr.enclosed_by_curve), "second moment", exact),
                    "–",
                    "–",
                    "–",
                )
            mohr = Mohr(profile, _FINER[index])
            values = mohr.second_moment(mohr.enclosed), Nehls(profile, _FINER[index]).second_moment
            return str(_FINER[index]), *(
                cell
                for value in values
                for cell in (
                    self._number(value, "second moment", exact),
                    f"{fixed(100 * (value / exact - 1), 2)} %",
                )
            )

        columns = (
            Column("Strips"),
            *(Column(title, numeric=True) for title in ("Mohr", "Error", "Nehls", "Error")),
        )
        caption = f"I{axis}{axis} as the strips get finer [{self._units.customary('second moment')[0]}]"
        return Table("Finer strips", columns, "value", [*map(str, _FINER), "curve"], row, caption)

    @cached_property
    def findings(self) -> list[Finding]:
        solution = self._solution
        stated = self._units.stated
        shown = self._setting.shown
        axis = self._solution.choices.axis
        if solution.exact is None:
            return solution.findings([])
        notes = []
        if MOHR in shown:
            mohr = solution.mohr(axis)
            notes.append(
                f"Mohr: I{axis}{axis} = 2·H·F₁ = 2 × {stated(abs(mohr.pole.real), 'area')} "
                f"× {stated(mohr.enclosed, 'area')} = "
                f"{stated(mohr.second_moment(mohr.enclosed), 'second moment')}; up to the curve, "
                f"F₁ = {stated(mohr.enclosed_by_curve, 'area')} "
                f"gives {stated(mohr.second_moment(mohr.enclosed_by_curve), 'second moment')}."
            )
        if NEHLS in shown:
            notes.append(
                f"Nehls: I{axis}{axis} = a²·(F″ − F′²/F) = "
                f"{stated(solution.nehls(axis).second_moment, 'second moment')}."
            )
        if AREA in shown:
            culmann = solution.culmann
            notes.append(
                f"Culmann: area = H·y = {stated(culmann.distance, 'length')} "
                f"× {stated(culmann.gap, 'length')} "
                f"= {stated(culmann.area, 'area')}."
            )
        return [*(Finding(Severity.NOTE, note) for note in notes), *solution.findings([])]

    @cached_property
    def skeleton(self) -> Skeleton:
        counts = list(map(len, self._rings.values()))
        firsts = itertools.accumulate(counts, initial=0)
        edges = (
            (first + index, first + (index + 1) % count)
            for first, count in zip(firsts, counts, strict=False)
            for index in range(count)
        )
        return Skeleton.of(points_of(self._section), edges)

    @property
    def everything(self) -> list[Owner]:
        return [Owner("ring", key.name) for key in self._rings]

    def placeholder(self, measure: Measure) -> str:
        if measure == "length":
            return "Press B and click the corners of the outline, or import it from a DXF file."
        if self._solution.exact:
            return "This construction needs no force plan."
        return (
            "No force plan while the section is faulty."
            if self._solution.fault
            else "The strips’ areas are laid off here as forces."
        )

    def legend(self) -> list[LegendEntry]:
        entries = {
            PENCILS["x"].side_role: "Strips along x",
            PENCILS["y"].side_role: "Strips along y",
            "now": "Funicular curve",
            "strip-outline": "F, the widths",
            "diagram": "F′, shrunk once",
            "opposite-diagram": "F″, shrunk twice",
            "auxiliary": "Centroidal axis",
            "principal-axis": "Principal axes",
            "ellipse": "Ellipse of inertia",
            "kern": "Kern",
            "fault": "Fault",
        }
        if AREA in self._setting.shown:
            entries["funicular"] = "Funicular polygon"
        return [LegendEntry(*entry) for entry in entries.items()]

    def describe(self, owner: Owner) -> str:
        if owner.kind == "corner":
            x, y = (brief(part, 6) for part in points_of(self._section)[owner.name])
            return f"Corner at ({x}, {y}) {self._units.length}. Drag it, or click it and use the inspector."
        if owner.kind == "ring":
            name = RingKey.named(owner.name).in_words(len(self._section.parts))
            return f"{name.capitalize()}. Drag it, or press X to give an edge a corner."
        return {
            "pole": "A pole. Its distance H is an area.",
            "ray": "A side of the funicular polygon and its ray are parallel.",
        }.get(owner.kind, "")

    def can_select(self, owner: Owner) -> bool:
        if owner.kind not in ("ring", "corner"):
            return False
        ring, _, index = owner.name.partition("/")
        return int(index or 0) < len(self._rings.get(RingKey.named(ring), ()))

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        return inspect_section(self._solution, selection)

    def delete(self, selection: Collection[Owner]) -> Section:
        return remove(self._section, selection)

    @property
    def reset_pole(self) -> Callable[[], Section] | None:
        return partial(choosing, self._section, pole=None) if self._section.constructions.pole else None

    def drag(self, grab: Grab) -> Drag:
        return drag_section(
            self._solution, grab.owner, grab.selection, grab.scale, figures.in_plan(self._units)
        )
