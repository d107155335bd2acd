"""What the user should be told about a solved truss, in plain sentences."""

from collections.abc import Iterator

import numpy as np

from ...errors import CannotConstruct
from ...geometry import Box
from ...report import Finding, Severity
from ...units import brief, counted, listed, percent
from .analysis.loading import bar_weights
from .analysis.statics import Statics
from .analysis.truss import Truss
from .case import Case
from .slips import slips

_DWARFING = 20
_MOST_NAMED = 3

KEEP_ONE, JOIN, MERGE = "Keep one", "Join", "Merge"


def about_structure(statics: Statics) -> list[Finding]:
    truss = statics.truss
    if not len(truss.places):
        return []
    return [*_stability(statics), *_redundancy(statics), *_drafting_slips(truss)]


def about_case(case: Case) -> list[Finding]:
    if case.equilibrium is None:
        return [Finding(Severity.FAILURE, f"Load case {case.name} cannot be carried. {case.refusal}")]
    warnings = list(_sections(case))
    total_load = np.abs(case.loading.forces).sum()
    if case.statics.mechanisms and total_load:
        warnings.append(
            f"Load case {case.name} is in equilibrium only because it does no work on that motion; "
            "the least change could upset it."
        )
    if total_load and not case.loading.imposes_movement and len(case.truss.lengths):
        ratio = np.abs(case.equilibrium.forces).max() / total_load
        # A long girder has large chord forces by right, in proportion to its number of panels.
        if ratio > _DWARFING and ratio > Box.around(case.truss.places).diagonal / case.truss.typical_length:
            warnings.append(
                f"In load case {case.name} a bar carries {brief(ratio, 3)} times the whole load: the "
                "truss is close to an exceptional one, and its forces depend sharply on its shape."
            )
    if isinstance(case.plan_or_obstacle, CannotConstruct):
        warnings.append(f"Load case {case.name} has no force plan: {case.plan_or_obstacle}.")
    if case.pole_was_replaced:
        warnings.append(f"In load case {case.name} the pole lies on the line of a force, so another is used.")
    return [Finding(Severity.WARNING, text) for text in warnings]


def _stability(statics: Statics) -> list[Finding]:
    if not statics.mechanisms:
        return [] if statics.redundants else [Finding(Severity.NOTE, "Stable and statically determinate.")]
    topology = statics.truss.topology
    moving = listed("joint", topology.joint_names[statics.moving_joints])
    motions = counted(statics.mechanisms, "mechanism")
    if statics.redundants >= statics.mechanisms:
        text = f"Exceptional truss ({motions}): bars and supports are enough by count, yet {moving} can move."
    else:
        cure = "Add bars or supports." if topology.supports else "It has no supports yet."
        text = f"Unstable ({motions}): {moving} can move. {cure}"
    return [Finding(Severity.WARNING, text)]


def _redundancy(statics: Statics) -> list[Finding]:
    if not statics.redundants:
        return []
    topology = statics.truss.topology
    bars = listed("bar", topology.bar_names[statics.redundant_bars])
    missing = topology.stiffness_missing
    if missing.all():
        stiffness = "All bars are assumed equally stiff (the same EA)."
    elif not missing.any():
        stiffness = "The forces follow from the given E and A."
    else:
        stiffness = " ".join(
            f"All bars are assumed to have the same {symbol}."
            if lacking.all()
            else f"{symbol} = {assumed:.6g}, the mean of the rest, is assumed for "
            f"{listed('bar', topology.bar_names[lacking])}."
            for symbol, lacking, assumed in zip("EA", missing.T, topology.assumed_stiffness, strict=True)
            if lacking.any()
        )
    text = f"Statically indeterminate, with {counted(statics.redundants, 'redundant')} in {bars}. {stiffness}"
    return [Finding(Severity.NOTE, text)]


def _drafting_slips(truss: Truss) -> list[Finding]:
    joints, bars = truss.topology.joint_names, truss.topology.bar_names
    overlaps, contacts, near_joints = slips(truss)
    contacts = contacts[np.unique(contacts[:, 0], return_index=True)[1]] if len(contacts) else contacts
    findings = []
    for pairs, firsts, seconds, sentence, cure in (
        (overlaps, bars, bars, "Bars {} and {} lie on top of each other and share their force.", KEEP_ONE),
        (contacts, joints, bars, "Joint {} lies on bar {} but is not joined to it.", JOIN),
        (near_joints, joints, joints, "Joints {} and {} nearly meet but are not joined.", MERGE),
    ):
        sentences = [sentence.format(firsts[first], seconds[second]) for first, second in pairs[:_MOST_NAMED]]
        if len(pairs) > _MOST_NAMED:
            sentences.append(f"There are {len(pairs) - _MOST_NAMED} more like this.")
        if sentences:
            findings.append(Finding(Severity.WARNING, " ".join(sentences), cure))
    return findings


def _sections(case: Case) -> Iterator[str]:
    names, checks = case.truss.topology.bar_names, case.checks
    if case.loading.given.self_weight and (weightless := np.isnan(bar_weights(case.truss))).any():
        lacking = listed("bar", names[weightless])
        yield f"The self-weight in {case.name} leaves out {lacking}, for want of a section or material."
    if (overloaded := checks.utilisation > 1).any():
        bars = listed("bar", names[overloaded])
        yield (
            f"In {case.name} the utilisation is over 100 % in {bars}, up to "
            f"{percent(np.nanmax(checks.utilisation))}."
        )
    if checks.buckling_unknown.any():
        yield (
            f"In {case.name} buckling is not checked for {listed('bar', names[checks.buckling_unknown])}, "
            "for want of E or I."
        )
