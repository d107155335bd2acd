"""What is wrong with a structure, and what is imposed on it, marked in its layout plan."""

import itertools
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from statics_core.base.geometry import Box
from statics_core.base.text import _, joined, ngettext, paragraph
from statics_core.base.units import Units
from statics_core.drawing.figure import LabelPosition, Labels, Marks, Shape

from ..model import parts
from ..results.case import Case
from ..results.slips import slips
from .bar_loads import describe_load
from .notation import Notation, with_arrows

# The swing of a mechanism, as shares of the truss's size and of a typical bar; the smaller counts.
_SWING = 0.05, 0.25
_MOST_STRAINED = 8
_MOST_KINDS = 4


def faults(case: Case) -> Iterator[Marks]:
    """Mark what is redundant, overloaded or not joined, and how a mechanism moves."""
    truss = case.truss
    statics = case.statics
    yield Marks(Shape.LINES, "redundant", truss.segments[statics.redundant_bars], part=parts.REDUNDANTS)
    if case.equilibrium and truss.topology.has_strengths:
        yield Marks(
            Shape.LINES, "overloaded", truss.segments[case.checks.utilisation > 1], part=parts.UTILISATION
        )
    overlaps, contacts, near_joints = slips(truss)
    yield Marks(Shape.DOTS, "near-joint", truss.places[near_joints[:, 0]])
    yield Marks(Shape.LINES, "slip", truss.segments[np.concatenate([overlaps.ravel(), contacts[:, 1]])])
    if statics.mechanisms and len(truss.lengths):
        motion = case.motion[truss.topology.ends]
        amounts = np.abs(motion).max(axis=1)
        if amounts.max():
            swing = min(_SWING[0] * Box.around(truss.places).diagonal, _SWING[1] * truss.typical_length)
            ghost = Marks(
                Shape.LINES,
                "ghost",
                truss.segments,
                part=parts.MECHANISM,
                sway=motion * swing / amounts.max(),
            )
            yield ghost.rows(amounts > 1e-6 * amounts.max())


def imposed(case: Case, notation: Notation) -> Iterator[Labels]:
    """Write out warming, lack of fit and settlement, which have no arrow. Many are left to a note."""
    if not case.loading.imposes_movement:
        return
    topology = case.truss.topology
    strained = [load for load in case.loads if load.temperature or load.temperature_difference or load.misfit]
    bars = [topology.bar_index[load.member or ""] for load in strained]
    texts = [describe_load(load, notation.units) for load in strained]
    if len(bars) <= _MOST_STRAINED:
        yield Labels(LabelPosition.ALONG, "warning-text", case.truss.segments[bars], texts.__getitem__)
    settled = np.flatnonzero(case.loading.settlements)
    shifts = [
        _("settles {distance}", distance=with_arrows(shift, notation.units))
        for shift in case.loading.settlements[settled].tolist()
    ]
    yield Labels(LabelPosition.AROUND, "warning-text", case.truss.places[settled], shifts.__getitem__)
    turned = np.flatnonzero(case.loading.turns)
    turns = [_("turns {angle} rad", angle=turn) for turn in case.loading.turns[turned].tolist()]
    yield Labels(
        LabelPosition.AROUND,
        "warning-text",
        case.truss.places[turned],
        turns.__getitem__,
        4j,
        1 + 1j,
        part="turns",
    )


def imposed_note(case: Case, units: Units) -> str:
    """Say what is imposed on the members, where that is too much to write in the figure."""
    bars: dict[str, list[str]] = defaultdict(list)
    for load in case.loads if case.loading.imposes_movement else ():
        if load.member and load.strains:
            bars[describe_load(load, units)].append(load.member)
    if sum(map(len, bars.values())) <= _MOST_STRAINED:
        return ""
    said = (
        _("Imposed on every member: {strain}.", strain=text)
        if len(set(names)) == len(case.truss.lengths)
        else ngettext(
            "Imposed on member {members}: {strain}.",
            "Imposed on members {members}: {strain}.",
            len(names),
            members=joined(names, 6),
            strain=text,
        )
        for text, names in itertools.islice(bars.items(), _MOST_KINDS)
    )
    more = len(bars) - _MOST_KINDS
    rest = (
        ngettext("There is {count} more like this.", "There are {count} more like this.", more)
        if more > 0
        else ""
    )
    return paragraph(*said, rest)
