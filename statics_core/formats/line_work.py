"""From loose lines to joints and bars, with an account of what was done."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from ..document import Document
from ..errors import InputError
from ..geometry import Indices, Numbers, Vectors, as_vectors, first_in_group
from ..progress import Progress, unwatched
from ..proximity import clusters, points_on_segments
from ..schema import LARGEST, SMALLEST
from ..screws import along, length, tidy_spot
from ..subjects.space.truss.model import read_truss
from ..subjects.structure.model import MOST_BARS, SHORTEST_BAR, check_size, read_structure
from ..subjects.structure.naming import free_bar_names, free_joint_names
from ..units import LengthUnit, Units, brief, counted, listed, tidy_point

# Ends that miss by less than this share of a typical line are taken to meet.
_HAIR = 2e-3
_FLAT = 1e-6
BAR_LAYERS, SPACE_BAR_LAYERS = "LAYOUT-BARS", "SPACE-BARS"
_ASLANT = np.array([0.8253 - 0.2463j, 0.5646 + 0.3600j, 0.8999j])
NOT_FLAT = (
    "the lines do not lie in one plane; z is dropped, so they are taken as seen from above. "
    "To keep it, import them as a space truss (--space)."
)


@dataclass
class LineWork:
    """What a reader found.

    `unit` is None if the file names none; `layers` and `names` go with the segments, and `solid` are those
    segments before they were flattened.
    """

    segments: Vectors
    unit: LengthUnit | None = None
    layers: Sequence[str] = ()
    names: Sequence[str] = ()
    usual_layers: Sequence[str] = ()
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    solid: Numbers = field(default_factory=lambda: np.empty((0, 2, 3)))

    @staticmethod
    def of(solid: Numbers, unit: LengthUnit | None, **more: Any) -> "LineWork":
        solid = np.where(np.abs(solid) < SMALLEST, 0.0, solid)
        with np.errstate(over="ignore", invalid="ignore"):
            segments, warnings = flattened(solid)
        return LineWork(segments, unit, warnings=warnings, solid=solid, **more)

    @property
    def is_in_space(self) -> bool:
        return NOT_FLAT in self.warnings

    def checked_segments(self) -> Vectors:
        return np.asarray(_checked(self.segments))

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
        return LineWork.of(self.solid[keep], self.unit, notes=[*self.notes, note])


def flattened(segments: Numbers) -> tuple[Vectors, list[str]]:
    """Segments in space, (n, 2, 3), in their plane, with a warning unless that is the xy plane."""
    spread = np.ptp(segments.reshape(-1, 3), axis=0) if len(segments) else np.zeros(3)
    is_flat, axes, warnings = spread <= _FLAT * spread.max(), [0, 1], []
    if not is_flat[2] and is_flat[:2].any():
        axes = [0, 2] if is_flat[1] else [1, 2]
        warnings.append(f"the lines stand in the {'xz' if is_flat[1] else 'yz'} plane, so z is taken as up.")
    elif not is_flat[2]:
        warnings.append(NOT_FLAT)
    return np.ascontiguousarray(segments[..., axes]).view(np.complex128).reshape(-1, 2), warnings


class Net(NamedTuple):
    """Joints, the bars between them, the name that each bar wishes for, and an account of what was done."""

    places: Numbers
    ends: Indices
    wishes: list[str]
    notes: list[str]


def to_document(
    work: LineWork,
    units: Units,
    title: str = "",
    tolerance: float | None = None,
    progress: Progress = unwatched,
) -> tuple[Document, list[str]]:
    """The lines are taken to be in these units. Lines that only cross are not joined."""
    segments = work.checked_segments()
    solid = np.stack([segments.real, segments.imag, np.zeros(segments.shape)], axis=-1)
    net = _net(work, solid, units, tolerance, progress)
    return Document(
        read_structure(_plain(net, lambda spot: tidy_point(complex(*spot[:2])))), title, units
    ), net.notes


def to_space_truss(
    work: LineWork,
    units: Units,
    title: str = "",
    tolerance: float | None = None,
    progress: Progress = unwatched,
) -> tuple[Document, list[str]]:
    net = _net(work, _checked(work.solid), units, tolerance, progress)
    work.warnings[:] = [warning for warning in work.warnings if warning not in flattened(work.solid)[1]]
    return Document(read_truss(_plain(net, tidy_spot)), title, units), net.notes


def _checked(coordinates: Any) -> Any:
    if not (np.abs(coordinates) <= LARGEST).all():
        raise InputError(f"a line has a coordinate that is not a number up to {LARGEST:g}.")
    return coordinates


def _net(work: LineWork, segments: Numbers, units: Units, tolerance: float | None, progress: Progress) -> Net:
    notes, lengths = list(work.notes), length(segments[:, 1] - segments[:, 0])
    if not (lengths >= SHORTEST_BAR).any():
        raise InputError(" ".join(["there are no straight lines to make bars of.", *notes]))
    if tolerance is None:
        tolerance = _HAIR * float(np.median(lengths[lengths >= SHORTEST_BAR]))
    tolerance = max(tolerance, 10 * SHORTEST_BAR)
    places, ends, gaps = _joined(segments, tolerance)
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
    summary = f"Made {counted(len(single), 'bar')} and {counted(len(places), 'joint')}, in {units.length}."
    return Net(places, pieces[single], wishes, [summary, *notes])


def joined_ends(segments: Vectors, tolerance: float) -> tuple[Vectors, Indices, np.ndarray]:
    places, ends, gaps = _joined(np.stack([segments.real, segments.imag], axis=-1), tolerance)
    return as_vectors(places), ends, gaps


def _joined(segments: Numbers, tolerance: float) -> tuple[Numbers, Indices, Numbers]:
    """Each joint is where most of its lines end, so that exact coordinates stay exact."""
    every = segments.reshape(-1, segments.shape[-1]) + 0.0
    points, firsts, which, counts = np.unique(
        every, axis=0, return_index=True, return_inverse=True, return_counts=True
    )
    groups, which = clusters(points, tolerance), which.ravel()
    places = points[first_in_group(groups, -counts, firsts)]
    gaps = length(every - places[groups[which]])
    return places, groups[which].reshape(-1, 2), gaps[gaps > 1e-9 * tolerance / _HAIR]


def distinct_lines(ends: Indices) -> Indices:
    """Without doubled ones and those of no length, and in no particular direction."""
    return np.unique(np.sort(ends[ends[:, 0] != ends[:, 1]], axis=1), axis=0)


def _firsts(ends: Indices) -> Indices:
    ordered = np.sort(ends, axis=1)
    return np.sort(np.unique(ordered[:, 0] * (ends.max(initial=0) + 1) + ordered[:, 1], return_index=True)[1])


def _split(places: Numbers, ends: Indices, tolerance: float) -> tuple[Numbers, Indices, Indices]:
    """Lines cut at the joints that lie on them.

    Such a joint moves onto its line, so a chord stays straight.
    """
    # Seen from a direction that no drawing favours, few joints seem to lie on a line that do not.
    images = places @ (_ASLANT if np.ptp(places[:, 2]) else np.array([1, 1j, 0]))
    is_seen = np.flatnonzero(np.diff(images[ends])[:, 0])
    lines, joints = points_on_segments(images, images[ends[is_seen]], tolerance, most=4 * MOST_BARS).T
    starts, ways = places[ends[is_seen[lines], 0]], along(np.diff(places[ends[is_seen[lines]]], axis=1)[:, 0])
    nearest = starts + ways * (ways * (places[joints] - starts)).sum(axis=1, keepdims=True)
    is_on = (gaps := length(nearest - places[joints])) <= 1.001 * tolerance
    places, misses = places.copy(), is_on & (gaps > 1e-9 * tolerance / _HAIR)
    places[joints[misses]] = nearest[misses]
    lines, joints = is_seen[lines[is_on]], joints[is_on]
    whole = np.arange(len(ends))
    owners, stops = np.concatenate([whole, lines, whole]), np.concatenate([ends[:, 0], joints, ends[:, 1]])
    order = np.argsort(owners, kind="stable")
    within = np.diff(owners[order]) == 0
    return places, np.column_stack([stops[order][:-1], stops[order][1:]])[within], owners[order][:-1][within]


def _plain(net: Net, stored: Callable[[list[float]], Sequence[float]]) -> dict[str, Any]:
    order, places = np.lexsort(net.places.T[::-1]).tolist(), net.places.tolist()
    names = dict(zip(order, free_joint_names(()), strict=False))
    members, numbers = dict[str, Any](), free_bar_names(set(net.wishes))
    for wish, (start, end) in zip(net.wishes, net.ends.tolist(), strict=True):
        members[wish if wish and wish not in members else next(numbers)] = {
            "ends": (names[start], names[end])
        }
    return {"joints": {name: stored(places[index]) for index, name in names.items()}, "members": members}
