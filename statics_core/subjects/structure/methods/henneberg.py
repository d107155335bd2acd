"""Henneberg's exchange of bars: a truss that can be drawn joint by joint stands in for one that cannot."""

import contextlib
import itertools
from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Numbers, to_point, unit
from statics_core.base.text import joined
from statics_core.base.units import listed

from ..analysis.statics import Statics
from ..analysis.truss import Truss
from ..model.choices import MOST_EXCHANGES
from ..model.structure import Load, Member, Structure
from ..results.case import Case
from ..results.truss_case import TrussCase
from .cuts import crossing_count
from .joints import Stripping, can_resolve, core_of, unknown_reactions

STATES = "uvw"
_MOST_TRIED = 24
_MOST_JOINTS = 500


class Swap(NamedTuple):
    """A bar that is taken out, and the joints of the one that is put in."""

    bar: int
    substitute: tuple[int, int]


def require_determinate(case: Case) -> None:
    """The exceptional case passes: it has as many motions as states of self-stress."""
    surplus = case.statics.redundants - case.statics.mechanisms
    if surplus:
        fault = "too many" if surplus > 0 else "too few"
        raise CannotConstruct(
            f"the exchange of bars is for determinate trusses, and this one has {abs(surplus)} {fault}"
        )
    if len(case.truss.places) > _MOST_JOINTS:
        raise CannotConstruct(f"the exchange of bars is drawn for up to {_MOST_JOINTS} joints")


class _Dismantling:
    """Takes the truss apart joint by joint. A joint with a bar too many loses one, and one with too few gets
    a substitute; put together again in reverse, every joint then hangs on two bars."""

    def __init__(self, truss: Truss, removed: Sequence[int], order: Sequence[int]) -> None:
        self._truss, self._reactions = truss, unknown_reactions(truss)
        self.removed, self.added = list(removed), list[tuple[int, int]]()
        self._links: dict[int, dict[int, int]] = {joint: {} for joint in order}
        pairs = truss.topology.ends.tolist()
        self._joined = set(map(frozenset, pairs))
        for bar, (start, end) in enumerate(pairs):
            if bar not in removed:
                self._links[start][end] = self._links[end][start] = bar

    def _ways(self, joint: int, others: Sequence[int]) -> list[complex]:
        places = self._truss.places
        return [
            *(complex(unit(places[other] - places[joint])) for other in others),
            *self._reactions.get(joint, ()),
        ]

    def _surplus(self, joint: int) -> int:
        needed = 2 if self._reactions else min(2, len(self._links) - 1)
        return len(self._links[joint]) + len(self._reactions.get(joint, ())) - needed

    def run(self, eager: bool) -> bool:
        """An `eager` one puts a substitute in as soon as a joint lacks a bar, and not as late as it can."""
        while free := [joint for joint in self._links if len(self._reactions.get(joint, ())) < 2]:
            lacking = next((one for one in free if eager and self._surplus(one) < 0), None)
            exact = (
                one
                for one in free
                if not self._surplus(one) and can_resolve(self._ways(one, list(self._links[one])))
            )
            joint = next(exact, None) if lacking is None else None
            if joint is None:
                joint = min(free, key=lambda one: (self._surplus(one) >= 0, abs(self._surplus(one))))
                if not self._mend(joint):
                    return False
            for other in self._links.pop(joint):
                del self._links[other][joint]
        return len(self.removed) == len(self.added) <= MOST_EXCHANGES

    def _mend(self, joint: int) -> bool:
        truss, links = self._truss, self._links[joint]
        while self._surplus(joint) > 0 or not can_resolve(self._ways(joint, list(links))):
            spare = [other for other, bar in links.items() if bar < len(truss.lengths)]
            if not spare:
                return False
            other = max(
                spare,
                key=lambda one: (
                    can_resolve(self._ways(joint, [*links.keys() - {one}])),
                    truss.lengths[links[one]],
                ),
            )
            self.removed.append(links.pop(other))
            del self._links[other][joint]
        while self._surplus(joint) < 0:
            targets = [
                other
                for other in self._links
                if other != joint
                and frozenset((joint, other)) not in self._joined
                and can_resolve(self._ways(joint, [*links, other]))
            ]
            if not targets:
                return False
            other = min(targets, key=lambda one: awkwardness(truss, self.removed, (joint, one)))
            links[other] = self._links[other][joint] = len(truss.lengths)
            self.added.append((min(joint, other), max(joint, other)))
            self._joined.add(frozenset((joint, other)))
        return len(self.removed) <= MOST_EXCHANGES


def awkwardness(truss: Truss, removed: Sequence[int], substitute: tuple[int, int]) -> tuple[int, float]:
    """A substitute should be short, and keep clear of the other bars and joints."""
    start, end = truss.places[list(substitute)].tolist()
    return crossing_count(truss, start, end, removed), round(abs(end - start) / truss.typical_length, 6)


def _drawback(truss: Truss, swaps: Sequence[Swap]) -> tuple[bool, int, tuple[int, float]]:
    """A support should not be left without a bar."""
    removed, ends = [swap.bar for swap in swaps], truss.topology.ends
    is_bared = len(np.unique(np.delete(ends, removed, axis=0))) < len(np.unique(ends))
    return is_bared, len(swaps), max(awkwardness(truss, removed, swap.substitute) for swap in swaps)


