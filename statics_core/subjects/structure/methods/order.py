"""The order in which a person finds all bar forces: joint by joint, with a way out wherever that sticks."""

import contextlib
import itertools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from statics_core.base.errors import CannotConstruct

from ..analysis.truss import Truss
from ..model.structure import Structure
from ..results.truss_case import TrussCase
from .henneberg import Exchange, proposed_swaps
from .joints import Stripping, Visit, core_of, reaction_lines
from .ritter import FreeBody, Lever, ways_out

_MOST_SECTIONS = 24


class RitterSection(NamedTuple):
    """A free body, and the equation that gives one of its cut bars."""

    body: FreeBody
    lever: Lever


class TrussMove(NamedTuple):
    """One advance in finding the bar forces, by which these `bars` become known.

    `how` is a visit to a joint, a section or an exchange, or None if they are taken from the calculation.
    `stuck` are the joints that had too many unknowns for a visit.
    """

    bars: tuple[int, ...]
    how: Visit | RitterSection | Exchange | None
    stuck: tuple[int, ...] = ()


def reactions_come_last(case: TrussCase) -> bool:
    """Whether the bars are found before the reactions.

    That is so in a cantilever, which is drawn from its free end, and in a bracket on single bars.
    """
    drawn = case.drawn_funiculars.values()
    has_other_way = any(one.has_closing_line or one.forces.own_line for one in drawn)
    if len(drawn) != 1 or has_other_way:
        return False
    truss = case.truss
    hangs_on_bars = all(
        np.count_nonzero(truss.topology.ends == joint) == 1 for joint in truss.topology.supported
    )
    return (hangs_on_bars and not case.statics.redundants) or not core_of(truss, blocked_supports(truss))


def blocked_supports(truss: Truss) -> dict[int, list[complex]]:
    """Two unknown reactions for each support, which keep the method of joints from visiting it."""
    return {joint: [1 + 0j, 1j] for joint in reaction_lines(truss)}


def moves(structure: Structure, case: TrussCase, reactions_last: bool = False) -> Iterator[TrussMove]:
    """The moves that find every bar's force, one after the other."""
    truss = case.truss
    solved = case.require_equilibrium().forces.tolist()
    stripping = Stripping(truss, blocked_supports(truss) if reactions_last else None)
    while True:
        yield from (TrussMove(visit.bars, visit) for visit in stripping.visits())
        if not (unknown := stripping.left):
            return
        stuck = tuple(
            joint
            for joint, bars in enumerate(stripping.unknown)
            if bars and not (reactions_last and joint in truss.topology.supported)
        )
        known = {bar: solved[bar] for bar in set(range(len(solved))).difference(unknown)}
        move = _way_out(structure, case, stripping, known, reactions_last)._replace(stuck=stuck)
        stripping.learn(move.bars)
        yield move


def _way_out(
    structure: Structure, case: TrussCase, stripping: Stripping, known: dict[int, float], reactions_last: bool
) -> TrussMove:
    """The move where no joint will do: a section if there is one, or an exchange, or else the calculation."""
    unknown = stripping.left
    ends = case.truss.topology.ends

    def crowding(bar: int) -> tuple[int, float]:
        """How many unknowns the bar's easier joint has. The bar with the least is likeliest to free one."""
        return min((len(stripping.unknown[joint]), case.truss.places[joint].real) for joint in ends[bar])

    redundant = set(case.statics.redundant_bars.tolist())
    if not redundant.issuperset(unknown):
        bodies = (
            body
            for body in ways_out(case, unknown, known)
            if not (reactions_last and body.kept[case.truss.topology.supported].any())
        )
        sections = [
            RitterSection(body, lever)
            for body in itertools.islice(bodies, _MOST_SECTIONS)
            for lever in body.levers
        ]
        if sections:
            left = {bar: stripping.left_after([bar]) for bar in {one.lever.bar for one in sections}}
            best = min(sections, key=lambda one: (left[one.lever.bar], *_awkwardness(one)))
            return TrussMove((best.lever.bar,), best)
        with contextlib.suppress(CannotConstruct):
            exchange = Exchange(structure, case, proposed_swaps(case), clockwise=True)
            bars = tuple(bar for bar in exchange.removed if bar in unknown)
            if exchange.unknowns is not None and bars:
                return TrussMove(bars, exchange)
    return TrussMove((min(redundant.intersection(unknown) or unknown, key=crowding),), None)


def _awkwardness(section: RitterSection) -> tuple[float, ...]:
    """A key that puts the handiest section first.

    A chord is the classical choice, since its force can be laid off from the load line at once.
    """
    body, lever = section
    return lever.point is None, round(abs(body.case.truss.directions[lever.bar].imag), 6), len(body.bars)
