"""The four approximate methods for a storey frame under wind, each beside the exact result.

They share a module because they differ in one assumption only, and each shows the errors of all four.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from statics_core.base.geometry import Box, Indices, Numbers
from statics_core.base.numerals import brief, fixed
from statics_core.base.report import Column, Finding, Table, note
from statics_core.base.rounding import round_near, zero_below
from statics_core.base.text import N_, Message, _, paragraph
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import PlanShares, SecondPlan
from statics_core.kit.steps import Step
from statics_core.kit.tools import Menu

from ..drawing import FrameDrawing
from ..figures.diagrams import draw_panel, heading
from .frame_method import FrameMethod, frame_construction
from .method import EXACT
from .storey_frame import FrameForces, StoreyFrame
from .wind_figures import draw_column_forces, draw_hinges, draw_wind_funicular, moment_panel
from .wind_forces import (
    GROUND_HINGE,
    Overturning,
    cantilever_forces,
    errors_of,
    portal_forces,
    shear_sharing_forces,
    witmer_forces,
    witmer_shears,
)

# The largest moment is drawn no higher than these shares of the shortest member and of the frame's size.
_OF_MEMBER = 0.4
_OF_FRAME = 0.09
# A share of the largest exact value. What is less than this is rounding error.
_NEGLIGIBLE = 1e-9
# Millimetres between the two moment diagrams.
_APART = 20.0
_MOST_BAYS_NAMED = 12


class Approximation(NamedTuple):
    """One of the methods. Its `label` stands in the table of errors, and its `steps` follow the common ones.

    `assumption` is a sentence. One that `uses_areas` needs the A of the columns.
    """

    name: str
    title: Message
    label: Message
    task: Message
    assumption: Message
    forces: Callable[[StoreyFrame, Overturning], FrameForces]
    steps: Callable[["WindWorking"], Iterable[Step]]
    uses_areas: bool = False


class _Kind(NamedTuple):
    """One of the three kinds of value in `FrameForces`, as the tables and the JSON call it.

    `ends` name the two ends of a member, if it has a value at each.
    """

    key: str
    symbol: str
    title: Message
    short_title: Message
    ends: tuple[Message, ...] = ()


_KINDS = (
    _Kind("column_N", "N", N_("Column N"), N_("Col. N")),
    _Kind("column_M", "M", N_("Column M"), N_("Col. M"), (N_("{member} foot"), N_("{member} head"))),
    _Kind("beam_M", "M", N_("Beam M"), N_("Beam M"), (N_("{member} left"), N_("{member} right"))),
)


def _percent(share: float) -> str:
    return f"{fixed(100 * share, 0)} %"


class WindWorking(FrameMethod):
    """The frame with its hinges and the funicular of the wind, and beside it both moment diagrams."""

    plans = PlanShares(leading="length", second=SecondPlan(N_("Moment diagrams"), "length"))
    reading = N_(
        "Moments are drawn on the stretched side. An error is a share of the largest exact value of its kind "
        "in its storey."
    )
    about = {
        "pole": N_("The program chooses this pole."),
        "ray": N_("A side of the funicular polygon and its ray are parallel."),
    }
    roles = {"unknown": N_("Column force"), "idle-grip": N_("Assumed hinge")}

    def __init__(self, approximation: Approximation, drawing: FrameDrawing) -> None:
        super().__init__(drawing)
        self.approximation = approximation
        self.frame = StoreyFrame(self.case)
        self.wind = Overturning(self.frame)
        self.forces = approximation.forces(self.frame, self.wind)

    @cached_property
    def _largest_errors(self) -> dict[str, list[float]]:
        """For each approximation by name, its largest error in each kind of value."""
        return {
            one.name: [
                float(np.abs(errors).max())
                for errors in errors_of(one.forces(self.frame, self.wind), self.frame)
            ]
            for one in APPROXIMATIONS
        }

    def draw(self, canvas: Canvas) -> None:
        self.drawing.paint(canvas)
        draw_hinges(canvas.layout, self.frame, self.wind, self.forces)
        draw_column_forces(canvas.layout, self.frame, self.wind, self.forces, self.notation)
        draw_wind_funicular(canvas.layout, self.frame, self.wind, self.notation, self.drawing.scales)
        self._draw_moments(canvas.plan)

    def _draw_moments(self, plan: Sketch) -> None:
        """Draw the exact moments beside the approximate ones if the frame is tall, and else under them."""
        frame = self.frame
        notation = self.notation
        largest = max(np.abs(frame.exact.columns).max(), np.abs(frame.exact.beams).max())
        room = min(
            _OF_MEMBER * min(frame.bays.min(), frame.heights.min()),
            _OF_FRAME * Box.around(self.case.truss.places).diagonal,
        )
        amount = self.drawing.scales.held("M", lambda: round_near(largest / room) if largest else 1.0)
        found, exact = (
            moment_panel(heading(title, "M", amount, notation), frame, forces, amount, notation, stage)
            for title, forces, stage in (
                (_("Approximate"), self.forces, "moments"),
                (_("Exact"), frame.exact, "check"),
            )
        )
        draw_panel(plan, found)
        box = Box.around(found.points)
        if box.height > 1.3 * box.width:
            plan.shift = complex(box.high.real - exact.points.real.min())
            plan.offset = complex(_APART)
        else:
            plan.shift = 1j * (box.low.imag - exact.points.imag.max())
            plan.offset = -0.8j * _APART
        draw_panel(plan, exact)

    def _about_errors(self) -> str:
        normal, columns, beams = map(_percent, self._largest_errors[self.approximation.name])
        return _(
            "The largest errors are {normal} in the columns’ N, {columns} in their M and {beams} in the "
            "beams’ M.",
            normal=normal,
            columns=columns,
            beams=beams,
        )

    def summary(self) -> str:
        return paragraph(self.approximation.assumption(), self._about_errors())

    def remarks(self) -> list[Finding]:
        notes = []
        if not self.frame.is_whole:
            text = _("Only the level loads are taken, here and in the exact result beside it.")
            notes.append(note("level-loads-only", text))
        if self.approximation.uses_areas and self.frame.lacks_areas:
            notes.append(
                note("equal-areas", _("The columns’ areas are not given, so they are taken as equal."))
            )
        return notes

    def steps(self) -> Iterator[Step]:
        stated = self.notation.stated
        yield Step(_("The task"), self.approximation.task())
        if self.frame.is_fixed:
            ground = _("In the ground columns it lies at {share} of their height.", share=GROUND_HINGE)
        else:
            ground = _("The ground columns have theirs at their pins.")
        text = _("Assume a hinge near the middle of each member, where its moment changes sign.")
        yield Step(_("Hinges"), paragraph(text, ground), ("hinges",))
        text = _(
            "Lay off the floors’ loads from the roof down. Each storey’s shear Q is the sum of the loads "
            "above it. At the ground Q = {shear}.",
            shear=stated("V", self.wind.shears[0]),
        )
        yield Step(_("Force plan"), text, ("forces",))
        text = _("Draw the funicular polygon of the wind from the roof down, each side parallel to its ray.")
        yield Step(_("Funicular polygon"), text, ("funicular",))
        text = _(
            "At each row of hinges, measure from the first side to the polygon. That distance times H is the "
            "overturning moment M′. In the ground storey it is {moment}.",
            moment=stated("M", self.wind.moments[0]),
        )
        yield Step(_("Overturning moments"), text, ("overturning",))
        yield from self.approximation.steps(self)
        text = _("This is an approximation, and beside it is the matrix method’s result.")
        yield Step(_("The error"), paragraph(text, self._about_errors()), ("check",))

    def column_force_step(self, *how: str) -> Step:
        """The step that finds the columns' normal forces in the way that these sentences say."""
        force = f"{self.notation.bar_force(self.forces.normal[0, 0])} {self.notation.units.force}"
        example = _("In the ground storey the left column has {force}.", force=force)
        return Step(_("Column forces"), paragraph(*how, example), ("normal",))

    def steps_from_overturning(self, rule: str, at_fixed_feet: str) -> Iterator[Step]:
        """The steps that resolve M′ into the columns by a `rule`, and then find the moments."""
        yield self.column_force_step(_("Resolve M′ into the columns’ normal forces."), rule)
        text = _(
            "A beam’s shear is what the columns to its left gain at that floor, and its end moments are that "
            "shear times half the bay. Balancing the joints from the roof down gives the columns’ moments."
        )
        yield Step(
            _("Moments"), paragraph(text, at_fixed_feet) if self.frame.is_fixed else text, ("moments",)
        )

    def tables(self) -> list[Table]:
        rows = [(one.label(), *map(_percent, self._largest_errors[one.name])) for one in APPROXIMATIONS]
        columns = [Column(kind.title(), numeric=True, key=kind.key) for kind in _KINDS]
        errors = Table.of(
            _("Errors"),
            [Column(_("Method"), key="method"), *columns],
            rows,
            caption=_("Largest error of each approximation"),
            key="errors",
        )
        return [errors, *self._comparisons()]

    def asked(self) -> Sequence[Table]:
        return [*self.given(), *(table.without(EXACT, "error") for table in self._comparisons())]

    def _comparisons(self) -> list[Table]:
        frame = self.frame
        members = frame.columns[..., 0], frame.columns, frame.beams
        values = zip(self.forces, frame.exact, errors_of(self.forces, frame), strict=True)
        return [
            self._comparison(kind, bars, *map(np.ravel, own))
            for kind, bars, own in zip(_KINDS, members, values, strict=True)
        ]

    def _comparison(
        self, kind: _Kind, bars: Indices, found: Numbers, exact: Numbers, errors: Numbers
    ) -> Table:
        """One kind of value beside the exact one, with a row for each member or for each of its ends."""
        names = self.case.truss.topology.bar_names[bars].ravel()
        write = self.notation.moment if kind.symbol == "M" else self.notation.bar_force
        found, exact = (zero_below(values, _NEGLIGIBLE * np.abs(exact).max()) for values in (found, exact))

        def row(index: int) -> tuple[str, ...]:
            member = "–".join(self.drawing.structure.members[names[index]].ends)
            place = kind.ends[index % 2](member=member) if kind.ends else member
            return place, write(found[index]), write(exact[index]), _percent(errors[index])

        columns = (
            Column(_("Member"), key="member"),
            Column(_("Approx."), numeric=True, key="approximate"),
            Column(_("Exact"), numeric=True, key=EXACT),
            Column(_("Error"), numeric=True, key="error"),
        )
        caption = f"{kind.title} [{self.notation.unit_of(kind.symbol)}]"
        return Table(kind.short_title(), columns, "bar", names, row, caption, key=kind.key)

    def json(self) -> dict[str, Any]:
        names = self.case.truss.topology.bar_names

        def by_kind(values: Iterable[ArrayLike]) -> dict[str, Any]:
            return {kind.key: np.asarray(own).tolist() for kind, own in zip(_KINDS, values, strict=True)}

        return {
            "columns": names[self.frame.columns[..., 0]].tolist(),
            "beams": names[self.frame.beams[..., 0]].tolist(),
            "storey_shears": self.wind.shears.tolist(),
            "overturning_moments": self.wind.moments.tolist(),
            "approximate": by_kind(self.forces),
            "exact": by_kind(self.frame.exact),
            "largest_errors": {name: by_kind(errors) for name, errors in self._largest_errors.items()},
        }