def completed(case: Case, removed: Sequence[int]) -> list[Swap]:
    """The exchanges that begin with these bars."""
    require_determinate(case)
    simple = [visit.joint for visit in Stripping(case.truss, unknown_reactions(case.truss)).visits()]
    core = sorted(set(range(len(case.truss.places))).difference(simple))
    found = [
        list(itertools.starmap(Swap, zip(dismantling.removed, dismantling.added, strict=True)))
        for eager, order in itertools.product((False, True), (simple + core, simple + core[::-1]))
        if (dismantling := _Dismantling(case.truss, removed, order)).run(eager)
    ]
    if not found:
        bars = listed("bar", case.truss.topology.bar_names[list(removed)])
        raise CannotConstruct(
            f"without {bars}, no substitute was found that lets the truss be drawn joint by joint"
        )
    return min(found, key=partial(_drawback, case.truss))


def proposed_swaps(case: Case) -> list[Swap]:
    """As few as can be found. A truss that needs none gets one for the sake of the method."""
    require_determinate(case)
    truss, found = case.truss, []
    bars = core_of(truss, unknown_reactions(truss)) or range(len(truss.lengths))
    off_centre = np.abs(truss.segments.mean(axis=1) - truss.places.mean()).round(9)
    for bar in sorted(bars, key=lambda bar: off_centre[bar])[: _MOST_TRIED if len(truss.places) < 100 else 3]:
        with contextlib.suppress(CannotConstruct):
            found.append(completed(case, [bar]))
    if not found:
        raise CannotConstruct(
            f"no exchange of up to {MOST_EXCHANGES} bars was "
            "found that lets this truss be drawn joint by joint"
        )
    return min(found, key=partial(_drawback, truss))


class Exchange:
    """`loaded` is the state T of the exchanged truss, and `pulled` its states under unit tension in each
    missing bar. Its bars are the remaining ones in their order, and then the substitutes."""

    def __init__(self, structure: Structure, case: Case, swaps: Sequence[Swap], clockwise: bool) -> None:
        require_determinate(case)
        truss, names = case.truss, case.truss.topology.joint_names
        self.case, self.swaps = case, swaps
        self.remaining = np.delete(np.arange(len(truss.lengths)), [swap.bar for swap in swaps])
        self.substitutes = list(itertools.islice(_free_names(structure), len(swaps)))
        members = {
            name: Member(structure.members[name].ends) for name in truss.topology.bar_names[self.remaining]
        }
        for name, (_, (start, end)) in zip(self.substitutes, swaps, strict=True):
            members[name] = Member((names[start], names[end]))
        cases = {
            "T": tuple(
                Load(names[joint], to_point(case.loading.forces[joint])) for joint in case.loading.loaded
            )
        }
        for state, (bar, _) in zip(STATES, swaps, strict=False):
            pulls = zip(
                names[truss.topology.ends[bar]], truss.directions[bar] * np.array([1, -1]), strict=True
            )
            cases[state] = tuple(Load(joint, to_point(pull)) for joint, pull in pulls)
        exchanged = Structure(structure.joints, members, structure.supports, cases)
        statics = Statics(Truss.of(exchanged))
        self._require_simple(statics)
        self.loaded, *self.pulled = (TrussCase(name, statics, exchanged, clockwise) for name in cases)
        if any(state.equilibrium is None for state in self.states):
            raise CannotConstruct(
                "the exchanged truss is too close to a mechanism; choose another substitute"
            )

    def _require_simple(self, statics: Statics) -> None:
        truss, names = statics.truss, self.case.truss.topology.joint_names
        added = joined("–".join(names[list(swap.substitute)]) for swap in self.swaps)
        without = listed("bar", self.case.truss.topology.bar_names[[swap.bar for swap in self.swaps]])
        if statics.mechanisms:
            moving = listed("joint", names[statics.moving_joints], 8)
            raise CannotConstruct(
                f"with {added} in place of {without}, {moving} can move; the substitute must stop that"
            )
        if core := core_of(truss, unknown_reactions(truss)):
            stuck = listed("joint", names[np.unique(truss.topology.ends[core])], 8)
            raise CannotConstruct(
                f"with {added} in place of {without}, "
                f"none of {stuck} has only two unknowns, so nothing is gained"
            )

    @property
    def states(self) -> list[TrussCase]:
        return [self.loaded, *self.pulled]

    @cached_property
    def table(self) -> Numbers:
        """A row for each bar of the original truss and then each substitute; a column for each state."""
        count = len(self.case.truss.lengths)
        table = np.zeros((len(self.case.truss.lengths) + len(self.swaps), len(self.states)))
        rows = np.append(self.remaining, count + np.arange(len(self.swaps)))
        table[rows] = np.column_stack([state.require_equilibrium().forces for state in self.states])
        table[[swap.bar for swap in self.swaps], 1 + np.arange(len(self.swaps))] = 1.0
        return table

    @cached_property
    def unknowns(self) -> Numbers | None:
        """The forces X of the missing bars that leave the substitutes idle; None in the exceptional case."""
        equations = self.table[-len(self.swaps) :]
        if np.linalg.svd(equations[:, 1:], compute_uv=False).min() <= 1e-8 * np.abs(self.table[:, 1:]).max():
            return None
        return np.asarray(np.linalg.solve(equations[:, 1:], -equations[:, 0]), dtype=float)

    @cached_property
    def forces(self) -> Numbers | None:
        if self.unknowns is None:
            return None
        forces = self.table @ np.append(1.0, self.unknowns)
        return np.where(np.abs(forces) > 1e-10 * np.abs(self.table[:, 0]).max(), forces, 0.0)


def _free_names(structure: Structure) -> Iterator[str]:
    names = (letter + "′" * primes for primes in itertools.count() for letter in "efg")
    return (name for name in names if name not in structure.members)
