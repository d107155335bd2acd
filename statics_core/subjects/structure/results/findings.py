"""What the user should be told about a solved structure, in plain sentences."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Box, Indices, Names
from statics_core.base.numerals import percent
from statics_core.base.report import Finding, Remedy, failure, note, warning
from statics_core.base.text import N_, Message, _, joined, ngettext, paragraph
from statics_core.kit.edits import Edit

from ..analysis.checks import BarChecks, overload_warnings
from ..analysis.loading import bar_weights
from ..analysis.statics import Statics
from ..analysis.truss import Truss
from ..editing import joining
from ..model.structure import Structure
from .assumptions import assumed_bending, assumed_stretching, lacking_stiffness
from .buckling_findings import about_buckling
from .case import Case
from .diagnosis import DOUBLED, NEARLY_MEETING, cannot_be_carried, diagnose, slack_bars, weightless_warnings
from .slips import slips
from .train import NO_SUPERPOSITION, Train
from .truss_case import TrussCase

_MOST_NAMED = 3
_NOT_JOINED = N_("Joint {first} lies on bar {second} but is not joined to it.")


def about_structure(statics: Statics, structure: Structure | None = None) -> list[Finding]:
    """What holds whatever the loads. Given the `structure`, slips in drafting come with their remedies."""
    truss = statics.truss
    if not len(truss.places):
        return []
    return [*diagnose(statics).stability(), *_redundancy(statics), *_drafting_slips(truss, structure)]


def about_case(case: Case) -> list[Finding]:
    if case.equilibrium is None:
        return [failure("cannot-carry", cannot_be_carried(case.name, case.refusal))]
    slack = case.truss.topology.bar_names[case.equilibrium.slack]
    return [*_warnings(case), *slack_bars(case.name, slack), *about_buckling(case)]


def _warnings(case: Case) -> Iterator[Finding]:
    topology = case.truss.topology
    loading = case.loading
    name = case.name
    diagnosis = diagnose(case.statics)
    names = topology.bar_names
    total_load = np.abs(loading.forces).sum()
    if loading.given.self_weight:
        yield from weightless_warnings(name, names[np.isnan(bar_weights(case.truss))])
    # The envelope's own warning covers the train where it stands.
    if not (case.train and case.train.total):
        yield from (
            warning("overloaded", text) for text in overload_warnings(name, case.checks.utilisation, names)
        )
    yield from (
        warning("bar-buckling-unchecked", text) for text in case.checks.buckling_warnings(name, names)
    )
    if total_load:
        yield from diagnosis.unstable_equilibrium_warnings(name)
    if case.statics.redundants and not topology.stiffness_known and loading.imposes_movement:
        text = _(
            "The forces of load case {case} depend on the real stiffness, and mean nothing without it.",
            case=name,
        )
        yield warning("needs-stiffness", paragraph(text, lacking_stiffness(topology)))
    if total_load and not loading.imposes_movement and len(case.truss.lengths):
        panels = Box.around(case.truss.places).diagonal / case.truss.typical_length
        yield from diagnosis.near_mechanism_warnings(
            name, case.require_equilibrium().forces, total_load, panels
        )
    if isinstance(case, TrussCase) and isinstance(obstacle := case.plan_or_obstacle, CannotConstruct):
        text = _("Load case {case} has no force plan.", case=name)
        yield warning("no-force-plan", paragraph(text, str(obstacle)))
    if isinstance(case, TrussCase) and case.pole_was_replaced:
        text = _("In load case {case} the pole lies on the line of a force, so another is used.", case=name)
        yield warning("pole-replaced", text)
    if len(idle := topology.joint_names[loading.given.turns != loading.turns]):
        text = _(
            "In load case {case} the turn of the support at {joints} has no effect: only a fixed end, a "
            "guided support or a spring against turning passes it on, and only to a beam without a hinge "
            "there.",
            case=name,
            joints=joined(idle),
        )
        yield warning("idle-turn", text)


def about_train(train: Train) -> list[Finding]:
    """What the envelope of the moving load shows, or why there is none."""
    if train.refusal:
        return [failure("cannot-carry", paragraph(_("The moving load cannot be carried."), train.refusal))]
    if train.total is None:
        return [note("no-envelope", str(NO_SUPERPOSITION))]
    topology = train.truss.topology
    found = []
    with_permanent = (
        _("That is together with load case {case}.", case=train.permanent) if train.permanent else ""
    )
    if topology.has_strengths:
        in_compression, in_tension = (
            BarChecks(topology.sections, train.truss.lengths, forces, topology.is_beam).utilisation
            for forces in train.total.normal.worst.values.T
        )
        used = np.fmax(in_compression, in_tension)
        if len(bars := topology.bar_names[used > 1]):
            text = ngettext(
                "Under the moving load the sketch check is over 100 % in bar {bars}, up to {most}.",
                "Under the moving load the sketch check is over 100 % in bars {bars}, up to {most}.",
                len(bars),
                bars=joined(bars),
                most=percent(np.nanmax(used)),
            )
            found.append(warning("overloaded", paragraph(text, with_permanent)))
    if len(bars := topology.bar_names[train.sign_changes]):
        text = ngettext(
            "Under the moving load the force changes sign in bar {bars}.",
            "Under the moving load the force changes sign in bars {bars}.",
            len(bars),
            bars=joined(bars),
        )
        found.append(note("sign-changes", paragraph(text, with_permanent or _("That is without dead load."))))
    return found


def _redundancy(statics: Statics) -> list[Finding]:
    if not statics.redundants:
        return []
    topology = statics.truss.topology
    if topology.has_beams:
        stiffness = assumed_bending(topology) or _("The forces follow from the given E, A and I.")
    else:
        stiffness = assumed_stretching(topology)
    found = [diagnose(statics).redundancy(stiffness)]
    if len(topology.springs) and not topology.stiffness_known:
        text = _("The share of the springs depends on the real stiffness.")
        found.append(warning("springs-need-stiffness", paragraph(text, lacking_stiffness(topology))))
    return found


def _drafting_slips(truss: Truss, structure: Structure | None) -> Iterator[Finding]:
    joints = truss.topology.joint_names
    bars = truss.topology.bar_names
    overlaps, contacts, near_joints = slips(truss)

    def remedy(key: str, title: str, edit: Callable[[Structure], Edit]) -> Remedy | None:
        return Remedy(key, title, partial(edit, structure)) if structure else None

    def rejoined(command: str, which: Indices, before: Structure) -> Edit:
        return Edit(command, joining.join_contacts(joining.weld(before, joints), bars[which]))

    if len(overlaps):
        keep_one = remedy(
            "keep-one", _("Keep one"), partial(rejoined, _("Remove doubled bars"), overlaps.ravel())
        )
        yield warning("doubled", _about_pairs(DOUBLED, bars, bars, overlaps), keep_one)
    if len(contacts):
        join = remedy(
            "join", _("Join"), partial(rejoined, _("Join joints to the bars they lie on"), contacts[:, 1])
        )
        firsts = contacts[np.unique(contacts[:, 0], return_index=True)[1]]
        yield warning("not-joined", _about_pairs(_NOT_JOINED, joints, bars, firsts), join)
    if len(near_joints):
        merge = remedy("merge", _("Merge"), partial(_merged, joints[near_joints]))
        yield warning("nearly-meeting", _about_pairs(NEARLY_MEETING, joints, joints, near_joints), merge)


def _about_pairs(sentence: Message, firsts: Names, seconds: Names, pairs: Indices) -> str:
    said = [sentence(first=firsts[first], second=seconds[second]) for first, second in pairs[:_MOST_NAMED]]
    if (more := len(pairs) - _MOST_NAMED) > 0:
        said.append(ngettext("There is {count} more like this.", "There are {count} more like this.", more))
    return paragraph(*said)


def _merged(pairs: Names, structure: Structure) -> Edit:
    into: dict[str, str] = {}
    for first, second in pairs:
        into.setdefault(second, into.get(first, first))
    return Edit(_("Merge joints that nearly meet"), joining.merge_joints(structure, into))
