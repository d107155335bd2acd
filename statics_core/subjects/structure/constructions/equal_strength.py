"""The outline of a solid rectangular beam whose every section is stressed alike."""

import math
from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.geometry import Numbers
from statics_core.base.numerals import decimals_for, fixed
from statics_core.base.report import Column, Owner, Table
from statics_core.base.rounding import round_near, tidy
from statics_core.base.text import N_, Message, _, paragraph
from statics_core.base.units import Quantity, Units
from statics_core.drawing.sketch import Sketch
from statics_core.kit.canvas import Canvas
from statics_core.kit.construction import PlanShares, SecondPlan
from statics_core.kit.entries import entry
from statics_core.kit.inspector import Group, Property
from statics_core.kit.steps import Step
from statics_core.kit.tools import Menu

from ..analysis.envelope import in_order
from ..drawing import FrameDrawing
from ..editing.frame import choosing
from ..figures.diagrams import Panel, diagram, draw_panel, stack
from ..methods.requirements import require_forces
from ..model.choices import Outline
from ..model.structure import Structure
from .diagrams import largest_moment
from .frame_method import FrameMethod, frame_construction

# The shares of each beam at which it is sized, and those of them that the table has.
_SHARES = np.linspace(0, 1, 61)
_TABULATED = _SHARES[::6]
# N/mm².
_TIMBER_STRESS = 10


class _Law(NamedTuple):
    """What follows from keeping something constant: the `powers` of M that breadth and depth go with."""

    title: Message
    powers: tuple[float, float]
    sentence: Message


_LAWS = {
    "breadth": _Law(N_("breadth"), (0.0, 1 / 2), N_("With the breadth constant, the depth follows √M.")),
    "depth": _Law(N_("depth"), (1.0, 0.0), N_("With the depth constant, the breadth follows M.")),
    "proportion": _Law(
        N_("proportion"),
        (1 / 3, 1 / 3),
        N_("In similar sections, breadth and depth follow the cube root of M."),
    ),
}


def _usual_outline(moment: float, units: Units) -> Outline:
    """A beam of timber for this moment, about three times as deep as it is broad."""
    stress = float(f"{Units('mm', 'N').factor_to(units, 'stress') * _TIMBER_STRESS:.2g}")  # untranslated
    return Outline(stress, stress / 10, round_near((6 * moment / (9 * stress)) ** (1 / 3)))


def _greatest_section(outline: Outline, moment: float) -> tuple[float, float]:
    """The breadth and the depth that carry the greatest moment."""
    breadth_times_depth_squared = 6 * moment / outline.stress
    if outline.constant == "depth":
        return breadth_times_depth_squared / outline.size**2, outline.size
    return outline.size, math.sqrt(breadth_times_depth_squared / outline.size)


