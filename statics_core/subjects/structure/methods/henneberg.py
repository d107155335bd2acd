"""Henneberg's exchange of bars: a truss that can be drawn joint by joint stands in for one that cannot."""

import contextlib
import itertools
from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Numbers, to_point, unit
from statics_core.base.rounding import zero_below
from statics_core.base.text import _, joined, ngettext, paragraph

from ..analysis.statics import Statics
from ..analysis.truss import Truss
from ..model.choices import MOST_EXCHANGES, Substitution
from ..model.structure import Load, Member, Structure
from ..results.case import Case
from ..results.truss_case import TrussCase
from .cuts import crossing_count
from .joints import Stripping, can_resolve, core_of, pulls_on_ends, unknown_reactions

# The letters of the unit states, and of the substitutes.
STATES = "uvw"
SUBSTITUTES = "efg"
_MOST_JOINTS = 500
# How many bars are tried as the first to be taken out. A truss is large from _LARGE joints on.
_MOST_TRIED = 24
_MOST_TRIED_IF_LARGE = 3
_LARGE = 100
# Shares of the largest force in the unit states, and under the loads, that count as none.
_SINGULAR = 1e-8
_NO_FORCE = 1e-10


class Swap(NamedTuple):
    """A bar that is taken out, and the joints of the one that is put in."""

    bar: int
    substitute: tuple[int, int]


def stored_swaps(case: Case, swaps: Sequence[Swap]) -> tuple[Substitution, ...]:
    """The swaps as the inputs name them."""
    bars = case.truss.topology.bar_names
    joints = case.truss.topology.joint_names
    return tuple(Substitution(bars[bar], (joints[start], joints[end])) for bar, (start, end) in swaps)


def require_determinate(case: Case) -> None:
    """Raise CannotConstruct unless the truss has just enough bars, as an exceptional one has too."""
    surplus = case.statics.redundants - case.statics.mechanisms
    if surplus > 0:
        raise CannotConstruct(
            ngettext(
                "The exchange of bars is for determinate trusses, and this one has {count} bar too many.",
                "The exchange of bars is for determinate trusses, and this one has {count} bars too many.",
                surplus,
            )
        )
    if surplus < 0:
        raise CannotConstruct(
            ngettext(
                "The exchange of bars is for determinate trusses, and this one has {count} bar too few.",
                "The exchange of bars is for determinate trusses, and this one has {count} bars too few.",
                -surplus,
            )
        )
    if len(case.truss.places) > _MOST_JOINTS:
        raise CannotConstruct(_("The exchange of bars is drawn for up to {most} joints.", most=_MOST_JOINTS))


class _Dismantling:
    """Finds exchanges by taking the truss apart joint by joint, in the given `order` where there is a choice.

    A joint with a bar too many loses one, and one with too few gets a substitute. Put together again in
    reverse, every joint then hangs on two bars.
    """

    def __init__(self, truss: Truss, removed: Sequence[int], order: Sequence[int]) -> None:
        self._truss = truss
        self._reactions = unknown_reactions(truss)
        self.removed = list(removed)
        self.added: list[tuple[int, int]] = []
        # For each joint that is left, the bar to each neighbour. Substitutes count as one past the last.
        self._links: dict[int, dict[int, int]] = {joint: {} for joint in order}
        pairs = truss.topology.ends.tolist()
        self._joined = set(map(frozenset, pairs))
        for bar, (start, end) in enumerate(pairs):
            if bar not in removed:
                self._links[start][end] = self._links[end][start] = bar

    def _ways(self, joint: int, others: Sequence[int]) -> list[complex]:
        """The directions of the unknown forces at a joint, if it has bars to these others."""
        places = self._truss.places
        return [
            *(complex(unit(places[other] - places[joint])) for other in others),
            *self._reactions.get(joint, ()),
        ]

    def _surplus(self, joint: int) -> int:
        """How many more bars a joint has than it needs."""
        needed = 2 if self._reactions else min(2, len(self._links) - 1)
        return len(self._links[joint]) + len(self._reactions.get(joint, ())) - needed

    def run(self, eager: bool) -> bool:
        """Take the truss apart, and say whether that needed no more exchanges than can be drawn.

        An `eager` run puts a substitute in as soon as a joint lacks a bar, and not as late as it can.
        """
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
        """Make a joint hang on just the bars that it needs. False if that cannot be done."""
        return self._remove_spare(joint) and self._add_lacking(joint) and len(self.removed) <= MOST_EXCHANGES

    def _remove_spare(self, joint: int) -> bool:
        lengths = self._truss.lengths
        links = self._links[joint]

        def merit(other: int) -> tuple[bool, float]:
            return can_resolve(self._ways(joint, [*links.keys() - {other}])), lengths[links[other]]

        while self._surplus(joint) > 0 or not can_resolve(self._ways(joint, list(links))):
            if not (spare := [other for other, bar in links.items() if bar < len(lengths)]):
                return False
            other = max(spare, key=merit)
            self.removed.append(links.pop(other))
            del self._links[other][joint]
        return True

    def _add_lacking(self, joint: int) -> bool:
        truss = self._truss
        links = self._links[joint]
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
            other = min(targets, key=lambda one: _awkwardness(truss, self.removed, (joint, one)))
            links[other] = self._links[other][joint] = len(truss.lengths)
            self.added.append((min(joint, other), max(joint, other)))
            self._joined.add(frozenset((joint, other)))
        return True


