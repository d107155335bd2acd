"""The truss as a classical method takes it: drawn without its forces, and with numbered bars."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Box, dot
from statics_core.base.numerals import NO_VALUE, brief
from statics_core.base.report import Column, Finding, Owner, Table, note
from statics_core.base.text import _, paragraph
from statics_core.drawing.figure import Figure, LabelPosition, Labels
from statics_core.drawing.sketch import Sketch
from statics_core.kit.steps import Step, lighting

from ..analysis.truss import Truss
from ..drawing import TrussDrawing
from ..figures.layout import layout_figure
from ..figures.notation import Notation
from ..figures.reciprocal import Reciprocal
from ..figures.symbols import Arrows
from ..methods.joints import pulls_on_ends
from ..methods.links import Links
from ..methods.stiffness import elastic
from ..model import parts
from ..pointing import descriptions
from ..reports import tables
from ..reports.wording import Wording
from ..results.findings import about_case, about_structure
from ..results.truss_case import TrussCase

# The stages of the bars, loads and reactions that a method takes away once it has begun.
WHOLE = "whole"
WHOLE_REACTIONS = "whole-reactions"
REACTIONS = "reactions"

_LEFT_OUT = {
    parts.FUNICULAR,
    parts.CLOSING_LINE,
    parts.RAYS,
    parts.POLE,
    parts.UTILISATION,
    parts.BAR_NAMES,
    parts.MECHANISM,
    parts.REDUNDANTS,
    parts.HOLDS,
}
# How far outside the truss a point is still drawn, as a multiple of its size.
_REACH = 0.8
# Millimetres from a joint at which the arrow of a missing bar's force begins and ends.
_PULL = np.array([1.5, 9.0])
# Writes the cell of one column for a link.
LinkWriter = Callable[[int], str]


class TrussTask:
    """A truss in one load case. Its bars go by their numbers, since a method's equations use those."""

    def __init__(self, drawing: TrussDrawing, case: TrussCase | None = None) -> None:
        self.drawing = drawing
        self.structure = drawing.structure
        self.choices = drawing.structure.constructions
        self.case = case or drawing.loaded
        self.notation = self.notation_for(self.case)
        self.words = Wording(self.case, self.notation)

    def notation_for(self, case: TrussCase) -> Notation:
        return replace(Notation.of(case, self.drawing.units, self.drawing.setting.style), numbered=True)

    def bar(self, name: str) -> int:
        """The index of a bar that the user chose. Raises CannotConstruct if it has been deleted since."""
        bars = self.case.truss.topology.bar_index
        if name not in bars:
            raise CannotConstruct(_("Bar {bar} is no longer there.", bar=name))
        return bars[name]

    def draw(self, sketch: Sketch, without: Collection[Owner] = (), ringed: bool = False) -> None:
        """Draw the truss, less what a method takes away. In a playback that is there at first, as WHOLE.

        The bars' numbers are `ringed` only in a figure that has room for it.
        """
        figure = self._figure(ringed)
        self._add(sketch, figure.without_owners(set(without)), "", REACTIONS)
        if sketch.staged:
            named = Figure.of(batch for batch in figure.batches if batch.names is not None)
            self._add(sketch, named.without_owners(_owners_in(named) - set(without)), WHOLE, WHOLE_REACTIONS)

    def _figure(self, ringed: bool) -> Figure:
        case = self.case
        truss = self.case.truss
        is_slack = np.isin(np.arange(len(truss.lengths)), case.equilibrium.slack if case.equilibrium else ())
        figure = layout_figure(case, Arrows.of(case, self.drawing.reference), self.notation, is_slack)
        if ringed:
            return figure.without(_LEFT_OUT)
        figure = figure.without({*_LEFT_OUT, parts.FIELDS})
        if not (case.equilibrium and case.is_loaded):
            return figure
        names = truss.topology.bar_names
        numbers = Labels(
            LabelPosition.ALONG, "bar-text", truss.segments, names.__getitem__, kind="bar", names=names
        )
        return Figure.of([*figure.batches, numbers])

    @staticmethod
    def _add(sketch: Sketch, figure: Figure, stage: str, stage_of_reactions: str) -> None:
        for batch in figure.batches:
            sketch.stage = stage_of_reactions if parts.REACTIONS in batch.part.split() else stage
            sketch.add([batch], under=True)

    def draw_removed(self, sketch: Sketch, bars: Sequence[int]) -> None:
        """Draw a faint trace of each bar that a method has taken away."""
        for bar, owner in zip(bars, self.words.owners(bars), strict=True):
            sketch.lines("removed", self.case.truss.segments[bar], owner)

    def draw_pulls(self, sketch: Sketch, bar: int) -> None:
        """Draw the pair of forces that stands for a bar that is taken out."""
        truss = self.case.truss
        owner = Owner("bar", self.words.name(bar))
        for at, way in zip(truss.segments[bar].tolist(), pulls_on_ends(truss, bar), strict=True):
            sketch.arrows("unknown", [at, at], owner, way * _PULL)

    def force_plan(self, lit: Iterable[int] = ()) -> Figure:
        """The force plan of the whole truss, if it has one, with these bars lit."""
        if (plan := self.case.drawn_plan) is None:
            return Figure()
        return lighting(Reciprocal(self.case, plan, self.notation).plain(), self.words.owners(lit))

    def first_step(self, text: str) -> Step:
        return Step(_("The task"), text, (WHOLE,))

    def describe(self, owner: Owner) -> str:
        return descriptions.describe(self.case, self.notation, owner)

    @cached_property
    def tables(self) -> list[Table]:
        """The usual tables of the bar forces and the reactions."""
        return tables.tables(self.case, self.notation)

    def faults(self) -> list[Finding]:
        """What must be said of the truss itself."""
        return [finding for finding in self.drawing.findings if finding.severity]

    def given(self) -> list[Table]:
        """What a worksheet must state besides the drawing."""
        return []

    def json(self) -> dict[str, Any]:
        """What it adds to a method's JSON."""
        return {}


