"""Ritter's method of moments and Culmann's construction, on the part of a truss that a cut frees."""

import contextlib
import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Box, Flags, Vectors, cross, dot, intersect, sum_by, unit
from statics_core.base.units import listed
from statics_core.statics.resolving import Components, Line, along_three

from ..results.case import Case
from . import cuts
from .joints import IN_LINE, Stripping, core_of, holding, way_from

_MOST_TRIED, _MOST_FOR_FOUR = 40, 300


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
        return 0.0 if abs(sum(parts)) <= 1e-10 * sum(map(abs, parts)) else -sum(parts) / self.arm


@dataclass(frozen=True, eq=False)
class FreeBody:
    """The `kept` joints with all that acts on them. `known` are the forces of those cut bars that are."""

    case: Case
    kept: Flags
    bars: Sequence[int]
    known: Mapping[int, float]

    @property
    def unknown(self) -> list[int]:
        return [bar for bar in self.bars if bar not in self.known]

    def line(self, bar: int) -> Line:
        """From the kept joint, in the sense in which tension pulls on it."""
        truss = self.case.truss
        far = int(not self.kept[truss.topology.ends[bar, 0]])
        return Line(truss.segments.item(bar, far), truss.directions.item(bar) * (1 - 2 * far))

    @cached_property
    def given(self) -> list[Line]:
        """Each known force, as its point and its vector."""
        externals, places = self.case.externals, self.case.truss.places
        acts = np.flatnonzero(self.kept[externals.joints] & (externals.forces != 0))
        acts = acts[np.argsort(acts < externals.load_count, kind="stable")]
        return [
            *(Line(places.item(externals.joints[index]), externals.forces.item(index)) for index in acts),
            *(
                Line(self.line(bar).point, self.line(bar).along * force)
                for bar, force in self.known.items()
                if force
            ),
        ]

    @cached_property
    def forces(self) -> Vectors:
        return np.array([force for _, force in self.given], dtype=complex)

    @cached_property
    def size(self) -> float:
        return Box.around(self.case.truss.places).diagonal

    @property
    def resultant(self) -> complex:
        total = complex(self.forces.sum())
        return total if abs(total) > 1e-10 * np.abs(self.forces).sum() else 0j

    def moment_about(self, point: complex) -> float:
        return float(sum(cross(at - point, force) for at, force in self.given))

    def lever(self, bar: int) -> Lever | None:
        """None unless the other unknown bars meet in one point or are parallel, and this one does not."""
        others = [self.line(other) for other in self.unknown if other != bar]
        (at, way), small = self.line(bar), IN_LINE * self.size
        if not others:
            return self._summed(bar, way)
        first = others[0]
        crossing = next((other for other in others if abs(cross(first.along, other.along)) > IN_LINE), None)
        if crossing:
            points = [intersect(*first, *crossing)]
        else:
            points = [first.point, first.point + self.size / 4 * first.along]
        for point in points[: 1 if abs(cross(way, first.along)) > IN_LINE else 2]:
            assert point is not None
            arm = cross(at - point, way)
            if abs(arm) > small and all(
                abs(cross(other.point - point, other.along)) <= small for other in others
            ):
                terms = [(abs(force), cross(place - point, unit(force))) for place, force in self.given]
                return Lever(bar, point, 0j, arm, [term for term in terms if abs(term[1]) > 1e-3 * small])
        if crossing or abs(cross(way, first.along)) <= IN_LINE:
            return None
        across = 1j * first.along
        return self._summed(bar, across if dot(across, 1j + 1e-3) > 0 else -across)

    def _summed(self, bar: int, across: complex) -> Lever:
        terms = [(abs(force), dot(unit(force), across)) for _, force in self.given]
        return Lever(
            bar,
            None,
            across,
            dot(self.line(bar).along, across),
            [term for term in terms if abs(term[1]) > 1e-9],
        )

    @cached_property
    def levers(self) -> list[Lever]:
        return list(filter(None, map(self.lever, self.unknown)))

    @property
    def obstacle(self) -> str:
        """Why some of the unknown bars have no equation of their own."""
        bars = listed("bar", self.case.truss.topology.bar_names[self.unknown])
        lines = list(map(self.line, self.unknown))
        if len(lines) > 3:
            return f"the cut meets the {len(lines)} unknown {bars}, and a free body has only three equations"
        if all(abs(cross(line.along, lines[0].along)) <= IN_LINE for line in lines):
            return f"{bars} are parallel, so no equation tells them apart"
        return f"{bars} meet in one point, so none has a lever arm about it"


def free_body(case: Case, bars: Sequence[int], other_part: bool = False, least: int = 1) -> FreeBody:
    """The part with fewer forces is kept. If the cut meets too many bars to give the `least` that are wanted,
    those that the method of joints reaches first count as known."""
    parts = sorted(cuts.parts_of(case.truss, bars), key=lambda part: _burden(case, part))
    body = FreeBody(case, parts[-1 if other_part else 0], bars, {})
    if len(body.levers) < least and len(bars) > 3:
        found = by_joints(case)
        reached = [bar for bar in found if bar in bars]
        for known in itertools.islice(itertools.combinations(reached, len(bars) - 3), _MOST_TRIED):
            if (
                len((fewer := FreeBody(case, body.kept, bars, {bar: found[bar] for bar in known})).levers)
                >= least
            ):
                return fewer
    if not body.levers:
        raise CannotConstruct(body.obstacle)
    return body


