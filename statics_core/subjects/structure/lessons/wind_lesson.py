"""The approximate methods for a storey frame under wind, beside the exact result."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np

from statics_core.base.geometry import Box, Indices
from statics_core.base.numerals import brief, fixed
from statics_core.base.report import Column, Finding, Severity, Table
from statics_core.base.rounding import round_near
from statics_core.base.text import N_
from statics_core.drawing.sketch import Sketch
from statics_core.kit.construction import SecondPlan
from statics_core.kit.interface import Presentation
from statics_core.kit.layer import Setting
from statics_core.kit.steps import Step

from ..figures.diagrams import draw_panel, heading
from ..figures.storeys import assumed_hinges, column_forces, moment_panel, wind_funicular
from ..methods.storeys import FrameForces, StoreyFrame
from ..methods.wind import APPROXIMATIONS, GROUND_HINGE, Approximation, Overturning, witmer_shears
from ..model.choices import Method
from ..results.solution import Solution
from .frame_lesson import FrameLesson

_TITLES: dict[Method, str] = {
    "cantilever-method": "the cantilever method",
    "portal-method": "the portal method",
    "shear-sharing": "shear sharing",
    "witmer": "Witmer’s k-percentages",
}
_ASSUMPTIONS: dict[Method, str] = {
    "cantilever-method": "each column’s stress is in proportion to its distance from their centroid",
    "portal-method": "the inner columns carry no normal force",
    "shear-sharing": "each storey’s shear is shared among its columns in proportion to their I",
    "witmer": "each bay’s share of a floor’s shear follows from the stiffnesses k = I/l",
}
_KINDS = "Column N", "Column M", "Beam M"
# A share of the frame's size.
_HEIGHT = 0.06
# Millimetres.
_APART = 20.0


def _largest(errors: FrameForces) -> list[float]:
    return [float(np.abs(own).max()) for own in errors]


def _percent(share: float) -> str:
    return f"{fixed(100 * share, 0)} %"


class WindLesson(FrameLesson[Approximation]):
    second_plan = SecondPlan(N_("Moment diagrams"), "length")
    convention = (
        "Moments are drawn on the stretched side. An error is a share of the largest exact value of its "
        "kind in its storey."
    )

    def __init__(self, solution: Solution, setting: Setting, before: Presentation | None) -> None:
        super().__init__(solution, setting, before)
        self.method = self._choices.method or APPROXIMATIONS[0]
        self.title = _TITLES[self.method]

    def _worked_out(self) -> Approximation:
        frame = StoreyFrame(self._case)
        return Approximation(frame, Overturning(frame), self.method)

    def _all(self, work: Approximation) -> list[Approximation]:
        return [Approximation(work.frame, work.overturning, method) for method in APPROXIMATIONS]

    def _draw(self, work: Approximation, layout: Sketch, plan: Sketch) -> None:
        frame, notation = work.frame, self._notation
        self._draw_unworked(layout)
        assumed_hinges(layout, work)
        column_forces(layout, work, notation)
        wind_funicular(layout, frame, work.overturning, notation, self._scales)
        largest = max(np.abs(own).max() for own in frame.exact[1:])
        room = min(
            0.4 * min(frame.bays.min(), frame.heights.min()),
            1.5 * _HEIGHT * Box.around(self._case.truss.places).diagonal,
        )
        amount = self._scales.held("M", lambda: round_near(largest / room) if largest else 1.0)
        found, exact = (
            moment_panel(heading(title, "M", amount, notation), frame, forces, amount, notation, stage)
            for title, forces, stage in (
                ("Approximate", work.forces, "moments"),
                ("Exact", frame.exact, "check"),
            )
        )
        draw_panel(plan, found)
        box = Box.around(found.points)
        is_tall = box.height > 1.3 * box.width
        plan.shift = (
            complex(box.high.real - exact.points.real.min())
            if is_tall
            else 1j * (box.low.imag - exact.points.imag.max())
        )
        plan.offset = complex(_APART) if is_tall else -0.8j * _APART
        draw_panel(plan, exact)

    def _errors(self, work: Approximation) -> str:
        normal, columns, beams = map(_percent, _largest(work.errors))
        return (
            f"Its largest errors are {normal} in the columns’ N, {columns} in their M and {beams} in the "
            "beams’ M."
        )

    def _summary(self, work: Approximation) -> str:
        return f"An approximation: by {self.title}, {_ASSUMPTIONS[self.method]}. {self._errors(work)}"

    def _remarks(self, work: Approximation) -> list[Finding]:
        notes = [
            "Only the level loads are taken, here and in the exact result beside it."
            * (not work.frame.is_whole),
            "For want of A, the columns’ areas are taken as equal."
            * (self.method == "cantilever-method" and bool(np.isnan(work.frame.areas).any())),
        ]
        return [Finding(Severity.NOTE, note) for note in notes if note]

    def _steps(self, work: Approximation) -> Iterator[Step]:
        wind, frame, stated = work.overturning, work.frame, self._notation.stated
        yield Step("The task", f"Estimate the frame’s forces under wind by {self.title}.")
        ground = f"at {brief(GROUND_HINGE)} of their height" if frame.is_fixed else "at their pins"
        yield Step(
            "Hinges",
            "Assume a hinge where each member’s moment changes sign: near its middle, but in the ground "
            f"columns {ground}.",
            ("hinges",),
        )
        text = (
            "Lay off the floors’ loads from the roof down. Each storey’s shear Q is the sum of those above "
            f"it; at the ground Q = {stated('V', wind.shears[0])}."
        )
        yield Step("Force plan", text, ("forces",))
        yield Step(
            "Funicular polygon",
            "Draw the funicular polygon of the wind from the roof down, each side parallel to its ray.",
            ("funicular",),
        )
        text = (
            "At each row of hinges its intercept with the first side, times H, is the overturning moment "
            f"M′; in the ground storey {stated('M', wind.moments[0])}."
        )
        yield Step("Overturning moments", text, ("overturning",))
        windward = (
            f"In the ground storey the left column has {self._notation.bar_force(work.forces.normal[0, 0])} "
            f"{self._notation.units.force}."
        )
        if self.method == "witmer":
            shares = witmer_shears(frame)
            text = (
                "Form a frame of three storeys with the mean k = I/l of each column line and bay. At each "
                "beam end take the "
                "beam’s share of the joint’s Σk, times that column’s k over the first column’s. A bay’s "
                "six values, summed and "
                "divided by its width, are in proportion to its shear: "
                f"{' : '.join(brief(share) for share in shares.tolist()[:12])}."
            )
            yield Step("k-percentages", text)
        if self.method == "shear-sharing":
            text = (
                f"Assume that {_ASSUMPTIONS[self.method]}. A column’s end moment is its shear times the "
                "distance from its hinge, and the beams balance the joints."
            )
            yield Step("Moments", text, ("moments",))
            yield Step(
                "Column forces",
                f"The beams’ shears, summed from the roof down, are the columns’ normal forces. {windward}",
                ("normal",),
            )
        else:
            yield Step(
                "Column forces",
                f"Resolve M′ into the columns’ normal forces, assuming that {_ASSUMPTIONS[self.method]}. "
                f"{windward}",
                ("normal",),
            )
            feet = (
                " A foot’s is 1.5 times its head’s."
                if self.method == "portal-method"
                else " For the feet the hinges are given up: share the ground storey’s shear by I, and a "
                "foot’s moment is its shear times the height, less its head’s."
            ) * frame.is_fixed
            text = (
                "A beam’s shear is what the columns to its left gain at that floor, and its end moments "
                "are that times half the bay. Balancing the joints from the roof down gives the columns’ "
                f"moments.{feet}"
            )
            yield Step("Moments", text, ("moments",))
        yield Step(
            "The error",
            f"This is an approximation; beside it is the matrix method’s result. {self._errors(work)}",
            ("check",),
        )

    def _tables(self, work: Approximation, usual: list[Table]) -> list[Table]:
        notation, frame = self._notation, work.frame
        rows = [
            (
                one.method.removesuffix("-method").replace("-", " ").capitalize(),
                *map(_percent, _largest(one.errors)),
            )
            for one in self._all(work)
        ]
        columns = [Column("Method"), *(Column(kind, numeric=True) for kind in _KINDS)]
        tables = [Table.of("Errors", columns, rows, caption="Largest error of each approximation")]
        for kind, title in enumerate(_KINDS):
            tables.append(
                self._compared(
                    title,
                    kind,
                    work,
                    frame.beams if kind == 2 else frame.columns,
                    notation.moment if kind else notation.bar_force,
                )
            )
        return tables

    def _asked(self) -> list[Table]:
        return [table.without("Exact", "Error") for table in self.tables[1:]]

    def _compared(
        self, title: str, kind: int, work: Approximation, members: Indices, write: Callable[[float], str]
    ) -> Table:
        """A row for each column, or for each end of each column or beam."""
        members = members if kind else members[..., 0]
        names = self._case.truss.topology.bar_names[members].ravel()
        found, exact, errors = (
            forces[kind].ravel() for forces in (work.forces, work.frame.exact, work.errors)
        )
        ends, small = (("", ""), ("foot", "head"), ("left", "right"))[kind], 1e-9 * np.abs(exact).max()

        def row(index: int) -> tuple[str, ...]:
            values = (write(one[index] if abs(one[index]) > small else 0.0) for one in (found, exact))
            return (
                f"{'–'.join(self._structure.members[names[index]].ends)} {ends[index % 2]}".strip(),
                *values,
                _percent(errors[index]),
            )

        columns = Column("Member"), *(Column(name, numeric=True) for name in ("Approx.", "Exact", "Error"))
        caption = f"{title} [{self._notation.unit_of(title[-1])}]"
        return Table(title.replace("Column", "Col."), columns, "bar", names, row, caption)

    def _results(self, work: Approximation) -> dict[str, Any]:
        names = self._case.truss.topology.bar_names
        frame = work.frame
        keys = ("column_N", "column_M", "beam_M")

        def plain(values: Iterable[Any]) -> dict[str, Any]:
            return dict(zip(keys, (np.asarray(one).tolist() for one in values), strict=True))

        return {
            "columns": names[frame.columns[..., 0]].tolist(),
            "beams": names[frame.beams[..., 0]].tolist(),
            "storey_shears": work.overturning.shears.tolist(),
            "overturning_moments": work.overturning.moments.tolist(),
            "approximate": plain(work.forces),
            "exact": plain(frame.exact),
            "largest_errors": {one.method: plain(_largest(one.errors)) for one in self._all(work)},
        }