class ElasticTask(TrussTask):
    """The task of a method that needs the bars' stiffness. A stated value stands in for a missing E or A."""

    def __init__(self, drawing: TrussDrawing) -> None:
        self.stiffened, case, self.assumption = elastic(drawing.structure, drawing.loaded, drawing.units)
        super().__init__(drawing, case)

    def faults(self) -> list[Finding]:
        """Those of the truss with its stand-ins. That bars are slack is worth a note here too."""
        findings = [note("assumed-stiffness", self.assumption)] if self.assumption else []
        findings += [finding for finding in about_structure(self.case.statics) if finding.severity]
        if self.case.name:
            findings += about_case(self.case)
        return findings

    def given(self) -> list[Table]:
        return [tables.given_stiffness(self.stiffened, self.notation.units)]

    def json(self) -> dict[str, Any]:
        return {"assumed": self.assumption} if self.assumption else {}

    def movement(self, amount: float) -> str:
        """A displacement or a change of length, with its unit."""
        return self.notation.units.stated(amount, "movement")

    def link_label(self, links: Links, link: int) -> str:
        """A bar or a reaction as an item of a list."""
        if links.is_bar(link):
            return _("bar {bar}", bar=links.name(link))
        return _("reaction {reaction}", reaction=links.name(link))

    def draw_released(self, layout: Sketch, links: Links, released: Sequence[int], stage: str) -> None:
        """Draw the truss without these links. In a playback they are there until that stage."""
        bars = list(filter(links.is_bar, released))
        self.draw(layout, self.words.owners(bars))
        layout.stage = stage
        self.draw_removed(layout, bars)

    def stretch_step(self, links: Links) -> Step:
        """The step that finds each bar's change of length."""
        if links.imposed.any():
            rule = _("Its length changes by Δl = N·l/(E·A), plus what heat, lack of fit or settlement add.")
        else:
            rule = _("Its length changes by Δl = N·l/(E·A).")
        bar = int(np.abs(links.stretches[: links.bar_count]).argmax())
        text = paragraph(
            _("Take each bar’s force N from the force plan."),
            rule,
            _(
                "Bar {bar} changes most, by {change}.",
                bar=self.words.label(bar),
                change=self.movement(links.stretches[bar]),
            ),
            self.assumption,
        )
        return Step(
            _("Changes of length"), text, ("forces", REACTIONS, WHOLE_REACTIONS), self.words.owners([bar])
        )

    def stretch_table(self, links: Links) -> Table:
        """The table of each bar's change of length."""
        notation = self.notation
        units = self.notation.units
        truss = self.case.truss
        area_unit, area_size = units.customary("area")
        write = notation.movements(links.stretches, True)

        def length(link: int) -> str:
            return notation.length(truss.lengths[link]) if links.is_bar(link) else NO_VALUE

        def area(link: int) -> str:
            return brief(truss.topology.sections.area[link] / area_size) if links.is_bar(link) else NO_VALUE

        columns: dict[Column, LinkWriter] = {
            Column("l", units.length, numeric=True, key="length"): length,
            Column("A", area_unit, numeric=True, key="area"): area,
            signed_column("N", "force", units.force): lambda link: notation.bar_force(
                links.forces.item(link)
            ),
            signed_column("Δl", "stretch", notation.movement_unit): lambda link: write(
                links.stretches.item(link)
            ),
        }
        return link_table("stretches", "Δl", _("Changes of length"), links, links.yielding, columns)


def is_near(truss: Truss, point: complex) -> bool:
    """Whether a point can be drawn with the truss. One further out would dwarf it, and is only named."""
    box = Box.around(truss.places)
    return bool(box.grown(_REACH * box.diagonal).contains(point))


def draw_extension(sketch: Sketch, truss: Truss, bar: int, point: complex) -> None:
    """Extend a bar to a point on its line, if that lies beyond its ends."""
    ends = truss.segments[bar]
    if dot(ends[0] - point, ends[1] - point) > 0:
        sketch.lines("lead", (ends[np.abs(ends - point).argmin()], point))


def signed_column(title: str, key: str, unit: str = "") -> Column:
    """A column of numbers that are coloured as tension and compression are."""
    return Column(title, unit, numeric=True, signed=True, key=key)


def link_table(
    key: str,
    title: str,
    caption: str,
    links: Links,
    rows: Sequence[int],
    columns: Mapping[Column, LinkWriter],
) -> Table:
    """A table with a row for each of these bars and reactions."""

    def row(index: int) -> tuple[str, ...]:
        return links.name(rows[index]), *(write(rows[index]) for write in columns.values())

    bars = [links.name(link) if links.is_bar(link) else "" for link in rows]
    return Table(title, (Column(_("Bar"), key="bar"), *columns), "bar", bars, row, caption, key=key)


def _owners_in(figure: Figure) -> set[Owner]:
    return {
        Owner(batch.kind, name) for batch in figure.batches if batch.names is not None for name in batch.names
    }