_FEET_BY_SHEAR = N_(
    "For the feet the hinges are given up. Share the ground storey’s shear in proportion to I. The moment at "
    "a column’s foot is then its shear times its height, less the moment at its head."
)


def _cantilever_steps(working: WindWorking) -> Iterator[Step]:
    rule = _("Take each column’s stress to be in proportion to its distance from the columns’ centroid.")
    return working.steps_from_overturning(rule, _FEET_BY_SHEAR())


def _portal_steps(working: WindWorking) -> Iterator[Step]:
    feet = _(
        "The moment at a ground column’s foot is {times} times that at its head.",
        times=GROUND_HINGE / (1 - GROUND_HINGE),
    )
    return working.steps_from_overturning(_("Take the inner columns to carry none."), feet)


def _shear_sharing_steps(working: WindWorking) -> Iterator[Step]:
    text = _(
        "Share each storey’s shear among its columns in proportion to their I. A column’s end moment is its "
        "shear times the distance from its hinge, and the beams balance the joints."
    )
    yield Step(_("Moments"), text, ("moments",))
    yield working.column_force_step(
        _("The beams’ shears, summed from the roof down, are the columns’ normal forces.")
    )


def _witmer_steps(working: WindWorking) -> Iterator[Step]:
    shears = witmer_shears(working.frame).tolist()[:_MOST_BAYS_NAMED]
    text = _(
        "Form a frame of three storeys with the mean k = I/l of each column line and bay. At each end of a "
        "beam, take the beam’s share of the joint’s Σk, times that column’s k over the first column’s. A "
        "bay’s six values, summed and divided by its width, are in proportion to its shear: {ratio}.",
        ratio=" : ".join(map(brief, shears)),
    )
    yield Step(_("k-percentages"), text)
    rule = _("Take the bays’ shears to be in that proportion at every floor.")
    yield from working.steps_from_overturning(rule, _FEET_BY_SHEAR())


