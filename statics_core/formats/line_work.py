"""From loose lines to joints and bars, with an account of what was done."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ..document import Document
from ..errors import InputError
from ..geometry import Indices, Numbers, Vectors, first_in_group, nearest_on_segment
from ..progress import Progress, unwatched
from ..proximity import clusters, points_on_segments
from ..schema import LARGEST, to_plain
from ..subjects.structure.model import MOST_BARS, SHORTEST_BAR, Member, Structure, check_size, read_structure
from ..subjects.structure.naming import free_bar_names, free_joint_names
from ..units import LengthUnit, Units, brief, counted, listed, tidy_point

# Ends that miss by less than this share of a typical line are taken to meet.
_HAIR = 2e-3
_FLAT = 1e-6


@dataclass
class LineWork:
    """What a reader found.

    `unit` is None if the file names none; `layers` and `names` go with the segments.
    """

    segments: Vectors
    unit: LengthUnit | None = None
    layers: Sequence[str] = ()
    names: Sequence[str] = ()
    usual_layers: Sequence[str] = ()
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def checked_segments(self) -> Vectors:
        if not (np.abs(self.segments) <= LARGEST).all():
            raise InputError(f"a line has a coordinate that is not a number up to {LARGEST:g}.")
        return self.segments

    def on_layers(self, wanted: Sequence[str] | None) -> "LineWork":
        """Layers are matched whatever their letter case. None takes the usual ones."""
        known = {layer.casefold(): layer for layer in dict.fromkeys(self.layers)}
        for layer in wanted or ():
            if layer.casefold() not in known:
                raise InputError(
                    f'there are no lines on a layer "{layer}"; there are on: '
                    f"{', '.join(known.values()) or 'none'}."
                )
        chosen = {layer.casefold() for layer in (self.usual_layers if wanted is None else wanted)}
        if not (others := [layer for key, layer in known.items() if key not in chosen]):
            return self
        keep = np.array([layer.casefold() in chosen for layer in self.layers])
        note = f"Left out {counted(int((~keep).sum()), 'line')} on {listed('layer', others)}."
        return LineWork(self.segments[keep], self.unit, notes=[*self.notes, note], warnings=self.warnings)


def flattened(segments: Numbers) -> tuple[Vectors, list[str]]:
    """Segments in space, (n, 2, 3), in their plane, with a warning unless that is the xy plane."""
    spread = np.ptp(segments.reshape(-1, 3), axis=0) if len(segments) else np.zeros(3)
    is_flat, axes, warnings = spread <= _FLAT * spread.max(), [0, 1], []
    if not is_flat[2] and is_flat[:2].any():
        axes = [0, 2] if is_flat[1] else [1, 2]
        warnings.append(f"the lines stand in the {'xz' if is_flat[1] else 'yz'} plane, so z is taken as up.")
    elif not is_flat[2]:
        warnings.append(
            "the lines do not lie in one plane; z is dropped, so they are taken as seen from above."
        )
    return np.ascontiguousarray(segments[..., axes]).view(np.complex128).reshape(-1, 2), warnings


def to_document(
    work: LineWork,
    units: Units,
    title: str = "",
    tolerance: float | None = None,
    progress: Progress = unwatched,
) -> tuple[Document, list[str]]:
    """The lines are taken to be in these units. Lines that only cross are not joined."""
    segments, notes = work.checked_segments(), list(work.notes)
    lengths = np.abs(segments[:, 1] - segments[:, 0])
    if not (lengths >= SHORTEST_BAR).any():
        raise InputError(" ".join(["there are no straight lines to make bars of.", *notes]))
    if tolerance is None:
        tolerance = _HAIR * float(np.median(lengths[lengths >= SHORTEST_BAR]))
    tolerance = max(tolerance, 10 * SHORTEST_BAR)
    places, ends, gaps = joined_ends(segments, tolerance)
    progress(0.3)
    real = np.flatnonzero(ends[:, 0] != ends[:, 1])
    sources = real[_firsts(ends[real])]
    if not len(sources):
        raise InputError(f"every line is shorter than the tolerance of {brief(tolerance)} {units.length}.")
    used, ends = np.unique(ends[sources], return_inverse=True)
    places, pieces, origins = _split(places[used], ends.reshape(-1, 2), tolerance)
    progress(0.7)
    single = _firsts(pieces)
    check_size(len(single))
    for count, noun, sentence in (
        (
            len(gaps),
            "line end",
            f"Merged {{}} that missed by up to {brief(gaps.max(initial=0.0), 2)} {units.length}.",
        ),
        (int((np.bincount(origins) > 1).sum()), "line", "Split {} at the joints on the way."),
        (len(real) - len(sources) + len(pieces) - len(single), "doubled line", "Dropped {}."),
        (len(segments) - len(real), "line", "Skipped {} of no length."),
    ):
        notes += [sentence.format(counted(count, noun))] * bool(count)
    wishes = [work.names[source] if len(work.names) else "" for source in sources[origins[single]].tolist()]
    structure = _structure(places, pieces[single], wishes)
    summary = (
        f"Made {counted(len(structure.members), 'bar')} and "
        f"{counted(len(structure.joints), 'joint')}, in {units.length}."
    )
    return Document(structure, title, units), [summary, *notes]


def joined_ends(segments: Vectors, tolerance: float) -> tuple[Vectors, Indices, np.ndarray]:
    """Each joint is where most of its lines end, so that exact coordinates stay exact."""
    points, firsts, which, counts = np.unique(
        segments.ravel(), return_index=True, return_inverse=True, return_counts=True
    )
    groups = clusters(points, tolerance)
    places = points[first_in_group(groups, -counts, firsts)]
    gaps = np.abs(segments.ravel() - places[groups[which]])
    return places, groups[which].reshape(-1, 2), gaps[gaps > 1e-9 * tolerance / _HAIR]


def distinct_lines(ends: Indices) -> Indices:
    """Without doubled ones and those of no length, and in no particular direction."""
    return np.unique(np.sort(ends[ends[:, 0] != ends[:, 1]], axis=1), axis=0)


def _firsts(ends: Indices) -> Indices:
    ordered = np.sort(ends, axis=1)
    return np.sort(np.unique(ordered[:, 0] * (ends.max(initial=0) + 1) + ordered[:, 1], return_index=True)[1])


def _split(places: Vectors, ends: Indices, tolerance: float) -> tuple[Vectors, Indices, Indices]:
    """Lines cut at the joints that lie on them.

    Such a joint moves onto its line, so a chord stays straight.
    """
    lines, joints = points_on_segments(places, places[ends], tolerance, most=4 * MOST_BARS).T
    places, nearest = places.copy(), nearest_on_segment(places[joints], *places[ends[lines]].T)
    misses = np.abs(nearest - places[joints]) > 1e-9 * tolerance / _HAIR
    places[joints[misses]] = nearest[misses]
    whole = np.arange(len(ends))
    owners, stops = np.concatenate([whole, lines, whole]), np.concatenate([ends[:, 0], joints, ends[:, 1]])
    order = np.argsort(owners, kind="stable")
    within = np.diff(owners[order]) == 0
    return places, np.column_stack([stops[order][:-1], stops[order][1:]])[within], owners[order][:-1][within]


def _structure(places: Vectors, ends: Indices, wishes: list[str]) -> Structure:
    order = np.lexsort((places.imag, places.real)).tolist()
    names = dict(zip(order, free_joint_names(()), strict=False))
    members, numbers = dict[str, Member](), free_bar_names(set(wishes))
    for wish, (start, end) in zip(wishes, ends.tolist(), strict=True):
        members[wish if wish and wish not in members else next(numbers)] = Member((names[start], names[end]))
    joints = {name: tidy_point(places.item(index)) for index, name in names.items()}
    return read_structure(to_plain(Structure(joints, members)))
