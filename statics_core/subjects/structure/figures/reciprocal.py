"""The force plan as a figure. Separate trusses, which all start from the point a, are set side by side."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from statics_core.base.geometry import Box, Flags, Indices, Names, Vectors, unit
from statics_core.drawing.figure import IF_CLEAR, Figure, LabelPosition, Labels, Marks, Shape
from statics_core.drawing.lanes import lanes

from ..model import parts
from ..model.naming import shared_label
from ..plans.force_plan import ForcePlan
from ..plans.truss_funicular import TrussFunicular
from ..results.truss_case import TrussCase
from . import funicular
from .notation import Notation

_COINCIDENT = 1e-7
_BETWEEN_TRUSSES = 0.3
_ROLES = np.array(["load", "compression", "tension", "reaction"], dtype=object)
_RANKS = np.array([0, 1, 1, 2])


class Reciprocal:
    """The figure of one force plan, with the `points` of its fields as they lie in it."""

    def __init__(self, case: TrussCase, plan: ForcePlan, notation: Notation) -> None:
        self._case = case
        self._plan = plan
        self._notation = notation
        self.fields = plan.fields
        self.shifts = self._side_by_side()
        self.points: Vectors = plan.field_points + self.shifts[plan.fields.dual.piece]

    def _side_by_side(self) -> Vectors:
        dual = self._plan.fields.dual
        boxes = []
        if len(dual.roots) == 1:
            return np.zeros(1, dtype=complex)
        for piece in range(len(dual.roots)):
            own = self._plan.field_points[dual.piece == piece]
            drawn = self._case.drawn_funiculars.get(piece)
            whole = np.concatenate([own, drawn.forces.points, [drawn.pole]]) if drawn else own
            boxes.append((Box.around(own), Box.around(whole)))
        gap = _BETWEEN_TRUSSES * max((own.diagonal for own, _ in boxes), default=0.0)
        shifts = []
        right = 0.0
        for own, whole in boxes:
            shifts.append(right - own.low.real)
            right = shifts[-1] + whole.high.real + gap
        return np.array(shifts, dtype=complex)

    @cached_property
    def spokesmen(self) -> Indices:
        """For each field, the first of the fields that share its point."""
        box = Box.around(self.points)
        cells = (self.points - box.low) / (_COINCIDENT * box.diagonal or 1.0)
        keys = np.floor(cells.real + 0.371) * 2**24 + np.floor(cells.imag + 0.371)
        _, firsts, groups = np.unique(keys, return_index=True, return_inverse=True)
        return firsts[groups]

    def placed(self, known: Flags) -> Flags:
        """The fields whose points follow from the `known` bars and external forces, from the load line on."""
        dual = self.fields.dual
        case = self._case
        lines = known[dual.sources]
        seeds = list(dual.roots) if known[-1] else []
        for drawn in case.drawn_funiculars.values():
            if not drawn.forces.own_line and known[len(case.truss.lengths)]:
                seeds.append(dual.before[drawn.forces.externals[0]])
        graph = sparse.coo_array(
            (lines[lines], (dual.left[lines], dual.right[lines])), shape=(dual.count, dual.count)
        )
        groups = connected_components(graph.tocsr(), directed=False)[1]
        return np.isin(groups, groups[seeds])

    def plain(self) -> Figure:
        """The figure without the funicular polygon's pole and rays."""
        return self.figure().without({parts.RAYS, parts.POLE, parts.CLOSING_LINE})

    def figure(self, known: Flags | None = None) -> Figure:
        """The force plan, or only what can be drawn of it from the `known` bars and external forces."""
        drawn = [
            (piece, polygon, self.shifts[piece]) for piece, polygon in self._case.drawn_funiculars.items()
        ]
        rays = Figure.of(item for entry in drawn for item in funicular.rays(*entry))
        dual = self._plan.fields.dual
        placed = np.ones(dual.count, dtype=bool) if known is None else self.placed(known)
        known = np.ones(len(self._plan.vectors), dtype=bool) if known is None else known
        segments = np.column_stack([self.points[dual.left], self.points[dual.right]])
        lines = Figure.of(self._lines(segments, dual.sources, known[dual.sources] & placed[dual.left]))
        return Figure.of(
            [
                *rays.marks,
                *lines.marks,
                *self._points(placed),
                *(item for entry in drawn for item in funicular.pole(*entry, self._notation)),
                *sorted(lines.labels, key=lambda labels: -labels.most_ink),
                *(item for _, polygon, shift in drawn for item in self._own_line(polygon, shift, known)),
                *rays.labels,
            ]
        )

    def _points(self, placed: Flags) -> Iterator[Marks | Labels]:
        def label(spokesman: int) -> str:
            return shared_label(self.fields.names[placed & (self.spokesmen == spokesman)])

        shown = np.flatnonzero(np.bincount(self.spokesmen[placed]))
        away = unit(self.points - self.points.mean())
        is_outer = shown < self._plan.fields.dual.outer_count
        for which in (shown[is_outer], shown[~is_outer]):
            at = self.points[which]
            names = self._plan.fields.names[which]
            yield Marks(Shape.DOTS, "point", at, kind="point", names=names, part=parts.FIELDS)
            if self._notation.numbered:
                continue
            text = Labels.writing(label, which)
            yield Labels(
                LabelPosition.AROUND,
                "point-name",
                at,
                text,
                0j,
                away[which],
                None,
                "point",
                names,
                parts.FIELDS,
            )

    def _own_line(self, drawn: TrussFunicular, shift: complex, known: Flags) -> Iterator[Marks | Labels]:
        if drawn.forces.own_line:
            points = drawn.forces.points + shift
            sources = len(self._case.truss.lengths) + drawn.forces.externals
            for item in self._lines(np.column_stack([points[:-1], points[1:]]), sources, known[sources]):
                yield replace(item, part=parts.RAYS)

    @staticmethod
    def _numbers(
        segments: Vectors, offsets: Vectors, names: Names, twins: Indices, which: Flags, part: str
    ) -> Labels:
        """Number the lines. One that stands for several bars carries all their numbers."""
        lines = np.flatnonzero(which & (twins == np.arange(len(twins))))
        text = Labels.writing(lambda line: shared_label(names[twins == line]), lines)
        beside = offsets[lines]
        return Labels(
            LabelPosition.ON,
            "field-name",
            segments[lines],
            text,
            beside[:, None],
            unit(beside),
            None,
            "bar",
            names[lines],
            f"{part} {parts.FIELDS}",
        )

    def _lines(self, segments: Vectors, sources: Indices, drawn: Flags) -> Iterator[Marks | Labels]:
        """Draw the forces that are not zero. `sources` index the bars, followed by the external forces."""
        case = self._case
        topology = self._case.truss.topology
        bar_count = len(topology.bar_names)
        externals = case.externals
        acts = self._plan.vectors[sources] != 0
        segments = segments[acts]
        sources = sources[acts]
        drawn = drawn[acts]
        forces = np.concatenate([case.require_equilibrium().forces, np.abs(externals.forces)])[sources]
        names = np.concatenate([topology.bar_names, topology.joint_names[externals.joints]])[sources]
        is_arrow = sources >= bar_count
        kinds = np.where(
            is_arrow, np.where(sources < bar_count + externals.load_count, 0, 3), 1 + (forces > 0)
        )
        offsets, twins = lanes(segments, _ROLES[kinds], is_arrow, _RANKS[kinds])
        # Lanes are those of the finished plan, but a line that is not drawn yet stands for no other.
        twins = np.where(drawn & drawn[twins], twins, np.arange(len(twins)))
        for kind, (owner, part) in enumerate(
            (("load", ""), ("bar", parts.BAR_FORCES), ("bar", parts.BAR_FORCES), ("support", parts.REACTIONS))
        ):
            role = _ROLES[kind]
            which = drawn & (kinds == kind)
            if (moved := which & (offsets != 0)).any():
                ends = np.repeat(segments[moved].ravel(), 2).reshape(-1, 2)
                yield Marks(
                    Shape.LINES, "tie", ends, np.outer(np.repeat(offsets[moved], 2), [0, 1]), part=part
                )
            shape, write = (
                (Shape.LINES, self._notation.bar_force)
                if owner == "bar"
                else (Shape.ARROWS, self._notation.amount)
            )
            yield Marks(shape, role, segments[which], offsets[which, None], owner, names[which], part)
            if owner == "bar" and self._notation.numbered:
                yield self._numbers(segments, offsets, names, twins, which, part)
            which &= twins == np.arange(len(twins))
            yield Labels(
                LabelPosition.ALONG,
                f"{role}-text",
                segments[which],
                Labels.writing(write, forces[which]),
                offsets[which, None],
                unit(offsets[which]),
                kind=owner,
                names=names[which],
                part=f"{part} {parts.VALUES}" if owner == "bar" else part,
                most_ink=IF_CLEAR,
            )