def by_joints(case: Case) -> dict[int, float]:
    """The forces that the method of joints reaches, in the order in which it does."""
    truss, found = case.truss, {}
    left_over = sum_by(case.externals.joints, case.externals.forces, len(truss.places))
    for joint, bars in Stripping(truss).visits():
        ways = [way_from(truss, joint, bar) for bar in bars]
        for bar, force in zip(bars, holding(left_over.item(joint), ways), strict=True):
            found[bar] = force
            left_over[truss.topology.ends[bar]] += force * truss.directions[bar] * np.array([1, -1])
    return found


def _burden(case: Case, part: Flags) -> tuple[float, ...]:
    """A lone joint is no section, and a part without supports needs no reactions."""
    acting = part[case.externals.joints]
    return (
        part.sum() == 1,
        bool(acting[case.externals.load_count :].any()),
        acting.sum(),
        case.truss.places[part].real.mean(),
    )


def _from_left_third(case: Case, bars: Sequence[int]) -> list[int]:
    box, middles = Box.around(case.truss.places), case.truss.segments[list(bars)].mean(axis=1)
    aim = box.centre - 0.25 * (box.width if box.width >= box.height else 1j * box.height)
    return [bars[index] for index in np.argsort(np.abs(middles - aim), kind="stable")]


def _is_square(case: Case, bars: Sequence[int]) -> bool:
    """Whether the cut can run square across the truss, as through a panel."""
    box, segments = Box.around(case.truss.places), case.truss.segments[list(bars)]
    spans = np.sort(segments.real if box.width >= box.height else segments.imag, axis=1)
    return bool(spans[:, 0].max() < spans[:, 1].min())


def proposed_cut(case: Case) -> list[int]:
    """Through three bars if it can be, and where the method of joints sticks, through one that it lacks."""
    truss, found = case.truss, list[tuple[tuple[int, int, bool, bool], list[int]]]()
    every = list(range(len(truss.lengths)))
    core = set(core_of(truss))
    firsts = sorted(_from_left_third(case, every), key=lambda bar: bar not in core)[:_MOST_TRIED]
    fours = cuts.cuts_of_four(truss, firsts[:8]) if len(every) <= _MOST_FOR_FOUR else ()
    for bars in itertools.chain(
        cuts.small_cuts(truss, every, firsts), itertools.islice(fours, 5 * _MOST_TRIED)
    ):
        if len(bars) > 3 and any(merit[0] == 2 for merit, cut in found if len(cut) < 4):
            break
        with contextlib.suppress(CannotConstruct):
            body = free_body(case, bars, least=0)
            forces = [lever.force for lever in body.levers]
            found.append(
                (
                    (
                        min(body.kept.sum(), (~body.kept).sum(), 2),
                        len(forces),
                        _is_square(case, bars),
                        all(forces),
                    ),
                    bars,
                )
            )
            if found[-1][0] == (2, 3, True, True):
                break
    if not found:
        raise CannotConstruct(
            "no cut through this truss leaves a bar with an equation of its own; try Henneberg’s exchange"
        )
    return max(found, key=lambda one: one[0])[1]


def ways_out(case: Case, unknown: Sequence[int], forces: Mapping[int, float]) -> Iterator[FreeBody]:
    """Sections that give some of the unknown bars; first those that meet three bars in all."""
    truss, firsts = case.truss, _from_left_third(case, unknown)[:_MOST_TRIED]
    for among in (list(range(len(truss.lengths))), unknown):
        for cut in cuts.small_cuts(truss, among, firsts):
            side = cuts.one_side(truss, among, cut)
            bars = cuts.bars_leaving(truss, side)
            kept = min(side, ~side, key=lambda part: _burden(case, part) if part.any() else (2,))
            body = FreeBody(case, kept, bars, {bar: forces[bar] for bar in bars if bar in forces})
            if 0 < len(body.unknown) <= 3 and kept.sum() > 1 and body.levers:
                yield body


class Culmann(NamedTuple):
    """`action` is the line of the given forces' resultant; a couple has none."""

    action: Line | None
    components: Components
    forces: dict[int, float]

    @staticmethod
    def of(body: FreeBody) -> "Culmann":
        if len(body.unknown) != 3:
            raise CannotConstruct(
                f"Culmann’s construction is for three unknown bars, and the cut meets {len(body.unknown)}"
            )
        if len(body.levers) < 3:
            raise CannotConstruct(body.obstacle)
        lines, action = list(map(body.line, body.unknown)), None
        if resultant := body.resultant:
            near = complex(body.case.truss.places[body.kept].mean())
            action = Line(near - 1j * resultant * body.moment_about(near) / abs(resultant) ** 2, resultant)
        components = along_three(body, action, lines)
        dust = 1e-10 * np.abs(body.forces).sum()
        forces = (-dot(part, line.along) for part, line in zip(components.forces, lines, strict=True))
        return Culmann(
            action,
            components,
            {bar: force * (abs(force) > dust) for bar, force in zip(body.unknown, forces, strict=True)},
        )