def _awkwardness(truss: Truss, removed: Sequence[int], substitute: tuple[int, int]) -> tuple[int, float]:
    """A key that puts the best substitute first: one that keeps clear of bars and joints, and is short."""
    start, end = truss.places[list(substitute)].tolist()
    return crossing_count(truss, start, end, removed), round(abs(end - start) / truss.typical_length, 6)


def _drawback(truss: Truss, swaps: Sequence[Swap]) -> tuple[bool, int, tuple[int, float]]:
    """A key that puts the best exchanges first. Above all, no joint should lose all its own bars."""
    removed = [swap.bar for swap in swaps]
    ends = truss.topology.ends
    is_bared = len(np.unique(np.delete(ends, removed, axis=0))) < len(np.unique(ends))
    return is_bared, len(swaps), max(_awkwardness(truss, removed, swap.substitute) for swap in swaps)


def completed(case: Case, removed: Sequence[int]) -> list[Swap]:
    """The best exchanges that take out these bars, and more if need be."""
    require_determinate(case)
    simple = [visit.joint for visit in Stripping(case.truss, unknown_reactions(case.truss)).visits()]
    core = sorted(set(range(len(case.truss.places))).difference(simple))
    found = [
        list(itertools.starmap(Swap, zip(dismantling.removed, dismantling.added, strict=True)))
        for eager, order in itertools.product((False, True), (simple + core, simple + core[::-1]))
        if (dismantling := _Dismantling(case.truss, removed, order)).run(eager)
    ]
    if not found:
        raise CannotConstruct(
            ngettext(
                "Without bar {bars}, no substitute was found that lets the truss be drawn joint by joint.",
                "Without bars {bars}, no substitute was found that lets the truss be drawn joint by joint.",
                len(removed),
                bars=joined(case.truss.topology.bar_names[list(removed)]),
            )
        )
    return min(found, key=partial(_drawback, case.truss))


def proposed_swaps(case: Case) -> list[Swap]:
    """Propose as few exchanges as can be found. A truss that needs none gets one, to show the method."""
    require_determinate(case)
    truss = case.truss
    bars = core_of(truss, unknown_reactions(truss)) or range(len(truss.lengths))
    off_centre = np.abs(truss.segments.mean(axis=1) - truss.places.mean()).round(9)
    most = _MOST_TRIED if len(truss.places) < _LARGE else _MOST_TRIED_IF_LARGE
    found = []
    for bar in sorted(bars, key=lambda bar: off_centre[bar])[:most]:
        with contextlib.suppress(CannotConstruct):
            found.append(completed(case, [bar]))
    if not found:
        raise CannotConstruct(
            _(
                "No exchange of up to {most} bars was found that lets this truss be drawn joint by joint.",
                most=MOST_EXCHANGES,
            )
        )
    return min(found, key=partial(_drawback, truss))


