"""The outline of a solid rectangular beam whose every section is stressed alike."""

import math
from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

import numpy as np
from msgspec.structs import replace

from statics_core.base.errors import CannotConstruct, InputError
from statics_core.base.geometry import Indices, Numbers
from statics_core.base.numerals import decimals_for, fixed
from statics_core.base.report import Column, Owner, Table
from statics_core.base.rounding import round_near, tidy
from statics_core.base.text import N_
from statics_core.base.units import Quantity, Units
from statics_core.drawing.sketch import Sketch
from statics_core.kit.construction import SecondPlan
from statics_core.kit.entries import entry
from statics_core.kit.inspector import Group, Property
from statics_core.kit.steps import Step

from ..analysis.envelope import in_order
from ..editing.frame import choosing
from ..figures.diagrams import Panel, diagram, draw_panel, stack
from ..methods.virtual_work import require_forces
from ..model.choices import Outline
from ..model.structure import Structure
from .frame_lesson import FrameLesson

_STATIONS = 60
_POWERS = {"breadth": (0.0, 1 / 2), "depth": (1.0, 0.0), "proportion": (1 / 3, 1 / 3)}
_LAWS = {
    "breadth": "With the breadth constant, the depth follows √M",
    "depth": "With the depth constant, the breadth follows M",
    "proportion": "In similar sections, breadth and depth follow the cube root of M",
}


class Sized(NamedTuple):
    """Breadth and depth at these shares of these beams."""

    chosen: Outline
    bars: Indices
    shares: Numbers
    breadths: Numbers
    depths: Numbers


