"""The part of a truss that a cut frees, and Ritter's equations for the forces in the cut bars."""

import contextlib
import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Box, Flags, Vectors, cross, dot, intersect, sum_by, unit
from statics_core.base.text import _, joined, ngettext
from statics_core.statics.resolving import LineOfAction

from ..results.case import Case
from . import cuts
from .joints import IN_LINE, Stripping, core_of, holding, pulls_on_ends, way_from

# A sum that is less than this share of its terms is rounding error.
NO_FORCE = 1e-10
# A lever arm of less than this share of the truss's size is none, and so is this share of a force.
_NO_ARM = 1e-9
# Forces are summed upwards, and level ones to the right.
_UPWARDS = 1j + 1e-3
# The limits of the search for a cut. Those through four bars are tried only in a small truss.
_MOST_TRIED = 40
_MOST_BARS_FOR_FOUR = 300
_FIRSTS_OF_FOUR = 8
_MOST_FOURS = 200


class Lever(NamedTuple):
    """The one equation that gives a bar: moments about a `point` or, without one, forces along `across`.

    It reads arm·N + Σ size·own arm = 0, with a pair of `terms` for each given force.
    """

    bar: int
    point: complex | None
    across: complex
    arm: float
    terms: list[tuple[float, float]]

    @property
    def force(self) -> float:
        parts = [size * arm for size, arm in self.terms]
        return 0.0 if abs(sum(parts)) <= NO_FORCE * sum(map(abs, parts)) else -sum(parts) / self.arm


@dataclass(frozen=True, eq=False)
class FreeBody:
    """The `kept` joints of a truss with all that acts on them, when these `bars` are cut.

    `known` has the forces of the cut bars that have been found before.
    """

    case: Case
    kept: Flags
    bars: Sequence[int]
    known: Mapping[int, float]

    @property
    def unknown(self) -> list[int]:
        return [bar for bar in self.bars if bar not in self.known]

    def line(self, bar: int) -> LineOfAction:
        """A cut bar's line from its kept joint, in the sense in which tension pulls on that."""
        truss = self.case.truss
        if self.kept[truss.topology.ends[bar, 0]]:
            return LineOfAction(truss.segments.item(bar, 0), truss.directions.item(bar))
        return LineOfAction(truss.segments.item(bar, 1), -truss.directions.item(bar))

    @cached_property
    def given(self) -> list[LineOfAction]:
        """Each known force as its point and its vector: the reactions, the loads, and the known bars."""
        externals = self.case.externals
        places = self.case.truss.places
        acts = np.flatnonzero(self.kept[externals.joints] & (externals.forces != 0))
        acts = acts[np.argsort(acts < externals.load_count, kind="stable")]
        return [
            *(
                LineOfAction(places.item(externals.joints[index]), externals.forces.item(index))
                for index in acts
            ),
            *(
                LineOfAction(self.line(bar).point, self.line(bar).along * force)
                for bar, force in self.known.items()
                if force
            ),
        ]

    @cached_property
    def forces(self) -> Vectors:
        return np.array([force for __, force in self.given], dtype=complex)

    @cached_property
    def size(self) -> float:
        """The size of the whole truss."""
        return Box.around(self.case.truss.places).diagonal

    @property
    def resultant(self) -> complex:
        total = complex(self.forces.sum())
        return total if abs(total) > NO_FORCE * np.abs(self.forces).sum() else 0j

    def moment_about(self, point: complex) -> float:
        return float(sum(cross(at - point, force) for at, force in self.given))

    def lever(self, bar: int) -> Lever | None:
        """The equation in which this bar is the only unknown.

        There is none unless the other unknown bars meet in one point or are parallel, and this one does not.
        """
        line = self.line(bar)
        others = [self.line(other) for other in self.unknown if other != bar]
        if not others:
            return self._summed(bar, line.along)
        first = others[0]
        is_parallel = abs(cross(line.along, first.along)) <= IN_LINE
        crossing = next((other for other in others if abs(cross(first.along, other.along)) > IN_LINE), None)
        if crossing:
            points = [intersect(*first, *crossing)]
        elif is_parallel:
            points = [first.point, first.point + self.size / 4 * first.along]
        else:
            points = [first.point]
        for point in points:
            if point is not None and (lever := self._moments(bar, point, others)):
                return lever
        if crossing or is_parallel:
            return None
        across = 1j * first.along
        return self._summed(bar, across if dot(across, _UPWARDS) > 0 else -across)

    def _moments(self, bar: int, point: complex, others: Sequence[LineOfAction]) -> Lever | None:
        """The equation of moments about a point, if only the other unknown bars pass through it."""
        small = IN_LINE * self.size
        at, way = self.line(bar)
        arm = cross(at - point, way)
        if abs(arm) <= small or any(abs(cross(other.point - point, other.along)) > small for other in others):
            return None
        terms = [(abs(force), cross(place - point, unit(force))) for place, force in self.given]
        return Lever(bar, point, 0j, arm, [term for term in terms if abs(term[1]) > _NO_ARM * self.size])

    def _summed(self, bar: int, across: complex) -> Lever:
        """The equation of the forces in this direction."""
        terms = [(abs(force), dot(unit(force), across)) for __, force in self.given]
        share = dot(self.line(bar).along, across)
        return Lever(bar, None, across, share, [term for term in terms if abs(term[1]) > _NO_ARM])

    @cached_property
    def levers(self) -> list[Lever]:
        """The equations of those unknown bars that have one of their own."""
        return list(filter(None, map(self.lever, self.unknown)))

    @property
    def obstacle(self) -> str:
        """Say why some of the unknown bars have no equation of their own."""
        bars = joined(self.case.truss.topology.bar_names[self.unknown])
        lines = list(map(self.line, self.unknown))
        if len(lines) > 3:
            return ngettext(
                "The cut meets the unknown bar {bars}, and a free body has only three equations.",
                "The cut meets the {count} unknown bars {bars}, and a free body has only three equations.",
                len(lines),
                bars=bars,
            )
        if all(abs(cross(line.along, lines[0].along)) <= IN_LINE for line in lines):
            return _("Bars {bars} are parallel, so no equation tells them apart.", bars=bars)
        return _("Bars {bars} meet in one point, so none has a lever arm about it.", bars=bars)