class Exchange:
    """The exchanged truss, whose bars are the remaining ones in their order, and then the substitutes.

    `loaded` is its state T under the loads, and `pulled` are its states under a tension of 1 in each of the
    `removed` bars.
    """

    def __init__(self, structure: Structure, case: Case, swaps: Sequence[Swap], clockwise: bool) -> None:
        require_determinate(case)
        self.case = case
        self.swaps = swaps
        self.removed = [swap.bar for swap in swaps]
        self.substitutes = list(itertools.islice(_free_names(structure), len(swaps)))
        self._remaining = np.delete(np.arange(len(case.truss.lengths)), self.removed)
        exchanged = Structure(structure.joints, self._members(structure), structure.supports, self._cases())
        statics = Statics(Truss.of(exchanged))
        self._require_simple(statics)
        self.loaded, *self.pulled = (
            TrussCase(name, statics, exchanged, clockwise) for name in exchanged.cases
        )
        if any(state.equilibrium is None for state in self.states):
            raise CannotConstruct(
                _("The exchanged truss is too close to a mechanism. Choose another substitute.")
            )

    def _members(self, structure: Structure) -> dict[str, Member]:
        topology = self.case.truss.topology
        members = {name: Member(structure.members[name].ends) for name in topology.bar_names[self._remaining]}
        for name, swap in zip(self.substitutes, self.swaps, strict=True):
            start, end = topology.joint_names[list(swap.substitute)]
            members[name] = Member((start, end))
        return members

    def _cases(self) -> dict[str, tuple[Load, ...]]:
        truss = self.case.truss
        loading = self.case.loading
        names = truss.topology.joint_names
        cases = {"T": tuple(Load(names[joint], to_point(loading.forces[joint])) for joint in loading.loaded)}
        for state, bar in zip(STATES, self.removed, strict=False):
            pulls = zip(names[truss.topology.ends[bar]], pulls_on_ends(truss, bar), strict=True)
            cases[state] = tuple(Load(joint, to_point(pull)) for joint, pull in pulls)
        return cases

    def _require_simple(self, statics: Statics) -> None:
        """Raise CannotConstruct unless the exchanged truss is rigid and can be drawn joint by joint."""
        truss = statics.truss
        names = self.case.truss.topology.joint_names
        if statics.mechanisms:
            moving = names[statics.moving_joints]
            fault = ngettext(
                "Joint {joints} can move; the substitute must stop that.",
                "Joints {joints} can move; the substitute must stop that.",
                len(moving),
                joints=joined(moving, 8),
            )
        elif core := core_of(truss, unknown_reactions(truss)):
            stuck = joined(names[np.unique(truss.topology.ends[core])], 8)
            fault = _("None of joints {joints} has only two unknowns, so nothing is gained.", joints=stuck)
        else:
            return
        exchange = ngettext(
            "It does not help to put {substitutes} in place of bar {bars}.",
            "It does not help to put {substitutes} in place of bars {bars}.",
            len(self.swaps),
            substitutes=joined("–".join(names[list(swap.substitute)]) for swap in self.swaps),
            bars=joined(self.case.truss.topology.bar_names[self.removed]),
        )
        raise CannotConstruct(paragraph(exchange, fault))

    @property
    def states(self) -> list[TrussCase]:
        return [self.loaded, *self.pulled]

    @cached_property
    def table(self) -> Numbers:
        """The forces: a column for each state, and a row for each original bar and then each substitute."""
        count = len(self.case.truss.lengths)
        table = np.zeros((count + len(self.swaps), len(self.states)))
        rows = np.append(self._remaining, count + np.arange(len(self.swaps)))
        table[rows] = np.column_stack([state.require_equilibrium().forces for state in self.states])
        table[self.removed, 1 + np.arange(len(self.swaps))] = 1.0
        return table

    @property
    def in_substitutes(self) -> Numbers:
        """The substitutes' rows of the table."""
        return self.table[-len(self.swaps) :]

    @cached_property
    def unknowns(self) -> Numbers | None:
        """The forces X of the missing bars that leave the substitutes idle; None in the exceptional case."""
        loaded, pulled = self.in_substitutes[:, 0], self.in_substitutes[:, 1:]
        if np.linalg.svd(pulled, compute_uv=False).min() <= _SINGULAR * np.abs(self.table[:, 1:]).max():
            return None
        return np.asarray(np.linalg.solve(pulled, -loaded), dtype=float)

    @cached_property
    def forces(self) -> Numbers | None:
        """The sum of the states, for each row of the table; None in the exceptional case."""
        if self.unknowns is None:
            return None
        forces: Numbers = self.table @ np.append(1.0, self.unknowns)
        return zero_below(forces, _NO_FORCE * np.abs(self.table[:, 0]).max())


def _free_names(structure: Structure) -> Iterator[str]:
    """Names for substitutes that no bar has."""
    names = (letter + "′" * primes for primes in itertools.count() for letter in SUBSTITUTES)
    return (name for name in names if name not in structure.members)
