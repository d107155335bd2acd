"""What the user should be told about a solved structure, in plain sentences."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Box
from statics_core.base.numerals import brief, percent
from statics_core.base.report import Finding, Severity
from statics_core.base.text import joined
from statics_core.base.units import listed

from ..analysis.buckling import Obstacle
from ..analysis.checks import BarChecks, overload_warnings
from ..analysis.loading import bar_weights
from ..analysis.statics import Statics
from ..analysis.truss import Topology, Truss
from .case import Case
from .diagnosis import DOUBLED, NEARLY_MEETING, cannot_be_carried, diagnose, slack_bars
from .frame_case import FrameCase
from .slips import slips
from .train import NO_SUPERPOSITION, Train
from .truss_case import TrussCase

_MOST_NAMED = 3
# Below this, EN 1993-1-1 (5.2.1) no longer lets the effect of the deflections be neglected.
_LOW_BUCKLING_FACTOR = 10

KEEP_ONE, JOIN, MERGE = "Keep one", "Join", "Merge"


def about_structure(statics: Statics) -> list[Finding]:
    truss = statics.truss
    if not len(truss.places):
        return []
    return [*diagnose(statics).stability(), *_redundancy(statics), *_drafting_slips(truss)]


def about_case(case: Case) -> list[Finding]:
    if case.equilibrium is None:
        return [Finding(Severity.FAILURE, cannot_be_carried(case.name, case.refusal))]
    diagnosis = diagnose(case.statics)
    topology = case.truss.topology
    total_load = np.abs(case.loading.forces).sum()
    warnings = []
    if case.loading.given.self_weight:
        warnings += diagnosis.weightless(case.name, topology.bar_names[np.isnan(bar_weights(case.truss))])
    # The envelope's own warning covers the train where it stands.
    if not (case.train and case.train.total):
        warnings += overload_warnings(case.name, case.checks.utilisation, topology.bar_names)
    warnings += case.checks.buckling_warnings(case.name, topology.bar_names)
    if total_load:
        warnings += diagnosis.by_chance(case.name)
    if case.statics.redundants and not topology.stiffness_known and case.loading.imposes_movement:
        warnings.append(
            f"The forces of load case {case.name} depend on the real stiffness, and mean nothing until you "
            f"give {lacking_stiffness(topology)}."
        )
    if total_load and not case.loading.imposes_movement and len(case.truss.lengths):
        panels = Box.around(case.truss.places).diagonal / case.truss.typical_length
        warnings += diagnosis.dwarfing(case.name, case.equilibrium.forces, total_load, panels)
    if isinstance(case, TrussCase) and isinstance(case.plan_or_obstacle, CannotConstruct):
        warnings.append(f"Load case {case.name} has no force plan: {case.plan_or_obstacle}.")
    if isinstance(case, TrussCase) and case.pole_was_replaced:
        warnings.append(f"In load case {case.name} the pole lies on the line of a force, so another is used.")
    if len(idle := topology.joint_names[case.loading.given.turns != case.loading.turns]):
        warnings.append(
            f"In load case {case.name} the turn of the support at {joined(idle)} has no effect: only a fixed "
            "end, a guided support or a spring against turning passes it on, and only to a beam without a "
            "hinge there."
        )
    notes = slack_bars(case.name, topology.bar_names[case.equilibrium.slack])
    return [*(Finding(Severity.WARNING, text) for text in warnings), *notes, *_about_buckling(case)]


def about_train(train: Train) -> list[Finding]:
    if train.refusal:
        return [Finding(Severity.FAILURE, f"The moving load cannot be carried. {train.refusal}")]
    if train.total is None:
        return [Finding(Severity.NOTE, NO_SUPERPOSITION)]
    topology, found = train.truss.topology, []
    under = f"with {train.permanent}" if train.permanent else "alone"
    if topology.has_strengths:
        used = (
            BarChecks(topology.sections, train.truss.lengths, forces, topology.is_beam).utilisation
            for forces in train.total.normal.worst.values.T
        )
        texts = overload_warnings(
            f"the envelope of the moving load {under}", np.fmax(*used), topology.bar_names
        )
        found += [Finding(Severity.WARNING, text) for text in texts]
    if len(bars := topology.bar_names[train.sign_changes]):
        text = f"Under the moving load {under} the force changes sign in {listed('bar', bars)}."
        found.append(Finding(Severity.NOTE, text))
    return found


def _about_buckling(case: Case) -> list[Finding]:
    if not isinstance(case, FrameCase) or case.buckling is None:
        return []
    topology, (factor, obstacle) = case.truss.topology, case.buckling
    under = f"In load case {case.name}"
    if case.train:
        worst = "With every member at its greatest compression under the moving load,"
        under = worst if case.train.total else "With the train where it stands"
    if obstacle is Obstacle.STIFFNESS_UNKNOWN:
        return [
            Finding(Severity.NOTE, f"{under} buckling is not checked; give {lacking_stiffness(topology)}.")
        ]
    if obstacle is Obstacle.TENSION_PREVAILS:
        return [
            Finding(Severity.NOTE, f"{under} tension outweighs the compression, and no buckling was found.")
        ]
    if factor is None:
        cause = (
            "the structure can move freely" if obstacle is Obstacle.CAN_MOVE else "the search for it failed"
        )
        return [Finding(Severity.WARNING, f"{under} there is no buckling factor: {cause}.")]
    if factor <= 1:
        text = (
            f"{under} the structure buckles in its plane at {brief(factor, 3)} times these loads, so it "
            "does not reach the forces that are shown."
        )
    elif factor < _LOW_BUCKLING_FACTOR:
        text = (
            f"{under} the buckling factor in the plane is only {brief(factor, 3)}. Bending and sway may be "
            f"about {percent(1 / (factor - 1))} greater than is shown, since they grow with the deflection."
        )
    else:
        text = f"{under} the buckling factor in the plane is {brief(factor, 3)}."
    envelope = case.train.total if case.train else None
    least = envelope.normal.worst.values[:, 0] if envelope else case.require_equilibrium().forces
    is_pushed = ~topology.is_beam & (least < 0)
    if len(bars := topology.bar_names[is_pushed & np.isnan(topology.sections.second_moment)]):
        text += (
            f" For want of I, this leaves out that {listed('bar', bars, 6)} could buckle between the pins."
        )
    return [Finding(Severity.WARNING if factor < _LOW_BUCKLING_FACTOR else Severity.NOTE, text)]


def buckling_cases(cases: Iterable[Case]) -> list[Finding]:
    """Warn in one sentence of all these cases whose buckling factor is low."""
    factors = {
        case.name: case.buckling.factor for case in cases if isinstance(case, FrameCase) and case.buckling
    }
    low = [
        f"{name} ({brief(factor, 3)})"
        for name, factor in factors.items()
        if factor is not None and factor < _LOW_BUCKLING_FACTOR
    ]
    return [Finding(Severity.WARNING, f"The buckling factor is low in {joined(low, 6)}.")] if low else []


def lacking_stiffness(topology: Topology) -> str:
    """As in "E and I for member 3; A for member 5"."""
    sections, beams, said = topology.sections, topology.is_beam, defaultdict[str, list[str]](list)
    for symbol, lacking in (
        ("E", np.isnan(sections.modulus)),
        ("A", np.isnan(sections.area) & ~beams),
        ("I", np.isnan(sections.second_moment) & beams),
    ):
        noun = topology.member_noun
        if lacking.any():
            said[f"every {noun}" if lacking.all() else listed(noun, topology.bar_names[lacking], 6)].append(
                symbol
            )
    return "; ".join(f"{joined(symbols)} for {members}" for members, symbols in said.items())


def _redundancy(statics: Statics) -> list[Finding]:
    if not statics.redundants:
        return []
    topology = statics.truss.topology
    missing = topology.stiffness_missing
    if topology.has_beams:
        stiffness = assumed_bending(topology) or "The forces follow from the given E, A and I."
    elif missing.all():
        stiffness = "All bars are assumed equally stiff (the same EA)."
    elif not missing.any():
        stiffness = "The forces follow from the given E and A."
    else:
        stiffness = " ".join(
            f"All bars are assumed to have the same {symbol}."
            if lacking.all()
            else f"{symbol} = {assumed:.6g}, the mean of the rest in the drawing’s units, is assumed for "
            f"{listed('bar', topology.bar_names[lacking])}."
            for symbol, lacking, assumed in zip("EA", missing.T, topology.assumed_stiffness, strict=True)
            if lacking.any()
        )
    found = [diagnose(statics).redundancy(stiffness)]
    if len(topology.springs) and not topology.stiffness_known:
        found.append(
            Finding(
                Severity.WARNING,
                "The share of the springs depends on the real stiffness; give "
                f"{lacking_stiffness(topology)}.",
            )
        )
    return found


def assumed_bending(topology: Topology, with_stretching: bool = True) -> str:
    sections, beams = topology.sections, topology.is_beam
    if np.isnan(sections.second_moment[beams]).all():
        if np.isnan(sections.area).all():
            return "All beams are assumed equally stiff in bending, and no member to stretch."
        return "For want of I, all beams are assumed equally stiff in bending, and very slender."
    sentences = [
        f"{symbol} = {np.nanmean(values):.6g}, the mean of the rest in the drawing’s units, is assumed for "
        f"{listed('member', topology.bar_names[lacking & among])}."
        for symbol, values, among in (
            ("E", sections.modulus, np.ones_like(beams)),
            ("I", np.where(beams, sections.second_moment, np.nan), beams),
            ("A", sections.area, ~beams),
        )
        if ((lacking := np.isnan(values)) & among).any() and not lacking.all()
    ]
    sentences += ["All members are assumed to have the same E."] * bool(np.isnan(sections.modulus).all())
    rigid = np.isnan(sections.area) & (beams | np.isnan(sections.area).all())
    if with_stretching and rigid.any():
        sentences.append(
            "Without A, no stretch is assumed in "
            f"{'any member' if rigid.all() else listed('member', topology.bar_names[rigid])}."
        )
    return " ".join(sentences)


def _drafting_slips(truss: Truss) -> list[Finding]:
    joints, bars = truss.topology.joint_names, truss.topology.bar_names
    overlaps, contacts, near_joints = slips(truss)
    contacts = contacts[np.unique(contacts[:, 0], return_index=True)[1]] if len(contacts) else contacts
    findings = []
    for pairs, firsts, seconds, sentence, cure in (
        (overlaps, bars, bars, DOUBLED, KEEP_ONE),
        (contacts, joints, bars, "Joint {} lies on bar {} but is not joined to it.", JOIN),
        (near_joints, joints, joints, NEARLY_MEETING, MERGE),
    ):
        sentences = [sentence.format(firsts[first], seconds[second]) for first, second in pairs[:_MOST_NAMED]]
        if len(pairs) > _MOST_NAMED:
            sentences.append(f"There are {len(pairs) - _MOST_NAMED} more like this.")
        if sentences:
            findings.append(Finding(Severity.WARNING, " ".join(sentences), cure))
    return findings
