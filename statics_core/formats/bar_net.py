"""From loose lines to joints and bars, with an account of what was done."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from statics_core.base.errors import InputError
from statics_core.base.geometry import Indices, Numbers
from statics_core.base.numerals import brief, coordinates
from statics_core.base.progress import Progress, unwatched
from statics_core.base.rounding import tidy, tidy_point
from statics_core.base.screws import length, tidy_space_point
from statics_core.base.text import _, joined, ngettext, paragraph
from statics_core.base.units import Units
from statics_core.document.document import Document
from statics_core.subjects.space.truss.model import read_truss
from statics_core.subjects.structure.model.naming import free_bar_names, free_joint_names
from statics_core.subjects.structure.model.structure import SHORTEST_BAR, check_size, read_structure

from . import line_ends
from .chords import Chords, chords_of
from .line_work import STRAIGHT, LineWork

# Ends that miss by less than this share of a typical line, or of their own lines, are taken to meet.
_USUAL_TOLERANCE = 2e-3
# However long their lines are, ends stay apart that miss by more than this share of a typical line.
_WIDEST_GAP = 0.1
# A gap of less than this share of the bars beside it was probably not meant.
_SUSPICIOUS = 0.02


class Net(NamedTuple):
    """Joints, the bars between them, the line that each bar comes from, and an account of what was done."""

    places: Numbers
    ends: Indices
    sources: Indices
    notes: list[str]


def to_document(
    work: LineWork,
    units: Units,
    title: str = "",
    tolerance: float | None = None,
    progress: Progress = unwatched,
) -> tuple[Document, list[str]]:
    """Make a plane truss of the lines, with notes on what was done.

    The lines are taken to be in these units. Lines that only cross are not joined.
    """
    segments = work.checked_segments()
    solid = np.stack([segments.real, segments.imag, np.zeros(segments.shape)], axis=-1)
    net = _net(work, solid, units, tolerance, progress)
    plain = _stored_form(net, work, solid, units, lambda spot: tidy_point(complex(*spot[:2])))
    return Document(read_structure(plain), title, units), net.notes


def to_space_truss(
    work: LineWork,
    units: Units,
    title: str = "",
    tolerance: float | None = None,
    progress: Progress = unwatched,
) -> tuple[Document, list[str]]:
    """Make a space truss of the lines, as `to_document` makes a plane one."""
    net = _net(work, work.checked_solid(), units, tolerance, progress)
    return Document(
        read_truss(_stored_form(net, work, work.solid, units, tidy_space_point)), title, units
    ), net.notes


def _net(work: LineWork, solid: Numbers, units: Units, given: float | None, progress: Progress) -> Net:
    """Join the ends of the lines, split them at joints, and drop the doubled ones.

    `given` is the tolerance for joining, if the user has chosen one.
    """
    curves = np.full(len(solid), STRAIGHT) if work.curves is None else work.curves
    segments = solid[curves == STRAIGHT]
    notes = list(work.notes)
    lengths = length(segments[:, 1] - segments[:, 0])
    if not (lengths >= SHORTEST_BAR).any():
        raise InputError(paragraph(_("There are no straight lines to make bars of."), *notes))
    typical = float(np.median(lengths[lengths >= SHORTEST_BAR]))
    tolerance = max(_USUAL_TOLERANCE * typical if given is None else given, 10 * SHORTEST_BAR)
    # Many short strokes, as of a hatching, must not keep the ends of long lines apart.
    widest = max(tolerance, _WIDEST_GAP * typical) if given is None else tolerance

    def reaches_of(lines: Numbers) -> Numbers:
        return np.asarray(np.clip(_USUAL_TOLERANCE * length(lines[:, 1] - lines[:, 0]), tolerance, widest))

    if len(segments) < len(solid):
        joints = line_ends.joined(segments, tolerance, reaches_of(segments)).places
        chords = chords_of(solid[curves != STRAIGHT], curves[curves != STRAIGHT], joints, tolerance)
        segments = np.concatenate([segments, chords.segments])
        if chords.replaced:
            work.warn(_curves_replaced(chords))
        if chords.unused:
            notes.append(
                ngettext(
                    "Skipped {count} curve that no lines hold.",
                    "Skipped {count} curves that no lines hold.",
                    chords.unused,
                )
            )

    reaches = reaches_of(segments)
    places, ends, gaps = line_ends.joined(segments, tolerance, reaches)
    progress(0.3)
    real = np.flatnonzero(ends[:, 0] != ends[:, 1])
    sources = real[_unrepeated(ends[real])]
    if not len(sources):
        raise InputError(
            _(
                "Every line is shorter than the tolerance of {tolerance}. Choose a smaller one.",
                tolerance=" ".join((brief(tolerance), units.length)),
            )
        )
    used, ends = np.unique(ends[sources], return_inverse=True)
    places, pieces, origins = _split(places[used], ends.reshape(-1, 2), reaches[sources], tolerance)
    progress(0.7)
    single = _unrepeated(pieces)
    check_size(len(single))

    if len(gaps):
        widest_gap = f"{brief(gaps.max(), 2)} {units.length}"
        notes.append(
            ngettext(
                "Merged {count} line end that missed by up to {gap}.",
                "Merged {count} line ends that missed by up to {gap}.",
                len(gaps),
                gap=widest_gap,
            )
        )
    if split := int((np.bincount(origins) > 1).sum()):
        notes.append(
            ngettext(
                "Split {count} line at the joints on the way.",
                "Split {count} lines at the joints on the way.",
                split,
            )
        )
    if doubled := len(real) - len(sources) + len(pieces) - len(single):
        notes.append(ngettext("Dropped {count} doubled line.", "Dropped {count} doubled lines.", doubled))
    if len(segments) > len(real):
        notes.append(
            ngettext(
                "Skipped {count} line of no length.",
                "Skipped {count} lines of no length.",
                len(segments) - len(real),
            )
        )
    gaps_left = _gaps(places, pieces[single])
    if len(bent := np.flatnonzero(curves != STRAIGHT)):
        gaps_left |= _gaps_to_curves(places, pieces[single], solid[bent], curves[bent], tolerance)
    _warn_of_gaps(work, places, gaps_left, units)
    bar_count = ngettext("{count} bar", "{count} bars", len(single))
    joint_count = ngettext("{count} joint", "{count} joints", len(places))
    summary = _("Made {counts}, in {unit}.", counts=joined([bar_count, joint_count]), unit=units.length)
    return Net(places, pieces[single], sources[origins[single]], [summary, *notes])


def _curves_replaced(chords: Chords) -> str:
    """The warning that curves were made into straight bars."""
    return paragraph(
        ngettext(
            "{count} curve was made straight from joint to joint.",
            "{count} curves were made straight from joint to joint.",
            chords.replaced,
        ),
        ngettext("That gave {count} straight bar.", "That gave {count} straight bars.", len(chords.segments)),
        _("A member that is really curved also bends."),
    )


def _unrepeated(ends: Indices) -> Indices:
    """The lines that repeat no earlier one."""
    ordered = np.sort(ends, axis=1)
    return np.sort(np.unique(ordered[:, 0] * (ends.max(initial=0) + 1) + ordered[:, 1], return_index=True)[1])


def _split(
    places: Numbers, ends: Indices, reaches: Numbers, tolerance: float
) -> tuple[Numbers, Indices, Indices]:
    """Cut lines at the joints that lie on them: the joints, the pieces, and the line of each piece.

    Such a joint moves onto its line, so a chord stays straight.
    """
    met = line_ends.contacts(places, places[ends], reaches)
    is_on = met.gaps <= 1.001 * line_ends.least_at(ends, reaches)[met.points]
    places = places.copy()
    misses = is_on & line_ends.is_gap(met.gaps, tolerance)
    places[met.points[misses]] = met.feet[misses]
    whole = np.arange(len(ends))
    owners = np.concatenate([whole, met.lines[is_on], whole])
    cuts = np.concatenate([ends[:, 0], met.points[is_on], ends[:, 1]])
    order = np.argsort(owners, kind="stable")
    within = np.diff(owners[order]) == 0
    return places, np.column_stack([cuts[order][:-1], cuts[order][1:]])[within], owners[order][:-1][within]


def _gaps(places: Numbers, ends: Indices) -> dict[int, float]:
    """Joints that nearly meet, and loose ends that stop just short of a bar, each with its gap."""
    bar_reaches = _SUSPICIOUS * length(places[ends[:, 1]] - places[ends[:, 0]])
    reaches = line_ends.least_at(ends, bar_reaches)
    pairs = line_ends.near_neighbours(places, reaches)
    gaps = dict(zip(pairs[:, 0].tolist(), length(np.diff(places[pairs], axis=1))[:, 0].tolist(), strict=True))
    if len(loose := np.setdiff1d(np.flatnonzero(np.bincount(ends.ravel()) == 1), pairs)):
        met = line_ends.contacts(places[loose], places[ends], bar_reaches)
        is_near = met.gaps <= reaches[loose[met.points]]
        gaps |= zip(loose[met.points[is_near]].tolist(), met.gaps[is_near].tolist(), strict=True)
    return gaps


def _gaps_to_curves(
    places: Numbers, ends: Indices, pieces: Numbers, curves: Indices, tolerance: float
) -> dict[int, float]:
    """Loose ends that just miss a curve, each with its gap. The curve's chords may pass far from them."""
    if not len(loose := np.flatnonzero(np.bincount(ends.ravel()) == 1)):
        return {}
    reaches = line_ends.least_at(ends, _SUSPICIOUS * length(places[ends[:, 1]] - places[ends[:, 0]]))[loose]
    curves = np.unique(curves, return_inverse=True)[1]
    curve_reaches = _SUSPICIOUS * np.bincount(curves, length(pieces[:, 1] - pieces[:, 0]))
    met = line_ends.contacts(
        places[loose], pieces, np.minimum(curve_reaches, reaches.max())[curves], whole=True
    )
    gaps = np.full(len(loose), np.inf)
    np.minimum.at(gaps, met.points, met.gaps)
    is_near = (gaps > tolerance) & (gaps <= reaches)
    return dict(zip(loose[is_near].tolist(), gaps[is_near].tolist(), strict=True))