class EqualStrengthLesson(FrameLesson[Sized]):
    method, title = "equal-strength", "the outline of equal strength"
    second_plan = SecondPlan(N_("Moment diagram"), "length")
    convention = (
        "b·h² = 6·M/σ, and b·h is at least 1.5·V/τ. Normal force, own weight and buckling are left out."
    )

    @property
    def _needs_stiffness(self) -> bool:
        return bool(self._case.statics.redundants)

    def _usual(self, moment: float) -> Outline:
        """Timber, about three times as deep as it is broad."""
        stress = float(f"{Units('mm', 'N').factor_to(self._notation.units, 'stress') * 10:.2g}")
        return Outline(stress, stress / 10, round_near((6 * moment / (9 * stress)) ** (1 / 3)))

    def _worked_out(self) -> Sized:
        internal = require_forces(self._case).internal
        if internal is None or internal.vanishes("M"):
            raise CannotConstruct("no beam is bent")
        largest, beams = abs(internal.diagrams["M"].largest[1]), internal.spans.beams
        chosen = self._choices.outline or self._usual(largest)
        even = np.repeat(beams, _STATIONS + 1), np.tile(np.linspace(0, 1, _STATIONS + 1), len(beams))
        bars, shares = in_order(even, internal.landmarks("M"))
        modulus, powers = 6 * largest / chosen.stress, np.array(_POWERS[chosen.constant])
        greatest = (
            (modulus / chosen.size**2, chosen.size)
            if chosen.constant == "depth"
            else (chosen.size, math.sqrt(modulus / chosen.size))
        )
        by_shear = 1.5 * np.abs(internal.along("V", bars, shares)) / (chosen.shear * math.prod(greatest))
        usage = np.maximum(
            np.abs(internal.along("M", bars, shares)) / largest, by_shear ** (1 / powers.sum())
        )
        return Sized(
            chosen, bars, shares, *(size * usage**power for size, power in zip(greatest, powers, strict=True))
        )

    def _panel(self, work: Sized, title: str, sizes: Numbers) -> Panel:
        truss = self._case.truss
        axis = (
            truss.segments[work.bars, 0]
            + work.shares * truss.lengths[work.bars] * truss.directions[work.bars]
        )
        edges = axis + np.outer([0.5j, -0.5j], truss.directions[work.bars] * sizes)

        def draw(sketch: Sketch) -> None:
            for bar in np.unique(work.bars).tolist():
                sketch.area(
                    "material", np.append(edges[0, work.bars == bar], edges[1, work.bars == bar][::-1])
                )
            row = int(sizes.argmax())
            sketch.label(
                "text",
                self._notation.units.stated(sizes[row], "length"),
                edges.item(1, row),
                -1j * truss.directions[work.bars[row]],
            )

        return Panel(title, edges.ravel(), draw, "outline")

    def _draw(self, work: Sized, layout: Sketch, plan: Sketch) -> None:
        self._draw_unworked(layout)
        panels = self._panel(work, "Depth h", work.depths), self._panel(work, "Breadth b", work.breadths)
        stack(layout, self._case.truss.places, panels, -1j)
        assert self._case.internal is not None
        draw_panel(plan, diagram(self._case.internal, "M", self._notation, self._scales, True))

    def _summary(self, work: Sized) -> str:
        stated, chosen = self._notation.units.stated, work.chosen
        shifts = " The moments are those of the beam as it is; with this outline they would shift." * bool(
            self._case.statics.redundants
        )
        return (
            f"{_LAWS[chosen.constant]}, for σ = {stated(chosen.stress, 'stress')}; τ = "
            f"{stated(chosen.shear, 'stress')} sets the "
            f"least section. The largest is {stated(work.breadths.max(), 'length')} by "
            f"{stated(work.depths.max(), 'length')}.{shifts}"
        )

    def _steps(self, work: Sized) -> Iterator[Step]:
        yield Step("The task", "Find the outline with which every section of the beam is stressed alike.")
        yield Step("Moments", f"Draw the moment diagram. {self._largest_moment}", ("diagram",))
        yield Step("The outline", f"Make b·h² = 6·M/σ at every section. {self._summary(work)}", ("outline",))

    def _tables(self, work: Sized, usual: list[Table]) -> list[Table]:
        truss, units = self._case.truss, self._notation.units
        rows = np.flatnonzero(np.isin(work.shares, np.linspace(0, 1, _STATIONS + 1)[:: _STATIONS // 10]))
        names, decimals = truss.topology.bar_names[work.bars[rows]], decimals_for(float(work.depths.max()), 3)

        def row(index: int) -> tuple[str, ...]:
            at = work.shares[rows[index]] * truss.lengths[work.bars[rows[index]]]
            sizes = (work.breadths, work.depths)
            return (
                names[index],
                self._notation.length(at),
                *(fixed(size[rows[index]], decimals) for size in sizes),
            )

        columns = Column("Beam"), *(Column(title, units.length, True) for title in ("At", "b", "h"))
        return [Table("Outline", columns, "bar", names, row), *usual[:1]]

    def _results(self, work: Sized) -> dict[str, Any]:
        truss = self._case.truss
        columns = {
            "at": work.shares * truss.lengths[work.bars],
            "breadth": work.breadths,
            "depth": work.depths,
        }
        return {
            "outline": {
                truss.topology.bar_names[bar]: {
                    key: values[work.bars == bar].tolist() for key, values in columns.items()
                }
                for bar in np.unique(work.bars).tolist()
            }
        }

    def inspect(self, selection: Collection[Owner]) -> list[Group]:
        if selection or isinstance(work := self._work, CannotConstruct):
            return super().inspect(selection)
        chosen = work.chosen

        def field(label: str, key: str, quantity: Quantity, **options: Any) -> Property:
            def edit(value: Any) -> Structure:
                if key != "constant" and value <= 0:
                    raise InputError(f"{label} must be more than zero.")
                size = (
                    {"size": tidy((work.depths if value == "depth" else work.breadths).max())}
                    if key == "constant"
                    else {}
                )
                return choosing(self._structure, outline=replace(chosen, **size | {key: value}))

            return entry(label, [getattr(chosen, key)], "Change the outline", edit, quantity, **options)

        size = field("Depth" if chosen.constant == "depth" else "Breadth", "size", "length")
        fields = [
            field("Constant", "constant", "text", choices=tuple(_POWERS)),
            size,
            field("σ", "stress", "stress"),
            field("τ", "shear", "stress"),
        ]
        return [Group("Equal strength", fields), *super().inspect(selection)]