def free_body(case: Case, bars: Sequence[int], other_part: bool = False, least: int = 1) -> FreeBody:
    """The part that a cut through these bars frees: that with fewer forces, or the `other_part`.

    If the cut meets too many bars to give the `least` that are wanted, those that the method of joints
    reaches first count as known. Raises CannotConstruct if it gives none.
    """
    parts = sorted(cuts.parts_of(case.truss, bars), key=lambda part: _burden(case, part))
    body = FreeBody(case, parts[-1 if other_part else 0], bars, {})
    if len(body.levers) < least and len(bars) > 3:
        found = by_joints(case)
        reached = [bar for bar in found if bar in bars]
        for known in itertools.islice(itertools.combinations(reached, len(bars) - 3), _MOST_TRIED):
            simpler = FreeBody(case, body.kept, bars, {bar: found[bar] for bar in known})
            if len(simpler.levers) >= least:
                return simpler
    if not body.levers:
        raise CannotConstruct(body.obstacle)
    return body


def by_joints(case: Case) -> dict[int, float]:
    """The forces that the method of joints reaches, in the order in which it does."""
    truss = case.truss
    found = {}
    left_over = sum_by(case.externals.joints, case.externals.forces, len(truss.places))
    for joint, bars in Stripping(truss).visits():
        ways = [way_from(truss, joint, bar) for bar in bars]
        for bar, force in zip(bars, holding(left_over.item(joint), ways), strict=True):
            found[bar] = force
            left_over[truss.topology.ends[bar]] += force * pulls_on_ends(truss, bar)
    return found