def _warn_of_gaps(work: LineWork, places: Numbers, gaps: dict[int, float], units: Units) -> None:
    if gaps:
        axes = 3 if np.ptp(places[:, 2]) else 2
        where = (coordinates(*(brief(value, 7) for value in places[joint, :axes])) for joint in gaps)
        work.warn(
            _(
                "Lines miss each other by up to {gap} at {places}, and were not joined. If they should "
                "meet, import with a larger tolerance.",
                gap=" ".join((brief(max(gaps.values()), 2), units.length)),
                places=joined(where, 4),
            )
        )


def _stored_form(
    net: Net, work: LineWork, solid: Numbers, units: Units, stored: Callable[[list[float]], Sequence[float]]
) -> dict[str, Any]:
    """The joints and members as the document stores them."""
    places = net.places.tolist()
    names = _joint_names(net.places, work, solid)
    members: list[dict[str, Any]] = [{"ends": (names[start], names[end])} for start, end in net.ends.tolist()]
    for key, amounts in work.members.amounts.items():
        if amounts.lacks_a_unit:
            work.warn(
                _(
                    "The column {column} names no unit, so it is taken to be in {unit}.",
                    column=key,
                    unit=units.symbol(amounts.quantity),
                )
            )
        for member, amount in zip(members, amounts.in_units(units)[net.sources].tolist(), strict=True):
            if amount and not np.isnan(amount):
                member[key] = tidy(amount)
    for key, labels in work.members.labels.items():
        for member, source in zip(members, net.sources.tolist(), strict=True):
            member[key] = labels[source]
    return {
        "joints": {name: stored(places[index]) for index, name in names.items()},
        "members": dict(zip(_bar_names(net, work), members, strict=True)),
    }