class EqualStrengthWorking(FrameMethod):
    """The `breadths` and `depths` of the sections at these `shares` of these `bars`, drawn under the beam."""

    plans = PlanShares(leading="length", second=SecondPlan(N_("Moment diagram"), "length"))
    reading = N_(
        "Each section has b·h² = 6·M/σ, and b·h is at least 3·V/(2·τ). Normal force, own weight and buckling "
        "are left out."
    )

    def __init__(self, drawing: FrameDrawing) -> None:
        super().__init__(drawing)
        internal = require_forces(self.case).internal
        if internal is None or internal.vanishes("M"):
            raise CannotConstruct(_("No beam is bent."))
        self._internal = internal
        largest = abs(internal.diagrams["M"].largest[1])
        self.outline = drawing.structure.constructions.outline or _usual_outline(largest, drawing.units)
        beams = internal.spans.beams
        evenly = np.repeat(beams, len(_SHARES)), np.tile(_SHARES, len(beams))
        self.bars, self.shares = in_order(evenly, internal.landmarks("M"))
        moments = np.abs(internal.along("M", self.bars, self.shares))
        shears = np.abs(internal.along("V", self.bars, self.shares))
        breadth, depth = _greatest_section(self.outline, largest)
        powers = _LAWS[self.outline.constant].powers
        area_for_shear = 1.5 * shears / (self.outline.shear * breadth * depth)
        # Each section is made for this share of the greatest moment, so that it also bears its shear.
        needed = np.maximum(moments / largest, area_for_shear ** (1 / sum(powers)))
        self.breadths: Numbers = breadth * needed ** powers[0]
        self.depths: Numbers = depth * needed ** powers[1]

    @staticmethod
    def needs_stiffness(drawing: FrameDrawing) -> bool:
        return bool(drawing.loaded.statics.redundants)

    @property
    def _stations(self) -> Numbers:
        return self.shares * self.case.truss.lengths[self.bars]

    def draw(self, canvas: Canvas) -> None:
        self.drawing.paint(canvas)
        panels = self._panel(_("Depth h"), self.depths), self._panel(_("Breadth b"), self.breadths)
        stack(canvas.layout, self.case.truss.places, panels, -1j)
        moments = diagram(self._internal, "M", self.notation, self.drawing.scales, with_values=True)
        draw_panel(canvas.plan, moments)

    def _panel(self, title: str, sizes: Numbers) -> Panel:
        """The beams in their true shape, with these sizes across their axes."""
        bars = self.bars
        directions = self.case.truss.directions[self.bars]
        axis = self.case.truss.segments[bars, 0] + self._stations * directions
        edges = axis + np.outer([0.5j, -0.5j], directions * sizes)

        def draw(sketch: Sketch) -> None:
            for bar in np.unique(bars).tolist():
                sketch.area("material", np.append(edges[0, bars == bar], edges[1, bars == bar][::-1]))
            row = int(sizes.argmax())
            text = self.notation.units.stated(sizes[row], "length")
            sketch.label("text", text, edges.item(1, row), -1j * directions[row])

        return Panel(title, edges.ravel(), draw, "outline")

    def summary(self) -> str:
        stated = self.notation.units.stated
        outline = self.outline
        sentences = [
            _LAWS[outline.constant].sentence(),
            _(
                "The bending stress is σ = {stress}, and the shear stress τ = {shear} sets the least "
                "section.",
                stress=stated(outline.stress, "stress"),
                shear=stated(outline.shear, "stress"),
            ),
            _(
                "The largest section is {breadth} by {depth}.",
                breadth=stated(self.breadths.max(), "length"),
                depth=stated(self.depths.max(), "length"),
            ),
        ]
        if self.case.statics.redundants:
            sentences.append(
                _("The moments are those of the beam as it is. With this outline they would shift.")
            )
        return paragraph(*sentences)

    def steps(self) -> Iterator[Step]:
        yield Step(
            _("The task"), _("Find the outline with which every section of the beam is stressed alike.")
        )
        text = paragraph(_("Draw the moment diagram."), largest_moment(self.case, self.notation))
        yield Step(_("Moments"), text, ("diagram",))
        text = paragraph(_("Make b·h² = 6·M/σ at every section."), self.summary())
        yield Step(_("The outline"), text, ("outline",))

    def tables(self) -> list[Table]:
        sections = np.flatnonzero(np.isin(self.shares, _TABULATED))
        names = self.case.truss.topology.bar_names[self.bars[sections]]
        stations = self._stations
        decimals = decimals_for(float(self.depths.max()), 3)

        def row(index: int) -> tuple[str, ...]:
            section = sections[index]
            breadth, depth = fixed(self.breadths[section], decimals), fixed(self.depths[section], decimals)
            return names[index], self.notation.length(stations[section]), breadth, depth

        unit = self.notation.units.length
        columns = (
            Column(_("Beam"), key="beam"),
            Column(_("At"), unit, numeric=True, key="at"),
            Column("b", unit, numeric=True, key="breadth"),
            Column("h", unit, numeric=True, key="depth"),
        )
        return [Table(_("Outline"), columns, "bar", names, row, key="outline"), *self.drawing.tables[:1]]

    def json(self) -> dict[str, Any]:
        names = self.case.truss.topology.bar_names
        columns = {"at": self._stations, "breadth": self.breadths, "depth": self.depths}
        return {
            "outline": {
                names[bar]: {key: values[self.bars == bar].tolist() for key, values in columns.items()}
                for bar in np.unique(self.bars).tolist()
            }
        }

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        if selection:
            return []
        outline = self.outline
        command = _("Change the outline")

        def number(label: str, field: str, quantity: Quantity) -> Property:
            def change(value: float) -> Structure:
                if value <= 0:
                    raise InputError(_("“{field}” must be greater than zero.", field=label))
                return self._changed(**{field: value})

            return entry(label, [getattr(outline, field)], command, change, quantity)

        choices = {key: law.title() for key, law in _LAWS.items()}
        rows = [
            entry(_("Constant"), [outline.constant], command, self._keeping, choices=choices),
            number(_("Depth") if outline.constant == "depth" else _("Breadth"), "size", "length"),
            number("σ", "stress", "stress"),
            number("τ", "shear", "stress"),
        ]
        return [Group(_("Equal strength"), rows)]

    def _keeping(self, constant: str) -> Structure:
        """Keep something else constant. The largest section stays as it is."""
        sizes = self.depths if constant == "depth" else self.breadths
        return self._changed(constant=constant, size=tidy(sizes.max()))

    def _changed(self, **changes: float | str) -> Structure:
        return choosing(self.drawing.structure, outline=replace(self.outline, **changes))


EQUAL_STRENGTH = frame_construction(
    "equal-strength",
    N_("Outline of equal strength"),
    EqualStrengthWorking,
    Menu.DESIGN_CONSTRUCTIONS,
    shows=(),
)