def _burden(case: Case, part: Flags) -> tuple[float, ...]:
    """A key that puts the handier part first.

    A lone joint is no section, and a part without supports needs no reactions.
    """
    acting = part[case.externals.joints]
    return (
        part.sum() == 1,
        bool(acting[case.externals.load_count :].any()),
        acting.sum(),
        case.truss.places[part].real.mean(),
    )


def _from_quarter_point(case: Case, bars: Sequence[int]) -> list[int]:
    """These bars, from the one that is nearest to the middle of the truss's left or lower half."""
    box = Box.around(case.truss.places)
    middles = case.truss.segments[list(bars)].mean(axis=1)
    aim = box.centre - 0.25 * (box.width if box.width >= box.height else 1j * box.height)
    return [bars[index] for index in np.argsort(np.abs(middles - aim), kind="stable")]


def _is_square(case: Case, bars: Sequence[int]) -> bool:
    """Whether the cut can run square across the truss, as through a panel."""
    box = Box.around(case.truss.places)
    segments = case.truss.segments[list(bars)]
    spans = np.sort(segments.real if box.width >= box.height else segments.imag, axis=1)
    return bool(spans[:, 0].max() < spans[:, 1].min())


class _Merit(NamedTuple):
    """How well a cut shows the method. The first field counts most."""

    # Those of the smaller part, counted up to two: a cut round one joint is no section.
    joints: int
    bars_given: int
    is_square: bool
    has_no_idle_bar: bool


_BEST = _Merit(2, 3, True, True)


def _merit(case: Case, bars: Sequence[int]) -> _Merit:
    body = free_body(case, bars, least=0)
    forces = [lever.force for lever in body.levers]
    joints = min(body.kept.sum(), (~body.kept).sum(), _BEST.joints)
    return _Merit(joints, len(forces), _is_square(case, bars), all(forces))


def proposed_cut(case: Case) -> list[int]:
    """The bars of a good cut: three if it can be, with one that the method of joints does not reach."""
    truss = case.truss
    every = list(range(len(truss.lengths)))
    core = set(core_of(truss))
    firsts = sorted(_from_quarter_point(case, every), key=lambda bar: bar not in core)[:_MOST_TRIED]
    fours = cuts.cuts_of_four(truss, firsts[:_FIRSTS_OF_FOUR]) if len(every) <= _MOST_BARS_FOR_FOUR else ()
    candidates = itertools.chain(cuts.small_cuts(truss, every, firsts), itertools.islice(fours, _MOST_FOURS))
    found: list[tuple[_Merit, list[int]]] = []
    for bars in candidates:
        if len(bars) > 3 and any(merit.joints == _BEST.joints for merit, cut in found if len(cut) <= 3):
            break
        with contextlib.suppress(CannotConstruct):
            if (merit := _merit(case, bars)) == _BEST:
                return bars
            found.append((merit, bars))
    if not found:
        raise CannotConstruct(
            _("No cut through this truss leaves a bar with an equation of its own. Try Henneberg’s exchange.")
        )
    return max(found, key=lambda one: one[0])[1]


def ways_out(case: Case, unknown: Sequence[int], forces: Mapping[int, float]) -> Iterator[FreeBody]:
    """Sections that give some of the unknown bars, first those that meet three bars in all.

    `forces` are those of the other bars.
    """
    truss = case.truss
    firsts = _from_quarter_point(case, unknown)[:_MOST_TRIED]
    for among in (list(range(len(truss.lengths))), unknown):
        for cut in cuts.small_cuts(truss, among, firsts):
            side = cuts.one_side(truss, among, cut)
            bars = cuts.bars_leaving(truss, side)
            kept = min(side, ~side, key=lambda part: _burden(case, part) if part.any() else (2,))
            body = FreeBody(case, kept, bars, {bar: forces[bar] for bar in bars if bar in forces})
            if 0 < len(body.unknown) <= 3 and kept.sum() > 1 and body.levers:
                yield body
