"""The right force plan, as the links from point to point that a student has to draw."""

import itertools
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import unit
from statics_core.base.text import _

from ..plans.force_plan import ForcePlan
from ..results.truss_case import TrussCase
from .causes import largest_force

MOST_BARS = 300
# How many of the nearest bars a student may have mistaken for the right one.
_NEAR = 16


class Link(NamedTuple):
    """One line of the force plan, from the point of the field `start` to that of the field `end`.

    `source` is a bar, or the number of bars plus an external force. Of a bar's force only the direction `way`
    is known beforehand. Where a load acts on a support, `fixed` is that load's part of the `vector`.
    """

    start: int
    end: int
    source: int
    kind: Literal["bar", "load", "reaction"]
    vector: complex
    way: complex
    fixed: complex = 0j

    def back(self) -> "Link":
        return self._replace(start=self.end, end=self.start, vector=-self.vector, fixed=-self.fixed)


class RightPlan:
    """The force plan that a drawing is compared with.

    `round` are the links of the external forces, `loads` are those that begin it, and `inner` are the rest.
    Forces at one joint may be laid off in any order or as one, so they make a single link, and the points
    between them are `spare`. `into` lists the links that end in each field, and `allowed` is the tolerance.
    """

    def __init__(self, case: TrussCase, plan: ForcePlan, tolerance: float, has_funicular: bool) -> None:
        self.has_funicular = has_funicular
        self.bar_count = len(case.truss.lengths)
        dual = plan.fields.dual
        if len(dual.roots) > 1 or self.bar_count > MOST_BARS or not case.externals.forces.any():
            raise CannotConstruct(
                _(
                    "A drawing can be marked only for one loaded truss of up to {most} bars. Type the forces "
                    "instead.",
                    most=MOST_BARS,
                )
            )
        self.case = case
        self.points = plan.field_points
        self.names = plan.fields.names
        self.allowed = tolerance * largest_force(case)
        self.outer_count = dual.outer_count
        count = len(dual.rounds[0])
        lines = zip(
            dual.left[count:].tolist(),
            dual.right[count:].tolist(),
            dual.sources[count:].tolist(),
            strict=True,
        )
        self.inner = [self._link(start, end, source) for start, end, source in lines if start != end]
        self.spare: list[complex] = []
        self.round = self._round(
            [
                self._link(int(dual.before[one]), int(dual.after[one]), self.bar_count + one)
                for one in dual.rounds[0].tolist()
            ]
        )
        runs = [
            list(
                itertools.takewhile(lambda link: link.kind == "load", self.round[start:] + self.round[:start])
            )
            for start in range(len(self.round))
        ]
        self.loads = max(runs, key=len)
        start = runs.index(self.loads)
        self.round = self.round[start:] + self.round[:start]
        self.into: dict[int, list[Link]] = {}
        for link in (*self.round, *self.inner):
            self.into.setdefault(link.end, []).append(link)
            self.into.setdefault(link.start, []).append(link.back())
        self.beside = {field: {link.start for link in links} for field, links in self.into.items()}

    def _link(self, start: int, end: int, source: int) -> Link:
        truss = self.case.truss
        externals = self.case.externals
        vector = complex(self.points[end] - self.points[start])
        if source < self.bar_count:
            return Link(start, end, source, "bar", vector, truss.directions.item(source))
        if (support := source - self.bar_count - externals.load_count) < 0:
            return Link(start, end, source, "load", vector, complex(unit(vector)), vector)
        return Link(
            start,
            end,
            source,
            "reaction",
            vector,
            truss.topology.reaction_lines.item(support) or complex(unit(vector)),
        )

    def _joints(self, link: Link) -> set[int]:
        if link.kind == "bar":
            return set(self.case.truss.topology.ends[link.source].tolist())
        return {int(self.case.externals.joints[link.source - self.bar_count])}

    def meet(self, *links: Link) -> bool:
        """Whether they all act on one joint."""
        return bool(set.intersection(*map(self._joints, links)))

    def bars_near(self, bar: int) -> list[int]:
        """The other bars, from the nearest on."""
        return [other for other in self._by_distance[bar] if other != bar]

    @cached_property
    def _by_distance(self) -> list[list[int]]:
        middles = self.case.truss.segments.mean(axis=1)
        return list(np.argsort(np.abs(middles[:, None] - middles))[:, :_NEAR].tolist())

    def _round(self, links: list[Link]) -> list[Link]:
        """The links of the external forces, with those at one joint made into one."""
        used = {field for link in self.inner for field in link[:2]} or {links[0].start}
        first = next((index for index, link in enumerate(links) if link.start in used), 0)
        merged: list[Link] = []
        for link in links[first:] + links[:first]:
            if link.start in used or not merged:
                merged.append(link)
                continue
            before = merged.pop()
            self.spare += [self.points.item(link.start), self.points.item(before.start) + link.vector]
            main = link if link.kind == "reaction" else before
            merged.append(
                main._replace(
                    start=before.start,
                    end=link.end,
                    vector=before.vector + link.vector,
                    fixed=before.fixed + link.fixed,
                )
            )
        return merged
