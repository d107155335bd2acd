"""Loose lines as a drawing or a table gave them, and the choice of those that are wanted."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Indices, Numbers, Vectors
from statics_core.base.numerals import general
from statics_core.base.schema import LARGEST, SMALLEST
from statics_core.base.text import _, joined, ngettext, paragraph
from statics_core.base.unit_symbols import Amounts
from statics_core.base.units import LengthUnit

BAR_LAYERS, SPACE_BAR_LAYERS = "LAYOUT-BARS", "SPACE-BARS"
# In place of the number of its curve, for a segment that is a piece of none.
STRAIGHT = -1
# Lines lie in a plane if they leave it by less than this share of their extent.
_FLAT = 1e-6
_MOST_NAMED = 40
_XY, _XZ, _YZ = (0, 1), (0, 2), (1, 2)


class Use(Enum):
    """What the lines are to become. That decides how curves and lists of points are read."""

    BARS = auto()
    SECTION = auto()
    VAULT = auto()


class LineOrigin(NamedTuple):
    """Where in a drawing a line comes from. It is taken only if all these layers and blocks are wanted."""

    layers: tuple[str, ...]
    blocks: frozenset[str] = frozenset()


class MemberData(NamedTuple):
    """What a table says of its bars besides their ends. Each sequence goes with the segments.

    `amounts` and `labels` are by the keys of a member in the document. `joints` names points by their place.
    """

    names: Sequence[str] = ()
    amounts: Mapping[str, Amounts] = {}
    labels: Mapping[str, Sequence[str]] = {}
    joints: Mapping[tuple[float, ...], str] = {}


@dataclass
class LineWork:
    """What a reader found: segments in space, (n, 2, 3), in a `unit` that is None if the file names none.

    In a drawing each segment has one of the `origins`, and in `curves` the number of the curve that it is a
    piece of. The `usual_layers` are those that the CAD program shows. A list of points `is_survey`, and its
    segments lead from each point to the next.
    """

    solid: Numbers
    unit: LengthUnit | None = None
    origins: Sequence[LineOrigin] = ()
    curves: Indices | None = None
    usual_layers: Sequence[str] = ()
    members: MemberData = field(default_factory=MemberData)
    is_survey: bool = False
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.solid = np.where(np.abs(self.solid) < SMALLEST, 0.0, self.solid)

    @cached_property
    def _axes(self) -> tuple[int, int] | None:
        """The two axes of the plane that the lines lie in, if there is one."""
        with np.errstate(over="ignore", invalid="ignore"):
            spread = np.ptp(self.solid.reshape(-1, 3), axis=0) if len(self.solid) else np.zeros(3)
            is_flat = spread <= _FLAT * spread.max()
        return _XY if is_flat[2] else _XZ if is_flat[1] else _YZ if is_flat[0] else None

    @property
    def is_in_space(self) -> bool:
        return self._axes is None

    @cached_property
    def segments(self) -> Vectors:
        """The lines in their plane, or as seen from above."""
        flat = np.ascontiguousarray(self.solid[..., self._axes or _XY])
        return flat.view(np.complex128).reshape(-1, 2)

    @property
    def runs(self) -> list[Vectors]:
        """The points of each run of segments that follow one another, as those of a survey do."""
        starts = np.flatnonzero(self.segments[1:, 0] != self.segments[:-1, 1]) + 1
        return [np.append(run[:, 0], run[-1, 1]) for run in np.split(self.segments, starts)]

    def checked_solid(self) -> Numbers:
        """The lines in space, unless a coordinate is too large or no number."""
        if not (np.abs(self.solid) <= LARGEST).all():
            raise InputError(
                _("A line has a coordinate that is not a number up to {limit}.", limit=general(LARGEST))
            )
        return self.solid

    def checked_segments(self) -> Vectors:
        """The lines for a plane drawing. This adds a warning unless they lie in the xy plane."""
        self.checked_solid()
        if self._axes is None:
            self.warn(
                _(
                    "The lines do not lie in one plane, so z is dropped and they are taken as seen from "
                    "above. To keep z, import them as a space truss."
                )
            )
        elif self._axes != _XY:
            self.warn(
                _(
                    "The lines stand in the {plane} plane, so z is taken as up.",
                    plane="xz" if self._axes == _XZ else "yz",
                )
            )
        return self.segments

    def warn(self, warning: str) -> None:
        """Add a warning, unless it has been given already."""
        if warning not in self.warnings:
            self.warnings.append(warning)

    @cached_property
    def _lines_by_origin(self) -> Counter[LineOrigin]:
        """A curve counts as one line, however many pieces it has."""
        if self.curves is None:
            return Counter(self.origins)
        begins = (self.curves == STRAIGHT) | (np.diff(self.curves, prepend=STRAIGHT) != 0)
        return Counter(self.origins[row] for row in np.flatnonzero(begins).tolist())

    @property
    def line_count(self) -> int:
        return self._lines_by_origin.total() if self.origins else len(self.solid)

    @property
    def layers(self) -> Counter[str]:
        """The number of lines on each layer."""
        return _totals((origin.layers, count) for origin, count in self._lines_by_origin.items())

    @property
    def blocks(self) -> Counter[str]:
        """The number of lines in all the copies of each block."""
        return _totals((sorted(origin.blocks), count) for origin, count in self._lines_by_origin.items())

    def chosen(self, layers: Sequence[str] | None = None, without_blocks: Collection[str] = ()) -> "LineWork":
        """The lines on these layers, or else on the usual ones, that are in none of these blocks.

        Letter case makes no difference, as in CAD programs.
        """
        if unknown := _unknown(layers or (), self.layers):
            raise InputError(
                paragraph(
                    _("There are no lines on a layer “{layer}”.", layer=unknown[0]),
                    _("The layers with lines are: {layers}.", layers=joined(self.layers, _MOST_NAMED))
                    if self.layers
                    else "",
                )
            )
        if unknown := _unknown(without_blocks, self.blocks):
            raise InputError(
                paragraph(
                    _("There are no lines in a block “{block}”.", block=unknown[0]),
                    _("The blocks with lines are: {blocks}.", blocks=joined(self.blocks, _MOST_NAMED))
                    if self.blocks
                    else "",
                )
            )
        wanted = {layer.casefold() for layer in (self.usual_layers if layers is None else layers)}
        unwanted = {block.casefold() for block in without_blocks}
        by_layer = _Tally()
        by_block = _Tally()
        from_blocks = _Tally()
        kept = set[LineOrigin]()
        for origin, count in self._lines_by_origin.items():
            if reasons := [layer for layer in origin.layers if layer.casefold() not in wanted]:
                by_layer.add(count, reasons)
            elif reasons := [block for block in origin.blocks if block.casefold() in unwanted]:
                by_block.add(count, reasons)
            else:
                kept.add(origin)
                from_blocks.add(count if origin.blocks else 0, origin.blocks)
        notes = _notes_on_choice(by_layer, by_block, from_blocks)
        choice = replace(self, notes=[*self.notes, *notes], warnings=list(self.warnings))
        if len(kept) == len(self._lines_by_origin):
            return choice
        rows = [row for row, origin in enumerate(self.origins) if origin in kept]
        return replace(
            choice,
            solid=self.solid[rows],
            origins=[self.origins[row] for row in rows],
            curves=None if self.curves is None else self.curves[rows],
        )


@dataclass
class _Tally:
    """A number of lines, and the layers or blocks that they share."""

    lines: int = 0
    names: set[str] = field(default_factory=set)

    def add(self, lines: int, names: Iterable[str]) -> None:
        self.lines += lines
        self.names.update(names)


def _totals(counts: Iterable[tuple[Iterable[str], int]]) -> Counter[str]:
    totals = Counter[str]()
    for names, count in counts:
        totals.update(dict.fromkeys(names, count))
    return totals


def _unknown(names: Iterable[str], known: Collection[str]) -> list[str]:
    """The names that are not among the known ones, in any letter case."""
    folded = {name.casefold() for name in known}
    return [name for name in names if name.casefold() not in folded]


def _notes_on_choice(by_layer: _Tally, by_block: _Tally, from_blocks: _Tally) -> list[str]:
    """Tell of the lines that were left out by layer or by block, and of those taken from blocks."""
    notes = []
    if by_layer.lines:
        names = joined(sorted(by_layer.names))
        if len(by_layer.names) == 1:
            notes.append(
                ngettext(
                    "Left out {count} line on layer {names}.",
                    "Left out {count} lines on layer {names}.",
                    by_layer.lines,
                    names=names,
                )
            )
        else:
            notes.append(
                ngettext(
                    "Left out {count} line on layers {names}.",
                    "Left out {count} lines on layers {names}.",
                    by_layer.lines,
                    names=names,
                )
            )
    if by_block.lines:
        names = joined(sorted(by_block.names))
        if len(by_block.names) == 1:
            notes.append(
                ngettext(
                    "Left out {count} line in block {names}.",
                    "Left out {count} lines in block {names}.",
                    by_block.lines,
                    names=names,
                )
            )
        else:
            notes.append(
                ngettext(
                    "Left out {count} line in blocks {names}.",
                    "Left out {count} lines in blocks {names}.",
                    by_block.lines,
                    names=names,
                )
            )
    if from_blocks.lines:
        names = joined(sorted(from_blocks.names))
        if len(from_blocks.names) == 1:
            notes.append(
                ngettext(
                    "Took {count} line from block {names}.",
                    "Took {count} lines from block {names}.",
                    from_blocks.lines,
                    names=names,
                )
            )
        else:
            notes.append(
                ngettext(
                    "Took {count} line from blocks {names}.",
                    "Took {count} lines from blocks {names}.",
                    from_blocks.lines,
                    names=names,
                )
            )
        notes.append(_("Blocks that are symbols can be left out."))
    return notes