APPROXIMATIONS = (
    Approximation(
        "cantilever-method",
        N_("Wind: cantilever method"),
        N_("Cantilever"),
        N_("Estimate the frame’s forces under wind by the cantilever method."),
        N_(
            "An approximation: the cantilever method takes each column’s stress to be in proportion to its "
            "distance from the columns’ centroid."
        ),
        cantilever_forces,
        _cantilever_steps,
        uses_areas=True,
    ),
    Approximation(
        "portal-method",
        N_("Wind: portal method"),
        N_("Portal"),
        N_("Estimate the frame’s forces under wind by the portal method."),
        N_("An approximation: the portal method takes the inner columns to carry no normal force."),
        portal_forces,
        _portal_steps,
    ),
    Approximation(
        "shear-sharing",
        N_("Wind: shear sharing"),
        N_("Shear sharing"),
        N_("Estimate the frame’s forces under wind by shear sharing."),
        N_("An approximation: each storey’s shear is shared among its columns in proportion to their I."),
        shear_sharing_forces,
        _shear_sharing_steps,
    ),
    Approximation(
        "witmer",
        N_("Wind: Witmer’s k-percentages"),
        N_("Witmer"),
        N_("Estimate the frame’s forces under wind by Witmer’s k-percentages."),
        N_(
            "An approximation: by Witmer’s k-percentages, each bay’s share of a floor’s shear follows from "
            "the stiffnesses k = I/l."
        ),
        witmer_forces,
        _witmer_steps,
    ),
)

WIND_METHODS = tuple(
    frame_construction(
        one.name, one.title, WindWorking, Menu.APPROXIMATIONS, work_out=partial(WindWorking, one)
    )
    for one in APPROXIMATIONS
)