def _joint_names(places: Numbers, work: LineWork, solid: Numbers) -> dict[int, str]:
    """The names that a table gave, in its order, and letters from left to right for the rest."""
    names: dict[int, str] = {}
    if work.members.joints:
        from scipy.spatial import KDTree

        # A named point is looked for where the lines are now, which may be in another plane.
        moved = dict(zip(map(tuple, work.solid.reshape(-1, 3).tolist()), solid.reshape(-1, 3), strict=True))
        named = {name: moved[place] for place, name in work.members.joints.items() if place in moved}
        nearest = KDTree(places).query(np.array(list(named.values())).reshape(-1, 3))[1]
        for name, joint in zip(named, np.asarray(nearest).tolist(), strict=True):
            names.setdefault(joint, name)
    others = [joint for joint in np.lexsort(places.T[::-1]).tolist() if joint not in names]
    return names | dict(zip(others, free_joint_names(set(names.values())), strict=False))


def _bar_names(net: Net, work: LineWork) -> list[str]:
    """The names that a table gave, and numbers for the rest. A name that is used twice is told."""
    wishes = [work.members.names[source] if work.members.names else "" for source in net.sources.tolist()]
    names: dict[str, None] = {}
    repeated: dict[str, None] = {}
    numbers = free_bar_names(set(wishes))
    for wish in wishes:
        if wish in names:
            repeated[wish] = None
        names[wish if wish and wish not in names else next(numbers)] = None
    if repeated:
        net.notes.append(
            ngettext(
                "Numbered the further bars that would have had the name {names}.",
                "Numbered the further bars that would have had the names {names}.",
                len(repeated),
                names=joined(repeated),
            )
        )
    return list(names)
